# The monthly water balance of a closed basin with a terminal lake.
# A study supplies, by month: basin_rain, basin_et (over land) and lake_evaporation in mm, and lake_area in km2.
# It also supplies basin_area in km2. A millimetre over a square kilometre is a thousandth of a million m3 (hm3).
# For a basin with no lake, set lake_area to 0 and lake_evaporation to broadcast(0, basin_rain).
include: [known_gaps, calendar]

node_units: {basin_rain: mm, basin_et: mm, lake_evaporation: mm, lake_area: km2, basin_area: km2}

nodes:
  annual_observed: {doc: Share of the water year's ET that images saw. A study of imagery replaces it, unit: "1", expr: missing}
  land_area:
    doc: Area of the basin outside the lake
    unit: km2
    expr: basin_area - lake_area
    ref: saghafian_2020
  basin_rain_volume:
    doc: Precipitation on the whole basin, lake included
    unit: hm3
    expr: basin_rain * basin_area / 1000
    ref: saghafian_2020
  basin_et_volume:
    doc: Evapotranspiration from the land
    unit: hm3
    expr: basin_et * land_area / 1000
    ref: saghafian_2020
  lake_evaporation_volume:
    doc: Evaporation from the lake
    unit: hm3
    expr: lake_evaporation * lake_area / 1000
    ref: saghafian_2020
  storage_change:
    doc: Change of all the water stored in the basin, which has no outflow
    unit: hm3
    expr: basin_rain_volume - lake_evaporation_volume - basin_et_volume
    ref: saghafian_2020
    expect:
      - {that: not is_missing(storage_change) or terms_warn, otherwise: missing_balance_term}

  annual_balance_months:
    doc: Months of the water year that have every term of the balance
    op: time.aggregate
    values: storage_change
    to: ${period.years}
    how: count
    expect:
      - {that: annual_listed_months == 12 or not has_rain, otherwise: partial_water_year}
  annual_listed_months:
    {doc: Months of the water year that the study has, unit: "1", op: time.aggregate, values: is_missing(storage_change), to: "${period.years}", how: count}
  annual_basin_rain_volume:
    {doc: Precipitation of the water year, unit: hm3, op: time.aggregate, values: basin_rain_volume, to: "${period.years}"}
  annual_basin_et_volume:
    {doc: Evapotranspiration of the water year, unit: hm3, op: time.aggregate, values: basin_et_volume, to: "${period.years}"}
  annual_lake_evaporation_volume:
    doc: Evaporation from the lake in the water year
    unit: hm3
    op: time.aggregate
    values: lake_evaporation_volume
    to: ${period.years}
  annual_storage_change:
    {doc: Storage change of the water year, unit: hm3, op: time.aggregate, values: storage_change, to: "${period.years}"}
  annual_storage_margin: {doc: Half-width of its 90% band. A study of imagery replaces it, unit: hm3, expr: missing}
  is_direction_settled:
    doc: Whether the band, if there is one, lies on one side of zero
    unit: "1"
    expr: first_valid(abs(annual_storage_change) > annual_storage_margin, 1)
