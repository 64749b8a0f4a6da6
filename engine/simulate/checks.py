"""Stand-ins for the records that a basin's balance is checked against. Each is the world's truth with an error."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd
import shapely

from engine.core import calendars
from engine.raster.grid import Grid
from engine.simulate import products
from engine.simulate.archive import writer
from engine.simulate.ground import target
from engine.simulate.lake import BED_DEPTHS, lake_of
from engine.simulate.spec import Relative
from engine.simulate.world import World

BEYOND = pd.Timedelta(days=20)  # a store is written this far outside the study, so that its edges lie between values
POINTS = 24  # along each side of the basin


def _cells(world: World, size: float) -> Grid:
    return products.cells(world.bounds(margin=0.15), size)


def _months(world: World) -> pd.PeriodIndex:
    return pd.period_range(world.days[0], world.days[-1], freq="M")


@lru_cache(maxsize=1)
def _stored(world: World) -> pd.Series:
    """The basin's water at the end of each day, in mm: its rain less its ET, summed from the first day."""
    basin = world.shape(world.spec.basin)
    west, south, east, north = basin.bounds
    x, y = np.meshgrid(np.linspace(west, east, POINTS), np.linspace(south, north, POINTS))
    inside = shapely.contains_xy(basin, x, y)
    land = world.land(x[inside], y[inside])
    months = _months(world)
    days = calendars.day_range(months[0].start_time - BEYOND, months[-1].end_time.normalize() + BEYOND)
    rain = world.weather.daily.loc[days, "rain"] * float(land.rain_factor.mean())
    return (rain - np.array([world.et(land, day).mean() for day in days])).cumsum()


@writer
def trmm(world: World, folder: Path, years: int = 11, factor: float = 1.15, into: Relative = "trmm") -> None:
    """So many `years` of monthly rain up to the world's end, as `factor` times the known rain with an error of a tenth.

    A month before the world's weather is the mean of that calendar month, times a random number about 1.
    """
    grid, random = _cells(world, 0.25), world.random("trmm")
    pattern, daily = world.land(*world.points(grid)).rain_factor, world.weather.daily["rain"]
    known = daily.groupby(pd.DatetimeIndex(daily.index).to_period("M")).sum().iloc[1:-1]
    usual = known.groupby(pd.PeriodIndex(known.index).month).mean()
    for month in pd.period_range(end=_months(world)[-1], periods=12 * years, freq="M"):
        rain = known[month] if month in known.index else usual[month.month] * random.gamma(6, 1 / 6)
        products.trmm(folder / into, str(month), grid, factor * rain * random.lognormal(0, 0.1) * pattern)


@writer
def grace(world: World, folder: Path, error: float = 6, into: Relative = "grace") -> None:
    """A solution at the middle of each month: the basin's mean store in every cell, with an `error` in mm."""
    stored = _stored(world)
    middles = stored[pd.DatetimeIndex(stored.index).day == 16]
    values = middles.to_numpy() - middles.mean() + world.random("grace").normal(0, error, len(middles))
    products.grace(
        folder / into, list(pd.DatetimeIndex(middles.index).to_pydatetime()), _cells(world, 0.5), values[:, None, None]
    )


@writer
def storage(world: World, folder: Path, factor: float = 0.8, into: Relative = "storage") -> None:
    """GLDAS's daily store on the two days at each edge of a month. It moves `factor` times as far as the known one."""
    stored, grid = _stored(world), _cells(world, 0.25)
    days = pd.DatetimeIndex(stored.index)
    for day in days[days.is_month_start | days.is_month_end]:
        products.gldas(folder / into, day.to_pydatetime(), grid, {"TWS_tavg": 5000 + factor * stored[day]}, "daily")


@writer
def lake_records(world: World, folder: Path, runoff: float = 0.1, file: Relative = "lake_records.csv") -> None:
    """The lake's level and volume in the middle of each month, and as its inflow the share `runoff` of the basin's rain
    in that month and the two before. The world's lake shrinks by rule, so these do not close its balance."""
    (lake, _), months, daily = lake_of(world), _months(world), world.weather.daily["rain"]
    share = np.array([world.lake_share(month.start_time + pd.Timedelta(days=14)) for month in months])
    deepest = BED_DEPTHS * lake.depth
    rain = daily.groupby(pd.DatetimeIndex(daily.index).to_period("M")).sum().rolling(3).mean()[months]
    columns = {
        "month": months.astype(str),
        "level": world.spec.elevation - deepest * (1 - share),
        "volume": lake.area_km2 * deepest / 2 * share**2,
        "inflow": runoff * rain.to_numpy() * world.spec.basin.area_km2 / 1000,
    }
    pd.DataFrame(columns).to_csv(target(folder, file), index=False, float_format="%.2f")
