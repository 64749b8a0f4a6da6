# The weather of the fields, where there is a station.
include:
  - report/station
  - {switch: weather.path, cases: {given: [formulas/weather/mixed_weather], unset: [formulas/weather/overpass_weather]}}

nodes:
  station_area: imaged.hull
