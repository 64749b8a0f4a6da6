# Saveable water, consumption beside withdrawal, and the decision summary of the irrigation accounts.
include: [formulas/accounts/savings]

labels:
  saveable: {en: Saveable water, fa: آب قابل صرفه‌جویی}
  consumption_terms: {en: Consumption, fa: مصرف}
  withdrawal_terms: {en: Withdrawal, fa: برداشت}
  band_of_saveable: {en: 90% band, fa: بازه ۹۰ درصد}
  band_of_excess: {en: 90% band of the excess, fa: بازه ۹۰ درصد مازاد}
  band_from: {en: From, fa: از}
  band_to: {en: To, fa: تا}
  beyond_allowance: {en: Beyond the allowance, fa: بیش از مصرف مصوب}
  suspect_mark: {en: suspect figures, fa: ارقام مشکوک}
  partly_suspect_mark: {en: partly from suspect figures, fa: بخشی بر پایه ارقام مشکوک}
  unsettled_mark: {en: "uncertain: within the error band", fa: "نامطمئن: درون بازه خطا"}

nodes:
  plain_observed:
    doc: Share of a plain's seasons that images saw
    unit: "1"
    expr: mean(only(season_observed, not is_missing(known_season)), over=jalali_year, coverage=0)
  known_season: {unit: "1", expr: "only(1, not is_missing(season_inputs))"}
  year_observed_in_plains:
    doc: The same of all the plains in a year
    unit: "1"
    expr: mean(only(season_observed, not is_missing(known_season)), over=plain, coverage=0)
  suspect_saveable:
    doc: Saveable water of the plains whose figures are suspect
    unit: hm3
    expr: sum(where(is_suspect, saveable, 0), over=plain)
  mean_suspect_saveable:
    doc: The same in the mean year
    unit: hm3
    expr: sum(where(is_suspect, mean_saveable, 0), over=plain)
  saveable_margin: {unit: hm3, switch: band.season, cases: {given: (saveable_high - saveable_low) / 2, unset: missing * saveable}}
  most_saveable: {doc: The most that any plain can save, unit: hm3, expr: "max(mean_saveable, over=plain, coverage=0)"}

tables:
  savings:
    title: {en: "Saveable water: consumption beyond the allowance", fa: "آب قابل صرفه‌جویی: مازاد بر مصرف مصوب"}
    about:
      en: This is what each plain would have saved by keeping to its allowance.
      fa: جدول زیر نشان می‌دهد که هر دشت با رعایت مصرف مصوب چه مقدار آب صرفه‌جویی می‌کرد.
    rows: [plain, jalali_year]
    sort: saving_rank
    <<: &known {keep: known_seasons > 0, optional: true, missing: true, decimals: 1}
    columns:
      saveable_mcm: {value: saveable, label: saveable, total: sum, valid: [0, 1e7]}
      saveable_low_mcm: {value: saveable_low, group: band_of_saveable, label: band_from, total: sum, when: band.season}
      saveable_high_mcm: {value: saveable_high, group: band_of_saveable, label: band_to, total: sum, when: band.season}
      excess: {value: season_verdict, label: beyond_allowance, words: {0: "no", 1: "yes", 2: uncertain}, when: band.season}
    notes:
      - &suspect_note
        column: saveable_mcm
        if: is_suspect
        en: "Suspect: this plain's actual ET, as a share of its potential ET, differs greatly between years."
        fa: "مشکوک: نسبت تبخیر-تعرق واقعی به پتانسیل این دشت میان سال‌ها تفاوت بسیار دارد."
      - en: A plain within its allowance counts as zero, and does not offset another's excess.
        fa: دشتی که از مصرف مصوب فراتر نرفته است صفر به حساب می‌آید و مازاد دشت دیگر را جبران نمی‌کند.
  savings_ranking:
    title: {en: The plains in order of saveable water, fa: رتبه‌بندی دشت‌ها بر پایه حجم آب قابل صرفه‌جویی}
    about:
      en: The plain of the first rank has the most to save. An excess in every year is the surer sign.
      fa: دشت رتبه نخست بیشترین آب قابل صرفه‌جویی را دارد. مازادی که هر سال تکرار شود نشانه مطمئن‌تری است.
    rows: [plain]
    sort: saving_rank
    <<: *known
    columns:
      rank: {value: saving_rank, label: {en: Rank, fa: رتبه}, decimals: 0}
      mean_saveable_mcm: {value: mean_saveable, label: {en: Saveable water in the mean year, fa: میانگین سالانه آب قابل صرفه‌جویی}, total: sum}
      years: {value: years_accounted, label: {en: Years with a result, fa: سال‌های دارای نتیجه}, decimals: 0, spread: false}
      years_in_excess: {label: {en: Years with an excess, fa: سال‌های دارای مازاد}, decimals: 0, spread: false}
      persists:
        value: excess_persists
        label: {en: The excess persists, fa: تداوم مازاد}
        words:
          0: {en: no excess, fa: بدون مازاد}
          1: {en: some years, fa: برخی سال‌ها}
          2: {en: every year, fa: همه سال‌ها}
          3: {en: only one year known, fa: تنها یک سال معلوم است}
    notes:
      - {<<: *suspect_note, column: mean_saveable_mcm}
      - column: mean_saveable_mcm
        if: saving_unsettled
        en: "Uncertain: in no year is the excess larger than the 90% error band of the ET."
        fa: "نامطمئن: مازاد در هیچ سالی از بازه خطای ۹۰ درصد تبخیر-تعرق بزرگ‌تر نیست."
  water_use:
    title: {en: Consumption and withdrawal, fa: مصرف و برداشت}
    about:
      en: A plain withdraws more than its crops consume, and part of the difference flows back.
      fa: برداشت هر دشت از مصرف محصولات آن بیشتر است و بخشی از این اختلاف به منابع آب بازمی‌گردد.
    rows: [plain, jalali_year]
    <<: *known
    columns:
      consumption_mcm: {value: season_consumed, group: consumption_terms, label: {en: Irrigation consumed, fa: آب مصرف‌شده از آبیاری}, total: sum}
      net_requirement_mcm: {value: season_net_requirement, group: consumption_terms, label: net_requirement, total: sum}
      over_need_mcm: {value: season_over_need, group: consumption_terms, label: {en: Over the need, fa: مازاد بر نیاز خالص}}
      withdrawal_mcm: {value: season_withdrawal, group: withdrawal_terms, label: {en: Withdrawn, fa: حجم برداشت}, total: sum}
      losses_mcm: {value: season_losses, group: withdrawal_terms, label: {en: Losses, fa: تلفات}, total: sum}
      return_flow_mcm: {value: season_return_flow, group: withdrawal_terms, label: {en: Return flow, fa: آب برگشتی}, total: sum}
    notes:
      - {<<: *suspect_note, column: consumption_mcm}
      - en: >
          Consumption is what the crops evaporated. Withdrawal is not measured: it is consumption over the efficiency.
          The losses are the difference, and an assumed share of them returns to rivers and aquifers.
        fa: >
          مصرف همان تبخیر-تعرق محصولات است. برداشت اندازه‌گیری نشده و برابر مصرف تقسیم بر راندمان است. تلفات اختلاف این
          دو است و سهمی فرضی از آن به رودخانه‌ها و آبخوان‌ها بازمی‌گردد.

