"""Writes a raster as a cloud-optimised GeoTIFF."""

from __future__ import annotations

import itertools
import math
import tempfile
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
from isal import isal_zlib

from engine import compute
from engine.core.progress import progress
from engine.raster import tiff
from engine.raster.arrays import is_blank
from engine.raster.blocks import gather, view
from engine.raster.grid import Window
from engine.raster.lazy import Raster, Windowed, from_array
from engine.raster.tiles import write_tiles

TILE = 512
IN_MEMORY = 16_000_000  # values. An overview with no more is read once, for itself and the coarser ones
STORED_STEP = 4  # an overview of this step that is too large for that is put on disk instead
CLASSIC_BYTES = 2_500_000_000  # of raw pixels. With its overviews, a larger map might pass the 4 GB of a plain TIFF


def write_cog(raster: Raster, path: Path, unit: str, tags: Mapping[str, str]) -> None:
    """Float32, NaN for no data, and a named band for each layer. Meant for a stored raster."""
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        _write(raster, path, unit, tags, Path(scratch))


def _write(raster: Raster, path: Path, unit: str, tags: Mapping[str, str], scratch: Path) -> None:
    grid = raster.grid
    steps = [1 << level for level in range(1 + max(math.ceil(math.log2(max(grid.width, grid.height) / TILE)), 0))]
    areas = [replace(grid.whole, step=step) for step in steps]
    counts = [math.prod(-(-side // TILE) for side in area.shape) for area in areas]
    small = next((area for area in areas[1:] if raster.layers * math.prod(area.shape) <= IN_MEMORY), None)
    sources = {1: raster}  # by their step

    def at_step(step: int) -> tuple[Raster, Window]:
        own = max(one for one in sources if one <= step)
        return sources[own], replace(sources[own].grid.whole, step=step // own)

    is_predicted = False
    with compute.using(compute.Workers(count=compute.current().count)):
        if (small or areas[-1]).step > STORED_STEP:
            (sources[STORED_STEP],) = write_tiles([_thinned(*at_step(STORED_STEP))], scratch, scratch, "Overviews")
        if small:
            source, lattice = at_step(small.step)
            (values,) = gather([source], lattice, "Overviews")
            sources[small.step] = from_array(values, _thinned(source, lattice).grid, raster.axes)
            is_predicted = _is_rounded(values)

    def tiles(area: Window, advance: Callable[[], None]) -> Iterator[list[bytes]]:
        with closing(_all_tiles(*at_step(area.step), is_predicted)) as found:
            for tile in found:
                advance()
                yield tile

    is_big = 4 * raster.layers * counts[0] * TILE**2 > CLASSIC_BYTES
    with progress(f"Writing {path.name}", sum(counts)) as advance, path.open("wb") as stream:
        sized = zip(areas, counts, strict=True)
        levels = [tiff.Level(area.shape[1], area.shape[0], count, tiles(area, advance)) for area, count in sized]
        described = _described(raster, path.stem, unit, tags, is_predicted)
        tiff.write(stream, described, levels, raster.layers, is_big)


def _is_rounded(values: np.ndarray) -> bool:
    """Whether the numbers need three of their four bytes. A predictor then makes them both smaller and quicker."""
    used = int(np.bitwise_or.reduce(values.view(np.uint32), axis=None))
    return not used & 0xFF and bool(used & 0xFF00)


def _thinned(raster: Raster, area: Window) -> Raster:
    """The pixels of a lattice, as a raster of their own."""
    return Windowed(partial(_every, raster, area.step), raster.grid.part(Window(0, 0, *area.shape)), raster.axes)


def _every(raster: Raster, step: int, window: Window) -> np.ndarray | None:
    height, width = ((side - 1) * step + 1 for side in window.shape)
    return view(raster, Window(window.row * step, window.col * step, height, width, step))


def _described(raster: Raster, name: str, unit: str, tags: Mapping[str, str], is_predicted: bool) -> bytes:
    """The map without its pixels."""
    from rasterio import Env, MemoryFile

    grid = raster.grid
    profile = {"width": grid.width, "height": grid.height, "count": raster.layers, "dtype": "float32"}
    profile |= {"crs": grid.crs, "transform": grid.transform, "nodata": np.nan, "interleave": "band"}
    profile |= {"tiled": True, "blockxsize": TILE, "blockysize": TILE, "compress": "DEFLATE", "sparse_ok": True}
    profile |= {"predictor": 3} if is_predicted else {}
    with Env(), MemoryFile() as memory:
        with memory.open(driver="GTiff", bigtiff="NO", endianness="LITTLE", **profile) as dataset:
            dataset.update_tags(**tags, UNIT=unit)
            dataset.units = [unit] * raster.layers
            labels = itertools.product(*(index.astype(str) for index in raster.axes.values()))
            dataset.descriptions = [", ".join(label) or name for label in labels]
        return bytes(memory.getbuffer())


def _all_tiles(raster: Raster, area: Window, is_predicted: bool) -> Generator[list[bytes]]:
    windows = list(area.split(TILE * area.step, 2 * TILE * area.step))
    with closing(compute.map_parts(partial(_tiles, raster, is_predicted), windows, here=True)) as results:
        yield from itertools.chain.from_iterable(results)


def _tiles(raster: Raster, is_predicted: bool, window: Window) -> list[list[bytes]]:
    """For each place in a row of tiles, the tile of every layer."""
    starts = range(0, window.shape[1], TILE)
    if (values := view(raster, window)) is None:
        return [[_blank(is_predicted)] * raster.layers for _ in starts]
    layers = values.reshape(-1, *window.shape)
    return [[_compressed(layer[:, start : start + TILE], is_predicted) for layer in layers] for start in starts]


def _compressed(values: np.ndarray, is_predicted: bool = False) -> bytes:
    """One tile of a GeoTIFF, with or without its predictor for floats."""
    if is_blank(values):
        return _blank(is_predicted)
    if values.shape != (TILE, TILE):
        values = np.pad(values, [(0, TILE - side) for side in values.shape], constant_values=np.nan)
    return _deflated(values, is_predicted)


@cache
def _blank(is_predicted: bool = False) -> bytes:
    return _deflated(np.full((TILE, TILE), np.nan, np.float32), is_predicted)


def _deflated(tile: np.ndarray, is_predicted: bool) -> bytes:
    """The predictor sorts the bytes of a row by rank, the highest first, and takes their differences (Adobe's TIFF
    Technical Note 3)."""
    data: np.ndarray = np.ascontiguousarray(tile, "<f4")
    if is_predicted:
        rows = np.concatenate([(data.view("<u4") >> shift).astype(np.uint8) for shift in (24, 16, 8, 0)], axis=1)
        data = rows.copy()
        data[:, 1:] -= rows[:, :-1]
    return isal_zlib.compress(data.data.cast("B"), 1)
