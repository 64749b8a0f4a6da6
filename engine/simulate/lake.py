"""What is measured on and beside the simulated lake, and what MODIS sees of it."""

from __future__ import annotations

from functools import cache, partial
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import shapely

from engine.core import calendars
from engine.core.errors import UserError
from engine.raster.grid import LONLAT, Grid, transform_bounds, transformer
from engine.simulate import modis_files
from engine.simulate.archive import writer
from engine.simulate.ground import target
from engine.simulate.spec import Lake, Relative
from engine.simulate.view import view
from engine.simulate.weather import saturation
from engine.simulate.world import Land, World

Record = Literal["water_temperature", "density", "levels", "curve", "area", "pan", "weather", "stations"]
# The area and the seasonal swing both fall on a straight line to the bed, which lies this many mixed depths down.
# The lake then holds exactly the heat of the world's mixed layer.
BED_DEPTHS = 3
CANDIDATES = {"Shore": (0.3, 0.4), "Town": (1.5, 0.9), "Hill": (-3.0, 1.6)}  # each one's bias and scatter, K
DAILY_SWING = 1.2  # of the water's skin by day and by night, K


def lake_of(world: World) -> tuple[Lake, pd.DataFrame]:
    if world.spec.lake is None or world.water is None:
        raise UserError("the simulated world has no lake. Give it one.")
    return world.spec.lake, world.water


def _save(table: pd.DataFrame, folder: Path, name: str) -> None:
    table.to_csv(target(folder, f"{name}.csv"), index=False, float_format="%.4f")


@writer
def records(world: World, folder: Path, of: list[Record], density: float = 1210, into: Relative = "lake") -> None:
    """Tables under their default names. `density` is that of the full lake, which grows saltier as it shrinks."""
    (lake, water), days, random = lake_of(world), world.days, world.random("lake records")
    share = np.array([world.lake_share(day) for day in days])
    deepest, steps = BED_DEPTHS * lake.depth, np.linspace(0, 1.1, 23)
    bed, capacity = world.spec.elevation - deepest, lake.area_km2 * deepest / 2000
    areas = pd.Series(share * lake.area_km2, days.strftime("%Y-%m")).groupby(level=0).mean()
    pan = water["evaporation"][days] * random.normal(1, 0.1, len(days))
    stations = [_weather(world, name, *errors).assign(station=name) for name, errors in CANDIDATES.items()]
    tables = {
        "water_temperature": pd.DataFrame({"date": days, "water_temperature": water["temperature"][days]}),
        "density": pd.DataFrame({"date": days, "density": density + 50 * (1 - share)})[10::45],
        "levels": pd.DataFrame({"date": days, "level": bed + deepest * share}),
        "curve": pd.DataFrame(
            {"level": bed + deepest * steps, "area": lake.area_km2 * steps, "volume": capacity * steps**2}
        ),
        "area": pd.DataFrame({"month": areas.index, "area": areas}),
        "pan": pd.DataFrame({"date": days, "pan": pan}),
        "weather": _weather(world, "lake", 0, 0.2),
        "stations": pd.concat(stations),
    }
    for name in of:
        _save(tables[name], folder, f"{into}/{name}")


def _weather(world: World, name: str, bias: float, scatter: float) -> pd.DataFrame:
    """The last year's daily weather, as one more station would measure it."""
    day = world.weather.daily.loc[world.days[-365:]]
    noise = world.random("station", name).normal(0, scatter, (3, len(day)))
    mean = day["temperature"] + bias + noise[0]
    humidity = 100 * day["vapour"] * np.exp(0.05 * noise[1]) / saturation(mean)
    columns = {"date": day.index, "air_temperature": mean, "relative_humidity": np.minimum(humidity, 100)}
    columns |= {"air_temperature_min": mean - day["daily_range"] / 2}
    columns |= {"air_temperature_max": mean + day["daily_range"] / 2}
    return pd.DataFrame({**columns, "wind_speed": day["wind"] * np.exp(0.1 * noise[2])})


