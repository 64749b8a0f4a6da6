"""Named polygons."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT, Bounds, parse_crs, same_crs, transformer

SEGMENTS = 100  # long edges are cut into about this many pieces before they are projected
SHORTEST_SEGMENT = 200  # metres; a projection bends an edge of this length by under a millimetre


@dataclass(frozen=True)
class Zones:
    """Polygons along the dimension `dim`, or a single one with no dimension. They may overlap."""

    names: tuple[str, ...]
    shapes: tuple[shapely.Geometry, ...]
    crs: str
    dim: str | None = "zone"

    def __getstate__(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in ("names", "shapes", "crs", "dim")}

    @cached_property
    def array(self) -> np.ndarray:
        """The shapes, as shapely's functions take them."""
        return np.fromiter(self.shapes, object, len(self.shapes))

    @cached_property
    def _projections(self) -> dict[str, Zones]:
        return {}

    def projected(self, crs: str) -> Zones:
        """The same zones in another coordinate system. One that it cannot hold becomes empty."""
        if same_crs(self.crs, crs):
            return self
        if crs not in self._projections:
            shortest = SHORTEST_SEGMENT / (METRES_PER_DEGREE if parse_crs(self.crs).is_geographic else 1)
            cut = shapely.segmentize(self.array, np.fmax(shapely.length(self.array) / SEGMENTS, shortest))
            moved = shapely.transform(cut, transformer(self.crs, crs).transform, interleaved=False)
            moved[~np.isfinite(shapely.length(moved)) & shapely.is_geometry(moved)] = shapely.Polygon()
            is_broken = ~shapely.is_valid(moved)
            moved[is_broken] = shapely.make_valid(moved[is_broken])
            self._projections[crs] = Zones(self.names, tuple(moved), crs, self.dim)
        return self._projections[crs]

    @property
    def bounds(self) -> Bounds:
        west, south, east, north = map(float, shapely.total_bounds(self.array))
        return west, south, east, north

    def areas(self) -> np.ndarray:
        """True areas on the WGS 84 ellipsoid, in m²."""
        west, south, east, north = self.projected(LONLAT).bounds
        equal_area = f"+proj=laea +lat_0={(south + north) / 2:.0f} +lon_0={(west + east) / 2:.0f} +datum=WGS84"
        return shapely.area(self.projected(equal_area).array)


def points_at(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """None where a coordinate is missing."""
    points = shapely.points(x, y)
    points[~np.isfinite(x + y)] = None
    return points
