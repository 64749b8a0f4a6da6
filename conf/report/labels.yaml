# Words that every recipe shares. A key is a name, a unit, a label or an English phrase.
parameters:
  findings.least_observed:
    doc: A finding is marked doubtful if clear images saw less than this share of its land and months
    label: {en: Least observed share, fa: کمترین پوشش تصاویر}
    default: 0.7
    valid: [0, 1]
    unit: "1"

labels:
  # Dimensions
  time: {en: Time (UTC), fa: زمان (UTC)}
  date: {en: Date, fa: تاریخ}
  dekad: {en: Dekad, fa: دهه}
  month: {en: Month, fa: ماه میلادی}
  year: {en: Year, fa: سال میلادی}
  water_year: {en: Water year, fa: سال آبی}
  jalali_month: {en: Jalali month, fa: ماه}
  jalali_season: {en: Season, fa: فصل}
  jalali_year: {en: Jalali year, fa: سال}
  jalali_water_year: {en: Water year, fa: سال آبی}
  plain: {en: Plain, fa: دشت, names: true}
  field: {en: Field, fa: قطعه, names: true}
  crop: {en: Crop, fa: محصول}
  zone: {en: Zone, fa: ناحیه, names: true}
  member: {en: Model, fa: مدل}
  overpass: {en: Overpass, fa: گذر ماهواره}
  method: {en: Method, fa: روش}
  station: {en: Station, fa: ایستگاه}
  model: {en: Model, fa: مدل}
  sensor: {en: Sensor, fa: سنجنده}

  # Months and seasons
  January: {fa: ژانویه}
  February: {fa: فوریه}
  March: {fa: مارس}
  April: {fa: آوریل}
  May: {fa: مه}
  June: {fa: ژوئن}
  July: {fa: ژوئیه}
  August: {fa: اوت}
  September: {fa: سپتامبر}
  October: {fa: اکتبر}
  November: {fa: نوامبر}
  December: {fa: دسامبر}
  Farvardin: {fa: فروردین}
  Ordibehesht: {fa: اردیبهشت}
  Khordad: {fa: خرداد}
  Tir: {fa: تیر}
  Mordad: {fa: مرداد}
  Shahrivar: {fa: شهریور}
  Mehr: {fa: مهر}
  Aban: {fa: آبان}
  Azar: {fa: آذر}
  Dey: {fa: دی}
  Bahman: {fa: بهمن}
  Esfand: {fa: اسفند}
  Spring: {fa: بهار}
  Summer: {fa: تابستان}
  Autumn: {fa: پاییز}
  Winter: {fa: زمستان}

  # Crops
  wheat: {en: Wheat, fa: گندم}
  sugar_beet: {en: Sugar beet, fa: چغندر}
  alfalfa: {en: Alfalfa, fa: یونجه}
  orchard: {en: Orchard, fa: باغ}
  other_irrigated: {en: Other irrigated crops, fa: سایر محصولات کشاورزی آبی}

  # Units
  mm: {fa: میلی‌متر}
  mm d-1: {en: mm/day, fa: میلی‌متر در روز}
  mm day-1: {en: mm/day, fa: میلی‌متر در روز}
  mm h-1: {en: mm/hour, fa: میلی‌متر در ساعت}
  m: {fa: متر}
  m s-1: {en: m/s, fa: متر بر ثانیه}
  m2: {en: m², fa: متر مربع}
  km2: {en: km², fa: کیلومتر مربع}
  ha: {fa: هکتار}
  kha: {en: thousand ha, fa: هزار هکتار}
  m3: {en: m³, fa: متر مکعب}
  hm3: &million_m3 {en: million m³, fa: میلیون متر مکعب}
  million m3: *million_m3
  km3: {en: km³, fa: میلیارد متر مکعب}
  W m-2: {en: W/m², fa: وات بر متر مربع}
  kg m-3: {en: kg/m³, fa: کیلوگرم بر متر مکعب}
  K: {fa: کلوین}
  degC: {en: °C, fa: درجه سلسیوس}
  degree: {en: degrees, fa: درجه}
  K m-1: {en: K/m, fa: کلوین بر متر}
  g cm-2: {en: g/cm², fa: گرم بر سانتی‌متر مربع}
  mm kPa-1: {en: mm/kPa, fa: میلی‌متر بر کیلوپاسکال}
  day: {fa: روز}
  unit.d: {en: days, fa: روز}
  unit.h: {en: hours, fa: ساعت}
  unit.s: {en: s, fa: ثانیه}
  kPa: {fa: کیلوپاسکال}
  "%": {fa: درصد}

  # Tables
  Total: {fa: مجموع}
  Mean: {fa: میانگین}
  Lowest: {fa: کمینه}
  Highest: {fa: بیشینه}
  Quantity: {fa: کمیت}
  Value: {fa: مقدار}
  Unit: {fa: واحد}
  days: {fa: روز}
  dekads: {fa: دهه}
  months: {fa: ماه}
  seasons: {fa: فصل}
  to: {fa: تا}
  "yes": {fa: بله}
  "no": {fa: خیر}
  Spread: {fa: دامنه}
  Sign: {fa: علامت}
  uncertain: {fa: نامطمئن}
  "uncertain: the models disagree": {fa: "نامطمئن: مدل‌ها هم‌نظر نیستند"}
  finding_observed: {en: "{share} observed", fa: "پوشش تصاویر: {share}"}
  finding_doubtful: {en: "doubtful: {share} observed, under {least}", fa: "مشکوک: پوشش تصاویر {share} و کمتر از {least} است"}
  no_rows: {en: There are no rows., fa: ردیفی وجود ندارد.}
  too_many_rows:
    en: "This table is too long for a sheet. It is in the folder tables, as:"
    fa: "این جدول برای یک برگه بیش از حد بلند است. در پوشه tables آمده است:"
  blank_note:
    en: A blank cell is a missing value, not zero. A total over one is blank too.
    fa: خانه خالی یعنی مقدار موجود نیست، نه صفر. مجموعی که چنین خانه‌ای دارد نیز خالی است.
  ensemble_note:
    en: Values are the mean of the models. A spread is the highest less the lowest, for the quantity before it.
    fa: مقادیر، میانگین مدل‌ها هستند. دامنه، اختلاف بیشترین و کمترین مدل برای کمیت پیش از آن است.

  # The first and last sheets
  About: {fa: درباره}
  Workings: {fa: محاسبات میانی}
  Findings: {fa: یافته‌ها}
  Parameters: {fa: پارامترها}
  Parameter: {fa: پارامتر}
  Warnings: {fa: هشدارها}
  Sources: {fa: منابع}
  Input files: {fa: پرونده‌های ورودی}
  Run: {fa: اجرا}
  Recipe: {fa: دستور اجرا}
  Version: {fa: نسخه}
  Started: {en: Started (UTC), fa: زمان آغاز (UTC)}
  Name: {fa: نام}
  Labels: {fa: برچسب‌ها}
  Status: {fa: وضعیت}
  editable: {fa: قابل تغییر}
  fixed: {fa: ثابت}
  more_files: {en: more are listed in run.json, fa: پرونده دیگر در run.json آمده است}
  more_warnings: {en: more are listed in run.json, fa: هشدار دیگر در run.json آمده است}
  editable_note:
    en: Change a yellow cell, and every table follows. To change a fixed parameter, run the recipe again.
    fa: با تغییر خانه‌های زرد، همه جدول‌ها به‌روز می‌شوند. برای تغییر پارامتر ثابت، دستور را دوباره اجرا کنید.
  no_editable_note:
    en: To change a parameter, run the recipe again.
    fa: برای تغییر هر پارامتر، دستور را دوباره اجرا کنید.
  Give a number: {fa: یک عدد وارد کنید}
  fixed_note:
    en: The tables cannot follow a change of this parameter. Run the recipe again with the new value.
    fa: جدول‌ها با تغییر این پارامتر به‌روز نمی‌شوند. دستور را با مقدار تازه دوباره اجرا کنید.
  changed_note:
    en: "EDITED: a parameter differs from the run. The numbers follow it; findings, notes, warnings and row order do not."
    fa: "ویرایش‌شده: پارامتری با اجرا تفاوت دارد. اعداد به‌روز شده‌اند، اما یافته‌ها، یادداشت‌ها، هشدارها و ترتیب ردیف‌ها نه."
  workings_note:
    en: Values that the formulas of the other sheets use, and that no table shows. They are not printed.
    fa: مقادیری که در فرمول‌های برگه‌های دیگر به کار رفته‌اند و در هیچ جدولی نیامده‌اند. این مقادیر چاپ نمی‌شوند.
