# yaml-language-server: $schema=recipe.schema.json
# Eighteen years of evaporation from the brine of Lake Urmia, after Abdoli and others (2019).
title: {en: Evaporation from Lake Urmia, fa: تبخیر از سطح دریاچه ارومیه}
defaults:
  - override /inputs: published # the report's monthly series; `archive` computes it from the files below
include: [urmia_lake/lake, urmia_lake/summary, report/lake, "urmia_lake/${inputs}"]

# Where and when
lake.path: ${data_dir}/zones/lake
period: {start: 2000-01-01, end: 2017-12-31}
imagery.screen: false # the publication takes each image alone

# Weather: the Urmia synoptic station, carried onto the lake by the report's Table 2
station:
  {path: "${data_dir}/station", latitude: 37.66, longitude: 45.06, elevation: 1328, wind_height: 10, timezone: Asia/Tehran}

lake:
  correction: lines # they are in urmia_lake/land_to_lake.csv
  method: debruin_keijman # the report's choice; the other methods are tabled beside it
  water: brine # its density and activity are in urmia_lake/lake.yaml
  albedo: 0.06
  mixed_depth: 0.25 # metres of water that store heat
  temperature.source: auto # a table, or else MODIS day and night, or else the air
  area.source: auto # a table, or else the level and its curve, or else MODIS
