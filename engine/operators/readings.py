"""From readings within the day to days, hours and instants. They stand along `time`, at even steps."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError
from engine.core.messages import say
from engine.formats.stations import clock, quality
from engine.formats.stations.clock import DAY, HOUR
from engine.formats.stations.quality import Flag
from engine.graph import Input, register


def _times(values: xr.DataArray) -> tuple[np.ndarray, np.ndarray, int]:
    """The instants and the local times of the readings, and their step, in seconds."""
    if not isinstance(values, xr.DataArray) or values.dims != ("time",) or "local" not in values.coords:
        raise UserError("the values must be a station's readings, along 'time' alone.")
    instants, local = (clock.seconds_of(pd.DatetimeIndex(values[name].values)) for name in ("time", "local"))
    return instants, local, int(instants[1] - instants[0])


@register()
def daily(
    values: Input[xr.DataArray],
    over: Input[xr.DataArray],
    how: Literal["mean", "sum", "min", "max"] = "mean",
    sparse: bool = False,
) -> xr.DataArray:
    """A value for each local day of `over`. It is missing if any reading of the day is, unless they are `sparse`."""
    _, local, step = _times(values)
    days = pd.Series(values.values).groupby(local // DAY)
    result = days.agg(how)
    if not sparse:
        ends = pd.Series(local % DAY).groupby(local // DAY)
        is_whole = (ends.min() < step + HOUR * (ends.size() * step >= DAY - HOUR)) & (ends.max() >= DAY - step)
        result = result.where((days.count() == days.size()) & is_whole)
    result.index = clock.times_of(result.index.to_numpy() * DAY, "date")
    return xr.DataArray(result.where(days.count().to_numpy() > 0).reindex(over.get_index("date")))


@register()
def hourly(values: Input[dict[str, xr.DataArray]], over: Input[xr.DataArray]) -> dict[str, xr.DataArray]:
    """The mean of each series over each hour of the days of `over`, by the hour's start in UTC.

    Further fields give the `day_of_year` and `utc_hour` of its middle. Longer steps give one hour, which is missing.
    """
    instants, local, step = _times(next(iter(values.values())))
    starts = instants - HOUR // 2 if step == HOUR else instants - local % HOUR
    keep = np.isin(local // DAY * DAY, clock.seconds_of(over.get_index("date"))) & (HOUR % step == 0)
    hours = pd.DataFrame({name: series.values[keep] for name, series in values.items()}).groupby(starts[keep])
    means = hours.mean().where(hours.count() == HOUR // step)
    means = means.reindex(starts[:1]) if means.empty else means
    times = clock.times_of(means.index.to_numpy())
    middles = times + pd.Timedelta(minutes=30)
    means["day_of_year"], means["utc_hour"] = middles.day_of_year, middles.hour + middles.minute / 60
    return {name: xr.DataArray(means[name].to_numpy(float), {"time": times}) for name in means}


@register()
def at(values: Input[xr.DataArray], time: Input[Any]) -> xr.DataArray:
    """The value at an instant in UTC, on the line between the readings before and after. Missing if either is."""
    instants, _, _ = _times(values)
    instant = np.asarray(time, "datetime64[ms]").astype(float) / 1000
    return xr.DataArray(np.interp(instant, instants, values.values, np.nan, np.nan))


@register()
def clock_text(time: Input[Any]) -> str:
    """An instant as text, for a message."""
    return f"{np.asarray(time, 'datetime64[m]')} UTC".replace("T", " ", 1)


@register()
def carry(values: Input[xr.DataArray], longest: int) -> xr.DataArray:
    """Each missing value as the last known one, for at most `longest` steps."""
    return values.copy(data=pd.Series(values.values).ffill(limit=longest).to_numpy())


@register()
def fill_days(values: Input[dict[str, xr.DataArray]], longest_gap: int, flags: Input[Any] = None) -> dict[str, Any]:
    """Daily series with gaps of at most `longest_gap` days filled on straight lines.

    The field `flags` lists the gaps, after any given. `filled` counts each day's filled values.
    """
    result: dict[str, Any] = {}
    found: list[Flag] = []
    for name, series in values.items():
        days = series.get_index("date").strftime("%Y-%m-%d")
        result[name] = series.copy(data=quality.bridged(series.values, longest_gap))
        found += quality.gap_flags(name, np.isnan(series.values), result[name].values, days.__getitem__, "")
    quality.warn_of_gaps(found, say("station_days"))
    result["filled"] = sum((series.isnull() & result[name].notnull()).astype(float) for name, series in values.items())
    result["flags"] = sorted([*(flags or ()), *found], key=lambda flag: (flag["start"], flag["quantity"]))
    return result
