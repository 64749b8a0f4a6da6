# The temperature of a lake's surface: from a table, from MODIS, or failing both from the air.
include: [lake_modis]

parameters:
  lake.temperature.source:
    doc: Where the water temperature comes from. With auto, the first of these that the data folder holds
    label: {en: Source of the water temperature, fa: منبع دمای آب}
    default: auto
    choices: [auto, table, modis, air]
  lake.temperature.path:
    doc: Table of date and water_temperature, in degC
    label: {en: Water temperature file, fa: فایل دمای آب}
    type: path
    default: ${data_dir}/lake/water_temperature
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.temperature.longest_gap:
    doc: Temperatures further apart than this are not joined
    label: {en: Longest gap in water temperature, fa: بیشترین خلأ دمای آب}
    default: 40
    valid: [1, 120]
    unit: d

nodes:
  water_temperature_table:
    source: table.read
    path: ${lake.temperature.path}
    index: {date: date}
    values: [water_temperature]
    to: {water_temperature: degC}
  water_temperature_readings: {unit: degC, expr: water_temperature_table.water_temperature, valid: [-25, 50]}
  temperature_from_table:
    unit: degC
    op: series.daily
    values: water_temperature_readings
    over: lake_days
    longest_gap: ${lake.temperature.longest_gap}
    reach: 4
  temperature_from_air:
    doc: Mean of eight days of air temperature over the lake
    unit: degC
    op: series.moving_mean
    values: over_lake_temperature
    days: 8
    warn: lake_temperature_from_air
  lake_mean_temperature:
    doc: Mean temperature of the lake's surface
    unit: degC
    switch: lake.temperature.source
    cases:
      table: temperature_from_table
      modis: temperature_from_modis
      air: temperature_from_air
      auto:
        switch: lake.temperature.path
        cases:
          given: temperature_from_table
          unset: {switch: lake.modis.path, cases: {given: temperature_from_modis, unset: temperature_from_air}}
