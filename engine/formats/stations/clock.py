"""From the times written in a table to an even series of instants in UTC. The computer's own zone plays no part."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from importlib import resources
from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from engine.core.errors import UserError, suggest, warn
from engine.formats.tabular import dates
from engine.formats.tabular.table import Columns, Stamps, Table

Stamping = Literal["instant", "start", "end"]
HOUR, DAY = 3600, 86400
MOST_STEPS = 20_000_000
SOLAR_HOURS = 2.5  # a clock further than this from the sun does not tell the local day


def read_zone(text: str) -> dt.tzinfo:
    """An IANA name, which follows daylight saving, or a fixed offset."""
    try:
        return dt.timezone(dt.timedelta(seconds=dates.read_offset(text)))
    except ValueError:
        known = {name.lower(): name for name in resources.files("tzdata").joinpath("zones").read_text("ascii").split()}
    if text.strip().lower() not in known:
        hint = suggest(text, known.values())
        raise UserError(
            f"'{text}' is not a time zone. Give a name such as Asia/Tehran, or an offset such as '+03:30'."
            + (f" {hint}" if hint.startswith("Did") else "")
        )
    return ZoneInfo(known[text.strip().lower()])


def seconds_of(times: pd.DatetimeIndex) -> np.ndarray:
    return times.as_unit("s").to_numpy("datetime64[s]").astype(np.int64)


def times_of(seconds: np.ndarray, name: str = "time") -> pd.DatetimeIndex:
    return pd.DatetimeIndex(np.asarray(seconds, np.int64).astype("datetime64[s]"), name=name).as_unit("ns")


def local(seconds: np.ndarray, zone: dt.tzinfo) -> np.ndarray:
    """Instants as the zone's clock shows them."""
    return seconds_of(times_of(seconds).tz_localize("UTC").tz_convert(zone).tz_localize(None))


def day_zone(zone: dt.tzinfo, longitude: float, instant: int) -> dt.tzinfo:
    """The zone whose midnight ends a day: the clock's own or, for a clock such as UTC, that of the longitude."""
    hours = (local(np.array([instant]), zone)[0] - instant) / HOUR
    is_local = abs((hours - longitude / 15 + 12) % 24 - 12) <= SOLAR_HOURS
    return zone if is_local else dt.timezone(dt.timedelta(hours=round(longitude / 15)))


def as_written(stamps: Stamps) -> np.ndarray:
    """Each row's time on the file's own clock, in seconds."""
    return seconds_of(stamps.days) + np.nan_to_num(stamps.seconds).astype(np.int64)


def local_days(table: Table, stamps: Stamps, zone: dt.tzinfo | None) -> np.ndarray:
    """The days of a daily file, in seconds. Databases export the zone's midnight in UTC, which has another date."""
    days = seconds_of(stamps.days)
    if (stamps.offsets != 0).any() or not (stamps.seconds % DAY).all():
        return days
    if zone is None:
        warn("utc_days", file=table.name, option=table.option)
        return days
    shown = local(as_written(stamps), zone)
    midnights = (shown + HOUR) // DAY * DAY
    is_midnight = (shown == midnights).any() and np.isin(shown - midnights, (-HOUR, 0, HOUR)).all()  # daylight saving
    return midnights if is_midnight else days


def to_middle(stamping: Stamping, step: int) -> int:
    """The seconds from a row's time to the middle of its step."""
    return {"instant": 0, "start": step // 2, "end": -(step // 2)}[stamping]


def to_utc(table: Table, columns: Columns, stamps: Stamps, zone: dt.tzinfo | None) -> np.ndarray:
    """Each row's instant, in seconds. An offset in a cell outranks the zone.

    Where the clock goes back, the first row of a repeated time is in daylight saving, and the next is not.
    """
    written = as_written(stamps)
    is_bare = np.isnan(stamps.offsets)
    instants = written - np.nan_to_num(stamps.offsets).astype(np.int64)
    if not is_bare.any():
        return instants
    if zone is None:
        raise UserError(
            f"{table.name} has times of day, but no time zone. Set {table.option}timezone to a name such as Asia/Tehran"
            " if the clock follows daylight saving, or to an offset such as '+03:30' if it does not."
        )
    before, after = (written - (local(written + shift, zone) - written - shift) for shift in (-DAY, DAY))
    fits_before, fits_after = local(before, zone) == written, local(after, zone) == written
    is_repeat = pd.Index(written).duplicated("first" if written[0] <= written[-1] else "last")
    instants = np.where(is_bare, np.where(fits_after & (is_repeat | ~fits_before), after, before), instants)
    is_skipped = is_bare & ~fits_before & ~fits_after
    for row in np.flatnonzero(is_skipped & np.isin(instants, instants[~is_skipped]))[:1]:
        cause = (
            f"does not exist in {zone}, whose clocks went forward then. If the station keeps one time all year, give"
            f" {table.option}timezone as an offset, such as '+03:30'"
        )
        raise table.fault(row, columns, cause)
    return instants


def commonest(values: np.ndarray) -> int:
    found, counts = np.unique(values, return_counts=True)
    return int(found[counts.argmax()])


def usual_step(instants: np.ndarray) -> int:
    """The commonest time between readings, to the minute where it is longer than one."""
    steps = np.diff(np.unique(instants))
    return commonest(np.where(steps > 60, (steps + 30) // 60 * 60, steps))


@dataclass(frozen=True)
class Axis:
    """Even steps. Each stands at its middle, in seconds: in UTC or, for whole days, by the local clock."""

    first: int
    step: int
    count: int

    @classmethod
    def covering(cls, instants: np.ndarray, step: int, margin: int, name: str) -> Axis:
        """The steps on which most of the instants fall, from `margin` before the first to as long after the last."""
        phase = commonest((instants + 30) // 60 * 60 % step if step >= 60 else instants % step)
        first, last = (round((int(end) - phase) / step) for end in (instants.min() - margin, instants.max() + margin))
        if last - first > MOST_STEPS:
            raise UserError(
                f"{name} spans {last - first:,} steps of {step} s: too many. Check its first and last date."
            )
        return cls(first * step + phase, step, last - first + 1)

    @property
    def middles(self) -> np.ndarray:
        return self.first + self.step * np.arange(self.count)

    def nearest(self, instants: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each instant the nearest step, and whether it lies within a tenth of a step from it."""
        places = (instants - self.first) / self.step
        return np.rint(places).astype(int).clip(0, self.count - 1), np.abs(places - np.rint(places)) <= 0.1
