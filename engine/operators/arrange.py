"""The same values, laid out as a printed table has them."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.along import along, labels_along
from engine.operators.labels import take_rows

MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905


@register()
def by_year(values: Input[Value]) -> Value:
    """Values along `month` as a grid of `year` and `calendar_month`. A month that they lack is missing."""
    months = labels_along(values, "month")
    years = pd.Index(sorted({str(month)[:4] for month in months}), dtype=object)
    places = months.get_indexer([f"{year}-{month:02}" for year in years for month in range(1, 13)])
    return along(
        partial(take_rows, places), values, "month", {"year": years, "calendar_month": pd.Index(MONTHS, dtype=object)}
    )


@register()
def halves(values: Input[dict[str, xr.DataArray]], where: Input[xr.DataArray]) -> dict[str, dict[str, xr.DataArray]]:
    """A list in two halves that stand side by side: the fields `first.name` and `second.name`, along `line`.

    `where`, which has one dimension, picks the items. With an odd number of them, the last of `second` is missing.
    """
    if not isinstance(where, xr.DataArray) or where.ndim != 1:
        raise UserError("'where' must have exactly one dimension.")
    dim = str(where.dims[0])
    chosen = where.get_index(dim)[np.nan_to_num(where.values) != 0]
    lines = pd.Index([str(line + 1) for line in range((len(chosen) + 1) // 2)], dtype=object)

    def half(array: xr.DataArray, labels: pd.Index) -> xr.DataArray:
        labels_along(array, dim)
        own = array.reindex({dim: labels}).rename({dim: "line"})
        return own.assign_coords(line=lines[: len(labels)]).reindex(line=lines)

    parts = {"first": chosen[: len(lines)], "second": chosen[len(lines) :]}
    return {part: {name: half(array, labels) for name, array in values.items()} for part, labels in parts.items()}


@register()
def beside(values: Input[dict[str, dict[str, xr.DataArray]]], dim: str) -> dict[str, xr.DataArray]:
    """As `labels.stack` of values with the same fields, but they need share no label, like the years of two studies."""
    names = pd.Index(list(values), name=dim, dtype=object)
    fields = next(iter(values.values()))
    if any(set(own) != set(fields) for own in values.values()):
        raise UserError("all the values must have the same fields.")
    return {
        field: xr.concat(xr.broadcast(*(own[field] for own in values.values())), names, join="outer")
        for field in fields
    }


@register()
def labelled(values: Input[xr.DataArray], dim: str, label: str) -> xr.DataArray:
    """The values along one more dimension with one label, such as `${model}`, which a sentence can then name."""
    if dim in values.dims:
        raise UserError(f"the values already have the dimension '{dim}'.")
    return values.expand_dims({dim: pd.Index([label], dtype=object)})


@register()
def crop_years(values: Input[Value]) -> Value:
    """Values of the growing season of each `jalali_year`, named by their crop year: 1395 becomes 1394-95."""
    years = [int(year) for year in labels_along(values, "jalali_year")]
    names = pd.Index([f"{year - 1}-{year % 100:02}" for year in years], dtype=object)
    return along(np.asarray, values, "jalali_year", {"jalali_water_year": names})


@register()
def mean_by(values: Input[xr.DataArray], dim: str) -> xr.DataArray:
    """For each label of `dim`, the mean of the values that it has along all other dimensions, whatever their names."""
    labels_along(values, dim)
    others = [other for other in values.dims if other != dim]
    count = values.count(others)
    return values.sum(others) / count.where(count > 0)
