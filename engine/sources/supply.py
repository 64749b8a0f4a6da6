"""The water that each zone was allowed, or that its meters counted, as a volume in m³."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError, suggest, warn
from engine.formats.supply.meters import read_meters
from engine.formats.tabular import Table, name_key
from engine.formats.tabular import units as known_units
from engine.formats.tabular.roles import Reading
from engine.formats.vector.features import Features
from engine.graph import Input, register
from engine.operators.groups import linked
from engine.raster.zones import Zones
from engine.sources import vector

ENDINGS = {"m3_ha": "m3/ha", "m3_per_ha": "m3/ha"}  # of a column's name
PERIOD_DAYS = {"day": 1, "dekad": 10, "month": 30.44}


def _stated_unit(table: Table, column: str) -> str:
    header = table.headers[table.place(column)].lower()
    return table.unit(column) or next((ENDINGS[end] for end in ENDINGS if header.endswith(f"_{end}")), "")


@register(early=True)
def allocation(
    features: Input[Features],
    column: str,
    units: str | None = None,
    days: Input[xr.DataArray | None] = None,
    by_polygon: bool = False,
    unit_setting: str = "fields.allocation_unit",
) -> xr.DataArray:
    """An attribute of the polygons, as a volume for each zone. A depth, such as mm or m3/ha, is taken over the area.

    Its unit is `units`, else the one in its name, else m3. One for a year counts whole for each year that `days` need.
    A volume that all the polygons of a zone repeat counts once, unless it is `by_polygon`.
    """
    table, zones = features.table, features.zones
    if not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    unit, per = known_units.split_period(stated := units or _stated_unit(table, column) or "m3")
    if known_units.converts(unit, "mm", None):
        polygons = Zones(tuple(map(str, table.lines)), tuple(features.shapes), zones.crs)
        apart = Features(polygons, np.arange(len(table)), features.shapes, features.columns, table)
        areas = polygons.areas()
        depths = np.bincount(features.zone_of, vector.attribute(apart, column, "mm", unit).values * areas)
        result = _by_zone(depths / np.bincount(features.zone_of, areas) * zones.areas() / 1000, zones)
    elif known_units.converts(unit, "m3", None):
        result = vector.attribute(features, column, "m3", unit, "sum" if by_polygon else "once")
    else:
        is_flow = known_units.converts(unit, "m3/s", None)
        raise UserError(
            f"{table.name}: '{column}' is in {stated}, which is {'a flow' if is_flow else 'no volume or depth'}. If a"
            f" shapefile has cut its name, set {unit_setting}, as to m3/ha. A flow, with its hours, goes in wells.path."
        )
    if (is_negative := result.values < 0).any():
        name = zones.names[is_negative.argmax()]
        raise UserError(f"{table.name}: '{column}' is negative for '{name}'. Correct it, or leave it blank.")
    if table.name.lower().endswith((".shp", ".zip")) and (result == 0).any():
        warn("zero_allocations", file=table.name, count=int((result == 0).sum()), column=column)
    length = 365 if days is None else days.size
    return result * (1 if not per else math.ceil(length / 366) if per == "year" else length / PERIOD_DAYS[per])


@register(early=True)
def states_unit(features: Input[Features], column: str, units: str | None = None) -> bool:
    """Whether `allocation` was told the attribute's unit."""
    return bool(units or (features.table.has(column) and _stated_unit(features.table, column)))


@register(early=True)
def meters(
    path: Path,
    zones: Input[Any],
    days: Input[xr.DataArray],
    columns: dict[str, Any] | None = None,
    units: str | None = None,
    form: Reading | None = None,
    wells: Input[Any] = None,
) -> xr.DataArray:
    """What each zone's meters counted over the `days`. This is the field `volume` of `supply.metered`."""
    form = (form or Reading()).model_copy(update={"columns": columns, "units": units})
    return metered(path, form, zones, wells, days)["volume"]


@register(early=True)
def metered(
    path: Path, form: Reading, zones: Input[Any], wells: Input[Any], days: Input[xr.DataArray]
) -> dict[str, xr.DataArray]:
    """What meters counted over the `days` or, if those are missing, in all. A record with a gap gives no value.

    Along the `zones`: `volume`, in which zones that share a meter have equal parts of it, and `group`, which is the
    same for those. Along the `wells`: `of_wells`. Either may be missing. Without wells, a table that names only
    wells is taken to name the zones.
    """
    table, rows = read_meters(path, form, pd.DatetimeIndex(days.get_index("date")) if days.ndim else None)
    has_wells = isinstance(wells, xr.DataArray) and wells.ndim == 1
    result = {name: xr.DataArray(np.nan) for name in ("volume", "group", "of_wells")}
    if has_wells and (rows["well"] != "").any():
        own = rows.sort_values("volume").drop_duplicates("source")
        places = _places(table, own["well"], wells.get_index(wells.dims[0]), "wells.columns={well: NAME}")
        result["of_wells"] = wells.copy(
            data=_totals(table, places, own["volume"].to_numpy(), wells.get_index(wells.dims[0]))
        )
    if isinstance(zones, Zones):
        names = rows["field"] if has_wells else rows["field"].where(rows["field"] != "", rows["well"])
        places = (
            _places(table, names, pd.Index(zones.names), "fields.name_field") if names.any() else np.full(len(rows), -1)
        )
        rows, places = rows[places >= 0], places[places >= 0]
        sources = pd.factorize(rows["source"])[0]
        shares = rows.groupby("source")["volume"].transform("max") / np.bincount(sources)[sources]
        result["volume"] = _by_zone(_totals(table, places, shares.to_numpy(), pd.Index(zones.names)), zones)
        result["group"] = _by_zone(linked(places, sources, len(zones.names), len(rows))[0], zones)
    return result


def _by_zone(values: np.ndarray, zones: Zones) -> xr.DataArray:
    dim = zones.dim or "zone"
    return xr.DataArray(values, {dim: pd.Index(zones.names, dtype=object)}, [dim])


def _places(table: Table, names: pd.Series, known: pd.Index, option: str) -> np.ndarray:
    """Each name's place among the known ones, or -1."""
    keys = {name_key(name): place for place, name in enumerate(known)}
    places = np.array([keys.get(name_key(name), -1) if name else -1 for name in names], int)
    if not (places >= 0).any():
        what = "polygons" if option.startswith("fields") else "wells"
        raise UserError(
            f"{table.name} names none of the {what}, such as '{known[0]}'. Set {option} to what holds its names."
        )
    if len(unknown := names[(places < 0) & (names != "")].unique()):
        warn("unknown_meters", file=table.name, count=len(unknown), first=unknown[0])
    return places


def _totals(table: Table, places: np.ndarray, volumes: np.ndarray, names: pd.Index) -> np.ndarray:
    places, volumes, result = places[places >= 0], volumes[places >= 0], np.full(len(names), np.nan)
    result[places] = np.bincount(places, volumes)[places]
    if len(lost := np.unique(places[np.isnan(result[places])])):
        warn("unmetered", file=table.name, count=len(lost), value=names[lost[0]])
    return result
