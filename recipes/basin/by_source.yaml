# The ET is a table's, WaPOR's, or that of the images.
include:
  - {switch: et.path, cases: {given: [no_images], unset: [by_product]}}
