include: [report/overpass_figures]

labels:
  land_use: {en: Land use, fa: کاربری اراضی}
  actual_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  precipitation: {en: Precipitation, fa: بارش}
  grass_reference: {en: Grass reference ET, fa: تبخیر-تعرق مرجع چمن}
  air_temperature: {en: Air temperature, fa: دمای هوا}
  wet_surplus: {en: Wet-season surplus, fa: مازاد فصل تر}
  dry_draw: {en: Dry-season draw, fa: برداشت فصل خشک}
  sebs: {en: SEBS, fa: SEBS}
  sebal: {en: SEBAL, fa: SEBAL}
  metric: {en: METRIC, fa: METRIC}
  ensemble: {en: The ensemble, fa: میانگین مدل‌ها}
  image_date: {en: Date of the image, fa: تاریخ تصویر}
  ozone: {en: Ozone, fa: غلظت ازون}
  cm atm: {fa: سانتی‌متر اتمسفر}
  net_radiation: {en: Net radiation, fa: تابش خالص}
  soil_heat_flux: {en: Soil heat flux, fa: شار گرمای خاک}
  sensible_heat: {en: Sensible heat, fa: شار گرمای محسوس}
  latent_heat: {en: Latent heat, fa: شار گرمای نهان}
  by_evaporative_fraction: {en: "EF × ETr, as in the paper", fa: "کسر تبخیر × ETr، مانند مقاله"}
  by_reference_fraction: {en: "Daily ET, scaled by ETr", fa: "تبخیر-تعرق روزانه، مقیاس‌شده با ETr"}
  two_scalings: {en: Actual ET by two scalings, fa: تبخیر-تعرق واقعی با دو روش مقیاس‌دهی}

colours: {SEBAL: purple, SWAT: yellow, net_radiation: black, soil_heat_flux: brown, sensible_heat: red, latent_heat: green, ozone: grey, basin_et_daily: green, year_et: green}

nodes:
  month_observed: {unit: "1", expr: "first_valid(month_summary.observed.mean * month_summary.observed.valid_share, 0)"}
  year_observed: {unit: "1", op: time.aggregate, values: month_observed, to: jalali_water_year, how: mean, of: listed}
  period_observed: {unit: "1", expr: "mean(month_observed, over=jalali_month)"}
  named_period_et: {unit: mm, op: arrange.labelled, values: period_et, dim: own_model, label: "${model}"}
  lacks_anchors: {unit: "1", switch: model, cases: {given: 0, sebs: 1, consensus: 1, ptjpl: 1, ssebop: 1, sims: 1}}
  daily_halves: {op: arrange.halves, values: {date: runs.date, et: basin_et_daily}, where: runs.used}

  # For the figures
  shown_relief: {unit: m, switch: dem.path, cases: {given: elevation, unset: missing}}
  shown_ozone:
    unit: cm atm
    switch: sensor
    cases:
      given: missing
      modis_swath: {switch: atmosphere.path, cases: {unset: missing, given: {op: time.repeat, values: atmosphere_table.ozone, over: imaged_days}}}
  overpass_extra:
    switch: model
    cases:
      given: {op: labels.bundle, values: {}}
      sebs:
        op: pixels.means
        where: basin_share >= 0.5
        values: {net: net_radiation, soil: soil_heat_flux, sensible: sensible_heat, latent: latent_heat}
  overpass_fluxes: {op: labels.stack, dim: flux, values: {net_radiation: runs.extra.net, soil_heat_flux: runs.extra.soil, sensible_heat: runs.extra.sensible, latent_heat: runs.extra.latent}}
  day_fluxes:
    doc: Means over the clear part of the basin, at the overpass
    unit: W m-2
    switch: model
    cases: {given: missing, sebs: {op: overpasses.mean, values: overpass_fluxes, dates: runs.date, over: imaged_days}}
  month_clearness: {unit: "1", op: time.aggregate, values: imaged_day_clearness, to: jalali_month, how: max, coverage: 0}
  day_month_clearness: {unit: "1", op: time.repeat, values: month_clearness, over: imaged_days}
  clearest_days: {doc: The clearest day of each month, op: labels.where, values: imaged_days, condition: imaged_day_clearness == day_month_clearness}
  clearest_day_et: {unit: mm, op: overpasses.mean, values: runs.et, dates: runs.date, over: clearest_days}
  season_temperature: {unit: degC, op: time.aggregate, values: basin_temperature, to: jalali_season, how: mean}
  year_sebal_et: &year {unit: mm, op: time.aggregate, values: compared_sebal_et, to: jalali_water_year}
  year_swat_et: {<<: *year, values: swat_et}
  land_use_pixels:
    switch: land_use.codes
    cases: {given: land_use_map == land_use_codes, unset: missing}
  land_use_polygons:
    switch: land_use.codes
    cases: {given: missing, unset: land_use_zones}

