"""Whether a station's site fits the area of the study, the seasons and the sun."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.graph import Input, register
from engine.raster import Grid
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

EARTH_RADIUS = 6371  # km
FEWEST_DAYS = 15  # that make a month, or a season


@register(early=True)
def distance(latitude: Input[xr.DataArray], longitude: Input[xr.DataArray], area: Input[Any]) -> float:
    """The km from a site to the box round an area: polygons, a grid, or what has the field `grid`. 0 inside it.

    Without a longitude, only the latitude counts. Without an area, the distance is missing.
    """
    area = area.get("grid") if isinstance(area, Mapping) else getattr(area, "grid", area)
    if not isinstance(area, Grid | Zones):
        return np.nan
    west, south, east, north = area.bounds_in(LONLAT) if isinstance(area, Grid) else area.projected(LONLAT).bounds
    own, nearest = np.radians([latitude.item(), np.clip(latitude.item(), south, north)])
    width = (east - west) % 360
    aside = abs((longitude.item() - west - width / 2 + 180) % 360 - 180) - width / 2
    apart = np.radians(max(np.nan_to_num(aside), 0))
    chord = np.sin((own - nearest) / 2) ** 2 + np.cos(own) * np.cos(nearest) * np.sin(apart / 2) ** 2
    return float(2 * EARTH_RADIUS * np.arcsin(np.sqrt(chord)))


def _by_month(series: pd.Series, keys: Any) -> pd.Series:
    groups = series.groupby(keys)
    return groups.mean()[groups.count() >= FEWEST_DAYS]


@register()
def seasons(
    temperature: Input[xr.DataArray], clearness: Input[xr.DataArray], summer: Input[xr.DataArray]
) -> dict[str, float]:
    """How daily series follow the year. `summer` is 1 near the site's longest day, -1 near its shortest, and else 0.

    `range` is that of the calendar months' mean temperatures, and `warming` the mean of summer less that of winter.
    `winter_light` is the clearness of winter's clearest days, as a share of summer's. Each needs 15 days of a season.
    """
    air, light, season = (values.to_series() for values in (temperature, clearness, summer))
    months, means = _by_month(air, pd.DatetimeIndex(air.index).month), _by_month(air, season)
    clearest = light.groupby(season).quantile(0.95)[light.groupby(season).count() >= 2 * FEWEST_DAYS]
    return {
        "range": float(months.max() - months.min()),
        "warming": float(means.get(1, np.nan) - means.get(-1, np.nan)),
        "winter_light": float(clearest.get(-1, np.nan) / (clearest.get(1, np.nan) or np.nan)),
    }


@register()
def disagreement(first: Input[xr.DataArray], second: Input[xr.DataArray], limit: float) -> dict[str, Any]:
    """The `months` in which the mean of one daily series is over `limit` from the other's, of those `compared`.

    `worst` names the month, and `ratio` is that of the first series to the second in it. A month needs 15 days with
    both, unless no month has so many: then all the days, if they are 5 or more, count as one month.
    """
    both = pd.DataFrame({"first": first.to_series(), "second": second.to_series()}).dropna()
    labels = pd.DatetimeIndex(both.index).strftime("%Y-%m")
    is_short = not (labels.value_counts() >= FEWEST_DAYS).any()
    groups = both.groupby(np.full(len(both), labels.min()) if is_short else labels)
    means = groups.mean()[groups.size() >= (5 if is_short else FEWEST_DAYS)]
    apart = (means["first"] - means["second"]).abs()
    worst = apart.idxmax() if len(apart) else ""
    ratio = float(means["first"][worst] / means["second"][worst]) if worst else np.nan
    return {"months": int((apart > limit).sum()), "compared": len(means), "worst": worst, "ratio": ratio}
