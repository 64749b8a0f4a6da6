# my_folder/model/ratio.yaml
include: [formulas/radiation]
scene.flux_maps: false
nodes:
  coldest: {op: pixels.percentile, values: surface_temperature, percent: 2}
  hottest: {op: pixels.percentile, values: surface_temperature, percent: 98}
  et_daily:
    doc: Actual evapotranspiration over the day
    unit: mm
    expr: day_etr * clip((hottest - surface_temperature) / (hottest - coldest), 0, 1)
