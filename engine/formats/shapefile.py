"""A shapefile and its attribute table. GDAL reads a private copy, so no name or content can lead it elsewhere."""

from __future__ import annotations

import codecs
import re
import struct
import warnings
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from engine.core.errors import UserError, warn
from engine.core.files import temporary_folder
from engine.core.messages import say

_LANGUAGE_DRIVERS = {0x7D: "cp1255", 0x7E: "cp1256", 0xC8: "cp1250", 0xC9: "cp1251", 0xCA: "cp1254", 0xCB: "cp1253"}
_LATIN = re.compile(r"cp125[0247]|iso8859-(1|2|9|15)")


class Layer(NamedTuple):
    crs: str | None
    shapes: Any  # as WKB
    attributes: dict[str, np.ma.MaskedArray]  # masked where blank


def as_text(value: object) -> str:
    """An attribute as a table would show it. Half of a surrogate pair, which JSON allows, is written out."""
    text = "" if value is None or value != value else str(value).removesuffix(".0" if isinstance(value, float) else "")
    return text.encode(errors="backslashreplace").decode()


def texts_of(column: np.ma.MaskedArray) -> list[str]:
    return list(map(as_text, column.tolist()))


def read_layer(file: Path, path: Path, **options: Any) -> Layer:
    """`file` is the copy that GDAL opens, and `path` the name for messages."""
    import pyogrio.raw

    try:
        with warnings.catch_warnings(action="ignore"):
            meta, _, shapes, columns = pyogrio.raw.read(file, force_2d=True, datetime_as_string=True, **options)
    except (RuntimeError, ValueError) as error:
        cause = str(error).replace(str(file.parent), "").rstrip(".")
        raise UserError(f"{path} is truncated or damaged ({cause:.150}). Copy or export it again.") from None
    return Layer(meta["crs"], shapes, dict(zip(meta["fields"], map(_masked, columns, meta["dtypes"]), strict=True)))


def _masked(column: np.ndarray, declared: str) -> np.ma.MaskedArray:
    """pyogrio turns whole numbers into floats where one is blank. Lists and bytes become text."""
    if column.dtype.kind == "O":
        texts = np.array([as_text(value) for value in column], object)
        return np.ma.array(texts, mask=[value is None for value in column])
    is_blank = column != column
    if column.dtype.kind == "f" and str(declared).startswith(("int", "bool")):
        column = np.where(is_blank, 0, column).astype(declared)
    return np.ma.array(column, mask=is_blank)


def read_shapefile(parts: Mapping[str, bytes], path: Path) -> Layer:
    """A shapefile, or a lone .dbf, from the content of each part by its ending."""
    if (table := parts.get(".dbf")) is not None:
        rows, header, width = struct.unpack("<4xIHH", table[:12].ljust(12, b"\xff"))
        if len(table) < header + rows * width:
            raise UserError(f"{path.with_suffix('.dbf')} is truncated or damaged. Copy or export it again.")
    with temporary_folder() as folder:
        for suffix in parts.keys() & {".shp", ".shx", ".dbf", ".prj"}:
            Path(folder, f"layer{suffix}").write_bytes(parts[suffix])
        layer = read_layer(Path(folder, "layer.shp" if ".shp" in parts else "layer.dbf"), path, encoding="ISO-8859-1")
    worded = {name: column for name, column in layer.attributes.items() if column.dtype.kind == "O"}
    texts = {*layer.attributes, *(text for column in worded.values() for text in column.data)}
    foreign = {text: text.encode("latin-1") for text in texts if not text.isascii()}
    encoding = _code_page(list(foreign.values()), _stated_encoding(parts), path)
    decoded = {text: data.decode(encoding, "ignore") for text, data in foreign.items()}
    for column in worded.values():
        column.data[:] = [decoded.get(text, text) for text in column.data]
    return layer._replace(attributes={decoded.get(name, name): column for name, column in layer.attributes.items()})


def _stated_encoding(parts: Mapping[str, bytes]) -> str | None:
    """The code page that the .cpg file names or, without one, the header of the .dbf file."""
    text = parts.get(".cpg", b"").decode("ascii", "ignore").replace("\0", "").strip()
    if not text:
        return _LANGUAGE_DRIVERS.get(int.from_bytes(parts.get(".dbf", b"")[29:30]))
    if iso := re.search(r"8859\D?(\d+)", text):
        text = f"iso8859-{iso[1]}"
    elif page := re.search(r"\d{3,4}$", text):
        text = f"cp{page[0]}"
    try:
        b"a".decode(text, "ignore")  # only a text encoding passes
        return codecs.lookup(text).name
    except (LookupError, ValueError):
        return None


def _code_page(texts: list[bytes], stated: str | None, path: Path) -> str:
    """The stated code page, unless the texts belie it: they are UTF-8, or their words have no Latin letter."""
    with suppress(UnicodeDecodeError):
        for text in texts:
            codecs.getincrementaldecoder("utf-8")().decode(text)  # a field may end within a letter
        return "utf-8"
    words = re.findall(rb"[A-Za-z\x80-\xff]{2,}", b" ".join(texts))
    is_latin = sum(1 if min(word) < 128 else -1 for word in words if max(word) >= 128) > 0
    if stated is None or stated.startswith(("utf", "ascii")):
        return "cp1252" if is_latin else "cp1256"
    if words and not is_latin and _LATIN.fullmatch(stated):
        warn("code_page", file=path.with_suffix(".cpg"), stated=stated)
        return "cp1256"
    return stated


def parts_of(path: Path) -> dict[str, bytes]:
    """The content of the files that make a shapefile, by their endings in lower case."""
    try:
        return {
            file.suffix.lower(): file.read_bytes()
            for file in path.parent.iterdir()
            if file.stem == path.stem and file.suffix.lower() in (".shp", ".shx", ".dbf", ".prj", ".cpg")
        }
    except OSError as error:
        raise UserError(say("unreadable", file=error.filename, cause=error.strerror)) from None


def attribute_rows(path: Path) -> list[list[str]]:
    """The header and the rows of a .dbf file."""
    parts = {suffix: data for suffix, data in parts_of(path).items() if suffix in (".dbf", ".cpg")}
    attributes = read_shapefile(parts, path).attributes
    return [list(attributes), *map(list, zip(*map(texts_of, attributes.values()), strict=True))]
