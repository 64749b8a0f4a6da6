"""The features of a shapefile (zipped or not), GeoPackage, GeoJSON, KML or KMZ.

The content decides the format. GDAL sees only a checked copy of a shapefile or GeoPackage, and the text formats are
parsed here, so no file can lead to another file or to a server.
"""

from __future__ import annotations

import io
import json
import re
import sqlite3
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np
import shapely

from engine.core import limits
from engine.core.errors import UserError, suggest, warn
from engine.core.files import NoRoom, temporary_folder
from engine.core.messages import say
from engine.formats.shapefile import Layer, as_text, parts_of, read_layer, read_shapefile
from engine.formats.tabular import fold
from engine.formats.text import text_of
from engine.formats.vector.kml import placemarks
from engine.raster.grid import LONLAT

SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".kml", ".kmz", ".zip")
JOURNALS = ("-wal", "-journal")
_DAMAGE = (
    *(ValueError, LookupError, TypeError, AttributeError, EOFError, RuntimeError, SyntaxError),
    *(zipfile.BadZipFile, zlib.error, sqlite3.Error, shapely.errors.ShapelyError),
)


def read_file(path: Path, layer: str | None) -> Layer:
    """The features of a file, with their shapes parsed. Of a GeoPackage's layers, those of polygons come first."""
    if path.is_dir():
        files = [file for file in sorted(path.iterdir()) if file.suffix.lower() in SUFFIXES and file.is_file()]
        return read_file(path / _choose([file.name for file in files], layer, path), None)
    try:
        most = limits.UNPACKED_BYTES // (2 if path.suffix.lower() in (".geojson", ".json", ".kml") else 1)
        if path.stat().st_size > most:
            raise UserError(f"{path} is larger than {most:,} bytes. Export only the polygons that you need.")
        data = path.read_bytes()
        if data.startswith(b"\0\0\x27\x0a"):
            return _shapefile({**parts_of(path), ".shp": data}, path)
        if data.startswith(b"SQLite format 3\0"):
            journals = {ending: Path(f"{path}{ending}") for ending in JOURNALS}
            pending = {ending: file.read_bytes() for ending, file in journals.items() if file.is_file()}
            return _geopackage({"": data, **pending}, layer, path)
        if data.startswith(b"PK\x03\x04"):
            return _archive(data, layer, path)
        if b"<kml" in data[:2000].replace(b"\0", b""):  # in UTF-16 too
            return _layer(LONLAT, *placemarks(data))
        if path.suffix.lower() in (".geojson", ".json") or data.lstrip()[:1] == b"{":
            return _geojson(json.loads(_json_text(data, path)), path)
    except NoRoom:
        raise
    except OSError as error:
        raise UserError(say("unreadable", file=path, cause=error.strerror)) from None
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


