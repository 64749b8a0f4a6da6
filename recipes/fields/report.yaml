# What the recipe `fields` delivers.
include: [allocation, land]

labels:
  actual_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  observed_share: {en: Observed share, fa: پوشش تصاویر}
  tall_reference: {en: Tall reference ET, fa: تبخیر-تعرق مرجع یونجه}
  season_rain: {en: Rain, fa: بارش}
  band: {en: 90% band of the ET, fa: بازه ۹۰ درصد تبخیر-تعرق}
  open_water: {en: Evaporation of open water, fa: تبخیر از آب آزاد}
  within: {fa: در حد تخصیص}
  beyond: {fa: بیش از تخصیص}
  no excess shown: {fa: مازادی دیده نشد}
  no licensed source: {fa: بدون منبع مجاز}
  Depth: {fa: ارتفاع}
  Volume: {fa: حجم}

nodes:
  month_area: {unit: ha, expr: "sum(where(is_missing(field_month_et), 0, field_area), over=field)"}
  month_volume: {unit: m3, expr: "sum(first_valid(10 * field_month_et * field_area, 0), over=field)"}
  month_et: {doc: Mean ET of the fields that have one in the month, unit: mm, expr: month_volume / month_area / 10}
  month_observed_area: {unit: ha, expr: "sum(field_month_observed * field_area, over=field)"}
  all_area: {unit: ha, expr: "sum(field_area, over=field)"}
  doubtful_fields:
    unit: "1"
    expr: sum(not is_missing(field_et) and field_observed < findings.least_observed, over=field)
  small_fields: {unit: "1", expr: "sum(not is_missing(field_et) and field_means.area < 4 * pixel_area, over=field)"}
  season_irrigation: {doc: Irrigation consumed in the season, unit: mm, expr: "max(sum(irrigation_et, over=${period.months}), 0)"}
  is_unsourced: {unit: "1", switch: wells.path, cases: {given: has_no_source, unset: 0}}
  field_standing: {doc: "The verdict, or 4 for irrigation with no licensed source", unit: "1", expr: "first_valid(field_verdict, only(4, is_unsourced))"}
  total_et_margin: {unit: mm, expr: (total_et_high - total_et_low) / 2}
  pixel_area: {unit: m2, op: grid.pixel_area, grid: map_grid}

maps:
  et_season: {value: et_season, optional: true, standard_name: lwe_thickness_of_water_evaporation_amount}
  et_monthly: et_monthly
  et_source: {value: et_source, classes: {1: source_observed, 2: source_in_time, 3: source_in_space, 4: source_substituted}}
  rain_et_mm: {value: rain_et, optional: true}
  irrigation_mm: {value: irrigation_et, optional: true}

