# Wells against their licences by their meters alone, with no image. docs/wells.md is its manual.
#   python -m engine +recipe=wells wells.path=FILE [meters.path=FILE]
title: {en: Wells and their licences, fa: چاه‌ها و پروانه‌های بهره‌برداری}
include: [report/wells]

parameters:
  period.start:
    doc: First day for meters.path, Gregorian or Jalali. Unset, all its records count
    label: {en: First day, fa: نخستین روز}
  period.end: {doc: Last day, label: {en: Last day, fa: آخرین روز}}

nodes:
  well_area: missing
  meter_zones: missing
  well_days: {switch: period.start, cases: {given: {op: time.periods, start: "${period.start}", end: "${period.end}"}, unset: missing}}
  licence_years: {unit: "1", switch: period.start, cases: {given: "1 + floor((sum(well_days, over=date) - 1) / 366)", unset: 1}}
  well_consumption: {unit: m3, expr: missing}
  well_excess_low: {unit: m3, expr: missing}
  well_group: {unit: "1", expr: missing}
  well_link: {unit: "1", expr: missing}
  well_count:
    unit: "1"
    switch: wells.path
    cases: {given: "count(is_licensed, over=well)", unset: {refuse: "There is no table of wells. Give wells.path."}}

findings:
  well_count: {headlines: {wells: well_count}}