def _geopackage(parts: dict[str, bytes], wanted: str | None, path: Path) -> Layer:
    """While a GIS has the file open, saved edits wait in a journal beside it. SQLite applies them to the copy."""
    with temporary_folder() as folder:
        copy = Path(folder, "layer.gpkg")
        for ending, data in parts.items():
            Path(f"{copy}{ending}").write_bytes(data)
        with closing(sqlite3.connect(copy)) as database:
            stored = database.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0")
            tables = {name for (name,) in stored}  # a view or a virtual table could read from elsewhere
            if not tables >= {"gpkg_contents", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"}:
                raise UserError(f"{path} is not a GeoPackage of polygons.")
            listed = database.execute("SELECT table_name, geometry_type_name FROM gpkg_geometry_columns").fetchall()
        names = [name for name, kind in listed if name in tables and (wanted or not re.search("POINT|LINE", kind))]
        names = names or [name for name, _ in listed if name in tables]
        layer = read_layer(copy, path, layer=_choose(names, wanted, path))
    return layer._replace(shapes=shapely.from_wkb(layer.shapes, on_invalid="fix"))


def _archive(data: bytes, wanted: str | None, path: Path) -> Layer:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        raise UserError(f"{path} unpacks to more than {limits.UNPACKED_BYTES:,} bytes. Export only the zones.")
    names = [name for name in archive.namelist() if not PurePosixPath(name).name.startswith(".")]
    chosen = _choose([name for name in names if name.lower().endswith((".shp", ".kml", ".gpkg"))], wanted, path)
    if chosen.lower().endswith(".gpkg"):
        return _geopackage(
            {end: archive.read(chosen + end) for end in ("", *JOURNALS) if chosen + end in names}, None, path
        )
    if chosen.lower().endswith(".kml"):
        return _layer(LONLAT, *placemarks(archive.read(chosen)))
    return _shapefile({name[-4:].lower(): archive.read(name) for name in names if name[:-4] == chosen[:-4]}, path)


def _json_text(data: bytes, path: Path) -> str:
    """GeoJSON is UTF-8 by its standard, but older programs write it in the system's code page, and do not say which."""
    text = text_of(data, path)
    if text.encoding == "cp1256":
        warn("not_utf8", file=path, encoding=text.encoding)
    return text.content


def _layer(crs: str | None, shapes: Sequence[Any] | np.ndarray, records: list[dict[str, Any]]) -> Layer:
    names = dict.fromkeys(name for record in records for name in record)
    columns = {as_text(name): _typed([record.get(name) for record in records]) for name in names}
    return Layer(crs, np.array(shapes, object), columns)


def _typed(values: list[Any]) -> np.ma.MaskedArray:
    """Whole numbers, numbers or truth values if all are of that kind, and else text."""
    kinds = set(map(type, values)) - {type(None)}
    is_blank = [value is None for value in values]
    if kinds and (kinds == {bool} or kinds <= {int, float}):
        numbers = np.array([next(iter(kinds))() if value is None else value for value in values])
        if numbers.dtype.kind in "bif":
            return np.ma.array(numbers, mask=is_blank)
    return np.ma.array(np.array(list(map(as_text, values)), object), mask=is_blank)


def _shapes(geometries: list[dict[str, Any] | None]) -> np.ndarray:
    """Plain polygons are built in one call, which is several times as quick as one by one."""
    shapes = np.full(len(geometries), None, object)
    plain: list[int] = []
    for place, geometry in enumerate(geometries):
        if geometry and geometry["type"] == "Polygon" and min(map(len, geometry["coordinates"]), default=0) > 3:
            plain.append(place)
        elif geometry:
            shapes[place] = shapely.geometry.shape(geometry)
    if plain:
        polygons = [geometries[place]["coordinates"] for place in plain]  # type: ignore[index]
        rings = [ring for polygon in polygons for ring in polygon]
        points = np.array([point[:2] for ring in rings for point in ring], float)
        closed = shapely.linearrings(points, indices=np.repeat(np.arange(len(rings)), list(map(len, rings))))
        shapes[plain] = shapely.polygons(closed, indices=np.repeat(np.arange(len(plain)), list(map(len, polygons))))
    return shapes


def _geojson(content: dict[str, Any], path: Path) -> Layer:
    if "type" not in content or content["type"] == "Topology":
        raise UserError(f"{path} is JSON, such as Esri's or TopoJSON, but not GeoJSON. Export the zones as GeoJSON.")
    features = content.get("features", [content if content["type"] == "Feature" else {"geometry": content}])
    shapes = _shapes([one.get("geometry") for one in features])
    crs: str | None = LONLAT
    if stated := content.get("crs"):  # of the old standard, which may also link to a server
        name = str(stated["properties"].get("name") or f"EPSG:{stated['properties'].get('code')}")
        code = re.search(r"EPSG\D.*?(\d+)$", name, re.IGNORECASE)
        crs = f"EPSG:{code[1]}" if code else LONLAT if name.endswith("CRS84") else None
    return _layer(crs, shapes, [dict(_flat(one.get("properties") or {})) for one in features])


def _flat(properties: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in properties.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value
