# From an archive of images to gap-free monthly maps of ET, with any sensor and any model.
#
# A recipe supplies `study_area` (zones), the weather at overpass, and `etr_daily`. It may replace `overpass_extra`,
# to keep more of each overpass, and `substitute_et`, to stand in for months that have no image.
include: [formulas/accounts/period, formulas/accounts/calendar, surface, screening, report/accuracy_series]

node_units: {et_daily: mm, etr_daily: mm}

terrain.store: true
scene.one_of_many: true

parameters:
  dem.path:
    doc: Elevation model in metres, in any projection; a file, or a folder of tiles. Without it the land is flat
    label: {en: Elevation model, fa: مدل رقومی ارتفاع}
    type: path
    default: ${data_dir}/dem
    suffixes: [.tif, .tiff]
    if_exists: true
  grid.resolution:
    doc: Pixel size in the units of grid.crs, which by default are metres. Unset, that of the images
    label: {en: Pixel size, fa: اندازه پیکسل}
    valid: [1e-7, 1e5]
  grid.crs:
    doc: Coordinate system of the maps. Unset, the UTM zone of the study area
    label: {en: Coordinate system, fa: سامانه مختصات}
  grid.margin:
    doc: Land this far around the study area is computed too, and may hold the anchors
    label: {en: Margin, fa: حاشیه}
    default: 0
    valid: [0, 2e5]
    unit: m
  time.method:
    doc: >
      monthly scales the mean of a month's overpasses by its reference ET. linear interpolates the ET fraction between
      overpasses day by day, and nearest lets each image stand for the days nearest to it
    label: {en: From day to month, fa: روش تبدیل روز به ماه}
    default: monthly
    choices: [monthly, linear, nearest]
  time.fraction:
    doc: What multiplies the reference ET, the day's ET over its reference or the evaporative fraction
    label: {en: Scaled fraction, fa: کسر مقیاس‌دهی}
    default: reference
    choices: [reference, evaporative]
  time.highest_fraction:
    doc: Cap on that fraction, which can be huge on a winter day with almost no reference ET
    label: {en: Highest ET fraction, fa: بیشترین کسر تبخیر-تعرق}
    default: 2
    valid: [0.5, 10]
  time.highest_carried:
    doc: >
      Highest ET fraction that is carried from an overpass to other days, or given to a filled month. A higher one comes of a day with little
      reference ET, and would not last. The default is that of METRIC's cold anchor
    label: {en: Highest ET fraction between overpasses, fa: بیشترین کسر تبخیر-تعرق میان گذرها}
    default: 1.05
    valid: [0.5, 10]
    unit: "1"
  time.longest_gap:
    doc: With linear and nearest, overpasses further apart than this are not joined
    label: {en: Longest gap between overpasses, fa: بیشترین فاصله میان گذرها}
    type: integer
    default: 100
    valid: [1, 730]
    unit: d
  gaps.longest_months:
    doc: Most missing months in a row that are filled in time; 0 fills none
    label: {en: Longest gap filled in time, fa: بیشترین ماه‌های پرشده در زمان}
    type: integer
    default: 3
    valid: [0, 12]
  gaps.smooth:
    doc: Smooth the observed months with the same parabolas
    label: {en: Smooth observed months, fa: هموارسازی ماه‌های مشاهده‌شده}
    default: false
  gaps.reach:
    doc: How far into a hole the filling in space goes
    label: {en: Reach of filling in space, fa: برد پرکردن مکانی}
    default: 10000
    valid: [0, 2e5]
    unit: m
  coverage.minimum:
    doc: A zone's total is withheld if less of its area has a value, after filling
    label: {en: Least coverage, fa: کمترین پوشش}
    default: 0.9
    valid: [0.01, 1]

