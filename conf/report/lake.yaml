# What follows from a lake's monthly evaporation: years, seasons, trend and volume.
include: [formulas/lake/lake_area]

parameters:
  report.lake_volume:
    doc: Unless unset, the lake's area and the volume evaporated are shown
    label: {en: Report the volume, fa: گزارش حجم تبخیر}
    default: ${lake.area.source}
  report.lake_methods:
    doc: Show the chosen method beside DeBruin-Keijman
    label: {en: Report the chosen method, fa: گزارش روش برگزیده}
    default: true

labels:
  breb_1: {en: BREB 1, fa: بیلان انرژی باون ۱}
  breb_2: {en: BREB 2, fa: بیلان انرژی باون ۲}
  priestley_taylor: {en: Priestley-Taylor, fa: پریستلی-تیلور}
  debruin_keijman: {en: DeBruin-Keijman, fa: دبروین-کیجمن}
  penman: {en: Penman, fa: پنمن}
  stephens_stewart: {en: Stephens-Stewart, fa: استفنز-استوارت}
  chosen_method: {en: Chosen method, fa: روش برگزیده}
  evaporation: {en: Evaporation, fa: تبخیر}
  evaporated_volume: {en: Volume evaporated, fa: حجم تبخیر}
  area_of_lake: {en: Lake area, fa: مساحت دریاچه}
  linear_trend: {en: Linear trend, fa: روند خطی}
  by_daily_images: {en: By daily images, fa: با تصاویر روزانه}
  by_composites: {en: By eight-day images, fa: با تصاویر هشت‌روزه}
  mm a-1: {en: mm/year, fa: میلی‌متر در سال}

nodes:
  lake_observed: {doc: Share of the months with a measured water temperature. report/lake_methods replaces it, unit: "1", expr: missing}
  debruin_keijman_monthly: {unit: mm, op: labels.select, values: methods_monthly, dim: method, label: debruin_keijman}
  debruin_keijman_annual: {unit: mm, op: time.aggregate, values: debruin_keijman_monthly, to: year}
  lake_month_grid: {unit: mm, op: arrange.by_year, values: lake_evaporation}
  months_in_year: {op: time.aggregate, values: lake_evaporation, to: year, how: count}
  lake_years: {op: time.calendar, of: lake_annual_evaporation}
  complete_years: {expr: "count(lake_annual_evaporation, over=year)"}
  lake_year_mean: {unit: mm, expr: "mean(lake_annual_evaporation, over=year, coverage=0)"}
  lake_year_most: {unit: mm, expr: "max(lake_annual_evaporation, over=year, coverage=0)"}
  lake_year_least: {unit: mm, expr: "min(lake_annual_evaporation, over=year, coverage=0)"}
  lake_year_of_most:
    expr: min(only(lake_years.year, lake_annual_evaporation == lake_year_most), over=year, coverage=0)
  lake_year_of_least:
    expr: min(only(lake_years.year, lake_annual_evaporation == lake_year_least), over=year, coverage=0)
  lake_year_volume: {unit: hm3, expr: "mean(lake_annual_evaporation_volume, over=year, coverage=0)"}
  lake_line: {op: statistics.line, values: "only(lake_annual_evaporation, complete_years >= 3)", over: year}
  lake_trend: {op: statistics.trend, values: lake_annual_evaporation, over: year}