@writer
def winds(world: World, folder: Path, into: Relative = "lake") -> None:
    """The last year's wind every six hours, on the lake and on land. The world has no directions, so they are drawn
    around one that turns with the season."""
    times = pd.date_range(world.days[-365:][0], world.days[-1], freq="6h")
    speed, tables = world.weather.at(times)["wind"], []
    for name, factor, prevailing in (("Lake", 1.4, 310), ("Town", 1.0, 250)):
        random = world.random("winds", name)
        around = np.radians(prevailing + 50 * np.sin(2 * np.pi * (times.day_of_year.to_numpy() - 40) / 365))
        columns = {"station": name, "time": times.strftime("%Y-%m-%d %H:%M")}
        columns |= {"wind_speed": factor * speed * random.weibull(2, len(times)) / 0.886}
        tables.append(
            pd.DataFrame({**columns, "wind_direction": np.degrees(random.vonmises(around, 1.5)).round() % 360})
        )
    _save(pd.concat(tables), folder, f"{into}/winds")


@writer
def sites(world: World, folder: Path, count: int = 5, into: Relative = "lake") -> None:
    """Places near the shore where the water is sampled."""
    ring = world.shape(lake_of(world)[0], 0.55).exterior
    places = shapely.get_coordinates(ring.interpolate(np.arange(count) / count, normalized=True))
    longitudes, latitudes = transformer(world.crs, LONLAT).transform(*places.T)
    columns = {"site": [f"S{number + 1}" for number in range(count)], "longitude": longitudes, "latitude": latitudes}
    _save(pd.DataFrame(columns), folder, f"{into}/sites")


@writer
def surveys(world: World, folder: Path, overpasses: list[dict[str, Any]], into: Relative = "lake") -> None:
    """From a boat on each overpass day: profiles.csv, and surface_points.csv with the temperature at a few points."""
    (lake, water), random = lake_of(world), world.random("surveys")
    depths = np.linspace(0, BED_DEPTHS * lake.depth, 13)
    steady = water["temperature"].mean()
    ring = world.shape(lake, 0.3 * lake.final_share).exterior
    places = shapely.get_coordinates(ring.interpolate(np.arange(6) / 6, normalized=True))
    longitudes, latitudes = transformer(world.crs, LONLAT).transform(*places.T)
    profiles, points = [], []
    for day in pd.DatetimeIndex([one["date"] for one in overpasses]).intersection(water.index):
        surface = water.at[day, "temperature"]
        column = steady + (surface - steady) * (1 - depths / depths[-1]) + random.normal(0, 0.05, len(depths))
        profiles.append(pd.DataFrame({"date": day, "depth": depths, "temperature": column}))
        readings = {"longitude": longitudes, "latitude": latitudes, "temperature": random.normal(surface, 0.2, 6)}
        points.append(pd.DataFrame({"date": day, "point": list("ABCDEF"), **readings}))
    _save(pd.concat(profiles), folder, f"{into}/profiles")
    _save(pd.concat(points), folder, f"{into}/surface_points")


@writer
def modis(
    world: World,
    folder: Path,
    products: list[Literal["MOD11A1", "MOD11A2", "MOD09A1"]],
    into: Relative = "modis",
    start: str | None = None,
    end: str | None = None,
) -> None:
    """Products over the lake alone. A composite shows the middle of its days, and the water's mean temperature.

    With `start` and `end`, only those days are written.
    """
    lake, water = lake_of(world)
    wanted = calendars.days_between(start or world.spec.start, end or world.spec.end).intersection(world.days)
    bounds = transform_bounds(world.shape(lake).buffer(2000).bounds, world.crs, LONLAT)
    land_on = cache(lambda grid: world.land(*world.points(grid)))
    for product in products:
        for first in sorted({modis_files.first_day(product, day) for day in wanted.date}):
            days = pd.date_range(first, periods=modis_files.LAYOUTS[product][0])
            kelvin = water["temperature"][days].mean() + 273.15
            pixels_on = partial(_pixels, world, land_on, days[len(days) // 2], kelvin)
            modis_files.write_product(folder / into / product, product, first, bounds, pixels_on)


def _pixels(world: World, land_on: Any, day: pd.Timestamp, kelvin: float, grid: Grid) -> modis_files.Pixels:
    land: Land = land_on(grid)
    seen = view(world, land, day + pd.Timedelta(hours=10.6 - world.weather.longitude / 15))
    weather = world.weather.daily.loc[day]
    night = weather["temperature"] - weather["daily_range"] / 2 + 273.15
    return {
        **seen.reflectance,
        "lst_day": np.where(seen.is_water, kelvin + DAILY_SWING, seen.temperature),
        "lst_night": np.where(seen.is_water, kelvin - DAILY_SWING, night),
        "cloud": seen.is_cloud,
        "water": land.shore <= 1,
    }
