# ERA5 on single levels and ERA5-Land, hourly or as monthly means, in either netCDF layout of the Climate Data Store.
references:
  era5: ECMWF. ERA5 data documentation. Copernicus Climate Change Service.
  era5_sums: ECMWF. Conversion table for accumulated variables. Copernicus Knowledge Base.

nodes:
  product_era5:
    doc: >
      Radiation, rain and evaporation are sums over the hour that ends at the time stamp, and in monthly means over a
      mean day. The rest hold at the stamp
    ref: [era5, era5_sums]
    source: gridded.product
    title: ERA5
    files:
      - {name: '\.nc4?$', step: 1}
      - &monthly {name: '\.nc4?$', step: month, per: day, marks: {GRIB_stepType: [avgad, avgid, avgua]}}
    least_cell: 0.2
    hint: For ERA5-Land, choose the product era5_land.
    constants: {wind_height: 10}
    variables: &variables
      air_temperature: {names: [t2m], kind: instant, unit: degC, units: {K: {offset: -273.15}}, valid: [-90, 65]}
      dew_point: {names: [d2m], kind: instant, unit: degC, units: {K: {offset: -273.15}}, valid: [-100, 45]}
      pressure: {names: [sp], kind: instant, unit: kPa, units: {Pa: {scale: 0.001}}, valid: [40, 112]}
      wind_east: {names: [u10], kind: instant, unit: m s-1, valid: [-80, 80]}
      wind_north: {names: [v10], kind: instant, unit: m s-1, valid: [-80, 80]}
      radiation: {names: [ssrd], kind: mean, unit: W m-2, units: {J m-2: {summed: true}}, valid: [-1, 1500]}
      rain: {names: [tp], kind: total, unit: mm, units: {m: {scale: 1000}}, valid: [-0.01, 300]}
      et: {names: [e], kind: total, unit: mm, units: {m of water equivalent: {scale: -1000}}, valid: [-3, 10]}
    derived: &derived
      vapour_pressure: saturation_pressure(dew_point)
      wind_speed: sqrt(wind_east**2 + wind_north**2)

  product_era5_land:
    doc: >
      Radiation, rain and evaporation are sums from midnight UTC, so the stamp 00:00 holds all of the day before. It has
      no value over the sea
    ref: era5_sums
    source: gridded.product
    title: ERA5-Land
    files:
      - {name: '\.nc4?$', step: 1, since_midnight: true}
      - *monthly
    greatest_cell: 0.2
    hint: For ERA5 on single levels, choose the product era5.
    constants: {wind_height: 10}
    variables:
      <<: *variables
      radiation: {names: [ssrd], kind: mean, unit: W m-2, units: {J m-2: {summed: true}}, valid: [-5, 15000]}  # a day in one hour
      rain: {names: [tp], kind: total, unit: mm, units: {m: {scale: 1000}}, valid: [-0.1, 2000]}
      et: {names: [e], kind: total, unit: mm, units: {m of water equivalent: {scale: -1000}}, valid: [-10, 40]}
    derived: *derived
