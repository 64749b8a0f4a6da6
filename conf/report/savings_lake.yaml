# A lake's response to each scenario.
include: [formulas/lake/lake_gain, scenarios]

parameters:
  report.lake_gain:
    doc: Unless unset, the lake's response is shown. By default it is if there are both scenarios and a table of the lake
    label: {en: Report the lake's response, fa: گزارش پاسخ دریاچه}
    default: ${lake_gain.path} ${scenarios}

labels:
  years_ahead: {en: Years ahead, fa: سال پس از اجرا}
  delivery: {en: Share that reaches the lake, fa: سهم رسیده به دریاچه}
  delivery.low: {en: Low, fa: کم}
  delivery.assumed: {en: Assumed, fa: مفروض}
  delivery.high: {en: High, fa: زیاد}
  delivered_share: {en: Share, fa: مقدار سهم}
  volume_gain: {en: Gain in volume, fa: افزایش حجم}
  area_gain: {en: Gain in area, fa: افزایش سطح}
  level_gain: {en: Gain in level, fa: افزایش تراز}
  in_the_last_year: {en: In the last year, fa: در سال پایانی}
  cm: {fa: سانتی‌متر}

nodes:
  assumed_volume_gain: &assumed {unit: hm3, op: labels.select, values: final_volume_gain, dim: delivery, label: assumed}
  assumed_area_gain: {<<: *assumed, unit: km2, values: final_area_gain}
  assumed_level_gain: {<<: *assumed, unit: m, values: final_level_gain}
  low_level_gain: {<<: *assumed, unit: m, values: final_level_gain, label: low}
  high_level_gain: {<<: *assumed, unit: m, values: final_level_gain, label: high}
  lake_gain_rank: {unit: "1", op: labels.rank, values: assumed_level_gain, over: scenario}

tables:
  lake_gain:
    title: {en: "What the lake gains, against no action", fa: اثر سناریوها بر دریاچه در مقایسه با نبود اقدام}
    about:
      en: This is how much fuller each scenario leaves the lake, if little, some or much of the saving reaches it.
      fa: جدول زیر افزایش آب دریاچه را در هر سناریو نشان می‌دهد، بسته به اینکه سهم کم، میانه یا زیادی از صرفه‌جویی به آن برسد.
    rows: [scenario, delivery]
    <<: &shown {when: report.lake_gain, keep: scenario_years > 0 and is_the_tables_lake, optional: true, missing: true, decimals: 1}
    columns:
      delivered_share: {label: delivered_share, decimals: 2}
      delivered_mcm: &delivered {value: lake_delivered, label: {en: Delivered each year, fa: ورودی افزوده سالانه}}
      volume_gain_mcm: {value: final_volume_gain, group: in_the_last_year, label: volume_gain}
      area_gain_km2: {value: final_area_gain, group: in_the_last_year, label: area_gain}
      level_gain_m: {value: final_level_gain, group: in_the_last_year, label: level_gain, decimals: 3}
      steady_area_gain_km2: {value: steady_area_gain, label: {en: Gain in area in the steady state, fa: افزایش سطح در حالت تعادل}}
    notes:
      - {column: scenario, if: suspect_scenario > 0, en: Partly from plains whose figures are suspect., fa: بخشی از آن از دشت‌هایی است که ارقامشان مشکوک است.}
      - en: >
          The lake is followed for {lake_gain.years:g} years. It grows until its added area evaporates all the added
          water. This is a difference from no action, and no forecast.
        fa: >
          دریاچه برای {lake_gain.years:g} سال دنبال شده است. دریاچه تا جایی بزرگ می‌شود که سطح افزوده همه آب افزوده را تبخیر کند.
          این ارقام اختلاف با نبود اقدام است و پیش‌بینی نیست.
  lake_response:
    title: {en: The lake's gain year by year, fa: اثر سناریوها بر دریاچه به تفکیک سال}
    about:
      en: The gain slows with the years, since a larger lake evaporates more.
      fa: افزایش آب دریاچه سال‌به‌سال کندتر می‌شود، زیرا دریاچه بزرگ‌تر تبخیر بیشتری دارد.
    rows: [scenario, delivery, years_ahead]
    headers: {years_ahead: year}
    <<: *shown
    columns:
      delivered_mcm: *delivered
      evaporation_mcm: {value: added_evaporation, label: {en: Added evaporation less rain, fa: افزایش تبخیر خالص}}
      volume_gain_mcm: {value: volume_gain, label: volume_gain}
      area_gain_km2: {value: area_gain, label: area_gain}
      level_gain_m: {value: level_gain, label: level_gain, decimals: 3}

sheets:
  lake_gain:
    name: {en: Lake, fa: دریاچه}
  lake_response:
    name: {en: Lake by year, fa: دریاچه به تفکیک سال}
    title: {en: "The lake's gain year by year: {scenario}", fa: "اثر بر دریاچه به تفکیک سال: {scenario}"}
    split: [scenario]
    across: delivery
    columns: [evaporation_mcm, volume_gain_mcm, area_gain_km2, level_gain_m]
    chart: {kind: line, columns: [level_gain_m]}

chapters:
  lake_gain: {order: 84, title: {en: What the lake gains, fa: اثر صرفه‌جویی بر دریاچه}, show: [sheets.lake_gain, figures.lake_response]}
  lake_gain_workings: {section: workbook, show: [sheets.lake_response]}
  method_lake_gain:
    section: method
    order: 87
    uses: volume_gain
    text:
      - en: >
          The lake's response is a difference from no action, under which the lake keeps its level. Each year its volume
          grows by the water delivered, less the evaporation net of rain from its added area. Area and level follow from
          the level-area-volume table. A target level is held when the added inflow equals the net evaporation from the
          area that this level adds.
        fa: >
          پاسخ دریاچه به صورت اختلاف با نبود اقدام حساب شده است، که در آن تراز دریاچه ثابت می‌ماند. حجم دریاچه هر سال به اندازه آب
          رسیده، منهای تبخیر خالص از سطح افزوده، افزایش می‌یابد. سطح و تراز از جدول تراز-سطح-حجم به دست می‌آیند. تراز هدف زمانی حفظ
          می‌شود که ورودی افزوده با تبخیر خالص از سطحی که آن تراز می‌افزاید برابر باشد.

findings:
  lake_headlines: {when: report.lake_gain, headlines: {lake_level_gain_m: assumed_level_gain}}
  lake_gains:
    part: volumes
    when: report.lake_gain
    if: lake_gain_rank == 1 and assumed_level_gain > 1e-9
    values: {rise: 100 * assumed_level_gain, low: 100 * low_level_gain, high: 100 * high_level_gain}
    en: >
      The lake gains most from “{scenario}”: after {lake_gain.years:g} years it is {rise:.0f} cm higher ({low:.0f} to
      {high:.0f}), {assumed_area_gain:,.0f} km² larger and {assumed_volume_gain:,.0f} million m³ fuller than with no action.
    fa: >
      بیشترین اثر بر دریاچه از «{scenario}» است: پس از {lake_gain.years:g} سال، در مقایسه با نبود اقدام، تراز {rise:.0f}
      سانتی‌متر ({low:.0f} تا {high:.0f})، سطح {assumed_area_gain:,.0f} کیلومتر مربع و حجم {assumed_volume_gain:,.0f} میلیون متر مکعب افزایش
      می‌یابد.
  lake_assumptions:
    part: caveat
    when: report.lake_gain
    if: is_the_tables_lake
    en: >
      It is assumed, not measured, that {savings.delivered:.0%} of the saving reaches the lake ({least_delivered:.0%} to
      {most_delivered:.0%} in the ranges), and that {irrigation.return_fraction:.0%} of the losses of irrigation returns.
    fa: >
      اینکه {savings.delivered:.0%} آب صرفه‌جویی‌شده به دریاچه برسد (در حالت‌های بدبینانه و خوش‌بینانه، {least_delivered:.0%} تا {most_delivered:.0%}) و
      {irrigation.return_fraction:.0%} تلفات آبیاری بازگردد، فرض است و اندازه‌گیری نشده است.
