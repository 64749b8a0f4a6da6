# What each scenario saves.
include: [formulas/accounts/scenarios, savings]

labels:
  Gg: {en: thousand t, fa: هزار تن}
  scenario: {en: Scenario, fa: سناریو}
  entry: {en: Scenario as written, fa: سناریوی پایه}
  consumption_saved: {en: Consumption saved, fa: کاهش مصرف}
  withdrawal_saved: {en: Withdrawal saved, fa: کاهش برداشت}
  basin_gain: {en: Gain of the basin, fa: صرفه‌جویی واقعی حوضه}
  to_lake: {en: Reaches the lake, fa: آب رسیده به دریاچه}

nodes:
  suspect_scenario:
    doc: Above 0 if a scenario changes a plain whose figures are suspect
    unit: "1"
    expr: sum(first_valid(is_suspect and withdrawal_saved != 0, 0), over=[plain, jalali_year])
  listed_years: {unit: "1", expr: "count(season_number.jalali_year, over=jalali_year)"}
  changes_crops: {unit: "1", expr: "sum(first_valid(saved_by_crops != 0, 0), over=[scenario, plain, jalali_year])"}

tables:
  scenario_totals:
    title: {en: What each scenario saves in the mean year, fa: میانگین صرفه‌جویی سالانه هر سناریو}
    about:
      en: A cut in consumption is water that the basin keeps. A cut in withdrawal alone is partly water that would have flowed back.
      fa: کاهش مصرف، آبی است که در حوضه می‌ماند. اما بخشی از کاهش برداشت آبی است که به هر حال بازمی‌گشت.
    rows: [scenario]
    <<: &some {when: scenarios, keep: scenario_seasons > 0, optional: true, missing: true, decimals: 1}
    keep: scenario_years > 0
    columns:
      consumption_saved_mcm: {value: yearly_consumption_saved, label: consumption_saved}
      withdrawal_saved_mcm: {value: yearly_withdrawal_saved, label: withdrawal_saved}
      basin_gain_mcm: {value: yearly_basin_gain, label: basin_gain}
      to_lake_mcm: {value: yearly_to_lake, group: to_lake, label: {en: At the assumed share, fa: با سهم مفروض}}
      to_lake_low_mcm: {value: least_delivered * yearly_basin_gain, unit: hm3, group: to_lake, label: {en: At the low share, fa: با سهم کم}}
      to_lake_high_mcm: {value: most_delivered * yearly_basin_gain, unit: hm3, group: to_lake, label: {en: At the high share, fa: با سهم زیاد}}
    notes:
      - {column: scenario, if: suspect_scenario > 0, en: Partly from plains whose figures are suspect., fa: بخشی از آن از دشت‌هایی است که ارقامشان مشکوک است.}
      - en: >
          The basin gains the consumption saved, and those of the losses saved that would not have returned. The rows
          overlap, so do not add them up: combine the scenarios instead. A negative saving is an increase.
        fa: >
          صرفه‌جویی واقعی حوضه برابر است با کاهش مصرف به‌اضافه آن بخش از کاهش تلفات که به حوضه بازنمی‌گشت. ردیف‌ها هم‌پوشانی
          دارند و نباید جمع شوند؛ به جای آن سناریوها را ترکیب کنید. عدد منفی یعنی افزایش.
  scenarios:
    title: {en: Water saved by scenario and plain, fa: صرفه‌جویی به تفکیک سناریو و دشت}
    about:
      en: Each scenario's saving is parted here by plain and year.
      fa: صرفه‌جویی هر سناریو به تفکیک دشت و سال آمده است.
    rows: [scenario, plain, jalali_year]
    <<: *some
    columns:
      consumption_saved_mcm: {value: consumption_saved, label: consumption_saved, total: sum}
      withdrawal_saved_mcm: {value: withdrawal_saved, label: withdrawal_saved, total: sum}
      to_lake_mcm: {value: to_lake, label: to_lake, total: sum}
    notes:
      - &suspect {column: plain, if: is_suspect, en: This plain's figures are suspect., fa: ارقام این دشت مشکوک است.}
      - column: consumption_saved_mcm
        when: band.season
        if: scenario_holds and season_unsettled
        en: "Uncertain: the allowance lies within the 90% error band of the ET."
        fa: "نامطمئن: مصرف مصوب درون بازه خطای ۹۰ درصد تبخیر-تعرق است."
      - column: withdrawal_saved_mcm
        if: consumption_saved == 0 and withdrawal_saved > 0
        en: A higher efficiency cuts the losses. The crops evaporate as much as before, so no consumption is saved.
        fa: افزایش راندمان تلفات را کم می‌کند. تبخیر-تعرق محصولات تغییری نمی‌کند، پس مصرف کاهش نمی‌یابد.
  scenario_measures:
    title: {en: Consumption saved by each measure, fa: کاهش مصرف به تفکیک اقدام}
    about:
      en: This shows which measure of a scenario does the saving.
      fa: جدول زیر سهم هر اقدام را در صرفه‌جویی سناریو نشان می‌دهد.
    rows: [scenario, plain, jalali_year]
    <<: *some
    columns:
      consumption_mcm: {value: consumed_before, label: {en: Consumption acted on, fa: مصرف مشمول اقدام}, total: sum}
      crop_change_mcm: {value: saved_by_crops, group: consumption_saved, label: {en: Change of crop, fa: تغییر کشت}, total: sum}
      fallow_mcm: {value: saved_by_fallow, group: consumption_saved, label: {en: Fallow, fa: آیش}, total: sum}
      deficit_mcm: {value: saved_by_deficit, group: consumption_saved, label: {en: Deficit irrigation, fa: کم‌آبیاری}, total: sum}
      allowance_mcm: {value: saved_by_allowance, group: consumption_saved, label: {en: Allowance, fa: رعایت مصرف مصوب}, total: sum}
      basin_gain_mcm: {value: basin_gain, label: basin_gain, total: sum}
    notes:
      - *suspect
      - en: Each measure acts on what those before it leave, so no water is saved twice.
        fa: هر اقدام بر باقی‌مانده اقدام‌های پیشین اثر می‌گذارد، پس هیچ آبی دو بار شمرده نمی‌شود.
  scenario_harvest:
    title: {en: The harvest that each scenario costs in the mean year, fa: کاهش سالانه محصول در هر سناریو}
    about:
      en: This is the price of each scenario's saving, in the harvest of each crop.
      fa: جدول زیر بهای صرفه‌جویی هر سناریو را به صورت کاهش تولید هر محصول نشان می‌دهد.
    rows: [scenario, crop]
    <<: *some
    when: savings.yields
    keep: mean(sum(harvest_before, over=plain), over=jalali_year, coverage=0) > 0
    columns:
      harvest_kt: {value: "mean(sum(harvest_before, over=plain), over=jalali_year, coverage=0)", unit: Gg, label: {en: Harvest today, fa: محصول کنونی}}
      lost_kt: {value: "mean(sum(harvest_lost, over=plain), over=jalali_year, coverage=0)", unit: Gg, label: {en: Harvest lost, fa: کاهش محصول}}
    notes:
      - en: A negative loss is a gain. A crop is taken to lose {savings.yield_response:.1f}% of its yield for each 1% of its ET.
        fa: عدد منفی به معنای افزایش است. فرض شده که هر یک درصد کاهش تبخیر-تعرق، {savings.yield_response:.1f} درصد از عملکرد بکاهد.
  scenario_crops:
    title: {en: "The crops' ET in the season, for a change of crop", fa: تبخیر-تعرق فصلی محصولات، برای محاسبه تغییر کشت}
    about:
      en: A change of crop saves the difference between two of these depths.
      fa: صرفه‌جویی تغییر کشت از اختلاف تبخیر-تعرق دو محصول در این جدول به دست می‌آید.
    rows: [jalali_year, plain, crop]
    <<: *some
    keep: not is_missing(season_crop_et + season_crop_area)
    columns:
      area_kha: {value: season_crop_area, label: {en: Area, fa: سطح زیر کشت}, decimals: 3}
      eta_mm: {value: season_crop_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 0}
    notes:
      - en: Where no image measures a crop, its ET is its potential ET times the plain's actual over potential ET.
        fa: هر جا تصویری از محصول نیست، تبخیر-تعرق آن برابر مقدار پتانسیل ضرب در نسبت تبخیر-تعرق واقعی به پتانسیل دشت است.

sheets:
  scenario_harvest: {name: {en: Harvest lost, fa: کاهش محصول}, totals: []}
  scenarios:
    name: {en: Scenarios, fa: سناریوها}
    table: scenario_totals
    chart: {columns: [consumption_saved_mcm, withdrawal_saved_mcm, to_lake_mcm]}
  scenario_plains:
    name: {en: Scenarios by plain, fa: سناریوها به تفکیک دشت}
    table: scenarios
    title: {en: "Water saved by plain: {scenario}", fa: "صرفه‌جویی در دشت‌ها: {scenario}"}
    split: [scenario]
    across: jalali_year
  scenario_measures:
    name: {en: Measures, fa: اقدام‌ها}
    blocks:
      - table: scenario_measures
        title: {en: "Consumption saved by each measure: {scenario}", fa: "کاهش مصرف به تفکیک اقدام: {scenario}"}
        split: [scenario]
        totals: []
      - table: scenario_crops
        title: {en: "The crops' ET in the season, {jalali_year}", fa: "تبخیر-تعرق فصلی محصولات در سال {jalali_year}"}
        split: [jalali_year]
        across: crop

chapters:
  scenarios: {order: 82, title: {en: Scenarios, fa: سناریوها}, show: [sheets.scenarios, figures.scenarios]}
  scenario_workings: {section: workbook, show: [sheets.scenario_plains, sheets.scenario_measures]}
  method_scenarios:
    section: method
    order: 86
    uses: consumption_saved
    text:
      - en: >
          The measures of a scenario act in turn, each on the consumption that those before it leave: a change of crop,
          fallow, deficit irrigation and the allowance. A change of crop saves the area moved times the difference in
          the two crops' ET. A new efficiency changes only the withdrawal. The basin gains the consumption saved, and
          those of the losses saved that would not have returned.
        fa: >
          اقدام‌های هر سناریو به نوبت و هر یک بر مصرف باقی‌مانده از اقدام‌های پیشین اثر می‌گذارند: تغییر کشت، آیش، کم‌آبیاری و رعایت
          مصرف مصوب. صرفه‌جویی تغییر کشت برابر سطح جایگزین‌شده ضرب در اختلاف تبخیر-تعرق دو محصول است. راندمان جدید تنها برداشت را
          تغییر می‌دهد. صرفه‌جویی واقعی حوضه برابر است با کاهش مصرف به‌اضافه آن بخش از کاهش تلفات که بازنمی‌گشت.

findings:
  scenario_headlines:
    when: scenarios
    headlines: {consumption_saved_mcm: yearly_consumption_saved, withdrawal_saved_mcm: yearly_withdrawal_saved, to_lake_mcm: yearly_to_lake}
  scenario_saves:
    <<: &scenario {part: volumes, when: scenarios, marks: {partly_suspect_mark: suspect_scenario > 0}}
    if: yearly_consumption_saved > 0 and yearly_withdrawal_saved >= 0
    sort: -yearly_consumption_saved
    en: >
      The scenario “{scenario}” cuts consumption by {yearly_consumption_saved:,.1f} and withdrawal by
      {yearly_withdrawal_saved:,.1f} million m³ a year.
    fa: >
      سناریوی «{scenario}» سالانه مصرف را {yearly_consumption_saved:,.1f} و برداشت را {yearly_withdrawal_saved:,.1f} میلیون متر
      مکعب کاهش می‌دهد.
  scenario_saves_withdrawal:
    <<: *scenario
    if: yearly_consumption_saved == 0 and yearly_withdrawal_saved > 0
    en: >
      The scenario “{scenario}” cuts withdrawal by {yearly_withdrawal_saved:,.1f} million m³ a year but saves no
      consumption, because the crops evaporate as much as before. The basin gains only the {yearly_basin_gain:,.1f} of
      those losses that would not have returned.
    fa: >
      سناریوی «{scenario}» برداشت را سالانه {yearly_withdrawal_saved:,.1f} میلیون متر مکعب کاهش می‌دهد اما مصرف را نه، زیرا
      تبخیر-تعرق محصولات تغییری نمی‌کند. صرفه‌جویی واقعی حوضه تنها {yearly_basin_gain:,.1f} از این تلفات است که بازنمی‌گشت.
  scenario_raises_consumption:
    <<: *scenario
    if: yearly_consumption_saved < 0
    values: {rise: -yearly_consumption_saved}
    en: The scenario “{scenario}” raises consumption by {rise:,.1f} million m³ a year.
    fa: سناریوی «{scenario}» مصرف را سالانه {rise:,.1f} میلیون متر مکعب افزایش می‌دهد.
  scenario_raises_withdrawal:
    <<: *scenario
    if: yearly_consumption_saved >= 0 and yearly_withdrawal_saved < 0
    values: {rise: -yearly_withdrawal_saved}
    en: The scenario “{scenario}” raises withdrawal by {rise:,.1f} million m³ a year, as its efficiency is below today's.
    fa: سناریوی «{scenario}» برداشت را سالانه {rise:,.1f} میلیون متر مکعب افزایش می‌دهد، زیرا راندمان آن از راندمان کنونی کمتر است.
  scenario_changes_nothing:
    when: scenarios
    if: yearly_consumption_saved == 0 and yearly_withdrawal_saved == 0
    en: The scenario “{scenario}” changes nothing.
    fa: سناریوی «{scenario}» تغییری ایجاد نمی‌کند.
  scenario_left_out:
    part: caveat
    when: scenarios
    if: scenario_lacks > 0
    en: The scenario “{scenario}” is left out, as this study lacks a crop or plain that it names.
    fa: سناریوی «{scenario}» ارائه نشده است، زیرا محصول یا دشتی که نام می‌برد در این مطالعه نیست.
  scenario_without_total:
    part: caveat
    when: scenarios
    if: scenario_years == 0 and scenario_lacks == 0 and known_seasons > 0
    list: scenario
    en: "These scenarios have no total, as in every year some plain lacks a result: {scenario}."
    fa: "این سناریوها مجموع ندارند، زیرا در هر سال دست‌کم یک دشت بدون نتیجه است: {scenario}."
  scenario_lacks_years:
    part: caveat
    when: scenarios
    if: 0 < scenario_years < listed_years
    list: scenario
    en: "The yearly savings of these scenarios leave out the years in which a plain has no result: {scenario}."
    fa: "در صرفه‌جویی سالانه این سناریوها، سال‌هایی که دشتی بدون نتیجه بوده به حساب نیامده است: {scenario}."
  crop_change_in_season:
    part: caveat
    when: scenarios
    if: changes_crops > 0
    en: A change of crop is counted within the irrigation season only, so what a winter crop such as wheat uses before it is left out.
    fa: تغییر کشت تنها در ماه‌های فصل آبیاری حساب شده است و مصرف کشت پاییزه‌ای مانند گندم پیش از این فصل در آن نیامده است.
