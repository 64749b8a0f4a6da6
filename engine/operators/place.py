"""Rasters at one place on the ground."""

from __future__ import annotations

import numpy as np
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster import Raster, read
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT, transformer


@register(cache=True)
def mean(
    values: Input[Raster], longitude: float, latitude: float, radius: float = 0, coverage: float = 0.5
) -> xr.DataArray:
    """The mean of the pixel that holds a place and of those whose centres lie within `radius` metres of it.

    Each layer of a stack has its own mean, which is missing unless `coverage` of those pixels have a value.
    """
    if not isinstance(values, Raster):
        raise UserError("'values' must be a raster.")
    grid = values.grid
    x, y = transformer(LONLAT, grid.crs).transform(longitude, latitude)
    west, south, east, north = grid.bounds
    if not (west <= x <= east and south <= y <= north):
        raise UserError(
            f"the place at longitude {longitude:g}, latitude {latitude:g} lies outside the maps."
            " Check the two numbers and their signs."
        )
    per_y = METRES_PER_DEGREE if grid.is_geographic else 1.0  # metres in a unit of the grid
    per_x = per_y * np.cos(np.radians(latitude)) if grid.is_geographic else 1.0
    across, down = radius / per_x + grid.pixel_width, radius / per_y + grid.pixel_height
    window = grid.window_over((x - across, y - down, x + across, y + down)) or grid.whole
    distance = np.hypot((grid.x(window.cols) - x) * per_x, (grid.y(window.rows)[:, None] - y) * per_y)
    pixels = read([values], window)[0][..., distance <= max(radius, distance.min())]
    count = (~np.isnan(pixels)).sum(axis=-1)
    means = np.nansum(pixels, axis=-1, dtype=np.float64) / np.maximum(count, 1)
    is_seen = count >= max(coverage * pixels.shape[-1], 1)
    return xr.DataArray(np.where(is_seen, means, np.nan), values.axes, list(values.axes))
