# The paper's accounts: from depths of ET and rain to volumes consumed, beside the dam's allocation.
#
# Each kind of inputs supplies the nodes under `node_units` by Jalali month, modis_et by zone too, and modis_date and
# landsat_date. It also declares imagery.modis and imagery.landsat: a sensor's outputs are left out where its one is
# unset or false.
node_units:
  {modis_et: mm, landsat_et: mm, rain: mm, rain_taken_off: mm, crop_need: mm, zone_area: ha, landsat_area: ha,
   wapor_net_use: hm3, allocation: hm3, landsat_allocation: hm3}

functions:
  volume_of: {doc: A depth in mm over an area in ha, args: [depth, area], unit: hm3, expr: depth * area / 1e5}

nodes:
  zone_net_use:
    doc: ET of a zone that rain does not account for. All the rain counts as effective, and the result may be negative
    unit: hm3
    expr: volume_of(modis_et - rain_taken_off, zone_area)
    ref: kordi_2022
  net_use: {doc: The same for all three zones, unit: hm3, expr: "sum(zone_net_use, over=zone)"}
  zones_area: {doc: Area of the three zones, unit: ha, expr: "sum(zone_area, over=zone)"}
  modis_consumption:
    doc: Water withdrawn to supply that ET
    unit: hm3
    expr: net_use / irrigation.efficiency
    ref: kordi_2022
  wapor_consumption: {doc: The same from WaPOR's ET, unit: hm3, expr: wapor_net_use / irrigation.efficiency}
  modis_overdraft: {doc: Consumption beyond the dam's allocation, unit: hm3, expr: modis_consumption - allocation}
  largest_overdraft: {unit: hm3, expr: "max(modis_overdraft, over=jalali_month, coverage=0)"}
  overdraft_depth:
    doc: Consumption less allocation, as a depth over the zones
    unit: mm
    expr: modis_overdraft / volume_of(1, zones_area)
    ref: kordi_2022

  landsat_et_volume:
    doc: ET of the Landsat area. The paper takes no rain off it
    unit: hm3
    expr: volume_of(landsat_et, landsat_area)
    ref: kordi_2022
  landsat_consumption: {doc: Water withdrawn to supply it, unit: hm3, expr: landsat_et_volume / irrigation.efficiency}

  season_consumption: &season
    doc: Sum over the study's months of a year. It is missing if one of them is
    unit: hm3
    op: time.aggregate
    values: modis_consumption
    to: jalali_year
    of: listed
  season_allocation: {<<: *season, values: allocation}
  season_wapor_consumption: {<<: *season, values: wapor_consumption}
  season_landsat_consumption: {<<: *season, values: landsat_consumption}
