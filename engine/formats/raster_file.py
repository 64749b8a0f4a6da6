"""One band of a GeoTIFF or another raster file: its header, and its pixels window by window."""

from __future__ import annotations

import itertools
import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import BinaryIO, ClassVar, NamedTuple

import numpy as np
import rasterio
from rasterio.enums import MaskFlags
from rasterio.errors import NotGeoreferencedWarning, RasterioError

from engine.core.errors import UserError
from engine.core.messages import say
from engine.formats.decoded import Decoded
from engine.raster import Grid, Window

SUFFIXES = (".tif", ".tiff", ".img", ".hgt", ".asc", ".jp2")
ARCHIVES = (".zip", ".gz", ".tar", ".rar", ".7z")
GDAL_SETTINGS = {"GDAL_CACHEMAX": 64 << 20, "GDAL_PAM_ENABLED": "YES"}
BARE_SETTINGS = {
    **GDAL_SETTINGS,
    "GDAL_NUM_THREADS": "1",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
}
DRIVERS = (
    "GTiff",
    "HFA",
    "SRTMHGT",
    "AAIGrid",
    "JP2OpenJPEG",
)  # none of these can point at another file or at a server
ERDAS_MARK = b"EHFA_HEADER_TAG\0"  # GDAL tries every driver on an .aux file that has the letters of this mark


class Hole(NamedTuple):
    """Pixels that hold fill, where the same number is data elsewhere in the file."""

    window: Window
    bits: bytes


