# Weather over a lake, from a station on land.
include: [formulas/weather/station]

parameters:
  lake.correction:
    doc: The station's weather as it is, along given lines, or along lines fitted to weather measured on the lake
    label: {en: Land-to-lake correction, fa: تصحیح هواشناسی از خشکی به دریاچه}
    default: none
    choices: [none, lines, fitted]
  lake.lines.path:
    doc: Table of quantity, slope and intercept, with rmse and r2 if known
    label: {en: Land-to-lake lines, fa: روابط خشکی به دریاچه}
    type: path
    required: true
  lake.overlap.path:
    doc: Daily weather measured on the lake, with a station's column names, and wind at the station's height
    label: {en: Weather on the lake, fa: هواشناسی ایستگاه داخل دریاچه}
    type: path
    default: ${data_dir}/lake/weather
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.candidates.path:
    doc: Daily weather of the stations to rank against it, in one table with a column station
    label: {en: Candidate stations, fa: ایستگاه‌های نامزد}
    type: path
    default: ${data_dir}/lake/stations
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.overlap.least_days:
    doc: Fewest shared days from which a line is fitted or a station ranked
    label: {en: Shortest overlap, fa: کمترین روزهای مشترک}
    type: integer
    default: 90
    valid: [3, 3660]
    unit: d
  lake.angstrom_a:
    doc: Share of the top-of-atmosphere radiation that reaches the lake on a day without sunshine
    label: {en: Angstrom a over the lake, fa: ضریب a آنگستروم دریاچه}
    default: ${station.angstrom_a}
    valid: [0, 0.6]
  lake.angstrom_b:
    doc: Further share that reaches it on a day of full sunshine
    label: {en: Angstrom b over the lake, fa: ضریب b آنگستروم دریاچه}
    default: ${station.angstrom_b}
    valid: [0.1, 0.9]

functions:
  dew_point_of:
    doc: The temperature at which the vapour pressure e, in kPa, saturates the air
    args: [e]
    unit: degC
    expr: 237.3 * log(e / 0.6108) / (17.27 - log(e / 0.6108))

