# The wells that water the fields. Licences are gross, so consumption above one shows an excess, and below it shows nothing.
include: [irrigation, report/wells]

parameters:
  fields.well_field:
    doc: The attribute that names each field's wells, with commas between. Unset, one named well, if there is one
    label: {en: Well attribute, fa: فیلد چاه}
  wells.reach:
    doc: A field that names no well is joined to the nearest within this distance
    label: {en: Reach of a well, fa: برد چاه}
    default: 500
    valid: [0, 20000]
    unit: m
  fields.surface_field:
    doc: The attribute that holds the surface water which each field was delivered in the period, in m³ or the unit of its name
    label: {en: Surface water attribute, fa: فیلد آب سطحی تحویلی}

nodes:
  well_area: fields
  meter_zones: fields
  well_days: study_days
  licence_years: {unit: "1", expr: 1 + floor((season_days - 1) / 366)}
  delivered_surface: {source: supply.allocation, features: field_polygons, column: "${fields.surface_field}", days: study_days, unit_setting: the unit in its name}
  field_surface: {doc: Surface water that was delivered, unit: m3, switch: fields.surface_field, cases: {given: "first_valid(delivered_surface, 0)", unset: 0}}
  well_links: {source: wells.links, wells: wells, licence: well_licence, features: field_polygons, column: "${fields.well_field}", reach: "${wells.reach}"}
  field_group: {unit: "1", switch: wells.path, cases: {given: well_links.field_group, unset: missing}}
  licence_near: {unit: m3, switch: wells.path, cases: {given: "first_valid(well_links.licence_near, 1e15)", unset: 0}}
  well_group: {unit: "1", expr: "only(well_links.well_group, well_link > 0)"}
  well_link: {unit: "1", expr: well_links.well_link}

  # Each group's totals, at its fields
  group_licence: {<<: &to_fields {op: groups.total, by: well_links.well_group, onto: field_group}, values: well_licence}
  group_licensed_wells: {<<: *to_fields, values: is_licensed}
  group_weight: {op: groups.total, values: use_weight, by: field_group}
  field_licence:
    doc: A field's share of its group's licences
    unit: m3
    switch: wells.path
    cases: {given: "only(group_licence * (use_weight / group_weight), group_licensed_wells > 0)", unset: missing}
  field_least_pumped: {unit: m3, expr: "pumped(field_irrigation_low, field_area, field_surface)"}
  has_no_source:
    doc: Surely irrigated, with no allocation, no licensed well of its own or nearby, and too little surface water
    unit: "1"
    expr: first_valid(field_least_pumped > 0, 0) and is_missing(field_allocation) and group_licensed_wells == 0 and licence_near == 0

  # And at its wells, which share them by their licences
  well_weight: {unit: m3, expr: "first_valid(well_licence, 0) + 1e-6"}
  wells_weight: {op: groups.total, values: well_weight, by: well_links.well_group}
  wells_licence: {op: groups.total, values: well_licence, by: well_links.well_group}
  well_share: {unit: "1", expr: "only(well_weight / wells_weight, well_link > 0)"}
  wells_use: {<<: &to_wells {op: groups.total, by: field_group, onto: well_links.well_group}, values: field_withdrawal}
  wells_use_low: {<<: *to_wells, values: "first_valid(field_least_pumped, 0)"}
  wells_use_high: {<<: *to_wells, values: "pumped(field_irrigation_high, field_area, field_surface)"}
  wells_near: {<<: *to_wells, values: licence_near * use_weight / group_weight}
  well_consumption: {doc: "The irrigation of its fields, less their surface water", unit: m3, expr: wells_use * well_share}
  well_excess_low: {doc: What the images show it to have pumped beyond its licence at least, unit: m3, expr: (wells_use_low - wells_licence - wells_near) * well_share}
  verdict_by_images: {unit: "1", expr: "where(well_excess_low > 0, 1, first_valid(3 - (wells_use_high > wells_licence), 2))"}
  well_verdict:
    doc: "0 within the licence by its meter, 1 beyond it, 2 uncertain, 3 no excess shown, 4 unlicensed, 5 nothing to judge by"
    unit: "1"
    expr: where(is_licensed, where(first_valid(verdict_by_images == 1, 0), 1, first_valid(is_over_by_meter, verdict_by_images, 5)), 4)
  well_order: {unit: m3, expr: "-max(first_valid(well_over, 0), first_valid(well_excess_low, 0))"}
  wells_shown_beyond: {unit: "1", expr: "sum(first_valid(is_licensed and well_excess_low > 0, 0), over=well)"}

