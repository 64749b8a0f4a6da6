"""A window of a GeoTIFF on a server. Only its header and the blocks under the window are transferred."""

from __future__ import annotations

import io
import itertools
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio.enums import Compression
from rasterio.errors import RasterioError

from engine.core.errors import UserError
from engine.fetch.failure import Again, Failure
from engine.fetch.link import Link
from engine.fetch.reply import Reply
from engine.fetch.route import host_of
from engine.fetch.spec import Provider
from engine.formats.raster_file import BARE_SETTINGS
from engine.raster import Grid, Window

PAGE = 1 << 14  # bytes of a header in one request
NEAR = 1 << 10  # blocks closer than this come in one request
LARGEST_REQUEST = 1 << 23
LARGEST_HEADER = 1 << 24
LARGEST_WHOLE = 1 << 27  # of a file from a server that ignores ranges
LARGEST_STRIP = 1 << 29  # bytes of one row of blocks under the window, unpacked
MOST_PIXELS = 1_500_000_000
STRIP = 256  # rows that are read at once, unless a block is higher
SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
NAME = "remote.tif"


class _Changed(Exception):
    """The file is no longer the one whose header was read."""


class RemoteBytes:
    """The parts of a file that have been transferred."""

    def __init__(self, link: Link, provider: Provider, address: str) -> None:
        self._link, self._provider, self._address = link, provider, address
        self.size, self.etag = 0, ""
        self.parts: list[tuple[int, bytes]] = []
        self.load(0, PAGE)

    def held(self, start: int, end: int) -> bytes:
        """As much from `start` on as one part holds."""
        for first, data in reversed(self.parts):
            if first <= start < first + len(data):
                return data[start - first : end - first]
        return b""

    def load(self, start: int, end: int) -> None:
        """Transfer a range. After a cut, it goes on from the last byte that came."""
        while start < end and (known := self.held(start, end)):
            start += len(known)
        if start >= end:
            return
        data = bytearray()

        def read(reply: Reply) -> tuple[int, bytes]:
            if reply.status == 200:
                return 0, self._whole(reply)
            before = len(data)
            try:
                self._append(reply, start + before, end, data)
            except Again as again:
                again.has_advanced = len(data) - before >= NEAR
                raise
            return start, bytes(data)

        def headers() -> dict[str, str]:
            return {"Range": f"bytes={start + len(data)}-{end - 1}", "Accept-Encoding": "identity"}

        self.parts.append(self._link.call(self._provider, self._address, read, headers=headers))

    def _whole(self, reply: Reply) -> bytes:
        data = reply.body(LARGEST_WHOLE)
        _require_tiff(reply, data)
        if self.size and len(data) != self.size:
            raise Again(f"{reply.host} sent {len(data):,} bytes of a file of {self.size:,}")
        self._identify(reply, len(data))
        return data

    def _append(self, reply: Reply, start: int, end: int, data: bytearray) -> None:
        span = re.fullmatch(r"bytes (\d{1,15})-(\d{1,15})/(\d{1,15})", reply.headers.get("Content-Range", "").strip())
        if "html" in reply.headers.get("Content-Type", ""):
            reply.refuse_page(b"<html>")
        if not span or not int(span[1]) == start <= int(span[2]) < end:
            raise Again(f"{reply.host} sent other bytes than those asked for")
        got = bytearray()
        try:
            for chunk in reply.chunks(int(span[2]) + 1 - start):
                got += chunk
        except Again:
            if len(got) < NEAR:
                raise
        reply.refuse_page(bytes(got[:PAGE]))
        if start == 0:
            _require_tiff(reply, got)
        self._identify(reply, int(span[3]))
        data += got
        if start + len(got) < min(end, self.size):
            raise Again(f"the transfer from {reply.host} was cut short")

    def _identify(self, reply: Reply, size: int) -> None:
        etag = reply.headers.get("ETag", self.etag)
        if self.size and (size, etag) != (self.size, self.etag or etag):
            raise _Changed
        self.size, self.etag = size, etag


def _require_tiff(reply: Reply, start: bytes | bytearray) -> None:
    if start[:4] not in SIGNATURES:
        raise Again(f"{reply.host} sent something that is not a TIFF", most=2)


class _Stream(io.RawIOBase):
    """What GDAL reads. No exception may pass through GDAL, so the first is kept in `errors`, and reading ends."""

    def __init__(self, remote: RemoteBytes, errors: list[BaseException]) -> None:
        self._remote, self._errors, self._at, self._unplanned = remote, errors, 0, 0

    def seek(self, offset: int, whence: int = 0) -> int:
        self._at = offset + (0, self._at, self._remote.size)[whence]
        return self._at

    def tell(self) -> int:
        return self._at

    def read(self, size: int = -1) -> bytes:
        end = self._remote.size if size < 0 else min(self._at + size, self._remote.size)
        parts = []
        try:
            while self._at < end and not self._errors:
                if not (part := self._remote.held(self._at, end)):
                    last = min(max(end, self._at + PAGE), self._remote.size)
                    self._unplanned += last - self._at
                    if self._unplanned > LARGEST_HEADER:
                        raise Failure(f"the file's header is above the limit of {LARGEST_HEADER:,} bytes.")
                    self._remote.load(self._at, last)
                parts.append(part)
                self._at += len(part)
        except BaseException as error:
            self._errors.append(error)
        return b"".join(parts)


@contextmanager
def _opened(remote: RemoteBytes) -> Iterator[rasterio.DatasetReader]:
    errors: list[BaseException] = []

    def opener(name: str, mode: str = "rb") -> _Stream:
        if name != NAME:
            raise FileNotFoundError(name)
        return _Stream(remote, errors)

    try:
        with rasterio.Env(**BARE_SETTINGS), rasterio.open(NAME, driver="GTiff", opener=opener) as dataset:
            yield dataset
    finally:
        if errors:  # whatever GDAL made of it
            raise errors[0] from None


