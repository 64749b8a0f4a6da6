# A basin with no plains is its own only zone.
nodes:
  plains: missing
  basin_and_plains: {op: labels.join, dim: plain, to: zone, values: {basin: basin_land}}
