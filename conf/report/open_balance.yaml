# The Ministry's general and groundwater balances of each study area, and how well they close.
include: [formulas/accounts/open_balance]

labels:
  study_unit: {en: Study area, fa: محدوده مطالعاتی, names: true}
  study_unit.whole: {en: Study area, fa: محدوده مطالعاتی}
  term: {en: Term, fa: مؤلفه}
  term.rain_heights: {en: Rain on the heights, fa: بارندگی ارتفاعات}
  term.rain_plain: {en: Rain on the plain, fa: بارندگی دشت}
  term.rain: {en: All rain, fa: کل بارندگی}
  term.surface_in: {en: Surface inflow, fa: جریان سطحی ورودی}
  term.underground_in: {en: Underground inflow, fa: جریان زیرزمینی ورودی}
  term.transfer_in: {en: Transfers in, fa: آب انتقالی به محدوده}
  term.total_in: {en: All that enters, fa: جمع ورودی}
  term.et_heights: {en: ET of the heights, fa: تبخیر-تعرق ارتفاعات}
  term.et_plain: {en: ET of the plain, fa: تبخیر-تعرق دشت}
  term.et: {en: "All ET, with net use and open water", fa: کل تبخیر-تعرق، با مصرف خالص و آب آزاد}
  term.surface_out: {en: Surface outflow, fa: جریان سطحی خروجی}
  term.underground_out: {en: Underground outflow, fa: جریان زیرزمینی خروجی}
  term.transfer_out: {en: Transfers out, fa: آب انتقالی از محدوده}
  term.total_out: {en: All that leaves, fa: جمع خروجی}
  term.reservoir_change: {en: Change in the reservoirs, fa: تغییر حجم مخازن سطحی}
  term.aquifer_change: {en: "Change in the aquifer, by its piezometers", fa: تغییر حجم مخزن زیرزمینی بر پایه پیزومترها}
  term.closure_error: {en: Closure error, fa: خطای بیلان}
  term.rain_recharge: {en: Recharge from rain, fa: نفوذ از بارندگی}
  term.stream_recharge: {en: Recharge from streams, fa: نفوذ از جریان‌های سطحی}
  term.irrigation_return: {en: Return from irrigation, fa: نفوذ از آب کشاورزی}
  term.town_return: {en: Return from towns and industry, fa: نفوذ از پساب شرب و صنعت}
  term.recharge: {en: All recharge, fa: جمع تغذیه}
  term.pumping: {en: "Wells, qanats and springs", fa: تخلیه از چاه، قنات و چشمه}
  term.drainage: {en: Drainage to rivers, fa: زهکشی از آبخوان}
  term.aquifer_evaporation: {en: Evaporation from the water table, fa: تبخیر از آبخوان}
  term.discharge: {en: All discharge, fa: جمع تخلیه}
  term.recharge_less_discharge: {en: Recharge less discharge, fa: تغذیه منهای تخلیه}
  term.net_use: {en: "Net groundwater use, from the ET", fa: برداشت خالص آب زیرزمینی بر پایه تبخیر-تعرق}
  area_rain: {en: Rain, fa: بارندگی}
  area_et: {en: Actual ET, fa: تبخیر-تعرق واقعی}
  net_use: {en: Net groundwater use, fa: برداشت خالص آب زیرزمینی}
  aquifer_loss: {en: Loss of the aquifer, fa: کسری مخزن}
  closure_error: {en: Closure error, fa: خطای بیلان}
  volume: {en: Volume, fa: حجم}
  taken_as_closed: {en: "taken as closed, since no flow was given", fa: "با فرض بسته بودن حوضه، چون جریانی داده نشده است"}
  plus_minus: {en: ± at 90%, fa: ± با اطمینان ۹۰ درصد}

colours: {area_rain: blue, area_et: green, net_use: purple, aquifer_loss: brown}

