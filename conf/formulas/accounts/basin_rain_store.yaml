# The store of rain over a basin: the irrigation of each plain's cropped land, and the check on land that gets only rain.
include: [basin, rain_store]

nodes:
  split_et: {unit: mm, expr: et_monthly}
  split_rain: {unit: mm, expr: basin_rain_maps}
  earlier_rain: {unit: mm, expr: earlier_rain_maps}
  is_water_month: {unit: "1", expr: "first_valid(water_by_month, 0)"}

  # Land that gets only rain
  plains_share: {unit: "1", switch: plains.path, cases: {given: {op: zonal.mask, zones: plains, grid: grid}, unset: 0}}
  is_rain_only: {doc: Land outside the plains, unit: "1", expr: plains_share == 0}
  period_split:
    doc: Totals over the months that have both ET and rain
    op: labels.bundle
    values:
      rain_et: only(sum(first_valid(stored_rain_et, 0), over=${period.months}), count(store.used, over=${period.months}) > 0)
      irrigation: only(sum(first_valid(stored_irrigation, 0), over=${period.months}), count(store.used, over=${period.months}) > 0)
  rain_only_land:
    op: zonal.summary
    zones: study_area
    values:
      rain_et: only(period_split.rain_et, is_rain_only)
      excess: only(period_split.irrigation, is_rain_only)
  rain_only_et: {doc: ET of the land that gets only rain, unit: mm, expr: rain_only_land.rain_et.mean + rain_only_land.excess.mean}
  rain_only_excess: {doc: "The part of it that the rain cannot supply: the model's error, or groundwater", unit: mm, expr: rain_only_land.excess.mean}
  unexplained_share: {unit: "1", expr: "first_valid(rain_only_excess / rain_only_et, 0)"}

  # The cropped land of the plains
  split_terms: {op: labels.stack, dim: term, values: {rain_et: "first_valid(stored_rain_et, only(0, not is_missing(store.used)))", irrigation: stored_irrigation}}
  jalali_split: {unit: mm, op: time.convert, values: split_terms, to: jalali_month, by: study_etr}
  season_split: {unit: mm, op: labels.where, values: jalali_split, condition: irrigation_months}
  cropland_split: {op: zonal.summary, values: season_split, zones: plains, weight: monthly_cropped_share}
  plain_split:
    unit: hm3
    expr: >
      where(monthly_cropped_area == 0, 0,
      only(cropland_split.mean * monthly_cropped_area / 100, cropland_split.valid_share >= coverage.minimum))
  plain_rain_et: {doc: ET of the cropped land that the store of rain supplies, unit: hm3, op: labels.select, values: plain_split, dim: term, label: rain_et}
  plain_irrigation: {doc: Irrigation that the cropped land consumed, unit: hm3, op: labels.select, values: plain_split, dim: term, label: irrigation}
  plain_start:
    op: zonal.summary
    zones: plains
    values: {held: "broadcast(store_start, is_wanted)", is_known: "broadcast(is_start_known, is_wanted)", capacity: "broadcast(store_capacity, is_wanted)"}
