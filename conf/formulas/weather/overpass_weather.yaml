# The station's weather at the instant of the node `overpass`, and on its day.
include: [station]

references:
  parton_1981: Parton and Logan (1981). A model for diurnal variation in soil and air temperature. Agricultural Meteorology 23. doi 10.1016/0002-1571(81)90105-9.
  collares_1979: Collares-Pereira and Rabl (1979). The average distribution of solar radiation. Solar Energy 22(2). doi 10.1016/0038-092X(79)90100-2.

nodes:
  wind_height: {doc: Height of overpass_wind, unit: m, expr: station_wind_height}
  overpass_clock: {op: readings.clock_text, time: overpass.time}
  overpass_hour_angle: hour_angle(overpass.day_of_year, overpass.utc_hour, site_longitude)
  overpass_sunset_angle: sunset_angle(overpass.day_of_year, site_latitude)
  station_overpass_top_radiation:
    doc: Radiation on level ground at the top of the atmosphere
    unit: W m-2
    expr: 1367 * inverse_distance(overpass.day_of_year) * max(sun_up(overpass.day_of_year, site_latitude, overpass_hour_angle), 0)

  overpass_distance:
    doc: Distance from the station to the image
    unit: km
    op: site.distance
    latitude: site_latitude
    longitude: station_longitude
    area: overpass
    require:
      - that: first_valid(overpass_distance, 0) <= station.farthest_km
        otherwise: station_elsewhere

  # The day
  day_measured_temperature: {op: time.on, values: measured_temperature_min + measured_temperature_max, date: overpass.date}
  day_filled_values: {op: time.on, values: station_day.filled, date: overpass.date}
  day_is_measured:
    doc: 1, or the overpass is refused
    expr: not is_missing(day_measured_temperature)
    require:
      - {that: day_is_measured, otherwise: no_overpass_temperature}
    expect:
      - {that: overpass_distance <= station.far_km, otherwise: station_far_from_image}
      - {that: day_filled_values == 0, otherwise: filled_overpass_day}
  day_temperature_min: {op: time.on, unit: degC, values: daily_temperature_min, date: overpass.date}
  day_temperature_max: {op: time.on, unit: degC, values: daily_temperature_max, date: overpass.date}
  day_air_temperature:
    doc: Mean air temperature of the overpass day
    unit: degC
    op: time.on
    values: day_is_measured * daily_temperature_mean
    date: overpass.date
  day_saturation_pressure:
    doc: Saturation pressure of the overpass day
    unit: kPa
    op: time.on
    values: day_is_measured * daily_saturation_pressure
    date: overpass.date
  day_vapour_pressure:
    doc: Vapour pressure of the overpass day
    unit: kPa
    op: time.on
    values: day_is_measured * daily_vapour_pressure
    date: overpass.date
    require:
      - that: day_vapour_pressure >= 0
        otherwise: no_overpass_humidity
  day_wind_2m:
    doc: Mean wind of the overpass day, at 2 m
    unit: m s-1
    op: time.on
    values: day_is_measured * daily_wind_2m
    date: overpass.date
    require:
      - that: day_wind_2m >= 0
        otherwise: no_overpass_wind
  day_radiation:
    doc: Mean solar radiation of the overpass day
    unit: W m-2
    op: time.on
    values: day_is_measured * daily_radiation
    date: overpass.date
    require:
      - that: day_radiation >= 0
        otherwise: no_overpass_radiation
  day_has_weather: not is_missing(day_vapour_pressure + day_wind_2m + day_radiation)
  day_etr: {doc: Tall reference ET of the overpass day, unit: mm, op: time.on, values: day_has_weather * etr_daily, date: overpass.date}
  day_eto: {doc: Short reference ET of the overpass day, unit: mm, op: time.on, values: day_has_weather * eto_daily, date: overpass.date}

  # The instant, between the readings before and after it
  read_air_temperature: {op: readings.at, values: reading_temperature, time: overpass.time}
  read_vapour_pressure: {op: readings.at, values: reading_vapour_pressure, time: overpass.time}
  read_wind: {op: readings.at, values: station_record.readings.wind_speed, time: overpass.time}
  read_radiation: {op: readings.at, values: station_record.readings.solar_radiation, time: overpass.time}
  read_clearness:
    doc: Radiation as a share of that at the top of the atmosphere. Over long steps it runs straighter than radiation does
    op: readings.at
    values: station_record.readings.solar_radiation / station_record.readings.sun
    time: overpass.time

  # The instant, from the day
  modelled_air_temperature:
    doc: A sine from the lowest temperature, 0.17 h before sunrise, to the highest, 1.69 h after noon
    unit: degC
    expr: >
      day_temperature_min + (day_temperature_max - day_temperature_min)
      * sin(pi * max(12 / pi * (overpass_hour_angle + overpass_sunset_angle) + 0.17, 0) / (24 / pi * overpass_sunset_angle + 2 * 1.86))
    ref: parton_1981
  modelled_radiation:
    doc: The day's radiation, shared out as that at the top of the atmosphere, with more of it near noon
    unit: W m-2
    expr: >
      day_radiation * station_overpass_top_radiation / daily_top_radiation(overpass.day_of_year, site_latitude)
      * (0.409 + 0.5016 * sin(overpass_sunset_angle - pi / 3)
      + (0.6609 - 0.4767 * sin(overpass_sunset_angle - pi / 3)) * cos(overpass_hour_angle))
    ref: collares_1979
  station_is_coarse:
    doc: 1 if the readings are over an hour apart. It holds for every overpass, and so is said once
    unit: "1"
    expr: station_record.step_hours > 1
    expect:
      - {that: not station_is_coarse, otherwise: coarse_station}
  overpass_is_estimated:
    doc: 1 if the station lacks readings within an hour of each other on both sides of the overpass
    expr: >
      day_is_measured * (station_is_coarse
      or is_missing(read_air_temperature + read_vapour_pressure + read_wind + read_radiation))
    expect:
      - {that: station_is_coarse or not overpass_is_estimated, otherwise: coarse_overpass}

  overpass_air_temperature:
    doc: Air temperature at the overpass
    unit: degC
    expr: first_valid(read_air_temperature, only(modelled_air_temperature, overpass_is_estimated))
  overpass_vapour_pressure:
    doc: Vapour pressure at the overpass. Without readings it is the day's, which varies little
    unit: kPa
    expr: first_valid(read_vapour_pressure, only(day_vapour_pressure, overpass_is_estimated))
  overpass_wind:
    doc: Wind at the overpass, at wind_height. Without readings it is the day's mean
    unit: m s-1
    expr: first_valid(read_wind, only(day_wind_2m / wind_at_2m(1, wind_height), overpass_is_estimated))
  overpass_radiation:
    doc: Solar radiation on level ground at the overpass
    unit: W m-2
    expr: >
      first_valid(where(station_record.step_hours > 1, read_clearness * station_overpass_top_radiation, read_radiation),
      only(min(modelled_radiation, 0.9 * station_overpass_top_radiation), overpass_is_estimated))
  overpass_reference_net_radiation:
    unit: W m-2
    expr: >
      hourly_net_radiation(overpass_air_temperature, overpass_vapour_pressure, overpass_radiation, cloudiness(overpass_radiation,
      clear_sky_share(site_elevation) * hourly_top_radiation(overpass.day_of_year, site_latitude, overpass_hour_angle)))
  overpass_etr:
    doc: Tall reference ET of an hour with the weather of the overpass
    unit: mm h-1
    expr: >
      hourly_etr(overpass_reference_net_radiation, overpass_air_temperature, overpass_vapour_pressure,
      wind_at_2m(overpass_wind, wind_height), site_elevation)
    ref: asce_2005
