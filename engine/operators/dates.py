"""Which days lie in each period."""

from __future__ import annotations

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.graph import Input, register
from engine.operators.time import time_axis


@register()
def within(
    dates: Input[xr.DataArray], where: Input[xr.DataArray], over: Input[xr.DataArray]
) -> dict[str, xr.DataArray]:
    """For each period of `over`, of the `dates` where a condition holds: their `count`, and the `first` as text."""
    period, labels = time_axis(over)
    days = pd.DatetimeIndex(dates.values[np.nan_to_num(where.reindex_like(dates).values) != 0]).dropna().sort_values()
    own = calendars.labels_of(days, period)
    groups = [days[own == label] for label in labels]
    return {
        "count": xr.DataArray(np.array([len(group) for group in groups], float), {period: labels}),
        "first": xr.DataArray(
            np.array([f"{group[0]:%Y-%m-%d}" if len(group) else "" for group in groups], object), {period: labels}
        ),
    }