nodes:
  given_flows: {unit: hm3, expr: "only(year_flows, is_flow_given)"}
  has_reservoirs: {unit: "1", expr: reservoirs.is_given}
  has_aquifer: {unit: "1", expr: 0}
  has_parts: {unit: "1", expr: "max(not is_missing(area_plain_et), over=jalali_month)"}
  has_rain_parts: {unit: "1", expr: "max(not is_missing(area_plain_rain), over=jalali_month)"}
  is_whole_year: {unit: "1", op: time.aggregate, values: whole_months > 0, to: jalali_water_year, how: min}
  year_recharge: {unit: hm3, expr: "sum(year_flows, over=term, where=aquifer_sign > 0)"}
  year_discharge: {unit: hm3, expr: "sum(year_flows, over=term, where=aquifer_sign < 0)"}
  has_recharge: {unit: "1", expr: "max(is_flow_given and aquifer_sign > 0, over=term)"}
  has_discharge: {unit: "1", expr: "max(is_flow_given and aquifer_sign < 0, over=term)"}
  has_pumping: {unit: "1", op: labels.select, values: is_flow_given, dim: term, label: pumping}
  own_terms:
    unit: hm3
    op: labels.stack
    dim: term
    values:
      rain_heights: year_rain_volume - year_plain_rain
      rain_plain: 1 * year_plain_rain
      rain: 1 * year_rain_volume
      total_in: 1 * year_in
      et_heights: year_et_volume - year_plain_et
      et_plain: 1 * year_plain_et
      et: 1 * year_et_volume
      total_out: 1 * year_out
      reservoir_change: only(year_reservoir_gain, has_reservoirs)
      aquifer_change: 1 * aquifer_gain
      closure_error: 1 * closure_error
      recharge: only(year_recharge, has_recharge)
      discharge: only(year_discharge, has_discharge)
      recharge_less_discharge: only(year_recharge - year_discharge, has_recharge and has_pumping)
      net_use: 1 * year_net_use
  own_given:
    op: labels.stack
    dim: term
    values:
      {rain_heights: has_rain_parts, rain_plain: has_rain_parts, rain: 1, total_in: 1, et_heights: has_parts, et_plain: has_parts, et: 1,
       total_out: 1, reservoir_change: has_reservoirs, aquifer_change: has_aquifer, closure_error: has_aquifer, recharge: has_recharge,
       discharge: has_discharge, recharge_less_discharge: has_recharge and has_pumping, net_use: 1}
  all_terms: {unit: hm3, op: labels.join, dim: term, to: term, values: {flows: given_flows, own: own_terms}}
  all_given: {unit: "1", op: labels.join, dim: term, to: term, values: {flows: is_flow_given, own: own_given}}
  term_state: {doc: "0 not given, 1 known, 2 given but not for the whole year", unit: "1", expr: all_given * (1 + is_missing(all_terms))}
  general_terms:
    unit: hm3
    op: labels.select
    values: all_terms
    dim: term
    label: &general
      [rain_heights, rain_plain, rain, surface_in, underground_in, transfer_in, total_in, et_heights, et_plain, et, surface_out,
       underground_out, transfer_out, total_out, reservoir_change, aquifer_change, closure_error]
  general_state: {op: labels.select, values: term_state, dim: term, label: *general}
  groundwater_terms:
    unit: hm3
    op: labels.select
    values: all_terms
    dim: term
    label: &groundwater
      [underground_in, rain_recharge, stream_recharge, irrigation_return, town_return, recharge, pumping, drainage,
       aquifer_evaporation, underground_out, discharge, recharge_less_discharge, aquifer_change, net_use]
  groundwater_state: {op: labels.select, values: term_state, dim: term, label: *groundwater}
  has_surface_flows: {unit: "1", expr: "max(is_flow_given * abs(surface_sign), over=term)"}
  lacking_years:
    unit: "1"
    expr: first_valid(is_whole_year, 0) and is_missing(year_net_use)
    expect:
      - {that: not lacking_years, otherwise: open_term_missing}

