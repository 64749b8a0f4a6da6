# Each date of a pixel against its own dates before and after, for the cloud and shadow that the quality bands miss.
# A study supplies seen_red, seen_infrared and seen_temperature on each look_date. docs/models.md gives the reasons.
#
# A harvest and a cut are bright but warm. An irrigation is cold but less dark than a shadow. A flooded paddy is as
# dark, but does not turn back into the bare land that it was.
parameters:
  imagery.screen:
    doc: Set aside a date that is cold and bright, or dark, against the pixel's own dates before and after
    label: {en: Screen dates against one another, fa: غربال تصاویر در مقایسه با تاریخ‌های مجاور}
    default: true

functions:
  greenness_of: {doc: NDVI, args: [red, infrared], unit: "1", expr: (infrared - red) / (infrared + red)}

nodes:
  red_beside: &beside {op: overpasses.beside, values: seen_red, dates: look_date, reach: 64}
  infrared_beside: {<<: *beside, values: seen_infrared}
  temperature_beside: {<<: *beside, values: seen_temperature}
  brightening: {doc: Over the brighter neighbour, unit: "1", expr: "seen_red - first_valid(max(red_beside.before, red_beside.after), red_beside.before, red_beside.after)"}
  cooling:
    doc: Under the cooler neighbour
    unit: K
    expr: first_valid(min(temperature_beside.before, temperature_beside.after), temperature_beside.before, temperature_beside.after) - seen_temperature
  has_both_sides: {unit: "1", expr: not is_missing(red_beside.before + red_beside.after)}
  is_missed_cloud:
    doc: With one neighbour only, the signs must be much stronger
    unit: "1"
    expr: where(has_both_sides, brightening > 0.04 and cooling > 8, brightening > 0.15 and cooling > 15)
  comes_back:
    unit: "1"
    expr: abs(greenness_of(red_beside.after, infrared_beside.after) - greenness_of(red_beside.before, infrared_beside.before)) < 0.15
  is_missed_shadow:
    unit: "1"
    expr: >
      seen_infrared < 0.45 * min(infrared_beside.before, infrared_beside.after)
      and seen_red < 0.7 * max(red_beside.before, red_beside.after)
      and (comes_back or greenness_of(seen_red, seen_infrared) > 0.4)
  is_set_aside:
    doc: 1 where a clear date is set aside, 0 where it is kept, and missing where there is none
    unit: "1"
    expr: only(first_valid(is_missed_cloud, 0) or first_valid(is_missed_shadow, 0), not is_missing(seen_red))
    store: true
  is_kept: {unit: "1", switch: imagery.screen, cases: {true: "first_valid(not is_set_aside, 1)", false: 1}}
