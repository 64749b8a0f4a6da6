# For SEBAL and METRIC: each row brings the anchors of its own scene. An anchor is run through the model as a pixel.
anchors.after_rain: false # a row knows nothing of the days before it

parameters:
  points.anchor_albedo:
    doc: Albedo of the anchors, which the table does not give
    label: {en: Albedo of the anchors, fa: آلبیدوی پیکسل‌های سرد و گرم}
    default: 0.2
    valid: [0.05, 0.5]

variants:
  cold_pixel:
    nodes:
      <<: &anchor_pixel {albedo: {unit: "1", expr: points.anchor_albedo}, is_water: 0, is_snow: 0}
      red_band: {unit: "1", expr: albedo * (1 - point_rows.cold_ndvi)}
      nir_band: {unit: "1", expr: albedo * (1 + point_rows.cold_ndvi)}
      datum_temperature: {unit: K, expr: point_rows.cold_temperature}
      sensed_temperature: &ground {unit: K, expr: datum_temperature - datum_offset}
  hot_pixel:
    nodes:
      <<: *anchor_pixel
      red_band: {unit: "1", expr: albedo * (1 - point_rows.hot_ndvi)}
      nir_band: {unit: "1", expr: albedo * (1 + point_rows.hot_ndvi)}
      datum_temperature: {unit: K, expr: point_rows.hot_temperature}
      sensed_temperature: *ground
      net_radiation: {unit: W m-2, expr: point_rows.hot_rn}
      soil_heat_flux: {unit: W m-2, expr: point_rows.hot_g}

nodes:
  datum_temperature:
    doc: Surface temperature on the anchors' scale
    unit: K
    expr: first_valid(point_rows.datum_temperature, surface_temperature)
  datum_offset:
    doc: What that scale adds at the row's place. The anchors are taken to lie at the same height
    unit: K
    expr: first_valid(point_rows.datum_temperature - (point_rows.surface_temperature + 273.15), 0)
  pixel_as_anchor:
    op: labels.bundle
    values:
      surface_temperature: surface_temperature
      datum_temperature: datum_temperature
      ndvi: ndvi
      cold_heat: cold_sensible_heat
      hot_heat: hot_sensible_heat
      log_roughness: log(roughness)
      wind: blending_wind
      air_density: air_density
  cold_anchor: pixel_as_anchor@cold_pixel
  hot_anchor: pixel_as_anchor@hot_pixel
  anchor_contrast:
    doc: How much warmer the hot anchor is. Where that is too little, only the row is left out
    unit: K
    expr: >
      only(hot_anchor.datum_temperature - cold_anchor.datum_temperature,
      hot_anchor.datum_temperature - cold_anchor.datum_temperature >= anchors.min_contrast)
  difference_slope:
    doc: Rise of dT with surface temperature
    unit: K K-1
    expr: only((hot_difference - cold_difference) / anchor_contrast, hot_difference > cold_difference)
