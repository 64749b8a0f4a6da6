# With no table, the ET is WaPOR's or that of the images.
include:
  - {switch: et.wapor, cases: {given: [no_images], unset: [with_images]}}
