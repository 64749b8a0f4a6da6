"""The ways to get pixels out of lazy rasters: one window, or every block."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

import numpy as np
import xarray as xr

from engine import compute
from engine.core.errors import warn
from engine.raster.fusion import Outliers, Program, counted
from engine.raster.grid import Window
from engine.raster.lazy import Raster, Windowed, common_grid

T = TypeVar("T")

BLOCK_LAYERS = 24  # with more layers than this in memory, blocks get fewer rows


def read(rasters: Sequence[Raster], window: Window) -> list[np.ndarray]:
    """The pixels of one window, each raster as (*axes, rows, columns)."""
    return Program(rasters, _lattice_step(window)).run(window)


def _lattice_step(window: Window) -> int | None:
    """The step of the sample that could serve a window. None does, unless it starts on the lattice."""
    return None if window.row % window.step or window.col % window.step else window.step


def view(raster: Raster, window: Window) -> np.ndarray | None:
    """Like `read`, but the pixels must be left unchanged, and there may be none if all are missing."""
    return raster.read(window) if isinstance(raster, Windowed) and not raster.sampled else read([raster], window)[0]


def map_blocks(
    function: Callable[[Window, list[np.ndarray]], T],
    rasters: Sequence[Raster],
    label: str,
    area: Window | None = None,
    is_wanted: Callable[[Window], bool] | None = None,
) -> list[T]:
    """Call `function(window, arrays)` on every block of `area`, in parallel, and return its results in order.

    The rasters are computed together, so what they share is computed once. `function` may run in another process:
    it must be picklable, should return little, and cannot `warn`. Blocks that are not `is_wanted` may be left out.
    """
    area = area or common_grid(rasters).whole
    program = Program(rasters, None if compute.current().cluster else _lattice_step(area))
    windows = list(area.split(*_block_sides(program)))
    if is_wanted and not program.counted:  # a count must not depend on the blocks
        windows = list(filter(is_wanted, windows))
    results = list(compute.map_parts(partial(_run_block, function, program), windows, label))
    if area.step == 1:  # the counts in a sample would mislead
        for message in program.said:
            warn(message)
        for (_, message), count in sum((counts for _, counts in results), Outliers()).items():
            warn(counted(message, count))
    return [result for result, _ in results]


def _block_sides(program: Program) -> tuple[int, int]:
    rows = side = compute.current().block_size
    while rows > 16 and rows * program.layers > side * BLOCK_LAYERS:
        rows //= 2
    return rows, side


def _run_block(
    function: Callable[[Window, list[np.ndarray]], T], program: Program, window: Window
) -> tuple[T, Outliers]:
    outliers = Outliers()
    return function(window, program.run(window, outliers)), outliers


def gather(rasters: Sequence[Raster], area: Window, label: str) -> list[np.ndarray]:
    """Like `read`, but block by block and in parallel."""
    blocks = map_blocks(_pair, rasters, label, area)
    if len(blocks) == 1:
        return blocks[0][1]
    wholes = [np.empty((*raster.shape, *area.shape), np.float32) for raster in rasters]
    for window, arrays in blocks:
        for whole, array in zip(wholes, arrays, strict=True):
            whole[(..., *window.within(area))] = array
    return wholes


def _pair(window: Window, arrays: list[np.ndarray]) -> tuple[Window, list[np.ndarray]]:
    return window, arrays


def to_array(raster: Raster, most_pixels: int | None = None) -> xr.DataArray:
    """The raster in memory, with `y` and `x` coordinates; thinned to about `most_pixels` a layer if given."""
    grid = raster.grid
    area = grid.whole if most_pixels is None else grid.lattice(most_pixels)
    coords = {**raster.axes, "y": grid.y(area.rows), "x": grid.x(area.cols)}
    return xr.DataArray(gather([raster], area, "Reading")[0], coords, list(coords), attrs={"crs": grid.crs})
