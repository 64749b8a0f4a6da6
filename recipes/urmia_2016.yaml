# yaml-language-server: $schema=recipe.schema.json
# The closed basin of Lake Urmia (51,762 km²) and its five main plains, after Saghafian and Rahmani (2020).
title:
  en: Water balance and irrigation accounts of the Lake Urmia basin
  fa: بیلان آب و حساب آبیاری حوضه دریاچه ارومیه
defaults:
  - override /inputs: published # the report's own figures; `archive` computes them from the files below
  - override /sensor: landsat
  - override /model: sebal
include: [report/accounts, urmia_2016/savings, "urmia_2016/${inputs}"]

# Where and when
basin.path: ${data_dir}/zones/basin
lake.path: ${data_dir}/zones/lake
plains.path: ${data_dir}/zones/plains
labels: # the plains
  {Urmia: {fa: ارومیه}, Salmas: {fa: سلماس}, Miandoab: {fa: میاندوآب}, Mahabad: {fa: مهاباد}, Tabriz: {fa: تبریز}}
period: {start: 2015-10-01, end: 2017-09-30} # the water years 2015-16 and 2016-17
imagery.screen: false # the publication takes each image alone

# Evapotranspiration
imagery.path: ${data_dir}/landsat
weather.product: gldas # at each overpass; the daily reference ET is that of the Urmia synoptic station
station: {latitude: 37.66, longitude: 45.06, elevation: 1328, wind_height: 10, timezone: Asia/Tehran}
dem.path: ${data_dir}/dem
terrain.lapse_rate: 0.0085
anchors.method: windows # the report's seasonal windows of temperature and NDVI
gaps.smooth: true # its polynomial through the months also smooths the observed ones

# Irrigation, from Ordibehesht to Shahrivar
crops:
  first_month: 2
  last_month: 6
  etp_path: {if_exists: "${data_dir}/netwat"} # potential ET from the NETWAT table,
  kc_path: ../conf/formulas/crop_coefficients.csv # or else Kc times the reference ET
irrigation:
  effective_rain_fraction: 0.70 # crops use 70% of the rain
  allowance: 0.80 # a plain may consume 80% of its potential ET
  rank_by: percent # the mean of a plain's monthly excesses
  efficiency: 0.64 # 64% of the withdrawal reaches the crop

# What if: docs/savings.md has the other measures. The lake's figures are in urmia_2016/the_lake.yaml
scenarios:
  allowance: {hold_to_allowance: true}
  beet_to_wheat: {replace: sugar_beet, by: wheat, share: 0.5}
  efficiency: {efficiency: 0.75}
savings: {delivered: 0.5, delivered_low: 0.25, delivered_high: 0.75} # assumed share of a saving that reaches the lake
