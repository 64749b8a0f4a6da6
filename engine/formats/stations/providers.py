"""Recognises a provider's export by its headers. What is known of each provider is YAML, in conf/providers."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator

from engine.core.errors import UserError
from engine.core.schema import Spec
from engine.formats.tabular.names import plain
from engine.formats.tabular.table import Column, Table

Fact = Literal["latitude", "longitude", "elevation", "utc_offset_hours", "utc_offset_seconds", "is_utc", "solar_time"]
PLACE_HEADERS: dict[Fact, tuple[str, ...]] = {
    "latitude": ("latitude", "lat", "عرض جغرافیایی"),
    "longitude": ("longitude", "lon", "طول جغرافیایی"),
    "elevation": ("station elevation", "elevation", "altitude", "ارتفاع ایستگاه", "ارتفاع"),
}
PLACE_RANGES = {"latitude": (-90, 90), "longitude": (-180, 180), "elevation": (-450, 6000)}


def _checked(pattern: str) -> str:
    try:
        re.compile(pattern)
    except re.error as error:
        raise ValueError(f"this is not a regular expression: {error}.") from None
    return pattern


Pattern = Annotated[str, AfterValidator(_checked)]


class Header(Spec):
    """A column that holds a quantity."""

    names: list[str]
    unit: str | None = None  # unless the file states another
    height: float | None = None  # of the instrument, in m
    only: Literal["daily", "finer"] | None = None  # the files in which it is a value of the row's own step
    instant: bool = False  # it is read at the row's time, though the provider's other columns cover a step
    missing: list[float] = []
    void: dict[str, Pattern] = {}  # by header, the flags that make the row's value unusable
    lacks_thousand: float | None = None  # a value below this has lost a leading 1000


class Provider(Spec):
    title: str
    signs: list[str] = []  # headers that tell its files. Without any, its names hold for every file
    fewest_signs: int = 2
    needs: list[str] = []  # headers that each of its files has, in just this spelling
    one_of: list[str] = []  # and headers of which each has one, where the signs alone are too common
    decimals: dict[str, tuple[int, int]] = {}  # by header, the range of the most decimals written: it shows the unit
    time: list[str] = []  # headers of the time, if it has none of the usual ones
    station: list[str] = []  # headers that name the station
    stamps: Literal["instant", "start", "end"] | None = None
    utc_offset_hours: float | None = None
    stated: dict[Fact, Pattern] = {}  # finds each fact above the table
    unit_line: Pattern | None = None  # finds a header and its unit above the table
    spellings: dict[str, str] = {}  # its own ways to write units
    columns: dict[str, list[Header]] = {}  # by quantity, the best first

    def headers(self) -> list[str]:
        """Those that help to find the table in a file."""
        return [
            *self.signs,
            *self.time,
            *(name for many in self.columns.values() for one in many for name in one.names),
        ]

    def fits(self, table: Table) -> bool:
        if sum(map(table.has, self.signs)) < self.fewest_signs:
            return False
        if not set(self.needs) <= set(table.headers) or (self.one_of and not any(map(table.has, self.one_of))):
            return False
        written = {name: _most_decimals(table, name) for name in self.decimals if table.has(name)}
        return all(most is None or self.decimals[n][0] <= most <= self.decimals[n][1] for n, most in written.items())

    def find(self, table: Table, quantity: str, is_daily: bool) -> list[tuple[str, Header]]:
        """The table's columns that hold a quantity, with what is known of each. Empty ones come last."""
        found = [
            (name, header)
            for header in self.columns.get(quantity, ())
            for name in header.names
            if header.only in (None, "daily" if is_daily else "finer") and table.has(name)
        ]
        return sorted(found, key=lambda one: table.is_blank(one[0]))

    def unit(self, table: Table, column: Column, header: Header) -> str | None:
        """The unit of a column where its header does not say, or says it in the provider's own way."""
        place = table.place(column)
        if in_header := table.header_units[place]:
            return self.spellings.get(in_header)
        for match in re.finditer(self.unit_line, _above(table), re.M) if self.unit_line else ():
            if len(match.groups()) == 2 and match[1] == table.headers[place]:
                return self.spellings.get(match[2], match[2])
        return None if table.unit(column) else header.unit

    def facts(self, table: Table) -> dict[str, float]:
        """What the file says of its site, and `utc_offset` in seconds if its clock is known."""
        found: dict[str, float] = {}
        for fact, pattern in self.stated.items():
            if match := re.search(pattern, _above(table), re.M | re.I):
                with suppress(ValueError, IndexError, TypeError):
                    found[fact] = 1 if fact in ("is_utc", "solar_time") else float(match[1])
        hours = found.pop("utc_offset_hours", 0 if found.pop("is_utc", 0) else self.utc_offset_hours)
        if found.pop("solar_time", 0) and "longitude" in found:
            hours = round(found["longitude"] / 15)
        if (seconds := found.pop("utc_offset_seconds", None if hours is None else hours * 3600)) is not None:
            found["utc_offset"] = seconds
        return found


