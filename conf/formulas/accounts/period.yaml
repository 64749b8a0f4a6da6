# The days that a study covers.
parameters:
  period.start:
    doc: First day of the study, Gregorian or Jalali
    label: {en: First day, fa: نخستین روز}
    required: true
  period.end:
    doc: Last day of the study, or latest for the last day that the weather reaches
    label: {en: Last day, fa: آخرین روز}
    required: true
  period.provisional:
    doc: The first day whose weather or rain is provisional. A fetch sets it
    label: {en: Provisional from, fa: آغاز داده‌های موقت}

nodes:
  study_days: {op: time.periods, start: "${period.start}", end: "${period.end}"}
  study_years: {doc: Each twelve months from the first day, op: years.spans, start: "${period.start}", end: "${period.end}"}
  provisional_days:
    switch: period.provisional
    cases: {given: {op: time.periods, start: "${period.provisional}", end: "${period.end}"}, unset: missing * study_days}
  provisional_study_days: {op: time.repeat, values: provisional_days, over: study_days}
