"""A table of text cells, which gives its columns as numbers, times or labels, and says where a cell is wrong."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.core.schema import Spec
from engine.formats.tabular import dates, numbers, units
from engine.formats.tabular.names import fold, joined, name_key, plain, split_unit, tidy

T = TypeVar("T")
Column = str | int  # a header, or a position from 1
Columns = Column | list[Column]  # several where a time is split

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


class Format(Spec):
    """What a file may leave in doubt."""

    sheet: str | None = None
    header_line: int | None = None
    date_order: dates.Order | None = None
    decimal: numbers.Decimal | None = None
    missing: list[str] = []  # further marks of a missing value


class Stamps(NamedTuple):
    days: pd.DatetimeIndex
    seconds: np.ndarray  # since midnight; missing where a row has no time of day
    offsets: np.ndarray  # seconds ahead of UTC; missing where a row does not say


def listed(columns: Columns) -> list[Column]:
    return columns if isinstance(columns, list) else [columns]


@dataclass(frozen=True)
class Table:
    name: str
    headers: list[str]
    header_units: list[str]
    cells: np.ndarray  # of text, by row and column
    lines: np.ndarray  # of each row, in the file
    form: Format
    option: str = ""
    whole: Table | None = None  # before rows were picked: all of them show how dates and numbers are written

    def __len__(self) -> int:
        return len(self.lines)

    def _places(self, column: Column) -> list[int]:
        if isinstance(column, int):
            named = self._places(str(column))
            return named or ([column - 1] if 1 <= column <= len(self.headers) else [])
        for key in (tidy, fold, lambda name: fold(split_unit(name)[0]) if name is not column else fold(name)):
            if found := [place for place, header in enumerate(self.headers) if header and key(header) == key(column)]:
                return found
        return []

    def has(self, column: Column) -> bool:
        return bool(self._places(column))

    def place(self, column: Column) -> int:
        """Where a column is. Case, spaces, punctuation and a unit in brackets do not count."""
        found = self._places(column)
        if not found:
            raise UserError(f"{self.name} has no column '{column}'. {suggest(column, filter(None, self.headers))}")
        if any((self.cells[:, found[0]] != self.cells[:, other]).any() for other in found[1:]):
            positions = " and ".join(str(place + 1) for place in found)
            raise UserError(f"{self.name}: columns {positions} are both named '{column}'. Give the number of one.")
        return found[0]

    def fault(self, row: int, columns: Columns, cause: str) -> UserError:
        """The error for one cell."""
        places = [self.place(column) for column in listed(columns)]
        names, text = (" ".join(source[place] for place in places) for source in (self.headers, self.cells[row]))
        return UserError(f"{self.name}, line {self.lines[row]}, column '{names}': '{text:.60}' {cause}.")

    def texts(self, column: Column) -> np.ndarray:
        return np.array(self._each(self.cells[:, self.place(column)], tidy, column), object)

    def _each(self, texts: Sequence[Any] | np.ndarray, read: Callable[[Any], T], columns: Columns) -> list[T]:
        """`read` of every row, called once for equal cells."""
        known: dict[Any, T] = dict.fromkeys(texts)  # type: ignore[assignment]
        for text in known:
            try:
                known[text] = read(text)
            except ValueError as error:
                raise self.fault(list(texts).index(text), columns, str(error)) from None
        return [known[text] for text in texts]

    def rows(self, keep: np.ndarray) -> Table:
        """Some rows, by a mask or by their numbers."""
        return replace(self, cells=self.cells[keep], lines=self.lines[keep], whole=self.whole or self)

    def where(self, conditions: Mapping[Any, Any]) -> Table:
        """The rows in which each column has this value, or one of a list."""
        table = self
        for column, values in conditions.items():
            texts = table.texts(column)
            keys = np.array(table._each(texts, name_key, column), object)
            wanted = values if isinstance(values, list) else [values]
            if absent := [value for value in wanted if name_key(value) not in set(keys)]:
                raise UserError(f"{self.name}: no row has '{absent[0]}' in '{column}'. {suggest(absent[0], texts)}")
            table = table.rows(np.isin(keys, [name_key(value) for value in wanted]))
        return table

    def is_text(self, column: Column) -> bool:
        """Whether it holds words and no number."""
        texts = {text for text in self.cells[:, self.place(column)] if not numbers.is_missing(text)}
        return bool(texts) and not any(numbers.looks_numeric(text) for text in texts)

    @cached_property
    def _decimal_marks(self) -> set[numbers.Decimal]:
        return numbers.decimal_marks(set((self.whole or self).cells[:2000].flat))

    def _decimal(self, column: Column) -> numbers.Decimal:
        """The mark that the column proves or, failing that, the table."""
        if self.form.decimal:
            return self.form.decimal
        texts = self.cells[:, self.place(column)]
        doubtful = [
            text for text in dict.fromkeys(texts) if any(numbers.could_be_thousands(text, mark) for mark in ".,")
        ]
        if not doubtful:
            return "."
        marks = numbers.decimal_marks(set((self.whole or self).cells[:, self.place(column)]))
        if len(marks) == 1:
            return marks.pop()
        marks, own = marks or self._decimal_marks, {mark for mark in ".," for text in doubtful if mark in text}
        if own == {"."} and "," not in marks:
            return "."
        if own == marks == {","}:
            return ","
        cause = (
            f"may have a decimal mark or a thousands mark. Give the decimal mark, as {self.option}decimal='.' or ','"
        )
        raise self.fault(list(texts).index(doubtful[0]), column, cause)

    def _reader(self, column: Column) -> Callable[[str], numbers.Number]:
        decimal, marks = self._decimal(column), {plain(mark).lower() for mark in self.form.missing}
        marked = {float(mark) for mark in marks if re.fullmatch(r"-?\d+\.?\d*", mark)}

        def read(text: str) -> numbers.Number:
            try:
                number = numbers.read_number("" if plain(text).lower() in marks else text, decimal)
                if number.unit and not units.is_unit(number.unit):
                    raise ValueError(f"is not a number: '{number.unit:.20}' is not a known unit")
            except ValueError as error:
                raise ValueError(f"{error}. Correct it, or list it in {self.option}missing") from None
            return numbers.Number(np.nan) if number.value in marked else number

        return read

    def parsed(self, column: Column) -> list[numbers.Number]:
        """Each cell's number, with the unit and the hours written in it."""
        return self._each(self.cells[:, self.place(column)], self._reader(column), column)

    def unreadable(self, column: Column) -> np.ndarray:
        """Which cells are neither numbers nor marks of a missing value."""
        read = self._reader(column)

        def fails(text: str) -> bool:
            try:
                read(text)
            except ValueError:
                return True
            return False

        return np.array(self._each(self.cells[:, self.place(column)], fails, column))

    def blanked(self, column: Column, rows: np.ndarray) -> Table:
        cells = self.cells.copy()
        cells[rows, self.place(column)] = ""
        return replace(self, cells=cells)

    def unit(self, column: Column) -> str:
        """The unit that the header states, if any."""
        stated = self.header_units[self.place(column)]
        return stated if stated.strip("-1") and units.is_unit(stated) else ""

    def numbers(
        self, column: Column, to: str | None = None, unit: str | None = None, seconds: float | None = None
    ) -> np.ndarray:
        """A column in the unit `to`. Its own unit is that in the cell, else `unit`, else the header's, else `to`.

        A trace of rain is 0. `seconds` is the length of a step, for turning its total into a rate.
        """
        cells = self.parsed(column)
        values = np.array([cell.value for cell in cells])
        if to and units.canonical(to) not in ("mm", "cm", "m", "inch"):
            for row in (row for row, cell in enumerate(cells) if cell.is_trace):
                raise self.fault(row, column, "is not a number: only rain has traces")
        own = np.array([cell.unit for cell in cells], object)
        unit = unit or self.unit(column)
        if to and not unit and (stated := self.header_units[self.place(column)]).strip("-1"):
            warn(f"{self.name}, column '{column}': '{stated}' is not a known unit, so {to} is assumed.")
        target = to or unit or next(filter(None, own), "")
        for text in dict.fromkeys(own):
            rows = own == text
            try:
                values[rows] = units.convert(values[rows], text or unit or target, target, seconds)
            except ValueError as error:
                raise self.fault(
                    int(rows.argmax()), column, f"has the wrong unit: {error}. See {self.option}units"
                ) from None
        return values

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
        if self.whole and len(listed(columns)) < 3:
            whole = self.whole._time_parts(columns)["date"]
            return self.whole._date_order([dates.split_clock(text)[0] for text in whole], columns)
        cause = f"may be day-first or month-first, and no row settles it. Set {self.option}date_order to dmy or mdy"
        raise self.fault([bool(found) for found in orders].index(True), columns, cause)

    def stamps(self, columns: Columns) -> Stamps:
        """The day and the time of day of each row, from one column or from its parts."""
        parts = self._time_parts(columns)
        clocks: Sequence[str] = [""] * len(self)
        if "date" in parts:
            texts, clocks = zip(*self._each(parts["date"], dates.split_clock, columns), strict=True)
            days = self._each(texts, partial(dates.read_day, order=self._date_order(texts, columns)), columns)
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
        labels = np.array(self._each(texts, lambda text: dates.read_period(dates.split_clock(text)[0], dim), columns))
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
