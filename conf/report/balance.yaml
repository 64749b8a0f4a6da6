# Tables and findings of a basin's water balance.
include: [formulas/accounts/balance]

labels:
  lake_evaporation: {en: Lake evaporation, fa: تبخیر از دریاچه}
  basin_rain: {en: Precipitation, fa: بارش}
  basin_et: {en: Evapotranspiration, fa: تبخیر-تعرق حوضه}
  storage_change: {en: Storage change, fa: تغییرات ذخیره آب}
  Depth: {fa: ارتفاع}
  Volume: {fa: حجم}

tables:
  water_balance:
    title: {en: Monthly water balance, fa: بیلان ماهانه آب حوضه}
    about:
      en: For each month, the rain less the evaporation from the land and the lake is what the basin stored or lost.
      fa: در هر ماه، بارش منهای تبخیر از خشکی و دریاچه برابر آبی است که حوضه ذخیره کرده یا از دست داده است.
    rows: ["${period.months}"]
    headers: {jalali_month: month}
    missing: true
    columns:
      lake_evaporation_mm: {value: lake_evaporation, group: lake_evaporation, label: Depth, unit: mm, valid: [0, 1000], total: sum}
      lake_area_km2: {value: lake_area, group: lake_evaporation, label: {en: Lake area, fa: مساحت دریاچه}, unit: km2, valid: [0, 1e7]}
      lake_evaporation_mcm: {value: lake_evaporation_volume, group: lake_evaporation, label: Volume, total: sum}
      precipitation_mm: {value: basin_rain, group: basin_rain, label: Depth, unit: mm, valid: [0, 5000], total: sum}
      basin_area_km2:
        {value: basin_area, group: basin_rain, label: {en: Basin area, fa: مساحت حوضه}, unit: km2, valid: [0, 1e7], missing: false}
      precipitation_mcm: {value: basin_rain_volume, group: basin_rain, label: Volume, total: sum}
      et_mm: {value: basin_et, group: basin_et, label: Depth, unit: mm, valid: [0, 1000], total: sum}
      land_area_km2: {value: land_area, group: basin_et, label: {en: Land area, fa: مساحت حوضه بدون دریاچه}, valid: [0, 1e7]}
      et_mcm: {value: basin_et_volume, group: basin_et, label: Volume, total: sum}
      storage_change_mcm: {value: storage_change, label: storage_change, total: sum}
    checks:
      - that: abs(precipitation_mcm - lake_evaporation_mcm - et_mcm - storage_change_mcm) < 1e-3
        otherwise: The balance does not close.
  water_balance_annual:
    title: {en: Yearly water balance, fa: بیلان سالانه آب حوضه}
    about:
      en: This is what the basin received and lost in each water year. A positive change means that its soil, aquifers and lake gained water.
      fa: جدول زیر ورودی و خروجی حوضه را در هر سال آبی نشان می‌دهد. تغییر مثبت یعنی بر آب خاک، آبخوان‌ها و دریاچه افزوده شده است.
    rows: ["${period.years}"]
    headers: {jalali_water_year: water_year}
    missing: true
    decimals: 3
    columns:
      lake_evaporation_km3: {value: annual_lake_evaporation_volume / 1000, label: lake_evaporation, unit: km3}
      precipitation_km3: {value: annual_basin_rain_volume / 1000, label: basin_rain, unit: km3}
      et_km3: {value: annual_basin_et_volume / 1000, label: basin_et, unit: km3}
      storage_change_km3: {value: annual_storage_change / 1000, label: storage_change, unit: km3}
      storage_change_low_km3:
        <<: &band {group: {en: 90% band of the storage change, fa: بازه ۹۰ درصد تغییرات ذخیره}, unit: km3, optional: true}
        value: (annual_storage_change - annual_storage_margin) / 1000
        label: {en: From, fa: از}
      storage_change_high_km3: {<<: *band, value: (annual_storage_change + annual_storage_margin) / 1000, label: {en: To, fa: تا}}
      months: {value: annual_balance_months, label: {en: Months with a balance, fa: ماه‌های دارای بیلان}, decimals: 0, spread: false}
    checks:
      - that: abs(precipitation_km3 - lake_evaporation_km3 - et_km3 - storage_change_km3) < 1e-6
        otherwise: The balance does not close.

sheets:
  water_balance_annual:
    name: {en: Yearly balance, fa: بیلان سالانه}
    chart: {columns: [lake_evaporation_km3, precipitation_km3, et_km3, storage_change_km3]}
  water_balance:
    name: {en: Monthly balance, fa: بیلان ماهانه}
    title: {en: "Water balance, water year {water_year}", fa: "بیلان آب حوضه در سال آبی {water_year}"}
    split: ["${period.years}"]
    chart: {columns: [lake_evaporation_mcm, precipitation_mcm, et_mcm]}

