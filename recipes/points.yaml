# Any model on a table of pixels and their weather, through the nodes that make the maps. docs/points.md lists the columns.
#   python -m engine +recipe=points points.path=FILE [model=ptjpl]
defaults:
  - override /model: consensus

title: {en: Evapotranspiration of points, fa: تبخیر-تعرق نقاط}

include: [points/rows, points/anchors, formulas/accounts/error_band]

labels:
  all: {en: All, fa: همه}
  land: {en: Land cover, fa: پوشش زمین}
  measured_et: {en: Measured ET, fa: تبخیر-تعرق اندازه‌گیری‌شده}
  estimated_et: {en: Estimated ET, fa: تبخیر-تعرق برآوردشده}

nodes:
  point_et:
    doc: Actual evapotranspiration over the day
    unit: mm
    switch: model
    cases:
      given: clear * et_daily
      rweb: {refuse: "model=rweb needs an image of a reservoir and its shore, so it cannot run on a table. Choose another model."}
  point_latent_heat: {doc: Latent heat flux at overpass, unit: W m-2, expr: clear * latent_heat}
  point_hour: {doc: Mean solar time, unit: h, expr: (point_times.utc_hour + point_longitude / 15) % 24}
  et_pairs: {op: statistics.scores, values: point_et, observed: point_et, over: row}
  flux_pairs: {op: statistics.scores, values: point_latent_heat, observed: point_latent_heat, over: row}
  solved_points:
    doc: How many rows have the day's ET or, in a table with nothing of the day, the latent heat
    unit: "1"
    expr: where(day_columns > 0, et_pairs.n, flux_pairs.n)
    require:
      - that: solved_points > 0
        otherwise: >
          No row has a result with model=${model}. Check the units, and that the table has the columns which
          docs/points.md lists for that model. points.columns gives other headers, and points.units other units.
    expect:
      - that: day_columns > 0
        otherwise: points_no_day
      - {that: "first_valid(point_hour >= scene.earliest_hour, 1)", otherwise: early_point}
      - {that: day_columns == 0 or not is_missing(point_et), otherwise: points_row}

  measured_et:
    doc: ET as measured on the ground
    unit: mm
    expr: clear * first_valid(point_rows.measured_et, point_rows.tower_et)
    valid: [-2, 25]
  measured_latent_heat: {unit: W m-2, expr: "clear * first_valid(point_rows.measured_le, point_rows.tower_le)", valid: [-300, 1400]}
  land_groups: {op: groups.members, names: point_rows.land, dim: land}
  point_scores: {op: statistics.scores, values: point_et, observed: "only(measured_et, land_groups)", over: row}
  points_in_band:
    op: statistics.scores
    values: day_et_low(point_et) <= measured_et <= day_et_high(point_et)
    observed: only(measured_et, land_groups)
    over: row
  all_scores: {op: statistics.scores, values: point_et, observed: measured_et, over: row}
  flux_scores: {op: statistics.scores, values: point_latent_heat, observed: "only(measured_latent_heat, land_groups)", over: row}
  all_flux_scores: {op: statistics.scores, values: point_latent_heat, observed: measured_latent_heat, over: row}

