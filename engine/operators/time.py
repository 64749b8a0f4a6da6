"""From one kind of period to another. `engine.core.calendars` lists the periods and their labels."""

from __future__ import annotations

from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.calendars import PERIODS, Period
from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.along import along
from engine.graph.formula import as_value, axes_of
from engine.operators.labels import Reduction, reduce_rows, take_rows


def time_axis(values: Value) -> tuple[str, pd.Index]:
    """The one dimension of the values that is a period, and its labels."""
    axes = axes_of(as_value(values, "values"))
    found = [dim for dim in axes if dim in PERIODS]
    if len(found) != 1:
        raise UserError(f"the values need one dimension of time ({', '.join(PERIODS)}), but have: {', '.join(axes)}.")
    return found[0], axes[found[0]]


def holders(labels: pd.Index, fine: str, coarse: str) -> pd.Index:
    """For each fine period, the coarse one that holds it."""
    if fine == "date":
        return calendars.labels_of(labels, coarse)
    first, last = (
        calendars.labels_of([calendars.days_of(one, fine)[end] for one in labels], coarse) for end in (0, -1)
    )
    if not first.equals(last):
        raise UserError(f"a {fine} does not lie within one {coarse}. Go through days, with time.convert.")
    return first


@register(early=True)
def periods(start: str, end: str, period: Period = "date") -> xr.DataArray:
    """Every period from `start` to `end` (Gregorian or Jalali dates), with the number of its days in that span."""
    days = calendars.days_between(start, end)
    counts = calendars.labels_of(days, period).value_counts(sort=False)
    return xr.DataArray(counts.to_numpy(float), {period: counts.index})


@register()
def before(of: Input[Value], months: int) -> xr.DataArray:
    """1 for each day of so many months before the first period of the values."""
    dim, labels = time_axis(of)
    first = calendars.days_of(labels.min(), dim)[0]
    days = calendars.day_range(first - pd.DateOffset(months=months), first - pd.Timedelta(days=1))
    return xr.DataArray(np.ones(len(days)), {"date": days})


@register()
def last(values: Input[xr.DataArray]) -> str:
    """The date on which the last period that has a value ends."""
    dim, labels = time_axis(values)
    if (known := labels[values.notnull().any([other for other in values.dims if other != dim]).values]).empty:
        raise UserError("no period has a value.")
    return f"{calendars.days_of(known.max(), dim)[-1]:%Y-%m-%d}"


