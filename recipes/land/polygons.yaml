# The class and the NDVI of each field.
include: [area, fields/ndvi, field_table]

nodes:
  field_land_code:
    unit: "1"
    switch: imagery.path
    cases:
      unset: &dry land_class@by_field
      given: {switch: station.path, cases: {given: watered_field_code, unset: {switch: weather.path, cases: {given: watered_field_code, unset: *dry}}}}
  field_course: {unit: "1", expr: land_course@by_field}
  image_counts: {op: overpasses.mean, values: "max(not is_missing(field_ndvi), over=field)", dates: seen_date, over: study_days}
  image_days: {op: labels.where, values: study_days, condition: image_counts}
  daily_ndvi: {doc: The mean of a day's images, unit: "1", op: overpasses.mean, values: field_ndvi, dates: seen_date, over: image_days}
  land_polygons: field_polygons

tables:
  ndvi:
    title: {en: NDVI of each field, fa: NDVI هر قطعه}
    quality: true
    optional: true
    rows: [field, date]
    keep: not is_missing(daily_ndvi)
    columns:
      ndvi: {value: daily_ndvi, label: NDVI, decimals: 3}

chapters:
  long_lists: {section: workbook, show: [sheets.ndvi]}
