"""Looks into a netCDF file. The library is not thread-safe, so a file is opened under a lock."""

from __future__ import annotations

import datetime as dt
import math
import mmap
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.core.files import NoRoom, is_plain, plain_name
from engine.core.messages import say
from engine.formats.gridded.file import Arrays, File
from engine.formats.gridded.product import Product
from engine.raster.grid import LONLAT, Grid

LOCK = threading.RLock()
ROWS, COLUMNS = ("lat", "latitude", "nlat", "y"), ("lon", "longitude", "nlon", "x")
TIMES = ("valid_time", "time")
VERSIONS = "expver"  # final and preliminary data side by side, each missing where the other is present
REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")


class _NetCdf(Arrays):
    def __init__(self, path: Path, product: Product, dataset: Any) -> None:
        super().__init__(path, product)
        groups = list(dataset.groups.values())  # an HDF5 granule keeps its grid in one
        self._variables = dataset.variables or (groups[0].variables if len(groups) == 1 else {})
        self._known: dict[tuple[str, ...], tuple[np.ndarray, np.ndarray, str]] = {}
        self._grids: dict[tuple[str, ...], Grid] = {}
        if dataset.disk_format == "NETCDF3":  # the library would read zeros past the end
            whole = sum(one.size * np.dtype(one.dtype).itemsize for one in self._variables.values())
            if path.stat().st_size < whole:
                raise _damaged(path, "it ends early")

    def find(self, names: Sequence[str]) -> str | None:
        return next((name for name in names if name in self._variables), None)

    def attribute(self, name: str, attribute: str) -> str:
        variable = self._variables[name]
        return next(
            (str(variable.getncattr(one)).strip() for one in variable.ncattrs() if one.lower() == attribute.lower()), ""
        )

    def unit(self, name: str) -> str:
        return self.attribute(name, "units")

    def is_scaled(self, name: str) -> bool:
        return bool(self.attribute(name, "scale_factor"))

    def _dimension(self, name: str, usual: Sequence[str]) -> str | None:
        return next((dim for dim in self._variables[name].dimensions if dim.lower() in usual), None)

    def count(self, name: str) -> int:
        variable, dim = self._variables[name], self._dimension(name, TIMES)
        return variable.shape[variable.dimensions.index(dim)] if dim else 1

    def times(self, name: str) -> list[dt.datetime]:
        from netCDF4 import num2date

        dim = self._dimension(name, TIMES) or self.find(TIMES)
        if dim is None or dim not in self._variables:
            return super().times(name)
        numbers = np.atleast_1d(np.ma.filled(self._variables[dim][...].astype(float), np.nan))
        unit, calendar = self.attribute(dim, "units"), self.attribute(dim, "calendar").lower() or "standard"
        try:
            if calendar == "julian" and re.search(r"since\s+(19[1-9]|20\d)\d-", unit):
                calendar = "standard"  # as IMERG declares it; the two count alike from 1901 to 2099
            if calendar not in REAL_CALENDARS or not np.isfinite(numbers).all():
                raise ValueError
            if unit.startswith("months since"):
                origin = pd.Timestamp(unit.removeprefix("months since"))
                return [(origin + pd.DateOffset(months=math.floor(one))).to_pydatetime() for one in numbers]
            found: Any = num2date(numbers, unit, calendar)
            return [dt.datetime(one.year, one.month, one.day, one.hour, one.minute, one.second) for one in found]
        except (ValueError, TypeError, OverflowError):
            raise UserError(
                f"{self.path}: its times ('{unit}', calendar '{calendar}') are not real dates. "
                "Give them in a unit such as 'days since 2000-01-01'."
            ) from None

    def grid(self, name: str) -> Grid:
        dims = self._variables[name].dimensions
        if dims not in self._grids:
            self._grids[dims] = super().grid(name)
        return self._grids[dims]

    def _centres(self, name: str) -> tuple[np.ndarray, np.ndarray, str]:
        variable = self._variables[name]
        if variable.dimensions not in self._known:
            self._known[variable.dimensions] = self._read_centres(
                name, dict(zip(variable.dimensions, variable.shape, strict=True))
            )
        return self._known[variable.dimensions]

    def _read_centres(self, name: str, sizes: dict[str, int]) -> tuple[np.ndarray, np.ndarray, str]:
        rows, cols = self._dimension(name, ROWS), self._dimension(name, COLUMNS)
        others = [dim for dim, size in sizes.items() if size > 1 and dim.lower() not in (*ROWS, *COLUMNS, *TIMES)]
        if not rows or not cols or others not in ([], [VERSIONS]):
            raise UserError(
                f"{self.path}: '{name}' runs along {', '.join(sizes) or 'nothing'}. Download it as a regular grid "
                "along time, latitude and longitude alone."
            )
        if rows not in self._variables or cols not in self._variables:
            return self._from_corner(sizes[rows], sizes[cols])
        for dim in (rows, cols):
            self._variables[dim].set_auto_mask(False)  # which would take longer than the read
        y, x = (np.asarray(self._variables[dim][:], float) for dim in (rows, cols))
        if np.abs(y).max() <= 90.001 and np.abs(x).max() <= 360.001:
            return *self._centred(y, np.unwrap(x, period=360) if np.ptp(x) >= 180 else x), LONLAT
        mapping = self.find([self.attribute(name, "grid_mapping")])
        if not mapping or not (crs := self.attribute(mapping, "crs_wkt") or self.attribute(mapping, "spatial_ref")):
            raise UserError(f"{self.path} is not in degrees and names no coordinate system. Export it as GeoTIFFs.")
        return y, x, crs

    def _cut(self, name: str, times: slice, rows: slice, cols: slice) -> np.ndarray:
        variable = self._variables[name]
        families = [TIMES, ROWS, COLUMNS]
        roles = [next((at for at in range(3) if dim.lower() in families[at]), 3) for dim in variable.dimensions]
        stored = variable[tuple((times, rows, cols, slice(None))[role] for role in roles)]
        values = np.ma.filled(stored.astype(np.float32), np.nan).transpose(np.argsort(roles, kind="stable"))
        values = values.reshape(times.stop - times.start, rows.stop - rows.start, cols.stop - cols.start, -1)
        if values.shape[-1] == 1:
            return values[..., 0]
        return np.take_along_axis(values, np.isnan(values).argmin(axis=-1, keepdims=True), -1)[..., 0]


