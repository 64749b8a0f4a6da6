# SMAC: reflectance at the surface from top-of-atmosphere reflectance, for all bands at once.
#
# Needs:  smac_coefficients (source smac.coefficients) and top_reflectance, both along `band`
#         sun_zenith, view_zenith and relative_azimuth (degrees), column_pressure (kPa)
#         aerosol_depth (at 550 nm), ozone (cm atm) and water_vapour (g/cm²)
# Gives:  smac_reflectance
references:
  rahman_1994: "Rahman and Dedieu (1994). SMAC: a simplified method for the atmospheric correction of satellite measurements in the solar spectrum. International Journal of Remote Sensing 15(1). doi 10.1080/01431169408954055."

functions:
  gas_depth:
    doc: Logarithm of the transmittance of an amount u of gas
    args: [a, n, u]
    expr: a * u ** n
  cubic:
    args: [x, c0, c1, c2, c3]
    expr: c0 + x * (c1 + x * (c2 + x * c3))
  layer_integral:
    doc: Integral of exp(-rate * t) through a layer of this optical depth
    args: [rate, depth]
    expr: (1 - exp(-rate * depth)) / rate

nodes:
  smac_c: smac_coefficients
  smac_sun: cos(radians(sun_zenith))
  smac_view: cos(radians(view_zenith))
  smac_air_mass: 1 / smac_sun + 1 / smac_view
  smac_pressure: {doc: Pressure relative to sea level, expr: column_pressure / 101.325}
  smac_depth: {doc: Aerosol optical depth in the band, expr: smac_c.depth0 + smac_c.depth1 * aerosol_depth}
  smac_scattering:
    doc: Cosine of the scattering angle
    expr: >
      clip(-smac_sun * smac_view
      - sin(radians(sun_zenith)) * sin(radians(view_zenith)) * cos(radians(relative_azimuth)), -1, 1)

  smac_gas_transmittance:
    doc: Of seven gases, from the sun to the ground to the sensor
    expr: >
      exp(gas_depth(smac_c.water_a, smac_c.water_n, smac_air_mass * water_vapour)
      + gas_depth(smac_c.ozone_a, smac_c.ozone_n, smac_air_mass * ozone)
      + gas_depth(smac_c.o2_a, smac_c.o2_n, smac_air_mass * smac_pressure ** smac_c.o2_p)
      + gas_depth(smac_c.co2_a, smac_c.co2_n, smac_air_mass * smac_pressure ** smac_c.co2_p)
      + gas_depth(smac_c.ch4_a, smac_c.ch4_n, smac_air_mass * smac_pressure ** smac_c.ch4_p)
      + gas_depth(smac_c.no2_a, smac_c.no2_n, smac_air_mass * smac_pressure ** smac_c.no2_p)
      + gas_depth(smac_c.co_a, smac_c.co_n, smac_air_mass * smac_pressure ** smac_c.co_p))
    ref: rahman_1994
  smac_scattering_transmittance:
    doc: Direct and diffuse, down times up
    expr: >
      (smac_c.t0 + smac_c.t1 * aerosol_depth / smac_sun + (smac_c.t2 * smac_pressure + smac_c.t3) / (1 + smac_sun))
      * (smac_c.t0 + smac_c.t1 * aerosol_depth / smac_view + (smac_c.t2 * smac_pressure + smac_c.t3) / (1 + smac_view))
    ref: rahman_1994
  smac_spherical_albedo:
    doc: Share of the light from the ground that the atmosphere sends back
    expr: smac_c.s0 * smac_pressure + smac_c.s3 + smac_c.s1 * aerosol_depth + smac_c.s2 * aerosol_depth ** 2
    ref: rahman_1994

  smac_rayleigh_term: smac_c.rayleigh_depth * (0.7190443 * (1 + smac_scattering ** 2) + 0.0412742) / (smac_sun * smac_view)
  smac_rayleigh_reflectance:
    doc: Single scattering by molecules, less its fitted residual
    expr: >
      smac_rayleigh_term * smac_pressure / 4
      - cubic(smac_rayleigh_term, smac_c.rayleigh0, smac_c.rayleigh1, smac_c.rayleigh2, 0)
    ref: rahman_1994

  # Aerosols, by two streams: the diffuse light has a part that fades with depth, one that grows, and one that follows
  # the sun's beam. k is the rate of the first two, and b the ratio of flux to mean radiance in them.
  smac_forward: 3 * smac_c.scattering * smac_c.asymmetry
  smac_k: sqrt((1 - smac_c.scattering) * (3 - smac_forward))
  smac_b: 2 * smac_k / (3 - smac_forward)
  smac_absorbed: 3 * (1 - smac_c.scattering) * smac_c.asymmetry
  smac_beam: smac_c.scattering * smac_sun / (4 * (1 - (smac_k * smac_sun) ** 2))
  smac_growth: exp(smac_k * smac_depth)
  smac_determinant: smac_growth * (1 + smac_b) ** 2 - (1 - smac_b) ** 2 / smac_growth
  smac_top: smac_beam * (2 + 3 * smac_sun + smac_absorbed * smac_sun * (1 + 2 * smac_sun)) / smac_determinant
  smac_bottom: >
    smac_beam * (2 - 3 * smac_sun - smac_absorbed * smac_sun * (1 - 2 * smac_sun))
    * exp(-smac_depth / smac_sun) / smac_determinant
  smac_angle: degrees(arccos(smac_scattering))
  smac_phase: >
    smac_c.phase0 + smac_angle * cubic(smac_angle, smac_c.phase1, smac_c.phase2, smac_c.phase3, smac_c.phase4)
  smac_fading: >
    (smac_top * smac_growth * (1 + smac_b) + smac_bottom * (1 - smac_b)) * (1 - smac_forward * smac_view * smac_b / 2)
  smac_growing: >
    -(smac_top / smac_growth * (1 - smac_b) + smac_bottom * (1 + smac_b)) * (1 + smac_forward * smac_view * smac_b / 2)
  smac_following: >
    smac_c.scattering * smac_phase / 4
    + smac_beam * (smac_forward * smac_view * (1 + smac_absorbed * smac_sun ** 2) - smac_sun * (3 + smac_absorbed))
  smac_aerosol_reflectance:
    doc: Light that aerosols scatter towards the sensor, less its fitted residual
    expr: >
      (smac_fading * layer_integral(1 / smac_view + smac_k, smac_depth)
      + smac_growing * layer_integral(1 / smac_view - smac_k, smac_depth)
      + smac_following * layer_integral(smac_air_mass, smac_depth)) / (smac_sun * smac_view)
      - cubic(smac_depth * smac_air_mass * smac_scattering,
      smac_c.aerosol0, smac_c.aerosol1, smac_c.aerosol2, smac_c.aerosol3)
    ref: rahman_1994

  smac_path_reflectance:
    doc: Reflectance of the atmosphere over black ground
    expr: >
      smac_rayleigh_reflectance + smac_aerosol_reflectance
      + cubic((smac_depth + smac_c.rayleigh_depth * smac_pressure) * smac_air_mass * smac_scattering,
      smac_c.coupling0, smac_c.coupling1, smac_c.coupling2, smac_c.coupling3)
    ref: rahman_1994
  smac_from_ground: top_reflectance / smac_gas_transmittance - smac_path_reflectance
  smac_reflectance:
    doc: Reflectance at the surface
    expr: smac_from_ground / (smac_scattering_transmittance + smac_spherical_albedo * smac_from_ground)
    ref: rahman_1994
