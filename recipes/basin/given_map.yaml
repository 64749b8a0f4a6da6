# The user's crop maps set the model's factor: that for crops on their share of a pixel, and else that for other land.
include: [formulas/land/cover]

nodes:
  ever_cropped: {unit: "1", expr: "max(cropped_share, over=jalali_year, coverage=0)"}
  crop_map_factor: {unit: "1", expr: "first_valid(ever_cropped * factor_of(1) + (1 - ever_cropped) * factor_of(3), 1)", store: true}
  et_monthly:
    doc: Actual evapotranspiration of each month
    unit: mm
    standard_name: lwe_thickness_of_water_evaporation_amount
    switch: cover
    cases:
      given: filled.et
      unset:
        switch: cover_factor.crop
        cases: {unset: filled.et, given: {switch: crops.path, cases: {unset: filled.et, given: filled.et * crop_map_factor}}}
