# The monthly DeBruin-Keijman series that the report prints. With lake.area.path=FILE, the volumes follow too.
part_of: urmia_lake
report: {lake_methods: false, lake_volume: "${lake.area.path}"}
lake.area.source: table

nodes:
  printed_evaporation: {source: table.read, path: monthly_evaporation.csv, index: {month: month}, ref: abdoli_2019}
  debruin_keijman_monthly: {doc: Evaporation as printed, unit: mm, expr: printed_evaporation.debruin_keijman_mm}
  lake_evaporation: {doc: Evaporation from the lake in each month, unit: mm, expr: debruin_keijman_monthly}

findings:
  needs_more:
    en: >
      The report prints no other series. The volumes need monthly areas (lake.area.path). The other methods, the scores
      against the pan, the stations, the sensitivity and the maps need weather and water temperature (inputs=archive).
    fa: >
      گزارش سری زمانی دیگری چاپ نکرده است. حجم تبخیر به مساحت ماهانه دریاچه (lake.area.path) نیاز دارد. روش‌های دیگر، مقایسه با
      تشتک، ایستگاه‌ها، تحلیل حساسیت و نقشه‌ها به داده‌های هواشناسی و دمای آب (inputs=archive) نیاز دارند.
