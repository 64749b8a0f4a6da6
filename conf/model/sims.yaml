# SIMS (Melton and others 2012): the short reference ET, times a crop coefficient that follows from the green cover.
#
#   (1) fc = 1.26 NDVI − 0.18                     within 0 to 1
#   (2) Kcb = 0.15 + 1.4047 fc − 0.4771 fc²       the paper's Figure 2b, for annual crops
#   (3) ET24 = Kcb ETo24
#
# It takes every plant to be well watered, and so sees no stress. Departures: the curve of annual crops serves for all
# land, where SIMS has others for vines and trees, and no evaporation from wet soil is added.
include: [anchorless/shared]

# Written by `make refit`
band: {day: 1.33, month: 1.24, season: 0.73, land: 0.97, basin: 0.42}

references:
  melton_2012: Melton and others (2012). Satellite irrigation management support with the Terrestrial Observation and Prediction System. IEEE Journal of Selected Topics in Applied Earth Observations and Remote Sensing 5(6). doi 10.1109/JSTARS.2012.2214474.

nodes:
  bare_soil_coefficient: {doc: Kcb of land with no green cover, unit: "1", expr: 0.15, ref: melton_2012}

  green_cover: {doc: "fc, the share of the ground under green leaves (1)", unit: "1", expr: "clip(1.26 * ndvi - 0.18, 0, 1)", ref: melton_2012}
  basal_crop_coefficient:
    doc: Kcb (2)
    unit: "1"
    expr: bare_soil_coefficient + 1.4047 * green_cover - 0.4771 * green_cover**2
    ref: melton_2012
  sims_et: {doc: SIMS's ET of the day (3), unit: mm, expr: "basal_crop_coefficient * max(day_eto, 0)", ref: melton_2012}

  land_et: {unit: mm, expr: sims_et}
