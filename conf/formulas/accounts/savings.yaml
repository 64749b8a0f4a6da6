# The water that each plain could save, by irrigation season. Consumption is what the crops evaporate, and the basin
# loses. Withdrawal is what is diverted or pumped for it. docs/savings.md explains both.
include: [irrigation_band]

parameters:
  irrigation.return_fraction:
    doc: Share of the losses of irrigation that returns to rivers and aquifers. It is an assumption
    label: {en: Share of the losses that returns (assumed), fa: سهم آب برگشتی از تلفات (فرض)}
    default: 0.75
    valid: [0, 1]
    unit: "1"
  savings.suspect_ratio:
    doc: A plain's figures are suspect if its actual over potential ET differs between years by more than this factor
    label: {en: Change between years that is suspect, fa: نسبت تغییر مشکوک میان سال‌ها}
    default: 1.5
    valid: [1, 100]
    unit: "1"

nodes:
  # Consumption and withdrawal
  season_etp: &season {doc: Potential ET of the season, unit: hm3, op: time.aggregate, values: plain_etp, to: jalali_year, of: listed}
  season_net_requirement: {<<: *season, doc: Net requirement of the season, values: net_requirement}
  season_consumed: {doc: Irrigation that the crops consumed in the season, unit: hm3, expr: "max(season_supplied, 0)"}
  season_over_need: {doc: Consumption beyond the net requirement, unit: hm3, expr: season_supplied - season_net_requirement}
  season_withdrawal: {doc: Water withdrawn to supply the consumption, unit: hm3, expr: season_consumed / irrigation.efficiency}
  season_losses: {doc: Water withdrawn that the crops did not consume, unit: hm3, expr: season_withdrawal - season_consumed}
  season_return_flow: {doc: Losses that return to rivers and aquifers, unit: hm3, expr: irrigation.return_fraction * season_losses}

  # Saveable water
  saveable:
    doc: Consumption beyond the allowance. It is never more than the irrigation consumed
    unit: hm3
    expr: max(min(season_excess_volume, season_supplied), 0)
    ref: saghafian_2020
  saveable_low: {doc: The same at the low end of the ET's band, unit: hm3, expr: "max(season_excess_low + min(season_allowed, 0), 0)"}
  saveable_high: {doc: The same at the high end, unit: hm3, expr: "max(season_excess_high + min(season_allowed, 0), 0)"}
  total_saveable: {doc: Saveable water of all the plains, unit: hm3, expr: "sum(saveable, over=plain)"}
  total_saveable_low: {doc: The same at the low end of the ET's band, unit: hm3, expr: "sum(saveable_low, over=plain)"}
  total_saveable_high: {doc: The same at the high end, unit: hm3, expr: "sum(saveable_high, over=plain)"}
  total_withdrawal: {doc: Withdrawal of all the plains, unit: hm3, expr: "sum(season_withdrawal, over=plain)"}
  season_saving_rank: {doc: Place of the plain by that year's saveable water, unit: "1", op: labels.rank, values: saveable, over: plain}

  # Over the years that have a result
  mean_saveable:
    doc: Saveable water of a plain in the mean year
    unit: hm3
    expr: mean(saveable, over=jalali_year, coverage=0)
  mean_total_saveable:
    doc: Saveable water of all the plains in the mean year
    unit: hm3
    expr: mean(total_saveable, over=jalali_year, coverage=0)
  mean_season_eta:
    doc: Actual ET of a plain in the mean year
    unit: hm3
    expr: mean(only(season_eta, not is_missing(saveable)), over=jalali_year, coverage=0)
  saving_rank: {doc: Place of the plain by its mean saveable water, unit: "1", op: labels.rank, values: mean_saveable, over: plain}
  years_accounted: {doc: Years with a result, unit: "1", expr: "count(saveable, over=jalali_year)"}
  years_in_excess: {doc: Years with an excess, unit: "1", expr: "sum(first_valid(saveable > 0, 0), over=jalali_year)"}
  excess_persists:
    doc: 0 with no excess, 1 with one in some years, 2 in every year, and 3 in the only year that has a result
    unit: "1"
    expr: only(where(years_in_excess == 0, 0, where(years_accounted == 1, 3, 1 + (years_in_excess == years_accounted))), years_accounted > 0)
  has_settled_excess:
    doc: Whether some year's excess is beyond the band
    unit: "1"
    expr: max(saveable > 0 and not season_unsettled, over=jalali_year, coverage=0)
  saving_unsettled: {doc: Whether the band settles none of a plain's excesses, unit: "1", expr: years_in_excess > 0 and not has_settled_excess}
  season_number: {op: time.calendar, of: season_etp}
  latest_season:
    doc: The last year with a result
    unit: "1"
    expr: max(only(season_number.jalali_year, not is_missing(saveable)), over=jalali_year, coverage=0)
  latest_year: {doc: The same of any plain, unit: "1", expr: "max(latest_season, over=plain, coverage=0)"}

  # Figures that change more than farming can explain
  highest_supply:
    doc: Highest actual over potential ET of a season
    unit: "1"
    expr: max(season_eta / season_etp, over=jalali_year, coverage=0)
  lowest_supply: {doc: The lowest, unit: "1", expr: "min(season_eta / season_etp, over=jalali_year, coverage=0)"}
  is_suspect:
    doc: Whether a plain's actual over potential ET differs too much between years
    unit: "1"
    expr: first_valid(highest_supply > savings.suspect_ratio * lowest_supply, 0)

  # Which rows there are must not follow from a parameter that the workbook offers for editing.
  season_inputs: {<<: *season, doc: "A sum of the season's inputs, missing if one is", values: plain_eta + plain_etp + plain_rain}
  known_seasons:
    doc: Seasons of the plains that have a result
    unit: "1"
    expr: sum(not is_missing(season_inputs), over=[plain, jalali_year])
