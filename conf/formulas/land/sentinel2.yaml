# NDVI from Sentinel-2 Level 2A, on `land_grid`. It has no thermal band, and gives no ET.
#
#   reflectance = (number − offset) / 10,000
#
# The offset is 1,000 from processing baseline 04.00 on. Older scenes were reprocessed, so the date does not tell it,
# and some providers take it off.
parameters:
  sentinel2.path:
    doc: Folder of Sentinel-2 Level 2A, as SAFE folders or their zips, a catalogue's band files, or one stack a date
    label: {en: Sentinel-2 folder, fa: پوشه تصاویر سنتینل ۲}
    type: path
  sentinel2.offset:
    doc: What the numbers of all its files hold above the reflectance, if their baseline and provider do not tell
    label: {en: Offset of Sentinel-2, fa: افست سنتینل ۲}
    type: integer
    choices: [0, 1000]

nodes:
  sentinel2_images:
    source: bands.archive
    path: ${sentinel2.path}
    area: study_area
    start: ${period.start}
    end: ${period.end}
    beyond: ${time.beyond}
    layout:
      name: Sentinel-2
      files:
        # SAFE, and Planetary Computer
        - 'T(?P<tile>\d\d[A-Z]{3})_(?P<date>\d{8})T(?P<time>\d{6})_(?P<band>B0[248](?=_10m)|SCL(?=_20m))_\d0m\.(?:jp2|tiff?)$'
        # Earth Search
        - 'S2[A-D]_T?(?P<tile>\d\d?[A-Z]{3})_(?P<date>\d{8})(?:T\d{6}|_\d+)_L2A/(?P<band>B0[248]|SCL|blue|red|nir|scl)\.(?:jp2|tiff?)$'
        # A stack with its date in its name
        - '(?i)/(?![^/]*(?:[_.](?:B\d[\dA]|SCL|AOT|WVP|TCI|PVI)[_.]))[^/]*?(?<!\d)(?P<date>20[1-9]\d[-_]?[01]\d[-_]?[0-3]\d)(?!\d)[^/]*\.tiff?$'
      bands: {blue: [B02, B2, blue], red: [B04, B4, red], nir: [B08, B8, nir], classes: [SCL]}
      optional: [blue, classes]
      stacks: # as sen2r writes Level 2A, without or with B8A
        11: [B1, B2, B3, B4, B5, B6, B7, B8, B9, B11, B12]
        12: [B1, B2, B3, B4, B5, B6, B7, B8, B8A, B9, B11, B12]
      no_data: [0, 65535]
      metadata: '^MTD_MSIL2A\.xml$'
      facts:
        baseline: '(?:<PROCESSING_BASELINE>|_MSIL2A_\d{8}T\d{6}_N)(\d\d)'
        is_band_file: '_10m\.(?:jp2|tiff?)$|_SCL_20m\.(?:jp2|tiff?)$'
        is_earth_search: '_\d{8}_\d+_L2A/[^/]+$' # its sentinel-2-l2a has lost the offset, whatever its items declare
        is_collection_1: '_T\d\d[A-Z]{3}_\d{8}T\d{6}_L2A/[^/]+$'

  sentinel2_offset:
    doc: A stack is taken to have lost it, as those of sen2r and of Earth Engine's harmonised collection have
    unit: "1"
    expr: >
      first_valid(sentinel2.offset, 0 * overpass.is_earth_search, 1000 * overpass.is_collection_1,
      only(1000 * (overpass.baseline >= 4), overpass.is_band_file), only(0, is_missing(overpass.is_band_file)))
    require:
      - {that: not is_missing(sentinel2_offset), otherwise: unknown_baseline}
  sentinel2_blue_numbers: &band {source: bands.band, overpass: overpass, grid: land_grid, role: blue, resampling: average}
  sentinel2_red_numbers: {<<: *band, role: red}
  sentinel2_nir_numbers: {<<: *band, role: nir}
  sentinel2_classes: {<<: *band, role: classes, resampling: nearest}
  sentinel2_red: {unit: "1", expr: (sentinel2_red_numbers - sentinel2_offset) / 1e4}
  sentinel2_nir: {unit: "1", expr: (sentinel2_nir_numbers - sentinel2_offset) / 1e4}
  is_sentinel2_clear:
    doc: Vegetation, bare land, water or unclassified. Without the classes, what is not bright in blue
    unit: "1"
    expr: where(overpass.has_classes, 4 <= sentinel2_classes <= 7, first_valid(sentinel2_blue_numbers - sentinel2_offset < 2500, 1))
    expect:
      - {that: overpass.has_classes, otherwise: no_quality_band}
  sentinel2_view:
    op: pixels.means
    values: {clear_share: is_sentinel2_clear, negative_share: is_sentinel2_clear and sentinel2_red < -0.02}
    where: is_land_wanted and not is_missing(sentinel2_red + sentinel2_nir)
    require:
      - {that: sentinel2_view.count > 0, otherwise: no_pixels}
      - {that: sentinel2_view.clear_share >= scene.min_clear_share, otherwise: sentinel2_cloudy}
  sentinel2_canopy:
    doc: Dense vegetation, which a difference finds whatever the offset. Its red is under 0.1
    op: pixels.means
    values: {dark_share: sentinel2_red < 0.1}
    where: is_land_wanted and is_sentinel2_clear and sentinel2_nir - sentinel2_red > 0.25
  sentinel2_ndvi:
    unit: "1"
    expr: >
      only((max(sentinel2_nir, 0.001) - max(sentinel2_red, 0.001)) / (max(sentinel2_nir, 0.001) + max(sentinel2_red, 0.001)),
      is_land_wanted and is_sentinel2_clear and sentinel2_view.count > 0)
  sentinel2_land_ndvi:
    doc: At most 0 on water, where the ratio of two reflectances near zero can be anything
    unit: "1"
    op: pixels.compact
    values: min(sentinel2_ndvi, sentinel2_nir >= 0.05)
    step: 0.0078125
  sentinel2_runs:
    each: sentinel2_images
    item: overpass
    values:
      ndvi: sentinel2_land_ndvi
      offset: sentinel2_offset
      cloud_share: 1 - sentinel2_view.clear_share
      is_too_dark: sentinel2_view.negative_share > 0.02 * sentinel2_view.clear_share
      is_too_bright: is_missing(sentinel2.offset) and sentinel2_canopy.count >= 30 and first_valid(sentinel2_canopy.dark_share < 0.002, 0)
    require:
      - {that: "not first_valid(sentinel2_runs.is_too_dark and sentinel2_runs.offset > 0, 0)", otherwise: offset_removed_twice}
      - {that: "not first_valid(sentinel2_runs.is_too_bright and sentinel2_runs.offset == 0, 0)", otherwise: offset_left_in}
  sentinel2_sightings: {op: labels.bundle, values: {ndvi: sentinel2_runs.ndvi, date: sentinel2_runs.date}}
