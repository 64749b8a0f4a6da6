# What a reservoir's study delivers.
include: [formulas/lake/reservoir, inventory, overpass_figures]

parameters:
  lake.map_date:
    doc: The overpass day whose water temperature is mapped in a figure. Unset, the one with the least cloud
    label: {en: Day of the temperature map, fa: تاریخ نقشه دمای سطح آب}

labels:
  evaporation: {en: Evaporation, fa: تبخیر}
  evaporated_volume: {en: Volume evaporated, fa: حجم تبخیر}
  area_of_lake: {en: Lake area, fa: مساحت دریاچه}
  surface_warmth: {en: Water temperature at overpass, fa: دمای سطح آب در لحظه گذر}
  measured: {en: Measured, fa: اندازه‌گیری‌شده}
  sensed: {en: From the image, fa: از تصویر}
  point: {en: Point, fa: نقطه}
  survey_points: {en: Where the temperature was measured, fa: نقاط اندازه‌گیری دما}

nodes:
  period_observed:
    doc: Share of the water and the months that clear images saw
    unit: "1"
    expr: mean(first_valid(reservoir_summary.observed.mean * reservoir_summary.observed.valid_share, 0), over=${period.months})
  mean_by_balance: {expr: "mean(runs.extra.means.by_balance, over=overpass, coverage=0)"}
  mean_by_reference: {expr: "mean(runs.extra.means.by_reference, over=overpass, coverage=0)"}

  # For the figures
  day_evaporation: &by_day {unit: mm, op: overpasses.mean, values: runs.extra.means.et, dates: runs.date, over: imaged_days}
  day_water_temperature: {<<: *by_day, unit: degC, values: runs.extra.means.temperature}
  best_clearness: {unit: "1", expr: "max(imaged_day_clearness, over=date)"}
  mapped_day:
    switch: lake.map_date
    cases:
      given: {op: time.periods, start: "${lake.map_date}", end: "${lake.map_date}"}
      unset: {op: labels.where, values: imaged_days, condition: imaged_day_clearness == best_clearness}
  mapped_temperature: {<<: *by_day, unit: degC, values: runs.extra.temperature, over: mapped_day}
  mapped_water: {<<: *by_day, unit: "1", values: runs.extra.water, over: mapped_day}
  always_wet: {doc: Under water in every month, unit: "1", expr: "min(is_lake, over=${period.months})"}
  survey_longitude: &surveyed
    switch: lake.points.path
    cases: {unset: missing, given: {op: arrange.mean_by, values: point_table.longitude, dim: point}}
  survey_latitude: {<<: *surveyed, cases: {unset: missing, given: {op: arrange.mean_by, values: point_table.latitude, dim: point}}}

