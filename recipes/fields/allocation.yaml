# How far each field's irrigation passes its allocation, its wells' licences, or what its meters counted.
# Fields that share a well or a meter are judged as one, and share the result by their use.
include: [irrigation, wells]

parameters:
  irrigation.efficiency:
    doc: Share of the withdrawal that the crop consumes. With 1, only a field that consumed more than it was given has an excess
    label: {en: Irrigation efficiency, fa: راندمان آبیاری}
    default: 1
    valid: [0.05, 1]
    unit: "1"
  fields.allocation_field:
    doc: The attribute that holds each field's allocation for the period
    label: {en: Allocation attribute, fa: فیلد تخصیص}
  fields.allocation_unit:
    doc: Its unit, such as m3, mm or m3/ha. Unset, the one in its name, or else m3
    label: {en: Unit of the allocation, fa: واحد تخصیص}
  fields.allocation_each:
    doc: Whether a volume that all the polygons of a field repeat is that of each. Otherwise it counts once
    label: {en: Allocation of each polygon, fa: تخصیص جداگانه هر چندضلعی}
    default: false

functions:
  pumped:
    doc: The withdrawal for a depth of irrigation, less the surface water
    args: [depth, area, surface]
    unit: m3
    expr: max(10 * depth * area / irrigation.efficiency - surface, 0)

nodes:
  field_allocation:
    doc: Water allocated to each field for the period
    unit: m3
    switch: fields.allocation_field
    cases:
      given:
        source: supply.allocation
        features: field_polygons
        column: ${fields.allocation_field}
        units: ${fields.allocation_unit}
        by_polygon: ${fields.allocation_each}
        days: study_days
      unset: missing
  is_unit_stated: {source: supply.states_unit, features: field_polygons, column: "${fields.allocation_field}", units: "${fields.allocation_unit}"}

  field_number: {unit: "1", op: groups.number, of: field_area}
  meter_group: {unit: "1", switch: meters.path, cases: {given: well_meters.group, unset: field_number}}
  use_weight: {doc: What a shared volume is divided by, unit: m3, expr: "first_valid(field_withdrawal, 0) + 1e-6 * field_area"}
  meter_group_weight: {op: groups.total, values: use_weight, by: meter_group}
  meter_group_volume: {op: groups.total, values: well_meters.volume, by: meter_group}
  field_metered:
    doc: Water that each field's meters counted in the period
    unit: m3
    switch: meters.path
    cases: {given: meter_group_volume * (use_weight / meter_group_weight), unset: missing}
  field_limit: {doc: "The allocation, or else the share of the licences, or else the metered volume", unit: m3, expr: "first_valid(field_allocation, field_licence, field_metered)"}
  is_under_licence: {unit: "1", expr: is_missing(field_allocation) and not is_missing(field_licence)}
  judged_group:
    doc: A number that the fields which are judged as one share
    unit: "1"
    expr: where(is_missing(field_allocation), where(is_under_licence, 3 * field_group, 3 * meter_group + 1), 3 * field_number + 2)
  deepest_limit: {unit: mm, expr: "max(field_limit / field_area / 10, over=field, coverage=0)"}
  field_withdrawal:
    doc: Water withdrawn to supply the irrigation consumed, less the surface water that was delivered
    unit: m3
    expr: pumped(field_irrigation, field_area, field_surface)
    ref: kordi_2022
  field_excess:
    doc: Use beyond the allocation
    unit: m3
    expr: field_withdrawal - field_limit
    expect:
      - {that: counted_fields == 0 or not is_missing(total_irrigation), otherwise: excess_needs_rain}
      - {that: deepest_limit >= season_days / 10, otherwise: tiny_allocations}
      - {that: "deepest_limit <= 50 * max(season_days, 180)", otherwise: huge_allocations}
  judged_weight: {op: groups.total, values: use_weight, by: judged_group}
  judged_low: {op: groups.total, by: judged_group, values: "first_valid(pumped(field_irrigation_low, field_area, field_surface), 0) - field_limit"}
  judged_high: {op: groups.total, by: judged_group, values: "pumped(field_irrigation_high, field_area, field_surface) - field_limit"}
  field_excess_low:
    doc: The same at the low end of the irrigation's 90% band. Where wells were joined by distance, less all other licences nearby
    unit: m3
    expr: only((judged_low - where(is_under_licence, licence_near, 0)) * use_weight / judged_weight, not is_missing(field_excess))
  field_excess_high: {doc: The same at the high end, unit: m3, expr: judged_high * use_weight / judged_weight}
  is_unsettled:
    doc: Whether the band holds both an excess and none
    unit: "1"
    expr: first_valid(field_excess_low <= 0 and first_valid(field_excess_high > 0, 1), 0)
  field_verdict:
    doc: "0 within the allocation, 1 beyond it, 2 uncertain, 3 under a licence, which is gross and so may yet be passed"
    unit: "1"
    expr: where(is_unsettled, 2, where(field_excess_low > 0, 1, 3 * is_under_licence))
  field_over: {doc: The excess of a field that is beyond, unit: m3, expr: "field_excess * (field_excess_low > 0)"}
  field_under: {doc: What a field left unused, unit: m3, expr: "max(-field_excess, 0)"}
  field_unmetered: {doc: Use that the meters did not count, unit: m3, expr: field_withdrawal - field_metered}
  field_rank: {doc: "Place of the field by its excess, from the highest", unit: "1", op: labels.rank, values: field_excess, over: field}
  compared_fields: {unit: "1", expr: "sum(not is_missing(field_excess), over=field)"}
  fields_beyond: {unit: "1", expr: "sum(first_valid(field_excess_low > 0, 0), over=field)"}
  unsettled_beyond: {unit: "1", expr: "sum(first_valid(is_unsettled and field_excess > 0, 0), over=field)"}
  unsettled_within: {unit: "1", expr: "sum(first_valid(is_unsettled and field_excess <= 0, 0), over=field)"}
  total_excess: {unit: m3, expr: "sum(first_valid(field_over, 0), over=field)"}
  compared_observed:
    unit: "1"
    expr: mean(only(field_observed, not is_missing(field_excess)), over=field, coverage=0)
