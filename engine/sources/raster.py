"""GeoTIFF and other raster files, read window by window onto any grid."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from engine.core.errors import UserError
from engine.formats.decoded import Decoded
from engine.formats.raster_file import RasterFile, raster_files
from engine.formats.raster_fill import screened
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window
from engine.raster.warp import Resampling, Warp, mosaic

MARGIN = 4  # pixels
MOST_DECODED = 32  # files; each holds a temporary one open


@register(early=True)
def read(
    path: Path,
    grid: Input[Grid | None] = None,
    resampling: Resampling = "nearest",
    band: int = 1,
    nodata: list[float] | None = None,
    expected: tuple[float, float] | None = None,
    unit: str | None = None,
    file_unit: str | None = None,
) -> Raster:
    """A raster file, or the mosaic of a folder of tiles, on `grid` (by default its own).

    Undeclared fill, and values outside `expected`, are missing before any resampling. `file_unit`, or else the unit
    that the file states, is converted to `unit`.
    """
    files = [RasterFile.open(file, band, tuple(nodata or ())) for file in raster_files(path)]
    target = grid or files[0].grid
    files = [file for file in files if Warp(file, file.grid, target, resampling).footprint]
    files = [replace(file, decoded=Decoded(len(files) <= MOST_DECODED)) for file in files]
    files = [screened(file, expected, unit, file_unit, _part_under(file.grid, target)) for file in files]
    warps = [Warp(file, file.grid, target, resampling) for file in files]
    if not warps:
        raise UserError(f"{path} lies outside the area of the study. Check the file and its coordinate system.")
    return mosaic(warps, target)


def _part_under(source: Grid, target: Grid) -> Window | None:
    """The source's pixels that resampling onto the target can read."""
    window = source.window_over(target.bounds, target.crs)
    return window and window.grown(MARGIN).overlap(source.whole)


@register(early=True, by_content=True)
def grid(path: Path) -> Grid:
    """The grid of a raster file."""
    return RasterFile.open(raster_files(path)[0]).grid
