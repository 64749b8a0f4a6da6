"""Picking, stacking, reducing and ranking along a named dimension."""

from __future__ import annotations

from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError, suggest
from engine.formats.tabular.names import name_key
from engine.graph import Input, Value, pointwise, register
from engine.graph.along import along, labels_along
from engine.graph.each import MEMBER, stack_fields
from engine.graph.formula import axes_of
from engine.graph.node import leaves, map_leaves
from engine.raster.arrays import count_rows, or_zero
from engine.raster.zones import Zones

Reduction = Literal["sum", "mean", "min", "max", "std", "count"]


def reduce_rows(values: np.ndarray, how: Reduction, expected: int, coverage: float) -> np.ndarray:
    """Reduce the first axis. The result is missing where under `coverage` of the `expected` values are there.

    A sum with gaps is the mean of the rest times `expected`, so it is never short.
    """
    is_valid = values == values
    count = count_rows(is_valid).astype(np.int64)
    if how == "count":
        return count.astype(values.dtype)
    if how in ("min", "max"):
        result = (np.fmin if how == "min" else np.fmax).reduce(values, axis=0, initial=np.nan)
    else:
        total = or_zero(values, is_valid).sum(axis=0, dtype=np.float64)
        result = total * (expected / count) if how == "sum" else total / count
        if how == "std":
            result = np.sqrt(np.where(is_valid, (values - result) ** 2, 0).sum(axis=0) / (count - 1))
    return np.where((count > 0) & (count >= coverage * expected - 1e-9), result, np.nan)


@register()
def reduce(values: Input[Value], over: str | list[str], how: Reduction = "sum", coverage: float = 1.0) -> Value:
    """A sum, mean or the like over dimensions. By default one missing value makes it missing."""
    dims = [over] if isinstance(over, str) else over
    if how in ("std", "count") and len(dims) > 1:
        raise UserError(f"'{how}' takes one dimension.")
    for dim in dims:
        function = partial(reduce_rows, how=how, expected=len(labels_along(values, dim)), coverage=coverage)
        values = along(function, values, dim, {})
    return values


@register()
def select(values: Input[Value], dim: str, label: Any) -> Value:
    """One label, which drops the dimension; or a list of labels, in that order."""
    index = labels_along(values, dim)
    known = list(index.astype(str))
    wanted = [str(one) for one in (label if isinstance(label, list) else [label])]
    if unknown := [one for one in wanted if one not in known]:
        raise UserError(*(f"there is no {dim} '{one}'. {suggest(one, known)}" for one in unknown))
    places = [known.index(one) for one in wanted]
    return along(
        partial(np.take, indices=places, axis=0), values, dim, {dim: index[places]} if isinstance(label, list) else {}
    )


@register()
def end(values: Input[Value], dim: str, first: bool = False) -> Value:
    """The values at the last label of a dimension, or at the first, without that dimension."""
    label = labels_along(values, dim)[0 if first else -1]
    return values.sel({dim: label}, drop=True) if isinstance(values, xr.DataArray) else select(values, dim, label)


@register()
def where(values: Input[Value], condition: Input[xr.DataArray]) -> Value:
    """Only the labels at which `condition`, which has one dimension, is true. Missing where the values lack one."""
    if not isinstance(condition, xr.DataArray) or condition.ndim != 1:
        raise UserError("'condition' must have exactly one dimension.")
    dim = str(condition.dims[0])
    wanted = condition.get_index(dim)[np.nan_to_num(condition.values) != 0]
    return along(partial(take_rows, labels_along(values, dim).get_indexer(wanted)), values, dim, {dim: wanted})


@register()
def sort(values: Input[Value], by: Input[xr.DataArray]) -> Value:
    """The values in the rising order of `by`, which has one dimension. Labels at which it is missing come last."""
    if not isinstance(by, xr.DataArray) or by.ndim != 1:
        raise UserError("'by' must have exactly one dimension.")
    return where(values, xr.ones_like(by[np.argsort(by.values, kind="stable")]))


