"""How two rasters vary together from one pixel to the next."""

from __future__ import annotations

from functools import partial

import numpy as np
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster import Raster, Window, read
from engine.raster.lazy import common_grid

MOST_STRIPS = 64


@register(cache=True)
def slope(
    values: Input[Raster], against: Input[Raster], box: int = 7, least_r2: float = 0.95, least_spread: float = 0.0
) -> xr.DataArray:
    """The median, over boxes of `box` pixels a side, of the covariance divided by the variance of `against`.

    A box counts if half its pixels are valid, they lie on a line (`least_r2`), and the standard deviation of `against`
    exceeds `least_spread`. With no such box the result is missing. Of a large grid, evenly spread strips are used.
    """
    if not all(isinstance(raster, Raster) and not raster.axes for raster in (values, against)):
        raise UserError("'values' and 'against' must be rasters of one layer.")
    if box < 2:
        raise UserError(f"a box needs at least 2 pixels a side, not {box}.")
    grid = common_grid([values, against])
    down, width = grid.height // box, grid.width // box * box
    rows = range(0, down * box, box * -(-down // MOST_STRIPS)) if down and width else ()
    of_strip = partial(_slopes, least_r2=least_r2, least_spread=least_spread)
    slopes = [one for row in rows for one in of_strip(*read([values, against], Window(row, 0, box, width)))]
    return xr.DataArray(np.median(slopes) if slopes else np.nan)


def _slopes(values: np.ndarray, against: np.ndarray, least_r2: float, least_spread: float) -> np.ndarray:
    pairs = np.stack([values.T, against.T]).reshape(2, -1, len(values) ** 2).astype(np.float64)
    is_valid = ~np.isnan(pairs).any(axis=0)
    is_full = is_valid.mean(axis=1) >= 0.5
    pairs = np.where(is_valid, pairs, np.nan)[:, is_full]
    y, x = pairs - np.nanmean(pairs, axis=2, keepdims=True)
    xy, xx, yy = (np.nanmean(product, axis=1) for product in (x * y, x * x, y * y))
    counts = (xx > least_spread**2) & (xy**2 >= least_r2 * xx * yy)
    return xy[counts] / xx[counts]
