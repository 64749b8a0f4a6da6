"""The simulated world as gridded products see it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.simulate import products
from engine.simulate.archive import writer
from engine.simulate.spec import Relative
from engine.simulate.world import World


@writer
def gldas(
    world: World, folder: Path, overpasses: list[dict[str, Any]] | None = None, into: Relative = "weather"
) -> None:
    """GLDAS-2.1 every three hours: a granule each around the `overpasses` or, without them, a file for each month."""
    west, south, east, north = world.bounds(margin=0.15)
    grid = products.cells((west - 0.25, south - 0.25, east + 0.25, north + 0.25))
    heights = world.height(*world.points(grid))[..., None]
    dates = pd.DatetimeIndex([one["date"] for one in overpasses]).intersection(world.days) if overpasses else world.days
    starts = (dates - pd.Timedelta(hours=world.weather.longitude / 15)).floor("3h")
    times = pd.DatetimeIndex(sorted({start + pd.Timedelta(hours=3 * step) for start in starts for step in range(10)}))
    air = world.weather.at(times, heights)
    past = [world.weather.at(times - pd.Timedelta(minutes=minutes)) for minutes in range(10, 180, 20)]
    fields = {
        "Tair_f_inst": air["temperature"] + 273.15,
        "Qair_f_inst": 0.622 * air["vapour"] / (air["pressure"] - 0.378 * air["vapour"]),
        "Psurf_f_inst": air["pressure"] * 1000,
        "Wind_f_inst": air["wind"],
        "SWdown_f_tavg": np.mean([step["radiation"] for step in past], axis=0),
    }
    if not overpasses:
        factor = world.land(*world.points(grid)).rain_factor[..., None]
        fields["Rainf_f_tavg"] = np.mean([step["rain"] for step in past], axis=0) * factor / 3600
    stacks = {
        name: np.moveaxis(np.broadcast_to(field, (*grid.whole.shape, len(times))), -1, 0)
        for name, field in fields.items()
    }
    for places in pd.Series(range(len(times))).groupby(times if overpasses else times.to_period("M")).indices.values():
        chosen = places[0] if overpasses else places
        products.gldas(
            folder / into, times[chosen].to_pydatetime(), grid, {name: stack[chosen] for name, stack in stacks.items()}
        )


def _months(world: World) -> dict[str, pd.DatetimeIndex]:
    labels = calendars.labels_of(world.days, "month").unique()
    return {label: calendars.days_of(label, "month") for label in labels}


@writer
def rain(world: World, folder: Path, degrees: float = 0.1, into: Relative = "rain") -> None:
    """A GeoTIFF of each month's rain."""
    grid = products.cells(world.bounds(margin=0.15), degrees)
    factor = world.land(*world.points(grid)).rain_factor
    for label, days in _months(world).items():
        products.rain_map(folder / into, label, grid, factor * world.weather.daily.loc[days, "rain"].sum())


@writer
def wapor(
    world: World, folder: Path, factor: float = 0.85, degrees: float | None = None, into: Relative = "wapor"
) -> None:
    """WaPOR's monthly ET, as `factor` times the known ET, so that using it unscaled would show."""
    grid = products.cells(world.bounds(), degrees or max(world.resolution, 250, world.size / 300) / 111_000)
    land = world.land(*world.points(grid))
    for label, days in _months(world).items():
        products.wapor(folder / into, label, grid, factor * sum(world.et(land, day) for day in days))
