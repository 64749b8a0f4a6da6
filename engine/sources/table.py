"""A tidy table, as one array a column."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import Faults, UserError, warn
from engine.formats.stations import instrument_faults
from engine.formats.tabular import Column, Columns, Format, Table, name_key, read_table
from engine.formats.tabular.arrays import arrays
from engine.formats.tabular.names import identifier
from engine.formats.tabular.numbers import is_missing
from engine.formats.tabular.table import listed
from engine.graph import Input, register
from engine.graph.formula import as_value, axes_of

MARKS_APART = 3  # times the range of the other values


@register(early=True)
def read(
    path: Path,
    index: dict[str, Columns] | None = None,
    values: list[str] | None = None,
    optional: list[str] | None = None,
    columns: dict[str, Column] | None = None,
    text: list[str] | None = None,
    units: dict[str, str] | None = None,
    to: dict[str, str] | None = None,
    where: dict[str, Any] | None = None,
    sheet: str | None = None,
    header_line: int | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    decimal: Literal[".", ","] | None = None,
    missing: list[str | float] | None = None,
    like: Input[Any] = None,
) -> dict[str, xr.DataArray]:
    """The columns of a CSV, TSV, text, xlsx, xls or dbf table, as fields.

    `index` maps each dimension to its key column. Without it the dimension is `row`, or none for a single row.
    `values` lists the fields to read, `optional` those that are missing if the file lacks them, and `text` those that
    are words. `columns` maps a field to its header. Without `values` and `columns`, all are read.
    `units` are those of the file, and `to` those wanted. `where` picks rows.
    Unless `missing` lists the file's marks, one such as 999.9 that lies far outside its column is missing.
    Names that differ only in spelling from those of the zones or values `like` take theirs.
    """
    index, units, to, text = index or {}, units or {}, to or {}, text or []
    named = {name: name for name in (*(values or ()), *(optional or ()), *text)} | (columns or {})
    marks = [str(mark) for mark in missing or ()]
    form = Format(sheet=sheet, header_line=header_line, date_order=date_order, decimal=decimal, missing=marks)
    table = read_table(path, [*index.values(), *named.values(), *(where or ())], form).where(where or {})
    is_all = not values and not columns
    if is_all:
        named = _other_columns(table, [column for key in index.values() for column in listed(key)]) | named
    if unknown := [name for name in (*units, *to) if name not in named]:
        raise UserError(f"a unit is given for '{unknown[0]}', which is not among the fields: {', '.join(named)}.")
    faults, keys, fields = Faults(), [], {}
    for dim, key in index.items():
        with faults.caught():
            keys.append(_respelled(table.labels(key, dim), like))
    for name, column in named.items():
        with faults.caught():
            if name in (optional or ()) and name not in (columns or {}) and not table.has(column):
                fields[name] = np.full(len(table), np.nan)
                continue
            is_text = name in text or (is_all and name not in to and table.is_text(column))
            fields[name] = _words(table, column) if is_text else table.numbers(column, to.get(name), units.get(name))
            if not is_text and missing is None:
                _drop_marks(table, column, fields[name])
    faults.raise_any()
    if not index and len(table) == 1:
        return {name: xr.DataArray(cells.reshape(())) for name, cells in fields.items()}
    return arrays(table, keys or [pd.Index(map(str, range(1, len(table) + 1)), name="row", dtype=object)], fields)


def _drop_marks(table: Table, column: Column, values: np.ndarray) -> None:
    written = np.array([cell.value for cell in table.parsed(column)])
    if len(rows := np.flatnonzero(instrument_faults.lone_marks(written, MARKS_APART))):
        values[rows] = np.nan
        warn(
            "far_values",
            file=table.name,
            column=column,
            count=len(rows),
            value=written[rows[0]],
            line=table.lines[rows[0]],
        )


def _respelled(labels: pd.Index, like: Any) -> pd.Index:
    if like is None or labels.name in (*calendars.PERIODS, "time"):
        return labels
    names = like.names if hasattr(like, "shapes") else axes_of(as_value(like, "like")).get(str(labels.name), ())
    spelling = {name_key(name): name for name in names}
    return pd.Index([spelling.get(name_key(label), label) for label in labels], name=labels.name, dtype=object)


def _other_columns(table: Table, keys: list[Column]) -> dict[str, Column]:
    """By field name, the headers of the columns that are not keys. A repeated name gets the column's number."""
    taken, found = {table.place(key) for key in keys}, dict[str, Column]()
    for place, header in enumerate(table.headers):
        if place not in taken and (name := identifier(header)):
            is_repeated = table.headers.count(header) > 1
            found[f"{name}_{place + 1}" if name in found else name] = place + 1 if is_repeated else header
    return found


def _words(table: Table, column: Column) -> np.ndarray:
    return np.array(["" if not text.strip("-") and is_missing(text) else text for text in table.texts(column)], object)
