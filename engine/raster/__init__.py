"""Lazy rasters: described by how to compute a window of them, and computed block by block."""

from engine.raster.blocks import map_blocks, read, to_array
from engine.raster.grid import Grid, Window
from engine.raster.lazy import Axes, Pointwise, Raster, Windowed, from_array, stack
from engine.raster.sampling import sample

__all__ = [
    "Axes",
    "Grid",
    "Pointwise",
    "Raster",
    "Window",
    "Windowed",
    "from_array",
    "map_blocks",
    "read",
    "sample",
    "stack",
    "to_array",
]
