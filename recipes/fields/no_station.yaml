# The weather of the fields, where there is no station.
include:
  - {switch: weather.path, cases: {given: [gridded], unset: [no_weather]}}
