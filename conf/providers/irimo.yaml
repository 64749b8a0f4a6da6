nodes:
  provider_irimo:
    doc: >
      Daily and 3-hourly exports of the Iran Meteorological Organization. In a 3-hourly file the extremes, rain, sunshine
      and radiation cover longer spans than a row, and are not read
    source: station.provider
    title: IRIMO
    signs: [ffm, um, umax, umin, sshn, ss24, rrr, rrr24, radglo24, td_m, p0, p0m, ew, ewm, ewsm, twet, pqnh, tsoil_m, station_elevation]
    time: [data]
    station: [station_id, site, station_name]
    columns:
      air_temperature: [{names: [tm, t], unit: degC}]
      air_temperature_min: [{names: [tmin], unit: degC, only: daily}]
      air_temperature_max: [{names: [tmax], unit: degC, only: daily}]
      dew_point: [{names: [td_m, td], unit: degC}]
      vapour_pressure: [{names: [ewm, ew], unit: hPa}]
      relative_humidity: [{names: [um, u], unit: "%"}]
      relative_humidity_min: [{names: [umin], unit: "%", only: daily}]
      relative_humidity_max: [{names: [umax], unit: "%", only: daily}]
      wind_speed: [{names: [ffm, ff], unit: m/s, height: 10}]
      solar_radiation: [{names: [radglo24], unit: J/cm2, only: daily}]
      sunshine: [{names: [sshn, ss24], unit: h, only: daily}]
      pressure: [{names: [p0m, p0], unit: hPa}]
      precipitation: [{names: [rrr24, rrr], unit: mm, only: daily}]
