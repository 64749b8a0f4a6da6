# my_folder/my_farm.yaml
defaults: [override /model: ratio]
include: [formulas/overpass_weather]
parameters:
  farm.path: {doc: Polygons of the fields, type: path, required: true}
nodes:
  fields: {source: vector.zones, path: "${farm.path}"}
  field_et: {op: zonal.summary, values: et_daily, zones: fields}
maps:
  et_daily: et_daily
tables:
  farm:
    columns:
      et_mm: {value: field_et.mean, unit: mm}
      valid_share: field_et.valid_share
