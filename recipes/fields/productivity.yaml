# What each field's water yields, and how evenly a scheme is watered. docs/productivity.md is its manual.
include: [formulas/accounts/production, irrigation, land, schemes]

parameters:
  fields.crop_field:
    doc: The attribute that names each field's crop. Unset, fields are compared within their class of the samples, or else their season
    label: {en: Crop attribute, fa: فیلد محصول}
  fields.yield_field:
    doc: The attribute that holds each field's measured yield, in t/ha or the unit in its name's brackets
    label: {en: Yield attribute, fa: فیلد عملکرد}
  fields.price_field:
    doc: The attribute that holds the price of a kg of its harvest
    label: {en: Price attribute, fa: فیلد قیمت}

nodes:
  production_calendar: {op: time.calendar, of: study_days}
  daily_production:
    op: time.repeat
    values: full_production(0.0864 * daily_radiation, daily_temperature_min, daily_temperature_max, production_calendar.year)
    over: study_days
  view_ndvi: {unit: "1", expr: "only(field_views.ndvi.mean, field_views.ndvi.valid_share >= 0.5)"}
  view_water:
    doc: S. WaPOR takes it from the soil's moisture. Here it is the ET fraction over 1.25 NDVI, that of a watered crop
    unit: "1"
    expr: clip(field_views.et.mean / runs_etr / (1.25 * max(view_ndvi, 0.1)), 0, 1)
  month_carbon:
    op: overpasses.total
    values: absorbed_light(view_ndvi) * view_water
    dates: runs.date
    times: daily_production
    over: study_months
    longest_gap: ${time.longest_gap}
    of: listed
  field_biomass: {doc: Dry biomass of the season, unit: t/ha, expr: "only(dry_biomass(sum(month_carbon, over=${period.months})), has_season)"}
  biomass_productivity: {unit: kg/m3, expr: "per_cubic_metre(field_biomass, field_et)"}
  field_yield:
    doc: The measured yield
    unit: t/ha
    switch: fields.yield_field
    cases: {given: {source: vector.attribute, features: field_polygons, column: "${fields.yield_field}", to: t/ha, how: mean, valid: [0, 400]}, unset: missing}
  field_price:
    switch: fields.price_field
    cases: {given: {source: vector.attribute, features: field_polygons, column: "${fields.price_field}", how: mean}, unset: missing}
  yield_by_et: {unit: kg/m3, expr: "per_cubic_metre(field_yield, field_et)"}
  yield_by_irrigation: {doc: Only where the band shows irrigation, unit: kg/m3, expr: "only(per_cubic_metre(field_yield, field_irrigation), field_irrigation_low > 0)"}

  # Each crop's best twentieth
  field_crop:
    switch: fields.crop_field
    cases:
      given: {source: vector.text, features: field_polygons, column: "${fields.crop_field}"}
      unset: {switch: samples.path, cases: {given: last_field_class, unset: last_field_season}}
  crop_members: {unit: "1", op: groups.members, names: field_crop, dim: crop, whole: ""}
  is_of_crop: {unit: "1", expr: crop_members and has_greened}
  best_productivity: &best {unit: kg/m3, op: statistics.percentile, values: "only(biomass_productivity, is_of_crop)", over: field, percent: 95}
  best_et: {<<: *best, unit: mm, values: "only(field_et, is_of_crop)"}
  is_cropped: {unit: "1", expr: "max(is_of_crop, over=crop) and not is_missing(field_et)"}
  productivity_gap: {unit: kg/m3, expr: "only(max(sum(best_productivity, over=crop, where=is_of_crop) - biomass_productivity, 0), is_cropped)"}
  field_adequacy: {doc: ET over that of the crop's best-watered twentieth, unit: "1", expr: "only(field_et / sum(best_et, over=crop, where=is_of_crop), is_cropped)"}
  productivity_rank: {unit: "1", op: labels.rank, values: "only(biomass_productivity, is_cropped)", over: field}

  # Schemes
  field_squares: {op: zonal.summary, zones: fields, exact: true, outside: ignore, values: et_season**2}
  scheme_weight: {unit: ha, expr: in_scheme * is_cropped * field_area}
  scheme_area: {unit: ha, expr: "sum(scheme_weight, over=field)"}
  scheme_fields: {unit: "1", expr: "sum(scheme_weight > 0, over=field)"}
  scheme_et: {unit: mm, expr: "sum(field_et * scheme_weight, over=field, where=scheme_weight > 0) / scheme_area"}
  scheme_equity: {doc: Coefficient of variation of the fields' ET, unit: "1", expr: "std(only(field_et, scheme_weight > 0), over=field, coverage=0) / mean(only(field_et, scheme_weight > 0), over=field, coverage=0)"}
  scheme_uniformity:
    doc: Coefficient of variation of the pixels' ET
    unit: "1"
    expr: sqrt(max(sum(field_squares.mean * scheme_weight, over=field, where=scheme_weight > 0) / scheme_area / scheme_et**2 - 1, 0))
  scheme_adequacy: {unit: "1", expr: "sum(field_adequacy * scheme_weight, over=field, where=scheme_weight > 0) / scheme_area"}

tables:
  productivity:
    title: {en: What each field's water yields, fa: بهره‌وری آب هر قطعه}
    about:
      en: The fields are ranked by the plant matter that they grew with each m³ of water.
      fa: قطعات بر پایه زیست‌توده‌ای که با هر متر مکعب آب تولید کرده‌اند رتبه‌بندی شده‌اند.
    rows: [field]
    keep: is_cropped and not is_missing(first_valid(field_biomass, field_yield))
    sort: productivity_rank
    optional: true
    missing: true
    columns:
      crop: {value: field_crop, label: crop}
      rank: {value: productivity_rank, label: {en: Rank, fa: رتبه}, decimals: 0}
      biomass_t_ha: {value: field_biomass, group: biomass, label: per_hectare, decimals: 1}
      biomass_kg_m3: {value: biomass_productivity, group: biomass, label: per_et}
      gap_kg_m3: {value: productivity_gap, group: biomass, label: productivity_gap}
      yield_t_ha: {value: field_yield, group: harvest, label: per_hectare, decimals: 1, when: fields.yield_field}
      yield_kg_m3: {value: yield_by_et, group: harvest, label: per_et, when: fields.yield_field}
      yield_kg_m3_irrigation: {value: yield_by_irrigation, group: harvest, label: per_irrigation, when: fields.yield_field}
      value_per_m3: {value: field_price * yield_by_et, unit: "", group: &money {en: Value for each m³, fa: ارزش هر متر مکعب}, label: per_et, decimals: 0, when: fields.price_field}
      value_per_m3_irrigation: {value: field_price * yield_by_irrigation, unit: "", group: *money, label: per_irrigation, decimals: 0, when: fields.price_field}
    notes:
      - en: The biomass is a ranking of the fields. No measured yield has checked it, so do not read it as a harvest.
        fa: زیست‌توده تنها برای رتبه‌بندی قطعات است. با عملکرد اندازه‌گیری‌شده سنجیده نشده و نباید آن را مقدار محصول دانست.
  schemes:
    title: {en: How evenly the cropped fields are watered, fa: عدالت، یکنواختی و کفایت آبیاری در قطعات زیر کشت}
    about:
      en: This shows whether the water reaches all the fields alike, and whether it is enough.
      fa: جدول زیر نشان می‌دهد که آیا آب به همه قطعات یکسان می‌رسد و آیا کافی است.
    rows: [scheme]
    keep: scheme_fields > 1
    optional: true
    missing: true
    decimals: 0
    columns:
      fields: {value: scheme_fields, label: {en: Fields, fa: شمار قطعات}}
      area_ha: {value: scheme_area, label: area}
      et_mm: {value: scheme_et, label: actual_et}
      equity_percent: {value: 100 * scheme_equity, unit: "%", label: {en: Variation among fields, fa: ضریب تغییرات قطعات (عدالت)}}
      uniformity_percent: {value: 100 * scheme_uniformity, unit: "%", label: uniformity}
      adequacy_percent: {value: 100 * scheme_adequacy, unit: "%", label: adequacy}
    notes:
      - en: A variation under 10% is good, and one over 25% poor. Adequacy is the ET over that of the best-watered twentieth of the same crop.
        fa: ضریب تغییرات کمتر از ۱۰ درصد خوب و بیش از ۲۵ درصد ضعیف است. کفایت، نسبت تبخیر-تعرق به پنج درصد پرمصرف همان محصول است.

sheets:
  productivity: {name: {en: Productivity, fa: بهره‌وری آب}}
  schemes: {name: {en: Schemes, fa: ارزیابی آبیاری}}

chapters:
  field_productivity: {order: 45, title: {en: Water productivity, fa: بهره‌وری آب}, show: [sheets.productivity, sheets.schemes]}