@dataclass(frozen=True)
class RasterFile:
    """One band of a file. Call it with a window of its own grid."""

    name: str  # as GDAL opens it
    grid: Grid
    driver: str
    band: int = 1
    missing: tuple[float, ...] = ()
    scale: float = 1.0
    offset: float = 0.0
    is_south_up: bool = False
    valid: tuple[float, float] | None = None  # after scaling; anything outside is missing
    mask: str | None = None  # the file that holds its mask: its own, or the one beside it
    holes: tuple[Hole, ...] = ()
    tile: tuple[int, int] = (1, 1)  # the rows and columns that are decoded together
    decoded: Decoded | None = field(default=None, compare=False, repr=False)  # for a band that is read more than once
    takes_step: ClassVar[bool] = True

    @classmethod
    def open(cls, name: str | Path, band: int = 1, missing: tuple[float, ...] = ()) -> RasterFile:
        """Read the header. `missing` lists values that mean no data, besides the one that the file declares."""
        with header_of(str(name), *DRIVERS) as dataset:
            transform = dataset.transform
            if not dataset.crs or not (dataset.crs.is_geographic or dataset.crs.is_projected) or transform.is_identity:
                raise UserError(say("no_crs", name=name))
            if transform.b or transform.d or transform.a <= 0:
                raise UserError(f"{name} is rotated. Warp it to a north-up grid.")
            if not 1 <= band <= dataset.count:
                raise UserError(f"{name} has no band {band}. Its last is band {dataset.count}.")
            north = max(transform.f, transform.f + transform.e * dataset.height)
            crs = _true_crs(dataset, north, name)
            grid = Grid(crs, transform.c, north, transform.a, abs(transform.e), dataset.width, dataset.height)
            declared = dataset.nodatavals[band - 1]
            missing = tuple(sorted({*missing, *([] if declared is None or np.isnan(declared) else [declared])}))
            scale, offset = dataset.scales[band - 1], dataset.offsets[band - 1]
            form = missing, scale, offset, transform.e > 0
            return cls(str(name), grid, dataset.driver, band, *form, tile=dataset.block_shapes[band - 1])

    def with_mask(self) -> RasterFile:
        """The same, missing wherever a mask or an alpha band in the file says so, or a .msk file beside it."""
        for beside in (name for ending in (".msk", ".MSK") if os.access(name := self.name + ending, os.F_OK)):
            with pixels_of(beside, "GTiff") as dataset:  # so that it can name no other file
                if dataset.shape != self.grid.whole.shape:
                    raise UserError(f"{beside} is not the size of its raster. Delete it, or export the raster again.")
            return replace(self, mask=beside)
        with pixels_of(self.name, self.driver) as dataset:
            has_mask = MaskFlags.per_dataset in dataset.mask_flag_enums[self.band - 1]
        return replace(self, mask=self.name if has_mask else None)

    def _decode(self, window: Window, is_mask: bool = False) -> np.ndarray:
        span = ((window.row, window.row + window.height), (window.col, window.col + window.width))
        if is_mask and self.mask and self.mask != self.name:
            with pixels_of(self.mask, "GTiff") as dataset:
                return dataset.read(min(self.band, dataset.count), window=span)
        with pixels_of(self.name, self.driver) as dataset:
            return (dataset.read_masks if is_mask else dataset.read)(self.band, window=span)

    def stored(self, window: Window, is_mask: bool = False) -> np.ndarray:
        """The numbers as the file holds them, or its mask."""
        row = self.grid.height - window.row - window.height if self.is_south_up else window.row
        span = Window(row, window.col, window.height, window.width)
        if self.decoded is None or is_mask or span.overlap(self.grid.whole) != span:
            pixels = self._decode(span, is_mask)
        elif self.is_south_up:
            pixels = self.decoded.read(self._decode, self.grid.whole, span, self.tile)
        else:
            return self.decoded.read(self._decode, self.grid.whole, window, self.tile)
        pixels = pixels[:: -window.step if self.is_south_up else window.step, :: window.step]
        return pixels.copy() if window.step > 1 else pixels

    def __call__(self, window: Window, stored: np.ndarray | None = None) -> np.ndarray:
        """`stored` saves a read, if the window's numbers are at hand."""
        stored = self.stored(window) if stored is None else stored
        is_masked = self.stored(window, is_mask=True) == 0 if self.mask else None
        with np.errstate(over="ignore"):
            values = stored.astype(np.float32)
            lowest, highest = (stored.min(), stored.max()) if stored.size else (np.nan,) * 2
            for mark in self.missing:
                typed = stored.dtype.type(mark) if stored.dtype.kind == "f" else mark
                if not (typed < lowest or typed > highest):
                    np.copyto(values, np.nan, where=stored == typed)
            ends = np.array([lowest, highest], np.float32)
            if (self.scale, self.offset) != (1, 0):
                values, ends = (one * np.float32(self.scale) + np.float32(self.offset) for one in (values, ends))
        if self.valid and not self.valid[0] <= ends.min() <= ends.max() <= self.valid[1]:
            np.copyto(values, np.nan, where=(values < self.valid[0]) | (values > self.valid[1]))
        if is_masked is not None:
            values[is_masked] = np.nan
        for hole in self.holes:
            if hole.window.overlap(replace(window, step=1)):
                rows, cols = window.rows - hole.window.row, window.cols - hole.window.col
                down, across = (
                    np.flatnonzero((at >= 0) & (at < size))
                    for at, size in zip((rows, cols), hole.window.shape, strict=True)
                )
                is_fill = np.unpackbits(np.frombuffer(hole.bits, np.uint8)).reshape(hole.window.height, -1)
                values[np.ix_(down, across)] += np.where(is_fill[np.ix_(rows[down], cols[across])], np.nan, 0)
        return values


def _true_crs(dataset: rasterio.DatasetReader, north: float, name: str | Path) -> str:
    """Northings below zero belong to a northern UTM zone, whatever the file says. Landsat has them in the south."""
    crs = dataset.crs
    if crs.is_geographic and (abs(north) > 100 or abs(dataset.transform.c) > 370):
        raise UserError(
            f"{name} has a false coordinate system: its corner, {dataset.transform.c:.0f}, {north:.0f}, is not in"
            " degrees. Assign it the right one in your GIS."
        )
    if north < 0 and crs.is_projected and 32701 <= (code := crs.to_epsg() or 0) <= 32760:
        crs = rasterio.CRS.from_epsg(code - 100)
    return str(crs.to_wkt())


