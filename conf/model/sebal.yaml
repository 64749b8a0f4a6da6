# SEBAL: the energy balance, calibrated on a cold anchor with no sensible heat and a hot anchor with no evaporation.
# Bastiaanssen and others (1998), in the form of the Urmia report (Saghafian and Rahmani 2020), whose equations these are.
#
#   Step                                             Eq.     Node                     File in formulas/energy/
#   α, NDVI and Ts, from the bands                   13, 16  albedo, ndvi, ...        surface
#   Rn = (1 − α) Rs↓ + ε0 (RL↓ − σ Ts⁴)              12, 14  net_radiation            radiation
#   G = Rn (Ts − 273.15)(0.0038 + 0.0074 α)(1 − 0.98 NDVI⁴)
#                                                    27      soil_heat_flux           (here)
#   H = 0 at the cold anchor, LE = 0 at the hot one          cold_anchor, hot_anchor  anchors; wet_soil after rain
#   dT = a Ts + b, through the two anchors           36      temperature_difference   calibrated_heat
#   u* = k u200 / (ln(200/z0m) − Ψm)                 45      friction_velocity        calibrated_heat
#   rah = (ln(z2/z1) − Ψh(z2) + Ψh(z1)) / (k u*)     46      aerodynamic_resistance   calibrated_heat
#   L = −ρ cp u*³ Ts / (k g H)                       39      obukhov_length           calibrated_heat
#   H = ρ cp dT / rah                                28      sensible_heat            calibrated_heat
#   LE = Rn − G − H                                  11      latent_heat              radiation
#   EF = LE / (Rn − G)                               48      evaporative_fraction     radiation
#   Rn24 = (1 − α) Rs24 − net longwave loss          52-54   day_net_radiation        radiation
#   ET24 = 86400 EF AF Rn24 / λ                      47, 49  et_daily                 (here)
#
# Every model defines `et_daily`. An energy balance also has net_radiation, soil_heat_flux, sensible_heat and latent_heat.
include: [formulas/energy/calibrated_heat]

# Written by `make refit`, from towers with geeSEBAL's anchors
band: {land: 1.07, basin: 0.41}

parameters:
  sebal.advection:
    doc: Weight of the correction for warm, dry air moving over wet land; 0 turns it off
    label: {en: Advection weight, fa: ضریب فرارفت}
    default: 0.985
    valid: [0, 2]

nodes:
  emissivity:
    doc: Broadband emissivity (eq. 15)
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
    doc: Roughness length for momentum (eq. 34)
    unit: m
    expr: where(is_water, 0.001, clip(exp(1.096 * ndvi / albedo - 5.307), 0.001, 1.5))
    ref: saghafian_2020
  blending_wind:
    doc: Wind at 200 m, where it no longer feels the fields below
    unit: m s-1
    op: pixels.smooth
    values: wind_at(blending_height, floored_wind, wind_height)
  cold_sensible_heat: {doc: The cold anchor heats no air, unit: W m-2, expr: 0}
  hot_sensible_heat: {doc: A dry hot anchor evaporates nothing, unit: W m-2, expr: available_energy}
  advection_gain:
    doc: Rise of the day's ET with the dryness of the air, for a fully wet surface (eq. 49)
    unit: "1"
    op: pixels.smooth
    values: sebal.advection * (exp(0.08 * (day_saturation_pressure - day_vapour_pressure)) - 1)
    ref: saghafian_2020
  et_daily:
    doc: Actual evapotranspiration over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
    unit: mm
    expr: >
      unless_snow(within_wet_ceiling(
      86400 * evaporative_fraction * (1 + advection_gain * evaporative_fraction) * max(day_net_radiation, 0) / vaporisation_heat))
    valid: [0, 40]
    ref: [bastiaanssen_1998, saghafian_2020]
    expect:
      - that: cold_anchor.ndvi >= 0.5 or cold_anchor.ndvi <= 0
        otherwise: sebal_sparse_cold
