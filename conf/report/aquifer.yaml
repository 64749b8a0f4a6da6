# An aquifer's hydrograph, its yearly change of storage, and the readings that were set aside.
include: [formulas/accounts/aquifer]

labels:
  aquifer: {en: Aquifer, fa: آبخوان, names: true}
  aquifer.aquifer: {en: Aquifer, fa: آبخوان}
  piezometer: {en: Piezometer, fa: پیزومتر, names: true}
  reading: {en: Reading, fa: قرائت}
  aquifer_level: {en: Level of the water, fa: تراز آب زیرزمینی}
  aquifer_change: {en: Change of the aquifer's storage, fa: تغییر حجم ذخیره آبخوان}
  piezometer_count: {en: Wells, fa: شمار چاه}
  map.fall_m_per_year: &fall {en: Mean yearly fall of the water, fa: میانگین افت سالانه سطح آب}
  m/yr: {en: m a year, fa: متر در سال}

colours: {aquifer_level: blue, aquifer_change: blue}

nodes:
  whole_years: {unit: "1", expr: "count(level_change, over=jalali_water_year)"}
  total_level_change: {doc: Over the years that have a change, unit: m, expr: "only(sum(first_valid(level_change, 0), over=jalali_water_year), whole_years > 0)"}
  total_aquifer_change: {unit: hm3, expr: metre_volume * total_level_change}
  total_level_margin: {unit: m, expr: "sqrt(sum(first_valid(only(level_margin**2, not is_missing(level_change)), 0), over=jalali_water_year))"}
  total_aquifer_margin: {unit: hm3, expr: "sqrt((metre_volume * total_level_margin)**2 + (aquifer.storage_error * total_aquifer_change)**2)"}
  well_months: {unit: "1", expr: "count(aquifer_depths.rise, over=jalali_month)"}
  well_fall:
    doc: Mean fall of each well in its whole water years
    unit: m/yr
    expr: -mean(well_change, over=[aquifer, jalali_water_year], coverage=0)
  aquifer_grid: {op: grid.over, area: aquifer_outline, resolution: 200}
  aquifer_mask: {op: zonal.mask, zones: aquifer_outline, grid: aquifer_grid}
  fall_between_wells: {op: interpolate.inverse_distance, values: well_fall, points: piezometers, grid: aquifer_grid, power: 3}
  fall_map: {doc: "Mean yearly fall, by inverse distance between the wells", unit: m/yr, expr: "only(fall_between_wells.surface, aquifer_mask > 0)"}
  set_aside: {unit: "1", expr: "sum(0 < reading_fault < 8 and reading_fault != 4, over=reading)"}

maps:
  fall_m_per_year: {value: fall_map, optional: true, colours: excess}

tables:
  aquifer_years:
    title: {en: The aquifer from Mehr to Mehr, fa: تغییرات سالانه آبخوان از مهر تا مهر}
    rows: [aquifer, jalali_water_year]
    keep: not is_missing(level_change)
    optional: true
    missing: true
    columns:
      level_change_m: {value: level_change, label: {en: Change of the level, fa: تغییر تراز}, total: sum}
      storage_change_mcm: {value: aquifer_change, label: aquifer_change, decimals: 1, total: sum}
      storage_change_low_mcm: {value: aquifer_change - aquifer_margin, unit: hm3, group: &band {en: 90% band, fa: بازه ۹۰ درصد}, label: {en: From, fa: از}, decimals: 0}
      storage_change_high_mcm: {value: aquifer_change + aquifer_margin, unit: hm3, group: *band, label: {en: To, fa: تا}, decimals: 0}
      wells: {value: year_wells, label: piezometer_count, decimals: 0}
    notes:
      - en: A fall is negative. The band allows for how far the wells differ, and for {aquifer.storage_error:.0%} in the storage coefficient.
        fa: مقدار منفی به معنای افت و کسری مخزن است. بازه خطا پراکندگی چاه‌ها و {aquifer.storage_error:.0%} خطا در ضریب ذخیره را در بر دارد.
  hydrograph:
    title: {en: The aquifer's hydrograph, fa: هیدروگراف معرف آبخوان}
    rows: [aquifer, jalali_month]
    keep: wells_read > 0
    missing: true
    columns:
      level_m: {value: aquifer_level, label: aquifer_level}
      rise_m: {value: month_rise, label: {en: Change to the next month, fa: تغییر تا ماه بعد}, when: piezometers.screen}
      unadjusted_level_m: {value: thiessen_level, label: {en: Unadjusted level, fa: تراز تعدیل‌نشده}, when: piezometers.screen}
      wells: {value: wells_read, label: piezometer_count, decimals: 0}
  piezometers:
    title: {en: The piezometers, fa: پیزومترها}
    quality: true
    rows: [piezometer]
    missing: true
    columns:
      longitude: {value: piezometers.longitude, label: {en: Longitude, fa: طول جغرافیایی}, decimals: 4}
      latitude: {value: piezometers.latitude, label: {en: Latitude, fa: عرض جغرافیایی}, decimals: 4}
      months: {value: well_months, label: {en: Months, fa: شمار ماه‌ها}, decimals: 0}
      fall_m_per_year: {value: well_fall, label: *fall}
  readings_set_aside:
    title: {en: Readings that were set aside, fa: قرائت‌های کنارگذاشته‌شده}
    quality: true
    rows: [reading]
    keep: reading_fault > 0
    optional: true
    missing: true
    columns:
      well: {value: piezometers.readings.piezometer, label: piezometer}
      date: {value: piezometers.readings.date, label: date}
      depth_m: {value: piezometers.readings.depth, unit: m, label: {en: Depth, fa: عمق آب}}
      line: {value: piezometers.readings.line, label: {en: Line of the file, fa: سطر پرونده}, decimals: 0}
      reason:
        value: reading_fault
        label: {en: Reason, fa: دلیل}
        words:
          1: {en: its well has no position, fa: چاه مختصات ندارد}
          2: {en: its well lies outside the aquifer, fa: چاه بیرون از آبخوان است}
          3: {en: marked as not measured, fa: کد عدم اندازه‌گیری دارد}
          4: {en: blank, fa: خالی}
          5: {en: "a depth of zero or less, as written for a dry well", fa: عمق صفر یا منفی، مانند چاه خشک}
          6: {en: given twice, fa: تکراری}
          7: {en: far from the readings around it, fa: دور از قرائت‌های پیش و پس}
          8: {en: "a lasting step, as of a new well: only the step is left out", fa: جهش ماندگار، مانند چاه جایگزین؛ تنها جهش حذف شد}

sheets:
  aquifer_years: {name: {en: Aquifer by year, fa: تغییرات سالانه آبخوان}, split: [aquifer], title: {en: "{aquifer}, from Mehr to Mehr", fa: "تغییرات سالانه {aquifer}، از مهر تا مهر"}}
  hydrograph: {name: {en: Hydrograph, fa: هیدروگراف معرف}}
  piezometers: {name: {en: Piezometers, fa: پیزومترها}}
  readings_set_aside: {name: {en: Readings set aside, fa: قرائت‌های کنارگذاشته}}

chapters:
  aquifer_results:
    order: 40
    title: {en: The aquifer, fa: آبخوان}
    text:
      en: The hydrograph is the mean level of the water over the aquifer. The table gives its change in each water year, and the water that this gained or lost.
      fa: هیدروگراف معرف، میانگین تراز آب در سطح آبخوان است. جدول، تغییر آن را در هر سال آبی و حجم آبی را که آبخوان به دست آورده یا از دست داده است نشان می‌دهد.
    show: [figures.hydrograph, sheets.aquifer_years, figures.aquifer_years, figures.fall]
  aquifer_lists: {section: workbook, show: [sheets.hydrograph, sheets.piezometers, sheets.readings_set_aside]}
  method_aquifer:
    section: method
    order: 80
    title: {en: The hydrograph, fa: هیدروگراف معرف}
    text:
      - en: Each well's readings are interpolated to the 15th of each Jalali month, and weighted by its Thiessen polygon.
        fa: قرائت‌های هر چاه به روز پانزدهم هر ماه درون‌یابی و با مساحت چندضلعی تیسن آن وزن‌دهی می‌شود.
      - where: {piezometers.screen: true}
        en: >
          A month's change is that of the wells which have both it and the next, so that a well which joins, leaves, dries
          or is replaced makes no step. Wells that dry out are lost to it, which tends to understate a fall.
        fa: >
          تغییر هر ماه تنها از چاه‌هایی به دست می‌آید که در آن ماه و ماه بعد قرائت دارند. پس افزوده شدن، حذف، خشک شدن یا جایگزینی
          یک چاه در هیدروگراف پله ایجاد نمی‌کند. چون چاه‌های خشک‌شده از محاسبه بیرون می‌روند، افت ممکن است کمتر از واقع برآورد شود.
      - en: The change of storage is the aquifer's area times its storage coefficient times the change of the level.
        fa: تغییر حجم ذخیره برابر است با حاصل‌ضرب مساحت آبخوان، ضریب ذخیره و تغییر تراز.

findings:
  aquifer_fell:
    part: conclusion
    if: total_level_change < -total_level_margin
    values: &totals {change: abs(total_level_change), yearly: abs(total_level_change) / whole_years}
    margins: &margins {change: total_level_margin, yearly: total_level_margin / whole_years}
    en: "{aquifer}: in {whole_years:.0f} water year(s) the level fell by {change:.2f} m, or {yearly:.2f} m a year."
    fa: "تراز {aquifer} در {whole_years:.0f} سال آبی {change:.2f} متر، یعنی سالانه {yearly:.2f} متر، افت کرده است."
    headlines: {level_change_m: total_level_change, aquifer_change_mcm: total_aquifer_change}
  aquifer_rose:
    part: conclusion
    if: total_level_change > total_level_margin
    values: *totals
    margins: *margins
    en: "{aquifer}: in {whole_years:.0f} water year(s) the level rose by {change:.2f} m, or {yearly:.2f} m a year."
    fa: "تراز {aquifer} در {whole_years:.0f} سال آبی {change:.2f} متر، یعنی سالانه {yearly:.2f} متر، بالا آمده است."
  aquifer_steady:
    part: conclusion
    if: abs(total_level_change) <= total_level_margin
    en: "{aquifer}: the level changed by {total_level_change:.2f} ± {total_level_margin:.2f} m, so the wells do not settle a rise or a fall."
    fa: "تغییر تراز {aquifer} {total_level_change:.2f} ± {total_level_margin:.2f} متر است و چاه‌ها افت یا خیز آن را قطعی نمی‌کنند."
  aquifer_volume:
    part: certainty
    values: {yearly: total_aquifer_change / whole_years, margin: total_aquifer_margin / whole_years}
    margins: {yearly: total_aquifer_margin / whole_years, margin: total_aquifer_margin / whole_years}
    en: "{aquifer}: with a storage coefficient of {storage_coefficient:.3f}, its storage changed by {yearly:,.0f} ± {margin:,.0f} million m³ a year."
    fa: "با ضریب ذخیره {storage_coefficient:.3f}، تغییر حجم ذخیره {aquifer} سالانه {yearly:,.0f} ± {margin:,.0f} میلیون متر مکعب است."
  cut_the_draw:
    part: action
    if: total_level_change < -total_level_margin
    values: {low: "max(-total_aquifer_change - total_aquifer_margin, 0) / whole_years", high: (total_aquifer_margin - total_aquifer_change) / whole_years}
    margins: {low: total_aquifer_margin / whole_years, high: total_aquifer_margin / whole_years}
    en: "{aquifer}: with the recharge of these years, halting the fall takes {low:,.0f} to {high:,.0f} million m³ a year less net pumping."
    fa: "با تغذیه‌ای مانند این سال‌ها، برای توقف افت {aquifer} باید برداشت خالص سالانه {low:,.0f} تا {high:,.0f} میلیون متر مکعب کم شود."
  no_whole_year:
    part: caveat
    if: whole_years == 0
    en: "{aquifer}: the readings span no whole year from Mehr to Mehr, so only the hydrograph is given."
    fa: "قرائت‌های {aquifer} هیچ سال کاملی از مهر تا مهر را نمی‌پوشاند و تنها هیدروگراف آن آمده است."
  set_aside:
    part: caveat
    if: set_aside > 0
    values: {count: "count(reading_fault, over=reading)"}
    en: "Of {count:,.0f} readings, {set_aside:,.0f} (was|were) set aside. The workbook lists each, with its reason."
    fa: "از {count:,.0f} قرائت، {set_aside:,.0f} قرائت کنار گذاشته شد. فهرست و دلیل آن‌ها در پرونده اکسل آمده است."

figures:
  hydrograph: {kind: chart, optional: true, title: {en: The aquifer's hydrograph, fa: هیدروگراف معرف آبخوان}, x: jalali_month, panels: aquifer, same_scale: false, lines: [aquifer_level]}
  aquifer_years: {kind: chart, optional: true, title: aquifer_change, x: jalali_water_year, panels: aquifer, bars: [aquifer_change]}
  fall: {kind: map, optional: true, title: *fall, value: fall_map, outline: aquifer_outline, colours: excess}
