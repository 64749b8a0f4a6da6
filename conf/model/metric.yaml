# METRIC: SEBAL's energy balance, with the anchors and the day tied to the tall reference ET.
include: [formulas/energy/calibrated_heat]

parameters:
  metric.cold_fraction:
    doc: ET of the cold anchor, as a fraction of the tall reference
    label: {en: Cold anchor ETrF, fa: کسر تبخیر-تعرق مرجع پیکسل سرد}
    default: 1.05
    valid: [0.3, 1.4]
  metric.hot_fraction:
    doc: ET of the hot anchor, as a fraction of the tall reference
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
    expr: wind_at(200, floored_wind, wind_height) * (1 + 0.1 / 1000 * (elevation - site_elevation))
    ref: allen_2007
  reference_latent_heat:
    doc: Latent heat of the tall reference in the overpass hour
    unit: W m-2
    expr: overpass_etr / 3600 * vaporisation_heat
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
        otherwise: >
          The cold anchor has an NDVI of {cold_anchor.ndvi:.2f}, so it is no full, watered crop. METRIC takes it for
          one, and will overstate ET. Put the anchor on a green field, or lower metric.cold_fraction.
  et_daily:
    doc: Actual evapotranspiration over the day
    unit: mm
    expr: reference_fraction * max(day_etr, 0)
    valid: [0, 40]
    ref: allen_2007
