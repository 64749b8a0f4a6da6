# The rain on the fields, in the period and in the six months before it.
include: [season, formulas/weather/rain]

parameters:
  rain.method:
    doc: The station's rain, maps of rain, or gauges (idw, gids). Unset, the maps if there are any, and else the station
    label: {en: Rain method, fa: روش برآورد بارش}
    choices: [station, grids, idw, gids]
  rain.path:
    doc: Folder of the maps of rain, or one netCDF file
    label: {en: Rain maps, fa: نقشه‌های بارش}
    type: path
    default: ${data_dir}/rain
    suffixes: [.nc]
    if_exists: true

nodes:
  station_days_rain: {unit: mm, op: time.repeat, values: daily_rain, over: study_days}
  station_rain_days: {unit: "1", expr: "count(station_days_rain, over=date)"}
  station_month_rain:
    unit: mm
    op: time.aggregate
    values: station_days_rain
    to: ${period.months}
    of: listed
    expect:
      - {that: station_rain_days == 0 or not is_missing(station_month_rain), otherwise: station_lacks_rain}
  rain_cells:
    unit: mm
    switch: rain.path
    cases:
      given: {source: gridded.raster, files: rain_files, variable: rain, over: study_months, within: study_days, grid: imaged.hull, missing: warn}
      unset: {refuse: "There are no maps of rain. Give rain.path, or another rain.method."}
  gauge_month_rain: {unit: mm, op: time.convert, values: interpolated_rain, to: "${period.months}"}
  study_gauge_rain: {unit: mm, op: time.repeat, values: gauge_month_rain, over: study_months}
  rain_map:
    unit: mm
    switch: rain.method
    cases:
      idw: &gauges study_gauge_rain * study_months / month_calendar.days
      gids: *gauges
      given: &cells max(rain_cells, 0)
      unset: *cells
  rain_means: {op: zonal.summary, values: rain_map, zones: fields, outside: ignore}
  month_calendar: {op: time.calendar, of: study_months}
  mapped_field_rain:
    unit: mm
    expr: only(rain_means.mean, rain_means.valid_share >= coverage.minimum)
  field_month_rain:
    unit: mm
    switch: rain.method
    cases:
      station: station_month_rain
      given: mapped_field_rain
      unset: {switch: rain.path, cases: {given: mapped_field_rain, unset: station_month_rain}}
  field_rain: {doc: Rain of the season, unit: mm, expr: "sum(field_month_rain, over=${period.months})"}

  # The same for each pixel
  pixel_cells: {unit: mm, source: gridded.raster, files: rain_files, variable: rain, over: study_months, within: study_days, grid: map_grid, missing: expect}
  pixel_gauge_rain: {unit: mm, op: grid.crop, values: rain_map, to: map_grid}
  pixel_mapped_rain:
    unit: mm
    switch: rain.method
    cases:
      idw: &between pixel_gauge_rain
      gids: *between
      given: &own max(pixel_cells, 0)
      unset: *own
  pixel_rain:
    unit: mm
    switch: rain.method
    cases:
      station: station_month_rain
      given: pixel_mapped_rain
      unset: {switch: rain.path, cases: {given: pixel_mapped_rain, unset: station_month_rain}}
  earlier_station_days: {unit: mm, op: time.repeat, values: daily_rain, over: earlier_days}
  earlier_station_rain: {unit: mm, op: time.aggregate, values: earlier_station_days, to: month, of: listed, coverage: 0.9}
  earlier_pixel_rain: {unit: mm, op: grid.crop, values: earlier_rain_maps, to: map_grid}
  earlier_rain:
    doc: Rain of the six months before the period
    unit: mm
    switch: rain.method
    cases:
      station: earlier_station_rain
      given: earlier_pixel_rain
      unset: {switch: rain.path, cases: {given: earlier_pixel_rain, unset: earlier_station_rain}}
