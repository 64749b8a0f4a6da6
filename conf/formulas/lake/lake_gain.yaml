# What a closed lake gains from saved water, as a difference from no action, under which it stays at its present level.
#
#   ΔV(t) = ΔV(t − 1) + delivered − (E − P) · ΔA(t)      ΔA and the level follow from ΔV, by the lake's table
#   ΔA = delivered / (E − P)                             in the steady state
include: [formulas/accounts/scenarios]

parameters:
  lake_gain.path:
    doc: The lake's table of level (m), area (km2) and volume (km3). With it, the lake's response to each scenario is computed
    label: {en: Level-area-volume table, fa: جدول تراز-سطح-حجم}
    type: path
    suffixes: [.csv, .xlsx]
  lake_gain.level:
    doc: Level of the lake with no action
    label: {en: Level of the lake with no action, fa: تراز دریاچه بدون اقدام}
    valid: [-500, 6000]
    unit: m
    required: true
  lake_gain.target:
    doc: A level to hold. With it, the saving that holds it is computed
    label: {en: Target level of the lake, fa: تراز هدف دریاچه}
    valid: [-500, 6000]
    unit: m
    required: true
  lake_gain.evaporation:
    doc: Evaporation from the lake in a year
    label: {en: Yearly evaporation from the lake, fa: تبخیر سالانه از دریاچه}
    valid: [50, 5000]
    unit: mm
    required: true
  lake_gain.rain:
    doc: Precipitation on the lake in a year
    label: {en: Yearly precipitation on the lake, fa: بارش سالانه بر دریاچه}
    valid: [0, 5000]
    unit: mm
    required: true
  lake_gain.years:
    doc: Years for which the lake is followed
    label: {en: Years for which the lake is followed, fa: افق پاسخ دریاچه (سال)}
    type: integer
    default: 20
    valid: [1, 100]

nodes:
  is_the_tables_lake: {doc: Whether the table is that of the study's lake. A recipe that comes with a table replaces it, unit: "1", expr: 1}
  gain_table: {source: table.read, path: "${lake_gain.path}", values: [level, area, volume], to: {level: m, area: km2, volume: km3}}
  gain_lowest: {unit: m, expr: "min(gain_table.level, over=row, coverage=0)"}
  gain_highest: {unit: m, expr: "max(gain_table.level, over=row, coverage=0)"}
  gain_rise: {unit: m, expr: "std(gain_table.level, over=row, coverage=0)"}
  gain_filling: {unit: km3, expr: "std(gain_table.volume, over=row, coverage=0)"}
  gain_mean_area: {unit: km2, expr: "mean(gain_table.area, over=row, coverage=0)"}
  table_volume:
    unit: hm3
    expr: 1000 * gain_table.volume
    early: true
    require:
      - that: 0.2 < 1000 * gain_filling / (gain_mean_area * gain_rise) < 5
        otherwise: >
          The volumes in lake_gain.path do not fit its areas and levels. They are read as km3, km2 and m, unless a
          header names another unit, as in "volume (hm3)".
  present_area:
    doc: Area of the lake with no action
    <<: &read {op: lookup.linear, at: lake_gain.level, x: gain_table.level, rising: true, outside: held, early: true}
    unit: km2
    y: gain_table.area
    require:
      - that: gain_lowest <= lake_gain.level <= gain_highest
        otherwise: lake_gain.level lies outside the lake's table, which runs from {gain_lowest:.2f} to {gain_highest:.2f} m.
  present_volume: {<<: *read, doc: Its volume, unit: hm3, y: table_volume}
  net_evaporation:
    doc: Evaporation less precipitation in a year. A metre on a km2 is a million m3
    unit: m
    expr: (lake_gain.evaporation - lake_gain.rain) / 1000
    early: true
    require:
      - that: net_evaporation > 0
        otherwise: A closed lake evaporates more than falls on it, so lake_gain.evaporation must be above lake_gain.rain.

  # The table, as differences from no action
  added_volume: {unit: hm3, expr: table_volume - present_volume}
  added_area: {unit: km2, expr: gain_table.area - present_area}
  added_level: {unit: m, expr: gain_table.level - lake_gain.level}
  added_water: {doc: The volume added and what it loses in a year, unit: hm3, expr: added_volume + net_evaporation * added_area}

  # The response
  delivered_share:
    doc: Share of the saving that reaches the lake
    unit: "1"
    op: labels.stack
    dim: delivery
    values: {low: least_delivered, assumed: savings.delivered, high: most_delivered}
  lake_delivered: {doc: Water that reaches the lake each year, unit: hm3, expr: "only(yearly_basin_gain * delivered_share, is_the_tables_lake)"}
  volume_gain:
    doc: Gain in volume by the end of each year
    unit: hm3
    op: lookup.route
    values: lake_delivered
    x: added_water
    y: added_volume
    dim: years_ahead
    steps: ${lake_gain.years}
  area_gain: {doc: Gain in area, unit: km2, op: lookup.linear, at: volume_gain, x: added_volume, y: added_area}
  level_gain: {doc: Gain in level, unit: m, op: lookup.linear, at: volume_gain, x: added_volume, y: added_level}
  added_evaporation: {doc: "What the added area evaporates in the year, less its rain", unit: hm3, expr: net_evaporation * area_gain}
  steady_area_gain: {doc: The area that evaporates all that is delivered, unit: km2, expr: lake_delivered / net_evaporation}
  final_volume_gain: &final {doc: Gain in the last year, unit: hm3, op: labels.select, values: volume_gain, dim: years_ahead, label: "${lake_gain.years}"}
  final_area_gain: {<<: *final, unit: km2, values: area_gain}
  final_level_gain: {<<: *final, unit: m, values: level_gain}

  # The reverse
  target_area_gain:
    <<: *read
    doc: Area that the target level adds
    unit: km2
    at: lake_gain.target
    y: added_area
    require:
      - that: gain_lowest <= lake_gain.target <= gain_highest
        otherwise: lake_gain.target lies outside the lake's table, which runs from {gain_lowest:.2f} to {gain_highest:.2f} m.
  target_volume_gain: {<<: *read, doc: Volume that it adds, unit: hm3, at: lake_gain.target, y: added_volume}
  target_inflow: {doc: Added inflow that holds the target level, unit: hm3, expr: "only(max(net_evaporation * target_area_gain, 0), is_the_tables_lake)"}
  target_saving: {doc: The saving for the basin that delivers it, unit: hm3, expr: target_inflow / delivered_share}
