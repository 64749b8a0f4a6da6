# The wells against their licences. Excesses and shortfalls are never set against one another.
include: [formulas/accounts/wells]

parameters:
  visits.wells:
    doc: The wells that get a sheet for a visit
    label: {en: Wells to visit, fa: چاه‌های مورد بازدید}
    type: list
  visits.count:
    doc: Where none is named, so many of the fields and of the wells get one, from the highest settled excess
    label: {en: Sheets for visits, fa: شمار برگه‌های بازدید}
    type: integer
    default: 5
    valid: [0, 500]

labels:
  use_band: {en: 90% band of the use, fa: بازه ۹۰ درصد مصرف}
  well: {en: Well, fa: چاه, names: true}
  licence: {en: Licence, fa: حجم پروانه}
  metered: {en: Metered, fa: برداشت کنتور}
  verdict: {en: Verdict, fa: نتیجه}
  over: {en: Over, fa: اضافه‌برداشت}
  under: {en: Under, fa: کسر برداشت}
  kind: {en: Wells that are, fa: وضعیت چاه}
  over_licence: {en: over their licence, fa: بیش از پروانه}
  under_licence: {en: under their licence, fa: کمتر از پروانه}
  at_licence: {en: at their licence, fa: برابر پروانه}
  unlicensed: {en: unlicensed, fa: غیرمجاز}
  not_metered: {en: without a meter or a stated licence, fa: بدون کنتور یا حجم پروانه}
  by_meter: {en: By the meter, fa: بر پایه کنتور}

nodes:
  wells_over: {unit: "1", expr: "sum(first_valid(well_over > 0, 0), over=well)"}
  wells_under: {unit: "1", expr: "sum(first_valid(well_under > 0, 0), over=well)"}
  wells_judged: {unit: "1", expr: "count(well_difference, over=well)"}
  wells_unlicensed: {unit: "1", expr: "sum(not is_licensed, over=well)"}
  total_over: {unit: hm3, expr: "sum(first_valid(well_over, 0), over=well) / 1e6"}
  total_under: {unit: hm3, expr: "sum(first_valid(well_under, 0), over=well) / 1e6"}
  total_unlicensed: {unit: hm3, expr: "only(sum(first_valid(unlicensed_take, 0), over=well) / 1e6, count(unlicensed_take, over=well) > 0 or wells_unlicensed == 0)"}
  well_kinds: {op: classes.legend, dim: kind, codes: {over_licence: 1, under_licence: 2, at_licence: 3, unlicensed: 4, not_metered: 5}}
  well_kind: {unit: "1", expr: "where(is_licensed, first_valid(where(well_over > 0, 1, where(well_under > 0, 2, 3)), 5), 4)"}
  is_of_kind: {unit: "1", expr: well_kind == well_kinds}
  well_order: {unit: m3, expr: "-first_valid(well_over, 0)"}

  names_wells: {unit: "1", switch: visits.wells, cases: {given: 1, unset: 0}}
  visit_count: {unit: "1", expr: visits.count * (not names_wells)}
  is_well_named: {unit: "1", op: labels.named, of: is_licensed, names: "${visits.wells}"}
  well_visit_rank: {unit: "1", op: labels.rank, values: "only(-well_order, well_verdict == 1)", over: well}
  is_well_visited: {unit: "1", expr: "is_well_named or first_valid(well_visit_rank <= visit_count, 0)"}
  well_use_low: {unit: m3, expr: missing}
  well_use_high: {unit: m3, expr: missing}
  visit_ground: missing
  visit_fields: missing

