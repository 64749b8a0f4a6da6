"""Coordinates, smooth fields, and scene-wide statistics.

Statistics are taken on a regular lattice of at most about half a million pixels, so on a small grid they are exact.
"""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Any

import numpy as np
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.formula import scalar
from engine.raster import Grid, Pointwise, Raster, Window, coarse, read
from engine.raster.fusion import Program
from engine.raster.grid import LONLAT, transformer
from engine.raster.lazy import common_grid
from engine.raster.sampling import SAMPLE_PIXELS, sample_where

Chosen = tuple[dict[str, np.ndarray], int]  # each value at the sampled pixels, and how many pixels one stands for


@register()
def coordinates(grid: Input[Grid]) -> dict[str, Any]:
    """The rasters `longitude` and `latitude`, the numbers `middle_longitude` and `middle_latitude`, in degrees, and
    `pixel_size` and `extent` in metres."""
    longitude, latitude = grid.lonlat(np.array([(grid.height - 1) / 2]), np.array([(grid.width - 1) / 2]))
    size = float(np.sqrt(coarse.pixel_area(grid, Window(grid.height // 2, grid.width // 2, 1, 1)).item()))
    return {
        "longitude": coarse.smooth(partial(_degrees, grid, 0, longitude.item()), grid),
        "latitude": coarse.smooth(partial(_degrees, grid, 1, 0.0), grid),
        "middle_longitude": longitude.item(),
        "middle_latitude": latitude.item(),
        "pixel_size": size,
        "extent": size * max(grid.width, grid.height),
    }


@lru_cache(maxsize=16)  # every smooth field of a block asks, and so does every overpass
def _degrees(grid: Grid, axis: int, near: float, nodes: Window) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        degrees = (grid.lonlat(nodes.rows, nodes.cols)[axis] - near + 180) % 360 - 180 + near  # no jump at 180°
    degrees.setflags(write=False)
    return degrees


@register()
def smooth(values: Input[Value]) -> Value:
    """A field that changes slowly in space, computed at nodes about a kilometre apart and interpolated."""
    if not isinstance(values, Raster) or coarse.spacing(values.grid) == 1:
        return values
    reads_files = not all(isinstance(leaf, coarse.Smooth) for leaf in Program([values], None).leaves)
    return coarse.smooth(partial(_at_nodes, values), values.grid, values.axes, reads_files)


def _at_nodes(values: Raster, nodes: Window) -> np.ndarray:
    return read([values], nodes)[0]


@register()
def compact(values: Input[Value], step: float) -> Value:
    """On a grid of over 4 million pixels, the values rounded to a multiple of `step`. With a power of two, such as
    1/16, they take half the room in the cache and in maps. Smaller grids, and numbers, stay as they are."""
    if not step > 0:
        raise UserError(f"the step is {step:g}. It must be above 0.")
    if not isinstance(values, Raster) or not values.grid.is_large:
        return values
    return Pointwise(partial(_rounded, np.float32(step)), [values], values.axes)


def _rounded(step: np.float32, values: np.ndarray) -> np.ndarray:
    return np.rint(values / step) * step


@register(cache=True)
def percentile(values: Input[Raster], percent: Input[xr.DataArray], where: Input[Value | None] = None) -> float:
    """A percentile of the pixels at which `where` is true. Missing if there are none."""
    chosen = _chosen({"values": values}, where)[0]["values"]
    if chosen.ndim > 1:
        raise UserError("a percentile needs a single map, not a stack.")
    return float(np.percentile(chosen, percent.item())) if chosen.size else np.nan


@register(cache=True)
def means(
    values: Input[dict[str, Value]],
    where: Input[Value | None] = None,
    near: tuple[float, float] | None = None,
    radius: Input[xr.DataArray | None] = None,
    images_only: bool = False,
) -> dict[str, Any]:
    """The mean of each value over the pixels that have them all, and at which `where` is true.

    `count` is how many were sampled, and `pixels` how many they stand for. With `near` (longitude and latitude, or x
    and y on the grid), every pixel within `radius` metres of that point is looked at. With `images_only`, values from
    a table give a count of 0 and no means, so that a check meant for scenes passes them by.
    """
    if images_only and not any(isinstance(value, Raster) for value in (*values.values(), where)):
        return {**dict.fromkeys(values, np.nan), "count": 0, "pixels": 0}
    metres = 0.0 if radius is None else radius.item()
    chosen, weight = _chosen(values, where, near, metres)
    count = next(iter(chosen.values())).shape[-1]
    result: dict[str, Any] = {**values, "count": count, "pixels": count * weight}
    for name, value in values.items():
        if isinstance(value, Raster):
            mean = chosen[name].sum(axis=-1, dtype=np.float64) / (count or np.nan)
            result[name] = xr.DataArray(mean, value.axes, list(value.axes)) if value.axes else scalar(float(mean))
    return result


def _chosen(
    values: dict[str, Value], where: Value | None, near: tuple[float, float] | None = None, radius: float = 0.0
) -> Chosen:
    rasters = {name: value for name, value in values.items() if isinstance(value, Raster)}
    wanted = [*rasters.values(), *([where] if isinstance(where, Raster) else [])]
    if not wanted or (where is not None and where.shape):
        raise UserError("a statistic of pixels needs a raster, and 'where' must be a single map.")
    grid = common_grid(wanted)
    condition, looked_at = where if isinstance(where, Raster) else None, [*rasters.values()] or wanted
    if near is None:
        chosen, step = sample_where(looked_at, condition), grid.lattice(SAMPLE_PIXELS).step
    else:
        window, is_chosen = _disc(grid, near, radius)
        arrays, step = read(wanted, window), 1
        is_chosen &= np.abs(arrays[-1]) > 0 if condition else True
        chosen = [array[..., is_chosen] for array in arrays[: len(looked_at)]]
    if isinstance(where, xr.DataArray) and not np.abs(where.values) > 0:
        chosen = [one[..., :0] for one in chosen]
    if gaps := [np.isnan(one).reshape(-1, one.shape[-1]).any(axis=0) for one in chosen if np.isnan(one.max(initial=0))]:
        places = np.flatnonzero(~np.any(gaps, axis=0))
        chosen = [one.take(places, axis=-1) for one in chosen]
    return dict(zip([*rasters, ""], chosen, strict=False)), step**2


def _disc(grid: Grid, point: tuple[float, float], radius: float) -> tuple[Window, np.ndarray]:
    x, y = point
    if abs(x) <= 360 and abs(y) <= 90:
        x, y = transformer(LONLAT, grid.crs).transform(x, y)
    if grid.window_over((x, y, x, y)) is None:
        raise UserError(f"the point {list(point)} lies outside the imagery. Give [longitude, latitude], or [x, y].")
    reach = max(radius / (coarse.METRES_PER_DEGREE if grid.is_geographic else 1), 1.5 * grid.pixel_width)
    window = grid.window_over((x - reach, y - reach, x + reach, y + reach)) or grid.whole
    return window, np.hypot(grid.x(window.cols) - x, grid.y(window.rows)[:, None] - y) <= reach
