# What measures would save, by scenario, plain and irrigation season. docs/savings.md shows how to write one.
#
# The measures act in turn, each on the consumption that those before it leave, so no water is saved twice:
#   change of crop, fallow, deficit irrigation, the allowance. A new efficiency then acts on the withdrawal.
# The dimension `entry` runs over the scenarios as they are written, and `scenario` over them with all that they combine.
include: [savings, crop_water]

parameters:
  scenarios:
    doc: >
      What-if measures by name, each with any of plains, hold_to_allowance, replace with by and share, fallow, deficit,
      efficiency and combine
    label: {en: Scenarios, fa: سناریوها}
    type: map
    entries:
      plains: {doc: "The plains that take the measures. By default, all", type: list}
      combine: {doc: "Other scenarios, whose measures are taken too", type: list}
      hold_to_allowance: {doc: Whether consumption is cut to the allowance, type: boolean, unit: "1"}
      replace: {doc: The crop that gives way, type: text, needs: [by, share]}
      by: {doc: "The crop that takes its place, or fallow", type: text, needs: [replace]}
      share:
        doc: Share of the crop's area that is replaced
        label: {en: Share of the crop replaced, fa: سهم سطح جایگزین‌شده}
        needs: [replace]
        <<: &share {valid: [0, 1], unit: "1"}
      fallow: {doc: Share of the cropped land that is left fallow, label: {en: Share left fallow, fa: سهم آیش}, <<: *share}
      deficit: {doc: Share of the irrigation that is withheld, label: {en: Share of the irrigation withheld, fa: سهم کم‌آبیاری}, <<: *share}
      efficiency: {doc: The new irrigation efficiency, label: {en: New efficiency, fa: راندمان جدید}, valid: [0.05, 1], unit: "1"}
  savings.may_lack:
    doc: By scenario, the crops or plains that a study may lack. That scenario is then left out, and not refused
    label: {en: Names that a scenario can do without, fa: نام‌هایی که نبودشان سناریو را کنار می‌گذارد}
    type: map
  savings.yields:
    doc: Each crop's yield in t/ha. With it, a scenario shows the harvest that its fallow and its deficit cost
    label: {en: Yields of the crops, fa: عملکرد محصولات}
    type: map
  savings.yield_response:
    doc: The share of its yield that a crop loses for each share of its ET (Ky of FAO paper 33). It is an assumption
    label: {en: Response of the yield to ET (assumed), fa: ضریب واکنش عملکرد به کم‌آبی (فرض)}
    default: 1
    valid: [0, 2]
    unit: "1"
  savings.delivered:
    doc: Share of the water saved for the basin that reaches the lake. It is an assumption
    label: {en: Share of the saving that reaches the lake (assumed), fa: سهم رسیده به دریاچه از آب صرفه‌جویی‌شده (فرض)}
    default: 0.5
    <<: *share
  savings.delivered_low:
    doc: Low end of the range of that share
    label: {en: "That share, at least", fa: کران پایین این سهم}
    default: 0.25
    <<: *share
  savings.delivered_high:
    doc: High end of the range of that share
    label: {en: "That share, at most", fa: کران بالای این سهم}
    default: 0.75
    <<: *share

