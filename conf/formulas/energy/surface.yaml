# What any sensor's bands say about the surface. All of it is missing where the view is not clear.
include: [formulas/weather/air, formulas/energy/terrain]

parameters:
  scene.path:
    doc: "The scene: its folder, its tar archive or its metadata file"
    label: {en: Scene, fa: تصویر}
    type: path
    required: true
  scene.min_clear_share:
    doc: An overpass with less of its pixels clear is not used
    label: {en: Least clear share, fa: کمترین سهم بدون ابر}
    default: 0.05
    valid: [0, 1]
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
  grid: {doc: The pixels that are computed, expr: overpass.grid}
  is_wanted: {doc: "1 in the area to compute, and missing elsewhere", expr: 1}
  view:
    doc: Shares of the pixels in the image
    op: pixels.means
    values: {cloud_share: not is_cloudless, clear_share: is_cloudless and has_bands}
    where: is_wanted
    require:
      - that: view.count > 0
        otherwise: The image has no pixel with data in the area.
      - that: view.clear_share > 0 and view.clear_share >= scene.min_clear_share
        otherwise: >
          The scene is too cloudy or too incomplete: cloud covers {view.cloud_share:.0%} of it, and
          {view.clear_share:.0%} is clear, where scene.min_clear_share asks for {scene.min_clear_share:.0%}.
  clear:
    doc: 1 where the view is clear, and missing elsewhere
    expr: only(is_wanted, is_cloudless and has_bands and view.count > 0)

  ndvi:
    doc: Normalised difference vegetation index
    unit: "1"
    expr: clear * (near_infrared - red) / (near_infrared + red)
  savi:
    doc: Soil-adjusted vegetation index
    unit: "1"
    expr: clear * 1.1 * (near_infrared - red) / (0.1 + near_infrared + red)
    ref: allen_2007
  leaf_area_index:
    doc: Leaf area index
    unit: m2 m-2
    expr: clip(11 * savi**3, 0, 6)
    ref: allen_2007
  albedo:
    doc: Surface albedo. A slope that gets more sun looks brighter than it is, which is undone within limits
    unit: "1"
    expr: clip(clear * apparent_albedo / max(illumination, 0.5), 0.01, 0.95)
  surface_temperature:
    doc: Surface temperature
    unit: K
    expr: clear * sensed_temperature
    valid: [200, 360]
  surface_celsius: {unit: degC, expr: surface_temperature - 273.15}
  is_water: {doc: "Water, or another surface that reflects no more infrared than red", expr: ndvi <= 0}
  is_snow: {doc: Cold and bright, expr: surface_temperature < 277.15 and albedo > 0.45}
  is_water_or_snow: is_water or is_snow
  is_open_water:
    doc: Water that is neither snow nor a salt crust
    expr: is_water and not is_snow and near_infrared < 0.15
  snow_et:
    doc: Sublimation over the day. Snow cannot warm past freezing, so an energy balance would read it as fully wet
    unit: mm
    expr: clip(snow.reference_fraction * day_etr, 0, snow.highest_et)
  air_pressure: {doc: Air pressure at the surface, unit: kPa, expr: pressure_at(elevation)}
  vaporisation_heat: {doc: Latent heat of vaporisation, unit: J kg-1, expr: latent_heat_at(surface_celsius)}
