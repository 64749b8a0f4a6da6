"""One way to look into a netCDF, HDF4 or GeoTIFF file. netCDF is not thread-safe, so it is opened under a lock."""

from __future__ import annotations

import datetime as dt
import math
import mmap
import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.core.files import NoRoom, is_plain, plain_name
from engine.formats import hdf4, raster_file
from engine.formats.gridded.product import Product
from engine.raster.grid import LONLAT, Grid
from engine.raster.warp import Warp

LOCK = threading.RLock()
NETCDF, HDF4, IMAGES = (".nc", ".nc4", ".hdf5"), (".hdf",), (".tif", ".tiff", ".img", ".asc")
GRIB = (".grib", ".grib1", ".grib2", ".grb", ".grb2")
ROWS, COLUMNS = ("lat", "latitude", "nlat", "y"), ("lon", "longitude", "nlon", "x")
TIMES = ("valid_time", "time")
VERSIONS = "expver"  # final and preliminary data side by side, each missing where the other is present
REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")


class File:
    """An open file. `name` is that of a variable in it."""

    def __init__(self, path: Path, product: Product) -> None:
        self.path, self.product = path, product

    def find(self, names: Sequence[str]) -> str | None:
        """The first of these names that the file has."""
        raise NotImplementedError

    def grid(self, name: str) -> Grid:
        raise NotImplementedError

    def read(self, name: str, places: Sequence[int], cells: Grid) -> np.ndarray:
        """The layers at these places in time, as (time, rows, columns) on `cells`, and missing beyond the file."""
        raise NotImplementedError

    def times(self, name: str) -> list[dt.datetime]:
        raise UserError(f"{self.path} has no date in its name, nor a time inside. Name it as the provider does.")

    def count(self, name: str) -> int:
        return 1

    def unit(self, name: str) -> str:
        return ""

    def attribute(self, name: str, attribute: str) -> str:
        return ""

    def is_bytes(self, name: str) -> bool:
        """Whether its numbers are stored as unsigned bytes."""
        return False

    def is_scaled(self, name: str) -> bool:
        """Whether the file declares a scale, which `read` applies."""
        return False


class _Image(File):
    def __init__(self, path: Path, product: Product) -> None:
        super().__init__(path, product)
        self._file = raster_file.RasterFile.open(path, missing=product.nodata)
        with raster_file.opened(self._file.name, self._file.driver) as dataset:
            self._bands, self._unit, self._type = dataset.count, raster_file.stated_unit(dataset, 1), dataset.dtypes[0]
            self._file = replace(self._file, has_mask=raster_file.has_inner_mask(dataset, 1))

    def is_bytes(self, name: str) -> bool:
        return self._type == "uint8"

    def count(self, name: str) -> int:
        return self._bands

    def unit(self, name: str) -> str:
        return self._unit

    def find(self, names: Sequence[str]) -> str:
        return names[0]

    def grid(self, name: str) -> Grid:
        return self._file.grid

    def is_scaled(self, name: str) -> bool:
        return self._file.scale != 1

    def read(self, name: str, places: Sequence[int], cells: Grid) -> np.ndarray:
        values = Warp(self._file, self._file.grid, cells, "nearest")(cells.whole)
        return (np.full(cells.whole.shape, np.nan, np.float32) if values is None else values)[None]


