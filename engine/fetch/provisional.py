"""What stands in for the last weeks, until a source has its final data."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence

import numpy as np
import pandas as pd
import rasterio

from engine.fetch.failure import Failure
from engine.fetch.folder import Folder
from engine.fetch.link import Link
from engine.fetch.plan import Want, days_from, month_end
from engine.fetch.points import Hours, Point, daily_totals, lattice, request
from engine.fetch.spec import Hourly
from engine.raster.grid import LONLAT, Grid


def sun_shares(day: dt.date, point: Point) -> np.ndarray:
    """Each hour's share of a UTC day's sunlight at the top of the atmosphere (FAO-56, eqs. 24 to 33)."""
    number = day.timetuple().tm_yday
    declination, b = 0.409 * np.sin(2 * np.pi * number / 365 - 1.39), 2 * np.pi * (number - 81) / 364
    solar = (np.arange(144) + 0.5) / 6 + point[0] / 15 + 0.1645 * np.sin(2 * b) - 0.1255 * np.cos(b) - 0.025 * np.sin(b)
    latitude, angle = np.radians(point[1]), np.pi / 12 * (solar - 12)
    height = np.sin(latitude) * np.sin(declination) + np.cos(latitude) * np.cos(declination) * np.cos(angle)
    hours = np.maximum(height, 0).reshape(24, 6).sum(axis=1)
    return hours / max(hours.sum(), 1e-9)


def with_daily_radiation(
    link: Link, want: Want, dataset: Hourly, point: Point, days: dict[dt.date, Hours]
) -> dict[dt.date, Hours]:
    """Those of these days that lack their hours of radiation, with the day's total spread by the sun's path."""
    if dataset.daily is None:
        return {}
    place = list(dataset.variables).index(dataset.daily.fills)
    if not (lacking := [day for day, hours in days.items() if None in hours[place]]):
        return {}
    totals = daily_totals(link, want.provider, dataset, point, min(lacking), max(lacking))
    spread = {day: np.round(totals[day] * sun_shares(day, point), 2).tolist() for day in lacking if day in totals}
    return {day: [*days[day][:place], hours, *days[day][place + 1 :]] for day, hours in spread.items()}


def write_month(link: Link, folder: Folder, want: Want, name: str, month: dt.date, last: dt.date) -> None:
    """A month's map from the hourly dataset of `want`. It is the whole month's total at the rate of its days up to
    `last`, so that the share of it which a period takes is that of its own days."""
    dataset, days = want.dataset, days_from(month, min(month_end(month), last))
    assert isinstance(dataset, Hourly)
    points, totals = lattice(want, dataset), []
    for point in points:
        found = request(link, want.provider, dataset, point, days[0], days[-1])[1]
        totals.append(np.array([found[day][0] if day in found else [None] * 24 for day in days], float).sum())
    if np.isnan(totals).any():
        raise Failure(f"neither it nor {dataset.title} reaches {days[-1]} yet.", "absent")
    grid = _cells(points, dataset)
    values = np.reshape(totals, grid.whole.shape).astype(np.float32) * month_end(month).day / len(days)
    profile = {"width": grid.width, "height": grid.height, "crs": grid.crs, "transform": grid.transform}
    with rasterio.MemoryFile() as memory:
        with memory.open(driver="GTiff", count=1, dtype="float32", **profile) as file:
            file.write(values, 1)
        data = memory.read()
    if not (folder.entry(name) and (folder.root / name).read_bytes() == data):  # or the cache would take it for new
        folder.draft(name).write_bytes(data)
        facts = {"dataset": want.key, "source": dataset.address, "licence": dataset.licence}
        folder.describe(name, **facts, date=f"{month:%Y-%m}", provisional=str(month))
        folder.publish(name)


def _cells(points: Sequence[Point], dataset: Hourly) -> Grid:
    longitudes, latitudes = (pd.unique(np.array(axis)) for axis in zip(*points, strict=True))
    across, up = dataset.cell
    return Grid(LONLAT, longitudes[0] - across / 2, latitudes[0] + up / 2, across, up, len(longitudes), len(latitudes))
