# How a lake's evaporation moves when one input is shifted by a share of its standard deviation, and the others are held.
include: [lake]

variants:
  unshifted: {nodes: {water_temperature: lake_mean_temperature, water_density: lake_daily_density}}
  shifted:
    nodes:
      lake_air_temperature: over_lake_temperature + where(input_number == 1, input_shift, 0)
      lake_pressure: over_lake_pressure + where(input_number == 2, input_shift, 0)
      lake_dew_point: over_lake_dew_point + where(input_number == 3, input_shift, 0)
      water_temperature: lake_mean_temperature + where(input_number == 4, input_shift, 0)
      lake_sunshine: clip(over_lake_sunshine + where(input_number == 5, input_shift, 0) / lake_daylight, 0, 1)
      lake_shortwave: >
        over_lake_shortwave
        + lake.angstrom_b * (lake_sunshine - over_lake_sunshine) * daily_top_radiation(lake_calendar.day_of_year, site_latitude)
      water_density: lake_daily_density + where(input_number == 6, input_shift, 0)
      lake_wind: max(over_lake_wind + where(input_number == 7, first_valid(input_shift, 0), 0), 0)
      lake_energy: lake_net_radiation - lake_heat_storage - where(input_number == 8, input_shift, 0)

nodes:
  lake_calendar: {op: time.calendar, of: lake_days}
  lake_daylight: {unit: h, expr: "24 / pi * sunset_angle(lake_calendar.day_of_year, site_latitude)"}
  lake_month_density: {op: time.repeat, values: lake_monthly_density, over: lake_days}
  input_number:
    op: labels.stack
    dim: input
    values: {air_temperature: 1, pressure: 2, dew_point: 3, water_temperature: 4, sunshine: 5, density: 6, wind_speed: 7, heat_storage: 8}
  is_measured_input: {doc: The stored heat is not measured but follows from the water's temperature, unit: "1", expr: input_number < 8}
  unshifted_heat_storage: {unit: W m-2, expr: lake_heat_storage@unshifted}
  input_days:
    op: labels.stack
    dim: input
    values:
      air_temperature: over_lake_temperature
      pressure: over_lake_pressure
      dew_point: over_lake_dew_point
      water_temperature: lake_mean_temperature
      sunshine: over_lake_sunshine * lake_daylight
      density: lake_month_density
      wind_speed: over_lake_wind
      heat_storage: unshifted_heat_storage
  input_deviation: {doc: Standard deviation of the days, expr: "std(input_days, over=date, coverage=0)"}
  input_step:
    op: labels.stack
    dim: step
    values: {"-30%": -0.3, "-20%": -0.2, "-10%": -0.1, "+10%": 0.1, "+20%": 0.2, "+30%": 0.3}
  input_shift: input_deviation * input_step
  lake_mean_month: {unit: mm, expr: "mean(lake_evaporation, over=month, coverage=0)"}
  lake_sensitivity:
    doc: Change of the period's evaporation
    unit: "%"
    expr: broadcast(100 * ((lake_mean_month@shifted) / lake_mean_month - 1), input_shift)
    ref: abdoli_2019
