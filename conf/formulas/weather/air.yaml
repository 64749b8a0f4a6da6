# Moist air. t is in degC, p in kPa, z in m.
functions:
  saturation_pressure:
    doc: Vapour pressure of saturated air
    args: [t]
    unit: kPa
    expr: 0.6108 * exp(17.27 * t / (t + 237.3))
    ref: allen_1998
  saturation_slope:
    doc: Rise of the saturation pressure with temperature
    args: [t]
    unit: kPa K-1
    expr: 4098 * saturation_pressure(t) / (t + 237.3)**2
    ref: allen_1998
  pressure_at:
    doc: Pressure of a standard atmosphere at this elevation
    args: [z]
    unit: kPa
    expr: 101.3 * ((293 - 0.0065 * z) / 293)**5.26
    ref: allen_1998
  air_density_at:
    args: [p, kelvin]
    unit: kg m-3
    expr: 1000 * p / (1.01 * 287 * kelvin)
    ref: allen_1998
  latent_heat_at:
    doc: Heat that evaporates a kilogram of water
    args: [t]
    unit: J kg-1
    expr: (2.501 - 0.00236 * t) * 1e6
    ref: allen_1998
  wind_at_2m:
    doc: Wind over grass at 2 m, from the wind u at the height z
    args: [u, z]
    unit: m s-1
    expr: u * 4.87 / log(67.8 * z - 5.42)
    ref: allen_1998
  vapour_from_specific:
    doc: Vapour pressure from the specific humidity q, in kg kg-1
    args: [q, p]
    unit: kPa
    expr: q * p / (0.622 + 0.378 * q)
  psychrometric:
    doc: The psychrometric constant
    args: [p]
    unit: kPa K-1
    expr: 0.000665 * p
    ref: allen_1998
