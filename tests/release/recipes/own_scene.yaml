# Nodes of the model replaced, in units as a user spells them.
defaults: [scene]
include: [formulas/radiation, formulas/terrain]
nodes:
  soil_heat_flux: {unit: W/m2, expr: 0.1 * net_radiation}
  et_daily: {unit: mm/day, expr: 0.5 * day_etr + 0 * ndvi}
