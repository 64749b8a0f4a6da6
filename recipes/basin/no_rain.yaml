# A basin with no maps of rain. Gauges may still give it, by rain.method.
nodes:
  gauge_months: {unit: "1", expr: "count(gauge_records.monthly, over=gauge)"}
  mapped_rain: {unit: mm, expr: missing * is_wanted * rain_months}
  mapped_jalali_rain: {unit: mm, expr: missing * is_wanted * irrigation_months}
  mapped_gauge_rain: {unit: mm, expr: missing * is_wanted * gauge_months}
  earlier_mapped_rain: {unit: mm, expr: missing * is_wanted * earlier_months}
  has_rain:
    unit: "1"
    switch: rain.method
    cases:
      given: 1
      grids:
        expr: 0
        early: true
        warn: no_rain_maps

findings:
  no_rain:
    if: not has_rain
    en: The water balance is left without precipitation and storage change, for lack of rain.
    fa: به دلیل نبود داده بارش، بیلان آب بدون بارش و تغییرات ذخیره ارائه شده است.
