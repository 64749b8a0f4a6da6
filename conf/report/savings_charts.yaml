# The figures of saveable water, the scenarios and the lake's response.
include: [report/irrigation]

figures:
  saveable_water:
    kind: chart
    optional: true
    title: {en: Saveable water by plain, fa: آب قابل صرفه‌جویی در دشت‌ها}
    note: {en: "Consumption beyond the allowance, with the plains in order of volume.", fa: مصرف بیش از مصوبه. دشت‌ها به ترتیب حجم آمده‌اند.}
    x: plain
    bars: {saveable: ranked_saveable}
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
    title: {en: "The lake's rise, against no action", fa: افزایش تراز دریاچه در مقایسه با نبود اقدام}
    note:
      en: The lines are for a low, the assumed and a high share of the saving that reaches the lake.
      fa: سه خط برای سهم کم، مفروض و زیاد از آب صرفه‌جویی‌شده است که به دریاچه می‌رسد.
    x: years_ahead
    panels: scenario
    lines: {level_gain: 100 * level_gain}
    unit: cm

nodes:
  ranked_saveable: {unit: hm3, op: labels.sort, values: saveable, by: saving_rank}
