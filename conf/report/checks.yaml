# Checks of a basin's balance against other sources. Each appears when its file or folder exists.
# They read formulas/accounts/balance, `study_area`, `study_days`, `grid`, et_monthly and et_source.
include: [formulas/weather/rain, formulas/accounts/reference_product, products/grace, products/gldas]

parameters:
  trmm.path:
    doc: Folder of a long record of rain, to compare with and to test for a trend
    label: {en: TRMM folder, fa: پوشه TRMM}
    type: path
    default: ${data_dir}/trmm
    if_exists: true
  trmm.product: {doc: "What that record is, named as for rain.product", default: trmm}
  grace.path:
    doc: File of GRACE mascons, or its folder
    label: {en: GRACE mascons, fa: داده‌های GRACE}
    type: path
    default: ${data_dir}/grace
    suffixes: [.nc]
    if_exists: true
  storage.path:
    doc: Folder of GLDAS water storage
    label: {en: GLDAS storage folder, fa: پوشه ذخیره آب GLDAS}
    type: path
    default: ${data_dir}/storage
    if_exists: true
  storage.product: {doc: "What those files are: gldas_daily (Catchment) or gldas_monthly (Noah)", default: gldas_daily}
  lake_records.path:
    doc: Table of the lake's level, volume and inflow by month
    label: {en: Lake records, fa: آمار دریاچه}
    type: path
    default: ${data_dir}/lake_records
    suffixes: [.csv, .xlsx, .tsv, .txt]
    if_exists: true
  lake_records.columns: {doc: "Headers of level, volume and inflow", type: map}
  lake_records.month: {doc: Header of the Gregorian month, default: month}
  checks.least_rain:
    doc: A gauge's month with less rain than this has no percent error
    label: {en: Least rain for a percent error, fa: کمترین بارش برای درصد خطا}
    default: 5
    valid: [0, 200]
    unit: mm
  checks.least_coverage:
    doc: A product that covers less of the basin than this gives no mean
    default: 0.9
    valid: [0, 1]

nodes:
  wet_gauge_rain: {unit: mm, expr: "only(gauge_records.monthly, gauge_records.monthly >= checks.least_rain)"}
  gauge_month_scores: {op: statistics.scores, values: rain_at_gauges, observed: gauge_records.monthly, over: gauge}
  gauge_month_percents: {op: statistics.scores, values: rain_at_gauges, observed: wet_gauge_rain, over: gauge}
  gauge_scores: {op: statistics.scores, values: rain_at_gauges, observed: gauge_records.monthly}
  gauge_percents: {op: statistics.scores, values: rain_at_gauges, observed: wet_gauge_rain}

  gauge_errors:
    doc: Mean absolute error at each gauge
    unit: "%"
    op: arrange.mean_by
    values: abs(100 * (rain_at_gauges / wet_gauge_rain - 1))
    dim: gauge

  trmm_files: {source: gridded.files, path: "${trmm.path}", product: "product_${trmm.product}"}
  trmm_maps: {source: gridded.raster, files: trmm_files, variable: rain, grid: study_area, missing: warn}
  trmm_basin: {op: zonal.summary, values: trmm_maps, zones: study_area}
  trmm_rain: {doc: Rain on the basin by TRMM, unit: mm, expr: "only(trmm_basin.mean, trmm_basin.valid_share >= checks.least_coverage)"}
  study_trmm_rain: {unit: mm, op: time.over_days, values: trmm_rain, days: study_days, to: "${period.months}"}
  trmm_scores: {op: statistics.scores, values: basin_rain, observed: study_trmm_rain, over: "${period.months}"}
  yearly_trmm_rain: {doc: Rain of the water year by TRMM, unit: mm, op: time.aggregate, values: trmm_rain, to: water_year}
  rain_trend:
    op: statistics.trend
    values: yearly_trmm_rain
    over: water_year
    expect:
      - that: rain_trend.n >= 10
        otherwise: short_rain_record

  independent_et: {doc: ET that was not substituted from the product, unit: mm, expr: "only(et_monthly, et_source < 4)"}
  paired_et:
    doc: Means over the pixels that have both estimates
    op: zonal.summary
    values:
      own: only(independent_et, not is_missing(reference_product_et))
      product: only(reference_product_et, not is_missing(independent_et))
    zones: study_area
  wapor_scores: {op: statistics.scores, values: paired_et.own.mean, observed: paired_et.product.mean, over: "${period.months}"}

  grace_files: {source: gridded.files, path: "${grace.path}", product: product_grace}
  grace_maps: {source: gridded.change, files: grace_files, variable: storage, period: "${period.months}", over: study_days, grid: study_area}
  grace_basin: {op: zonal.summary, values: grace_maps, zones: study_area}
  grace_change:
    doc: Storage change by GRACE
    unit: hm3
    expr: only(grace_basin.mean * basin_area / 1000, grace_basin.valid_share >= checks.least_coverage)
  grace_scores: {op: statistics.scores, values: storage_change, observed: grace_change, over: "${period.months}"}

  storage_files: {source: gridded.files, path: "${storage.path}", product: "product_${storage.product}"}
  storage_maps: {source: gridded.change, files: storage_files, variable: storage, period: "${period.months}", over: study_days, grid: study_area}
  storage_basin: {op: zonal.summary, values: storage_maps, zones: study_area}
  gldas_change:
    doc: Storage change of the land by GLDAS, which has no value over large lakes
    unit: hm3
    expr: only(storage_basin.mean * land_area / 1000, storage_basin.valid_share * basin_area >= checks.least_coverage * land_area)
  gldas_scores: {op: statistics.scores, values: storage_change, observed: gldas_change, over: "${period.months}"}

  lake_records_table:
    source: table.read
    path: ${lake_records.path}
    index: {month: "${lake_records.month}"}
    optional: [level, volume, inflow]
    columns: ${lake_records.columns}
    to: {level: m, volume: hm3, inflow: hm3}
  daily_lake_level: {unit: m, op: time.repeat, values: lake_records_table.level, over: study_days}
  daily_lake_volume: {unit: hm3, op: time.repeat, values: lake_records_table.volume, over: study_days}
  recorded_lake_level: &mean {doc: Lake level, unit: m, op: time.aggregate, values: daily_lake_level, to: "${period.months}", how: mean, of: listed}
  recorded_lake_volume: {<<: *mean, doc: Lake volume, unit: hm3, values: daily_lake_volume}
  recorded_lake_inflow: {doc: Inflow to the lake, unit: hm3, op: time.over_days, values: lake_records_table.inflow, days: study_days, to: "${period.months}"}

