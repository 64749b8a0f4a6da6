# The days that a study covers.
parameters:
  period.start:
    doc: First day of the study, Gregorian or Jalali
    label: {en: First day, fa: نخستین روز}
    required: true
  period.end:
    doc: Last day of the study
    label: {en: Last day, fa: آخرین روز}
    required: true

nodes:
  study_days: {op: time.periods, start: "${period.start}", end: "${period.end}"}
