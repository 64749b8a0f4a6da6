"""Bounds far above real use. Past one comes a quick refusal, not a full memory or an endless run."""

YAML_BYTES = 2_000_000
YAML_VALUES = 200_000  # after aliases are expanded
YAML_DEPTH = 40
TEXT_CHARACTERS = 100_000  # of one value, after ${...} is filled in
FORMULA_CHARACTERS = 10_000
FORMULA_DEPTH = 60
FORMULA_TERMS = 5_000  # after functions are expanded
GRAPH_NODES = 10_000
GRAPH_DEPTH = 200
ARRAY_VALUES = 200_000_000  # of one table or series
PERIOD_YEARS = 75  # of one study
GRID_PIXELS = 4_000_000_000
