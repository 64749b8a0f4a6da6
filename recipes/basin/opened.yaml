# The open balance takes the place of the closed one, whose rain less ET is no change of storage.
include: [as_given, open]

nodes:
  balance_et_maps: {unit: mm, op: time.convert, values: et_with_lake, to: jalali_month, by: study_etr}
  balance_rain_maps: {unit: mm, expr: rain_by_jalali_month}
  balance_et_error: {doc: Relative error of the ET, unit: "1", expr: annual_et_error}

tables: {water_balance: null, water_balance_annual: null}
sheets: {water_balance: null, water_balance_annual: null}
figures: {monthly_balance: null}
findings: {annual_balance: null, annual_balance_fell: null, annual_balance_unsettled: null, accounted_months: null}
