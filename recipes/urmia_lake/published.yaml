# The monthly DeBruin-Keijman series that the report prints. With lake.area.path=FILE, the volumes follow too.
part_of: urmia_lake
include: [report]
report: {lake_methods: false, lake_volume: "${lake.area.path}"}
lake.area.source: table

nodes:
  printed_evaporation: {source: table.read, path: monthly_evaporation.csv, index: {month: month}, ref: abdoli_2019}
  printed_data: {source: table.read, path: data_used.csv, index: {quantity: quantity}, text: [step, source], ref: abdoli_2019}
  printed_products: {source: table.read, path: daily_and_composite.csv, ref: abdoli_2019}
  debruin_keijman_monthly: {doc: Evaporation as printed, unit: mm, expr: printed_evaporation.debruin_keijman_mm}
  lake_evaporation: {doc: Evaporation from the lake in each month, unit: mm, expr: debruin_keijman_monthly}

findings:
  needs_more:
    en: >
      The report prints no other series. The volumes need monthly areas of the lake. The other methods, the scores
      against the pan, the stations, the sensitivity and the maps need weather and water temperature from an archive.
    fa: >
      گزارش سری زمانی دیگری چاپ نکرده است. حجم تبخیر به مساحت ماهانه دریاچه نیاز دارد. روش‌های دیگر، مقایسه با
      تشتک، ایستگاه‌ها، تحلیل حساسیت و نقشه‌ها به داده‌های هواشناسی و دمای آب نیاز دارند.

labels:
  quantity: {en: Quantity, fa: پارامتر}
  density: {en: Density (kg/m³), fa: چگالی آب (کیلوگرم بر متر مکعب)}
  Weather: {fa: متغیرهای هواشناسی}
  Radiation: {fa: تشعشعات}
  Density of the water: {fa: چگالی آب دریاچه}
  Temperature of the water: {fa: دمای سطح آب}
  Vapour pressure of the air: {fa: فشار بخار هوا}
  Brine pan: {fa: تبخیر از تشتک آب شور}
  Area of the lake: {fa: سطح دریاچه}
  Ten minutes and daily: {fa: ده‌دقیقه‌ای و روزانه}
  Daily: {fa: روزانه}
  Monthly: {fa: ماهانه}
  Yearly: {fa: سالانه}
  Eight-day mean: {fa: میانگین هشت‌روزه}
  Urmia synoptic station and the station on the lake: {fa: ایستگاه سینوپتیک ارومیه و ایستگاه داخل دریاچه}
  Empirical formulas: {fa: روابط تجربی}
  Samples of the regional water companies: {fa: نمونه‌های شرکت‌های آب منطقه‌ای}
  MODIS images: {fa: تصاویر MODIS}
  A weather station: {fa: ایستگاه هواشناسی}

tables:
  lake_data:
    title: {en: "The data behind the series, as printed", fa: مشخصات داده‌های تحقیق، به نقل از گزارش}
    about:
      en: These are the data that the report used.
      fa: گزارش از این داده‌ها استفاده کرده است.
    columns:
      step: {value: printed_data.step, label: {en: Time step, fa: بازه اندازه‌گیری}}
      source: {value: printed_data.source, label: {en: Source, fa: محل یا نحوه اندازه‌گیری}}
  lake_products:
    title:
      en: Evaporation from 7 to 22 October 2016 by daily and by eight-day images, as printed
      fa: تبخیر ۷ تا ۲۲ اکتبر ۲۰۱۶ با تصاویر روزانه و هشت‌روزه، به نقل از گزارش
    about:
      en: The same days were computed from two kinds of image, to show how much the choice matters.
      fa: تبخیر یک دوره با دو نوع تصویر محاسبه شده است تا اثر انتخاب تصویر معلوم شود.
    columns:
      daily_mm: {value: printed_products.daily_mm, label: by_daily_images, unit: mm}
      composite_mm: {value: printed_products.composite_mm, label: by_composites, unit: mm}

sheets:
  lake_data: {name: {en: Data, fa: داده‌ها}, blocks: [{table: lake_products}, {table: lake_data}]}
