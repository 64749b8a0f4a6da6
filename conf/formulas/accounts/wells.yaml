# Wells, their licences and their meters. The headers are those that the water companies usually write.
# A study supplies well_area, well_days and meter_zones, each of which may be missing.
parameters:
  wells.path:
    doc: Points or a table of the wells, with a licence in m³ a year, or a flow in litres a second and its hours
    label: {en: Wells, fa: چاه‌ها}
    type: path
    default: ${data_dir}/wells
    suffixes: [.gpkg, .shp, .geojson, .csv, .xlsx, .xls]
    if_exists: true
    table: positions
  meters.path:
    doc: Table of water meters, with a field or a well, and volumes, readings, or flows and hours
    label: {en: Meter readings, fa: قرائت کنتورها}
    type: path
    default: ${data_dir}/meters
    suffixes: [.csv, .xlsx, .xls, .tsv, .txt]
    if_exists: true
    table: true

nodes:
  wells:
    source: wells.read
    path: ${wells.path}
    form: ${wells.form}
    near: well_area
    headers:
      well: [well, well id, کلاسه, کلاسه چاه, کلاسه پرونده, کد چاه, شماره چاه, شناسه چاه, چاه, نام چاه, id, name, نام]
      licence: [licence, license, permit, allocation, حجم پروانه, حجم مجاز, برداشت مجاز, تخلیه مجاز, حجم سالانه, پروانه, تخصیص]
      flow: [flow, rate, دبی, دبی پروانه, دبی مجاز, دبی لحظه‌ای, آبدهی]
      hours: [hours, ساعت کارکرد, ساعت کارکرد سالانه, ساعت کارکرد مجاز, کارکرد سالانه, کارکرد]
      metered: [metered, meter, pumped, برداشت, حجم برداشت, برداشت کنتور, برداشت سالانه, مصرف]
      difference: [difference, اضافه کسربرداشت, اضافه برداشت]
      status: [status, وضعیت چاه, وضعیت پروانه, وضعیت]
      field: [field, fields, قطعه, مزرعه]
    statuses:
      1: [licensed, legal, permitted, active, مجاز, دارای پروانه, پروانه‌دار, فعال]
      0: [unlicensed, illegal, غیرمجاز, فاقد پروانه, بدون پروانه]
  well_meters:
    {source: supply.metered, path: "${meters.path}", form: "${meters.form}", zones: meter_zones, wells: listed_wells, days: well_days}
  listed_wells: {switch: wells.path, cases: {given: wells.longitude, unset: missing}}
  licence_years: {doc: The years of licence that the period can draw on, unit: "1", expr: 1}
  is_licensed: {unit: "1", expr: "first_valid(wells.status, 1)"}
  stated_licence: {doc: A year's volume as the table has it, unit: m3, expr: "first_valid(wells.licence, 3.6 * wells.flow * wells.hours)"}
  well_licence: {doc: What the well may pump, unit: m3, expr: "where(is_licensed, licence_years * stated_licence, 0)"}
  stated_take: {unit: m3, expr: "first_valid(wells.metered, stated_licence + wells.difference)"}
  well_metered:
    doc: What it pumped, by meters.path or else by the wells' own table
    unit: m3
    switch: meters.path
    cases: {given: "first_valid(well_meters.of_wells, stated_take)", unset: stated_take}
  well_difference: {doc: What a licensed well pumped beyond its licence, unit: m3, expr: "only(well_metered - well_licence, is_licensed)"}
  is_over_by_meter: {unit: "1", expr: well_difference > 1e-6}
  well_over: {doc: Excess by the meter, unit: m3, expr: is_over_by_meter * well_difference}
  well_under: {doc: Shortfall by the meter, unit: m3, expr: -(well_difference < -1e-6) * well_difference}
  unlicensed_take: {unit: m3, expr: "only(well_metered, not is_licensed)"}
  well_verdict:
    doc: "0 within the licence, 1 beyond it, 2 uncertain, 3 no excess shown, 4 unlicensed, 5 nothing to judge by"
    unit: "1"
    expr: where(is_licensed, first_valid(is_over_by_meter, 5), 4)
