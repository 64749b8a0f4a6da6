# The rows of a table in place of an image and a station. Each row is a clear pixel of level ground.
include: [formulas/weather/reference_et]

parameters:
  points.path:
    doc: Table with a row for each pixel and overpass
    label: {en: Table of points, fa: جدول نقاط}
    type: path
    required: true
  points.columns: {doc: The header of each field that the file names otherwise, type: map}
  points.units: {doc: "The unit of each field, if not the usual one or that in its header", type: map}
  points.missing: {doc: Further marks of a missing value, type: list, default: []}
  points.date_order: {doc: "The order of day and month, where no date settles it", choices: [dmy, mdy, ymd]}
  points.where: {doc: "The rows to read, as column: value", type: map}
  points.sheet: {doc: The sheet of a workbook, type: text}
  points.header_line: {doc: "The line of the headers, if it is not found", type: integer, valid: [1, 1000]}
  points.decimal: {doc: "The decimal mark, where the numbers leave it in doubt", choices: [".", ","]}
  points.name_field: {doc: Header of the column that names each row, type: text}
  points.wind_height:
    doc: Height of the wind above the ground
    label: {en: Height of the wind, fa: ارتفاع اندازه‌گیری باد}
    default: 2
    valid: [0.5, 2000]
    unit: m
  points.level:
    doc: 2 for reflectance at the surface, and 1 for reflectance at the top of the atmosphere
    label: {en: Processing level, fa: سطح پردازش}
    type: integer
    default: 2
    valid: [1, 2]

