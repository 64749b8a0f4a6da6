# Warnings on the user's tables, polygons and grids. docs/report.md explains the keys.
warnings:
  repeated_times:
    en: "Some times are in more than one file, as in {} and {}. The first is used."
    fa: "برخی زمان‌ها در بیش از یک پرونده آمده‌اند، مانند {1} و {2}. نخستین آن‌ها به کار رفت."
  undeclared_fill:
    en: "{} does not declare {} as no data. {} pixel(s) are taken as such."
    fa: "{1} مقدار {2} را نشانه نبود داده اعلام نکرده است. {3} پیکسل بدون داده به شمار آمد."
  pixels_outside:
    en: "{}: {} pixel(s) lie outside {} to {}, and are left missing."
    fa: "{1}: {2} پیکسل بیرون از بازه {3} تا {4} است و خالی ماند."
  stated_unit:
    en: "{} states the unit '{}', which is not known. Check that it is in {}."
    fa: "{1} واحد «{2}» را اعلام کرده است که شناخته نیست. مطمئن شوید که مقادیر آن به {3} است."
  site_overridden:
    en: "{}: by the file or its provider, the {} is {}. But {} is set for the station, and is used. Unset it to take the file's."
    fa: "{1}: بنا بر پرونده یا عرضه‌کننده آن، {2} برابر {3} است، اما برای ایستگاه {4} تعیین شده و همان به کار رفت. برای استفاده از مقدار پرونده، آن را بردارید."
  repeated_rows:
    en: "{}: {} repeated row(s) count once. The first is line {}."
    fa: "{1}: {2} ردیف تکراری تنها یک بار شمرده شد. نخستین آن‌ها سطر {3} است."
  code_page:
    en: "{} names the code page {}, but the texts are not in a Latin script. They are read as Windows Persian. Write the right code page in that file, such as 1256."
    fa: "{1} کدگذاری {2} را نام برده است، اما متن‌ها به خط لاتین نیستند و با کدگذاری فارسی ویندوز خوانده شدند. کدگذاری درست، مانند 1256، را در آن پرونده بنویسید."
  utc_days:
    en: "{}: its days are those of UTC. If its times are local midnights, set {}timezone."
    fa: "{1}: روزهای آن به وقت جهانی است. اگر زمان‌هایش نیمه‌شب محلی است، {2}timezone را تعیین کنید."
  trailing_line:
    en: "{}, line {}: '{}' is not data: left out."
    fa: "{1}، سطر {2}: «{3}» داده نیست و کنار گذاشته شد."
  short_rows:
    en: "{}: {} row(s) lack cells, first line {}. Their last are taken as blank."
    fa: "{1}: {2} ردیف خانه کم دارد که نخستین آن‌ها سطر {3} است. خانه‌های پایانی آن‌ها خالی به شمار آمد."
  second_table:
    en: "{}, line {}: a second table starts here, and is left out."
    fa: "{1}، سطر {2}: از اینجا جدول دومی آغاز می‌شود که کنار گذاشته شد."
  spellings:
    en: "{}: {} name(s) are written in several ways, which are taken as one: {}. If they are different things, rename them."
    fa: "{1}: {2} نام به چند شکل نوشته شده است که یکی به شمار آمدند: {3}. اگر چیزهای متفاوتی‌اند، نامشان را عوض کنید."
  clock_off_in_months:
    en: "{} in {}, and is off in {} of {} month(s). Half an hour points to the stamps, and an hour to the time zone or daylight saving. {}"
    fa: "{1} (در {2})، و در {3} ماه از {4} ماه اختلاف دارد. اختلاف نیم‌ساعته نشانه خطای برچسب زمانی است و اختلاف یک‌ساعته نشانه خطای منطقه زمانی یا ساعت تابستانی. {5}"
    bears: &clock
      en: "The station's clock does not fit the sun, so the weather may be that of another hour."
      fa: "ساعت ایستگاه با خورشید نمی‌خواند و شاید هواشناسی مربوط به ساعت دیگری باشد."
  clock_off:
    en: "{}, where {} to {} h after it is usual. {}"
    fa: "{1}، در حالی که معمولاً {2} تا {3} ساعت پس از آن است. {4}"
    bears: *clock
  peaks_after:
    en: "{}: {} peaks {} h after solar noon"
    fa: "{1}: اوج {2} {3} ساعت پس از ظهر خورشیدی است"
    fragment: true
  peaks_before:
    en: "{}: {} peaks {} h before solar noon"
    fa: "{1}: اوج {2} {3} ساعت پیش از ظهر خورشیدی است"
    fragment: true
  clock_cure:
    en: "Check {}timezone (now {}), {}stamps, and the longitude (now {}; west is negative)."
    fa: "منطقه زمانی (اکنون {2})، برچسب‌های زمانی و طول جغرافیایی (اکنون {4}؛ غرب منفی است) را بررسی کنید."
    fragment: true
  weather_gaps:
    en: "{}: {} {}. The longest is in {}, {}."
    fa: "{1}: {2} {3}. بلندترین آن‌ها در {4} است، {5}."
  gaps_filled:
    en: "short gap(s) were filled"
    fa: "خلأ کوتاه پر شد"
    fragment: true
  gaps_left:
    en: "gap(s) were left missing"
    fa: "خلأ خالی ماند"
    fragment: true
  weather_flags:
    en: "{}: {} {}. The first is {} at {}, line {}: {}."
    fa: "{1}: {2} {3}. نخستین آن‌ها {4} در {5}، سطر {6} است: {7}."
  flags_rejected:
    en: "impossible value(s) were set missing"
    fa: "مقدار ناممکن حذف شد"
    fragment: true
  flags_kept:
    en: "doubtful value(s) were kept"
    fa: "مقدار مشکوک نگه داشته شد"
    fragment: true
  not_a_number:
    en: "not a number: {}"
    fa: "عدد نیست: {1}"
    fragment: true
  dead_sensor:
    en: "{}: {} comes from a dead or stuck sensor in {} spell(s), which are set missing. The first reads {} from {} to {}."
    fa: "{1}: حسگر {2} در {3} بازه ازکارافتاده یا ثابت بوده است و این بازه‌ها حذف شدند. در نخستین بازه، از {5} تا {6}، مقدار {4} را نشان می‌دهد."
  rain_marks:
    en: "{}: {} value(s) such as {} (line {}) are taken as marks for missing values, and their months have no total. To confirm it, list them in gauges.missing."
    fa: "{1}: {2} مقدار مانند {3} (سطر {4}) نشانه داده ناموجود به شمار آمد و ماه‌های آن‌ها مجموع ندارند. برای تأیید، آن‌ها را در gauges.missing بیاورید."
  dead_gauges:
    en: "{}: these gauges are dry for months while the others are wet, and are set missing: {}."
    fa: "{1}: این باران‌سنج‌ها چند ماه خشک‌اند در حالی که بقیه بارش دارند، و داده آن‌ها حذف شد: {2}."
  dry_gauges:
    en: "{}: these gauges are dry for a month in which the others are wet: {}. If one was out of order, blank its cells."
    fa: "{1}: این باران‌سنج‌ها در ماهی خشک‌اند که بقیه بارش دارند: {2}. اگر یکی خراب بوده است، خانه‌های آن را خالی کنید."
  stuck_gauge:
    en: "{}: {} is stuck at {} mm from {}, and is set missing then."
    fa: "{1}: باران‌سنج {2} از {4} روی {3} میلی‌متر ثابت مانده است و داده آن در این مدت حذف شد."
  other_spans:
    en: "{}: '{}' holds totals over other spans than its steps, so it is not used."
    fa: "{1}: ستون «{2}» مجموع بازه‌هایی جز گام‌های جدول را دارد و به کار نرفت."
  swapped_dates:
    en: "{}: a spreadsheet has swapped day and month in {} row(s), as their order shows. They are swapped back: line {} is read as {}. If the dates are right as they stand, set {}date_order=ymd."
    fa: "{1}: ترتیب ردیف‌ها نشان می‌دهد که صفحه‌گسترده در {2} ردیف جای روز و ماه را عوض کرده است. این تاریخ‌ها اصلاح شدند: سطر {3} به صورت {4} خوانده شد. اگر تاریخ‌ها همان‌گونه درست‌اند، {5}date_order=ymd را تعیین کنید."
  uneven_steps:
    en: "{}: {} row(s) fall between the usual steps of {} minutes, first line {}. Levels are interpolated there, and totals are missing."
    fa: "{1}: {2} ردیف میان گام‌های معمول {3} دقیقه‌ای افتاده است که نخستین آن‌ها سطر {4} است. در آنجا مقادیر لحظه‌ای درون‌یابی شدند و مجموع‌ها خالی ماندند."
  not_polygons:
    en: "{}: {} feature(s) are points, lines or empty, and are left out."
    fa: "{1}: {2} عارضه نقطه، خط یا تهی است و کنار گذاشته شد."
  repaired_polygons:
    en: "{}: {} invalid polygon(s) were repaired. The first is feature {}."
    fa: "{1}: {2} چندضلعی نامعتبر اصلاح شد. نخستین آن‌ها عارضه {3} است."
  unnamed_polygons:
    en: "{}: {} feature(s) have no '{}', and go by their numbers in the file. The first is feature {}."
    fa: "{1}: {2} عارضه «{3}» ندارد و با شماره خود در پرونده نامیده شد. نخستین آن‌ها عارضه {4} است."
  not_utf8:
    en: "{} is not in UTF-8, and is read as {}. If its names look wrong, export it again in UTF-8."
    fa: "{1} با کدگذاری UTF-8 نیست و با {2} خوانده شد. اگر نام‌ها نادرست‌اند، آن را دوباره با UTF-8 ذخیره کنید."
  shared_position:
    en: "{}: these gauges share a position, and each counts: {}."
    fa: "{1}: این باران‌سنج‌ها در یک نقطه‌اند و هر یک جداگانه به حساب آمد: {2}."
  far_gauges:
    en: "{}: these gauges lie far from the study: {}."
    fa: "{1}: این باران‌سنج‌ها از محدوده مطالعه دورند: {2}."
  shared_totals:
    en: "{}: to give each {}, the files' totals are shared evenly among their days."
    fa: "{1}: برای به دست آوردن مقدار هر {2}، مجموع هر پرونده به‌تساوی میان روزهای آن تقسیم شد."
  product_lacking:
    en: "{} lacks {} ({}) for {}."
    fa: "{1} متغیر {2} ({3}) را برای {4} ندارد."
  too_few_for_change:
    en: "{}: {} has too few values to give the change in {}."
    fa: "{1}: مقادیر {2} برای محاسبه تغییر در {3} کافی نیست."
  no_row:
    en: "{} has no row for the {} '{}'. {}"
    fa: "{1} برای {2} «{3}» ردیفی ندارد. {4}"
  unknown_rows:
    en: "{}: the study has no such {}, so these rows are not used: {}."
    fa: "{1}: در مطالعه چنین {2}ی نیست، پس این ردیف‌ها به کار نرفتند: {3}."
  idle_crops:
    en: "{} has no row in some months for these, whose ETp is then taken as 0: {}."
    fa: "{1} در برخی ماه‌ها برای این موارد ردیفی ندارد و تبخیر-تعرق پتانسیل آن‌ها صفر گرفته شد: {2}."
  unmetered:
    en: "{}: {} field(s) have no metered volume, as their records do not cover the period or a counter runs backwards. The first is '{}'."
    fa: "{1}: {2} قطعه حجم کنتور ندارد، زیرا داده‌ها دوره را نمی‌پوشانند یا شمارنده به عقب برگشته است. نخستین آن‌ها «{3}» است."
  unknown_meters:
    en: "{}: {} name(s) match no polygon, and are left out. The first is '{}'."
    fa: "{1}: {2} نام با هیچ چندضلعی نمی‌خواند و کنار گذاشته شد. نخستین آن‌ها «{3}» است."
  far_values:
    en: "{}, column '{}': {} value(s) such as {} (line {}) lie far from the rest, and are taken as marks for missing values."
    fa: "{1}، ستون «{2}»: {3} مقدار مانند {4} (سطر {5}) از بقیه بسیار دور است و نشانه داده ناموجود به شمار آمد."
  added_polygons:
    en: "{}: {} zone(s) have several polygons with the same '{}', and these are added up. The first is '{}'. If the value is that of the whole zone, merge its polygons in your GIS."
    fa: "{1}: {2} محدوده چند چندضلعی با «{3}» یکسان دارد که با هم جمع شدند. نخستین آن‌ها «{4}» است. اگر این مقدار برای کل محدوده است، چندضلعی‌های آن را ادغام کنید."
    bears:
      en: "Some zones' polygons repeat one value, which may have been counted more than once."
      fa: "در چندضلعی‌های برخی محدوده‌ها یک مقدار تکرار شده و ممکن است بیش از یک بار شمرده شده باشد."
  damaged_archive:
    en: "{} is truncated or damaged ({}). Download it again."
    fa: "{1} ناقص یا آسیب‌دیده است ({2}). آن را دوباره دریافت کنید."
  damaged_raster:
    en: "{} is truncated, damaged or not a raster ({}). Download or export it again, as a GeoTIFF."
    fa: "{1} ناقص یا آسیب‌دیده است، یا رستر نیست ({2}). آن را دوباره با قالب GeoTIFF دریافت یا ذخیره کنید."
  damaged_metadata:
    en: "{} is damaged ({}). Download it again."
    fa: "{1} آسیب‌دیده است ({2}). آن را دوباره دریافت کنید."
  not_hdf:
    en: "{} is not an HDF4 file. {}Download it again."
    fa: "{1} پرونده HDF4 نیست. {2} آن را دوباره دریافت کنید."
  unreadable:
    en: "{} cannot be read: {}."
    fa: "{1} خوانده نمی‌شود: {2}."
  no_crs:
    en: "{} has no coordinate system. Assign it one in your GIS, and save it again."
    fa: "{1} دستگاه مختصات ندارد. آن را تعیین و پرونده را دوباره ذخیره کنید."