def _damaged(path: Path, cause: object) -> UserError:
    return UserError(f"{path} is truncated, damaged or not netCDF ({cause}). Download it again.")


@contextmanager
def opened(path: Path, product: Product) -> Iterator[File]:
    try:
        with LOCK, _dataset(path) as dataset:
            yield _NetCdf(path, product, dataset)
    except NoRoom:
        raise
    except (OSError, RuntimeError) as error:
        raise _unreadable(path, error) from None


@contextmanager
def _dataset(path: Path) -> Iterator[Any]:
    """Where the library may fail on the path, a netCDF-4 file is mapped into memory, which copies nothing."""
    from netCDF4 import Dataset

    with ExitStack() as stack:
        if not is_plain(path.absolute()):
            stream = stack.enter_context(path.open("rb"))
            if stream.read(4) == b"\x89HDF":
                content: Any = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)  # unmapped with the dataset
                yield stack.enter_context(Dataset("memory.nc", memory=content))
                return
        yield stack.enter_context(Dataset(plain_name(path)))


def _unreadable(path: Path, error: Exception) -> UserError:
    try:
        with path.open("rb") as stream:
            start = stream.read(64).lstrip()
    except OSError as failure:
        return UserError(say("unreadable", file=path, cause=failure.strerror))
    if start.startswith(b"PK"):
        return UserError(f"{path} is a ZIP archive. Unpack it into a folder of its own, and remove it.")
    if start.startswith(b"GRIB"):
        return UserError(f"{path} is a GRIB file. Download it as netCDF.")
    is_page = start.startswith(b"<")
    return _damaged(
        path, "a web page, as a download without a login gives" if is_page else getattr(error, "strerror", error)
    )
