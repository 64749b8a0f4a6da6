"""Rasters over zones. Sums are weighted by true pixel area, and accumulate in float64."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError, warn
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window, Windowed, map_blocks
from engine.raster.coarse import METRES_PER_DEGREE, pixel_area
from engine.raster.lazy import common_grid, joined_axes
from engine.raster.zones import Zones, coverage


@register(cache=True)
def summary(
    values: Input[Raster | dict[str, Raster]], zones: Input[Zones], weight: Input[Raster | None] = None
) -> dict[str, Any]:
    """For each zone: `area` (m²), the `mean` over its valid pixels, and their `valid_share` of the area.

    `weight` (0 to 1, such as "is cropped") narrows the zone. Land off the grid, or of unknown weight, counts as not
    valid. With a map of rasters, read in one pass, the fields are `area`, `name.mean` and `name.valid_share`.
    """
    named = values if isinstance(values, dict) else {"": values}
    rasters = [*named.values(), *([weight] if weight else [])]
    if not all(isinstance(raster, Raster) for raster in rasters):
        raise UserError("'values' and 'weight' must be rasters.")
    grid = common_grid(rasters)
    shapes, on_grid = _on_grid(zones, grid)
    axes = joined_axes([raster.axes for raster in rasters])
    rasters = [raster.arranged({dim: axes[dim] for dim in raster.axes}) for raster in rasters]
    subscripts = [[list(axes).index(dim) for dim in raster.axes] for raster in rasters]
    weight_dims = subscripts.pop() if weight else []
    area = grid.window_over(tuple(shapely.total_bounds(shapes)))
    blocks = map_blocks(_Sums(grid, shapes, subscripts, weight_dims), rasters, "Zonal sums", area)

    def total(place: int, dims: Sequence[int]) -> xr.DataArray:
        own = {name: index for number, (name, index) in enumerate(axes.items()) if number in dims}
        sums = np.zeros((len(shapes), *map(len, own.values())))
        for block in blocks:
            for zone, parts in block.items():
                sums[zone] += parts[place]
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


def _on_grid(zones: Zones, grid: Grid) -> tuple[tuple[shapely.Geometry, ...], np.ndarray]:
    """The polygons in the grid's coordinates, and the share of each that lies on it (NaN for none)."""
    shapes = zones.projected(grid.crs).shapes
    share = shapely.area(shapely.intersection(shapes, shapely.box(*grid.bounds))) / shapely.area(shapes)
    outside = [name for name, part in zip(zones.names, share, strict=True) if not part > 0]
    if len(outside) == len(shapes):
        raise UserError(
            f"every zone lies outside the imagery ({', '.join(outside[:8])}). Check the file and its coordinate system."
        )
    if outside:
        warn(f"These zones lie outside the imagery, and have no result: {', '.join(outside)}.")
    return shapes, np.where(share > 0, share, np.nan)


def _by_zone(numbers: np.ndarray, zones: Zones, axes: dict[str, pd.Index]) -> xr.DataArray:
    if zones.dim is None:
        return xr.DataArray(numbers[0], axes, list(axes))
    return xr.DataArray(numbers, {zones.dim: pd.Index(zones.names, dtype=object), **axes}, [zones.dim, *axes])


@dataclass(frozen=True)
class _Sums:
    """One block's areas (whole, weighted, excluded), then each raster's integral and valid area, by zone."""

    grid: Grid
    shapes: tuple[shapely.Geometry, ...]
    subscripts: list[list[int]]
    weight_dims: list[int]

    def __call__(self, window: Window, arrays: list[np.ndarray]) -> dict[int, list[np.ndarray]]:
        sums, areas = {}, pixel_area(self.grid, window)
        pixel = 51  # einsum's last free subscript
        for zone, shape in enumerate(self.shapes):
            if (covered := coverage(shape, self.grid, window)) is None:
                continue
            chosen = np.flatnonzero(covered)
            area = (covered * areas).ravel()[chosen]
            parts = [array.reshape(*array.shape[:-2], -1).take(chosen, axis=-1) for array in arrays]
            weight = parts.pop() if len(parts) > len(self.subscripts) else np.ones(1, np.float32)
            is_known = ~np.isnan(weight)
            weighted = np.where(is_known, weight, 0) * area
            excluded = (np.where(is_known, 1 - weight, 0) * area).sum(axis=-1)
            order = np.argsort(self.weight_dims)
            sums[zone] = [area.sum(), weighted.sum(axis=-1).transpose(order), excluded.transpose(order)]
            for values, dims in zip(parts, self.subscripts, strict=True):
                is_valid = ~np.isnan(values)
                for term in (np.where(is_valid, values, 0), is_valid):
                    kept = sorted({*dims, *self.weight_dims})
                    sums[zone].append(np.einsum(term, [*dims, pixel], weighted, [*self.weight_dims, pixel], kept))
        return sums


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
    shape = shapely.union_all(zones.projected(grid.crs).shapes)
    shape = shape.buffer(buffer) if buffer else shape
    if shape.is_empty:
        raise UserError("the buffer leaves nothing of the zones. Make it smaller.")
    return Windowed(partial(_mask, shape, grid, touched), grid)


def _mask(shape: shapely.Geometry, grid: Grid, by_centre: bool, window: Window) -> np.ndarray:
    covered = coverage(shape, grid, window, by_centre)
    return np.zeros(window.shape, np.float32) if covered is None else covered
