# The NDVI of fields, from a table.
include: [field_table]

parameters:
  series.southern:
    doc: Whether the fields lie south of the equator
    label: {en: Southern hemisphere, fa: نیمکره جنوبی}
    default: false

variants:
  by_field: {}

nodes:
  ndvi_table:
    source: rows.panel
    path: ${series.path}
    dim: field
    headers: {field: [field, name, point, id, قطعه, مزرعه, نام], ndvi: [ndvi]}
    option: series.
    form: ${series.form}
  largest_ndvi:
    unit: "1"
    expr: max(abs(seen_ndvi), over=[field, date], coverage=0)
    early: true
    require:
      - {that: not is_missing(largest_ndvi), otherwise: no_dates_in_period}
      - {that: "first_valid(largest_ndvi <= 1.5, 1)", otherwise: not_ndvi}
  is_in_period: {unit: "1", op: time.on, values: study_days, date: ndvi_table.date}
  seen_ndvi: {unit: "1", expr: ndvi_table.value * is_in_period}
  seen_date: ndvi_table.date
  is_land_mapped: {unit: "1", expr: largest_ndvi >= 0}
  is_southern: {unit: "1", expr: series.southern}
  pixel_course: missing
  land_fields: missing
  land_polygons: missing