@register()
def among(
    values: Input[xr.DataArray], over: str, condition: Input[xr.DataArray], how: Literal["sum", "max"] = "sum"
) -> xr.DataArray:
    """The sum or the highest of the values at those labels of `over` where `condition` is true, and 0 if it is at none.

    `condition` may have other dimensions, and choose differently at each of their labels. Only a chosen value that is
    missing makes the result missing.
    """
    labels_along(condition, over)
    chosen = pointwise(lambda truth, _: np.nan_to_num(truth) != 0, [condition, values])
    picked = pointwise(partial(_picked, 0 if how == "sum" else np.finfo(float).min), [chosen, values])
    assert isinstance(chosen, xr.DataArray) and isinstance(picked, xr.DataArray)
    return getattr(picked, how)(over, skipna=False).where(chosen.any(over), 0)


def _picked(otherwise: float, chosen: np.ndarray, values: np.ndarray) -> np.ndarray:
    return np.where(chosen != 0, values, otherwise)


@register()
def named(of: Input[xr.DataArray], names: list[Any] | None = None) -> xr.DataArray:
    """1 at the labels that are among `names`, however their letters and digits are written, and 0 at the others."""
    labels = of.get_index(dim := of.dims[0])
    keys = pd.Index([name_key(label) for label in labels])
    if unknown := [name for name in names or () if name_key(name) not in keys]:
        raise UserError(f"there is no {dim} '{unknown[0]}'. {suggest(unknown[0], labels)}")
    return xr.DataArray(keys.isin([name_key(name) for name in names or ()]).astype(float), {dim: labels})


@register()
def present(of: Input[Any], dim: str) -> xr.DataArray:
    """1 for each label that the values have along a dimension, or for each of some zones."""
    labels = pd.Index(of.names, name=dim, dtype=object) if isinstance(of, Zones) else labels_along(of, dim)
    return xr.DataArray(np.ones(len(labels)), {dim: labels})


def take_rows(places: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Rows by number. The number -1 gives a missing row."""
    if len(values) == 0:
        return np.full((len(places), values.shape[1]), np.nan, values.dtype)
    if np.array_equal(places, np.arange(len(values))):
        return values
    rows = values[places]
    rows[places < 0] = np.nan
    return rows


@register()
def bundle(values: Input[dict[str, Any]]) -> dict[str, Any]:
    """Named values as the fields of one node."""
    return values


@register()
def stack(values: Input[dict[str, Any]], dim: str) -> Any:
    """Named values side by side, along a new dimension. Values with fields are stacked field by field."""
    return stack_fields(list(values.values()), dim, pd.Index([str(label) for label in values], name=dim, dtype=object))


@register()
def join(values: Input[dict[str, Any]], dim: str, to: str) -> Any:
    """Values end to end along `dim`, which is then named `to`. One that lacks `dim` is labelled by its key."""
    parts: dict[str, Any] = {}
    for key, value in values.items():
        first = next(leaves(value))
        for label in axes_of(first).get(dim, [None]):
            name = key if label is None else label
            if name in parts:
                raise UserError(f"two of the values are labelled '{name}'. Rename one.")
            parts[name] = value if label is None else map_leaves(partial(select, dim=dim, label=label), value)
    return stack(parts, to)


@register()
def rename(values: Input[Value], dim: str, to: str) -> Value:
    """The same values, with another name for one dimension."""
    return along(np.asarray, values, dim, {to: labels_along(values, dim).rename(to)})


@register()
def rank(values: Input[xr.DataArray], over: str, highest_first: bool = True) -> Value:
    """1 for the first, and equal ranks for equal values. An ensemble is ranked by its mean."""
    if MEMBER in values.dims and over != MEMBER:
        values = values.mean(MEMBER, skipna=False)

    def ranks(rows: np.ndarray) -> np.ndarray:
        return pd.DataFrame(rows).rank(method="min", ascending=not highest_first).to_numpy()

    return along(ranks, values, over, {over: labels_along(values, over)})
