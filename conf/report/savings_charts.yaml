# The figures of saveable water, the scenarios and the lake's response.
include: [report/irrigation]

figures:
  saveable_water:
    kind: chart
    optional: true
    title: {en: Saveable water by plain, fa: آب قابل صرفه‌جویی در دشت‌ها}
    note: {en: "Consumption beyond the allowance, with the plains in order of volume.", fa: مازاد بر مصرف مصوب. دشت‌ها به ترتیب حجم آمده‌اند.}
    x: plain
    panels: jalali_year
    stacked: true
    bars: {saveable: ranked_saveable, saveable_in_doubt: ranked_doubtful}
  scenarios:
    kind: chart
    when: scenarios
    optional: true
    title: {en: What each scenario saves in the mean year, fa: میانگین صرفه‌جویی سالانه هر سناریو}
    x: scenario
    bars: {consumption_saved: yearly_consumption_saved, withdrawal_saved: yearly_withdrawal_saved, to_lake: yearly_to_lake}
  lake_response:
    kind: chart
    when: report.lake_gain
    optional: true
    title: {en: "The lake's rise against no action, year by year", fa: افزایش تراز دریاچه در مقایسه با نبود اقدام، سال به سال}
    note:
      en: At the assumed share of the saving that reaches the lake. The lake's table gives the range.
      fa: با سهم مفروض از آب صرفه‌جویی‌شده که به دریاچه می‌رسد. دامنه آن در جدول دریاچه آمده است.
    x: years_ahead
    lines: {level_gain: assumed_rise}
    unit: cm

colours:
  saveable: purple
  saveable_in_doubt: grey
  consumption_saved: &consumption purple
  yearly_consumption_saved: *consumption
  withdrawal_saved: &withdrawal brown
  yearly_withdrawal_saved: *withdrawal
  to_lake: &lake sky
  yearly_to_lake: *lake

labels:
  saveable_in_doubt: {en: Suspect or uncertain, fa: مشکوک یا نامطمئن}

nodes:
  doubtful_saveable: {unit: hm3, expr: saveable * (is_suspect or season_unsettled)}
  most_doubtful: {unit: hm3, expr: "max(first_valid(doubtful_saveable, 0), over=[plain, jalali_year])"}
  ranked_saveable: &ranked {unit: hm3, op: labels.sort, values: saveable - doubtful_saveable, by: saving_rank}
  ranked_doubtful: {<<: *ranked, values: "only(doubtful_saveable, most_doubtful > 0)"}
  assumed_rise: {unit: cm, op: labels.select, values: 100 * level_gain, dim: delivery, label: assumed}
