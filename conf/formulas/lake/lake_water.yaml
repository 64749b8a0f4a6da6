# How salty a lake is: the activity of its water, and the density behind it.
include: [formulas/accounts/calendar, lake_shape]

parameters:
  lake.water:
    doc: Fresh water has a density of 1000 and an activity of 1. Brine takes both from what follows
    label: {en: Kind of water, fa: نوع آب}
    default: fresh
    choices: [fresh, brine]
  lake.activity:
    doc: If set, the brine's vapour pressure over that of fresh water, in place of the table
    label: {en: Water activity, fa: ضریب فعالیت آب}
    valid: [0.2, 1]
  lake.brine.path:
    doc: Table of temperature_c, density_kg_m3 and reduction_fraction, the fall of the vapour pressure
    label: {en: Vapour pressure of the brine, fa: جدول کاهش فشار بخار آب شور}
    type: path
    required: true
  lake.density:
    doc: If set, the brine's density throughout, in place of samples and volumes
    label: {en: Density of the brine, fa: چگالی آب شور}
    valid: [990, 1400]
    unit: kg m-3
  lake.densities.path:
    doc: Table of date and density, in kg/m3
    label: {en: Density samples, fa: نمونه‌های چگالی}
    type: path
    default: ${data_dir}/lake/density
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.full.volume:
    doc: Above this volume the density is steady
    label: {en: Volume of the full lake, fa: حجم دریاچه پرآب}
    valid: [0, 1e5]
    unit: km3
  lake.full.density:
    doc: That steady density
    label: {en: Density of the full lake, fa: چگالی دریاچه پرآب}
    valid: [990, 1400]
    unit: kg m-3
  lake.low.volume:
    doc: A smaller volume at which the density is known
    label: {en: Volume of the low lake, fa: حجم دریاچه کم‌آب}
    valid: [0, 1e5]
    unit: km3
  lake.low.density:
    doc: The density at it
    label: {en: Density of the low lake, fa: چگالی دریاچه کم‌آب}
    valid: [990, 1400]
    unit: kg m-3

nodes:
  lake_months: {op: time.aggregate, values: lake_days, to: "${period.months}", how: count}
  density_table:
    source: table.read
    path: ${lake.densities.path}
    index: {date: date}
    values: [density]
    to: {density: kg/m3}
  density_samples: {unit: kg m-3, expr: density_table.density, valid: [990, 1400]}
  density_sample_means: {op: time.aggregate, values: density_samples, to: "${period.months}", how: mean, coverage: 0}
  density_measured:
    doc: Mean of the month's samples
    unit: kg m-3
    switch: lake.densities.path
    cases:
      given: {op: time.repeat, values: density_sample_means, over: lake_months}
      unset: missing * lake_months
  lake_monthly_volume: {unit: km3, op: time.aggregate, values: lake_volume, to: "${period.months}", how: mean, coverage: 0}
  density_rebuilt:
    doc: Steady in the full lake, and rising on a straight line as it shrinks
    unit: kg m-3
    expr: >
      lake.full.density + (lake.low.density - lake.full.density)
      * max(lake.full.volume - lake_monthly_volume, 0) / (lake.full.volume - lake.low.volume)
    ref: abdoli_2019
    require:
      - that: first_valid(lake.full.volume - lake.low.volume, 1) > 0
        otherwise: lake.low.volume must be under lake.full.volume.
    expect:
      - {that: lake_monthly_volume < 50 * lake.full.volume, otherwise: lake_volume_unit}
  lake_monthly_density:
    doc: As set, else as measured, else from the volume
    unit: kg m-3
    switch: lake.water
    cases:
      fresh: broadcast(1000, lake_months)
      brine:
        switch: lake.density
        cases:
          given: broadcast(lake.density, lake_months)
          unset:
            expr: first_valid(density_measured, density_rebuilt)
            expect:
              - {that: abs(density_measured - density_rebuilt) < 30, otherwise: lake_density_misfit}
  months_with_density: {expr: "count(lake_monthly_density, over=${period.months})"}
  lake_annual_density:
    doc: Mean of the year's months that have a density
    unit: kg m-3
    switch: period.months
    cases:
      month: &mean {op: time.aggregate, values: lake_monthly_density, to: year, how: mean, coverage: 0}
      jalali_month: {<<: *mean, to: jalali_year}
    early: true
    ref: abdoli_2019
    require:
      - that: months_with_density > 0
        otherwise: >
          The brine has no density in the period. Give lake.density, or samples as lake.densities.path, or levels and a
          level-area-volume table as lake.levels.path and lake.curve.path.
    expect:
      - {that: not is_missing(lake_annual_density), otherwise: lake_year_without_density}
  lake_daily_density: {unit: kg m-3, op: time.repeat, values: lake_annual_density, over: lake_days}

  brine_table:
    source: table.read
    path: ${lake.brine.path}
    index: {temperature: temperature_c, density: density_kg_m3}
    values: [reduction_fraction]
  brine_densities: {op: series.positions, of: brine_table.reduction_fraction, dim: density}
  brine_lightest: {expr: "min(brine_densities, over=density)"}
  brine_reduction:
    doc: Fall of the vapour pressure by salt
    unit: "1"
    op: lookup.bilinear
    table: brine_table.reduction_fraction
    at: {temperature: water_temperature, density: water_density}
    valid: [0, 0.9]
    ref: abdoli_2019
    expect:
      - that: lake_annual_density > brine_lightest - 20
        otherwise: light_brine
  water_activity:
    doc: Vapour pressure of the lake's water over that of fresh water
    unit: "1"
    switch: lake.water
    cases:
      fresh: 1
      brine: {switch: lake.activity, cases: {given: lake.activity, unset: 1 - brine_reduction}}