tables:
  well_totals:
    title: {en: The wells by their meters, fa: جمع‌بندی چاه‌ها بر پایه کنتور}
    about:
      en: The wells are counted by how their meters compare with their licences. Excesses and shortfalls are summed apart.
      fa: چاه‌ها بر پایه مقایسه کنتور با پروانه دسته‌بندی شده‌اند. اضافه‌برداشت و کسر برداشت جدا از هم جمع شده است.
    when: wells.path
    rows: [kind]
    keep: sum(is_of_kind, over=well) > 0
    missing: true
    columns:
      wells: {value: "sum(is_of_kind, over=well)", unit: "1", label: {en: Wells, fa: شمار چاه}, decimals: 0, total: sum}
      licence_mcm: {value: "sum(well_licence / 1e6, over=well, where=is_of_kind)", unit: hm3, label: licence, total: sum}
      metered_mcm: {value: "sum(well_metered / 1e6, over=well, where=is_of_kind)", unit: hm3, label: metered, optional: true}
      over_mcm: {value: "sum(first_valid(well_over, 0) / 1e6, over=well, where=is_of_kind)", unit: hm3, label: over, total: sum}
      under_mcm: {value: "sum(first_valid(well_under, 0) / 1e6, over=well, where=is_of_kind)", unit: hm3, label: under, total: sum}
  wells:
    title: {en: Each well against its licence, fa: هر چاه در برابر پروانه آن}
    about:
      en: The wells are listed from the largest excess over the licence.
      fa: چاه‌ها به ترتیب اضافه‌برداشت نسبت به پروانه آمده‌اند.
    when: wells.path
    rows: [well]
    sort: well_order
    polygons: wells.features
    missing: true
    decimals: 0
    columns: &well_columns
      verdict:
        value: well_verdict
        label: verdict
        words:
          0: {en: within, fa: در حد پروانه}
          1: {en: beyond, fa: بیش از پروانه}
          2: uncertain
          3: {en: no excess shown, fa: مازادی دیده نشد}
          4: {en: unlicensed, fa: غیرمجاز}
          5: {en: no evidence, fa: بدون شواهد}
      licence_m3: {value: well_licence, label: licence}
      metered_m3: {value: well_metered, label: metered, optional: true}
      over_m3: {value: well_over, group: by_meter, label: over, optional: true}
      under_m3: {value: well_under, group: by_meter, label: under, optional: true}
      consumption_m3: {value: well_consumption, label: {en: Consumed by its fields, fa: مصرف قطعات آن}, optional: true}
      excess_low_m3: {value: "max(well_excess_low, 0)", unit: m3, label: {en: Least excess by the images, fa: کمترین مازاد بر پایه تصاویر}, optional: true}
      group: {value: well_group, label: {en: Group, fa: گروه}, optional: true}
      joined_by:
        value: well_link
        label: {en: Joined to fields by, fa: مبنای اتصال به قطعات}
        words: {0: {en: none, fa: بدون قطعه}, 1: {en: identifier, fa: شناسه}, 2: {en: distance, fa: فاصله}}
        optional: true
  well_visits:
    title: visits
    when: wells.path
    rows: [well]
    keep: is_well_visited
    sort: well_order
    polygons: wells.features
    visit:
      tables: [well_visit_months, well_visit_images]
      over: visit_ground
      label: irrigation_consumed
      around: visit_fields
      bars: use_to_date_m3
      line: limit_m3
    optional: true
    missing: true
    decimals: 0
    columns:
      <<: *well_columns
      use_low_m3: {value: well_use_low, group: use_band, label: band_from}
      use_high_m3: {value: well_use_high, group: use_band, label: band_to}
    notes:
      - en: These figures are a reason to look, and no proof.
        fa: این ارقام دلیل بازدید است و به‌تنهایی تخلفی را ثابت نمی‌کند.

sheets:
  well_totals: {name: {en: Wells in all, fa: جمع چاه‌ها}}
  wells: {name: {en: Wells, fa: چاه‌ها}}

findings:
  wells_over:
    part: conclusion
    when: wells.path
    if: wells_judged > 0
    en: >
      By their meters, {wells_over:,.0f} of {wells_judged:,.0f} licensed wells pumped more than their licence, by
      {total_over:,.2f} million m³. Apart from them, {wells_under:,.0f} pumped less, by {total_under:,.2f} million m³.
    fa: >
      بر پایه کنتور، از {wells_judged:,.0f} چاه مجاز، {wells_over:,.0f} چاه روی هم {total_over:,.2f} میلیون متر مکعب بیش از پروانه
      برداشت کرده‌اند. جدا از آن‌ها، {wells_under:,.0f} چاه {total_under:,.2f} میلیون متر مکعب کمتر از پروانه برداشت کرده‌اند.
    headlines: {wells_over: wells_over, over_mcm: total_over, wells_under: wells_under, under_mcm: total_under}
  wells_unlicensed:
    part: conclusion
    when: wells.path
    if: wells_unlicensed > 0
    en: "The unlicensed wells, {wells_unlicensed:,.0f} in all, pumped a further {total_unlicensed:,.2f} million m³."
    fa: "افزون بر این، {wells_unlicensed:,.0f} چاه غیرمجاز {total_unlicensed:,.2f} میلیون متر مکعب برداشت کرده‌اند."
    headlines: {unlicensed_mcm: total_unlicensed}
  visit_wells:
    part: action
    order: 30
    when: wells.path
    if: sum(is_well_visited and well_verdict == 1, over=well) > 0
    values: {count: "sum(is_well_visited and well_verdict == 1, over=well)"}
    en: "Check the meters and licences on site. The {count:,.0f} well(s) with the largest excess (has|have) a sheet for the visit."
    fa: "کنتور و پروانه {count:,.0f} چاهِ دارای اضافه‌برداشت را که برگه بازدیدشان پیوست است در محل بررسی کنید."
