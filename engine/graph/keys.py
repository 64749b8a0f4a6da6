"""Cache keys: digests of definitions, of input files and of the engine itself."""

from __future__ import annotations

import dataclasses
import hashlib
import os
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from engine.core.errors import UserError
from engine.graph.node import Deferred, Node

LIBRARIES = ("numpy", "numexpr", "pandas", "xarray", "scipy", "rasterio", "pyproj", "shapely", "tzdata")
HASHED_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".json", ".geojson", ".yaml", ".prj", ".cpg")
SIDECARS = (".dbf", ".shx", ".prj", ".cpg", ".tfw", ".hdr")
ENDINGS = (".aux.xml", ".msk", "-wal", "-journal")  # added to a file's whole name


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:32]


@cache
def versions() -> dict[str, str]:
    return {name: metadata.version(name) for name in LIBRARIES}


@cache
def code_digest() -> str:
    """Changes with any line of the engine, and with the libraries that compute."""
    sources = sorted(Path(__file__).parent.parent.rglob("*.py"))
    return digest([hashlib.sha256(source.read_bytes()).hexdigest() for source in sources], versions())


def paths_in(value: Any) -> Iterator[Path]:
    """Every path inside nested dicts, lists and dataclasses."""
    if isinstance(value, Path):
        yield value
    elif isinstance(value, BaseModel):
        yield from paths_in(dict(value))
    elif dataclasses.is_dataclass(value) and not isinstance(value, Node | Deferred):
        yield from paths_in([getattr(value, field.name) for field in dataclasses.fields(value)])
    elif isinstance(value, Mapping | list | tuple):
        for part in value.values() if isinstance(value, Mapping) else value:
            yield from paths_in(part)


def fingerprint(path: Path) -> dict[str, Any]:
    """What tells this state of a file or folder from any other.

    Tables are hashed. Images are known by size and times, so that a key never costs a read of them. A file's
    sidecars, such as a shapefile's attributes, count as part of it.
    """
    try:
        if path.is_dir():
            stamps = [(str(file.relative_to(path)), _stamp(file)) for file in files_under(path)]
            return {"files": len(stamps), "bytes": sum(stamp[0] for _, stamp in stamps), "stamp": digest(stamps)}
        size = path.stat().st_size
        if path.suffix.lower() in HASHED_SUFFIXES:
            with path.open("rb") as stream:
                return {"bytes": size, "sha256": hashlib.file_digest(stream, "sha256").hexdigest()}
        sidecars = [path.with_suffix(case(suffix)) for suffix in SIDECARS for case in (str.lower, str.upper)]
        related = [path, *(Path(f"{path}{ending}") for ending in ENDINGS), *sidecars]
        return {"bytes": size, "stamp": digest([_stamp(file) for file in related if file.exists()])}
    except OSError as error:
        raise UserError(f"{error.filename or path} cannot be read: {error.strerror}.") from None


def files_under(folder: Path) -> list[Path]:
    """The files in a folder and below, in order, through links too. Hidden ones are left out."""
    found, seen = [], set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        found += [Path(parent, name) for name in files if not name.startswith(".")]
    return sorted(found)


def _stamp(file: Path) -> tuple[int, int, int]:
    status = file.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns
