"""What the overpass of every sensor says about its time."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd


def moment(time: np.datetime64, longitude: float) -> dict[str, Any]:
    """The fields `time` (UTC), `utc_hour`, and the `date`, `month` and `day_of_year` of the local solar day."""
    utc = pd.Timestamp(time)
    local = utc + pd.Timedelta(hours=longitude / 15)
    hour = (utc - utc.normalize()) / pd.Timedelta(hours=1)
    return {
        "time": np.datetime64(utc, "s"),
        "utc_hour": hour,
        "date": f"{local:%Y-%m-%d}",
        "month": local.month,
        "day_of_year": local.day_of_year,
    }