tables:
  reservoir_monthly:
    title: {en: Monthly evaporation from the reservoir, fa: تبخیر ماهانه از مخزن}
    about:
      en: This is the depth and the volume that the reservoir lost to the air in each month.
      fa: جدول زیر ارتفاع و حجم تبخیر ماهانه مخزن را نشان می‌دهد.
    missing: true
    decimals: 1
    columns:
      evaporation_mm: {value: lake_evaporation, label: evaporation, valid: [0, 1000], total: sum}
      area_km2: {value: lake_area, label: area_of_lake}
      volume_mcm: {value: lake_evaporation_volume, label: evaporated_volume, decimals: 2, total: sum}
      water_temperature_c: {value: reservoir_month_temperature, label: surface_warmth}
      observed_percent: {value: 100 * reservoir_summary.observed.mean, label: {en: "Seen, not filled", fa: پوشش تصاویر}, unit: "%", decimals: 0}
  reservoir_total:
    title: {en: Evaporation over the whole period, fa: تبخیر در کل دوره}
    about:
      en: The months are summed here, for the whole water and for the part that lost most.
      fa: جمع ماه‌ها برای کل پهنه آبی و برای بخش پرتبخیر آن آمده است.
    missing: true
    decimals: 1
    columns:
      evaporation_mm: {value: period_evaporation, label: evaporation}
      area_km2: {value: period_area, label: {en: Mean area, fa: میانگین مساحت}}
      volume_mcm: {value: period_volume, label: evaporated_volume}
      threshold_mm: {value: lake.threshold, group: &above {en: Above the threshold, fa: بالاتر از آستانه}, label: {en: Threshold, fa: آستانه}, unit: mm, decimals: 0}
      threshold_area_km2: {value: threshold_area, group: *above, label: {en: Area, fa: مساحت}}
      threshold_volume_mcm: {value: threshold_volume, group: *above, label: {en: Volume, fa: حجم}}
  reservoir_daily:
    title: {en: The water on each overpass day, fa: وضعیت مخزن در روزهای گذر ماهواره}
    about:
      en: These are the days that the satellite saw, between which the months are filled.
      fa: ارقام ماهانه از درون‌یابی میان این روزهای دارای تصویر به دست آمده است.
    rows: [overpass]
    keep: runs.used
    missing: true
    columns:
      date: {value: runs.date, label: date}
      evaporation_mm: {value: runs.extra.means.et, label: evaporation, unit: mm, valid: [0, 40]}
      water_temperature_c: {value: runs.extra.means.temperature, label: surface_warmth, unit: degC, decimals: 1}
      albedo: {value: runs.extra.means.albedo, label: {en: Albedo, fa: آلبیدو}, decimals: 3}
  rweb:
    title: {en: The dry reference and the two scalings, fa: سطح مرجع خشک و دو روش تبدیل به روز}
    when: rweb.used
    quality: true
    rows: [overpass]
    keep: runs.used
    missing: true
    decimals: 1
    columns:
      pixels: {value: runs.extra.model.reference.pixels, group: &dry {en: Dry reference, fa: سطح مرجع خشک}, label: {en: Pixels, fa: شمار پیکسل}, decimals: 0}
      warmth_k: {value: runs.extra.model.reference.warmth, group: *dry, label: {en: Warmer than the air by, fa: اختلاف دما با هوا}, unit: K}
      sensible_heat_w_m2: {value: runs.extra.model.reference.sensible_heat, group: *dry, label: Rn − G, unit: W m-2, decimals: 0}
      ndvi: {value: runs.extra.model.reference.ndvi, group: *dry, label: NDVI, decimals: 2}
      stored_heat_w_m2: {value: runs.extra.model.stored_heat, label: {en: Heat stored, fa: ذخیره حرارتی}, unit: W m-2, decimals: 0}
      daily_balance_mm: {value: runs.extra.means.by_balance, group: evaporation, label: {en: Daily balance, fa: بیلان روزانه}, unit: mm}
      reference_fraction_mm: {value: runs.extra.means.by_reference, group: evaporation, label: {en: Reference fraction, fa: کسر تبخیر مرجع}, unit: mm}
  temperature_check:
    title: {en: Water temperature against measurements, fa: مقایسه دمای سطح آب با مقادیر اندازه‌گیری‌شده}
    about:
      en: The satellite's temperature of the water stands beside that of the thermometers.
      fa: دمای آب بر پایه ماهواره در کنار دمای اندازه‌گیری‌شده آمده است.
    when: lake.points.path
    rows: [overpass]
    keep: runs.used
    missing: true
    columns:
      points: {value: point_scores.n, label: {en: Points, fa: شمار نقاط}, decimals: 0}
      measured_c: {value: point_scores.observed_mean, label: measured, unit: degC, decimals: 1}
      sensed_c: {value: point_scores.mean, label: sensed, unit: degC, decimals: 1}
      bias_k: {value: point_scores.bias, label: {en: Bias, fa: اریبی}, unit: K}
      rmsd_k: {value: point_scores.rmse, label: RMSD, unit: K}

sheets:
  reservoir:
    name: {en: Evaporation, fa: تبخیر}
    blocks: [{table: reservoir_total}, {table: reservoir_monthly, chart: {kind: bar, columns: [evaporation_mm]}}]
  reservoir_daily:
    name: {en: Overpasses, fa: گذرها}
    blocks: [{table: reservoir_daily}, {table: rweb}]
  temperature_check: {name: {en: Temperature, fa: دمای آب}}

maps:
  evaporation_daily: {value: "only(runs.et, runs.extra.water)", unit: mm, doc: Evaporation on each overpass day}
  evaporation_monthly: reservoir_monthly
  evaporation_total: reservoir_total
  water_temperature: {value: runs.extra.temperature, unit: degC, doc: Temperature of the water at each overpass}
  albedo: reservoir_albedo

