"""The polygons of a file, checked, repaired and named, with their attributes."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from engine.core.errors import UserError, suggest, warn
from engine.formats.shapefile import Layer, texts_of
from engine.formats.tabular import Format, Table
from engine.formats.tabular.names import joined, plain, split_unit
from engine.formats.vector.files import read_file
from engine.formats.vector.kml import FOLDER
from engine.raster.zones import Zones

NAME_FIELDS = ("name", "نام")
_CONTROLS = re.compile(r"[\0-\x1f]")  # such as the padding of fixed-width exports
_UNTITLED = re.compile(r"(?i)untitled (polygon|path|placemark)|.* (بدون|بی) ?(عنوان|نام)")  # Google Earth's own names
OVERLAP = 0.05  # of the smaller of two zones
_AREAS = (shapely.GeometryType.POLYGON, shapely.GeometryType.MULTIPOLYGON)


@dataclass(frozen=True, eq=False)
class Features:
    """A file's polygons in its own order and coordinate system, and the zones that they make."""

    zones: Zones
    zone_of: np.ndarray  # of each feature, its zone's place in `zones.names`
    shapes: np.ndarray  # valid and flat
    columns: dict[str, np.ma.MaskedArray]  # the attributes, typed as in the file, and masked where blank
    table: Table  # the attributes as text; its `lines` are the features' numbers

    @classmethod
    def of(cls, zones: Zones) -> Features:
        """Shapes that no file gave, with no attribute."""
        places = np.arange(len(zones.names))
        table = Table(str(zones.dim), [], [], np.empty((len(places), 0), object), places + 1, Format())
        return cls(zones, places, zones.array, {}, table)


def read_features(
    path: Path,
    name_field: str | None = None,
    dim: str | None = "zone",
    layer: str | None = None,
    where: dict[str, Any] | None = None,
    numbers: list[int] | None = None,
    crs: str | None = None,
) -> Features:
    """Features of one name make one zone. With no `dim`, all of them do."""
    found = read_file(path, layer)
    table = attribute_table(found, path)
    if outside := [number for number in numbers or () if not 1 <= number <= len(table)]:
        raise UserError(f"{path} has no feature {outside[0]}. It has {len(table)} in all.")
    table = (table.rows(np.array(numbers) - 1) if numbers else table).where(where or {})
    polygons, was_valid = _areas(found.shapes[table.lines - 1], path)
    if shapely.is_empty(polygons).all():  # outlines from CAD
        polygons, was_valid = _areas(np.array(list(map(_enclosed, found.shapes[table.lines - 1])), object), path)
    is_area = ~shapely.is_empty(polygons)
    if not is_area.any():
        are_points = (shapely.get_type_id(found.shapes) == shapely.GeometryType.POINT).any()
        hint = " Points of wells go in wells.path." if are_points else ""
        raise UserError(f"{path} holds no polygon{' among the chosen features' if where or numbers else ''}.{hint}")
    if not is_area.all():
        warn("not_polygons", file=path, count=(~is_area).sum())
    if len(repaired := table.lines[is_area & ~was_valid]):
        warn("repaired_polygons", file=path, count=len(repaired), first=repaired[0])
    table, polygons = table.rows(is_area), polygons[is_area]
    system = checked_crs(found.crs, crs, shapely.total_bounds(polygons), path)
    members: dict[str, list[int]] = defaultdict(list)
    names = _names(table, name_field) if dim else [path.stem] * len(table)
    is_first = ~pd.MultiIndex.from_arrays([names, shapely.to_wkb(polygons)]).duplicated()  # pasted twice
    table, polygons = table.rows(is_first), polygons[is_first]
    for place, name in enumerate(compress(names, is_first)):
        members[name].append(place)
    zone_of = np.empty(len(table), int)
    zone_of[[place for own in members.values() for place in own]] = np.repeat(
        np.arange(len(members)), list(map(len, members.values()))
    )
    shapes = tuple(polygons[own[0]] if len(own) == 1 else shapely.union_all(polygons[own]) for own in members.values())
    columns = {name: column[table.lines - 1] for name, column in found.attributes.items()}
    return Features(Zones(tuple(members), shapes, system, dim), zone_of, polygons, columns, table)


def attribute_table(layer: Layer, path: Path) -> Table:
    """The attributes as a table. A nested one, such as tags.name, also goes by its last part if that is free."""
    columns = {name: texts_of(column) for name, column in layer.attributes.items()}
    for name, column in list(columns.items()):
        columns.setdefault(name.rpartition(".")[2], column)
    cells = np.array(list(columns.values()), object).reshape(len(columns), len(layer.shapes)).T
    units = [split_unit(name)[1] for name in columns]
    return Table(str(path), list(columns), units, cells, np.arange(len(cells)) + 1, Format())


