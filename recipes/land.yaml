# Cropland, its season and its class for each year, from images or from a table of NDVI. docs/land.md is its manual.
#   python -m engine +recipe=land imagery.path=DIR zones.path=FILE period.start=... period.end=...
defaults:
  - override /model: consensus

title: {en: Cropland and irrigated land, fa: اراضی کشاورزی و آبی}

include:
  - {switch: series.path, cases: {given: [land/table], unset: [land/images]}}

parameters:
  series.path:
    doc: A table of field, date and ndvi, in place of images
    label: {en: Table of NDVI, fa: جدول NDVI}
    type: path
    table: true
