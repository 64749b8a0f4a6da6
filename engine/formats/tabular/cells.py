"""Rows of text cells, which give their columns as numbers, and say where a cell is wrong."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeVar

import numpy as np

from engine.core.errors import UserError, suggest
from engine.core.schema import Spec
from engine.formats.tabular import dates, numbers, units
from engine.formats.tabular.names import fold, name_key, plain, split_unit, tidy

T = TypeVar("T")
Column = str | int  # a header, or a position from 1
Columns = Column | list[Column]  # several where a time is split


class Format(Spec):
    """What a file may leave in doubt."""

    sheet: str | None = None
    header_line: int | None = None
    date_order: dates.Order | None = None
    decimal: numbers.Decimal | None = None
    missing: list[str] = []  # further marks of a missing value


def listed(columns: Columns) -> list[Column]:
    return columns if isinstance(columns, list) else [columns]


def _same_mark(text: str, mark: str) -> bool:
    try:
        return text.lower() == mark.lower() or float(text) == float(mark)
    except ValueError:
        return False


@dataclass(frozen=True)
class Cells:
    name: str
    headers: list[str]
    header_units: list[str]
    cells: np.ndarray  # of text, by row and column
    lines: np.ndarray  # of each row, in the file
    form: Format
    option: str = ""
    whole: Cells | None = None  # before rows were picked: all of them show how dates and numbers are written
    preamble: tuple[list[str], ...] = ()  # the rows above the header
    separator: str | None = None

    def __len__(self) -> int:
        return len(self.lines)

    def places(self, column: Column) -> list[int]:
        if isinstance(column, int):
            named = self.places(str(column))
            return named or ([column - 1] if 1 <= column <= len(self.headers) else [])
        for key, known in zip((tidy, fold, fold, fold), self._spellings, strict=True):
            if found := known.get(key(column)):
                return found
        return []

    @cached_property
    def _spellings(self) -> list[dict[str, list[int]]]:
        """The places of the headers: as written, folded, without their brackets, and without a unit at their end."""
        found: list[dict[str, list[int]]] = [{}, {}, {}, {}]
        for place, header in enumerate(self.headers):
            forms = (tidy(header), fold(header), fold(split_unit(header)[0]), fold(units.trailing(header)[0]))
            for known, form in zip(found, forms, strict=True) if header else ():
                known.setdefault(form, []).append(place)
        return found

    def has(self, column: Column) -> bool:
        return bool(self.places(column))

    def first_of(self, names: Iterable[Column]) -> Column | None:
        """The first of a column's usual names that the table has."""
        return next(filter(self.has, names), None)

    def place(self, column: Column) -> int:
        """Where a column is. Case, spaces, punctuation and a unit in brackets do not count."""
        found = self.places(column)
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

    def rows(self, keep: np.ndarray) -> Self:
        """Some rows, by a mask or by their numbers."""
        return replace(self, cells=self.cells[keep], lines=self.lines[keep], whole=self.whole or self)

    def where(self, conditions: Mapping[Any, Any]) -> Self:
        """The rows in which each column has this value, or one of a list."""
        table = self
        for column, values in conditions.items():
            is_position = isinstance(column, str) and column.isdecimal()  # as the command line gives it
            texts = table.texts(int(column) if is_position else column)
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
        if own == {"."} and "," not in marks and (marks or self.separator != ";"):  # where ; parts, . may group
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

    def is_listed(self, text: str) -> bool:
        """Whether a cell is one of the user's own marks for a missing value."""
        return any(_same_mark(plain(text), plain(mark)) for mark in self.form.missing)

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

    def is_blank(self, column: Column) -> bool:
        return all(map(numbers.is_missing, set(self.cells[:, self.places(column)].flat)))

    def rewritten(self, column: Column, rows: np.ndarray, texts: Any) -> Self:
        cells = self.cells.copy()
        cells[rows, self.place(column)] = texts
        return replace(self, cells=cells)

    def blanked(self, column: Column, rows: np.ndarray) -> Self:
        return self.rewritten(column, rows, "")

    def filled_down(self, columns: Iterable[Column]) -> Self:
        """Each blank cell of these columns with the text above it, as merged cells mean."""
        table = self
        for column in columns:
            texts = table.cells[:, table.place(column)]
            if (is_blank := texts == "").any():
                above = np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(texts))))
                table = table.rewritten(column, is_blank, texts[above[is_blank]])
        return table

    def unit(self, column: Column) -> str:
        """The unit that the header states, if any."""
        stated = self.header_units[self.place(column)] or units.trailing(self.headers[self.place(column)])[1]
        return stated if not units.is_remark(stated) and units.is_unit(stated) else ""

    def stated_unit(self, column: Column, to: str, fits: Callable[[str], bool]) -> str:
        """The header's unit, for a column that is wanted in `to`. One in brackets that is not known is refused.

        Without brackets, a last word counts only if it `fits`.
        """
        place, unit = self.place(column), self.unit(column)
        if not (stated := self.header_units[place]):
            return unit if unit and fits(unit) else ""
        if not unit and not units.is_remark(stated):
            raise UserError(
                f"{self.name}, column '{self.headers[place]}': '{stated}' is not a known unit. Give the column's unit,"
                f" such as {to}, in {self.option}units."
            )
        return unit

    def degrees(self, column: Column) -> np.ndarray:
        """A column of angles, which may be in degrees, minutes and seconds."""
        read = self._reader(column)

        def angle(text: str) -> float:
            return read(text).value if (found := numbers.read_angle(text)) is None else found

        return np.array(self._each(self.cells[:, self.place(column)], angle, column))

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
        if to and not unit:
            unit = self.stated_unit(column, to, lambda stated: units.converts(stated, to, seconds))
        unit = unit or (self.unit(column) if self.header_units[self.place(column)] else "")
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
