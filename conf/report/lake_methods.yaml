# The tables that need a lake's weather: all methods, their scores against the pan, sensitivity, and maps.
include: [lake, lake_figures, formulas/lake/lake_sensitivity]

parameters:
  lake.known_outline: {doc: "The lake's outline if there is one, to check the station's distance", type: path, default: "${lake.path}", if_exists: true}
  lake.map_year:
    doc: If set, this year is also computed pixel by pixel, from daily MODIS temperatures if there are any
    label: {en: Year of the maps, fa: سال نقشه‌ها}
    type: integer
    valid: [2000, 2200]

variants:
  map_year: &map_year {period: {start: "${lake.map_year}-01-01", end: "${lake.map_year}-12-31"}}
  per_pixel: {<<: *map_year, nodes: {water_temperature: pixel_temperature}}

labels:
  quantity: {en: Quantity, fa: مشخصه}
  input: {en: Input, fa: ورودی}
  step: {en: Share of the standard deviation, fa: درصد انحراف معیار}
  step.-10%: {en: "-10%", fa: کاهش ۱۰٪}
  step.-20%: {en: "-20%", fa: کاهش ۲۰٪}
  step.-30%: {en: "-30%", fa: کاهش ۳۰٪}
  step.+10%: {en: "+10%", fa: افزایش ۱۰٪}
  step.+20%: {en: "+20%", fa: افزایش ۲۰٪}
  step.+30%: {en: "+30%", fa: افزایش ۳۰٪}
  air_temperature: {en: Air temperature (°C), fa: دمای متوسط هوا (سلسیوس)}
  air_temperature_max: {en: Highest air temperature (°C), fa: دمای بیشینه (سلسیوس)}
  air_temperature_min: {en: Lowest air temperature (°C), fa: دمای کمینه (سلسیوس)}
  dew_point: {en: Dew point (°C), fa: دمای نقطه شبنم (سلسیوس)}
  relative_humidity: {en: Relative humidity (%), fa: رطوبت نسبی (درصد)}
  wind_speed: {en: Wind (m/s), fa: سرعت باد (متر بر ثانیه)}
  pressure: {en: Air pressure (kPa), fa: فشار هوا (کیلوپاسکال)}
  water_temperature: {en: Water temperature (°C), fa: دمای سطح آب (سلسیوس)}
  sunshine: {en: Sunshine (h), fa: ساعات آفتابی}
  density: {en: Density (kg/m³), fa: چگالی آب (کیلوگرم بر متر مکعب)}
  heat_storage: {en: "Heat stored, G (W/m²)", fa: ذخیره گرمایی G (وات بر متر مربع)}
  pan: {en: Pan, fa: تشتک}
  by_pixel: {en: Pixel by pixel, fa: پیکسلی}
  by_mean: {en: From the mean temperature, fa: با دمای میانگین}

nodes:
  station_area: {switch: lake.known_outline, cases: {given: lake, unset: missing}}
  lake_views: {unit: "1", expr: "count(lake_lst_mean, over=view)"}
  modis_readings: &readings {unit: "1", op: time.aggregate, values: "only(1, lake_views > 0)", to: month, how: count}
  table_readings: {<<: *readings, values: water_temperature_readings}
  modis_observed_months: &months {unit: "1", op: time.repeat, values: modis_readings, over: lake_months}
  table_observed_months: {<<: *months, values: table_readings}
  lake_observed:
    doc: Share of the months with a measured water temperature. Where the air stands for the water, a warning says so instead
    unit: "1"
    switch: lake.temperature.source
    cases:
      table: &table mean(first_valid(table_observed_months, 0) > 0, over=month)
      modis: &modis mean(first_valid(modis_observed_months, 0) > 0, over=month)
      air: missing
      auto:
        switch: lake.temperature.path
        cases: {given: *table, unset: {switch: lake.modis.path, cases: {given: *modis, unset: missing}}}
  month_water_temperature: &month_mean
    {unit: degC, op: time.aggregate, values: water_temperature, to: month, how: mean, coverage: "${lake.coverage}"}
  month_lake_air: {<<: *month_mean, values: lake_air_temperature}
  month_lake_radiation: {<<: *month_mean, unit: W m-2, values: lake_net_radiation}
  month_heat_storage: {<<: *month_mean, unit: W m-2, values: lake_heat_storage}
  month_activity: {<<: *month_mean, unit: "", values: "broadcast(water_activity, lake_days)"}
  month_known_days: {op: time.aggregate, values: lake_daily_evaporation, to: month, how: count}
  month_guarded_days: {op: time.aggregate, values: "only(1, bowen_is_guarded)", to: month, how: count}
  guarded_days: {expr: "sum(month_guarded_days, over=month)"}
  pan_month_scores: {op: statistics.scores, values: methods_monthly, observed: pan_monthly, over: month}
  pan_year_scores: {op: statistics.scores, values: methods_annual, observed: pan_annual, over: year}
  pan_rank: {op: labels.rank, values: pan_month_scores.rmse, over: method, highest_first: false}
  largest_sensitivity: {expr: "max(abs(lake_sensitivity), over=step)"}
  sensitivity_rank: {op: labels.rank, values: "only(largest_sensitivity, is_measured_input)", over: input}
  pixel_evaporation: {doc: Evaporation in each month, unit: mm, expr: "only(lake_evaporation@per_pixel, lake_water@map_year)", store: true}
  pixel_annual_evaporation: {doc: Evaporation in the year from the pixels that stayed wet, unit: mm, op: time.aggregate, values: pixel_evaporation, to: year}
  pixel_always_wet: {unit: "1", expr: "min(lake_water@map_year, over=month)"}
  pixel_mean_temperature: {op: time.aggregate, values: pixel_temperature, to: year, how: mean, coverage: "${lake.coverage}"}
  pixel_summary: {op: zonal.summary, values: pixel_evaporation, zones: lake, weight: lake_water@map_year}
  pixel_mean_evaporation: {unit: mm, op: time.repeat, values: pixel_summary.mean, over: lake_months@map_year}
  pixel_valid_share: {op: time.repeat, values: pixel_summary.valid_share, over: lake_months@map_year}

