# An aquifer's hydrograph and its change of storage, from piezometers. docs/aquifer.md gives the reasons and the errors.
#
#   (1) level = Σ area × (elevation − depth) / Σ area         over the Thiessen polygons of a month's wells
#   (2) rise = Σ area × a well's own rise / Σ area            over those of the wells that have both months
#   (3) change of storage = area of the aquifer × storage coefficient × rise from Mehr to Mehr
#
# (1) steps whenever a well joins or leaves, so the hydrograph is the sum of (2), set to meet (1) in the last month.
# The headers are those that the water companies usually write.
parameters:
  piezometers.path:
    doc: Table of well, longitude, latitude, elevation, date and depth, or a water company's workbook
    label: {en: Piezometers, fa: پیزومترها}
    type: path
    default: ${data_dir}/piezometers
    suffixes: [.csv, .xlsx, .xls]
    required: true
    table: positions
  piezometers.screen:
    doc: Set doubtful readings aside, and let no well make a step. With false, the file is taken as it is
    label: {en: Screen the readings, fa: غربال قرائت‌ها}
    default: true
  piezometers.largest_step:
    doc: A reading this far from its neighbours is a slip, and a lasting step of this size is a new well
    label: {en: Largest credible step, fa: بیشترین جهش پذیرفتنی}
    default: 5
    valid: [0.1, 1000]
    unit: m
  piezometers.longest_gap:
    doc: Readings further apart than this are not joined
    label: {en: Longest gap between readings, fa: بیشترین فاصله میان قرائت‌ها}
    default: 400
    valid: [1, 3660]
    unit: d
  aquifer.path:
    doc: Outline of the aquifer
    label: {en: Aquifer, fa: آبخوان}
    type: path
    default: ${data_dir}/zones/aquifer
    suffixes: [.gpkg, .shp, .geojson, .zip, .kml, .kmz]
    required: true
  aquifer.name_field:
    doc: The attribute that names each aquifer, where the file has several. Unset, all its polygons are one
    label: {en: Name attribute of the aquifers, fa: فیلد نام آبخوان‌ها}
  aquifer.storage_coefficient:
    doc: The share of its volume that the aquifer yields. Unset, that of the company's workbook, if it has one
    label: {en: Storage coefficient, fa: ضریب ذخیره}
    valid: [1e-6, 0.5]
    unit: "1"
  aquifer.storage_field:
    doc: The attribute that holds each aquifer's storage coefficient
    label: {en: Attribute of the storage coefficient, fa: فیلد ضریب ذخیره}
  aquifer.storage_error:
    doc: Half-width of the 90% band of the storage coefficient, as a share of it. It is an assumption
    label: {en: Error of the storage coefficient (assumed), fa: خطای ضریب ذخیره (فرض)}
    default: 0.3
    valid: [0, 1]
    unit: "1"
  aquifer.areas:
    doc: Thiessen polygons drawn for each month's wells, or the areas in the company's workbook
    label: {en: Thiessen areas, fa: مساحت‌های تیسن}
    default: drawn
    choices: [drawn, company]

