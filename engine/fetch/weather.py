"""Hourly weather at points: one as a station's table, or a lattice of them as a netCDF file."""

from __future__ import annotations

import datetime as dt
import hashlib
from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.schema import Spec
from engine.fetch.failure import Failure
from engine.fetch.folder import Folder, today
from engine.fetch.link import Link
from engine.fetch.plan import DAY, Plan, Task, Want, days_from, runs
from engine.fetch.points import Hours, Point, lattice, request
from engine.fetch.provisional import with_daily_radiation
from engine.fetch.spec import Hourly
from engine.formats.stations import clock

LONGEST_REQUEST = 366  # days
RECENT = 150 * DAY  # within which a provider may still add to its record
MOST_BLANK_HOURS = 3  # of a variable in a day; the readers bridge such a gap


class Series(Spec):
    """All that has been fetched of one point, by day of UTC."""

    site: dict[str, float | None] = {}
    days: dict[dt.date, Hours] = {}
    asked: dict[dt.date, dt.date] = {}  # when, for the days that came blank
    provisional: list[dt.date] = []  # whose radiation is the day's total, spread

    def is_whole(self, day: dt.date) -> bool:
        return day in self.days and all(hours.count(None) <= MOST_BLANK_HOURS for hours in self.days[day])


def hourly(want: Want, dataset: Hourly, link: Link, folder: Folder) -> Plan:
    plan = Plan("point")
    points = lattice(want, dataset) if want.need.form == "lattice" else [_site(want)]
    first, last = want.reach
    offered = days_from(max(first, dataset.first_day), min(last, today() - dataset.lag * DAY))
    if not offered or want.start < offered[0] or offered[-1] < want.end:
        plan.notes.append(f"Its record does not hold the whole period. {dataset.hint}")
    elif last + RECENT > today():
        plan.notes.append(f"It should reach {today() - (dataset.daily or dataset).lag * DAY}. {dataset.hint}")

    def fetch(point: Point, spans: Sequence[tuple[dt.date, dt.date]]) -> bool:
        for span in spans:
            series = _recalled(folder, want, point)
            try:
                site, days = request(link, want.provider, dataset, point, *span)
                spread = with_daily_radiation(link, want, dataset, point, days)
            except Failure:
                spare = (day in series.asked and not want.start <= day <= want.end for day in days_from(*span))
                if all(is_spare or series.is_whole(day) for day, is_spare in zip(days_from(*span), spare, strict=True)):
                    continue  # days that are provisional, or lie outside the study and were lacking before
                raise
            provisional = sorted({*series.provisional} - {*days} | {*spread})
            days = series.days | days | spread
            series = Series.model_construct(site=site, days=days, asked=series.asked, provisional=provisional)
            asked = series.asked | dict.fromkeys(days_from(*span), today())
            blank = {day: when for day, when in asked.items() if not series.is_whole(day)}
            folder.remember(_state(want, point), series.model_copy(update={"asked": blank}))
        return True

    for point in points:
        series = _recalled(folder, want, point)
        lacking = [day for day in offered if not series.is_whole(day) or day in series.provisional]
        lacking = [
            day
            for day in lacking
            if want.start <= day <= want.end or day > today() - RECENT or series.asked.get(day) != today()
        ]
        if spans := runs(lacking, LONGEST_REQUEST):
            label = f"{spans[0][0]} to {spans[-1][1]} at {point[1]:g} N, {point[0]:g} E"
            plan.tasks.append(Task(label, len(lacking) * dataset.bytes_a_day, partial(fetch, point, spans)))
        else:
            plan.held += 1
    if not plan.tasks and not folder.entry(_name(want, folder)):  # it is written anew from what was kept
        plan.held, plan.tasks = plan.held - 1, [Task("", 0, lambda: True)]
    plan.finish = partial(_write, want, dataset, points, folder)
    return plan


def _name(want: Want, folder: Folder) -> str:
    return folder.name_of(want.target / f"{want.key}.nc" if want.need.form == "lattice" else want.target)


