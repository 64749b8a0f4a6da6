# NOAA's files do not state the height of the anemometer. It is 10 m by the WMO's rule.
nodes:
  provider_gsod:
    doc: Global Surface Summary of the Day, whose days are those of UTC. Rain flagged H or I was not measured
    source: station.provider
    title: NOAA GSOD
    signs: [DEWP, WDSP, MXSPD, FRSHTT, SNDP, TEMP_ATTRIBUTES, PRCP_ATTRIBUTES]
    decimals: {TEMP: [0, 1], MAX: [0, 1], WDSP: [0, 1]}  # more would show that someone has converted them
    time: [YEARMODA]
    station: [STATION]
    columns:
      air_temperature: [{names: [TEMP], unit: degF, missing: [9999.9]}]
      air_temperature_min: [{names: [MIN], unit: degF, missing: [9999.9]}]
      air_temperature_max: [{names: [MAX], unit: degF, missing: [9999.9]}]
      dew_point: [{names: [DEWP], unit: degF, missing: [9999.9]}]
      wind_speed: [{names: [WDSP], unit: knot, height: 10, missing: [999.9]}]
      pressure: [{names: [STP], unit: hPa, missing: [999.9, 9999.9], lacks_thousand: 200}]
      precipitation: [{names: [PRCP], unit: inch, missing: [99.99], void: {PRCP_ATTRIBUTES: "[HI]"}}]

  # GHCN-Daily comes in three systems of units under the same headers. Only the decimals tell them apart.
  # The second field of a value's attributes is its quality flag, which is blank unless the value failed a check.
  provider_ghcn_standard: &ghcn
    doc: GHCN-Daily from Climate Data Online, in its standard units
    source: station.provider
    title: NOAA GHCN-Daily in US units
    signs: [PRCP, TAVG, AWND, SNWD, SNOW, TMAX_ATTRIBUTES, TMIN_ATTRIBUTES, PRCP_ATTRIBUTES, STATION, NAME, DATE, TMAX, TMIN]
    needs: [STATION, DATE]
    one_of: [PRCP, TAVG, AWND, SNWD, TMAX_ATTRIBUTES]
    fewest_signs: 4
    decimals: {TMAX: [0, 0], TMIN: [0, 0], PRCP: [2, 2], AWND: [2, 2]}
    station: [STATION]
    columns:
      air_temperature: [&mean {names: [TAVG], unit: degF, void: {TAVG_ATTRIBUTES: &failed "^[^,]*,[A-Z]"}}]
      air_temperature_min: [&low {names: [TMIN], unit: degF, void: {TMIN_ATTRIBUTES: *failed}}]
      air_temperature_max: [&high {names: [TMAX], unit: degF, void: {TMAX_ATTRIBUTES: *failed}}]
      relative_humidity: &humidity [{names: [RHAV], unit: "%"}]
      relative_humidity_min: &driest [{names: [RHMN], unit: "%"}]
      relative_humidity_max: &wettest [{names: [RHMX], unit: "%"}]
      wind_speed: [&wind {names: [AWND], unit: mph, height: 10, void: {AWND_ATTRIBUTES: *failed}}]
      sunshine: &sunshine [{names: [TSUN], unit: minutes, void: {TSUN_ATTRIBUTES: *failed}}]
      precipitation: [&rain {names: [PRCP], unit: inch, void: {PRCP_ATTRIBUTES: *failed}}]
  provider_ghcn_metric:
    <<: *ghcn
    doc: GHCN-Daily from Climate Data Online, in metric units
    title: NOAA GHCN-Daily in metric units
    decimals: {TMAX: [1, 1], TMIN: [1, 1], PRCP: [0, 1], AWND: [0, 1]}
    columns:
      air_temperature: [{<<: *mean, unit: degC}]
      air_temperature_min: [{<<: *low, unit: degC}]
      air_temperature_max: [{<<: *high, unit: degC}]
      relative_humidity: *humidity
      relative_humidity_min: *driest
      relative_humidity_max: *wettest
      wind_speed: [{<<: *wind, unit: m/s}]
      sunshine: *sunshine
      precipitation: [{<<: *rain, unit: mm}]
  provider_ghcn_tenths:
    <<: *ghcn
    doc: GHCN-Daily as NOAA archives it, a CSV for each station
    title: NOAA GHCN-Daily in tenths of metric units
    needs: [STATION, DATE, LATITUDE, NAME]
    one_of: [PRCP_ATTRIBUTES, TMAX_ATTRIBUTES]
    decimals: {TMAX: [0, 0], TMIN: [0, 0], PRCP: [0, 0], AWND: [0, 0]}
    columns:
      air_temperature: [{<<: *mean, unit: 0.1 degC}]
      air_temperature_min: [{<<: *low, unit: 0.1 degC}]
      air_temperature_max: [{<<: *high, unit: 0.1 degC}]
      dew_point: [{names: [ADPT], unit: 0.1 degC}]
      relative_humidity: *humidity
      relative_humidity_min: *driest
      relative_humidity_max: *wettest
      wind_speed: [{<<: *wind, unit: 0.1 m/s}]
      sunshine: *sunshine
      precipitation: [{<<: *rain, unit: 0.1 mm}]

  provider_ghcn_hourly:
    doc: GHCNh. Quality codes 2, 3, 6 and 7 mark suspect and wrong values. Its rain covers varying spans, and is not read
    source: station.provider
    title: NOAA GHCN-hourly
    signs: [temperature_Quality_Code, dew_point_temperature, station_level_pressure, wind_speed_Quality_Code]
    station: [STATION, Station_ID]
    utc_offset_hours: 0
    columns:
      air_temperature: [{names: [temperature], unit: degC, void: {temperature_Quality_Code: &suspect "^[2367]$"}}]
      dew_point: [{names: [dew_point_temperature], unit: degC, void: {dew_point_temperature_Quality_Code: *suspect}}]
      wind_speed: [{names: [wind_speed], unit: m/s, height: 10, void: {wind_speed_Quality_Code: *suspect}}]
      pressure: [{names: [station_level_pressure], unit: hPa, void: {station_level_pressure_Quality_Code: *suspect}}]
