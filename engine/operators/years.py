"""The years of a study, which begin on its first day and so need not be those of a calendar."""

from __future__ import annotations

import datetime as dt
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.along import along, labels_along
from engine.operators.labels import Reduction, reduce_rows, select, take_rows
from engine.operators.overpasses import last_valid, means_of, members_of, overpass_days
from engine.operators.time import time_axis

DIM = "study_year"
SHORTEST = 60  # days. A shorter end of a period joins the year before it
QUARTER = dt.timedelta(91)

Spans = dict[str, xr.DataArray]


@register(early=True)
def spans(start: str, end: str, whole: bool = False) -> Spans:
    """Along `study_year`, the `first` and `last` day and the `days` of each twelve months from `start`.

    A year is named, in the calendar of `start`, after the day three months before its end: that of the harvest.
    With `whole`, a shorter one is widened to twelve months, as evenly as the year before it allows.
    """
    days = calendars.days_between(start, end).date
    firsts = [day for day in calendars.anniversaries(start, days[-1]) if day == days[0] or _is_long(day, days[-1])]
    lasts = [day - dt.timedelta(1) for day in firsts[1:]] + [days[-1]]
    named = int(calendars.label_of(max(firsts[0], lasts[0] - QUARTER), calendars.years_of(start)))
    if whole and (lacking := 364 - (lasts[-1] - firsts[-1]).days) > 0:
        earlier = 0 if firsts[1:] else lacking // 2
        firsts[-1], lasts[-1] = firsts[-1] - dt.timedelta(earlier), lasts[-1] + dt.timedelta(lacking - earlier)
    labels = {DIM: pd.Index([str(named + count) for count in range(len(firsts))], dtype=object)}
    first, last = (np.array(ends, "datetime64[ns]") for ends in (firsts, lasts))
    fields = {"first": first, "last": last, "days": (last - first) / np.timedelta64(1, "D") + 1}
    return {name: xr.DataArray(values, labels) for name, values in fields.items()}


def _is_long(first: dt.date, last: dt.date) -> bool:
    return (last - first).days >= SHORTEST


def _holders(days: pd.DatetimeIndex, years: Spans) -> np.ndarray:
    """For each day, the place of its year, or -1."""
    if not isinstance(years, dict) or not {"first", "last"} <= years.keys():
        raise UserError("'years' must name a node that years.spans defines.")
    is_in = (days.values[:, None] >= years["first"].values) & (days.values[:, None] <= years["last"].values)
    return np.where(is_in.any(axis=1), is_in.argmax(axis=1), -1)


def _periods(values: Value, years: Spans) -> tuple[str, pd.Index, np.ndarray]:
    """Each period belongs to the year that holds most of it."""
    period, labels = time_axis(values)
    places = [_holders(calendars.days_of(label, period), years) for label in labels]
    return period, labels, np.array([np.bincount(own[own >= 0]).argmax() if own.max() >= 0 else -1 for own in places])


@register()
def reduce(
    values: Input[Value],
    years: Input[Spans],
    how: Reduction = "sum",
    dates: Input[xr.DataArray | None] = None,
    coverage: float = 1,
) -> Value:
    """For each year, the sum or the like of its periods, or of the overpasses on its `dates`. It is missing unless
    `coverage` of them have a value."""
    if dates is None:
        dim, _, places = _periods(values, years)
    else:
        dim, days = overpass_days(values, dates)
        places = _holders(days, years)
    labels = years["first"].get_index(DIM)
    members = [np.flatnonzero(places == place) for place in range(len(labels))]
    return along(partial(_reduced, members, how, coverage), values, dim, {DIM: labels})


def _reduced(members: list[np.ndarray], how: Reduction, coverage: float, values: np.ndarray) -> np.ndarray:
    parts = (values if len(own) == len(values) else values[own] for own in members)
    return np.stack([reduce_rows(part, how, len(part), coverage) for part in parts]).astype(values.dtype, copy=False)


@register()
def repeat(values: Input[Value], years: Input[Spans], over: Input[Value]) -> Value:
    """Each year's value at those periods of `over` that lie in it."""
    period, labels, places = _periods(over, years)
    own = labels_along(values, DIM).get_indexer(years["first"].get_index(DIM))
    return along(partial(take_rows, np.where(places < 0, -1, own[places])), values, DIM, {period: labels})


@register()
def profile(values: Input[Value], dates: Input[xr.DataArray], years: Input[Spans], step: int = 16) -> dict[str, Any]:
    """Each year's course, along `day_of_year` from 1 in steps of so many days. The `value` lies on a line between the
    year's own dates that have one, and is held beyond them. `distance` is the days to the nearest such date."""
    dim, days = overpass_days(values, dates)
    steps, places, plans = np.arange(1, 360, step), _holders(days, years), []
    for place, first in enumerate(pd.DatetimeIndex(years["first"].values)):
        own = days[places == place].unique().sort_values()
        wanted = (steps - first.day_of_year) % (365 + first.is_leap_year)
        plans.append((members_of(days, "date", own), np.asarray((own - first).days, np.float32), wanted))
    axes = {"#field": pd.Index(["value", "distance"]), DIM: years["first"].get_index(DIM)}
    both = along(partial(_profiles, plans), values, dim, {**axes, "day_of_year": pd.Index(steps)})
    return {name: select(both, "#field", name) for name in axes["#field"]}


def _profiles(plans: list[tuple[list[np.ndarray], np.ndarray, np.ndarray]], values: np.ndarray) -> np.ndarray:
    result = np.empty((2, len(plans), len(plans[0][2]), values.shape[1]), values.dtype)
    for year, (members, days, wanted) in enumerate(plans):
        seen = means_of(members, values)
        has_value = ~np.isnan(np.fmax.reduce(seen, axis=1, initial=np.nan))
        seen, days = seen[has_value], days[has_value]
        before, after = last_valid(seen, days), last_valid(seen[::-1], days[::-1])[:, ::-1]
        for step, day in enumerate(wanted.tolist()):
            passed = int(np.searchsorted(days, day, "right"))
            (last, last_day), (following, next_day) = before[:, passed], after[:, passed]
            line = last + (following - last) * (day - last_day) / (next_day - last_day)
            result[0, year, step] = np.where(line == line, line, np.fmax(last, following))
            result[1, year, step] = np.fmin(day - last_day, next_day - day)
    return result
