# A lake's area in each month, and the volume that it loses.
include: [lake, lake_outline]

parameters:
  lake.area.source:
    doc: Where the area comes from. With auto, the first of these that the data folder holds
    label: {en: Source of the lake's area, fa: منبع مساحت دریاچه}
    default: auto
    choices: [auto, table, curve, modis]

nodes:
  area_from_table: {unit: km2, op: time.repeat, values: lake_area_table.area, over: lake_evaporation}
  area_from_curve: {unit: km2, op: time.aggregate, values: lake_curve_area, to: month, how: mean, coverage: "${lake.coverage}"}
  lake_water_summary:
    op: zonal.summary
    values: {water: lake_water, seen: lake_wetness}
    zones: lake
  area_from_modis:
    doc: Water inside the outline, in the months that show enough of it
    unit: km2
    op: time.repeat
    values: >
      only(lake_water_summary.area * lake_water_summary.water.mean / 1e6,
      lake_water_summary.seen.valid_share >= lake.modis.least_clear_share and lake_water_summary.water.valid_share > 0.95)
    over: lake_evaporation
  lake_area:
    doc: Area of the lake
    unit: km2
    valid: [0, 4e5]
    switch: lake.area.source
    cases:
      table: area_from_table
      curve: area_from_curve
      modis: area_from_modis
      auto:
        switch: lake.area.path
        cases:
          given: area_from_table
          unset:
            switch: lake.curve.path
            cases:
              given: area_from_curve
              unset: {switch: lake.modis.path, cases: {given: area_from_modis, unset: area_unknown}}
  area_unknown:
    expr: missing * lake_evaporation
    warn: lake_area_unknown
  lake_evaporation_volume: {doc: Volume evaporated in each month, unit: hm3, expr: lake_evaporation * lake_area / 1000}
  lake_annual_evaporation_volume: {doc: Volume evaporated in each year, unit: hm3, op: time.aggregate, values: lake_evaporation_volume, to: year}
  lake_annual_area: {unit: km2, op: time.aggregate, values: lake_area, to: year, how: mean}
