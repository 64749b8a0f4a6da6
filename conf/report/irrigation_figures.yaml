# The figures of the irrigation accounts.
include: [report/irrigation, report/basin_chapters]

nodes:
  season_effective_rain: {unit: hm3, op: time.aggregate, values: effective_rain, to: jalali_year, of: listed}

figures:
  irrigation_excess:
    kind: chart
    title: {en: Irrigation beyond the allowance by year, fa: درصد آبیاری مازاد بر مصرف مصوب دشت‌ها در هر سال}
    note:
      en: The plain mean of the season's months. A plain above zero drew more than its allowance.
      fa: میانگین ساده ماه‌های فصل آبیاری. دشتی که بالای صفر است از مصرف مصوب فراتر رفته است.
    x: plain
    bars: [mean_excess]
  effective_rain:
    kind: chart
    optional: true
    title: {en: Effective rain of the irrigation season by year, fa: حجم بارش مؤثر فصل آبیاری دشت‌ها در هر سال}
    x: plain
    bars: {effective_rain: season_effective_rain}
  irrigation:
    kind: chart
    title: {en: "Need, supply and allowance by plain", fa: آبیاری لازم، تأمین‌شده و مجاز در دشت‌ها}
    note: {en: Each plain has its own scale., fa: مقیاس هر دشت جداست.}
    panels: plain
    same_scale: false
    bars: [net_requirement, irrigation_supplied]
    lines: [irrigation_allowed]
  crop_areas:
    kind: chart
    title: {en: Area under each crop, fa: سطح زیر کشت محصولات در دشت‌ها}
    x: plain
    panels: jalali_year
    stacked: true
    bars: [crop_area]
  crop_changes:
    kind: chart
    title: {en: Area of each crop from year to year, fa: سطح زیر کشت هر محصول در سال‌های مطالعه}
    note: {en: Each crop has its own scale., fa: مقیاس هر محصول جداست.}
    x: plain
    panels: crop
    same_scale: false
    bars: {cropped_area: crop_area}

colours: {cropped_area: "#55697a"}