tables:
  study_areas:
    title: {en: Groundwater use and the closure of the balance, fa: برداشت خالص آب زیرزمینی و خطای بیلان}
    about:
      en: The groundwater that the ET implies was used stands beside what the piezometers show was lost. Their gap is the closure error.
      fa: برداشت خالص برآوردشده از تبخیر-تعرق در کنار کسری مخزن بر پایه پیزومترها آمده است. اختلاف این دو خطای بیلان است.
    rows: [study_unit, jalali_water_year]
    headers: {study_unit: study_area}
    keep: is_whole_year
    optional: true
    missing: true
    decimals: 0
    columns:
      area_km2: {value: area_km2, label: {en: Area, fa: مساحت}}
      rain_mcm: {value: year_rain_volume, label: area_rain}
      et_mcm: {value: year_et_volume, label: area_et}
      net_groundwater_use_mcm: {value: year_net_use, group: net_use, label: volume}
      net_use_margin_mcm: {value: net_use_margin, group: net_use, label: plus_minus}
      aquifer_change_mcm: {value: aquifer_gain, group: &aquifer {en: Change in the aquifer, fa: تغییر حجم مخزن زیرزمینی}, label: volume, optional: true}
      aquifer_margin_mcm: {value: aquifer_gain_margin, group: *aquifer, label: plus_minus, optional: true}
      closure_error_mcm: {value: closure_error, group: closure_error, label: volume, optional: true}
      closure_margin_mcm: {value: closure_margin, group: closure_error, label: plus_minus, optional: true}
      closure_error_mm: {value: 1000 * closure_error / area_km2, unit: mm, group: closure_error, label: {en: Depth, fa: ارتفاع}, optional: true}
      closure_error_percent: {value: 100 * closure_error / year_in, unit: "%", group: closure_error, label: {en: Of the inflows, fa: نسبت به ورودی}, optional: true}
  general_balance:
    title: {en: General water balance, fa: بیلان عمومی آب}
    about:
      en: This is all the water that entered and left the study area in the year, and where each figure comes from.
      fa: همه ورودی‌ها و خروجی‌های سالانه محدوده مطالعاتی، همراه با منبع هر رقم، در زیر آمده است.
    rows: [study_unit, jalali_water_year, term]
    headers: {study_unit: study_area}
    keep: is_whole_year
    optional: true
    missing: true
    columns:
      volume_mcm: {value: general_terms, label: volume, decimals: 1}
      depth_mm: {value: 1000 * general_terms / area_km2, unit: mm, label: {en: Over the whole area, fa: ارتفاع بر کل محدوده}, decimals: 0}
      state: &state
        value: general_state
        label: {en: Remark, fa: توضیحات}
        words: {0: {en: not given, fa: داده نشده}, 1: "", 2: {en: incomplete, fa: ناقص}}
    notes:
      - en: A term that is not given counts as nothing, so the closure error holds it. That error is in no other term.
        fa: مؤلفه‌ای که داده نشده صفر به حساب آمده و اثر آن در خطای بیلان است. خطای بیلان در هیچ مؤلفه دیگری سرشکن نشده است.
  groundwater_balance:
    title: {en: Groundwater balance, fa: بیلان آب زیرزمینی آبخوان}
    about:
      en: This is the recharge and the discharge of the aquifer alone.
      fa: جدول زیر تنها تغذیه و تخلیه آبخوان را نشان می‌دهد.
    rows: [study_unit, jalali_water_year, term]
    headers: {study_unit: study_area}
    keep: is_whole_year
    optional: true
    missing: true
    columns:
      volume_mcm: {value: groundwater_terms, label: volume, decimals: 1}
      state: {<<: *state, value: groundwater_state}
  monthly_balance:
    title: {en: The balance by month, fa: بیلان ماهانه}
    about:
      en: These are the monthly volumes from which the years are summed.
      fa: ارقام سالانه از جمع این حجم‌های ماهانه به دست آمده است.
    rows: [study_unit, jalali_month]
    headers: {study_unit: study_area}
    missing: true
    decimals: 1
    columns:
      rain_mcm: {value: area_rain, group: area_rain, label: &all {en: All, fa: کل}, total: sum}
      plain_rain_mcm: {value: area_plain_rain, group: area_rain, label: plain, total: sum, optional: true}
      heights_rain_mcm: {value: area_rain - area_plain_rain, unit: hm3, group: area_rain, label: &heights {en: Heights, fa: ارتفاعات}, total: sum, optional: true}
      et_mcm: {value: area_et, group: area_et, label: *all, total: sum}
      plain_et_mcm: {value: area_plain_et, group: area_et, label: plain, total: sum, optional: true}
      heights_et_mcm: {value: area_et - area_plain_et, unit: hm3, group: area_et, label: *heights, total: sum, optional: true}
      inflow_mcm: {value: "only(surface_inflow, has_surface_flows)", unit: hm3, label: term.surface_in, total: sum, optional: true}
      outflow_mcm: {value: "only(surface_outflow, has_surface_flows)", unit: hm3, label: term.surface_out, total: sum, optional: true}
      reservoir_change_mcm: {value: "only(reservoir_gain, has_reservoirs)", unit: hm3, label: term.reservoir_change, total: sum, optional: true}
      net_use_mcm: {value: net_groundwater_use, label: {en: Drawn from the aquifer and the soil, fa: برداشت خالص از آبخوان و خاک}, total: sum}

