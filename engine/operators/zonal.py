"""Rasters over zones. Sums are weighted by true pixel area, and accumulate in float64."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Literal

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError, warn
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window, Windowed, map_blocks
from engine.raster.arrays import or_zero, take
from engine.raster.coarse import METRES_PER_DEGREE, pixel_area
from engine.raster.cover import EXACT_BELOW_PIXELS, Cover
from engine.raster.lazy import common_grid, joined_axes
from engine.raster.zones import Zones

MOST_TERMS = 2_000_000  # products held at once
MOST_NAMED = 8


@register(cache=True)
def summary(
    values: Input[Raster | dict[str, Raster]],
    zones: Input[Zones],
    weight: Input[Raster | None] = None,
    exact: bool = False,
    outside: Literal["warn", "ignore"] = "warn",
) -> dict[str, Any]:
    """For each zone: `area` (m²), the `mean` over its valid pixels, and their `valid_share` of the area.

    `weight` (0 to 1, such as "is cropped") narrows the zone. Land off the grid, or of unknown weight, counts as not
    valid. With a map of rasters, read in one pass, the fields are `area`, `name.mean` and `name.valid_share`.
    A pixel counts by the share of it that the zone covers. In a zone of 20,000 pixels or more it counts by its centre,
    unless `exact` is set. `outside` is what to do of zones that lie off the grid.
    """
    named = values if isinstance(values, dict) else {"": values}
    rasters = [*named.values(), *([weight] if weight else [])]
    if not all(isinstance(raster, Raster) for raster in rasters):
        raise UserError("'values' and 'weight' must be rasters.")
    grid = common_grid(rasters)
    shapes, on_grid = _on_grid(zones, grid, outside == "warn")
    axes = joined_axes([raster.axes for raster in rasters])
    rasters = [raster.arranged({dim: axes[dim] for dim in raster.axes}) for raster in rasters]
    subscripts = [[list(axes).index(dim) for dim in raster.axes] for raster in rasters]
    weight_dims = subscripts.pop() if weight else []
    area = grid.window_over(tuple(shapely.total_bounds(shapes)))
    cover = Cover.of(shapes, grid, math.inf if exact else EXACT_BELOW_PIXELS)
    blocks = map_blocks(_Sums(cover, len(axes), subscripts, weight_dims), rasters, "Zonal sums", area, cover.reaches)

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
    for place, (name, dims) in enumerate(zip(named, subscripts, strict=True)):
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
        warn(f"{len(outside):,} zone(s) lie outside the imagery, and have no result: {names}.")
    return shapes, np.where(share > 0, share, np.nan)


def _by_zone(numbers: np.ndarray, zones: Zones, axes: dict[str, pd.Index]) -> xr.DataArray:
    if zones.dim is None:
        return xr.DataArray(numbers[0], axes, list(axes))
    return xr.DataArray(numbers, {zones.dim: pd.Index(zones.names, dtype=object), **axes}, [zones.dim, *axes])


@dataclass(frozen=True)
class _Sums:
    """One block's sums, in batches: the places of some zones, and their areas (whole, weighted, excluded), then each
    raster's integral and valid area. A sum has an axis for every dimension, and the zones along the last."""

    cover: Cover
    rank: int  # how many dimensions there are
    subscripts: list[list[int]]
    weight_dims: list[int]

    def __call__(self, window: Window, arrays: list[np.ndarray]) -> list[tuple[np.ndarray, list[np.ndarray]]]:
        return list(self._batches(window, arrays))

    def _batches(self, window: Window, arrays: list[np.ndarray]) -> Iterator[tuple[np.ndarray, list[np.ndarray]]]:
        arrays = [*map(self._aligned, arrays, [*self.subscripts, self.weight_dims])]
        weights = arrays.pop() if len(arrays) > len(self.subscripts) else None
        layers = max(array[..., 0].size for array in arrays) * (1 if weights is None else weights[..., 0].size)
        step = max(MOST_TERMS // layers, 1000)
        pixel_areas = cache(lambda: pixel_area(self.cover.grid, window).ravel())
        for zones, pixels, shares in self.cover.within(window):
            areas = shares * pixel_areas()[pixels]
            if len(zones) and zones[0] in self.cover.by_centre:
                yield zones[:1], [np.asarray(one)[..., None] for one in _of_one_zone(pixels, areas, weights, arrays)]
                continue
            for part in (slice(start, start + step) for start in range(0, len(pixels), step)):
                starts = np.flatnonzero(np.diff(zones[part], prepend=-1))
                weight = np.ones(1) if weights is None else weights.take(pixels[part], axis=-1)
                terms = _terms(areas[part], weight, (array.take(pixels[part], axis=-1) for array in arrays))
                yield zones[part][starts], [np.add.reduceat(term, starts, axis=-1) for term in terms]

    def _aligned(self, array: np.ndarray, dims: list[int]) -> np.ndarray:
        """With every dimension, in one order, and the pixels along the last axis."""
        flat = array.reshape(*array.shape[:-2], -1).transpose(*np.argsort(dims), len(dims))
        return np.expand_dims(flat, [dim for dim in range(self.rank) if dim not in dims])


def _of_one_zone(
    pixels: np.ndarray, area: np.ndarray, weight: np.ndarray | None, rasters: Sequence[np.ndarray]
) -> list[np.ndarray]:
    """The sums of `_terms` over a large zone, layer by layer, so that no product is as large as a stack."""
    given = np.ones((1,) * rasters[0].ndim, np.float32) if weight is None else weight
    weighted, excluded = np.zeros(given.shape[:-1]), np.zeros(given.shape[:-1])
    sums = [np.zeros((2, *np.broadcast_shapes(one.shape[:-1], given.shape[:-1]))) for one in rasters]
    whole, is_all = area.sum(), len(pixels) == rasters[0].shape[-1]

    def picked(array: np.ndarray, at: tuple[int, ...]) -> np.ndarray:
        layer = array[tuple(place if size > 1 else 0 for place, size in zip(at, array.shape, strict=False))]
        return layer if is_all or layer.size == 1 else take(layer, pixels)

    for at in np.ndindex(given.shape[:-1]):
        shares = picked(given, at)
        if shares.min() == 1 == shares.max():
            own, weighted[at] = area, whole
        else:
            is_known = shares == shares
            own = or_zero(shares, is_known) * area
            weighted[at], excluded[at] = own.sum(), np.einsum("p,p", or_zero(1 - shares, is_known), area)
        for values, found in zip(rasters, sums, strict=True):
            sizes = zip(at, given.shape, found.shape[1:], strict=False)
            for place in itertools.product(*([one] if count > 1 else range(size) for one, count, size in sizes)):
                found[:, *place] = _integral(picked(values, place), own, weighted[at])
    return [np.asarray(whole), weighted, excluded, *(part for found in sums for part in found)]


def _integral(values: np.ndarray, area: np.ndarray, whole: float) -> tuple[float, float]:
    """Of the values that are there, and their area."""
    if math.isnan(lowest := values.min()):
        is_valid = values == values
        return (_integral(or_zero(values, is_valid), area, whole)[0], np.einsum("p,p", is_valid, area))
    return float(lowest) * whole if lowest == values.max() else np.einsum("p,p", values.astype(float), area), whole


def _terms(area: np.ndarray, weight: np.ndarray, rasters: Iterator[np.ndarray]) -> Iterator[np.ndarray]:
    is_known = ~np.isnan(weight)
    weighted = np.where(is_known, weight, 0) * area
    yield from (area, weighted, np.where(is_known, 1 - weight, 0) * area)
    for values in rasters:
        is_valid = ~np.isnan(values)
        yield np.where(is_valid, values, 0) * weighted
        yield is_valid * weighted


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
