# The mean NDVI of each field, on which the variant by_field runs the rules for the land.
include: [area, land/by_field]

variants:
  by_field: {nodes: {seen_ndvi: field_ndvi, is_land_mapped: 1}}

nodes:
  field_sightings: {op: zonal.summary, values: pixel_ndvi, zones: fields, exact: true, outside: ignore}
  field_ndvi: {doc: NDVI of a field that was at least half clear, unit: "1", expr: "only(field_sightings.mean, field_sightings.valid_share >= 0.5)"}
  pixel_course: {unit: "1", expr: land_course}
  land_fields: fields
