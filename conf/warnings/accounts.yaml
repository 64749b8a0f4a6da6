# Warnings of the water and irrigation accounts. docs/report.md explains the keys.
warnings:
  month_without_weather:
    en: "The weather or the period does not cover every day of a month, so the images give no ET for it."
    fa: "هواشناسی یا دوره مطالعه همه روزهای یک ماه را نمی‌پوشاند، پس از تصاویر برای آن ماه تبخیر-تعرق به دست نیامد."
    bears: &withheld
      en: "Some results are withheld for lack of data. A blank is not a zero."
      fa: "برخی نتایج به دلیل کمبود داده گزارش نشده‌اند. خانه خالی به معنای صفر نیست."
  field_month_without_weather:
    en: "The weather does not cover every day of a month, so no field has ET for it or for the season."
    fa: "هواشناسی همه روزهای یک ماه را نمی‌پوشاند، پس هیچ قطعه‌ای برای آن ماه و برای فصل تبخیر-تعرق ندارد."
    bears: *withheld
  missing_balance_term:
    en: "A term of the water balance is missing, so the month's storage change and its year's are blank."
    fa: "یکی از مؤلفه‌های بیلان موجود نیست، پس تغییر ذخیره آن ماه و سال آن خالی است."
    bears: *withheld
  partial_water_year:
    en: "A water year lacks the balance of some of its months, so its yearly balance is blank."
    fa: "بیلان برخی ماه‌های یک سال آبی موجود نیست، پس بیلان سالانه آن خالی است."
    bears: *withheld
  basin_et_withheld:
    en: "ET is known on {basin_land.et.valid_share:.0%} of the basin's land, under coverage.minimum, and is withheld."
    fa: "تبخیر-تعرق در {basin_land.et.valid_share} اراضی حوضه معلوم است که از حداقل پوشش کمتر است، پس گزارش نشد."
    bears: *withheld
  basin_rain_withheld:
    en: "Rain is known on {basin_rain_summary.valid_share:.0%} of the basin, under coverage.minimum, and is withheld."
    fa: "بارش در {basin_rain_summary.valid_share} حوضه معلوم است که از حداقل پوشش کمتر است، پس گزارش نشد."
    bears: *withheld
  short_crop_map:
    en: "The crop map covers {crop_map_coverage:.0%} of a plain, under coverage.minimum, so its accounts are withheld. If the map's mark for no data means uncropped land, add 'nodata: none' to crops.codes."
    fa: "نقشه کشت {crop_map_coverage} یک دشت را می‌پوشاند که از حداقل پوشش کمتر است، پس حساب آن گزارش نشد. اگر در این نقشه نبود داده یعنی زمین بدون کشت، nodata: none را به crops.codes بیفزایید."
    bears: *withheld
  unmapped_plain:
    en: "The images settle the irrigated land of {crop_map_coverage:.0%} of a plain, so its accounts are withheld. They need ET and rain in every month, and clear dates from spring to autumn. Lengthen the period, or give crops.path."
    fa: "تصاویر تنها در {crop_map_coverage} یک دشت اراضی آبی را مشخص می‌کنند، پس حساب آن گزارش نشد. برای این کار تبخیر-تعرق و بارش همه ماه‌ها و تصویر بدون ابر از بهار تا پاییز لازم است. دوره را بلندتر کنید یا crops.path را بدهید."
    bears: *withheld
  plain_et_withheld:
    en: "ET is known on {cropland.et.valid_share:.0%} of a plain's cropped land, under coverage.minimum, and is withheld."
    fa: "تبخیر-تعرق در {cropland.et.valid_share} اراضی زیر کشت یک دشت معلوم است که از حداقل پوشش کمتر است، پس گزارش نشد."
    bears: *withheld
  plain_rain_withheld:
    en: "Rain is known on {cropland.rain.valid_share:.0%} of a plain's cropped land, under coverage.minimum, and is withheld."
    fa: "بارش در {cropland.rain.valid_share} اراضی زیر کشت یک دشت معلوم است که از حداقل پوشش کمتر است، پس گزارش نشد."
    bears: *withheld
  crop_without_need:
    en: "A crop that is grown has no potential ET, so its plain has none. Its table lacks the crop, or the reference ET lacks a day."
    fa: "یکی از محصولات کشت‌شده تبخیر-تعرق پتانسیل ندارد، پس دشت آن نیز ندارد. یا این محصول در جدول نیست یا تبخیر-تعرق مرجع یک روز موجود نیست."
    bears: *withheld
  missing_irrigation_term:
    en: "A term of the irrigation accounts is missing, so the month and its season are blank."
    fa: "یکی از مؤلفه‌های حساب آبیاری موجود نیست، پس آن ماه و فصل آن خالی است."
    bears: *withheld
  nothing_allowed:
    en: "No irrigation is allowed in a month, as effective rain covers the allowance. An excess in percent has no meaning there, so it and the season's mean are blank. The season's volumes stand."
    fa: "در یک ماه بارش مؤثر همه مصرف مصوب را تأمین می‌کند و آبیاری مجاز نیست. درصد مازاد در آن ماه معنا ندارد، پس آن و میانگین فصل خالی‌اند. حجم‌های فصل معتبرند."
  no_irrigation:
    en: "The irrigation accounts are left out. They need the plains' outlines (plains.path)."
    fa: "حساب آبیاری محاسبه نشد، زیرا به مرز دشت‌ها (plains.path) نیاز دارد."
  no_rain_maps:
    en: "There are no maps of rain, so the precipitation, the storage change and the irrigation supplied are left out. Give rain.path or, for a table of gauges, rain.method=idw."
    fa: "نقشه بارش موجود نیست، پس بارش، تغییر ذخیره و آب تأمین‌شده از آبیاری محاسبه نشدند. rain.path را بدهید، یا برای جدول باران‌سنج‌ها rain.method=idw را تعیین کنید."
  station_lacks_rain:
    en: "The station lacks the rain of some days, so the irrigation consumed is not known. Fill them in, or give rain.path."
    fa: "ایستگاه بارش برخی روزها را ندارد، پس آب آبیاری مصرف‌شده معلوم نیست. آن روزها را کامل کنید، یا rain.path را بدهید."
  excess_needs_rain:
    en: "Where the rain is not known, use cannot be set against the allocation. Give rain, or count all ET as irrigation with irrigation.effective_rain_fraction=0."
    fa: "جایی که بارش معلوم نیست، مصرف را نمی‌توان با تخصیص سنجید. بارش را بدهید، یا با irrigation.effective_rain_fraction=0 همه تبخیر-تعرق را آبیاری به شمار آورید."
    bears:
      en: "Where the rain is not known, use is not set against the allocation."
      fa: "جایی که بارش معلوم نیست، مصرف با تخصیص سنجیده نشده است."
  tiny_allocations:
    en: "No field is allowed more than {deepest_limit:.1f} mm over its area. If the numbers are not in m³, set fields.allocation_unit or meters.units."
    fa: "تخصیص هیچ قطعه‌ای بیش از {deepest_limit} میلی‌متر نیست. اگر اعداد به متر مکعب نیستند، fields.allocation_unit یا meters.units را تعیین کنید."
    bears:
      en: "The allocations are so small that they may be in another unit."
      fa: "تخصیص‌ها چنان کوچک‌اند که شاید واحد دیگری داشته باشند."
  blank_fields:
    en: "{blank_fields:,.0f} of {field_count:,.0f} field(s) (has|have) no ET for the season. The column reason of the table fields says why."
    fa: "{blank_fields} قطعه از {field_count} قطعه برای فصل تبخیر-تعرق ندارد. دلیل آن در جدول قطعات آمده است."
    bears:
      en: "{blank_fields} of {field_count} field(s) (has|have) no ET for the season, and (is|are) in no total."
      fa: "{blank_fields} قطعه از {field_count} قطعه برای فصل تبخیر-تعرق ندارد و در مجموع‌ها نیامده است."
  zone_et_withheld:
    en: "In some months too little of a zone has a value, even after filling, so its ET is withheld."
    fa: "در برخی ماه‌ها، حتی پس از پر کردن خلأها، بخش اندکی از یک محدوده مقدار دارد، پس تبخیر-تعرق آن گزارش نشد."
    bears: *withheld
  rain_days_missing:
    en: "The rain of some days is missing, so their months have no consumption by MODIS or WaPOR."
    fa: "بارش برخی روزها موجود نیست، پس ماه‌های آن‌ها مصرف بر پایه MODIS یا WaPOR ندارند."
    bears: *withheld
  basin_month_withheld:
    en: "Too little of the basin has ET, even after filling, so the month, its season and its year are withheld."
    fa: "حتی پس از پر کردن خلأها، بخش اندکی از حوضه تبخیر-تعرق دارد، پس آن ماه و فصل و سال آن گزارش نشد."
    bears: *withheld
  month_without_rain:
    en: "The rain is not known over the whole of a month, so it has no surplus or draw."
    fa: "بارش در سراسر یک ماه معلوم نیست، پس مازاد و برداشت آن ماه محاسبه نشد."
    bears: *withheld
  swat_month:
    en: "The SWAT series lacks a month of the study."
    fa: "سری SWAT یکی از ماه‌های مطالعه را ندارد."
  land_use_area:
    en: "The land uses cover {classified_area:,.0f} km² of the basin's {basin_area:,.0f}. Check the map, and land_use.codes."
    fa: "کاربری‌ها {classified_area} کیلومتر مربع از {basin_area} کیلومتر مربع حوضه را می‌پوشانند. نقشه و land_use.codes را بررسی کنید."
  zone_volume_withheld:
    en: "Only {zone_et.valid_share:.0%} of a zone has a value, under coverage.minimum, so its volume is withheld."
    fa: "تنها {zone_et.valid_share} یک محدوده مقدار دارد که از حداقل پوشش کمتر است، پس حجم آن گزارش نشد."
    bears: *withheld
  wapor_withheld:
    en: "WaPOR covers {estate_coverage:.0%} of the land, under coverage.minimum, so the month is withheld."
    fa: "WaPOR تنها {estate_coverage} اراضی را می‌پوشاند که از حداقل پوشش کمتر است، پس آن ماه گزارش نشد."
    bears: *withheld
  no_day_et:
    en: "is no ET of a day in mm"
    fa: "تبخیر-تعرق روزانه به میلی‌متر نیست"
  no_month_et:
    en: "is no ET of a month in mm"
    fa: "تبخیر-تعرق ماهانه به میلی‌متر نیست"
  nothing_scored:
    en: "The measured series has no day or month on which the place has an ET from the images, so nothing is scored. Check its dates, measured.latitude, measured.longitude and measured.step."
    fa: "سری اندازه‌گیری‌شده هیچ روز یا ماهی ندارد که آن نقطه در آن تبخیر-تعرق ماهواره‌ای داشته باشد، پس مقایسه‌ای انجام نشد. تاریخ‌ها، مختصات و گام زمانی آن را بررسی کنید."
  huge_allocations:
    en: "A field is allowed, or metered at, {deepest_limit:,.0f} mm over its area, which no crop can take. If the numbers are not in m³, set fields.allocation_unit, meters.units or wells.units."
    fa: "تخصیص یا برداشت یکی از قطعات برابر {deepest_limit} میلی‌متر است که برای هیچ کشتی ممکن نیست. اگر اعداد به متر مکعب نیستند، واحد آن‌ها را تعیین کنید."
    bears: true
  several_years:
    en: "The period is over a year long, and is summed as one season. For a season in each year, set period.season_end, as to 06-31."
    fa: "دوره بیش از یک سال است و یک فصل به شمار آمده است. برای جدا کردن فصل هر سال، period.season_end را تعیین کنید."
