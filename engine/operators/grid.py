"""The grid of a study, and the land that it has to cover."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, Items, Value, register
from engine.raster import Grid, Raster, Window, Windowed, coarse, read
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT, parse_crs, same_crs
from engine.raster.lazy import Mask
from engine.raster.zones import Zones

BLOCK, AROUND = 512, 32  # pixels


def _grids(images: Items | None) -> list[Grid]:
    members = images.members.values() if isinstance(images, Items) else ()
    return [member["grid"] for member in members if "grid" in member]


@register(early=True, by_content=True)
def over(
    area: Input[Zones],
    images: Input[Items | None] = None,
    resolution: float | None = None,
    crs: str | None = None,
    margin: float = 0,
    margin_pixels: int = 0,
    within: Input[Items | None] = None,
) -> Grid:
    """A grid over the zones and `margin` metres around them. By default it is in the UTM zone of their middle, has
    the pixel size of the images, and shares their pixel edges.

    The margin is at least `margin_pixels` wide, and does not reach beyond the images `within`.
    """
    if crs is None:
        west, south, east, north = area.projected(LONLAT).bounds
        crs = f"EPSG:{(32601 if south + north >= 0 else 32701) + math.floor(((west + east) / 2 + 180) % 360 / 6)}"
    metres = METRES_PER_DEGREE if parse_crs(crs).is_geographic else 1  # in one unit of the grid
    grids = _grids(images)
    if resolution is None:
        if not grids:
            raise UserError("there is no image to take the pixel size from. Set grid.resolution.")
        sizes = Counter(grid.pixel_height * (METRES_PER_DEGREE if grid.is_geographic else 1) for grid in grids)
        resolution = sizes.most_common(1)[0][0] / metres
    edges = Counter(
        (round(grid.west % resolution, 9), round(grid.north % resolution, 9))
        for grid in grids
        if math.isclose(grid.pixel_width, resolution) and same_crs(grid.crs, crs)
    )
    west, south, east, north = area.projected(crs).bounds
    margin = max(margin / metres, margin_pixels * resolution)
    bounds = (west - margin, south - margin, east + margin, north + margin)
    if footprints := [one.bounds_in(crs) for one in set(_grids(within))]:
        (left, bottom), (right, top) = np.min(footprints, axis=0)[:2].tolist(), np.max(footprints, axis=0)[2:].tolist()
        bounds = (max(bounds[0], left), max(bounds[1], bottom), min(bounds[2], right), min(bounds[3], top))
    grid = Grid.covering(bounds, crs, resolution, edges.most_common(1)[0][0] if edges else (0, 0))
    if min(grid.width, grid.height) < 2:
        unit = "degrees" if metres > 1 else "metres"
        raise UserError(f"at {resolution:g} {unit}, the study area is only one pixel wide. Lower grid.resolution.")
    return grid


@register(early=True)
def hull(zones: Input[Zones]) -> Zones:
    """One convex outline around all the zones. It stands for them where thousands would be slow."""
    outline = shapely.convex_hull(shapely.linestrings(shapely.get_coordinates(zones.array)))
    return Zones(("hull",), (outline,), zones.crs, None)


@register(early=True)
def imaged(zones: Input[Zones], images: Input[Items]) -> dict[str, Any]:
    """Which zones any of the images reaches: `is_imaged` for each zone, and the `hull` of those that are."""
    is_imaged = np.full(len(zones.names), not _grids(images))
    for grid in set(_grids(images)):
        others = zones.projected(grid.crs).array[~is_imaged]
        is_imaged[~is_imaged] = shapely.intersects(shapely.box(*grid.bounds), others)
    if not is_imaged.any():
        raise UserError("every polygon lies outside the images. Check the file and its coordinate system.")
    labels = {zones.dim or "zone": pd.Index(zones.names, dtype=object)}
    return {
        "is_imaged": xr.DataArray(is_imaged.astype(float), labels, list(labels)),
        "hull": hull(Zones((), tuple(zones.array[is_imaged]), zones.crs)),
    }


@register(early=True, by_content=True)
def part(grid: Input[Grid], area: Input[Zones], border: int = 2) -> Grid:
    """The part of a grid that holds the zones, and `border` pixels around them."""
    window = grid.window_over(area.projected(grid.crs).bounds)
    if window is None:
        raise UserError("the zones lie outside the grid. Check the file and its coordinate system.")
    return grid.part(window.grown(border).overlap(grid.whole) or window)


@dataclass(frozen=True)
class Blocks:
    grid: Grid
    windows: tuple[Window, ...] | None  # None stands for all


@register(by_content=True)
def blocks(grid: Input[Grid], zones: Input[Zones]) -> Blocks:
    """The squares of 512 pixels that lie within 32 pixels of a zone's rectangle, for `grid.inside`. On a grid of up to
    4 million pixels, all of them."""
    if not grid.is_large:
        return Blocks(grid, None)
    windows = list(grid.whole.split(BLOCK, BLOCK))
    squares = [shapely.box(*grid.part(window.grown(AROUND)).bounds) for window in windows]
    near = np.unique(shapely.STRtree(squares).query(zones.projected(grid.crs).array)[1])
    return Blocks(grid, tuple(windows[place] for place in near) if 0 < len(near) < len(windows) else None)


@register()
def inside(blocks: Input[Blocks]) -> Raster | float:
    """1 in `grid.blocks`, and missing elsewhere. What is multiplied by it is neither read nor computed there."""
    if not isinstance(blocks, Blocks):
        raise UserError("'blocks' must name a node that grid.blocks defines.")
    return 1.0 if blocks.windows is None else Mask.of(blocks.windows, blocks.grid)


@register()
def pixel_area(grid: Input[Grid]) -> float:
    """The true area of the pixel in the middle of a grid, in m²."""
    return coarse.pixel_area(grid, Window(grid.height // 2, grid.width // 2, 1, 1)).item()


@register()
def crop(values: Input[Value], to: Input[Grid]) -> Value:
    """A raster on a `grid.part` of its own grid, so that no other pixel is computed. A number stays as it is."""
    if not isinstance(values, Raster) or values.grid == to:
        return values
    grid = values.grid
    row, col = round((grid.north - to.north) / grid.pixel_height), round((to.west - grid.west) / grid.pixel_width)
    window = Window(row, col, to.height, to.width)
    if window.overlap(grid.whole) != window or grid.part(window) != to:
        raise UserError("'to' must be a grid.part of the raster's own grid.")
    return Windowed(partial(_shifted, values, row, col), to, values.axes)


def _shifted(values: Raster, row: int, col: int, window: Window) -> np.ndarray:
    return read([values], Window(window.row + row, window.col + col, window.height, window.width))[0]


@register()
def of(values: Input[Raster]) -> Grid:
    """The grid of a map."""
    if not isinstance(values, Raster):
        raise UserError("'values' must be a raster.")
    return values.grid


@register(early=True)
def footprint(images: Input[Items]) -> Zones:
    """One outline around all the images."""
    first = _grids(images)[0]
    boxes = [shapely.box(*grid.bounds_in(first.crs)) for grid in set(_grids(images))]
    return Zones(("all",), (shapely.envelope(shapely.union_all(boxes)),), first.crs, None)