tables:
  fields:
    title: {en: Water use of each field in the season, fa: مصرف آب هر قطعه در فصل}
    about:
      en: Each field's ET is parted into what rain and irrigation supplied, with the band in which each should lie.
      fa: تبخیر-تعرق هر قطعه به سهم بارش و سهم آبیاری تقسیم شده و بازه خطای هر یک آمده است.
    rows: [field]
    polygons: field_polygons
    missing: true
    decimals: 0
    columns:
      area_ha: &area {value: field_area, label: {en: Area, fa: مساحت}, decimals: 2, total: sum, missing: false}
      et_mm: {value: field_et, group: actual_et, label: Depth, valid: [0, 1e5]}
      et_m3: {value: field_et_volume, group: actual_et, label: Volume, total: sum}
      observed_share: &observed {value: field_observed, label: observed_share, decimals: 2, valid: [0, 1.000001], spread: false}
      et_low_mm: &low {value: field_et_low, group: band, label: {en: From, fa: از}, when: band.season}
      et_high_mm: &high {value: field_et_high, group: band, label: {en: To, fa: تا}, when: band.season}
      rain_mm: {value: field_rain, label: season_rain, optional: true}
      rain_et_mm: {value: field_rain_et, label: rain_et, optional: true}
      open_water_mm: &water {value: "only(field_water, max(field_water, over=field, coverage=0) > 0)", label: open_water, unit: mm, optional: true}
      irrigation_mm: {value: field_irrigation, group: irrigation_consumed, label: Depth, optional: true}
      irrigation_m3: {value: field_irrigation_volume, group: irrigation_consumed, label: Volume, total: sum, optional: true}
      irrigation_low_mm: {value: field_irrigation_low, group: irrigation_band, label: band_from, optional: true}
      irrigation_high_mm: {value: field_irrigation_high, group: irrigation_band, label: band_to, optional: true}
      allocation_m3: &allocation {value: field_allocation, label: {en: Allocation, fa: تخصیص}, total: sum, when: fields.allocation_field}
      metered_m3: &metered {value: field_metered, label: {en: Metered, fa: برداشت کنتور}, total: sum, when: meters.path, optional: true}
      licence_m3: &licence {value: field_licence, label: licence, total: sum, when: wells.path, optional: true}
      group: &group {value: "only(field_group, well_links.field_link > 0)", label: {en: Group of wells, fa: گروه چاه}, when: wells.path, optional: true}
      excess_m3: &excess
        value: field_excess
        label: {en: Use less the allocation, fa: مصرف منهای تخصیص}
        when: &compared [fields.allocation_field, meters.path, wells.path]
      verdict: &verdict
        value: field_standing
        label: {en: Verdict, fa: نتیجه}
        words: &verdicts {0: within, 1: beyond, 2: uncertain, 3: no excess shown, 4: no licensed source}
        when: *compared
      rank: &rank {value: field_rank, label: {en: Rank, fa: رتبه}, when: *compared}
      season: {value: last_field_season, label: season}
      class: {value: last_field_class, label: class}
      confidence: {value: last_field_confidence, label: confidence, decimals: 2, when: samples.path}
      land_class: {value: last_field_land_class, label: map.land_class, when: samples.path}
      reason:
        value: field_gap
        label: {en: Why it is blank, fa: دلیل خالی بودن}
        words:
          0: ""
          1: {en: outside the images, fa: بیرون از تصاویر}
          2: {en: "never seen: cloud, a gap, a mask or the edge in every usable image", fa: "هرگز دیده نشده: ابر، خلأ، ماسک یا لبه در همه تصاویر"}
          3: {en: too little of it was ever seen, fa: بخش اندکی از آن دیده شده است}
          4: {en: the weather lacks some days, fa: هواشناسی برخی روزها موجود نیست}
          5: {en: some months are too far from a clear image, fa: برخی ماه‌ها از تصویر بدون ابر بسیار دورند}
          6: {en: "the images have no temperature here on any date: more of Level 2 will not help, but Level 1 may", fa: "تصاویر در هیچ تاریخی دمای این محل را ندارند؛ افزودن تصویر سطح ۲ سودی ندارد، سطح ۱ را بیازمایید"}
    notes:
      - en: The observed share is the part of the field's area and months that a clear image saw. The rest is interpolated.
        fa: پوشش تصاویر بخشی از مساحت و ماه‌های قطعه است که تصویر بدون ابر داشته است. بقیه درون‌یابی شده است.
  fields_monthly:
    title: {en: ET of each field by month, fa: تبخیر-تعرق ماهانه هر قطعه}
    about:
      en: This shows in which months each field used its water.
      fa: جدول زیر نشان می‌دهد که هر قطعه آب خود را در کدام ماه‌ها مصرف کرده است.
    rows: [field, "${period.months}"]
    headers: {jalali_month: month}
    missing: true
    columns:
      et_mm: {value: field_month_et, label: actual_et, decimals: 1, valid: [0, 1500], total: sum}
      observed_share: {<<: *observed, value: field_month_observed}
      et_low_mm: {<<: *low, value: "max(month_et_low(field_month_et, study_months) - 0.5 * month_unseen_et, 0)", unit: mm, decimals: 1, when: band.month}
      et_high_mm: {<<: *high, value: "month_et_high(field_month_et, study_months) + 0.5 * max(field_month_unseen - month_unseen_et, 0)", unit: mm, decimals: 1, when: band.month}
      rain_et_mm: {value: field_month_rain_et, label: rain_et, decimals: 1, total: sum, optional: true}
      open_water_mm: {<<: *water, value: "only(field_month_water, max(field_water, over=field, coverage=0) > 0)", decimals: 1, total: sum}
      irrigation_mm: {value: field_month_irrigation, label: irrigation_consumed, decimals: 1, total: sum, optional: true}
      provisional: {value: is_provisional, label: {en: Provisional, fa: موقت}, words: {0: "no", 1: "yes"}, when: period.provisional}
  fields_excess:
    title: {en: "Use beyond the allocation, from the highest", fa: "مصرف مازاد بر تخصیص، از بیشترین"}
    about:
      en: A field is beyond its allocation only if the whole band of its excess lies above zero. Settled excesses and unused water are summed apart.
      fa: قطعه تنها هنگامی «بیش از تخصیص» است که همه بازه مازاد آن بالای صفر باشد. مازاد قطعی و آب مصرف‌نشده جدا از هم جمع شده است.
    when: *compared
    rows: [field]
    keep: not is_missing(field_limit + field_et)
    sort: field_rank
    optional: true
    missing: true
    decimals: 0
    columns:
      rank: *rank
      area_ha: *area
      use_m3: {value: field_withdrawal, label: {en: Use, fa: مصرف}, total: sum}
      allocation_m3: *allocation
      metered_m3: *metered
      licence_m3: *licence
      excess_m3: *excess
      over_m3: {value: field_over, label: {en: Settled excess, fa: مازاد قطعی}, total: sum}
      under_m3: {value: field_under, label: {en: Unused, fa: مصرف‌نشده}, total: sum}
      verdict: *verdict
      excess_low_m3: {label: band_from, value: field_excess_low, group: &excess_band {en: 90% band of the excess, fa: بازه ۹۰ درصد مازاد}}
      excess_high_m3: {label: band_to, value: field_excess_high, group: *excess_band}
      excess_percent: {value: 100 * field_excess / field_limit, label: {en: Share of the allocation, fa: نسبت به تخصیص}, unit: "%"}
      unmetered_m3: {value: field_unmetered, label: {en: Use beyond the meter, fa: مصرف مازاد بر کنتور}, when: meters.path, optional: true}
      observed_share: *observed
    notes:
      - en: >
          Use is the irrigation consumed, over an efficiency of {irrigation.efficiency:.0%}. A field with no allocation is
          set against its meter. The verdict is uncertain where the 90% band holds both an excess and none.
        fa: >
          مصرف برابر است با آب آبیاری مصرف‌شده تقسیم بر راندمان {irrigation.efficiency:.0%}. قطعه بدون تخصیص با کنتور خود
          سنجیده می‌شود. اگر بازه ۹۰ درصد هم مازاد و هم نبود آن را در بر گیرد، نتیجه نامطمئن است.
  months:
    title: {en: All the fields by month, fa: همه قطعات به تفکیک ماه}
    about:
      en: The fields' mean ET stands beside that of well-watered alfalfa, and the number of images behind it.
      fa: میانگین تبخیر-تعرق قطعات در کنار تبخیر-تعرق یونجه با آبیاری کامل و شمار تصاویر هر ماه آمده است.
    rows: ["${period.months}"]
    headers: {jalali_month: month}
    missing: true
    decimals: 1
    columns:
      days: {value: study_months, label: {en: Days, fa: شمار روزها}, unit: "", decimals: 0, total: sum}
      images: {value: overpass_count, label: {en: Images, fa: شمار تصویر}, decimals: 0, total: sum}
      area_ha: {value: month_area, label: {en: Area with ET, fa: مساحت دارای مقدار}, spread: false}
      et_mm: {value: month_et, label: actual_et, total: sum}
      etr_mm: {value: etr_monthly, label: tall_reference, total: sum}
      provisional: {value: is_provisional, label: {en: Provisional, fa: موقت}, words: {0: "no", 1: "yes"}, when: period.provisional}
      observed_share: {<<: *observed, value: month_observed_area / all_area, unit: "1"}

