"""Rasters kept on disk without loss, one file a block. A blank block has no file.

A file is a run of strips, each compressed on its own, so that a few rows can be read without the rest.
"""

from __future__ import annotations

import errno
import itertools
import math
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.core.files import move
from engine.raster import codec
from engine.raster.blocks import map_blocks
from engine.raster.grid import Window
from engine.raster.lazy import Mask, Raster, Windowed

STRIP_VALUES = 131_072
FEWEST_ROWS = 16  # of a strip


class Tile(NamedTuple):
    window: Window
    rows: int  # of each strip
    edges: tuple[int, ...]  # of the strips in the file; a blank strip has no bytes
    ones: Window | None  # where its values are, if it is a single layer and all of them are 1


@dataclass(frozen=True)
class Tiles:
    """Reads any window of one stored raster."""

    prefix: Path
    shape: tuple[int, ...]
    tiles: tuple[Tile, ...]  # those that have a file

    @cached_property
    def _sides(self) -> np.ndarray:
        windows = [tile.window for tile in self.tiles]
        sides = [(one.row, one.col, one.row + one.height, one.col + one.width) for one in windows]
        return np.array(sides).reshape(-1, 4).T

    def __call__(self, window: Window) -> np.ndarray | None:
        top, left, bottom, right = self._sides
        is_near = (top < window.row + window.height) & (bottom > window.row)
        is_near &= (left < window.col + window.width) & (right > window.col)
        near = [self.tiles[place] for place in np.flatnonzero(is_near)]
        parts = [(tile, part) for tile in near if (part := window.inside(tile.window))]
        if not parts:
            return None
        result = np.empty((*self.shape, *window.shape), np.float32)
        if sum(math.prod(part.shape) for _, part in parts) < math.prod(window.shape):
            result.fill(np.nan)
        for tile, part in parts:
            self._read(tile, part, result[(..., *part.within(window))])
        return result

    def _read(self, tile: Tile, part: Window, out: np.ndarray) -> None:
        file, strips = _file(self.prefix, tile.window), _strips(tile.window, tile.rows)
        first, last = ((row - tile.window.row) // tile.rows for row in (part.row, part.row + part.height - 1))
        try:
            with file.open("rb", buffering=0) as stream:
                for number in range(first, last + 1):
                    strip, (start, end) = strips[number], tile.edges[number : number + 2]
                    if (shared := part.inside(strip)) is None:
                        continue
                    target = out[(..., *shared.within(part))]
                    if end == start:
                        target.fill(np.nan)
                        continue
                    top, left = shared.row - strip.row, shared.col - strip.col
                    stream.seek(start)
                    picks = slice(top, top + shared.height, part.step), slice(left, left + shared.width, part.step)
                    codec.decode(stream.read(end - start), (*self.shape, *strip.shape), picks, target)
        except (FileNotFoundError, ValueError):
            raise _damaged(file) from None


def _damaged(file: Path) -> OSError:
    cause = "this file of the cache was damaged or deleted during the run. Run the same command again"
    return OSError(errno.EBADMSG, cause, str(file))


def write_tiles(rasters: Sequence[Raster], folder: Path, final: Path, label: str) -> list[Raster]:
    """Compute the rasters into `folder`. Returns rasters that read them once the folder has moved to `final`."""
    stored: dict[int, Windowed] = {}
    for grid in dict.fromkeys(raster.grid for raster in rasters):
        together = [raster for raster in rasters if raster.grid == grid]
        names = [uuid.uuid4().hex[:8] for _ in together]
        written = map_blocks(partial(_write_block, [folder / name for name in names]), together, label)
        for place, raster in enumerate(together):
            tiles = tuple(block[place] for block in written if block[place].edges[-1])
            reader, boxes = Tiles(final / names[place], raster.shape, tiles), [tile.ones for tile in tiles if tile.ones]
            is_mask = 0 < len(boxes) == len(tiles)
            stored[id(raster)] = Mask(reader, grid, boxes) if is_mask else Windowed(reader, grid, raster.axes, True)
            stored[id(raster)].is_stored = True
    return [stored[id(raster)] for raster in rasters]


def is_stored(raster: Raster) -> bool:
    return isinstance(raster, Windowed) and raster.is_stored


def is_blank(stored: Raster) -> bool:
    """Whether a raster that `write_tiles` returned has no value at all."""
    assert isinstance(stored, Windowed)
    assert isinstance(stored.reader, Tiles)
    return not stored.reader.tiles


def _file(prefix: Path, window: Window) -> Path:
    return prefix.with_name(f"{prefix.name}_{window.row}_{window.col}")


@lru_cache(maxsize=1024)
def _strips(window: Window, rows: int) -> list[Window]:
    end = window.row + window.height
    return [Window(row, window.col, min(rows, end - row), window.width) for row in range(window.row, end, rows)]


def _write_block(prefixes: list[Path], window: Window, arrays: list[np.ndarray]) -> list[Tile]:
    tiles, encoder = [], codec.encoder()
    for prefix, array in zip(prefixes, arrays, strict=True):
        rows = max(STRIP_VALUES * window.height // max(array.size, 1), FEWEST_ROWS)
        strips = [codec.encoded(array[(..., *strip.within(window))], encoder) for strip in _strips(window, rows)]
        tiles.append(Tile(window, rows, tuple(itertools.accumulate(map(len, strips), initial=0)), _ones(array, window)))
        if any(strips):
            # A block may be run twice when a worker is lost, so it appears whole or not at all.
            unfinished = prefix.with_name(f"{uuid.uuid4().hex[:12]}.part")
            with unfinished.open("wb") as stream:
                stream.writelines(strips)
            move(unfinished, _file(prefix, window))
    return tiles


def _ones(values: np.ndarray, window: Window) -> Window | None:
    if values.ndim > 2 or not np.fmax.reduce(values, axis=None) == 1 == np.fmin.reduce(values, axis=None):
        return None
    (top, bottom), (left, right) = (np.flatnonzero((values == 1).any(axis))[[0, -1]].tolist() for axis in (1, 0))
    return Window(window.row + top, window.col + left, bottom - top + 1, right - left + 1)
