"""Rain gauges: their positions, and their rain by month."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.formats.stations import rain_checks, rain_table
from engine.formats.stations.providers import Provider, cleaned, recognise
from engine.formats.tabular import Column, Columns, Format, Table, dates, name_key, read_table
from engine.graph import Input, register
from engine.graph.along import labels_along
from engine.operators import time
from engine.raster import Grid
from engine.raster.grid import LONLAT, parse_crs, transformer

HEADERS = {
    "gauge": "gauge|station|name|station name|ایستگاه|نام ایستگاه|code|کد ایستگاه|station id|site",
    "longitude": "longitude|lon|long|طول جغرافیایی|طول|x|utm x|easting",
    "latitude": "latitude|lat|عرض جغرافیایی|عرض|y|utm y|northing",
    "elevation": "elevation|altitude|elev|station elevation|ارتفاع",
    "rain": "rain|rainfall|precipitation|precip|بارش|بارندگی",
}
SITES = "gauges.sites_"  # stands before the options of the table of positions
FAR = 2.0  # degrees off the grid, where a gauge is likely misplaced


@register(early=True)
def read(
    path: Path,
    days: Input[xr.DataArray],
    grid: Input[Grid | None] = None,
    sites: Path | None = None,
    columns: dict[str, Columns] | None = None,
    crs: str = LONLAT,
    units: str | None = None,
    form: Format | None = None,
    where: dict[str, Any] | None = None,
    sites_form: Format | None = None,
    sites_units: str | None = None,
    cumulative: list[str | int] | None = None,
    most_daily_rain: float = 500,
    providers: Input[list[Provider] | None] = None,
) -> dict[str, Any]:
    """Each gauge's `longitude`, `latitude` and `elevation`, from the table or that of `sites`, and its rain in mm.

    `monthly` runs along the months that `days` touch: the table's own, or Gregorian ones if it is daily and covers
    them. A month that lacks a day is missing. `daily` is the whole of a daily record. The table has a row for each
    value, or a column for each month, day or gauge. It may be the export of one of the `providers`. `cumulative` names
    the gauges that give a running total, or is [all].
    """
    columns, providers = columns or {}, providers or []
    if unknown := columns.keys() - {*HEADERS, "time"}:
        raise UserError(f"gauges.columns has no '{unknown.pop()}'. Valid: {', '.join(HEADERS)}, time.")
    expected = [*columns.values(), *(header for known in HEADERS.values() for header in known.split("|"))]
    of_time = ["date", *dates.MONTHS, *(name for names in rain_table.PART_HEADERS.values() for name in names)]
    table = read_table(path, [*expected, *of_time, *(where or ())], form or Format(), option="gauges.")
    gauge, rain = (_column(table, columns, field) for field in ("gauge", "rain"))
    table = table.filled_down([gauge] if gauge else []).where(where or {})
    when = columns.get("time")
    if (provider := recognise(table, providers, bool(columns))) and gauge:
        for column, header in provider.find(table, "precipitation", True)[:1]:
            if rain is None or table.place(rain) == table.place(column):
                rain, units = column, units or provider.unit(table, column, header)
                table = cleaned(table, column, header)
        when = when or next(filter(table.has, provider.time), None)
    if gauge is None and (rain or not sites):
        raise UserError(
            f"{table.name} has no column 'gauge'. Name it in gauges.columns or, if each gauge has a column of its own,"
            " give a table of their positions as gauges.sites."
        )
    found = rain_table.records(table, gauge, rain, when, units)
    recorded = rain_checks.checked(found, [str(name) for name in cumulative or ()], most_daily_rain)
    dim, labels = time.time_axis(recorded)
    study = labels_along(days, "date")
    period: Any = _calendar(labels, study) if dim == "date" else dim
    months = calendars.labels_of(study, period).unique()
    monthly: Any = time.aggregate(recorded, period) if dim == "date" else recorded
    monthly = rain_checks.without_dead(monthly.reindex({months.name: months}).transpose("gauge", ...), table.name)
    if monthly.isnull().all():
        span = labels[[0, -1]].astype(str)
        raise UserError(
            f"{table.name} runs from {span[0]} to {span[1]}, and has no whole month of the study. A month has no total"
            " if it lacks a day, or holds a mark for a missing value."
        )
    places = read_table(sites, expected, sites_form or Format(), option=SITES) if sites else table
    result = _sites(places, columns, crs, recorded.get_index("gauge"), sites_units)
    if grid:
        _check_near(places, result, grid)
    daily = recorded if dim == "date" else xr.DataArray(np.nan)
    return {**result, "monthly": monthly, "daily": daily, "recorded": recorded}


def _calendar(recorded: pd.Index, study: pd.Index) -> str:
    """The months into which days are summed: Gregorian, unless only Jalali ones serve the study."""

    def covered(period: str) -> list[bool]:
        spans = [calendars.days_of(month, period) for month in calendars.labels_of(study, period).unique()]
        return [recorded[0] <= days[0] and days[-1] <= recorded[-1] for days in spans]

    gregorian, jalali = map(covered, rain_table.MONTHS)
    return "jalali_month" if (all(jalali) and not all(gregorian)) or (any(jalali) and not any(gregorian)) else "month"


def _column(table: Table, columns: dict[str, Columns], field: str) -> Column | None:
    given = columns.get(field)
    if isinstance(given, list):
        raise UserError(f"gauges.columns.{field} must name one column.")
    return given or next((header for header in HEADERS[field].split("|") if table.has(header)), None)


def _needed(table: Table, columns: dict[str, Columns], field: str) -> Column:
    if (column := _column(table, columns, field)) is None:
        other = ", or give a table of the sites as gauges.sites" if field in ("longitude", "latitude") else ""
        raise UserError(f"{table.name} has no column '{field}'. Name it in gauges.columns{other}.")
    return column


def _sites(
    table: Table, columns: dict[str, Columns], crs: str, gauges: pd.Index, unit: str | None
) -> dict[str, xr.DataArray]:
    names = np.array([name_key(name) for name in table.labels(_needed(table, columns, "gauge"), "gauge")])
    own = {field: _needed(table, columns, field) for field in ("longitude", "latitude")}
    own |= {"elevation": column} if (column := _column(table, columns, "elevation")) else {}
    found = {field: np.full(len(gauges), np.nan) for field in ("longitude", "latitude", "elevation")}
    for field, column in own.items():
        if field == "elevation":
            numbers = replace(table, option=SITES).numbers(column, "m", unit)
        else:
            numbers = table.degrees(column) if parse_crs(crs).is_geographic else table.numbers(column)
        for place, gauge in enumerate(gauges):
            rows = np.flatnonzero((names == name_key(gauge)) & ~np.isnan(numbers))
            for row in rows[numbers[rows] != numbers[rows[:1]]]:
                raise table.fault(row, column, f"differs from line {table.lines[rows[0]]}, of the same gauge")
            found[field][place] = numbers[rows[0]] if rows.size else np.nan
    x, y = found["longitude"], found["latitude"]
    if np.isnan(x + y).any():
        raise UserError(f"{table.name} gives no position for {', '.join(gauges[np.isnan(x + y)])}. Add it.")
    if parse_crs(crs).is_geographic and (np.abs(x).max() > 360 or np.abs(y).max() > 90):
        raise UserError(f"{table.name}: its positions are not in degrees. Give their system, as gauges.crs=EPSG:32638.")
    if (is_shared := pd.Index(x + 1j * y).duplicated(keep=False)).any():
        warn("shared_position", file=table.name, listed=", ".join(gauges[is_shared]))
    found["longitude"], found["latitude"] = transformer(crs, LONLAT).transform(x, y)
    return {field: xr.DataArray(numbers, {"gauge": gauges}) for field, numbers in found.items()}


def _check_near(table: Table, sites: dict[str, xr.DataArray], grid: Grid) -> None:
    west, south, east, north = grid.bounds_in(LONLAT)
    x, y, names = sites["longitude"].values, sites["latitude"].values, sites["latitude"].get_index("gauge")
    is_near = (np.maximum(west - x, x - east) < FAR) & (np.maximum(south - y, y - north) < FAR)
    if not is_near.any():
        raise UserError(f"{table.name}: every gauge lies far from the study. Check longitude, latitude and gauges.crs.")
    if not is_near.all():
        warn("far_gauges", file=table.name, listed=", ".join(names[~is_near]))


@register(early=True)
def enough(values: Input[xr.DataArray], fewest: int) -> xr.DataArray:
    """The same values, if at least `fewest` gauges have one in every period. Otherwise the periods are listed."""
    _, labels = time.time_axis(values)
    counts = values.notnull().sum("gauge").values
    if few := [f"{label} ({count})" for label, count in zip(labels, counts, strict=True) if count < fewest]:
        raise UserError(
            f"fewer than {fewest} gauges have a value in {', '.join(few)}. Add the records that are lacking."
        )
    return values
