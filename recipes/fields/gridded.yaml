# The weather of the fields, from a gridded product alone.
include: [formulas/weather/gridded_weather, formulas/weather/gridded_daily]

nodes:
  weather_area: imaged.hull
  daily_rain: {doc: There is no station to measure it, unit: mm, expr: missing * study_days}
  overpass_area_etr: {op: zonal.summary, values: etr_daily@cells, zones: weather_area}
  overpass_extra: {op: labels.bundle, values: {etr: overpass_area_etr.mean}}
  study_runs_etr: {unit: mm, op: time.on, values: etr_daily, date: runs.date}
  runs_etr:
    doc: Reference ET on the day of each overpass. The daily series ends with the period, so an image beyond brings its own
    unit: mm
    expr: first_valid(study_runs_etr, runs.extra.etr)
