# Warnings on the weather. docs/report.md explains the keys.
warnings:
  weather_lacking_days:
    en: "{fault} The overpasses of those days cannot be used."
    fa: "{fault} گذرهای آن روزها قابل استفاده نیستند."
  weather_lacking:
    en: "{file} lacks {product} weather: {listed}."
    fa: "{file} داده‌های هواشناسی {product} را برای {listed} ندارد."
  weather_narrow:
    en: "{file} does not cover the study. Download longitudes {west:.1f} to {east:.1f} and latitudes {south:.1f} to {north:.1f}."
    fa: "{file} محدوده مطالعه را نمی‌پوشاند. طول‌های {west} تا {east} و عرض‌های {south} تا {north} را دریافت کنید."
  overpass_at_night:
    en: "the overpass at {moment:%Y-%m-%d %H:%M} UTC is not in the daytime of {date}."
    fa: "گذر ساعت {moment} به وقت جهانی در روشنایی روز {date} نیست."
  weather_extended:
    en: "{product} ends just short of the study's edge, and is extended from its last cells."
    fa: "{product} اندکی پیش از مرز محدوده تمام می‌شود و از آخرین سلول‌هایش ادامه داده شد."
  weather_blank:
    en: "{product} has no {name} over the study at {when:%Y-%m-%d %H:%M} UTC. Check its area."
    fa: "{product} در {when} به وقت جهانی، {name} را روی محدوده ندارد. پوشش مکانی آن را بررسی کنید."
  no_reference_et:
    en: "The daily reference ET has no value on {overpass.date}."
    fa: "تبخیر-تعرق مرجع روزانه در {overpass.date} مقدار ندارد."
  station_elsewhere:
    en: "The station lies {overpass_distance:,.0f} km from the image. Check station.latitude and station.longitude: south and west are negative, and both are in degrees."
    fa: "ایستگاه {overpass_distance} کیلومتر از تصویر دور است. مختصات آن را بررسی کنید: جنوب و غرب منفی‌اند و هر دو به درجه."
  no_overpass_temperature:
    en: "The weather misses the overpass of {overpass_clock}: {station_record.name} runs {station_record.span}, and does not give the air temperature of the whole day {overpass.date}. Add that day, or check station.timezone and the order of the dates."
    fa: "هواشناسی گذر {overpass_clock} را نمی‌پوشاند: {station_record.name} ({station_record.span}) دمای هوای همه روز {overpass.date} را ندارد. آن روز را بیفزایید، یا منطقه زمانی و ترتیب تاریخ‌ها را بررسی کنید."
  no_overpass_humidity:
    en: "The weather misses the overpass of {overpass_clock}: {station_record.name} runs {station_record.span}, but has a gap in humidity on {overpass.date}."
    fa: "هواشناسی گذر {overpass_clock} را نمی‌پوشاند: {station_record.name} ({station_record.span}) در {overpass.date} رطوبت ندارد."
  no_overpass_wind:
    en: "The weather misses the overpass of {overpass_clock}: {station_record.name} runs {station_record.span}, but has a gap in wind on {overpass.date}."
    fa: "هواشناسی گذر {overpass_clock} را نمی‌پوشاند: {station_record.name} ({station_record.span}) در {overpass.date} باد ندارد."
  no_overpass_radiation:
    en: "The weather misses the overpass of {overpass_clock}: {station_record.name} runs {station_record.span}, but has a gap in radiation and sunshine on {overpass.date}."
    fa: "هواشناسی گذر {overpass_clock} را نمی‌پوشاند: {station_record.name} ({station_record.span}) در {overpass.date} تابش و ساعات آفتابی ندارد."
  station_far_from_image:
    en: "The station lies {overpass_distance:.0f} km from the image, so its weather may not hold there. Check station.latitude and station.longitude, or take a nearer station."
    fa: "ایستگاه {overpass_distance} کیلومتر از تصویر دور است و شاید هواشناسی آن برای آنجا معتبر نباشد. مختصات آن را بررسی کنید، یا ایستگاه نزدیک‌تری برگزینید."
    bears: &far
      en: "The station is far away, so its weather may not hold here."
      fa: "ایستگاه دور است و شاید هواشناسی آن برای این محدوده معتبر نباشد."
  station_far:
    en: "The station lies {station_distance:.0f} km from the area, so its weather may not hold there. Check station.latitude and station.longitude, or take a nearer station."
    fa: "ایستگاه {station_distance} کیلومتر از محدوده دور است و شاید هواشناسی آن برای آنجا معتبر نباشد. مختصات آن را بررسی کنید، یا ایستگاه نزدیک‌تری برگزینید."
    bears: *far
  filled_overpass_day:
    en: "Some of the station's values for {overpass.date}, an overpass day, are filled from the days beside it."
    fa: "برخی مقادیر ایستگاه در {overpass.date}، که روز گذر است، از روزهای مجاور پر شده‌اند."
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
    en: "The seasons in {station_record.name} do not fit the latitude {site_latitude}. Check that station.latitude is in degrees and not radians, that south is negative, and the dates."
    fa: "فصل‌ها در {station_record.name} با عرض جغرافیایی {site_latitude} نمی‌خوانند. بررسی کنید که عرض به درجه باشد و نه رادیان، که جنوب منفی باشد، و که تاریخ‌ها درست باشند."
    bears:
      en: "The station's seasons do not fit its latitude."
      fa: "فصل‌ها در داده‌های ایستگاه با عرض جغرافیایی آن نمی‌خوانند."
  radiation_against_sunshine:
    en: "The solar radiation and the sunshine in {station_record.name} disagree in {radiation_against_sunshine.months} of {radiation_against_sunshine.compared} month(s). In {radiation_against_sunshine.worst} the radiation is {radiation_against_sunshine.ratio:.0%} of what the sunshine gives. The radiation is used: check its unit, or set station.columns.solar_radiation=null to use the sunshine."
    fa: "تابش خورشیدی و ساعات آفتابی {station_record.name} در {radiation_against_sunshine.months} ماه از {radiation_against_sunshine.compared} ماه با هم نمی‌خوانند. در {radiation_against_sunshine.worst} تابش {radiation_against_sunshine.ratio} مقداری است که از ساعات آفتابی به دست می‌آید. تابش به کار رفت: واحد آن را بررسی کنید، یا با station.columns.solar_radiation=null ساعات آفتابی را به کار ببرید."
    bears:
      en: "The station's radiation disagrees with its sunshine."
      fa: "تابش ایستگاه با ساعات آفتابی آن نمی‌خواند."
  estimated_humidity:
    en: "Humidity is measured on {days_with_humidity} of {station_day_count} days. On the rest it is estimated from the lowest temperature."
    fa: "رطوبت در {days_with_humidity} روز از {station_day_count} روز اندازه‌گیری شده است. در بقیه روزها از دمای کمینه برآورد شد."
  assumed_wind:
    en: "Wind is measured on {days_with_wind} of {station_day_count} days. On the rest it is assumed."
    fa: "باد در {days_with_wind} روز از {station_day_count} روز اندازه‌گیری شده است. در بقیه روزها مقداری فرضی به کار رفت."
  strong_wind:
    en: "The station's mean wind is {station_mean_wind:.1f} m/s, which is rare. If the file is in km/h or knots, set station.units.wind_speed."
    fa: "میانگین باد ایستگاه {station_mean_wind} متر بر ثانیه است که نادر است. اگر پرونده به کیلومتر بر ساعت یا نات است، station.units.wind_speed را تعیین کنید."
    bears:
      en: "The station's wind is unusually strong, and may be in another unit."
      fa: "باد ایستگاه به‌طور غیرعادی شدید است و شاید واحد دیگری داشته باشد."
  estimated_radiation:
    en: "Radiation or sunshine is measured on {days_with_radiation} of {station_day_count} days. On the rest it is estimated from the range of temperature."
    fa: "تابش یا ساعات آفتابی در {days_with_radiation} روز از {station_day_count} روز اندازه‌گیری شده است. در بقیه روزها از دامنه دما برآورد شد."
  odd_pressure:
    en: "The pressure in {station_record.name} is {pressure_excess:.1f} kPa from that at {site_elevation} m. Either it is reduced to sea level, or station.elevation is wrong. The pressure is taken from the elevation instead."
    fa: "فشار هوا در {station_record.name} با فشار ارتفاع {site_elevation} متری {pressure_excess} کیلوپاسکال اختلاف دارد. یا به سطح دریا تبدیل شده است یا ارتفاع ایستگاه نادرست است. فشار از ارتفاع محاسبه شد."
  reference_days:
    en: "Reference ET is known on {days_with_eto} of {station_day_count} days. The rest lack some of the weather, and their months have no total."
    fa: "تبخیر-تعرق مرجع در {days_with_eto} روز از {station_day_count} روز معلوم است. بقیه روزها بخشی از هواشناسی را ندارند و ماه‌های آن‌ها مجموع ندارند."
    bears: true
  short_rain_record:
    en: "The record of rain has {rain_trend.n} whole water years. A test of its trend needs about 10 or more."
    fa: "سری بارش {rain_trend.n} سال آبی کامل دارد. آزمون روند حدود ۱۰ سال یا بیشتر لازم دارد."
  station_days:
    en: "The station's days"
    fa: "داده‌های روزانه ایستگاه"
