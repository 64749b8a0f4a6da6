# The check that needs no tower: on land that gets only rain, ET above the rain is the model's error, or groundwater.
include: [formulas/accounts/basin_rain_store]

nodes:
  period_rain_only: {op: zonal.summary, zones: study_area, values: "only(sum(first_valid(split_rain, 0), over=${period.months}), is_rain_only and is_wanted)"}

tables:
  rain_check:
    title: {en: ET against the rain on land that gets only rain, fa: تبخیر-تعرق در برابر بارش در اراضی دیم و طبیعی}
    about:
      en: Land that gets only rain cannot evaporate more than it for long. What it seems to is a local measure of the model's error.
      fa: زمینی که تنها از بارش آب می‌گیرد در درازمدت بیش از بارش تبخیر نمی‌کند. پس مازاد آن نشانه‌ای محلی از خطای مدل است.
    keep: not is_missing(rain_only_excess)
    optional: true
    missing: true
    decimals: 0
    columns:
      area_km2: {value: basin_area * rain_only_land.excess.valid_share, label: {en: Area, fa: مساحت}, unit: km2}
      rain_mm: {value: period_rain_only.mean, label: basin_rain, unit: mm}
      et_mm: {value: rain_only_et, label: basin_et}
      excess_mm: {value: rain_only_excess, label: {en: ET that rain cannot supply, fa: تبخیر-تعرق مازاد بر بارش}}
      excess_percent: {value: 100 * rain_only_excess / rain_only_et, label: {en: Share of the ET, fa: سهم از تبخیر-تعرق}, unit: "%"}

sheets:
  rain_check: {name: {en: Check by the rain, fa: صحت‌سنجی با بارش}}

findings:
  rain_check:
    part: certainty
    order: 55
    values: {share: rain_only_excess / rain_only_et}
    en: >
      On land taken to get only rain, {rain_only_excess:,.0f} mm of the ET, or {share:.0%}, is more than the rain can
      supply. That is the model's error, groundwater, or irrigation that is not mapped.
    fa: >
      در اراضی‌ای که تنها از بارش آب می‌گیرند، {rain_only_excess:,.0f} میلی‌متر یا {share:.0%} از تبخیر-تعرق بیش از توان بارش
      است. این مقدار خطای مدل، آب زیرزمینی یا آبیاریِ نقشه‌نشده است.
    headlines: {rain_only_excess_mm: rain_only_excess}
  no_rain_check:
    part: certainty
    order: 55
    if: is_missing(rain_only_excess)
    en: The ET could not be checked against the rain, as no land that gets only rain has both.
    fa: تبخیر-تعرق با بارش سنجیده نشد، زیرا هیچ زمین دیم یا طبیعی هر دو مقدار را ندارد.
