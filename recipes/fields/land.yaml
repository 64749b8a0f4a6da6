# Each field's season and class, in the period's last year. A field that greened is taken to be farmed.
include: [irrigation, ndvi, formulas/land/watering, report/sentinel2]

nodes:
  field_land_code:
    unit: "1"
    expr: >
      watering(field_greenness.is_water or first_valid(field_water > 0.5 * field_et, 0), has_greened, field_irrigation,
      field_irrigation_low, field_irrigation_low)
  last_field_season: &last {op: labels.end, values: field_season, dim: study_year}
  last_field_class: {<<: *last, values: field_class}
  last_field_land_class: {<<: *last, values: field_land_class}
  last_field_confidence: {<<: *last, values: field_forest.confidence, unit: "1"}
