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
ARRAY_VALUES = 50_000_000  # of one series or array: 400 MB
TABLE_CELLS = 10_000_000  # of a table that is read or written. As text, each takes over 100 bytes
TABLE_BYTES = 50_000_000  # of its file
UNPACKED_BYTES = 300_000_000  # of a workbook's XML, or of a file of polygons
PERIOD_YEARS = 75  # of one study
GRID_PIXELS = 4_000_000_000
