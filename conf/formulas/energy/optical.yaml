# What reflectance says about the surface. All of it is missing where the view is not clear.
#
# Formulas ask for a band by its role. The optical part of a sensor defines:
#   overpass             the one at scene.path: a dict with the fields of formats.overpass.moment, and its own `grid`
#   overpasses           all of them under imagery.path in the study's area and period, with the facts date,
#                        spacecraft, track and scenes. Each is like `overpass`
#   is_cloudless         on `grid`: 1 or 0, and missing off the image
#   has_bands            1 where every band has a value
#   red, near_infrared   reflectance
#   apparent_albedo      as if the ground were level
# It may replace any node here, and so the roles that have a stand-in below.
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
  scene.earliest_hour:
    doc: An overpass before this solar hour is left out of a season. The ground is then too cool to show its dryness
    label: {en: Earliest hour of an overpass, fa: زودترین ساعت گذر}
    default: 9
    valid: [0, 12]
    unit: h
  scene.one_of_many:
    doc: In a study of many overpasses, what would hold for most of them is said once. The recipe sets it
    default: false
  scene.surface_ndvi:
    doc: Whether the NDVI of Level 1 is corrected for haze. The model sets it
    default: false
  time.beyond:
    doc: Images up to this many days before and after the period serve the interpolation
    label: {en: Reach beyond the period, fa: برد تصاویر بیرون از دوره}
    type: integer
    default: 0
    valid: [0, 730]
    unit: d

references:
  hall_1995: Hall, Riggs and Salomonson (1995). Development of methods for mapping global snow cover using MODIS data. Remote Sensing of Environment 54. doi 10.1016/0034-4257(95)00137-P.

functions:
  unless_water:
    doc: An NDVI that is at most 0 on water, where the ratio of two reflectances near zero can be anything
    args: [n]
    unit: "1"
    expr: min(n, 1 - looks_like_water)

nodes:
  # Roles that a sensor may lack
  green_reflectance: {doc: Green reflectance, unit: "1", expr: red}
  shortwave_infrared: {doc: Reflectance at 1.6 or 2.1 µm, unit: "1", expr: near_infrared}
  moisture_infrared: {doc: Reflectance at 1.6 µm, unit: "1", expr: missing}
  top_albedo: {doc: Broadband reflectance at the top of the atmosphere, unit: "1", expr: missing}
  is_level_2: {doc: Whether the bands are corrected for the sun's angle and the atmosphere, unit: "1", expr: 1}
  has_fine_pixels: {doc: Whether the pixels are small enough to see a field, unit: "1", expr: 0}
  footprints: {doc: "The overpasses, if each has edges of its own and is not cut to the study area", expr: missing}
  flagged_water: {doc: 1 where the quality band says water, unit: "1", expr: 0}
  flagged_snow: {doc: 1 where the quality band says snow or ice, unit: "1", expr: 0}

  # The view
  grid: {doc: The pixels that are computed, expr: overpass.grid}
  is_wanted: {doc: "1 in the area to compute, and missing elsewhere", expr: 1}
  sun_elevation:
    doc: Height of the sun over the middle of the grid
    unit: degree
    expr: degrees(arcsin(sun_height(overpass.day_of_year, overpass_hour, position.middle_latitude, position.middle_longitude)))
    require:
      - that: sun_elevation > 3
        otherwise: night
    expect:
      - that: sun_elevation >= 20
        otherwise: low_sun
  solar_hour:
    doc: Mean solar time of the overpass
    unit: h
    expr: (overpass_hour + position.middle_longitude / 15) % 24
    expect:
      - {that: solar_hour >= scene.earliest_hour or scene.one_of_many, otherwise: early_scene}
  view:
    doc: Shares of the pixels in the image
    op: pixels.means
    values: {cloud_share: not is_cloudless, clear_share: is_wanted and is_cloudless and has_bands}
    where: where(sun_elevation > 0 and solar_hour >= 0, is_wanted, 0)
    require:
      - that: view.count > 0
        otherwise: no_pixels
      - that: view.clear_share > 0 and view.clear_share >= scene.min_clear_share
        otherwise: cloudy
  clear:
    doc: 1 where the view is clear, and missing elsewhere
    expr: only(is_wanted, is_cloudless and has_bands and view.count > 0)

  # The surface
  looks_like_water:
    doc: Flagged as water, or dark in both the near and the shortwave infrared
    unit: "1"
    expr: flagged_water or (near_infrared < 0.05 and shortwave_infrared < 0.03)
  sensed_ndvi: {doc: NDVI of the bands as they are, unit: "1", expr: "unless_water(clear * (near_infrared - red) / (near_infrared + red))"}
  surface_ndvi:
    doc: >
      NDVI at the surface. Haze lowers that of Level 1, so it is carried from SIMS's line to green cover for the top of
      the atmosphere, 1.465 NDVI − 0.139, to its line for the surface, 1.26 NDVI − 0.18
    unit: "1"
    expr: where(is_level_2, sensed_ndvi, where(sensed_ndvi > 0, min((1.465 * sensed_ndvi + 0.041) / 1.26, 1), sensed_ndvi))
  ndvi:
    doc: Normalised difference vegetation index, at most 0 on water
    unit: "1"
    switch: scene.surface_ndvi
    cases: {true: surface_ndvi, false: sensed_ndvi}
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
  is_water: {doc: "Water, or another surface that reflects no more infrared than red", unit: "1", expr: ndvi <= 0}
  has_snow_spectrum:
    doc: A snow index (NDSI) over 0.4, on a surface that is not dark as water is
    unit: "1"
    expr: green_reflectance - shortwave_infrared > 0.4 * (green_reflectance + shortwave_infrared) and near_infrared >= 0.15
    ref: hall_1995
