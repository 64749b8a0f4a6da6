# Maps of the land, and the areas of its classes. A study supplies land_outline and land_parts, which may be missing.
include: [land_words, report/sentinel2, formulas/land/sightings, formulas/land/checked_areas]

parameters:
  checked.path:
    doc: The file check_sample of an earlier run, with the true class of each point in its column `checked`
    label: {en: Checked sample, fa: نمونه بازبینی‌شده}
    type: path
    table: true
  checked.per_class:
    doc: Points of each class in the sample to check
    label: {en: Points to check in each class, fa: شمار نقاط بازبینی در هر رده}
    type: integer
    default: 50
    valid: [2, 5000]

nodes:
  land_zones: {op: zonal.together, zones: {whole_area: land_outline, parts: land_parts}}
  land_map: {doc: The class of each pixel and year, unit: "1", expr: land_class, store: true}
  class_land: {op: zonal.summary, values: greenness.dates, zones: land_zones, weight: land_map == land_legend, outside: ignore}
  class_area: {doc: Mapped area of each class, unit: ha, expr: class_land.area / 1e4}
  whole_class_area: {unit: ha, op: labels.select, values: class_area, dim: zone, label: whole_area}
  crop_season_land: {op: zonal.summary, values: greenness.dates, zones: land_zones, weight: "first_valid(greenness.is_cropland, 0) * (greenness.season == season_legend)", outside: ignore}
  uncertain_area: {unit: ha, op: labels.select, values: whole_class_area, dim: class, label: uncertain}

  # The sample to check, of the last year's map
  checked_years: {unit: "1", expr: land_map}
  checked_legend: land_legend
  checked_map: {unit: "1", op: labels.end, values: checked_years, dim: study_year}
  outline_share: {unit: "1", op: zonal.mask, zones: land_outline, grid: land_grid}
  check_points: {op: classes.sample, values: "only(checked_map, outline_share >= 0.5)", count: "${checked.per_class}", dim: point}
  check_names: {op: classes.names, codes: check_points.code, legend: checked_legend}
  check_blanks: {op: classes.names, codes: missing * check_points.code, legend: checked_legend}
  strata: {op: zonal.summary, values: checked_map, zones: land_outline, weight: checked_map == checked_legend, outside: ignore}
  mapped_area: {unit: ha, op: labels.rename, values: strata.area / 1e4, dim: class, to: mapped}
  has_checked_sample: {unit: "1", switch: checked.path, cases: {given: 1, unset: 0}}
  checked_points:
    source: samples.read
    path: ${checked.path}
    headers: {checked: [checked, بازبینی], mapped: [mapped]}
    option: checked.
    form: ${checked.form}
  codes_at_points: {unit: "1", op: interpolate.at_points, values: checked_map, points: checked_points}
  names_at_points: {op: classes.names, codes: codes_at_points, legend: checked_legend, blank: outside the map}
  drawn_counts:
    <<: &counts
      op: classes.counts
      legend: checked_legend
      also: {irrigated: [آبی], rainfed: [دیم], cropland: [کشاورزی], water_body: [water, open water, آب], other_land: [other, سایر], wet_uncropped: [wetland, تالاب]}
    mapped: checked_points.mapped
    found: names_at_points
  same_map_share: {unit: "1", expr: "sum(drawn_counts * is_own_class, over=[mapped, class]) / sum(drawn_counts, over=[mapped, class])"}
  checked_counts:
    <<: *counts
    mapped: names_at_points
    found: checked_points.checked
    require:
      - {that: same_map_share >= 0.95, otherwise: sample_of_another_map}

maps:
  land_class: {value: land_map, classes: land_legend}
  season: {value: greenness.season, classes: season_legend, doc: "0 none, 1 winter, 2 summer, 3 double, 4 permanent, 5 uncertain"}
  is_cropland: {value: greenness.is_cropland, optional: true, classes: {1: cropland, 0: other_land}, doc: "1 cropland, 0 other land"}

