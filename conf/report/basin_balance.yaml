# A basin's ET and water balance from an archive, and how good the data were. A study supplies the weather.
include:
  - formulas/accounts/own_calendar
  - formulas/lake/lake
  - report/balance_figures
  - report/basin
  - report/imagery_figures
  - report/checks
  - report/station

station.path: ${data_dir}/station

nodes:
  station_area: study_area