class _Arrays(File):
    """A file of arrays on regular coordinates."""

    def _centres(self, name: str) -> tuple[np.ndarray, np.ndarray, str]:
        """y and x in the file's order, and their coordinate system."""
        raise NotImplementedError

    def _cut(self, name: str, times: slice, rows: slice, cols: slice) -> np.ndarray:
        raise NotImplementedError

    def _centred(self, y: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Some conversions give the south-west corners of the product's cells, in place of their centres."""
        if self.product.corner:
            west, south, size = self.product.corner
            places = np.concatenate([y - south, x - west]) / size
            if np.allclose(places, places.round(), 0, 0.01) and np.allclose(np.abs(np.diff(x)), size, 0.01):
                return y + size / 2, x + size / 2
        return y, x

    def _from_corner(self, height: int, width: int) -> tuple[np.ndarray, np.ndarray, str]:
        if self.product.corner:
            west, south, size = self.product.corner
            if math.isclose(width * size, 360):  # a cut-out could lie anywhere
                return south + size * (np.arange(height) + 0.5), west + size * (np.arange(width) + 0.5), LONLAT
        raise UserError(f"{self.path} has no latitude and longitude. Download it again, with its coordinates.")

    def grid(self, name: str) -> Grid:
        y, x, crs = self._centres(name)
        steps = [abs(float(axis[-1] - axis[0])) / (len(axis) - 1) for axis in (y, x) if len(axis) > 1]
        if not steps:
            raise UserError(f"{self.path} holds a single cell, of unknown size. Download a wider area.")
        height, width = round(steps[0], 7), round(steps[-1], 7)
        if any(
            not step or np.ptp(np.diff(axis)) > step / 20 for axis, step in ((y, height), (x, width)) if axis[1:].size
        ):
            raise UserError(f"{self.path}: its coordinates are not evenly spaced. Put it on a regular grid.")
        return Grid(crs, float(x.min()) - width / 2, float(y.max()) + height / 2, width, height, len(x), len(y))

    def read(self, name: str, places: Sequence[int], cells: Grid) -> np.ndarray:
        own, (y, x, _) = self.grid(name), self._centres(name)
        if own.crs != cells.crs or not math.isclose(own.pixel_width, cells.pixel_width, rel_tol=0.01):
            raise UserError(f"{self.path} lies on another grid than the files beside it. Keep one product a folder.")
        east = cells.x(cells.whole.cols) - own.west
        cols = np.floor((east % 360 if own.crs == LONLAT else east) / own.pixel_width).astype(int)
        rows = np.floor((own.north - cells.y(cells.whole.rows)) / own.pixel_height).astype(int)
        rows, cols = (len(y) - 1 - rows if y[0] < y[-1] else rows), (len(x) - 1 - cols if x[0] > x[-1] else cols)
        down, across = np.flatnonzero((rows >= 0) & (rows < len(y))), np.flatnonzero((cols >= 0) & (cols < len(x)))
        result = np.full((len(places), cells.height, cells.width), np.nan, np.float32)
        if down.size and across.size:
            picks = [np.asarray(places), rows[down], cols[across]]
            part = self._cut(name, *(slice(int(pick.min()), int(pick.max()) + 1) for pick in picks))
            result[:, down[:, None], across] = part[np.ix_(*(pick - pick.min() for pick in picks))]
        result[np.isin(result, np.array(self.product.nodata, np.float32))] = np.nan
        return result


class _Hdf4(_Arrays):
    def __init__(self, path: Path, product: Product, handle: Any) -> None:
        super().__init__(path, product)
        self._handle = handle

    def find(self, names: Sequence[str]) -> str | None:
        return next((name for name in names if name in self._handle.names()), None)

    def unit(self, name: str) -> str:
        return str(self._handle.describe(name).attributes.get("units", "")).strip("\0 ")

    def _is_turned(self, name: str) -> bool:
        shape = self._handle.describe(name).shape
        return shape[0] > shape[1]  # a grid around the globe has more columns than rows

    def _centres(self, name: str) -> tuple[np.ndarray, np.ndarray, str]:
        shape = self._handle.describe(name).shape
        return self._from_corner(min(shape), max(shape))

    def _cut(self, name: str, times: slice, rows: slice, cols: slice) -> np.ndarray:
        is_turned = self._is_turned(name)
        return (self._handle.read(name, cols, rows).T if is_turned else self._handle.read(name, rows, cols))[None]


class _NetCdf(_Arrays):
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
            return *self._centred(y, np.unwrap(x, period=360)), LONLAT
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
        return np.take_along_axis(values, np.isnan(values).argmin(axis=-1, keepdims=True), -1)[..., 0]


def _damaged(path: Path, cause: object) -> UserError:
    return UserError(f"{path} is truncated, damaged or not netCDF ({cause}). Download it again.")


@contextmanager
def opened(path: Path, product: Product) -> Iterator[File]:
    """The file, in the format that its ending tells. Keep the block short."""
    if path.suffix.lower() in IMAGES:
        yield _Image(path, product)
    elif path.suffix.lower() in HDF4:
        with hdf4.opened(path) as handle:
            yield _Hdf4(path, product, handle)
    else:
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


def is_grib(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return path.suffix.lower() in GRIB or stream.read(4) == b"GRIB"
    except OSError:
        return False


def _unreadable(path: Path, error: Exception) -> UserError:
    try:
        with path.open("rb") as stream:
            start = stream.read(64).lstrip()
    except OSError as failure:
        return UserError(f"{path} cannot be read: {failure.strerror}.")
    if start.startswith(b"PK"):
        return UserError(f"{path} is a ZIP archive. Unpack it into a folder of its own, and remove it.")
    if start.startswith(b"GRIB"):
        return UserError(f"{path} is a GRIB file. Download it as netCDF.")
    is_page = start.startswith(b"<")
    return _damaged(
        path, "a web page, as a download without a login gives" if is_page else getattr(error, "strerror", error)
    )


def part_over(source: Grid, area: Grid | None, margin: int) -> Grid:
    """The cells of the source's lattice that cover `area`, and `margin` more. They may reach beyond the source."""
    if area is None:
        return source
    west, south, east, north = area.bounds_in(source.crs)
    left, right = (
        math.floor((edge - source.west) / source.pixel_width + nudge) for edge, nudge in ((west, 1e-4), (east, -1e-4))
    )
    top, bottom = (
        math.floor((source.north - edge) / source.pixel_height + nudge)
        for edge, nudge in ((north, 1e-4), (south, -1e-4))
    )
    return replace(
        source,
        west=source.west + (left - margin) * source.pixel_width,
        north=source.north - (top - margin) * source.pixel_height,
        width=max(right - left, 0) + 1 + 2 * margin,
        height=max(bottom - top, 0) + 1 + 2 * margin,
    )
