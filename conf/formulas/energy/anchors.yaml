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
    label: {en: Anchor mask, fa: ماسک پیکسل‌های سرد و گرم}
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
  anchors.highest_bare_ndvi:
    doc: Greener land is not bare. A hot anchor above this draws a warning
    label: {en: Highest NDVI of bare land, fa: بیشترین NDVI خاک لخت}
    default: 0.3
    valid: [0.05, 1]
  anchors.summer_water_low: {doc: "Windows: coldest water at sea level, April to September", default: 308, valid: [250, 350], unit: K}
  anchors.summer_water_high: {doc: "Windows: warmest water at sea level, April to September", default: 315, valid: [250, 350], unit: K}
  anchors.winter_water_low: {doc: "Windows: coldest water at sea level, October to March", default: 285, valid: [250, 350], unit: K}
  anchors.winter_water_high: {doc: "Windows: warmest water at sea level, October to March", default: 305, valid: [250, 350], unit: K}
  anchors.bare_ndvi_low: {doc: "Windows: lowest NDVI of the hot anchor, October to March", default: 0.03, valid: [0, 1]}
  anchors.bare_ndvi_high: {doc: "Windows: highest NDVI of the hot anchor, October to March", default: 0.12, valid: [0, 1]}
  anchors.sparse_ndvi_low: {doc: "Windows: lowest NDVI of the hot anchor, April to September", default: 0.2, valid: [0, 1]}
  anchors.sparse_ndvi_high: {doc: "Windows: highest NDVI of the hot anchor, April to September", default: 0.203, valid: [0, 1]}
  anchors.cold: {doc: "Manual: the cold anchor, as [longitude, latitude] or [x, y]", type: list, required: true}
  anchors.hot: {doc: "Manual: the hot anchor, as [longitude, latitude] or [x, y]", type: list, required: true}
  anchors.radius:
    doc: "Manual: the pixels this near to the point, and at least its neighbours, are the anchor"
    default: 45
    valid: [0, 20000]
    unit: m
  terrain.slope_heating:
    doc: Add the Urmia report's term for the heating of slopes. Its sign is wrong, so leave it off (see the errata)
    label: {en: Slope heating term, fa: تصحیح گرمایش دامنه}
    default: false

functions:
  widened:
    doc: A percentage of the land, raised as far as 25 where it would leave an anchor under five pixels
    args: [percent, pixels]
    unit: "%"
    expr: max(percent, min(1e4 * (min(anchors.min_pixels, 5) + 1) / (anchors.extreme_percent * max(pixels, 1)), 25))

