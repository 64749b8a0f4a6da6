# Irrigation accounts by plain and Jalali month, over cropped land.
# A study supplies plain_etp, plain_eta and plain_rain in million m3 (hm3), for the months of the irrigation season,
# and crop_area in thousand ha, by plain, crop and Jalali year.
include: [known_gaps, effective_rain]

node_units: {plain_etp: hm3, plain_eta: hm3, plain_rain: hm3, crop_area: kha}

parameters:
  irrigation.rank_by:
    doc: What ranks the plains and makes one a priority. A mean of monthly percentages can be high where the volume is negative
    label: {en: Measure of the excess, fa: معیار مازاد}
    default: volume
    choices: [volume, percent]
  irrigation.allowance:
    doc: Share of potential ET that a plain is allowed to consume
    label: {en: Allowed share of potential ET, fa: سهم مصوب از تبخیر-تعرق پتانسیل}
    default: 0.80
    valid: [0.05, 2]
    unit: "1"
  irrigation.efficiency:
    doc: Share of the withdrawal that reaches the crop
    label: {en: Irrigation efficiency, fa: راندمان آبیاری}
    default: 0.64
    valid: [0.05, 1]
    unit: "1"

nodes:
  effective_rain:
    doc: Rain that the crops use
    unit: hm3
    expr: irrigation.effective_rain_fraction * plain_rain
    ref: saghafian_2020
  net_requirement:
    doc: Irrigation that unstressed crops would consume
    unit: hm3
    expr: plain_etp - effective_rain
    ref: saghafian_2020
  irrigation_supplied:
    doc: Irrigation that the crops consumed. Negative where effective rain exceeds actual ET
    unit: hm3
    expr: plain_eta - effective_rain
    ref: saghafian_2020
    expect:
      - {that: not is_missing(irrigation_supplied + plain_etp) or terms_warn, otherwise: missing_irrigation_term}
  irrigation_allowed:
    doc: Irrigation that the crops may consume
    unit: hm3
    expr: irrigation.allowance * plain_etp - effective_rain
    ref: saghafian_2020
    expect:
      - that: irrigation_allowed > 0
        otherwise: nothing_allowed
  excess_volume:
    doc: Irrigation supplied, less that allowed
    unit: hm3
    expr: irrigation_supplied - irrigation_allowed
  supplied_over_allowed:
    doc: Irrigation supplied, as a multiple of that allowed
    unit: "1"
    expr: only(irrigation_supplied / irrigation_allowed, irrigation_allowed > 0)
    ref: saghafian_2020
  irrigation_excess:
    doc: Irrigation supplied beyond the allowance
    unit: "%"
    expr: 100 * (supplied_over_allowed - 1)
    ref: saghafian_2020
  gross_requirement:
    doc: Withdrawal that would meet the net requirement
    unit: hm3
    expr: net_requirement / irrigation.efficiency
    ref: saghafian_2020
  irrigation_surplus:
    doc: Irrigation supplied, less the gross requirement
    unit: hm3
    expr: irrigation_supplied - gross_requirement
    ref: saghafian_2020

  # A season is all the months that the study lists in one Jalali year. If one of them is missing, so is the season.
  season_observed: {doc: Share of the season's ET that images saw. A study of imagery replaces it, unit: "1", expr: missing}
  season_months:
    doc: Months of the season that have every term of the accounts
    op: time.aggregate
    values: excess_volume
    how: count
    <<: &season {to: jalali_year, of: listed}
  season_supplied:
    {doc: Irrigation supplied in the season, unit: hm3, op: time.aggregate, values: irrigation_supplied, <<: *season}
  season_allowed:
    {doc: Irrigation allowed in the season, unit: hm3, op: time.aggregate, values: irrigation_allowed, <<: *season}
  season_gross_requirement:
    {doc: Gross requirement of the season, unit: hm3, op: time.aggregate, values: gross_requirement, <<: *season}
  season_surplus:
    {doc: Surplus of the season, unit: hm3, op: time.aggregate, values: irrigation_surplus, <<: *season}
  season_excess_volume:
    doc: Irrigation supplied beyond the allowance in the season
    unit: hm3
    expr: season_supplied - season_allowed
  mean_excess:
    doc: Plain mean of the season's monthly excesses
    unit: "%"
    op: time.aggregate
    values: irrigation_excess
    how: mean
    <<: *season
    ref: saghafian_2020
  weighted_excess:
    doc: Excess of the season's volumes, in which a month counts by its allowance
    unit: "%"
    expr: only(100 * season_excess_volume / season_allowed, season_allowed > 0)
  ranked_excess: {switch: irrigation.rank_by, cases: {volume: season_excess_volume, percent: mean_excess}}
  ranks_by_volume: {unit: "1", switch: irrigation.rank_by, cases: {volume: 1, percent: 0}}
  excess_rank:
    doc: Place of the plain by its excess, from the highest, among the plains that have one
    op: labels.rank
    values: ranked_excess
    over: plain
  is_priority:
    doc: Whether the plain is a priority for reform. Without a mean excess, the volumes decide
    expr: first_valid(ranked_excess, season_excess_volume) > 0
    ref: saghafian_2020