sheets:
  study_areas: {name: {en: Study areas, fa: خلاصه بیلان}, totals: []}
  general_balance:
    name: {en: General balance, fa: بیلان عمومی}
    split: [study_unit, jalali_water_year]
    totals: []
    title: {en: "General water balance: {study_unit}, {jalali_water_year}", fa: "بیلان عمومی آب {study_unit}، سال آبی {jalali_water_year}"}
  groundwater_balance:
    name: {en: Groundwater balance, fa: بیلان آب زیرزمینی}
    split: [study_unit, jalali_water_year]
    totals: []
    title: {en: "Groundwater balance: {study_unit}, {jalali_water_year}", fa: "بیلان آب زیرزمینی {study_unit}، سال آبی {jalali_water_year}"}
  monthly_balance:
    name: {en: Monthly balance, fa: بیلان ماهانه}
    split: [study_unit, jalali_water_year]
    title: {en: "The balance by month: {study_unit}, {jalali_water_year}", fa: "بیلان ماهانه {study_unit}، سال آبی {jalali_water_year}"}

chapters:
  open_balance:
    order: 10
    title: {en: The water balance, fa: بیلان آب}
    text:
      en: >
        The first table sets the groundwater that the ET implies beside the aquifer's measured change. The general balance
        then lists all that enters and leaves the area, and the groundwater balance those terms of the aquifer that were given.
      fa: >
        جدول نخست، برداشت خالص آب زیرزمینی را که از تبخیر-تعرق به دست آمده در کنار تغییر اندازه‌گیری‌شده آبخوان می‌گذارد. بیلان عمومی
        همه ورودی‌ها و خروجی‌های محدوده را فهرست می‌کند و بیلان آب زیرزمینی، مؤلفه‌های داده‌شده آبخوان را.
    show: [sheets.study_areas, figures.net_use, sheets.general_balance, sheets.groundwater_balance, figures.open_months]
  open_months: {section: workbook, show: [sheets.monthly_balance]}
  method_open_balance:
    section: method
    order: 60
    title: {en: The water balance, fa: بیلان آب}
    text:
      - ref: ahmad_2005
        en: >
          Net groundwater use is the ET, less the rain and the net surface inflow, plus what the reservoirs gained. It is
          pumping less recharge, and needs no efficiency. The soil is taken to end a water year as it began.
        fa: >
          برداشت خالص آب زیرزمینی برابر است با تبخیر-تعرق، منهای بارندگی و خالص جریان سطحی ورودی، به‌علاوه افزایش حجم مخازن سطحی. این
          مقدار همان برداشت منهای تغذیه است و به راندمان نیاز ندارد. رطوبت خاک در آغاز و پایان سال آبی برابر فرض شده است.
      - en: >
          The bands assume errors of {band.basin:.0%} in the ET, {rain.error:.0%} in the rain, {flows.error:.0%} in gauged
          flows and {flows.underground_error:.0%} in underground ones.
        fa: >
          بازه‌ها با فرض {band.basin:.0%} خطا در تبخیر-تعرق، {rain.error:.0%} در بارندگی، {flows.error:.0%} در جریان‌های سطحی و
          {flows.underground_error:.0%} در جریان‌های زیرزمینی محاسبه شده‌اند.

