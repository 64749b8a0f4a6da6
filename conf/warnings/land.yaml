# Warnings of the maps of land. docs/report.md explains the keys.
warnings:
  samples_outside:
    en: "{file}: {count:,} of its samples lie outside the area, name no field, or have too few clear dates, and are left out. Their lines: {listed}."
    fa: "{file}: {count} نمونه بیرون از محدوده است، نام هیچ قطعه‌ای را ندارد یا تصویر بدون ابر کافی ندارد و کنار گذاشته شد. سطرها: {listed}."
  samples_without_year:
    en: "{file} does not give the year of its samples, so they are taken to be of the last. If they are not, add a column year."
    fa: "{file} سال نمونه‌ها را ندارد، پس نمونه‌ها از سال پایانی فرض شدند. اگر چنین نیست، ستون سال را بیفزایید."
  rare_classes:
    en: "These classes have under {fewest} samples, and are left out, so their land gets another class: {listed}. Add samples."
    fa: "این رده‌ها کمتر از {fewest} نمونه دارند و کنار گذاشته شدند، پس اراضی آن‌ها در رده‌های دیگر آمده است: {listed}. نمونه بیفزایید."
    bears: true
  unknown_baseline:
    en: "Its files do not state their processing baseline, which tells their offset. Keep them in their .SAFE folder, or set sentinel2.offset to 1000 or 0."
    fa: "نسخه پردازش، که افست را تعیین می‌کند، در پرونده‌ها نیامده است. آن‌ها را در پوشه SAFE خود نگه دارید یا sentinel2.offset را ۱۰۰۰ یا ۰ بدهید."
  sentinel2_cloudy:
    en: "Only {sentinel2_view.clear_share:.0%} of the image is clear."
    fa: "تنها {sentinel2_view.clear_share} تصویر بدون ابر است."
  offset_removed_twice:
    en: "With the offset of 1,000 taken off, the darkest pixels of Sentinel-2 are below zero, so its files no longer hold it. Set sentinel2.offset=0, or remove those images."
    fa: "با کم کردن افست ۱۰۰۰، تیره‌ترین پیکسل‌های سنتینل ۲ منفی می‌شوند، پس این افست پیش‌تر برداشته شده است. sentinel2.offset=0 بدهید یا این تصاویر را حذف کنید."
  offset_left_in:
    en: "Even dense vegetation is above 0.1 in the red of Sentinel-2, so its files still hold the offset of 1,000. Set sentinel2.offset=1000, or remove those images."
    fa: "بازتاب قرمز سنتینل ۲ حتی در پوشش گیاهی انبوه بیش از ۰٫۱ است، پس افست ۱۰۰۰ هنوز در پرونده‌هاست. sentinel2.offset=1000 بدهید یا این تصاویر را حذف کنید."
  unchecked_class:
    en: "Each mapped class needs two checked points or more, and has {stratum_samples:.0f}. Check more of checked.path."
    fa: "هر رده نقشه دست‌کم به دو نقطه بازبینی‌شده نیاز دارد و {stratum_samples} نقطه دارد. نقاط بیشتری را بازبینی کنید."
  sample_of_another_map:
    en: "Only {same_map_share:.0%} of the points in checked.path lie in the class that they were drawn from, so they are a sample of another map. Run with the inputs that drew them."
    fa: "تنها {same_map_share} نقاط بازبینی در رده‌ای هستند که از آن انتخاب شده‌اند، پس نمونه نقشه دیگری هستند. با همان ورودی‌های پیشین اجرا کنید."
  not_ndvi:
    en: "series.path holds values such as {largest_ndvi:g}, but an NDVI lies between −1 and 1. Divide them by their scale, or list a mark of no data in series.missing."
    fa: "در جدول مقدارهایی مانند {largest_ndvi} هست، اما NDVI میان ۱− و ۱ است. آن‌ها را بر ضریب مقیاس تقسیم کنید یا نشانه نبود داده را در series.missing بیاورید."
  no_dates_in_period:
    en: "series.path has no NDVI from period.start to period.end. Check the period, and the dates."
    fa: "جدول در دوره مطالعه هیچ مقدار NDVI ندارد. دوره و تاریخ‌ها را بررسی کنید."
