"""Cache keys: digests of definitions, of input files and of the engine itself."""

from __future__ import annotations

import dataclasses
import datetime as dt
import hashlib
import os
import platform
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
import xxhash
from pydantic import BaseModel

from engine.core import messages
from engine.core.errors import UserError
from engine.core.files import changed_at
from engine.core.messages import say
from engine.graph.node import Deferred, Node

LIBRARIES = (  # all that shape a stored value. Their wheels hold GDAL, PROJ, GEOS, netCDF, HDF5 and HDF4
    *("numpy", "numexpr", "pandas", "xarray", "scipy", "scikit-learn", "pint", "pydantic", "zstandard", "isal"),
    *("rasterio", "rioxarray", "pyproj", "shapely", "pyogrio", "pyresample", "pykdtree"),
    *("netCDF4", "cftime", "pyhdf", "openpyxl", "xlrd", "tzdata", "jdatetime"),
    *("matplotlib", "pillow"),
)
NATIVE = re.compile("gdal|proj-|geos-|netcdf|hdf[45]-|freetype|libtiff")
PROJ_SETTINGS = ("PROJ_DATA", "PROJ_LIB", "PROJ_NETWORK")  # they choose the grids that shift a datum
HASHED_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".json", ".geojson", ".yaml", ".prj", ".cpg")
SIDECARS = (".dbf", ".shx", ".prj", ".cpg", ".tfw", ".hdr")
ENDINGS = (".aux.xml", ".msk", "-wal", "-journal")  # added to a file's whole name
_PLAIN = {type(None), str, int, float, bool, dt.date, dt.datetime, Node}


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:32]


@cache
def versions() -> dict[str, str]:
    """Of the libraries that are installed. None is imported for it."""
    found = {}
    for name in LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found


def _builds() -> list[str]:
    """What tells two builds of one version apart, such as the GDAL inside. Conda installs those as packages."""
    files = "\n".join(metadata.distribution(name).read_text("RECORD") or "" for name in versions())
    packages = [file.name for file in Path(sys.prefix, "conda-meta").glob("*.json") if NATIVE.search(file.name)]
    return sorted([*packages, *(line for line in files.splitlines() if ".py," not in line and ".pyc," not in line)])


@cache
def code_digest() -> str:
    """Changes with any line of the engine, with Python, and with the libraries that compute."""
    files = [*sorted(Path(__file__).parents[1].rglob("*.py")), *sorted(messages.FOLDER.glob("*.yaml"))]
    sources = [xxhash.xxh3_128_hexdigest(file.read_bytes()) for file in files]
    machine = platform.python_version(), platform.machine(), [os.environ.get(name) for name in PROJ_SETTINGS]
    return digest(sources, machine, versions(), _builds())


def content(value: Any) -> str | None:
    """A digest of plain data: numbers, texts, times, arrays, and dicts and lists of them. None for anything else."""
    try:
        return digest(_plain(value))
    except TypeError:
        return None


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float | np.generic | dt.date):
        return value
    if isinstance(value, xr.DataArray):
        coords = {name: (coord.dims, coord.values) for name, coord in value.coords.items()}
        return _plain((value.name, value.dims, value.attrs, value.values, coords))
    if type(value) is np.ndarray:
        data = _plain(value.tolist()) if value.dtype.kind == "O" else xxhash.xxh3_128_hexdigest(value.tobytes())
        return value.dtype.str, value.shape, data
    if isinstance(value, dict | list | tuple):
        return type(value).__name__, [_plain(part) for part in (value.items() if isinstance(value, dict) else value)]
    raise TypeError


def paths_in(value: Any) -> list[Path]:
    """Every path inside nested dicts, lists and dataclasses, each once."""
    found, pending = dict[Path, None](), [value]
    while pending:
        if type(value := pending.pop()) in _PLAIN:
            continue
        if isinstance(value, list | tuple):
            pending += value
        elif isinstance(value, Path):
            found[value] = None
        elif isinstance(value, Mapping | BaseModel):
            pending += dict(value).values()
        elif dataclasses.is_dataclass(value) and not isinstance(value, Node | Deferred):
            pending += [getattr(value, field.name) for field in dataclasses.fields(value)]
    return sorted(found, key=str)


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
        stem = str(path).removesuffix(path.suffix)
        sidecars = [stem + case(suffix) for suffix in SIDECARS for case in (str.lower, str.upper)]
        related = [str(path), *(f"{path}{ending}" for ending in ENDINGS), *sidecars]
        return {"bytes": size, "stamp": digest([_stamp(Path(name)) for name in related if os.access(name, os.F_OK)])}
    except OSError as error:
        raise UserError(say("unreadable", file=error.filename or path, cause=error.strerror)) from None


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
    return status.st_size, status.st_mtime_ns, changed_at(file, status)