nodes:
  point_rows:
    source: table.read
    <<: &file
      path: ${points.path}
      where: ${points.where}
      sheet: ${points.sheet}
      header_line: ${points.header_line}
    decimal: ${points.decimal}
    values: [latitude, longitude, elevation, surface_temperature, air_temperature, vapour_pressure]
    optional:
      [blue, green, red, nir, swir1, swir2, ndvi, albedo, wind_speed, solar_radiation,
      day_radiation, day_air_temperature, day_saturation_pressure, day_vapour_pressure, day_eto, day_etr, fapar_max, topt,
      datum_temperature, cold_temperature, cold_ndvi, hot_temperature, hot_ndvi, hot_rn, hot_g,
      measured_et, tower_et, measured_le, tower_le, land, cover, time]
    text: [land, cover, time]
    columns: ${points.columns}
    units: ${points.units}
    missing: ${points.missing}
    to:
      {elevation: m, surface_temperature: degC, air_temperature: degC, day_air_temperature: degC, topt: degC,
      vapour_pressure: kPa, day_vapour_pressure: kPa, day_saturation_pressure: kPa, wind_speed: m/s,
      solar_radiation: W/m2, day_radiation: W/m2, hot_rn: W/m2, hot_g: W/m2, measured_le: W/m2,
      tower_le: W/m2, day_eto: mm, day_etr: mm, measured_et: mm, tower_et: mm,
      datum_temperature: K, cold_temperature: K, hot_temperature: K}
  point_names: {source: table.read, <<: *file, columns: {point: "${points.name_field}"}, text: [point]}
  point_times:
    source: rows.moments
    <<: *file
    headers: [time, time_utc]
    columns: ${points.columns}
    longitude: first_valid(point_rows.longitude, 0)
    date_order: ${points.date_order}
    option: points.
  day_pairs: {op: statistics.scores, observed: clear, values: "first_valid(point_rows.day_radiation, point_rows.day_eto, point_rows.day_etr)"}
  day_columns: {doc: How many rows tell anything of the whole day, unit: "1", expr: day_pairs.n}

  # In place of the image
  overpass:
    op: labels.bundle
    values: {day_of_year: point_times.day_of_year, month: point_times.month, utc_hour: point_times.utc_hour, level: points.level}
  point_latitude: {unit: degree, expr: point_rows.latitude, valid: [-90, 90]}
  point_longitude: {unit: degree, expr: point_rows.longitude, valid: [-180, 360]}
  position: {op: labels.bundle, values: {latitude: point_latitude, longitude: point_longitude}}
  clear:
    doc: 1 in every row
    unit: "1"
    switch: sensor
    cases:
      landsat: only(1, not is_missing(point_times.month))
      given: {refuse: "The columns of the table are Landsat's bands, so leave sensor=landsat. For another sensor, give the columns ndvi and albedo."}
  scene_weather: {op: labels.bundle, values: {count: 1}}
  sun_correction: {doc: The table holds reflectance, unit: "1", expr: 1}
  point_ndvi: {unit: "1", expr: point_rows.ndvi, valid: [-1, 1]}
  point_albedo: {unit: "1", expr: point_rows.albedo, valid: [0, 1]}
  blue_band: &reflectance {unit: "1", expr: point_rows.blue, valid: [-0.2, 1.6], invalid: no_reflectance}
  green_band: {<<: *reflectance, expr: point_rows.green}
  red_band:
    <<: *reflectance
    doc: Without the bands, red and near infrared are those that have the row's NDVI, and its albedo for their mean
    expr: first_valid(point_rows.red, point_albedo * (1 - point_ndvi))
  nir_band: {<<: *reflectance, expr: "first_valid(point_rows.nir, point_albedo * (1 + point_ndvi))"}
  swir1_band: {<<: *reflectance, expr: point_rows.swir1}
  swir2_band: {<<: *reflectance, expr: point_rows.swir2}
  albedo: {doc: Surface albedo, unit: "1", expr: "clip(clear * first_valid(point_albedo, apparent_albedo), 0.01, 0.95)"}
  sensed_temperature: {unit: K, expr: point_rows.surface_temperature + 273.15}
  flagged_water: {doc: A table has no quality band, unit: "1", expr: 0}
  is_cloudless: {unit: "1", expr: 1}
  flagged_snow: {unit: "1", expr: 0}
  green_reflectance: {doc: "Green reflectance, or else red, as for a sensor that has none", unit: "1", expr: "first_valid(green_band, red)"}
  shortwave_infrared: {doc: "Reflectance at 1.6 µm, or else near infrared", unit: "1", expr: "first_valid(swir1_band, near_infrared)"}
  point_cover:
    op: groups.code
    names: point_rows.cover
    what: cover
    codes: {1: [crop, crops, cropland, orchard, vineyard], 2: [trees, tree, forest], 3: [other, grass, shrub, wet, wetland, bare]}
  cover_code: {doc: The cover of each row, unit: "1", expr: "first_valid(point_cover, stated_cover)"}
  elevation: {doc: Height above sea level, unit: m, expr: point_rows.elevation, valid: [-450, 8900]}
  highest_absorbed_light: {doc: fAPARmax, unit: "1", expr: point_rows.fapar_max, valid: [0.01, 1]}
  optimum_temperature: {doc: Topt, unit: degC, expr: point_rows.topt, valid: [0, 50]}

  # In place of the station
  site_elevation: {unit: m, expr: elevation}
  wind_height: {unit: m, expr: points.wind_height}
  overpass_air_temperature: {doc: Air temperature at the overpass, unit: degC, expr: point_rows.air_temperature, valid: [-60, 60]}
  overpass_vapour_pressure: {doc: Vapour pressure at the overpass, unit: kPa, expr: point_rows.vapour_pressure, valid: [0, 7]}
  overpass_wind: {doc: Wind at the overpass, unit: m s-1, expr: point_rows.wind_speed, valid: [0, 60]}
  overpass_radiation: {doc: Solar radiation at the overpass, unit: W m-2, expr: point_rows.solar_radiation, valid: [-50, 1500]}
  overpass_reference_net_radiation:
    unit: W m-2
    expr: >
      hourly_net_radiation(overpass_air_temperature, overpass_vapour_pressure, overpass_radiation, cloudiness(overpass_radiation,
      clear_sky_share(elevation) * hourly_top_radiation(overpass.day_of_year, position.latitude, overpass_angle)))
  overpass_etr:
    doc: Tall reference ET of an hour with the weather of the overpass
    unit: mm h-1
    expr: >
      hourly_etr(overpass_reference_net_radiation, overpass_air_temperature, overpass_vapour_pressure,
      wind_at_2m(overpass_wind, wind_height), elevation)
    ref: asce_2005
  day_radiation: {doc: Mean solar radiation of the day, unit: W m-2, expr: point_rows.day_radiation, valid: [0, 550]}
  day_air_temperature: {doc: Mean air temperature of the day, unit: degC, expr: point_rows.day_air_temperature, valid: [-60, 60]}
  day_saturation_pressure: {doc: Saturation pressure of the day, unit: kPa, expr: point_rows.day_saturation_pressure, valid: [0, 15]}
  day_vapour_pressure:
    doc: Vapour pressure of the day, or else of the overpass
    unit: kPa
    expr: first_valid(point_rows.day_vapour_pressure, overpass_vapour_pressure)
    valid: [0, 7]
  day_eto: {doc: Short reference ET of the day, unit: mm, expr: point_rows.day_eto, valid: [-2, 25]}
  day_etr: {doc: Tall reference ET of the day, unit: mm, expr: point_rows.day_etr, valid: [-2, 35]}
