# The figures of a basin study from imagery.
include: [formulas/accounts/basin, report/basin, report/balance_figures]

labels:
  tall_reference: {en: Tall reference ET, fa: تبخیر-تعرق مرجع یونجه}

nodes:
  rain_yearly: {doc: Precipitation of each water year, unit: mm, op: time.aggregate, values: basin_rain_maps, to: "${period.years}"}
  year_under_lake: {doc: Under the lake in any month of the water year, unit: "1", op: time.aggregate, values: is_lake, to: "${period.years}", how: max, coverage: 0}
  ever_under_lake: {doc: Under the lake in any month, unit: "1", expr: "max(is_lake, over=${period.months}, coverage=0)"}
  shown_lake: {switch: lake.path, cases: {given: lake, unset: missing}}
  shown_relief: {unit: m, switch: dem.path, cases: {given: elevation, unset: missing}}

figures:
  location:
    kind: location
    title: {en: "The basin, its plains and the cover of the images", fa: موقعیت حوضه، دشت‌ها و پوشش تصاویر}
    outline: study_area
    zones: plains
    water: shown_lake
    relief: shown_relief
    images: overpasses
  monthly_depths:
    kind: chart
    title: {en: "Monthly precipitation, ET and lake evaporation", fa: ارتفاع ماهانه بارش، تبخیر-تعرق و تبخیر از دریاچه}
    bars: [basin_rain, basin_et]
    lines: {lake_evaporation: "only(lake_evaporation, lake_area > 0)", tall_reference: etr_monthly}
    unit: mm
  et_yearly:
    <<: &map {kind: map, zones: plains, outline: study_area}
    title: {en: Actual evapotranspiration of the water year, fa: تبخیر-تعرق واقعی در سال آبی}
    note:
      en: Land that lacks a month has no value. Water is what the lake covered in any month.
      fa: زمینی که داده یک ماه را ندارد بدون مقدار است. پهنه آبی جایی است که دست‌کم یک ماه زیر آب دریاچه بوده است.
    value: et_yearly
    water: year_under_lake
    optional: true # a study may have no whole water year
  zone_et:
    kind: chart
    optional: true
    title: {en: Actual ET of the basin and the plains by water year, fa: ارتفاع تبخیر-تعرق حوضه و دشت‌ها در هر سال آبی}
    x: zone
    bars: {actual_et: zone_yearly_et}
  plain_et:
    kind: map
    optional: true
    title: {en: Actual ET in each plain by water year, fa: نقشه تبخیر-تعرق دشت‌ها در هر سال آبی}
    value: et_yearly
    zones: plains
    zoom: true
    water: year_under_lake
  rain_yearly:
    <<: *map
    title: {en: Precipitation of the water year, fa: بارش در سال آبی}
    value: rain_yearly
    colours: rain
    optional: true
  crop_map:
    <<: *map
    title: {en: Irrigated crops, fa: الگوی کشت آبی}
    note:
      en: The main crop of each pixel that is at least half cropped.
      fa: محصول غالب در هر پیکسلی که دست‌کم نیمی از آن زیر کشت است.
    value: crop_maps.share
    classes: crop
    water: ever_under_lake
  et_source:
    kind: map
    title: {en: Where each month's ET comes from, fa: منشأ تبخیر-تعرق هر ماه}
    outline: study_area
    value: only(et_source, et_source > 0)
    water: is_lake
    classes:
      1: source_observed
      2: source_in_time
      3: source_in_space
      4: source_substituted
