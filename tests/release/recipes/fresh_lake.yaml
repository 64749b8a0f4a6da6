defaults: [urmia_lake, {override /inputs: archive}]
lake: {water: fresh, correction: none, angstrom_a: 0.25, angstrom_b: 0.5, pan.coefficient: 0.7, mixed_depth: 5}
