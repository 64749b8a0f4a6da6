"""The values of a station's file: what cannot be right as a whole is refused, and single values are rejected."""

from __future__ import annotations

import numpy as np
import pandas as pd

from engine.core.errors import Faults, UserError, warn
from engine.core.messages import say
from engine.formats.stations import instrument_faults, quality
from engine.formats.stations.clock import DAY, HOUR
from engine.formats.stations.providers import cleaned
from engine.formats.stations.quality import Quantity
from engine.formats.stations.timed import Record
from engine.formats.tabular.names import fold

MOST_UNREADABLE = 0.01  # of a column's cells may be set missing; more stop the run
DARKEST_DAY = 0.008  # of the radiation above the atmosphere; under the thickest cloud, more arrives
DAYLIGHT = 25  # W/m2 above the atmosphere, from which a day must give a reading
HIGH_SUN = 250  # the same for a single reading
CONSTANT_DAYS = 28


class Screening:
    """Reads a record's columns into `record.values`, and lists what it rejects in `record.flags`."""

    def __init__(self, record: Record) -> None:
        self.record, self.table, self.axis, self.option = record, record.table, record.axis, record.file.option
        self.quantities = record.quantities
        self.written: dict[str, np.ndarray] = {}  # by row, in the file's own unit

    def run(self) -> None:
        faults, by_row = Faults(), {}
        for name in self.record.sources:
            with faults.caught():
                by_row[name] = values = self._numbers(name)
                self._reject_marks(name, values)
                self._difference(name, values)
        faults.raise_any()
        self._check_clock(by_row)
        for name, values in by_row.items():
            with faults.caught():
                self._reject_dead(name, values, 0)
                self._check_unit(name, values)
        faults.raise_any()
        for name, values in by_row.items():
            self._reject_dead(name, values, DARKEST_DAY)
            self._reject_stuck(name, values)
            self._screen(name, values)
        self._reject_crossed(by_row)
        self._flag_constants(by_row)
        self.record.values = {name: self.record.at_middles(name, values) for name, values in by_row.items()}

    def _numbers(self, name: str) -> np.ndarray:
        quantity, source = self.quantities[name], self.record.sources[name]
        column, table = source.column, cleaned(self.table, source.column, source.header)
        unreadable = table.unreadable(column)
        if 0 < unreadable.sum() <= MOST_UNREADABLE * len(table):
            for row in np.flatnonzero(unreadable).tolist():
                self._flag(name, row, np.nan, say("not_a_number", text=table.cells[row, table.place(column)][:40]))
            table = table.blanked(column, unreadable)
        values, cells = table.numbers(column, quantity.unit, source.unit, self.axis.step), table.parsed(column)
        self.written[name] = np.array([cell.value for cell in cells])
        if quantity.kind == "total" and any(abs(cell.hours * HOUR - self.axis.step) > 1 for cell in cells):
            warn("other_spans", file=table.name, column=column)
            return np.full(len(values), np.nan)
        if quantity.zero_words:
            words, blank = set(map(fold, quantity.zero_words)), np.flatnonzero(np.isnan(values))
            said = [text for text in set(table.cells[blank].flat) if fold(text) in words]
            values[blank[np.isin(table.cells[blank], said).any(axis=1)]] = 0
        self.record.refuse_conflicts(values)
        return values

    def _ceiling(self, quantity: Quantity) -> np.ndarray | None:
        """For each row, the most that the sun allows. Within a day it leaves room for a clock an hour out."""
        record = self.record
        if quantity.under is None:
            return None
        if record.is_daily:
            return (record.sun + 10 if quantity.under == "sun" else record.daylight + 0.5)[record.places]
        if quantity.under == "daylight":
            return np.full(len(record.places), self.axis.step / HOUR * 1.05)
        return self._sun_within(HOUR).max().to_numpy()[record.places] * 1.1 + 50

    def _sun_within(self, seconds: int) -> pd.api.typing.Rolling:
        return pd.Series(self.record.sun).rolling(2 * -(-seconds // self.axis.step) + 1, center=True, min_periods=1)

    def _reject_marks(self, name: str, values: np.ndarray) -> None:
        """Numbers such as 999.9, where they are impossible or, in rain and wind, stand far above the rest."""
        quantity, written = self.quantities[name], self.written[name]
        marked = instrument_faults.is_mark(written) & quality.impossible(values, quantity, self._ceiling(quantity))
        if name in self.record.file.cumulative:
            marked[:] = False
        if quantity.valid[0] == 0 and not quantity.clip:
            marked |= instrument_faults.lone_marks(written, 0.25) & ~np.isnan(values)
        for row in np.flatnonzero(marked).tolist():
            self._flag(name, row, written[row], "a mark for a missing value")
        values[marked] = written[marked] = np.nan

    def _difference(self, name: str, values: np.ndarray) -> None:
        """A running total is differenced on request, and otherwise refused."""
        record, quantity = self.record, self.quantities[name]
        series = record.on_axis(name, values)
        if name in record.file.cumulative:
            values[:] = np.where(record.is_even, instrument_faults.differenced(series)[record.places], np.nan)
            return
        if not quantity.counts:
            return
        is_unbounded = quantity.kind == "total" and not quantity.under  # nothing else would show that rain is counted
        is_suspect = is_unbounded or quality.misfit(values, quantity, self._ceiling(quantity))
        if is_suspect and instrument_faults.is_counter(series, 14 if record.is_daily else 8):
            raise UserError(
                f"{self.table.name}, column '{record.sources[name].column}' rises or holds, and seldom falls, so it is"
                f" a cumulative counter and not the {name} of each step. To take its differences, set"
                f" {self.option}cumulative=[{name}]. To leave it out, set {self.option}columns.{name}=null."
            )

    def _check_unit(self, name: str, values: np.ndarray) -> None:
        quantity, column = self.quantities[name], self.record.sources[name].column
        ceiling = self._ceiling(quantity)
        if cause := quality.misfit(values, quantity, ceiling):
            written = np.where(np.isnan(values), np.nan, self.written[name])
            likely = quality.likely_units(written, quantity, ceiling, self.axis.step)
            cure = (
                f"The values would fit in {' or '.join(likely)}: if so, set {self.option}units.{name}={likely[0]}."
                if likely
                else f"Check {self.option}columns and {self.option}units, and the marks for missing values."
            )
            if quantity.under and self.record.is_daily:
                cure = f"Check first the latitude, the dates, and that each value is that of a whole day. {cure}"
            elif quantity.under:
                cure = (
                    f"Check first the latitude, the longitude, the time zone ({self.option}timezone), the dates, and"
                    f" that each value is that of its own {self.axis.step / 60:g} minutes. {cure}"
                )
            if self.record.sources[name].provider:
                cure += f" To leave the column out, set {self.option}columns.{name}=null."
            raise UserError(f"{self.table.name}, column '{column}' has the wrong unit for {name}: {cause}. {cure}")

    def _check_clock(self, by_row: dict[str, np.ndarray]) -> None:
        """Radiation peaks at solar noon. Without it, the air's warmest hour shows a gross error."""
        record = self.record
        if record.is_daily:
            return
        lit = [name for name in by_row if self.quantities[name].under == "sun" and (by_row[name] > 0).any()]
        for name in lit or [name for name in by_row if self.quantities[name].peaks]:
            values = quality.bridged(record.on_axis(name, by_row[name]), 3 * HOUR // self.axis.step)
            if lit:  # loggers often leave the night blank
                is_inside = np.isin(np.arange(len(values)), np.arange(record.places.min(), record.places.max() + 1))
                is_whole = is_inside.sum() * self.axis.step >= DAY
                values[np.isnan(values) & (record.sun == 0) & (is_inside | ~is_whole)] = 0
            late = quality.hours_late(self.axis.middles, values, record.sun, self.axis.step, bool(lit))
            cure = say("clock_cure", option=self.option, zone=record.zone, longitude=record.longitude)
            if not late.empty:
                quality.judge_clock(late, self.axis.step, self.quantities[name].peaks, self.table.name, name, cure)

    def _reject_dead(self, name: str, values: np.ndarray, darkest: float) -> None:
        """Zeros that the weather cannot give, and days with no more than the share `darkest` of the sun's light."""
        record, quantity = self.record, self.quantities[name]
        is_known = ~np.isnan(values)
        is_dead = (values == 0) & quantity.never_zero
        if not record.is_daily:
            is_dead &= np.convolve(record.on_axis(name, values) == 0, [1, 1, 1], "same")[record.places] > 1
        if quantity.stuck and quantity.stuck.rests and not values[is_known].any():  # nothing but zeros
            is_lit = record.sun[record.places] > DAYLIGHT if quantity.under else True
            is_dead |= is_known & ((is_known & is_lit).sum() * self.axis.step >= quantity.stuck.rest_days * DAY)
        if quantity.under == "sun":
            days = (record.instants + (0 if record.is_daily else round(record.longitude / 15 * HOUR))) // DAY
            both = pd.DataFrame({"value": values, "sun": np.where(is_known, record.sun[record.places], np.nan)})
            sums = both.groupby(days).transform("sum") * self.axis.step / DAY
            is_dead |= is_known & ((sums.sun > 2 * DAYLIGHT) & (sums.value <= darkest * sums.sun)).to_numpy()
            if darkest and not record.is_daily:
                is_dead |= (values <= 0) & (self._sun_within(HOUR).min().to_numpy()[record.places] > HIGH_SUN)
        self._reject_spans(name, values, is_dead, "dead sensor")

    def _reject_stuck(self, name: str, values: np.ndarray) -> None:
        record, quantity = self.record, self.quantities[name]
        if not (rule := quantity.stuck):
            return
        series = record.on_axis(name, values)
        if quantity.under:  # darkness, and the polar day, hold such a value rightly
            is_polar = (record.daylight >= 24) & (quantity.under == "daylight")
            series[(record.sun < DAYLIGHT) | is_polar] = np.nan
        seconds = np.full(len(series), rule.days * DAY if record.is_daily else rule.hours * HOUR)
        if rule.rests:
            at_rest = rule.rest_days * DAY if record.is_daily else rule.rest_hours * max(HOUR, self.axis.step)
            seconds[(series <= rule.rests[0]) | (series >= rule.rests[1])] = at_rest
        is_held = instrument_faults.stuck(series, seconds / self.axis.step)
        if quantity.under == "daylight":  # weeks without sunshine are ordinary only under a low sun
            for start, end in quality.runs((series == 0) & (record.sun > HIGH_SUN)):
                is_held[start:end] |= (end - start) * self.axis.step >= rule.rest_days * DAY
        is_stuck = is_held[record.places] & ~np.isnan(values)
        self._reject_spans(name, values, is_stuck & (values == 0), "dead sensor")
        self._reject_spans(name, values, is_stuck & ~np.isnan(values), "stuck sensor")

    def _screen(self, name: str, values: np.ndarray) -> None:
        quantity, record = self.quantities[name], self.record
        self._reject(name, values, quality.impossible(values, quantity, None), "outside its range")
        is_too_bright = quality.impossible(values, quantity, self._ceiling(quantity))
        self._reject(name, values, is_too_bright, "more than the sun gives")
        if quantity.spike:
            is_spike = quality.spikes(record.on_axis(name, values), quantity.spike)[record.places] & ~np.isnan(values)
            self._reject(name, values, is_spike, "far from its neighbours")
        if quantity.outlier:
            for row in np.flatnonzero(quality.outliers(values, quantity.outlier)).tolist():
                self._flag(name, row, values[row], "far above the rest", "kept")
        if quantity.clip:
            values.clip(*quantity.clip, out=values)

    def _reject_crossed(self, by_row: dict[str, np.ndarray]) -> None:
        for name, values in by_row.items():
            if (other := self.quantities[name].below) in by_row:
                is_crossed = values > by_row[other]
                if is_crossed.sum() > max(quality.MOST_IMPOSSIBLE * len(values), 2):
                    raise UserError(
                        f"{self.table.name}: {name} is above {other} in {is_crossed.sum():,} rows. Check"
                        f" {self.option}columns and {self.option}units."
                    )
                self._reject(name, values, is_crossed, "contradicts another column")
                self._reject(other, by_row[other], is_crossed, "contradicts another column")

    def _flag_constants(self, by_row: dict[str, np.ndarray]) -> None:
        """One value throughout, beside weather that changes, is a stuck sensor or a typed guess. It is kept."""
        levels = {name: np.unique(values[~np.isnan(values)]) for name, values in by_row.items()}
        for name, values in by_row.items() if max(map(len, levels.values())) > 10 else ():
            rows = np.flatnonzero(~np.isnan(values))
            is_long = len(rows) * self.axis.step >= CONSTANT_DAYS * DAY
            if self.quantities[name].stuck and is_long and len(levels[name]) == 1 and levels[name][0]:
                self._flag_span(name, rows[np.argsort(self.record.instants[rows])], values, "never changes", "kept")

    def _reject(self, name: str, values: np.ndarray, marked: np.ndarray, reason: str) -> None:
        for row in np.flatnonzero(marked).tolist():
            self._flag(name, row, values[row], reason)
        values[marked] = np.nan

    def _reject_spans(self, name: str, values: np.ndarray, marked: np.ndarray, reason: str) -> None:
        """As `_reject`, with one flag for each spell. A night does not end one."""
        rows = np.flatnonzero(marked)
        rows = rows[np.argsort(self.record.instants[rows], kind="stable")]
        for spell in np.split(rows, np.flatnonzero(np.diff(self.record.instants[rows]) > DAY) + 1) if len(rows) else ():
            self._flag_span(name, spell, values, reason, "rejected")
        values[marked] = np.nan

    def _flag_span(self, name: str, rows: np.ndarray, values: np.ndarray, reason: str, action: str) -> None:
        self._flag(name, rows[0], values[rows[0]], reason, action)
        self.record.flags[-1]["end"] = self.record.shown(self.record.written[rows[-1]])

    def _flag(self, name: str, row: int, value: float, reason: str, action: str = "rejected") -> None:
        record = self.record
        time, line = record.shown(record.written[row]), float(self.table.lines[row])
        record.flags.append(quality.flag(time, time, name, action, reason, float(value), record.path.name, line))
