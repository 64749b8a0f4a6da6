"""Rasters over zones."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError, warn
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window, Windowed, map_blocks
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.cover import EXACT_BELOW_PIXELS, Cover
from engine.raster.lazy import common_grid, joined_axes
from engine.raster.sums import Sums
from engine.raster.zones import Zones

MOST_NAMED = 8


@register(cache=True)
def summary(
    values: Input[Raster | dict[str, Raster]],
    zones: Input[Zones],
    weight: Input[Raster | None] = None,
    exact: bool = False,
    outside: Literal["warn", "ignore"] = "warn",
    classes: Input[Raster | None] = None,
    codes: dict[str, float] | None = None,
) -> dict[str, Any]:
    """For each zone: `area` (m²), the `mean` over its valid pixels, and their `valid_share` of the area.

    `weight` (0 to 1, such as "is cropped") narrows the zone. Land off the grid, or of unknown weight, counts as not
    valid. With a map of rasters, read in one pass, the fields are `area`, `name.mean` and `name.valid_share`.
    A pixel counts by the share of it that the zone covers. In a zone of 20,000 pixels or more it counts by its centre,
    unless `exact` is set. `outside` is what to do of zones that lie off the grid.
    With a map of `classes`, each name in `codes` gets the fields that `classes == code` would have, but more quickly.
    """
    named = values if isinstance(values, dict) else {"": values}
    if (classes is None) == bool(codes) or (codes and ("" in named or named.keys() & codes.keys())):
        raise UserError("'classes' and 'codes' go together, and with 'values' that have other names.")
    rasters = [*named.values(), *(one for one in (classes, weight) if one is not None)]
    if not all(isinstance(raster, Raster) for raster in rasters):
        raise UserError("'values', 'classes' and 'weight' must be rasters.")
    grid = common_grid(rasters)
    shapes, on_grid = _on_grid(zones, grid, outside == "warn")
    axes = joined_axes([raster.axes for raster in rasters])
    rasters = [raster.arranged({dim: axes[dim] for dim in raster.axes}) for raster in rasters]
    subscripts = [[list(axes).index(dim) for dim in raster.axes] for raster in rasters]
    weight_dims = subscripts.pop() if weight else []
    area = grid.window_over(tuple(shapely.total_bounds(shapes)))
    cover = Cover.of(shapes, grid, math.inf if exact else EXACT_BELOW_PIXELS)
    own_codes = [*([] for _ in named), *([list(codes.values())] if codes else [])]
    task = Sums(cover, len(axes), subscripts, weight_dims, own_codes)
    blocks = map_blocks(task, rasters, "Zonal sums", area, cover.reaches)

    def total(place: int, dims: Sequence[int]) -> xr.DataArray:
        own = {name: index for number, (name, index) in enumerate(axes.items()) if number in dims}
        sums = np.zeros((len(shapes), *map(len, own.values())))
        for places, parts in (batch for block in blocks for batch in block):
            sums[places] += np.moveaxis(parts[place], -1, 0).reshape(len(places), *sums.shape[1:])
        return _by_zone(sums, zones, own)

    whole = total(0, []) / _by_zone(on_grid, zones, {})
    weighted, excluded = total(1, weight_dims), total(2, weight_dims)
    possible = whole - excluded  # all but the land known to have no weight
    result: dict[str, Any] = {"area": _by_zone(zones.areas(), zones, {}) * (weighted / whole if weight else 1)}
    if weight:
        result["area"] = result["area"].where(weighted + excluded > 0)
    for place, name in enumerate([*named, *(codes or ())]):
        dims = subscripts[min(place, len(named))]
        integral, valid = (total(3 + 2 * place + part, [*dims, *weight_dims]) for part in (0, 1))
        share = (valid / possible.where(possible > 1e-9 * whole)).round(9).clip(max=1).where(whole > 0, 0)
        fields = {"mean": integral / valid.where(valid > 0), "valid_share": share}
        result.update({name: fields} if name else fields)
    return result


def _on_grid(zones: Zones, grid: Grid, warns: bool) -> tuple[np.ndarray, np.ndarray]:
    """The polygons in the grid's coordinates, and the share of each that lies on it (NaN for none)."""
    shapes, frame = zones.projected(grid.crs).array, shapely.box(*grid.bounds)
    shapely.prepare(frame)
    share = shapely.contains(frame, shapes).astype(float)
    cut = (share == 0) & (shapely.area(shapes) > 0)
    share[cut] = shapely.area(shapely.intersection(shapes[cut], frame)) / shapely.area(shapes[cut])
    outside = [zones.names[place] for place in np.flatnonzero(share == 0)]
    names = ", ".join(outside[:MOST_NAMED]) + (", ..." if outside[MOST_NAMED:] else "")
    if len(outside) == len(shapes):
        raise UserError(f"every zone lies outside the imagery ({names}). Check the file and its coordinate system.")
    if outside and warns:
        warn("zones_outside", count=len(outside), names=names)
    return shapes, np.where(share > 0, share, np.nan)