maps:
  et_monthly: et_monthly
  et_total: et_total
  et_source: {value: et_source, classes: {1: source_observed, 2: source_in_time, 3: source_in_space, 4: source_substituted}}

tables:
  daily_et:
    title: {en: Daily results at the scale of the basin, fa: نتایج روزانه در مقیاس حوضه آبریز}
    about:
      en: This is the basin's mean ET on each day that has an image.
      fa: میانگین تبخیر-تعرق حوضه در هر روز دارای تصویر در زیر آمده است.
    rows: [overpass]
    keep: runs.used
    columns:
      date: {value: runs.date, label: image_date}
      et_mm: {value: basin_et_daily, label: actual_et, valid: [0, 20], missing: true}
      clear_percent: {value: 100 * day_summary.valid_share, label: {en: Clear part of the basin, fa: بخش بدون ابر حوضه}, unit: "%", decimals: 0, spread: false}
      sebal_et_mm: {value: basin_et_daily@sebal, label: SEBAL, valid: [0, 20], missing: true, when: compare.sebal}
      eto_mm: {value: runs_eto, label: grass_reference}
  daily_et_halves:
    title: {en: Daily ET of the basin at a glance, fa: نتایج روزانه تبخیر-تعرق در یک نگاه در مقیاس حوضه}
    about:
      en: The same days are listed here side by side.
      fa: همان روزها در اینجا کنار هم آمده‌اند.
    rows: [line]
    missing: true
    columns:
      first_date: {value: daily_halves.first.date, label: image_date}
      first_et_mm: {value: daily_halves.first.et, label: actual_et, unit: mm}
      second_date: {value: daily_halves.second.date, label: image_date}
      second_et_mm: {value: daily_halves.second.et, label: actual_et, unit: mm}
  monthly_et:
    title: {en: ET and rain by month, fa: تبخیر-تعرق و بارش ماهانه}
    about:
      en: Rain above the ET is a surplus. ET above the rain is a draw on the soil and the aquifer.
      fa: بارش بیش از تبخیر-تعرق مازاد است. تبخیر-تعرق بیش از بارش، برداشت از خاک و آبخوان است.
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
      observed_percent: {value: 100 * month_summary.observed.mean, label: {en: Seen in this month, fa: پوشش تصاویر همین ماه}, unit: "%", decimals: 0, spread: false}
    checks: [{that: abs(rain_mm - et_mm - surplus_mm + draw_mm) < 0.001, otherwise: Surplus and draw do not add up to rain less ET.}]
  seasonal_et:
    title: {en: ET and rain by season, fa: تبخیر-تعرق و بارش فصلی}
    about:
      en: The months are summed here by season.
      fa: ماه‌ها در اینجا به تفکیک فصل جمع زده شده‌اند.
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
    about:
      en: The year's draw less its surplus is what the basin lost.
      fa: برداشت سالانه منهای مازاد آن، آبی است که حوضه از دست داده است.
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
    about:
      en: The spread among the methods shows how sure each month's ET is.
      fa: اختلاف روش‌ها میزان اطمینان تبخیر-تعرق هر ماه را نشان می‌دهد.
    rows: [jalali_month]
    missing: true
    decimals: 1
    columns:
      et_mm: {<<: *et, label: "${model}"}
      sebal_et_mm: {value: sebal_et, label: SEBAL, total: sum, when: compare.sebal}
      swat_et_mm: {value: swat_et, label: SWAT, total: sum, when: swat.path}
      eto_mm: *eto
      evaporative_scaling_mm: {value: evaporative_et, label: by_evaporative_fraction, group: two_scalings, total: sum}
      reference_scaling_mm: {value: reference_scaled_et, label: by_reference_fraction, group: two_scalings, total: sum}
  land_use_et:
    title: {en: ET of the whole period by land use, fa: تبخیر-تعرق کل دوره به تفکیک کاربری اراضی}
    about:
      en: This shows which kinds of land use the basin's water.
      fa: جدول زیر نشان می‌دهد که آب حوضه در کدام کاربری‌ها مصرف می‌شود.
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
  daily_et_halves: {name: {en: Days at a glance, fa: روزانه در یک نگاه}}
  daily_et: {name: {en: Days, fa: روزانه}}
  monthly_et: {name: {en: Months, fa: ماهانه}, chart: {kind: bar, columns: [et_mm, rain_mm]}}
  longer:
    name: {en: Seasons and year, fa: فصلی و سالانه}
    blocks: [{table: seasonal_et}, {table: annual_et, totals: []}]
  land_use_et: {name: {en: Land use, fa: کاربری اراضی}}
  comparison: {name: {en: Comparison, fa: مقایسه}, chart: {kind: line, columns: [et_mm, eto_mm]}}

