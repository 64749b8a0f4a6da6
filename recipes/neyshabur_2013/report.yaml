labels:
  land_use: {en: Land use, fa: کاربری اراضی}
  actual_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  precipitation: {en: Precipitation, fa: بارش}
  grass_reference: {en: Grass reference ET, fa: تبخیر-تعرق مرجع چمن}
  air_temperature: {en: Air temperature, fa: دمای هوا}
  wet_surplus: {en: Wet-season surplus, fa: مازاد فصل تر}
  dry_draw: {en: Dry-season draw, fa: برداشت فصل خشک}
  this_run: {en: This run, fa: این اجرا}
  by_evaporative_fraction: {en: "EF × ETr, as in the paper", fa: "کسر تبخیر × ETr، مانند مقاله"}
  by_reference_fraction: {en: "Daily ET, scaled by ETr", fa: "تبخیر-تعرق روزانه، مقیاس‌شده با ETr"}
  two_scalings: {en: Actual ET by two scalings, fa: تبخیر-تعرق واقعی با دو روش مقیاس‌دهی}

nodes:
  month_observed: {unit: "1", expr: "first_valid(month_summary.observed.mean * month_summary.observed.valid_share, 0)"}
  year_observed: {unit: "1", op: time.aggregate, values: month_observed, to: jalali_water_year, how: mean, of: listed}
  period_observed: {unit: "1", op: labels.reduce, values: month_observed, over: jalali_month, how: mean}

maps:
  et_monthly: et_monthly
  et_total: et_total
  et_source: et_source

tables:
  daily_et:
    title: {en: Daily results at the scale of the basin, fa: نتایج روزانه در مقیاس حوضه آبریز}
    rows: [overpass]
    keep: runs.used
    columns:
      date: {value: runs.date, label: {en: Date of the image, fa: تاریخ تصویر}}
      et_mm: {value: basin_et_daily, label: actual_et, valid: [0, 20], missing: true}
      clear_percent: {value: 100 * day_summary.valid_share, label: {en: Clear part of the basin, fa: بخش بدون ابر حوضه}, unit: "%", decimals: 0, spread: false}
      sebal_et_mm: {value: basin_et_daily@sebal, label: SEBAL, valid: [0, 20], missing: true, when: compare.sebal}
      eto_mm: {value: runs_eto, label: grass_reference}
  monthly_et:
    title: {en: ET and rain by month, fa: تبخیر-تعرق و بارش ماهانه}
    rows: [jalali_month]
    missing: true
    decimals: 1
    columns:
      et_mm: &et {value: basin_et, label: actual_et, total: sum, valid: [0, 5000]}
      rain_mm: &rain {value: basin_rain, label: precipitation, total: sum}
      surplus_mm: &surplus {value: wet_surplus, label: wet_surplus, total: sum}
      draw_mm: &draw {value: dry_draw, label: dry_draw, total: sum}
      eto_mm: &eto {value: basin_eto, label: grass_reference, total: sum}
      air_temperature_c: {value: basin_temperature, label: air_temperature}
      images: {value: overpass_count, label: {en: Images, fa: شمار تصویر}, decimals: 0, total: sum}
      observed_percent: {value: 100 * month_summary.observed.mean, label: {en: Seen in this month, fa: مشاهده‌شده در همین ماه}, unit: "%", decimals: 0, spread: false}
    checks: [{that: abs(rain_mm - et_mm - surplus_mm + draw_mm) < 0.001, otherwise: Surplus and draw do not add up to rain less ET.}]
  seasonal_et:
    title: {en: ET and rain by season, fa: تبخیر-تعرق و بارش فصلی}
    rows: [jalali_season]
    keep: not is_missing(season_et)
    optional: true
    missing: true
    decimals: 1
    columns:
      et_mm: {<<: *et, value: season_et}
      rain_mm: {<<: *rain, value: season_rain}
      surplus_mm: {<<: *surplus, value: season_surplus}
      draw_mm: {<<: *draw, value: season_draw}
      eto_mm: {<<: *eto, value: season_eto}
  annual_et:
    title: {en: ET and rain of the water year, fa: تبخیر-تعرق و بارش سال آبی}
    rows: [jalali_water_year]
    keep: not is_missing(year_et)
    optional: true
    missing: true
    decimals: 1
    columns:
      et_mm: {value: year_et, label: actual_et}
      rain_mm: {value: year_rain, label: precipitation}
      surplus_mm: {value: year_surplus, label: wet_surplus}
      draw_mm: {value: year_draw, label: dry_draw}
      eto_mm: {value: year_eto, label: grass_reference}
      et_mcm: {value: year_et * basin_area / 1000, label: actual_et, unit: hm3}
      surplus_mcm: {value: year_surplus * basin_area / 1000, label: wet_surplus, unit: hm3}
      draw_mcm: {value: year_draw * basin_area / 1000, label: dry_draw, unit: hm3}
      net_draw_mcm:
        {value: (year_draw - year_surplus) * basin_area / 1000, label: {en: Draw less surplus, fa: برداشت منهای مازاد}, unit: hm3, excess: true}
  comparison:
    title: {en: Monthly ET by several methods, fa: مقایسه تبخیر-تعرق ماهانه روش‌ها}
    rows: [jalali_month]
    missing: true
    decimals: 1
    columns:
      et_mm: {<<: *et, label: this_run}
      sebal_et_mm: {value: sebal_et, label: SEBAL, total: sum, when: compare.sebal}
      swat_et_mm: {value: swat_et, label: SWAT, total: sum, when: swat.path}
      eto_mm: *eto
      evaporative_scaling_mm: {value: evaporative_et, label: by_evaporative_fraction, group: two_scalings, total: sum}
      reference_scaling_mm: {value: reference_scaled_et, label: by_reference_fraction, group: two_scalings, total: sum}
  land_use_et:
    title: {en: ET of the whole period by land use, fa: تبخیر-تعرق کل دوره به تفکیک کاربری اراضی}
    when: land_use.path
    rows: [land_use]
    keep: land_use_area > 0
    missing: true
    decimals: 0
    columns:
      area_km2: {value: land_use_area, label: {en: Area, fa: مساحت}, total: sum}
      et_mm: {value: land_use_et, label: actual_et, valid: [0, 50000]}
      et_mcm: {value: land_use_et * land_use_area / 1000, label: actual_et, unit: hm3, decimals: 1, total: sum}

