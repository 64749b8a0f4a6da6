# Hourly weather on a lattice of points, as action=fetch writes it. Each value's hour ends at its stamp.
nodes:
  product_nasa_power:
    doc: Every variable is the mean of its hour
    source: gridded.product
    title: NASA POWER
    files: [{name: '^nasa_power\.nc$', step: 1}]
    constants: {wind_height: 10}
    variables:
      air_temperature: &temperature {names: [air_temperature], kind: mean, unit: degC, valid: [-90, 65]}
      dew_point: &dew_point {names: [dew_point], kind: mean, unit: degC, valid: [-100, 45]}
      pressure: &pressure {names: [pressure], kind: mean, unit: kPa, valid: [40, 112]}
      wind_speed: &wind {names: [wind_speed], kind: mean, unit: m s-1, units: {m/s: {}}, valid: [0, 80]}
      radiation: &radiation {names: [radiation], kind: mean, unit: W m-2, units: {W/m2: {}}, valid: [-1, 1500]}
    derived: &derived
      vapour_pressure: saturation_pressure(dew_point)

  product_open_meteo:
    doc: Radiation is the mean of its hour, and the rest hold at the stamp
    source: gridded.product
    title: Open-Meteo
    files: [{name: '^open_meteo\.nc$', step: 1}]
    constants: {wind_height: 10}
    variables:
      air_temperature: {<<: *temperature, kind: instant}
      dew_point: {<<: *dew_point, kind: instant}
      pressure: {<<: *pressure, kind: instant}
      wind_speed: {<<: *wind, kind: instant}
      radiation: *radiation
    derived: *derived