def cut(
    link: Link,
    provider: Provider,
    address: str,
    choose: Callable[[Grid], Window | None],
    path: Path,
    nodata: float | None = None,
) -> tuple[Grid, str] | None:
    """Write the window that `choose` picks, with its numbers as stored. Returns the file's whole grid and its ETag, or
    None if there is no such window."""
    for _ in range(2):
        try:
            remote = RemoteBytes(link, provider, address)
            with _opened(remote) as dataset:
                grid = _grid_of(dataset)
                if (window := choose(grid)) is None:
                    return None
                path.write_bytes(_copy(remote, dataset, grid, window, nodata))
            return grid, remote.etag
        except _Changed:
            cause = "changes while it is read"
        except (RasterioError, UserError):
            cause = "is damaged or cut short"
    raise Failure(f"the file on {host_of(address)} {cause}.")


def _grid_of(dataset: rasterio.DatasetReader) -> Grid:
    at = dataset.transform
    if not dataset.crs or at.b or at.d or at.a <= 0 or at.e >= 0 or dataset.count != 1:
        raise Failure("the file is not one north-up band with a coordinate system.")
    try:
        return Grid(dataset.crs.to_wkt(), at.c, at.f, at.a, -at.e, dataset.width, dataset.height)
    except UserError:  # a global map has more pixels than a study may
        return _Vast(dataset.crs.to_wkt(), at.c, at.f, at.a, -at.e, dataset.width, dataset.height)


class _Vast(Grid):
    def __post_init__(self) -> None:
        pass


def _copy(
    remote: RemoteBytes,
    dataset: rasterio.DatasetReader,
    grid: Grid,
    window: Window,
    nodata: float | None,
) -> bytes:
    (high, wide), dtype = dataset.block_shapes[0], np.dtype(dataset.dtypes[0])
    rows = high * max(STRIP // high, 1)
    if window.height * window.width > MOST_PIXELS or rows * (window.width + wide) * dtype.itemsize > LARGEST_STRIP:
        raise Failure(f"{window.width:,} by {window.height:,} pixels of one file are too many. Take a smaller area.")
    profile: dict[str, Any] = {"width": window.width, "height": window.height, "count": 1, "crs": dataset.crs}
    profile |= {"transform": grid.part(window).transform, "compress": "deflate", "zlevel": 3}
    profile |= {"tiled": True, "blockxsize": 256, "blockysize": 256} if window.width > 256 else {}
    profile |= {"dtype": dtype, "nodata": nodata if dataset.nodata is None else dataset.nodata}
    profile |= {"predictor": 3 if dtype.kind == "f" else 2}
    with rasterio.MemoryFile() as memory:
        with memory.open(driver="GTiff", **profile) as copy:
            if (dataset.scales, dataset.offsets) != ((1,), (0,)):
                copy.scales, copy.offsets = dataset.scales, dataset.offsets
            strips = {strip: _blocks(remote, dataset, strip) for strip in window.split(rows, grid.width)}
            header = list(remote.parts)
            for strip, blocks in strips.items():
                for start, end in _ranges(blocks, remote.size):
                    remote.load(start, end)
                for block in blocks if dataset.compression == Compression.deflate else ():
                    _verify(remote, *block, high * wide * dtype.itemsize)
                span = (strip.row, strip.row + strip.height), (strip.col, strip.col + strip.width)
                values = dataset.read(1, window=span)
                top = strip.row - window.row
                place = (top, top + strip.height), (0, strip.width)
                copy.write(values, 1, window=place)
                remote.parts = [*header, *remote.parts[len(header) :][-1:]]
        return bytes(memory.read())


def _blocks(remote: RemoteBytes, dataset: rasterio.DatasetReader, window: Window) -> list[tuple[int, int]]:
    """Where the blocks under a window lie in the file."""
    high, wide = dataset.block_shapes[0]
    largest = 2 * high * wide * np.dtype(dataset.dtypes[0]).itemsize + PAGE
    blocks = []
    for row, col in itertools.product(np.unique(window.rows // high), np.unique(window.cols // wide)):
        start, size = (dataset.get_tag_item(f"BLOCK_{key}_{col}_{row}", "TIFF", bidx=1) for key in ("OFFSET", "SIZE"))
        if start and size:  # a sparse file leaves out the blocks that hold no data
            if int(start) + int(size) > remote.size or int(size) > largest:
                raise RasterioError("a block lies beyond the file's end")
            blocks.append((int(start), int(start) + int(size)))
    return sorted(blocks)


def _ranges(blocks: list[tuple[int, int]], size: int) -> list[tuple[int, int]]:
    ranges: list[tuple[int, int]] = []
    for start, end in blocks:
        if ranges and start - ranges[-1][1] <= NEAR and end - ranges[-1][0] <= LARGEST_REQUEST:
            ranges[-1] = ranges[-1][0], max(end, ranges[-1][1])
        else:
            ranges.append((max(start - 4, 0), end))  # a cloud-optimised file puts a block's size before it
    return [(start, min(end + 4, size)) for start, end in ranges]  # and repeats its last bytes after it


def _verify(remote: RemoteBytes, start: int, end: int, unpacked: int) -> None:
    """GDAL stops unpacking a block once it has enough pixels, and so never sees that its checksum is wrong."""
    data = b""
    while part := remote.held(start + len(data), end):
        data += part
    with suppress(zlib.error):
        (stream := zlib.decompressobj()).decompress(data, unpacked + 1)
        if stream.eof:
            return
    raise RasterioError("a block fails its checksum")
