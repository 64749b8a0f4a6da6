"""Which column of a station's file holds which quantity: by the user's word, by its name, or by its provider."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.core.errors import UserError, suggest
from engine.formats.stations.clock import Stamping
from engine.formats.stations.providers import Header, Provider
from engine.formats.stations.quality import Quantity
from engine.formats.tabular.names import fold
from engine.formats.tabular.table import Column, Columns, Format, Table


class File(Format):
    """How to read a file of readings."""

    option: str = ""  # what stands before these names in messages
    columns: dict[str, Columns | None] = {}
    units: dict[str, str] = {}
    where: dict[str, object] = {}
    timezone: str | None = None
    stamps: Stamping | None = None
    cumulative: list[str] = []  # quantities that are running totals
    recognise: bool = True


class Source(NamedTuple):
    """Where a quantity is read from."""

    column: Column
    unit: str | None  # where it is not the header's
    header: Header
    provider: Provider | None = None


def named_columns(file: File, quantities: Mapping[str, Quantity]) -> dict[str, Columns | None]:
    """The column that the user gives for the time and each quantity, or else its own name."""
    known = ["time", *quantities]
    for option, given in (("columns", file.columns), ("units", file.units), ("cumulative", file.cumulative)):
        for name in set(given) - set(known):
            is_reversed = option == "columns" and file.columns[name] in known
            hint = (
                f"Write it the other way round: {file.columns[name]}: {name}." if is_reversed else suggest(name, known)
            )
            raise UserError(f"{file.option}{option}: '{name}' is not a quantity. {hint}")
    for name in (name for name, column in file.columns.items() if name != "time" and isinstance(column, list)):
        raise UserError(f"{file.option}columns.{name} must be one column.")
    taken = {fold(column) for column in file.columns.values()}
    return {name: name for name in known if fold(name) not in taken} | dict(file.columns)


def sources(
    table: Table,
    file: File,
    quantities: Mapping[str, Quantity],
    providers: Sequence[Provider],
    is_daily: bool,
    height: float | None,
) -> dict[str, Source]:
    """The columns that the user names, then those that the first of the `providers` knows.

    None is added that would displace one of the user's. Of instruments at several heights, that at `height` is taken.
    """
    named = {
        name: column
        for name, column in named_columns(file, quantities).items()
        if name != "time" and isinstance(column, str | int) and (column != name or table.has(column))
    }
    taken = {table.place(column) for column in named.values() if table.has(column)}
    found = {}
    for name, quantity in quantities.items():
        known = [(*one, provider) for provider in providers for one in provider.find(table, name, is_daily)]
        if name in named:
            own = named[name]
            found[name] = Source(own, file.units.get(name), Header(names=[]))
            known = [one for one in known if table.has(own) and table.place(one[0]) == table.place(own)]
        elif name in file.columns or not named.keys().isdisjoint(quantity.displaces):
            continue
        else:
            known = [one for one in known if not table.is_blank(one[0]) and table.place(one[0]) not in taken]
            known.sort(key=lambda one: height is None or one[1].height != height)
        for column, header, provider in known[:1]:
            unit = file.units.get(name) or provider.unit(table, column, header)
            is_own = name in named and not provider.signs
            found[name] = Source(named.get(name, column), unit, header, None if is_own else provider)
    return found
