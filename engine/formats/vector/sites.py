"""Places with attributes, such as wells or samples: points, polygons, or a table that may hold positions."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from engine.core.errors import UserError
from engine.formats.tabular import Column, Columns, Format, Table, read_table
from engine.formats.tabular.names import plain
from engine.formats.vector.features import attribute_table, checked_crs
from engine.formats.vector.files import SUFFIXES, read_file
from engine.raster.grid import LONLAT, transformer

EAST = ("longitude", "lon", "long", "طول جغرافیایی", "x", "utmx", "xutm", "easting", "طول")
NORTH = ("latitude", "lat", "عرض جغرافیایی", "y", "utmy", "yutm", "northing", "عرض")
ZONE = ("utm zone", "zone", "zone utm", "زون", "زون utm", "قاچ")


class Sites(NamedTuple):
    table: Table
    shapes: np.ndarray  # in degrees; None where a row has no position


def read_sites(path: Path, expect: Iterable[Columns], form: Format, option: str, crs: str | None = None) -> Sites:
    """`crs` serves positions in metres whose UTM zone the file does not state."""
    if path.suffix.lower() not in SUFFIXES:
        table = read_table(path, [*expect, list(EAST), list(NORTH)], form, option)
        return Sites(table, positions(table, crs))
    layer = read_file(path, None)
    table = replace(attribute_table(layer, path), form=form.model_copy(update={"decimal": form.decimal or "."}))
    shapes = np.where(shapely.is_empty(layer.shapes), None, shapely.force_2d(layer.shapes))
    if not shapely.is_geometry(shapes).any():
        raise UserError(f"{path} holds no point or polygon.")
    system = checked_crs(layer.crs, crs, shapely.total_bounds(shapes), path)
    moved = shapely.transform(shapes, transformer(system, LONLAT).transform, interleaved=False)
    return Sites(replace(table, option=option), moved)


def positions(table: Table, crs: str | None, east: Column | None = None, north: Column | None = None) -> np.ndarray:
    """A point in degrees for each row, from degrees, or from metres and a UTM zone. 0 and 0 is no position."""
    east, north = east or table.first_of(EAST), north or table.first_of(NORTH)
    if east is None or north is None:
        return np.full(len(table), None, object)
    x, y = table.degrees(east), table.degrees(north)
    is_known = np.isfinite(x + y) & ((x != 0) | (y != 0))
    is_metres = is_known & ((np.abs(x) > 360) | (np.abs(y) > 90))
    systems = np.array(_systems(table, crs, is_metres, east), object)
    for system in set(systems[is_metres]):
        rows = is_metres & (systems == system)
        for row in np.flatnonzero(rows & ~((x > 1e5) & (x < 1e6)) & bool(re.match("EPSG:32[67]", system)))[:1]:
            raise table.fault(row, east, "is neither a longitude nor an easting of UTM. Are x and y swapped?")
        x[rows], y[rows] = transformer(system, LONLAT).transform(x[rows], y[rows])
    return np.where(is_known & np.isfinite(x + y), shapely.points(x, y), None)


def _systems(table: Table, crs: str | None, is_metres: np.ndarray, east: Column) -> list[str | None]:
    """The coordinate system of each row that is in metres."""
    column = table.first_of(ZONE)
    texts = table.texts(column) if column else [""] * len(table)
    zones = [re.fullmatch(r"([0-5]?\d|60)(?:\.0)?\s*[N-Xn-x]?", plain(text)) for text in texts]
    systems = [crs or (f"EPSG:{32600 + int(zone[1])}" if zone else None) for zone in zones]
    for row in np.flatnonzero(is_metres & np.array([system is None for system in systems]))[:1]:
        cause = f"is not in degrees, and its UTM zone is not stated. Add a column zone, or {table.option}crs=EPSG:32640"
        raise table.fault(row, east, f"{cause} for zone 40")
    return systems
