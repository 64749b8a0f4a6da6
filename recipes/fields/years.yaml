# A season that repeats. Each year is computed as a run of that season alone would be, and the other files see the last.
include: [report, schemes]

nodes:
  farming_years: {op: seasons.repeated, start: "${period.start}", end: "${period.end}", last: "${period.season_end}"}
  farming_year: {op: seasons.latest, of: farming_years}
  study_days: {op: seasons.days, season: farming_year}
  study_months: {op: time.aggregate, values: study_days, to: "${period.months}", how: count}
  study_overpasses: {op: seasons.images, of: overpasses, days: study_days, beyond: "${time.beyond}"}
  whole_season: {doc: The days of the season to its planned end, op: seasons.days, season: farming_year, to: last}
  is_over: {unit: "1", expr: "season_days >= sum(whole_season, over=date)"}

  same_days: {op: seasons.days, season: farming_year, to: same_day}
  same_etr: {unit: mm, op: time.aggregate, values: "study_etr * first_valid(same_days, 0)", to: "${period.months}", of: listed}
  same_irrigation: {unit: mm, expr: "sum(field_month_irrigation * same_etr / max(etr_monthly, 1e-6), over=${period.months})"}
  spacecraft_used: {unit: "1", op: groups.members, names: runs.spacecraft, dim: spacecraft}
  yearly:
    each: farming_years
    item: farming_year
    values:
      is_over: is_over
      et: field_et
      irrigation: field_irrigation
      low: field_irrigation_low
      high: field_irrigation_high
      rain: broadcast(field_rain, field_et)
      observed: field_observed
      same_date: same_irrigation
      spacecraft: sum(spacecraft_used * runs.used, over=overpass) / sum(runs.used, over=overpass)
      et_map: et_season
  is_year_over: &by_year {unit: "1", op: labels.rename, values: "first_valid(yearly.is_over, 0)", dim: farming_year, to: study_year}
  yearly_et: {<<: *by_year, doc: Actual ET of each season, unit: mm, values: yearly.et}
  yearly_irrigation: {<<: *by_year, doc: Irrigation consumed in each season, unit: mm, values: yearly.irrigation}
  yearly_low: {<<: *by_year, unit: mm, values: yearly.low}
  yearly_high: {<<: *by_year, unit: mm, values: yearly.high}
  yearly_rain: {<<: *by_year, unit: mm, values: yearly.rain}
  yearly_observed: {<<: *by_year, values: yearly.observed}
  yearly_same_date: {<<: *by_year, doc: Irrigation consumed up to the day that the last season has reached, unit: mm, values: yearly.same_date}
  yearly_spacecraft: {<<: *by_year, values: "only(first_valid(yearly.spacecraft, 0), yearly.used)"}
  yearly_et_map: {<<: *by_year, doc: Actual ET of each whole season, unit: mm, values: "yearly.et_map * only(1, yearly.is_over)"}

  # Only whole seasons are compared
  whole_et: {unit: mm, expr: "only(yearly_et, is_year_over)"}
  whole_irrigation: {unit: mm, expr: "only(yearly_irrigation, is_year_over)"}
  whole_seasons: {unit: "1", expr: "sum(is_year_over, over=study_year)"}
  is_compared: {unit: "1", expr: "only(1, whole_seasons > 1)"}
  et_anomaly: {doc: Over the field's mean, unit: mm, expr: "is_compared * (whole_et - mean(whole_et, over=study_year, coverage=0))"}
  irrigation_anomaly: {unit: mm, expr: "is_compared * (whole_irrigation - mean(whole_irrigation, over=study_year, coverage=0))"}
  et_trend: {op: statistics.trend, values: whole_et, over: study_year}
  irrigation_trend: {op: statistics.trend, values: whole_irrigation, over: study_year}
  pixel_trend: {op: statistics.trend, values: yearly_et_map, over: study_year}
  pixel_anomaly: {doc: ET of each season over the pixel's mean, unit: mm, expr: "is_compared * (yearly_et_map - mean(yearly_et_map, over=study_year, coverage=0))"}
  steady_area:
    doc: The fields that have every year that any has, so that the mean compares like with like
    unit: ha
    expr: field_area * (count(whole_et, over=study_year) == max(count(whole_et, over=study_year), over=field))
  mean_yearly_et: {doc: Mean ET of those fields, unit: mm, expr: "sum(whole_et * steady_area, over=field, where=steady_area > 0) / sum(steady_area, over=field)"}
  mean_yearly_irrigation: {unit: mm, expr: "sum(whole_irrigation * steady_area, over=field, where=steady_area > 0) / sum(steady_area, over=field)"}
  mean_trend: {op: statistics.trend, values: mean_yearly_et, over: study_year}
  spacecraft_trend: {op: statistics.line, values: "only(yearly_spacecraft, is_year_over)", over: study_year}
  satellite_shift:
    doc: How far any one satellite's share of the images moves from the first year to the last
    unit: "1"
    expr: first_valid(max(abs(spacecraft_trend.slope), over=spacecraft, coverage=0) * (whole_seasons - 1), 0)

labels:
  farming_year: {en: Season, fa: فصل}
  spacecraft: {en: Satellite, fa: ماهواره}
  slope: {en: Sen's slope, fa: شیب سن}
  mm/yr: {en: mm a year, fa: میلی‌متر در سال}
  map.et_yearly: {en: Actual ET of each season, fa: تبخیر-تعرق واقعی هر فصل}
  map.et_anomaly: {en: ET of each season over the mean, fa: اختلاف تبخیر-تعرق هر فصل با میانگین}
  map.et_slope: {en: Trend of the ET, fa: روند تبخیر-تعرق}
  map.et_slope_p: {en: Significance of the trend (p), fa: معنی‌داری روند (p)}

maps:
  et_yearly: {value: yearly_et_map, optional: true}
  et_anomaly: {value: pixel_anomaly, optional: true, colours: change}
  et_slope: {value: pixel_trend.slope, unit: mm/yr, doc: Sen's slope of the season's ET, optional: true}
  et_slope_p: {value: pixel_trend.p, doc: p of the Mann-Kendall test, optional: true}

tables:
  fields_yearly:
    title: {en: Each field in each year, fa: هر قطعه در هر سال}
    about:
      en: Each season of a field stands beside the field's own mean.
      fa: هر فصل هر قطعه با میانگین همان قطعه مقایسه شده است.
    rows: [field, study_year]
    headers: {study_year: year}
    missing: true
    decimals: 0
    columns:
      et_mm: {value: yearly_et, label: actual_et}
      et_anomaly_mm: {value: et_anomaly, label: {en: ET over its mean, fa: اختلاف تبخیر-تعرق با میانگین}, optional: true}
      rain_mm: {value: yearly_rain, label: season_rain, optional: true}
      irrigation_mm: {value: yearly_irrigation, label: irrigation_consumed, optional: true}
      irrigation_low_mm: {value: yearly_low, group: irrigation_band, label: band_from, optional: true}
      irrigation_high_mm: {value: yearly_high, group: irrigation_band, label: band_to, optional: true}
      irrigation_anomaly_mm: {value: irrigation_anomaly, label: {en: Irrigation over its mean, fa: اختلاف آبیاری با میانگین}, optional: true}
      observed_share: {value: yearly_observed, label: observed_share, decimals: 2}
      whole: {value: is_year_over, label: {en: Whole season, fa: فصل کامل}, words: {0: "no", 1: "yes"}}
  fields_trend:
    title: {en: Trend of each field, fa: روند هر قطعه}
    about:
      en: The slope is the usual change from one year to the next. With a p over 0.05 it may be chance.
      fa: شیب، تغییر معمول از یک سال به سال بعد است. اگر p بیش از ۰٫۰۵ باشد، ممکن است تصادفی باشد.
    rows: [field]
    keep: not is_missing(et_trend.slope)
    optional: true
    missing: true
    columns:
      years: {value: et_trend.n, label: {en: Years, fa: شمار سال‌ها}, decimals: 0}
      et_slope_mm: {value: et_trend.slope, unit: mm/yr, group: actual_et, label: slope, decimals: 1}
      et_p: {value: et_trend.p, group: actual_et, label: p}
      irrigation_slope_mm: {value: irrigation_trend.slope, unit: mm/yr, group: irrigation_consumed, label: slope, decimals: 1, optional: true}
      irrigation_p: {value: irrigation_trend.p, group: irrigation_consumed, label: p, optional: true}
      significant: {value: et_trend.p < 0.05, label: {en: Significant at 5%, fa: معنی‌دار در سطح ۵ درصد}, words: {0: "no", 1: "yes"}}
  satellites:
    title: {en: Share of each year's images by satellite, fa: سهم هر ماهواره از تصاویر هر سال}
    quality: true
    rows: [study_year, spacecraft]
    headers: {study_year: year}
    keep: yearly_spacecraft > 0 and whole_seasons > 1
    optional: true
    columns:
      share: {value: yearly_spacecraft, label: {en: Share, fa: سهم}}

sheets:
  fields_yearly: {name: {en: Fields by year, fa: قطعات در هر سال}, totals: []}
  fields_trend: {name: {en: Trends, fa: روندها}}
  satellites: {name: {en: Satellites, fa: ماهواره‌ها}}

chapters:
  field_years:
    order: 40
    title: {en: From year to year, fa: مقایسه سال‌ها}
    show: [figures.years, sheets.fields_yearly, sheets.fields_trend, figures.et_slope, figures.et_anomaly]

findings:
  trend:
    part: conclusion
    if: mean_trend.p < 0.05
    values: &trend {slope: mean_trend.slope, p: mean_trend.p}
    en: "Over {whole_seasons:.0f} seasons, the fields' ET changed by {slope:+.0f} mm a year (p = {p:.2f})."
    fa: "در {whole_seasons:.0f} فصل، تبخیر-تعرق قطعات سالانه {slope:+.0f} میلی‌متر تغییر کرده است (سطح معنی‌داری {p:.2f})."
    headlines: {et_slope_mm: mean_trend.slope}
  no_trend:
    part: conclusion
    if: mean_trend.p >= 0.05
    values: *trend
    en: "{whole_seasons:.0f} seasons settle no trend in the fields' ET: its slope is {slope:+.0f} mm a year, with p = {p:.2f}."
    fa: "{whole_seasons:.0f} فصل برای اثبات روند در تبخیر-تعرق قطعات کافی نیست: شیب آن سالانه {slope:+.0f} میلی‌متر و سطح معنی‌داری {p:.2f} است."
  satellite_shift:
    part: caveat
    if: satellite_shift > 0.3 and not is_missing(mean_trend.slope)
    en: The satellites changed over these years, which could by itself make a trend of a few percent. The table of satellites shows when.
    fa: ماهواره‌ها در این سال‌ها عوض شده‌اند و همین می‌تواند روندی چنددرصدی پدید آورد. زمان این تغییر در جدول ماهواره‌ها آمده است.
  last_season:
    part: caveat
    if: count(is_year_over, over=study_year) > 1
    en: Unless they name a year, the results are those of the last season.
    fa: هر جا سال ذکر نشده، نتایج مربوط به فصل پایانی است.

figures:
  years:
    kind: chart
    optional: wholly
    title: {en: The fields' mean use in each season, fa: میانگین مصرف قطعات در هر فصل}
    x: study_year
    bars: {actual_et: is_compared * mean_yearly_et, irrigation_consumed: is_compared * mean_yearly_irrigation}
    unit: mm
  et_anomaly: {kind: map, optional: true, title: map.et_anomaly, value: pixel_anomaly, zones: fields, colours: change}
  et_slope: {kind: map, optional: true, title: map.et_slope, value: pixel_trend.slope, unit: mm/yr, zones: fields, colours: change}
