# A reservoir's evaporation from an archive of images: depth, volume, and where most of it is lost.
include: [shore]

grid.margin: 2000 # the dry reference lies on the shore
time.highest_fraction: 6 # in autumn, stored heat lifts evaporation far above the reference ET

parameters:
  rweb.used: {doc: Whether there is a dry reference to report. The model sets it, default: false}
  lake.points.path:
    doc: Table of date, point, longitude, latitude and temperature (degC), measured at the surface on overpass days
    label: {en: Measured water temperature, fa: دمای اندازه‌گیری‌شده سطح آب}
    type: path
    default: ${data_dir}/lake/surface_points
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.threshold:
    doc: Water that loses more than this over the period is reported apart
    label: {en: Threshold of evaporation, fa: آستانه تبخیر}
    default: 1100
    valid: [0, 20000]
    unit: mm

nodes:
  study_area: lake

  # Each overpass
  water_celsius: {unit: degC, expr: "only(surface_celsius, is_open_water and in_lake_outline)"}
  overpass_water_means:
    switch: model
    cases:
      given: &means
        op: pixels.means
        where: is_open_water and in_lake_outline
        values: &measures {et: et_daily, temperature: surface_celsius, albedo: albedo}
      rweb: {<<: *means, values: {<<: *measures, by_balance: evaporation_by_balance, by_reference: evaporation_by_reference}}
  overpass_extra:
    op: labels.bundle
    values:
      water: only(is_open_water, in_lake_outline)
      temperature: water_celsius
      albedo: only(albedo, is_open_water and in_lake_outline)
      means: overpass_water_means
      model: overpass_model_report
      points: overpass_points
  overpass_model_report:
    switch: model
    cases:
      given: {op: labels.bundle, values: {}}
      rweb: {op: labels.bundle, values: {reference: dry_reference, stored_heat: stored_heat}}
  point_table:
    source: table.read
    path: ${lake.points.path}
    index: {date: date, point: point}
    values: [longitude, latitude, temperature]
    to: {temperature: degC}
  point_longitude: &on_the_day {op: time.on, values: point_table.longitude, date: overpass.date}
  point_latitude: {<<: *on_the_day, values: point_table.latitude}
  point_temperature: {<<: *on_the_day, values: point_table.temperature, unit: degC, valid: [-25, 50]}
  point_places: {op: labels.bundle, values: {longitude: point_longitude, latitude: point_latitude}}
  point_sensed: {unit: degC, op: interpolate.at_points, values: water_celsius, points: point_places}
  overpass_points:
    switch: lake.points.path
    cases:
      given: {op: labels.bundle, values: {measured: point_temperature, sensed: point_sensed}}
      unset: {op: labels.bundle, values: {}}
  point_scores: {op: statistics.scores, values: runs.extra.points.sensed, observed: runs.extra.points.measured, over: point}
  point_scores_overall: {op: statistics.scores, values: runs.extra.points.sensed, observed: runs.extra.points.measured, over: [overpass, point]}

  # Months
  lake_area: {doc: Area of the water, unit: km2, expr: imaged_lake_area}
  reservoir_monthly: {doc: Evaporation from the water in each month, unit: mm, expr: "only(et_monthly, is_lake)"}
  reservoir_summary:
    op: zonal.summary
    zones: study_area
    weight: is_lake
    values: {et: et_monthly, observed: et_source == 1}
  lake_evaporation:
    doc: Evaporation from the reservoir in each month
    unit: mm
    expr: only(reservoir_summary.et.mean, reservoir_summary.et.valid_share >= coverage.minimum)
    expect:
      - that: reservoir_summary.et.valid_share >= coverage.minimum
        otherwise: reservoir_withheld
  lake_evaporation_volume: {doc: Volume evaporated in each month, unit: hm3, expr: lake_evaporation * lake_area / 1000}
  reservoir_month_temperature: {unit: degC, op: overpasses.mean, values: runs.extra.means.temperature, dates: runs.date, over: study_months}

  # The whole period
  period_evaporation: {doc: Evaporation over the period, unit: mm, expr: "sum(lake_evaporation, over=${period.months})"}
  period_volume:
    doc: Volume evaporated over the period
    unit: hm3
    expr: sum(lake_evaporation_volume, over=${period.months})
  period_area: {doc: Mean area of the water, unit: km2, expr: "mean(lake_area, over=${period.months})"}
  wet_months: {doc: Months under water, expr: "sum(is_lake, over=${period.months})"}
  wet_total:
    doc: Evaporation over the period
    unit: mm
    expr: sum(where(is_lake, et_monthly, 0), over=${period.months})
  reservoir_total:
    doc: Evaporation over the period, in the months that each pixel was under water
    unit: mm
    expr: only(wet_total, wet_months > 0)
  reservoir_albedo:
    doc: Mean albedo of the water
    unit: "1"
    expr: mean(runs.extra.albedo, over=overpass, coverage=0)
  above_threshold:
    doc: Means over the whole outline of being above the threshold, and of the depth lost there
    op: zonal.summary
    zones: study_area
    values: {share: wet_total > lake.threshold, depth: "where(wet_total > lake.threshold, wet_total, 0)"}
  is_threshold_known: above_threshold.share.valid_share >= coverage.minimum
  threshold_area:
    doc: Area that loses more than the threshold
    unit: km2
    expr: only(above_threshold.share.mean * above_threshold.area / 1e6, is_threshold_known)
    ref: majidi_2017
  threshold_volume:
    doc: Volume lost there
    unit: hm3
    expr: only(above_threshold.depth.mean * above_threshold.area / 1e9, is_threshold_known)
    ref: majidi_2017