tables:
  lake_annual:
    title: {en: Yearly evaporation from the lake, fa: تبخیر سالانه از سطح دریاچه}
    about:
      en: This is the depth and the volume that the lake lost to the air in each year.
      fa: جدول زیر ارتفاع و حجم تبخیر سالانه دریاچه را نشان می‌دهد.
    rows: [year]
    keep: months_in_year == 12 or complete_years == 0
    missing: true
    decimals: 0
    columns:
      debruin_keijman_mm: {value: debruin_keijman_annual, label: debruin_keijman, valid: [0, 5000], total: mean}
      evaporation_mm: {value: lake_annual_evaporation, label: chosen_method, valid: [0, 5000], total: mean, when: report.lake_methods}
      area_km2: {value: lake_annual_area, label: area_of_lake, total: mean, when: report.lake_volume}
      volume_mcm: {value: lake_annual_evaporation_volume, label: evaporated_volume, total: mean, when: report.lake_volume}
      months: {value: months_in_year, label: {en: Months with a value, fa: ماه‌های دارای مقدار}}
  lake_monthly:
    title: {en: Monthly evaporation from the lake, fa: تبخیر ماهانه از سطح دریاچه}
    about:
      en: Each month's volume is its depth of evaporation times the lake's area in that month.
      fa: حجم هر ماه برابر ارتفاع تبخیر ضرب در مساحت دریاچه در همان ماه است.
    rows: [month]
    missing: true
    decimals: 0
    columns:
      debruin_keijman_mm: {value: debruin_keijman_monthly, label: debruin_keijman, valid: [0, 1000], total: sum}
      evaporation_mm: {value: lake_evaporation, label: chosen_method, valid: [0, 1000], total: sum, when: report.lake_methods}
      area_km2: {value: lake_area, label: area_of_lake, when: report.lake_volume}
      volume_mcm: {value: lake_evaporation_volume, label: evaporated_volume, total: sum, when: report.lake_volume}
  lake_grid:
    title: {en: Evaporation from the lake by year and month, fa: مقادیر تبخیر ماهانه از سطح دریاچه}
    about:
      en: A row shows the course of one year, and a column one month through the years.
      fa: هر ردیف روند یک سال را نشان می‌دهد و هر ستون یک ماه را در سال‌های مختلف.
    rows: [year, calendar_month]
    columns:
      evaporation_mm: {value: lake_month_grid, label: evaporation, decimals: 0, missing: true, total: sum}
  lake_trend:
    title: {en: Range and trend of the complete years, fa: دامنه و روند سال‌های کامل}
    about:
      en: Two slopes tell how the yearly evaporation changed. A p under 0.05 means that chance is unlikely to explain it.
      fa: دو شیب، تغییر تبخیر سالانه را نشان می‌دهند. اگر p کمتر از ۰٫۰۵ باشد، بعید است که این تغییر تصادفی باشد.
    missing: true
    decimals: 0
    columns:
      years: {value: complete_years, label: {en: Complete years, fa: سال‌های کامل}}
      mean_mm: {value: lake_year_mean, label: Mean}
      most_mm: {value: lake_year_most, label: Highest}
      least_mm: {value: lake_year_least, label: Lowest}
      slope_mm_per_year: {value: lake_line.slope, label: {en: Least-squares slope, fa: شیب خط برازش}, unit: mm a-1, decimals: 1}
      sen_slope_mm_per_year: {value: lake_trend.slope, label: {en: Sen's slope, fa: شیب سن}, unit: mm a-1, decimals: 1}
      mann_kendall_p: {value: lake_trend.p, label: {en: Mann-Kendall p, fa: مقدار p من-کندال}, decimals: 4}

sheets:
  lake_annual:
    name: {en: Years, fa: سالانه}
    blocks:
      - {table: lake_annual, chart: {kind: bar, columns: [debruin_keijman_mm]}}
      - {table: lake_trend}
  lake_grid: {name: {en: Years by months, fa: جدول سال و ماه}, across: calendar_month, totals: [calendar_month]}
  lake_monthly:
    name: {en: Months, fa: ماهانه}
    split: [year]
    title: {en: "Monthly evaporation from the lake, {year}", fa: "تبخیر ماهانه از سطح دریاچه، سال {year}"}

figures:
  lake_annual:
    kind: chart
    title: {en: Yearly evaporation from the lake, fa: تبخیر سالانه از سطح دریاچه}
    bars: {evaporation: lake_annual_evaporation}
    lines: {linear_trend: "only(lake_line.fitted, not is_missing(lake_annual_evaporation))"}
  lake_monthly:
    kind: chart
    title: {en: Monthly evaporation from the lake, fa: تبخیر ماهانه از سطح دریاچه}
    lines: {evaporation: lake_evaporation}
  lake_volume:
    kind: chart
    when: report.lake_volume
    title: {en: Yearly volume evaporated, fa: تبخیر حجمی سالانه}
    bars: {evaporated_volume: lake_annual_evaporation_volume}
    right: {area_of_lake: lake_annual_area}
    right_unit: km2
  lake_area:
    kind: chart
    when: report.lake_volume
    optional: true
    title: {en: Area of the lake by month, fa: سری زمانی ماهانه سطح دریاچه}
    lines: {area_of_lake: lake_area}

chapters: # in the order of Abdoli and others (2019)
  lake_data:
    section: data
    show:
      - sheets.lake_data
      - figures.lake_density
      - figures.lake_density_volume
      - figures.lake_level
      - figures.lake_area
      - figures.lake_extent
      - figures.wind_roses
  lake_pixels:
    order: 10
    title: {en: Evaporation pixel by pixel, fa: تبخیر پیکسلی}
    show: [figures.lake_monthly_maps, figures.lake_temperature_map, figures.lake_map, sheets.lake_pixels]
  lake_months:
    order: 20
    title: {en: Monthly evaporation, fa: تبخیر ماهانه}
    show: [figures.lake_monthly, figures.lake_pan, sheets.lake_scores, sheets.lake_grid]
  lake_years:
    order: 30
    title: {en: Yearly evaporation, fa: تبخیر سالانه}
    show: [figures.lake_annual, figures.lake_methods_annual, figures.lake_temperature, figures.lake_spread, sheets.lake_annual, figures.lake_volume]
  lake_sensitivity:
    order: 40
    title: {en: Sensitivity, fa: تحلیل حساسیت}
    show: [sheets.lake_sensitivity, figures.lake_sensitivity]
  lake_stations:
    order: 50
    title: {en: Choice of the station, fa: انتخاب ایستگاه هواشناسی}
    show: [sheets.lake_weather]
  lake_details: {section: workbook, show: [sheets.lake_monthly, sheets.lake_methods, sheets.lake_pan, sheets.lake_conditions]}

findings:
  lake_mean:
    part: volumes
    observed: lake_observed
    values: {mean: lake_year_mean, years: complete_years}
    en: "The lake evaporated {mean:.0f} mm a year, as the mean of {years:.0f} complete year(s)."
    fa: "میانگین تبخیر دریاچه در {years:.0f} سال کامل، {mean:.0f} میلی‌متر در سال بوده است."
    headlines: {mean_evaporation_mm: lake_year_mean}
  lake_range:
    part: volumes
    if: complete_years > 1
    values: {most: lake_year_most, least: lake_year_least, high: lake_year_of_most, low: lake_year_of_least}
    en: "The most was {most:.0f} mm, in {high:g}, and the least {least:.0f} mm, in {low:g}."
    fa: "بیشترین تبخیر {most:.0f} میلی‌متر در سال {high:g} و کمترین آن {least:.0f} میلی‌متر در سال {low:g} بوده است."
  lake_trend:
    part: volumes
    observed: lake_observed
    if: lake_line.slope < 0
    values: &trend {slope: abs(lake_line.slope), p: lake_trend.p}
    en: "On a linear trend, evaporation fell by {slope:.1f} mm a year (Mann-Kendall p = {p:.2g})."
    fa: "بر پایه روند خطی، تبخیر سالانه {slope:.1f} میلی‌متر در سال کاهش یافته است (مقدار p من-کندال: {p:.2g})."
    headlines: {trend_mm_per_year: lake_line.slope}
  lake_rise:
    part: volumes
    observed: lake_observed
    if: lake_line.slope >= 0
    values: *trend
    en: "On a linear trend, evaporation rose by {slope:.1f} mm a year (Mann-Kendall p = {p:.2g})."
    fa: "بر پایه روند خطی، تبخیر سالانه {slope:.1f} میلی‌متر در سال افزایش یافته است (مقدار p من-کندال: {p:.2g})."
  lake_volume:
    part: volumes
    observed: lake_observed
    when: report.lake_volume
    values: {volume: lake_year_volume}
    en: "The lake lost {volume:.0f} million m³ a year to the air."
    fa: "حجم تبخیر از دریاچه به‌طور میانگین {volume:.0f} میلیون متر مکعب در سال بوده است."
    headlines: {mean_volume_mcm: lake_year_volume}
  lake_withheld:
    part: caveat
    if: months_in_year < 12
    list: year
    en: "No yearly total is given for {year}, for lack of some months."
    fa: "برای سال {year} به دلیل نبود برخی ماه‌ها مجموع سالانه ارائه نشده است."