nodes:
  land_weather:
    doc: The station's days, along `quantity`
    op: labels.stack
    dim: quantity
    values:
      dew_point: dew_point_of(daily_vapour_pressure)
      air_temperature_max: station_day.temperature_max
      air_temperature_min: station_day.temperature_min
      relative_humidity: daily_humidity
      air_temperature: daily_temperature_mean
      wind_speed: first_valid(station_day.wind, station.assumed_wind / wind_at_2m(1, station_wind_height))

  # Weather measured on the lake, and the stations that might stand in for it
  overlap_table:
    <<: &weather_table
      source: table.read
      optional: [dew_point, air_temperature_max, air_temperature_min, relative_humidity, air_temperature, wind_speed]
      to:
        dew_point: degC
        air_temperature_max: degC
        air_temperature_min: degC
        relative_humidity: "%"
        air_temperature: degC
        wind_speed: m/s
    path: ${lake.overlap.path}
    index: {date: date}
  overlap_weather:
    switch: lake.overlap.path
    cases:
      unset:
        refuse: Fitting lines and ranking stations need weather measured on the lake. Give lake.overlap.path.
      given:
        op: labels.stack
        dim: quantity
        values:
          dew_point: >
            first_valid(overlap_table.dew_point,
            dew_point_of(saturation_pressure(overlap_table.air_temperature) * overlap_table.relative_humidity / 100))
          air_temperature_max: overlap_table.air_temperature_max
          air_temperature_min: overlap_table.air_temperature_min
          relative_humidity: overlap_table.relative_humidity
          air_temperature: overlap_table.air_temperature
          wind_speed: overlap_table.wind_speed
  candidate_table: {<<: *weather_table, path: "${lake.candidates.path}", index: {station: station, date: date}}
  candidate_weather:
    op: labels.stack
    dim: quantity
    values:
      dew_point: >
        first_valid(candidate_table.dew_point,
        dew_point_of(saturation_pressure(candidate_table.air_temperature) * candidate_table.relative_humidity / 100))
      air_temperature_max: candidate_table.air_temperature_max
      air_temperature_min: candidate_table.air_temperature_min
      relative_humidity: candidate_table.relative_humidity
      air_temperature: candidate_table.air_temperature
      wind_speed: candidate_table.wind_speed
  candidate_scores: {op: statistics.scores, values: candidate_weather, observed: overlap_weather, over: date}
  candidate_rank:
    doc: 1 for the station nearest to the lake's weather, by RMSE
    op: labels.rank
    values: only(candidate_scores.rmse, candidate_scores.n >= lake.overlap.least_days)
    over: station
    highest_first: false
    ref: abdoli_2019
  candidate_fit_rank:
    doc: The same by R², which counts where a line corrects the bias
    op: labels.rank
    values: only(candidate_scores.r2, candidate_scores.n >= lake.overlap.least_days)
    over: station

  # Lines
  overlap_fit: {op: statistics.line, values: overlap_weather, against: land_weather, over: date}
  overlap_scores: {op: statistics.scores, values: land_weather, observed: overlap_weather, over: date}
  lake_lines:
    doc: Weather over the lake as slope times that on land, plus intercept
    ref: abdoli_2019
    switch: lake.correction
    cases:
      none: {op: labels.bundle, values: {slope: 1, intercept: 0, rmse: missing, r2: missing}}
      lines: {source: table.read, path: "${lake.lines.path}", index: {quantity: quantity}, values: [slope, intercept], optional: [rmse, r2]}
      fitted:
        op: labels.bundle
        values:
          slope: only(overlap_fit.slope, overlap_fit.n >= lake.overlap.least_days)
          intercept: only(overlap_fit.intercept, overlap_fit.n >= lake.overlap.least_days)
          rmse: overlap_scores.rmse
          r2: overlap_fit.r2
  lake_line_slopes: {expr: "mean(broadcast(lake_lines.slope, land_weather), over=date)"}
  lake_vital_slopes: {op: labels.select, values: lake_line_slopes, dim: quantity, label: [air_temperature, dew_point]}
  corrected_weather:
    doc: The station's days along the lines
    expr: lake_lines.slope * land_weather + lake_lines.intercept
    require:
      - that: lake_vital_slopes > 0
        otherwise: >
          A rising land-to-lake line is lacking. Add it to lake.lines.path or, for fitted lines, give
          {lake.overlap.least_days} days on which both the lake and the station measured it.
  over_lake_weather: {op: time.repeat, values: corrected_weather, over: lake_days}

  over_lake_temperature: {unit: degC, op: labels.select, values: over_lake_weather, dim: quantity, label: air_temperature}
  over_lake_dew_point: {unit: degC, op: labels.select, values: over_lake_weather, dim: quantity, label: dew_point}
  over_lake_wind:
    unit: m s-1
    op: labels.select
    values: wind_at_2m(max(over_lake_weather, 0), station_wind_height)
    dim: quantity
    label: wind_speed
  over_lake_pressure: {unit: kPa, op: time.repeat, values: daily_pressure, over: lake_days}
  land_radiation:
    doc: The station's own estimate, for the days on which it measured nothing
    unit: W m-2
    switch: station.hargreaves
    cases:
      given: daily_radiation
      unset:
        expr: station_day.radiation
        require:
          - that: days_with_radiation > 0
            otherwise: >
              {station_record.name} gives no day's radiation. Name solar_radiation or sunshine in station.columns, or
              estimate it with station.hargreaves=0.16. Its columns are: {station_record.headers}.
  over_lake_shortwave:
    doc: As measured, or else from sunshine
    unit: W m-2
    op: time.repeat
    values: >
      first_valid(measured_radiation, (lake.angstrom_a + lake.angstrom_b * daily_sunshine_fraction) * station_top_radiation,
      land_radiation)
    over: lake_days
    ref: abdoli_2019
  over_lake_sunshine:
    doc: As measured, or else from radiation
    unit: "1"
    op: time.repeat
    values: first_valid(daily_sunshine_fraction, clip((land_radiation / station_top_radiation - lake.angstrom_a) / lake.angstrom_b, 0, 1))
    over: lake_days
