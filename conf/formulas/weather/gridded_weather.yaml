# Gridded weather at the instant of the node `overpass`, and on its day. `overpasses` is the list to check files for.
# All is computed on the product's own cells, at their own elevation, and only then spread over `grid`.
include: [weather_product, reference_et, formulas/energy/terrain]

parameters:
  weather.reference_et:
    doc: The reference ET of an overpass day comes from the weather's own cells, or from the study's daily series
    label: {en: Source of daily reference ET, fa: منبع تبخیر-تعرق مرجع روزانه}
    default: cells
    choices: [cells, series]

variants:
  cells:  # the daily formulas of formulas/weather/reference_et, for one day on every cell
    nodes:
      daily_calendar: overpass
      site_latitude: cell_weather.latitude
      site_elevation: cell_elevation
      daily_temperature_min: {unit: degC, expr: "min(cell_weather.air_temperature, over=step)"}
      daily_temperature_max: {unit: degC, expr: "max(cell_weather.air_temperature, over=step)"}
      daily_vapour_pressure: cell_day_vapour_pressure
      daily_radiation: cell_day_radiation
      daily_wind_2m: {unit: m s-1, expr: "mean(wind_at_2m(cell_weather.wind_speed, wind_height), over=step)"}

nodes:
  checked_weather_files:
    source: weather.check
    files: weather_files
    variables: &variables [air_temperature, vapour_pressure, pressure, wind_speed, radiation]
    overpasses: overpasses
    grid: grid
  overpass_weather_files:
    {source: weather.of_overpass, files: checked_weather_files, variables: *variables, overpass: overpass, grid: grid}
  overpass_weather_numbers: {source: weather.load, selection: overpass_weather_files}
  cell_weather: {doc: The time steps of the overpass day, source: weather.read, selection: overpass_weather_numbers}
  wind_height: {doc: Height of the product's wind, unit: m, expr: 1 * weather_product.constants.wind_height}
  cell_elevation:
    doc: Elevation of each cell, from its pressure
    unit: m
    expr: mean(elevation_at(cell_weather.pressure), over=step)
  cell_day_temperature: {unit: degC, expr: "mean(cell_weather.air_temperature, over=step)"}
  cell_day_vapour_pressure: {unit: kPa, expr: "mean(cell_weather.vapour_pressure, over=step)"}
  cell_day_radiation: {unit: W m-2, expr: "mean(max(cell_weather.radiation, 0), over=step)"}

  cell_hour_angle: hour_angle(overpass.day_of_year, overpass.utc_hour, cell_weather.longitude)
  cell_sunset_angle: sunset_angle(overpass.day_of_year, cell_weather.latitude)
  cell_clearness:
    doc: Radiation as a share of that at the top of the atmosphere, both as means over the time step that holds the overpass
    unit: "1"
    expr: >
      max(cell_weather.now.radiation, 0) * (cell_weather.now.end - cell_weather.now.start)
      / top_radiation_between(overpass.day_of_year, cell_weather.latitude,
      clip(cell_hour_angle + pi / 12 * (cell_weather.now.start - overpass.utc_hour), -cell_sunset_angle, cell_sunset_angle),
      clip(cell_hour_angle + pi / 12 * (cell_weather.now.end - overpass.utc_hour), -cell_sunset_angle, cell_sunset_angle))
  cell_radiation:
    doc: Radiation at the overpass, which follows the sun through its time step
    unit: W m-2
    expr: >
      cell_clearness * 1367 * inverse_distance(overpass.day_of_year)
      * max(sun_up(overpass.day_of_year, cell_weather.latitude, cell_hour_angle), 0)
  cell_reference_net_radiation:
    unit: W m-2
    expr: >
      hourly_net_radiation(cell_weather.now.air_temperature, cell_weather.now.vapour_pressure, cell_radiation,
      cloudiness(cell_clearness, clear_sky_share(cell_elevation)))
  cell_etr:
    unit: mm h-1
    expr: >
      hourly_etr(cell_reference_net_radiation, cell_weather.now.air_temperature, cell_weather.now.vapour_pressure,
      wind_at_2m(cell_weather.now.wind_speed, wind_height), cell_elevation)
    ref: asce_2005

  overpass_air_temperature:
    doc: Air temperature at the overpass
    unit: degC
    values: cell_weather.now.air_temperature
    <<: &spread {op: interpolate.smooth, grid: grid}
  weather_elevation: {doc: Elevation at which the weather holds, unit: m, values: cell_elevation, <<: *spread}
  overpass_vapour_pressure:
    {doc: Vapour pressure at the overpass, unit: kPa, values: cell_weather.now.vapour_pressure, <<: *spread}
  overpass_wind: {doc: "Wind at the overpass, at wind_height", unit: m s-1, values: cell_weather.now.wind_speed, <<: *spread}
  overpass_radiation: {doc: Solar radiation on level ground at the overpass, unit: W m-2, values: cell_radiation, <<: *spread}
  overpass_etr: {doc: Tall reference ET of an hour with the weather of the overpass, unit: mm h-1, values: cell_etr, <<: *spread}
  day_air_temperature: {doc: Mean air temperature of the overpass day, unit: degC, values: cell_day_temperature, <<: *spread}
  day_vapour_pressure: {doc: Vapour pressure of the overpass day, unit: kPa, values: cell_day_vapour_pressure, <<: *spread}
  day_saturation_pressure:
    {doc: Saturation pressure of the overpass day, unit: kPa, values: daily_saturation_pressure@cells, <<: *spread}
  day_radiation: {doc: Mean solar radiation of the overpass day, unit: W m-2, values: cell_day_radiation, <<: *spread}
  day_etr:
    doc: Tall reference ET of the overpass day
    unit: mm
    switch: weather.reference_et
    cases:
      cells: {values: etr_daily@cells, <<: *spread}
      series:
        op: time.on
        values: etr_daily
        date: overpass.date
        require: [{that: not is_missing(day_etr), otherwise: no_reference_et}]
  day_eto:
    doc: Short reference ET of the overpass day
    unit: mm
    switch: weather.reference_et
    cases:
      cells: {values: eto_daily@cells, <<: *spread}
      series:
        op: time.on
        values: eto_daily
        date: overpass.date
        require: [{that: not is_missing(day_eto), otherwise: no_reference_et}]
