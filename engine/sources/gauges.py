"""Rain gauges: a table with a row for each gauge and day or month, or with a column for each month."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.formats.tabular import Column, Columns, Format, Table, dates, name_key, read_table
from engine.formats.tabular.arrays import arrays
from engine.graph import Input, register
from engine.graph.along import labels_along
from engine.operators import time
from engine.raster import Grid
from engine.raster.grid import LONLAT, parse_crs, transformer

MONTHS = ("month", "jalali_month")
HEADERS = {
    "gauge": "gauge|station|name|station name|ایستگاه|نام ایستگاه|code|کد ایستگاه",
    "longitude": "longitude|lon|long|طول جغرافیایی|طول|x|utm x|easting",
    "latitude": "latitude|lat|عرض جغرافیایی|عرض|y|utm y|northing",
    "elevation": "elevation|altitude|elev|ارتفاع",
    "rain": "rain|rainfall|precipitation|precip|بارش|بارندگی",
}
MOST_RAIN = 5000  # mm in a month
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
) -> dict[str, Any]:
    """Each gauge's `longitude`, `latitude` and `elevation`, from the table or that of `sites`, and its rain in mm.

    `monthly` runs along the months that `days` touch: the table's own, or Gregorian ones if it is daily. A month that
    lacks a day is missing.
    """
    columns = columns or {}
    if unknown := columns.keys() - {*HEADERS, "time"}:
        raise UserError(f"gauges.columns has no '{unknown.pop()}'. Valid: {', '.join(HEADERS)}, time.")
    expected = [*columns.values(), *(header for known in HEADERS.values() for header in known.split("|"))]
    table = read_table(path, expected, form or Format(), option="gauges.")
    recorded = _rain(table, columns, units)
    dim, labels = time.time_axis(recorded)
    months = calendars.labels_of(labels_along(days, "date"), "month" if dim == "date" else dim).unique()
    monthly: Any = time.aggregate(recorded, "month") if dim == "date" else recorded
    monthly = monthly.reindex({months.name: months}).transpose("gauge", ...)
    if monthly.isnull().all():
        span = labels[[0, -1]].astype(str)
        raise UserError(f"{table.name} runs from {span[0]} to {span[1]}, and has no whole month of the study.")
    places = read_table(sites, expected, Format(), option="gauges.") if sites else table
    result = _sites(places, columns, crs, recorded.get_index("gauge"))
    if grid:
        _check_near(places, result, grid)
    return {**result, "monthly": monthly}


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


def _month_in(text: str) -> tuple[str, str] | None:
    """The dimension and the label, if the text is a month."""
    for dim in MONTHS:
        with suppress(ValueError):
            if label := dates.read_period(text, dim):
                return dim, label
    return None


def _rain(table: Table, columns: dict[str, Columns], unit: str | None) -> xr.DataArray:
    gauges = table.labels(_needed(table, columns, "gauge"), "gauge")
    wide = {place + 1: month for place, header in enumerate(table.headers) if (month := _month_in(header))}
    if not wide or _column(table, columns, "rain"):
        depths = _depths(table, _needed(table, columns, "rain"), unit)
        return arrays(table, [gauges, _times(table, columns)], {"rain": depths})["rain"]
    (dim, *others) = {dim for dim, _ in wide.values()}
    if others or len(set(wide.values())) < len(wide):
        raise UserError(f"{table.name}: its columns mix two calendars, or repeat a month. Keep one column a month.")
    depths = np.concatenate([_depths(table, column, unit) for column in wide])
    rows = np.tile(np.arange(len(table)), len(wide))
    months = pd.Index([label for _, label in wide.values()], name=dim, dtype=object).repeat(len(table))
    return arrays(table.rows(rows), [gauges[rows], months], {"rain": depths})["rain"]


def _depths(table: Table, column: Column, unit: str | None) -> np.ndarray:
    depths = table.numbers(column, "mm", unit)
    for row in np.flatnonzero((depths < 0) | (depths > MOST_RAIN)).tolist():
        raise table.fault(row, column, "is no depth of rain. If it marks a gap, list it in gauges.missing")
    return depths


def _times(table: Table, columns: dict[str, Columns]) -> pd.Index:
    """Each row's day or month. Dates that all start a month stand for those months."""
    parts = [next((name for name in names if table.has(name)), None) for names in (("year", "سال"), ("month", "ماه"))]
    given = columns.get("time") or table.time_columns() or [name for name in parts if name]
    if not given:
        raise UserError(f"{table.name} has no column 'date' or 'month'. Name the time in gauges.columns.")
    given = given if isinstance(given, list) else [given]
    if month := _month_in(" ".join(table.texts(column)[0] for column in given)):
        return table.labels(given, month[0])
    days = table.labels(given, "date")
    for dim in MONTHS:
        months = calendars.labels_of(days.unique(), dim)
        if all(calendars.days_of(label, dim)[0] == day for label, day in zip(months, days.unique(), strict=True)):
            return calendars.labels_of(days, dim)
    return days


def _sites(table: Table, columns: dict[str, Columns], crs: str, gauges: pd.Index) -> dict[str, xr.DataArray]:
    names = np.array([name_key(name) for name in table.labels(_needed(table, columns, "gauge"), "gauge")])
    own = {field: _needed(table, columns, field) for field in ("longitude", "latitude")}
    own |= {"elevation": column} if (column := _column(table, columns, "elevation")) else {}
    found = {field: np.full(len(gauges), np.nan) for field in ("longitude", "latitude", "elevation")}
    for field, column in own.items():
        numbers = table.numbers(column, "m" if field == "elevation" else None)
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
        warn(f"{table.name}: these gauges share a position, and each counts: {', '.join(gauges[is_shared])}.")
    found["longitude"], found["latitude"] = transformer(crs, LONLAT).transform(x, y)
    return {field: xr.DataArray(numbers, {"gauge": gauges}) for field, numbers in found.items()}


def _check_near(table: Table, sites: dict[str, xr.DataArray], grid: Grid) -> None:
    west, south, east, north = grid.bounds_in(LONLAT)
    x, y, names = sites["longitude"].values, sites["latitude"].values, sites["latitude"].get_index("gauge")
    is_near = (np.maximum(west - x, x - east) < FAR) & (np.maximum(south - y, y - north) < FAR)
    if not is_near.any():
        raise UserError(f"{table.name}: every gauge lies far from the study. Check longitude, latitude and gauges.crs.")
    if not is_near.all():
        warn(f"{table.name}: these gauges lie far from the study: {', '.join(names[~is_near])}.")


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
