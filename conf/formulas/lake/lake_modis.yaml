# A lake's water and its temperature, from MODIS. Cloud is removed by the products' own flags.
include: [sensor/modis/products]

parameters:
  lake.modis.path:
    doc: The MODIS folder, if it exists
    label: {en: MODIS folder found, fa: پوشه مودیس یافت‌شده}
    type: path
    default: ${modis.path}
    if_exists: true
  lake.modis.product:
    doc: Product behind the lake's mean temperature, of eight days or of one
    label: {en: Temperature product, fa: محصول دمای سطح}
    default: MOD11A2
    choices: [MOD11A2, MOD11A1]
  lake.modis.resolution:
    doc: Pixel size of the lake's maps
    label: {en: Pixel size of the lake's maps, fa: اندازه پیکسل نقشه‌های دریاچه}
    default: 500
    valid: [100, 5000]
    unit: m
  lake.modis.least_clear_share:
    doc: An image is not used if it shows less of the lake
    label: {en: Least clear share of the lake, fa: کمترین سهم بدون ابر دریاچه}
    default: 0.2
    valid: [0.01, 1]
  lake.modis.fill_radius:
    doc: In the maps, a pixel with no temperature takes the mean of those this near
    label: {en: Radius of filling in space, fa: شعاع پرکردن مکانی}
    default: 2000
    valid: [0, 20000]
    unit: m
  lake.shore.source:
    doc: Each month's shore from MOD09A1 or MOD09GA, or the outline throughout, for a lake that does not shrink
    label: {en: Source of the shore, fa: منبع خط ساحل}
    default: modis
    choices: [modis, outline]
  lake.shore.buffer:
    doc: Water this near to the shore gives no temperature, as land warms its pixels
    label: {en: Shore buffer, fa: بافر ساحل}
    default: 2000
    valid: [0, 20000]
    unit: m
  lake.shore.brightest_water:
    doc: A pixel that reflects more near infrared than this is salt crust or snow, not water
    label: {en: Brightest water in the near infrared, fa: بیشترین بازتاب فروسرخ نزدیک آب}
    default: 0.15
    valid: [0.02, 1]

nodes:
  lake_grid: {op: grid.over, area: lake, resolution: "${lake.modis.resolution}", margin: "${lake.modis.resolution}"}
  lake_grid_outline: {op: zonal.mask, zones: lake, grid: lake_grid}

  # Water
  lake_red:
    <<: &series
      source: modis.series
      archive: modis_archive
      grid: lake_grid
      start: ${period.start}
      end: ${period.end}
    product: [MOD09A1, MOD09GA]
    layer: red
  lake_near_infrared: {<<: *series, product: [MOD09A1, MOD09GA], layer: nir}
  lake_wetness:
    doc: Share of the month's clear images in which the pixel is open water
    op: time.aggregate
    values: lake_near_infrared <= lake_red and lake_near_infrared < lake.shore.brightest_water
    to: month
    how: mean
    coverage: 0
    store: true
  lake_wetness_filled: {doc: A pixel hidden all month follows the months around it, op: series.fill, values: lake_wetness, over: month}
  lake_water:
    doc: 1 on the lake's water, and 0 on its dry bed and the land
    switch: lake.shore.source
    cases:
      modis: lake_wetness_filled >= 0.5 and lake_grid_outline > 0
      outline: broadcast(lake_grid_outline >= 0.5, lake_months)
  lake_surroundings: {op: focal.mean, values: "first_valid(lake_water, 0)", radius: "${lake.shore.buffer}"}
  lake_interior: {doc: "Water away from the shore", expr: lake_surroundings > 0.9999, store: true}

  # The lake's mean temperature
  lake_lst_day: {<<: *series, product: "${lake.modis.product}", layer: lst_day}
  lake_lst_night: {<<: *series, product: "${lake.modis.product}", layer: lst_night}
  lake_lst: {unit: K, op: labels.stack, dim: view, values: {day: lake_lst_day, night: lake_lst_night}}
  lake_lst_interior: {op: time.repeat, values: lake_interior, over: lake_lst_day}
  lake_lst_summary: {op: zonal.summary, values: lake_lst, zones: lake, weight: lake_lst_interior}
  lake_lst_mean:
    doc: Mean of the clear pixels away from the shore
    unit: degC
    expr: only(lake_lst_summary.mean - 273.15, lake_lst_summary.valid_share >= lake.modis.least_clear_share)
    valid: [-25, 50]
  lake_lst_count: {expr: "count(lake_lst_mean, over=date)"}
  lake_lst_daily:
    unit: degC
    switch: lake.modis.product
    cases:
      MOD11A1: &daily
        op: series.daily
        values: lake_lst_mean
        over: lake_days
        longest_gap: ${lake.temperature.longest_gap}
        reach: 8
      MOD11A2: {<<: *daily, span: 8}
    require:
      - that: lake_lst_count > 0
        otherwise: >
          No MODIS image shows water over {lake.shore.buffer} m from the shore. Check the lake's outline, or lower
          lake.shore.buffer.
  temperature_from_modis:
    doc: Mean of the day's and the night's temperature
    unit: degC
    expr: mean(lake_lst_daily, over=view)
    ref: abdoli_2019

  # Each pixel's temperature
  pixel_lst_day: {<<: *series, product: [MOD11A1, MOD11A2], layer: lst_day, step: day}
  pixel_lst_night: {<<: *series, product: [MOD11A1, MOD11A2], layer: lst_night, step: day}
  pixel_lst: {unit: K, op: labels.stack, dim: view, values: {day: pixel_lst_day, night: pixel_lst_night}}
  pixel_is_interior: {op: time.repeat, values: lake_interior, over: lake_days}
  pixel_is_water: {op: time.repeat, values: lake_water, over: lake_days}
  pixel_lst_seen: {unit: degC, expr: "only(pixel_lst - 273.15, pixel_is_interior)", valid: [-25, 50]}
  pixel_lst_in_time: {doc: Filled from the days before and after, op: series.daily, values: pixel_lst_seen, longest_gap: 2, ref: abdoli_2019}
  pixel_lst_around: {op: focal.mean, values: pixel_lst_in_time, radius: "${lake.modis.fill_radius}"}
  pixel_lst_daily:
    doc: Then filled from the pixels around, and across longer spells of cloud on straight lines
    unit: degC
    op: series.daily
    values: first_valid(pixel_lst_in_time, pixel_lst_around)
    over: lake_days
    longest_gap: ${lake.temperature.longest_gap}
    reach: 8
  pixel_temperature:
    doc: Temperature of each pixel of water, as the mean of day and night
    unit: degC
    expr: mean(only(pixel_lst_daily, pixel_is_water), over=view)
    store: true
