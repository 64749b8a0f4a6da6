"""The layout of a cloud-optimised GeoTIFF, around tiles that are already compressed.

GDAL writes the description of the map: its place, its units and its names. It is not given the pixels, since it would
pass them through a draft file and its block cache, which takes five times as long as compressing them.
The layout is that of TIFF 6.0 or BigTIFF, with the marks of GDAL's COG driver.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

import numpy as np

REDUCED, WIDTH, HEIGHT, OFFSETS, SIZES = 254, 256, 257, 324, 325  # tags
OF_PIXELS = (258, 259, 262, 277, 284, 317, 322, 323, 338, 339, 42113)  # the tags that an overview repeats
LONG, LONG_8 = 4, 16  # types
TYPE_BYTES = {1: 1, 2: 1, 3: 2, LONG: 4, 5: 8, 12: 8}
MARKS = (
    "LAYOUT=IFDS_BEFORE_DATA",
    "BLOCK_ORDER=ROW_MAJOR",
    "BLOCK_LEADER=SIZE_AS_UINT4",
    "BLOCK_TRAILER=LAST_4_BYTES_REPEATED",
)


class _Field(NamedTuple):
    kind: int
    length: int
    data: bytes


class Level(NamedTuple):
    """The map or one of its overviews."""

    width: int
    height: int
    places: int  # how many tiles each band has
    tiles: Iterable[Sequence[bytes]]  # place after place along the rows, each with a tile for every band


def write(stream: BinaryIO, described: bytes, levels: Sequence[Level], bands: int, is_big: bool) -> None:
    """`described` is a little-endian TIFF with the same tags and no pixel. `levels` begin with the map itself."""
    fields = _fields(described)
    spans = [np.zeros((2, bands, level.places), np.uint64) for level in levels]
    stream.write(_head(fields, levels, spans, is_big))
    for level, span in reversed(list(zip(levels, spans, strict=True))):
        for place, tiles in enumerate(level.tiles):
            for band, tile in enumerate(tiles):
                span[:, band, place] = stream.tell() + 4, len(tile)
                stream.writelines([struct.pack("<I", len(tile)), tile, tile[-4:]])
    stream.seek(0)
    stream.write(_head(fields, levels, spans, is_big))


def _fields(described: bytes) -> dict[int, _Field]:
    (start,) = struct.unpack_from("<I", described, 4)
    (count,) = struct.unpack_from("<H", described, start)
    fields = {}
    for entry in range(start + 2, start + 2 + 12 * count, 12):
        tag, kind, length, place = struct.unpack_from("<HHII", described, entry)
        size = TYPE_BYTES[kind] * length
        fields[tag] = _Field(kind, length, described[place if size > 4 else entry + 8 :][:size])
    return fields


def _head(fields: dict[int, _Field], levels: Sequence[Level], spans: Sequence[np.ndarray], is_big: bool) -> bytes:
    marks = [*MARKS, *(["INTERLEAVE=TILE"] if spans[0].shape[1] > 1 else []), "KNOWN_INCOMPATIBLE_EDITION=NO", " "]
    ghost = "\n".join(marks)
    ghost = f"GDAL_STRUCTURAL_METADATA_SIZE={len(ghost):06} bytes\n{ghost}"
    word, count = ("Q", "Q") if is_big else ("I", "H")
    size, opening = struct.calcsize(word), b"II+\0\x08\0\0\0" if is_big else b"II*\0"
    directories = list(_directories(fields, levels, spans, is_big))
    starts = [len(opening) + size + len(_even(ghost.encode()))]
    for directory in directories:
        starts.append(starts[-1] + struct.calcsize(count) + len(directory) * (4 + 2 * size) + size)
    head, values = opening + struct.pack(f"<{word}", starts[0]) + _even(ghost.encode()), b""
    for directory, following in zip(directories, [*starts[1:-1], 0], strict=True):
        head += struct.pack(f"<{count}", len(directory))
        for tag, (kind, length, data) in sorted(directory.items()):
            if len(data) > size:
                data, values = struct.pack(f"<{word}", starts[-1] + len(values)), values + _even(data)
            head += struct.pack(f"<HH{word}", tag, kind, length) + data.ljust(size, b"\0")
        head += struct.pack(f"<{word}", following)
    return head + values


def _directories(
    fields: dict[int, _Field], levels: Sequence[Level], spans: Sequence[np.ndarray], is_big: bool
) -> Iterator[dict[int, _Field]]:
    for number, (level, (offsets, sizes)) in enumerate(zip(levels, spans, strict=True)):
        own = {tag: fields[tag] for tag in OF_PIXELS if tag in fields} | {REDUCED: _whole(1)} if number else fields
        tiles = {OFFSETS: _whole(offsets, is_big), SIZES: _whole(sizes)}
        yield own | {WIDTH: _whole(level.width), HEIGHT: _whole(level.height)} | tiles


def _whole(numbers: int | np.ndarray, is_wide: bool = False) -> _Field:
    array = np.asarray(numbers).astype("<u8" if is_wide else "<u4")
    return _Field(LONG_8 if is_wide else LONG, array.size, array.tobytes())


def _even(data: bytes) -> bytes:
    return data + b"\0" * (len(data) % 2)