def _names(table: Table, field: str | None) -> list[str]:
    """The zone of each feature. One that has no name goes by its number."""
    field = field or next((name for name in NAME_FIELDS if table.has(name) and any(table.texts(name))), None)
    if field is None:
        return table.lines.astype(str).tolist()
    if not table.has(field):
        raise UserError(f"{table.name} has no attribute '{field}'. {suggest(field, table.headers)}")
    texts = [plain(_CONTROLS.sub("", text)) for text in table.texts(field)]
    texts = ["" if _UNTITLED.fullmatch(text) else text for text in texts]
    if table.has(FOLDER):  # one name in two folders is two fields
        folders = table.texts(FOLDER)
        homes = Counter(text for text, _ in set(zip(texts, folders, strict=True)))
        texts = [
            f"{one}: {text}" if text and homes[text] > 1 else text for text, one in zip(texts, folders, strict=True)
        ]
    spelling = joined(filter(None, texts), f"{table.name}, attribute '{field}'")
    names = [spelling.get(text, "") for text in texts]
    if blank := [place for place, name in enumerate(names) if not name]:
        for place in blank:
            number = str(table.lines[place])
            names[place] = f"{number} (no name)" if number in spelling else number
        warn("unnamed_polygons", file=table.name, count=len(blank), field=field, line=table.lines[blank[0]])
    return names


def _enclosed(shape: shapely.Geometry | None) -> shapely.Geometry:
    rings = [line for line in shapely.get_parts(shape) if line.is_closed and shapely.get_num_points(line) > 3]
    return shapely.MultiPolygon([shapely.Polygon(ring.coords) for ring in rings])


def warn_of_overlaps(zones: Zones, path: Path) -> None:
    """Slivers along a shared edge do not count."""
    first, second = shapely.STRtree(zones.array).query(zones.array)
    first, second = first[first < second], second[first < second]
    shared = shapely.area(shapely.intersection(*(shapely.envelope(zones.array[own]) for own in (first, second))))
    least = OVERLAP * np.minimum(shapely.area(zones.array[first]), shapely.area(zones.array[second]))
    first, second, least = (own[shared > least] for own in (first, second, least))
    parts = shapely.intersection(zones.array[first], zones.array[second])
    if len(found := np.flatnonzero(shapely.area(parts) > least)):
        hectares = Zones(("",) * len(found), tuple(parts[found]), zones.crs).areas().sum() / 1e4
        pair = {"first": zones.names[first[found[0]]], "second": zones.names[second[found[0]]]}
        warn("overlapping_polygons", file=path, count=len(found), area=hectares, **pair)


def _areas(shapes: np.ndarray, path: Path) -> tuple[np.ndarray, np.ndarray]:
    """The area of each feature, valid and flat, and whether it was valid. Parts that overlap are joined."""
    if not np.isfinite(shapely.get_coordinates(shapes)).all():
        raise UserError(f"{path} has coordinates that are not numbers. Export it again.")
    areas, was_valid = shapes.copy(), shapely.is_valid(shapes)
    has_height = shapely.has_z(shapes)
    areas[has_height] = shapely.force_2d(shapes[has_height])
    for place in np.flatnonzero(~(was_valid & np.isin(shapely.get_type_id(shapes), _AREAS))):
        parts = [part for part in shapely.get_parts(shapely.get_parts(areas[place])) if part.geom_type == "Polygon"]
        mended = shapely.make_valid(parts, method="structure", keep_collapsed=False) if parts else [shapely.Polygon()]
        areas[place] = shapely.union_all(mended)
    return areas, was_valid


def checked_crs(stated: str | None, given: str | None, bounds: np.ndarray, path: Path) -> str:
    import pyproj

    text = given or stated
    try:
        system = pyproj.CRS.from_user_input(text) if text and not re.search(r"\+(init|nadgrids)=", text) else None
    except pyproj.exceptions.CRSError:
        raise UserError(f"{path}: '{text:.60}' is not a known coordinate system. Write one as EPSG:32638.") from None
    if text is None or system is None or not (system.is_geographic or system.is_projected):
        raise UserError(
            f"{path} has no coordinate system. Assign it one in your GIS; a shapefile keeps it in a .prj file."
        )
    fits_degrees = np.abs(bounds[::2]).max() <= 360 and np.abs(bounds[1::2]).max() <= 90
    if system.is_geographic and not fits_degrees:
        raise UserError(
            f"{path} has no coordinate system, or a false one: its coordinates, such as {bounds[2]:.0f},"
            f" {bounds[3]:.0f}, are not degrees. Assign it the right one in your GIS."
        )
    if system.utm_zone and fits_degrees:
        raise UserError(
            f"{path} has a false coordinate system: it says {system.name}, but its coordinates are degrees."
        )
    return text
