"""All parallel computing, behind two calls. Both give their results in order, whatever runs them.

`map_parts` is for NumPy's work on the parts of one array, which threads can share. `map_items` is for whole items, such
as overpasses and figures, whose Python needs processes. With a dask cluster, both go to its workers.
"""

from engine.compute.workers import Workers, current, map_items, map_parts, using

__all__ = ["Workers", "current", "map_items", "map_parts", "using"]
