# SEBS: sensible heat from similarity theory, kept between a wet and a dry limit. It needs no anchors.
# Su (2002). Equation numbers are those of the Neyshabur paper (Majidi Khalilabad and others 2020), which follows it.
#
#   Step                                                Eq.     Node                    File in formulas/energy/
#   α, NDVI and Ts, from the bands                      7, 9    albedo, ndvi, ...       surface
#   Rn = (1 − α) Rs↓ + ε0 (εa σ Ta⁴ − σ Ts⁴)            2, 4-6  net_radiation           radiation
#   G = Rn (0.05 + 0.265 (1 − fc))                              soil_heat_flux          (here, like all below but LE and EF)
#   z0h = z0m / exp(kB⁻¹)                               23, 25  similarity.kb
#   u* = k u / (ln((z − d)/z0m) − Ψm)                   16      friction_velocity
#   rah = (ln((z − d)/z0h) − Ψh) / (k u*)               41      aerodynamic_resistance
#   H = ρ cp (θs − θa) / rah                            20      similarity.heat
#   L = −ρ cp u*³ θv / (k g H)                          19      obukhov_length
#   Hwet ≤ H ≤ Hdry = Rn − G                            34, 35  sensible_heat
#   LE = Rn − G − H                                     1       latent_heat             radiation
#   EF = LE / (Rn − G)                                  38      evaporative_fraction    radiation
#   ET24 = 86400 EF Rn24 / λ                            45      et_daily
include: [formulas/energy/radiation]

# Written by `make refit`
band: {land: 1.26, basin: 0.92}

parameters:
  sebs.reference_height:
    doc: Height above which the air is taken to be the same over all fields. The weather is carried up to it
    label: {en: Reference height, fa: ارتفاع مرجع}
    default: 10
    valid: [5, 2000]
    unit: m
  sebs.boundary_layer:
    doc: Height of the atmospheric boundary layer
    label: {en: Boundary layer height, fa: ارتفاع لایه مرزی}
    default: 1000
    valid: [100, 5000]
    unit: m
  sebs.bare_ndvi:
    doc: NDVI of bare soil
    label: {en: NDVI of bare soil, fa: NDVI خاک لخت}
    default: 0.1
    valid: [-0.1, 0.4]
  sebs.full_ndvi:
    doc: NDVI of full cover. It is fixed, so that a winter scene's sparse growth is not taken for full cover
    label: {en: NDVI of full cover, fa: NDVI پوشش کامل}
    default: 0.85
    valid: [0.45, 1]
  sebs.cover_exponent:
    doc: p in the cover fraction; about 0.6 for erect leaves and 1.25 for flat ones
    label: {en: Cover exponent, fa: توان کسر پوشش}
    default: 0.625
    valid: [0.3, 2]
  sebs.most_passes:
    doc: A pixel that has not converged after this many passes is flagged and left missing
    label: {en: Most passes, fa: بیشترین شمار تکرار}
    type: integer
    default: 40
    valid: [2, 1000]

