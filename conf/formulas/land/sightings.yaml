# The NDVI of each pixel on each clear date, from the study's own sensor and from Sentinel-2.
# A study of imagery supplies `runs`, with the field ndvi, and may replace land_grid.
include: [greenness, sentinel2]

nodes:
  land_grid: grid
  is_land_wanted: {unit: "1", expr: is_wanted}
  is_land_mapped: {unit: "1", expr: is_land_wanted}
  green_ndvi:
    doc: NDVI at the surface. Snow would pass for a harvest
    unit: "1"
    expr: only(where(is_level_2, ndvi, surface_ndvi), not (flagged_snow or has_snow_spectrum))
  own_sightings: {op: labels.bundle, values: {ndvi: "only(runs.ndvi, is_kept)", date: runs.date}}
  all_sightings: {op: labels.join, dim: overpass, to: overpass, values: {own: own_sightings, sentinel2: sentinel2_sightings}}
  sightings: {switch: sentinel2.path, cases: {given: all_sightings, unset: own_sightings}}
  pixel_ndvi: {unit: "1", expr: sightings.ndvi}
  seen_ndvi: {unit: "1", expr: pixel_ndvi}
  seen_date: sightings.date
  land_position: {op: pixels.coordinates, grid: land_grid}
  is_southern: {unit: "1", expr: land_position.middle_latitude < 0}
