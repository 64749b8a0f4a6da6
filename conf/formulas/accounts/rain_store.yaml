# Splits each month's ET into that of rain and that of irrigation, by a store of rain in the soil. docs/irrigation.md
# gives the reasons and the errors. It serves maps and tables alike.
#
#   (1) S = min(C, 0.3 × the rain of the six months before)
#   (2) rain's ET = min(ET, S + P)                            for each month in turn
#   (3) irrigation = ET − rain's ET
#   (4) S = min(C, S + P − rain's ET)                         what the store cannot hold drains
#
# A study supplies split_et and split_rain by month, and earlier_rain by `earlier_months`. It may supply is_water_month.
include: [effective_rain, error_band]

node_units: {split_et: mm, split_rain: mm, earlier_rain: mm}

parameters:
  irrigation.method:
    doc: >
      store carries rain in the soil from month to month, and fraction counts a fixed share of the rain. Setting
      irrigation.effective_rain_fraction selects fraction
    label: {en: Method for the rain that crops use, fa: روش برآورد بارش مؤثر}
    choices: [store, fraction]
    default: {switch: irrigation.effective_rain_fraction, cases: {default: store, given: fraction}}
  irrigation.capacity:
    doc: The rain that the root zone can hold
    label: {en: Capacity of the soil's store, fa: ظرفیت ذخیره خاک}
    default: 150
    valid: [0, 1000]
    unit: mm
  irrigation.capacity_path:
    doc: A map of that capacity in mm. Where it has no value, irrigation.capacity holds
    label: {en: Map of the soil's capacity, fa: نقشه ظرفیت ذخیره خاک}
    type: path

functions:
  start_of:
    doc: The store on the first day (1). Rain that is not known counts as none
    args: [earlier, capacity]
    unit: mm
    expr: min(capacity, 0.3 * earlier)
  store_error:
    doc: Half of what the store could have held or, if the earlier rain is not known, all of its capacity
    args: [start, is_known, rain, capacity]
    unit: mm
    expr: where(is_known, min(capacity, start + rain) / 2, capacity)
  irrigation_low:
    doc: Low end of the 90% band of irrigation. The errors of the ET, the rain and the store are taken as independent
    args: [irrigation, et_error, rain, store_error]
    unit: mm
    expr: max(irrigation - sqrt(et_error**2 + (rain.error * rain)**2 + store_error**2), 0)
  irrigation_high:
    doc: The high end. Only the rain that the ET used can have been too much
    args: [irrigation, et_error, rain_et, store_error]
    unit: mm
    expr: irrigation + sqrt(et_error**2 + min((rain.error * rain_et)**2 + store_error**2, rain_et**2))

nodes:
  earlier_days: {doc: The six months before the period, op: time.before, of: study_days, months: 6}
  earlier_months: {unit: d, op: time.aggregate, values: earlier_days, to: month, how: count}
  earlier_calendar: {op: time.calendar, of: earlier_months}
  earlier_share: {doc: The share of each of those months that counts, unit: "1", expr: earlier_months / earlier_calendar.days}
  known_earlier_rain: {unit: mm, expr: "sum(first_valid(earlier_rain, 0), over=month)"}
  is_start_known: {doc: Whether the rain of all six months is known, unit: "1", expr: "min(not is_missing(earlier_rain), over=month)"}

  split_grid: grid
  mapped_capacity:
    unit: mm
    switch: irrigation.capacity_path
    cases:
      given: {source: raster.read, path: "${irrigation.capacity_path}", grid: split_grid, expected: [0, 1000]}
      unset: missing
  store_capacity: {doc: "C, the rain that the root zone can hold", unit: mm, expr: "first_valid(mapped_capacity, irrigation.capacity)"}
  store_start: {doc: S on the first day (1), unit: mm, expr: "start_of(known_earlier_rain, store_capacity)"}
  store:
    doc: A month that lacks its ET or its rain leaves the store as it was (2, 4)
    op: state.step
    start: {held: store_start}
    steps:
      used: min(split_et, held + split_rain)
      held: first_valid(min(store_capacity, held + split_rain - used), held)

  is_water_month: {doc: Whether the images show open water in the month, unit: "1", expr: 0}
  stored_rain_et: {doc: The ET of land that the store supplies, unit: mm, expr: "only(store.used, not is_water_month)"}
  stored_irrigation: {doc: The rest of the ET of land (3), unit: mm, expr: "(split_et - store.used) * (not is_water_month)"}
  rain_et:
    doc: The ET of land that rain supplies
    unit: mm
    switch: irrigation.method
    cases:
      store: stored_rain_et
      fraction: only(rain_share(split_rain), not is_water_month and not is_missing(split_et))
  irrigation_et:
    doc: Irrigation consumed, which is the ET of land that rain does not supply
    unit: mm
    switch: irrigation.method
    cases:
      store: stored_irrigation
      fraction: (split_et - rain_share(split_rain)) * (not is_water_month)
  open_water_et: {doc: "Evaporation of open water, which is never irrigation", unit: mm, expr: split_et * is_water_month}

labels:
  rain_et: {en: ET of rain, fa: تبخیر-تعرق از بارش}
  irrigation_consumed: {en: Irrigation consumed, fa: آب آبیاری مصرف‌شده}
  irrigation_band: {en: 90% band of the irrigation, fa: بازه ۹۰ درصد آب آبیاری}
  band_from: {en: From, fa: از}
  band_to: {en: To, fa: تا}
  map.rain_et_mm: {en: ET of rain, fa: تبخیر-تعرق از بارش}
  map.irrigation_mm: {en: Irrigation consumed, fa: آب آبیاری مصرف‌شده}
