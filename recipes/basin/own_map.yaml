# A basin with no crop map maps its own land. Its accounts are those of the irrigated land, with each season as a crop.
include: [report/land_water]

# In a table of potential ET, a season takes the rows of a usual crop. Double crops get a long season, in their favour.
crops.names:
  winter: [wheat, گندم]
  summer: [other_irrigated, other, سایر, سایر محصولات, سایر محصولات کشاورزی آبی]
  double: [alfalfa, یونجه]
  permanent: [orchard, باغ, باغات]

nodes:
  overpass_ndvi: {unit: "1", op: pixels.compact, values: green_ndvi, step: 0.0078125}
  is_land_wanted: {unit: "1", expr: "broadcast(is_wanted, land_position.latitude)"}
  land_outline: study_area
  land_parts: plains
  is_rain_only:
    doc: Land outside the plains that shows no crop cycle in any year
    unit: "1"
    expr: plains_share == 0 and not first_valid(max(greenness.is_cropland, over=study_year, coverage=0), 0)

  season_crops: {op: classes.legend, dim: crop, codes: {winter: 1, summer: 2, double: 3, permanent: 4}}
  irrigated_season:
    doc: The season of irrigated land, and 0 on other land. A crop that is green in neither spring nor summer is a winter one
    unit: "1"
    expr: only((land_map == 1) * max(greenness.season, 1), greenness.season != 5 and not (first_valid(greenness.is_cropland, 1) and is_missing(pixel_year.irrigation)))
  irrigated_months: {unit: "1", op: years.repeat, values: irrigated_season, years: study_years, over: irrigation_months}
  irrigated_years: {unit: "1", op: time.aggregate, values: irrigated_months, to: jalali_year, how: max, of: listed, coverage: 0, store: true}
  has_accounts: {unit: "1", expr: "max(not is_missing(crop_area), over=[plain, jalali_year, crop])"}
  crop_map_coverage:
    unit: "1"
    expr: min(crop_cover.valid_share, over=crop)
    expect:
      - {that: crop_map_coverage >= coverage.minimum, otherwise: unmapped_plain}
  crop_maps: {op: labels.bundle, values: {share: irrigated_years == season_crops, crops: season_crops > 0}}

findings:
  own_map:
    part: caveat
    when: basin.irrigation
    en: >
      No crop map was given. The accounts are those of the land that the images show to be irrigated, and each season's
      need is that of a usual crop. Land whose class is uncertain is left out of them.
    fa: >
      نقشه کشت داده نشده است. حساب آبیاری برای اراضی‌ای است که تصاویر آبی بودن آن‌ها را نشان می‌دهد و نیاز آبی هر فصل کشت برابر یک
      محصول رایج فرض شده است. اراضی با رده نامطمئن در این حساب نیامده‌اند.
