# The study from the user's own files.
part_of: neyshabur_2013
include: [formulas/accounts/basin_outline, formulas/weather/gridded_weather, formulas/weather/gridded_daily, formulas/weather/rain, report/inventory, report]

parameters:
  land_use.path:
    doc: Map of land use, as polygons or, with land_use.codes, as a raster
    label: {en: Land use map, fa: نقشه کاربری اراضی}
    type: path
    default: ${data_dir}/zones/land_use
    suffixes: [.gpkg, .shp, .geojson]
    if_exists: true
  land_use.name_field:
    doc: The attribute that names the use of each polygon
    label: {en: Land use attribute, fa: فیلد کاربری}
  land_use.codes:
    doc: "The pixel value of each use, as {rangeland: 1, orchard: 2}"
    label: {en: Land use codes, fa: کدهای کاربری}
    type: map
  swat.path:
    doc: Table of date and et, the basin's ET in mm by SWAT or another model
    label: {en: SWAT series, fa: سری SWAT}
    type: path
    default: ${data_dir}/swat
    suffixes: [.csv, .xlsx, .tsv, .txt]
    if_exists: true
  swat.step:
    doc: What each row of that table covers
    label: {en: Time step of the SWAT series, fa: گام زمانی سری SWAT}
    default: jalali_month
    choices: [jalali_month, month, date]
  compare.sebal:
    doc: Run SEBAL on the same images too
    label: {en: Compare with SEBAL, fa: مقایسه با SEBAL}
    default: true

variants:
  sebal: {model: sebal}
  by_evaporative_fraction: {time.fraction: evaporative}
  by_reference_fraction: {time.fraction: reference}

