"""Rows sorted into groups by a text."""

from __future__ import annotations

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError, suggest
from engine.formats.tabular import name_key
from engine.graph import Input, register


@register()
def members(names: Input[xr.DataArray], dim: str, whole: str = "all") -> xr.DataArray:
    """Along a new dimension of the distinct `names`: 1 where a row has that name, and 0 elsewhere.

    The first group, `whole`, holds every row, unless it is blank. A row with a blank or missing name is in no other.
    """
    found = sorted({name for name in names.values.flat if isinstance(name, str)} - {"", whole})
    found = [whole, *found] if whole else found or [""]
    masks = [np.ones(names.shape) if whole and name == whole else names.values == name for name in found]
    coords = {dim: pd.Index(found, dtype=object), **names.indexes}
    return xr.DataArray(np.array(masks, float), coords, [dim, *names.dims])


@register()
def code(names: Input[xr.DataArray], codes: dict[int, list[str]], what: str) -> xr.DataArray:
    """Each name's number in `codes`. A blank gives missing. Another name is refused as no `what`."""
    numbers = {name_key(name): number for number, own in codes.items() for name in own}
    keys = [name_key(name) if isinstance(name, str) else "" for name in names.values.flat]
    if unknown := [name for name, key in zip(names.values.flat, keys, strict=True) if key and key not in numbers]:
        raise UserError(f"'{unknown[0]}' is not a {what}. {suggest(unknown[0], (own[0] for own in codes.values()))}")
    return names.copy(data=np.array([numbers.get(key, np.nan) for key in keys], float).reshape(names.shape))


def linked(first: np.ndarray, second: np.ndarray, *counts: int) -> list[np.ndarray]:
    """For two kinds of things, and pairs of their places: the number, from 1, that all which are linked share."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(first)), (first, counts[0] + second)), shape=(sum(counts),) * 2)
    return np.split(connected_components(links, directed=False)[1] + 1.0, [counts[0]])


@register()
def total(
    values: Input[xr.DataArray], by: Input[xr.DataArray], onto: Input[xr.DataArray | None] = None
) -> xr.DataArray:
    """The sum of the values that have one number in `by`, for each number of `onto`, which by default is `by`.

    It is 0 for a number that no value has, and missing if one of its values is.
    """
    onto = by if onto is None else onto
    if by.ndim != 1 or onto.ndim != 1:
        raise UserError("'by' and 'onto' must each have one dimension.")
    codes, groups = pd.factorize(by.values)
    own = values.broadcast_like(by).reindex_like(by).transpose(by.dims[0], ...)
    sums = np.zeros((len(groups) + 1, *own.shape[1:]))
    np.add.at(sums, codes[codes >= 0], own.values[codes >= 0])
    coords = {**{dim: own.get_index(dim) for dim in own.dims[1:]}, onto.dims[0]: onto.get_index(onto.dims[0])}
    return xr.DataArray(sums[pd.Index(groups).get_indexer(onto.values)], coords, [onto.dims[0], *own.dims[1:]])


@register()
def number(of: Input[xr.DataArray]) -> xr.DataArray:
    """1, 2, 3 and so on, along the first dimension of the values."""
    return xr.DataArray(np.arange(len(of)) + 1.0, {of.dims[0]: of.get_index(of.dims[0])})
