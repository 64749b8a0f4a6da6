"""Interpolating, smoothing, differencing and integrating along time, or along a dimension labelled with numbers."""

from __future__ import annotations

import math
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.along import along, labels_along
from engine.operators.labels import reduce_rows
from engine.operators.time import time_axis


def numbers_of(labels: pd.Index, dim: str) -> np.ndarray:
    """Labels as numbers. A period stands at its middle, in days."""
    if dim == "date":
        return pd.DatetimeIndex(labels).to_numpy("datetime64[D]").astype(float)
    if dim in calendars.PERIODS:
        return np.array([numbers_of(calendars.days_of(label, dim), "date").mean() for label in labels])
    numbers = pd.to_numeric(labels, errors="coerce").to_numpy(float)
    if np.isnan(numbers).any():
        raise UserError(f"the {dim} '{labels[np.isnan(numbers)][0]}' is not a number.")
    if len(np.unique(numbers)) < len(numbers):
        raise UserError(f"the {dim} {pd.Series(numbers).mode()[0]:g} is written in two ways. Write it in one.")
    return numbers


@register()
def positions(of: Input[Value], dim: str) -> xr.DataArray:
    """The labels of one dimension, such as depths, as numbers for a formula."""
    labels = labels_along(of, dim)
    return xr.DataArray(numbers_of(labels, dim), {dim: labels})


@register()
def daily(
    values: Input[Value],
    over: Input[Value | None] = None,
    longest_gap: float = math.inf,
    reach: float = 0,
    span: int = 1,
) -> Value:
    """The values on each day of `over` (by default, of their own time), on straight lines between the known ones.

    A month's value stands at its middle, and so does one that covers `span` days from its date. A gap stays open
    if its ends are more than `longest_gap` days apart, but for the days within `reach` of an end, which take its value.
    """
    dim, labels = time_axis(values)
    first, last = calendars.days_of(labels.min(), dim)[0], calendars.days_of(labels.max(), dim)[-1]
    days = calendars.day_range(first, last) if over is None else labels_along(over, "date")
    known = numbers_of(labels, dim) + (span - 1) / 2
    return along(
        partial(_interpolate, known, numbers_of(days, "date"), longest_gap, reach), values, dim, {"date": days}
    )


@register()
def fill(values: Input[Value], over: str) -> Value:
    """Missing values from straight lines along one dimension. Beyond the first and the last, these are held."""
    labels = labels_along(values, over)
    places = numbers_of(labels, over)
    return along(partial(_interpolate, places, places, math.inf, math.inf), values, over, {over: labels})


def _interpolate(
    known: np.ndarray, wanted: np.ndarray, longest_gap: float, reach: float, values: np.ndarray
) -> np.ndarray:
    order = np.argsort(known)
    known = np.concatenate([[-np.inf], known[order], [np.inf]])
    values = np.pad(values[order], ((1, 1), (0, 0)), constant_values=np.nan)
    rows, is_valid = np.arange(len(known))[:, None], ~np.isnan(values)
    before = np.maximum.accumulate(np.where(is_valid, rows, 0))[np.searchsorted(known, wanted, "right") - 1]
    after = np.minimum.accumulate(np.where(is_valid, rows, len(known) - 1)[::-1])[::-1][np.searchsorted(known, wanted)]
    behind, ahead = wanted[:, None] - known[before], known[after] - wanted[:, None]
    earlier, later = np.take_along_axis(values, before, 0), np.take_along_axis(values, after, 0)
    gap = behind + ahead
    nearest = np.where(np.minimum(behind, ahead) <= reach, np.where(behind <= ahead, earlier, later), np.nan)
    is_bridged = (gap > 0) & (gap <= longest_gap) & np.isfinite(gap)
    return np.where(is_bridged, earlier + (later - earlier) * behind / gap, nearest)


@register()
def moving_mean(values: Input[Value], days: int, coverage: float = 0.5) -> Value:
    """The mean over a window centred on each date, or half a day early if `days` is even.

    It is missing unless `coverage` of the days have a value.
    """
    if days < 1:
        raise UserError(f"a moving mean needs at least one day, not {days}.")
    labels = labels_along(values, "date")
    dates = numbers_of(labels, "date")
    windows = [np.flatnonzero((dates >= first) & (dates < first + days)) for first in dates - days // 2]
    return along(partial(_means, windows, days, coverage), values, "date", {"date": labels})


def _means(windows: list[np.ndarray], days: int, coverage: float, values: np.ndarray) -> np.ndarray:
    return np.stack([reduce_rows(values[window], "mean", days, coverage) for window in windows])


@register()
def rate(values: Input[Value], centred: bool = False) -> Value:
    """Change per day since the period before or, where that has no value, until the next.

    `centred` takes the mean of the two where both are known.
    """
    dim, labels = time_axis(values)
    return along(partial(_rates, np.diff(numbers_of(labels, dim)), centred), values, dim, {dim: labels})


def _rates(steps: np.ndarray, centred: bool, values: np.ndarray) -> np.ndarray:
    slopes = np.pad(np.diff(values, axis=0) / steps[:, None], ((1, 1), (0, 0)), constant_values=np.nan)
    back, forward = slopes[:-1], slopes[1:]
    preferred = np.where(np.isnan(forward), back, (back + forward) / 2) if centred else back
    return np.where(np.isnan(back), forward, preferred)


@register()
def running_total(values: Input[Value], over: str) -> Value:
    """The sum of each value and those before it. It is missing from the first missing value on."""
    return along(partial(np.cumsum, axis=0), values, over, {over: labels_along(values, over)})


@register()
def integral(values: Input[Value], over: str, start: float | None = None) -> Value:
    """The integral along one dimension, by trapezoids. From `start` to the first label, the first value is held."""
    places = numbers_of(labels_along(values, over), over)
    order = np.argsort(places)
    ordered = places[order]
    if start is not None and start > ordered[0]:
        raise UserError(f"the {over} {ordered[0]:g} is below {start:g}, where it should start.")
    edges = [ordered[0] if start is None else start, *(ordered[1:] + ordered[:-1]) / 2, ordered[-1]]
    return along(partial(np.matmul, np.diff(edges)[np.argsort(order)]), values, over, {})
