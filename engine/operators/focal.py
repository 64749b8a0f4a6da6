"""What lies around each pixel."""

from __future__ import annotations

from functools import partial

import numpy as np

from engine.core.errors import UserError
from engine.graph import Input, register
from engine.raster import Raster, Window, Windowed, read
from engine.raster.coarse import METRES_PER_DEGREE


@register()
def mean(values: Input[Raster], radius: float) -> Raster:
    """The mean of the valid pixels whose centres lie within `radius` metres. Missing where there is none.

    On a grid in degrees, distances are those at its middle latitude.
    """
    if not isinstance(values, Raster):
        raise UserError("'values' must be a raster.")
    if radius < 0:
        raise UserError(f"the radius is {radius:g} m. It cannot be negative.")
    grid = values.grid
    width, height = grid.pixel_width, grid.pixel_height
    if grid.is_geographic:
        latitude = np.radians(grid.north - grid.height * height / 2)
        width, height = width * METRES_PER_DEGREE * np.cos(latitude), height * METRES_PER_DEGREE
    reach = min(int(radius // height), grid.height)
    north = np.arange(-reach, reach + 1) * height
    half_widths = (np.sqrt(radius**2 - north**2) // width).clip(max=grid.width).astype(int)
    return Windowed(partial(_disc_mean, values, half_widths), grid, values.axes)


def _disc_mean(values: Raster, half_widths: np.ndarray, window: Window) -> np.ndarray:
    """`half_widths` gives the columns that the disc spans to each side, for each of its rows."""
    reach = len(half_widths) // 2
    margin = max(reach, int(half_widths.max())) + 1
    around = window.grown(margin)
    on_grid = around.overlap(values.grid.whole) or window
    result = np.empty((values.layers, *window.shape), np.float32)
    for layer, pixels in zip(result, read([values], on_grid)[0].reshape(-1, *on_grid.shape), strict=True):
        terms = np.zeros((2, *around.shape))
        terms[(slice(None), *on_grid.within(around))] = np.nan_to_num(pixels), ~np.isnan(pixels)
        running, sums = terms.cumsum(axis=-1), np.zeros((2, *window.shape))
        for top, half in enumerate(half_widths, margin - reach):
            rows = running[:, top : top + window.height]
            sums += (
                rows[..., margin + half :][..., : window.width] - rows[..., margin - half - 1 :][..., : window.width]
            )
        layer[:] = sums[0] / np.where(sums[1] > 0, sums[1], np.nan)
    return result.reshape(*values.shape, *window.shape)
