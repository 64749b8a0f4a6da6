# A season that is still running: the use so far, and a range for its end. docs/season.md gives the reasons and the errors.
# It is worked out as of now and as of 30 days ago, to tell what is new.
#
#   the rest of the ET = f × the rest of the tall reference ET, as earlier years had it
#   f is 0.8 of the ET fraction of the last 30 days. It may fall to 0.3 of that, or rise to it or to a full crop's 0.8
include: [years, formulas/weather/sun]

variants:
  whole_period: {nodes: {study_days: {op: time.periods, start: "${period.start}", end: "${period.end}"}}}

nodes:
  days_ago: {op: classes.legend, dim: as_of, codes: {now: 0, before: 30}}
  day_number: {unit: "1", op: groups.number, of: whole_season}
  days_passed: {unit: "1", expr: "sum(study_days, over=date) - days_ago"}
  is_passed: {unit: "1", expr: day_number <= days_passed}
  is_recent: {unit: "1", expr: is_passed and day_number > days_passed - 30}
  passed_days_etr: &on_days {unit: mm, op: time.repeat, values: study_etr * is_passed, over: study_days}
  recent_days_etr: {<<: *on_days, values: study_etr * is_recent}
  passed_etr: &by_month {unit: mm, op: time.aggregate, values: passed_days_etr, to: "${period.months}", of: listed}
  recent_etr: {<<: *by_month, values: recent_days_etr}
  et_so_far: {unit: mm, expr: "sum(field_month_et * passed_etr / max(etr_monthly, 1e-6), over=${period.months})"}
  irrigation_so_far: {unit: mm, expr: "sum(field_month_irrigation * passed_etr / max(etr_monthly, 1e-6), over=${period.months})"}
  recent_fraction:
    doc: The ET fraction of the last 30 days
    unit: "1"
    expr: sum(field_month_et * recent_etr / max(etr_monthly, 1e-6), over=${period.months}) / sum(recent_etr, over=${period.months})

  # The weather to come. With no earlier year, it follows the sun, within 20%
  earlier_etr: {unit: mm, op: seasons.earlier, values: "max(etr_daily@whole_period, 0)", over: whole_season}
  earlier_daily_rain: {unit: mm, op: seasons.earlier, values: daily_rain@whole_period, over: whole_season}
  rest_etr_by_year: {unit: mm, expr: "sum(where(is_passed, 0, earlier_etr), over=date)"}
  rest_rain_by_year: {unit: mm, expr: "sum(where(is_passed, 0, earlier_daily_rain), over=date)"}
  season_calendar: {op: time.calendar, of: whole_season}
  season_sun: {unit: W m-2, expr: "daily_top_radiation(season_calendar.day_of_year, site_latitude)"}
  rest_etr_by_sun:
    unit: mm
    expr: sum(recent_etr, over=${period.months}) * (sum(season_sun * (not is_passed), over=date) / sum(season_sun * is_recent, over=date))
  weather_years: {unit: "1", op: labels.select, values: "count(rest_etr_by_year, over=years_ago)", dim: as_of, label: now}
  rest_etr: {doc: Tall reference ET to come, unit: mm, expr: "first_valid(mean(rest_etr_by_year, over=years_ago, coverage=0), rest_etr_by_sun)"}
  least_rest_etr: {unit: mm, expr: "min(first_valid(min(rest_etr_by_year, over=years_ago, coverage=0), 0.8 * rest_etr), 0.95 * rest_etr)"}
  most_rest_etr: {unit: mm, expr: "max(first_valid(max(rest_etr_by_year, over=years_ago, coverage=0), 1.2 * rest_etr), 1.05 * rest_etr)"}
  rain_at_this_rate: {unit: mm, expr: "first_valid(field_rain, 0) * (sum(not is_passed, over=date) / sum(study_days, over=date))"}
  rest_rain: {unit: mm, expr: "first_valid(mean(rest_rain_by_year, over=years_ago, coverage=0), rain_at_this_rate / 2)"}
  most_rest_rain: {unit: mm, expr: "first_valid(max(rest_rain_by_year, over=years_ago, coverage=0), 2 * rain_at_this_rate)"}

  # The season's end. The error so far and that of the rest are taken as independent
  rest_et: {unit: mm, expr: 0.8 * recent_fraction * rest_etr}
  least_rest_et: {unit: mm, expr: 0.3 * recent_fraction * least_rest_etr}
  most_rest_et: {unit: mm, expr: "max(recent_fraction, 0.8) * most_rest_etr"}
  final_et: {doc: ET by the season's end, unit: mm, expr: et_so_far + rest_et}
  final_et_low: {unit: mm, expr: "final_et - sqrt(field_et_drop**2 + (rest_et - least_rest_et)**2)"}
  final_et_high: {unit: mm, expr: "final_et + sqrt(field_et_rise**2 + (most_rest_et - rest_et)**2)"}
  rest_irrigation: {unit: mm, expr: "max(rest_et - rest_rain, 0)"}
  final_irrigation: {doc: Irrigation consumed by the season's end, unit: mm, expr: irrigation_so_far + rest_irrigation}
  final_irrigation_low:
    unit: mm
    expr: >
      has_greened * max(final_irrigation
      - sqrt((field_irrigation - field_irrigation_low)**2 + (rest_irrigation - max(least_rest_et - most_rest_rain, 0))**2), 0)
  final_irrigation_high: {unit: mm, expr: "final_irrigation + sqrt((field_irrigation_high - field_irrigation)**2 + (most_rest_et - rest_irrigation)**2)"}
  final_use_by_date: {unit: m3, expr: "pumped(final_irrigation, field_area, field_surface)"}
  final_low_by_date: {unit: m3, expr: "pumped(final_irrigation_low, field_area, field_surface)"}
  final_high_by_date: {unit: m3, expr: "pumped(final_irrigation_high, field_area, field_surface)"}
  final_use: &now {doc: Use by the season's end, unit: m3, op: labels.select, values: final_use_by_date, dim: as_of, label: now}
  final_use_low: {<<: *now, doc: Low end of its range, values: final_low_by_date}
  final_use_high: {<<: *now, doc: High end of its range, values: final_high_by_date}
  final_depth: {<<: *now, doc: ET by the season's end, unit: mm, values: final_et}
  final_depth_low: {<<: *now, doc: Low end of its range, unit: mm, values: final_et_low}
  final_depth_high: {<<: *now, doc: High end of its range, unit: mm, values: final_et_high}

  # Against the season's allocation or licence. A meter counts only what has passed
  season_limit: {unit: m3, expr: "first_valid(field_allocation, field_licence)"}
  final_excess: &judged {op: groups.total, values: final_use_by_date - season_limit, by: judged_group}
  final_excess_low: {<<: *judged, values: final_low_by_date - season_limit}
  course_by_date:
    doc: "3 surely on course to exceed, 2 likely, 0 not"
    unit: "1"
    expr: where(final_excess_low > where(is_under_licence, licence_near, 0), 3, 2 * (final_excess > 0 and has_greened))
  course_now: {<<: *now, doc: The course, unit: "1", values: course_by_date}
  course_before: {<<: *now, doc: The course 30 days ago, unit: "1", values: course_by_date, label: before}
  field_course_code: {doc: "4 already beyond, or the course", unit: "1", expr: "only(where(field_verdict == 1, 4, course_now), season_limit >= 0)"}
  is_new_course: {unit: "1", expr: "only(field_course_code > 0 and first_valid(course_before, 0) == 0, field_course_code >= 0)"}
  spent_share: {unit: "1", expr: field_withdrawal / season_limit}
  earlier_irrigation: {doc: Mean of the earlier seasons up to the same day, unit: mm, expr: "mean(only(yearly_same_date, is_year_over), over=study_year, coverage=0)"}
  earlier_use: {unit: m3, expr: "pumped(earlier_irrigation, field_area, field_surface)"}
  outlook_order: {unit: "1", expr: "-first_valid(100 * (field_course_code > 0) + 10 * is_new_course + field_course_code + spent_share / (1 + spent_share), 0)"}

  outlook: {op: labels.stack, dim: figure, values: {used: 1 * field_withdrawal, earlier: 1 * earlier_use, final: 1 * final_use, low: 1 * final_use_low, high: 1 * final_use_high, limit: 1 * season_limit}}
  wells_outlook: {op: groups.total, values: outlook, by: field_group, onto: well_links.well_group}
  well_outlook: {unit: m3, expr: wells_outlook * well_share}
  well_earlier_use: &figure {unit: m3, op: labels.select, values: well_outlook, dim: figure, label: earlier}
  well_final_use: {<<: *figure, label: final}
  well_final_low: {<<: *figure, label: low}
  well_final_high: {<<: *figure, label: high}
  wells_course: {op: groups.total, values: "first_valid(is_under_licence * field_course_code, 0) * (use_weight / group_weight)", by: field_group, onto: well_links.well_group}
  wells_new: {op: groups.total, values: "first_valid(is_under_licence * is_new_course, 0)", by: field_group, onto: well_links.well_group}
  well_course: {unit: "1", expr: "only(floor(wells_course + 0.5) * (wells_course >= 1.5), is_licensed and well_link > 0)"}
  is_in_outlook: {unit: "1", expr: in_scheme and not is_missing(final_use)}
  scheme_outlook: {unit: m3, expr: "sum(outlook, over=field, where=is_in_outlook)"}
  scheme_use: {<<: *figure, values: scheme_outlook, label: used}
  scheme_earlier_use: {<<: *figure, values: scheme_outlook}
  scheme_final_use: {<<: *figure, values: scheme_outlook, label: final}
  scheme_final_low: {<<: *figure, values: scheme_outlook, label: low}
  scheme_final_high: {<<: *figure, values: scheme_outlook, label: high}
  scheme_limit: {<<: *figure, values: scheme_outlook, label: limit}

labels:
  use_to_date: {en: Use to date, fa: مصرف تاکنون}
  spent: {en: Share of the allocation spent, fa: سهم مصرف‌شده از تخصیص}
  earlier_use: {en: Earlier years by this day, fa: مصرف سال‌های پیش تا همین روز}
  final_use: {en: Use by the season's end, fa: مصرف تا پایان فصل}
  final_et: {en: ET by the season's end, fa: تبخیر-تعرق تا پایان فصل}
  likely: {en: Likely, fa: محتمل}
  season_limit: {en: Allocation or licence, fa: تخصیص یا پروانه}
  course: {en: Course, fa: چشم‌انداز}
  is_new: {en: New this month, fa: تازه در این ماه}

tables:
  outlook:
    title: {en: "The season so far, and its end", fa: وضعیت فصل تاکنون و چشم‌انداز پایان آن}
    about:
      en: Each field's use so far stands beside the range in which its season should end. Those on course to exceed come first.
      fa: مصرف هر قطعه تاکنون در کنار بازه مورد انتظار آن در پایان فصل آمده است. قطعات در مسیر مازاد در آغاز فهرست‌اند.
    rows: [field]
    keep: not is_over and not is_missing(final_depth)
    sort: outlook_order
    <<: &running {optional: true, missing: true, decimals: 0}
    columns:
      course: &course
        value: field_course_code
        label: course
        words:
          0: {en: not on course to exceed, fa: در مسیر مازاد نیست}
          2: {en: likely to exceed, fa: احتمال مازاد}
          3: {en: on course to exceed, fa: در مسیر مازاد}
          4: {en: already beyond, fa: هم‌اکنون بیش از تخصیص}
        optional: true
      new: &new {value: is_new_course, label: is_new, words: {0: "no", 1: "yes"}, optional: true}
      use_m3: {value: field_withdrawal, label: use_to_date, optional: true}
      limit_m3: {value: season_limit, label: season_limit, optional: true}
      spent_percent: &spent {value: 100 * spent_share, unit: "%", label: spent, optional: true}
      earlier_use_m3: &earlier {value: earlier_use, label: earlier_use, optional: true}
      final_use_m3: &final {value: final_use, group: final_use, label: likely, optional: true}
      final_use_low_m3: &low {<<: *final, value: final_use_low, label: band_from}
      final_use_high_m3: &high {<<: *final, value: final_use_high, label: band_to}
      final_et_mm: {value: final_depth, group: final_et, label: likely}
      final_et_low_mm: {value: final_depth_low, group: final_et, label: band_from}
      final_et_high_mm: {value: final_depth_high, group: final_et, label: band_to}
    notes:
      - en: A field is on course to exceed if the low end of its range does, and likely to if the middle does. Neither is a finding against it.
        fa: قطعه‌ای «در مسیر مازاد» است که کران پایین بازه آن از تخصیص بگذرد، و «احتمال مازاد» یعنی برآورد میانی آن می‌گذرد. هیچ‌یک به معنای تخلف نیست.
  wells_outlook:
    title: {en: "Each well so far, and by the season's end", fa: وضعیت هر چاه تاکنون و تا پایان فصل}
    about:
      en: The same is summed over the fields of each well, against its licence.
      fa: همین ارقام برای قطعات هر چاه جمع زده و با پروانه آن سنجیده شده است.
    when: wells.path
    rows: [well]
    keep: not is_over and well_link > 0
    sort: -first_valid(100 * (well_course > 0) + 10 * (wells_new > 0) + well_course, 0)
    <<: *running
    columns:
      course: {<<: *course, value: well_course}
      new: {<<: *new, value: wells_new > 0}
      use_m3: {value: well_consumption, label: use_to_date}
      limit_m3: {value: well_licence, label: licence}
      spent_percent: {<<: *spent, value: 100 * well_consumption / well_licence}
      earlier_use_m3: {<<: *earlier, value: well_earlier_use}
      final_use_m3: {<<: *final, value: well_final_use}
      final_use_low_m3: {<<: *low, value: well_final_low}
      final_use_high_m3: {<<: *high, value: well_final_high}
  schemes_outlook:
    title: {en: "Each plain or scheme so far, and by the season's end", fa: وضعیت هر دشت یا شبکه تاکنون و تا پایان فصل}
    about:
      en: The same is summed over the fields of each plain or scheme.
      fa: همین ارقام برای قطعات هر دشت یا شبکه جمع زده شده است.
    rows: [scheme]
    keep: not is_over and sum(is_in_outlook, over=field) > 0
    <<: *running
    columns:
      use_m3: {value: scheme_use, label: use_to_date}
      limit_m3: {value: scheme_limit, label: season_limit, optional: true}
      spent_percent: {<<: *spent, value: 100 * scheme_use / scheme_limit}
      earlier_use_m3: {<<: *earlier, value: scheme_earlier_use}
      final_use_m3: {<<: *final, value: scheme_final_use}
      final_use_low_m3: {<<: *low, value: scheme_final_low}
      final_use_high_m3: {<<: *high, value: scheme_final_high}

sheets:
  outlook: {name: {en: Outlook, fa: چشم‌انداز فصل}}
  wells_outlook: {name: {en: Outlook of the wells, fa: چشم‌انداز چاه‌ها}}
  schemes_outlook: {name: {en: Outlook of the plains, fa: چشم‌انداز دشت‌ها}}

chapters:
  season_outlook:
    order: 5
    title: {en: The season so far, fa: وضعیت فصل جاری}
    show: [sheets.outlook, sheets.wells_outlook, sheets.schemes_outlook]

findings:
  on_course:
    part: conclusion
    order: 10
    if: not is_over and count(field_course_code, over=field) > 0
    values:
      sure: sum(first_valid(field_course_code >= 3, 0), over=field)
      likely: sum(first_valid(field_course_code == 2, 0), over=field)
      new: sum(first_valid(is_new_course, 0), over=field)
    en: "The season is still running. Fields that are beyond their allocation or on course to exceed it: {sure:,.0f}. Likely to: {likely:,.0f}. New among these in the last month: {new:,.0f}."
    fa: "فصل هنوز ادامه دارد. {sure:,.0f} قطعه از تخصیص گذشته یا در مسیر مازاد است و {likely:,.0f} قطعه دیگر احتمال مازاد دارد. از این‌ها {new:,.0f} قطعه در ماه اخیر به فهرست افزوده شده است."
    headlines: {fields_on_course: "only(sum(first_valid(field_course_code >= 3, 0), over=field), not is_over)"}
  warn_in_time:
    part: action
    order: 45
    if: not is_over and sum(first_valid(field_course_code == 3, 0), over=field) > 0
    en: Tell the holders who are on course to exceed now, while they can still cut their use.
    fa: به بهره‌بردارانی که در مسیر مازاد هستند همین حالا اطلاع دهید تا فرصت کاهش مصرف را داشته باشند.
  no_earlier_weather:
    part: caveat
    if: not is_over and weather_years == 0
    en: No earlier year's weather was given, so that of the rest of the season is taken to follow the sun.
    fa: هواشناسی سال‌های پیش داده نشده است، پس تقاضای تبخیر باقی فصل متناسب با تابش خورشید فرض شد.
