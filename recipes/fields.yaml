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
  - fields/${inputs}

cover: crop
