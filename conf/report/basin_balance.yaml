# A basin's ET and water balance from an archive, and how good the data were. A study supplies the weather.
include:
  - formulas/lake/lake
  - report/balance_figures
  - report/basin
  - report/imagery_figures
  - report/checks
  - report/station

station.path: ${data_dir}/station
period.months: {switch: period.start, cases: {"[1۱][34۳۴]*": jalali_month, unset: month, given: month}}

nodes:
  station_area: study_area
