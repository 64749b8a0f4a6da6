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
from engine.formats.vector.features import Features, read_features, warn_of_overlaps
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
    """As `vector.zones`, but it keeps each polygon and its attributes, and warns of zones that overlap. The zones are
    its field `zones`."""
    found = read_features(path, name_field, dim, layer, where, None, crs)
    warn_of_overlaps(found.zones, path)
    return found


@register(early=True)
def attribute(
    features: Input[Features],
    column: str,
    to: str | None = None,
    unit: str | None = None,
    how: Literal["sum", "mean", "once"] = "sum",
) -> xr.DataArray:
    """An attribute as a number for each zone, in the unit `to`: the sum or the mean over the zone's polygons.

    Its own unit is that in the cell, else `unit`, else the one in brackets in its name, else `to`. A zone with a
    blank polygon has no value. `once` is the sum, but a number that all of a zone's polygons repeat counts once.
    """
    table, names, dim = features.table, features.zones.names, features.zones.dim
    if not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    typed = features.columns.get(table.headers[table.place(column)])
    if typed is not None and typed.dtype.kind == "f":
        table = replace(table, form=Format(decimal="."))  # so that 1.234 cannot pass for thousands
    values = table.numbers(column, to, unit)
    parts = pd.Series(values).groupby(features.zone_of).agg(["count", "min", "max"])
    is_repeated = ((parts["count"] > 1) & (parts["min"] == parts["max"]) & (parts["max"] != 0)).to_numpy()
    if how != "sum":
        values = values / np.where(is_repeated | (how == "mean"), np.bincount(features.zone_of), 1)[features.zone_of]
    if how != "mean" and is_repeated.any():
        about = {"file": table.name, "count": is_repeated.sum(), "column": column, "value": names[is_repeated.argmax()]}
        if how == "once":
            warn("counted_once", **about)
        else:
            warn("added_polygons", **about)
    return xr.DataArray(np.bincount(features.zone_of, values, len(names)), {dim: pd.Index(names, dtype=object)}, [dim])


@register(early=True)
def text(features: Input[Features], column: str) -> xr.DataArray:
    """An attribute as a text for each zone: that of its first polygon."""
    table, zones = features.table, features.zones
    if not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    firsts = np.unique(features.zone_of, return_index=True)[1]
    return xr.DataArray(table.names(column)[firsts], {zones.dim: pd.Index(zones.names, dtype=object)}, [zones.dim])
