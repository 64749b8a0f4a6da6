"""Between points, coarse cells and the pixels of a grid."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np
import xarray as xr

from engine.core.errors import UserError, warn
from engine.graph import Input, Value, register
from engine.graph.formula import arrange, as_value, axes_of
from engine.raster import Grid, Raster, Window, coarse, read
from engine.raster.grid import LONLAT, transformer

POINTS_AT_ONCE = 8192


@register()
def smooth(values: Input[Raster], grid: Input[Grid]) -> Raster:
    """A small raster of coarse cells as a smooth field on `grid`: bilinear between their centres, level beyond."""
    if not isinstance(values, Raster):
        raise UserError("'values' must be a raster.")
    cells = values.grid
    return coarse.smooth(partial(_bilinear, read([values], cells.whole)[0], cells, grid), grid, values.axes)


def _bilinear(values: np.ndarray, cells: Grid, grid: Grid, nodes: Window) -> np.ndarray:
    corners, weights = _corners(cells, grid, nodes)
    return (values.reshape(*values.shape[:-2], -1).take(corners, axis=-1) * weights).sum(axis=-3)


@lru_cache(maxsize=8)  # every field of every date shares them
def _corners(cells: Grid, grid: Grid, nodes: Window) -> tuple[np.ndarray, np.ndarray]:
    x, y = transformer(grid.crs, cells.crs).transform(*np.meshgrid(grid.x(nodes.cols), grid.y(nodes.rows)))
    sides = []
    for place, size in (
        ((cells.north - y) / cells.pixel_height, cells.height),
        ((x - cells.west) / cells.pixel_width, cells.width),
    ):
        place = np.clip(np.nan_to_num(place) - 0.5, 0, size - 1)
        first = place.astype(np.intp)
        sides.append([(first, 1 - (place - first)), (np.minimum(first + 1, size - 1), place - first)])
    pairs = [(row * cells.width + col, down * across) for row, down in sides[0] for col, across in sides[1]]
    return np.stack([corner for corner, _ in pairs]), np.stack([weight for _, weight in pairs]).astype(np.float32)


def _on(grid: Grid, points: Mapping[str, Any]) -> tuple[str, np.ndarray, np.ndarray]:
    """The dimension of the points, and their coordinates on the grid."""
    longitude, latitude = (
        points.get(name) if isinstance(points, Mapping) else None for name in ("longitude", "latitude")
    )
    if not isinstance(longitude, xr.DataArray) or not isinstance(latitude, xr.DataArray) or longitude.ndim != 1:
        raise UserError("'points' must have the fields longitude and latitude, along one dimension.")
    return str(longitude.dims[0]), *transformer(LONLAT, grid.crs).transform(longitude.values, latitude.values)


@register(cache=True)
def at_points(values: Input[Value], points: Input[Any]) -> Value:
    """The pixel under each of the points, which have the fields `longitude` and `latitude`. Missing off the grid."""
    if not isinstance(values, Raster):
        return values
    dim, xs, ys = _on(values.grid, points)
    found = np.full((len(xs), *values.shape), np.nan)
    for place, (x, y) in enumerate(zip(xs, ys, strict=True)):
        if pixel := values.grid.window_over((x, y, x, y)):
            found[place] = read([values], pixel)[0][..., 0, 0]
    axes = {dim: points["longitude"].get_index(dim), **values.axes}
    return xr.DataArray(found, axes, list(axes))


@register()
def inverse_distance(
    values: Input[xr.DataArray],
    points: Input[Any],
    grid: Input[Grid],
    power: float = 2,
    elevation: Input[xr.DataArray | None] = None,
) -> dict[str, Any]:
    """A smooth `surface` through the values at points, by inverse distance. Each map uses the points that have a value.

    With the points' `elevation`, a plane in x, y and elevation is fitted first and its residuals are interpolated
    (GIDS). A pixel's value is then `surface + gradient * elevation`. `left_out` is each point's value as the others
    would give it.
    """
    dim, x, y = _on(grid, points)
    labels = points["longitude"].get_index(dim)
    rest = {name: index for name, index in axes_of(as_value(values, "values")).items() if name != dim}
    shape = tuple(map(len, rest.values()))
    numbers = np.broadcast_to(arrange(values, {**rest, dim: labels}), (*shape, len(labels))).reshape(-1, len(labels))
    numbers, x, y = np.where(np.isfinite(x + y), numbers, np.nan), *np.nan_to_num([x, y], posinf=0, neginf=0)
    squeeze = math.cos(math.radians((grid.bounds[1] + grid.north) / 2)) if grid.is_geographic else 1.0
    places = np.stack([x * squeeze, y], axis=1)
    if elevation is not None:
        heights = np.broadcast_to(arrange(elevation, {dim: labels}), len(labels))
        if np.isnan(heights).any():
            warn("no_elevation", listed=", ".join(map(str, labels[np.isnan(heights)])))
        numbers = np.where(np.isnan(heights), np.nan, numbers)
        places = np.column_stack([places, np.nan_to_num(heights)])
    fit = _Fit.of(numbers, places, power)
    left_out = np.full(numbers.shape, np.nan)
    for place in range(len(labels)):
        others = _Fit.of(np.where(np.arange(len(labels)) == place, np.nan, numbers), places, power)
        left_out[:, place] = others.at(places[place : place + 1])[:, 0]
    left_out = np.where(np.isnan(numbers), np.nan, left_out).reshape(*shape, -1)
    return {
        "surface": coarse.smooth(partial(_surface, fit, grid, squeeze, shape), grid, rest),
        "gradient": xr.DataArray(fit.slopes[:, 2:].sum(axis=1).reshape(shape), rest, list(rest)),
        "left_out": xr.DataArray(left_out, {**rest, dim: labels}, [*rest, dim]),
    }


@dataclass(frozen=True)
class _Fit:
    places: np.ndarray  # by point: x, y and perhaps elevation
    residuals: np.ndarray  # by map and point
    slopes: np.ndarray  # by map and column of `places`
    power: float

    @classmethod
    def of(cls, numbers: np.ndarray, places: np.ndarray, power: float) -> _Fit:
        slopes = np.zeros((len(numbers), places.shape[1]))
        if places.shape[1] > 2:
            known = ~np.isnan(numbers)
            for chosen in np.unique(known, axis=0):  # maps with the same points share one solution
                maps = (known == chosen).all(axis=1)
                slopes[maps] = _plane(places[chosen], numbers[maps][:, chosen])
        return cls(places, numbers - slopes @ places.T, slopes, power)

    def at(self, places: np.ndarray) -> np.ndarray:
        """The value of each map at each place. A place that has no elevation is at sea level."""
        squares = sum((self.places[:, axis, None] - places[:, axis]) ** 2 for axis in (0, 1))
        weights = np.maximum(squares, 1e-18) ** (-self.power / 2)
        with np.errstate(invalid="ignore"):
            mean = (np.nan_to_num(self.residuals) @ weights) / (~np.isnan(self.residuals) @ weights)
        return mean + self.slopes[:, : places.shape[1]] @ places.T


def _plane(places: np.ndarray, numbers: np.ndarray) -> np.ndarray:
    """Least-squares slopes. They are missing if too few points leave no residual, and 0 where nothing varies."""
    if len(places) <= places.shape[1] + 1:
        return np.full(places.shape[1], np.nan)
    spread = np.ptp(places, axis=0)
    spread[spread == 0] = np.inf
    scaled = (places - places.mean(axis=0)) / spread
    return np.linalg.lstsq(scaled, (numbers - numbers.mean(axis=1, keepdims=True)).T, rcond=1e-3)[0].T / spread


def _surface(fit: _Fit, grid: Grid, squeeze: float, shape: tuple[int, ...], nodes: Window) -> np.ndarray:
    places = np.stack(np.meshgrid(grid.x(nodes.cols) * squeeze, grid.y(nodes.rows)), axis=-1).reshape(-1, 2)
    parts = np.array_split(places, math.ceil(len(places) / POINTS_AT_ONCE))
    return np.concatenate([fit.at(part).astype(np.float32) for part in parts], axis=1).reshape(*shape, *nodes.shape)
