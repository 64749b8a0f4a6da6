# Cropland and its season, from the NDVI through each year. docs/land.md gives the reasons and the errors.
# A study supplies seen_ndvi, for pixels or for fields, and the seen_date of each of its values.
#
#   (1) cropland:   highest NDVI − lowest NDVI > 0.45
#   (2) a winter crop peaks in spring, and a summer crop in late summer
#   (3) land that does both is double-cropped if it browns between them, and else permanent
include: [formulas/accounts/period]

parameters:
  land.crop_range:
    doc: The NDVI of cropland ranges over more than this in a year
    label: {en: NDVI range of cropland, fa: دامنه NDVI اراضی کشاورزی}
    default: 0.45
    valid: [0, 1]
    unit: "1"
  land.fewest_dates:
    doc: A year with fewer clear dates is uncertain
    label: {en: Fewest clear dates in a year, fa: کمترین شمار تصویر بدون ابر در سال}
    type: integer
    default: 4
    valid: [2, 100]

nodes:
  land_years: {doc: The twelve months of each year, op: years.spans, start: "${period.start}", end: "${period.end}", whole: true}
  clear_dates: &yearly {doc: Clear dates of the year, unit: "1", op: years.reduce, values: seen_ndvi, dates: seen_date, years: land_years, how: count, coverage: 0}
  highest_ndvi: {<<: *yearly, doc: Its highest NDVI, how: max}
  lowest_ndvi: {<<: *yearly, doc: Its lowest NDVI, how: min}
  ndvi_course: {doc: The NDVI every 16 days, op: years.profile, values: seen_ndvi, dates: seen_date, years: land_years}

  is_southern: {doc: Whether the seasons are those of the southern hemisphere, unit: "1", expr: 0}
  course_day: {unit: "1", op: series.positions, of: ndvi_course.value, dim: day_of_year}
  season_day: {doc: "The day of the year, as it would be in the north", unit: "1", expr: (course_day + 184 * is_southern) % 368}
  is_spring: {doc: 18 February to 25 May, unit: "1", expr: 41 < season_day <= 153}
  is_midsummer: {doc: 10 June to 28 July, unit: "1", expr: 153 < season_day <= 217}
  is_late_summer: {doc: 13 August to 16 October, unit: "1", expr: 217 < season_day <= 297}
  spring_course: {unit: "1", op: labels.where, values: ndvi_course.value, condition: is_spring}
  midsummer_course: {unit: "1", op: labels.where, values: ndvi_course.value, condition: is_midsummer}
  summer_course: {unit: "1", op: labels.where, values: ndvi_course.value, condition: is_late_summer}
  spring_peak: {unit: "1", expr: "max(spring_course, over=day_of_year)"}
  midsummer_trough: {unit: "1", expr: "min(midsummer_course, over=day_of_year)"}
  summer_peak: {unit: "1", expr: "max(summer_course, over=day_of_year)"}

  # Evidence. To say that nothing grew takes more than to name a crop
  spring_distances: {unit: d, op: labels.where, values: ndvi_course.distance, condition: is_spring}
  summer_distances: {unit: d, op: labels.where, values: ndvi_course.distance, condition: is_late_summer}
  season_distance:
    doc: How far the nearest clear date lies from spring or from late summer, whichever is further
    unit: d
    expr: max(min(spring_distances, over=day_of_year), min(summer_distances, over=day_of_year))
  has_dates: {unit: "1", expr: clear_dates >= land.fewest_dates}
  is_seen: {unit: "1", expr: "first_valid(has_dates and season_distance <= 32, 0)"}
  is_well_seen: {unit: "1", expr: "first_valid(has_dates and season_distance <= 16, 0)"}
  land_course: {doc: "The course, where the year was seen", unit: "1", expr: "only(ndvi_course.value, is_seen)"}

  has_crop_cycle: {doc: (1), unit: "1", expr: "highest_ndvi - max(lowest_ndvi, 0) > land.crop_range"}
  has_winter_crop: {doc: (2), unit: "1", expr: spring_peak > 0.25}
  has_summer_crop: {doc: (2), unit: "1", expr: summer_peak > 0.35}
  browns_between: {doc: (3), unit: "1", expr: "midsummer_trough <= min(0.4, min(spring_peak, summer_peak) - 0.1)"}
  is_early_summer_crop: {doc: A summer crop that was up by late May, unit: "1", expr: summer_peak - spring_peak > 0.2}
  season_code:
    doc: "0 none, 1 winter, 2 summer, 3 double, 4 permanent, 5 uncertain"
    unit: "1"
    expr: >
      where(not is_seen, 5,
      where(has_winter_crop and has_summer_crop, where(browns_between, 3, where(is_early_summer_crop, 2, 4)),
      where(has_winter_crop, 1, where(has_summer_crop, 2, where(is_well_seen, 0, 5)))))
  is_land_mapped: {doc: "1 where land is classed, and missing elsewhere", unit: "1", expr: 1}
  greenness:
    op: labels.bundle
    values:
      season: is_land_mapped * season_code
      is_cropland: is_land_mapped * only(has_crop_cycle, has_dates and (has_crop_cycle or is_well_seen))
      is_water: is_land_mapped * first_valid(has_dates and mean(ndvi_course.value <= 0, over=day_of_year) > 0.5, 0)
      dates: is_land_mapped * clear_dates
    store: true

  season_legend: {op: classes.legend, dim: season, codes: {none: 0, winter: 1, summer: 2, double: 3, permanent: 4, uncertain: 5}}
  land_legend: {op: classes.legend, codes: {cropland: 7, uncertain: 3, water_body: 5, other_land: 6}}
  land_class:
    doc: "7 cropland, 3 uncertain, 5 open water, 6 other land"
    unit: "1"
    expr: where(greenness.is_water, 5, first_valid(where(greenness.is_cropland, 7, 6), 3))
