# yaml-language-server: $schema=recipe.schema.json
# Water used in three zones (5,696 ha) against the dam's allocation, after Kordi, Yousefi and Tajrishi (2022).
title: {en: Irrigation water use below the Hasanlu dam, fa: مصرف آب آبیاری در پایاب سد حسنلو}
defaults:
  - override /inputs: published # the paper's own depths; `archive` computes them from the files below
  - override /model: metric
include: [formulas/accounts/irrigation, hasanlu_2016/summary, hasanlu_2016/report, "hasanlu_2016/${inputs}", hasanlu_2016/accounts]

# Where and when
zones: {path: "${data_dir}/zones", first: "1", second: "2", third: "3"}
period: {start: 1395-02-01, end: 1395-06-31, months: jalali_month} # Ordibehesht to Shahrivar
imagery.screen: false # the publication takes each image alone

# Evapotranspiration, from each sensor whose folder exists: data_dir/modis and data_dir/landsat
modis.vegetation: products # NDVI and LAI from MOD13A2 and MCD15A3
metric: {cold_fraction: 1.05, hot_fraction: 0.1} # ET of the anchors, as shares of the tall reference ET
grid.margin: 15000 # metres of land searched around the zones, which are too small to hold both anchors
station: # Urmia synoptic
  {path: "${data_dir}/station", latitude: 37.66, longitude: 45.06, elevation: 1328, wind_height: 10, timezone: Asia/Tehran}

# Accounts: consumption is ET less all the rain, over the efficiency
rain_gauge.path: {if_exists: "${data_dir}/rain_gauge"} # Naqadeh
allocation.path: {if_exists: "${data_dir}/allocation"}
irrigation.efficiency: 0.64
