"""Smooth fields: computed at nodes about a kilometre apart, and interpolated between them.

The nodes belong to the grid, not to a block, so a pixel's value does not depend on the block size.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from engine.raster.grid import Grid, Window
from engine.raster.lazy import Axes, Raster, Windowed

NODE_METRES = 1000
AREA_METRES = 4000  # between such nodes, a line gives the area of a pixel to 1 part in a million
WIDEST_SPACING = 32  # pixels
KEPT_VALUES = 600_000  # a field with no more at its nodes keeps them
METRES_PER_DEGREE = 111_000
WGS84_RADIUS, WGS84_ECCENTRICITY_SQUARED = 6_378_137.0, 0.00669437999014


def spacing(grid: Grid, apart: float = NODE_METRES) -> int:
    """Pixels from one node to the next."""
    metres = max(grid.pixel_width, grid.pixel_height) * (METRES_PER_DEGREE if grid.is_geographic else 1)
    return int(np.clip(min(apart // metres, min(grid.width, grid.height) - 1), 1, WIDEST_SPACING))


class Smooth(Windowed):
    """A field that reads no file."""


def smooth(
    function: Callable[[Window], np.ndarray], grid: Grid, axes: Axes | None = None, reads_files: bool = False
) -> Raster:
    """A raster from `function(nodes)`, which gives (*axes, rows, columns) at a window's lattice of nodes.

    A function that reads files is asked for one block's nodes at a time, lest it read all their pixels at once.
    """
    nodes = replace(grid.whole, step=spacing(grid))
    size = math.prod((*nodes.shape, *map(len, (axes or {}).values())))
    if nodes.step > 1 and size <= KEPT_VALUES and not reads_files:
        function = _AllNodes(function, nodes)
    return (Windowed if reads_files else Smooth)(partial(interpolated, function, grid, np.float32), grid, axes, True)


class _AllNodes:
    """Computes a field at every node of the grid once, when a window first asks for some."""

    def __init__(self, function: Callable[[Window], np.ndarray], nodes: Window) -> None:
        self._function, self._nodes, self._lock = function, nodes, threading.Lock()
        self._values: np.ndarray | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _AllNodes, (self._function, self._nodes)

    def __call__(self, nodes: Window) -> np.ndarray:
        with self._lock:
            if self._values is None:
                self._values = np.asarray(self._function(self._nodes), np.float32)
                self._values.setflags(write=False)
        return self._values[(..., *nodes.within(self._nodes))]


def interpolated(
    function: Callable[[Window], np.ndarray], grid: Grid, dtype: type, window: Window, apart: float = NODE_METRES
) -> np.ndarray:
    """`function` at the nodes around `window`, bilinear between them and extended past the last."""
    step = spacing(grid, apart)
    if step == 1 or (window.step == step and window.row % step == window.col % step == 0):
        return np.asarray(function(window), dtype)
    (top, row_cells), (left, col_cells) = (
        _cells(pixels, step, size) for pixels, size in ((window.rows, grid.height), (window.cols, grid.width))
    )
    height, width = ((int(cells[-1]) + 1) * step + 1 for cells in (row_cells, col_cells))
    nodes: np.ndarray = np.asarray(function(Window(top, left, height, width, step)), dtype)
    across, down = ((window.cols - left) / step - col_cells), ((window.rows - top) / step - row_cells)
    if window.step == 1 and window.height >= 2 * step:
        return _down_in_runs(_along_rows(nodes, col_cells, across), window, top, step, int(row_cells[-1]))
    lines = _along_rows(nodes, col_cells, across)
    result = np.diff(lines, axis=-2).take(row_cells, axis=-2)
    result *= down.astype(dtype)[:, None]
    result += lines.take(row_cells, axis=-2)
    return result


def _along_rows(nodes: np.ndarray, cells: np.ndarray, shares: np.ndarray) -> np.ndarray:
    lines = np.diff(nodes, axis=-1).take(cells, axis=-1, mode="wrap")
    lines *= shares.astype(nodes.dtype)
    lines += nodes.take(cells, axis=-1, mode="wrap")
    return lines


def _down_in_runs(lines: np.ndarray, window: Window, top: int, step: int, last: int) -> np.ndarray:
    """Between the lines, for whole runs of rows from one node to the next, which need no copy of their line."""
    skipped = window.row % step
    rows = np.arange(window.row - skipped, window.row + window.height, step)[:, None] + np.arange(step)
    cells = np.minimum((rows[:, :1] - top) // step, last)
    result = np.diff(lines, axis=-2)[..., cells, :] * ((rows - top) / step - cells).astype(lines.dtype)[..., None]
    result += lines[..., cells, :]
    return result.reshape(*result.shape[:-3], -1, result.shape[-1])[..., skipped : skipped + window.height, :]


def _cells(pixels: np.ndarray, step: int, size: int) -> tuple[int, np.ndarray]:
    """The first node, and for each pixel the number of the node before it."""
    cells = np.minimum(pixels // step, (size - 1) // step - 1)
    return int(cells[0]) * step, cells - cells[0]


def pixel_area(grid: Grid, window: Window) -> np.ndarray:
    """True area of each pixel on the WGS 84 ellipsoid, in m², in any coordinate system."""
    return interpolated(partial(_area_at, grid), grid, np.float64, window, AREA_METRES)


@lru_cache(maxsize=8)
def _area_at(grid: Grid, nodes: Window) -> np.ndarray:
    rows, cols = nodes.rows, nodes.cols
    across = np.subtract(grid.lonlat(rows, cols + 0.5), grid.lonlat(rows, cols - 0.5))
    down = np.subtract(grid.lonlat(rows + 0.5, cols), grid.lonlat(rows - 0.5, cols))
    across, down = (np.radians((change + 180) % 360 - 180) for change in (across, down))
    latitude = np.radians(grid.lonlat(rows, cols)[1])
    flattening = (1 - WGS84_ECCENTRICITY_SQUARED) / (1 - WGS84_ECCENTRICITY_SQUARED * np.sin(latitude) ** 2) ** 2
    return np.abs(across[0] * down[1] - across[1] * down[0]) * WGS84_RADIUS**2 * flattening * np.cos(latitude)
