# The figures of a basin's water balance.
include: [report/balance, report/basin_chapters]

figures:
  monthly_balance:
    kind: chart
    title: {en: Monthly water balance, fa: بیلان ماهانه آب حوضه}
    note:
      en: Gains stand above zero and losses below. The line is their sum.
      fa: ورودی بالای صفر و خروجی‌ها زیر صفر آمده‌اند. خط، جمع آن‌هاست.
    stacked: true
    bars: {basin_rain: basin_rain_volume, basin_et: -basin_et_volume, lake_evaporation: -lake_evaporation_volume}
    lines: [storage_change]
  monthly_depths:
    kind: chart
    title: {en: "Monthly precipitation, ET and lake evaporation", fa: ارتفاع ماهانه بارش، تبخیر-تعرق و تبخیر از دریاچه}
    bars: [basin_rain, basin_et]
    lines: {lake_evaporation: "only(lake_evaporation, lake_area > 0)"}
    unit: mm
