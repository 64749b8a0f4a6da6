# The season and the class of each field. Without samples or weather, the class says only whether it is cropland.
include: [report/land_samples]

nodes:
  field_greenness: greenness@by_field
  field_course: {unit: "1", expr: land_course@by_field}
  field_land_code: {unit: "1", expr: land_class@by_field}
  field_season: {op: classes.names, codes: field_greenness.season, legend: season_legend}
  field_land_class: {op: classes.names, codes: field_land_code, legend: land_legend}
  field_sampled_class: {op: classes.names, codes: field_forest.code, legend: forest.legend, blank: uncertain}
  field_class: {switch: samples.path, cases: {given: field_sampled_class, unset: field_land_class}}
