nodes:
  provider_open_meteo:
    doc: >
      A point's CSV, hourly or daily. The first two lines give the site and the clock, and the headers give the units.
      Radiation and rain cover the hour that ends at a row's time, and the rest are read at that instant
    source: station.provider
    title: Open-Meteo
    signs:
      [temperature_2m, temperature_2m_max, temperature_2m_min, dew_point_2m, relative_humidity_2m, wind_speed_10m,
       wind_speed_10m_mean, shortwave_radiation, shortwave_radiation_sum, precipitation_sum, surface_pressure]
    station: [location_id]
    stamps: end
    stated:
      latitude: '^latitude=(.+)'
      longitude: '^longitude=(.+)'
      elevation: '^elevation=(.+)'
      utc_offset_seconds: '^utc_offset_seconds=(.+)'
    spellings: {s: second}
    columns:
      air_temperature: [{names: [temperature_2m, temperature_2m_mean], instant: true}]
      air_temperature_min: [{names: [temperature_2m_min]}, &hours {names: [temperature_2m], only: finer}]
      air_temperature_max: [{names: [temperature_2m_max]}, *hours]  # a mean of two instants would blunt the extremes
      dew_point: [{names: [dew_point_2m, dew_point_2m_mean], instant: true}]
      relative_humidity: [{names: [relative_humidity_2m, relative_humidity_2m_mean], instant: true}]
      relative_humidity_min: [{names: [relative_humidity_2m_min]}]
      relative_humidity_max: [{names: [relative_humidity_2m_max]}]
      wind_speed: [{names: [wind_speed_10m, wind_speed_10m_mean], unit: km/h, height: 10, instant: true}]
      solar_radiation: [{names: [shortwave_radiation], unit: W/m2}, {names: [shortwave_radiation_sum], unit: MJ/m2}]
      sunshine: [{names: [sunshine_duration], unit: second}]
      pressure: [{names: [surface_pressure, surface_pressure_mean], unit: hPa, instant: true}]
      precipitation: [{names: [precipitation, precipitation_sum, rain, rain_sum]}]
