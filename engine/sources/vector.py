"""Zone polygons from a shapefile (zipped or not), GeoPackage, GeoJSON, KML or KMZ.

The content decides the format. GDAL sees only a checked copy of a shapefile or GeoPackage, and the text formats are
parsed here, so no file can lead to another file or to a server.
"""

from __future__ import annotations

import io
import json
import re
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import Any
from xml.etree import ElementTree

import numpy as np
import shapely

from engine.core.errors import UserError, suggest, warn
from engine.formats.tabular import Format, Table, fold
from engine.formats.tabular.attributes import Layer, as_text, parts_of, read_layer, read_shapefile
from engine.formats.tabular.decode import MOST_BYTES, text_of
from engine.graph import register
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".kml", ".kmz", ".zip")
NAME_FIELDS = ("name", "نام")
_DAMAGE = (
    *(ValueError, LookupError, TypeError, AttributeError, EOFError, RuntimeError, SyntaxError),
    *(zipfile.BadZipFile, zlib.error, sqlite3.Error, shapely.errors.ShapelyError),
)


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
    found = _read(path, layer)
    shapes, table = found.shapes, _attributes(found, path)
    if outside := [number for number in features or () if not 1 <= number <= len(shapes)]:
        raise UserError(f"{path} has {len(shapes)} feature(s), so there is no feature {outside[0]}.")
    table = (table.rows(np.array(features) - 1) if features else table).where(where or {})
    shapes = shapes[table.lines - 1]
    polygons = np.array([_polygons(shape, path) for shape in shapes], object)
    is_area = ~shapely.is_empty(polygons) if len(polygons) else np.zeros(0, bool)
    if not is_area.any():
        raise UserError(f"{path} holds no polygon{' among the chosen features' if where or features else ''}.")
    if not is_area.all():
        warn(f"{path}: {(~is_area).sum():,} feature(s) are points, lines or empty, and are left out.")
    if len(repaired := table.lines[is_area & ~shapely.is_valid(shapes)]):
        warn(f"{path}: {len(repaired):,} invalid polygon(s) were repaired. The first is feature {repaired[0]}.")
    table, polygons = table.rows(is_area), polygons[is_area]
    system = _checked_crs(found.crs, crs, shapely.total_bounds(polygons), path)
    if merge:
        return Zones((path.stem,), (shapely.union_all(polygons),), system, None)
    names = _names(table, name_field)
    unique = tuple(dict.fromkeys(names))
    return Zones(unique, tuple(shapely.union_all(polygons[names == name]) for name in unique), system, dim)


def _attributes(layer: Layer, path: Path) -> Table:
    """The attributes as a table. A nested one, such as tags.name, also goes by its last part if that is free."""
    columns = dict(layer.attributes)
    for name, column in layer.attributes.items():
        columns.setdefault(name.rpartition(".")[2], column)
    cells = np.array(list(columns.values()), object).reshape(len(columns), len(layer.shapes)).T
    return Table(str(path), list(columns), [""] * len(columns), cells, np.arange(len(cells)) + 1, Format())


def _names(table: Table, field: str | None) -> np.ndarray:
    field = field or next((name for name in NAME_FIELDS if table.has(name) and all(table.texts(name))), None)
    if field is None:
        return table.lines.astype(str).astype(object)
    if not table.has(field):
        raise UserError(f"{table.name} has no attribute '{field}'. {suggest(field, table.headers)}")
    if "" in (texts := list(table.texts(field))):
        raise UserError(
            f"{table.name}: feature {table.lines[texts.index('')]} has no '{field}'. Name it, or leave it out."
        )
    return table.labels(field, "zone").to_numpy(object)


def _polygons(shape: shapely.Geometry | None, path: Path) -> shapely.Geometry:
    """The area of a feature, valid and flat. Parts that overlap are joined, not cut out."""
    if shape is None:
        return shapely.Polygon()
    if not np.isfinite(shapely.get_coordinates(shape)).all():
        raise UserError(f"{path} has coordinates that are not numbers. Export it again.")
    parts = shapely.get_parts(shapely.get_parts(shapely.force_2d(shape)))
    areas = [part for part in parts if part.geom_type == "Polygon"]
    return (
        shapely.union_all(shapely.make_valid(areas, method="structure", keep_collapsed=False))
        if areas
        else shapely.Polygon()
    )


def _checked_crs(stated: str | None, given: str | None, bounds: np.ndarray, path: Path) -> str:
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


def _read(path: Path, layer: str | None) -> Layer:
    """The features of a file, with their shapes parsed."""
    if path.is_dir():
        files = [file for file in sorted(path.iterdir()) if file.suffix.lower() in SUFFIXES and file.is_file()]
        return _read(path / _choose([file.name for file in files], layer, path), None)
    try:
        data = path.read_bytes()
        if data.startswith(b"\0\0\x27\x0a"):
            return _shapefile({**parts_of(path), ".shp": data}, path)
        if data.startswith(b"SQLite format 3\0"):
            return _geopackage(data, layer, path)
        if data.startswith(b"PK\x03\x04"):
            return _archive(data, layer, path)
        if b"<kml" in data[:2000]:
            return _kml(data)
        if path.suffix.lower() in (".geojson", ".json") or data.lstrip()[:1] == b"{":
            return _geojson(json.loads(text_of(data, path)), path)
    except OSError as error:
        raise UserError(f"{path} cannot be read: {error.strerror}.") from None
    except _DAMAGE as error:
        raise UserError(f"{path} is truncated or damaged ({error!s:.100}). Copy or export it again.") from None
    raise UserError(f"{path} is not a shapefile (.shp), GeoPackage, GeoJSON or KML file. Export the zones as one.")