nodes:
  overpass_share: {doc: "Always kept, so that both scalings come from one pass over the images", expr: evaporative_fraction}

  # Days
  day_summary: {op: zonal.summary, values: runs.et, zones: study_area}
  basin_et_daily: {doc: Mean ET of the clear part of the basin, unit: mm, expr: day_summary.mean}
  runs_eto: {doc: Short reference ET on the day of each overpass, unit: mm, op: time.on, values: eto_daily, date: runs.date}

  # Months
  month_summary: {op: zonal.summary, values: {et: et_monthly, observed: et_source == 1}, zones: study_area}
  basin_et:
    doc: Actual ET of the basin
    unit: mm
    expr: only(month_summary.et.mean, month_summary.et.valid_share >= coverage.minimum)
    ref: majidi_2020
    expect:
      - {that: not is_missing(basin_et), otherwise: basin_month_withheld}
  months_with_et:
    expr: count(basin_et, over=jalali_month)
    require:
      - that: months_with_et > 0
        otherwise: No month has ET for the basin. Check that the images cover it, and the period.
  rain_summary: {op: zonal.summary, values: rain_by_jalali_month, zones: study_area}
  basin_rain:
    doc: Precipitation on the basin
    unit: mm
    expr: only(rain_summary.mean, rain_summary.valid_share >= coverage.minimum)
    expect:
      - {that: not is_missing(basin_rain), otherwise: month_without_rain}
  basin_eto: &by_month
    {doc: Short reference ET, unit: mm, op: time.aggregate, values: "max(eto_daily, 0)", to: jalali_month, ref: allen_1998}
  basin_temperature: {<<: *by_month, doc: Mean air temperature, unit: degC, values: daily_temperature_mean, how: mean}
  wet_surplus:
    doc: Rain beyond ET, which runs off or soaks in
    unit: mm
    expr: max(basin_rain - basin_et, 0)
    ref: majidi_2020
  dry_draw:
    doc: ET beyond rain, which comes from groundwater, and from what soil and reservoirs kept of the surplus
    unit: mm
    expr: max(basin_et - basin_rain, 0)
    ref: majidi_2020

  # For comparison
  sebal_et: {doc: Actual ET by SEBAL, unit: mm, expr: basin_et@sebal}
  evaporative_et: {doc: "The paper's scaling: evaporative fraction times tall reference ET", unit: mm, expr: basin_et@by_evaporative_fraction}
  reference_scaled_et: {doc: "The day's ET, scaled by tall reference ET", unit: mm, expr: basin_et@by_reference_fraction}
  swat_table:
    switch: swat.step
    cases:
      jalali_month: &swat {source: table.read, path: "${swat.path}", index: {jalali_month: date}, values: [et], to: {et: mm}}
      month: {<<: *swat, index: {month: date}}
      date: {<<: *swat, index: {date: date}}
  swat_recorded: {unit: mm, expr: swat_table.et, valid: [0, 700]}
  swat_months:
    doc: A Gregorian month is shared evenly among its days
    switch: swat.step
    cases:
      jalali_month: swat_recorded
      month: {op: time.convert, values: swat_recorded, to: jalali_month}
      date: {op: time.aggregate, values: swat_recorded, to: jalali_month}
  swat_et:
    doc: Actual ET by SWAT
    unit: mm
    switch: swat.path
    cases:
      unset: missing * study_months
      given:
        op: time.repeat
        values: swat_months
        over: study_months
        early: true
        expect: [{that: not is_missing(swat_et), otherwise: swat_month}]
  compared_sebal_et: {unit: mm, switch: compare.sebal, cases: {true: sebal_et, false: missing * study_months}}
  against_sebal: {op: statistics.scores, values: basin_et, observed: sebal_et, over: jalali_month}
  against_swat: {op: statistics.scores, values: basin_et, observed: swat_et, over: jalali_month}

  # Seasons and years. One that lacks a month is missing.
  season_et: &season {unit: mm, op: time.aggregate, values: basin_et, to: jalali_season}
  season_rain: {<<: *season, values: basin_rain}
  season_eto: {<<: *season, values: basin_eto}
  season_surplus: {<<: *season, values: wet_surplus}
  season_draw: {<<: *season, values: dry_draw}
  year_et: &year {unit: mm, op: time.aggregate, values: basin_et, to: jalali_water_year}
  year_rain: {<<: *year, values: basin_rain}
  year_eto: {<<: *year, values: basin_eto}
  year_surplus: {<<: *year, values: wet_surplus}
  year_draw: {<<: *year, values: dry_draw}
  period_et: {unit: mm, expr: "sum(basin_et, over=jalali_month)"}
  period_sebal_et: {unit: mm, expr: "sum(sebal_et, over=jalali_month)"}
  period_swat_et: {unit: mm, expr: "sum(swat_et, over=jalali_month)"}
  period_evaporative_et: {unit: mm, expr: "sum(evaporative_et, over=jalali_month)"}
  period_reference_scaled_et: {unit: mm, expr: "sum(reference_scaled_et, over=jalali_month)"}
  et_total: {doc: Actual ET of the whole study, unit: mm, expr: "sum(et_monthly, over=jalali_month)"}

  # Land use
  land_use_zones: {source: vector.zones, path: "${land_use.path}", name_field: "${land_use.name_field}", dim: land_use}
  land_use_map: {source: raster.read, path: "${land_use.path}", grid: grid}
  land_use_codes: {op: labels.stack, dim: land_use, values: "${land_use.codes}"}
  basin_share: {op: zonal.mask, zones: study_area, grid: grid}
  land_use_summary:
    switch: land_use.codes
    cases:
      unset: &by_use {op: zonal.summary, values: {et: et_total, has_et: not is_missing(et_total)}, zones: land_use_zones, weight: basin_share}
      given: {<<: *by_use, zones: study_area, weight: "first_valid(land_use_map == land_use_codes, 0)"}
  land_use_area: {doc: Area within the basin, unit: km2, expr: land_use_summary.area / 1e6}
  classified_area:
    unit: km2
    expr: sum(first_valid(land_use_area, 0), over=land_use)
    expect:
      - {that: 0.95 < classified_area / basin_area < 1.05, otherwise: land_use_area}
  land_use_et:
    doc: Actual ET of the whole study
    unit: mm
    expr: only(land_use_summary.et.mean, land_use_summary.has_et.mean >= coverage.minimum and classified_area > 0)
