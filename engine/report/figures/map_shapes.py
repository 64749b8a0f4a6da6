"""Polygons, their names and pixels on the panel of a map."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.image import AxesImage
from matplotlib.path import Path

from engine.raster import Grid
from engine.raster.zones import Zones
from engine.report.figures.canvas import HALO, Canvas
from engine.report.text.labels import digits

BARE = "#f5efe0"  # land that is mere background
WATER, WATER_EDGE = "#b5d3ff", "#3b74c4"
MOST_NAMES = 40
LONGEST_NAME = 18  # letters


def path(shapes: Any, tolerance: float) -> Path:
    """Polygons as one path, in which holes stay open."""
    parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shapely.simplify(shapes, tolerance))))
    rings = shapely.get_rings(parts[~shapely.is_empty(parts)])
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


def name(zones: Zones, grid: Grid, panel: Axes, canvas: Canvas, size: float) -> None:
    """Write each zone's name on it, unless there are too many."""
    if not zones.dim or len(zones.names) > MOST_NAMES:
        return
    frame = shapely.box(*grid.bounds)
    for label, shape in zip(zones.names, zones.shapes, strict=True):
        if not (visible := shapely.intersection(shape, frame)).is_empty:
            spot = visible.representative_point()
            text = canvas.words.label(zones.dim, label)
            text = text if len(text) <= LONGEST_NAME else f"{text[: LONGEST_NAME - 1]}…"
            text = canvas.words.directed(digits(text, canvas.words.language) if text.isdecimal() else text)
            panel.text(spot.x, spot.y, text, size=size, ha="center", va="center", path_effects=HALO, zorder=4)


def thinned(grid: Grid, step: int, shape: tuple[int, ...]) -> Grid:
    """The grid of every `step`-th pixel."""
    return Grid(
        grid.crs, grid.west, grid.north, grid.pixel_width * step, grid.pixel_height * step, shape[-1], shape[-2]
    )


def show(colours: np.ndarray, grid: Grid, panel: Axes) -> AxesImage:
    west, south, east, north = grid.bounds
    return panel.imshow(colours, extent=(west, east, south, north), aspect="auto", interpolation="nearest")


def touched(shape: shapely.Geometry, grid: Grid) -> np.ndarray:
    """The pixels whose centres lie in the shape or, if there are none, those that it touches."""
    from rasterio.features import geometry_mask

    inside = geometry_mask([shape], grid.whole.shape, grid.transform, invert=True)
    return inside if inside.any() else geometry_mask([shape], grid.whole.shape, grid.transform, True, True)