def _choose(names: list[str], wanted: str | None, path: Path) -> str:
    chosen = [name for name in names if not wanted or fold(wanted) in (fold(name), fold(PurePosixPath(name).stem))]
    if len(chosen) == 1:
        return chosen[0]
    if chosen:
        raise UserError(f"{path} has several layers: {', '.join(chosen):.300}. Name one as the layer.")
    raise UserError(
        f"{path} has no layer '{wanted}'. {suggest(wanted, names)}" if names else f"{path} holds no polygon."
    )


def _shapefile(parts: dict[str, bytes], path: Path) -> Layer:
    for suffix in (".shp", ".shx"):
        if suffix not in parts:
            raise UserError(
                f"{path} lacks its {suffix} file. Copy all the files of a shapefile: .shp, .shx, .dbf, .prj."
            )
        if parts[suffix][:4] != b"\0\0\x27\x0a" or len(parts[suffix]) < max(
            2 * int.from_bytes(parts[suffix][24:28]), 100
        ):
            raise ValueError(f"its {suffix} file is cut short")
    layer = read_shapefile(parts, path)
    return layer._replace(shapes=shapely.from_wkb(layer.shapes, on_invalid="fix"))


def _geopackage(data: bytes, wanted: str | None, path: Path) -> Layer:
    with tempfile.TemporaryDirectory() as folder:
        (copy := Path(folder, "layer.gpkg")).write_bytes(data)
        with closing(sqlite3.connect(copy)) as database:
            stored = database.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
            tables = {name for (name,) in stored}  # a view or a virtual table could read from elsewhere
            if not tables >= {"gpkg_contents", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"}:
                raise UserError(f"{path} is not a GeoPackage of polygons.")
            listed = database.execute("SELECT table_name, geometry_type_name FROM gpkg_geometry_columns").fetchall()
        names = [name for name, kind in listed if name in tables and (wanted or not re.search("POINT|LINE", kind))]
        layer = read_layer(copy, path, layer=_choose(names, wanted, path))
    return layer._replace(shapes=shapely.from_wkb(layer.shapes, on_invalid="fix"))


def _archive(data: bytes, wanted: str | None, path: Path) -> Layer:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
        raise UserError(f"{path} unpacks to more than {MOST_BYTES:,} bytes. Export only the zones.")
    names = [name for name in archive.namelist() if not PurePosixPath(name).name.startswith(".")]
    chosen = _choose([name for name in names if name.lower().endswith((".shp", ".kml"))], wanted, path)
    if chosen.lower().endswith(".kml"):
        return _kml(archive.read(chosen))
    return _shapefile({name[-4:].lower(): archive.read(name) for name in names if name[:-4] == chosen[:-4]}, path)


def _layer(crs: str | None, shapes: list[Any], records: list[dict[str, str]]) -> Layer:
    names = dict.fromkeys(name for record in records for name in record)
    return Layer(crs, np.array(shapes, object), {name: [record.get(name, "") for record in records] for name in names})


def _geojson(content: dict[str, Any], path: Path) -> Layer:
    if "type" not in content or content["type"] == "Topology":
        raise UserError(f"{path} is JSON, such as Esri's or TopoJSON, but not GeoJSON. Export the zones as GeoJSON.")
    features = content.get("features", [content if content["type"] == "Feature" else {"geometry": content}])
    shapes = [shapely.geometry.shape(one["geometry"]) if one.get("geometry") else None for one in features]
    crs: str | None = LONLAT
    if stated := content.get("crs"):  # of the old standard, which may also link to a server
        name = str(stated["properties"].get("name") or f"EPSG:{stated['properties'].get('code')}")
        code = re.search(r"EPSG\D.*?(\d+)$", name, re.IGNORECASE)
        crs = f"EPSG:{code[1]}" if code else LONLAT if name.endswith("CRS84") else None
    return _layer(crs, shapes, [dict(_flat(one.get("properties") or {})) for one in features])


def _flat(properties: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in properties.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", as_text(value)


def _kml(data: bytes) -> Layer:
    if b"<!ENTITY" in data:
        raise ValueError("it declares XML entities")

    def rings(polygon: ElementTree.Element, side: str) -> list[list[tuple[float, ...]]]:
        texts = [
            re.sub(r"\s*,\s*", ",", ring.text or "") for ring in polygon.iterfind(f"{{*}}{side}//{{*}}coordinates")
        ]
        return [[tuple(map(float, point.split(",")[:2])) for point in text.split()] for text in texts]

    shapes, records = [], []
    for mark in ElementTree.fromstring(data).iterfind(".//{*}Placemark"):
        polygons = mark.iterfind(".//{*}Polygon")
        shapes.append(
            shapely.MultiPolygon(
                [(rings(one, "outerBoundaryIs")[0], rings(one, "innerBoundaryIs")) for one in polygons]
            )
        )
        record = {field.get("name", ""): field.text or "" for field in mark.iterfind(".//{*}SimpleData")}
        record |= {field.get("name", ""): field.findtext("{*}value", "") for field in mark.iterfind(".//{*}Data")}
        records.append({"name": mark.findtext("{*}name", ""), **record})
    return _layer(LONLAT, shapes, records)
