"""The grid of a study."""

from __future__ import annotations

import math
from collections import Counter

from engine.core.errors import UserError
from engine.graph import Input, Items, register
from engine.raster import Grid
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT, parse_crs, same_crs
from engine.raster.zones import Zones


@register(early=True, by_content=True)
def over(
    area: Input[Zones],
    images: Input[Items | None] = None,
    resolution: float | None = None,
    crs: str | None = None,
    margin: float = 0,
) -> Grid:
    """A grid over the zones and `margin` metres around them. By default it is in the UTM zone of their middle, has
    the pixel size of the images, and shares their pixel edges."""
    if crs is None:
        west, south, east, north = area.projected(LONLAT).bounds
        crs = f"EPSG:{(32601 if south + north >= 0 else 32701) + math.floor(((west + east) / 2 + 180) % 360 / 6)}"
    metres = METRES_PER_DEGREE if parse_crs(crs).is_geographic else 1  # in one unit of the grid
    grids: list[Grid] = [member["grid"] for member in (images.members.values() if images else ()) if "grid" in member]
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
    margin /= metres
    bounds = (west - margin, south - margin, east + margin, north + margin)
    grid = Grid.covering(bounds, crs, resolution, edges.most_common(1)[0][0] if edges else (0, 0))
    if min(grid.width, grid.height) < 2:
        unit = "degrees" if metres > 1 else "metres"
        raise UserError(f"at {resolution:g} {unit}, the study area is only one pixel wide. Lower grid.resolution.")
    return grid