sheets:
  fields: {name: {en: Fields, fa: قطعات}}
  fields_excess: {name: {en: Beyond the allocation, fa: مازاد بر تخصیص}}
  fields_monthly: {name: {en: Fields by month, fa: قطعات در هر ماه}, columns: [et_mm, et_low_mm, et_high_mm, rain_et_mm, irrigation_mm], across: "${period.months}", totals: ["${period.months}"]}
  months: {name: {en: Months, fa: ماه‌ها}, chart: {columns: [et_mm, etr_mm]}}

findings:
  season:
    part: volumes
    order: 55
    values: {count: counted_fields, area: total_area, et: total_et, volume: total_volume}
    margins: {et: total_et_margin, volume: 10 * total_et_margin * total_area}
    observed: total_observed
    en: "In the season, {count:,.0f} field(s) of {area:,.1f} ha consumed {et:,.0f} mm, or {volume:,.0f} m³."
    fa: "در این فصل {count:,.0f} قطعه به مساحت {area:,.1f} هکتار، {et:,.0f} میلی‌متر یا {volume:,.0f} متر مکعب آب مصرف کرده‌اند."
    headlines: {et_mm: total_et, et_m3: "only(total_volume, counted_fields > 0)", blank_fields: blank_fields}
  band:
    part: certainty
    when: band.season
    values: {low: total_et_low, high: total_et_high}
    margins: {low: total_et_margin, high: total_et_margin}
    en: "The 90% band of the fields' ET, from the model's errors at flux towers, is {low:,.0f} to {high:,.0f} mm."
    fa: "بر پایه خطای مدل در برج‌های شار، تبخیر-تعرق قطعات با اطمینان ۹۰ درصد میان {low:,.0f} و {high:,.0f} میلی‌متر است."
  irrigation:
    part: volumes
    if: counted_fields > 0
    values: {volume: total_irrigation, depth: total_irrigation / total_area / 10, et: total_et}
    margins: {et: total_et_margin, depth: total_et_margin, volume: 10 * total_et_margin * total_area}
    observed: total_observed
    en: "Of the fields' ET of {et:,.0f} mm, irrigation supplied {depth:,.0f} mm, or {volume:,.0f} m³."
    fa: "از {et:,.0f} میلی‌متر تبخیر-تعرق قطعات، {depth:,.0f} میلی‌متر یا {volume:,.0f} متر مکعب از آبیاری تأمین شده است."
  unknown_start:
    part: caveat
    if: unknown_starts > 0
    en: >
      The rain of the six months before the period is not all known, so the band of the irrigation spans a dry soil and
      a full one. Give that rain to narrow it.
    fa: >
      بارش شش ماه پیش از دوره کامل معلوم نیست، پس بازه آب آبیاری از خاک خشک تا خاک پر را در بر می‌گیرد. برای باریک‌تر شدن آن،
      این بارش را بدهید.
  open_water:
    values: {count: "sum(first_valid(field_water > 0.05 * field_et, 0), over=field)"}
    if: sum(first_valid(field_water > 0.05 * field_et, 0), over=field) > 0
    en: "{count:,.0f} field(s) (holds|hold) open water. Its evaporation is not counted as irrigation."
    fa: "{count:,.0f} قطعه آب آزاد دارد. تبخیر آن جزو آبیاری به شمار نیامده است."
  no_rain:
    part: caveat
    if: is_missing(total_irrigation)
    en: The rain is not known, so the irrigation consumed is left out.
    fa: بارش معلوم نیست و آب آبیاری مصرف‌شده محاسبه نشده است.
  none_beyond:
    part: conclusion
    order: 20
    when: *compared
    if: compared_fields > 0 and fields_beyond == 0
    observed: compared_observed
    en: "Of {compared_fields:,.0f} field(s), none is shown to have used more than its allocation."
    fa: "مصرف هیچ‌یک از {compared_fields:,.0f} قطعه به‌طور قطعی از تخصیص آن بیشتر نیست."
  beyond:
    part: conclusion
    order: 16
    when: *compared
    if: fields_beyond > 0
    margins: {volume: "sum(first_valid((field_excess_low > 0) * (field_excess - field_excess_low), 0), over=field)"}
    values: {count: fields_beyond, of: compared_fields, volume: total_excess}
    observed: compared_observed
    en: "{count:,.0f} of {of:,.0f} field(s) used more than (its|their) allocation, by {volume:,.0f} m³ in all."
    fa: "از {of:,.0f} قطعه، {count:,.0f} قطعه بیش از تخصیص خود مصرف کرده‌اند، در مجموع {volume:,.0f} متر مکعب."
    headlines: {excess_m3: "only(total_excess, compared_fields > 0)", fields_beyond: "only(fields_beyond, compared_fields > 0)"}
  assumed_unit:
    part: caveat
    when: fields.allocation_field
    if: not is_unit_stated
    values: {depth: "mean(field_allocation / field_area / 10, over=field, coverage=0)"}
    en: The allocations state no unit, and are taken as m³. That makes {depth:,.0f} mm over a field, on average.
    fa: واحد تخصیص‌ها مشخص نشده و متر مکعب فرض شده است. با این فرض، تخصیص هر قطعه به‌طور میانگین {depth:,.0f} میلی‌متر است.
  unsettled:
    part: certainty
    order: 40
    when: *compared
    if: unsettled_beyond + unsettled_within > 0
    values: {count: unsettled_beyond + unsettled_within}
    en: "{count:,.0f} field(s) (is|are) uncertain, as the 90% error band holds both an excess and none."
    fa: "نتیجه {count:,.0f} قطعه نامطمئن است، زیرا بازه خطای ۹۰ درصد هم مازاد و هم نبود آن را در بر می‌گیرد."
  highest:
    when: *compared
    if: field_rank <= 3 and field_excess > 0 and not is_unsettled
    sort: field_rank
    margins: {field_excess: field_excess - field_excess_low}
    observed: field_observed
    en: "Rank {field_rank:.0f}: field {field} used {field_excess:,.0f} m³ more than its {field_limit:,.0f} m³."
    fa: "رتبه {field_rank:.0f}: قطعه {field} به اندازه {field_excess:,.0f} متر مکعب بیش از {field_limit:,.0f} متر مکعب خود مصرف کرده است."
  doubtful:
    part: caveat
    if: doubtful_fields > 0
    en: "{doubtful_fields:,.0f} field(s) (is|are) doubtful, as under {findings.least_observed:.0%} of the season was observed."
    fa: "نتیجه {doubtful_fields:,.0f} قطعه مشکوک است، زیرا کمتر از {findings.least_observed:.0%} فصل آن‌ها مشاهده شده است."
  small:
    part: caveat
    if: small_fields > 0
    en: "{small_fields:,.0f} field(s) (is|are) smaller than four pixels, so (its|their) ET is mixed with that of the land around."
    fa: "{small_fields:,.0f} قطعه از چهار پیکسل کوچک‌ترند و تبخیر-تعرق آن‌ها با اراضی اطراف آمیخته است."

