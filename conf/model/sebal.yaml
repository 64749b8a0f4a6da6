# SEBAL: the energy balance, calibrated on a cold anchor with no sensible heat and a hot anchor with no evaporation.
#
# Every model defines `et_daily`, and the fluxes net_radiation, soil_heat_flux, sensible_heat and latent_heat.
include: [formulas/energy/calibrated_heat]

parameters:
  sebal.advection:
    doc: Weight of the correction for warm, dry air moving over wet land; 0 turns it off
    label: {en: Advection weight, fa: ضریب فرارفت}
    default: 0.985
    valid: [0, 2]

nodes:
  emissivity:
    doc: Broadband emissivity
    unit: "1"
    expr: where(is_water, 0.985, clip(1.0094 + 0.047 * log(max(ndvi, 0.01)), 0.92, 0.995))
    ref: bastiaanssen_1998
  soil_heat_flux:
    doc: Heat conducted into the ground at overpass
    unit: W m-2
    expr: net_radiation * where(is_water_or_snow, 0.5, surface_celsius * (0.0038 + 0.0074 * albedo) * (1 - 0.98 * ndvi**4))
    valid: [-250, 700]
    ref: bastiaanssen_2000
  roughness:
    doc: Roughness length for momentum
    unit: m
    expr: where(is_water, 0.001, clip(exp(1.096 * ndvi / albedo - 5.307), 0.001, 1.5))
    ref: saghafian_2020
  blending_wind:
    doc: Wind at 200 m, where it no longer feels the fields below
    unit: m s-1
    op: pixels.smooth
    values: wind_at(200, floored_wind, wind_height)
  cold_sensible_heat: {doc: The cold anchor heats no air, unit: W m-2, expr: 0}
  hot_sensible_heat: {doc: The hot anchor evaporates nothing, unit: W m-2, expr: available_energy}
  advection_gain:
    doc: Rise of the day's ET with the dryness of the air, for a fully wet surface
    unit: "1"
    op: pixels.smooth
    values: sebal.advection * (exp(0.08 * (day_saturation_pressure - day_vapour_pressure)) - 1)
    ref: saghafian_2020
  et_daily:
    doc: Actual evapotranspiration over the day
    unit: mm
    expr: >
      86400 * evaporative_fraction * (1 + advection_gain * evaporative_fraction) * max(day_net_radiation, 0)
      / vaporisation_heat
    valid: [0, 40]
    ref: [bastiaanssen_1998, saghafian_2020]
    expect:
      - that: cold_anchor.ndvi >= 0.5 or cold_anchor.ndvi <= 0
        otherwise: >
          The cold anchor is land with an NDVI of only {cold_anchor.ndvi:.2f}. If it is not fully wet, ET is overstated.
