# The irrigation of each pixel, as the recipe `fields` computes it.
include: [fields/weather, area, fields/irrigation, report/land_water]

time.beyond: ${time.longest_gap}

nodes:
  field_years:
    op: zonal.summary
    zones: fields
    exact: true
    outside: ignore
    values:
      irrigation: pixel_year.irrigation
      crop_low: pixel_year.irrigation - pixel_year.crop_margin
      land_low: pixel_year.irrigation - pixel_year.land_margin
  is_field_watered: {unit: "1", expr: "only(1, field_years.irrigation.valid_share >= coverage.minimum)"}
  watered_field_code:
    unit: "1"
    expr: >
      watering(field_greenness.is_water, field_greenness.is_cropland, field_years.irrigation.mean * is_field_watered,
      field_years.crop_low.mean * is_field_watered, field_years.land_low.mean * is_field_watered)
