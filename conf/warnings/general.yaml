# Warnings of any run. docs/report.md explains the keys.
warnings:
  valid_pixels:
    en: "{name}: {count} pixels {cause}, and are left missing."
    fa: "{name}: {count} پیکسل {cause} و خالی ماند."
  valid_value:
    en: "{name} ({value:g}) {cause}, and is left missing."
    fa: "مقدار {name} ({value}) {cause} و خالی ماند."
  fell_outside:
    en: "fell outside {low:g} to {high:g}"
    fa: "بیرون از بازه {low} تا {high} بود"
  unused_setting:
    en: "{name} is set, but no output of this run depends on it."
    fa: "{name} تعیین شده است، اما هیچ خروجی به آن وابسته نیست."
  unused_node:
    en: "{place} is defined, but nothing uses it. {hint}"
    fa: "{place} تعریف شده است، اما هیچ‌جا به کار نرفته است. {hint}"
  did_you_mean:
    en: "Did you mean {listed}?"
    fa: "آیا منظورتان {listed} بود؟"
  nearest_names:
    en: "The nearest are: {listed}."
    fa: "نزدیک‌ترین نام‌ها: {listed}."
  valid_names:
    en: "Valid: {listed}."
    fa: "نام‌های معتبر: {listed}."
  and_more:
    en: "{shown} and {count:,} more"
    fa: "{shown} و {count} مورد دیگر"
  other_version:
    en: "The recorded run was made by Bilan {version}, and this is {now}."
    fa: "اجرای ثبت‌شده با نسخه {version} بیلان انجام شده است و نسخه کنونی {now} است."
  changed_input:
    en: "{file} has changed, or was copied, since the recorded run."
    fa: "{file} پس از اجرای ثبت‌شده تغییر کرده یا رونویسی شده است."
    bears:
      en: "An input has changed, or was copied, since the run that this one repeats."
      fa: "یکی از ورودی‌ها پس از اجرای اصلی تغییر کرده یا رونویسی شده است."
  converted_temperature:
    en: "{name} is converted from {unit} to K as a temperature. If it is a difference of temperatures, give it the unit K."
    fa: "{name} به عنوان دما از {unit} به کلوین تبدیل شد. اگر اختلاف دماست، واحد آن را K بگذارید."
  unknown_unit:
    en: "{place}: '{unit}' is not a known unit, so it is only a label. Write units as mm, m3 or W m-2."
    fa: "{place}: واحد «{unit}» شناخته نیست و تنها برچسب به شمار می‌آید. واحدها را مانند mm، m3 یا W m-2 بنویسید."
  blank_figures:
    en: "These figures are left out, as all their values are missing: {listed}."
    fa: "این شکل‌ها هیچ مقداری نداشتند و رسم نشدند: {listed}."
  missing_letters:
    en: "The figure {name} has letters that its font lacks, and shows them as boxes."
    fa: "شکل {name} حرف‌هایی دارد که در قلم آن نیست و به صورت مربع دیده می‌شوند."
  many_panels:
    en: "The figure {figure} shows only the first {shown} of its {count:,} panels."
    fa: "شکل {figure} تنها {shown} بخش نخست از {count} بخش خود را نشان می‌دهد."
  blank_columns:
    en: "These columns are blank: {listed}. {cause}"
    fa: "این ستون‌ها خالی‌اند: {listed}. {cause}"
  columns_of_table:
    en: "{columns} in the table {table}"
    fa: "{columns} در جدول {table}"
  first_blank:
    en: "The first value to be wholly missing is {name}."
    fa: "نخستین مقداری که به‌کلی موجود نیست {name} است."
  no_elevation:
    en: "These have no elevation, and are left out: {listed}."
    fa: "این‌ها ارتفاع ندارند و کنار گذاشته شدند: {listed}."
  beyond_table:
    en: "A table from {low:g} to {high:g} does not reach {value:g}. There is no value{places}."
    fa: "جدولی که از {low} تا {high} است به {value} نمی‌رسد، پس مقداری به دست نیامد{places}."
  no_image:
    en: "There is no image in {listed}."
    fa: "در این دوره‌ها هیچ تصویری نیست: {listed}."
    bears:
      en: "There is no image in {listed}, so the ET there is filled in or missing."
      fa: "در {listed} هیچ تصویری نیست و تبخیر-تعرق آن برآورد شده یا خالی است."
  zones_outside:
    en: "{count:,} zone(s) (lies|lie) outside the imagery, and (has|have) no result: {names}."
    fa: "{count} محدوده بیرون از تصاویر است و نتیجه‌ای ندارد: {names}."
    bears:
      en: "{count} zone(s) (lies|lie) outside the imagery, and (has|have) no result."
      fa: "{count} محدوده بیرون از تصاویر است و نتیجه‌ای ندارد."

  # Where, and for which items of a list, another warning holds
  label: {en: "{dim} {label}", fa: "{label}"}
  at_places: {en: " at {places}", fa: " ({places})"}
  so_at: {en: "{text} This is so at {places}.", fa: "{text} موارد: {places}."}
  so_at_first:
    en: "{text} This is so at {places}. The figures are those of the first."
    fa: "{text} موارد: {places}. ارقام مربوط به نخستین مورد است."
  of_items: {en: "{dim} {listed}: {text}", fa: "{dim} {listed}: {text}"}
  of_every: {en: "every {dim}: {text}", fa: "هر {dim}: {text}"}
  unused_item: {en: "{dim} {listed} is not used: {text}", fa: &unused "{dim} {listed} به کار نرفت: {text}"}
  unused_items: {en: "{dim} {listed} are not used: {text}", fa: *unused}
  range: {en: "{low} to {high}", fa: "{low} تا {high}"}
