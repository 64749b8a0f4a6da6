# A basin's whole study from an archive: its water balance, its irrigation accounts, and how good the data were.
include:
  - formulas/weather/station
  - formulas/weather/gridded_weather
  - formulas/lake/lake
  - report/accounts
  - report/basin
  - report/imagery_figures
  - report/crops
  - report/checks
  - report/station

station.path: ${data_dir}/station
weather.reference_et: series # daily reference ET is the station's; the weather at overpass is gridded

nodes:
  study_months:
    switch: period.months
    cases:
      month: &months {op: time.periods, start: "${period.start}", end: "${period.end}", period: month}
      jalali_month:
        <<: *months
        refuse: >
          A basin's balance is kept by Gregorian month, so leave period.months=month. Its irrigation accounts are
          by Jalali month in any case.
