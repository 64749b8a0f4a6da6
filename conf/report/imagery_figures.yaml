# The maps of a basin study from imagery.
include: [formulas/accounts/basin]

nodes:
  rain_yearly: {doc: Precipitation of each water year, unit: mm, op: time.aggregate, values: rain_monthly, to: water_year}

figures:
  et_yearly:
    <<: &map {kind: map, zones: plains, outline: study_area}
    title: {en: Actual evapotranspiration of the water year, fa: تبخیر-تعرق واقعی در سال آبی}
    note:
      en: Land that lacks a month, or that the lake covers in any month, has no value.
      fa: زمینی که داده یک ماه را ندارد یا در ماهی زیر آب دریاچه بوده است، مقدار ندارد.
    value: et_yearly
    optional: true # a study may have no whole water year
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
  et_source:
    kind: map
    title: {en: Where each month's ET comes from, fa: منشأ تبخیر-تعرق هر ماه}
    outline: study_area
    value: only(et_source, et_source > 0)
    classes:
      1: {en: Observed, fa: مشاهده‌شده}
      2: {en: Filled in time, fa: پرشده در زمان}
      3: {en: Filled in space, fa: پرشده در مکان}
      4: {en: Substituted, fa: جایگزین‌شده}
