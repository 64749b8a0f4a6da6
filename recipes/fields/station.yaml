# The weather of the fields, where there is a station.
include:
  - report/station
  - {switch: weather.path, cases: {given: [formulas/weather/mixed_weather], unset: [formulas/weather/overpass_weather]}}

variants:
  before_images: {nodes: {station_area: study_area}}

nodes:
  latest_day: {doc: The last day that has a reference ET, op: time.last, values: etr_daily@before_images}
  station_area: imaged.hull
