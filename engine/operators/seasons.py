"""A season that comes again each year, of which the last may still be running."""

from __future__ import annotations

import datetime as dt
import re
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError
from engine.graph import Input, Items, register
from engine.graph.along import labels_along
from engine.operators.years import QUARTER


@register(early=True)
def repeated(start: str, end: str, last: str) -> Items:
    """The season from `start` to the day `last`, such as 06-31 in the calendar of `start`, in each year up to `end`.

    Each has its `start`, its `last` day, its `end`, which is no later than `end`, and its `same_day`, which is as far
    into it as the last one has come.
    """
    days, years = calendars.days_between(start, end).date, calendars.years_of(start)
    if not (match := re.fullmatch(r"(?:(\d{4})[-/])?(\d\d?)[-/](\d\d?)", last)):
        raise UserError(f"'{last}' is not a day of the year. Write the season's last day as 06-31.")
    if match[1] and calendars.years_of(last) != years:
        raise UserError(f"'{last}' is not in the calendar of the first day, {start}.")
    firsts, members = calendars.anniversaries(start, days[-1]), {}
    lasts = [_next(first, int(match[2]), int(match[3]), years) for first in firsts]
    elapsed = min(lasts[-1], days[-1]) - firsts[-1]
    named = int(calendars.label_of(max(firsts[0], lasts[0] - QUARTER), years))
    for count, (first, own) in enumerate(zip(firsts, lasts, strict=True)):
        dates = {"start": first, "last": own, "end": min(own, days[-1]), "same_day": min(first + elapsed, own)}
        members[str(named + count)] = {name: str(day) for name, day in dates.items()}
    return Items(members)


def _next(first: dt.date, month: int, day: int, years: str) -> dt.date:
    """The first such day from `first` on. The 30th of a month that has fewer is its last."""
    if not (1 <= month <= 12 and 1 <= day <= 31):
        raise UserError(f"no year has the day {month:02}-{day:02}. Write the month first, as 06-31.")
    year, months = int(calendars.label_of(first, years)), years.replace("year", "month")
    options = (calendars.days_of(f"{year + later}-{month:02}", months)[:day][-1].date() for later in (0, 1))
    return next(one for one in options if one >= first)


@register(early=True)
def latest(of: Input[Items]) -> dict[str, Any]:
    """The last of the seasons."""
    return dict(list(of.members.values())[-1])


@register(early=True)
def days(season: Input[dict[str, Any]], to: str = "end") -> xr.DataArray:
    """1 for each day from a season's start to its `end`, `last` day or `same_day`."""
    own = calendars.days_between(season["start"], season[to])
    return xr.DataArray(np.ones(len(own)), {"date": own})


@register(early=True)
def images(of: Input[Items], days: Input[xr.DataArray], beyond: int = 0) -> Items:
    """The overpasses of these days, and of so many more on either side."""
    own, reach = labels_along(days, "date"), pd.Timedelta(days=beyond)
    dates = pd.DatetimeIndex(np.asarray(of.facts["date"]))
    places = np.flatnonzero((dates >= own[0] - reach) & (dates <= own[-1] + reach)).tolist()
    labels = [list(of.members)[place] for place in places]
    if not set(labels) - set(of.rejected):
        raise UserError(f"there is no image from {own[0]:%Y-%m-%d} to {own[-1]:%Y-%m-%d}, or near those days.")
    facts = {name: [column[place] for place in places] for name, column in of.facts.items()}
    rejected = {label: of.rejected[label] for label in labels if label in of.rejected}
    return Items({label: of.members[label] for label in labels}, facts, rejected)


@register()
def earlier(values: Input[xr.DataArray], over: Input[xr.DataArray], years: int = 10) -> xr.DataArray:
    """A daily series on the days of `over` in each of the years before, along `years_ago`."""
    own, counts = labels_along(over, "date"), np.arange(1, years + 1)
    shifted = [values.reindex(date=own - pd.Timedelta(days=round(365.25 * count))).values for count in counts]
    return xr.DataArray(np.array(shifted), {"years_ago": counts, "date": own}, ["years_ago", "date"])
