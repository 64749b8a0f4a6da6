"""Fills a table with the graph's values, and writes it as CSV."""

from __future__ import annotations

import dataclasses
import datetime as dt
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import limits
from engine.core.errors import UserError, suggest
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.formula import as_value, axes_of
from engine.graph.node import Node
from engine.raster.lazy import joined_axes
from engine.report.tables import members
from engine.report.tables.spec import ORIGIN_COLUMN, Column, Table
from engine.report.tables.values import array_of, labelled
from engine.report.text.labels import Labels

# What is shown of a node: its value or, of an ensemble, the mean, the spread, whether the members differ in sign,
# or the value on which they agree.
View = Literal["value", "mean", "spread", "uncertain", "agreed"]
DISPUTED = -math.pi  # stands for a value on which the members do not agree
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_A_FORMULA = re.compile(r"(?![+-][\d.]*%?\Z)\s*[=+\-@]")


@dataclass(frozen=True)
class Field:
    """A column as it is delivered. One of an ensemble gives several."""

    name: str
    column: Column
    view: View = "value"

    @property
    def words(self) -> dict[float, Any]:
        if self.view == "uncertain":
            return {0.0: "", 1.0: "uncertain"}
        return self.column.spec.words | ({DISPUTED: "uncertain"} if self.view == "agreed" else {})


@dataclass(frozen=True)
class Filled:
    table: Table
    dims: list[str]
    fields: list[Field]
    frame: pd.DataFrame  # the dimensions, then the fields

    def printable(self, origin: str) -> Filled:
        fields = [one for one in self.fields if origin == "published" or not one.column.spec.published]
        return dataclasses.replace(self, fields=fields)


def fill(table: Table, evaluator: Evaluator) -> Filled:
    try:
        return _from_records(table, table.records, evaluator) if table.records else _from_arrays(table, evaluator)
    except _Misfit as error:
        raise UserError(f"{table.place}: {error}") from None


class _Misfit(Exception):
    """The values do not have the shape that the table declares."""


def viewed(array: xr.DataArray, view: View) -> xr.DataArray:
    if view == "value" or not members.is_ensemble(array):
        return array
    if view in ("mean", "spread"):
        return labelled(getattr(members, view)(array))
    low, high = array.min(MEMBER, skipna=False), array.max(MEMBER, skipna=False)
    result = ((low <= 0) & (high > 0)).astype(float) if view == "uncertain" else low.where(low == high, DISPUTED)
    return result.where(low.notnull())


def _from_arrays(table: Table, evaluator: Evaluator) -> Filled:
    arrays = {name: array_of(column.node, evaluator) for name, column in table.columns.items() if column.node}
    axes = joined_axes([axes_of(array) for array in arrays.values()])
    arrays = {name: one for name, one in arrays.items() if not table.columns[name].spec.optional or one.notnull().any()}
    dims = table.spec.rows if table.spec.rows is not None else [dim for dim in axes if dim != MEMBER]
    for dim in dims:
        if dim not in axes or dims.count(dim) > 1:
            raise _Misfit(f"'rows' must name dimensions of the columns, once each. See '{dim}'. {suggest(dim, axes)}")
    axes = {dim: axes[dim] for dim in dims}
    if table.keep and len(dims) > 1:
        axes = _narrowed(axes, labelled(as_value(array_of(table.keep, evaluator), table.keep.name)))
    if (size := math.prod(map(len, axes.values()))) * len(arrays) > 2 * limits.TABLE_CELLS:
        raise _Misfit(f"its dimensions {', '.join(dims)} multiply to {size:,} rows: too many.")
    index = pd.MultiIndex.from_product(list(axes.values()), names=dims) if dims else None
    data: dict[str, Any] = {dim: index.get_level_values(dim) for dim in dims if index is not None}
    fields = []
    for name, array in arrays.items():
        for field in _fields(table.columns[name], array, dims):
            if field.name in data:
                raise _Misfit(f"two columns are named '{field.name}'. Rename one.")
            data[field.name] = _flat(viewed(array, field.view), axes, name)
            fields.append(field)
    frame = pd.DataFrame(data)

    def by_row(node: Node) -> np.ndarray:
        array = labelled(as_value(array_of(node, evaluator), node.name))
        return _flat(viewed(array, "value" if MEMBER in dims else "mean"), axes, node.name)

    order = np.argsort(by_row(table.sort), kind="stable") if table.sort else np.arange(len(frame))
    if table.keep:
        order = order[np.nan_to_num(by_row(table.keep))[order] != 0]
    frame = frame.iloc[order].reset_index(drop=True)
    fields = [one for one in fields if not one.column.spec.optional or frame.empty or frame[one.name].notna().any()]
    return Filled(table, dims, fields, frame[[*dims, *(one.name for one in fields)]])


