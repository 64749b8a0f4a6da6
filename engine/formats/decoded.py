"""Lets a compressed band be decoded once, however often and in whatever windows it is read."""

from __future__ import annotations

import tempfile
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from typing import Any

import numpy as np

from engine.raster import Window

SIDE = 512  # of a chunk: a multiple of the usual tiles
IN_MEMORY = 4 << 20  # bytes; more go to a temporary file, which is so short-lived that it seldom reaches the disk


class Decoded:
    """The chunks of one band that were read so far, as the file stores their numbers. They last as long as this."""

    def __init__(self, is_on: bool = True) -> None:
        self._is_on = is_on
        self._chunks: dict[Window, int | np.ndarray] = {}  # a place in the spool, or the one number that fills it
        self._type = np.dtype(np.uint8)
        self._lock = threading.Lock()
        self._spool = tempfile.SpooledTemporaryFile(IN_MEMORY, prefix="bilan-")  # noqa: SIM115
        weakref.finalize(self, _close, self._spool)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy that a cluster's worker gets serves one block, so it keeps nothing."""
        return Decoded, (False,)

    def read(self, decode: Callable[[Window], np.ndarray], whole: Window, window: Window) -> np.ndarray:
        """A window of the band, at full resolution. `decode` reads any other."""
        if not self._is_on:
            return decode(window)
        rows = range(window.row // SIDE * SIDE, window.row + window.height, SIDE)
        cols = range(window.col // SIDE * SIDE, window.col + window.width, SIDE)
        chunks = [Window(row, col, SIDE, SIDE).overlap(whole) or whole for row in rows for col in cols]
        fresh = {}
        if lacking := [chunk for chunk in chunks if chunk not in self._chunks]:
            around = reduce(_joined, lacking)
            pixels = decode(around)
            self._type, fresh = pixels.dtype, {chunk: pixels[chunk.within(around)] for chunk in lacking}
            for chunk, values in fresh.items():
                self._keep(chunk, values)
            if around.overlap(window) == window:
                return pixels[window.within(around)]
        result = np.empty(window.shape, self._type)
        for chunk in chunks:
            part = chunk.overlap(window) or window
            values = fresh[chunk][part.within(chunk)] if chunk in fresh else self._recall(chunk, part, decode)
            result[part.within(window)] = values
        return result

    def _keep(self, chunk: Window, values: np.ndarray) -> None:
        if values[0, 0] == values[-1, -1] and (values == values[0, 0]).all():
            self._chunks[chunk] = np.array(values[0, 0])
            return
        data = np.ascontiguousarray(values).data.cast("B")
        with self._lock:
            try:
                if self._is_on:
                    place = self._spool.seek(0, 2)
                    self._spool.write(data)
                    self._spool.flush()
                    self._chunks[chunk] = place
            except OSError:  # no room, so the band is decoded again
                self._is_on = False
                _close(self._spool)

    def _recall(self, chunk: Window, part: Window, decode: Callable[[Window], np.ndarray]) -> np.ndarray:
        if isinstance(place := self._chunks[chunk], np.ndarray):
            return place
        lines = np.empty((part.height, chunk.width), self._type)
        with self._lock:
            if self._is_on:
                self._spool.seek(place + (part.row - chunk.row) * lines.strides[0])
                if self._spool.readinto(lines.data.cast("B")) == lines.nbytes:
                    return lines[:, part.within(chunk)[1]]
        return decode(part)


def _close(spool: tempfile.SpooledTemporaryFile[bytes]) -> None:
    with suppress(OSError):
        spool.close()


def _joined(first: Window, second: Window) -> Window:
    row, col = min(first.row, second.row), min(first.col, second.col)
    bottom = max(first.row + first.height, second.row + second.height)
    return Window(row, col, bottom - row, max(first.col + first.width, second.col + second.width) - col)
