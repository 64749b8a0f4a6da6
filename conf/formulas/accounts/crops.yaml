# Cropped land by plain: its area, and its actual ET, rain and potential ET in each month of the irrigation season.
# A study supplies `grid`, `study_days`, `plains`, coverage.minimum, and et_jalali and rain_jalali in mm along
# `irrigation_months`. Crop coefficients also need eto_daily. A millimetre on a thousand ha is 0.01 hm3.
include: [known_gaps, crop_water]

node_units: {et_jalali: mm, rain_jalali: mm, eto_daily: mm}

parameters:
  crops.path:
    doc: Folder of the crop maps, each with its year in its name
    label: {en: Crop maps, fa: نقشه‌های کشت}
    type: path
    default: ${data_dir}/crops
  crops.codes:
    doc: The crop of each pixel value, or none. Without it, 0 is none and 1 to 5 are wheat, sugar beet, alfalfa, orchard and other crops
    label: {en: Crop codes, fa: کد محصولات}
    type: map
  crops.first_month:
    doc: First Jalali month of the irrigation season
    label: {en: First month of irrigation, fa: نخستین ماه آبیاری}
    type: integer
    default: 2
    valid: [1, 12]
  crops.last_month:
    doc: Last Jalali month of the irrigation season
    label: {en: Last month of irrigation, fa: آخرین ماه آبیاری}
    type: integer
    default: 6
    valid: [1, 12]
  crops.etp_path:
    doc: Table of potential ET by plain, crop and month or dekad, as NETWAT gives it. Without it, crop coefficients are used
    label: {en: Potential ET table, fa: جدول تبخیر-تعرق پتانسیل}
    type: path
    default: ${data_dir}/netwat
    suffixes: [.csv, .xlsx, .xls, .tsv, .txt]
    if_exists: true
  crops.columns: {doc: "Headers of plain, crop, year, month, dekad and etp in the table of potential ET", type: map}
  crops.sheet: {doc: Sheet of that table's workbook, type: text}
  crops.header_line: {doc: Line of its headers, type: integer}
  crops.decimal: {doc: "Its decimal mark, where the file leaves it open", choices: [".", ","]}
  crops.units: {doc: "Unit of its values, such as mm/day or m3/ha, if not mm or that in its header", type: text}
  crops.missing: {doc: "Its marks of a missing value, whose months then have no potential ET", type: list, default: []}
  crops.where: {doc: "Its rows to read, as column: value", type: map}
  crops.date_order: {doc: "Order of its dates, where the file leaves it open", choices: [dmy, mdy, ymd]}
  crops.in_leaf:
    doc: The Jalali months for which that table must give each perennial crop a value, if only 0
    default: {orchard: [2, 3, 4, 5, 6], alfalfa: [2, 3, 4, 5, 6]}
  crops.names:
    doc: Other names of each crop in that table
    default:
      wheat: [گندم]
      sugar_beet: [چغندر, چغندر قند]
      alfalfa: [یونجه]
      orchard: [باغ, باغات]
      other_irrigated: [other, سایر, سایر محصولات, سایر محصولات کشاورزی آبی]

nodes:
  irrigation_months:
    doc: Days of each month of the irrigation seasons that the study reaches
    source: crops.season
    days: study_days
    first: ${crops.first_month}
    last: ${crops.last_month}

  crop_maps:
    switch: crops.codes
    cases:
      given: &maps {source: crops.maps, path: "${crops.path}", codes: "${crops.codes}", months: irrigation_months, grid: grid}
      unset: {<<: *maps, codes: {0: none, 1: wheat, 2: sugar_beet, 3: alfalfa, 4: orchard, 5: other_irrigated}}
  crop_cover: {op: zonal.summary, values: crop_maps.share, zones: plains}
  crop_map_coverage:
    doc: Share of the plain that the year's crop map covers
    expr: min(crop_cover.valid_share, over=crop)
    expect:
      - that: crop_map_coverage >= coverage.minimum
        otherwise: short_crop_map
  crop_area:
    doc: Area under each crop
    unit: kha
    expr: only(crop_cover.mean * crop_cover.area / 1e7, crop_map_coverage >= coverage.minimum)
  monthly_crop_area: {unit: kha, op: time.repeat, values: crop_area, over: irrigation_months}
  monthly_cropped_area: {unit: kha, expr: "sum(monthly_crop_area, over=crop)"}

  cropped_share: {doc: Share of each pixel under any crop, expr: "sum(crop_maps.share, over=crop)"}
  monthly_cropped_share: {op: time.repeat, values: cropped_share, over: irrigation_months}
  cropland:
    doc: Means over the cropped land of each plain
    op: zonal.summary
    values: {et: et_jalali, rain: rain_jalali}
    zones: plains
    weight: monthly_cropped_share
  plain_eta:
    doc: Actual ET of the cropped land
    unit: hm3
    expr: >
      where(monthly_cropped_area == 0, 0,
      only(cropland.et.mean * monthly_cropped_area / 100, cropland.et.valid_share >= coverage.minimum))
    expect:
      - that: cropland.et.valid_share >= coverage.minimum or monthly_cropped_area == 0
        otherwise: plain_et_withheld
  plain_rain:
    doc: Rain on the cropped land
    unit: hm3
    expr: >
      where(monthly_cropped_area == 0, 0,
      only(cropland.rain.mean * monthly_cropped_area / 100, cropland.rain.valid_share >= coverage.minimum))
    expect:
      - that: cropland.rain.valid_share >= coverage.minimum or not has_rain or is_missing(plain_eta) or monthly_cropped_area == 0
        otherwise: plain_rain_withheld

  monthly_crop_share: {op: time.repeat, values: crop_maps.share, over: irrigation_months}
  crop_fields: {doc: Means over each crop's land, op: zonal.summary, values: et_jalali, zones: plains, weight: monthly_crop_share}
  crop_eta:
    doc: Actual ET of each crop
    unit: mm
    expr: only(crop_fields.mean, crop_fields.valid_share >= coverage.minimum and monthly_crop_area > 0)
  crop_eta_volume: {doc: Actual ET of each crop, unit: hm3, expr: "where(monthly_crop_area == 0, 0, crop_eta * monthly_crop_area / 100)"}

  crop_calendar: {op: time.calendar, of: eto_daily}
  curve_etp: {unit: mm, op: time.aggregate, values: crop_coefficient * eto_daily, to: jalali_month, ref: allen_1998}
  mapped_curve_etp: {unit: mm, op: labels.where, values: curve_etp, condition: crop_maps.crops}
  crop_etp:
    doc: Potential ET of each crop
    unit: mm
    switch: crops.etp_path
    cases:
      given:
        source: requirement.read
        path: ${crops.etp_path}
        plains: plains
        crops: crop_maps.crops
        months: irrigation_months
        names: ${crops.names}
        in_leaf: ${crops.in_leaf}
        columns: ${crops.columns}
        units: ${crops.units}
        where: ${crops.where}
        form:
          sheet: ${crops.sheet}
          header_line: ${crops.header_line}
          date_order: ${crops.date_order}
          decimal: ${crops.decimal}
          missing: ${crops.missing}
      unset: {op: time.repeat, values: mapped_curve_etp, over: irrigation_months}
  crop_etp_volume:
    doc: Potential ET of each crop
    unit: hm3
    expr: where(monthly_crop_area == 0, 0, crop_etp * monthly_crop_area / 100)
    expect:
      - {that: not is_missing(crop_etp) or monthly_crop_area == 0, otherwise: crop_without_need}
  plain_etp: {doc: Potential ET of the cropped land, unit: hm3, expr: "sum(crop_etp_volume, over=crop)"}

  # These replace what crop_water has to estimate
  account_plains: {unit: "1", op: labels.present, of: plains, dim: plain}
  account_crops: {unit: "1", op: labels.present, of: crop_maps.crops, dim: crop}
  crop_water_use:
    doc: Actual ET of each crop. Where a plain does not grow it, its potential ET times the plain's actual over potential ET
    unit: mm
    expr: first_valid(crop_eta, crop_etp * plain_eta / plain_etp)
