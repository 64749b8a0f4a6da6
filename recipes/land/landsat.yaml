# With a station or gridded weather, Landsat gives ET as well as NDVI.
include:
  - report/inventory
  - {switch: station.path, cases: {given: [water], unset: [no_station]}}
