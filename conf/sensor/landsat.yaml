# Landsat 5, 7, 8 and 9: before the collections, Collections 1 and 2, Levels 1 and 2.
#
# Every sensor defines these nodes:
#   overpass             the one at scene.path: a dict with the fields of formats.overpass.moment, and its own `grid`
#   overpasses           all of them under imagery.path in the study's area and period, with the facts date,
#                        spacecraft, track and scenes. Each is like `overpass`
#   is_cloudless         on `grid`: 1 or 0, and missing off the image
#   has_bands            1 where every band has a value
#   red, near_infrared   reflectance
#   apparent_albedo      as if the ground were level
#   sensed_temperature   of the surface, K
# To tell water and snow better, it may add green_reflectance, shortwave_infrared, flagged_water and flagged_snow.
# It may also replace nodes of formulas/energy/surface.yaml, such as ndvi, leaf_area_index or overpass_hour.
include: [formulas/energy/surface]

parameters:
  scene.name:
    doc: Part of the name of the product to take, where a folder holds several
  scene.date:
    doc: The day to take, where a folder holds several
    label: {en: Date of the scene, fa: تاریخ تصویر}
  scene.spacecraft:
    doc: The satellite of Level-2 bands that have no MTL file, if their name does not give it
    label: {en: Satellite, fa: ماهواره}
    choices: [LANDSAT_5, LANDSAT_7, LANDSAT_8, LANDSAT_9]
  scene.time:
    doc: The date and time of such bands, in UTC, as 2016-07-18T07:38
    label: {en: Time of the scene, fa: زمان تصویر}
    type: text
  imagery.path:
    doc: Folder of the satellite images
    label: {en: Imagery folder, fa: پوشه تصاویر}
    type: path
    default: ${data_dir}/landsat
    required: true
  landsat.path_radiance:
    doc: Thermal radiance of the air between ground and sensor (Level 1)
    label: {en: Thermal path radiance, fa: تابش مسیر حرارتی}
    default: 0.91
    valid: [0, 6]
    unit: W m-2 sr-1 um-1
  landsat.thermal_transmissivity:
    doc: Transmissivity of the air in the thermal band (Level 1)
    label: {en: Thermal transmissivity, fa: ضریب عبور حرارتی}
    default: 0.866
    valid: [0.3, 1]
  landsat.sky_radiance:
    doc: Thermal radiance from a clear sky (Level 1)
    label: {en: Sky radiance, fa: تابش آسمان}
    default: 1.32
    valid: [0, 8]
    unit: W m-2 sr-1 um-1
  landsat.cloud_brightness:
    doc: With no quality band, a pixel brighter than this in blue is taken as cloud
    label: {en: Cloud brightness, fa: آستانه روشنایی ابر}
    default: 0.35
    valid: [0.1, 2]

references:
  chander_2009: Chander, Markham and Helder (2009). Summary of current radiometric calibration coefficients for Landsat MSS, TM, ETM+ and EO-1 ALI sensors. Remote Sensing of Environment 113.
  tasumi_2008: Tasumi, Allen and Trezza (2008). At-surface reflectance and albedo from satellite for operational calculation of land surface energy balance. Journal of Hydrologic Engineering 13(2).

