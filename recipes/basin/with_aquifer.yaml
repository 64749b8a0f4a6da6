# Each study area takes the part of an aquifer's change that lies in it.
include: [report/open_balance, report/aquifer]

nodes:
  aquifer_share: {unit: "1", op: polygons.shares, zones: aquifers, within: areas}
  has_aquifer: {unit: "1", expr: "max(aquifer_share, over=aquifer) > 0.02"}
  area_aquifer_change: {unit: hm3, expr: "only(sum(aquifer_share * aquifer_change, over=aquifer, where=aquifer_share > 0.02), has_aquifer)"}
  area_aquifer_margin: {unit: hm3, expr: "only(sum(aquifer_share * aquifer_margin, over=aquifer, where=aquifer_share > 0.02), has_aquifer)"}
  aquifer_gain: {doc: The aquifer's change of storage by its piezometers, unit: hm3, op: time.repeat, values: area_aquifer_change, over: year_in}
  aquifer_gain_margin: {unit: hm3, op: time.repeat, values: area_aquifer_margin, over: year_in}
