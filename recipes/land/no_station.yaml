# Without a station, gridded weather may still serve.
include:
  - {switch: weather.path, cases: {given: [water], unset: [dry]}}
