"""Polygons from a shapefile (zipped or not), GeoPackage, GeoJSON, KML or KMZ, and their attributes."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError, suggest, warn
from engine.formats.tabular import Format
from engine.formats.vector.features import Features, read_features
from engine.graph import Input, register
from engine.raster.zones import Zones


@register(early=True)
def zones(
    path: Path,
    name_field: str | None = None,
    dim: str = "zone",
    merge: bool = False,
    layer: str | None = None,
    where: dict[str, Any] | None = None,
    features: list[int] | None = None,
    crs: str | None = None,
) -> Zones:
    """Polygons named by an attribute; those with one name are joined. `merge` joins all, and leaves no dimension.

    `where` picks features by their attributes, and `features` by their numbers from 1. `crs` serves a file that has
    none. Invalid polygons are repaired, and points and lines are left out.
    """
    return read_features(path, name_field, None if merge else dim, layer, where, features, crs).zones


@register(early=True)
def features(
    path: Path,
    name_field: str | None = None,
    dim: str = "zone",
    layer: str | None = None,
    where: dict[str, Any] | None = None,
    crs: str | None = None,
) -> Features:
    """As `vector.zones`, but it keeps each polygon and its attributes. The zones are its field `zones`."""
    return read_features(path, name_field, dim, layer, where, None, crs)


@register(early=True)
def attribute(
    features: Input[Features],
    column: str,
    to: str | None = None,
    unit: str | None = None,
    how: Literal["sum", "mean"] = "sum",
) -> xr.DataArray:
    """An attribute as a number for each zone, in the unit `to`: the sum or the mean over the zone's polygons.

    Its own unit is that in the cell, else `unit`, else the one in brackets in its name, else `to`. A zone with a
    blank polygon has no value.
    """
    table, names, dim = features.table, features.zones.names, features.zones.dim
    if not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    typed = features.columns.get(table.headers[table.place(column)])
    if typed is not None and typed.dtype.kind == "f":
        table = replace(table, form=Format(decimal="."))  # so that 1.234 cannot pass for thousands
    values = table.numbers(column, to, unit)
    parts = pd.Series(values).groupby(features.zone_of).agg(["count", "min", "max"])
    if how == "mean":
        values = values / np.bincount(features.zone_of)[features.zone_of]
    elif len(repeated := parts.index[(parts["count"] > 1) & (parts["min"] == parts["max"]) & (parts["max"] != 0)]):
        warn("added_polygons", file=table.name, count=len(repeated), column=column, value=names[repeated[0]])
    return xr.DataArray(np.bincount(features.zone_of, values, len(names)), {dim: pd.Index(names, dtype=object)}, [dim])