nodes:
  study_months: {op: time.periods, start: "${period.start}", end: "${period.end}", period: "${period.months}"}
  grid:
    doc: The pixels that are computed
    op: grid.over
    area: study_area
    images: overpasses
    resolution: ${grid.resolution}
    crs: ${grid.crs}
    margin: ${grid.margin}
  area_share: {op: zonal.mask, zones: study_area, grid: grid, buffer: "${grid.margin}", touched: true}
  is_wanted: {doc: "1 in the study area and its margin, and missing elsewhere", expr: "only(1, area_share > 0)", store: true}

  is_mapped: {doc: "1 where the monthly maps have to have a value, and missing elsewhere", unit: "1", expr: is_wanted}

  # Overpass
  overpass_et: {doc: The ET that is kept of each overpass, unit: mm, expr: et_daily}
  stored_et: {doc: "The same, to within 0.002 mm on a large grid", unit: mm, op: pixels.compact, values: "only(overpass_et, is_late_enough)", step: 0.00390625}
  is_late_enough:
    unit: "1"
    expr: solar_hour >= scene.earliest_hour
    require:
      - {that: is_late_enough, otherwise: early_overpass}
  look_grid: grid
  is_looked_at: {doc: "Clear in the reflective bands, and no snow, which is truly cold and bright", unit: "1", expr: "only(is_wanted, is_cloudless and view.count > 0 and not (flagged_snow or has_snow_spectrum))"}
  look_red: &look {unit: "1", op: grid.crop, values: is_looked_at * red, to: look_grid}
  look_infrared: {<<: *look, values: is_looked_at * near_infrared}
  look_temperature: {<<: *look, unit: K, values: is_looked_at * surface_temperature}
  kept_red: &kept {unit: "1", op: pixels.compact, values: is_mapped * look_red, step: 0.00390625}
  kept_infrared: {<<: *kept, values: is_mapped * look_infrared, step: 0.0078125}
  kept_temperature: {<<: *kept, unit: K, values: is_mapped * look_temperature, step: 1}
  overpass_look:
    doc: What the screening compares
    switch: imagery.screen
    cases:
      true: {op: labels.bundle, values: {red: kept_red, infrared: kept_infrared, temperature: kept_temperature}}
      false: {op: labels.bundle, values: {red: missing, infrared: missing, temperature: missing}}
  overpass_water: {doc: Where it shows open water, unit: "1", expr: "only(is_open_water, not is_missing(ndvi))"}
  overpass_ndvi: {doc: "Its NDVI, if the study needs it", unit: "1", expr: missing}
  overpass_extra: {doc: More to keep of each overpass, op: labels.bundle, values: {}}
  overpass_anchors:
    switch: anchors.used
    cases: {true: anchor_report, false: {op: labels.bundle, values: {}}}
  overpass_wetting: {unit: "1", switch: anchors.used, cases: {true: hot_anchor_wetting, false: 0}}
  land_evaporative_fraction: {doc: Snow keeps its own rule, unit: "1", expr: "where(is_snow, snow.reference_fraction, evaporative_fraction)"}
  overpass_share:
    switch: time.fraction
    cases: {reference: missing, evaporative: land_evaporative_fraction}
  study_overpasses: overpasses
  runs:
    doc: The model's results for each overpass. One that cannot be used is missing, and has a `reason`
    each: study_overpasses
    item: overpass
    values:
      et: stored_et
      share: overpass_share
      water: overpass_water
      ndvi: overpass_ndvi
      look: overpass_look
      cloud_share: view.cloud_share
      anchors: overpass_anchors
      wetting: overpass_wetting
      extra: overpass_extra
  seen_red: {unit: "1", expr: runs.look.red}
  seen_infrared: {unit: "1", expr: runs.look.infrared}
  seen_temperature: {unit: K, expr: runs.look.temperature}
  look_date: runs.date
  screened_area: study_area
  kept_et: {doc: The ET of each overpass that the screening keeps, unit: mm, expr: "only(runs.et, is_kept)"}
  overpass_count: {op: overpasses.count, images: study_overpasses, over: study_months}
  runs_etr: {doc: Reference ET on the day of each overpass, unit: mm, op: time.on, values: etr_daily, date: runs.date}
  wet_overpasses:
    doc: Overpasses whose hot anchor rain has wet
    unit: "1"
    expr: sum(first_valid(runs.wetting >= 0.05, 0), over=overpass)
  et_fraction:
    doc: ET as a fraction of the tall reference
    unit: "1"
    switch: time.fraction
    cases:
      reference: min(only(kept_et / runs_etr, runs_etr > 0), time.highest_fraction)
      evaporative: min(only(runs.share, is_kept), time.highest_fraction)
    expect:
      - {that: wet_overpasses == 0, otherwise: wet_hot_anchors}

  # Month
  provisional_count: {unit: d, op: time.aggregate, values: provisional_study_days, to: "${period.months}", how: count}
  is_provisional: {doc: Whether the month rests on provisional weather or rain, unit: "1", expr: provisional_count > 0}
  study_etr: {unit: mm, op: time.repeat, values: "max(etr_daily, 0)", over: study_days}
  etr_monthly:
    doc: Tall reference ET of each month
    unit: mm
    op: time.aggregate
    values: study_etr
    to: ${period.months}
    early: true
    expect:
      - {that: not is_missing(etr_monthly + overpass_count), otherwise: month_without_weather}
  month_fraction:
    doc: Step 1, the mean of the month's clear overpasses
    unit: "1"
    op: overpasses.mean
    values: et_fraction
    dates: runs.date
    over: study_months
  et_between_overpasses:
    unit: mm
    op: overpasses.total
    values: et_fraction
    dates: runs.date
    times: study_etr
    over: study_months
    between: ${time.method}
    longest_gap: ${time.longest_gap}
  et_from_images:
    doc: A month that has a clear overpass has a value, however far the next one is
    unit: mm
    switch: time.method
    cases:
      monthly: {expr: month_fraction * etr_monthly, ref: saghafian_2020}
      given: first_valid(et_between_overpasses, min(month_fraction, time.highest_carried) * etr_monthly)
  seen_water: {op: overpasses.mean, values: "only(runs.water, is_kept)", dates: runs.date, over: study_months}
  water_by_month: {doc: "Open water in each month, by the nearest month that saw it", unit: "1", op: gaps.nearest, values: seen_water > 0.5, reach: 12}

  # Gaps
  et_fitted:
    doc: Step 2, filled in time
    unit: mm
    op: gaps.in_time
    values: et_from_images
    longest_gap: ${gaps.longest_months}
    smooth: ${gaps.smooth}
    ref: saghafian_2020
  filled_ceiling: {doc: The most that a filled month may evaporate, unit: mm, expr: "first_valid(time.highest_carried * etr_monthly, 700)"}
  stored_months:
    doc: On a large grid, to within 0.001 mm a day
    unit: mm
    op: pixels.compact
    values: clip(et_fitted, 0, where(is_missing(et_from_images), filled_ceiling, time.highest_fraction * etr_monthly))
    step: 0.0625
  in_time:
    op: labels.bundle
    values: {et: stored_months, is_observed: not is_missing(month_fraction + et_from_images)}
    store: true
  et_surface: {op: gaps.surface, values: in_time.et, reach: "${gaps.reach}"}
  et_in_space:
    doc: Step 3, filled in space
    unit: mm
    op: gaps.in_space
    values: in_time.et
    surface: et_surface
    within: is_mapped
  substitute_et: {doc: A reference product's monthly ET, unit: mm, expr: missing * study_months}
  substitute_months: {unit: mm, op: time.repeat, values: substitute_et, over: study_months}
  paired_own: {expr: "mean(only(in_time.et, not is_missing(substitute_months)), over=${period.months}, coverage=0)"}
  paired_substitute:
    expr: mean(only(substitute_months, not is_missing(in_time.et)), over=${period.months}, coverage=0)
  substitute_ratio: {doc: "Our mean ET over the reference product's, in the months that have both", unit: "1", expr: paired_own / paired_substitute}
  et_substituted:
    doc: The reference product, scaled to our ET
    unit: mm
    expr: substitute_months * substitute_ratio
    ref: saghafian_2020
  stored_filled:
    doc: Rounded as the months are
    unit: mm
    op: pixels.compact
    values: first_valid(in_time.et, min(first_valid(et_in_space, et_substituted), filled_ceiling))
    step: 0.0625
  filled:
    op: labels.bundle
    values:
      et: stored_filled
      source: >
        is_mapped * where(not is_missing(in_time.et), 2 - in_time.is_observed,
        where(not is_missing(et_in_space), 3, where(is_missing(et_substituted), 0, 4)))
    store: true
  et_monthly:
    doc: Actual evapotranspiration of each month
    unit: mm
    standard_name: lwe_thickness_of_water_evaporation_amount
    expr: filled.et
  et_source:
    doc: "Where each value comes from: 1 observed, 2 filled in time, 3 filled in space, 4 substituted, 0 still missing"
    unit: "1"
    expr: filled.source
