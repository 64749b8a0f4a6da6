# Each field's ET by month and for the season. The season is the period, and may start and end on any day.
include: [area, formulas/accounts/error_band]

parameters:
  gaps.most_carried:
    doc: >
      Months that are still missing take the ET fraction of the pixel's nearest month, if together they hold no more
      than this share of the season's reference ET. The band widens with them. 0 carries none
    label: {en: Largest share carried from other months, fa: بیشترین سهم برآوردشده از ماه‌های دیگر}
    default: 1
    valid: [0, 1]
    unit: "1"

nodes:
  etr_monthly:
    doc: Tall reference ET of each month's days in the period
    unit: mm
    op: time.aggregate
    values: study_etr
    to: ${period.months}
    of: listed
    early: true
    expect:
      - {that: not is_missing(etr_monthly + overpass_count), otherwise: field_month_without_weather}
  et_between_overpasses:
    unit: mm
    op: overpasses.total
    values: et_fraction
    dates: runs.date
    times: study_etr
    over: study_months
    between: ${time.method}
    longest_gap: ${time.longest_gap}
    of: listed
    highest: ${time.highest_carried}
    ref: allen_2007
  fitted_fraction:
    doc: Gaps are filled in the ET fraction, which does not depend on how many days of a month the period has
    unit: "1"
    op: gaps.in_time
    values: et_from_images / max(etr_monthly, 1e-6)
    longest_gap: ${gaps.longest_months}
    smooth: ${gaps.smooth}
  unfilled_etr: {unit: mm, expr: "sum(is_missing(fitted_fraction) * etr_monthly, over=${period.months})"}
  nearest_fraction: {unit: "1", op: gaps.nearest, values: fitted_fraction, reach: 12}
  et_fitted:
    doc: Step 2, filled in time
    unit: mm
    expr: >
      etr_monthly * min(where(is_missing(et_from_images), time.highest_carried, time.highest_fraction),
      first_valid(fitted_fraction, only(nearest_fraction, unfilled_etr <= gaps.most_carried * season_etr * 1.0001)))
  et_in_space:
    doc: Step 3, filled in space only if gaps.reach asks for it
    unit: mm
    switch: gaps.reach
    cases:
      0: in_time.et
      given: {op: gaps.in_space, values: in_time.et, surface: et_surface}
  et_season: {doc: Actual evapotranspiration of the season, unit: mm, expr: "sum(et_monthly, over=${period.months})"}
  clear_views: {doc: Overpasses that give the pixel an ET, unit: "1", expr: "count(kept_et, over=overpass)"}

  field_means:
    doc: Each pixel counts by the share of it that the field covers
    op: zonal.summary
    zones: fields
    exact: true
    outside: ignore
    values:
      month: et_monthly
      whole: only(et_monthly, not is_missing(et_season))
      season: et_season
      observed: only(1, et_source == 1)
      seen: only(1, clear_views > 0)
      without_temperature: broadcast(count(seen_red, over=overpass) > 0 and count(seen_temperature, over=overpass) == 0, clear_views)
  field_area: {doc: Area of each field, unit: ha, expr: field_means.area / 1e4}
  has_season: {doc: Whether enough of the field has ET in every month, unit: "1", expr: field_means.season.valid_share >= coverage.minimum}
  field_month_et:
    doc: Actual ET of each field and month. Where there is a season, its pixels serve every month, so that the months add up
    unit: mm
    expr: >
      where(has_season, field_means.whole.mean,
      only(field_means.month.mean, field_means.month.valid_share >= coverage.minimum))
  field_months_et: {unit: mm, expr: "sum(field_month_et, over=${period.months})"}
  field_et: {doc: Actual ET of each field in the season, unit: mm, expr: "only(field_months_et, has_season)"}
  field_et_volume: {doc: The same as a volume, unit: m3, expr: 10 * field_et * field_area}

  # The band. It widens with the days that lie far from a clear view of the field
  field_views: {op: zonal.summary, zones: fields, exact: true, outside: ignore, values: {et: kept_et, ndvi: "only(runs.ndvi, is_kept)"}}
  field_month_unseen:
    doc: Tall reference ET of the days that no image speaks for
    unit: mm
    op: overpasses.unseen
    values: only(1, field_views.et.valid_share >= 0.5)
    dates: runs.date
    times: study_etr
    to: ${period.months}
    between: [16, 64]
    beyond: [0, 16]
  month_unseen_et: {unit: mm, expr: "field_month_et * field_month_unseen / max(etr_monthly, 1e-6)"}
  field_unseen_et: {doc: The ET that was given to those days, unit: mm, expr: "sum(month_unseen_et, over=${period.months})"}
  field_unseen_etr: {unit: mm, expr: "sum(field_month_unseen, over=${period.months})"}
  field_et_drop: {doc: How far the ET may lie below the estimate, unit: mm, expr: "et_drop(field_et, season_days, field_unseen_et)"}
  field_et_rise: {doc: And how far above, unit: mm, expr: "et_rise(field_et, season_days, field_unseen_et, field_unseen_etr)"}
  field_et_low: {doc: Low end of the ET's 90% band, unit: mm, expr: field_et - field_et_drop}
  field_et_high: {doc: High end of its 90% band, unit: mm, expr: field_et + field_et_rise}

  # Evidence
  field_month_observed: {doc: Share of the field that a clear image saw in the month, unit: "1", expr: field_means.observed.valid_share}
  season_days: {unit: d, expr: "sum(study_months, over=${period.months})", expect: [{that: season_days <= 400, otherwise: several_years}]}
  field_observed_days: {unit: d, expr: "sum(field_month_observed * study_months, over=${period.months})"}
  field_observed: {doc: "The same for the season, in which a month counts by its days", unit: "1", expr: field_observed_days / season_days}
  season_etr: {doc: Tall reference ET of the season, unit: mm, expr: "sum(etr_monthly, over=${period.months})"}
  field_gap:
    doc: Why a field has no ET for the season, as a number that the table puts in words
    unit: "1"
    expr: >
      where(not is_missing(field_et), 0, where(not imaged.is_imaged, 1,
      where(first_valid(field_means.without_temperature.mean, 0) > 1 - coverage.minimum, 6, where(field_means.seen.valid_share == 0, 2,
      where(field_means.seen.valid_share < coverage.minimum, 3, where(is_missing(season_etr), 4, 5))))))

  # All the fields that have a season, together
  field_count: {unit: "1", expr: "sum(field_area > 0, over=field)"}
  counted_fields: {unit: "1", expr: "sum(not is_missing(field_et), over=field)"}
  blank_fields:
    unit: "1"
    expr: field_count - counted_fields
    expect:
      - {that: blank_fields == 0, otherwise: blank_fields}
  counted_area: {unit: ha, expr: "where(is_missing(field_et), 0, field_area)"}
  total_area: {unit: ha, expr: "sum(counted_area, over=field)"}
  total_volume: {unit: m3, expr: "sum(first_valid(field_et_volume, 0), over=field)"}
  total_et: {doc: Mean ET of the fields that have one, unit: mm, expr: total_volume / total_area / 10}
  total_et_low: {unit: mm, expr: "sum(first_valid(field_et_low * field_area, 0), over=field) / total_area"}
  total_et_high: {unit: mm, expr: "sum(first_valid(field_et_high * field_area, 0), over=field) / total_area"}
  total_observed_area: {unit: ha, expr: "sum(field_observed * counted_area, over=field)"}
  total_observed: {unit: "1", expr: total_observed_area / total_area}