tables:
  lake_methods_annual:
    title: {en: Yearly evaporation by each method, fa: تبخیر سالانه به تفکیک روش}
    about:
      en: The spread among the methods shows how much the yearly total depends on the choice of one.
      fa: اختلاف روش‌ها نشان می‌دهد که تبخیر سالانه تا چه حد به انتخاب روش وابسته است.
    rows: [year, method]
    missing: true
    columns:
      evaporation_mm: {value: methods_annual, label: evaporation, decimals: 0}
      months: {value: months_in_year, label: {en: Months with a value, fa: ماه‌های دارای مقدار}, decimals: 0}
  lake_methods_monthly:
    title: {en: Monthly evaporation by each method, fa: تبخیر ماهانه به تفکیک روش}
    about:
      en: The methods are compared here month by month.
      fa: روش‌ها در اینجا ماه‌به‌ماه مقایسه شده‌اند.
    rows: [month, method]
    columns:
      evaporation_mm: {value: methods_monthly, label: evaporation, decimals: 0, missing: true}
  lake_pan:
    title: {en: Monthly evaporation by the pan, fa: تبخیر ماهانه از روی تشتک}
    about:
      en: These are the pan's figures, against which the methods are scored.
      fa: روش‌ها با این ارقام تشتک سنجیده شده‌اند.
    when: lake.pan.path
    columns:
      pan_mm: {value: pan_monthly, label: pan, decimals: 0, missing: true}
  lake_scores_monthly:
    title: {en: Monthly evaporation against the pan, fa: شاخص‌های آماری تبخیر ماهانه در مقایسه با تشتک}
    about:
      en: The method with the lowest RMSE follows the pan's months best.
      fa: روشی که کمترین RMSE را دارد به ارقام ماهانه تشتک نزدیک‌تر است.
    when: lake.pan.path
    missing: true
    columns:
      r: {value: pan_month_scores.r, label: {en: Correlation, fa: ضریب همبستگی}}
      r2: {value: pan_month_scores.r2, label: R²}
      rmse_mm: {value: pan_month_scores.rmse, label: RMSE, unit: mm, decimals: 0}
      cv_rmse: {value: pan_month_scores.cv_rmse, label: CV(RMSE)}
      mae_mm: {value: pan_month_scores.mae, label: MAE, unit: mm, decimals: 0}
      nse: {value: pan_month_scores.nse, label: NSE, decimals: 3}
      months: {value: pan_month_scores.n, label: {en: Months, fa: شمار ماه‌ها}, decimals: 0}
  lake_scores_annual:
    title: {en: Yearly evaporation against the pan, fa: شاخص‌های آماری تبخیر سالانه در مقایسه با تشتک}
    about:
      en: The same scores are given for whole years.
      fa: همان شاخص‌ها برای سال‌های کامل آمده است.
    when: lake.pan.path
    missing: true
    columns:
      r: {value: pan_year_scores.r, label: {en: Correlation, fa: ضریب همبستگی}}
      r2: {value: pan_year_scores.r2, label: R²}
      rmse_mm: {value: pan_year_scores.rmse, label: RMSE, unit: mm, decimals: 0}
      cv_rmse: {value: pan_year_scores.cv_rmse, label: CV(RMSE)}
      mae_mm: {value: pan_year_scores.mae, label: MAE, unit: mm, decimals: 0}
      nse: {value: pan_year_scores.nse, label: NSE, decimals: 3}
      years: {value: pan_year_scores.n, label: {en: Years, fa: شمار سال‌ها}, decimals: 0}
  lake_sensitivity:
    title: {en: Change of evaporation when one input is shifted, fa: تغییر تبخیر در برابر تغییر هر ورودی}
    about:
      en: Each input is shifted alone. The one that moves the result most needs the best measurement.
      fa: هر ورودی به‌تنهایی تغییر داده شده است. ورودی‌ای که نتیجه را بیشتر تغییر می‌دهد باید دقیق‌تر اندازه‌گیری شود.
    rows: [input, step]
    missing: true
    columns:
      shift: {value: input_shift, label: {en: Shift, fa: اندازه تغییر}}
      change_percent: {value: lake_sensitivity, label: {en: Change, fa: تغییر تبخیر}}
  lake_deviations:
    title: {en: Standard deviation of the inputs, fa: انحراف معیار پارامترهای ورودی}
    about:
      en: These set the size of each input's shift.
      fa: اندازه تغییر هر ورودی بر پایه این مقادیر است.
    columns:
      standard_deviation: {value: input_deviation, label: {en: Standard deviation, fa: انحراف معیار}, missing: true}
  lake_conditions:
    title: {en: The lake month by month, fa: وضعیت ماهانه دریاچه}
    quality: true
    rows: [month]
    missing: true
    decimals: 1
    columns:
      water_temperature_c: {value: month_water_temperature, label: {en: Water temperature, fa: دمای سطح آب}}
      air_temperature_c: {value: month_lake_air, label: {en: Air temperature, fa: دمای هوا}}
      net_radiation_w_m2: {value: month_lake_radiation, label: {en: Net radiation, fa: تابش خالص}}
      heat_storage_w_m2: {value: month_heat_storage, label: {en: Heat stored, fa: ذخیره گرمایی}}
      density_kg_m3: {value: lake_monthly_density, label: {en: Density, fa: چگالی}, decimals: 0}
      activity: {value: month_activity, label: {en: Water activity, fa: ضریب فعالیت آب}, decimals: 2}
      days: {value: month_known_days, label: {en: Days with a value, fa: روزهای دارای مقدار}, decimals: 0}
      guarded_days: {value: month_guarded_days, label: {en: Days with the Bowen ratio replaced, fa: روزهای جایگزینی نسبت باون}, decimals: 0}
  lake_lines:
    title: {en: From the station on land to the lake, fa: روابط میان ایستگاه خشکی و دریاچه}
    about:
      en: These lines turn the weather on land into that over the lake.
      fa: این رابطه‌های خطی، هواشناسی خشکی را به هواشناسی روی دریاچه تبدیل می‌کنند.
    missing: true
    decimals: 3
    columns:
      slope: {value: lake_lines.slope, label: {en: Slope, fa: شیب}}
      intercept: {value: lake_lines.intercept, label: {en: Intercept, fa: عرض از مبدأ}}
      rmse: {value: lake_lines.rmse, label: {en: RMSE before correction, fa: RMSE پیش از تصحیح}, decimals: 2}
      r2: {value: lake_lines.r2, label: R²}
  lake_stations:
    title: {en: Stations against the weather on the lake, fa: مقایسه ایستگاه‌ها با ایستگاه داخل دریاچه}
    about:
      en: The station of the first rank stands best for the lake.
      fa: ایستگاه رتبه نخست بهترین نماینده دریاچه است.
    when: lake.candidates.path
    rows: [quantity, station]
    missing: true
    columns:
      rmse: {value: candidate_scores.rmse, label: RMSE}
      r2: {value: candidate_scores.r2, label: R², decimals: 3}
      days: {value: candidate_scores.n, label: {en: Shared days, fa: روزهای مشترک}, decimals: 0}
      rank_by_rmse: {value: candidate_rank, label: {en: Rank by RMSE, fa: رتبه RMSE}, decimals: 0}
      rank_by_r2: {value: candidate_fit_rank, label: {en: Rank by R², fa: رتبه R²}, decimals: 0}
  lake_pixels:
    title: {en: Evaporation pixel by pixel and from the mean temperature, fa: تبخیر پیکسلی و تبخیر با دمای میانگین}
    about:
      en: The two columns show what is lost by taking one temperature for the whole lake.
      fa: مقایسه دو ستون، خطای به کار بردن یک دما برای کل دریاچه را نشان می‌دهد.
    when: lake.map_year
    missing: true
    decimals: 1
    columns:
      per_pixel_mm: {value: pixel_mean_evaporation, label: by_pixel, total: sum}
      lake_mean_mm: {value: lake_evaporation@map_year, label: by_mean, unit: mm, total: sum}
      mapped_percent: {value: 100 * pixel_valid_share, label: {en: Water with a value, fa: سهم پهنه آبی دارای مقدار}, unit: "%", decimals: 0}

