# In place of a station: the weather of each of the `study_days`, as a mean over `study_area`.
include: [weather_product, reference_et]

nodes:
  weather_area: {doc: The land over which the weather is averaged, expr: study_area}
  latest_day: {source: gridded.last_day, files: weather_files, variable: air_temperature, spare_days: 1}
  study_weather_files:
    source: weather.of_days
    files: weather_files
    variables: [air_temperature, vapour_pressure, pressure, wind_speed, radiation]
    days: study_days
    grid: weather_area
  study_weather_numbers: {source: weather.load, selection: study_weather_files}
  study_weather: {doc: The time steps of every day, source: weather.read, selection: study_weather_numbers}
  cell_daily_temperature_min: {expr: "min(study_weather.air_temperature, over=step)"}
  cell_daily_temperature_max: {expr: "max(study_weather.air_temperature, over=step)"}
  area_weather:
    doc: Means over the study area
    op: zonal.summary
    zones: weather_area
    values:
      temperature_min: cell_daily_temperature_min
      temperature_max: cell_daily_temperature_max
      temperature: study_weather.air_temperature
      vapour_pressure: study_weather.vapour_pressure
      pressure: study_weather.pressure
      wind: wind_at_2m(study_weather.wind_speed, weather_product.constants.wind_height)
      radiation: max(study_weather.radiation, 0)
      latitude: study_weather.latitude
      longitude: study_weather.longitude

  site_latitude: {unit: degree, expr: area_weather.latitude.mean}
  site_longitude: {unit: degree, expr: area_weather.longitude.mean}
  site_elevation:
    doc: Mean elevation of the weather's cells
    unit: m
    expr: mean(elevation_at(daily_pressure), over=date)
  daily_temperature_min: {doc: Lowest air temperature of the time steps, unit: degC, expr: area_weather.temperature_min.mean}
  daily_temperature_max: {doc: Highest air temperature of the time steps, unit: degC, expr: area_weather.temperature_max.mean}
  daily_temperature_mean:
    doc: Mean air temperature
    unit: degC
    expr: mean(area_weather.temperature.mean, over=step)
  daily_vapour_pressure:
    doc: Actual vapour pressure
    unit: kPa
    expr: mean(area_weather.vapour_pressure.mean, over=step)
  daily_pressure: {doc: Air pressure, unit: kPa, expr: "mean(area_weather.pressure.mean, over=step)"}
  daily_wind_2m: {doc: Mean wind at 2 m, unit: m s-1, expr: "mean(area_weather.wind.mean, over=step)"}
  daily_radiation: {doc: Mean solar radiation, unit: W m-2, expr: "mean(area_weather.radiation.mean, over=step)"}
  known_etr: {doc: The reference ET that dries the hot anchor after rain, unit: mm, expr: etr_daily}
