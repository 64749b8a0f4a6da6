# The balance of study areas that water enters and leaves, by Jalali month and water year. docs/aquifer.md is its manual.
# The terms and their headers follow the Ministry of Energy's tables as we recall them. Check them against a client's report.
#
#   (1) net groundwater use = ET − rain − net surface inflow + what the reservoirs gained
#   (2) closure error = rain + inflows − ET − outflows − the measured changes of storage
#
# A study supplies balance_et_maps and balance_rain_maps by Jalali month, unless tables give them, and plain_outline. With piezometers it
# supplies aquifer_gain. A term that is not given counts as nothing, and is shown as not given.
include: [period, basin_outline, error_band]

parameters:
  flows.error:
    doc: Half-width of the 90% band of gauged flows and reservoirs, as a share of them. It is an assumption
    label: {en: Error of gauged flows (assumed), fa: خطای جریان‌های اندازه‌گیری‌شده (فرض)}
    default: 0.1
    valid: [0, 1]
    unit: "1"
  flows.underground_error:
    doc: The same for underground flows
    label: {en: Error of underground flows (assumed), fa: خطای جریان زیرزمینی (فرض)}
    default: 0.5
    valid: [0, 2]
    unit: "1"

nodes:
  areas:
    switch: basin.name_field
    cases:
      given: {source: vector.zones, path: "${basin.path}", name_field: "${basin.name_field}", dim: study_unit}
      unset: {op: zonal.together, zones: {whole: study_area}, dim: study_unit}
  area_surface: {op: zonal.area, zones: areas}
  area_km2: {doc: Area of each study area, unit: km2, expr: area_surface / 1e6}
  area_plains: {op: polygons.clipped, zones: areas, to: plain_outline}
  plains_surface: {op: zonal.area, zones: area_plains}
  plain_km2:
    unit: km2
    switch: basin.plain
    cases: {given: plains_surface / 1e6, unset: missing * area_km2}
  touched_months: {unit: d, op: time.aggregate, values: study_days, to: jalali_month, how: count}
  touched_calendar: {op: time.calendar, of: touched_months}
  whole_months:
    doc: The whole Jalali months of the period
    unit: d
    op: labels.where
    values: touched_months
    condition: touched_months == touched_calendar.days
    early: true
    require:
      - {that: "max(touched_months == touched_calendar.days, over=jalali_month)", otherwise: no_whole_month}

  # Rain and ET, over the whole area and over its plain
  et_table: &depths
    source: flows.read
    path: ${et.path}
    form: ${et.form}
    option: et.
    headers:
      value: [et, aet, eta, aeti, actual et, تبخیر-تعرق, تبخیر-تعرق واقعی, تبخیر-تعرق واقعی, value]
      <<: &depth_keys {area: &area [area, study area, mahdoude, mahdoude name, محدوده, محدوده مطالعاتی, نام محدوده], term: [part, ناحیه, بخش]}
    terms: {whole: [all, total, کل], plain: [دشت], heights: [ارتفاعات, ارتفاع]}
    term: whole
    areas: areas
    months: whole_months
    to: mm
    usual: mm
  rain_table:
    <<: *depths
    path: ${precipitation.path}
    form: ${precipitation.form}
    option: precipitation.
    headers: {value: [precipitation, rain, rainfall, pcp, بارش, بارندگی, value], <<: *depth_keys}
  part_km2: {unit: km2, op: labels.stack, dim: term, values: {whole: 1 * area_km2, plain: 1 * plain_km2, heights: area_km2 - plain_km2}}
  depth_tables:
    op: labels.stack
    dim: depth
    values: {et: given_et, rain: given_rain}
  given_et: {unit: mm, switch: et.path, cases: {given: 1 * et_table.value, unset: mapped_et_parts}}
  given_rain: {unit: mm, switch: precipitation.path, cases: {given: 1 * rain_table.value, unset: mapped_rain_parts}}
  et_over_areas: {op: zonal.summary, values: balance_et_maps, zones: areas, outside: ignore}
  et_over_plains: {op: zonal.summary, values: balance_et_maps, zones: area_plains, outside: ignore}
  rain_over_areas: {op: zonal.summary, values: balance_rain_maps, zones: areas, outside: ignore}
  rain_over_plains: {op: zonal.summary, values: balance_rain_maps, zones: area_plains, outside: ignore}
  plain_et_depth: {unit: mm, switch: basin.plain, cases: {given: "covered(et_over_plains.mean, et_over_plains.valid_share)", unset: missing}}
  plain_rain_depth: {unit: mm, switch: basin.plain, cases: {given: "covered(rain_over_plains.mean, rain_over_plains.valid_share)", unset: missing}}
  mapped_et_parts: {unit: mm, op: labels.stack, dim: term, values: {whole: "covered(et_over_areas.mean, et_over_areas.valid_share)", plain: 1 * plain_et_depth, heights: missing}}
  mapped_rain_parts: {unit: mm, op: labels.stack, dim: term, values: {whole: "covered(rain_over_areas.mean, rain_over_areas.valid_share)", plain: 1 * plain_rain_depth, heights: missing}}
  month_depths: {unit: mm, op: time.repeat, values: depth_tables, over: whole_months}
  part_volumes: {unit: hm3, expr: "where(part_km2 == 0, 0, month_depths * part_km2 / 1000)"}
  given_whole: &part {unit: hm3, op: labels.select, values: part_volumes, dim: term, label: whole}
  given_plain: {<<: *part, label: plain}
  given_heights: {<<: *part, label: heights}
  whole_volumes: {unit: hm3, expr: "first_valid(given_whole, given_plain + given_heights)"}
  plain_volumes: {unit: hm3, expr: "first_valid(given_plain, given_whole - given_heights)"}
  area_et: &of {doc: Actual ET of the study area, unit: hm3, op: labels.select, values: whole_volumes, dim: depth, label: et}
  area_rain: {<<: *of, doc: Rain on it, label: rain}
  area_plain_et: {<<: *of, doc: Actual ET of its plain, values: plain_volumes}
  area_plain_rain: {<<: *of, doc: Rain on its plain, values: plain_volumes, label: rain}

  # Flows
  flow_table: &flows
    source: flows.read
    path: ${flows.path}
    form: ${flows.form}
    option: flows.
    headers: &flow_headers
      flow: [flow, discharge, q, دبی, آبدهی, دبی متوسط]
      value: [volume, value, amount, حجم, مقدار, inflow, outflow, ورودی, خروجی]
      area: *area
      name: [name, gauge, station, river, ایستگاه, نام ایستگاه, رودخانه, نام]
      term: [term, مؤلفه, موضوع, شرح]
    terms: &terms
      surface_in: [inflow, surface inflow, جریان سطحی ورودی]
      surface_out: [outflow, surface outflow, جریان سطحی خروجی]
      transfer_in: [import, آب انتقالی به محدوده]
      transfer_out: [export, آب انتقالی از محدوده]
      underground_in: [underground inflow, groundwater inflow, جریان زیرزمینی ورودی, جریان ورودی زیرزمینی]
      underground_out: [underground outflow, groundwater outflow, جریان زیرزمینی خروجی, جریان خروجی زیرزمینی]
      rain_recharge: [نفوذ از بارندگی]
      stream_recharge: [نفوذ از جریان‌های سطحی]
      irrigation_return: [نفوذ از آب کشاورزی]
      town_return: [نفوذ از پساب شرب و صنعت]
      pumping: [wells, تخلیه از چاه، قنات و چشمه, برداشت]
      drainage: [زهکشی از آبخوان]
      aquifer_evaporation: [تبخیر از آبخوان]
    areas: areas
    months: whole_months
    to: hm3
    usual: hm3
  inflow_table: {<<: *flows, path: "${inflow.path}", form: "${inflow.form}", option: inflow., term: surface_in, usual: m3/s}
  outflow_table: {<<: *flows, path: "${outflow.path}", form: "${outflow.form}", option: outflow., term: surface_out, usual: m3/s}
  no_flow: {op: labels.bundle, values: {value: missing, is_given: 0}}
  listed_flows: {switch: flows.path, cases: {given: flow_table, unset: no_flow}}
  inflows: {switch: inflow.path, cases: {given: inflow_table, unset: no_flow}}
  outflows: {switch: outflow.path, cases: {given: outflow_table, unset: no_flow}}
  surface_sign:
    doc: 1 for a term that brings water over the ground, and −1 for one that takes it
    op: classes.legend
    dim: term
    codes:
      {surface_in: 1, surface_out: -1, transfer_in: 1, transfer_out: -1, underground_in: 0, underground_out: 0, rain_recharge: 0,
       stream_recharge: 0, irrigation_return: 0, town_return: 0, pumping: 0, drainage: 0, aquifer_evaporation: 0}
  aquifer_sign:
    doc: 1 for a term that recharges the aquifer, and −1 for one that drains it
    op: classes.legend
    dim: term
    codes:
      {surface_in: 0, surface_out: 0, transfer_in: 0, transfer_out: 0, underground_in: 1, underground_out: -1, rain_recharge: 1,
       stream_recharge: 1, irrigation_return: 1, town_return: 1, pumping: -1, drainage: -1, aquifer_evaporation: -1}
  is_flow_given: {unit: "1", expr: "broadcast(listed_flows.is_given or inflows.is_given or outflows.is_given, surface_sign * area_km2)"}
  month_flows:
    doc: Each term in each month
    unit: hm3
    expr: broadcast(counted(listed_flows.value, listed_flows.is_given) + counted(inflows.value, inflows.is_given) + counted(outflows.value, outflows.is_given), is_flow_given * whole_months)
  reservoirs:
    switch: reservoirs.path
    cases:
      unset: no_flow
      given:
        source: flows.stores
        path: ${reservoirs.path}
        form: ${reservoirs.form}
        option: reservoirs.
        headers:
          first: [first, start volume, حجم ابتدای سال آبی, حجم ابتدای سال, حجم ابتدای دوره]
          last: [last, end volume, حجم انتهای سال آبی, حجم انتهای سال, حجم انتهای دوره]
          value: [volume, storage, حجم, حجم مخزن, حجم ذخیره]
          area: *area
          name: [name, dam, reservoir, name of dam, نام سد, سد, مخزن, نام]
        areas: areas
        months: whole_months
  reservoir_gain: {doc: What the reservoirs gained, unit: hm3, expr: "broadcast(counted(reservoirs.value, reservoirs.is_given), area_km2 * whole_months)"}
  surface_inflow: {doc: Rivers and transfers that enter, unit: hm3, expr: "sum(month_flows, over=term, where=surface_sign > 0)"}
  surface_outflow: {doc: Those that leave, unit: hm3, expr: "sum(month_flows, over=term, where=surface_sign < 0)"}
  underground_inflow: {unit: hm3, op: labels.select, values: month_flows, dim: term, label: underground_in}
  underground_outflow: {unit: hm3, op: labels.select, values: month_flows, dim: term, label: underground_out}
  net_groundwater_use:
    doc: What the ET took from the aquifer and the soil, less what went back (1)
    unit: hm3
    expr: area_et - area_rain - (surface_inflow - surface_outflow) + reservoir_gain
    ref: ahmad_2005

  # The water year
  year_rain_volume: &year {doc: Rain of the water year, unit: hm3, op: time.aggregate, values: area_rain, to: jalali_water_year}
  year_et_volume: {<<: *year, doc: Its ET, values: area_et}
  year_plain_rain: {<<: *year, doc: Rain on the plain, values: area_plain_rain}
  year_plain_et: {<<: *year, doc: ET of the plain, values: area_plain_et}
  year_flows: {<<: *year, doc: Each term, values: month_flows}
  year_inflow: {<<: *year, doc: Surface inflow, values: surface_inflow}
  year_outflow: {<<: *year, doc: Surface outflow, values: surface_outflow}
  year_underground_in: {<<: *year, doc: Underground inflow, values: underground_inflow}
  year_underground_out: {<<: *year, doc: Underground outflow, values: underground_outflow}
  year_reservoir_gain: {<<: *year, doc: What the reservoirs gained, values: reservoir_gain}
  year_net_use: {<<: *year, doc: Net groundwater use, values: net_groundwater_use}
  year_in: {doc: All that entered, unit: hm3, expr: year_rain_volume + year_inflow + year_underground_in}
  year_out: {doc: All that left, unit: hm3, expr: year_et_volume + year_outflow + year_underground_out}
  balance_et_error: {doc: Relative error of the ET, unit: "1", expr: band.basin}
  net_use_margin:
    doc: Half-width of the 90% band of the net groundwater use
    unit: hm3
    expr: >
      sqrt((balance_et_error * year_et_volume)**2 + (rain.error * year_rain_volume)**2
      + flows.error**2 * (year_inflow**2 + year_outflow**2 + year_reservoir_gain**2))
  aquifer_gain: {doc: The aquifer's change of storage by its piezometers, unit: hm3, expr: missing}
  aquifer_gain_margin: {unit: hm3, expr: missing}
  closure_error:
    doc: What the terms leave unexplained (2). It is never folded into one of them
    unit: hm3
    expr: year_in - year_out - year_reservoir_gain - aquifer_gain
  closure_margin:
    doc: Half-width of its 90% band
    unit: hm3
    expr: sqrt(net_use_margin**2 + flows.underground_error**2 * (year_underground_in**2 + year_underground_out**2) + aquifer_gain_margin**2)
  is_underground_given: {unit: "1", op: labels.select, values: is_flow_given, dim: term, label: [underground_in, underground_out]}
  has_flows: {unit: "1", expr: "max(is_flow_given * abs(surface_sign), over=term) or max(is_underground_given, over=term)"}

functions:
  counted: {doc: A term that is not given counts as nothing, args: [value, is_given], expr: "where(is_given, value, 0)"}
  covered: {doc: A mean over too little of the land is withheld, args: [mean, share], expr: "only(mean, share >= coverage.minimum)"}

references:
  ahmad_2005: Ahmad, Bastiaanssen and Feddes (2005). A new technique to estimate net groundwater use across large irrigated areas by combining remote sensing and water balance approaches, Rechna Doab, Pakistan. Hydrogeology Journal 13.
