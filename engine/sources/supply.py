"""The water that each zone was allowed, or that its meters counted, as a volume in m³."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.formats.tabular import Column, Columns, Format, Table, read_table
from engine.formats.tabular import units as known_units
from engine.formats.tabular.names import name_key
from engine.formats.vector.features import Features
from engine.graph import Input, register
from engine.raster.zones import Zones
from engine.sources import vector

Role = Literal["field", "meter", "date", "month", "volume", "reading"]
HEADERS: dict[Role, tuple[str, ...]] = {
    "field": ("field", "name", "قطعه", "مزرعه", "نام"),
    "meter": ("meter", "well", "کنتور", "چاه"),
    "date": ("date", "تاریخ"),
    "month": ("month", "jalali_month", "ماه"),
    "volume": ("volume", "volume_m3", "m3", "حجم", "برداشت", "مصرف"),
    "reading": ("reading", "reading_m3", "counter", "قرائت", "رقم کنتور"),
}
ENDINGS = {"mm": "mm", "m3_ha": "m3/ha", "m3_per_ha": "m3/ha", "mcm": "hm3", "hm3": "hm3"}  # of a column's name
LONGEST_REACH = 15  # days from a counter's first or last reading to the end of the period


def _stated_unit(table: Table, column: Column, unit: str | None) -> str | None:
    header = table.headers[table.place(column)].lower()
    return unit or table.unit(column) or next((ENDINGS[end] for end in ENDINGS if header.endswith(f"_{end}")), None)


def _is_depth(unit: str) -> bool:
    try:
        known_units.convert(np.ones(1), unit, "mm")
    except ValueError:
        return False
    return True


@register(early=True)
def allocation(features: Input[Features], column: str, units: str | None = None) -> xr.DataArray:
    """An attribute of the polygons, as a volume for each zone. A depth, such as mm or m3/ha, is taken over the area.

    Its unit is `units`, else the one in its name, else m3.
    """
    table, zones = features.table, features.zones
    if not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    unit = _stated_unit(table, column, units)
    each = Zones(tuple(map(str, table.lines)), tuple(features.shapes), zones.crs)
    if unit and _is_depth(unit):
        apart = Features(each, np.arange(len(table)), features.shapes, features.columns, table)
        volumes = vector.attribute(apart, column, "mm", unit).values * each.areas() / 1000
        result = _by_zone(np.bincount(features.zone_of, volumes, len(zones.names)), zones)
    else:
        result = vector.attribute(features, column, "m3", unit)
    if (is_negative := result.values < 0).any():
        raise UserError(
            f"{table.name}: '{column}' is negative for '{zones.names[is_negative.argmax()]}'. Correct it, or leave it"
            " blank."
        )
    return result


@register(early=True)
def meters(
    path: Path,
    zones: Input[Zones],
    days: Input[xr.DataArray],
    columns: dict[Role, Columns] | None = None,
    units: str | None = None,
    form: Format | None = None,
) -> xr.DataArray:
    """What each zone's meters counted over the `days`, from a table with the zone's name under `field`.

    It has either a `volume`, for the whole period or for a `date` or a `month`, or the `reading` of a counter on a
    `date`. Several meters of one zone are told apart by `meter`. A zone whose record has a gap has no value.
    """
    given = columns or {}
    table = read_table(path, [given.get("field", "field")], form or Format(), "meters.")
    found = {role: next(filter(table.has, names), None) for role, names in HEADERS.items()} | given
    field, volume, reading = found["field"], found["volume"], found["reading"]
    if "reading" in given:
        volume = None
    if field is None or not (volume or (reading and found["date"])):
        raise UserError(
            f"{table.name} needs the columns field and volume, or field, date and reading. Name them in"
            f" meters.columns. Its columns are: {', '.join(table.headers):.300}."
        )
    column = volume or reading
    assert column is not None
    if isinstance(column, list):
        raise UserError("meters.columns: a volume or a reading is one column.")
    rows = pd.DataFrame({"value": table.numbers(column, "m3", _stated_unit(table, column, units))})
    for row in np.flatnonzero(rows["value"] < 0)[:1]:
        raise table.fault(row, column, "is negative. Correct it, or list it in meters.missing")
    rows["zone"] = _places(table, field, zones)
    rows["meter"] = table.labels(found["meter"], "meter") if found["meter"] else ""
    period = pd.DatetimeIndex(days.get_index("date"))
    if found["date"]:
        rows["time"] = table.labels(found["date"], "date")
    elif found["month"]:
        rows["time"], rows["share"], months = _months(table, found["month"], period)
    _refuse_repeats(rows, table)
    rows = rows[rows["zone"] >= 0]
    by_meter = [rows["zone"], rows["meter"]]
    if not volume:
        totals = rows.groupby(by_meter)[["time", "value"]].apply(_counted, period)
    elif "share" in rows:
        used = rows["value"].where(rows["share"] > 0) * rows["share"]
        totals = used.groupby(by_meter).sum(min_count=months)
    else:
        is_inside = rows["time"].isin(period) if "time" in rows else pd.Series(True, rows.index)
        totals = rows["value"].where(is_inside).groupby(by_meter).sum(min_count=1)
        totals = totals.mask((is_inside & rows["value"].isna()).groupby(by_meter).any())
    places = totals.index.get_level_values(0).to_numpy(int)
    result = np.full(len(zones.names), np.nan)
    result[places] = np.bincount(places, totals.to_numpy(float))[places]
    if len(lost := np.unique(places[np.isnan(result[places])])):
        warn("unmetered", file=table.name, count=len(lost), value=zones.names[lost[0]])
    return _by_zone(result, zones)


def _by_zone(values: np.ndarray, zones: Zones) -> xr.DataArray:
    dim = zones.dim or "zone"
    return xr.DataArray(values, {dim: pd.Index(zones.names, dtype=object)}, [dim])


def _places(table: Table, column: Columns, zones: Zones) -> np.ndarray:
    """Each row's place among the zones, or -1."""
    known = {name_key(name): place for place, name in enumerate(zones.names)}
    names = table.labels(column, "field")
    places = np.array([known.get(name_key(name), -1) for name in names], int)
    unknown = names[places < 0].unique()
    if not (places >= 0).any():
        raise UserError(
            f"{table.name} names none of the polygons, such as '{zones.names[0]}'. Set fields.name_field to the"
            " attribute that holds its names."
        )
    if len(unknown):
        warn("unknown_meters", file=table.name, count=len(unknown), first=unknown[0])
    return places


