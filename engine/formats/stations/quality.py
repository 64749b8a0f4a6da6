"""Checks on a series of readings: wrong units, impossible values, gaps, and a clock that disagrees with the sun."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Literal, TypedDict

import numpy as np
import pandas as pd

from engine.core.errors import UserError, warn
from engine.core.messages import say
from engine.core.schema import Spec
from engine.formats.stations.clock import DAY, HOUR, times_of
from engine.formats.tabular import units

MOST_IMPOSSIBLE = 0.2  # a larger share of a column is a wrong unit or a wrong column, not stray errors
SPIKE_WINDOW = 7  # readings
WRONG_HOURS, DOUBTFUL_HOURS = 1.5, 0.35  # between the peak of the light and solar noon
FEW_DAYS = 10


class Stuck(Spec):
    """The shortest runs of one value that may be a stuck sensor."""

    hours: float  # in readings within the day
    days: float  # in a daily file
    rests: tuple[float, float] | None = None  # at or beyond these the weather itself holds still, as in a calm or a fog
    rest_hours: float = 0  # the shortest runs there; with steps over an hour, this many readings
    rest_days: float = 0


class Quantity(Spec):
    """What a column may hold."""

    unit: str
    valid: tuple[float, float]  # a value outside is impossible
    clip: tuple[float, float] | None = None  # a valid value outside is a sensor's small offset
    kind: Literal["level", "total", "extreme"] = "level"  # only levels are interpolated
    under: Literal["sun", "daylight"] | None = None  # the radiation above the atmosphere, or its hours, bound it
    reaches: float | None = None  # its high values are at least this (or this share of what it is `under`)
    spike: float | None = None  # furthest that it can lie from the median of the readings round it
    outlier: float | None = None  # a value this many times the 99th percentile of those above zero is doubtful
    peaks: tuple[float, float] | None = None  # hours after noon between which it is usually highest
    below: str | None = None  # another quantity, which it cannot exceed
    other_units: list[str] = []  # to offer when the values do not fit
    zero_words: list[str] = []  # anywhere in a row, they make its blank cell zero
    stuck: Stuck | None = None
    never_zero: bool = False  # a day, or two readings in a row, of exactly 0 is a dead sensor
    counts: bool = False  # loggers may keep it as a running total
    displaces: list[str] = []  # quantities that it is used in place of


class Flag(TypedDict):
    """A value that was rejected or filled, or a gap that stays."""

    start: str
    end: str
    quantity: str
    action: str
    reason: str
    value: float
    file: str
    line: float


def impossible(values: np.ndarray, quantity: Quantity, ceiling: np.ndarray | None) -> np.ndarray:
    outside = (values < quantity.valid[0]) | (values > quantity.valid[1])
    return outside if ceiling is None else outside | (values > ceiling)


def misfit(values: np.ndarray, quantity: Quantity, ceiling: np.ndarray | None) -> str:
    """Why the column as a whole cannot be this quantity in this unit; empty if it can."""
    known = ~np.isnan(values)
    if not known.any():
        return ""
    wrong = impossible(values, quantity, ceiling).sum()
    if wrong > MOST_IMPOSSIBLE * known.sum() and (wrong > 2 or wrong == known.sum()):
        typical = np.median(values[impossible(values, quantity, ceiling)])
        return f"{wrong:,} of its {known.sum():,} values are impossible, such as {typical:.4g} {quantity.unit}"
    high = np.quantile(values[known], 0.95)
    scale = 1 if ceiling is None else np.quantile(ceiling[known], 0.95)
    if quantity.reaches and high < quantity.reaches * scale:
        return f"its values reach only {high:.3g} {quantity.unit}"
    return ""


def likely_units(written: np.ndarray, quantity: Quantity, ceiling: np.ndarray | None, seconds: float) -> list[str]:
    """The units in which the numbers as written would fit."""
    return [
        unit
        for unit in (quantity.unit, *quantity.other_units)
        if not misfit(units.convert(written, unit, quantity.unit, seconds), quantity, ceiling)
    ]


def spikes(values: np.ndarray, limit: float) -> np.ndarray:
    """Where a value lies further than `limit` from the median of the even steps round it."""
    median = pd.Series(values).rolling(SPIKE_WINDOW, center=True, min_periods=3).median().to_numpy()
    return np.abs(values - median) > limit


def outliers(values: np.ndarray, factor: float) -> np.ndarray:
    """Where a value is `factor` times the 99th percentile of those above zero. It takes many values to tell."""
    positive = values[values > 0]
    return values > (factor * np.quantile(positive, 0.99) if len(positive) >= 200 else np.inf)


def runs(marked: np.ndarray) -> Iterator[tuple[int, int]]:
    """The start, and the place after the end, of each run of true values."""
    edges = np.flatnonzero(np.diff(marked, prepend=False, append=False)).tolist()
    return zip(edges[::2], edges[1::2], strict=True)


def bridged(values: np.ndarray, longest: int, shape: np.ndarray | None = None) -> np.ndarray:
    """Inner gaps of at most `longest` steps, filled on straight lines. With `shape`, so is the ratio to it."""
    result, places = values.copy(), np.arange(len(values))
    known = ~np.isnan(values) if shape is None else ~np.isnan(values) & (shape > 0.1 * np.nanmax(shape, initial=0))
    if not known.any():
        return result
    shape = np.ones(len(values)) if shape is None else shape
    line = np.interp(places, places[known], values[known] / shape[known]) * shape
    for start, end in runs(np.isnan(values)):
        if end - start <= longest and start > 0 and end < len(values):
            result[start:end] = line[start:end]
    return result


def hours_late(middles: np.ndarray, values: np.ndarray, sun: np.ndarray, step: int, is_light: bool) -> pd.Series:
    """For each whole solar day, by its first instant: how long after noon the values peak.

    The peak is the phase of the daily wave. Light is first cut off at an eighth of its highest, to discount clouds.
    Steps of several hours are cut higher: one reading near sunrise would otherwise count as much as that at noon.
    """
    wave = np.exp(2j * np.pi * (middles % DAY) / DAY)
    noon = np.angle((sun * wave).sum()) / (2 * np.pi) * DAY
    frame = pd.DataFrame({"value": values, "sun": sun, "wave": wave, "time": middles}).dropna()
    if frame.empty:
        return pd.Series(dtype=float)
    is_short = len(frame) * step < 3 * DAY  # on a wrong clock, a single day would straddle two solar days
    frame["day"] = (frame.time - (frame.time.iloc[0] if is_short else noon - DAY / 2)) // DAY
    frame = frame[frame.groupby("day").value.transform("size") >= DAY // step]
    cut, phases = 1 / 8 if step <= HOUR else step / (6 * HOUR), []
    for column in ("value", "sun"):
        weights, by_day = frame[column], frame.groupby("day")[column]
        weights = np.minimum(weights, by_day.transform("max") * cut) if is_light else weights
        phases.append((weights * frame.wave).groupby(frame.day).sum().to_numpy())
    late = pd.Series(
        np.angle(phases[0] * np.conj(phases[1])) / (2 * np.pi) * DAY / HOUR, frame.groupby("day").time.min()
    )
    return late[np.abs(phases[0]) > 1e-6]


def judge_clock(late: pd.Series, step: int, peaks: tuple[float, float] | None, file: str, name: str, cure: str) -> None:
    """Refuse a clock that is hours from the sun, and warn of one that is off by less, or in some months only."""

    def said(hours: float) -> str:
        return say("peaks_after" if hours > 0 else "peaks_before", file=file, quantity=name, hours=abs(hours))

    usual = float(np.angle(np.exp(2j * np.pi * late / 24).sum()) * 12 / np.pi)
    slack = max(step / HOUR - 1, 0) / 4
    if peaks:
        if len(late) >= FEW_DAYS and not peaks[0] <= usual <= peaks[1]:
            warn("clock_off", peak=said(usual), low=peaks[0], high=peaks[1], cure=cure)
        return
    if abs(usual) > WRONG_HOURS + slack:
        raise UserError(f"{said(usual)}, so the time zone is wrong. {cure}")
    by_month = late.groupby(times_of(late.index.to_numpy()).strftime("%Y-%m"))
    off = by_month.median()[
        by_month.median().abs() > slack + np.where(by_month.size() < FEW_DAYS, 2, 1) * DOUBTFUL_HOURS
    ]
    if not off.empty:
        warn(
            "clock_off_in_months",
            peak=said(off[off.abs().idxmax()]),
            month=off.abs().idxmax(),
            count=len(off),
            months=by_month.ngroups,
            cure=cure,
        )


def flag(
    start: str, end: str, quantity: str, action: str, reason: str, value: float, file: str, line: float = np.nan
) -> Flag:
    return Flag(
        start=start, end=end, quantity=quantity, action=action, reason=reason, value=value, file=file, line=line
    )


def gap_flags(name: str, is_gap: np.ndarray, values: np.ndarray, shown: Callable[[int], str], file: str) -> list[Flag]:
    """A flag for each gap that `values` now fill, and for each inner one that stays."""
    flags = [
        flag(shown(start), shown(end - 1), name, "filled", "short gap", float(values[start:end].mean()), file)
        for start, end in runs(is_gap & ~np.isnan(values))
    ]
    return flags + [
        flag(shown(start), shown(end - 1), name, "left missing", "gap", np.nan, file)
        for start, end in runs(np.isnan(values))
        if start > 0 and end < len(values)
    ]


def warn_of_gaps(flags: list[Flag], subject: str) -> None:
    for action, outcome in (("filled", say("gaps_filled")), ("left missing", say("gaps_left"))):
        if found := [one for one in flags if one["action"] == action]:
            longest = max(found, key=lambda one: np.datetime64(one["end"]) - np.datetime64(one["start"]))
            when = (
                f"at {longest['start']}"
                if longest["start"] == longest["end"]
                else f"from {longest['start']} to {longest['end']}"
            )
            warn(
                "weather_gaps", file=subject, count=len(found), outcome=outcome, quantity=longest["quantity"], when=when
            )
