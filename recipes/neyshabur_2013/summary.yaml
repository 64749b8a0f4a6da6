# The decision summary: whether the basin lives within its rain.
include: [formulas/accounts/error_band]

labels:
  deficit_unsettled: {en: "uncertain: within the error band", fa: "نامطمئن: درون بازه خطا"}

nodes:
  period_rain: {doc: Precipitation of the whole study, unit: mm, expr: "sum(basin_rain, over=jalali_month)"}
  period_days: {doc: Its days, unit: d, expr: "sum(study_months, over=jalali_month)"}
  period_deficit: {doc: ET less rain over the whole study, unit: hm3, expr: (period_et - period_rain) * basin_area / 1000}
  period_et_low: {doc: Low end of the ET's 90% band, unit: mm, expr: "season_et_low(period_et, period_days)"}
  period_et_high: {doc: Its high end, unit: mm, expr: "season_et_high(period_et, period_days)"}

findings:
  basin_overdrawn:
    <<: &conclusion {part: conclusion, observed: period_observed, marks: {deficit_unsettled: period_et_low <= period_rain < period_et_high}}
    if: period_deficit > 0
    en: >
      Over the period, the basin evaporated {period_deficit:,.0f} million m³ more than it received as rain, which
      groundwater and other stores had to supply.
    fa: >
      در کل دوره، تبخیر-تعرق حوضه {period_deficit:,.0f} میلیون متر مکعب بیش از بارش آن بوده که ناگزیر از آب زیرزمینی و دیگر
      ذخایر تأمین شده است.
  basin_within_its_rain:
    <<: *conclusion
    if: period_deficit <= 0
    values: {spare: -period_deficit}
    en: Over the period, the basin received {spare:,.0f} million m³ more rain than it evaporated, which ran off or was stored.
    fa: در کل دوره، بارش حوضه {spare:,.0f} میلیون متر مکعب بیش از تبخیر-تعرق آن بوده که به رواناب یا ذخیره تبدیل شده است.
  basin_not_balanced:
    part: conclusion
    if: is_missing(period_deficit)
    en: ET cannot be set against rain for the whole period, as some month lacks one of the two.
    fa: تبخیر-تعرق کل دوره با بارش مقایسه نشده است، زیرا در برخی ماه‌ها یکی از این دو موجود نیست.
  basin_et_band:
    part: certainty
    when: band.season
    en: The 90% error band of the period's ET runs from {period_et_low:.0f} to {period_et_high:.0f} mm. It was measured on cropland.
    fa: بازه خطای ۹۰ درصد تبخیر-تعرق دوره از {period_et_low:.0f} تا {period_et_high:.0f} میلی‌متر است. این بازه در اراضی زراعی اندازه‌گیری شده است.
  basin_et_without_band:
    part: certainty
    if: is_missing(band.season)
    en: This model's ET has no measured error band, so its difference from the rain is not shown to be larger than its error.
    fa: تبخیر-تعرق این مدل بازه خطای اندازه‌گیری‌شده ندارد، پس معلوم نیست که اختلاف آن با بارش از خطای آن بزرگ‌تر باشد.
  no_flows:
    part: caveat
    en: No well or river is measured here, so an error in the rain, or water that crosses the basin's edge, counts as a change of storage.
    fa: هیچ چاه یا رودخانه‌ای در اینجا اندازه‌گیری نشده است، پس خطای بارش و آبی که از مرز حوضه می‌گذرد به حساب تغییر ذخیره می‌آید.
