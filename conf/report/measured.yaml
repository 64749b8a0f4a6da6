# The user's own check: the run's ET beside a series from a lysimeter, a flux tower or a meter.
# report/accuracy_scene and report/accuracy_series supply `estimate_at_place` and `measured_at_place`, by overpass.
include: [formulas/accounts/error_band]

parameters:
  measured.path:
    doc: Table of date and et, the ET in mm that was measured on the ground, or a file of FLUXNET or AmeriFlux
    label: {en: Measured ET, fa: فایل تبخیر-تعرق اندازه‌گیری‌شده}
    type: path
    table: true
  measured.latitude:
    doc: Where it was measured, in degrees north
    label: {en: Latitude of the measurement, fa: عرض جغرافیایی محل اندازه‌گیری}
    required: true
    valid: [-90, 90]
  measured.longitude:
    doc: Where it was measured, in degrees east
    label: {en: Longitude of the measurement, fa: طول جغرافیایی محل اندازه‌گیری}
    required: true
    valid: [-180, 180]
  measured.radius:
    doc: The pixels this near to the place are averaged. Take the size of the field, or of the tower's footprint
    label: {en: Radius of the measurement, fa: شعاع محل اندازه‌گیری}
    default: 45
    valid: [0, 20000]
    unit: m
  measured.step:
    doc: What each row of the table covers
    label: {en: Step of the measurement, fa: گام زمانی اندازه‌گیری}
    default: date
    choices: [date, month, jalali_month]
  measured.date_column: {doc: Header of the column of dates or months, type: text, default: date}
  measured.column: {doc: "Header of the column of measurements. Unset, et or a flux tower's latent heat", type: text}
  measured.area:
    doc: For a meter, the land that it waters. The measurements are then volumes
    label: {en: Area under the meter, fa: مساحت زیر پوشش کنتور}
    valid: [1e-4, 1e7]
    unit: ha
  measured.consumed_share:
    doc: For a meter, the share of its water that evaporates
    label: {en: Consumed share of the metered water, fa: سهم مصرف‌شده آب کنتور}
    default: 1
    valid: [0.05, 1]
  measured.correlation: {doc: "Also give R² of the days, which one scene cannot have", default: true}

labels:
  measured_et: {en: Measured ET, fa: تبخیر-تعرق اندازه‌گیری‌شده}
  estimated_et: {en: Estimated ET, fa: تبخیر-تعرق برآوردشده}

nodes:
  measured_rows:
    switch: measured.area
    cases:
      unset: &measured_rows
        source: towers.measured
        path: ${measured.path}
        times: ["${measured.date_column}", TIMESTAMP_START, TIMESTAMP] # those of FLUXNET and AmeriFlux
        column: ${measured.column}
        usual: [et, LE_CORR, LE_F_MDS, LE_PI_F, LE_F, LE, LE_1_1_1]
        latent: '^LE([_ -]|$)'
        period: ${measured.step}
        to: mm
        form: ${measured.form}
      given: {<<: *measured_rows, to: m3}
  measured_depth:
    unit: mm
    switch: measured.area
    cases: {unset: measured_rows, given: measured.consumed_share * measured_rows / (10 * measured.area)}
  measured_series:
    doc: The measured ET
    unit: mm
    switch: measured.step
    cases:
      date: {expr: measured_depth, valid: [-2, 25], invalid: no_day_et}
      given: {expr: measured_depth, valid: [-20, 700], invalid: no_month_et}

  measured_scores: {op: statistics.scores, values: estimate_at_place, observed: measured_at_place}
  measured_in_band:
    op: statistics.scores
    values: day_et_low(estimate_at_place) <= measured_at_place <= day_et_high(estimate_at_place)
    observed: measured_at_place
  measured_pairs:
    doc: How many days have both an estimate and a measurement
    unit: "1"
    expr: measured_scores.n
    expect:
      - that: measured_pairs + measured_months_paired > 0
        otherwise: nothing_scored
  measured_months_paired: {unit: "1", expr: 0}

tables:
  measured_days:
    title: {en: Measured and estimated ET on the days of the images, fa: تبخیر-تعرق اندازه‌گیری‌شده و برآوردشده در روزهای تصویر}
    about:
      en: Each image's estimate stands beside the ET that was measured on its day.
      fa: برآورد هر تصویر در کنار تبخیر-تعرق اندازه‌گیری‌شده همان روز آمده است.
    when: measured.path
    optional: true
    keep: not is_missing(measured_at_place + estimate_at_place)
    columns:
      date: {value: date_at_place, label: {en: Date, fa: تاریخ}}
      measured_mm: {value: measured_at_place, label: measured_et, unit: mm}
      et_mm: {value: estimate_at_place, label: estimated_et, unit: mm}
      et_low_mm: {value: day_et_low(estimate_at_place), label: et_low, unit: mm, when: band.day}
      et_high_mm: {value: day_et_high(estimate_at_place), label: et_high, unit: mm, when: band.day}
      error_mm: {value: estimate_at_place - measured_at_place, label: {en: Error, fa: خطا}, unit: mm}
  measured_scores:
    title: {en: Scores against the measured days, fa: ارزیابی در برابر روزهای اندازه‌گیری‌شده}
    about:
      en: The bias is the mean error of those days, and the RMSE its usual size.
      fa: اریبی، میانگین خطای این روزهاست و RMSE اندازه معمول خطا را نشان می‌دهد.
    when: measured.path
    optional: true
    missing: true
    keep: measured_pairs > 0
    rows: []
    columns:
      n: {value: measured_pairs, label: {en: Days, fa: شمار روزها}, decimals: 0}
      measured_mm: {value: measured_scores.observed_mean, label: measured_et, unit: mm}
      et_mm: {value: measured_scores.mean, label: estimated_et, unit: mm}
      bias_mm: {value: measured_scores.bias, label: figure_bias, unit: mm}
      bias_percent: {value: 100 * measured_scores.bias / measured_scores.observed_mean, label: figure_bias, unit: "%", decimals: 0}
      rmse_mm: {value: measured_scores.rmse, label: figure_rmse, unit: mm}
      r2: {value: measured_scores.r2, label: R², when: measured.correlation}
      in_band_percent: {value: 100 * measured_in_band.mean, label: {en: In the band, fa: درون بازه}, unit: "%", decimals: 0, when: band.day}

sheets:
  measured_days: {name: {en: Measured days, fa: روزهای اندازه‌گیری‌شده}}
  measured_scores: {name: {en: Scores by day, fa: ارزیابی روزانه}}

findings:
  measured_days:
    when: measured.path
    values: {n: measured_pairs, bias: measured_scores.bias, rmse: measured_scores.rmse}
    en: "Against the measured ET of {n:.0f} day(s), the bias is {bias:.2f} mm and the RMSE {rmse:.2f} mm."
    fa: "در برابر تبخیر-تعرق اندازه‌گیری‌شده {n:.0f} روز، اریبی {bias:.2f} و خطای RMS برابر {rmse:.2f} میلی‌متر است."
    headlines: {measured_bias_mm: measured_scores.bias, measured_rmse_mm: measured_scores.rmse}