functions:
  cover_by_ndvi:
    args: [n]
    expr: 1 - clip((sebs.full_ndvi - n) / (sebs.full_ndvi - sebs.bare_ndvi), 0, 1)**sebs.cover_exponent
  leaf_area_by_ndvi: {args: [n], unit: m2 m-2, expr: "min(sqrt(n * (1 + n) / max(1 - n, 0.01)), 6)"}
  roughness_by_ndvi: {args: [n], unit: m, expr: "0.005 + 0.5 * min(n / sebs.full_ndvi, 1)**2.5"}
  soil_heat_share: {doc: G over Rn, args: [fc], expr: "where(is_water_or_snow, 0.5, 0.05 + 0.265 * (1 - fc))"}
  brutsaert_momentum:
    doc: Unstable Ψm, of x = (y/a)^(1/3) with y = -z/L, a = 0.33 and c = 0.41 a^(1/3). It uses 1 + x³ = (1 + x)(1 - x + x²)
    args: [x, c]
    expr: >
      (1 - c / 2) * log(1 + x**3) + 1.5 * c * log(1 + x) - 3 * c * x
      + sqrt(3) * c * (arctan(2 / sqrt(3) * x - 1 / sqrt(3)) + pi / 6)
    ref: su_2002
  beljaars_tail: {args: [zeta], expr: 0.667 * ((zeta - 5 / 0.35) * exp(-0.35 * zeta) + 5 / 0.35)}
  psi_momentum:
    doc: Stability correction for momentum, of z/L
    args: [zeta]
    expr: where(zeta < 0, brutsaert_momentum((min(-zeta, 0.41**-3) / 0.33)**(1 / 3), 0.41 * 0.33**(1 / 3)), -(zeta + beljaars_tail(zeta)))
    ref: su_2002
  psi_heat:
    doc: Stability correction for heat, of z/L
    args: [zeta]
    expr: >
      where(zeta < 0, 0.943 / 0.78 * log(1 + (-zeta)**0.78 / 0.33),
      -((1 + 2 * zeta / 3)**1.5 + beljaars_tail(zeta) - 1))
    ref: su_2002
  in_layer:
    doc: A correction of surface-layer similarity or, for weather from above that layer, its form in bulk similarity
    args: [s, stable_factor, correction]
    expr: >
      where(is_bulk, where(s > 0, stable_factor * log(1 + sebs.boundary_layer * s),
      log(sebs.boundary_layer / surface_layer_top) + correction), correction)
    ref: su_2002
  momentum_term:
    doc: ln(z/z0m) less B
    args: [s]
    expr: >
      log_wind_span - in_layer(s, -2.2, psi_momentum(wind_level * s) - psi_momentum(roughness * s))
    ref: su_2002
  heat_term:
    doc: ln(z/z0h) less C
    args: [s, kb]
    expr: >
      log_heat_span + kb - in_layer(s, -7.6, psi_heat(heat_level * s) - psi_heat(roughness * s / exp(kb)))
    ref: su_2002

