"""Asks a weather service for one point, and reads its reply."""

from __future__ import annotations

import datetime as dt
import math
from typing import Any
from urllib.parse import urlencode

import numpy as np
import pandas as pd

from engine.fetch.failure import Again, Failure
from engine.fetch.link import Link
from engine.fetch.plan import DAY, Want, days_from
from engine.fetch.reply import Reply
from engine.fetch.spec import Hourly, Provider

REPLY_BYTES = 1 << 24
FARTHEST = 1.5  # degrees from the point asked for to the cell that answers
Point = tuple[float, float]  # longitude, latitude
Hours = list[list[float | None]]  # by variable, then by hour


def lattice(want: Want, dataset: Hourly) -> list[Point]:
    """The provider's points in and just around the area, row by row from the north."""
    west, south, east, north = want.area.lonlat()
    across, up = dataset.cell
    cols = range(math.floor(west / across), math.floor(east / across) + 2)
    rows = range(math.floor(north / up) + 1, math.floor(south / up) - 1, -1)
    return [(col * across, row * up) for row in rows for col in cols]


def request(
    link: Link, provider: Provider, dataset: Hourly, point: Point, first: dt.date, last: dt.date
) -> tuple[dict[str, float | None], dict[dt.date, Hours]]:
    """The site and the hours of these days, in the units of the dataset's variables."""
    facts = {"longitude": point[0], "latitude": point[1], "first": first, "last": last}
    query = urlencode({key: text.format(**facts) for key, text in dataset.query.items()}, safe=",")

    def read(reply: Reply) -> tuple[dict[str, float | None], dict[dt.date, Hours]]:
        content = reply.json(REPLY_BYTES)
        content = content[0] if isinstance(content, list) and len(content) == 1 else content
        try:
            return _site_in(content, dataset, point, reply.host), _hours_in(content, dataset, first, last, reply.host)
        except (TypeError, ValueError, AttributeError):
            raise Again(f"{reply.host} sent a reply that is not the weather asked for", most=2) from None

    return link.call(provider, f"{dataset.address}?{query}", read)


def _at(content: Any, place: str) -> Any:
    try:
        for key in place.split("/"):
            content = content[int(key) if isinstance(content, list) else key]
    except (KeyError, IndexError, TypeError, ValueError):
        return None
    return content


def _site_in(content: Any, dataset: Hourly, point: Point, host: str) -> dict[str, float | None]:
    for place, expected in dataset.reply.expect.items():
        if _at(content, place) not in (expected, None):
            raise Failure(f"{host} gave its hours on another clock than UTC, so they were not taken.")
    site: dict[str, float | None] = {}
    for name, place in dataset.reply.site.items():
        value = _at(content, place)
        site[name] = float(value) if isinstance(value, int | float) and math.isfinite(value) else None
    for axis, asked in zip(("longitude", "latitude"), point, strict=True):
        given = site[axis] = asked if (stated := site.get(axis)) is None else stated
        if abs((given - asked + 180) % 360 - 180) > FARTHEST:
            raise Failure(f"{host} gave the weather of the {axis} {given:g}, where {asked:g} was asked for.")
    return site


def _hours_in(content: Any, dataset: Hourly, first: dt.date, last: dt.date, host: str) -> dict[dt.date, Hours]:
    places = dataset.reply
    hours = pd.date_range(first, last + DAY, freq="h", inclusive="left")
    stamps, columns = hours.strftime(places.time_format), []
    for variable in dataset.variables.values():
        values = _at(content, places.values.format(name=variable.name))
        values = dict(zip(_at(content, places.times), values, strict=True)) if places.times else values
        numbers = np.array([values.get(stamp) for stamp in stamps], float)
        if (unit := str(_at(content, places.unit.format(name=variable.name)))) not in variable.factors:
            raise Failure(f"{host} gives {variable.name} in {unit[:20]!r}, which is not a known unit of it.")
        numbers[(numbers == places.fill) | ~np.isfinite(numbers)] = np.nan
        columns.append(np.round(numbers * variable.factors[unit], 4).reshape(-1, 24))
    days = np.stack(columns, axis=1)
    return {
        day: [[None if math.isnan(value) else value for value in hours] for hours in values.tolist()]
        for day, values in zip(days_from(first, last), days, strict=True)
        if not np.isnan(values).all()
    }


def daily_totals(
    link: Link, provider: Provider, dataset: Hourly, point: Point, first: dt.date, last: dt.date
) -> dict[dt.date, float]:
    """The sum of each day's hours of one variable, from the dataset's daily service."""
    daily, places = dataset.daily, dataset.reply
    assert daily is not None
    name, facts = dataset.variables[daily.fills].name, {"longitude": point[0], "latitude": point[1]}
    query = {key: text.format(**facts, first=first, last=last) for key, text in (dataset.query | daily.query).items()}

    def read(reply: Reply) -> dict[dt.date, float]:
        content = reply.json(REPLY_BYTES)
        values, unit = (_at(content, place.format(name=name)) for place in (places.values, places.unit))
        if not isinstance(values, dict):
            raise Again(f"{reply.host} sent a reply that is not the weather asked for", most=2)
        if str(unit) not in daily.factors:
            raise Failure(f"{reply.host} gives {name} in {str(unit)[:20]!r}, which is not a known unit of it.")
        found = {day: values.get(day.strftime(daily.time_format)) for day in days_from(first, last)}
        return {
            day: one * daily.factors[unit] for day, one in found.items() if isinstance(one, int | float) and one >= 0
        }

    return link.call(provider, f"{daily.address}?{urlencode(query, safe=',')}", read)
