# The cold and the hot anchor: means over populations of clear, fairly flat pixels, never single pixels.
include: [formulas/energy/radiation]

anchors.used: true

parameters:
  anchors.method:
    doc: By percentiles of NDVI and temperature, by fixed windows of them, or at given points
    label: {en: Anchor method, fa: روش انتخاب پیکسل‌های سرد و گرم}
    default: percentile
    choices: [percentile, windows, manual]
  anchors.max_slope:
    doc: Steeper land is no anchor
    label: {en: Steepest anchor slope, fa: بیشترین شیب پیکسل مرجع}
    default: 10
    valid: [0, 90]
    unit: degree
  anchors.mask:
    doc: Land-cover raster that is 0 or missing where no anchor may lie
    label: {en: Anchor mask, fa: ماسک پیکسل‌های مرجع}
    type: path
  anchors.min_pixels:
    doc: Fewest pixels in an anchor
    label: {en: Fewest anchor pixels, fa: کمترین شمار پیکسل مرجع}
    type: integer
    default: 5
    valid: [1, 1e6]
  anchors.min_contrast:
    doc: Least difference in temperature between the anchors
    label: {en: Least anchor contrast, fa: کمترین اختلاف دمای مراجع}
    default: 2
    valid: [0.1, 30]
    unit: K
  anchors.greenest_percent:
    doc: The cold anchor comes from this much of the land, by highest NDVI
    label: {en: Greenest share, fa: سهم سبزترین اراضی}
    default: 5
    valid: [0.01, 50]
    unit: "%"
  anchors.barest_percent:
    doc: The hot anchor comes from this much of the land, by lowest NDVI
    label: {en: Barest share, fa: سهم بایرترین اراضی}
    default: 10
    valid: [0.01, 50]
    unit: "%"
  anchors.extreme_percent:
    doc: Of those, the coldest or hottest share is taken
    label: {en: Coldest or hottest share, fa: سهم سردترین یا گرم‌ترین}
    default: 20
    valid: [0.1, 100]
    unit: "%"
  anchors.summer_water_low: {doc: "Windows: coldest water at sea level, April to September", default: 308, valid: [250, 350], unit: K}
  anchors.summer_water_high: {doc: "Windows: warmest water at sea level, April to September", default: 315, valid: [250, 350], unit: K}
  anchors.winter_water_low: {doc: "Windows: coldest water at sea level, October to March", default: 285, valid: [250, 350], unit: K}
  anchors.winter_water_high: {doc: "Windows: warmest water at sea level, October to March", default: 305, valid: [250, 350], unit: K}
  anchors.bare_ndvi_low: {doc: "Windows: lowest NDVI of bare land", default: 0.03, valid: [0, 1]}
  anchors.bare_ndvi_high: {doc: "Windows: highest NDVI of bare land", default: 0.12, valid: [0, 1]}
  anchors.sparse_ndvi_low: {doc: "Windows: lowest NDVI of sparse dry cover", default: 0.2, valid: [0, 1]}
  anchors.sparse_ndvi_high: {doc: "Windows: highest NDVI of sparse dry cover", default: 0.203, valid: [0, 1]}
  anchors.cold: {doc: "Manual: the cold anchor, as [longitude, latitude] or [x, y]", type: list, required: true}
  anchors.hot: {doc: "Manual: the hot anchor, as [longitude, latitude] or [x, y]", type: list, required: true}
  anchors.radius:
    doc: "Manual: the pixels this near to the point, and at least its neighbours, are the anchor"
    default: 45
    valid: [0, 20000]
    unit: m
  terrain.slope_heating:
    doc: Add the sun's extra heating of slopes to the temperature at sea level
    label: {en: Slope heating term, fa: تصحیح گرمایش دامنه}
    default: false

