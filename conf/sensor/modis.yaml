# MODIS land products of Terra or Aqua, at 1 km. It defines the nodes that landsat.yaml lists.
# An overpass is one day's surface temperature, with the reflectance and vegetation products that hold that day.
include: [formulas/energy/surface, sensor/modis/products, sensor/modis/albedo]

modis.path: ${imagery.path}

parameters:
  imagery.path:
    doc: Folder of the satellite images
    label: {en: Imagery folder, fa: پوشه تصاویر}
    type: path
    default: ${data_dir}/modis
    required: true
  scene.date:
    doc: The day to take, where a folder holds several
    label: {en: Date of the scene, fa: تاریخ تصویر}
  scene.bounds:
    doc: The part of the tiles to take, as [west, south, east, north] in degrees
    label: {en: Bounds of the scene, fa: محدوده تصویر}
    type: list
  modis.temperature_product:
    doc: Daily temperature, or the 8-day mean, which is then paired with the weather of its middle day
    label: {en: Temperature product, fa: محصول دمای سطح}
    default: MOD11A1
    choices: [MOD11A1, MOD11A2]
  modis.vegetation:
    doc: NDVI and leaf area from the reflectance, or from the composites MOD13 and MCD15 wherever they have a value
    label: {en: Source of vegetation indices, fa: منبع شاخص‌های گیاهی}
    default: reflectance
    choices: [reflectance, products]
  modis.max_view_angle:
    doc: Pixels seen more obliquely are left out. They are larger, and show more of the plants than of the soil
    label: {en: Largest view angle, fa: بیشترین زاویه دید}
    default: 50
    valid: [0, 65]
    unit: degree
  modis.time_tolerance:
    doc: A tile joins orbits 100 minutes apart. Pixels seen further than this from the area's median time are left out
    label: {en: Tolerance of view time, fa: رواداری زمان برداشت}
    default: 0.5
    valid: [0.1, 12]
    unit: h

nodes:
  scene_archive:
    source: modis.archive
    path: ${scene.path}
    products: modis_products
    satellite: ${modis.satellite}
    allow_unscreened: ${modis.allow_unscreened}
  overpass:
    doc: The products of one day
    source: modis.scene
    archive: scene_archive
    date: ${scene.date}
    bounds: ${scene.bounds}
    temperature: ${modis.temperature_product}
    needed: &needed {reflectance: [MOD09GA, MOD09A1]}
    optional: &optional {vegetation: [MOD13Q1, MOD13A1, MOD13A2], canopy: [MCD15A3H, MCD15A3]}
    ref: modis_specifications
  overpasses:
    doc: Every day with a surface temperature of the study area in the period
    source: modis.overpasses
    archive: modis_archive
    area: study_area
    start: ${period.start}
    end: ${period.end}
    beyond: ${time.beyond}
    temperature: ${modis.temperature_product}
    needed: *needed
    optional: *optional

  red_band: &band {source: modis.layer, overpass: overpass, grid: grid, role: reflectance, layer: red}
  nir_band: {<<: *band, layer: nir}
  blue_band: {<<: *band, layer: blue}
  green_band: {<<: *band, layer: green}
  nir2_band: {<<: *band, layer: nir2}
  swir2_band: {<<: *band, layer: swir2}
  unscreened_red: {<<: *band, screen: false}
  state_flags: {<<: *band, layer: state, optional: true}
  sensed_temperature: {<<: *band, role: temperature, layer: lst_day, unit: K}
  view_time: {<<: *band, role: temperature, layer: view_time_day, resampling: nearest, unit: h, doc: Local solar time}
  view_angle: {<<: *band, role: temperature, layer: view_angle_day, resampling: nearest, unit: degree}
  product_ndvi: {<<: *band, role: vegetation, layer: ndvi}
  product_leaf_area: {<<: *band, role: canopy, layer: lai}

  is_cloudless:
    doc: Both temperature and reflectance pass their quality flags
    expr: only(not is_missing(sensed_temperature + red_band), not is_missing(unscreened_red))
  is_steep_view: first_valid(abs(view_angle) <= modis.max_view_angle, 0)
  is_same_orbit: first_valid(abs((view_time - position.longitude / 15 - overpass_hour + 12) % 24 - 12) <= modis.time_tolerance, 0)
  modis_view:
    op: pixels.means
    values: {angle: abs(view_angle), steep_share: is_steep_view}
    where: is_wanted and not is_missing(view_angle)
    require:
      - that: modis_view.count == 0 or first_valid(modis_view.steep_share, 1) >= scene.min_clear_share
        otherwise: oblique
  has_bands:
    doc: Every band has a value, from the main orbit and not too obliquely
    expr: not is_missing(apparent_albedo) and is_steep_view and is_same_orbit and modis_view.count > 0
  red: {doc: Red reflectance, unit: "1", expr: "max(red_band, 0.001)"}
  near_infrared: {doc: Near-infrared reflectance, unit: "1", expr: "max(nir_band, 0.001)"}
  green_reflectance: {doc: Green reflectance, unit: "1", expr: green_band}
  shortwave_infrared: {doc: "Reflectance at 2.1 µm, since most detectors at 1.6 µm are dead on Aqua", unit: "1", expr: swir2_band}
  land_water_class: {doc: "Bits 3 to 5 of the state: 1 is land, 2 a shore, 4 ephemeral water, the rest water", unit: "1", expr: floor(state_flags / 8) % 8}
  flagged_water:
    doc: The flags come from a fixed map, which still shows the dry bed of a lake as water. So the pixel must be dark too
    unit: "1"
    expr: first_valid(land_water_class != 1 and land_water_class != 2 and land_water_class != 4 and near_infrared < 0.1, 0)
    ref: modis_specifications
  flagged_snow:
    doc: Bit 12 or bit 15 of the state
    unit: "1"
    expr: first_valid(floor(state_flags / 2**12) % 2 == 1 or state_flags >= 2**15, 0)
    ref: modis_specifications
  apparent_albedo:
    doc: The products are already corrected for the atmosphere
    unit: "1"
    expr: modis_albedo(red_band, nir_band, blue_band, green_band, nir2_band, swir2_band)
    ref: majidi_2020

  reflectance_ndvi: (near_infrared - red) / (near_infrared + red)
  reflectance_leaf_area: {expr: "clip(11 * savi**3, 0, 6)", ref: allen_2007}
  ndvi:
    doc: Normalised difference vegetation index, at most 0 on water
    unit: "1"
    switch: modis.vegetation
    cases:
      reflectance: unless_water(clear * reflectance_ndvi)
      products: unless_water(clear * first_valid(product_ndvi, reflectance_ndvi))
  leaf_area_index:
    doc: Leaf area index. MCD15 has none for bare land, towns or water
    unit: m2 m-2
    switch: modis.vegetation
    cases:
      reflectance: reflectance_leaf_area
      products: clear * first_valid(product_leaf_area, reflectance_leaf_area)
