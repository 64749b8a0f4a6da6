# A row for each field and year. A year in which a field has no date at all is left out, unless it has no other.
include: [by_field]

nodes:
  is_field_year: {unit: "1", expr: "field_greenness.dates > 0 or max(field_greenness.dates, over=study_year) == 0"}

tables:
  land:
    title: {en: Season and class of each field, fa: فصل کشت و رده هر قطعه}
    about:
      en: For each field, this is whether it shows a crop's cycle, when it is green, and how many clear images tell it.
      fa: برای هر قطعه آمده است که آیا چرخه کشت دارد، چه زمانی سبز است و این نتیجه بر چند تصویر بدون ابر استوار است.
    rows: [field, study_year]
    headers: {study_year: year}
    keep: is_field_year
    polygons: land_polygons
    missing: true
    columns:
      is_cropland: {value: field_greenness.is_cropland, label: cropland, decimals: 0}
      season: field_season
      class: field_class
      confidence: {value: field_forest.confidence, when: samples.path}
      land_class: {value: field_land_class, label: map.land_class, when: samples.path}
      clear_dates: {value: field_greenness.dates, label: {en: Clear dates, fa: شمار تصویر بدون ابر}, decimals: 0}

sheets:
  land: {name: {en: Fields, fa: قطعات}}

findings:
  field_seasons:
    part: conclusion
    order: 58
    values:
      count: sum(field_greenness.dates > 0, over=field)
      crops: sum(first_valid(field_greenness.is_cropland, 0), over=field)
      winter: sum(field_greenness.season == 1, over=field)
      summer: sum(field_greenness.season == 2, over=field)
      double: sum(field_greenness.season == 3, over=field)
      permanent: sum(field_greenness.season == 4, over=field)
    if: sum(field_greenness.dates, over=field) > 0
    en: >
      In {study_year}, {crops:,.0f} of {count:,.0f} fields show a crop's full cycle. By season, {winter:,.0f} are green in
      spring, {summer:,.0f} in summer, {double:,.0f} twice and {permanent:,.0f} throughout.
    fa: >
      در سال {study_year} از {count:,.0f} قطعه، {crops:,.0f} قطعه چرخه کامل کشت دارد. {winter:,.0f} قطعه در بهار، {summer:,.0f} قطعه در
      تابستان، {double:,.0f} قطعه دو بار و {permanent:,.0f} قطعه در همه فصل سبز است.
    headlines: {cropland_fields: "sum(first_valid(field_greenness.is_cropland, 0), over=field)"}
  uncertain_fields:
    part: certainty
    values: {count: "sum(field_greenness.season == 5 and is_field_year, over=field)"}
    if: sum(field_greenness.season == 5 and is_field_year, over=field) > 0
    en: "In {study_year}, too few clear dates leave the season uncertain for {count:,.0f} of the fields."
    fa: "در سال {study_year} فصل کشت {count:,.0f} قطعه به دلیل کمبود تصویر بدون ابر نامطمئن است."
