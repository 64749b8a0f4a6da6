# Tables and findings of the irrigation accounts.
include:
  - formulas/accounts/irrigation
  - report/savings_lake # with saveable water and the scenarios
  - {switch: lake_gain.target, cases: {given: [report/savings_target]}}

labels:
  plain_etp: {en: Potential ET, fa: تبخیر-تعرق پتانسیل}
  plain_eta: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  plain_rain: {en: Rain on cropped land, fa: بارش بر اراضی زیر کشت}
  effective_rain: {en: Effective rain, fa: بارش مؤثر}
  net_requirement: {en: Net requirement, fa: نیاز خالص آبیاری}
  irrigation_supplied: {en: Supplied by irrigation, fa: آب تأمین‌شده از آبیاری}
  irrigation_allowed: {en: Allowed irrigation, fa: آبیاری مجاز}
  irrigation_excess: {en: Excess over the allowance, fa: مازاد مصرف بر مصوب}
  excess_volume: {en: Supplied less allowed, fa: تأمین‌شده منهای مجاز}
  gross_requirement: {en: Gross requirement, fa: نیاز ناخالص آبیاری}
  irrigation_surplus: {en: Surplus over the gross requirement, fa: مازاد بر نیاز ناخالص}

nodes:
  has_accounts: {doc: A study that may find no crops sets it to 0 then, unit: "1", expr: 1}

