# How far each field's irrigation passes its allocation, or what its meters counted.
include: [irrigation]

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
  meters.path:
    doc: Table of the fields' water meters, with field and volume, or with field, date and reading
    label: {en: Meter readings, fa: قرائت کنتورها}
    type: path
    default: ${data_dir}/meters
    suffixes: [.csv, .xlsx, .xls, .tsv, .txt]
    if_exists: true
  meters.columns: {doc: "Headers of field, meter, date, month, volume and reading", type: map}
  meters.units: {doc: "Unit of the volumes or readings, if not m3 or that in their header", type: text}
  meters.sheet: {doc: Sheet of the workbook, type: text}
  meters.header_line: {doc: Line of the headers, type: integer}
  meters.date_order: {doc: "Order of a date, where the file leaves it open", choices: [dmy, mdy, ymd]}
  meters.decimal: {doc: "Decimal mark, where the file leaves it open", choices: [".", ","]}
  meters.missing: {doc: Further marks of a missing value, type: list, default: []}

nodes:
  field_allocation:
    doc: Water allocated to each field for the period
    unit: m3
    switch: fields.allocation_field
    cases:
      given: {source: supply.allocation, features: field_polygons, column: "${fields.allocation_field}", units: "${fields.allocation_unit}"}
      unset: missing
  field_metered:
    doc: Water that each field's meters counted in the period
    unit: m3
    switch: meters.path
    cases:
      given:
        source: supply.meters
        path: ${meters.path}
        zones: fields
        days: study_days
        columns: ${meters.columns}
        units: ${meters.units}
        form:
          sheet: ${meters.sheet}
          header_line: ${meters.header_line}
          date_order: ${meters.date_order}
          decimal: ${meters.decimal}
          missing: ${meters.missing}
      unset: missing
  field_limit: {doc: "The allocation or, for a field that has none, the metered volume", unit: m3, expr: "first_valid(field_allocation, field_metered)"}
  deepest_limit: {unit: mm, expr: "max(field_limit / field_area / 10, over=field, coverage=0)"}
  field_withdrawal:
    doc: Water withdrawn to supply the irrigation consumed
    unit: m3
    expr: field_irrigation_volume / irrigation.efficiency
    ref: kordi_2022
  field_excess:
    doc: Use beyond the allocation
    unit: m3
    expr: field_withdrawal - field_limit
    expect:
      - {that: counted_fields == 0 or not is_missing(total_irrigation), otherwise: excess_needs_rain}
      - that: deepest_limit >= season_days / 10
        otherwise: tiny_allocations
  field_excess_low:
    doc: The same at the low end of the irrigation's 90% band
    unit: m3
    expr: 10 * field_irrigation_low * field_area / irrigation.efficiency - field_limit
  field_excess_high:
    doc: The same at the high end
    unit: m3
    expr: 10 * field_irrigation_high * field_area / irrigation.efficiency - field_limit
  is_unsettled: {doc: Whether the band holds both an excess and none, unit: "1", expr: "first_valid(field_excess_low <= 0 < field_excess_high, 0)"}
  field_verdict: {doc: "0 within the allocation, 1 beyond it, 2 uncertain", unit: "1", expr: "where(is_unsettled, 2, field_excess > 0)"}
  field_unmetered: {doc: Use that the meters did not count, unit: m3, expr: field_withdrawal - field_metered}
  field_rank: {doc: "Place of the field by its excess, from the highest", unit: "1", op: labels.rank, values: field_excess, over: field}
  compared_fields: {unit: "1", expr: "sum(not is_missing(field_excess), over=field)"}
  fields_beyond: {unit: "1", expr: "sum(first_valid(field_excess_low > 0, 0), over=field)"}
  unsettled_beyond: {unit: "1", expr: "sum(first_valid(is_unsettled and field_excess > 0, 0), over=field)"}
  unsettled_within: {unit: "1", expr: "sum(first_valid(is_unsettled and field_excess <= 0, 0), over=field)"}
  total_excess: {unit: m3, expr: "sum(first_valid(field_excess * (field_excess_low > 0), 0), over=field)"}
  compared_observed:
    unit: "1"
    expr: mean(only(field_observed, not is_missing(field_excess)), over=field, coverage=0)