tables:
  points:
    title: {en: ET of each row, fa: تبخیر-تعرق هر ردیف}
    about:
      en: Each row of the input gets its day's ET, and the fluxes behind it.
      fa: برای هر ردیف ورودی، تبخیر-تعرق روزانه و شارهای انرژی آن آمده است.
    rows: [row]
    missing: true
    columns:
      point: {value: point_names.point, when: points.name_field, label: {en: Point, fa: نقطه}}
      et_mm: {value: point_et, label: estimated_et, valid: [0, 40]}
      et_low_mm: {value: day_et_low(point_et), label: et_low, unit: mm}
      et_high_mm: {value: day_et_high(point_et), label: et_high, unit: mm}
      ndvi: {label: NDVI, decimals: 3}
      net_radiation_w_m2: {value: net_radiation, label: Rn, decimals: 0}
      soil_heat_flux_w_m2: {value: soil_heat_flux, label: G, decimals: 0}
      sensible_heat_w_m2: {value: sensible_heat, label: H, decimals: 0}
      latent_heat_w_m2: {value: point_latent_heat, label: LE, decimals: 0}
  scores:
    title: {en: Scores against the measured ET, fa: ارزیابی در برابر تبخیر-تعرق اندازه‌گیری‌شده}
    about:
      en: The bias is the mean error against the measured ET, and the RMSE its usual size.
      fa: اریبی، میانگین خطا نسبت به اندازه‌گیری است و RMSE اندازه معمول خطا را نشان می‌دهد.
    rows: [land]
    optional: true
    missing: true
    keep: point_scores.n > 0
    columns:
      n: &count {value: point_scores.n, label: {en: Rows, fa: شمار ردیف‌ها}, decimals: 0, spread: false}
      measured_mm: {value: point_scores.observed_mean, label: measured_et, unit: mm, spread: false}
      bias_mm: {value: point_scores.bias, label: figure_bias, unit: mm}
      bias_percent: {value: 100 * point_scores.bias / point_scores.observed_mean, label: figure_bias, unit: "%", decimals: 0}
      rmse_mm: {value: point_scores.rmse, label: figure_rmse, unit: mm}
      r2: {value: point_scores.r2, label: R²}
      in_band_percent: {value: 100 * points_in_band.mean, label: {en: In the band, fa: درون بازه}, unit: "%", decimals: 0, when: band.day}
  flux_scores:
    title: {en: Scores against the measured latent heat, fa: ارزیابی در برابر گرمای نهان اندازه‌گیری‌شده}
    about:
      en: The same scores are given for the moment of the overpass.
      fa: همان شاخص‌ها برای لحظه گذر ماهواره آمده است.
    rows: [land]
    optional: true
    missing: true
    keep: flux_scores.n > 0
    columns:
      n: {<<: *count, value: flux_scores.n}
      bias_w_m2: {value: flux_scores.bias, label: figure_bias, unit: W m-2, decimals: 0}
      rmse_w_m2: {value: flux_scores.rmse, label: figure_rmse, unit: W m-2, decimals: 0}
      r2: {value: flux_scores.r2, label: R²}

sheets:
  points: {name: {en: Points, fa: نقاط}}
  scores: {name: {en: Scores, fa: ارزیابی}}
  flux_scores: {name: {en: Scores of latent heat, fa: ارزیابی گرمای نهان}}

findings:
  solved:
    en: "{solved_points:.0f} row(s) (has|have) a result."
    fa: "{solved_points:.0f} ردیف نتیجه دارد."
    headlines: {solved_points: solved_points}
  scores:
    values: {n: all_scores.n, bias: all_scores.bias, rmse: all_scores.rmse}
    en: "Against the measured ET of {n:.0f} row(s), the bias is {bias:.2f} mm and the RMSE {rmse:.2f} mm."
    fa: "در برابر تبخیر-تعرق اندازه‌گیری‌شده {n:.0f} ردیف، اریبی {bias:.2f} و خطای RMS برابر {rmse:.2f} میلی‌متر است."
    headlines: {bias_mm: all_scores.bias, rmse_mm: all_scores.rmse}
  flux_scores:
    values: {n: all_flux_scores.n, bias: all_flux_scores.bias, rmse: all_flux_scores.rmse}
    en: "Against the measured latent heat of {n:.0f} row(s), the bias is {bias:.0f} W/m² and the RMSE {rmse:.0f} W/m²."
    fa: "در برابر گرمای نهان اندازه‌گیری‌شده {n:.0f} ردیف، اریبی {bias:.0f} و خطای RMS برابر {rmse:.0f} وات بر متر مربع است."

figures:
  scatter:
    kind: scatter
    optional: true
    title: {en: Estimated against measured ET, fa: تبخیر-تعرق برآوردشده در برابر اندازه‌گیری‌شده}
    x: {measured_et: measured_et}
    y: {estimated_et: point_et}