figures:
  location: {kind: location, water: lake, points: {survey_points: [survey_longitude, survey_latitude]}}
  evaporation_total:
    <<: &map {kind: map, outline: study_area, dry: wet_months == 0, scale_on: always_wet}
    title: {en: Evaporation over the period, fa: توزیع تبخیر در کل دوره}
    note:
      en: The colours span the water that stayed all through the period. The shore, which fell dry, lost less.
      fa: دامنه رنگ‌ها از پهنه‌ای است که در همه دوره آب داشته است. تبخیر کناره‌هایی که خشک شده‌اند کمتر است.
    value: reservoir_total
  albedo: {<<: *map, title: {en: Mean albedo of the water, fa: میانگین آلبیدوی سطح آب}, value: reservoir_albedo, colours: grey}
  water_temperature:
    <<: *map
    title: {en: Water temperature at one overpass, fa: توزیع دمای سطح آب در یک گذر ماهواره}
    value: mapped_temperature
    dry: mapped_water == 0
    colours: heat
  evaporation_daily:
    kind: chart
    title: {en: Evaporation on the days of the overpasses, fa: تبخیر روزانه در روزهای گذر ماهواره}
    bars: {evaporation: day_evaporation}
    right: {surface_warmth: day_water_temperature}
  evaporation_monthly:
    kind: chart
    title: {en: Monthly evaporation and water temperature, fa: تبخیر ماهانه و دمای سطح آب}
    bars: {evaporation: lake_evaporation}
    right: {surface_warmth: reservoir_month_temperature}
    right_unit: degC
  temperature_check:
    kind: scatter
    when: lake.points.path
    title: {en: Water temperature against measurements, fa: دمای سطح آب در برابر مقادیر اندازه‌گیری‌شده}
    x: {measured: runs.extra.points.measured}
    y: {sensed: runs.extra.points.sensed}
    unit: degC

chapters: # in the order of Majidi and others (2017)
  surface:
    order: 10
    title: {en: Albedo and water temperature, fa: آلبیدو و دمای سطح آب}
    show: [figures.albedo, figures.water_temperature, figures.temperature_check, sheets.temperature_check]
  evaporation:
    order: 20
    title: {en: Evaporation, fa: تبخیر}
    show: [figures.evaporation_daily, sheets.reservoir_daily, figures.evaporation_monthly, sheets.reservoir, figures.evaporation_total]

findings:
  reservoir_total:
    part: volumes
    observed: period_observed
    en: "Over the period the reservoir lost {period_evaporation:.0f} mm, or {period_volume:.1f} million m³ from {period_area:.1f} km²."
    fa: "در کل دوره {period_evaporation:.0f} میلی‌متر، معادل {period_volume:.1f} میلیون متر مکعب، از {period_area:.1f} کیلومتر مربع سطح مخزن تبخیر شده است."
    headlines: {evaporation_mm: period_evaporation, volume_mcm: period_volume}
  reservoir_withheld:
    part: conclusion
    if: is_missing(period_evaporation)
    en: No total is given for the period, for lack of some months.
    fa: به دلیل نبود برخی ماه‌ها، مجموع دوره ارائه نشده است.
  reservoir_threshold:
    part: volumes
    observed: period_observed
    values: {threshold: lake.threshold}
    en: "{threshold_area:.1f} km² lost more than {threshold:.0f} mm, and {threshold_volume:.1f} million m³ in all."
    fa: "تبخیر در {threshold_area:.1f} کیلومتر مربع بیش از {threshold:.0f} میلی‌متر و در مجموع {threshold_volume:.1f} میلیون متر مکعب بوده است."
    headlines: {threshold_area_km2: threshold_area, threshold_volume_mcm: threshold_volume}
  rweb_scalings:
    part: caveat
    when: rweb.used
    en: >
      On overpass days the daily balance gives {mean_by_balance:.1f} mm, and the published scaling by reference ET
      {mean_by_reference:.1f} mm.
    fa: >
      در روزهای گذر، بیلان روزانه {mean_by_balance:.1f} میلی‌متر و روش مقاله (کسر تبخیر مرجع) {mean_by_reference:.1f} میلی‌متر
      به دست می‌دهد.
  temperature_check:
    part: certainty
    when: lake.points.path
    values: {rmsd: point_scores_overall.rmse, bias: point_scores_overall.bias, count: point_scores_overall.n}
    en: "Against {count:.0f} measurements, the water temperature has an RMSD of {rmsd:.2f} K and a bias of {bias:+.2f} K."
    fa: "در مقایسه با {count:.0f} اندازه‌گیری، RMSD دمای سطح آب {rmsd:.2f} و اریبی آن {bias:+.2f} کلوین است."
    headlines: {temperature_rmsd_k: point_scores_overall.rmse}
