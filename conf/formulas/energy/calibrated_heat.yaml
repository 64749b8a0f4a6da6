# Sensible heat from a temperature difference that is linear in surface temperature, through the two anchors.
# A model supplies `roughness`, `blending_wind`, and the sensible heat that each anchor is to have.
#
# With s = 1/L, eliminating u* and H from the textbook loop leaves one equation in s. Its root is found by bisection,
# so it cannot diverge in calm air. Past the critical stability there is no root, and s stays at 1 per metre.
include: [formulas/energy/anchors]

functions:
  paulson_x: {args: [z, s], expr: "sqrt(sqrt(1 - 16 * z * min(s, 0)))"}
  paulson_momentum:
    args: [x]
    expr: 2 * log((1 + x) / 2) + log((1 + x**2) / 2) - 2 * arctan(x) + pi / 2
  momentum_profile:
    doc: ln(200/z0m) less the stability correction at the blending height of 200 m
    args: [s, log_z0m]
    expr: max(log(200) - log_z0m - where(s < 0, paulson_momentum(paulson_x(200, s)), -5 * 2 * s), 0)
    ref: allen_2007
  heat_correction:
    args: [z, s]
    expr: where(s < 0, 2 * log((1 + paulson_x(z, s)**2) / 2), -5 * z * s)
    ref: allen_2007
  heat_profile:
    doc: ln(2/0.1) less the stability correction between 0.1 and 2 m
    args: [s]
    expr: log(2 / 0.1) - heat_correction(2, s) + heat_correction(0.1, s)
    ref: allen_2007

nodes:
  anchor_sensible_heat:
    doc: Sensible heat that each anchor is to have
    unit: W m-2
    op: labels.stack
    dim: anchor
    values: {cold: cold_anchor.cold_heat, hot: hot_anchor.hot_heat}
  anchor_most_stable:
    doc: The 1/L at which stable air carries the most heat down
    unit: m-1
    expr: (log(200) - anchor.log_roughness) / 20
  anchor_stability:
    doc: 1/L at each anchor
    unit: m-1
    op: solve.root
    unknown: s
    between: [-1000, anchor_most_stable]
    equation: >
      s + 9.81 * anchor_sensible_heat * momentum_profile(s, anchor.log_roughness)**3
      / (anchor.air_density * 1004 * anchor.surface_temperature * 0.41**2 * anchor.wind**3)
    expect:
      - that: anchor_stability < 0.999 * anchor_most_stable
        otherwise: >
          The wind is too light to bring {anchor_sensible_heat:.0f} W/m² of sensible heat to an anchor, so its ET falls
          short of the target.
  anchor_difference:
    doc: dT at each anchor
    unit: K
    expr: >
      -anchor_stability * heat_profile(anchor_stability) / momentum_profile(anchor_stability, anchor.log_roughness)**2
      * anchor.surface_temperature * anchor.wind**2 / 9.81
  cold_difference: {unit: K, op: labels.select, values: anchor_difference, dim: anchor, label: cold}
  hot_difference: {unit: K, op: labels.select, values: anchor_difference, dim: anchor, label: hot}
  difference_slope:
    doc: Rise of dT with surface temperature
    unit: K K-1
    expr: (hot_difference - cold_difference) / anchor_contrast
    require:
      - that: difference_slope > 0
        otherwise: >
          The anchors cannot be calibrated: the hot one is to give off {hot_anchor.hot_heat:.0f} W/m² of sensible heat
          and the cold one {cold_anchor.cold_heat:.0f}, so dT would fall as the surface warms. Check the weather's
          radiation, or choose other anchors.
  temperature_difference:
    doc: dT, of the air between 0.1 and 2 m
    unit: K
    expr: cold_difference + difference_slope * (datum_temperature - cold_anchor.datum_temperature)
    ref: bastiaanssen_1998

  buoyancy:
    doc: With the roughness, all that the stability depends on
    unit: m-1
    expr: 9.81 / blending_wind**2 * temperature_difference / surface_temperature
  transfer_coefficient:
    doc: 1 / (rah u200), at the converged stability
    unit: "1"
    op: solve.root
    unknown: s
    between: [-1000, 1]
    equation: s + buoyancy * momentum_profile(s, log(roughness))**2 / heat_profile(s)
    result: 0.41**2 / (momentum_profile(s, log(roughness)) * heat_profile(s))
    table:
      buoyancy: {between: [-16, 16], points: 641, scale: root}
      roughness: {between: [1e-4, 20], points: 81, scale: log}
  unbounded_sensible_heat:
    unit: W m-2
    expr: 1004 * blending_wind * air_density * transfer_coefficient * temperature_difference
    ref: bastiaanssen_1998
  sensible_heat:
    doc: Sensible heat flux at overpass, bounded so that the evaporative fraction lies within 0 and 1.8
    unit: W m-2
    expr: min(max(unbounded_sensible_heat, -0.8 * available_energy), available_energy)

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
