# Unless `cover` is given, each year's map of the land sets the model's factor on that year's months.
include: [cover, greenness, formulas/energy/imagery]

nodes:
  year_cover:
    doc: Land that is green all year with no crop cycle may be a forest or an orchard, so its cover is unknown
    unit: "1"
    expr: only(where(greenness.is_cropland, 1, 3), not greenness.is_water and (greenness.is_cropland or greenness.season != 4))
  month_cover_factor: {unit: "1", op: years.repeat, values: factor_of(year_cover), years: study_years, over: study_months}
  et_monthly:
    doc: Actual evapotranspiration of each month
    unit: mm
    standard_name: lwe_thickness_of_water_evaporation_amount
    switch: cover
    cases:
      given: filled.et
      unset: {switch: cover_factor.crop, cases: {unset: filled.et, given: "filled.et * first_valid(month_cover_factor, 1)"}}
