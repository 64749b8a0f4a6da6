"""The simulated world's maps and ground records: terrain, zones, crops, a station, gauges, and the known ET."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd
import rasterio
import shapely

from engine.core import calendars
from engine.raster.grid import LONLAT, Grid, transformer
from engine.raster.zones import Zones
from engine.simulate.archive import writer
from engine.simulate.spec import Relative
from engine.simulate.weather import saturation
from engine.simulate.world import World

WIND_UNITS = {"m/s": 1.0, "km/h": 3.6, "knot": 3600 / 1852}
STRIP_ROWS = 256


def target(folder: Path, name: str) -> Path:
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    return folder / name


def write_map(path: Path, world: World, grid: Grid, field: str, dtype: str, nodata: int) -> None:
    """A field of `Land` as a GeoTIFF."""
    profile = {"width": grid.width, "height": grid.height, "count": 1, "crs": grid.crs, "transform": grid.transform}
    with rasterio.open(
        path, "w", "GTiff", dtype=dtype, nodata=nodata, tiled=True, compress="deflate", predictor=2, **profile
    ) as file:
        for window in grid.whole.split(STRIP_ROWS, grid.width):
            points = world.points(grid.part(window))
            values = world.height(*points) if field == "height" else getattr(world.land(*points), field)
            file.write(
                np.rint(values).astype(dtype), 1, window=((window.row, window.row + window.height), (0, grid.width))
            )


@writer
def dem(world: World, folder: Path, file: Relative = "dem/dem.tif") -> None:
    """Whole metres on a grid of degrees, as SRTM has them."""
    grid = Grid.covering(world.bounds(margin=0.15), LONLAT, world.resolution / 111_000)
    write_map(target(folder, file), world, grid, "height", "int16", -32768)


@writer
def crop_maps(world: World, folder: Path, years: list[int], into: Relative = "crops") -> None:
    """For each year, 0 for no crop and from 1 on the world's crops in order."""
    grid = Grid.covering(world.bounds(world.crs), world.crs, world.resolution)
    for year in years:
        write_map(target(folder, f"{into}/crops_{year}.tif"), world, grid, "crop", "uint8", 255)


@writer
def zones(world: World, folder: Path, of: Literal["basin", "plains", "lake"], file: Relative | None = None) -> None:
    """GeoJSON polygons with a `name`, by default as zones/<of>.geojson. The lake is at its greatest."""
    ovals = world.spec.plains if of == "plains" else {of: getattr(world.spec, of)}
    shapes = Zones(tuple(ovals), tuple(map(world.shape, ovals.values())), world.crs).projected(LONLAT).shapes
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": json.loads(shapely.to_geojson(shape))}
        for name, shape in zip(ovals, shapes, strict=True)
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    target(folder, file or f"zones/{of}.geojson").write_text(text, "utf-8")


@writer
def station(
    world: World,
    folder: Path,
    step: Literal["daily", "3-hourly", "hourly"] = "daily",
    wind_unit: Literal["m/s", "km/h", "knot"] = "m/s",
    file: Relative = "station.csv",
) -> None:
    """A station at the basin's centre and the plains' height, with wind at 10 m and the default column names.

    Daily rows have sunshine; finer ones have radiation, and are stamped in the clock of `utc_offset`.
    """
    days = calendars.day_range(world.days[0] - pd.Timedelta(days=1), world.days[-1] + pd.Timedelta(days=1))
    if step == "daily":
        day = world.weather.daily.loc[days]
        low, high = day["temperature"] - day["daily_range"] / 2, day["temperature"] + day["daily_range"] / 2
        columns = {"time": days.strftime("%Y-%m-%d"), "air_temperature_min": low, "air_temperature_max": high}
        columns["relative_humidity_min"] = 100 * day["vapour"] / saturation(high)
        columns["relative_humidity_max"] = np.minimum(100 * day["vapour"] / saturation(low), 100)
        columns |= {
            "wind_speed": day["wind"],
            "sunshine": day["sunshine"] * day["day_length"],
            "precipitation": day["rain"],
        }
    else:
        hours = 3 if step == "3-hourly" else 1
        clock = pd.date_range(days[0], days[-1] + pd.Timedelta(hours=24 - hours), freq=f"{hours}h")
        air = world.weather.at(clock - pd.Timedelta(hours=world.spec.utc_offset))
        columns = {"time": clock.strftime("%Y-%m-%d %H:%M"), "air_temperature": air["temperature"]}
        columns |= {
            "relative_humidity": 100 * air["vapour"] / saturation(air["temperature"]),
            "wind_speed": air["wind"],
        }
        columns |= {"solar_radiation": air["radiation"], "precipitation": air["rain"] * hours}
    columns["wind_speed"] = columns["wind_speed"] * WIND_UNITS[wind_unit]
    pd.DataFrame(columns).to_csv(target(folder, file), index=False, float_format="%.2f")


@writer
def gauges(world: World, folder: Path, count: int = 14, file: Relative = "gauges.csv") -> None:
    """Daily rain at points strewn over the basin, each with a catch error of a few percent."""
    random, basin = world.random("gauges"), world.shape(world.spec.basin)
    x, y = random.uniform(basin.bounds[:2], basin.bounds[2:], (10 * min(count, 1000), 2)).T
    x, y = (axis[shapely.contains_xy(basin, x, y)][:count] for axis in (x, y))
    land, (longitudes, latitudes) = world.land(x, y), transformer(world.crs, LONLAT).transform(x, y)
    rain = world.weather.daily.loc[world.days, "rain"].to_numpy()
    tables = [
        pd.DataFrame(
            {
                "gauge": f"G{number + 1:02}",
                "longitude": round(longitudes[number], 4),
                "latitude": round(latitudes[number], 4),
            }
            | {"elevation": round(float(land.height[number])), "time": world.days.strftime("%Y-%m-%d")}
            | {"rain": np.round(rain * land.rain_factor[number] * random.normal(1, 0.04), 1)}
        )
        for number in range(len(x))
    ]
    pd.concat(tables).to_csv(target(folder, file), index=False)


@writer
def crop_needs(world: World, folder: Path, file: Relative = "netwat.csv") -> None:
    """The potential ET of each crop in each plain, by Jalali month, as a mean over the world's years."""
    need = (
        np.array([world.crop_need(day)[1:] for day in world.days])
        * world.weather.daily.loc[world.days, ["grass"]].to_numpy()
    )
    months = [calendars.jalali(day.date())[1] for day in world.days]
    means = pd.DataFrame(need, columns=list(world.spec.crops)).groupby(months).mean()
    rows = [
        (plain, crop, month, round(rate * (31 if month <= 6 else 30), 1))
        for plain in world.spec.plains
        for crop in means
        for month, rate in means[crop].items()
    ]
    pd.DataFrame(rows, columns=["plain", "crop", "month", "etp"]).to_csv(target(folder, file), index=False)


@writer
def known(world: World, folder: Path, file: Relative = "known/et.csv") -> None:
    """The truth for tests: daily means in mm over the basin, each plain and the lake. No recipe reads it."""
    ovals = {"basin": world.spec.basin, **world.spec.plains, **({"lake": world.spec.lake} if world.spec.lake else {})}
    tables = {name: world.known(world.shape(oval)) for name, oval in ovals.items()}
    if world.water is not None and world.spec.lake:
        areas = [world.lake_share(day) * world.spec.lake.area_km2 for day in world.days]
        tables["lake"] = tables["lake"].assign(evaporation_mm=world.water["evaporation"], area_km2=areas)
    pd.concat(tables, names=["zone", "date"]).to_csv(target(folder, file), float_format="%.4f")
