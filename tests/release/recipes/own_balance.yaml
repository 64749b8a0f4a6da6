# Short include names, and a study that supplies its own nodes.
include: [formulas/air, formulas/period, formulas/balance, report/balance]
period: {start: 2015-10-01, end: 2016-09-30}
nodes:
  months: {op: time.periods, start: "${period.start}", end: "${period.end}", period: month}
  basin_rain: {unit: mm, expr: 30 + 0 * months}
  basin_et: {unit: mm/month, expr: 20 + 0 * months}
  lake_evaporation: 100 + 0 * months
  lake_area: {unit: km2, expr: 100 + 0 * months}
  basin_area: {unit: km², expr: 1000}
