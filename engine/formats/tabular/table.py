"""A user's table, which gives its columns as numbers, times or labels."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.formats.tabular import dates
from engine.formats.tabular.cells import Cells, Column, Columns, Format, listed
from engine.formats.tabular.names import fold, joined, plain, split_unit, tidy

__all__ = ["Column", "Columns", "Format", "Stamps", "Table", "listed"]

TIME_PARTS = {
    "date": "date|jalali date|gregorian date|datetime|timestamp|تاریخ|تاریخ شمسی|تاریخ میلادی",
    "year": "year|yr|yyyy|jalali year|سال",
    "month": "month|mon|mo|jalali month|ماه",
    "day": "day|dd|dy|روز",
    "day_of_year": "doy|day of year|julian day|jday",
    "hour": "time|hour|hr|hh|hhmm|utc time|local time|ساعت|زمان",
    "minute": "minute|دقیقه",
}
_PART_OF = {fold(name): part for part, names in TIME_PARTS.items() for name in names.split("|")}


class Stamps(NamedTuple):
    days: pd.DatetimeIndex
    seconds: np.ndarray  # since midnight; missing where a row has no time of day
    offsets: np.ndarray  # seconds ahead of UTC; missing where a row does not say


class Table(Cells):
    """Cells whose keys can be read too: times, periods and names."""

    def names(self, column: Column | None) -> np.ndarray:
        """Each row's name, in one spelling for each. Blank cells, and a column that is None, give blanks."""
        texts = [""] * len(self) if column is None else [text.removesuffix(".0") for text in self.texts(column)]
        spelling = joined(filter(None, texts), self.name)
        return np.array([tidy(spelling.get(text, "")) for text in texts], object)

    def time_columns(self) -> list[Column]:
        """The columns whose headers say that they hold the time, or its parts."""
        found = {_PART_OF.get(fold(split_unit(header)[0])): header for header in reversed(self.headers)}
        for parts in (["date"], ["year", "month", "day"], ["year", "day_of_year"], []):
            if all(part in found for part in parts):
                return [found[part] for part in (*parts, "hour", "minute") if part in found]
        return []

    def _time_parts(self, columns: Columns) -> dict[str, np.ndarray]:
        """The cells of each part of a time. Headers tell which is which; failing that, their order."""
        places = [self.place(column) for column in listed(columns)]
        parts = [_PART_OF.get(fold(split_unit(self.headers[place])[0]), "") for place in places]
        is_whole = "date" in parts or {"year", "month", "day"} <= set(parts) or {"year", "day_of_year"} <= set(parts)
        if not is_whole or "" in parts or len(set(parts)) < len(parts):
            by_order = ["date", "hour"] if len(parts) < 3 else ["year", "month", "day", "hour", "minute"]
            if "day_of_year" in parts or not 0 < len(parts) <= len(by_order):
                raise UserError(f"{self.name}: give the time as [date, time] or [year, month, day, hour, minute].")
            parts = by_order[: len(parts)]
        return {part: self.cells[:, place] for part, place in zip(parts, places, strict=True)}

    def _date_order(self, texts: Sequence[str], columns: Columns) -> dates.Order | None:
        """Day-first or month-first, where the column proves it."""
        if self.form.date_order in ("dmy", "mdy"):
            return self.form.date_order
        orders = [frozenset(found) for found in self._each(texts, dates.possible_orders, columns)]
        proofs = {next(iter(found)): orders.index(found) for found in set(orders) if len(found) == 1}
        if len(proofs) == 2:
            first, second = sorted(proofs.values())
            raise self.fault(second, columns, f"has day and month in the other order than line {self.lines[first]}")
        if proofs or not any(orders):
            return next(iter(proofs), None)
        if isinstance(self.whole, Table) and len(listed(columns)) < 3:
            whole = self.whole._time_parts(columns)["date"]
            return self.whole._date_order([dates.split_clock(text)[0] for text in whole], columns)
        cause = f"may be day-first or month-first, and no row settles it. Set {self.option}date_order to dmy or mdy"
        raise self.fault([bool(found) for found in orders].index(True), columns, cause)

    def _unswapped(self, texts: Sequence[str], days: list[dt.date], columns: Columns) -> list[dt.date]:
        try:
            meant = None if self.form.date_order == "ymd" else dates.unswapped(texts, days)
        except ValueError as error:
            cause = f"{error}. Import the file again with the dates as text or, if they are right, set"
            row = next(row for row, day in enumerate(days) if day.month != day.day <= 12)
            raise self.fault(row, columns, f"{cause} {self.option}date_order=ymd") from None
        if meant:
            rows = [row for row, day in enumerate(days) if day != meant[row]]
            warn(
                "swapped_dates",
                file=self.name,
                count=len(rows),
                line=self.lines[rows[0]],
                meant=meant[rows[0]],
                option=self.option,
            )
        return meant or days

    def stamps(self, columns: Columns) -> Stamps:
        """The day and the time of day of each row, from one column or from its parts."""
        parts = self._time_parts(columns)
        clocks: Sequence[str] = [""] * len(self)
        if "date" in parts:
            texts, clocks = zip(*self._each(parts["date"], dates.split_clock, columns), strict=True)
            days = self._each(texts, partial(dates.read_day, order=self._date_order(texts, columns)), columns)
            days = self._unswapped(texts, days, columns)
        else:
            keys = list(
                zip(*(parts[part] for part in ("year", "month", "day", "day_of_year") if part in parts), strict=True)
            )
            days = self._each(keys, _day_from_parts, columns)
        if "hour" in parts:
            clocks = [_whole(hour) for hour in parts["hour"]]
            if "minute" in parts:
                clocks = [f"{hour}:{_whole(minute)}" for hour, minute in zip(clocks, parts["minute"], strict=True)]
        if dates.dots_are_colons(set(clocks)):
            clocks = [re.sub(r"\.(\d\d?)$", lambda match: f":{match[1]:0<2}", text) for text in clocks]
        is_hhmm = any(re.fullmatch(r"\d{3,4}", plain(text)) for text in set(clocks))
        read = self._each(clocks, lambda text: dates.read_clock(text, is_hhmm) if text else (np.nan, None), columns)
        seconds, offsets = np.array(read, float).T
        return Stamps(pd.DatetimeIndex(np.array(days, "datetime64[D]"), name="date").as_unit("ns"), seconds, offsets)

    def labels(self, columns: Columns, dim: str) -> pd.Index:
        """Each row's label along a dimension: a period as `calendars` writes it, a time in UTC, or a name."""
        if dim == "date":
            return self.stamps(columns).days
        if dim == "time":
            days, seconds, offsets = self.stamps(columns)
            return (
                (days + pd.to_timedelta(np.nan_to_num(seconds) - np.nan_to_num(offsets), "s")).rename(dim).as_unit("ns")
            )
        texts = [" ".join(cells).strip() for cells in zip(*map(self.texts, listed(columns)), strict=True)]
        if dim in calendars.PERIODS:
            return self._periods(texts, columns, dim)
        if "" in texts:
            raise self.fault(texts.index(""), columns, f"is blank, but each row needs a {dim}. Split any merged cells")
        written = [" ".join(cells) for cells in self.cells[:, [self.place(column) for column in listed(columns)]]]
        spelling = joined(written, self.name)
        return pd.Index([tidy(spelling[text]) for text in written], name=dim, dtype=object)

    def _periods(self, texts: list[str], columns: Columns, dim: str) -> pd.Index:
        settled: list[str | None] = dates.dotted_months(texts) if dim.endswith("month") else [*texts]
        if None in settled:
            cause = "may be the first month or the tenth, whose zero a spreadsheet drops. Write it as 1394-10"
            raise self.fault(settled.index(None), columns, cause)
        labels = np.array(self._each(settled, lambda text: dates.read_period(dates.split_clock(text)[0], dim), columns))
        is_date = pd.isna(labels)
        if is_date.any():
            days = self.rows(is_date).stamps(columns).days
            in_jalali, in_gregorian = all(calendars.jalali(day)[2] == 1 for day in days.date), (days.day == 1).all()
            if in_gregorian if dim.startswith("jalali_") else in_jalali and days.nunique() > 1:
                cause = f"starts a month of the other calendar, whose periods cover other days than a {dim}"
                raise self.fault(int(is_date.argmax()), columns, cause)
            labels = labels.astype(object)
            labels[is_date] = calendars.labels_of(days, dim)
        return pd.Index(labels.tolist(), name=dim, dtype=object)


def _whole(text: str) -> str:
    return plain(text).removesuffix(".0")


def _day_from_parts(parts: tuple[str, ...]) -> dt.date:
    texts = [_whole(part) for part in parts]
    return dates.read_ordinal(*texts) if len(texts) == 2 else dates.read_day(" ".join(texts[:3]), "ymd")
