# A basin's ET and water balance from an archive, and how good the data were. A study supplies the weather.
include:
  - formulas/lake/lake
  - report/balance_figures
  - report/basin
  - report/imagery_figures
  - report/checks
  - report/station

station.path: ${data_dir}/station

nodes:
  station_area: study_area
  study_months:
    switch: period.months
    cases:
      month: {op: time.periods, start: "${period.start}", end: "${period.end}", period: month}
      jalali_month:
        refuse: >
          A basin's balance is kept by Gregorian month, so leave period.months=month. Its irrigation accounts are
          by Jalali month in any case.