nodes:
  air_density: {unit: kg m-3, expr: "air_density_at(air_pressure, surface_temperature)"}
  datum_temperature:
    doc: Surface temperature referred to sea level (eq. 37 of the Urmia report, and eq. 38 with the heating of slopes)
    unit: K
    switch: terrain.slope_heating
    cases:
      false: surface_temperature + terrain.lapse_rate * elevation
      true:
        expr: >
          surface_temperature + terrain.lapse_rate * elevation
          + solar_constant * inverse_distance(overpass.day_of_year) * transmissivity * (cos_incidence - cos_zenith)
          / (air_density * air_heat_capacity * 0.05)
        ref: saghafian_2020
  warmth_over_air:
    doc: The surface's temperature less that of the air, carried to the pixel's height
    unit: K
    expr: surface_celsius - overpass_air_temperature + terrain.lapse_rate * (elevation - weather_elevation)

  # Where an anchor may lie
  anchor_mask:
    unit: "1"
    switch: anchors.mask
    cases:
      given: {source: raster.read, path: "${anchors.mask}", grid: grid}
      unset: 1
  is_fairly_flat: {unit: "1", expr: cos_slope >= cos(radians(anchors.max_slope))}
  anchor_ground:
    doc: Shares of the clear pixels
    op: pixels.means
    values: {snow: is_snow, water: is_open_water, flat: is_fairly_flat, allowed: "first_valid(anchor_mask != 0, 0)"}
    where: clear
  is_snowbound:
    doc: Snow covers most of the land. Such a scene still gives the ET of its snow if it has no anchors
    unit: "1"
    expr: first_valid(anchor_ground.snow > 0.5 * (1 - anchor_ground.water), 0)
  may_be_anchor:
    unit: "1"
    expr: is_fairly_flat and not is_snow and anchor_mask != 0
    require:
      - that: first_valid(anchor_ground.allowed > 0, 1)
        otherwise: no_anchor_in_mask
      - that: first_valid(anchor_ground.flat > 0, 1)
        otherwise: too_steep
  is_anchor_land: {unit: "1", expr: may_be_anchor and not is_water}
  anchor_land: {op: pixels.means, values: {temperature: datum_temperature}, where: is_anchor_land}

  # By percentiles
  green_limit:
    {unit: "1", op: pixels.percentile, values: ndvi, where: is_anchor_land, percent: "100 - widened(anchors.greenest_percent, anchor_land.count)"}
  is_green: {unit: "1", expr: is_anchor_land and ndvi >= green_limit}
  cold_limit: {unit: K, op: pixels.percentile, values: datum_temperature, where: is_green, percent: anchors.extreme_percent}
  is_cold_by_percentile: {unit: "1", expr: is_green and datum_temperature <= cold_limit}
  hottest_land: {unit: K, op: pixels.percentile, values: datum_temperature, where: is_anchor_land, percent: 99}
  may_be_hot:
    doc: Bare land that is nearer to the coldest land than to the hottest is wet, or lies under a cloud that the mask missed
    unit: "1"
    expr: is_anchor_land and (ndvi > anchors.highest_bare_ndvi or datum_temperature >= (cold_limit + hottest_land) / 2)
  hot_land: {op: pixels.means, values: {temperature: datum_temperature}, where: may_be_hot}
  bare_limit: {unit: "1", op: pixels.percentile, values: ndvi, where: may_be_hot, percent: "widened(anchors.barest_percent, hot_land.count)"}
  is_bare: {unit: "1", expr: may_be_hot and ndvi <= bare_limit}
  hot_limit: {unit: K, op: pixels.percentile, values: datum_temperature, where: is_bare, percent: 100 - anchors.extreme_percent}
  is_hot_by_percentile: {unit: "1", expr: is_bare and datum_temperature >= hot_limit}

  # By the windows of the Urmia report, which change with the season
  is_summer: {unit: "1", expr: 4 <= overpass.month <= 9}
  is_in_cold_window:
    unit: "1"
    expr: >
      is_open_water and anchor_mask != 0 and
      where(is_summer, anchors.summer_water_low, anchors.winter_water_low) <= datum_temperature
      <= where(is_summer, anchors.summer_water_high, anchors.winter_water_high)
    ref: saghafian_2020
  is_in_hot_window:
    unit: "1"
    expr: >
      may_be_hot and where(is_summer, anchors.sparse_ndvi_low, anchors.bare_ndvi_low) <= ndvi
      <= where(is_summer, anchors.sparse_ndvi_high, anchors.bare_ndvi_high)
    ref: saghafian_2020
  cold_window:
    op: pixels.means
    values: {temperature: datum_temperature}
    where: is_in_cold_window
    expect:
      - that: cold_window.count >= anchors.min_pixels
        otherwise: cold_fallback
  hot_window:
    op: pixels.means
    values: {temperature: datum_temperature}
    where: is_in_hot_window
    expect:
      - that: hot_window.count >= anchors.min_pixels
        otherwise: hot_fallback

  # The anchors
  is_cold:
    doc: The pixels of the cold anchor
    unit: "1"
    switch: anchors.method
    cases:
      percentile: is_cold_by_percentile
      windows: where(cold_window.count >= anchors.min_pixels, is_in_cold_window, is_cold_by_percentile)
      manual: clear and not is_snow
  is_hot:
    doc: The pixels of the hot anchor
    unit: "1"
    switch: anchors.method
    cases:
      percentile: is_hot_by_percentile
      windows: where(hot_window.count >= anchors.min_pixels, is_in_hot_window, is_hot_by_percentile)
      manual: clear and not is_snow and not is_open_water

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
      - that: cold_anchor.count >= anchors.min_pixels or is_snowbound
        otherwise: few_cold_pixels
  hot_anchor:
    doc: Means over the hot anchor
    switch: anchors.method
    cases:
      given: &hot {op: pixels.means, where: is_hot, values: *measures}
      manual: {<<: *hot, near: "${anchors.hot}", radius: anchors.radius}
    require:
      - that: hot_anchor.count >= anchors.min_pixels or is_snowbound
        otherwise: few_hot_pixels
  cold_anchor_air:
    switch: anchors.method
    cases:
      given: &cold_air {op: pixels.means, where: is_cold, values: {warmth: warmth_over_air}}
      manual: {<<: *cold_air, near: "${anchors.cold}", radius: anchors.radius}
  anchor_spread: {unit: K, expr: hot_anchor.datum_temperature - cold_anchor.datum_temperature}
  anchor_contrast:
    doc: How much warmer the hot anchor is. Under snow it is missing if the anchors are not good enough
    unit: K
    expr: only(anchor_spread, anchor_spread >= anchors.min_contrast and min(cold_anchor.count, hot_anchor.count) >= anchors.min_pixels)
    require:
      - {that: not is_missing(anchor_contrast) or is_snowbound, otherwise: low_contrast}
    expect:
      - that: only(hot_anchor.ndvi, anchor_contrast) <= anchors.highest_bare_ndvi
        otherwise: green_hot_anchor
      - that: only(cold_anchor_air.warmth, anchor_contrast) < 10
        otherwise: warm_cold_anchor
      - that: only(cold_anchor_air.warmth, anchor_contrast) > -15
        otherwise: cold_cold_anchor
  anchor:
    doc: Both anchors, along the dimension `anchor`
    op: labels.stack
    dim: anchor
    values: {cold: cold_anchor, hot: hot_anchor}
