"""The days before an overpass, and what fell near one place in them."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.graph import Input, register
from engine.graph.formula import arrange, axes_of, labelled
from engine.graph.node import leaves, map_leaves


class _Whole(dict[str, Any]):
    """Fields whose `repr` holds every number, as a cache key needs. That of an array leaves some out."""

    def __repr__(self) -> str:
        return repr([(np.shape(one), np.asarray(one).tolist()) for one in leaves(dict(self))])


@register(by_content=True)
def days(values: Input[dict[str, Any]], date: Input[Any], count: int) -> dict[str, Any]:
    """Each daily series among the values, on the `count` days before a date. Other values are passed on as they are.

    The field `days` is 1 on each of those days. What follows is not computed again when other days change.
    """
    labels = pd.date_range(end=pd.Timestamp(date) - pd.Timedelta(days=1), periods=count, unit="ns", name="date")
    cut = map_leaves(lambda one: one.reindex(date=labels) if "date" in getattr(one, "dims", ()) else one, values)
    return _Whole(cut, days=labelled(np.ones(count), {"date": labels}))


@register()
def near(
    points: Input[dict[str, Any]], longitude: Input[xr.DataArray], latitude: Input[xr.DataArray], power: float = 2
) -> xr.DataArray:
    """The field `daily` of points, by inverse distance at one place. Each day uses the points that have a value."""
    daily = points["daily"]
    if not points["longitude"].ndim:
        return daily
    dim = points["longitude"].dims[0]
    east = ((points["longitude"].values - longitude.item() + 180) % 360 - 180) * np.cos(np.radians(latitude.item()))
    weights = np.maximum(np.hypot(east, points["latitude"].values - latitude.item()), 1e-6) ** -power
    weights = np.nan_to_num(weights)
    axes = {name: index for name, index in axes_of(daily).items() if name != dim}
    values = arrange(daily, {**axes, str(dim): points["longitude"].get_index(dim)})
    total = (~np.isnan(values) * weights).sum(axis=-1)
    mean = (np.nan_to_num(values) * weights).sum(axis=-1) / np.where(total > 0, total, np.nan)
    return labelled(mean, axes)
