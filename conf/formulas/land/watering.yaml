# Irrigated, rainfed or uncertain. Greenness cannot tell, so the class rests on the band of each year's irrigation.
# A study supplies et_monthly and et_source, and what rain_store needs.
include: [greenness, formulas/accounts/rain_store]

parameters:
  land.rainfed_below:
    doc: Cropland is rainfed if the estimate of its irrigation is under this, and its band does not show any
    label: {en: Most irrigation found on rainfed land, fa: بیشترین آبیاری برآوردی در اراضی دیم}
    default: 100
    valid: [0, 1000]
    unit: mm

nodes:
  year_et: &year {doc: Actual ET of each year, unit: mm, op: years.reduce, values: split_et, years: study_years}
  year_irrigation: {<<: *year, doc: The part of it that rain does not supply, values: irrigation_et}
  year_open_water: {<<: *year, doc: The part that open water evaporated, values: open_water_et}
  year_filled_et: {<<: *year, doc: The part in months that no image saw, values: split_et * (et_source != 1)}
  year_rain: {<<: *year, doc: Rain of each year, values: split_rain}
  year_store_error: {unit: mm, expr: "store_error(store_start, is_start_known, year_rain, store_capacity)"}
  year_other_errors: {doc: Those of the rain and the store, unit: mm, expr: "sqrt((rain.error * year_rain)**2 + year_store_error**2)"}
  pixel_year:
    doc: With the half-widths of the irrigation's band, on crops and on any land
    op: labels.bundle
    values:
      et: year_et
      irrigation: max(year_irrigation, 0)
      rain_et: year_et - max(year_irrigation, 0) - year_open_water
      crop_margin: sqrt(et_drop(year_et, study_years.days, year_filled_et)**2 + year_other_errors**2)
      land_margin: sqrt(band_margin(band.land, year_et, study_years.days)**2 + (0.8 * year_filled_et)**2 + year_other_errors**2)
    store: true

  land_legend:
    op: classes.legend
    codes: {irrigated: 1, rainfed: 2, uncertain: 3, wet_uncropped: 4, water_body: 5, other_land: 6}
  land_class:
    doc: "1 irrigated, 2 rainfed, 3 uncertain, 4 no crop cycle but more ET than rain, 5 open water, 6 other land"
    unit: "1"
    expr: >
      watering(greenness.is_water, greenness.is_cropland, pixel_year.irrigation,
      pixel_year.irrigation - pixel_year.crop_margin, pixel_year.irrigation - pixel_year.land_margin)

  first_land_class: {unit: "1", op: labels.end, values: land_class, dim: study_year, first: true}
  last_land_class: {unit: "1", op: labels.end, values: land_class, dim: study_year}
  first_irrigation: {unit: mm, op: labels.end, values: pixel_year.irrigation, dim: study_year, first: true}
  last_irrigation: {unit: mm, op: labels.end, values: pixel_year.irrigation, dim: study_year}
  land_change:
    doc: From the first year to the last, 1 newly irrigated and 2 no longer irrigated, where both years settle it
    unit: "1"
    expr: >
      where(last_land_class == 1 and is_dry(first_land_class, first_irrigation), 1,
      2 * (first_land_class == 1 and is_dry(last_land_class, last_irrigation)))
  change_legend: {op: classes.legend, dim: change, codes: {newly_irrigated: 1, no_longer_irrigated: 2}}

functions:
  watering:
    doc: The code of land_class, from the irrigation and the low end of its band on crops and on any land
    args: [is_water, is_cropland, irrigation, crop_low, land_low]
    unit: "1"
    expr: >
      where(is_water, 5, first_valid(
      where(is_cropland, where(crop_low > 0, 1, where(irrigation < land.rainfed_below, 2, 3)), where(land_low > 0, 4, 6)), 3))
  is_dry:
    doc: Whether a year settles that land was not irrigated
    args: [code, irrigation]
    unit: "1"
    expr: first_valid((code == 2 or code == 6) and irrigation < land.rainfed_below, 0)