def _site(want: Want) -> Point:
    """The recipe's own station, or else the middle of the area."""
    given = [want.values.get(name) for name in want.need.at or ()]
    west, south, east, north = want.area.outline.bounds
    longitude, latitude = given if given and None not in given else ((west + east) / 2, (south + north) / 2)
    return round(float(longitude or 0), 3), round(float(latitude or 0), 3)


def _state(want: Want, point: Point) -> str:
    return f"{want.key}_{point[1]:g}_{point[0]:g}"


def _recalled(folder: Folder, want: Want, point: Point) -> Series:
    return folder.recall(_state(want, point), Series) or Series()


def _write(want: Want, dataset: Hourly, points: Sequence[Point], folder: Folder) -> None:
    """Only whole days are written. Those of the study that are not whole are a failure."""
    every = [_recalled(folder, want, point) for point in points]
    days = sorted(day for day in every[0].days if all(series.is_whole(day) for series in every))
    if days:
        is_lattice = want.need.form == "lattice"
        hours = pd.DatetimeIndex(np.add.outer(np.array(days, "M8[h]"), np.arange(24)).ravel().astype("M8[ns]"))
        values = np.stack([np.hstack([np.array(series.days[day], float) for day in days]) for series in every])
        data = _netcdf(dataset, points, hours, values) if is_lattice else _table(dataset, every[0], hours, values[0])
        name = _name(want, folder)
        provisional = str(min((day for series in every for day in series.provisional), default=""))
        if not (entry := folder.entry(name)) or entry.sha256 != hashlib.sha256(data).hexdigest():
            folder.draft(name).write_bytes(data)
            facts = {"dataset": want.key, "source": dataset.address, "licence": dataset.licence}
            folder.describe(name, **facts, date=f"{days[0]} to {days[-1]}", provisional=provisional)
            folder.publish(name)
        folder.keep_only(want.target, {name})
    if gaps := runs(set(days_from(want.start, want.end)) - set(days)):
        listed = ", ".join(f"{first} to {last}" if first < last else str(first) for first, last in gaps[:6])
        raise Failure(f"it lacks hours of {listed}{' and more' * (len(gaps) > 6)}. {dataset.hint}".strip(), "absent")


def _table(dataset: Hourly, series: Series, hours: pd.DatetimeIndex, values: np.ndarray) -> bytes:
    site = {name: "" if (value := series.site.get(name)) is None else value for name in dataset.reply.site}
    headers = [f"{variable.name} ({variable.unit})" for variable in dataset.variables.values()]
    table = pd.DataFrame(values.T, pd.Index(hours.strftime("%Y-%m-%dT%H:%M"), name="time"), headers)
    # The days of UTC at either end hold only parts of local days, which would read as gaps.
    zone = clock.day_zone(dt.UTC, float(site["longitude"]), 0).utcoffset(None) or dt.timedelta()
    first = (int(dataset.stamps == "end") - round(zone.total_seconds() / 3600)) % 24
    table = table.iloc[first : len(table) - (-first % 24)]
    return (dataset.preamble.format(**site) + table.to_csv(lineterminator="\n")).encode()


def _netcdf(dataset: Hourly, points: Sequence[Point], hours: pd.DatetimeIndex, values: np.ndarray) -> bytes:
    """Each hour is stamped with its end. The classic format gives the same bytes every time."""
    longitudes, latitudes = (list(dict.fromkeys(axis)) for axis in zip(*points, strict=True))
    cube = values.reshape(len(latitudes), len(longitudes), *values.shape[1:]).transpose(2, 3, 0, 1).astype(np.float32)
    layers = {
        name: (("time", "latitude", "longitude"), layer, {"units": variable.unit})
        for (name, variable), layer in zip(dataset.variables.items(), cube, strict=True)
    }
    coords = {
        "time": hours + pd.Timedelta(hours=int(dataset.stamps == "start")),
        "latitude": ("latitude", latitudes, {"units": "degrees_north"}),
        "longitude": ("longitude", longitudes, {"units": "degrees_east"}),
    }
    encoding = {"time": {"units": "hours since 1900-01-01 00:00:00", "dtype": "int32"}}
    content = xr.Dataset(layers, coords, {"source": dataset.credit})
    return bytes(content.to_netcdf(engine="scipy", encoding=encoding))
