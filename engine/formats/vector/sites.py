"""Places with attributes, such as wells or samples: points, polygons, or a table that may hold positions."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from engine.core.errors import UserError, warn
from engine.formats.tabular import Table, read_table
from engine.formats.tabular.names import plain
from engine.formats.tabular.roles import Headers, Reading
from engine.formats.vector.features import attribute_table, checked_crs
from engine.formats.vector.files import SUFFIXES, read_file
from engine.raster.grid import LONLAT, transformer
from engine.raster.zones import Zones, points_at

EAST = ("longitude", "lon", "long", "طول جغرافیایی", "x decimal", "x", "utmx", "xutm", "ma xutm", "easting", "طول")
NORTH = ("latitude", "lat", "عرض جغرافیایی", "y decimal", "y", "utmy", "yutm", "ma yutm", "northing", "عرض")
ZONE = ("utm zone", "zone utm", "zone", "زون", "زون utm", "قاچ")
POSITION: Headers = {"longitude": list(EAST), "latitude": list(NORTH), "zone": list(ZONE)}
FURTHEST = 2  # degrees from the study area, of points whose UTM zone is inferred from it


class Sites(NamedTuple):
    table: Table
    roles: dict[str, Any]
    shapes: np.ndarray  # in degrees; None where a row has no position


def read_sites(path: Path, headers: Headers, form: Reading, option: str, near: object = None) -> Sites:
    """Zones as `near` settle the UTM zone of a table that does not state it."""
    headers = headers | POSITION
    if path.suffix.lower() not in SUFFIXES:
        table = read_table(path, form.expected(headers), form, option).where(form.where or {})
        roles = form.roles(table, headers)
        return Sites(table, roles, positions(table, roles, form.crs, near))
    layer = read_file(path, None)
    table = attribute_table(layer, path)
    table = replace(table, form=form.model_copy(update={"decimal": form.decimal or "."}), option=option)
    table = table.where(form.where or {})
    shapes = np.where(shapely.is_empty(layer.shapes), None, shapely.force_2d(layer.shapes))[table.lines - 1]
    if not shapely.is_geometry(shapes).any():
        raise UserError(f"{path} holds no point or polygon.")
    system = checked_crs(layer.crs, form.crs, shapely.total_bounds(shapes), path)
    moved = shapely.transform(shapes, transformer(system, LONLAT).transform, interleaved=False)
    return Sites(table, form.roles(table, headers), moved)


def positions(table: Table, roles: dict[str, Any], crs: str | None, near: object) -> np.ndarray:
    """A point in degrees for each row, from degrees, or from metres and a UTM zone. 0 and 0 is no position."""
    if "longitude" not in roles or "latitude" not in roles:
        return np.full(len(table), None, object)
    x, y = table.degrees(roles["longitude"]), table.degrees(roles["latitude"])
    x[(x == 0) & (y == 0)] = np.nan
    is_metres = np.isfinite(x + y) & ((np.abs(x) > 360) | (np.abs(y) > 90))
    zones = table.texts(roles["zone"]) if "zone" in roles else np.full(len(table), "", object)
    for zone in set(zones[is_metres]):
        rows = is_metres & (zones == zone)
        for row in np.flatnonzero(rows & ~((x > 1e5) & (x < 1e6)) & (crs is None))[:1]:
            raise table.fault(
                row, roles["longitude"], "is neither a longitude nor an easting of UTM. Is it the northing?"
            )
        if system := crs or _utm(zone, float(np.median(x[rows])), float(np.median(y[rows])), near):
            x[rows], y[rows] = transformer(system, LONLAT).transform(x[rows], y[rows])
        else:
            warn("no_utm_zone", file=table.name, option=table.option)
            x[rows] = np.nan
    return points_at(x, y)


def _utm(stated: str, x: float, y: float, near: object) -> str | None:
    """A letter after the zone is its band of latitude, so that 40S lies in Iran."""
    match = re.fullmatch(r"([0-5]?\d|60)(?:\.0)? ?([C-X]?)", plain(stated).upper())
    if not isinstance(near, Zones):
        return f"EPSG:{(32700 if 'C' <= match[2] < 'N' else 32600) + int(match[1])}" if match else None
    frame = shapely.box(*near.projected(LONLAT).bounds)
    middle = int((frame.centroid.x + 180) // 6)
    numbers = [int(match[1])] if match else [(middle + step) % 60 + 1 for step in (0, -1, 1)]
    systems = [f"EPSG:{half + number}" for number in numbers for half in (32600, 32700)]
    distances = [frame.distance(shapely.Point(transformer(one, LONLAT).transform(x, y))) for one in systems]
    return systems[int(np.argmin(distances))] if match or min(distances) < FURTHEST else None