nodes:
  von_karman: {doc: "k, von Kármán's constant, as SEBS rounds it", unit: "1", expr: 0.4}
  leaf_drag: {doc: "Cd, the drag coefficient of foliage", unit: "1", expr: 0.2, ref: su_2002}
  leaf_heat_transfer: {doc: "Ct, the heat transfer coefficient of a leaf", unit: "1", expr: 0.01, ref: su_2002}
  prandtl_number: {doc: The Prandtl number of air, unit: "1", expr: 0.71}
  soil_roughness_height: {doc: "hs, the height of the soil's roughness", unit: m, expr: 0.009, ref: su_2002}
  dry_lapse_rate: {doc: Cooling of dry air as it rises, unit: K m-1, expr: 0.0098}

  # Surface
  land_ndvi: {unit: "1", expr: "max(ndvi, 0)"}
  cover:
    doc: Share of the ground under vegetation (eq. 14)
    unit: "1"
    expr: cover_by_ndvi(ndvi)
    ref: majidi_2020
  canopy_leaf_area:
    doc: Leaf area index (eq. 28)
    unit: m2 m-2
    expr: leaf_area_by_ndvi(land_ndvi)
    ref: majidi_2020
  roughness:
    doc: Roughness length for momentum (eq. 22)
    unit: m
    expr: roughness_by_ndvi(land_ndvi)
    ref: majidi_2020
  canopy_height: {doc: Height of the canopy (eq. 21), unit: m, expr: roughness / 0.136, ref: su_2002}
  displacement: {doc: Zero-plane displacement (eq. 31), unit: m, expr: 2 / 3 * canopy_height, ref: su_2002}
  emissivity:
    doc: Broadband emissivity, between that of soil and that of leaves
    unit: "1"
    expr: where(is_water, 0.985, 0.96 + 0.025 * cover)
  incoming_longwave:
    doc: Longwave radiation from the sky, with Swinbank's emissivity (eqs. 4 and 5)
    unit: W m-2
    expr: 9.2e-6 * air_kelvin**2 * black_body(air_kelvin)
    ref: su_2002
  soil_heat_flux:
    doc: Heat conducted into the ground at overpass
    unit: W m-2
    expr: net_radiation * soil_heat_share(cover)
    valid: [-250, 700]
    ref: su_2002

  # Air
  air_kelvin:
    doc: Air temperature near the ground, carried from the weather's height to the pixel's
    unit: K
    expr: overpass_air_temperature + 273.15 - terrain.lapse_rate * (elevation - weather_elevation)
  wind_reference: {doc: Height of the wind, unit: m, expr: "max(sebs.reference_height, wind_height)"}
  heat_reference: {doc: Height of the air's potential temperature, unit: m, expr: wind_reference}
  reference_wind: {unit: m s-1, expr: "wind_at(wind_reference, floored_wind, wind_height)"}
  potential_air:
    doc: Potential temperature of the air, referred to the ground, from a reading at 2 m
    unit: K
    expr: air_kelvin + dry_lapse_rate * 2
  air_density: {unit: kg m-3, expr: "air_density_at(air_pressure, air_kelvin)"}
  virtual_air: {unit: K, expr: potential_air * (1 + 0.378 * overpass_vapour_pressure / air_pressure)}
  viscosity: {doc: Kinematic viscosity of air, unit: m2 s-1, expr: 1.327e-5 * 101.325 / air_pressure * (air_kelvin / 273.15)**1.81}

  # kB⁻¹ = fc² Kc + 2 fc fs Km + fs² Ks, gathered by powers of the roughness Reynolds number Re (eq. 25)
  wind_ratio: {doc: u* over the wind at the canopy's top, unit: "1", expr: 0.320 - 0.264 * exp(-15.1 * leaf_drag * canopy_leaf_area), ref: su_2002}
  canopy_kb:
    doc: Kc, which is zero on bare soil
    unit: "1"
    expr: >
      where(canopy_leaf_area > 0.001,
      leaf_drag * von_karman / (4 * leaf_heat_transfer * wind_ratio * (1 - exp(-leaf_drag * canopy_leaf_area / (4 * wind_ratio**2)))), 0)
    ref: su_2002
  kb_constant: {unit: "1", expr: cover**2 * canopy_kb - (1 - cover)**2 * log(7.4)}
  kb_by_root:
    doc: Factor of √Re
    unit: "1"
    expr: 2 * von_karman * prandtl_number**(2 / 3) * cover * (1 - cover) * wind_ratio * roughness / canopy_height
  kb_by_fourth_root: {doc: Factor of Re^¼, unit: "1", expr: 2.46 * (1 - cover)**2}

  # Similarity
  surface_layer_top: {unit: m, expr: "max(0.12 * sebs.boundary_layer, 125 * roughness)", ref: su_2002}
  may_be_bulk: {unit: "1", expr: wind_reference > 0.12 * sebs.boundary_layer}
  is_bulk: {unit: "1", expr: "where(may_be_bulk, wind_reference > surface_layer_top, 0)"}
  wind_level: {unit: m, expr: "where(is_bulk, surface_layer_top, wind_reference - displacement)"}
  heat_level: {unit: m, expr: "where(is_bulk, surface_layer_top, heat_reference - displacement)"}
  log_wind_span: {unit: "1", expr: log((wind_reference - displacement) / roughness)}
  log_heat_span: {unit: "1", expr: log((heat_reference - displacement) / roughness)}
  neutral_heat_term:
    doc: ln(z/z0h) in neutral air, without its smallest term
    unit: "1"
    expr: >
      log_heat_span + kb_constant
      + kb_by_fourth_root * sqrt(sqrt(soil_roughness_height * von_karman * reference_wind / (viscosity * log_wind_span)))
  neutral_stability:
    doc: 1/L, from the fluxes that neutral air would carry
    unit: m-1
    expr: -gravity / reference_wind**2 * (surface_temperature - potential_air) * log_wind_span**2 / (virtual_air * neutral_heat_term)
  similarity:
    doc: Friction velocity, sensible heat and s = 1/L, solved together (eqs. 16, 19, 20 and 33)
    op: solve.iterate
    unknown: s
    start: > # a rough correction for unstable air saves a pass, and does not move the solution
      clip(neutral_stability * (1 - 0.25 * log(max(1 - 8 * wind_level * neutral_stability, 1)) / log_wind_span)**2, -1, 1)
    steps:
      friction_velocity: von_karman * reference_wind / momentum_term(s)
      root_reynolds: sqrt(soil_roughness_height / viscosity * friction_velocity)
      kb: kb_constant + kb_by_root * root_reynolds + kb_by_fourth_root * sqrt(root_reynolds)
      heat: von_karman * air_heat_capacity * air_density * (surface_temperature - potential_air) * friction_velocity / heat_term(s, kb)
    next: clip(-von_karman * gravity / air_heat_capacity / (air_density * virtual_air) * heat / friction_velocity**3, -100, 100)
    until_steady: heat
    tolerance: 0.01
    most_passes: ${sebs.most_passes}
    ref: su_2002
  not_converged: {doc: 1 where the iteration did not converge, unit: "1", expr: 1 - similarity.converged}
  converged: {unit: "1", expr: similarity.converged, valid: [1, 1], invalid: not_converged}
  friction_velocity: {doc: "u*, the friction velocity (eq. 16)", unit: m s-1, expr: converged * similarity.friction_velocity}
  aerodynamic_resistance:
    doc: rah, the resistance to heat between the surface and the reference height (eq. 41)
    unit: s m-1
    expr: heat_term(similarity.s, similarity.kb) / (von_karman * friction_velocity)
  obukhov_length:
    doc: L, the Monin-Obukhov length (eq. 19). It is negative in unstable air, and missing in neutral air
    unit: m
    expr: converged / similarity.s

  # Limits
  dry_limit: {doc: Sensible heat if nothing evaporates (eq. 34), unit: W m-2, expr: available_energy}
  wet_stability:
    doc: 1/L of a wet surface (eq. 43)
    unit: m-1
    expr: -0.61 * von_karman * gravity * available_energy / (air_density * similarity.friction_velocity**3 * vaporisation_heat)
    ref: su_2002
  wet_resistance:
    doc: rah of a wet surface (eq. 42)
    unit: s m-1
    expr: heat_term(wet_stability, similarity.kb) / (von_karman * similarity.friction_velocity)
    ref: su_2002
  air_celsius: {unit: degC, expr: air_kelvin - 273.15}
  wet_limit_deficit: {unit: kPa, expr: "max(saturation_pressure(air_celsius) - overpass_vapour_pressure, 0)"}
  wet_limit_slope: {doc: Δ over γ, unit: "1", expr: saturation_slope(air_celsius) / psychrometric(air_pressure)}
  wet_limit:
    doc: Sensible heat if water is no limit
    unit: W m-2
    expr: >
      min(dry_limit, (available_energy - air_heat_capacity * air_density * wet_limit_deficit
      / (wet_resistance * psychrometric(air_pressure))) / (1 + wet_limit_slope))
    ref: su_2002
  sensible_heat:
    doc: Sensible heat flux at overpass, between the limits. The evaporative fraction is then (A - H)/A, as in Su's form
    unit: W m-2
    expr: converged * clip(similarity.heat, wet_limit, dry_limit)
    ref: su_2002

  # The day
  balance_et:
    doc: The day's ET by the energy balance (eq. 45)
    unit: mm
    expr: 86400 * min(evaporative_fraction, 1.8) * max(day_net_radiation, 0) / vaporisation_heat
    ref: su_2002
  dense_canopy:
    op: pixels.means
    values: {warmth: surface_temperature - air_kelvin}
    where: ndvi > 0.6
    images_only: true
  hot_bare_land:
    op: pixels.means
    values: {warmth: surface_temperature - air_kelvin, fraction: evaporative_fraction, et: balance_et}
    where: ndvi < 0.3 and surface_temperature - air_kelvin > 15
    images_only: true
  dry_land_fraction:
    doc: The evaporative fraction of that land, in a run of one scene
    unit: "1"
    expr: only(hot_bare_land.fraction, hot_bare_land.count >= 5 and is_one_scene)
  is_one_scene:
    unit: "1"
    expr: not scene.one_of_many
    expect:
      - {that: is_one_scene, otherwise: sebs_dry_land}
  et_daily:
    doc: Actual evapotranspiration over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
    unit: mm
    expr: unless_snow(balance_et)
    valid: [0, 40]
    ref: su_2002
    expect:
      - {that: dense_canopy.count < 5 or dense_canopy.warmth < 12, otherwise: sebs_warm_canopy}
      - {that: dry_land_fraction < 0.35, otherwise: sebs_hot_land}
