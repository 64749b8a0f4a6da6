# What any sensor's bands say about the surface. All of it is missing where the view is not clear.
include: [formulas/weather/air, formulas/energy/constants, formulas/energy/terrain]

parameters:
  scene.path:
    doc: "The scene: its folder, its tar archive, its metadata file, or a GeoTIFF of all its bands"
    label: {en: Scene, fa: تصویر}
    type: path
    required: true
  scene.min_clear_share:
    doc: An overpass with less of its pixels clear is not used
    label: {en: Least clear share, fa: کمترین سهم بدون ابر}
    default: 0.05
    valid: [0, 1]
  scene.one_of_many:
    doc: In a study of many overpasses, what would hold for most of them is said once. The recipe sets it
    default: false
  time.beyond:
    doc: Images up to this many days before and after the period serve the interpolation
    label: {en: Reach beyond the period, fa: برد تصاویر بیرون از دوره}
    type: integer
    default: 0
    valid: [0, 730]
    unit: d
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

references:
  hall_1995: Hall, Riggs and Salomonson (1995). Development of methods for mapping global snow cover using MODIS data. Remote Sensing of Environment 54.

functions:
  unless_water:
    doc: An NDVI that is at most 0 on water, where the ratio of two reflectances near zero can be anything
    args: [n]
    unit: "1"
    expr: min(n, 1 - looks_like_water)
  unless_snow:
    doc: A model's daily ET, with the snow rule in its place on snow
    args: [et]
    unit: mm
    expr: where(is_snow, snow_et, et)

nodes:
  # What a sensor or the weather may add. These stand in where it does not.
  green_reflectance: {doc: Green reflectance, unit: "1", expr: red}
  shortwave_infrared: {doc: Reflectance at 1.6 or 2.1 µm, unit: "1", expr: near_infrared}
  flagged_water: {doc: 1 where the quality band says water, unit: "1", expr: 0}
  flagged_snow: {doc: 1 where the quality band says snow or ice, unit: "1", expr: 0}
  day_etr: {doc: Tall reference ET of the overpass day, unit: mm, expr: missing}
  overpass_etr: {doc: Tall reference ET of an hour with the weather of the overpass, unit: mm h-1, expr: missing}
  hot_anchor_wetting: {doc: What rain adds to the ET of a hot anchor, unit: "1", expr: 0}

  # The view
  grid: {doc: The pixels that are computed, expr: overpass.grid}
  is_wanted: {doc: "1 in the area to compute, and missing elsewhere", expr: 1}
  sun_elevation:
    doc: Height of the sun over the middle of the grid
    unit: degree
    expr: degrees(arcsin(sun_height(overpass.day_of_year, overpass_hour, position.middle_latitude, position.middle_longitude)))
    require:
      - that: sun_elevation > 3
        otherwise: >
          The sun stands at {sun_elevation:.0f}° at the time of the image, so it is night or twilight, and the bands show no
          reflectance. Take a scene by day or, if this is one, check that its time is given in UTC.
    expect:
      - that: sun_elevation >= 20
        otherwise: >
          The sun is only {sun_elevation:.0f}° above the horizon. Under 20°, long shadows and weak heating make albedo,
          the anchors and ET unreliable. Prefer a scene with a higher sun.
  view:
    doc: Shares of the pixels in the image
    op: pixels.means
    values: {cloud_share: not is_cloudless, clear_share: is_wanted and is_cloudless and has_bands}
    where: where(sun_elevation > 0, is_wanted, 0)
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

  # The surface
  looks_like_water:
    doc: Flagged as water, or dark in both the near and the shortwave infrared
    unit: "1"
    expr: flagged_water or (near_infrared < 0.05 and shortwave_infrared < 0.03)
  ndvi:
    doc: Normalised difference vegetation index, at most 0 on water
    unit: "1"
    expr: unless_water(clear * (near_infrared - red) / (near_infrared + red))
  savi:
    doc: Soil-adjusted vegetation index
    unit: "1"
    expr: clear * 1.1 * (near_infrared - red) / (0.1 + near_infrared + red)
    ref: allen_2007
  leaf_area_index:
    doc: Leaf area index
    standard_name: leaf_area_index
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
  is_water: {doc: "Water, or another surface that reflects no more infrared than red", unit: "1", expr: ndvi <= 0}
  has_snow_spectrum:
    doc: A snow index (NDSI) over 0.4, on a surface that is not dark as water is
    unit: "1"
    expr: green_reflectance - shortwave_infrared > 0.4 * (green_reflectance + shortwave_infrared) and near_infrared >= 0.15
    ref: hall_1995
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