nodes:
  overpass:
    doc: The scenes of one path and day
    source: landsat.scene
    path: ${scene.path}
    name: ${scene.name}
    date: ${scene.date}
    spacecraft: ${scene.spacecraft}
    time: ${scene.time}
    ref: chander_2009
    facts: &facts
      spacecraft:
        # crossing_hours is the mean solar time over the equator, from the MTL files of a few real scenes. It times a
        # scene that has no MTL file.
        LANDSAT_5:
          bands: {blue: 1, green: 2, red: 3, nir: 4, swir1: 5, swir2: 7, thermal: 6}
          solar_irradiance: {blue: 1983, green: 1796, red: 1536, nir: 1031, swir1: 220.0, swir2: 83.44}
          k1: 607.76
          k2: 1260.56
          crossing_hours: {1986: 9.6, 1998: 9.8, 2009: 10.0}
        LANDSAT_7:
          # The low-gain thermal band, which does not saturate over hot soil.
          bands: {blue: 1, green: 2, red: 3, nir: 4, swir1: 5, swir2: 7, thermal: 6_VCID_1}
          solar_irradiance: {blue: 1997, green: 1812, red: 1533, nir: 1039, swir1: 230.8, swir2: 84.9}
          k1: 666.09
          k2: 1282.71
          high_gain: 6_VCID_2
          crossing_hours: {2001: 10.0, 2013: 10.15, 2018: 10.15, 2021: 9.4}
        LANDSAT_8: &oli
          bands: {blue: 2, green: 3, red: 4, nir: 5, swir1: 6, swir2: 7, thermal: 10}
          crossing_hours: {2013: 10.2}
        LANDSAT_9: *oli
      level_2: {reflectance: [2.75e-5, -0.2], temperature: [0.00341802, 149.0]} # gain and offset, the same in every scene
      quality:
        # By collection. A group of bits must all be set: a pair is a confidence of "high".
        0: {band: BQA, fill: [[0], [1]], cloud: [[15], [12, 13]], water: [[4, 5]], snow: [[10, 11]]} # cloud, cirrus
        1: {band: BQA, fill: [[0], [1]], cloud: [[4], [7, 8], [11, 12]], snow: [[9, 10]]} # cloud, shadow, cirrus
        2: {band: QA_PIXEL, fill: [[0]], cloud: [[1], [2], [3], [4]], water: [[7]], snow: [[5]]} # cloud's edge, cirrus, cloud, shadow
  overpasses:
    doc: Every overpass of the study area in the period
    source: landsat.archive
    path: ${imagery.path}
    area: study_area
    start: ${period.start}
    end: ${period.end}
    beyond: ${time.beyond}
    facts: *facts

  blue_band: {source: landsat.band, overpass: overpass, grid: grid, role: blue}
  green_band: {source: landsat.band, overpass: overpass, grid: grid, role: green}
  red_band: {source: landsat.band, overpass: overpass, grid: grid, role: red}
  nir_band: {source: landsat.band, overpass: overpass, grid: grid, role: nir}
  swir1_band: {source: landsat.band, overpass: overpass, grid: grid, role: swir1}
  swir2_band: {source: landsat.band, overpass: overpass, grid: grid, role: swir2}
  thermal_band:
    doc: Radiance at Level 1, surface temperature at Level 2
    source: landsat.band
    overpass: overpass
    grid: grid
    role: thermal
  quality_class: {doc: "0 cloud, 1 land, 2 water, 3 snow", source: landsat.band, overpass: overpass, grid: grid, role: class}
  quality_band: {doc: 1 where the quality band says clear, unit: "1", expr: quality_class > 0}
  flagged_water: {doc: 1 where the quality band says water, unit: "1", expr: "where(overpass.has_quality, quality_class == 2, 0)"}
  flagged_snow: {doc: 1 where the quality band says snow or ice, unit: "1", expr: "where(overpass.has_quality, quality_class == 3, 0)"}
  band_levels:
    doc: Means that show bands whose digital numbers were turned into something else
    op: pixels.means
    values:
      thermal: thermal_band
      negative_share: max(red_band, swir2_band) < -0.04
      brightest: max(red_band, nir_band)
    where: is_wanted and where(overpass.has_quality, quality_band, 1) and sun_elevation > 0
    images_only: true

  is_level_2:
    doc: Level 2 is already corrected for the sun's angle and the atmosphere, and is not corrected again
    expr: overpass.level == 2
  sun_correction:
    doc: Divides a Level-1 band into reflectance at the top of the atmosphere
    expr: where(is_level_2, 1, cos_zenith)
  is_cloudless:
    doc: Free of cloud, cirrus and cloud shadow
    expr: where(overpass.has_quality, quality_band, blue_band / sun_correction < landsat.cloud_brightness)
    expect:
      - that: overpass.has_quality
        otherwise: The scene has no quality band. Only bright pixels are masked, so thin cloud and shadow remain.
  has_bands:
    doc: Scan gaps and scene edges differ from band to band
    unit: "1"
    expr: not is_missing(broadband_reflectance + thermal_band)
    require:
      - that: first_valid(band_levels.negative_share < 0.5 and band_levels.brightest < 2, 1)
        otherwise: >
          The reflective bands do not hold USGS's digital numbers: with its scale factors they give an impossible
          reflectance. They seem to hold reflectance × 10,000. Give the bands as downloaded, with no scale applied.
      - that: first_valid(where(is_level_2, band_levels.thermal > 175, 1 < band_levels.thermal < 17.5), 1)
        otherwise: >
          The thermal band does not hold USGS's digital numbers: with its scale factors it gives an impossible
          temperature. It seems to hold kelvin or degrees already. Give the band as downloaded, with no scale applied.
  red:
    doc: Red reflectance. Level 2 can dip below zero over dark water
    unit: "1"
    expr: max(red_band / sun_correction, 0.001)
  near_infrared:
    doc: Near-infrared reflectance
    unit: "1"
    expr: max(nir_band / sun_correction, 0.001)
  green_reflectance: {doc: Green reflectance, unit: "1", expr: green_band / sun_correction}
  shortwave_infrared: {doc: Reflectance at 1.6 µm, unit: "1", expr: swir1_band / sun_correction}
  broadband_reflectance:
    unit: "1"
    expr: >
      (0.254 * blue_band + 0.149 * green_band + 0.147 * red_band + 0.311 * nir_band + 0.103 * swir1_band
      + 0.036 * swir2_band) / sun_correction
    ref: tasumi_2008
  apparent_albedo:
    doc: At Level 1, less the path albedo and over the two-way transmissivity of the atmosphere
    unit: "1"
    expr: where(is_level_2, broadband_reflectance, (broadband_reflectance - 0.03) / 0.89**2)
    ref: bastiaanssen_2000
  thermal_emissivity:
    doc: Emissivity in the thermal band
    unit: "1"
    expr: where(is_water, 0.99, min(0.97 + leaf_area_index / 300, 0.98))
    ref: allen_2007
  surface_radiance:
    doc: Thermal radiance corrected for the atmosphere
    unit: W m-2 sr-1 um-1
    expr: >
      (thermal_band - landsat.path_radiance) / landsat.thermal_transmissivity
      - landsat.sky_radiance * (1 - thermal_emissivity)
    ref: allen_2007
  sensed_temperature:
    unit: K
    expr: where(is_level_2, thermal_band, overpass.k2 / log(thermal_emissivity * overpass.k1 / surface_radiance + 1))
    ref: allen_2007
