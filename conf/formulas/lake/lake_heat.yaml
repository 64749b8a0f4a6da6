# The heat that a lake stores, as a mean over the day: from its surface temperature, or from profiles.
include: [lake_shape]

parameters:
  lake.mixed_depth:
    doc: Without profiles, the depth of water that follows the surface temperature
    label: {en: Mixed depth, fa: عمق لایه هم‌دما}
    default: 0.25
    valid: [0, 200]
    unit: m
  lake.profiles.path:
    doc: Table of date, depth (m below the surface) and temperature (degC)
    label: {en: Temperature profiles, fa: پروفیل‌های دمای آب}
    type: path
    default: ${data_dir}/lake/profiles
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.profiles.longest_gap:
    doc: Profiles further apart than this give no heat storage
    label: {en: Longest gap between profiles, fa: بیشترین فاصله میان پروفیل‌ها}
    default: 65
    valid: [1, 366]
    unit: d

nodes:
  water_warming: {doc: Rise of the surface temperature, unit: K d-1, op: series.rate, values: water_temperature}

  profile_table:
    source: table.read
    path: ${lake.profiles.path}
    index: {date: date, depth: depth}
    values: [temperature]
    to: {temperature: degC}
  profile_readings: {unit: degC, expr: profile_table.temperature, valid: [-25, 50]}
  profile_filled: {doc: Each profile at every depth that any has, unit: degC, op: series.fill, values: profile_readings, over: depth}
  profile_daily:
    unit: degC
    op: series.daily
    values: profile_filled
    longest_gap: ${lake.profiles.longest_gap}
  profile_rate: {unit: K d-1, op: series.rate, values: profile_daily, centred: true}
  profile_warming: {unit: K d-1, op: time.repeat, values: profile_rate, over: lake_days}
  profile_depth: {unit: m, op: series.positions, of: profile_readings, dim: depth}
  area_at_depth:
    unit: km2
    op: lookup.linear
    at: lake_level - profile_depth
    x: curve_level
    y: lake_curve.area
    outside: held
  days_with_level: {expr: "count(lake_level, over=date)"}
  depth_share:
    doc: Area of the lake at each depth, over that of its surface
    unit: "1"
    switch: lake.curve.path
    cases:
      given:
        expr: area_at_depth / lake_curve_area
        require:
          - that: days_with_level > 0
            otherwise: Weighting profiles by lake.curve.path needs the lake's level in the period. Give lake.levels.path.
      unset:
        expr: 1
        warn: lake_even_depth
  column_warming: {unit: K m d-1, op: series.integral, values: profile_warming * depth_share, over: depth, start: 0}

  lake_heat_storage:
    doc: Heat that goes into warming the water
    unit: W m-2
    switch: lake.profiles.path
    cases:
      unset: {expr: water_density * 4186 * lake.mixed_depth * water_warming / 86400, ref: abdoli_2019}
      given: {expr: water_density * 4186 * column_warming / 86400, ref: majidi_2017}
