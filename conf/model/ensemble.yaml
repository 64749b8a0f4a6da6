# SEBAL, METRIC and SEBS in one run. Their results lie along the dimension `member`, which every later formula carries.
# Outputs show the mean and the spread (highest less lowest). What the models have in common is computed once.
include: [formulas/energy/radiation]

anchors.used: true

variants:
  sebal: {model: sebal}
  metric: {model: metric}
  sebs: {model: sebs}

nodes:
  et_daily:
    doc: Actual evapotranspiration over the day
    unit: mm
    op: labels.stack
    dim: member
    values: {sebal: et_daily@sebal, metric: et_daily@metric, sebs: et_daily@sebs}
  net_radiation:
    doc: Net radiation at overpass
    unit: W m-2
    op: labels.stack
    dim: member
    values: {sebal: net_radiation@sebal, metric: net_radiation@metric, sebs: net_radiation@sebs}
  soil_heat_flux:
    doc: Heat conducted into the ground at overpass
    unit: W m-2
    op: labels.stack
    dim: member
    values: {sebal: soil_heat_flux@sebal, metric: soil_heat_flux@metric, sebs: soil_heat_flux@sebs}
  sensible_heat:
    doc: Sensible heat flux at overpass
    unit: W m-2
    op: labels.stack
    dim: member
    values: {sebal: sensible_heat@sebal, metric: sensible_heat@metric, sebs: sensible_heat@sebs}
  anchor_report:
    doc: SEBAL's anchors. METRIC takes the same pixels
    expr: anchor_report@sebal