nodes:
  aquifer_outline: {source: vector.zones, path: "${aquifer.path}", merge: true}
  aquifer_polygons: {source: vector.features, path: "${aquifer.path}", name_field: "${aquifer.name_field}", dim: aquifer}
  aquifers:
    switch: aquifer.name_field
    cases: {given: aquifer_polygons.zones, unset: {op: zonal.together, zones: {aquifer: aquifer_outline}, dim: aquifer}}
  aquifer_surface: {op: zonal.area, zones: aquifers}
  piezometers:
    source: piezometers.read
    path: ${piezometers.path}
    form: ${piezometers.form}
    near: aquifer_outline
    headers:
      well: [well, piezometer, location name, نام چاه, نام پیزومتر, نام محل, پیزومتر, چاه, name, نام, کلاسه (کد شناسایی) چاه, کلاسه, id]
      aquifer: [aquifer, aquifer name, نام آبخوان, آبخوان]
      elevation: [elevation, final elevation, level msl, G.S.L_M.S.L, G.S.L_DGPS, level srtm, G.S.L_DEM_SRTM, ارتفاع, ارتفاع نقطه نشانه, تراز نقطه نشانه, رقوم]
      depth: [depth, depth to water, water table raw, water table, عمق, عمق آب, عمق سطح آب, عمق تا سطح آب, سطح آب, سطح ایستابی]
      level: [water level, head, تراز آب, تراز سطح آب]
      flag: [flag, no measure code, کد عدم اندازه‌گیری, علت عدم اندازه‌گیری]
    sheets:
      area: [thiessen, تیسن]
      storage: [storage coefficient, ضریب ذخیره]
      level: [water level, تراز]
      depth: [depth, عمق]
  piezometer_distance: {unit: m, op: polygons.distance, points: piezometers, zones: aquifers}
  nearest_aquifer: {unit: m, expr: "min(piezometer_distance, over=aquifer)"}
  reading_fault:
    doc: Why a reading is set aside, or 0
    unit: "1"
    op: levels.screen
    readings: piezometers.readings
    distance: nearest_aquifer
    furthest: 2000
    spike: ${piezometers.largest_step}
    jump: ${piezometers.largest_step}
    is_on: ${piezometers.screen}
  aquifer_depths:
    op: levels.monthly
    readings: piezometers.readings
    reason: reading_fault
    wells: piezometers.longitude
    longest_gap: ${piezometers.longest_gap}
    start: ${period.start}
    end: ${period.end}
  well_level: {doc: Level of the water in each well, unit: m, expr: piezometers.elevation - aquifer_depths.depth}
  is_in_aquifer: {unit: "1", expr: "first_valid(piezometer_distance == nearest_aquifer, 0)"}

  # The weights
  company_area:
    unit: m2
    op: time.repeat
    values: broadcast(1e6 * piezometers.area, aquifer_depths.depth)
    over: aquifer_depths.depth
    require:
      - {that: "sum(broadcast(first_valid(piezometers.area, 0), aquifer_depths.depth), over=[piezometer, jalali_month], coverage=0) > 0", otherwise: no_company_areas}
  has_level: {unit: "1", expr: is_in_aquifer and not is_missing(well_level)}
  has_rise: {unit: "1", expr: is_in_aquifer and not is_missing(aquifer_depths.rise)}
  level_area:
    doc: Each well's Thiessen area in a month
    unit: m2
    switch: aquifer.areas
    cases:
      drawn: {op: polygons.thiessen, points: piezometers, zones: aquifers, where: has_level}
      company: has_level * first_valid(company_area, 0)
  rise_area:
    doc: The same among the wells that have the next month too
    unit: m2
    switch: aquifer.areas
    cases:
      drawn: {op: polygons.thiessen, points: piezometers, zones: aquifers, where: has_rise}
      company: has_rise * first_valid(company_area, 0)

  # The hydrograph
  wells_read: {doc: Wells with a depth in the month, unit: "1", expr: "sum(is_in_aquifer and not is_missing(aquifer_depths.depth), over=piezometer)"}
  wells_paired: {unit: "1", expr: "sum(has_rise, over=piezometer)"}
  earlier_wells: {unit: "1", op: time.shift, values: wells_read, periods: -3}
  later_wells: {unit: "1", op: time.shift, values: wells_read, periods: 3}
  is_network_read:
    doc: A few wells, as at the ragged end of a file, do not speak for the aquifer
    unit: "1"
    expr: wells_paired >= max(first_valid(earlier_wells, 0), first_valid(later_wells, 0)) / 3
  thiessen_level: {doc: (1), unit: m, expr: "sum(level_area * first_valid(well_level, 0), over=piezometer) / sum(level_area, over=piezometer)"}
  month_rise:
    doc: (2)
    unit: m
    expr: only(sum(rise_area * first_valid(aquifer_depths.rise, 0), over=piezometer) / sum(rise_area, over=piezometer), is_network_read)
  rise_since_start:
    unit: m
    op: state.step
    start: {risen: 0}
    steps: {before: risen, risen: "risen + first_valid(month_rise, 0)"}
  last_rise: {unit: m, op: time.shift, values: month_rise, periods: -1}
  relative_level: {unit: m, expr: "only(rise_since_start.before, not is_missing(first_valid(month_rise, last_rise)))"}
  level_offset:
    unit: m
    op: state.step
    start: {offset: missing}
    steps: {offset: "first_valid(thiessen_level - relative_level, offset)"}
    final: offset
  aquifer_level:
    doc: The aquifer's hydrograph
    unit: m
    switch: piezometers.screen
    cases: {true: relative_level + level_offset, false: thiessen_level}

  # The years
  aquifer_calendar: {op: time.calendar, of: month_rise}
  mehr_level: &mehr {unit: m, op: time.aggregate, values: "only(aquifer_level, aquifer_calendar.jalali_month == 7)", to: jalali_water_year, how: mean, coverage: 0}
  next_mehr_level: {unit: m, op: time.shift, values: mehr_level, periods: 1}
  level_change:
    doc: Rise of the level from Mehr to the next Mehr
    unit: m
    switch: piezometers.screen
    cases:
      true: {op: time.aggregate, values: month_rise, to: jalali_water_year}
      false: next_mehr_level - mehr_level
  well_change: {unit: m, op: time.aggregate, values: "only(aquifer_depths.rise, is_in_aquifer)", to: jalali_water_year}
  year_wells: {doc: Wells that were read throughout the year, unit: "1", expr: "count(well_change, over=piezometer)"}
  level_margin:
    doc: Half-width of its 90% band, from how far the wells differ
    unit: m
    expr: 1.645 * std(well_change, over=piezometer, coverage=0) / sqrt(year_wells)
  company_storage: {unit: "1", expr: "mean(only(broadcast(piezometers.storage, aquifer_depths.depth), is_in_aquifer), over=[piezometer, jalali_month], coverage=0)"}
  attribute_storage:
    unit: "1"
    switch: aquifer.storage_field
    cases: {given: {source: vector.attribute, features: aquifer_polygons, column: "${aquifer.storage_field}", how: mean, valid: [1e-6, 0.5]}, unset: missing}
  storage_coefficient:
    unit: "1"
    expr: first_valid(attribute_storage, aquifer.storage_coefficient, company_storage)
    expect:
      - {that: not is_missing(storage_coefficient), otherwise: no_storage_coefficient}
  metre_volume: {doc: The water in a metre of the aquifer, unit: hm3, expr: aquifer_surface / 1e6 * storage_coefficient}
  aquifer_change: {doc: Change of the aquifer's storage in the water year (3), unit: hm3, expr: metre_volume * level_change}
  aquifer_margin:
    doc: Half-width of its 90% band
    unit: hm3
    expr: sqrt((metre_volume * first_valid(level_margin, 0))**2 + (aquifer.storage_error * aquifer_change)**2)