tables:
  land_areas:
    title: {en: Mapped area of each class, fa: مساحت هر رده در نقشه}
    about:
      en: This is how much land the map puts in each class.
      fa: جدول زیر نشان می‌دهد که نقشه چه مساحتی را در هر رده جای داده است.
    rows: [zone, study_year, class]
    headers: {study_year: year}
    missing: true
    decimals: 0
    columns:
      area_ha: {value: class_area, label: area, total: sum}
    notes: &unchecked
      - en: These areas are as mapped, and unchecked. A map that is 85% right can be off by a quarter or more in area.
        fa: این مساحت‌ها از نقشه به دست آمده و بازبینی نشده‌اند. نقشه‌ای با ۸۵ درصد درستی ممکن است در مساحت یک‌چهارم یا بیشتر خطا داشته باشد.
  season_areas:
    title: {en: Mapped cropland by season, fa: مساحت اراضی کشاورزی به تفکیک فصل کشت}
    about:
      en: The cropland is parted by the time of year at which it is green.
      fa: اراضی کشاورزی بر پایه زمان سبز بودن در سال تفکیک شده است.
    rows: [zone, study_year, season]
    headers: {study_year: year}
    missing: true
    columns:
      area_ha: {value: crop_season_land.area / 1e4, unit: ha, label: area, decimals: 0, total: sum}
    notes: *unchecked
  checked_areas:
    title: {en: Areas of the last year as corrected by the checked sample, fa: مساحت‌های سال پایانی پس از اصلاح با نمونه بازبینی‌شده}
    about:
      en: The checked points show where the map errs, and correct its areas. Quote the corrected area with its margin.
      fa: نقاط بازبینی‌شده خطای نقشه را نشان می‌دهند و مساحت‌ها را اصلاح می‌کنند. مساحت اصلاح‌شده را همراه با خطای آن نقل کنید.
    when: checked.path
    rows: [class]
    missing: true
    decimals: 0
    columns:
      mapped_ha: {value: strata.area / 1e4, unit: ha, label: {en: As mapped, fa: در نقشه}, total: sum}
      area_ha: {value: corrected_area, label: {en: Corrected, fa: اصلاح‌شده}, total: sum}
      margin_ha: {value: corrected_margin, label: {en: ± at 95%, fa: ± با اطمینان ۹۵ درصد}}
      users_accuracy: {value: rightly_mapped / (strata.area / 1e4), unit: "1", label: {en: User's accuracy, fa: دقت کاربر}, decimals: 2}
      producers_accuracy: {value: rightly_mapped / corrected_area, unit: "1", label: {en: Producer's accuracy, fa: دقت تولیدکننده}, decimals: 2}
  check_sample:
    title: {en: Random points to check, fa: نقاط تصادفی برای بازبینی}
    quality: true
    optional: true
    rows: [point]
    polygons: check_points.features
    kml: true
    missing: true
    columns:
      longitude: {value: check_points.longitude, decimals: 6}
      latitude: {value: check_points.latitude, decimals: 6}
      mapped: check_names
      checked: {value: check_blanks, label: {en: True class, fa: رده واقعی}}

sheets:
  land_areas: {name: {en: Areas, fa: مساحت رده‌ها}, split: [study_year], across: class, totals: [class], title: {en: "Mapped area of each class in {study_year}, ha", fa: "مساحت هر رده در نقشه سال {study_year}، هکتار"}}
  season_areas: {name: {en: Seasons, fa: فصل کشت}, split: [study_year], across: season, totals: [season], title: {en: "Mapped cropland by season in {study_year}, ha", fa: "اراضی کشاورزی به تفکیک فصل کشت در سال {study_year}، هکتار"}}
  checked_areas: {name: {en: Corrected areas, fa: مساحت اصلاح‌شده}}
  check_sample: {name: {en: Points to check, fa: نقاط بازبینی}}

chapters:
  first_land_map: {section: summary, order: 30, show: [figures.land_class]}
  points_to_check: {section: workbook, show: [sheets.check_sample]}

findings:
  uncertain_land:
    part: certainty
    order: 53
    values: {share: "uncertain_area / sum(whole_class_area, over=class)"}
    if: uncertain_area > 0.005 * sum(whole_class_area, over=class)
    en: "In {study_year}, the class of {uncertain_area:,.0f} ha, or {share:.0%} of the area, is uncertain."
    fa: "در سال {study_year} رده {uncertain_area:,.0f} هکتار، یعنی {share:.0%} محدوده، نامطمئن است."
  unchecked_areas:
    part: certainty
    order: 52
    if: not has_checked_sample
    en: The areas are as mapped, and unchecked. They can be off by a quarter or more.
    fa: مساحت‌ها از نقشه به دست آمده و بازبینی نشده‌اند. خطای آن‌ها می‌تواند یک‌چهارم یا بیشتر باشد.
  check_the_sample:
    part: action
    order: 60
    if: not has_checked_sample
    en: Check the random points of the KML file, on the ground or in sharper images. A run with them corrects the areas.
    fa: نقاط تصادفی پرونده KML را در زمین یا با تصاویر دقیق‌تر بازبینی کنید. اجرای دوباره با آن‌ها مساحت‌ها را اصلاح می‌کند.
  checked_areas:
    part: certainty
    order: 52
    when: checked.path
    en: "By the checked sample, {map_accuracy:.0%} ± {map_accuracy_margin:.0%} of the last year's map is right."
    fa: "بر پایه نمونه بازبینی‌شده، {map_accuracy:.0%} ± {map_accuracy_margin:.0%} نقشه سال پایانی درست است."
    headlines: {map_accuracy: map_accuracy, corrected_ha: corrected_area}

figures:
  land_class: &map {kind: map, title: map.land_class, value: land_map == land_legend, classes: class, zones: land_parts, outline: land_outline}
  season: {<<: *map, title: map.season, value: greenness.season == season_legend, classes: season}
