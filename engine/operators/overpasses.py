"""From values on the days of overpasses to periods of the calendar."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.graph import Input, Items, Value, register
from engine.graph.along import along, labels_along
from engine.graph.each import of_items
from engine.operators.labels import select
from engine.operators.time import daily_series, time_axis
from engine.raster.arrays import or_zero


def overpass_days(values: Value, dates: xr.DataArray) -> tuple[str, pd.DatetimeIndex]:
    if not isinstance(dates, xr.DataArray) or dates.ndim != 1 or dates.dtype.kind != "M":
        raise UserError("'dates' must be the field `date` of an 'each' node.")
    dim = str(dates.dims[0])
    return dim, pd.DatetimeIndex(dates.sel({dim: labels_along(values, dim)}).values)


def members_of(days: pd.DatetimeIndex, period: str, labels: pd.Index) -> list[np.ndarray]:
    """For each period, which of the days lie in it."""
    known = np.flatnonzero(days.notna())
    own = calendars.labels_of(days[known], period)
    return [known[own == label] for label in labels]


@register()
def mean(values: Input[Value], dates: Input[xr.DataArray], over: Input[xr.DataArray]) -> Value:
    """For each period of `over`, the mean of its overpasses that have a value. Missing where none has."""
    (dim, days), (period, labels) = overpass_days(values, dates), time_axis(over)
    return along(partial(means_of, members_of(days, period, labels)), values, dim, {period: labels})


def means_of(members: list[np.ndarray], values: np.ndarray) -> np.ndarray:
    """The first overpass of every period is added in one go, then the second, and so on. Blank ones are skipped."""
    has_value = ~np.isnan(np.fmax.reduce(values, axis=1, initial=np.nan))
    members = [places[has_value[places]] for places in members]
    most = max(map(len, members), default=0)
    total = np.zeros((len(members), values.shape[1]), values.dtype)
    count = np.zeros(total.shape, np.uint8 if most < 256 else values.dtype)
    for turn in range(most):
        periods = [period for period, places in enumerate(members) if len(places) > turn]
        rows = values[[members[period][turn] for period in periods]]
        total[periods] += or_zero(rows, is_valid := rows == rows)
        count[periods] += is_valid.view(np.uint8)
    return np.divide(total, count, out=total)


@register()
def total(
    values: Input[Value],
    dates: Input[xr.DataArray],
    times: Input[xr.DataArray],
    over: Input[xr.DataArray],
    between: Literal["linear", "nearest"] = "linear",
    longest_gap: int = 100,
    of: Literal["calendar", "listed"] = "calendar",
    highest: float | None = None,
) -> Value:
    """For each period of `over`, the sum over its days of the values `times` a daily series.

    Each pixel is interpolated `between` its own clear overpasses, and held for half of `longest_gap` days before the
    first and after the last. A period that reaches further, or into a longer gap, is missing.
    With `of: listed`, the first and the last period end where the daily series does. A value above `highest` holds
    for its own day, and is carried to other days as `highest`.
    """
    (dim, days), (period, labels) = overpass_days(values, dates), time_axis(over)
    unique = days.dropna().unique().sort_values()
    spans = [calendars.days_of(label, period) for label in labels]
    if of == "listed":
        spans = [span[span.isin(labels_along(times, "date"))] for span in spans]
        if any(span.empty for span in spans):
            raise UserError(f"'times' must have a day in every {period} of 'over'.")
    origin = min(span[0] for span in spans)
    weights = daily_series(times, calendars.day_range(origin, max(span[-1] for span in spans)), "times")
    bounds = tuple(((span[0] - origin).days, (span[-1] - origin).days + 1) for span in spans)
    numbers = np.asarray((unique - origin).days, np.float32)
    members = members_of(days, "date", unique)
    function = _Total(members, numbers, weights, bounds, between == "linear", longest_gap, highest)
    return along(function, values, dim, {period: labels})


@dataclass(frozen=True)
class _Total:
    members: list[np.ndarray]
    days: np.ndarray  # of the overpasses, counted like the weights
    weights: np.ndarray
    bounds: tuple[tuple[int, int], ...]
    is_linear: bool
    longest_gap: int
    highest: float | None

    def __call__(self, values: np.ndarray) -> np.ndarray:
        seen = means_of(self.members, values)
        values = seen if self.highest is None else np.minimum(seen, self.highest)
        before, after = last_valid(values, self.days), last_valid(values[::-1], self.days[::-1])[:, ::-1]
        result = np.zeros((len(self.bounds), values.shape[1]))
        for row, (first, stop) in zip(result, self.bounds, strict=True):
            edges = [first, *(int(day) for day in self.days if first < day < stop), stop]
            for start, end in pairwise(edges):
                passed = int(np.searchsorted(self.days, start, "right"))
                row += self._stretch(start, end, *before[:, passed], *after[:, passed])
            if self.highest is not None:
                for place in np.flatnonzero((self.days >= first) & (self.days < stop)):
                    row += np.nan_to_num(seen[place] - values[place]) * self.weights[int(self.days[place])]
        return result

    def _stretch(self, start: int, end: int, *neighbours: np.ndarray) -> np.ndarray:
        """The sum over days with no overpass among them but the first, from the last value and the next."""
        last, last_day, following, next_day = neighbours
        weights = self.weights[start:end]
        if self.is_linear:
            moment = weights @ np.arange(start, end) - last_day * weights.sum()
            inside = last * weights.sum() + (following - last) * moment / (next_day - last_day)
        else:
            running = np.append(0, np.cumsum(weights))
            middle = np.nan_to_num((last_day + next_day) / 2 + 0.5 - start)  # a day midway is shared equally
            early = np.interp(middle, np.arange(len(running)), running)
            inside = last * early + following * (running[-1] - early)
        reach = self.longest_gap / 2
        is_last_near = (end - 1 - last_day <= reach) & (np.isnan(following) | (end - 1 == last_day))
        is_next_near = (next_day - start <= reach) & np.isnan(last)
        held = np.where(is_last_near, last, np.where(is_next_near, following, np.nan)) * weights.sum()
        return np.where(next_day - last_day <= self.longest_gap, inside, held)


def last_valid(values: np.ndarray, days: np.ndarray) -> np.ndarray:
    """After 0, 1, 2 ... rows, the last value that was not missing, and its day."""
    found = np.full((2, len(values) + 1, values.shape[1]), np.nan, values.dtype)
    for row, (current, day) in enumerate(zip(values, days, strict=True)):
        is_valid = current == current
        found[0, row + 1] = np.where(is_valid, current, found[0, row])
        found[1, row + 1] = np.where(is_valid, day, found[1, row])
    return found


@register()
def beside(values: Input[Value], dates: Input[xr.DataArray], reach: int) -> dict[str, Value]:
    """For each overpass, the last value `before` its day and the first `after` it, if within `reach` days."""
    dim, days = overpass_days(values, dates)
    unique = days.dropna().unique().sort_values()
    numbers = np.asarray((unique - unique[0]).days, np.float32)
    function = partial(_beside, members_of(days, "date", unique), numbers, unique.get_indexer(days), reach)
    both = along(function, values, dim, {"#field": pd.Index(["before", "after"]), dim: labels_along(values, dim)})
    return {name: select(both, "#field", name) for name in ("before", "after")}


def _beside(
    members: list[np.ndarray], days: np.ndarray, places: np.ndarray, reach: int, values: np.ndarray
) -> np.ndarray:
    seen = means_of(members, values)
    result = np.full((2, *values.shape), np.nan, values.dtype)
    rows = np.flatnonzero(~np.isnan(np.fmax.reduce(seen, axis=1, initial=np.nan)))  # a block lies under few of them
    for side, order in enumerate((rows, rows[::-1])):
        last, last_day = np.full((2, values.shape[1]), np.nan, values.dtype)
        for row in order:
            result[side, places == row] = np.where(np.abs(days[row] - last_day) <= reach, last, np.nan)
            is_valid = seen[row] == seen[row]
            last, last_day = np.where(is_valid, seen[row], last), np.where(is_valid, days[row], last_day)
    return result


@register()
def unseen(
    values: Input[xr.DataArray],
    dates: Input[xr.DataArray],
    times: Input[xr.DataArray],
    to: calendars.Period,
    between: tuple[float, float],
    beyond: tuple[float, float],
) -> Value:
    """For each period, the sum of the daily series `times` over the days that no overpass with a value speaks for.

    A day begins to count at the first number of days from the nearest overpass, and counts in full at the second:
    by `between` if it lies between two overpasses, and by `beyond` before the first or after the last.
    """
    (dim, days), own = overpass_days(values, dates), labels_along(times, "date")
    periods = calendars.labels_of(own, to)
    weights = np.stack([np.where(periods == label, times.values, 0) for label in periods.unique()])
    offsets = np.asarray((days - own[0]).days, float)[:, None] - np.asarray((own - own[0]).days)

    def of_pattern(is_seen: np.ndarray) -> np.ndarray:
        seen = offsets[is_seen]
        distance = np.abs(seen).min(axis=0, initial=np.inf)
        is_between = (seen <= 0).any(axis=0) & (seen >= 0).any(axis=0)
        return weights @ np.where(is_between, np.interp(distance, between, (0, 1)), np.interp(distance, beyond, (0, 1)))

    def of_all(rows: np.ndarray) -> np.ndarray:
        patterns, places = np.unique(rows == rows, axis=1, return_inverse=True)
        return np.stack([of_pattern(one) for one in patterns.T], axis=1)[:, places.ravel()]

    return along(of_all, values, dim, {to: periods.unique()})


@register(early=True)
def count(images: Input[Items], over: Input[xr.DataArray]) -> xr.DataArray:
    """How many readable overpasses each period has. Warns of those that cannot be read, and of periods with none."""
    period, labels = time_axis(over)
    for label, reason in images.rejected.items():
        warn(of_items("overpass", [label], reason, is_unused=True))
    is_readable = np.array([label not in images.rejected for label in images.members])
    days = pd.DatetimeIndex(np.asarray(images.facts["date"]))[is_readable]
    counts = np.array([len(places) for places in members_of(days, period, labels)], float)
    if not counts.all():
        warn("no_image", listed=", ".join(labels[counts == 0].astype(str)))
    return xr.DataArray(counts, {period: labels})


@register()
def by_track(runs: Input[dict[str, Any]], over: Input[xr.DataArray]) -> xr.DataArray:
    """As text, the dates of the overpasses that were used in each period, along `track`: spacecraft and path."""
    period, labels = time_axis(over)
    is_used = runs["used"].values == 1
    days = pd.DatetimeIndex(runs["date"].values[is_used])
    names = zip(runs["spacecraft"].values[is_used], runs["track"].values[is_used], strict=True)
    tracks = np.array([f"{spacecraft.replace('_', ' ').title()}, {track}".strip(", ") for spacecraft, track in names])
    index = pd.Index(sorted(set(tracks)), dtype=object)
    cells = [
        [" ".join(days[places[tracks[places] == track]].strftime("%Y-%m-%d")) for track in index]
        for places in members_of(days, period, labels)
    ]
    return xr.DataArray(np.array(cells, object), {period: labels, "track": index}, [period, "track"])