sheets:
  savings:
    name: {en: Saveable water, fa: آب قابل صرفه‌جویی}
    blocks:
      - {table: savings, across: jalali_year, chart: {columns: [saveable_mcm]}}
      - {table: savings_ranking}
  water_use:
    name: {en: Consumption and withdrawal, fa: مصرف و برداشت}
    title: {en: "Consumption and withdrawal, {jalali_year}", fa: "مصرف و برداشت در سال {jalali_year}"}
    split: [jalali_year]

chapters:
  savings: {order: 80, title: {en: Saveable water, fa: آب قابل صرفه‌جویی}, show: [sheets.savings, figures.saveable_water, sheets.water_use]}
  method_savings:
    section: method
    order: 85
    title: {en: Saving water, fa: صرفه‌جویی در مصرف آب}
    text:
      - en: >
          Saveable water is a plain's consumption beyond its allowance over the irrigation season. Withdrawal is
          consumption over the irrigation efficiency. The difference is lost on the way, and
          {irrigation.return_fraction:.0%} of it is assumed to return to rivers and aquifers.
        fa: >
          آب قابل صرفه‌جویی، مازاد بر مصرف مصوب هر دشت در فصل آبیاری است. برداشت برابر مصرف تقسیم بر راندمان آبیاری است. اختلاف
          این دو تلفات است و فرض شده است که {irrigation.return_fraction:.0%} آن به رودخانه‌ها و آبخوان‌ها بازمی‌گردد.

