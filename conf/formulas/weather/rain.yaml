# Rain on `grid` for the months of `study_days`: from maps, or from gauges. GIDS also needs the raster `elevation`.
include: [air, products/rain, products/wapor, products/era5, products/gldas, providers/all, formulas/energy/daily_rain]

parameters:
  rain.method:
    doc: Maps of rain, or gauges by inverse distance, or gauges by inverse distance after a regression on x, y and elevation
    label: {en: Rain method, fa: روش برآورد بارش}
    default: grids
    choices: [grids, idw, gids]
  rain.path:
    doc: Folder of the maps of rain, or one netCDF file
    label: {en: Rain maps, fa: نقشه‌های بارش}
    type: path
    default: ${data_dir}/rain
    suffixes: [.nc]
  rain.product:
    doc: What those maps are, which is rain (any maps in mm), imerg, trmm, era5, era5_land, gldas, wapor, wapor_converted, or a product of the recipe
    label: {en: Rain product, fa: محصول بارش}
    default: rain
  rain.power:
    doc: A gauge counts by its distance to minus this power
    label: {en: Power of the distance, fa: توان فاصله}
    default: 2
    valid: [0.5, 6]
  rain.fewest_gauges:
    doc: Fewest gauges that make a month's map. GIDS needs 6 or more
    label: {en: Fewest gauges, fa: کمترین شمار باران‌سنج}
    type: integer
    default: 6
    valid: [1, 10000]
  gauges.path:
    doc: Table of the rain gauges' records
    label: {en: Rain gauges, fa: ایستگاه‌های باران‌سنجی}
    type: path
    default: ${data_dir}/gauges
    suffixes: [.csv, .xlsx, .xls, .tsv, .txt]
    if_exists: true
  gauges.sites: {doc: "Table of the gauges' positions, if the records lack them", type: path}
  gauges.columns: {doc: "Headers of gauge, longitude, latitude, elevation, time and rain", type: map}
  gauges.crs: {doc: Coordinate system of the positions, default: "EPSG:4326"}
  gauges.units: {doc: "Unit of the rain, if not mm or that in its header", type: text}
  gauges.sheet: {doc: Sheet of the workbook, type: text}
  gauges.header_line: {doc: Line of the headers, type: integer}
  gauges.date_order: {doc: "Order of a date, where the file leaves it open", choices: [dmy, mdy, ymd]}
  gauges.decimal: {doc: "Decimal mark, where the file leaves it open", choices: [".", ","]}
  gauges.missing: {doc: Further marks of a missing value, type: list, default: []}
  gauges.where: {doc: "The rows to read, as column: value", type: map}
  gauges.cumulative: {doc: "The gauges whose rain is a running total, or [all]", type: list}
  gauges.most_daily_rain:
    doc: More rain than this in a day is an error
    label: {en: Highest credible daily rain, fa: بیشترین بارش روزانه پذیرفتنی}
    default: 500
    unit: mm
    valid: [10, 2000]
  gauges.sites_sheet: {doc: Sheet of the workbook of positions, type: text}
  gauges.sites_header_line: {doc: Line of its headers, type: integer}
  gauges.sites_decimal: {doc: "Its decimal mark, where the file leaves it open", choices: [".", ","]}
  gauges.sites_missing: {doc: Its further marks of a missing value, type: list, default: []}
  gauges.sites_units: {doc: "Unit of the gauges' elevation, if not m or that in its header", type: text}

