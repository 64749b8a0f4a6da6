# Lake Urmia's own numbers, from Abdoli and others (2019). They hold for the Urmia synoptic station.
include: [formulas/lake/lake]

lake:
  water: brine
  brine.path: brine.csv
  full: {volume: 5, density: 1190}
  low: {volume: 1.5, density: 1250}
  correction: lines
  lines.path: land_to_lake.csv
  angstrom_a: 0.402
  angstrom_b: 0.305
  pan.coefficient: 1 # the report scores its methods against the brine pan as read