nodes:
  air_density: {unit: kg m-3, expr: "air_density_at(air_pressure, surface_temperature)"}
  datum_temperature:
    doc: Surface temperature referred to sea level
    unit: K
    switch: terrain.slope_heating
    cases:
      false: surface_temperature + terrain.lapse_rate * elevation
      true:
        expr: >
          surface_temperature + terrain.lapse_rate * elevation
          + 1367 * inverse_distance(overpass.day_of_year) * transmissivity * (cos_incidence - cos_zenith)
          / (air_density * 1004 * 0.05)
        ref: saghafian_2020

  anchor_mask:
    switch: anchors.mask
    cases:
      given: {source: raster.read, path: "${anchors.mask}", grid: grid}
      unset: 1
  may_be_anchor: cos_slope >= cos(radians(anchors.max_slope)) and not is_snow and anchor_mask != 0
  is_anchor_land: may_be_anchor and not is_water

  green_limit: {op: pixels.percentile, values: ndvi, where: is_anchor_land, percent: 100 - anchors.greenest_percent}
  is_green: is_anchor_land and ndvi >= green_limit
  cold_limit: {op: pixels.percentile, values: datum_temperature, where: is_green, percent: anchors.extreme_percent}
  is_cold_by_percentile: is_green and datum_temperature <= cold_limit
  bare_limit: {op: pixels.percentile, values: ndvi, where: is_anchor_land, percent: anchors.barest_percent}
  is_bare: is_anchor_land and ndvi <= bare_limit
  hot_limit: {op: pixels.percentile, values: datum_temperature, where: is_bare, percent: 100 - anchors.extreme_percent}
  is_hot_by_percentile: is_bare and datum_temperature >= hot_limit

  is_summer: 4 <= overpass.month <= 9
  is_in_cold_window:
    expr: >
      is_open_water and anchor_mask != 0 and
      where(is_summer, anchors.summer_water_low, anchors.winter_water_low) <= datum_temperature
      <= where(is_summer, anchors.summer_water_high, anchors.winter_water_high)
    ref: saghafian_2020
  is_in_hot_window:
    expr: >
      is_anchor_land and (anchors.bare_ndvi_low <= ndvi <= anchors.bare_ndvi_high
      or anchors.sparse_ndvi_low <= ndvi <= anchors.sparse_ndvi_high)
    ref: saghafian_2020
  cold_window:
    op: pixels.means
    values: {temperature: datum_temperature}
    where: is_in_cold_window
    expect:
      - that: cold_window.count >= anchors.min_pixels
        otherwise: Too little water lies in the cold window, so the cold anchor is taken by percentiles.
  hot_window:
    op: pixels.means
    values: {temperature: datum_temperature}
    where: is_in_hot_window
    expect:
      - that: hot_window.count >= anchors.min_pixels
        otherwise: Too little land lies in the hot window, so the hot anchor is taken by percentiles.

  is_cold:
    doc: The pixels of the cold anchor
    switch: anchors.method
    cases:
      percentile: is_cold_by_percentile
      windows: where(cold_window.count >= anchors.min_pixels, is_in_cold_window, is_cold_by_percentile)
      manual: clear
  is_hot:
    doc: The pixels of the hot anchor
    switch: anchors.method
    cases:
      percentile: is_hot_by_percentile
      windows: where(hot_window.count >= anchors.min_pixels, is_in_hot_window, is_hot_by_percentile)
      manual: clear

  cold_anchor:
    doc: Means over the cold anchor
    switch: anchors.method
    cases:
      given: &cold
        op: pixels.means
        where: is_cold
        values: &measures
          surface_temperature: surface_temperature
          datum_temperature: datum_temperature
          ndvi: ndvi
          albedo: albedo
          net_radiation: net_radiation
          soil_heat_flux: soil_heat_flux
          cold_heat: cold_sensible_heat
          hot_heat: hot_sensible_heat
          log_roughness: log(roughness)
          wind: blending_wind
          air_density: air_density
      manual: {<<: *cold, near: "${anchors.cold}", radius: anchors.radius}
    require:
      - that: cold_anchor.count >= anchors.min_pixels
        otherwise: >
          The cold anchor has {cold_anchor.count} clear pixels, fewer than anchors.min_pixels ({anchors.min_pixels}).
          Take a larger or clearer scene, or another anchors.method.
  hot_anchor:
    doc: Means over the hot anchor
    switch: anchors.method
    cases:
      given: &hot {op: pixels.means, where: is_hot, values: *measures}
      manual: {<<: *hot, near: "${anchors.hot}", radius: anchors.radius}
    require:
      - that: hot_anchor.count >= anchors.min_pixels
        otherwise: >
          The hot anchor has {hot_anchor.count} clear pixels, fewer than anchors.min_pixels ({anchors.min_pixels}).
          Take a larger or clearer scene, or another anchors.method.
  anchor_contrast:
    doc: How much warmer the hot anchor is
    unit: K
    expr: hot_anchor.datum_temperature - cold_anchor.datum_temperature
    require:
      - that: anchor_contrast >= anchors.min_contrast
        otherwise: >
          The hot anchor is only {anchor_contrast:.1f} K warmer than the cold one, under anchors.min_contrast
          ({anchors.min_contrast} K). The scene needs both wet and dry land.
  anchor:
    doc: Both anchors, along the dimension `anchor`
    op: labels.stack
    dim: anchor
    values: {cold: cold_anchor, hot: hot_anchor}
