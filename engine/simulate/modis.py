"""MODIS land products of the simulated world. A pixel is the mean of the many fields under it."""

from __future__ import annotations

from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError, suggest
from engine.raster.grid import Grid
from engine.simulate import modis_files
from engine.simulate.archive import writer
from engine.simulate.spec import Relative
from engine.simulate.view import view
from engine.simulate.world import Land, World

SOLAR_HOURS = {"MOD": 10.6, "MCD": 10.6, "MYD": 13.4}
FINEST = modis_files.TILE / 4800
EXTINCTION = 0.5  # of light in a canopy, for Beer's law


@writer
def products(
    world: World, folder: Path, overpasses: list[dict[str, Any]], products: list[str], into: Relative = "modis"
) -> None:
    """Each of the products for every overpass in the world's days. A composite shows its last such day, cloudless."""
    if unknown := [name for name in products if name.replace("MYD", "MOD") not in modis_files.LAYOUTS]:
        raise UserError(f"{unknown[0]} cannot be simulated. {suggest(unknown[0], modis_files.LAYOUTS)}")
    land_on = cache(lambda grid: world.land(*world.points(grid)))

    @cache
    def fields(time: pd.Timestamp, grid: Grid) -> dict[str, np.ndarray]:
        return _fields(world, land_on(grid), time)

    def pixels(time: pd.Timestamp, is_daily: bool, grid: Grid) -> modis_files.Pixels:
        side = round(grid.pixel_width / FINEST) if world.resolution < 1000 else 1
        size = round(grid.pixel_width / FINEST / side) * FINEST
        fine = Grid(grid.crs, grid.west, grid.north, size, size, grid.width * side, grid.height * side)
        means = {
            name: values.reshape(grid.height, side, grid.width, side).mean(axis=(1, 3))
            for name, values in fields(time, fine).items()
        }
        hours = (time - time.normalize()) / pd.Timedelta(hours=1)
        return {
            **means,
            "lst_day": means["radiance"] ** 0.25,
            "view_time_day": hours + grid.lonlat(grid.whole.rows, grid.whole.cols)[0] / 15,
            "ndvi": (means["nir"] - means["red"]) / (means["nir"] + means["red"]),
            "cloud": is_daily & (means["cloud"] > 0),
            "water": means["water"] > 0.5,
        }

    for day in pd.DatetimeIndex([one["date"] for one in overpasses]).intersection(world.days):
        for product in products:
            time = day + pd.Timedelta(hours=SOLAR_HOURS[product[:3]] - world.weather.longitude / 15)
            is_daily = modis_files.LAYOUTS[product.replace("MYD", "MOD")][0] == 1
            modis_files.write_product(
                folder / into / product, product, day.date(), world.bounds(), partial(pixels, time, is_daily)
            )
        fields.cache_clear()


def _fields(world: World, land: Land, time: pd.Timestamp) -> dict[str, np.ndarray]:
    """What adds up over the parts of a pixel."""
    seen = view(world, land, time)
    return {
        **seen.reflectance,
        "radiance": seen.temperature.astype(float) ** 4,
        "lai": -np.log(1 - seen.cover) / EXTINCTION,
        "cloud": seen.is_cloud | seen.is_shadow,
        "water": seen.is_water,
    }
