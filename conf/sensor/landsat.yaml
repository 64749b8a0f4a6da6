# Landsat 5, 7, 8 and 9: before the collections, Collections 1 and 2, Levels 1 and 2.
include: [landsat/optical, landsat/thermal]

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

references:
  chander_2009: Chander, Markham and Helder (2009). Summary of current radiometric calibration coefficients for Landsat MSS, TM, ETM+ and EO-1 ALI sensors. Remote Sensing of Environment 113. doi 10.1016/j.rse.2009.01.007.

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
      flags: {temperature_error: ST_QA, aerosol: SR_QA_AEROSOL, saturation: QA_RADSAT}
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
  footprints: overpasses
  has_fine_pixels: {unit: "1", expr: 1}
