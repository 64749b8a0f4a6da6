"""The lie of the land, from an elevation model."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window, Windowed, coarse
from engine.raster.blocks import view
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import parse_crs

PARTS = ("height", "rise_east", "rise_north")
STRETCH, TURN = 0.005, 0.09  # a grid that stays within these of the ground, as UTM does, is taken for the ground


@register()
def gradient(elevation: Input[Raster]) -> dict[str, Raster]:
    """The `height`, and its `rise_east` and `rise_north` in m per m: central differences, one-sided beside a gap.

    Metres and directions are those of the ground, in a projection that stretches or turns it too.
    """
    if not isinstance(elevation, Raster) or elevation.axes:
        raise UserError("'elevation' must be a single map.")
    function = partial(_gradient, elevation, _is_distorted(elevation.grid))
    parts = Windowed(function, elevation.grid, {"part": pd.Index(PARTS)}, takes_step=True)
    return {name: parts.select("part", name) for name in PARTS}


def _gradient(elevation: Raster, is_distorted: bool, window: Window) -> np.ndarray | None:
    grid, wide, step = elevation.grid, window.grown(1), window.step
    inside = wide.overlap(grid.whole)
    assert inside is not None
    if (found := view(elevation, inside)) is None:
        return None
    heights = np.asarray(found, np.float32)
    if inside != wide:
        heights = np.full(wide.shape, np.nan, np.float32)
        heights[inside.within(wide)] = found
    before, at, after = slice(0, -2, step), slice(1, -1, step), slice(2, None, step)
    result = np.empty((3, *window.shape), np.float32)
    result[0] = heights[at, at]
    _difference(heights[at, before], result[0], heights[at, after], result[1])
    _difference(heights[after, at], result[0], heights[before, at], result[2])
    if is_distorted:
        (a, b), (c, d) = coarse.interpolated(partial(_ground_steps, grid), grid, np.float32, window)
        result[1:] = np.array([d * result[1] - b * result[2], a * result[2] - c * result[1]]) / (a * d - b * c)
    elif grid.is_geographic:
        result[1] /= (grid.pixel_width * METRES_PER_DEGREE * np.cos(np.radians(grid.y(window.rows))))[:, None]
        result[2] /= np.float32(grid.pixel_height * METRES_PER_DEGREE)
    else:
        result[1:] /= _pixel_metres(grid)[:, None, None]
    return result


def _pixel_metres(grid: Grid) -> np.ndarray:
    metres = parse_crs(grid.crs).axis_info[0].unit_conversion_factor
    return np.array([grid.pixel_width * metres, grid.pixel_height * metres], np.float32)


def _ground_steps(grid: Grid, nodes: Window) -> np.ndarray:
    """Metres east and north on the ground, for a step of one pixel to the right and for one upward."""
    from pyproj import Geod

    steps = []
    for down, across in ((0, 0.5), (-0.5, 0)):
        ends = [grid.lonlat(nodes.rows + side * down, nodes.cols + side * across) for side in (-1, 1)]
        heading, _, length = Geod(ellps="WGS84").inv(*ends[0], *ends[1])
        steps.append([length * np.sin(np.radians(heading)), length * np.cos(np.radians(heading))])
    return np.array(steps)


def _is_distorted(grid: Grid) -> bool:
    if grid.is_geographic:
        return False
    steps = _ground_steps(grid, grid.lattice(25)) / _pixel_metres(grid)[:, None, None, None]
    stretch, turn = np.abs(np.hypot(steps[:, 0], steps[:, 1]) - 1), np.abs([steps[0, 1], steps[1, 0]])
    return bool((stretch > STRETCH).any() or (turn > TURN).any())


def _difference(before: np.ndarray, at: np.ndarray, after: np.ndarray, out: np.ndarray) -> None:
    np.subtract(after, before, out=out)
    out *= np.float32(0.5)
    if np.isnan(out.max() + at.max()):
        gap = np.isnan(out) | np.isnan(at)
        forward, backward = after[gap] - at[gap], at[gap] - before[gap]
        out[gap] = np.where(np.isnan(forward), backward, forward)
