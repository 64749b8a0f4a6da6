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

    The first group, `whole`, holds every row. A row with a blank or missing name is in no other.
    """
    found = sorted({name for name in names.values.flat if isinstance(name, str)} - {"", whole})
    masks = [np.ones(names.shape), *(names.values == name for name in found)]
    coords = {dim: pd.Index([whole, *found], dtype=object), **names.indexes}
    return xr.DataArray(np.array(masks, float), coords, [dim, *names.dims])


@register()
def code(names: Input[xr.DataArray], codes: dict[int, list[str]], what: str) -> xr.DataArray:
    """Each name's number in `codes`. A blank gives missing. Another name is refused as no `what`."""
    numbers = {name_key(name): number for number, own in codes.items() for name in own}
    keys = [name_key(name) if isinstance(name, str) else "" for name in names.values.flat]
    if unknown := [name for name, key in zip(names.values.flat, keys, strict=True) if key and key not in numbers]:
        raise UserError(f"'{unknown[0]}' is not a {what}. {suggest(unknown[0], (own[0] for own in codes.values()))}")
    return names.copy(data=np.array([numbers.get(key, np.nan) for key in keys], float).reshape(names.shape))
