# The irrigation of each plain by the store of rain, with its band. Under irrigation.method=store the accounts use it.
include: [report/irrigation, formulas/accounts/basin_rain_store]

nodes:
  effective_rain:
    doc: ET of the cropped land that is not irrigation
    unit: hm3
    switch: irrigation.method
    cases:
      store: plain_eta - plain_irrigation
      fraction: {doc: Rain that the crops use, expr: irrigation.effective_rain_fraction * plain_rain, ref: saghafian_2020}
  season_effective_rain: &season {unit: hm3, op: time.aggregate, values: effective_rain, to: jalali_year, of: listed}
  fallow_et:
    doc: What fallow land would still evaporate
    unit: mm
    switch: irrigation.method
    cases:
      store: {expr: 100 * season_effective_rain / season_cropped_area, store: true}
      fraction: irrigation.effective_rain_fraction * season_rain_depth

  season_rain_et: {<<: *season, doc: ET of the season that the store of rain supplies, values: plain_rain_et}
  season_irrigation: {<<: *season, doc: Irrigation consumed in the season by the store of rain, values: plain_irrigation}
  season_mm: {doc: A millimetre on the cropped land, unit: hm3, expr: season_area / 100}
  season_store_error:
    unit: mm
    expr: store_error(plain_start.held.mean, plain_start.is_known.mean > 0.99, season_rain_et / season_mm, plain_start.capacity.mean)
  season_irrigation_low:
    doc: Low end of its 90% band
    unit: hm3
    expr: >
      where(season_mm == 0, 0, season_mm
      * irrigation_low(season_irrigation / season_mm, season_depth_drop, season_rain_et / season_mm, season_store_error))
  season_irrigation_high:
    doc: High end of its 90% band
    unit: hm3
    expr: >
      where(season_mm == 0, 0, season_mm
      * irrigation_high(season_irrigation / season_mm, season_depth_rise, season_rain_et / season_mm, season_store_error))

tables:
  irrigation_store:
    title: {en: Rain and irrigation apart by a store of rain in the soil, fa: تفکیک بارش و آبیاری با ذخیره بارش در خاک}
    about:
      en: The crops' ET is parted into what rain supplied, with the winter's rain in the soil, and what irrigation did.
      fa: "تبخیر-تعرق محصولات به دو سهم تقسیم شده است: سهم بارش، با احتساب بارش زمستانه ذخیره‌شده در خاک، و سهم آبیاری."
    rows: [plain, jalali_year]
    keep: not is_missing(season_irrigation)
    optional: true
    missing: true
    decimals: 1
    columns:
      et_mcm: {value: season_eta, label: plain_eta, total: sum}
      rain_et_mcm: {value: season_rain_et, label: rain_et, total: sum}
      irrigation_mcm: {value: season_irrigation, label: irrigation_consumed, total: sum}
      irrigation_low_mcm: {value: season_irrigation_low, group: irrigation_band, label: band_from}
      irrigation_high_mcm: {value: season_irrigation_high, group: irrigation_band, label: band_to}
      irrigation_supplied_mcm: {value: season_supplied, label: {en: As in the accounts, fa: مطابق حساب آبیاری}, total: sum}
      rain_et_mm: {value: season_rain_et / season_mm, label: rain_et, unit: mm, decimals: 0}
      irrigation_mm: {value: season_irrigation / season_mm, label: irrigation_consumed, unit: mm, decimals: 0}

sheets:
  irrigation_store: {name: {en: Rain and irrigation, fa: بارش و آبیاری}, split: [jalali_year], title: {en: "Rain and irrigation apart, {jalali_year}", fa: "تفکیک بارش و آبیاری، سال {jalali_year}"}}
