# The fields, and the land that is computed for them. A model with anchors looks for them on `grid`, which has a
# margin. All else is computed on `map_grid`, the part of it that holds the fields.
include: [formulas/energy/imagery, formulas/land/sightings]

parameters:
  fields.path:
    doc: Polygons of the fields; a shapefile, GeoPackage, GeoJSON or KML file
    label: {en: Fields, fa: قطعات}
    type: path
    default: ${data_dir}/zones/fields
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    required: true
  fields.name_field:
    doc: The attribute that names each field. Polygons with one name are one field
    label: {en: Name attribute, fa: فیلد نام}
  fields.layer: {doc: "The layer to read, where the file has several"}
  fields.where: {doc: "The polygons to read, as attribute: value", type: map}
  grid.margin:
    doc: The anchors may lie this far around the fields. Unset, 15 km or 50 pixels, whichever is more
    label: {en: Margin, fa: حاشیه}
    valid: [0, 2e5]
    unit: m

nodes:
  field_polygons:
    source: vector.features
    path: ${fields.path}
    name_field: ${fields.name_field}
    layer: ${fields.layer}
    where: ${fields.where}
    dim: field
  fields: field_polygons.zones
  wanted_zones: fields
  study_area: {op: grid.hull, zones: wanted_zones}
  imaged: {doc: The fields that an image reaches, op: grid.imaged, zones: wanted_zones, images: overpasses}
  grid:
    doc: The pixels that a model sees
    switch: grid.margin
    cases:
      given: &grid
        op: grid.over
        area: imaged.hull
        images: overpasses
        within: footprints
        resolution: ${grid.resolution}
        crs: ${grid.crs}
        margin: ${grid.margin}
        margin_pixels: 2
      unset:
        switch: anchors.used
        cases:
          true: {<<: *grid, margin: 15000, margin_pixels: 50}
          false: *grid
  map_grid: {doc: The pixels of the maps, op: grid.part, grid: grid, area: imaged.hull}
  field_blocks: {op: grid.blocks, grid: grid, zones: wanted_zones}
  is_near_fields: {doc: "1 in the blocks that hold a field, and missing in the others of a large grid", unit: "1", op: grid.inside, blocks: field_blocks}
  is_wanted: {unit: "1", switch: anchors.used, cases: {true: 1, false: is_near_fields}}
  is_mapped: {unit: "1", op: grid.crop, values: is_near_fields, to: map_grid}
  land_grid: map_grid
  look_grid: map_grid
  is_land_wanted: {unit: "1", expr: is_mapped}
  map_et: {unit: mm, op: grid.crop, values: et_daily, to: map_grid}
  map_fraction: {unit: "1", op: grid.crop, values: land_evaporative_fraction, to: map_grid}
  overpass_et: {doc: The ET that is kept of each overpass, unit: mm, expr: is_mapped * map_et}
  map_water: {unit: "1", op: grid.crop, values: "only(is_open_water, not is_missing(ndvi))", to: map_grid}
  overpass_water: {unit: "1", expr: is_mapped * map_water}
  map_ndvi: {unit: "1", op: grid.crop, values: green_ndvi, to: map_grid}
  overpass_ndvi: {unit: "1", op: pixels.compact, values: is_mapped * map_ndvi, step: 0.0078125}
  overpass_share:
    unit: "1"
    switch: time.fraction
    cases: {reference: missing, evaporative: is_mapped * map_fraction}