findings:
  year:
    part: volumes
    observed: year_observed
    en: "In {jalali_water_year}, the basin's ET was {year_et:.0f} mm, against {year_rain:.0f} mm of rain."
    fa: "در سال آبی {jalali_water_year}، تبخیر-تعرق حوضه {year_et:.0f} و بارش {year_rain:.0f} میلی‌متر بود."
    headlines: {et_mm: year_et, rain_mm: year_rain, months_with_et: months_with_et}
  draw:
    part: volumes
    observed: year_observed
    values: {surplus: year_surplus * basin_area / 1000, draw: year_draw * basin_area / 1000}
    en: "In {jalali_water_year}, wet months left a surplus of {surplus:,.0f} million m³, and dry months drew {draw:,.0f} million m³ from groundwater and other stores."
    fa: "در سال آبی {jalali_water_year}، مازاد ماه‌های تر {surplus:,.0f} میلیون متر مکعب و برداشت ماه‌های خشک از آب زیرزمینی و دیگر ذخایر {draw:,.0f} میلیون متر مکعب بود."
    headlines: {surplus_mm: year_surplus, draw_mm: year_draw}
  scaling:
    part: caveat
    observed: period_observed
    en: "Over the whole period, the paper's scaling from days to months (EF × ETr) gives {period_evaporative_et:.0f} mm. Scaling the daily ET by ETr gives {period_reference_scaled_et:.0f} mm."
    fa: "در کل دوره، روش مقاله برای تبدیل روز به ماه (کسر تبخیر × ETr) {period_evaporative_et:.0f} میلی‌متر و مقیاس‌دهی تبخیر-تعرق روزانه با ETr، {period_reference_scaled_et:.0f} میلی‌متر می‌دهد."
    headlines: {evaporative_scaling_mm: period_evaporative_et, reference_scaling_mm: period_reference_scaled_et}
  sebal:
    part: certainty
    observed: period_observed
    when: compare.sebal
    values: &named {et: named_period_et}
    en: "SEBAL gives {period_sebal_et:.0f} mm, against {et:.0f} mm by {own_model}. The months differ from it by {against_sebal.rmse:.1f} mm (RMSE)."
    fa: "SEBAL در برابر {et:.0f} میلی‌متر {own_model}، {period_sebal_et:.0f} میلی‌متر می‌دهد. اختلاف ماهانه با آن (RMSE) {against_sebal.rmse:.1f} میلی‌متر است."
    headlines: {sebal_et_mm: period_sebal_et}
  whose_anchors:
    part: caveat
    when: compare.sebal
    if: lacks_anchors
    en: "Any warning about the cold or hot anchor bears only on the comparison with SEBAL. The study's own model has no anchors."
    fa: "هشدارهای مربوط به پیکسل سرد یا گرم تنها بر مقایسه با SEBAL اثر دارند. مدل اصلی مطالعه پیکسل سرد و گرم ندارد."
  swat:
    part: certainty
    observed: period_observed
    when: swat.path
    values: *named
    en: "The SWAT series gives {period_swat_et:.0f} mm, against {et:.0f} mm by {own_model}. The months differ from it by {against_swat.rmse:.1f} mm (RMSE)."
    fa: "سری SWAT در برابر {et:.0f} میلی‌متر {own_model}، {period_swat_et:.0f} میلی‌متر می‌دهد. اختلاف ماهانه با آن (RMSE) {against_swat.rmse:.1f} میلی‌متر است."
    headlines: {swat_et_mm: period_swat_et}
  imageless_months:
    table: monthly_et
    column: et_mm
    if: overpass_count == 0
    list: jalali_month
    en: "There is no image in {jalali_month}. Their ET is carried over from other months."
    fa: "در {jalali_month} تصویری نیست. تبخیر-تعرق این ماه‌ها از ماه‌های دیگر برآورد شده است."

