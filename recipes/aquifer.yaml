# An aquifer's hydrograph and its change of storage, from piezometers and with no image. docs/aquifer.md is its manual.
#   python -m engine +recipe=aquifer piezometers.path=FILE aquifer.path=FILE aquifer.storage_coefficient=0.05
title: {en: The aquifer's hydrograph and storage, fa: هیدروگراف معرف و تغییرات ذخیره آبخوان}
include: [report/aquifer]

parameters:
  period.start:
    doc: First day, Gregorian or Jalali. Unset, that of the first reading
    label: {en: First day, fa: نخستین روز}
  period.end: {doc: "Last day. Unset, that of the last reading", label: {en: Last day, fa: آخرین روز}}

figures:
  location:
    kind: location
    title: {en: The aquifer and its piezometers, fa: آبخوان و پیزومترهای آن}
    outline: aquifer_outline
    points: {piezometer: ["only(piezometers.longitude, well_months > 0)", "only(piezometers.latitude, well_months > 0)"]}
