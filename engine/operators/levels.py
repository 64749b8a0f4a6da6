"""From the readings of wells to a level in the middle of each month."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError
from engine.graph import Input, register

DIM, MONTH = "piezometer", "jalali_month"
KEPT, NO_PLACE, OUTSIDE, FLAGGED, BLANK, ZERO, REPEATED, SPIKE, JUMP = range(9)
HELD_DAYS = 16  # from a reading to the middle of its own month


@register()
def screen(
    readings: Input[dict[str, xr.DataArray]],
    distance: Input[xr.DataArray],
    furthest: float,
    spike: float,
    jump: float,
    is_on: bool = True,
) -> xr.DataArray:
    """For each reading, why it is set aside: 0 it is not, 1 its well has no position, 2 that lies at a `distance` over
    `furthest`, 3 it is flagged, 4 blank, 5 zero or less, 6 given twice, or 7 over `spike` from the median of five.

    8 is kept, but lies over `jump` from the last one kept, as when a well is replaced.
    Unless `is_on`, only 1 and 4 count.
    """
    rows = pd.DataFrame({name: values.values for name, values in readings.items()})
    away = distance.to_series().reindex(rows[DIM]).to_numpy()
    tests = [np.isnan(away), away > furthest, rows["flag"] != "", rows["depth"].isna(), rows["depth"] <= 0]
    tests.append(rows.duplicated([DIM, "date", "depth", "flag"]))
    rows["reason"] = np.select(
        [test & (is_on or code in (NO_PLACE, BLANK)) for code, test in enumerate(tests, 1)], range(1, 7)
    )
    if is_on:
        kept = rows[rows["reason"] == KEPT].sort_values([DIM, "date"], kind="stable")
        usual = kept.groupby(DIM)["depth"].transform(lambda own: own.rolling(5, center=True, min_periods=3).median())
        rows.loc[kept.index[(kept["depth"] - usual).abs() > spike], "reason"] = SPIKE
        kept = kept[rows.loc[kept.index, "reason"] == KEPT]
        steps = kept.groupby(DIM)["depth"].diff().abs()
        swing = steps.groupby(kept[DIM]).transform("median").where(steps.groupby(kept[DIM]).transform("count") > 3)
        rows.loc[kept.index[steps > np.fmax(jump, 3 * swing)], "reason"] = JUMP
    return readings["depth"].copy(data=rows["reason"].to_numpy(float))


@register()
def monthly(
    readings: Input[dict[str, xr.DataArray]],
    reason: Input[xr.DataArray],
    wells: Input[xr.DataArray],
    longest_gap: float,
    start: str | None = None,
    end: str | None = None,
) -> dict[str, xr.DataArray]:
    """Along `wells` and `jalali_month`: the `depth` on the 15th, and its `rise` to the next month's.

    A depth lies on a line between the kept readings, over gaps of up to `longest_gap` days, or is that of the month's
    own first or last reading. Neither crosses a jump. The months run from `start` to the one after `end`.
    """
    rows = pd.DataFrame({name: values.values for name, values in readings.items()}).assign(jump=reason.values == JUMP)
    rows = rows[np.isin(reason.values, (KEPT, JUMP))].sort_values([DIM, "date"], kind="stable")
    if rows.empty:
        raise UserError(
            "no reading of the piezometers can be used. Check that they lie in the aquifer, and their depths."
        )
    first = calendars.read_date(start) if start else rows["date"].min().date()
    last = calendars.read_date(end) + pd.Timedelta(days=29) if end else rows["date"].max().date()
    if not (first < last and first <= rows["date"].max().date() and last >= rows["date"].min().date()):
        span = f"{rows['date'].min():%Y-%m-%d} to {rows['date'].max():%Y-%m-%d}"
        raise UserError(f"the piezometers were read from {span}, which gives no month of the period.")
    months = calendars.labels_of(calendars.days_between(str(first), str(last)), MONTH).unique()
    middles = _numbers(pd.DatetimeIndex([calendars.days_of(month, MONTH)[14] for month in months]))
    names = wells.get_index(DIM)
    depth, rise = np.full((2, len(names), len(months)), np.nan)
    for (name, _), own in rows.groupby([DIM, rows["jump"].cumsum()]):
        own = own.groupby("date")["depth"].mean()
        days = _numbers(own.index)
        for stretch in np.split(np.arange(len(days)), np.flatnonzero(np.diff(days) > longest_gap) + 1):
            is_reached = (middles > days[stretch[0]] - HELD_DAYS) & (middles < days[stretch[-1]] + HELD_DAYS)
            values = np.where(is_reached, np.interp(middles, days[stretch], own.to_numpy()[stretch]), np.nan)
            place = names.get_loc(name)
            depth[place] = np.where(is_reached, values, depth[place])
            rise[place, :-1] = np.where(np.isnan(steps := -np.diff(values)), rise[place, :-1], steps)
    axes = {DIM: names, MONTH: months}
    return {"depth": xr.DataArray(depth, axes, list(axes)), "rise": xr.DataArray(rise, axes, list(axes))}


def _numbers(days: Any) -> np.ndarray:
    return pd.DatetimeIndex(days).to_numpy("datetime64[D]").astype(float)
