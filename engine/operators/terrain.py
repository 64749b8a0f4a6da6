"""The lie of the land, from an elevation model."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster import Raster, Window, Windowed, read
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import parse_crs

PARTS = ("height", "rise_east", "rise_north")


@register()
def gradient(elevation: Input[Raster]) -> dict[str, Raster]:
    """The `height`, and its `rise_east` and `rise_north` in m per m: central differences, one-sided beside a gap."""
    if not isinstance(elevation, Raster) or elevation.axes:
        raise UserError("'elevation' must be a single map.")
    parts = Windowed(partial(_gradient, elevation), elevation.grid, {"part": pd.Index(PARTS)}, takes_step=True)
    return {name: parts.select("part", name) for name in PARTS}


def _gradient(elevation: Raster, window: Window) -> np.ndarray:
    grid, wide, step = elevation.grid, window.grown(1), window.step
    inside = wide.overlap(grid.whole)
    assert inside is not None
    heights = np.full(wide.shape, np.nan, np.float32)
    heights[inside.within(wide)] = read([elevation], inside)[0]
    before, at, after = slice(0, -2, step), slice(1, -1, step), slice(2, None, step)
    if grid.is_geographic:
        height = np.float32(grid.pixel_height * METRES_PER_DEGREE)
        width = (grid.pixel_width * METRES_PER_DEGREE * np.cos(np.radians(grid.y(window.rows))))[:, None]
    else:
        metres = parse_crs(grid.crs).axis_info[0].unit_conversion_factor
        height, width = np.float32(grid.pixel_height * metres), np.array(grid.pixel_width * metres)
    result = np.empty((3, *window.shape), np.float32)
    result[0] = heights[at, at]
    _difference(heights[at, before], result[0], heights[at, after], result[1])
    _difference(heights[after, at], result[0], heights[before, at], result[2])
    result[1] /= width.astype(np.float32)
    result[2] /= height
    return result


def _difference(before: np.ndarray, at: np.ndarray, after: np.ndarray, out: np.ndarray) -> None:
    np.subtract(after, before, out=out)
    out *= np.float32(0.5)
    if (gap := np.isnan(out) | np.isnan(at)).any():
        forward, backward = after[gap] - at[gap], at[gap] - before[gap]
        out[gap] = np.where(np.isnan(forward), backward, forward)