findings:
  saveable_headlines: {headlines: {saveable_mcm: total_saveable, withdrawal_mcm: total_withdrawal}}
  first_to_save:
    part: conclusion
    observed: plain_observed
    if: saving_rank == 1 and mean_saveable > 0 and not saving_unsettled
    marks: {suspect_mark: is_suspect}
    margins: {mean_saveable: "mean(saveable_margin, over=jalali_year, coverage=0)"}
    en: >
      {plain} has the most water to save: {mean_saveable:,.1f} million m³ a year of consumption beyond its allowance,
      which it exceeded in {years_in_excess:.0f} of {years_accounted:.0f} irrigation seasons.
    fa: >
      دشت {plain} بیشترین آب قابل صرفه‌جویی را دارد: سالانه {mean_saveable:,.1f} میلیون متر مکعب مازاد بر مصرف مصوب (معادل
      {irrigation.allowance:.0%} تبخیر-تعرق پتانسیل)، که در
      {years_in_excess:.0f} سال از {years_accounted:.0f} سال رخ داده است.
  nothing_to_save:
    part: conclusion
    if: most_saveable == 0
    en: No plain with a result consumed more than its allowance, so holding to the allowance saves no water.
    fa: هیچ‌یک از دشت‌های دارای نتیجه از مصرف مصوب فراتر نرفته است، پس رعایت مصرف مصوب آبی صرفه‌جویی نمی‌کند.
  nothing_settled:
    part: conclusion
    if: most_saveable > 0 and max(has_settled_excess, over=plain, coverage=0) == 0
    en: No plain's consumption passes its allowance by more than its error, so none is named for reform.
    fa: مصرف هیچ دشتی بیش از خطای برآورد از مصرف مصوب فراتر نرفته است، پس هیچ دشتی برای اصلاح نام برده نمی‌شود.
  latest_priority:
    part: action
    observed: season_observed
    if: saveable > 0 and season_number.jalali_year == latest_year and not season_unsettled
    list: plain
    sort: season_saving_rank
    marks: {suspect_mark: is_suspect}
    en: "Reform should start where the allowance was exceeded in the latest season, {jalali_year}: {plain}."
    fa: "اولویت اصلاح مصرف با دشت‌هایی است که در آخرین سال ({jalali_year}) از مصرف مصوب فراتر رفته‌اند: {plain}."
  yearly_saveable:
    part: volumes
    observed: year_observed_in_plains
    if: season_saving_rank == 1 and saveable > 0 and not season_unsettled
    sort: season_number.jalali_year
    marks: {partly_suspect_mark: suspect_saveable > 0}
    margins: {total_saveable: &half "sum(saveable_margin, over=plain)", saveable: saveable_margin}
    en: In {jalali_year}, saveable water was {total_saveable:,.1f} million m³, of which {saveable:,.1f} in {plain}.
    fa: >
      در سال {jalali_year} آب قابل صرفه‌جویی {total_saveable:,.1f} میلیون متر مکعب بوده است که {saveable:,.1f} از آن در
      دشت {plain} است.
  saveable_band:
    part: certainty
    when: band.season
    margins: {total_saveable_low: *half, total_saveable_high: *half}
    en: >
      Within the 90% error band of the ET, the saveable water of {jalali_year} lies between {total_saveable_low:,.1f}
      and {total_saveable_high:,.1f} million m³.
    fa: >
      با بازه خطای ۹۰ درصد تبخیر-تعرق، آب قابل صرفه‌جویی سال {jalali_year} میان {total_saveable_low:,.1f} و
      {total_saveable_high:,.1f} میلیون متر مکعب است.
  unsettled_plains:
    part: certainty
    when: band.season
    if: season_unsettled
    list: plain
    en: "In {jalali_year}, it is uncertain whether these plains exceeded the allowance, as it lies within the band: {plain}."
    fa: "در سال {jalali_year} فراتر رفتن این دشت‌ها از مصرف مصوب نامطمئن است، زیرا مصرف مصوب درون بازه خطا قرار دارد: {plain}."
  accounts_without_band:
    part: certainty
    if: is_missing(band.season)
    en: The ET behind these volumes has no measured error band, so no excess here is shown to be larger than its error.
    fa: تبخیر-تعرقِ پایه این حجم‌ها بازه خطای اندازه‌گیری‌شده ندارد، پس معلوم نیست که مازادها از خطای آن بزرگ‌تر باشند.
  margin_of_first:
    part: certainty
    if: saving_rank == 1 and mean_saveable > 0 and not saving_unsettled
    values: {margin: mean_saveable / mean_season_eta}
    en: The true ET of {plain} would have to be {margin:.0%} lower for its mean excess to vanish.
    fa: میانگین مازاد دشت {plain} تنها در صورتی از میان می‌رود که تبخیر-تعرق واقعی آن {margin:.0%} کمتر از برآورد باشد.
  suspect_savings:
    part: caveat
    if: is_suspect
    list: plain
    values: {factor: savings.suspect_ratio}
    en: >
      The figures of {plain} are suspect, as their actual ET over their potential ET changes more than {factor:g}-fold
      between years. They hold {mean_suspect_saveable:,.1f} million m³ a year of the saveable water.
    fa: >
      ارقام این دشت‌ها مشکوک است: {plain}. نسبت تبخیر-تعرق واقعی به پتانسیل آن‌ها میان سال‌ها بیش از {factor:g} برابر تغییر
      می‌کند. سالانه {mean_suspect_saveable:,.1f} میلیون متر مکعب از آب قابل صرفه‌جویی از آن‌هاست.
