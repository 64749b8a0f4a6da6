"""From the rows of a table to arrays over its keys."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars, limits
from engine.core.errors import UserError, warn
from engine.formats.tabular import Table


def arrays(table: Table, keys: list[pd.Index], fields: dict[str, np.ndarray]) -> dict[str, xr.DataArray]:
    """Values by row as arrays over the keys. Times are sorted, and names stay in the file's order.

    A repeated row counts once. Rows with equal keys and different values are refused.
    """
    axes = {str(key.name): key.unique() for key in keys}
    axes = {dim: axis.sort_values() if dim in (*calendars.PERIODS, "time") else axis for dim, axis in axes.items()}
    shape = tuple(map(len, axes.values()))
    if math.prod(shape) > limits.ARRAY_VALUES:
        raise UserError(f"{table.name}: the keys {', '.join(axes)} multiply to {math.prod(shape):,} values: too many.")
    places = np.ravel_multi_index([axes[str(key.name)].get_indexer(key) for key in keys], shape)
    _, firsts, inverse = np.unique(places, return_index=True, return_inverse=True)
    first, result = firsts[inverse], {}
    for name, cells in fields.items():
        for row in np.flatnonzero((cells != cells[first]) & ~(pd.isna(cells) & pd.isna(cells[first])))[:1]:
            key = ", ".join(f"{key.name} {key[[row]].astype(str)[0]}" for key in keys)
            raise UserError(
                f"{table.name}, lines {table.lines[first[row]]} and {table.lines[row]}: both are for {key}, but"
                f" differ in {name}. Remove one or, if the file has several series, pick one with {table.option}where."
            )
        filled = np.full(math.prod(shape), "" if cells.dtype == object else np.nan, cells.dtype)
        filled[places] = cells
        result[name] = xr.DataArray(filled.reshape(shape), axes, list(axes))
    if len(repeated := np.flatnonzero(first != np.arange(len(first)))):
        warn("repeated_rows", file=table.name, count=len(repeated), line=table.lines[repeated[0]])
    return result
