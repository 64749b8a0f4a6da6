# What each crop consumes, for accounts that know only a plain's ET and its crops' areas: see irrigation.yaml.
# The plain's ET is shared among the crops by their coefficients. With imagery, crops.yaml measures it instead.
parameters:
  crops.kc_path:
    doc: Table of each crop's stages and coefficients
    label: {en: Crop coefficients, fa: ضرایب گیاهی}
    type: path
    default: ../crop_coefficients.csv

nodes:
  crop_stages:
    source: table.read
    path: ${crops.kc_path}
    index: {crop: crop}
    values: [start_day, initial, development, middle, late, kc_initial, kc_middle, kc_end]
    require:
      - that: >
          1 <= crop_stages.start_day <= 366 and min(crop_stages.development, crop_stages.late) >= 1
          and min(crop_stages.initial, crop_stages.middle) >= 0
          and crop_stages.initial + crop_stages.development + crop_stages.middle + crop_stages.late <= 366
        otherwise: In crops.kc_path, start_day must be a day of the year, and the four stages must be days that fit in one year.
      - that: >
          min(crop_stages.kc_initial, crop_stages.kc_middle, crop_stages.kc_end) >= 0
          and max(crop_stages.kc_initial, crop_stages.kc_middle, crop_stages.kc_end) <= 2
        otherwise: In crops.kc_path, each coefficient must lie between 0 and 2.
  account_days: {unit: hm3, op: series.daily, values: plain_etp}
  crop_calendar: {op: time.calendar, of: account_days}
  crop_age:
    doc: Day of the crop's season, from 1
    unit: d
    expr: (crop_calendar.day_of_year - crop_stages.start_day + 365) % 365 + 1
  crop_ripening:
    doc: Share of the late stage that has passed
    expr: (crop_age - crop_stages.initial - crop_stages.development - crop_stages.middle) / crop_stages.late
  crop_coefficient:
    doc: Level in the initial and middle stages, a line in the other two, and zero out of season
    unit: "1"
    expr: >
      (crop_ripening <= 1) * (crop_stages.kc_initial
      + (crop_stages.kc_middle - crop_stages.kc_initial) * clip((crop_age - crop_stages.initial) / crop_stages.development, 0, 1)
      + (crop_stages.kc_end - crop_stages.kc_middle) * max(crop_ripening, 0))
    ref: allen_1998

  account_plains: {doc: The plains of the accounts, unit: "1", op: labels.present, of: plain_etp, dim: plain}
  account_crops: {doc: Their crops, unit: "1", op: labels.present, of: crop_area, dim: crop}
  listed_crop_area: {unit: kha, op: time.repeat, values: crop_area, over: plain_etp}
  account_crop_area: {doc: Area under each crop in each month, unit: kha, op: labels.where, values: listed_crop_area, condition: account_plains}
  listed_coefficient: {unit: "1", op: time.aggregate, values: crop_coefficient, to: jalali_month, how: mean}
  season_coefficient: {unit: "1", op: time.repeat, values: listed_coefficient, over: plain_etp}
  monthly_coefficient: {doc: Mean coefficient of each crop and month, unit: "1", op: labels.where, values: season_coefficient, condition: account_crops}
  weighted_crop_area:
    doc: The crops' areas, each times its coefficient
    unit: kha
    expr: sum(where(account_crop_area == 0, 0, account_crop_area * monthly_coefficient), over=crop)
  crop_water_use:
    doc: Actual ET of each crop, as its share of the plain's potential ET times the plain's actual over potential ET
    unit: mm
    expr: where(monthly_coefficient == 0, 0, 100 * plain_eta * monthly_coefficient / weighted_crop_area)