@register()
def calendar(of: Input[Value]) -> dict[str, xr.DataArray]:
    """For each period of the values: its `days`, and the `day_of_year`, `month`, `year`, `jalali_month` and
    `jalali_year` of its middle day."""
    dim, labels = time_axis(of)
    spans = [[day] for day in labels] if dim == "date" else [calendars.days_of(label, dim) for label in labels]
    middles = pd.DatetimeIndex([days[(len(days) - 1) // 2] for days in spans])
    jalali = np.array([calendars.jalali(day) for day in middles.date]).reshape(-1, 3)
    columns = {"days": [len(days) for days in spans], "day_of_year": middles.day_of_year}
    columns |= {"month": middles.month, "year": middles.year, "jalali_month": jalali[:, 1], "jalali_year": jalali[:, 0]}
    return {name: xr.DataArray(np.asarray(column, float), {dim: labels}) for name, column in columns.items()}


@register()
def aggregate(
    values: Input[Value],
    to: Period,
    how: Reduction = "sum",
    coverage: float = 1.0,
    of: Literal["calendar", "listed"] = "calendar",
) -> Value:
    """Days into months, months into years and so on. A period is missing unless `coverage` of its parts have a value.

    The parts are all that the calendar gives it or, with `of: listed`, those on the values' own axis (a season).
    """
    dim, labels = time_axis(values)
    groups = holders(labels, dim, to)
    targets = groups.unique().sort_values()
    members = [np.flatnonzero(groups == target) for target in targets]
    expected = [
        len(places) if of == "listed" else calendars.labels_of(calendars.days_of(target, to), dim).nunique()
        for target, places in zip(targets, members, strict=True)
    ]
    return along(partial(_reduce_groups, members, expected, how, coverage), values, dim, {to: targets})


def _reduce_groups(
    members: list[np.ndarray], expected: list[int], how: Reduction, coverage: float, values: np.ndarray
) -> np.ndarray:
    groups = zip(members, expected, strict=True)
    return np.stack([reduce_rows(values[places], how, count, coverage) for places, count in groups])


@register()
def repeat(values: Input[Value], over: Input[Value]) -> Value:
    """The values at each period of `over`: a year's value for each of its months, say. Missing where there is none."""
    (dim, labels), (fine, fine_labels) = time_axis(values), time_axis(over)
    places = labels.get_indexer(fine_labels if fine == dim else holders(fine_labels, fine, dim))
    return along(partial(take_rows, places), values, dim, {fine: fine_labels})


@register()
def on(values: Input[Value], date: Input[Any]) -> Value:
    """The values of the period that holds one date, or each of a list of dates. Missing where there is none."""
    dim, labels = time_axis(values)
    days = pd.DatetimeIndex(np.atleast_1d(np.asarray(date, "datetime64[ns]"))).normalize()
    places = labels.get_indexer(calendars.labels_of(days, dim))
    return along(partial(take_rows, places), values, dim, axes_of(date) if isinstance(date, xr.DataArray) else {})


@register()
def convert(values: Input[Value], to: Period, by: Input[xr.DataArray | None] = None) -> Value:
    """Totals of one kind of period as totals of another, such as Gregorian months as Jalali ones.

    Each total is shared among its days in proportion to the daily series `by`, or evenly. A target period is
    missing if a day of it has no share.
    """
    dim, labels = time_axis(values)
    spans = [calendars.days_of(label, dim) for label in labels]
    days = spans[0].append(spans[1:])
    source = np.repeat(np.arange(len(spans)), [len(span) for span in spans])
    weights = np.ones(len(days)) if by is None else daily_series(by, days, "by").clip(min=0)
    totals = np.bincount(source, weights)[source]
    shares = np.where(totals == 0, 1 / np.bincount(source)[source], weights / np.where(totals == 0, 1, totals))
    groups = calendars.labels_of(days, to)
    counts = groups.value_counts(sort=False).sort_index()
    targets = counts.index[[count == len(calendars.days_of(label, to)) for label, count in counts.items()]]
    if targets.empty:
        raise UserError(f"the values do not cover one whole {to}.")
    terms = []
    for target in targets:
        places, position = np.unique(source[groups == target], return_inverse=True)
        terms.append((places, np.bincount(position, shares[groups == target])))
    return along(partial(_weighted_rows, terms), values, dim, {to: targets})


@register()
def over_days(values: Input[xr.DataArray], days: Input[xr.DataArray], to: Period) -> Value:
    """Totals of any period, shared evenly among their days, and summed over the given `days` of each period `to`."""
    dim, labels = time_axis(values)
    lengths = xr.DataArray([len(calendars.days_of(label, dim)) for label in labels], {dim: labels})
    return aggregate(repeat(values / lengths, days), to, of="listed")


@register()
def shift(values: Input[Value], periods: int) -> Value:
    """At each period, the values of so many periods later, or earlier if negative. The axis must have no gap."""
    dim, labels = time_axis(values)
    places = np.arange(len(labels)) + periods
    return along(
        partial(take_rows, np.where((places >= 0) & (places < len(labels)), places, -1)), values, dim, {dim: labels}
    )


def daily_series(series: xr.DataArray, days: pd.DatetimeIndex, name: str) -> np.ndarray:
    """A series' numbers on these days, missing where it has none."""
    if not isinstance(series, xr.DataArray) or series.dims != ("date",):
        raise UserError(f"'{name}' must be a daily series, with no other dimension.")
    return series.reindex(date=days).values.astype(float)


def _weighted_rows(terms: list[tuple[np.ndarray, np.ndarray]], values: np.ndarray) -> np.ndarray:
    return np.stack([(values[places] * weights[:, None]).sum(axis=0) for places, weights in terms])