findings:
  net_use:
    part: conclusion
    if: abs(year_net_use) > net_use_margin
    order: 45
    marks: &closed {taken_as_closed: not has_flows}
    margins: &margins {year_net_use: net_use_margin, net_use_margin: net_use_margin}
    en: "{study_unit}, {jalali_water_year}: by the ET, the net groundwater use was {year_net_use:,.0f} ± {net_use_margin:,.0f} million m³."
    fa: "برداشت خالص آب زیرزمینی {study_unit} در سال آبی {jalali_water_year}، بر پایه تبخیر-تعرق، {year_net_use:,.0f} ± {net_use_margin:,.0f} میلیون متر مکعب است."
    headlines: {net_groundwater_use_mcm: year_net_use}
  net_use_unsettled:
    part: conclusion
    if: abs(year_net_use) <= net_use_margin
    order: 45
    marks: *closed
    margins: *margins
    en: "{study_unit}, {jalali_water_year}: the net groundwater use by the ET, {year_net_use:,.0f} ± {net_use_margin:,.0f} million m³, is within its error."
    fa: "برداشت خالص آب زیرزمینی {study_unit} در سال آبی {jalali_water_year}، {year_net_use:,.0f} ± {net_use_margin:,.0f} میلیون متر مکعب است و از خطای برآورد آن بیشتر نیست."
  closure:
    part: certainty
    marks: *closed
    margins: {closure_error: closure_margin, closure_margin: closure_margin}
    values: {depth: 1000 * closure_error / area_km2, share: closure_error / year_in}
    en: "{study_unit}, {jalali_water_year}: against the piezometers, the closure error is {closure_error:,.0f} ± {closure_margin:,.0f} million m³, or {depth:,.0f} mm and {share:.0%} of the inflows."
    fa: "خطای بیلان {study_unit} در سال آبی {jalali_water_year}، در مقایسه با پیزومترها، {closure_error:,.0f} ± {closure_margin:,.0f} میلیون متر مکعب است که {depth:,.0f} میلی‌متر و {share:.0%} ورودی‌ها می‌شود."
    headlines: {closure_error_mcm: closure_error}
  close_the_balance:
    part: action
    order: 40
    if: max(abs(closure_error) > closure_margin, over=jalali_water_year, coverage=0)
    list: study_unit
    en: "Before allocating from it, look for a missing flow or a wrong storage coefficient where the balance does not close: {study_unit}."
    fa: "بیلان {study_unit} بسته نمی‌شود. پیش از هر تخصیص، جریان‌های ثبت‌نشده و ضریب ذخیره را بررسی کنید."
  lacking_years:
    part: caveat
    if: lacking_years
    en: "{study_unit}, {jalali_water_year}: a term lacks some months, so the year has no balance."
    fa: "برخی ماه‌های یکی از مؤلفه‌های {study_unit} در سال آبی {jalali_water_year} داده ندارد و بیلان آن سال بسته نشد."
  no_water_year:
    part: caveat
    if: count(is_whole_year, over=jalali_water_year) == 0
    en: The period holds no whole year from Mehr to Shahrivar, so only its months are balanced.
    fa: دوره مطالعه هیچ سال آبی کاملی از مهر تا شهریور ندارد و تنها بیلان ماهانه آمده است.

figures:
  net_use:
    kind: chart
    optional: wholly
    title: {en: Groundwater use by the ET and by the piezometers, fa: برداشت خالص آب زیرزمینی و کسری مخزن}
    x: jalali_water_year
    panels: study_unit
    bars: {net_use: year_net_use, aquifer_loss: -aquifer_gain}
  open_months:
    kind: chart
    optional: wholly
    title: {en: Rain and ET by month, fa: بارندگی و تبخیر-تعرق ماهانه}
    x: jalali_month
    panels: study_unit
    bars: [area_rain, area_et]
