# yaml-language-server: $schema=recipe.schema.json
# A year of evaporation from the Doosti reservoir, after Majidi and others (2017). docs/lakes.md lists the files.
title: {en: Evaporation from the Doosti reservoir, fa: تبخیر از مخزن سد دوستی}
defaults:
  - override /inputs: simulated # the paper prints too little to start from; `archive` reads the files below
  - override /sensor: landsat # Landsat 7
  - override /model: rweb
include: [doosti_2012/summary, report/reservoir, "doosti_2012/${inputs}"]

# Where and when
lake.path: ${data_dir}/zones/lake
period: {start: 1390-07-01, end: 1391-06-31, months: jalali_month} # the water year 1390-91
imagery.screen: false # the publication takes each image alone

# Data
imagery.path: ${data_dir}/landsat
station: {path: "${data_dir}/station", timezone: Asia/Tehran} # give its latitude, longitude, elevation and wind_height
lake.profiles.path: {if_exists: "${data_dir}/lake/profiles"} # water temperature by depth, for the heat stored

# Method
rweb:
  reference: {distance: 1500, highest_ndvi: 0.25} # the dry, bare shore: metres from the water, and how bare
  air_correction: true # these two depart from the paper, as docs/lakes.md explains
  scaling: daily_balance
lake.threshold: 1100 # mm a year; the area that loses more is reported
