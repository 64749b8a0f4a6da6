# Warnings on the user's tables, polygons and grids. docs/report.md explains the keys.
warnings:
  repeated_times:
    en: "Some times are in more than one file, as in {first} and {second}. The first is used."
    fa: "برخی زمان‌ها در بیش از یک پرونده آمده‌اند، مانند {first} و {second}. نخستین آن‌ها به کار رفت."
  undeclared_fill:
    en: "{file} does not declare {marks} as no data. {count:,} pixel(s) (is|are) taken as such."
    fa: "{file} مقدار {marks} را نشانه نبود داده اعلام نکرده است. {count} پیکسل بدون داده به شمار آمد."
  pixels_outside:
    en: "{file}: {count:,} pixel(s) (is|are) left missing, for lying outside {low:g} to {high:g}."
    fa: "{file}: {count} پیکسل بیرون از بازه {low} تا {high} است و خالی ماند."
  stated_unit:
    en: "{file} states the unit '{stated}', which is not known. Check that it is in {unit}."
    fa: "{file} واحد «{stated}» را اعلام کرده است که شناخته نیست. مطمئن شوید که مقادیر آن به {unit} است."
  site_overridden:
    en: "{file}: by the file or its provider, the {name} is {stated:g}. But {given:g} is set for the station, and is used. Unset it to take the file's."
    fa: "{file}: بنا بر پرونده یا عرضه‌کننده آن، {name} برابر {stated} است، اما برای ایستگاه {given} تعیین شده و همان به کار رفت. برای استفاده از مقدار پرونده، آن را بردارید."
  repeated_rows:
    en: "{file}: {count:,} repeated row(s) (counts|count) once. The first is line {line}."
    fa: "{file}: {count} ردیف تکراری تنها یک بار شمرده شد. نخستین آن‌ها سطر {line} است."
  code_page:
    en: "{file} names the code page {stated}, but the texts are not in a Latin script. They are read as Windows Persian. Write the right code page in that file, such as 1256."
    fa: "{file} کدگذاری {stated} را نام برده است، اما متن‌ها به خط لاتین نیستند و با کدگذاری فارسی ویندوز خوانده شدند. کدگذاری درست، مانند 1256، را در آن پرونده بنویسید."
  utc_days:
    en: "{file}: its days are those of UTC. If its times are local midnights, set {option}timezone."
    fa: "{file}: روزهای آن به وقت جهانی است. اگر زمان‌هایش نیمه‌شب محلی است، {option}timezone را تعیین کنید."
  trailing_line:
    en: "{file}, line {line}: '{text}' is not data: left out."
    fa: "{file}، سطر {line}: «{text}» داده نیست و کنار گذاشته شد."
  short_rows:
    en: "{file}: {count:,} row(s) (lacks|lack) cells, first line {first}. Their last are taken as blank."
    fa: "{file}: {count} ردیف خانه کم دارد که نخستین آن‌ها سطر {first} است. خانه‌های پایانی آن‌ها خالی به شمار آمد."
  second_table:
    en: "{file}, line {line}: a second table starts here, and is left out."
    fa: "{file}، سطر {line}: از اینجا جدول دومی آغاز می‌شود که کنار گذاشته شد."
  spellings:
    en: "{file}: {count:,} name(s) (is|are) written in several ways, which are taken as one: {listed}. If they are different things, rename them."
    fa: "{file}: {count} نام به چند شکل نوشته شده است که یکی به شمار آمدند: {listed}. اگر چیزهای متفاوتی‌اند، نامشان را عوض کنید."
  clock_off_in_months:
    en: "{peak} in {month}, and is off in {count} of {months} month(s). Half an hour points to the stamps, and an hour to the time zone or daylight saving. {cure}"
    fa: "{peak} (در {month})، و در {count} ماه از {months} ماه اختلاف دارد. اختلاف نیم‌ساعته نشانه خطای برچسب زمانی است و اختلاف یک‌ساعته نشانه خطای منطقه زمانی یا ساعت تابستانی. {cure}"
    bears: &clock
      en: "The station's clock does not fit the sun, so the weather may be that of another hour."
      fa: "ساعت ایستگاه با خورشید نمی‌خواند و شاید هواشناسی مربوط به ساعت دیگری باشد."
  clock_off:
    en: "{peak}, where {low:g} to {high:g} h after it is usual. {cure}"
    fa: "{peak}، در حالی که معمولاً {low} تا {high} ساعت پس از آن است. {cure}"
    bears: *clock
  peaks_after:
    en: "{file}: {quantity} peaks {hours:.1f} h after solar noon"
    fa: "{file}: اوج {quantity} {hours} ساعت پس از ظهر خورشیدی است"
  peaks_before:
    en: "{file}: {quantity} peaks {hours:.1f} h before solar noon"
    fa: "{file}: اوج {quantity} {hours} ساعت پیش از ظهر خورشیدی است"
  clock_cure:
    en: "Check {option}timezone (now {zone}), {option}stamps, and the longitude (now {longitude:g}; west is negative)."
    fa: "منطقه زمانی (اکنون {zone})، برچسب‌های زمانی و طول جغرافیایی (اکنون {longitude}؛ غرب منفی است) را بررسی کنید."
  weather_gaps:
    en: "{file}: {count:,} {outcome}. The longest is in {quantity}, {when}."
    fa: "{file}: {count} {outcome}. بلندترین آن‌ها در {quantity} است، {when}."
  gaps_filled:
    en: "short gap(s) (was|were) filled"
    fa: "خلأ کوتاه پر شد"
  gaps_left:
    en: "gap(s) (was|were) left missing"
    fa: "خلأ خالی ماند"
  weather_flags:
    en: "{file}: {count:,} {outcome}. The first is {reading} at {time}, line {line:.0f}: {reason}."
    fa: "{file}: {count} {outcome}. نخستین آن‌ها {reading} در {time}، سطر {line} است: {reason}."
  flags_rejected:
    en: "impossible value(s) (was|were) set missing"
    fa: "مقدار ناممکن حذف شد"
  flags_kept:
    en: "doubtful value(s) (was|were) kept"
    fa: "مقدار مشکوک نگه داشته شد"
  not_a_number:
    en: "not a number: {text}"
    fa: "عدد نیست: {text}"
  dead_sensor:
    en: "{file}: {name} comes from a dead or stuck sensor in {count:,} spell(s), which (is|are) set missing. The first reads {value:g} from {start} to {end}."
    fa: "{file}: حسگر {name} در {count} بازه ازکارافتاده یا ثابت بوده است و این بازه‌ها حذف شدند. در نخستین بازه، از {start} تا {end}، مقدار {value} را نشان می‌دهد."
  rain_marks:
    en: "{file}: {count:,} value(s) (is|are) taken to mean missing, such as {value:g} (line {line}). Such a month has no total. To confirm it, list them in gauges.missing."
    fa: "{file}: {count} مقدار مانند {value} (سطر {line}) نشانه داده ناموجود به شمار آمد و ماه‌های آن‌ها مجموع ندارند. برای تأیید، آن‌ها را در gauges.missing بیاورید."
  dead_gauges:
    en: "{file}: these gauges are dry for months while the others are wet, and are set missing: {listed}."
    fa: "{file}: این باران‌سنج‌ها چند ماه خشک‌اند در حالی که بقیه بارش دارند، و داده آن‌ها حذف شد: {listed}."
  dry_gauges:
    en: "{file}: these gauges are dry for a month in which the others are wet: {listed}. If one was out of order, blank its cells."
    fa: "{file}: این باران‌سنج‌ها در ماهی خشک‌اند که بقیه بارش دارند: {listed}. اگر یکی خراب بوده است، خانه‌های آن را خالی کنید."
  stuck_gauge:
    en: "{file}: {gauge} is stuck at {value:g} mm from {date}, and is set missing then."
    fa: "{file}: باران‌سنج {gauge} از {date} روی {value} میلی‌متر ثابت مانده است و داده آن در این مدت حذف شد."
  other_spans:
    en: "{file}: '{column}' holds totals over other spans than its steps, so it is not used."
    fa: "{file}: ستون «{column}» مجموع بازه‌هایی جز گام‌های جدول را دارد و به کار نرفت."
  swapped_dates:
    en: "{file}: a spreadsheet has swapped day and month in {count:,} row(s), as their order shows. They are swapped back: line {line} is read as {meant}. If the dates are right as they stand, set {option}date_order=ymd."
    fa: "{file}: ترتیب ردیف‌ها نشان می‌دهد که صفحه‌گسترده در {count} ردیف جای روز و ماه را عوض کرده است. این تاریخ‌ها اصلاح شدند: سطر {line} به صورت {meant} خوانده شد. اگر تاریخ‌ها همان‌گونه درست‌اند، {option}date_order=ymd را تعیین کنید."
  uneven_steps:
    en: "{file}: {count:,} row(s) (falls|fall) between the usual steps of {minutes:g} minutes, first line {line}. Levels are interpolated there, and totals are missing."
    fa: "{file}: {count} ردیف میان گام‌های معمول {minutes} دقیقه‌ای افتاده است که نخستین آن‌ها سطر {line} است. در آنجا مقادیر لحظه‌ای درون‌یابی شدند و مجموع‌ها خالی ماندند."
  not_polygons:
    en: "{file}: {count:,} feature(s) (is|are) left out, for being points, lines or empty."
    fa: "{file}: {count} عارضه نقطه، خط یا تهی است و کنار گذاشته شد."
  repaired_polygons:
    en: "{file}: {count:,} invalid polygon(s) (was|were) repaired. The first is feature {first}."
    fa: "{file}: {count} چندضلعی نامعتبر اصلاح شد. نخستین آن‌ها عارضه {first} است."
  unnamed_polygons:
    en: "{file}: {count:,} feature(s) (has|have) no '{field}', and (goes|go) by (its|their) number(s) in the file. The first is feature {line}."
    fa: "{file}: {count} عارضه «{field}» ندارد و با شماره خود در پرونده نامیده شد. نخستین آن‌ها عارضه {line} است."
  not_utf8:
    en: "{file} is not in UTF-8, and is read as {encoding}. If its names look wrong, export it again in UTF-8."
    fa: "{file} با کدگذاری UTF-8 نیست و با {encoding} خوانده شد. اگر نام‌ها نادرست‌اند، آن را دوباره با UTF-8 ذخیره کنید."
  shared_position:
    en: "{file}: these gauges share a position, and each counts: {listed}."
    fa: "{file}: این باران‌سنج‌ها در یک نقطه‌اند و هر یک جداگانه به حساب آمد: {listed}."
  far_gauges:
    en: "{file}: these gauges lie far from the study: {listed}."
    fa: "{file}: این باران‌سنج‌ها از محدوده مطالعه دورند: {listed}."
  shared_totals:
    en: "{file}: to give each {dim}, the files' totals are shared evenly among their days."
    fa: "{file}: برای به دست آوردن مقدار هر {dim}، مجموع هر پرونده به‌تساوی میان روزهای آن تقسیم شد."
  product_lacking:
    en: "{file} lacks {variable} ({product}) for {listed}."
    fa: "{file} متغیر {variable} ({product}) را برای {listed} ندارد."
  too_few_for_change:
    en: "{file}: {product} has too few values to give the change in {listed}."
    fa: "{file}: مقادیر {product} برای محاسبه تغییر در {listed} کافی نیست."
  no_row:
    en: "{file} has no row for the {dim} '{label}'. {hint}"
    fa: "{file} برای {dim} «{label}» ردیفی ندارد. {hint}"
  unknown_rows:
    en: "{file}: the study has no such {dim}, so these rows are not used: {listed}."
    fa: "{file}: در مطالعه چنین {dim}ی نیست، پس این ردیف‌ها به کار نرفتند: {listed}."
  idle_crops:
    en: "{file} has no row in some months for these, whose ETp is then taken as 0: {listed}."
    fa: "{file} در برخی ماه‌ها برای این موارد ردیفی ندارد و تبخیر-تعرق پتانسیل آن‌ها صفر گرفته شد: {listed}."
  unmetered:
    en: "{file}: {count:,} field(s) (has|have) no metered volume, as the records do not cover the period or a counter runs backwards. The first is '{value}'."
    fa: "{file}: {count} قطعه حجم کنتور ندارد، زیرا داده‌ها دوره را نمی‌پوشانند یا شمارنده به عقب برگشته است. نخستین آن‌ها «{value}» است."
  unknown_meters:
    en: "{file}: {count:,} name(s) (matches|match) no polygon, and (is|are) left out. The first is '{first}'."
    fa: "{file}: {count} نام با هیچ چندضلعی نمی‌خواند و کنار گذاشته شد. نخستین آن‌ها «{first}» است."
  far_values:
    en: "{file}, column '{column}': {count:,} value(s) far from the rest (is|are) taken to mean missing, such as {value:g} (line {line})."
    fa: "{file}، ستون «{column}»: {count} مقدار مانند {value} (سطر {line}) از بقیه بسیار دور است و نشانه داده ناموجود به شمار آمد."
  added_polygons:
    en: "{file}: {count:,} zone(s) (has|have) several polygons with the same '{column}', and these are added up. The first is '{value}'. If the value is that of the whole zone, merge its polygons in your GIS."
    fa: "{file}: {count} محدوده چند چندضلعی با «{column}» یکسان دارد که با هم جمع شدند. نخستین آن‌ها «{value}» است. اگر این مقدار برای کل محدوده است، چندضلعی‌های آن را ادغام کنید."
    bears:
      en: "Some zones' polygons repeat one value, which may have been counted more than once."
      fa: "در چندضلعی‌های برخی محدوده‌ها یک مقدار تکرار شده و ممکن است بیش از یک بار شمرده شده باشد."
  damaged_archive:
    en: "{file} is truncated or damaged ({cause}). Download it again."
    fa: "{file} ناقص یا آسیب‌دیده است ({cause}). آن را دوباره دریافت کنید."
  damaged_raster:
    en: "{name} is truncated, damaged or not a raster ({cause}). Download or export it again, as a GeoTIFF."
    fa: "{name} ناقص یا آسیب‌دیده است، یا رستر نیست ({cause}). آن را دوباره با قالب GeoTIFF دریافت یا ذخیره کنید."
  damaged_metadata:
    en: "{file} is damaged ({cause}). Download it again."
    fa: "{file} آسیب‌دیده است ({cause}). آن را دوباره دریافت کنید."
  not_hdf:
    en: "{file} is not an HDF4 file. {hint}Download it again."
    fa: "{file} پرونده HDF4 نیست. {hint} آن را دوباره دریافت کنید."
  unreadable:
    en: "{file} cannot be read: {cause}."
    fa: "{file} خوانده نمی‌شود: {cause}."
  no_crs:
    en: "{name} has no coordinate system. Assign it one in your GIS, and save it again."
    fa: "{name} دستگاه مختصات ندارد. آن را تعیین و پرونده را دوباره ذخیره کنید."
  no_utm_zone:
    en: "{file} gives positions in metres, but not their UTM zone, so they are not used. Add a column zone, or set {option}crs, as to EPSG:32640 for zone 40."
    fa: "{file} مختصات را به متر داده اما زون UTM را نیاورده است، پس مختصات به کار نرفت. ستون زون را بیفزایید یا {option}crs را تعیین کنید."
  overlapping_polygons:
    en: "{file}: polygons with different names overlap by {area:,.1f} ha, which the totals count twice. The first of {count:,} such pairs is '{first}' and '{second}'."
    fa: "{file}: چندضلعی‌هایی با نام متفاوت {area} هکتار هم‌پوشانی دارند که در جمع‌ها دو بار شمرده شده است. نخستین جفت از {count} جفت، «{first}» و «{second}» است."
    bears: true
  counted_once:
    en: "{file}: where all the polygons of a field have the same '{column}', it counts once. That is so in {count:,} of them, such as '{value}'. If it is that of each polygon, set fields.allocation_each=true."
    fa: "{file}: هر جا همه چندضلعی‌های یک قطعه «{column}» یکسان دارند، این مقدار یک بار شمرده شد ({count} قطعه، مانند «{value}»). اگر مقدار برای هر چندضلعی است، fields.allocation_each=true بدهید."
  zero_allocations:
    en: "{file}: '{column}' is 0 in {count:,} of the fields. A shapefile may keep a blank so. If those have no stated allocation, use a GeoPackage."
    fa: "{file}: «{column}» در {count} قطعه صفر است. شیپ‌فایل ممکن است خانه خالی را صفر ذخیره کند. اگر تخصیص این قطعات معلوم نیست، از GeoPackage استفاده کنید."
    bears: true
  yearly_meters:
    en: "{file} gives volumes by the year, which the period cuts. A year counts whole if half of it lies in the period, and otherwise gives no value. Give months or readings."
    fa: "{file} حجم را سالانه داده است و دوره مطالعه بخشی از سال است. سالی که دست‌کم نیمی از آن در دوره باشد کامل شمرده شد و بقیه مقداری ندارند. حجم ماهانه یا قرائت کنتور را بدهید."
  meter_jumps:
    en: "{file}, line {line}: the counter jumps, as when a used meter is fitted, so it gives no volume. That is so of {count:,} in all. Tell the old meter from the new in a column meter."
    fa: "{file}، سطر {line}: رقم کنتور جهش دارد، مانند هنگامی که کنتور کارکرده نصب شود، پس حجمی برای آن محاسبه نشد ({count} کنتور). کنتور قدیم و جدید را در ستون کنتور جدا کنید."
  meters_extended:
    en: "{file}: the readings of {count:,} of the meters leave up to {days:.0f} days of the period uncovered. Each one's mean rate stands for those days."
    fa: "{file}: قرائت {count} کنتور تا {days} روز از دوره را نمی‌پوشاند. برای این روزها میانگین برداشت همان کنتور به کار رفت."
  unknown_wells:
    en: "{file} names wells that wells.path lacks, {count:,} in all, such as '{first}'. Their fields may seem to have no source."
    fa: "{file} نام {count} چاه را دارد که در فهرست چاه‌ها نیست، مانند «{first}». ممکن است قطعات آن‌ها بدون منبع به نظر برسند."
    bears: true
