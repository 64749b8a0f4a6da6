# Sensible heat from a temperature difference that is linear in surface temperature, through the two anchors.
# A model supplies `roughness`, `blending_wind`, and the sensible heat that each anchor is to have.
# Equation numbers are those of Saghafian and Rahmani (2020).
#
# With s = 1/L, eliminating u* and H from the textbook loop leaves one equation in s. Its root is found by bisection,
# so it cannot diverge in calm air. Past the critical stability there is no root, and s stays at 1 per metre.
include: [formulas/energy/anchors, formulas/energy/wet_soil]

functions:
  paulson_x: {doc: x of unstable air (eq. 42), args: [z, s], expr: "sqrt(sqrt(1 - 16 * z * min(s, 0)))"}
  paulson_momentum:
    doc: Ψm of unstable air (eq. 40)
    args: [x]
    expr: 2 * log((1 + x) / 2) + log((1 + x**2) / 2) - 2 * arctan(x) + pi / 2
  momentum_profile:
    doc: ln(200/z0m) less Ψm at the blending height (eqs. 43 and 45)
    args: [s, log_z0m]
    expr: max(log(blending_height) - log_z0m - where(s < 0, paulson_momentum(paulson_x(blending_height, s)), -5 * upper_height * s), 0)
    ref: allen_2007
  heat_correction:
    doc: Ψh (eqs. 41 and 44)
    args: [z, s]
    expr: where(s < 0, 2 * log((1 + paulson_x(z, s)**2) / 2), -5 * z * s)
    ref: allen_2007
  heat_profile:
    doc: ln(2/0.1) less the change of Ψh between those heights (eq. 46)
    args: [s]
    expr: log(upper_height / lower_height) - heat_correction(upper_height, s) + heat_correction(lower_height, s)
    ref: allen_2007

nodes:
  blending_height: {doc: Height at which the wind no longer feels the fields below, unit: m, expr: 200}
  lower_height: {doc: "z1, the lower of the two heights between which dT is taken", unit: m, expr: 0.1}
  upper_height: {doc: "z2, the upper of them", unit: m, expr: 2}

  # At the anchors H is known, and gives dT
  anchor_sensible_heat:
    doc: Sensible heat that each anchor is to have
    unit: W m-2
    op: labels.stack
    dim: anchor
    values: {cold: cold_anchor.cold_heat, hot: hot_anchor_heat}
  anchor_most_stable:
    doc: The 1/L at which stable air carries the most heat down
    unit: m-1
    expr: (log(blending_height) - anchor.log_roughness) / (10 * upper_height)
  anchor_stability:
    doc: 1/L at each anchor (eqs. 39 and 45)
    unit: m-1
    op: solve.root
    unknown: s
    between: [-1000, anchor_most_stable]
    equation: >
      s + gravity * anchor_sensible_heat * momentum_profile(s, anchor.log_roughness)**3
      / (anchor.air_density * air_heat_capacity * anchor.surface_temperature * von_karman**2 * anchor.wind**3)
    expect:
      - {that: anchor_stability < 0.999 * anchor_most_stable, otherwise: light_wind_anchor}
  anchor_difference:
    doc: dT at each anchor
    unit: K
    expr: >
      -anchor_stability * heat_profile(anchor_stability) / momentum_profile(anchor_stability, anchor.log_roughness)**2
      * anchor.surface_temperature * anchor.wind**2 / gravity
  cold_difference: {unit: K, op: labels.select, values: anchor_difference, dim: anchor, label: cold}
  hot_difference: {unit: K, op: labels.select, values: anchor_difference, dim: anchor, label: hot}
  difference_rise: {unit: K K-1, expr: (hot_difference - cold_difference) / anchor_contrast}
  difference_slope:
    doc: Rise of dT with surface temperature
    unit: K K-1
    expr: only(difference_rise, difference_rise > 0)
    require:
      - {that: not is_missing(difference_slope) or is_snowbound, otherwise: no_calibration}
    expect:
      - {that: not is_missing(difference_slope), otherwise: snow_only}

  # At every pixel dT is known, and gives H
  temperature_difference:
    doc: dT, of the air between 0.1 and 2 m (eq. 36)
    unit: K
    expr: cold_difference + difference_slope * (datum_temperature - cold_anchor.datum_temperature)
    ref: bastiaanssen_1998
  buoyancy:
    doc: With the roughness, all that the stability depends on
    unit: m-1
    expr: gravity / blending_wind**2 * temperature_difference / surface_temperature
  transfer_coefficient: &at_converged_stability
    doc: 1 / (rah u200), at the converged stability
    unit: "1"
    op: solve.root
    unknown: s
    between: [-1000, 1]
    equation: s + buoyancy * momentum_profile(s, log(roughness))**2 / heat_profile(s)
    result: von_karman**2 / (momentum_profile(s, log(roughness)) * heat_profile(s))
    table:
      buoyancy: {between: [-16, 16], points: 641, scale: root}
      roughness: {between: [1e-4, 20], points: 81, scale: log}
  unbounded_sensible_heat:
    doc: H = ρ cp dT / rah (eq. 28)
    unit: W m-2
    expr: air_heat_capacity * blending_wind * air_density * transfer_coefficient * temperature_difference
    ref: bastiaanssen_1998
  sensible_heat:
    doc: Sensible heat flux at overpass, bounded so that the evaporative fraction lies within 0 and 1.8
    unit: W m-2
    expr: min(max(unbounded_sensible_heat, -0.8 * available_energy), available_energy)

  # The terms of the textbook loop. No flux needs them, so they are computed only if an output asks for them.
  friction_ratio:
    <<: *at_converged_stability
    doc: u* / u200, at the converged stability
    result: von_karman / momentum_profile(s, log(roughness))
  friction_velocity: {doc: "u*, the friction velocity (eq. 45)", unit: m s-1, expr: friction_ratio * blending_wind}
  aerodynamic_resistance:
    doc: rah, the resistance to heat between 0.1 and 2 m (eq. 46)
    unit: s m-1
    expr: 1 / (transfer_coefficient * blending_wind)
  obukhov_length:
    doc: L, the Monin-Obukhov length (eq. 39). It is negative in unstable air, and missing in neutral air
    unit: m
    expr: -air_density * air_heat_capacity * friction_velocity**3 * surface_temperature / (von_karman * gravity * unbounded_sensible_heat)

  anchor_report:
    doc: What the anchor table shows
    op: labels.bundle
    values:
      pixels: anchor.pixels
      surface_temperature: anchor.surface_temperature
      ndvi: anchor.ndvi
      albedo: anchor.albedo
      net_radiation: anchor.net_radiation
      soil_heat_flux: anchor.soil_heat_flux
      sensible_heat: anchor_sensible_heat
      difference: anchor_difference
