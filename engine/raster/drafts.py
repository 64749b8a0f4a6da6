"""Large maps on their way to a GeoTIFF. Their tiles are compressed for good as they are computed, and wait on disk
only because the overviews come first in the file."""

from __future__ import annotations

import uuid
from collections.abc import Generator, Sequence
from functools import cache, partial
from pathlib import Path

import numpy as np
from isal import isal_zlib

from engine.raster import tiles
from engine.raster.arrays import is_blank
from engine.raster.blocks import block_sides, map_blocks
from engine.raster.fusion import Program
from engine.raster.grid import Window
from engine.raster.lazy import Raster, Windowed

TILE = 512

Places = dict[tuple[int, int], tuple[Path, int, list[int]]]  # by corner: a file, a start, and each layer's length


class Draft(Raster):
    """A map that only `write_cog` can read. `half` has every second pixel of every second row."""

    def __init__(self, like: Raster, places: Places, half: Raster) -> None:
        super().__init__(like.grid, like.axes)
        self.places, self.half = places, half

    def tiles(self) -> Generator[list[bytes]]:
        """Place after place along the rows, each with a tile for every layer. A file is deleted once it is read."""
        lasts = {file: corner for corner, (file, _, _) in sorted(self.places.items())}
        for window in self.grid.whole.split(TILE, TILE):
            if (place := self.places.get(corner := (window.row, window.col))) is None:
                yield [blank()] * self.layers
                continue
            with place[0].open("rb") as stream:
                stream.seek(place[1])
                found = [stream.read(length) for length in place[2]]
            if list(map(len, found)) != place[2]:
                raise tiles.damaged(place[0])
            if lasts[place[0]] == corner:
                place[0].unlink()
            yield found


def can_draft(rasters: Sequence[Raster]) -> bool:
    """Whether the grid is large, and each of its blocks holds whole tiles."""
    return any(one.grid.is_large for one in rasters) and not any(side % TILE for side in block_sides(Program(rasters)))


def write_drafts(rasters: Sequence[Raster], folder: Path, label: str) -> list[Raster]:
    """Compute rasters of one grid into `folder`."""
    prefixes, grid = [folder / uuid.uuid4().hex[:8] for _ in rasters], rasters[0].grid
    halved = grid.part(_halved(grid.whole))
    written = zip(*map_blocks(partial(_write_block, prefixes), rasters, label), strict=True)
    drafts: list[Raster] = []
    for raster, prefix, blocks in zip(rasters, prefixes, written, strict=True):
        places = {corner: place for own, _ in blocks for corner, place in own.items()}
        reader = tiles.Tiles(prefix, raster.shape, tuple(tile for _, tile in blocks if tile.edges[-1]))
        drafts.append(Draft(raster, places, Windowed(reader, halved, raster.axes, takes_step=True)))
    return drafts


def _halved(window: Window) -> Window:
    return Window(window.row // 2, window.col // 2, -(-window.height // 2), -(-window.width // 2))


def _write_block(prefixes: list[Path], window: Window, arrays: list[np.ndarray]) -> list[tuple[Places, tiles.Tile]]:
    halves = tiles.write_block(prefixes, _halved(window), [array[..., ::2, ::2].copy() for array in arrays])
    return [(_write_tiles(prefixes[0].parent, one, window), half) for one, half in zip(arrays, halves, strict=True)]


def _write_tiles(folder: Path, array: np.ndarray, window: Window) -> Places:
    """A block may be run twice when a worker is lost, so each run has a file of its own."""
    file, layers, places = folder / uuid.uuid4().hex[:12], array.reshape(-1, *window.shape), Places()
    with file.open("wb") as stream:
        for part in window.split(TILE, TILE):
            packed = [compressed(layer[part.within(window)]) for layer in layers]
            if any(tile != blank() for tile in packed):
                places[part.row, part.col] = file, stream.tell(), list(map(len, packed))
                stream.writelines(packed)
    return places


def compressed(values: np.ndarray, is_predicted: bool = False) -> bytes:
    """One tile of a GeoTIFF, with or without its predictor for floats."""
    if is_blank(values):
        return blank(is_predicted)
    if values.shape != (TILE, TILE):
        values = np.pad(values, [(0, TILE - side) for side in values.shape], constant_values=np.nan)
    return _deflated(values, is_predicted)


@cache
def blank(is_predicted: bool = False) -> bytes:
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
