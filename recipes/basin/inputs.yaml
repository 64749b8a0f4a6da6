# What opens a basin's balance, and what may stand in for its images. docs/aquifer.md describes the tables.
include: [formulas/accounts/reference_product]

parameters:
  basin.name_field:
    doc: The attribute that names each study area, which then gets its own balance
    label: {en: Name attribute of the study areas, fa: فیلد نام محدوده‌های مطالعاتی}
  inflow.path: &table
    doc: Gauges of the rivers that enter, in m³/s, by day, by month, or with a row for each water year
    label: {en: Rivers that enter, fa: جریان سطحی ورودی}
    type: path
    default: ${data_dir}/inflow
    suffixes: [.csv, .xlsx, .xls]
    if_exists: true
    table: true
  outflow.path: {<<: *table, doc: The same for those that leave, label: {en: Rivers that leave, fa: جریان سطحی خروجی}, default: "${data_dir}/outflow"}
  flows.path:
    <<: *table
    doc: Transfers, underground flows and the terms of the groundwater balance, with a column term
    label: {en: Other flows, fa: سایر مؤلفه‌های بیلان}
    default: ${data_dir}/flows
  reservoirs.path: {<<: *table, doc: The volumes in the reservoirs, label: {en: Reservoirs, fa: مخازن سطحی}, default: "${data_dir}/reservoirs"}
  et.path: {<<: *table, doc: "Monthly depths of actual ET, in place of images", label: {en: Table of ET, fa: جدول تبخیر-تعرق}, default: null}
  precipitation.path: {<<: *table, doc: "Depths of rain, for the open balance", label: {en: Table of rain, fa: جدول بارندگی}, default: null}
  et.wapor:
    doc: Take the ET from wapor.path, in place of images
    label: {en: ET from WaPOR, fa: تبخیر-تعرق از WaPOR}
    type: boolean
  piezometers.path:
    doc: Table of well, longitude, latitude, elevation, date and depth, or a water company's workbook
    label: {en: Piezometers, fa: پیزومترها}
    type: path
    default: ${data_dir}/piezometers
    suffixes: [.csv, .xlsx, .xls]
    if_exists: true
  aquifer.path:
    doc: Outline of the aquifer. Without plains, it also parts the plain from the heights
    label: {en: Aquifer, fa: آبخوان}
    type: path
    default: ${data_dir}/zones/aquifer
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    if_exists: true
