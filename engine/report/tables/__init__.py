"""Tables: as YAML declares them, filled with values, checked, and arranged for reading."""
