# Warnings on the weather. docs/report.md explains the keys.
warnings:
  weather_lacking_days:
    en: "{} The overpasses of those days cannot be used."
    fa: "{1} گذرهای آن روزها قابل استفاده نیستند."
  weather_lacking:
    en: "{} lacks {} weather: {}."
    fa: "{1} داده‌های هواشناسی {2} را برای {3} ندارد."
  weather_narrow:
    en: "{} does not cover the study. Download longitudes {} to {} and latitudes {} to {}."
    fa: "{1} محدوده مطالعه را نمی‌پوشاند. طول‌های {2} تا {3} و عرض‌های {4} تا {5} را دریافت کنید."
  overpass_at_night:
    en: "the overpass at {} UTC is not in the daytime of {}."
    fa: "گذر ساعت {1} به وقت جهانی در روشنایی روز {2} نیست."
  weather_extended:
    en: "{} ends just short of the study's edge, and is extended from its last cells."
    fa: "{1} اندکی پیش از مرز محدوده تمام می‌شود و از آخرین سلول‌هایش ادامه داده شد."
  weather_blank:
    en: "{} has no {} over the study at {} UTC. Check its area."
    fa: "{1} در {3} به وقت جهانی، {2} را روی محدوده ندارد. پوشش مکانی آن را بررسی کنید."
  no_reference_et:
    en: "The daily reference ET has no value on {}."
    fa: "تبخیر-تعرق مرجع روزانه در {1} مقدار ندارد."
  station_elsewhere:
    en: "The station lies {} km from the image. Check station.latitude and station.longitude: south and west are negative, and both are in degrees."
    fa: "ایستگاه {1} کیلومتر از تصویر دور است. مختصات آن را بررسی کنید: جنوب و غرب منفی‌اند و هر دو به درجه."
  no_overpass_temperature:
    en: "The weather misses the overpass of {}: {} runs {}, and does not give the air temperature of the whole day {}. Add that day, or check station.timezone and the order of the dates."
    fa: "هواشناسی گذر {1} را نمی‌پوشاند: {2} ({3}) دمای هوای همه روز {4} را ندارد. آن روز را بیفزایید، یا منطقه زمانی و ترتیب تاریخ‌ها را بررسی کنید."
  no_overpass_humidity:
    en: "The weather misses the overpass of {}: {} runs {}, but has a gap in humidity on {}."
    fa: "هواشناسی گذر {1} را نمی‌پوشاند: {2} ({3}) در {4} رطوبت ندارد."
  no_overpass_wind:
    en: "The weather misses the overpass of {}: {} runs {}, but has a gap in wind on {}."
    fa: "هواشناسی گذر {1} را نمی‌پوشاند: {2} ({3}) در {4} باد ندارد."
  no_overpass_radiation:
    en: "The weather misses the overpass of {}: {} runs {}, but has a gap in radiation and sunshine on {}."
    fa: "هواشناسی گذر {1} را نمی‌پوشاند: {2} ({3}) در {4} تابش و ساعات آفتابی ندارد."
  station_far_from_image:
    en: "The station lies {} km from the image, so its weather may not hold there. Check station.latitude and station.longitude, or take a nearer station."
    fa: "ایستگاه {1} کیلومتر از تصویر دور است و شاید هواشناسی آن برای آنجا معتبر نباشد. مختصات آن را بررسی کنید، یا ایستگاه نزدیک‌تری برگزینید."
    bears: &far
      en: "The station is far away, so its weather may not hold here."
      fa: "ایستگاه دور است و شاید هواشناسی آن برای این محدوده معتبر نباشد."
  station_far:
    en: "The station lies {} km from the area, so its weather may not hold there. Check station.latitude and station.longitude, or take a nearer station."
    fa: "ایستگاه {1} کیلومتر از محدوده دور است و شاید هواشناسی آن برای آنجا معتبر نباشد. مختصات آن را بررسی کنید، یا ایستگاه نزدیک‌تری برگزینید."
    bears: *far
  filled_overpass_day:
    en: "Some of the station's values for {}, an overpass day, are filled from the days beside it."
    fa: "برخی مقادیر ایستگاه در {1}، که روز گذر است، از روزهای مجاور پر شده‌اند."
  coarse_station:
    en: "The station has no hourly record, so the overpass hour is estimated: between the nearest readings where there are any, and otherwise from the day's values."
    fa: "ایستگاه داده ساعتی ندارد، پس هواشناسی ساعت گذر از نزدیک‌ترین قرائت‌ها و در نبود آن‌ها از مقادیر روزانه برآورد شد."
  coarse_overpass:
    en: "The station has no hourly record of all the weather at the overpass, so the overpass hour is estimated: between the nearest readings where there are any, and otherwise from the day's values."
    fa: "ایستگاه در زمان گذر برای همه متغیرها داده ساعتی ندارد، پس هواشناسی ساعت گذر از نزدیک‌ترین قرائت‌ها و در نبود آن‌ها از مقادیر روزانه برآورد شد."
  wind_height:
    en: "station.wind_height is not set, so the wind is taken as measured at 2 m. Synoptic stations use 10 m."
    fa: "ارتفاع بادسنج (station.wind_height) تعیین نشده است و ۲ متر فرض شد. در ایستگاه‌های سینوپتیک ۱۰ متر است."
    bears:
      en: "The wind is taken as measured at 2 m. If it was at 10 m, the ET is too high."
      fa: "ارتفاع بادسنج ۲ متر فرض شده است. اگر ۱۰ متر باشد، تبخیر-تعرق بیش از واقع است."
  seasons:
    en: "The seasons in {} do not fit the latitude {}. Check that station.latitude is in degrees and not radians, that south is negative, and the dates."
    fa: "فصل‌ها در {1} با عرض جغرافیایی {2} نمی‌خوانند. بررسی کنید که عرض به درجه باشد و نه رادیان، که جنوب منفی باشد، و که تاریخ‌ها درست باشند."
    bears:
      en: "The station's seasons do not fit its latitude."
      fa: "فصل‌ها در داده‌های ایستگاه با عرض جغرافیایی آن نمی‌خوانند."
  radiation_against_sunshine:
    en: "The solar radiation and the sunshine in {} disagree in {} of {} month(s). In {} the radiation is {} of what the sunshine gives. The radiation is used: check its unit, or set station.columns.solar_radiation=null to use the sunshine."
    fa: "تابش خورشیدی و ساعات آفتابی {1} در {2} ماه از {3} ماه با هم نمی‌خوانند. در {4} تابش {5} مقداری است که از ساعات آفتابی به دست می‌آید. تابش به کار رفت: واحد آن را بررسی کنید، یا با station.columns.solar_radiation=null ساعات آفتابی را به کار ببرید."
    bears:
      en: "The station's radiation disagrees with its sunshine."
      fa: "تابش ایستگاه با ساعات آفتابی آن نمی‌خواند."
  estimated_humidity:
    en: "Humidity is measured on {} of {} days. On the rest it is estimated from the lowest temperature."
    fa: "رطوبت در {1} روز از {2} روز اندازه‌گیری شده است. در بقیه روزها از دمای کمینه برآورد شد."
  assumed_wind:
    en: "Wind is measured on {} of {} days. On the rest it is assumed."
    fa: "باد در {1} روز از {2} روز اندازه‌گیری شده است. در بقیه روزها مقداری فرضی به کار رفت."
  strong_wind:
    en: "The station's mean wind is {} m/s, which is rare. If the file is in km/h or knots, set station.units.wind_speed."
    fa: "میانگین باد ایستگاه {1} متر بر ثانیه است که نادر است. اگر پرونده به کیلومتر بر ساعت یا نات است، station.units.wind_speed را تعیین کنید."
    bears:
      en: "The station's wind is unusually strong, and may be in another unit."
      fa: "باد ایستگاه به‌طور غیرعادی شدید است و شاید واحد دیگری داشته باشد."
  estimated_radiation:
    en: "Radiation or sunshine is measured on {} of {} days. On the rest it is estimated from the range of temperature."
    fa: "تابش یا ساعات آفتابی در {1} روز از {2} روز اندازه‌گیری شده است. در بقیه روزها از دامنه دما برآورد شد."
  odd_pressure:
    en: "The pressure in {} is {} kPa from that at {} m. Either it is reduced to sea level, or station.elevation is wrong. The pressure is taken from the elevation instead."
    fa: "فشار هوا در {1} با فشار ارتفاع {3} متری {2} کیلوپاسکال اختلاف دارد. یا به سطح دریا تبدیل شده است یا ارتفاع ایستگاه نادرست است. فشار از ارتفاع محاسبه شد."
  reference_days:
    en: "Reference ET is known on {} of {} days. The rest lack some of the weather, and their months have no total."
    fa: "تبخیر-تعرق مرجع در {1} روز از {2} روز معلوم است. بقیه روزها بخشی از هواشناسی را ندارند و ماه‌های آن‌ها مجموع ندارند."
    bears: true
  short_rain_record:
    en: "The record of rain has {} whole water years. A test of its trend needs about 10 or more."
    fa: "سری بارش {1} سال آبی کامل دارد. آزمون روند حدود ۱۰ سال یا بیشتر لازم دارد."
  station_days:
    en: "The station's days"
    fa: "داده‌های روزانه ایستگاه"
    fragment: true
