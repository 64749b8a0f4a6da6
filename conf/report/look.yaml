# One look: the colour of each quantity in Excel's charts and in the figures, and the words that the figures share.
# A name is the key of a series, a node, a label of a dimension, or a column whose value is a formula.
colours:
  # Rain
  basin_rain: &rain blue
  basin_rain_volume: *rain
  precipitation: *rain
  precipitation_km3: *rain
  effective_rain: *rain
  estate_rain: *rain
  rain_at_gauges: *rain

  # Actual ET of land
  basin_et: &et green
  basin_et_volume: *et
  et_km3: *et
  actual_et: *et
  estimated_et: *et
  month_et: *et
  estate_et: *et

  # Evaporation from water
  lake_evaporation: &evaporation sky
  lake_evaporation_volume: *evaporation
  lake_evaporation_km3: *evaporation
  evaporation: *evaporation
  evaporated_volume: *evaporation
  debruin_keijman: *evaporation
  debruin_keijman_annual: *evaporation

  # What the air or the crops ask for
  grass_reference: &demand orange
  basin_eto: *demand
  eto: *demand
  net_requirement: *demand
  crop_need: *demand
  tall_reference: &tall brown
  etr_monthly: *tall
  etr: *tall
  gross_requirement: brown

  # Irrigation
  irrigation_supplied: &irrigation purple
  season_supplied: *irrigation
  estate_irrigation: *irrigation
  modis_consumption: *irrigation
  landsat_consumption: *irrigation
  irrigation_allowed: &allowed black
  season_allowed: *allowed
  season_gross_requirement: brown
  allocation: &allocation grey
  landsat_allocation: *allocation
  wet_surplus: sky
  dry_draw: purple

  # On the page's map, a column of this colour is red where it is high
  mean_excess: trouble
  excess_m3: trouble
  excess_low_m3: trouble
  excess_high_m3: trouble
  excess_mcm: trouble
  excess_low_mcm: trouble
  excess_high_mcm: trouble
  excess_percent: trouble
  over_m3: trouble
  unmetered_m3: trouble
  spent_percent: trouble
  saveable_mcm: trouble
  mean_saveable_mcm: trouble

  # Verdicts, by their English words, or by COLUMN.WORDS
  beyond: trouble
  already beyond: trouble
  priority.yes: trouble
  excess.yes: trouble
  unlicensed: purple
  no licensed source: purple
  on course to exceed: orange
  likely to exceed: yellow
  within: &calm blue
  priority.no: *calm
  excess.no: *calm
  not on course to exceed: *calm
  no excess shown: sky
  uncertain: grey
  no evidence: "#ffffff"

  # Where a month's ET comes from
  source_observed: green
  source_in_time: orange
  source_in_space: purple
  source_substituted: pink

  # Stores, and the state of the air and the water
  storage_change: &storage black
  storage_change_km3: *storage
  air_temperature: &warmth red
  surface_warmth: *warmth
  area_of_lake: black

  # Other sources
  by_wapor: &wapor pink
  wapor_consumption: *wapor
  by_trmm: grey
  by_grace: red
  by_gldas: yellow
  pan: red

  # Crops
  wheat: yellow
  sugar_beet: pink
  alfalfa: green
  orchard: brown
  other_irrigated: orange
  rangeland: "#e8dcc0"

  # The other methods for a lake
  breb_1: orange
  breb_2: brown
  priestley_taylor: green
  penman: pink
  stephens_stewart: purple

labels:
  location: {en: The study area, fa: موقعیت محدوده مورد مطالعه}
  study_area: {en: Study area, fa: محدوده مطالعه}
  calendar_month: {en: Month, fa: ماه}
  line: {en: Row, fa: ردیف}
  figure_water: {en: Water, fa: پهنه آبی}
  figure_dry: {en: Dry bed and shore, fa: بستر خشک و ساحل}
  figure_relief: {en: Elevation, fa: ارتفاع}
  figure_track: {en: Images of path, fa: تصاویر مسیر}
  figure_median: {en: Median, fa: میانه}
  figure_quartiles: {en: First to third quartile, fa: چارک اول تا سوم}
  figure_extremes: {en: Lowest to highest, fa: کمینه تا بیشینه}
  figure_east: {en: E, fa: شرق}
  figure_south: {en: S, fa: جنوب}
  figure_west: {en: W, fa: غرب}
  figure_calm: {en: Calm, fa: آرام}
  figure_over: {en: over, fa: بیش از}
  source_observed: {en: Observed, fa: برگرفته از تصویر همان ماه}
  source_in_time: {en: Filled in time, fa: درون‌یابی‌شده در زمان}
  source_in_space: {en: Filled in space, fa: درون‌یابی‌شده در مکان}
  source_substituted: {en: From WaPOR, fa: جایگزین‌شده با WaPOR}
