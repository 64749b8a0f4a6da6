# The land from Landsat, Sentinel-2 or both. With Landsat and the weather, its irrigation too.
period.months: {switch: period.start, cases: {"[1۱][34۳۴]*": jalali_month, unset: month, given: month}}
include:
  - area
  - {switch: imagery.path, cases: {given: [landsat], unset: [no_landsat]}}
  - {switch: fields.path, cases: {given: [polygons]}}