tables:
  irrigation_summary:
    title: {en: Irrigation season by plain, fa: فصل آبیاری به تفکیک دشت}
    about:
      en: Each plain's irrigation in the season is set against its allowance. A positive figure is an excess, and a negative one is allowance that was not used.
      fa: آبیاری فصلی هر دشت با مصرف مصوب آن سنجیده شده است. عدد مثبت مازاد است و عدد منفی سهمی است که مصرف نشده است.
    rows: [plain, jalali_year]
    <<: &accounted {keep: has_accounts, optional: true}
    missing: true
    decimals: 1
    columns:
      rank: {value: excess_rank, label: {en: Rank, fa: رتبه}, decimals: 0}
      priority: {value: priority_verdict, label: {en: Priority for reform, fa: اولویت اصلاح}, words: &verdict {0: "no", 1: "yes", 2: uncertain}}
      mean_excess_percent:
        {value: mean_excess, group: irrigation_excess, label: {en: Mean of the months, fa: میانگین ماه‌ها}, excess: true}
      weighted_excess_percent:
        {value: weighted_excess, group: irrigation_excess, label: {en: Weighted by volume, fa: با وزن حجم}, excess: true}
      excess_mcm: {value: season_excess_volume, group: irrigation_excess, label: {en: Volume, fa: حجم}}
      excess_low_mcm: {value: season_excess_low, group: band_of_excess, label: band_from, when: band.season}
      excess_high_mcm: {value: season_excess_high, group: band_of_excess, label: band_to, when: band.season}
      irrigation_supplied_mcm: {value: season_supplied, label: irrigation_supplied, total: sum}
      allowed_mcm: {value: season_allowed, label: irrigation_allowed, total: sum}
      gross_requirement_mcm: {value: season_gross_requirement, label: gross_requirement, total: sum}
      surplus_mcm: {value: season_surplus, label: irrigation_surplus, total: sum, excess: true, published: true}
      months: {value: season_months, label: {en: Months, fa: شمار ماه‌ها}, decimals: 0, spread: false}
    notes:
      - column: priority
        if: season_observed < findings.least_observed
        en: "Doubtful: clear images saw under {findings.least_observed:.0%} of this season. The rest is filled."
        fa: "مشکوک: تصاویر بدون ابر کمتر از {findings.least_observed:.0%} این فصل را دیده‌اند. بقیه برآورد شده است."
      - &unsettled
        column: mean_excess_percent
        when: band.season
        if: season_unsettled
        en: "Uncertain: the allowance lies within the 90% error band of the ET."
        fa: "نامطمئن: مصرف مصوب درون بازه خطای ۹۰ درصد تبخیر-تعرق است."
      - {<<: *unsettled, column: weighted_excess_percent}
      - &surplus
        column: surplus_mcm
        en: >
          This takes a withdrawal from a consumption, as the Urmia report defines it, so it is negative even where
          water is wasted. It is neither a shortage nor saveable water.
        fa: >
          این ستون، به تعریف گزارش حوضه ارومیه، برداشت را از مصرف کم می‌کند و حتی با اضافه‌مصرف هم منفی است. نه کمبود را نشان
          می‌دهد و نه آب قابل صرفه‌جویی را.
  irrigation:
    title: {en: Irrigation accounts, fa: حساب آبیاری}
    about:
      en: "These are the accounts behind the ranking, month by month: what the crops needed, what irrigation supplied, and what was allowed."
      fa: حساب ماه‌به‌ماه هر دشت، که رتبه‌بندی بر آن استوار است، نیاز محصولات، آب تأمین‌شده و آبیاری مجاز را نشان می‌دهد.
    rows: [plain, jalali_month]
    <<: *accounted
    missing: true
    decimals: 1
    columns:
      etp_mcm: {value: plain_etp, label: plain_etp, unit: hm3, valid: [0, 1e6], total: sum}
      eta_mcm: {value: plain_eta, label: plain_eta, unit: hm3, valid: [0, 1e6], total: sum}
      rain_mcm: {value: plain_rain, label: plain_rain, unit: hm3, valid: [0, 1e6], total: sum}
      effective_rain_mcm: {value: effective_rain, label: effective_rain, total: sum}
      net_requirement_mcm: {value: net_requirement, label: net_requirement, total: sum}
      irrigation_supplied_mcm: {value: irrigation_supplied, label: irrigation_supplied, total: sum}
      allowed_mcm: {value: irrigation_allowed, label: irrigation_allowed, total: sum}
      supplied_over_allowed: {label: {en: Supplied / allowed, fa: نسبت تأمین‌شده به مجاز}}
      excess_percent: {value: irrigation_excess, label: irrigation_excess, total: [weighted_excess, mean], excess: true}
      excess_mcm: {value: excess_volume, label: excess_volume, total: sum}
      excess_low_mcm: {value: month_excess_low, group: band_of_excess, label: band_from, when: band.month}
      excess_high_mcm: {value: month_excess_high, group: band_of_excess, label: band_to, when: band.month}
      excess: {value: month_verdict, label: beyond_allowance, words: *verdict, when: band.month}
      gross_requirement_mcm: {value: gross_requirement, label: gross_requirement, total: sum}
      surplus_mcm: {value: irrigation_surplus, label: irrigation_surplus, total: sum, published: true}
    notes:
      - en: The excess in the row of totals is weighted by volume. That in the last row is the plain mean of the months.
        fa: درصد مازاد در ردیف مجموع با وزن حجم است و در ردیف میانگین، میانگین ساده ماه‌ها.
      - *surplus
  crop_areas:
    title: {en: Cropped area, fa: سطح زیر کشت}
    about:
      en: This is the irrigated area of each crop, on which the accounts rest.
      fa: حساب آبیاری بر پایه سطح زیر کشت آبی هر محصول است که در زیر آمده است.
    rows: [jalali_year, plain, crop]
    <<: *accounted
    columns:
      area_kha: {value: crop_area, label: {en: Cropped area, fa: سطح زیر کشت}, unit: kha, decimals: 3, valid: [0, 1e5], missing: true, total: sum}

