# Bare soil evaporates for some days after rain, so the hot anchor is then not dry (Allen and others 2007).
# Its surface layer is followed day by day, as in chapter 7 of FAO-56, whose equation numbers these are:
#
#   Kr = (TEW − De) / (TEW − REW), within 0 and 1      eq. 74    soil_evaporation
#   Ke = 1.05 Kr, of the tall reference ET             eq. 71    soil_evaporation
#   De = De of the day before − rain + Ke ETr          eq. 77    soil_depletion
#   No surface loses more than Kc,max ETr after rain   eq. 72    wet_ceiling
#
# The files of the weather supply the four `known_` nodes. Where none does, the soil is dry.
include: [formulas/energy/anchors]

parameters:
  anchors.after_rain:
    doc: The hot anchor evaporates after rain, wherever daily rain is known
    label: {en: Hot anchor evaporates after rain, fa: تبخیر پیکسل گرم پس از بارش}
    default: true
  soil.highest_wet_fraction:
    doc: Kc,max. While the soil is wet, no pixel's ET is taken above this fraction of the tall reference
    label: {en: Highest ETrF after rain, fa: بیشترین کسر تبخیر-تعرق مرجع پس از بارش}
    default: 1.0
    valid: [0.8, 5]
  soil.evaporable_water:
    doc: TEW, the most water that the soil's surface layer can lose. 20 mm suits loam
    label: {en: Total evaporable water, fa: کل آب قابل تبخیر خاک}
    default: 20
    valid: [4, 45]
    unit: mm
  soil.readily_evaporable_water:
    doc: REW, the part of it that evaporates at the full rate. 9 mm suits loam
    label: {en: Readily evaporable water, fa: آب سهل‌التبخیر خاک}
    default: 9
    valid: [1, 15]
    unit: mm

functions:
  soil_evaporation:
    doc: Ke, the evaporation of bare soil as a fraction of the tall reference ET
    args: [depletion]
    unit: "1"
    expr: 1.05 * clip((soil.evaporable_water - depletion) / slowly_evaporable_water, 0, 1)
    ref: allen_1998
  after_a_day:
    doc: The depletion at the end of a day, from that after the day's rain
    args: [depletion, etr]
    unit: mm
    expr: min(depletion + soil_evaporation(depletion) * max(etr, 0), soil.evaporable_water)
    ref: allen_1998
  within_wet_ceiling:
    doc: A day's ET, held to the ceiling of a wet landscape
    args: [et]
    unit: mm
    expr: where(bare_soil_fraction > 0.05, min(et, wet_ceiling * max(day_etr, 0)), et)

nodes:
  known_station_rain: {doc: A station's rain by date, unit: mm, expr: missing}
  known_etr: {doc: Tall reference ET by date, unit: mm, expr: missing}
  known_mapped_rain: &no_points {op: labels.bundle, values: {daily: missing, longitude: missing, latitude: missing}}
  known_gauge_rain: *no_points

  hot_anchor_site:
    doc: The middle of the hot anchor, and its reference ET
    switch: anchors.method
    cases:
      given: &site
        op: pixels.means
        where: is_hot
        values: {longitude: position.longitude, latitude: position.latitude, day_etr: day_etr, hour_etr: overpass_etr}
      manual: {<<: *site, near: "${anchors.hot}", radius: anchors.radius}
  recent_weather:
    doc: The 45 days before the overpass, in which wet soil dries even in winter
    op: recent.days
    date: overpass.date
    count: 45
    values:
      station_rain: known_station_rain
      etr: known_etr
      maps: {daily: known_mapped_rain.daily, longitude: known_mapped_rain.longitude, latitude: known_mapped_rain.latitude}
      gauges: {daily: known_gauge_rain.daily, longitude: known_gauge_rain.longitude, latitude: known_gauge_rain.latitude}
  recent_mapped_rain: &at_anchor
    {op: recent.near, points: recent_weather.maps, longitude: hot_anchor_site.longitude, latitude: hot_anchor_site.latitude, power: 6, unit: mm}
  recent_gauge_rain: {<<: *at_anchor, points: recent_weather.gauges, power: 2}
  recent_rain:
    doc: Rain at the middle of the hot anchor. A day of unknown rain leaves the soil to dry, as if no rain were known at all
    unit: mm
    expr: recent_weather.days * first_valid(recent_mapped_rain, recent_gauge_rain, recent_weather.station_rain, 0)
  slowly_evaporable_water:
    unit: mm
    expr: soil.evaporable_water - soil.readily_evaporable_water
    early: true
    require:
      - that: slowly_evaporable_water > 0
        otherwise: soil_water
  soil_depletion:
    doc: De, what the surface layer lacks on the morning of the overpass. A day of unknown reference ET takes that of the overpass
    unit: mm
    op: state.step
    start: {depletion: soil.evaporable_water}
    steps:
      depletion: after_a_day(max(depletion - recent_rain, 0), first_valid(recent_weather.etr, hot_anchor_site.day_etr))
    final: depletion
    ref: allen_1998
  bare_soil_fraction:
    doc: Ke on the day of the overpass
    unit: "1"
    switch: anchors.after_rain
    cases: {true: "first_valid(soil_evaporation(soil_depletion), 0)", false: 0}
    ref: allen_2007
  wet_ceiling:
    doc: >
      Highest ET of any pixel, as a fraction of the tall reference. A wet landscape has no dry land whose heat could
      drive a field above Kc,max, and its anchors say little. The ceiling lifts as Ke falls under 0.3, and ends at 0.05
    unit: "1"
    expr: soil.highest_wet_fraction * 0.3 / clip(bare_soil_fraction, 0.05, 0.3)
    ref: allen_1998

  hot_reference_heat:
    doc: Latent heat of the tall reference at the hot anchor
    unit: W m-2
    expr: hot_anchor_site.hour_etr / 3600 * latent_heat_at(hot_anchor.surface_temperature - 273.15)
  hot_available_energy: {unit: W m-2, expr: hot_anchor.net_radiation - hot_anchor.soil_heat_flux}
  wet_soil_heat:
    doc: >
      Sensible heat of a hot anchor that evaporates Ke. Being the warmer, it keeps more of that heat than the cold
      anchor, by at least a tenth of its available energy
    unit: W m-2
    expr: max(hot_available_energy - bare_soil_fraction * hot_reference_heat, max(cold_anchor.cold_heat, 0) + 0.1 * hot_available_energy)
    ref: allen_2007
  hot_anchor_wetting:
    doc: What rain adds to the ET of the hot anchor, as a fraction of the tall reference
    unit: "1"
    switch: anchors.after_rain
    cases:
      true: first_valid(only(max(hot_anchor.hot_heat - wet_soil_heat, 0) / hot_reference_heat, bare_soil_fraction > 0), 0)
      false: 0
    expect:
      - {that: hot_anchor_wetting < 0.05 or scene.one_of_many, otherwise: wet_hot_anchor}
  hot_anchor_heat:
    doc: Sensible heat that the hot anchor is to have, which is the model's own unless rain has wet the soil
    unit: W m-2
    switch: anchors.after_rain
    cases: {true: "where(hot_anchor_wetting > 0, wet_soil_heat, hot_anchor.hot_heat)", false: hot_anchor.hot_heat}
