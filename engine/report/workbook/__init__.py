"""Excel workbooks, whose formulas follow the graph."""
