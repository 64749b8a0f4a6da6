# A lake's level, and its area and volume by a level-area-volume table. Each is missing without its files.
parameters:
  lake.levels.path:
    doc: Table of date and level, in m above the sea. A column volume, in km3, takes the place of the curve's
    label: {en: Lake levels, fa: تراز دریاچه}
    type: path
    default: ${data_dir}/lake/levels
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.curve.path:
    doc: Table of level (m), area (km2) and volume (km3)
    label: {en: Level-area-volume table, fa: جدول تراز-سطح-حجم}
    type: path
    default: ${data_dir}/lake/curve
    suffixes: [.csv, .xlsx]
    if_exists: true

nodes:
  level_table:
    source: table.read
    path: ${lake.levels.path}
    index: {date: date}
    optional: [level, volume]
    to: {level: m, volume: km3}
  lake_curve:
    source: table.read
    path: ${lake.curve.path}
    values: [level, area, volume]
    to: {level: m, area: km2, volume: km3}
  curve_rise: {expr: "std(lake_curve.level, over=row, coverage=0)"}
  curve_gain: {expr: "std(lake_curve.volume, over=row, coverage=0)"}
  curve_area: {expr: "mean(lake_curve.area, over=row, coverage=0)"}
  curve_level:
    doc: The table's levels, if its units agree
    unit: m
    expr: lake_curve.level
    require:
      - that: 0.2 < 1000 * curve_gain / (curve_area * curve_rise) < 5
        otherwise: >
          The volumes in lake.curve.path do not fit its areas and levels. They are read as km3, km2 and m, unless a
          header names another unit, as in "volume (hm3)".
  lake_level:
    doc: Level of the lake, joined between readings up to two months apart
    unit: m
    switch: lake.levels.path
    cases:
      given: {op: series.daily, values: level_table.level, over: lake_days, longest_gap: 62, reach: 16}
      unset: missing * lake_days
  lake_listed_volume:
    unit: km3
    switch: lake.levels.path
    cases:
      given: {op: series.daily, values: level_table.volume, over: lake_days, longest_gap: 62, reach: 16}
      unset: missing * lake_days
  lake_curve_volume:
    unit: km3
    switch: lake.curve.path
    cases:
      given: {op: lookup.linear, at: lake_level, x: curve_level, y: lake_curve.volume, rising: true}
      unset: missing
  lake_volume: {doc: Water in the lake, unit: km3, expr: "first_valid(lake_listed_volume, lake_curve_volume)"}
  lake_curve_area:
    doc: Area of the lake at its level
    unit: km2
    switch: lake.curve.path
    cases:
      given: {op: lookup.linear, at: lake_level, x: curve_level, y: lake_curve.area, rising: true}
      unset: missing * lake_days