figures:
  location: {kind: location, title: {en: The basin, fa: موقعیت حوضه آبریز}, outline: study_area, relief: shown_relief}
  ozone:
    kind: chart
    optional: true
    title: {en: Ozone on the days of the images, fa: غلظت ازون در روزهای تصویر}
    lines: {ozone: shown_ozone}
  climate:
    kind: chart
    title: {en: "Reference and actual ET, rain and temperature by month", fa: تغییرات ماهانه تبخیر-تعرق مرجع و واقعی، بارش و دما}
    bars: {precipitation: basin_rain, actual_et: basin_et, grass_reference: basin_eto}
    right: {air_temperature: basin_temperature}
  fluxes:
    kind: chart
    optional: true
    title: {en: Terms of the energy balance at the overpasses, fa: تغییرات زمانی مؤلفه‌های بیلان انرژی در لحظه گذر}
    note: {en: Means over the clear part of the basin., fa: مقادیر، میانگین بخش بدون ابر حوضه‌اند.}
    lines: [day_fluxes]
  et_daily:
    kind: map
    title: {en: Actual ET on the clearest day of each month, fa: نقشه روزانه تبخیر-تعرق واقعی در کم‌ابرترین روز هر ماه}
    value: clearest_day_et
    outline: study_area
  seasons:
    kind: chart
    optional: true
    title: {en: "ET, rain and temperature by season", fa: تبخیر-تعرق فصلی در مقایسه با بارش و دما}
    bars: {precipitation: season_rain, actual_et: season_et}
    right: {air_temperature: season_temperature}
  land_use:
    kind: map
    when: land_use.path
    optional: true
    title: &land_use {en: Land use, fa: نقشه کاربری اراضی}
    value: land_use_pixels
    classes: land_use
    outline: study_area
  land_use_polygons:
    {kind: location, when: land_use.path, optional: true, title: *land_use, outline: study_area, zones: land_use_polygons, coloured: true}
  annual_comparison:
    kind: chart
    optional: wholly
    title: {en: Yearly ET by several methods, fa: مقایسه تبخیر-تعرق سالانه روش‌ها}
    bars: {"${model}": year_et, SEBAL: year_sebal_et, SWAT: year_swat_et}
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
    bars: {"${model}": basin_et, SEBAL: compared_sebal_et, SWAT: swat_et}
    lines: {grass_reference: basin_eto}
  daily_comparison:
    kind: scatter
    title: {en: Daily ET against SEBAL, fa: تبخیر-تعرق روزانه در برابر SEBAL}
    when: compare.sebal
    x: {SEBAL: basin_et_daily@sebal}
    y: {"${model}": basin_et_daily}

chapters: # in the paper's order
  weather: {section: data, show: [figures.ozone, figures.climate]}
  days:
    order: 10
    title: {en: Daily ET, fa: تبخیر-تعرق روزانه}
    show: [figures.fluxes, sheets.daily_et_halves, figures.et_daily]
  months:
    order: 20
    title: {en: "Monthly, seasonal and yearly ET", fa: تبخیر-تعرق ماهانه، فصلی و سالانه}
    show:
      - figures.et_monthly
      - sheets.monthly_et
      - figures.seasons
      - sheets.longer
      - figures.et_total
      - figures.land_use
      - figures.land_use_polygons
      - sheets.land_use_et
  comparison:
    order: 30
    title: {en: Comparison with SEBAL and SWAT, fa: مقایسه با SEBAL و SWAT}
    show: [figures.daily_comparison, figures.comparison, sheets.comparison, figures.annual_comparison, figures.rain_and_et]
  day_details: {section: workbook, show: [sheets.daily_et]}
