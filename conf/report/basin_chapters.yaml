# The order in which a basin's tables and figures are printed, which is that of Saghafian and Rahmani (2020).
chapters:
  first_basin_map: {section: summary, order: 20, show: [figures.et_yearly, figures.et_period]}
  basin_data:
    section: data
    show: [figures.effective_rain, sheets.scene_dates, figures.et_source]
  excess:
    order: 10
    title: {en: Irrigation beyond the allowance, fa: آبیاری مازاد بر مصرف مصوب}
    show: [sheets.excess, figures.irrigation_excess, sheets.ranking]
  rain:
    order: 20
    title: {en: Precipitation, fa: بارش}
    show:
      - figures.rain_yearly
      - figures.check_rain_trend
      - sheets.check_rain_trend
      - figures.check_trmm
      - figures.gauge_errors
      - figures.check_gauges
  evapotranspiration:
    order: 30
    title: {en: Evapotranspiration, fa: تبخیر-تعرق}
    show:
      - figures.monthly_depths
      - figures.et_yearly
      - figures.et_period
      - figures.et_monthly
      - figures.zone_et
      - figures.plain_et
      - figures.crop_et
      - figures.check_wapor
  balance:
    order: 40
    title: {en: Water balance, fa: بیلان آب}
    show: [sheets.water_balance_annual, figures.monthly_balance, sheets.water_balance]
  storage:
    order: 50
    title: {en: Checks of the storage change, fa: صحت‌سنجی تغییرات ذخیره}
    show: [sheets.rain_check, figures.check_grace, figures.check_gldas_storage, figures.check_lake]
  crops:
    order: 60
    title: {en: Crops, fa: الگوی کشت}
    show: [figures.plain_crops, figures.crop_map, sheets.crop_areas, figures.crop_areas, figures.crop_changes]
  irrigation:
    order: 70
    title: {en: Net irrigation requirement, fa: نیاز خالص آبیاری}
    show: [sheets.irrigation_store, sheets.irrigation, figures.irrigation]
  basin_details:
    section: workbook
    show:
      - sheets.zone_et
      - sheets.crop_et
      - sheets.check_gauges
      - sheets.check_trmm
      - sheets.check_wapor
      - sheets.check_grace
      - sheets.check_gldas_storage
      - sheets.check_lake
