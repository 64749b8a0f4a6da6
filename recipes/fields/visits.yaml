# A printed page for each field or well to visit. Unless the user names them, only a settled finding earns one.
include: [report]

parameters:
  visits.fields:
    doc: The fields that get a sheet for a visit
    label: {en: Fields to visit, fa: قطعات مورد بازدید}
    type: list

nodes:
  names_fields: {unit: "1", switch: visits.fields, cases: {given: 1, unset: 0}}
  visit_count: {unit: "1", expr: visits.count * (not (names_wells or names_fields))}
  is_field_named: {unit: "1", op: labels.named, of: field_area, names: "${visits.fields}"}
  field_trouble: {unit: m3, expr: "first_valid(only(field_withdrawal, is_unsourced), only(field_excess, field_excess_low > 0))"}
  field_visit_rank: {unit: "1", op: labels.rank, values: field_trouble, over: field}
  is_field_visited: {unit: "1", expr: "is_field_named or first_valid(field_visit_rank <= visit_count, 0)"}
  visit_ground: {unit: mm, expr: season_irrigation}
  visit_fields: field_polygons
  visit_wells: {switch: wells.path, cases: {given: wells.features, unset: missing}}

  month_use: {doc: The season's use by its months' irrigation, unit: m3, expr: "field_withdrawal * (field_month_irrigation / max(field_irrigation, 1e-6))"}
  use_to_month: {unit: m3, op: series.running_total, values: month_use, over: "${period.months}"}
  seen_share: {unit: "1", expr: field_views.et.valid_share}
  wells_month_use: {<<: &to_wells {op: groups.total, by: field_group, onto: well_links.well_group}, values: month_use}
  wells_use_to_month: {<<: *to_wells, values: use_to_month}
  wells_seen_area: {<<: *to_wells, values: "first_valid(seen_share, 0) * field_area"}
  wells_area: {<<: *to_wells, values: field_area}
  well_use_low: {unit: m3, expr: wells_use_low * well_share}
  well_use_high: {unit: m3, expr: wells_use_high * well_share}

tables:
  field_visits:
    title: visits
    rows: [field]
    keep: is_field_visited
    sort: field_visit_rank
    polygons: field_polygons
    visit:
      tables: [visit_months, visit_images]
      over: visit_ground
      label: irrigation_consumed
      around: visit_wells
      bars: use_to_date_m3
      line: limit_m3
    <<: &some {optional: true, missing: true, decimals: 0}
    columns:
      verdict: {value: field_standing, label: verdict, words: {0: within, 1: beyond, 2: uncertain, 3: no excess shown, 4: no licensed source}}
      area_ha: {value: field_area, label: area, decimals: 1}
      season: {value: last_field_season, label: season}
      et_mm: {value: field_et, label: actual_et}
      irrigation_mm: {value: field_irrigation, label: irrigation_consumed}
      use_m3: {value: field_withdrawal, label: use}
      use_low_m3: {value: "pumped(field_irrigation_low, field_area, field_surface)", unit: m3, group: use_band, label: band_from}
      use_high_m3: {value: "pumped(field_irrigation_high, field_area, field_surface)", unit: m3, group: use_band, label: band_to}
      limit_m3: {value: field_limit, label: limit}
      metered_m3: {value: field_metered, label: metered}
      excess_m3: {value: field_excess, label: {en: Use less the allocation, fa: مصرف منهای تخصیص}}
      observed_percent: {value: 100 * field_observed, unit: "%", label: observed_share}
    notes:
      - en: This is an estimate from satellite images. It is a reason to look, and no proof.
        fa: این ارقام برآوردی از تصاویر ماهواره‌ای است. دلیل بازدید است و به‌تنهایی تخلفی را ثابت نمی‌کند.
  visit_months: &months
    title: {en: Use by month, fa: مصرف ماهانه}
    rows: [field, "${period.months}"]
    keep: is_field_visited
    <<: *some
    columns:
      use_m3: {value: month_use, label: use, total: sum}
      use_to_date_m3: {value: use_to_month, label: running_use}
      limit_m3: {value: field_limit, label: limit}
  visit_images: &images
    title: {en: The images that saw it, fa: تصاویر به‌کاررفته}
    rows: [field, overpass]
    keep: is_field_visited and seen_share > 0
    <<: *some
    columns:
      date: {value: runs.date, label: date}
      seen_percent: {value: 100 * seen_share, unit: "%", label: observed_share}
      et_mm: {value: field_views.et.mean, unit: mm d-1, label: actual_et, decimals: 1}
  well_visit_months:
    <<: *months
    when: wells.path
    rows: [well, "${period.months}"]
    keep: is_well_visited and well_link > 0
    columns:
      use_m3: {value: wells_month_use * well_share, unit: m3, label: use, total: sum}
      use_to_date_m3: {value: wells_use_to_month * well_share, unit: m3, label: running_use}
      limit_m3: {value: well_licence, label: licence}
  well_visit_images:
    <<: *images
    when: wells.path
    rows: [well, overpass]
    keep: is_well_visited and wells_seen_area > 0
    columns:
      date: {value: runs.date, label: date}
      seen_percent: {value: 100 * wells_seen_area / wells_area, unit: "%", label: observed_share}

labels:
  use: {en: Use, fa: مصرف}
  running_use: {en: Use to the month's end, fa: مصرف تجمعی}
  limit: {en: "Allocation, licence or meter", fa: تخصیص، پروانه یا کنتور}

findings:
  visit_fields:
    part: action
    order: 20
    if: sum(is_field_visited and not is_missing(field_trouble), over=field) > 0
    values: {count: "sum(is_field_visited and not is_missing(field_trouble), over=field)"}
    en: "Visit before you act. The {count:,.0f} field(s) with the largest settled excess (has|have) a sheet for the visit."
    fa: "پیش از هر اقدام، از {count:,.0f} قطعه‌ای که مازاد قطعی دارد و برگه بازدید آن پیوست است بازدید کنید."
  meter_the_unsettled:
    part: action
    if: sum(first_valid(is_unsettled and field_excess > 0, 0), over=field) > 0
    values: {count: "sum(first_valid(is_unsettled and field_excess > 0, 0), over=field)"}
    en: "Meter the {count:,.0f} uncertain field(s) whose estimate is above the allocation. The images alone are no ground to act."
    fa: "برداشت {count:,.0f} قطعه نامطمئن را که برآوردشان از تخصیص بیشتر است اندازه بگیرید. تصاویر به‌تنهایی مبنای اقدام نیست."
  give_allocations:
    part: action
    order: 70
    if: count(broadcast(field_limit, field_area), over=field) == 0
    en: To learn who used too much, run again with the allocations, the wells' licences or the meters.
    fa: برای شناسایی مصرف مازاد، محاسبه را با تخصیص قطعات، پروانه چاه‌ها یا قرائت کنتورها تکرار کنید.
