"""Reading values off a table, for numbers, series and rasters alike."""

from __future__ import annotations

from functools import partial
from typing import Annotated, Literal

import numpy as np
import pandas as pd
import xarray as xr
from pydantic import Field

from engine.core.errors import UserError, warn
from engine.graph import Input, Value, pointwise, register
from engine.graph.along import labels_along
from engine.graph.checks import labels_of
from engine.operators.series import numbers_of


@register()
def linear(
    at: Input[Value],
    x: Input[xr.DataArray],
    y: Input[xr.DataArray],
    outside: Literal["missing", "held"] = "missing",
    rising: bool = False,
) -> Value:
    """`y` where `x` equals `at`, on straight lines between a table's rows. `rising` refuses a `y` that falls."""
    xs, ys = _rows(x, y, rising)
    beyond = None if outside == "held" else np.nan
    if outside == "missing" and isinstance(at, xr.DataArray):
        _warn_beyond(xs, at)
    return pointwise(partial(_linear, xs, ys, beyond), [at])


@register()
def route(
    values: Input[xr.DataArray],
    x: Input[xr.DataArray],
    y: Input[xr.DataArray],
    dim: str,
    steps: Annotated[int, Field(ge=1, le=100)],
) -> xr.DataArray:
    """The contents of a store after each step, along a new dimension, as it takes in `values` at every step.

    This is level-pool routing. The table gives the contents `y` against `x`, the contents plus what they lose in a
    step. The store starts at 0, and is then `y` where `x` equals its last contents plus `values`.
    """
    xs, ys = _rows(x, y, rising=True)
    contents = [0 * values]
    for _ in range(steps):
        at = contents[-1] + values
        _warn_beyond(xs, at)
        contents.append(at.copy(data=_linear(xs, ys, np.nan, at.values)))
    return xr.concat(contents[1:], pd.Index(range(1, steps + 1), name=dim))


def _rows(x: xr.DataArray, y: xr.DataArray, rising: bool) -> tuple[np.ndarray, np.ndarray]:
    """The complete rows of a table, in the order of `x`."""
    if not all(isinstance(column, xr.DataArray) and column.ndim == 1 for column in (x, y)) or x.dims != y.dims:
        raise UserError("'x' and 'y' must be two columns of one table.")
    xs, ys = (column.values for column in xr.align(x.dropna(x.dims[0]), y.dropna(y.dims[0])))
    xs, ys = np.sort(xs), ys[np.argsort(xs)]
    if len(xs) < 2 or not np.diff(xs).all():
        raise UserError("the table needs two complete rows or more, each at a value of its own.")
    if rising and (falls := np.flatnonzero(np.diff(ys) < 0)).size:
        row = falls[0]
        raise UserError(
            f"the table falls from {ys[row]:g} at {xs[row]:g} to {ys[row + 1]:g} at {xs[row + 1]:g}, "
            "where it can only rise. Correct that row."
        )
    return xs, ys


def _warn_beyond(xs: np.ndarray, at: xr.DataArray) -> None:
    if (is_off := (at < xs[0]) | (at > xs[-1])).any():
        first = at.values[is_off.values].flat[0]
        warn("beyond_table", low=xs[0], high=xs[-1], value=first, places=labels_of(is_off))


def _linear(xs: np.ndarray, ys: np.ndarray, beyond: float | None, at: np.ndarray) -> np.ndarray:
    return np.interp(at, xs, ys, left=beyond, right=beyond)


@register()
def bilinear(table: Input[xr.DataArray], at: Input[dict[str, Value]]) -> Value:
    """A table of two dimensions labelled with numbers, read at a value for each. Beyond its edges, they are held."""
    edges = [numbers_of(labels_along(table, dim), dim) for dim in at]
    if table.ndim != 2 or len(at) != 2 or min(table.shape) < 2:
        raise UserError("the table needs two dimensions of two labels or more, and 'at' a value for each.")
    if table.isnull().any():
        raise UserError(f"the table has no value{labels_of(table.isnull())}. Fill it in.")
    cells = table.transpose(*at).values[np.ix_(*map(np.argsort, edges))]
    return pointwise(partial(_bilinear, np.sort(edges[0]), np.sort(edges[1]), cells), list(at.values()))


def _bilinear(rows: np.ndarray, cols: np.ndarray, cells: np.ndarray, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    (row, down), (col, across) = _cell(rows, y), _cell(cols, x)
    upper = cells[row, col] * (1 - across) + cells[row, col + 1] * across
    lower = cells[row + 1, col] * (1 - across) + cells[row + 1, col + 1] * across
    return upper * (1 - down) + lower * down


def _cell(edges: np.ndarray, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The interval that holds each value, and how far along it the value lies."""
    place = np.clip(np.searchsorted(edges, at) - 1, 0, len(edges) - 2)
    return place, np.clip((at - edges[place]) / (edges[place + 1] - edges[place]), 0, 1)
