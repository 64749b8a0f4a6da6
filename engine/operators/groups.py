"""Rows sorted into groups by a text."""

from __future__ import annotations

import numpy as np
import pandas as pd
import xarray as xr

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
