"""One way to look into a netCDF, HDF4 or GeoTIFF file."""

from __future__ import annotations

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from engine.formats import hdf4, raster_file
from engine.formats.gridded import netcdf
from engine.formats.gridded.file import Arrays, File
from engine.formats.gridded.product import Product
from engine.raster.grid import Grid
from engine.raster.warp import Warp

NETCDF, HDF4, IMAGES = (".nc", ".nc4", ".hdf5"), (".hdf",), (".tif", ".tiff", ".img", ".asc")
GRIB = (".grib", ".grib1", ".grib2", ".grb", ".grb2")


class _Image(File):
    def __init__(self, path: Path, product: Product) -> None:
        super().__init__(path, product)
        self._file = raster_file.RasterFile.open(path, missing=product.nodata).with_mask()
        with raster_file.header_of(self._file.name, self._file.driver) as dataset:
            self._bands, self._unit, self._type = dataset.count, raster_file.stated_unit(dataset, 1), dataset.dtypes[0]
            self._starts = [dataset.tags(band).get("start_date", "") for band in dataset.indexes]

    def times(self, name: str) -> list[dt.datetime]:
        try:
            return [dt.datetime.fromisoformat(text) for text in self._starts]
        except ValueError:
            return super().times(name)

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
        files = [replace(self._file, band=place + 1) for place in places]
        layers = [Warp(file, file.grid, cells, "nearest")(cells.whole) for file in files]
        return np.stack([np.full(cells.whole.shape, np.nan, np.float32) if one is None else one for one in layers])

    def is_in_its_unit(self, name: str) -> bool:
        return bool(self._unit) and self._type.startswith("float")


class _Hdf4(Arrays):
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


@contextmanager
def opened(path: Path, product: Product) -> Iterator[File]:
    """The file, in the format that its ending tells. Keep the block short."""
    if path.suffix.lower() in IMAGES:
        yield _Image(path, product)
    elif path.suffix.lower() in HDF4:
        with hdf4.opened(path) as handle:
            yield _Hdf4(path, product, handle)
    else:
        with netcdf.opened(path, product) as file:
            yield file


def is_grib(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return path.suffix.lower() in GRIB or stream.read(4) == b"GRIB"
    except OSError:
        return False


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
