# yaml-language-server: $schema=recipe.schema.json
# A year of ET in the Neyshabur basin (7,330 km²) from global data alone, after Majidi Khalilabad and others (2020).
title: {en: Evapotranspiration of the Neyshabur basin, fa: تبخیر-تعرق حوضه آبریز نیشابور}
defaults:
  - override /inputs: simulated # `archive` reads the files below, which docs/studies/neyshabur.md lists
  - override /sensor: modis_swath # Level 1B, corrected by SMAC
  - override /model: sebs
include: [neyshabur_2013/summary, "neyshabur_2013/${inputs}"]

# Where and when
basin.path: ${data_dir}/zones/basin
land_use.path: {if_exists: "${data_dir}/zones/land_use"}
period: {start: 1391-07-01, end: 1392-06-31, months: jalali_month} # the water year 1391-92
imagery.screen: false # the publication takes each image alone

# Weather and rain, with no station
weather: {product: gldas, path: "${data_dir}/weather"}
rain: {product: gldas, path: "${weather.path}"}
atmosphere.water_estimate: thermal # water vapour from bands 31 and 32

# From images to months
time:
  method: nearest # each image stands for the days nearest to it
  fraction: evaporative # a period's ET is the evaporative fraction times its tall reference ET

# Compared with
compare.sebal: true
swat.path: {if_exists: "${data_dir}/swat"}
