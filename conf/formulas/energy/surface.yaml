# What the thermal band adds to optical.yaml. The thermal part of a sensor defines sensed_temperature, of the surface
# in K, and makes has_bands false where that is missing.
include: [optical]

parameters:
  anchors.used:
    doc: Whether the model has hot and cold anchors to report. The model sets it
    default: false
  snow.reference_fraction:
    doc: Snow loses this fraction of the day's tall reference ET
    label: {en: ET fraction of snow, fa: کسر تبخیر-تعرق برف}
    default: 0.15
    valid: [0, 1]
  snow.highest_et:
    doc: Snow loses no more than this in a day
    label: {en: Highest daily loss of snow, fa: بیشترین تصعید روزانه برف}
    default: 0.8
    valid: [0, 5]
    unit: mm

functions:
  unless_snow:
    doc: A model's daily ET, with the snow rule in its place on snow
    args: [et]
    unit: mm
    expr: where(is_snow, snow_et, et)

nodes:
  # What the weather may add
  day_etr: {doc: Tall reference ET of the overpass day, unit: mm, expr: missing}
  overpass_etr: {doc: Tall reference ET of an hour with the weather of the overpass, unit: mm h-1, expr: missing}
  hot_anchor_wetting: {doc: What rain adds to the ET of a hot anchor, unit: "1", expr: 0}

  surface_temperature:
    doc: Surface temperature
    unit: K
    expr: clear * sensed_temperature
    valid: [200, 360]
  surface_celsius: {unit: degC, expr: surface_temperature - 273.15}
  is_snow:
    doc: Flagged as snow, or with its spectrum, or bright; and cold, the more so the weaker the sign. A salt crust is warm
    unit: "1"
    expr: surface_temperature < max(290 * flagged_snow, 283 * has_snow_spectrum, 277.15 * (albedo > 0.45))
  is_water_or_snow: {unit: "1", expr: is_water or is_snow}
  is_open_water:
    doc: Water that is neither snow nor a salt crust
    unit: "1"
    expr: is_water and not is_snow and near_infrared < 0.15
  snow_et:
    doc: Sublimation over the day. Snow cannot warm past freezing, so an energy balance would read it as fully wet
    unit: mm
    expr: clip(snow.reference_fraction * day_etr, 0, snow.highest_et)
  air_pressure: {doc: Air pressure at the surface, unit: kPa, expr: pressure_at(elevation)}
  vaporisation_heat: {doc: Latent heat of vaporisation, unit: J kg-1, expr: latent_heat_at(surface_celsius)}