def _months(table: Table, column: Columns, period: pd.DatetimeIndex) -> tuple[pd.Index, list[float], int]:
    """Each row's month, the share of that month which lies in the period, and how many months the period touches."""
    years = re.findall(r"\d{4}", " ".join(table.labels(column, "label")[:1]))
    kind = "jalali_month" if years and int(years[0]) <= calendars.LAST_JALALI_YEAR else "month"
    labels = table.labels(column, kind)
    counts = calendars.labels_of(period, kind).value_counts()
    shares = {label: count / len(calendars.days_of(label, kind)) for label, count in counts.items()}
    return labels, [shares.get(label, 0) for label in labels], len(shares)


def _refuse_repeats(rows: pd.DataFrame, table: Table) -> None:
    keys = [key for key in ("zone", "meter", "time") if key in rows]
    for row in np.flatnonzero(rows.duplicated(keys) & (rows["zone"] >= 0))[:1]:
        raise UserError(
            f"{table.name}, line {table.lines[row]}: an earlier line is for the same field and time. Remove one or,"
            " if the field has several meters, tell them apart by a column named meter."
        )


def _counted(readings: pd.DataFrame, period: pd.DatetimeIndex) -> float:
    """The rise of a counter, on a line between its readings. One on the period's last day stands for that day's end."""
    readings = readings.dropna().sort_values("time")
    days, values = (readings["time"] - period[0]).dt.days.to_numpy(), readings["value"].to_numpy()
    last = len(period) - 1
    near = slice(max(np.searchsorted(days, 0, "right") - 1, 0), np.searchsorted(days, last) + 1)
    days, values = days[near], values[near]
    reach = min(LONGEST_REACH, last / 10)
    if len(days) < 2 or days[0] > reach or days[-1] < last - reach or (np.diff(values) < 0).any():
        return np.nan
    return float(np.diff(np.interp([0, last], days, values))[0])