def _narrowed(axes: Mapping[str, pd.Index], keep: xr.DataArray) -> dict[str, pd.Index]:
    """Without the labels that no row keeps, so that a few rows of many cost little."""
    is_kept = keep.fillna(0) != 0
    kept = {dim: own[is_kept.any(set(keep.dims) - {dim}).values] for dim, own in axes_of(keep).items()}
    return {dim: index[index.isin(kept.get(dim, index))] for dim, index in axes.items()}


def _fields(column: Column, array: xr.DataArray, dims: list[str]) -> list[Field]:
    if MEMBER in dims or not members.is_ensemble(array):
        return [Field(column.name, column)]
    if array.dtype.kind not in "fiub":
        raise _Misfit(f"'{column.name}' is a text or a date for each member. Add '{MEMBER}' to 'rows'.")
    if column.spec.words:
        return [Field(column.name, column, "agreed")]
    fields = [Field(column.name, column, "mean")]
    fields += [Field(f"{column.name}_spread", column, "spread")] * column.spec.spread
    return fields + [Field(f"{column.name}_uncertain", column, "uncertain")] * column.spec.excess


def _flat(array: xr.DataArray, axes: Mapping[str, pd.Index], name: str) -> np.ndarray:
    """The array's value for each row."""
    own = axes_of(array)
    if extra := [dim for dim in own if dim not in axes]:
        raise _Misfit(f"'{name}' has the dimension '{extra[0]}'. Add it to 'rows', or reduce or select along it.")
    if array.dtype.kind != "M":
        array = array.astype(float if array.dtype.kind in "fiub" else object)
    if changed := {dim: axes[dim] for dim, index in own.items() if not index.equals(axes[dim])}:
        array = array.reindex(changed)
    values = array.variable.transpose(*(dim for dim in axes if dim in own)).values
    shape = [len(index) if dim in own else 1 for dim, index in axes.items()]
    flat = np.broadcast_to(values.reshape(shape), [len(index) for index in axes.values()]).flatten()
    return _typed(list(flat)) if flat.dtype == object else flat


def _from_records(table: Table, node: Node, evaluator: Evaluator) -> Filled:
    value = evaluator.value(node)
    records = value.to_dict("records") if isinstance(value, pd.DataFrame) else value
    if not isinstance(records, list | tuple):
        raise _Misfit(f"'{node.name}' is not a list of records.")
    rows: list[Any] = [vars(one) if dataclasses.is_dataclass(one) else one for one in records]
    if not all(isinstance(row, Mapping) for row in rows):
        raise _Misfit(f"'{node.name}' is not a list of records.")
    known = {key for row in rows for key in row}
    data = {}
    for name, column in table.columns.items():
        if rows and column.spec.value not in known:
            raise _Misfit(f"'{node.name}' has no field '{column.spec.value}'. {suggest(column.spec.value, known)}")
        data[name] = _typed([row.get(column.spec.value) for row in rows])
    return Filled(table, [], [Field(name, column) for name, column in table.columns.items()], pd.DataFrame(data))


def _typed(values: list[Any]) -> np.ndarray:
    """Numbers, or dates, or else texts."""
    present = [value for value in values if not pd.isna(value)]
    if all(isinstance(value, int | float | np.number | np.bool_) for value in present):
        return np.array([math.nan if pd.isna(value) else value for value in values], float)
    if all(isinstance(value, dt.date | np.datetime64) for value in present):
        return pd.to_datetime(values, utc=True).tz_localize(None).to_numpy()
    return np.array([None if pd.isna(value) else str(value) for value in values], object)


def tidy(filled: Filled, labels: Labels, origin: str) -> pd.DataFrame:
    """The table as its CSV file holds it."""
    frame = filled.frame.copy()
    for field in filled.fields:
        if field.column.spec.words:
            words = {value: labels.text(text, "en") for value, text in field.words.items()}
            frame[field.name] = frame[field.name].map(words)
    frame[ORIGIN_COLUMN] = origin
    return frame.rename(columns=filled.table.spec.headers)


def legal(text: str) -> str:
    """The text without the characters that XML or UTF-8 cannot hold."""
    return _ILLEGAL.sub("\ufffd", text)


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    """Instants are in UTC. A text that a spreadsheet would run as a formula gets an apostrophe in front."""

    def inert(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        return "'" * bool(_LIKE_A_FORMULA.match(value)) + legal(value).replace("\r", " ")

    columns = {}
    for name, series in frame.items():
        if series.dtype.kind == "M":
            is_days = name != "time" and (series.dropna() == series.dropna().dt.normalize()).all()
            series = series.dt.strftime("%Y-%m-%d" if is_days else "%Y-%m-%dT%H:%M:%SZ")
        elif series.dtype.kind == "f":
            if (series.dropna() % 1 == 0).all() and not (series.abs() > 1e15).any():
                series = series.astype("Int64")
        elif series.dtype.kind == "O":
            series = series.map(inert)
        columns[inert(name)] = series
    path.parent.mkdir(exist_ok=True)
    pd.DataFrame(columns).to_csv(path, index=False, encoding="utf-8", lineterminator="\n")
