# The weather of the fields: a station's, a gridded product's, or both.
include:
  - {switch: station.path, cases: {given: [station], unset: [no_station]}}