sheets:
  lake_methods:
    name: {en: Methods, fa: روش‌ها}
    blocks:
      - {table: lake_methods_annual, across: method, columns: [evaporation_mm]}
      - {table: lake_methods_monthly, across: method}
  lake_scores:
    name: {en: Pan, fa: تشتک}
    blocks: [{table: lake_scores_monthly}, {table: lake_scores_annual}]
  lake_pan: {name: {en: Pan by month, fa: تبخیر ماهانه تشتک}}
  lake_sensitivity:
    name: {en: Sensitivity, fa: حساسیت}
    blocks: [{table: lake_deviations}, {table: lake_sensitivity, across: step, columns: [change_percent]}]
  lake_weather:
    name: {en: Stations, fa: ایستگاه‌ها}
    blocks: [{table: lake_lines}, {table: lake_stations, split: [quantity], title: "{quantity}"}]
  lake_conditions: {name: {en: Conditions, fa: وضعیت دریاچه}}
  lake_pixels: {name: {en: Pixels, fa: پیکسلی}}

maps:
  lake_evaporation_monthly: {value: pixel_evaporation, when: lake.map_year}
  lake_evaporation_annual: {value: pixel_annual_evaporation, when: lake.map_year}
  water_temperature_annual: {value: pixel_mean_temperature@map_year, unit: degC, doc: Mean water temperature of the year, when: lake.map_year}

