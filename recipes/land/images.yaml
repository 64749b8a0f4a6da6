# The land from Landsat, Sentinel-2 or both. With Landsat and the weather, its irrigation too.
include:
  - area
  - formulas/accounts/own_calendar
  - {switch: imagery.path, cases: {given: [landsat], unset: [no_landsat]}}
  - {switch: fields.path, cases: {given: [polygons]}}
