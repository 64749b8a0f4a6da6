"""One file of timed readings, as checked series on even steps."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import Faults, UserError, suggest, warn
from engine.formats.tabular import clock, quality
from engine.formats.tabular.clock import DAY, HOUR, Axis, Stamping
from engine.formats.tabular.layout import read_table
from engine.formats.tabular.names import fold
from engine.formats.tabular.quality import Flag, Quantity
from engine.formats.tabular.table import Columns, Format, Stamps

Sun = Callable[[np.ndarray], np.ndarray]  # radiation above the air, at instants in seconds
MOST_UNREADABLE = 0.01  # of a column's cells may be set missing; more stop the run
SUN_SAMPLE = 900  # seconds


class File(Format):
    """How to read a file of readings."""

    option: str = ""  # what stands before these names in messages
    columns: dict[str, Columns | None] = {}
    units: dict[str, str] = {}
    where: dict[str, object] = {}
    timezone: str | None = None
    stamps: Stamping = "instant"


class Record:
    """`values` holds each quantity that the file has, on `axis`. What was rejected is in `flags`."""

    def __init__(
        self, path: Path, file: File, quantities: Mapping[str, Quantity], span: tuple[dt.date, dt.date], margin: int
    ) -> None:
        self.file, self.quantities, self.path = file, quantities, path
        self.flags: list[Flag] = []
        self.values: dict[str, np.ndarray] = {}
        self.zone = clock.read_zone(file.timezone) if file.timezone else None
        named = _column_map(file, quantities)
        table = read_table(path, [*filter(None, named.values()), "date", *file.where], file, file.option)
        self.table = table = table.where(file.where)
        self.time = file.columns.get("time") or table.time_columns()
        if not self.time:
            raise UserError(
                f"{table.name} has no column 'time'. Its columns are: {', '.join(table.headers):.300}. Name it, as in"
                f" {file.option}columns.time=Date, or its parts, as in {file.option}columns.time=[Date,Hour]."
            )
        self.columns = {
            name: column
            for name, column in named.items()
            if name != "time" and isinstance(column, str | int) and (column != name or table.has(column))
        }
        if not self.columns:
            raise UserError(
                f"{table.name} has no column of weather by a known name. Its columns are:"
                f" {', '.join(table.headers):.300}. Name them, as in {file.option}columns.air_temperature=Temp."
            )
        self._place_rows(table.stamps(self.time), span, margin)

    def _place_rows(self, stamps: Stamps, span: tuple[dt.date, dt.date], margin: int) -> None:
        table, days, written = self.table, clock.seconds_of(stamps.days), clock.as_written(stamps)
        self.is_daily = len(np.unique(written)) < 2 or clock.usual_step(written) >= DAY - HOUR
        if self.is_daily:
            _refuse_months(stamps.days, table.name)
            written = days = clock.local_days(table, stamps, self.zone)
            step, instants = DAY, days + DAY // 2
        else:
            instants = clock.to_utc(table, self.time, stamps, self.zone)
            if DAY % (step := clock.usual_step(instants)) or step > 6 * HOUR:
                raise UserError(
                    f"{table.name}: its readings are mostly {step / 60:g} minutes apart. They must be daily, or at even"
                    " steps of at most 6 hours."
                )
            instants += clock.to_middle(self.file.stamps, step)
            if self.zone is None:
                self.zone = dt.timezone(dt.timedelta(seconds=clock.commonest(stamps.offsets)))
        first, last = (clock.seconds_of(pd.DatetimeIndex([end]))[0] for end in span)
        near = (days >= first - 10 * DAY) & (days <= last + 10 * DAY)  # neighbours serve the checks
        if not ((days >= first) & (days <= last)).any():
            raise UserError(
                f"{table.name} runs from {stamps.days.min():%Y-%m-%d} to {stamps.days.max():%Y-%m-%d}, and has no row"
                f" from {span[0]} to {span[1]}."
            )
        self.table, self.instants, self.written = table.rows(near), instants[near], written[near]
        self.axis = Axis.covering(self.instants, step, 0 if self.is_daily else margin + step, table.name)
        self.places, self.is_even = self.axis.nearest(self.instants)
        if not self.is_even.all():
            warn(
                f"{table.name}: {(~self.is_even).sum():,} row(s) fall between the usual steps of {step / 60:g} minutes,"
                f" first line {self.table.lines[self.is_even.argmin()]}. Levels are interpolated there, and totals"
                " are missing."
            )

    def shown(self, written: int) -> str:
        return str(np.datetime64(int(written), "s"))[: 10 if self.is_daily else 16].replace("T", " ")

    def light(self, sun: Sun, longitude: float) -> None:
        """Find each step's mean radiation above the air, and its hours of daylight."""
        step = self.axis.step
        middles = self.axis.middles - (round(longitude / 15 * HOUR) if self.is_daily else 0)
        samples = -(-step // SUN_SAMPLE)
        radiation = sun(middles[:, None] + step * ((np.arange(samples) + 0.5) / samples - 0.5))
        self.sun, self.daylight = radiation.mean(axis=1), (radiation > 0).mean(axis=1) * step / HOUR

    def _ceiling(self, quantity: Quantity) -> np.ndarray | None:
        """For each row, the most that the sun allows. Within a day it leaves room for a clock an hour out."""
        if quantity.under is None:
            return None
        bound = self.sun if quantity.under == "sun" else self.daylight
        if self.is_daily:
            return bound[self.places] + (10 if quantity.under == "sun" else 0.5)
        if quantity.under == "daylight":
            return np.full(len(self.places), self.axis.step / HOUR * 1.05)
        window = 2 * -(-HOUR // self.axis.step) + 1
        return pd.Series(bound).rolling(window, center=True, min_periods=1).max().to_numpy()[self.places] * 1.1 + 50

    def read_values(self) -> None:
        """Read every column, refuse what cannot be right as a whole, and reject single values."""
        faults, by_row = Faults(), {}
        for name in self.columns:
            with faults.caught():
                by_row[name] = self._numbers(name)
        faults.raise_any()
        self._check_clock(by_row)
        for name, values in by_row.items():
            with faults.caught():
                self._check_unit(name, values)
        faults.raise_any()
        for name, values in by_row.items():
            self._screen(name, values)
        for name, values in by_row.items():
            if (other := self.quantities[name].below) in by_row:
                is_crossed = values > by_row[other]
                if is_crossed.sum() > max(quality.MOST_IMPOSSIBLE * len(values), 2):
                    raise UserError(
                        f"{self.table.name}: {name} is above {other} in {is_crossed.sum():,} rows. Check"
                        f" {self.file.option}columns and {self.file.option}units."
                    )
                self._reject(name, values, is_crossed, "contradicts another column")
                self._reject(other, by_row[other], is_crossed, "contradicts another column")
        self.values = {name: self._on_axis(name, values) for name, values in by_row.items()}

    def _numbers(self, name: str) -> np.ndarray:
        table, quantity, column = self.table, self.quantities[name], self.columns[name]
        unreadable = table.unreadable(column)
        if 0 < unreadable.sum() <= MOST_UNREADABLE * len(table):
            for row in np.flatnonzero(unreadable).tolist():
                self._flag(name, row, np.nan, f"not a number: {table.cells[row, table.place(column)]:.40}")
            table = table.blanked(column, unreadable)
        values = table.numbers(column, quantity.unit, self.file.units.get(name), self.axis.step)
        if quantity.kind == "total" and any(abs(c.hours * HOUR - self.axis.step) > 1 for c in table.parsed(column)):
            warn(f"{table.name}: '{column}' holds totals over other spans than its steps, so it is not used.")
            return np.full(len(values), np.nan)
        if quantity.zero_words:
            words, blank = set(map(fold, quantity.zero_words)), np.flatnonzero(np.isnan(values))
            said = [text for text in set(table.cells[blank].flat) if fold(text) in words]
            values[blank[np.isin(table.cells[blank], said).any(axis=1)]] = 0
        self._refuse_conflicts(name, values)
        return values

    def _refuse_conflicts(self, name: str, values: np.ndarray) -> None:
        rows = np.flatnonzero(~np.isnan(values))
        _, firsts, inverse = np.unique(self.instants[rows], return_index=True, return_inverse=True)
        for place in np.flatnonzero(values[rows] != values[rows[firsts[inverse]]])[:1]:
            first, row = rows[firsts[inverse[place]]], rows[place]
            raise UserError(
                f"{self.table.name}, lines {self.table.lines[first]} and {self.table.lines[row]}: both are for"
                f" {self.shown(self.written[row])}, but their values differ. Remove one; or, if the file holds several"
                f" stations, pick one, as in {self.file.option}where.Station=NAME; or, if the clock follows daylight"
                f" saving, give {self.file.option}timezone as a name."
            )

    def _check_unit(self, name: str, values: np.ndarray) -> None:
        quantity, column = self.quantities[name], self.columns[name]
        ceiling = self._ceiling(quantity)
        if cause := quality.misfit(values, quantity, ceiling):
            table = self.table.blanked(column, self.table.unreadable(column))
            written = np.array([cell.value for cell in table.parsed(column)])
            likely = quality.likely_units(written, quantity, ceiling, self.axis.step)
            cure = (
                f"The values would fit in {' or '.join(likely)}: if so, set {self.file.option}units.{name}={likely[0]}."
                if likely
                else f"Check {self.file.option}columns and {self.file.option}units, and the marks for missing values."
            )
            if quantity.under:
                span = "a whole day" if self.is_daily else f"its own {self.axis.step / 60:g} minutes"
                cure = f"Check first the latitude, the dates, and that each value is that of {span}. {cure}"
            raise UserError(f"{self.table.name}, column '{column}' has the wrong unit for {name}: {cause}. {cure}")

    def _check_clock(self, by_row: dict[str, np.ndarray]) -> None:
        """Radiation peaks at solar noon. Without it, the air's warmest hour shows a gross error."""
        if self.is_daily:
            return
        lit = [name for name in by_row if self.quantities[name].under == "sun" and not np.isnan(by_row[name]).all()]
        for name in lit or [name for name in by_row if self.quantities[name].peaks]:
            values = quality.bridged(self._on_axis(name, by_row[name]), 3 * HOUR // self.axis.step)
            if lit:  # loggers often leave the night blank
                values[np.isnan(values) & (self.sun == 0)] = 0
            late = quality.hours_late(self.axis.middles, values, self.sun, self.axis.step, bool(lit))
            cure = f"Check {self.file.option}timezone (now {self.zone}), {self.file.option}stamps and the longitude."
            if not late.empty:
                quality.judge_clock(
                    late, self.axis.step, self.quantities[name].peaks, f"{self.table.name}: {name}", cure
                )

    def _screen(self, name: str, values: np.ndarray) -> None:
        quantity = self.quantities[name]
        self._reject(name, values, quality.impossible(values, quantity, None), "outside its range")
        self._reject(
            name, values, quality.impossible(values, quantity, self._ceiling(quantity)), "more than the sun gives"
        )
        if quantity.spike:
            is_spike = quality.spikes(self._on_axis(name, values), quantity.spike)[self.places] & ~np.isnan(values)
            self._reject(name, values, is_spike, "far from its neighbours")
        if quantity.outlier:
            for row in np.flatnonzero(quality.outliers(values, quantity.outlier)).tolist():
                self._flag(name, row, values[row], "far above the rest", "kept")
        if quantity.clip:
            values.clip(*quantity.clip, out=values)

    def _reject(self, name: str, values: np.ndarray, marked: np.ndarray, reason: str) -> None:
        for row in np.flatnonzero(marked).tolist():
            self._flag(name, row, values[row], reason)
        values[marked] = np.nan

    def _flag(self, name: str, row: int, value: float, reason: str, action: str = "rejected") -> None:
        time, line = self.shown(self.written[row]), float(self.table.lines[row])
        self.flags.append(quality.flag(time, time, name, action, reason, float(value), self.path.name, line))

    def _on_axis(self, name: str, values: np.ndarray) -> np.ndarray:
        result, known = np.full(self.axis.count, np.nan), ~np.isnan(values)
        result[self.places[known & self.is_even]] = values[known & self.is_even]
        between = self.places[known & ~self.is_even]
        if len(between) and self.quantities[name].kind == "total":
            result[between] = np.nan
        elif len(between):
            times, rows = np.unique(self.instants[known], return_index=True)
            empty = between[np.isnan(result[between])]
            result[empty] = np.interp(self.axis.middles[empty], times, values[known][rows])
        return result


def _column_map(file: File, quantities: Mapping[str, Quantity]) -> dict[str, Columns | None]:
    known = ["time", *quantities]
    for option, given in (("columns", file.columns), ("units", file.units)):
        for name in given.keys() - set(known):
            is_reversed = option == "columns" and given[name] in known
            hint = f"Write it the other way round: {given[name]}: {name}." if is_reversed else suggest(name, known)
            raise UserError(f"{file.option}{option}: '{name}' is not a quantity. {hint}")
    for name in (name for name, column in file.columns.items() if name != "time" and isinstance(column, list)):
        raise UserError(f"{file.option}columns.{name} must be one column.")
    taken = {fold(column) for column in file.columns.values()}
    return {name: name for name in known if fold(name) not in taken} | dict(file.columns)


def _refuse_months(days: pd.DatetimeIndex, name: str) -> None:
    days = days.unique()[:24]
    if len(days) > 2 and (days.day.nunique() == 1 or len({calendars.jalali(day)[2] for day in days.date}) == 1):
        raise UserError(
            f"{name} has one row a month. The weather must be daily or finer; check the order of its dates."
        )
