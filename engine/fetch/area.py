"""The land to fetch: the study's outline, and all that its grid can reach around it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from engine.core.errors import UserError
from engine.graph.keys import digest
from engine.raster import Grid, Window
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT, Bounds, parse_crs, transform_bounds
from engine.raster.zones import Zones

SLACK = 2  # pixels of the study's grid, whose edges snap outwards
BORDER = 3  # pixels of a file, for its resampling


@dataclass(frozen=True)
class Area:
    """`margin`, `margin_pixels` and `resolution` are those of the study's grid; `pixel` is that of its images."""

    zones: Zones
    crs: str
    margin: float = 0
    margin_pixels: int = 0
    resolution: float | None = None
    pixel: float = 0

    @classmethod
    def of(cls, zones: Zones, crs: str | None, margin: float, margin_pixels: int, resolution: float | None) -> Area:
        """Many polygons are taken as their convex hull."""
        if len(zones.shapes) > 1:
            hull = shapely.convex_hull(shapely.linestrings(shapely.get_coordinates(zones.array)))
            zones = Zones(("hull",), (hull,), zones.crs, None)
        west, south, east, north = zones.projected(LONLAT).bounds
        if not east - west < 30 > north - south:
            raise UserError("the area spans over 30 degrees, or the 180th meridian. Check it, or fetch it in parts.")
        zone = (32601 if south + north >= 0 else 32701) + math.floor(((west + east) / 2 + 180) % 360 / 6)
        return cls(zones, crs or f"EPSG:{zone}", margin, margin_pixels, resolution)

    @property
    def _metres(self) -> float:
        return METRES_PER_DEGREE if parse_crs(self.crs).is_geographic else 1

    @cached_property
    def outline(self) -> shapely.Geometry:
        """In degrees."""
        return self.zones.projected(LONLAT).shapes[0]

    @cached_property
    def _own_bounds(self) -> Bounds:
        return self.zones.projected(self.crs).bounds

    @property
    def extent(self) -> float:
        """The longer side of the outline's box, in metres."""
        west, south, east, north = self._own_bounds
        return max(east - west, north - south) * self._metres

    @cached_property
    def key(self) -> str:
        """Tells this outline and margin from any other, on any computer."""
        rounded = [round(number, 5) for number in (*self.outline.bounds, self.outline.area, self.outline.length)]
        return digest(rounded, self.crs, float(self.margin), self.margin_pixels, self.resolution)[:12]

    def bounds(self, pixel: float = 0) -> Bounds:
        """In `crs`, if the images prove to have pixels of so many metres."""
        step = self.resolution or max(self.pixel, pixel) / self._metres
        reach = max(self.margin / self._metres, self.margin_pixels * step) + SLACK * step
        west, south, east, north = self._own_bounds
        return west - reach, south - reach, east + reach, north + reach

    def lonlat(self, widen: float = 0) -> Bounds:
        west, south, east, north = transform_bounds(self.bounds(), self.crs, LONLAT)
        if east < west:
            west, east = (west, 180) if self.outline.bounds[0] > 0 else (-180, east)
        low = (math.floor(max(edge - widen, -end) * 1e4) / 1e4 for edge, end in ((west, 180), (south, 90)))
        high = (math.ceil(min(edge + widen, end) * 1e4) / 1e4 for edge, end in ((east, 180), (north, 90)))
        west, south, east, north = *low, *high
        return west, south, east, north

    def window(self, grid: Grid, pixel: float = 0) -> Window | None:
        window = grid.window_over(self.bounds(pixel), self.crs)
        return window and window.grown(BORDER).overlap(grid.whole)

    def lies_within(self, crs: str, bounds: Bounds, pixel: float = 0) -> bool:
        west, south, east, north = transform_bounds(self.bounds(pixel), self.crs, crs)
        slack = 1 / (METRES_PER_DEGREE if parse_crs(crs).is_geographic else 1)
        return max(bounds[0] - west, bounds[1] - south, east - bounds[2], north - bounds[3]) <= slack


def pixel_of(grid: Grid) -> float:
    """In metres."""
    return round(grid.pixel_height * (METRES_PER_DEGREE if grid.is_geographic else 1), 3)