figures:
  lake_monthly:
    kind: chart
    title: {en: Monthly evaporation by each method, fa: تبخیر ماهانه به تفکیک روش}
    lines: {evaporation: methods_monthly}
    points: {pan: pan_monthly}
  lake_pan:
    kind: scatter
    when: lake.pan.path
    title: {en: Monthly evaporation against the pan, fa: تبخیر ماهانه در برابر تشتک}
    x: {pan: pan_monthly}
    y: {evaporation: methods_monthly}
    panels: method
  lake_sensitivity:
    kind: sensitivity
    title: {en: Sensitivity of the evaporation, fa: تحلیل حساسیت تبخیر}
    value: lake_sensitivity
  lake_map:
    kind: map
    when: lake.map_year
    title: {en: Yearly evaporation from the lake, fa: نقشه تبخیر سالانه از سطح دریاچه}
    value: pixel_annual_evaporation
    outline: lake
    dry: not pixel_always_wet
  lake_monthly_maps:
    kind: map
    when: lake.map_year
    title: {en: Evaporation from the lake by month, fa: نقشه تبخیر ماهانه از سطح دریاچه}
    value: pixel_evaporation
    outline: lake
    dry: not (lake_water@map_year)
  lake_temperature_map:
    kind: map
    when: lake.map_year
    title: {en: Mean temperature of the water in the year, fa: نقشه میانگین سالانه دمای سطح آب}
    value: pixel_mean_temperature@map_year
    unit: degC
    colours: heat
    scale_on: pixel_always_wet
    outline: lake
    dry: is_missing(pixel_mean_temperature@map_year) and not pixel_always_wet

findings:
  lake_nearest_method:
    part: certainty
    when: lake.pan.path
    if: pan_rank == 1
    values: {rmse: pan_month_scores.rmse}
    en: "{method} is nearest to the pan, with an RMSE of {rmse:.0f} mm a month."
    fa: "روش {method} با RMSE برابر {rmse:.0f} میلی‌متر در ماه به تشتک نزدیک‌تر است."
  lake_most_sensitive:
    if: sensitivity_rank == 1 and largest_sensitivity > 0
    values: {change: largest_sensitivity}
    en: "The most sensitive input is {input}: 30% of its standard deviation moves evaporation by up to {change:.1f}%."
    fa: "حساس‌ترین ورودی {input} است: تغییری به اندازه ۳۰ درصد انحراف معیار آن، تبخیر را تا {change:.1f} درصد جابه‌جا می‌کند."
  lake_guard:
    table: lake_methods_monthly
    if: guarded_days > 0
    en: "On {guarded_days:.0f} days the Bowen ratio was near or beyond −1, and was replaced by the one that DeBruin-Keijman implies."
    fa: "در {guarded_days:.0f} روز نسبت باون نزدیک منفی یک یا فراتر از آن بود و با نسبت متناظر با روش دبروین-کیجمن جایگزین شد."
  lake_short_months:
    table: lake_monthly
    column: evaporation_mm
    if: month_known_days < lake_months and not is_missing(lake_evaporation)
    list: month
    en: Some days have no value, and count as the mean of the month's other days.
    fa: برخی روزها مقدار ندارند و برابر میانگین روزهای دیگر ماه گرفته شده‌اند.