nodes:
  mean_storage_change: {unit: km3, expr: "mean(annual_storage_change / 1000, over=${period.years}, coverage=0)"}
  mean_storage_margin: {unit: km3, expr: "mean(only(annual_storage_margin / 1000, not is_missing(annual_storage_change)), over=${period.years}, coverage=0)"}

findings:
  mean_balance:
    part: conclusion
    order: 52
    if: is_missing(mean_storage_margin)
    values: &means
      rain: mean(only(annual_basin_rain_volume / 1000, not is_missing(annual_storage_change)), over=${period.years}, coverage=0)
      change: mean_storage_change
    en: "In the mean water year, the basin received {rain:.1f} km³ of precipitation. Taken as closed, its storage changed by {change:+.2f} km³."
    fa: "بارش حوضه به‌طور میانگین سالانه {rain:.1f} میلیارد متر مکعب و، با فرض بسته بودن حوضه، تغییر ذخیره آن {change:+.2f} میلیارد متر مکعب بوده است."
  mean_balance_with_band:
    part: conclusion
    order: 52
    values: {<<: *means, margin: mean_storage_margin}
    margins: {rain: mean_storage_margin, change: mean_storage_margin, margin: mean_storage_margin}
    en: "In the mean water year, the basin received {rain:.2f} km³ of precipitation. Taken as closed, its storage changed by {change:+.2f} ± {margin:.2f} km³."
    fa: "بارش حوضه به‌طور میانگین سالانه {rain:.2f} میلیارد متر مکعب و، با فرض بسته بودن حوضه، تغییر ذخیره آن {change:+.2f} ± {margin:.2f} میلیارد متر مکعب بوده است."
  annual_balance:
    observed: annual_observed
    if: annual_storage_change >= 0 and is_direction_settled
    values: &terms
      rain: annual_basin_rain_volume / 1000
      et: annual_basin_et_volume / 1000
      lake: annual_lake_evaporation_volume / 1000
      change: abs(annual_storage_change) / 1000
    en: >
      In the water year {water_year}, the basin received {rain:.2f} km³ of precipitation and lost {et:.2f} km³ from its
      land and {lake:.2f} km³ from its lake. With the basin taken as closed, storage rose by {change:.2f} km³.
    fa: >
      در سال آبی {water_year} بارش حوضه {rain:.2f}، تبخیر-تعرق {et:.2f} و تبخیر از دریاچه {lake:.2f} میلیارد متر مکعب
      بوده و با فرض بسته بودن حوضه، ذخیره آب {change:.2f} میلیارد متر مکعب افزایش یافته است.
    headlines: {et_mcm: annual_basin_et_volume, storage_change_mcm: annual_storage_change}
  annual_balance_fell:
    observed: annual_observed
    if: annual_storage_change < 0 and is_direction_settled
    values: *terms
    en: >
      In the water year {water_year}, the basin received {rain:.2f} km³ of precipitation and lost {et:.2f} km³ from its
      land and {lake:.2f} km³ from its lake. With the basin taken as closed, storage fell by {change:.2f} km³.
    fa: >
      در سال آبی {water_year} بارش حوضه {rain:.2f}، تبخیر-تعرق {et:.2f} و تبخیر از دریاچه {lake:.2f} میلیارد متر مکعب
      بوده و با فرض بسته بودن حوضه، ذخیره آب {change:.2f} میلیارد متر مکعب کاهش یافته است.
  annual_balance_unsettled:
    observed: annual_observed
    if: not is_direction_settled
    values: {<<: *terms, change: annual_storage_change / 1000, margin: annual_storage_margin / 1000}
    en: >
      In the water year {water_year}, the basin received {rain:.2f} km³ of precipitation and lost {et:.2f} km³ from its
      land and {lake:.2f} km³ from its lake. With the basin taken as closed, the change of storage, {change:.2f} ± {margin:.2f} km³, is within its
      error, so its direction is not known.
    fa: >
      در سال آبی {water_year} بارش حوضه {rain:.2f}، تبخیر-تعرق {et:.2f} و تبخیر از دریاچه {lake:.2f} میلیارد متر مکعب
      بوده است. با فرض بسته بودن حوضه، تغییر ذخیره، {change:.2f} ± {margin:.2f} میلیارد متر مکعب، در محدوده خطاست و جهت آن معلوم نیست.