chapters:
  first_field_map: {section: summary, order: 10, show: [figures.verdict, figures.irrigation, figures.et_season]}
  field_verdicts:
    order: 10
    title: {en: Use against the allocation, fa: مصرف در برابر تخصیص}
    show: [sheets.fields_excess, sheets.unlicensed_fields, sheets.wells]
  field_workings: {section: workbook, show: [sheets.well_totals]}
  field_water:
    order: 30
    title: {en: Water use, fa: مصرف آب}
    show: [sheets.fields, figures.irrigation, figures.et_season, sheets.months, figures.months, sheets.fields_monthly, figures.et_monthly]

figures:
  verdict:
    kind: location
    optional: true
    title: {en: Each field against its allocation, fa: وضعیت هر قطعه در برابر تخصیص آن}
    zones: fields
    by: field_standing
    classes: *verdicts
  et_season: {kind: map, title: {en: Actual ET of the season, fa: تبخیر-تعرق واقعی فصل}, value: et_season, zones: fields}
  et_monthly: {kind: map, title: {en: Actual ET by month, fa: تبخیر-تعرق واقعی ماهانه}, value: et_monthly, zones: fields}
  irrigation:
    kind: map
    optional: true
    title: {en: Irrigation consumed in the season, fa: آب آبیاری مصرف‌شده در فصل}
    value: season_irrigation
    zones: fields
  months:
    kind: chart
    title: {en: Mean ET of the fields, fa: میانگین تبخیر-تعرق قطعات}
    bars: {actual_et: month_et}
    lines: {tall_reference: etr_monthly}
