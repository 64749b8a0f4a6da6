"""ET as it was measured on the ground: a table of depths or volumes, or a flux tower's file of latent heat."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.calendars import Period, days_of
from engine.core.errors import UserError
from engine.formats.tabular import Column, Table, read_table, units
from engine.formats.tabular.arrays import arrays
from engine.formats.tabular.roles import Reading
from engine.graph import register

DAY = 86400
VAPORISATION = 2.45e6  # J/kg, as FAO-56 takes it
LONGEST_GAP = 2 * 3600  # seconds within a day that are filled on a line
MOST_MM = 25  # in a day


@register(early=True)
def measured(
    path: Path,
    times: list[Column],
    usual: list[Column],
    latent: str,
    period: Period,
    to: str,
    form: Reading,
    column: Column | None = None,
) -> xr.DataArray:
    """A `column`, or else the first of the `usual` ones, along a `period` and in the unit `to`. Its time is the first
    of `times` that the table has.

    A column in W/m² or MJ/m² is latent heat, as is one whose header matches `latent` and states no unit. Steps of
    under a day are added up by the days of their own clock.
    """
    expected = [times, column or usual, *(form.where or ())]
    table = read_table(path, expected, form, "measured.").where(form.where or {})
    named = form.roles(table, {"date": [times[0], period, *times[1:]], "et": []})
    time, column = named.get("date"), column or named.get("et")
    column = column or next(
        (one for one in usual if table.has(one) and np.isfinite(table.numbers(one)).any()), usual[0]
    )
    own = [time] if time else table.time_columns() or times[:1]
    unit = (
        form.units
        or table.unit(column)
        or ("W/m2" if re.search(latent, table.headers[table.place(column)], re.IGNORECASE) else "")
    )
    stamps = table.labels(own, "time") if period == "date" else None
    step = _step(stamps) if stamps is not None else DAY
    if stamps is not None and step < DAY:
        ends = "end" in str(own[0]).lower()
        amounts = pd.Series(_amounts(table, column, unit, to, step), stamps - pd.Timedelta(seconds=step * ends))
        found = _by_day(amounts, step, table.name)
    else:
        labels = table.labels(own, period)
        amounts = _amounts(table, column, unit, to, DAY if period == "date" else None)
        found = arrays(table, [labels], {str(column): amounts})[str(column)]
        if period != "date" and _is_flux(unit):
            found = found * [len(days_of(label, period)) for label in found.get_index(period)]
    if period == "date" and to == "mm" and (found > MOST_MM).sum() > max(0.05 * float(found.count()), 1):
        raise UserError(
            f"{table.name}: '{column}' is over {MOST_MM} on {int((found > MOST_MM).sum())} days, so it is no ET in mm."
            " Set measured.units=W/m2 for latent heat, or measured.step=month for monthly totals."
        )
    return found


def _step(stamps: pd.Index) -> float:
    """The usual seconds between rows."""
    steps = np.diff(np.unique(stamps)) / np.timedelta64(1, "s")
    return float(np.median(steps)) if len(steps) > 2 and np.median(steps) <= DAY / 4 else DAY


def _is_flux(unit: str) -> bool:
    return bool(unit) and units.converts(unit, "W/m2")


def _amounts(table: Table, column: Column, unit: str, to: str, seconds: float | None) -> np.ndarray:
    """Of each step. Without its `seconds`, a flux gives the amount of a day."""
    if to == "mm" and unit and units.converts(unit, "J/m2", DAY):
        return table.numbers(column, "J/m2", unit, seconds or DAY) / VAPORISATION
    return table.numbers(column, to, unit or None, seconds)


def _by_day(amounts: pd.Series, step: float, file: str) -> xr.DataArray:
    """A day needs every step, once short gaps are filled."""
    if amounts.index.has_duplicates:
        time = amounts.index[amounts.index.duplicated()][0]
        raise UserError(f"{file} has two rows for {time}. Remove one, or pick one series with measured.where.")
    first = amounts.index.min()
    first -= (first - first.normalize()) // (length := pd.Timedelta(seconds=step)) * length
    every = amounts.reindex(
        pd.date_range(first, amounts.index.max().normalize() + pd.Timedelta(days=1), freq=length)[:-1]
    )
    gaps = every.isna().groupby(every.notna().cumsum()).transform("sum")
    filled = every.interpolate(limit_direction="both").where(every.notna() | (gaps * step <= LONGEST_GAP))
    days = filled.groupby(filled.index.normalize()).sum(min_count=round(DAY / step))
    return xr.DataArray(days.to_numpy(), {"date": days.index.as_unit("ns")})
