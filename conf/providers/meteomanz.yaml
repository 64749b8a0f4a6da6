nodes:
  provider_meteomanz:
    doc: Synoptic reports from meteomanz.com. Their pressure is reduced to sea level, and is not read
    source: station.provider
    title: Meteomanz
    signs: [Ave. T., Insolat., S.L.Press./ Gheopot., Wins speed, Pressure/ Geopot., Low clouds, Cloud c.]
    station: [Station]
    columns:
      air_temperature: [{names: [Ave. T., Temp.]}]
      air_temperature_min: [{names: [Min. T.]}]
      air_temperature_max: [{names: [Max. T.]}]
      relative_humidity: [{names: [Rel. Hum.]}]
      wind_speed: [{names: [Wind sp., Wins speed], unit: km/h, height: 10}]
      sunshine: [{names: [Insolat.]}]
      precipitation: [{names: [Prec.], only: daily}]
