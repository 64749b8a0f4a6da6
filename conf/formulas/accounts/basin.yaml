# A closed basin from imagery: the depths and areas that formulas/accounts/balance and formulas/accounts/irrigation account for.
# The lake's evaporation comes from formulas/lake/lake.
include: [formulas/lake/shore, basin_outline, formulas/weather/rain, crops, reference_product]

parameters:
  plains.path:
    doc: Outlines of the irrigated plains
    label: {en: Plains, fa: دشت‌ها}
    type: path
    default: ${data_dir}/zones/plains
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    required: true
  plains.name_field:
    doc: The attribute that names each plain
    label: {en: Name attribute of the plains, fa: فیلد نام دشت‌ها}

nodes:
  plains: {source: vector.zones, path: "${plains.path}", name_field: "${plains.name_field}", dim: plain}
  substitute_et:
    unit: mm
    switch: wapor.path
    cases: {given: reference_product_et, unset: missing * study_months}

  # Lake
  daily_lake_area: {unit: km2, op: time.repeat, values: lake_area_table.area, over: study_days}
  lake_area:
    doc: Area of the lake
    unit: km2
    switch: lake.area.path
    cases:
      given: {op: time.aggregate, values: daily_lake_area, to: "${period.months}", how: mean, of: listed}
      unset: {switch: lake.path, cases: {given: imaged_lake_area, unset: "broadcast(0, study_months)"}}

  # Basin
  basin_land:
    doc: Means over the land of the basin
    op: zonal.summary
    zones: study_area
    weight: 1 - is_lake
    <<: &sources {values: {et: et_monthly}, classes: et_source, codes: {observed: 1, in_time: 2, in_space: 3, substituted: 4}}
  basin_et:
    doc: Actual ET of the land
    unit: mm
    expr: only(basin_land.et.mean, basin_land.et.valid_share >= coverage.minimum)
    expect:
      - that: basin_land.et.valid_share >= coverage.minimum
        otherwise: basin_et_withheld
  basin_rain_maps: {unit: mm, switch: period.months, cases: {month: rain_monthly, jalali_month: rain_by_jalali_month}}
  basin_rain_summary: {op: zonal.summary, values: basin_rain_maps, zones: study_area}
  basin_rain:
    doc: Precipitation on the basin
    unit: mm
    expr: only(basin_rain_summary.mean, basin_rain_summary.valid_share >= coverage.minimum)
    expect:
      - that: basin_rain_summary.valid_share >= coverage.minimum or not has_rain
        otherwise: basin_rain_withheld
  et_with_lake:
    doc: Actual ET of the land, and the lake's evaporation as the balance has it
    unit: mm
    standard_name: lwe_thickness_of_water_evaporation_amount
    switch: lake.path
    cases: {given: "where(first_valid(is_lake, 0), lake_evaporation, et_monthly)", unset: et_monthly}

  # Plains
  plain_land: {doc: Means over each plain, op: zonal.summary, zones: plains, <<: *sources}
  basin_and_plains: {op: labels.join, dim: plain, to: zone, values: {basin: basin_land, plains: plain_land}}
  et_by_jalali_month:
    doc: Each month's ET is shared among its days by their reference ET
    unit: mm
    op: time.convert
    values: et_monthly
    to: jalali_month
    by: study_etr
  et_jalali: {unit: mm, op: labels.where, values: et_by_jalali_month, condition: irrigation_months}
  rain_jalali: {unit: mm, op: labels.where, values: rain_by_jalali_month, condition: irrigation_months}
  et_yearly: {doc: Actual evapotranspiration of each water year, unit: mm, op: time.aggregate, values: "only(et_monthly, not is_lake)", to: "${period.years}"}
