# A basin's whole study from an archive: its water balance, its irrigation accounts, and how good the data were.
include:
  - formulas/weather/mixed_weather
  - formulas/lake/lake
  - report/accounts
  - report/basin_balance
  - report/crops
