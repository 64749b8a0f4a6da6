# Warnings of any run. docs/report.md explains the keys.
warnings:
  valid_pixels:
    en: "{}: {} pixels {}, and are left missing."
    fa: "{1}: {2} پیکسل {3} و خالی ماند."
  valid_value:
    en: "{} ({}) {}, and is left missing."
    fa: "مقدار {1} ({2}) {3} و خالی ماند."
  fell_outside:
    en: "fell outside {} to {}"
    fa: "بیرون از بازه {1} تا {2} بود"
    fragment: true
  unused_setting:
    en: "{} is set, but no output of this run depends on it."
    fa: "{1} تعیین شده است، اما هیچ خروجی به آن وابسته نیست."
  unused_node:
    en: "{} is defined, but nothing uses it. {}"
    fa: "{1} تعریف شده است، اما هیچ‌جا به کار نرفته است. {2}"
  did_you_mean:
    en: "Did you mean {}?"
    fa: "آیا منظورتان {1} بود؟"
    fragment: true
  nearest_names:
    en: "The nearest are: {}."
    fa: "نزدیک‌ترین نام‌ها: {1}."
    fragment: true
  valid_names:
    en: "Valid: {}."
    fa: "نام‌های معتبر: {1}."
    fragment: true
  and_others:
    en: "{} and others"
    fa: "{1} و جز آن‌ها"
    fragment: true
  and_more:
    en: "{} and {} more"
    fa: "{1} و {2} مورد دیگر"
    fragment: true
  other_version:
    en: "The recorded run was made by Bilan {}, and this is {}."
    fa: "اجرای ثبت‌شده با نسخه {1} بیلان انجام شده است و نسخه کنونی {2} است."
  changed_input:
    en: "{} has changed, or was copied, since the recorded run."
    fa: "{1} پس از اجرای ثبت‌شده تغییر کرده یا رونویسی شده است."
    bears:
      en: "An input has changed, or was copied, since the run that this one repeats."
      fa: "یکی از ورودی‌ها پس از اجرای اصلی تغییر کرده یا رونویسی شده است."
  converted_temperature:
    en: "{} is converted from {} to K as a temperature. If it is a difference of temperatures, give it the unit K."
    fa: "{1} به عنوان دما از {2} به کلوین تبدیل شد. اگر اختلاف دماست، واحد آن را K بگذارید."
  unknown_unit:
    en: "{}: '{}' is not a known unit, so it is only a label. Write units as mm, m3 or W m-2."
    fa: "{1}: واحد «{2}» شناخته نیست و تنها برچسب به شمار می‌آید. واحدها را مانند mm، m3 یا W m-2 بنویسید."
  blank_figures:
    en: "These figures are left out, as all their values are missing: {}."
    fa: "این شکل‌ها هیچ مقداری نداشتند و رسم نشدند: {1}."
  missing_letters:
    en: "The figure {} has letters that its font lacks, and shows them as boxes."
    fa: "شکل {1} حرف‌هایی دارد که در قلم آن نیست و به صورت مربع دیده می‌شوند."
  many_panels:
    en: "The figure {} shows only the first {} of its {} panels."
    fa: "شکل {1} تنها {2} بخش نخست از {3} بخش خود را نشان می‌دهد."
  blank_columns:
    en: "These columns are blank: {}. {}"
    fa: "این ستون‌ها خالی‌اند: {1}. {2}"
  columns_of_table:
    en: "{} in the table {}"
    fa: "{1} در جدول {2}"
    fragment: true
  first_blank:
    en: "The first value to be wholly missing is {}."
    fa: "نخستین مقداری که به‌کلی موجود نیست {1} است."
    fragment: true
  no_elevation:
    en: "These have no elevation, and are left out: {}."
    fa: "این‌ها ارتفاع ندارند و کنار گذاشته شدند: {1}."
  beyond_table:
    en: "A table from {} to {} does not reach {}. There is no value{}."
    fa: "جدولی که از {1} تا {2} است به {3} نمی‌رسد، پس مقداری به دست نیامد{4}."
  unused_overpass:
    en: "overpass {} is not used: {}"
    fa: "گذر {1} به کار نرفت: {2}"
  no_image:
    en: "There is no image in {}."
    fa: "در این دوره‌ها هیچ تصویری نیست: {1}."
    bears:
      en: "There is no image in {1}, so the ET there is filled in or missing."
      fa: "در {1} هیچ تصویری نیست و تبخیر-تعرق آن برآورد شده یا خالی است."
  zones_outside:
    en: "{} zone(s) lie outside the imagery, and have no result: {}."
    fa: "{1} محدوده بیرون از تصاویر است و نتیجه‌ای ندارد: {2}."
    bears:
      en: "{1} zone(s) lie outside the imagery, and have no result."
      fa: "{1} محدوده بیرون از تصاویر است و نتیجه‌ای ندارد."