tables:
  unlicensed_fields:
    title: {en: Irrigated fields with no licensed source, fa: قطعات آبی بدون منبع مجاز}
    about:
      en: These fields were surely irrigated, but the files hold no allocation, licensed well or surface water for them. The files may be incomplete.
      fa: این قطعات بی‌تردید آبیاری شده‌اند، اما در داده‌ها تخصیص، چاه مجاز یا آب سطحی کافی ندارند. ممکن است داده‌ها ناقص باشد.
    when: wells.path
    rows: [field]
    keep: has_no_source
    sort: -field_withdrawal
    optional: true
    missing: true
    decimals: 0
    columns:
      area_ha: {value: field_area, label: area, decimals: 1, total: sum}
      use_m3: {value: field_withdrawal, label: {en: Use, fa: مصرف}, total: sum}
      use_low_m3: {value: field_least_pumped, label: {en: Least use, fa: کمترین مصرف}, total: sum}
      unlicensed_well: {value: well_links.field_link > 0, label: {en: Has an unlicensed well, fa: چاه غیرمجاز دارد}, words: {0: "no", 1: "yes"}}

sheets:
  unlicensed_fields: {name: {en: No licensed source, fa: بدون منبع مجاز}}

findings:
  wells_by_images:
    part: conclusion
    order: 15
    when: wells.path
    if: wells_shown_beyond > 0
    values:
      volume: 1000 * floor(sum(first_valid(is_licensed * max(well_excess_low, 0), 0), over=well) / 1000)
      linked: sum(is_licensed and well_link > 0, over=well)
    en: "The images show {wells_shown_beyond:,.0f} of {linked:,.0f} licensed well(s) to be beyond (its|their) licence, by at least {volume:,.0f} m³."
    fa: "تصاویر نشان می‌دهد که از {linked:,.0f} چاه مجاز، {wells_shown_beyond:,.0f} چاه روی هم دست‌کم {volume:,.0f} متر مکعب بیش از پروانه برداشت کرده‌اند."
    headlines: {wells_beyond: wells_shown_beyond}
  no_well_by_images:
    part: conclusion
    order: 22
    when: wells.path
    if: wells_shown_beyond == 0
    en: The images show no licensed well to be beyond its licence. A licence is gross, so that does not clear any.
    fa: تصاویر برای هیچ چاه مجازی اضافه‌برداشت قطعی نشان نمی‌دهد. چون حجم پروانه ناخالص است، این به معنای نبود اضافه‌برداشت نیست.
  no_source:
    part: conclusion
    order: 18
    when: wells.path
    if: sum(has_no_source, over=field) > 0
    values: {count: "sum(has_no_source, over=field)", area: "sum(has_no_source * field_area, over=field)"}
    en: "Irrigated with no licensed source in the files: {area:,.1f} ha, in {count:,.0f} of the fields."
    fa: "{count:,.0f} قطعه به مساحت {area:,.1f} هکتار آبیاری شده است، اما در داده‌ها منبع مجازی ندارد."
  joined_by_distance:
    part: caveat
    when: wells.path
    if: sum(well_link == 2, over=well) > 0
    values: {count: "sum(well_link == 2, over=well)"}
    en: "Distance alone joins {count:,.0f} of the wells to their fields. Those are beyond only if all the licences within {wells.reach:,.0f} m fall short too."
    fa: "{count:,.0f} چاه تنها بر پایه فاصله به قطعات وصل شده است. این چاه‌ها فقط هنگامی بیش از پروانه شمرده می‌شوند که همه پروانه‌های تا فاصله {wells.reach:,.0f} متر هم کافی نباشد."
