"""The attribute table of a shapefile. GDAL reads a private copy, so no name or content can lead it elsewhere."""

from __future__ import annotations

import codecs
import re
import struct
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from engine.core.errors import UserError


class Layer(NamedTuple):
    crs: str | None
    shapes: Any  # as WKB
    attributes: dict[str, list[str]]


def as_text(value: object) -> str:
    """An attribute as a table would show it."""
    return "" if value is None or value != value else str(value).removesuffix(".0" if isinstance(value, float) else "")


def read_layer(file: Path, path: Path, **options: Any) -> Layer:
    """`file` is the copy that GDAL opens, and `path` the name for messages."""
    import pyogrio.raw

    try:
        with warnings.catch_warnings(action="ignore"):
            meta, _, shapes, columns = pyogrio.raw.read(file, force_2d=True, datetime_as_string=True, **options)
    except (RuntimeError, ValueError) as error:
        cause = str(error).replace(str(file.parent), "").rstrip(".")
        raise UserError(f"{path} is truncated or damaged ({cause:.150}). Copy or export it again.") from None
    fields = zip(meta["fields"], columns, strict=True)
    return Layer(meta["crs"], shapes, {name: list(map(as_text, column.tolist())) for name, column in fields})


def read_shapefile(parts: Mapping[str, bytes], path: Path) -> Layer:
    """A shapefile, or a lone .dbf, from the content of each part by its ending."""
    if (table := parts.get(".dbf")) is not None:
        rows, header, width = struct.unpack("<4xIHH", table[:12].ljust(12, b"\xff"))
        if len(table) < header + rows * width:
            raise UserError(f"{path.with_suffix('.dbf')} is truncated or damaged. Copy or export it again.")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in parts.keys() & {".shp", ".shx", ".dbf", ".prj"}:
            Path(folder, f"layer{suffix}").write_bytes(parts[suffix])
        layer = read_layer(Path(folder, "layer.shp" if ".shp" in parts else "layer.dbf"), path, encoding="ISO-8859-1")
    texts = [text for name, column in layer.attributes.items() for text in (name, *column)]
    encoding = _encoding([text.encode("latin-1") for text in texts], parts.get(".cpg", b""))

    def decoded(text: str) -> str:
        return text.encode("latin-1").decode(encoding, "ignore")

    return layer._replace(attributes={decoded(name): list(map(decoded, col)) for name, col in layer.attributes.items()})


def _encoding(texts: list[bytes], stated: bytes) -> str:
    """UTF-8 if the texts are that; else the code page in the .cpg file; else Windows Persian."""
    try:
        for text in texts:
            codecs.getincrementaldecoder("utf-8")().decode(text)  # a field may end within a letter
        return "utf-8"
    except UnicodeDecodeError:
        page = re.search(rb"125[0-8]", stated)
        return f"cp{page[0].decode()}" if page else "latin-1" if re.search(rb"8859-?1\b", stated) else "cp1256"


def parts_of(path: Path) -> dict[str, bytes]:
    """The content of the files that make a shapefile, by their endings in lower case."""
    try:
        return {
            file.suffix.lower(): file.read_bytes()
            for file in path.parent.iterdir()
            if file.stem == path.stem and file.suffix.lower() in (".shp", ".shx", ".dbf", ".prj", ".cpg")
        }
    except OSError as error:
        raise UserError(f"{error.filename} cannot be read: {error.strerror}.") from None


def attribute_rows(path: Path) -> list[list[str]]:
    """The header and the rows of a .dbf file."""
    parts = {suffix: data for suffix, data in parts_of(path).items() if suffix in (".dbf", ".cpg")}
    attributes = read_shapefile(parts, path).attributes
    return [list(attributes), *map(list, zip(*attributes.values(), strict=True))]
