"""Rasters kept on disk without loss, one file a block. A blank block has no file.

A file is a run of strips, each compressed on its own, so that a few rows can be read without the rest. The four bytes
of the numbers are compressed apart: signs and exponents shrink to almost nothing, and so do the last bytes of rounded
numbers. Masks and classes take one byte to begin with.
"""

from __future__ import annotations

import errno
import itertools
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import zstandard

from engine.core.files import move
from engine.raster.blocks import map_blocks
from engine.raster.grid import Window
from engine.raster.lazy import Raster, Windowed

STRIP_VALUES = 65_536
FEWEST_ROWS = 16  # of a strip


class Tile(NamedTuple):
    window: Window
    rows: int  # of each strip
    edges: tuple[int, ...]  # of the strips in the file; a blank strip has no bytes


@dataclass(frozen=True)
class Tiles:
    """Reads any window of one stored raster."""

    prefix: Path
    shape: tuple[int, ...]
    tiles: tuple[Tile, ...]  # those that have a file

    def __call__(self, window: Window) -> np.ndarray | None:
        result = None
        for tile in self.tiles:
            if (part := tile.window.overlap(window)) is not None:
                if result is None:
                    result = np.full((*self.shape, *window.shape), np.nan, np.float32)
                self._read(tile, part, result[(..., *part.within(window))])
        return result

    def _read(self, tile: Tile, part: Window, out: np.ndarray) -> None:
        file, decoder = _file(self.prefix, tile.window), zstandard.ZstdDecompressor()
        strips = zip(_strips(tile.window, tile.rows), itertools.pairwise(tile.edges), strict=True)
        try:
            with file.open("rb") as stream:
                for strip, (start, end) in strips:
                    if end > start and (shared := strip.overlap(part)) is not None:
                        stream.seek(start)
                        values = _decoded(decoder.decompress(stream.read(end - start)), (*self.shape, *strip.shape))
                        out[(..., *shared.within(part))] = values[(..., *shared.within(strip))]
        except (FileNotFoundError, ValueError, zstandard.ZstdError):
            cause = "this file of the cache was damaged or deleted during the run. Run the same command again"
            raise OSError(errno.EBADMSG, cause, str(file)) from None


def write_tiles(rasters: Sequence[Raster], folder: Path, final: Path, label: str) -> list[Raster]:
    """Compute the rasters into `folder`. Returns rasters that read them once the folder has moved to `final`."""
    stored: dict[int, Raster] = {}
    for grid in dict.fromkeys(raster.grid for raster in rasters):
        together = [raster for raster in rasters if raster.grid == grid]
        names = [uuid.uuid4().hex[:8] for _ in together]
        written = map_blocks(partial(_write_block, [folder / name for name in names]), together, label)
        for place, raster in enumerate(together):
            tiles = tuple(block[place] for block in written if block[place].edges[-1])
            stored[id(raster)] = Windowed(Tiles(final / names[place], raster.shape, tiles), grid, raster.axes)
    return [stored[id(raster)] for raster in rasters]


def is_stored(raster: Raster) -> bool:
    return isinstance(raster, Windowed) and isinstance(raster.reader, Tiles)


def is_blank(stored: Raster) -> bool:
    """Whether a raster that `write_tiles` returned has no value at all."""
    assert isinstance(stored, Windowed)
    assert isinstance(stored.reader, Tiles)
    return not stored.reader.tiles


def _file(prefix: Path, window: Window) -> Path:
    return prefix.with_name(f"{prefix.name}_{window.row}_{window.col}")


def _strips(window: Window, rows: int) -> list[Window]:
    end = window.row + window.height
    return [Window(row, window.col, min(rows, end - row), window.width) for row in range(window.row, end, rows)]


def _write_block(prefixes: list[Path], window: Window, arrays: list[np.ndarray]) -> list[Tile]:
    tiles, encoder = [], zstandard.ZstdCompressor(level=1, write_checksum=True)
    for prefix, array in zip(prefixes, arrays, strict=True):
        rows = max(STRIP_VALUES * window.height // max(array.size, 1), FEWEST_ROWS)
        strips = [_encoded(array[(..., *strip.within(window))], encoder) for strip in _strips(window, rows)]
        tiles.append(Tile(window, rows, tuple(itertools.accumulate(map(len, strips), initial=0))))
        if any(strips):
            # A block may be run twice when a worker is lost, so it appears whole or not at all.
            unfinished = prefix.with_name(f"{uuid.uuid4().hex[:12]}.part")
            with unfinished.open("wb") as stream:
                stream.writelines(strips)
            move(unfinished, _file(prefix, window))
    return tiles


def _encoded(values: np.ndarray, encoder: zstandard.ZstdCompressor) -> bytes:
    highest = np.fmax.reduce(values, axis=None, initial=np.nan)
    if np.isnan(highest):
        return b""
    if highest < 255 and highest.is_integer() and np.fmin.reduce(values, axis=None) >= 0:
        whole = np.fmin(values, 255)
        if ((as_bytes := whole.astype(np.uint8, order="C")) == whole).all():
            return encoder.compress(as_bytes.data)
    planes = np.ascontiguousarray(values, "<f4").reshape(-1, 1).view(np.uint8).T
    frame, pieces = encoder.compressobj(planes.size), []
    for plane in planes:  # each ends a block of the codec, and so gets a table of frequencies to itself
        pieces += [frame.compress(plane.copy().data), frame.flush(zstandard.COMPRESSOBJ_FLUSH_BLOCK)]
    return b"".join([*pieces, frame.flush()])


def _decoded(data: bytes, shape: tuple[int, ...]) -> np.ndarray:
    planes = np.frombuffer(data, np.uint8).reshape(-1, *shape)
    if len(planes) == 1:
        values = planes[0].astype(np.float32)
        np.copyto(values, np.nan, where=planes[0] == 255)
        return values
    bits = planes[3].astype(np.uint32)
    for plane in planes[2::-1]:
        bits <<= 8
        bits |= plane
    return bits.view(np.float32)