def recognise(table: Table, providers: Sequence[Provider], is_mapped: bool = False) -> Provider | None:
    """The provider that fits and knows most of the columns. A tie is refused, unless the user has mapped the file."""
    fitting = [one for one in providers if one.signs and one.fits(table)]
    scores = [sum(bool(one.find(table, name, True)) for name in one.columns) for one in fitting]
    best = [one for one, score in zip(fitting, scores, strict=True) if score == max(scores)]
    if len(best) > 1 and not is_mapped:
        raise UserError(
            f"{table.name} may be from {' or from '.join(one.title for one in best)}. Name its columns in"
            f" {table.option}columns, and their units in {table.option}units."
        )
    return best[0] if len(best) == 1 else None


def cleaned(table: Table, column: Column, header: Header) -> Table:
    """The table with a column's marks and flagged values blank, and its lost thousands restored."""
    for flags, pattern in header.void.items():
        if table.has(flags):
            table = table.blanked(column, np.array([bool(re.search(pattern, text)) for text in table.texts(flags)]))
    if not header.missing and header.lacks_thousand is None:
        return table
    values = table.blanked(column, table.unreadable(column)).numbers(column)
    if header.lacks_thousand is not None:
        is_short = values < header.lacks_thousand
        table = table.rewritten(column, is_short, [f"{value + 1000:.6f}" for value in values[is_short]])
    return table.blanked(column, np.isin(values, header.missing))


def place_columns(table: Table) -> dict[str, np.ndarray]:
    """Each row's latitude, longitude and elevation, as far as the table has them as possible numbers."""
    found = {}
    for fact, names in PLACE_HEADERS.items():
        for column in itertools.islice(filter(table.has, names), 1):
            with suppress(UserError):
                values = table.numbers(column, "m") if fact == "elevation" else table.degrees(column)
                low, high = PLACE_RANGES[fact]
                if (is_possible := (values >= low) & (values <= high)).any():
                    found[str(fact)] = values[is_possible]
    return found


def refuse_several_stations(table: Table, providers: Iterable[Provider], where: Mapping[str, Any]) -> None:
    """Rows of several stations are no one record, unless `where` lists them on purpose."""
    if any(isinstance(values, list) for values in where.values()):
        return
    for column in itertools.islice(filter(table.has, (name for one in providers for name in one.station)), 1):
        names = table.rows(table.texts(column) != "")
        if len(names) and len(found := names.labels(column, "station").unique()) > 1:
            header = table.headers[table.place(column)]
            key = header if header.isascii() and header.isidentifier() else table.place(column) + 1
            raise UserError(
                f"{table.name} holds {len(found):,} stations in '{header}': {', '.join(found):.200}. Pick one with"
                f" {table.option}where, as in {table.option}where.{key}={found[0]}."
            )
    for fact, values in place_columns(table).items():
        if fact != "elevation" and np.ptp(values) > 0.2:
            raise UserError(
                f"{table.name} holds several stations: its {fact} runs from {values.min():g} to {values.max():g}. Pick"
                f" one with {table.option}where."
            )


def _above(table: Table) -> str:
    """The lines above the header. A row of names over a row of values also gives lines such as 'latitude=44.04'."""
    rows = [[cell for cell in row if cell] for row in table.preamble]
    pairs = [
        f"{name}={value}"
        for names, values in itertools.pairwise(table.preamble)
        for name, value in zip(names, values, strict=False)
        if name and value and len(names) > 1
    ]
    return "\n".join([*(" ".join(row) for row in rows), *pairs])


def _most_decimals(table: Table, column: str) -> int | None:
    """Of the cells that are not zero: a spreadsheet saves 0.00 as 0."""
    cells = (re.fullmatch(r"-?\d*(?:[.,](\d*))?", plain(text)) for text in set(table.texts(column)))
    return max((len(cell[1] or "") for cell in cells if cell and cell[0].strip("-0.,")), default=None)