sheets:
  daily_et: {name: {en: Days, fa: روزانه}}
  monthly_et: {name: {en: Months, fa: ماهانه}, chart: {kind: bar, columns: [et_mm, rain_mm]}}
  longer:
    name: {en: Seasons and year, fa: فصلی و سالانه}
    blocks: [{table: seasonal_et}, {table: annual_et, totals: []}]
  land_use_et: {name: {en: Land use, fa: کاربری اراضی}}
  comparison: {name: {en: Comparison, fa: مقایسه}, chart: {kind: line, columns: [et_mm, eto_mm]}}

findings:
  year:
    observed: year_observed
    en: "In {jalali_water_year}, the basin's ET was {year_et:.0f} mm, against {year_rain:.0f} mm of rain."
    fa: "در سال آبی {jalali_water_year}، تبخیر-تعرق حوضه {year_et:.0f} و بارش {year_rain:.0f} میلی‌متر بود."
    headlines: {et_mm: year_et, rain_mm: year_rain, months_with_et: months_with_et}
  draw:
    observed: year_observed
    values: {surplus: year_surplus * basin_area / 1000, draw: year_draw * basin_area / 1000}
    en: "In {jalali_water_year}, wet months left a surplus of {surplus:,.0f} million m³, and dry months drew {draw:,.0f} million m³ from groundwater and other stores."
    fa: "در سال آبی {jalali_water_year}، مازاد ماه‌های تر {surplus:,.0f} میلیون متر مکعب و برداشت ماه‌های خشک از آب زیرزمینی و دیگر ذخایر {draw:,.0f} میلیون متر مکعب بود."
    headlines: {surplus_mm: year_surplus, draw_mm: year_draw}
  scaling:
    observed: period_observed
    en: "Over the whole period, the paper's scaling from days to months (EF × ETr) gives {period_evaporative_et:.0f} mm. Scaling the daily ET by ETr gives {period_reference_scaled_et:.0f} mm."
    fa: "در کل دوره، روش مقاله برای تبدیل روز به ماه (کسر تبخیر × ETr) {period_evaporative_et:.0f} میلی‌متر و مقیاس‌دهی تبخیر-تعرق روزانه با ETr، {period_reference_scaled_et:.0f} میلی‌متر می‌دهد."
    headlines: {evaporative_scaling_mm: period_evaporative_et, reference_scaling_mm: period_reference_scaled_et}
  sebal:
    observed: period_observed
    when: compare.sebal
    en: "SEBAL gives {period_sebal_et:.0f} mm, against {period_et:.0f} mm here. The months differ from it by {against_sebal.rmse:.1f} mm (RMSE)."
    fa: "SEBAL در برابر {period_et:.0f} میلی‌متر این اجرا، {period_sebal_et:.0f} میلی‌متر می‌دهد. اختلاف ماهانه با آن (RMSE) {against_sebal.rmse:.1f} میلی‌متر است."
    headlines: {sebal_et_mm: period_sebal_et}
  swat:
    observed: period_observed
    when: swat.path
    en: "The SWAT series gives {period_swat_et:.0f} mm, against {period_et:.0f} mm here. The months differ from it by {against_swat.rmse:.1f} mm (RMSE)."
    fa: "سری SWAT در برابر {period_et:.0f} میلی‌متر این اجرا، {period_swat_et:.0f} میلی‌متر می‌دهد. اختلاف ماهانه با آن (RMSE) {against_swat.rmse:.1f} میلی‌متر است."
    headlines: {swat_et_mm: period_swat_et}
  imageless_months:
    table: monthly_et
    column: et_mm
    if: overpass_count == 0
    list: jalali_month
    en: "There is no image in {jalali_month}. Their ET is carried over from other months."
    fa: "در {jalali_month} تصویری نیست. تبخیر-تعرق این ماه‌ها از ماه‌های دیگر برآورد شده است."

figures:
  et_total: {kind: map, title: {en: Actual ET of the whole period, fa: تبخیر-تعرق واقعی کل دوره}, value: et_total, outline: study_area}
  et_monthly: {kind: map, title: {en: Actual ET by month, fa: تبخیر-تعرق واقعی ماهانه}, value: et_monthly, outline: study_area}
  rain_and_et:
    kind: chart
    title: {en: "Rain and ET: surplus and draw", fa: "بارش و تبخیر-تعرق: مازاد و برداشت"}
    bars: [wet_surplus, dry_draw]
    lines: {precipitation: basin_rain, actual_et: basin_et}
  comparison:
    kind: chart
    title: {en: Monthly ET by several methods, fa: مقایسه تبخیر-تعرق ماهانه روش‌ها}
    bars: {this_run: basin_et, SEBAL: compared_sebal_et, SWAT: swat_et}
    lines: {grass_reference: basin_eto}
  daily_comparison:
    kind: scatter
    title: {en: Daily ET against SEBAL, fa: تبخیر-تعرق روزانه در برابر SEBAL}
    when: compare.sebal
    x: {SEBAL: basin_et_daily@sebal}
    y: {this_run: basin_et_daily}
