# A water balance and irrigation accounts together, with their figures.
include: [irrigation, balance, irrigation_figures, balance_figures, savings_charts]

nodes:
  balance_months: {expr: "sum(annual_balance_months, over=${period.years})"}
  plain_months: {expr: "sum(season_months, over=[plain, jalali_year])"}
  accounted_months:
    doc: Months of the basin and of the plains that have a result
    expr: balance_months + plain_months
    require:
      - that: accounted_months > 0 or not has_rain
        otherwise: No month has a result, for the basin or for any plain. Check the period and the cover of the imagery.

findings:
  accounted_months: {headlines: {accounted_months: accounted_months}}
