"""One file of timed readings: its provider, its site, its columns, and the even steps on which its rows fall."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.formats.stations import clock, mapping
from engine.formats.stations.clock import DAY, HOUR, Axis
from engine.formats.stations.mapping import File
from engine.formats.stations.providers import Provider, place_columns, recognise, refuse_several_stations
from engine.formats.stations.quality import Flag, Quantity
from engine.formats.tabular.layout import read_table
from engine.formats.tabular.table import Column, Stamps, listed

Sun = Callable[[np.ndarray], np.ndarray]  # radiation above the atmosphere, at instants in seconds
SUN_SAMPLE = 900  # seconds


class Record:
    """Once screened, `values` holds each quantity that the file has, on `axis`. What was rejected is in `flags`.

    `stated` is what the file says of its site and its clock.
    """

    def __init__(
        self,
        path: Path,
        file: File,
        quantities: Mapping[str, Quantity],
        span: tuple[dt.date, dt.date],
        margin: int,
        providers: Sequence[Provider] = (),
        wind_height: float | None = None,
    ) -> None:
        self.file, self.quantities, self.path = file, quantities, path
        self.flags: list[Flag] = []
        self.values: dict[str, np.ndarray] = {}
        self.zone = clock.read_zone(file.timezone) if file.timezone else None
        providers = providers if file.recognise else ()
        named = mapping.named_columns(file, quantities)
        known = [header for provider in providers for header in provider.headers()]
        table = read_table(path, [*filter(None, named.values()), "date", *file.where, *known], file, file.option)
        table = table.where(file.where)
        self.provider = provider = recognise(table, providers, bool(file.columns))
        providers = [*filter(None, [provider]), *(one for one in providers if not one.signs)]
        self.stated: dict[str, float] = {}
        if providers:
            refuse_several_stations(table, providers, file.where)
            self.stated = {fact: float(np.median(values)) for fact, values in place_columns(table).items()}
        self.stated |= provider.facts(table) if provider else {}
        self.stamping = file.stamps or (provider.stamps if provider else None) or "instant"
        own_time: list[Column] = [name for one in providers for name in one.time if table.has(name)]
        self.time = file.columns.get("time") or own_time[:1] or table.time_columns()
        if not self.time:
            raise UserError(
                f"{table.name} has no column 'time'. Its columns are: {', '.join(table.headers):.300}. Name it, as in"
                f" {file.option}columns.time=Date, or its parts, as in {file.option}columns.time=[Date,Hour]."
            )
        self.table = table.filled_down(listed(self.time)[:-1])
        self._place_rows(self.table.stamps(self.time), span, margin)
        self.sources = mapping.sources(self.table, file, quantities, providers, self.is_daily, wind_height)
        if not self.sources:
            raise UserError(
                f"{table.name} has no column of weather by a known name. Its columns are:"
                f" {', '.join(table.headers):.300}. Name them, as in {file.option}columns.air_temperature=Temp."
            )

    def _place_rows(self, stamps: Stamps, span: tuple[dt.date, dt.date], margin: int) -> None:
        table, days, written = self.table, clock.seconds_of(stamps.days), clock.as_written(stamps)
        self.is_daily = len(np.unique(written)) < 2 or clock.usual_step(written) >= DAY - HOUR
        if self.is_daily:
            _refuse_months(stamps.days, table.name)
            written = days = clock.local_days(table, stamps, self.zone)
            step, instants = DAY, days + DAY // 2
        else:
            if "utc_offset" in self.stated:
                stamps = stamps._replace(offsets=np.nan_to_num(stamps.offsets, nan=self.stated["utc_offset"]))
            instants = clock.to_utc(table, self.time, stamps, self.zone)
            if DAY % (step := clock.usual_step(instants)) or step > 6 * HOUR:
                raise UserError(
                    f"{table.name}: its readings are mostly {step / 60:g} minutes apart. They must be daily, or at even"
                    " steps of at most 6 hours."
                )
            instants += clock.to_middle(self.stamping, step)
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
                "uneven_steps",
                file=table.name,
                count=(~self.is_even).sum(),
                minutes=step / 60,
                line=self.table.lines[self.is_even.argmin()],
            )

    def shown(self, written: int) -> str:
        return str(np.datetime64(int(written), "s"))[: 10 if self.is_daily else 16].replace("T", " ")

    def light(self, sun: Sun, longitude: float) -> None:
        """Find each step's mean radiation above the atmosphere, and its hours of daylight."""
        step, self.longitude = self.axis.step, longitude
        middles = self.axis.middles - (round(longitude / 15 * HOUR) if self.is_daily else 0)
        samples = -(-step // SUN_SAMPLE)
        radiation = sun(middles[:, None] + step * ((np.arange(samples) + 0.5) / samples - 0.5))
        self.sun, self.daylight = radiation.mean(axis=1), (radiation > 0).mean(axis=1) * step / HOUR

    def refuse_conflicts(self, values: np.ndarray) -> None:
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

    def on_axis(self, name: str, values: np.ndarray) -> np.ndarray:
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

    def at_middles(self, name: str, values: np.ndarray) -> np.ndarray:
        """As `on_axis`. Instants at the ends of the steps become the mean of each step's two ends."""
        series = self.on_axis(name, values)
        if self.is_daily or self.stamping == "instant" or not self.sources[name].header.instant:
            return series
        other = pd.Series(series).shift(1 if self.stamping == "end" else -1).to_numpy()
        return np.where(np.isnan(other), series, (series + other) / 2)


def _refuse_months(days: pd.DatetimeIndex, name: str) -> None:
    days = days.unique()[:24]
    if len(days) > 2 and (days.day.nunique() == 1 or len({calendars.jalali(day)[2] for day in days.date}) == 1):
        raise UserError(
            f"{name} has one row a month. The weather must be daily or finer; check the order of its dates."
        )
