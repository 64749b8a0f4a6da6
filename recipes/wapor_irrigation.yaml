# Irrigation of an estate from WaPOR alone, with no image model: an example of a study written only in YAML.
#   python -m engine +recipe=wapor_irrigation data_dir=DIR zones.path=FILE [wapor.product=wapor_converted]
include:
  - formulas/accounts/reference_product
  - formulas/accounts/rain_store
  - wapor_irrigation/productivity

title: {en: "Monthly ET, rain and irrigation from WaPOR", fa: تبخیر-تعرق، بارش و آبیاری ماهانه از WaPOR}
wapor.path: ${data_dir}
band.land: 1 # assumed: WaPOR is taken to err about as much as PT-JPL does at flux towers

parameters:
  zones.path:
    doc: Polygons of the irrigated land
    label: {en: Irrigated land, fa: محدوده اراضی آبی}
    type: path
    default: ${data_dir}/zones
    suffixes: [.gpkg, .shp, .geojson]
  zones.name_field:
    doc: The attribute that names each zone
    label: {en: Name attribute, fa: فیلد نام}
  period.start:
    doc: First day, Gregorian or Jalali. Unset, the period is all the whole months of the files
    label: {en: First day, fa: نخستین روز}
  period.end: {doc: Last day, label: {en: Last day, fa: آخرین روز}}
  coverage.minimum:
    doc: A mean over less of the land than this is withheld
    label: {en: Least coverage, fa: کمترین پوشش}
    default: 0.9
    valid: [0, 1]

