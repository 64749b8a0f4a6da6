# The 90% band of an ET, from a model's errors at flux towers. docs/consensus.md says how it was measured.
#
#   half-width = width · √(ET a day) · days
#
# The width does not fall with the number of pixels or days, as a place's errors do not average away: a season has its own.
# A model sets `band.day`, `band.month` and `band.season`. With a model that does not, every bound is missing: give an
# output `when: band.day`, or `band.month` or `band.season`, to leave it out then.
parameters:
  band.day:
    doc: Half-width of the 90% band of a day whose ET is 1 mm. The model sets it
    label: {en: Error band of a day, fa: دامنه خطای روزانه}
    valid: [0, 10]
  band.month:
    doc: Half-width of the 90% band of a month on cropland, in mm a day at an ET of 1 mm a day. The model sets it
    label: {en: Error band of a month, fa: دامنه خطای ماهانه}
    valid: [0, 10]
  band.season:
    doc: The same for a season or a year. The model sets it
    label: {en: Error band of a season, fa: دامنه خطای فصلی}
    valid: [0, 10]
  band.land:
    doc: The same for a season on land of any cover. It also stands in for band.season. For a model that sets none, it is assumed
    label: {en: Error band of any land, fa: دامنه خطای همه اراضی}
    default: 1.5
    valid: [0, 10]
  band.basin:
    doc: Half-width of the 90% band of a whole basin's ET, as a share of it, from the model's bias on each cover. For a model that sets none, it is assumed
    label: {en: Error band of a basin, fa: دامنه خطای حوضه}
    default: 0.5
    valid: [0, 2]
  rain.error:
    doc: Half-width of the 90% band of a season's rain, as a share of it. It is an assumption
    label: {en: Error of the rain (assumed), fa: خطای بارش (فرض)}
    default: 0.2
    valid: [0, 1]
    unit: "1"

labels:
  et_low: {en: "ET, low end of the 90% band", fa: "تبخیر-تعرق، کران پایین بازه ۹۰ درصد"}
  et_high: {en: "ET, high end of the 90% band", fa: "تبخیر-تعرق، کران بالای بازه ۹۰ درصد"}

functions:
  band_margin:
    doc: Half-width of the band of a total of et mm over so many days. It narrows no further under 0.25 mm a day
    args: [width, et, days]
    unit: mm
    expr: width * days * sqrt(max(et / days, 0.25))
  day_et_low: {doc: Low end of the 90% band of a day's ET, args: [et], unit: mm, expr: "max(et - band_margin(band.day, et, 1), 0)"}
  day_et_high: {doc: High end of the 90% band of a day's ET, args: [et], unit: mm, expr: "et + band_margin(band.day, et, 1)"}
  month_et_low:
    doc: Low end of the 90% band of a month's ET, as a mean depth over a zone
    args: [et, days]
    unit: mm
    expr: max(et - band_margin(band.month, et, days), 0)
  month_et_high:
    doc: High end of the 90% band of a month's ET, as a mean depth over a zone
    args: [et, days]
    unit: mm
    expr: et + band_margin(band.month, et, days)
  season_width:
    doc: The width for a total over so many days. It runs from the month's at 31 days to the season's at 150
    args: [days]
    expr: band.month + (band.season - band.month) * clip((days - 31) / (150 - 31), 0, 1)
  season_et_low:
    doc: Low end of the 90% band of the ET of several months, as a mean depth over a zone
    args: [et, days]
    unit: mm
    expr: max(et - band_margin(season_width(days), et, days), 0)
  season_et_high:
    doc: High end of the 90% band of the ET of several months, as a mean depth over a zone
    args: [et, days]
    unit: mm
    expr: et + band_margin(season_width(days), et, days)
  season_margin:
    doc: Half-width of the band of a crop's season that images saw throughout, by any model
    args: [et, days]
    unit: mm
    expr: band_margin(first_valid(season_width(days), band.land), et, days)
  et_drop:
    doc: How far a season's ET may lie below the estimate. On the days that no image saw, the crop may have been cut
    args: [et, days, unseen_et]
    unit: mm
    expr: min(sqrt(season_margin(et, days)**2 + (0.8 * unseen_et)**2), et)
  et_rise:
    doc: How far it may lie above. On those days, a crop may have come to 80% of the tall reference ET
    args: [et, days, unseen_et, unseen_etr]
    unit: mm
    expr: sqrt(season_margin(et, days)**2 + max(0.8 * unseen_etr - unseen_et, 0.25 * unseen_etr)**2)