def _by_zone(numbers: np.ndarray, zones: Zones, axes: dict[str, pd.Index]) -> xr.DataArray:
    if zones.dim is None:
        return xr.DataArray(numbers[0], axes, list(axes))
    return xr.DataArray(numbers, {zones.dim: pd.Index(zones.names, dtype=object), **axes}, [zones.dim, *axes])


@register()
def area(zones: Input[Zones]) -> xr.DataArray:
    """True area of each zone, in m²."""
    return _by_zone(zones.areas(), zones, {})


@register()
def mask(zones: Input[Zones], grid: Input[Grid], buffer: float = 0, touched: bool = False) -> Raster:
    """The share of each pixel inside any zone, after the zones have grown by `buffer` metres (or shrunk, below 0).

    With `touched`, they grow by one pixel more, so that every pixel they touch is inside.
    """
    buffer = buffer / (METRES_PER_DEGREE if grid.is_geographic else 1) + touched * grid.pixel_width
    shape = shapely.union_all(zones.projected(grid.crs).array)
    shape = shape.buffer(buffer) if buffer else shape
    if shape.is_empty:
        raise UserError("the buffer leaves nothing of the zones. Make it smaller.")
    return Windowed(partial(_mask, Cover.of(np.array([shape]), grid, 0 if touched else EXACT_BELOW_PIXELS)), grid)


def _mask(cover: Cover, window: Window) -> np.ndarray:
    covered = np.zeros(window.shape, np.float32)
    for _, pixels, shares in cover.within(window):
        covered.ravel()[pixels] = shares
    return covered


@register()
def paint(values: Input[xr.DataArray], zones: Input[Zones], grid: Input[Grid]) -> Raster:
    """A map of one number for each zone. A pixel in several zones gets their mean, and one in none is missing."""
    if not isinstance(values, xr.DataArray) or values.dims != (zones.dim,):
        raise UserError("'values' must have one number for each zone.")
    numbers = values.reindex({zones.dim: list(zones.names)}).values
    cover = Cover.of(zones.projected(grid.crs).array, grid, math.inf)
    return Windowed(partial(_painted, cover, numbers), grid)


def _painted(cover: Cover, numbers: np.ndarray, window: Window) -> np.ndarray:
    total, weight = np.zeros((2, window.height * window.width))
    for polygons, pixels, shares in cover.within(window):
        shares = np.where(np.isnan(numbers[polygons]), 0, shares)
        np.add.at(total, pixels, np.nan_to_num(numbers[polygons]) * shares)
        np.add.at(weight, pixels, shares)
    return (total / np.where(weight > 0, weight, np.nan)).astype(np.float32).reshape(window.shape)


@register(early=True)
def together(zones: Input[dict[str, Any]], dim: str = "zone") -> Zones:
    """Several sets of zones as one. An outline with no dimension is named by its key, and a missing set is left out."""
    sets = {key: one for key, one in zones.items() if isinstance(one, Zones)}
    crs = next(iter(sets.values())).crs
    names = [name for key, one in sets.items() for name in (one.names if one.dim else [key])]
    if twice := pd.Index(names)[pd.Index(names).duplicated()].tolist():
        raise UserError(f"two zones are named '{twice[0]}'. Rename one.")
    return Zones(tuple(names), tuple(shape for one in sets.values() for shape in one.projected(crs).shapes), crs, dim)


@register(early=True)
def merged(zones: Input[Zones]) -> Zones:
    """All the zones as one outline, with no dimension."""
    return Zones(("all",), (shapely.union_all(zones.array),), zones.crs, None)