sheets:
  excess:
    name: {en: Excess by plain, fa: مازاد مصرف دشت‌ها}
    table: irrigation_summary
    title: {en: Irrigation beyond the allowance in each plain, fa: درصد آبیاری مازاد بر مصرف مصوب در دشت‌ها}
    columns: [mean_excess_percent, weighted_excess_percent]
    across: jalali_year
    chart: {columns: [mean_excess_percent]}
  ranking:
    name: {en: Ranking of plains, fa: رتبه‌بندی دشت‌ها}
    about:
      en: The plains are listed from the highest excess. Those marked yes are the first for reform.
      fa: دشت‌ها به ترتیب مازاد مصرف آمده‌اند. دشت‌هایی که «بله» دارند در اولویت اصلاح‌اند.
    table: irrigation_summary
    title: {en: "Priority for reform, {jalali_year}", fa: "اولویت اصلاح مصرف کشاورزی در سال {jalali_year}"}
    split: [jalali_year]
    sort: rank
    chart: {columns: [irrigation_supplied_mcm, allowed_mcm, gross_requirement_mcm]}
  irrigation:
    name: {en: Irrigation, fa: آبیاری}
    title:
      en: "Net requirement and excess over the allowance: {plain} plain, {jalali_year}"
      fa: نیاز خالص آبیاری و درصد مازاد بر مصرف مصوب در دشت {plain} (سال {jalali_year})
    split: [plain, jalali_year]
    chart: {columns: [net_requirement_mcm, irrigation_supplied_mcm, allowed_mcm]}
  crop_areas:
    name: {en: Crop areas, fa: سطح زیر کشت}
    title: {en: "Area under each crop, {jalali_year}", fa: "سطح زیر کشت محصولات در دشت‌ها در سال {jalali_year}"}
    split: [jalali_year]
    across: crop
    totals: [plain, crop]
    chart: {columns: [area_kha]}

findings:
  priority_plains:
    observed: season_observed
    if: is_priority and not ranks_by_volume
    list: plain
    sort: excess_rank
    en: "In {jalali_year}, irrigation exceeded the allowance in {plain}: from the highest excess in percent to the lowest."
    fa: "در سال {jalali_year} آبیاری در این دشت‌ها بیش از مصرف مصوب بوده است (به ترتیب درصد مازاد): {plain}."
    marks: &marks {suspect_mark: is_suspect, unsettled_mark: season_unsettled}
    headlines: {mean_excess_percent: mean_excess}
  priority_by_volume:
    observed: season_observed
    if: is_priority and ranks_by_volume and not season_unsettled
    list: plain
    sort: excess_rank
    marks: {suspect_mark: is_suspect}
    en: "In {jalali_year}, irrigation exceeded the allowance in {plain}: from the largest volume to the smallest."
    fa: "در سال {jalali_year} آبیاری در این دشت‌ها، به ترتیب حجم مازاد، از مصرف مصوب بیشتر بوده است: {plain}."
  highest_excess:
    observed: season_observed
    if: excess_rank == 1 and mean_excess > 0 and not ranks_by_volume
    marks: *marks
    en: >
      In {jalali_year}, the highest excess in percent was in {plain}: {mean_excess:.0f}% as the mean of its months,
      {weighted_excess:.0f}% by volume, or {season_excess_volume:.1f} million m³.
    fa: >
      در سال {jalali_year} بیشترین درصد مازاد در دشت {plain} بوده است: {mean_excess:.0f} درصد به میانگین ماه‌ها و
      {weighted_excess:.0f} درصد با وزن حجم، برابر با {season_excess_volume:.1f} میلیون متر مکعب.
  plains_within_allowance:
    observed: season_observed
    if: not is_priority
    marks: *marks
    list: plain
    en: In {jalali_year}, irrigation stayed within the allowance in {plain}.
    fa: "در سال {jalali_year} آبیاری در این دشت‌ها از مصرف مصوب فراتر نرفته است: {plain}."
  plains_without_accounts:
    part: caveat
    if: is_missing(is_priority)
    list: plain
    en: In {jalali_year}, the accounts of {plain} have gaps, and give no result for the season.
    fa: "در سال {jalali_year} حساب این دشت‌ها کامل نیست و برای فصل نتیجه‌ای ندارد: {plain}."
