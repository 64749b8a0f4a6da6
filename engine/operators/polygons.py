"""Areas and distances among zones and points, with no raster."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster.grid import LONLAT, transformer
from engine.raster.zones import Zones, points_at


def _local(zones: Zones) -> str:
    west, south, east, north = zones.projected(LONLAT).bounds
    return f"+proj=laea +lat_0={(south + north) / 2:.2f} +lon_0={(west + east) / 2:.2f} +datum=WGS84"


def _points(points: dict[str, xr.DataArray], crs: str) -> np.ndarray:
    x, y = transformer(LONLAT, crs).transform(points["longitude"].values, points["latitude"].values)
    return points_at(x, y)


def _labels(zones: Zones) -> dict[str, pd.Index]:
    if zones.dim is None:
        raise UserError("the zones must have a dimension. Name them with zonal.together.")
    return {zones.dim: pd.Index(zones.names, dtype=object)}


@register()
def distance(points: Input[dict[str, Any]], zones: Input[Zones]) -> xr.DataArray:
    """Metres from each of the points, which have the fields `longitude` and `latitude`, to each zone. 0 inside it."""
    crs = _local(zones)
    metres = shapely.distance(zones.projected(crs).array[:, None], _points(points, crs))
    axes = {**_labels(zones), **points["longitude"].indexes}
    return xr.DataArray(metres, axes, list(axes))


@register(cache=True)
def thiessen(points: Input[dict[str, Any]], zones: Input[Zones], where: Input[xr.DataArray]) -> xr.DataArray:
    """The m² of each zone that lie nearest to each point, among those at which `where` is true, and 0 at the others.

    `where` may differ by zone, and along any other dimension. Points in one place share their polygon.
    """
    crs, dim = _local(zones), points["longitude"].dims[0]
    spots = np.round([shapely.get_x(own := _points(points, crs)), shapely.get_y(own)]).T
    frame = xr.DataArray(np.zeros(len(zones.names)), _labels(zones)) + xr.zeros_like(points["longitude"])
    chosen = (where.fillna(0) + frame).reindex({dim: frame[dim]}).fillna(0).transpose(zones.dim, ..., dim)
    areas = np.zeros(chosen.shape)
    for place, outline in enumerate(zones.projected(crs).array):
        is_used = (chosen.values[place] != 0).reshape(-1, len(spots)) & np.isfinite(spots).all(axis=1)
        patterns, rows = np.unique(is_used, axis=0, return_inverse=True)
        areas[place] = _cells(outline, spots, patterns)[rows.ravel()].reshape(areas.shape[1:])
    return chosen.copy(data=areas)


def _cells(outline: shapely.Geometry, spots: np.ndarray, patterns: np.ndarray) -> np.ndarray:
    @cache
    def area(cell: bytes) -> float:  # most cells are the same from one month to the next
        return float(shapely.from_wkb(cell).intersection(outline).area)

    result = np.zeros(patterns.shape)
    for row, is_used in zip(result, patterns, strict=True):
        own, places, counts = np.unique(spots[is_used], axis=0, return_inverse=True, return_counts=True)
        sizes = np.array([outline.area] * len(own))
        if len(own) > 1:
            cells = shapely.get_parts(
                shapely.voronoi_polygons(shapely.multipoints(own), extend_to=outline, ordered=True)
            )
            cells = shapely.normalize(shapely.set_precision(shapely.clip_by_rect(cells, *outline.bounds), 0.01))
            sizes = np.array([area(cell) for cell in shapely.to_wkb(cells)])
        row[is_used] = (sizes / counts)[places.ravel()]
    return result


@register()
def shares(zones: Input[Zones], within: Input[Zones]) -> xr.DataArray:
    """The share of each zone that lies in each of those `within`."""
    own, others = (one.projected(_local(within)).array for one in (zones, within))
    axes = _labels(zones) | _labels(within)
    return xr.DataArray(
        shapely.area(shapely.intersection(own[:, None], others)) / shapely.area(own)[:, None], axes, list(axes)
    )


@register(early=True)
def clipped(zones: Input[Zones], to: Input[Zones]) -> Zones:
    """The part of each zone that lies in any of the others. It may be empty."""
    inside = shapely.union_all(to.projected(zones.crs).array)
    return Zones(zones.names, tuple(shapely.buffer(shapely.intersection(zones.array, inside), 0)), zones.crs, zones.dim)
