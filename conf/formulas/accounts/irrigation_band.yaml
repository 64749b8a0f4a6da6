# The 90% band of a model's ET, carried into the irrigation accounts. Without a band, no excess is marked uncertain.
# The band is that of the cropped land's mean depth. Potential ET and rain are taken as exact.
include: [irrigation, error_band]

nodes:
  account_calendar: {op: time.calendar, of: plain_etp}
  account_area: {doc: Cropped area, unit: kha, expr: "sum(crop_area, over=crop)"}
  account_month_area: {unit: kha, op: time.repeat, values: account_area, over: plain_etp}
  season_eta: &season {doc: Actual ET of the season, unit: hm3, op: time.aggregate, values: plain_eta, to: jalali_year, of: listed}
  season_length: {<<: *season, doc: Days of the season, unit: d, values: account_calendar.days}
  season_area: {<<: *season, doc: Cropped area of the season, unit: kha, values: account_month_area, how: mean}
  month_depth: {doc: Actual ET of the cropped land, unit: mm, expr: "where(account_month_area == 0, 0, 100 * plain_eta / account_month_area)"}
  season_depth: {doc: The same for the season, unit: mm, expr: "where(season_area == 0, 0, 100 * season_eta / season_area)"}
  season_unseen: {doc: The part of it that no image saw, unit: mm, expr: "season_depth * (1 - first_valid(season_observed, 1))"}
  season_depth_drop: {doc: How far it may lie below the estimate, unit: mm, expr: "et_drop(season_depth, season_length, season_unseen)"}
  season_depth_rise: {doc: And how far above, unit: mm, expr: "et_rise(season_depth, season_length, season_unseen, 1.6 * season_unseen)"}

  month_excess_low:
    doc: Irrigation supplied less that allowed, at the low end of the ET's band
    unit: hm3
    expr: excess_volume + (month_et_low(month_depth, account_calendar.days) - month_depth) * account_month_area / 100
  month_excess_high:
    doc: The same at the high end
    unit: hm3
    expr: excess_volume + (month_et_high(month_depth, account_calendar.days) - month_depth) * account_month_area / 100
  season_excess_low:
    doc: The season's excess at the low end of the ET's band
    unit: hm3
    expr: only(season_excess_volume - season_depth_drop * season_area / 100, band.season >= 0)
  season_excess_high:
    doc: The same at the high end
    unit: hm3
    expr: only(season_excess_volume + season_depth_rise * season_area / 100, band.season >= 0)
  season_unsettled:
    doc: Whether the band holds both an excess and none
    unit: "1"
    switch: band.season
    cases: {given: "first_valid(season_excess_low <= 0 < season_excess_high, 0)", unset: 0}
  season_verdict: {doc: "0 within the allowance, 1 beyond it, 2 uncertain", unit: "1", expr: "where(season_unsettled, 2, season_excess_volume > 0)"}
  month_verdict: {doc: The same for a month, unit: "1", expr: "where(month_excess_low <= 0 < month_excess_high, 2, excess_volume > 0)"}
  priority_verdict:
    doc: 1 for a priority for reform, 0 for none, and 2 where the band does not settle the excess
    unit: "1"
    switch: band.season
    cases: {given: "where(season_unsettled, 2, is_priority)", unset: is_priority}
