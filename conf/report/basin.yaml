# What a basin study from imagery delivers besides its accounts.
include: [formulas/accounts/basin, report/inventory, report/rain_check]

labels:
  basin: &basin {en: Basin, fa: حوضه}
  zone.basin: *basin

nodes:
  terms_warn: {unit: "1", expr: 1}
  zone_et:
    doc: Actual ET of the basin's land, and of the whole of each plain
    unit: mm
    expr: only(basin_and_plains.et.mean, basin_and_plains.et.valid_share >= coverage.minimum)
  zone_yearly_et: {unit: mm, op: time.aggregate, values: zone_et, to: "${period.years}"}
  zone_jalali_et: {unit: mm, op: time.convert, values: zone_et, to: jalali_month, by: study_etr}
  zone_jalali_yearly_et: {unit: mm, op: time.aggregate, values: zone_jalali_et, to: jalali_water_year}

  # How much of each result was observed, and not filled
  basin_observed: {unit: "1", expr: "first_valid(basin_land.observed.mean * basin_land.observed.valid_share, 0)"}
  annual_observed: {unit: "1", op: time.aggregate, values: basin_observed, to: "${period.years}", how: mean, of: listed}
  plain_observed_days:
    unit: d
    op: time.convert
    values: first_valid(plain_land.observed.mean * plain_land.observed.valid_share, 0) * study_months
    to: jalali_month
  season_observed_days: {unit: d, op: labels.where, values: plain_observed_days, condition: irrigation_months}
  season_observed:
    unit: "1"
    op: time.aggregate
    values: first_valid(season_observed_days / irrigation_months, 0)
    to: jalali_year
    how: mean
    of: listed

  # The band of the balance
  annual_et_error:
    doc: Relative error of a year's ET. It is the model's or, if that is more, what the rain cannot supply on land that gets only rain
    unit: "1"
    expr: max(band.basin, unexplained_share)
  annual_storage_margin:
    doc: Half-width of the 90% band of the storage change. The lake's evaporation is taken to be as uncertain as the rain
    unit: hm3
    expr: >
      sqrt((annual_et_error * annual_basin_et_volume)**2 + (rain.error * annual_basin_rain_volume)**2
      + (rain.error * annual_lake_evaporation_volume)**2)

maps:
  et_monthly: et_with_lake
  et_source: {value: et_source, classes: {1: source_observed, 2: source_in_time, 3: source_in_space, 4: source_substituted}}

tables:
  zone_et:
    title: {en: Actual ET by water year, fa: تبخیر-تعرق واقعی در سال آبی}
    about:
      en: This is the depth of water that each zone lost to the air in each water year.
      fa: جدول زیر ارتفاع تبخیر-تعرق هر ناحیه را در هر سال آبی نشان می‌دهد.
    rows: [zone, "${period.years}"]
    headers: {jalali_water_year: water_year}
    optional: true
    keep: not is_missing(zone_yearly_et)
    columns:
      et_mm: {value: zone_yearly_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 0, valid: [0, 5000]}
  zone_et_jalali:
    title: {en: Actual ET by Jalali month, fa: تبخیر-تعرق واقعی در ماه‌های شمسی}
    about:
      en: Each zone's ET is given here by the months of the Jalali calendar.
      fa: تبخیر-تعرق هر ناحیه در اینجا به تفکیک ماه‌های شمسی آمده است.
    rows: [zone, jalali_month]
    optional: true
    keep: not is_missing(zone_jalali_et)
    columns:
      et_mm: {value: zone_jalali_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 1, valid: [0, 700]}
  zone_et_jalali_year:
    title: {en: Actual ET by Jalali water year, fa: تبخیر-تعرق واقعی در سال آبی شمسی}
    about:
      en: Each zone's ET is summed here from Mehr to Shahrivar.
      fa: تبخیر-تعرق هر ناحیه در اینجا از مهر تا شهریور جمع زده شده است.
    rows: [zone, jalali_water_year]
    optional: true
    keep: not is_missing(zone_jalali_yearly_et)
    columns:
      et_mm: {value: zone_jalali_yearly_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, decimals: 0, valid: [0, 5000]}
  coverage:
    title: {en: Where each month's ET comes from, fa: منشأ تبخیر-تعرق هر ماه}
    quality: true
    rows: [zone, "${period.months}"]
    headers: {jalali_month: month}
    missing: true
    decimals: 1
    columns:
      et_mm: {value: zone_et, label: {en: Actual ET, fa: تبخیر-تعرق واقعی}, valid: [0, 700]}
      provisional: {value: is_provisional, label: {en: Provisional, fa: موقت}, words: {0: "no", 1: "yes"}, when: period.provisional}
      observed_percent:
        value: 100 * basin_and_plains.observed.mean * basin_and_plains.observed.valid_share
        label: {en: Observed, fa: مشاهده‌شده}
        <<: &share {unit: "%", group: {en: Share of the area, fa: سهم از مساحت}, valid: [0, 100.001]}
      filled_in_time_percent:
        value: 100 * basin_and_plains.in_time.mean * basin_and_plains.in_time.valid_share
        label: {en: Filled in time, fa: پرشده در زمان}
        <<: *share
      filled_in_space_percent:
        value: 100 * basin_and_plains.in_space.mean * basin_and_plains.in_space.valid_share
        label: {en: Filled in space, fa: پرشده در مکان}
        <<: *share
      substituted_percent:
        value: 100 * basin_and_plains.substituted.mean * basin_and_plains.substituted.valid_share
        label: {en: Substituted, fa: جایگزین‌شده}
        <<: *share
      missing_percent:
        value: 100 * (1 - basin_and_plains.et.valid_share)
        label: {en: Missing, fa: بدون داده}
        <<: *share

sheets:
  zone_et:
    name: {en: ET by zone, fa: تبخیر-تعرق محدوده‌ها}
    blocks:
      - {table: zone_et, across: zone}
      - {table: zone_et_jalali_year, across: zone}
      - {table: zone_et_jalali, across: zone}
  coverage: {name: {en: Coverage, fa: پوشش داده}, split: [zone], title: {en: "Source of the ET, {zone}", fa: "منشأ تبخیر-تعرق، {zone}"}}
