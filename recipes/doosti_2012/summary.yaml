# The decision summary: what evaporation costs the reservoir.
nodes:
  period_days: {doc: Days of the study, unit: d, expr: "sum(study_months, over=${period.months})"}
  heaviest_month:
    doc: The most that a month loses
    unit: hm3
    expr: max(lake_evaporation_volume, over=${period.months})

findings:
  evaporation_as_a_flow:
    part: conclusion
    observed: period_observed
    values: {flow: 1e6 * period_volume / (86400 * period_days), peak: heaviest_month / period_volume}
    en: >
      Evaporation took {period_volume:.1f} million m³ from the reservoir, as much as a steady release of {flow:.2f} m³/s.
      The heaviest month took {peak:.0%} of it.
    fa: >
      تبخیر {period_volume:.1f} میلیون متر مکعب از آب مخزن را برده است که برابر رهاسازی پیوسته {flow:.2f} متر مکعب بر ثانیه است.
      سهم پرتبخیرترین ماه {peak:.0%} بوده است.
  reservoir_without_band:
    part: certainty
    en: Evaporation from open water has no measured error band here, so the error of these volumes is not known.
    fa: تبخیر از سطح آب در اینجا بازه خطای اندازه‌گیری‌شده ندارد، پس خطای این حجم‌ها معلوم نیست.
  gross_loss:
    part: caveat
    en: "The loss is gross: neither the rain on the water nor what the flooded land would have evaporated is taken off."
    fa: "این تلفات ناخالص است: نه بارش بر سطح آب از آن کسر شده است و نه تبخیری که اراضی زیر آب بدون مخزن می‌داشتند."
