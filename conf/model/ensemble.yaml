# SEBAL, METRIC and SEBS in one run. Their results lie along the dimension `member`, which every later formula carries.
# Outputs show the mean and the spread (highest less lowest). What the models have in common is computed once.
#
#   Rn, G, H, u*, rah, L and ET24   each member's own: see the chain at the head of sebal.yaml, metric.yaml and sebs.yaml
#   LE = Rn − G − H                 latent_heat, in formulas/energy/radiation
include: [formulas/energy/radiation]

anchors.used: true

variants:
  sebal: {model: sebal}
  metric: {model: metric}
  sebs: {model: sebs, anchors.used: true} # so that it shares the grid, which may have a margin for the anchors

nodes:
  et_daily:
    doc: Actual evapotranspiration over the day
    standard_name: lwe_thickness_of_water_evaporation_amount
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
  friction_velocity:
    doc: u*, the friction velocity
    unit: m s-1
    op: labels.stack
    dim: member
    values: {sebal: friction_velocity@sebal, metric: friction_velocity@metric, sebs: friction_velocity@sebs}
  aerodynamic_resistance:
    doc: rah, the resistance to heat. That of SEBS spans other heights than the others
    unit: s m-1
    op: labels.stack
    dim: member
    values: {sebal: aerodynamic_resistance@sebal, metric: aerodynamic_resistance@metric, sebs: aerodynamic_resistance@sebs}
  obukhov_length:
    doc: L, the Monin-Obukhov length
    unit: m
    op: labels.stack
    dim: member
    values: {sebal: obukhov_length@sebal, metric: obukhov_length@metric, sebs: obukhov_length@sebs}
  hot_anchor_wetting: {doc: What rain adds to the ET of SEBAL's hot anchor, unit: "1", expr: hot_anchor_wetting@sebal}
  anchor_report:
    doc: SEBAL's anchors. METRIC takes the same pixels
    expr: anchor_report@sebal