labels:
  gauge: {en: Gauge, fa: باران‌سنج}
  this_study: {en: This study, fa: این مطالعه}
  at_gauges: {en: Gauges, fa: باران‌سنج‌ها}
  by_trmm: {en: TRMM, fa: TRMM}
  by_wapor: {en: WaPOR, fa: WaPOR}
  by_grace: {en: GRACE, fa: GRACE}
  by_gldas: {en: GLDAS, fa: GLDAS}
  sens_line: {en: Sen's line, fa: خط سن}
  score_rmse: {en: RMSE, fa: جذر میانگین مربعات خطا}
  score_percent: {en: Mean error, fa: میانگین خطا}
  score_absolute_percent: {en: Mean absolute error, fa: میانگین قدر مطلق خطا}
  difference: {en: Difference, fa: اختلاف}
  checked_storage_change: {en: Storage change of the basin, fa: تغییرات ذخیره آب حوضه}
  checked_rain: {en: Rain on the basin, fa: بارش حوضه}
  recorded_lake_level: {en: Lake level, fa: تراز دریاچه}
  recorded_lake_volume: {en: Lake volume, fa: حجم دریاچه}
  recorded_lake_inflow: {en: Inflow to the lake, fa: جریان ورودی به دریاچه}

colours: {recorded_lake_inflow: sky, recorded_lake_level: red}

tables:
  check_gauges:
    title: {en: Rain against the gauges, fa: خطای بارش نسبت به ایستگاه‌های باران‌سنجی}
    when: gauges.path
    <<: &check {quality: true, missing: true, decimals: 1}
    columns:
      gauges: {value: gauge_month_scores.n, label: {en: Count of gauges, fa: شمار باران‌سنج‌ها}, decimals: 0}
      gauge_mm: {value: gauge_month_scores.observed_mean, label: at_gauges, unit: mm}
      study_mm: {value: gauge_month_scores.mean, label: this_study, unit: mm}
      rmse_mm: {value: gauge_month_scores.rmse, label: score_rmse, unit: mm}
      error_percent: {value: gauge_month_percents.percent_error, label: score_percent, unit: "%"}
      absolute_error_percent: {value: gauge_month_percents.absolute_percent_error, label: score_absolute_percent, unit: "%"}
    notes:
      - en: >
          Where rain is made from these gauges, each is compared with the estimate from all the others. Percentages
          leave out a gauge's months with under {checks.least_rain:.0f} mm.
        fa: >
          اگر بارش از همین باران‌سنج‌ها درون‌یابی شده باشد، هر باران‌سنج با برآورد حاصل از بقیه مقایسه می‌شود.
          ماه‌های با بارش کمتر از {checks.least_rain:.0f} میلی‌متر در درصدها نیامده‌اند.
      - values: {rmse: gauge_scores.rmse, bias: gauge_scores.bias, percent: gauge_percents.absolute_percent_error}
        en: "All months: RMSE {rmse:.1f} mm, bias {bias:.1f} mm, mean absolute error {percent:.0f}%."
        fa: "همه ماه‌ها: جذر میانگین مربعات خطا {rmse:.1f} و اریبی {bias:.1f} میلی‌متر، میانگین قدر مطلق خطا {percent:.0f} درصد."
  check_trmm:
    title: {en: Rain against TRMM, fa: مقایسه بارش با TRMM}
    when: trmm.path
    <<: *check
    columns:
      study_mm: {value: basin_rain, label: this_study, unit: mm, total: sum}
      trmm_mm: {value: study_trmm_rain, label: by_trmm, total: sum}
      difference_mm: {value: basin_rain - study_trmm_rain, label: difference, unit: mm, total: sum}
    notes:
      - values: {n: trmm_scores.n, r: trmm_scores.r, rmse: trmm_scores.rmse, bias: trmm_scores.bias}
        <<: &scores_in_mm
          en: "Over {n:.0f} months: correlation {r:.2f}, RMSE {rmse:.1f} mm, bias {bias:.1f} mm."
          fa: "در {n:.0f} ماه: ضریب همبستگی {r:.2f}، جذر میانگین مربعات خطا {rmse:.1f} و اریبی {bias:.1f} میلی‌متر."
  check_rain_trend:
    title: {en: Mann-Kendall test of yearly rain, fa: آزمون من-کندال بارش سالانه}
    when: trmm.path
    <<: *check
    columns:
      years: {value: rain_trend.n, label: {en: Water years, fa: شمار سال‌های آبی}, decimals: 0}
      sen_slope_mm: {value: rain_trend.slope, label: {en: Sen's slope a year, fa: شیب سن در سال}, unit: mm, decimals: 2}
      z: {value: rain_trend.z, label: Z, decimals: 2}
      p: {value: rain_trend.p, label: p, decimals: 3}
      significant: {value: rain_trend.p < 0.05, label: {en: Significant at 5%, fa: معنادار در سطح ۵ درصد}, words: {0: "no", 1: "yes"}}
  check_wapor:
    title: {en: ET against WaPOR, fa: مقایسه تبخیر-تعرق با WaPOR}
    when: wapor.path
    <<: *check
    columns:
      study_mm: {value: paired_et.own.mean, label: this_study, unit: mm, total: sum}
      wapor_mm: {value: paired_et.product.mean, label: by_wapor, unit: mm, total: sum}
      difference_mm: {value: paired_et.own.mean - paired_et.product.mean, label: difference, unit: mm, total: sum}
      compared_percent: {value: 100 * paired_et.own.valid_share, label: {en: Share of the basin, fa: سهم از حوضه}, unit: "%"}
    notes:
      - values: {n: wapor_scores.n, r: wapor_scores.r, rmse: wapor_scores.rmse, bias: wapor_scores.bias}
        <<: *scores_in_mm
      - en: Pixels whose ET was substituted from WaPOR are left out.
        fa: پیکسل‌هایی که تبخیر-تعرق آن‌ها از WaPOR جایگزین شده است، کنار گذاشته شده‌اند.
  check_grace:
    title: {en: Storage change against GRACE, fa: مقایسه تغییرات ذخیره با GRACE}
    when: grace.path
    <<: *check
    columns:
      study_mcm: {value: storage_change, label: this_study, total: sum}
      grace_mcm: {value: grace_change, label: by_grace, total: sum}
    notes:
      - values: {n: grace_scores.n, r: grace_scores.r, rmse: grace_scores.rmse, bias: grace_scores.bias}
        <<: &scores_in_hm3
          en: "Over {n:.0f} months: correlation {r:.2f}, RMSE {rmse:.0f} and bias {bias:.0f} million m³."
          fa: "در {n:.0f} ماه: ضریب همبستگی {r:.2f}، جذر میانگین مربعات خطا {rmse:.0f} و اریبی {bias:.0f} میلیون متر مکعب."
      - en: GRACE resolves about 300 km, so over a smaller basin it also sees the land around.
        fa: قدرت تفکیک GRACE حدود ۳۰۰ کیلومتر است؛ در حوضه‌های کوچک‌تر، اراضی پیرامون نیز در آن اثر دارند.
  check_gldas_storage:
    title: {en: Storage change against GLDAS, fa: مقایسه تغییرات ذخیره با GLDAS}
    when: storage.path
    <<: *check
    columns:
      study_mcm: {value: storage_change, label: this_study, total: sum}
      gldas_mcm: {value: gldas_change, label: by_gldas, total: sum}
    notes:
      - values: {n: gldas_scores.n, r: gldas_scores.r, rmse: gldas_scores.rmse, bias: gldas_scores.bias}
        <<: *scores_in_hm3
      - en: GLDAS is a model of the land alone. The study's storage change includes that of the lake.
        fa: مدل GLDAS تنها خشکی را در بر می‌گیرد، اما تغییرات ذخیره این مطالعه شامل دریاچه نیز هست.
  check_lake:
    title: {en: The balance beside the lake's records, fa: بیلان حوضه در کنار آمار دریاچه}
    when: lake_records.path
    <<: *check
    columns:
      rain_mcm: {value: basin_rain_volume, label: checked_rain, total: sum}
      storage_change_mcm: {value: storage_change, label: checked_storage_change, total: sum}
      inflow_mcm: {value: recorded_lake_inflow, label: recorded_lake_inflow, total: sum}
      volume_mcm: {value: recorded_lake_volume, label: recorded_lake_volume}
      level_m: {value: recorded_lake_level, label: recorded_lake_level, decimals: 2}

sheets:
  check_gauges: {name: {en: Check by gauges, fa: مقایسه با باران‌سنج‌ها}}
  check_trmm: {name: {en: Check by TRMM, fa: مقایسه با TRMM}}
  check_rain_trend: {name: {en: Trend of the rain, fa: روند بارش}}
  check_wapor: {name: {en: Check by WaPOR, fa: مقایسه با WaPOR}}
  check_grace: {name: {en: Check by GRACE, fa: مقایسه با GRACE}}
  check_gldas_storage: {name: {en: Check by GLDAS, fa: مقایسه با GLDAS}}
  check_lake: {name: {en: Check by the lake, fa: مقایسه با آمار دریاچه}}

figures:
  gauge_errors:
    kind: location
    when: gauges.path
    optional: true
    title: {en: The rain gauges and the error of the rain at each, fa: موقعیت باران‌سنج‌ها و درصد خطای بارش در هر یک}
    outline: study_area
    points: {at_gauges: [gauge_records.longitude, gauge_records.latitude]}
    value: {score_absolute_percent: gauge_errors}
  check_gauges:
    kind: scatter
    when: gauges.path
    title: {en: Monthly rain against the gauges, fa: بارش ماهانه در برابر باران‌سنج‌ها}
    x: {at_gauges: gauge_records.monthly}
    y: {this_study: rain_at_gauges}
    unit: mm
  check_trmm:
    kind: chart
    when: trmm.path
    title: {en: Rain against TRMM, fa: مقایسه بارش با TRMM}
    bars: {this_study: basin_rain, by_trmm: study_trmm_rain}
    unit: mm
  check_rain_trend:
    kind: chart
    when: trmm.path
    title: {en: Yearly rain and its trend, fa: بارش سالانه و روند آن}
    bars: {by_trmm: yearly_trmm_rain}
    lines: {sens_line: rain_trend.fitted}
  check_wapor:
    kind: chart
    when: wapor.path
    title: {en: ET against WaPOR, fa: مقایسه تبخیر-تعرق با WaPOR}
    lines: {this_study: paired_et.own.mean, by_wapor: paired_et.product.mean}
    unit: mm
  check_grace:
    kind: chart
    when: grace.path
    title: {en: Storage change against GRACE, fa: مقایسه تغییرات ذخیره با GRACE}
    bars: {this_study: storage_change, by_grace: grace_change}
  check_gldas_storage:
    kind: chart
    when: storage.path
    title: {en: Storage change against GLDAS, fa: مقایسه تغییرات ذخیره با GLDAS}
    bars: {this_study: storage_change, by_gldas: gldas_change}
  check_lake:
    kind: chart
    when: lake_records.path
    title: {en: The balance beside the lake's records, fa: بیلان حوضه در کنار آمار دریاچه}
    bars: {checked_rain: basin_rain_volume, checked_storage_change: storage_change, recorded_lake_inflow: recorded_lake_inflow}
    right: [recorded_lake_level]