@contextmanager
def header_of(name: str, *drivers: str) -> Iterator[rasterio.DatasetReader]:
    """For a raster's place, units and tags, which may lie in files beside it.

    Never ask this for pixels, masks, overviews or `files`. GDAL would then open the overviews that it finds beside the
    raster, with any driver, and those may name a server.
    """
    for stem, suffix in itertools.product((name, os.path.splitext(name)[0]), (".aux", ".AUX")):  # noqa: PTH122
        with suppress(OSError), Path(stem + suffix).open("rb") as stream:
            if (start := stream.read(len(ERDAS_MARK))).upper().startswith(ERDAS_MARK[:-1]) and start != ERDAS_MARK:
                raise UserError(f"{stem}{suffix} is damaged, and GDAL would read it with the raster. Delete it.")
    with _reading(name, GDAL_SETTINGS), rasterio.DatasetReader(_as_is(name), driver=list(drivers)) as dataset:
        yield dataset


@contextmanager
def pixels_of(name: str, driver: str) -> Iterator[rasterio.DatasetReader]:
    """For a raster's pixels and its own mask. GDAL sees no overview or mask beside it, and no GeoTIFF's projection."""
    with _reading(name, BARE_SETTINGS):
        if driver == "GTiff":
            dataset = rasterio.DatasetReader(_as_is(name), driver=[driver], GEOREF_SOURCES="NONE")
        else:  # these drivers try the names of such files, even in a folder that is said to be empty
            dataset = rasterio.open(Path(name).name, driver=driver, opener=partial(_own_file, Path(name)))
        with dataset:
            if dataset.get_tag_item("OVERVIEW_FILE", "OVERVIEWS"):
                raise UserError(f"{name} names another file as its overviews. Export it again, as a plain GeoTIFF.")
            yield dataset


def _own_file(raster: Path, name: str, mode: str = "rb") -> BinaryIO:
    """The raster, or the file in which Erdas keeps the pixels of a large one."""
    if (name := Path(name).name) not in (raster.name, f"{raster.stem}.ige"):
        raise FileNotFoundError(name)
    return raster.with_name(name).open("rb")


@contextmanager
def _reading(name: str, settings: Mapping[str, object]) -> Iterator[None]:
    try:
        with rasterio.Env(**settings):
            yield
    except RasterioError as error:
        cause = str(error.__cause__ or error).rpartition(": ")[2].rstrip(".")
        raise UserError(say("damaged_raster", name=name, cause=cause)) from None


def _as_is(name: str) -> object:
    """rasterio would parse a plain text as a URL, and stumble on '#', '?' or '!' in a folder's name."""
    from rasterio._path import _UnparsedPath

    try:
        return _UnparsedPath(os.fsencode(name).decode())  # GDAL takes UTF-8, whatever the locale
    except UnicodeError:
        raise UserError(f"{name!a} has letters in an old code page. Rename the file or its folder.") from None


warnings.filterwarnings("ignore", category=NotGeoreferencedWarning)  # it is refused with a message instead


def raster_files(path: Path) -> list[Path]:
    """The file itself, or the rasters in a folder."""
    found = sorted(file for file in path.iterdir() if file.name[0] != ".") if path.is_dir() else [path]
    packed = [file for file in found if file.suffix.lower() in ARCHIVES]
    files = [file for file in found if file.suffix.lower() in SUFFIXES or (file == path and not packed)]
    if packed and not files:
        raise UserError(f"{packed[0]} is an archive. Unpack it, and give the raster or its folder.")
    if not files:
        raise UserError(f"{path} holds no raster ({', '.join(SUFFIXES)}).")
    return files


def stated_unit(dataset: rasterio.DatasetReader, band: int) -> str:
    """The band's own unit or, as conversions from netCDF leave it, one among the tags."""
    tags = {key.lower(): text for key, text in (dataset.tags() | dataset.tags(band)).items()}
    return str(dataset.units[band - 1] or tags.get("units") or tags.get("unit") or "").strip()
