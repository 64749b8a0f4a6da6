# Evaporation from open water, day by day. `water_temperature` may be the lake's mean or a map: nothing else changes.
#
# A recipe supplies `study_days`, the station and, for temperatures from MODIS, `lake` (its greatest outline).
include: [formulas/weather/air, lake_weather, lake_water, lake_temperature, lake_heat]

parameters:
  lake.method:
    doc: The method behind the volumes, the trend, the maps and the basin's balance
    label: {en: Lake evaporation method, fa: روش برآورد تبخیر دریاچه}
    default: debruin_keijman
    choices: [breb_1, breb_2, priestley_taylor, debruin_keijman, penman, stephens_stewart, pan]
  lake.albedo:
    doc: Share of the sunlight that the water reflects
    label: {en: Albedo of the water, fa: آلبیدوی آب}
    default: 0.06
    valid: [0, 0.6]
  lake.bowen_margin:
    doc: A Bowen ratio this near to -1 is replaced by the one that DeBruin-Keijman implies
    label: {en: Margin of the Bowen ratio around -1, fa: حاشیه نسبت باون پیرامون ۱-}
    default: 0.5
    valid: [0.05, 0.95]
  lake.priestley_taylor.coefficient:
    doc: Priestley and Taylor's alpha
    label: {en: Priestley-Taylor coefficient, fa: ضریب پریستلی-تیلور}
    default: 1.26
    valid: [0.5, 2.5]
  lake.priestley_taylor.from_bowen:
    doc: Take alpha from the Bowen ratio, as the Urmia report does. The method is then BREB 1
    label: {en: Priestley-Taylor coefficient from the Bowen ratio, fa: ضریب پریستلی-تیلور از نسبت باون}
    default: false
  lake.pan.path:
    doc: Table of date and pan, the day's evaporation from a pan in mm
    label: {en: Pan file, fa: فایل تشتک تبخیر}
    type: path
    default: ${data_dir}/lake/pan
    suffixes: [.csv, .xlsx]
    if_exists: true
  lake.pan.coefficient:
    doc: Evaporation of the lake over that of the pan. For a class A pan it is about 0.7
    label: {en: Pan coefficient, fa: ضریب تشتک}
    default: 0.7
    valid: [0.1, 1.5]
  lake.coverage:
    doc: A month is withheld if less of its days have a value. Otherwise the rest count as their mean
    label: {en: Least share of a month's days, fa: کمترین سهم روزهای دارای داده در ماه}
    default: 0.8
    valid: [0.3, 1]

nodes:
  # What the methods read
  lake_air_temperature: {doc: Air temperature over the lake, unit: degC, expr: over_lake_temperature}
  lake_dew_point: {doc: Dew point over the lake, unit: degC, expr: over_lake_dew_point}
  lake_wind: {doc: Wind at 2 m over the lake, unit: m s-1, expr: over_lake_wind}
  lake_pressure: {doc: Air pressure at the lake, unit: kPa, expr: over_lake_pressure}
  lake_sunshine: {doc: Sunshine as a share of the daylight, unit: "1", expr: over_lake_sunshine}
  lake_shortwave: {doc: Sunlight on the lake, unit: W m-2, expr: over_lake_shortwave}
  water_temperature: {doc: Temperature of the water's surface, unit: degC, expr: lake_mean_temperature}
  water_density: {doc: Density of the water, unit: kg m-3, expr: lake_daily_density}

  # Vapour
  lake_vapour_pressure: {doc: Vapour pressure of the air, unit: kPa, expr: saturation_pressure(lake_dew_point)}
  lake_vapour_gradient:
    doc: Vapour pressure at the water's surface, which salt lowers, less that of the air
    unit: kPa
    expr: water_activity * saturation_pressure(water_temperature) - lake_vapour_pressure
    ref: abdoli_2019
  lake_slope:
    doc: Rise of the water's vapour pressure with temperature, at that of the air. Salt lowers it too
    unit: kPa K-1
    expr: water_activity * saturation_slope(lake_air_temperature)
  lake_psychrometric: {unit: kPa K-1, expr: psychrometric(lake_pressure)}

  # Energy
  lake_sky_emissivity:
    doc: Emissivity of the sky, from sunshine and from the vapour pressure in Pa
    unit: "1"
    expr: >
      where(lake_sunshine <= 0.4,
      0.87 - lake_sunshine * (0.175 - 29.92e-6 * 1000 * lake_vapour_pressure) + 2.693e-5 * 1000 * lake_vapour_pressure,
      0.84 - lake_sunshine * (0.1 - 9.973e-6 * 1000 * lake_vapour_pressure) + 3.491e-5 * 1000 * lake_vapour_pressure)
    ref: abdoli_2019
  lake_net_radiation:
    doc: Net radiation of the water over the day
    unit: W m-2
    expr: >
      (1 - lake.albedo) * lake_shortwave
      + 0.97 * 5.67e-8 * (lake_sky_emissivity * (lake_air_temperature + 273.15)**4 - (water_temperature + 273.15)**4)
    ref: abdoli_2019
  lake_energy: {doc: Net radiation less the heat stored, unit: W m-2, expr: lake_net_radiation - lake_heat_storage}
  lake_energy_depth:
    doc: The depth of water that this energy could evaporate
    unit: mm d-1
    expr: 86.4e6 * lake_energy / (latent_heat_at(water_temperature) * water_density)

  # The Bowen ratio
  lake_heat_gradient:
    doc: Difference in temperature between water and air, as the vapour pressure that carries as much heat
    unit: kPa
    expr: 0.00061 * lake_pressure * (water_temperature - lake_air_temperature)
  bowen_is_guarded:
    doc: The ratio is near -1, or beyond it and would drive vapour against its gradient
    unit: "1"
    expr: >
      abs(lake_heat_gradient + lake_vapour_gradient) <= lake.bowen_margin * abs(lake_vapour_gradient)
      or (lake_vapour_gradient * (lake_heat_gradient + lake_vapour_gradient) < 0 and lake_energy * lake_vapour_gradient > 0)
  bowen_ratio:
    doc: Sensible over latent heat
    unit: "1"
    expr: >
      where(bowen_is_guarded, 0.63 * lake_psychrometric / lake_slope - 0.15,
      lake_heat_gradient / where(lake_vapour_gradient == 0, 1e-9, lake_vapour_gradient))
    ref: abdoli_2019

  # The methods. A day below zero is one of condensation.
  breb_1:
    doc: Bowen-ratio energy balance
    unit: mm d-1
    expr: lake_energy_depth / (1 + bowen_ratio)
    ref: abdoli_2019
  breb_2:
    doc: The same, less the heat that the evaporated water takes along
    unit: mm d-1
    expr: >
      86.4e6 * lake_energy
      / (water_density * (latent_heat_at(water_temperature) * (1 + bowen_ratio) + 4186 * water_temperature))
    ref: abdoli_2019
  priestley_taylor_coefficient:
    unit: "1"
    switch: lake.priestley_taylor.from_bowen
    cases:
      false: lake.priestley_taylor.coefficient
      true: (lake_slope + lake_psychrometric) / (lake_slope * (1 + bowen_ratio))
  priestley_taylor:
    doc: Priestley-Taylor evaporation
    unit: mm d-1
    expr: priestley_taylor_coefficient * lake_slope / (lake_slope + lake_psychrometric) * lake_energy_depth
    ref: abdoli_2019
  debruin_keijman:
    doc: DeBruin-Keijman evaporation
    unit: mm d-1
    expr: lake_slope / (0.85 * lake_slope + 0.63 * lake_psychrometric) * lake_energy_depth
    ref: abdoli_2019
  penman:
    doc: Penman evaporation. The wind function takes hPa
    unit: mm d-1
    expr: >
      (lake_slope * lake_energy_depth + lake_psychrometric * 0.26 * (0.5 + 0.54 * lake_wind) * 10 * lake_vapour_gradient)
      / (lake_slope + lake_psychrometric)
    ref: abdoli_2019
  stephens_stewart:
    doc: Stephens-Stewart evaporation, from degrees Fahrenheit. It knows nothing of the water, and has one value all over a map
    unit: mm d-1
    expr: broadcast((0.0082 * (1.8 * lake_air_temperature + 32) - 0.19) * 0.03495 * lake_shortwave, water_temperature)
    ref: abdoli_2019
  pan_table: {source: table.read, path: "${lake.pan.path}", index: {date: date}, values: [pan], to: {pan: mm}}
  pan_readings:
    doc: Evaporation from the pan
    unit: mm d-1
    valid: [-5, 40]
    switch: lake.pan.path
    cases:
      given: {op: time.repeat, values: pan_table.pan, over: lake_days}
      unset: missing * lake_days
  pan_evaporation:
    doc: Evaporation of the lake by the pan
    unit: mm d-1
    expr: lake.pan.coefficient * pan_readings
    ref: abdoli_2019

  # Months and years
  lake_days: study_days
  lake_daily_evaporation:
    doc: Evaporation by the chosen method
    unit: mm d-1
    switch: lake.method
    cases:
      <<: &methods
        breb_1: breb_1
        breb_2: breb_2
        priestley_taylor: priestley_taylor
        debruin_keijman: debruin_keijman
        penman: penman
        stephens_stewart: stephens_stewart
      pan:
        expr: pan_evaporation
        require: [{that: days_with_pan > 0, otherwise: "lake.method=pan needs readings in the period. Give lake.pan.path."}]
  days_with_pan: {expr: "count(pan_readings, over=date)"}
  lake_month_sum: {unit: mm, op: time.aggregate, values: lake_daily_evaporation, to: "${period.months}", coverage: "${lake.coverage}"}
  lake_evaporation: {doc: Evaporation from the lake in each month, unit: mm, expr: open_water_evaporation}
  open_water_evaporation:
    doc: Evaporation from open water in each month, which is not negative
    unit: mm
    expr: max(lake_month_sum, 0)
    expect:
      - that: days_with_sunlight >= lake.coverage * lake_months
        otherwise: lake_radiation_days
      - that: days_with_air >= lake.coverage * lake_months
        otherwise: lake_air_days
      - that: days_with_water >= lake.coverage * lake_months
        otherwise: lake_water_days
  days_with_sunlight: &count {op: time.aggregate, values: over_lake_shortwave, to: "${period.months}", how: count}
  days_with_air: {<<: *count, values: over_lake_temperature + over_lake_dew_point}
  days_with_water: {<<: *count, values: lake_mean_temperature}
  lake_annual_evaporation:
    doc: Evaporation from the lake in each complete year
    unit: mm
    op: time.aggregate
    values: lake_evaporation
    to: year

  methods_daily: {unit: mm d-1, op: labels.stack, dim: method, values: *methods}
  methods_month_sum: {unit: mm, op: time.aggregate, values: methods_daily, to: "${period.months}", coverage: "${lake.coverage}"}
  methods_monthly: {doc: Evaporation in each month by each method, unit: mm, expr: "max(methods_month_sum, 0)"}
  methods_annual: {unit: mm, op: time.aggregate, values: methods_monthly, to: year}
  pan_monthly: {unit: mm, op: time.aggregate, values: pan_evaporation, to: "${period.months}", coverage: "${lake.coverage}"}
  pan_annual: {unit: mm, op: time.aggregate, values: pan_monthly, to: year}
