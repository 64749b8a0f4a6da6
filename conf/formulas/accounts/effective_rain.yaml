# A fixed share of the rain, as the published studies take it.
parameters:
  irrigation.effective_rain_fraction:
    doc: Share of the rain that crops can use
    label: {en: Effective share of the rain, fa: ضریب بارش مؤثر}
    default: 0.70
    valid: [0, 1]
    unit: "1"

functions:
  rain_share:
    doc: The rain that crops use. With a share of 0, the rain need not be known
    args: [rain]
    unit: mm
    expr: where(irrigation.effective_rain_fraction == 0, 0, irrigation.effective_rain_fraction * rain)
    ref: saghafian_2020
