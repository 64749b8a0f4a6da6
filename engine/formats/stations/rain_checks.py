"""Checks on the records of rain gauges: marks for missing values, and gauges that are stuck, dead or cumulative."""

from __future__ import annotations

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.formats.stations import instrument_faults, quality
from engine.formats.stations.rain_table import Records
from engine.formats.tabular.arrays import arrays
from engine.formats.tabular.depths import refuse_other_periods
from engine.formats.tabular.names import name_key

MOST_RAIN = 5000  # mm in a month
STUCK_STEPS = 7  # days or months with the same rain
WET_MONTH = 20  # mm, which three quarters of the other gauges must have for a dry one to be in doubt
FEWEST_WITNESSES = 3


def checked(found: Records, cumulative: list[str], most_daily: float) -> xr.DataArray:
    """The rain in mm by gauge and day or month, with what cannot be rain missing or refused."""
    table, dim = found.table, str(found.times.name)
    refuse_other_periods(table, found.depths, "day" if dim == "date" else "month")
    mm, most = found.depths.mm.copy(), most_daily if dim == "date" else MOST_RAIN
    if dim != "date" and (is_rate := found.depths.per == "day").any():
        mm[is_rate] *= [len(calendars.days_of(label, dim)) for label in found.times[is_rate]]
    counters = _named(found.gauges, cumulative, table.name)
    is_impossible = (mm < 0) | ((mm > most) & ~found.gauges.isin(counters))
    is_mark = instrument_faults.lone_marks(found.written, 0.25 if dim == "date" else 1)
    if len(rows := np.flatnonzero(is_mark | (is_impossible & instrument_faults.is_mark(found.written)))):
        mm[rows] = np.nan
        warn("rain_marks", file=table.name, count=len(rows), value=found.written[rows[0]], line=table.lines[rows[0]])
    rain = _on_even_steps(arrays(table, [found.gauges, found.times], {"rain": mm})["rain"], dim)
    for gauge, series in zip(rain.get_index("gauge"), rain.values, strict=True):
        if gauge in counters:
            series[:] = instrument_faults.differenced(series)
        elif instrument_faults.is_counter(series, 2 * STUCK_STEPS, dim != "date"):
            raise UserError(
                f"{table.name}: the rain of {gauge} rises or holds, and seldom falls, so it is a running total. To take"
                " its differences, list the gauge in gauges.cumulative, or set gauges.cumulative=[all]."
            )
        elif (is_stuck := instrument_faults.stuck(series, np.where(series > 0, STUCK_STEPS, np.inf))).any():
            first = rain.get_index(dim).astype(str)[is_stuck.argmax()]
            warn("stuck_gauge", file=table.name, gauge=gauge, value=series[is_stuck][0], date=first)
            series[is_stuck] = np.nan
    for row in np.flatnonzero(is_impossible & ~np.isnan(mm)).tolist():
        higher = ", and if it is true, raise gauges.most_daily_rain" if dim == "date" and mm[row] > 0 else ""
        raise table.fault(row, "rain", f"is no depth of rain. If it marks a gap, list it in gauges.missing{higher}")
    return rain


def _named(gauges: pd.Index, names: list[str], file: str) -> list[str]:
    known = {name_key(gauge): gauge for gauge in gauges.unique()}
    if names == ["all"]:
        return list(known.values())
    for name in (name for name in names if name_key(name) not in known):
        raise UserError(f"gauges.cumulative: {file} has no gauge '{name}'. {suggest(name, known.values())}")
    return [known[name_key(name)] for name in names]


def _on_even_steps(rain: xr.DataArray, dim: str) -> xr.DataArray:
    labels = rain.get_index(dim)
    days = calendars.day_range(calendars.days_of(labels[0], dim)[0], calendars.days_of(labels[-1], dim)[-1])
    return rain.reindex({dim: days if dim == "date" else calendars.labels_of(days[::14], dim).unique()}).copy()


def without_dead(monthly: xr.DataArray, file: str) -> xr.DataArray:
    """A gauge that has no rain while the others are wet is missing if that lasts two months. One month is doubtful."""
    rain, months = monthly.values.copy(), monthly.get_index(monthly.dims[1])
    dead, doubtful = [], []
    for place, gauge in enumerate(monthly.get_index("gauge")):
        others = pd.DataFrame(np.delete(monthly.values, place, axis=0))
        if not (rain[place] == 0).any() or len(others) < FEWEST_WITNESSES:
            continue
        is_wet = ((others.quantile(0.25) >= WET_MONTH) & (others.count() >= FEWEST_WITNESSES)).to_numpy()
        for start, end in quality.runs(monthly.values[place] == 0):
            if (wet := np.flatnonzero(is_wet[start:end]) + start).size > 1:
                rain[place, start:end] = np.nan
                dead.append(f"{gauge} from {months[start]} to {months[end - 1]}")
            elif wet.size:
                doubtful.append(f"{gauge} in {months[wet[0]]}")
    if dead:
        warn("dead_gauges", file=file, listed=", ".join(dead)[:400])
    if doubtful:
        warn("dry_gauges", file=file, listed=", ".join(doubtful)[:400])
    return monthly.copy(data=rain)
