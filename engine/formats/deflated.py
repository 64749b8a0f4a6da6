"""Decodes a common kind of GeoTIFF: whole numbers as differences along a row, in tiles under DEFLATE.

GDAL opens the file again for each window, and adds up the differences at a third of NumPy's speed. It still tells where
the tiles lie, and reads every other kind of file, and any tile whose size or checksum is wrong.
"""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
import rasterio
from isal import isal_zlib

from engine.raster import Window

MOST_TILES = 4_096
FEWEST_PIXELS, MOST_PIXELS = 1 << 14, 1 << 22  # of a tile
PLAIN_BYTES = 1_024  # a tile that packs into so few is likely to be fill, and to come again
_IN_ARCHIVE = re.compile(r"/vsisubfile/(\d+)_\d+,(.+)", re.DOTALL)


@dataclass(frozen=True)
class Deflated:
    """Where the tiles of one band lie in its file. A strip is a tile as wide as the band."""

    dtype: str
    tile: tuple[int, int]
    across: int
    spans: bytes  # the start and length of each tile, row after row

    @classmethod
    def of(cls, dataset: rasterio.DatasetReader, band: int) -> Deflated | None:
        """None for a band of another kind."""
        form, dtype, tile = dataset.tags(ns="IMAGE_STRUCTURE"), dataset.dtypes[band - 1], dataset.block_shapes[band - 1]
        if dataset.driver != "GTiff" or (form.get("COMPRESSION"), form.get("PREDICTOR")) != ("DEFLATE", "2"):
            return None
        is_apart = dataset.count == 1 or form.get("INTERLEAVE") == "BAND"
        if not is_apart or not re.fullmatch(r"u?int\d+", dtype) or "NBITS" in dataset.tags(band, "IMAGE_STRUCTURE"):
            return None
        down, across = -(-dataset.height // tile[0]), -(-dataset.width // tile[1])
        if down * across > MOST_TILES or not FEWEST_PIXELS <= tile[0] * tile[1] <= MOST_PIXELS:
            return None
        items = itertools.product(range(down), range(across), ("OFFSET", "SIZE"))
        spans = [int(dataset.get_tag_item(f"BLOCK_{item}_{x}_{y}", "TIFF", band) or 0) for y, x, item in items]
        return cls(dtype, tile, across, np.array(spans, np.uint64).tobytes()) if all(spans) else None

    def read(self, name: str, window: Window) -> np.ndarray | None:
        """The numbers in a window inside the band, or None if GDAL must read them. `name` is as GDAL opens the file."""
        member = _IN_ARCHIVE.fullmatch(name)
        start, path = (int(member[1]), member[2]) if member else (0, name)
        spans, (height, width) = np.frombuffer(self.spans, np.uint64).reshape(-1, self.across, 2), self.tile
        result = np.empty(window.shape, self.dtype)
        try:
            with Path(path).open("rb", buffering=0) as stream:
                stream.seek(start)
                if stream.read(2) != b"II":  # the mark of little-endian numbers
                    return None
                for part in window.split(height, width):
                    row, col = part.row // height, part.col // width
                    tile, (offset, length) = Window(row * height, col * width, height, width), spans[row, col].tolist()
                    stream.seek(start + offset)
                    self._put(stream.read(min(length, 16 * height * width)), part, tile, result[part.within(window)])
        except (OSError, OverflowError, ValueError, isal_zlib.error):  # type: ignore[misc]
            return None
        return result

    def _put(self, data: bytes, part: Window, tile: Window, out: np.ndarray) -> None:
        rows, cols = part.within(tile)
        numbers = (_plain if len(data) <= PLAIN_BYTES else _inflated)(data, self.dtype, self.tile)[rows, : cols.stop]
        if len(numbers) != part.height:
            raise ValueError
        if len(data) <= PLAIN_BYTES:
            out[...] = numbers[:, cols]
        elif cols.start:
            out[...] = numbers.cumsum(1, self.dtype)[:, cols]
        else:
            numbers.cumsum(1, self.dtype, out)


def _inflated(data: bytes, dtype: str, tile: tuple[int, int]) -> np.ndarray:
    """The differences in a tile. The last strip of a band may lack rows."""
    kind, stream = np.dtype(dtype).newbyteorder("<"), isal_zlib.decompressobj()
    differences = stream.decompress(data, tile[0] * tile[1] * kind.itemsize + 1)
    if not stream.eof:
        raise ValueError
    return np.frombuffer(differences, kind).reshape(-1, tile[1])


@lru_cache(maxsize=8)
def _plain(data: bytes, dtype: str, tile: tuple[int, int]) -> np.ndarray:
    """The numbers in a tile, which must be left unchanged."""
    return _inflated(data, dtype, tile).cumsum(1, dtype)
