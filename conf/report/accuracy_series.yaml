# The user's own check of a study of many images: on the days of the overpasses, and month by month.
include: [report/measured]

nodes:
  date_at_place: runs.date
  estimate_at_place:
    doc: The ET of each overpass where the user measured it
    unit: mm
    <<: &at_place {op: place.mean, longitude: "${measured.longitude}", latitude: "${measured.latitude}", radius: "${measured.radius}"}
    values: kept_et
  measured_at_place:
    unit: mm
    switch: measured.step
    cases:
      date: {op: time.on, values: measured_series, date: runs.date}
      given: missing * runs.used

  months_at_place: {doc: The ET of each month there, unit: mm, <<: *at_place, values: et_monthly}
  estimate_by_month:
    doc: The same, in the calendar of the measurements
    unit: mm
    switch: measured.step
    cases:
      date: months_at_place
      given: {op: time.convert, values: months_at_place, to: "${measured.step}", by: study_etr}
  measured_by_month:
    doc: The measured ET of each month. One that lacks over a tenth of its days is left out
    unit: mm
    switch: measured.step
    cases:
      date: {op: time.aggregate, values: measured_series, to: "${period.months}", coverage: 0.9}
      given: measured_series
  measured_month: {unit: mm, op: time.repeat, values: measured_by_month, over: estimate_by_month}
  measured_calendar: {op: time.calendar, of: estimate_by_month}
  measured_month_low: {unit: mm, expr: "month_et_low(estimate_by_month, measured_calendar.days)"}
  measured_month_high: {unit: mm, expr: "month_et_high(estimate_by_month, measured_calendar.days)"}
  measured_month_scores: {op: statistics.scores, values: estimate_by_month, observed: measured_month}
  measured_months_in_band:
    {op: statistics.scores, values: measured_month_low <= measured_month <= measured_month_high, observed: measured_month}
  measured_months_paired: {unit: "1", expr: measured_month_scores.n}

tables:
  measured_months:
    title: {en: Measured and estimated ET by month, fa: تبخیر-تعرق اندازه‌گیری‌شده و برآوردشده ماهانه}
    about:
      en: Each month's estimate stands beside the ET that was measured on the ground.
      fa: برآورد هر ماه در کنار تبخیر-تعرق اندازه‌گیری‌شده در زمین آمده است.
    when: measured.path
    optional: true
    keep: not is_missing(measured_month + estimate_by_month)
    decimals: 1
    columns:
      measured_mm: {value: measured_month, label: measured_et}
      et_mm: {value: estimate_by_month, label: estimated_et}
      et_low_mm: {value: measured_month_low, label: et_low, when: band.month}
      et_high_mm: {value: measured_month_high, label: et_high, when: band.month}
      error_mm: {value: estimate_by_month - measured_month, label: {en: Error, fa: خطا}, unit: mm}
  measured_month_scores:
    title: {en: Scores against the measured months, fa: ارزیابی در برابر ماه‌های اندازه‌گیری‌شده}
    about:
      en: The bias is the mean error of those months, and the RMSE its usual size.
      fa: اریبی، میانگین خطای این ماه‌هاست و RMSE اندازه معمول خطا را نشان می‌دهد.
    when: measured.path
    optional: true
    missing: true
    keep: measured_months_paired > 0
    rows: []
    decimals: 1
    columns:
      n: {value: measured_months_paired, label: {en: Months, fa: شمار ماه‌ها}, decimals: 0}
      measured_mm: {value: measured_month_scores.observed_mean, label: measured_et, unit: mm}
      et_mm: {value: measured_month_scores.mean, label: estimated_et, unit: mm}
      bias_mm: {value: measured_month_scores.bias, label: figure_bias, unit: mm}
      bias_percent: {value: 100 * measured_month_scores.bias / measured_month_scores.observed_mean, label: figure_bias, unit: "%", decimals: 0}
      rmse_mm: {value: measured_month_scores.rmse, label: figure_rmse, unit: mm}
      r2: {value: measured_month_scores.r2, label: R², decimals: 2}
      in_band_percent:
        {value: 100 * measured_months_in_band.mean, label: {en: In the band, fa: درون بازه}, unit: "%", decimals: 0, when: band.month}

sheets:
  measured_months: {name: {en: Measured months, fa: ماه‌های اندازه‌گیری‌شده}}
  measured_month_scores: {name: {en: Scores by month, fa: ارزیابی ماهانه}}

findings:
  measured_months:
    when: measured.path
    values:
      n: measured_months_paired
      bias: 100 * measured_month_scores.bias / measured_month_scores.observed_mean
      rmse: measured_month_scores.rmse
    en: "Against the measured ET of {n:.0f} month(s), the bias is {bias:.0f}% and the RMSE {rmse:.0f} mm."
    fa: "در برابر تبخیر-تعرق اندازه‌گیری‌شده {n:.0f} ماه، اریبی {bias:.0f} درصد و خطای RMS برابر {rmse:.0f} میلی‌متر است."
    headlines: {measured_month_bias_mm: measured_month_scores.bias, measured_month_rmse_mm: measured_month_scores.rmse}

figures:
  measured_months:
    kind: chart
    when: measured.path
    title: {en: Measured and estimated ET by month, fa: تبخیر-تعرق اندازه‌گیری‌شده و برآوردشده ماهانه}
    lines: {estimated_et: estimate_by_month, et_low: measured_month_low, et_high: measured_month_high}
    points: {measured_et: measured_month}
    unit: mm
