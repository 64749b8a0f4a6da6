"""Finds a table's columns by their roles, each of which has some usual headers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from engine.core.errors import UserError, suggest
from engine.formats.tabular.table import Column, Columns, Format, Table, listed

Headers = dict[str, list[Column]]  # by role


class Reading(Format):
    """What the user says of a table, beyond its form."""

    columns: dict[str, Columns] | None = None  # by role
    units: str | None = None
    where: dict[str, Any] | None = None
    crs: str | None = None

    def expected(self, headers: Mapping[str, Sequence[Column]]) -> list[Columns]:
        return [*(list(names) for names in headers.values()), *(self.columns or {}).values()]

    def roles(self, table: Table, headers: Mapping[str, Sequence[Column]]) -> dict[str, Any]:
        """The column of each role that the table has: the one that the user names, or else a usual one."""
        given = self.columns or {}
        if unknown := [role for role in given if role not in headers]:
            raise UserError(f"{table.option}columns: there is no role '{unknown[0]}'. {suggest(unknown[0], headers)}")
        taken = {table.place(column) for columns in given.values() for column in listed(columns)}
        found: dict[str, Any] = {}
        for role, names in headers.items():
            free = (name for name in names if table.has(name) and taken.isdisjoint(table.places(name)))
            if (column := given.get(role) or next(free, None)) is not None:
                found[role] = column
                taken |= {place for one in listed(column) for place in table.places(one)}
        return found


def lacks(table: Table, needs: str) -> UserError:
    headers = ", ".join(filter(None, table.headers))
    return UserError(
        f"{table.name} needs {needs}. Name them in {table.option}columns. Its columns are: {headers:.300}."
    )