nodes:
  # What the scenarios name
  scenario_entries: {unit: "1", op: entries.combined, entries: "${scenarios}", parameter: scenarios, key: combine, dim: scenario}
  entry_plains:
    <<: &named {unit: "1", op: entries.named, entries: "${scenarios}", parameter: scenarios, may_lack: "${savings.may_lack}", early: true}
    key: plains
    among: account_plains
    unset: all
  entry_old_crop: {<<: *named, key: replace, among: account_crops}
  entry_new_crop: {<<: *named, key: by, among: account_crops, also: [fallow]}
  entry_applies: {doc: Whether a scenario takes an entry's measures in a plain, unit: "1", expr: scenario_entries * entry_plains}
  entry_is_fallow: {unit: "1", expr: "min(entry_new_crop == 0, over=crop)"}
  entry_lacks: {unit: "1", expr: "sum(is_missing(entry_plains + entry_old_crop + entry_new_crop), over=[plain, crop])"}
  scenario_lacks:
    doc: Above 0 if the study lacks what a scenario names
    unit: "1"
    expr: sum(entry_lacks, over=entry, where=scenario_entries)
  scenario_reaches:
    doc: "1 in the plains that a scenario acts on, 0 in the others, and missing if it is left out"
    unit: "1"
    expr: max(only(entry_applies, not scenario_lacks), over=entry, coverage=0)

  # Where several entries take one measure in a plain, the strongest holds
  scenario_holds:
    doc: Whether consumption is cut to the allowance
    unit: "1"
    expr: max(scenarios_hold_to_allowance, over=entry, where=entry_applies)
  scenario_fallow:
    doc: Share of the cropped land that is left fallow
    unit: "1"
    expr: max(scenarios_fallow, over=entry, where=entry_applies)
  scenario_deficit:
    doc: Share of the irrigation that is withheld
    unit: "1"
    expr: max(scenarios_deficit, over=entry, where=entry_applies)
  stated_efficiency:
    doc: The new efficiency, or 0
    unit: "1"
    expr: max(scenarios_efficiency, over=entry, where=entry_applies)
  scenario_efficiency: {doc: Irrigation efficiency, unit: "1", expr: "where(stated_efficiency > 0, stated_efficiency, irrigation.efficiency)"}

  # A change of crop. Stored nodes stand in the workbook as numbers.
  season_crop_et: &season {doc: Actual ET of each crop, unit: mm, op: time.aggregate, values: crop_water_use, to: jalali_year, of: listed, store: true}
  season_crop_area: {<<: *season, doc: Area under each crop, unit: kha, values: account_crop_area, how: mean}
  season_plain_rain: {<<: *season, doc: Rain on the cropped land, unit: hm3, values: plain_rain, store: false}
  season_cropped_area: {unit: kha, expr: "sum(season_crop_area, over=crop)"}
  season_rain_depth: {doc: Rain on the cropped land, unit: mm, expr: 100 * season_plain_rain / season_cropped_area, store: true}
  fallow_et: {doc: What fallow land would still evaporate, unit: mm, expr: irrigation.effective_rain_fraction * season_rain_depth}
  old_crop_area:
    doc: Area of the crop that gives way
    unit: kha
    expr: sum(season_crop_area, over=crop, where=entry_old_crop)
  old_crop_et: {doc: Its ET, unit: mm, expr: "sum(season_crop_et, over=crop, where=entry_old_crop)"}
  new_crop_et:
    doc: ET of the crop that takes its place
    unit: mm
    expr: sum(season_crop_et, over=crop, where=entry_new_crop)
  moved_area: {doc: Area that changes its crop, unit: kha, expr: scenarios_share * old_crop_area}
  entry_crop_saving:
    doc: The area moved, times the difference in ET. Fallow land still evaporates the effective rain
    unit: hm3
    expr: >
      where(moved_area == 0, 0, moved_area / 100 *
      where(entry_is_fallow, max(old_crop_et - fallow_et, 0), old_crop_et - new_crop_et))
  entry_replaces: {unit: "1", expr: "sum(entry_applies * entry_old_crop, over=crop)"}
  replaced_share:
    doc: Share of a crop that a scenario replaces
    unit: "1"
    expr: sum(scenarios_share, over=entry, where=entry_applies * entry_old_crop)
  crop_change:
    doc: ET saved by all of a scenario's changes of crop
    unit: hm3
    expr: sum(entry_crop_saving, over=entry, where=entry_replaces)
    require:
      - that: replaced_share <= 1.000001
        otherwise: Combined scenarios replace {replaced_share:.0%} of a crop. Lower their shares, so that they add up to 1 at most.
    expect:
      - {that: not is_missing(crop_change) or is_missing(season_inputs), otherwise: crop_change_unknown}

  # Consumption
  consumed_before: {doc: Irrigation consumed in the plains that a scenario acts on, unit: hm3, expr: "where(scenario_reaches, season_consumed, 0)"}
  saved_by_crops: {doc: Consumption saved by a change of crop, unit: hm3, expr: "min(crop_change, consumed_before)"}
  saved_by_fallow: {doc: Consumption saved by fallow, unit: hm3, expr: scenario_fallow * (consumed_before - saved_by_crops)}
  saved_by_deficit:
    {doc: Consumption saved by deficit irrigation, unit: hm3, expr: scenario_deficit * (consumed_before - saved_by_crops - saved_by_fallow)}
  saved_by_allowance:
    doc: What is still consumed beyond the allowance, which stays that of today's crops
    unit: hm3
    expr: >
      where(scenario_holds, max(consumed_before - saved_by_crops - saved_by_fallow - saved_by_deficit - max(season_allowed, 0), 0),
      only(0, not is_missing(consumed_before)))
  consumption_saved: {doc: Consumption saved, unit: hm3, expr: saved_by_crops + saved_by_fallow + saved_by_deficit + saved_by_allowance}

  # The harvest
  crop_yield: {unit: t/ha, op: classes.legend, dim: crop, codes: "${savings.yields}"}
  entry_gain: {unit: kha, expr: "sum(moved_area * entry_new_crop, over=entry, where=entry_replaces)"}
  scenario_crop_area: {doc: The crops after their change, unit: kha, expr: "scenario_reaches * (season_crop_area * (1 - replaced_share) + entry_gain)"}
  lost_et_share:
    doc: The share of the ET of the land still cropped that the deficit and the allowance take
    unit: "1"
    expr: first_valid((saved_by_deficit + saved_by_allowance) / ((season_eta_total - saved_by_crops) * (1 - scenario_fallow)), only(0, consumption_saved == 0))
  season_eta_total: {unit: hm3, op: time.aggregate, values: plain_eta, to: jalali_year, of: listed}
  harvest_before: {doc: The harvest of the plains that a scenario acts on, unit: Gg, expr: scenario_reaches * season_crop_area * crop_yield}
  harvest_lost:
    doc: What a scenario takes of it. A crop that gains land has a negative loss
    unit: Gg
    expr: harvest_before - scenario_crop_area * crop_yield * (1 - scenario_fallow) * max(1 - savings.yield_response * lost_et_share, 0)

  # Withdrawal, and what the basin and its lake gain
  withdrawal_saved:
    doc: Withdrawal saved
    unit: hm3
    expr: consumed_before / irrigation.efficiency - (consumed_before - consumption_saved) / scenario_efficiency
  basin_gain:
    doc: Consumption saved, and those of the losses saved that would not have returned
    unit: hm3
    expr: consumption_saved + (1 - irrigation.return_fraction) * (withdrawal_saved - consumption_saved)
  to_lake: {doc: The part of it that reaches the lake, unit: hm3, expr: savings.delivered * basin_gain}
  least_delivered: {unit: "1", expr: "min(savings.delivered, savings.delivered_low, savings.delivered_high)"}
  most_delivered: {unit: "1", expr: "max(savings.delivered, savings.delivered_low, savings.delivered_high)"}

  # All the plains, in the mean of the years that have them all
  total_consumption_saved: {unit: hm3, expr: "sum(consumption_saved, over=plain)"}
  total_withdrawal_saved: {unit: hm3, expr: "sum(withdrawal_saved, over=plain)"}
  total_basin_gain: {unit: hm3, expr: "sum(basin_gain, over=plain)"}
  yearly_consumption_saved:
    doc: Consumption saved in the mean year
    unit: hm3
    expr: mean(total_consumption_saved, over=jalali_year, coverage=0)
  yearly_withdrawal_saved:
    doc: Withdrawal saved in the mean year
    unit: hm3
    expr: mean(total_withdrawal_saved, over=jalali_year, coverage=0)
  yearly_basin_gain:
    doc: What the basin gains in the mean year
    unit: hm3
    expr: mean(total_basin_gain, over=jalali_year, coverage=0)
  yearly_to_lake: {doc: What reaches the lake in the mean year, unit: hm3, expr: savings.delivered * yearly_basin_gain}

  # Which rows there are
  is_scenario_known:
    doc: Whether a scenario has a result in a plain and season
    unit: "1"
    expr: first_valid(where(scenario_reaches, not is_missing(season_inputs + crop_inputs), 1), 0)
  entry_crop_inputs: {unit: hm3, expr: "where(old_crop_area == 0, 0, old_crop_area * (old_crop_et + new_crop_et) / 100)"}
  crop_inputs:
    doc: A sum of what a change of crop reads, missing if a part is
    unit: hm3
    expr: sum(entry_crop_inputs, over=entry, where=entry_replaces)
  is_scenario_year: {unit: "1", expr: "min(is_scenario_known, over=plain)"}
  scenario_years:
    doc: Years in which a scenario has a result for every plain
    unit: "1"
    expr: sum(is_scenario_year, over=jalali_year)
  scenario_seasons:
    doc: Plains and years in which it has one
    unit: "1"
    expr: sum(is_scenario_known, over=[plain, jalali_year])
