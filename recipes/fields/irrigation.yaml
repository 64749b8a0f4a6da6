# Each field's ET, split into that of rain and that of irrigation, and the band of the irrigation.
include: [formulas/accounts/rain_store, rain]

parameters:
  fields.capacity_field:
    doc: The attribute that holds the rain which each field's root zone can hold, in mm
    label: {en: Capacity attribute, fa: فیلد ظرفیت ذخیره خاک}
  irrigation.green_ndvi:
    doc: A field whose NDVI never reaches this has grown no crop, and its band of irrigation starts at zero
    label: {en: NDVI of a crop, fa: کمترین NDVI محصول}
    default: 0.3
    valid: [0, 1]
    unit: "1"

nodes:
  split_grid: map_grid
  split_et: {unit: mm, expr: et_monthly}
  split_rain: {unit: mm, expr: pixel_rain}
  is_water_month: {unit: "1", expr: "first_valid(water_by_month, 0)"}
  field_capacity: {unit: mm, source: vector.attribute, features: field_polygons, column: "${fields.capacity_field}", to: mm, how: mean, valid: [0, 1000]}
  painted_capacity:
    unit: mm
    switch: fields.capacity_field
    cases: {given: {op: zonal.paint, values: field_capacity, zones: fields, grid: map_grid}, unset: missing}
  store_capacity: {doc: The rain that the root zone can hold, unit: mm, expr: "first_valid(painted_capacity, mapped_capacity, irrigation.capacity)"}

  is_whole_pixel: {doc: 1 where a pixel has ET in every month, unit: "1", expr: "only(1, not is_missing(et_season))"}
  field_split:
    doc: Over the pixels that give the field its ET, so that the parts add up to it
    op: zonal.summary
    zones: fields
    exact: true
    outside: ignore
    values:
      irrigation: irrigation_et * is_whole_pixel
      water: open_water_et * is_whole_pixel
      start: store_start * is_whole_pixel
      is_known: is_start_known * is_whole_pixel
      capacity: store_capacity * is_whole_pixel
  field_month_water: {doc: Evaporation of open water, unit: mm, expr: "only(field_split.water.mean, has_season)"}
  field_month_irrigation:
    doc: Irrigation consumed
    unit: mm
    expr: only(field_split.irrigation.mean, has_season and field_split.irrigation.valid_share >= coverage.minimum)
  field_month_rain_et:
    doc: ET that rain supplied
    unit: mm
    expr: max(field_month_et - field_month_irrigation - field_month_water, 0)
  field_water: {doc: Evaporation of open water in the season, unit: mm, expr: "sum(field_month_water, over=${period.months})"}
  field_irrigation: {doc: Irrigation consumed in the season, unit: mm, expr: "max(sum(field_month_irrigation, over=${period.months}), 0)"}
  field_rain_et: {doc: ET that rain supplied in the season, unit: mm, expr: "max(field_et - field_irrigation - field_water, 0)"}
  field_irrigation_volume: {doc: Irrigation consumed as a volume, unit: m3, expr: 10 * field_irrigation * field_area}
  total_irrigation: {unit: m3, expr: "sum(where(is_missing(field_et), 0, field_irrigation_volume), over=field)"}

  # The band
  is_study_overpass: {unit: "1", op: time.on, values: study_days, date: runs.date}
  field_peak_ndvi:
    doc: The field's highest NDVI in the period
    unit: "1"
    expr: max(only(field_views.ndvi.mean * is_study_overpass, field_views.ndvi.valid_share >= 0.5), over=overpass, coverage=0)
  has_greened: {unit: "1", expr: "first_valid(field_peak_ndvi >= irrigation.green_ndvi, 0)"}
  is_field_start_known: {unit: "1", expr: field_split.is_known.mean > 0.99}
  field_store_error:
    doc: A fixed share of the rain forgets the store, but the band does not
    unit: mm
    expr: store_error(field_split.start.mean, is_field_start_known, first_valid(field_rain, 0), field_split.capacity.mean)
  field_irrigation_low:
    doc: Low end of the irrigation's 90% band
    unit: mm
    expr: has_greened * irrigation_low(field_irrigation, field_et_drop, first_valid(field_rain, 0), field_store_error)
  field_irrigation_high:
    doc: High end of the irrigation's 90% band
    unit: mm
    expr: irrigation_high(field_irrigation, field_et_rise * (1 - field_water / max(field_et, 1)), field_rain_et, field_store_error)
  unknown_starts: {unit: "1", expr: "sum(first_valid(not is_field_start_known and field_irrigation >= 0, 0), over=field)"}
