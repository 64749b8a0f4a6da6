# How a station's file was read, and the list of its rejected and filled values.
include: [formulas/weather/station]

labels:
  air_temperature: {en: air temperature, fa: دمای هوا}
  air_temperature_min: &lowest {en: lowest temperature, fa: دمای کمینه}
  air_temperature_max: &highest {en: highest temperature, fa: دمای بیشینه}
  temperature_min: *lowest
  temperature_max: *highest
  temperature_mean: {en: mean temperature, fa: دمای میانگین}
  dew_point: {en: dew point, fa: نقطه شبنم}
  vapour_pressure: {en: vapour pressure, fa: فشار بخار}
  relative_humidity: {en: relative humidity, fa: رطوبت نسبی}
  relative_humidity_min: {en: lowest humidity, fa: رطوبت نسبی کمینه}
  relative_humidity_max: {en: highest humidity, fa: رطوبت نسبی بیشینه}
  wind_speed: &wind {en: wind speed, fa: سرعت باد}
  wind: *wind
  solar_radiation: &radiation {en: solar radiation, fa: تابش خورشیدی}
  radiation: *radiation
  sunshine: {fa: ساعات آفتابی}
  sunshine_fraction: {en: sunshine fraction, fa: نسبت ساعات آفتابی}
  pressure: {fa: فشار هوا}
  precipitation: {fa: بارش}
  rejected: {fa: حذف شد}
  kept: {en: "doubtful, kept", fa: مشکوک، نگه داشته شد}
  far above the rest: {fa: بسیار بیش از بقیه}
  filled: {fa: پر شد}
  left missing: {fa: خالی ماند}
  outside its range: {fa: بیرون از بازه ممکن}
  more than the sun gives: {fa: بیش از آنچه خورشید می‌دهد}
  far from its neighbours: {fa: دور از مقادیر همسایه}
  contradicts another column: {fa: ناسازگار با ستون دیگر}
  a mark for a missing value: {fa: نشانه داده ناموجود}
  dead sensor: {fa: حسگر ازکارافتاده}
  stuck sensor: {fa: حسگر ثابت‌مانده}
  never changes: {fa: بدون هیچ تغییر}
  the usual headers: {fa: سرستون‌های رایج}
  short gap: {fa: خلأ کوتاه}
  gap: {fa: خلأ}

tables:
  weather_checks:
    title: {en: Rejected and filled weather, fa: داده‌های هواشناسی حذف‌شده و پرشده}
    records: station_day.flags
    quality: true
    missing: true
    columns:
      start: {label: {en: From, fa: از}}
      end: {label: {en: To, fa: تا}}
      quantity: {label: Quantity}
      action: {label: {en: Action, fa: اقدام}}
      reason: {label: {en: Reason, fa: علت}}
      value: {label: Value}
      file: {label: {en: File, fa: پرونده}}
      line: {label: {en: Line, fa: سطر}, decimals: 0}
  weather_columns:
    title: {en: How the station's columns were read, fa: شیوه خواندن ستون‌های ایستگاه}
    records: station_record.columns
    quality: true
    optional: true
    missing: true
    columns:
      file: {label: {en: File, fa: پرونده}}
      provider: {label: {en: Known from, fa: مبنای شناسایی}}
      quantity: {label: Quantity}
      column: {label: {en: Column, fa: ستون}}
      unit: {label: {en: Unit in the file, fa: واحد در پرونده}}

sheets:
  weather_checks: {name: {en: Weather checks, fa: کنترل کیفیت هواشناسی}}
  weather_columns: {name: {en: Station columns, fa: ستون‌های ایستگاه}}

findings:
  station_file:
    if: station_record.recognised_columns > 0
    en: "The weather was read by its headers. {station_record.recognised}."
    fa: ستون‌های پرونده هواشناسی از روی سرستون‌هایشان شناخته شدند. جدول «شیوه خواندن ستون‌های ایستگاه» آن‌ها را نشان می‌دهد.
