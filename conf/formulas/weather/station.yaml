# Weather from a station's files: site_*, daily_* along `date`, and hourly reference ET along `time`.
include: [air, sun, reference_et, station_files, station_site]

parameters:
  station.longest_gap_days:
    doc: Longest gap in a daily series that is filled. Rain is never filled
    label: {en: Longest filled gap in days, fa: بلندترین خلأ روزانه که پر می‌شود}
    type: integer
    default: 2
    unit: day
    valid: [0, 31]
  station.angstrom_a:
    doc: Share of the top-of-atmosphere radiation that arrives on a day without sunshine
    label: {en: Angstrom a, fa: ضریب a آنگستروم}
    default: 0.25
    valid: [0, 0.6]
  station.angstrom_b:
    doc: Further share that arrives on a day of full sunshine
    label: {en: Angstrom b, fa: ضریب b آنگستروم}
    default: 0.5
    valid: [0.1, 0.9]
  station.dew_point_depression:
    doc: If set, a day without humidity has its dew point this far below its lowest temperature (0 if humid, 2 if arid)
    label: {en: Dew point below the minimum, fa: اختلاف نقطه شبنم با دمای کمینه}
    unit: K
    valid: [0, 10]
  station.hargreaves:
    doc: If set, a day without radiation or sunshine gets it from its range of temperature (0.16 inland, 0.19 by the sea)
    label: {en: Hargreaves coefficient, fa: ضریب هارگریوز}
    valid: [0.1, 0.25]
  station.assumed_wind:
    doc: If set, the wind at 2 m on a day without one (2 is the world's mean)
    label: {en: Assumed wind, fa: باد فرضی}
    unit: m s-1
    valid: [0.5, 10]
  reference_et.carry_cloudiness:
    doc: Hours of low sun keep the cloudiness of the last hour of high sun. Otherwise they count as clear
    label: {en: Cloudiness carried through the night, fa: ادامه ابرناکی در شب}
    default: false

nodes:
  site_latitude: {unit: degree, expr: "first_valid(station.latitude, station_record.stated.latitude)"}
  station_longitude:
    doc: Missing if it is neither set nor stated, as a daily file needs none
    unit: degree
    expr: first_valid(station.longitude, station_record.stated.longitude)
  site_longitude:
    unit: degree
    expr: station_longitude
    require: [{that: not is_missing(station_longitude), otherwise: "station.longitude is not set. Give it in degrees east."}]
  site_elevation:
    unit: m
    expr: first_valid(station.elevation, station_record.stated.elevation)
    early: true
    require:
      - that: not is_missing(site_elevation)
        otherwise: station.elevation is not set, and the station's file does not state it. Give it in metres above the sea.
  station_wind_height:
    doc: Height at which the wind is measured
    unit: m
    expr: first_valid(station.wind_height, station_record.stated.wind_height, 2)
    expect:
      - that: not is_missing(first_valid(station.wind_height, station_record.stated.wind_height))
        otherwise: wind_height

  # Days, from the readings
  reading_temperature:
    doc: Air temperature of each reading, or else the middle of its step's extremes
    unit: degC
    expr: >
      first_valid(station_record.readings.air_temperature,
      (station_record.readings.air_temperature_min + station_record.readings.air_temperature_max) / 2)
  reading_vapour_pressure:
    unit: kPa
    expr: >
      first_valid(station_record.readings.vapour_pressure, saturation_pressure(station_record.readings.dew_point),
      saturation_pressure(reading_temperature) * station_record.readings.relative_humidity / 100)
    ref: asce_2005
  readings_lowest:
    {op: readings.daily, over: station_record.days, how: min, values: "first_valid(min(station_record.readings.air_temperature_min,
     reading_temperature), reading_temperature, station_record.readings.air_temperature_min)"}
  readings_highest:
    {op: readings.daily, over: station_record.days, how: max, values: "first_valid(max(station_record.readings.air_temperature_max,
     reading_temperature), reading_temperature, station_record.readings.air_temperature_max)"}
  readings_temperature: {op: readings.daily, over: station_record.days, values: reading_temperature}
  readings_vapour_pressure: {op: readings.daily, over: station_record.days, values: reading_vapour_pressure}
  readings_humidity: {op: readings.daily, over: station_record.days, values: station_record.readings.relative_humidity}
  readings_wind: {op: readings.daily, over: station_record.days, values: station_record.readings.wind_speed}
  readings_radiation: {op: readings.daily, over: station_record.days, values: station_record.readings.solar_radiation}
  readings_pressure: {op: readings.daily, over: station_record.days, values: station_record.readings.pressure}
  readings_sunshine: {op: readings.daily, over: station_record.days, how: sum, values: station_record.readings.sunshine}
  readings_rain: {op: readings.daily, over: station_record.days, how: sum, values: station_record.readings.precipitation}

  # Days as measured. What the station reports for a day comes before the sum of its readings.
  measured_temperature_min: {unit: degC, expr: "first_valid(station_record.reported.air_temperature_min, readings_lowest)"}
  measured_temperature_max: {unit: degC, expr: "first_valid(station_record.reported.air_temperature_max, readings_highest)"}
  measured_temperature_mean:
    unit: degC
    expr: >
      first_valid(station_record.reported.air_temperature, readings_temperature,
      (measured_temperature_min + measured_temperature_max) / 2)
  measured_vapour_pressure:
    doc: From the best measure of humidity that the day has
    unit: kPa
    expr: >
      first_valid(station_record.reported.vapour_pressure, readings_vapour_pressure,
      saturation_pressure(station_record.reported.dew_point),
      (saturation_pressure(measured_temperature_min) * station_record.reported.relative_humidity_max
      + saturation_pressure(measured_temperature_max) * station_record.reported.relative_humidity_min) / 200,
      saturation_pressure(measured_temperature_min) * station_record.reported.relative_humidity_max / 100,
      saturation_pressure(measured_temperature_max) * station_record.reported.relative_humidity_min / 100,
      saturation_pressure(measured_temperature_mean) * station_record.reported.relative_humidity / 100)
    ref: asce_2005
  measured_wind: {unit: m s-1, expr: "first_valid(station_record.reported.wind_speed, readings_wind)"}
  measured_radiation: {unit: W m-2, expr: "first_valid(station_record.reported.solar_radiation, readings_radiation)"}
  measured_sunshine: {unit: h, expr: "first_valid(station_record.reported.sunshine, readings_sunshine)"}
  measured_pressure: {unit: kPa, expr: "first_valid(station_record.reported.pressure, readings_pressure)"}
  station_calendar: {op: time.calendar, of: station_record.days}
  measured_sunshine_fraction:
    doc: Sunshine as a share of the daylight, and 0 in the polar night
    unit: "1"
    expr: where(station_daylight > 0, min(measured_sunshine / station_daylight, 1), 0)
  station_daylight: {unit: h, expr: "24 / pi * sunset_angle(station_calendar.day_of_year, site_latitude)"}
  station_top_radiation: {unit: W m-2, expr: "daily_top_radiation(station_calendar.day_of_year, site_latitude)"}
  sunshine_clearness:
    doc: Share of the top-of-atmosphere radiation that arrives, by the sunshine
    unit: "1"
    expr: station.angstrom_a + station.angstrom_b * measured_sunshine_fraction
    ref: allen_1998

  station_day:
    doc: The days with their short gaps filled. A field is missing throughout if the station lacks it
    op: readings.fill_days
    longest_gap: ${station.longest_gap_days}
    flags: station_record.flags
    values:
      temperature_min: measured_temperature_min
      temperature_max: measured_temperature_max
      temperature_mean: measured_temperature_mean
      vapour_pressure: measured_vapour_pressure
      wind: measured_wind
      sunshine_fraction: measured_sunshine_fraction
      radiation: first_valid(measured_radiation, sunshine_clearness * station_top_radiation)
    ref: allen_1998
    expect:
      - {that: station_distance <= station.far_km, otherwise: station_far}
      - that: >
          first_valid(station_seasons.range, 0) < 8 + 1.2 * abs(site_latitude) and first_valid(station_seasons.warming, 0) > -6
          and (first_valid(station_seasons.winter_light, 1) > 0.65 or abs(site_latitude) > 30)
        otherwise: seasons
      - {that: radiation_against_sunshine.months == 0, otherwise: radiation_against_sunshine}
  days_with_temperature: {expr: "count(station_day.temperature_min + station_day.temperature_max, over=date)"}
  days_with_humidity: {expr: "count(station_day.vapour_pressure, over=date)"}
  days_with_wind: {expr: "count(station_day.wind, over=date)"}
  days_with_radiation: {expr: "count(station_day.radiation, over=date)"}
  station_day_count: {expr: "sum(station_record.days, over=date)"}
  station_mean_wind: {expr: "mean(station_day.wind, over=date, coverage=0)"}
  pressure_excess:
    doc: Mean of the measured pressure less that of the standard atmosphere at the station
    unit: kPa
    expr: mean(measured_pressure - pressure_at(site_elevation), over=date, coverage=0)

  # The names that other files use
  daily_temperature_min: {doc: Lowest air temperature, unit: degC, expr: station_day.temperature_min}
  daily_temperature_max:
    doc: Highest air temperature
    unit: degC
    expr: station_day.temperature_max
    require:
      - that: days_with_temperature > 0
        otherwise: >
          {station_record.name} runs {station_record.span}, and gives no day's lowest and highest temperature. It needs
          air_temperature_min and air_temperature_max, or air_temperature through a whole day. Name them in
          station.columns. Its columns are: {station_record.headers}.
  daily_temperature_mean: {doc: Mean air temperature, unit: degC, expr: station_day.temperature_mean}
  daily_vapour_pressure:
    doc: Actual vapour pressure
    unit: kPa
    expr: first_valid(station_day.vapour_pressure, saturation_pressure(daily_temperature_min - station.dew_point_depression))
    ref: allen_1998
    require:
      - that: days_with_humidity > 0 or days_with_temperature == 0 or not is_missing(station.dew_point_depression)
        otherwise: >
          {station_record.name} gives no day's humidity. Name dew_point or relative_humidity in station.columns, add a
          file as station.second.path, or estimate it with station.dew_point_depression=2. Its columns are:
          {station_record.headers}.
    expect:
      - that: days_with_humidity == station_day_count or is_missing(station.dew_point_depression)
        otherwise: estimated_humidity
  daily_humidity:
    doc: Mean relative humidity
    unit: "%"
    expr: >
      first_valid(station_record.reported.relative_humidity, readings_humidity,
      (station_record.reported.relative_humidity_min + station_record.reported.relative_humidity_max) / 2,
      min(100 * station_day.vapour_pressure / saturation_pressure(station_day.temperature_mean), 100))
  daily_wind_2m:
    doc: Mean wind at 2 m
    unit: m s-1
    expr: first_valid(wind_at_2m(station_day.wind, station_wind_height), station.assumed_wind)
    ref: allen_1998
    require:
      - that: days_with_wind > 0 or days_with_temperature == 0 or not is_missing(station.assumed_wind)
        otherwise: >
          {station_record.name} gives no day's wind. Name wind_speed in station.columns, or assume one with
          station.assumed_wind=2. Its columns are: {station_record.headers}.
    expect:
      - {that: days_with_wind == station_day_count or is_missing(station.assumed_wind), otherwise: assumed_wind}
      - that: wind_at_2m(station_mean_wind, station_wind_height) < 5.5 or station_record.has_providers_wind
        otherwise: strong_wind
  daily_sunshine_fraction: {doc: Sunshine as a share of the daylight, expr: station_day.sunshine_fraction}
  daily_radiation:
    doc: Solar radiation on level ground, as measured or else from sunshine
    unit: W m-2
    expr: >
      first_valid(station_day.radiation, station_top_radiation
      * min(station.hargreaves * sqrt(daily_temperature_max - daily_temperature_min), clear_sky_share(site_elevation)))
    ref: allen_1998
    require:
      - that: days_with_radiation > 0 or days_with_temperature == 0 or not is_missing(station.hargreaves)
        otherwise: >
          {station_record.name} gives no day's radiation. Name solar_radiation or sunshine in station.columns, add a file
          as station.second.path, or estimate it with station.hargreaves=0.16. Its columns are: {station_record.headers}.
    expect:
      - that: days_with_radiation == station_day_count or is_missing(station.hargreaves)
        otherwise: estimated_radiation
  daily_rain: {doc: Precipitation, unit: mm, expr: "first_valid(station_record.reported.precipitation, readings_rain)"}
  known_station_rain: {doc: The rain that wets the hot anchor, unit: mm, expr: daily_rain}
  latest_day: {doc: The last day that has a reference ET, op: time.last, values: etr_daily}
  known_etr: {doc: The reference ET that dries it, unit: mm, expr: etr_daily}
  daily_pressure:
    doc: Air pressure at the station, as measured or else from its elevation
    unit: kPa
    expr: first_valid(only(measured_pressure, abs(pressure_excess) < 3), pressure_at(site_elevation))
    ref: allen_1998
    expect:
      - {that: abs(pressure_excess) < 3, otherwise: odd_pressure}

  # Hours
  station_hour:
    doc: Means of the readings over each hour. There are none if the readings are further apart
    op: readings.hourly
    over: station_record.days
    values:
      temperature: reading_temperature
      vapour_pressure: reading_vapour_pressure
      wind: station_record.readings.wind_speed
      radiation: station_record.readings.solar_radiation
  hourly_angle: hour_angle(station_hour.day_of_year, station_hour.utc_hour, first_valid(station_longitude, 0))
  high_sun_cloudiness:
    doc: Cloudiness of the hours that start with the sun 0.3 rad high or more
    expr: >
      only(cloudiness(station_hour.radiation,
      clear_sky_share(site_elevation) * hourly_top_radiation(station_hour.day_of_year, site_latitude, hourly_angle)),
      sun_up(station_hour.day_of_year, site_latitude, hourly_angle - pi / 24) >= sin(0.3))
    ref: asce_2005
  low_sun_cloudiness:
    switch: reference_et.carry_cloudiness
    cases:
      true: {op: readings.carry, values: high_sun_cloudiness, longest: 24}
      false: 1
  hourly_reference_net_radiation:
    unit: W m-2
    expr: >
      hourly_net_radiation(station_hour.temperature, station_hour.vapour_pressure, station_hour.radiation,
      first_valid(high_sun_cloudiness, low_sun_cloudiness, 1))
  eto_hourly:
    doc: Reference ET of short grass in each hour
    unit: mm
    expr: >
      hourly_eto(hourly_reference_net_radiation, station_hour.temperature, station_hour.vapour_pressure,
      wind_at_2m(station_hour.wind, station_wind_height), site_elevation)
    ref: asce_2005
  etr_hourly:
    doc: Reference ET of tall alfalfa in each hour
    unit: mm
    expr: >
      hourly_etr(hourly_reference_net_radiation, station_hour.temperature, station_hour.vapour_pressure,
      wind_at_2m(station_hour.wind, station_wind_height), site_elevation)
    ref: asce_2005
