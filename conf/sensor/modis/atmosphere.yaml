# Aerosol, ozone and water vapour on the day of an overpass, for modis_swath.yaml.
parameters:
  atmosphere.path:
    doc: Table with a date and any of aerosol_depth, ozone and water_vapour, in the units of the parameters below
    label: {en: Table of the atmosphere, fa: جدول وضعیت جو}
    type: path
    default: ${data_dir}/atmosphere
    suffixes: [.csv, .xlsx, .tsv, .txt]
    if_exists: true
  atmosphere.aerosol_depth:
    doc: Aerosol optical depth at 550 nm, on days for which the table has none
    label: {en: Aerosol optical depth, fa: عمق نوری هواویز}
    default: 0.2
    valid: [0, 1.5]
  atmosphere.ozone:
    doc: Ozone, on such days. 0.3 is 300 Dobson units
    label: {en: Ozone, fa: ازون}
    default: 0.3
    valid: [0.1, 0.7]
    unit: cm atm
  atmosphere.water_vapour:
    doc: Precipitable water, on such days. Unset, it is estimated
    label: {en: Water vapour, fa: بخار آب}
    valid: [0.02, 7]
    unit: g cm-2
  atmosphere.water_estimate:
    doc: Estimate it from the humidity at the ground, or from how bands 31 and 32 vary together
    label: {en: Estimate of water vapour, fa: روش برآورد بخار آب}
    default: humidity
    choices: [humidity, thermal]

nodes:
  atmosphere_table:
    source: table.read
    path: ${atmosphere.path}
    index: {date: date}
    values: [aerosol_depth]
    optional: [aerosol_depth, ozone, water_vapour]
    require:
      - that: first_valid(0 <= atmosphere_table.aerosol_depth <= 5, 1)
        otherwise: aerosol_range
      - that: first_valid(0.1 <= atmosphere_table.ozone <= 0.7, 1)
        otherwise: ozone_range
      - that: first_valid(0.02 <= atmosphere_table.water_vapour <= 7, 1)
        otherwise: vapour_range
  listed_aerosol_depth:
    switch: atmosphere.path
    cases:
      unset: missing
      given:
        op: time.on
        values: atmosphere_table.aerosol_depth
        date: overpass.date
        expect:
          - {that: not is_missing(listed_aerosol_depth), otherwise: usual_aerosol}
  listed_ozone:
    switch: atmosphere.path
    cases: {unset: missing, given: {op: time.on, values: atmosphere_table.ozone, date: overpass.date}}
  listed_water_vapour:
    switch: atmosphere.path
    cases: {unset: missing, given: {op: time.on, values: atmosphere_table.water_vapour, date: overpass.date}}
  aerosol_depth:
    doc: Aerosol optical depth at 550 nm
    unit: "1"
    expr: first_valid(listed_aerosol_depth, atmosphere.aerosol_depth)
    require:
      - {that: aerosol_depth <= 1.5, otherwise: dusty}
  ozone: {unit: cm atm, expr: "first_valid(listed_ozone, atmosphere.ozone)"}
  humidity_water_vapour:
    doc: Precipitable water from the vapour pressure at the ground
    unit: g cm-2
    expr: (0.14 * overpass_vapour_pressure * column_pressure + 2.1) / 10
    ref: asce_2005
  transmittance_ratio:
    doc: Of band 32 to band 31. The air damps the ground's contrasts by this much more in the one than in the other
    unit: "1"
    op: covariance.slope
    values: only(brightness_32, is_cloudless and is_well_seen)
    against: brightness_31
    least_spread: 0.5
  thermal_water_vapour:
    unit: g cm-2
    expr: only(13.73 - 13.662 * transmittance_ratio, 0.5 < transmittance_ratio < 1)
    ref: majidi_2020
    expect:
      - {that: not is_missing(thermal_water_vapour), otherwise: vapour_from_ground}
  water_vapour:
    doc: Precipitable water
    unit: g cm-2
    switch: atmosphere.water_estimate
    cases:
      humidity: first_valid(listed_water_vapour, atmosphere.water_vapour, humidity_water_vapour)
      thermal: first_valid(listed_water_vapour, atmosphere.water_vapour, thermal_water_vapour, humidity_water_vapour)
