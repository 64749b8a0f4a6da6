# Polygons, a folder of images and the weather, to each field's ET for the season. docs/fields.md is its manual.
#   python -m engine +recipe=fields imagery.path=DIR fields.path=FILE period.start=... period.end=... station.path=FILE ...
defaults:
  - override /model: consensus

title: {en: Water use by field, fa: مصرف آب قطعات}

include:
  - fields/weather
  - fields/area
  - fields/inputs
  - fields/season
  - fields/allocation
  - fields/land
  - fields/report
  - report/inventory
  - fields/productivity
  - fields/visits
  - {switch: period.season_end, cases: {given: [fields/years, fields/outlook]}}
  - fields/${inputs}

cover: crop

parameters:
  period.season_end:
    doc: >
      The last day of a season that starts each year on the day of period.start, as 06-31 in its calendar. The tables
      of fields are then of the last season, which may still be running
    label: {en: Last day of each season, fa: آخرین روز هر فصل}
    type: text
