"""Named polygons, and how much of each pixel they cover."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from engine.raster.grid import LONLAT, Bounds, Grid, Window, same_crs, transformer

EXACT_BELOW_PIXELS = 20_000  # a smaller zone is weighted by the covered fraction of each pixel
SEGMENTS = 100  # long edges are cut into about this many pieces before they are projected


@dataclass(frozen=True)
class Zones:
    """Polygons along the dimension `dim`, or a single one with no dimension. They may overlap."""

    names: tuple[str, ...]
    shapes: tuple[shapely.Geometry, ...]
    crs: str
    dim: str | None = "zone"

    def projected(self, crs: str) -> Zones:
        if same_crs(self.crs, crs):
            return self
        project = transformer(self.crs, crs).transform
        shapes = [shapely.segmentize(shape, shape.length / SEGMENTS) for shape in self.shapes]
        moved = [shapely.make_valid(shapely.transform(shape, project, interleaved=False)) for shape in shapes]
        return Zones(self.names, tuple(moved), crs, self.dim)

    @property
    def bounds(self) -> Bounds:
        west, south, east, north = map(float, shapely.total_bounds(self.shapes))
        return west, south, east, north

    def areas(self) -> np.ndarray:
        """True areas on the WGS 84 ellipsoid, in m²."""
        west, south, east, north = self.projected(LONLAT).bounds
        equal_area = f"+proj=laea +lat_0={(south + north) / 2:.0f} +lon_0={(west + east) / 2:.0f} +datum=WGS84"
        return shapely.area(self.projected(equal_area).shapes)


def coverage(shape: shapely.Geometry, grid: Grid, window: Window, by_centre: bool = False) -> np.ndarray | None:
    """The share of each pixel inside a polygon given in the grid's coordinates, or None if it misses the window.

    For a large polygon it is 1 or 0, by the pixel's centre.
    """
    from rasterio.features import rasterize

    part = grid.part(window)
    if not shapely.intersects(shapely.box(*shape.bounds), shapely.box(*part.bounds)):
        return None
    inside = rasterize([shape], window.shape, transform=part.transform, dtype="uint8").astype(np.float32)
    pixel = grid.pixel_width * grid.pixel_height
    if not by_centre and shape.area < EXACT_BELOW_PIXELS * pixel:
        outline = [polygon.boundary for polygon in shapely.get_parts(shapely.get_parts(shape)) if polygon.area]
        rows, cols = np.nonzero(rasterize(outline, window.shape, transform=part.transform, all_touched=True))
        x, y = part.x(cols), part.y(rows)
        half_width, half_height = grid.pixel_width / 2, grid.pixel_height / 2
        boxes = shapely.box(x - half_width, y - half_height, x + half_width, y + half_height)
        inside[rows, cols] = shapely.area(shapely.intersection(boxes, shape)) / pixel
    return inside if inside.any() else None