nodes:
  estate: {source: vector.zones, path: "${zones.path}", merge: true}
  zones: {source: vector.zones, path: "${zones.path}", name_field: "${zones.name_field}"}
  study_days:
    switch: period.start
    cases:
      given: {op: time.periods, start: "${period.start}", end: "${period.end}"}
      unset: {switch: period.end, cases: {unset: whole_et_maps, given: {refuse: Give period.start as well as period.end.}}}
  latest_day: {source: gridded.last_day, files: reference_product_files, variable: et}
  whole_et_maps:
    switch: period.start
    cases:
      unset: &et {source: gridded.raster, files: reference_product_files, variable: et, period: "${period.months}", grid: estate}
      given: {<<: *et, over: study_days}
  month_calendar: {op: time.calendar, of: whole_et_maps}
  study_months:
    unit: d
    switch: period.start
    cases:
      given: {op: time.aggregate, values: study_days, to: "${period.months}", how: count}
      unset: month_calendar.days
  month_share: {doc: The share of each month that lies in the period, unit: "1", expr: study_months / month_calendar.days}
  et_maps: {doc: Actual ET, unit: mm, expr: whole_et_maps * month_share}
  grid: {op: grid.of, values: et_maps}
  rain_maps: &rain {source: gridded.raster, files: reference_product_files, variable: rain, grid: grid, over: month_share}
  earlier_rain_maps: {<<: *rain, over: earlier_months, missing: expect}
  split_et: {unit: mm, expr: et_maps}
  split_rain: {unit: mm, expr: rain_maps * month_share}
  earlier_rain: {unit: mm, expr: earlier_rain_maps * earlier_share}

  et_over_estate: {op: zonal.summary, values: et_maps, zones: estate}
  rain_over_estate: {op: zonal.summary, values: split_rain, zones: estate}
  irrigation_over_estate: {op: zonal.summary, values: irrigation_et, zones: estate}
  estate_coverage:
    expr: min(et_over_estate.valid_share, rain_over_estate.valid_share)
    expect:
      - that: estate_coverage >= coverage.minimum
        otherwise: wapor_withheld
  estate_et: {doc: Actual ET, unit: mm, expr: "only(et_over_estate.mean, estate_coverage >= coverage.minimum)"}
  estate_rain: {doc: Precipitation, unit: mm, expr: "only(rain_over_estate.mean, estate_coverage >= coverage.minimum)"}
  estate_irrigation:
    doc: Irrigation that the crops consumed
    unit: mm
    expr: only(irrigation_over_estate.mean, estate_coverage >= coverage.minimum)
  total_et: {doc: Actual ET of all the months, unit: mm, expr: "sum(et_maps, over=${period.months})"}
  total_irrigation: {doc: Irrigation consumed in all the months, unit: mm, expr: "max(sum(irrigation_et, over=${period.months}), 0)"}
  zone_means:
    op: zonal.summary
    zones: zones
    exact: true
    values:
      et: only(total_et, total_irrigation >= 0)
      irrigation: total_irrigation
      rain: sum(split_rain, over=${period.months})
      start: store_start
      is_known: is_start_known
      capacity: broadcast(store_capacity, total_et)
  zone_et: {doc: Actual ET of each zone, unit: mm, expr: "only(zone_means.et.mean, zone_means.et.valid_share >= coverage.minimum)"}
  zone_irrigation: {doc: Its irrigation consumed, unit: mm, expr: "only(zone_means.irrigation.mean, zone_et >= 0)"}
  zone_et_error: {doc: WaPOR's error is taken to be band.land, unit: mm, expr: "season_margin(zone_et, sum(study_months, over=${period.months}))"}
  zone_store_error:
    unit: mm
    expr: store_error(zone_means.start.mean, zone_means.is_known.mean > 0.99, zone_means.rain.mean, zone_means.capacity.mean)

tables:
  irrigation:
    title: {en: Irrigation by month, fa: آبیاری ماهانه}
    about:
      en: Each month's ET of the whole area is parted into what rain and irrigation supplied.
      fa: تبخیر-تعرق ماهانه کل محدوده به سهم بارش و سهم آبیاری تقسیم شده است.
    headers: {jalali_month: month}
    decimals: 1
    missing: true
    columns:
      et_mm: {value: estate_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, total: sum}
      rain_mm: {value: estate_rain, label: {en: Precipitation, fa: بارش}, total: sum}
      rain_et_mm: {value: estate_et - estate_irrigation, label: rain_et, unit: mm, total: sum}
      irrigation_mm: {value: estate_irrigation, label: {en: Irrigation, fa: آبیاری}, total: sum}
      irrigation_mcm:
        {value: estate_irrigation * et_over_estate.area / 1e9, label: {en: Irrigation, fa: آبیاری}, unit: hm3, decimals: 2, total: sum}
  zones:
    title: {en: Water use of each zone, fa: مصرف آب هر محدوده}
    about:
      en: The same is summed over the period for each zone, with its band.
      fa: همین ارقام برای هر ناحیه در کل دوره، همراه با بازه خطا، آمده است.
    decimals: 0
    missing: true
    columns:
      area_ha: {value: zone_means.area / 1e4, label: {en: Area, fa: مساحت}, unit: ha, decimals: 1, total: sum}
      et_mm: {value: zone_et, label: estate_et}
      rain_et_mm: {value: zone_et - zone_irrigation, label: rain_et, unit: mm}
      irrigation_mm: {value: zone_irrigation, label: irrigation_consumed}
      irrigation_low_mm:
        {value: "irrigation_low(zone_irrigation, zone_et_error, zone_means.rain.mean, zone_store_error)", group: irrigation_band, label: band_from, unit: mm}
      irrigation_high_mm:
        {value: "irrigation_high(zone_irrigation, zone_et_error, zone_et - zone_irrigation, zone_store_error)", group: irrigation_band, label: band_to, unit: mm}

maps:
  total_et: total_et
  rain_et_mm: rain_et
  irrigation_mm: irrigation_et

labels:
  estate_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  estate_rain: {en: Precipitation, fa: بارش}
  estate_irrigation: {en: Irrigation, fa: آبیاری}

figures:
  monthly_water:
    kind: chart
    title: {en: "ET, rain and irrigation", fa: تبخیر-تعرق، بارش و آبیاری}
    bars: [estate_rain, estate_irrigation]
    lines: [estate_et]