nodes:
  rain_files: {source: gridded.files, path: "${rain.path}", product: "product_${rain.product}"}
  gauge_records:
    switch: gauges.path
    cases:
      given:
        source: gauges.read
        path: ${gauges.path}
        days: study_days
        grid: grid
        sites: ${gauges.sites}
        columns: ${gauges.columns}
        crs: ${gauges.crs}
        units: ${gauges.units}
        where: ${gauges.where}
        cumulative: ${gauges.cumulative}
        most_daily_rain: ${gauges.most_daily_rain}
        providers: table_providers
        sites_units: ${gauges.sites_units}
        sites_form:
          sheet: ${gauges.sites_sheet}
          header_line: ${gauges.sites_header_line}
          decimal: ${gauges.sites_decimal}
          missing: ${gauges.sites_missing}
        form:
          sheet: ${gauges.sheet}
          header_line: ${gauges.header_line}
          date_order: ${gauges.date_order}
          decimal: ${gauges.decimal}
          missing: ${gauges.missing}
      unset:
        refuse: There is no table of rain gauges. Put gauges.csv in data_dir, or set gauges.path.
  gauge_ground: {op: interpolate.at_points, values: elevation, points: gauge_records}
  gauge_relief:
    doc: How much the ground varies under the gauges. On flat land, GIDS would move all their rain to that one height
    unit: m
    expr: std(only(gauge_ground, not is_missing(gauge_records.longitude)), over=gauge, coverage=0)
  gauge_elevation:
    doc: Elevation of each gauge, from its table or else from the elevation model
    unit: m
    expr: first_valid(gauge_records.elevation, gauge_ground)
    require:
      - that: first_valid(gauge_relief, 1) > 0.001
        otherwise: The land is flat, and rain.method=gids needs an elevation model. Give dem.path, or set rain.method=idw.

  gauge_rain:
    doc: Rain at each gauge, by the months of its table
    unit: mm
    source: gauges.enough
    values: gauge_records.monthly
    fewest: ${rain.fewest_gauges}
  rain_between_gauges:
    switch: rain.method
    cases:
      given: &inverse_distance
        {op: interpolate.inverse_distance, values: gauge_rain, points: gauge_records, grid: grid, power: "${rain.power}"}
      gids:
        <<: *inverse_distance
        elevation: gauge_elevation
        ref: saghafian_2020
        require:
          - that: not is_missing(rain_between_gauges.gradient)
            otherwise: Too few gauges have an elevation for GIDS. Add theirs to the table, or set rain.method=idw.
  interpolated_rain:
    doc: Rain by the months of the gauges' table
    unit: mm
    switch: rain.method
    cases:
      given: max(rain_between_gauges.surface, 0)
      gids: max(rain_between_gauges.surface + rain_between_gauges.gradient * elevation, 0)
  gregorian_interpolated_rain: {op: time.convert, values: interpolated_rain, to: month}
  rain_months: {op: time.aggregate, values: study_days, to: month, how: count}
  mapped_rain: {<<: &rain_maps {source: gridded.raster, files: rain_files, variable: rain, grid: grid}, over: rain_months}
  mapped_jalali_rain: {<<: *rain_maps, over: study_days, period: jalali_month, missing: ignore}
  mapped_gauge_rain: {<<: *rain_maps, over: gauge_records.monthly, missing: ignore}

  earlier_gauge_rain: {unit: mm, op: time.over_days, values: gauge_records.recorded, days: earlier_days, to: month}
  earlier_between_gauges: {op: interpolate.inverse_distance, values: earlier_gauge_rain, points: gauge_records, grid: grid, power: "${rain.power}"}
  earlier_mapped_rain: {<<: *rain_maps, over: earlier_months, missing: expect}
  earlier_rain_maps:
    doc: Rain of the months before the period, for formulas/accounts/rain_store
    unit: mm
    switch: rain.method
    cases:
      idw: earlier_between_gauges.surface
      gids: earlier_between_gauges.surface
      given: &mapped max(earlier_mapped_rain, 0) * earlier_share
      unset: *mapped

  rain_monthly:
    doc: Precipitation
    unit: mm
    switch: rain.method
    cases:
      grids: max(mapped_rain, 0)
      given: {op: time.repeat, values: gregorian_interpolated_rain, over: rain_months}
  rain_by_jalali_month:
    doc: Precipitation by Jalali month, straight from daily or Jalali data. A Gregorian month is shared evenly among its days
    unit: mm
    switch: rain.method
    cases:
      grids: max(mapped_jalali_rain, 0)
      given: {op: time.convert, values: interpolated_rain, to: jalali_month}
  rain_at_gauges:
    doc: The study's rain at each gauge. Where it is made from the gauges, each in turn is left out
    unit: mm
    switch: rain.method
    cases:
      grids: {op: interpolate.at_points, values: "max(mapped_gauge_rain, 0)", points: gauge_records}
      given: max(rain_between_gauges.left_out, 0)
