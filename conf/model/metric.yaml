# METRIC: SEBAL's energy balance, with the anchors and the day tied to the tall reference ET.
# Allen and others (2007). Equation numbers are those of the Hasanlu paper (Kordi and others 2022), which follows it.
#
#   Step                                             Eq.   Node                     File in formulas/energy/
#   α, LAI and Ts, from the bands                          albedo, ...              surface
#   Rn = (1 − α) Rs↓ + ε0 (RL↓ − σ Ts⁴)              2     net_radiation            radiation
#   G = Rn (0.05 + 0.18 exp(−0.521 LAI)), or         4     soil_heat_flux           (here)
#       1.8 (Ts − 273.15) + 0.084 Rn if LAI < 0.5    5
#   LE = 1.05 ETr at the cold anchor                       cold_sensible_heat       (here), anchors
#   LE = 0.1 ETr at the hot one, or Ke ETr after rain      hot_sensible_heat        (here), anchors, wet_soil
#   dT = a Ts + b, through the two anchors                 temperature_difference   calibrated_heat
#   u*, rah and L, as in SEBAL                             friction_velocity, aerodynamic_resistance, obukhov_length
#   H = ρ cp dT / rah                                6     sensible_heat            calibrated_heat, bounded here
#   LE = Rn − G − H                                  1     latent_heat              radiation
#   ETrF = (3600 LE / λ) / ETr of the hour           7, 8  reference_fraction       (here)
#   ET24 = Crad ETrF ETr24; the paper has no Crad    9     et_daily, slope_factor   (here)
include: [formulas/energy/calibrated_heat]

# Written by `make refit`, from towers with geeSEBAL's anchors
band: {land: 1.17, basin: 0.73}

parameters:
  metric.cold_fraction:
    doc: ET of the cold anchor, as a fraction of the tall reference
    label: {en: Cold anchor ETrF, fa: کسر تبخیر-تعرق مرجع پیکسل سرد}
    default: 1.05
    valid: [0.3, 1.4]
  metric.hot_fraction:
    doc: ET of a dry hot anchor, as a fraction of the tall reference. Rain may raise it
    label: {en: Hot anchor ETrF, fa: کسر تبخیر-تعرق مرجع پیکسل گرم}
    default: 0.1
    valid: [0, 0.8]
  metric.highest_fraction:
    doc: No pixel's ET is taken above this fraction of the tall reference
    label: {en: Highest ETrF, fa: بیشترین کسر تبخیر-تعرق مرجع}
    default: 1.6
    valid: [1, 5]

nodes:
  emissivity:
    doc: Broadband emissivity
    unit: "1"
    expr: where(is_water, 0.985, min(0.95 + 0.01 * leaf_area_index, 0.98))
    ref: allen_2007
  soil_heat_flux:
    doc: Heat conducted into the ground at overpass
    unit: W m-2
    expr: >
      where(is_water_or_snow, 0.5 * net_radiation,
      where(leaf_area_index >= 0.5, net_radiation * (0.05 + 0.18 * exp(-0.521 * leaf_area_index)),
      1.8 * surface_celsius + 0.084 * net_radiation))
    valid: [-250, 700]
    ref: allen_2007
  roughness:
    doc: Roughness length for momentum, raised on slopes steeper than 5°
    unit: m
    expr: max(0.018 * leaf_area_index, 0.005) * (1 + max(slope - 5, 0) / 20)
    ref: allen_2007
  blending_wind:
    doc: Wind at 200 m, stronger over higher ground
    unit: m s-1
    expr: wind_at(blending_height, floored_wind, wind_height) * (1 + 0.1 / 1000 * (elevation - site_elevation))
    ref: allen_2007
  cold_sensible_heat: {unit: W m-2, expr: available_energy - metric.cold_fraction * reference_latent_heat}
  hot_sensible_heat: {unit: W m-2, expr: available_energy - metric.hot_fraction * reference_latent_heat}
  sensible_heat:
    doc: Sensible heat flux at overpass, bounded so that ETrF lies between 0 and its highest
    unit: W m-2
    expr: clip(unbounded_sensible_heat, available_energy - metric.highest_fraction * reference_latent_heat, available_energy)
  reference_fraction:
    doc: ETrF, the ET at overpass as a fraction of the tall reference
    unit: "1"
    expr: only(latent_heat / reference_latent_heat, overpass_etr > 0)
    ref: allen_2007
    expect:
      - that: cold_anchor.ndvi >= 0.5
        otherwise: metric_sparse_cold
  slope_factor:
    doc: >
      Crad, the day's sunlight on the slope relative to level ground, over the same ratio at overpass. It is held to 2
      on slopes that are in shade at overpass
    unit: "1"
    expr: min(day_illumination / illumination, 2)
    ref: allen_2007
  et_daily:
    doc: Actual evapotranspiration over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
    unit: mm
    expr: unless_snow(within_wet_ceiling(min(slope_factor * reference_fraction, metric.highest_fraction) * max(day_etr, 0)))
    valid: [0, 40]
    ref: allen_2007
