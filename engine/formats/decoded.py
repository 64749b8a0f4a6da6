"""Spares a compressed band a second decoding, in whatever windows it is read."""

from __future__ import annotations

import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from engine.raster import Window

SIDE = 512  # of a chunk: a multiple of the usual tiles
LARGEST_TILE = 4_000_000  # pixels. The rest of a tile or strip that is no larger is kept with the part asked for
IN_MEMORY = 4 << 20  # bytes; more go to a temporary file, which is so short-lived that it seldom reaches the disk

Decode = Callable[[Window], np.ndarray]


class Decoded:
    """The chunks of one band that were read so far, as the file stores their numbers. They last as long as this."""

    def __init__(self, is_on: bool = True) -> None:
        self._is_on = is_on
        self._chunks: dict[Window, int | np.ndarray] = {}  # a place in the spool, or the one number that fills it
        self._claims: dict[Window, threading.Event] = {}  # set when the thread that took up a chunk is through
        self._type = np.dtype(np.uint8)
        self._lock = threading.Lock()
        self._spool = tempfile.SpooledTemporaryFile(IN_MEMORY, prefix="bilan-")  # noqa: SIM115
        weakref.finalize(self, _close, self._spool)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy that a cluster's worker gets serves one block, so it keeps nothing."""
        return Decoded, (False,)

    def read(self, decode: Decode, whole: Window, window: Window, tile: tuple[int, int] = (1, 1)) -> np.ndarray:
        """A window of the band. `decode` reads any other at full resolution, in whole tiles of the file."""
        if (step := window.step) > 1:
            return self.read(decode, whole, replace(window, step=1), tile)[::step, ::step].copy()
        if not self._is_on:
            return decode(window)
        chunks, fresh = _chunks(window, whole), dict[Window, np.ndarray]()
        with self._claiming(chunks) as lacking:
            if lacking:
                around = _in_tiles(reduce(Window.joined, lacking), tile, whole)
                pixels = decode(around)
                covered = [one for one in _chunks(around, whole) if one.overlap(around) == one]
                fresh = {one: pixels[one.within(around)] for one in covered}
                for chunk, values in fresh.items():
                    if chunk not in self._chunks:
                        self._keep(chunk, values)
                if around.overlap(window) == window:
                    return pixels[window.within(around)]
        awaited = [chunk for chunk in chunks if chunk not in fresh]
        for claim in [self._claims.get(chunk) for chunk in awaited if chunk not in self._chunks]:
            if claim:
                claim.wait()
        if not all(chunk in self._chunks for chunk in awaited):
            return decode(window)
        result = np.empty(window.shape, self._type)
        for chunk in chunks:
            part = chunk.overlap(window) or window
            values = fresh[chunk][part.within(chunk)] if chunk in fresh else self._recall(chunk, part, decode)
            result[part.within(window)] = values
        return result

    @contextmanager
    def _claiming(self, chunks: list[Window]) -> Iterator[list[Window]]:
        """Those of the chunks that are not kept, and that no other thread is decoding."""
        claim = threading.Event()
        try:
            with self._lock:
                lacking = [one for one in chunks if one not in self._chunks]
                free = [one for one in lacking if one not in self._claims or self._claims[one].is_set()]
                self._claims.update(dict.fromkeys(free, claim))
            yield free
        finally:
            claim.set()

    def _keep(self, chunk: Window, values: np.ndarray) -> None:
        self._type = values.dtype
        if values[0, 0] == values[-1, -1] and (values == values[0, 0]).all():
            self._chunks[chunk] = values[:1, :1].copy()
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

    def _recall(self, chunk: Window, part: Window, decode: Decode) -> np.ndarray:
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


def _in_tiles(window: Window, tile: tuple[int, int], whole: Window) -> Window:
    """Outward to the file's tiles, unless they are huge."""
    return (tile[0] * tile[1] <= LARGEST_TILE and _rounded(window, tile).overlap(whole)) or window


def _rounded(window: Window, sides: tuple[int, int]) -> Window:
    """Outward, to multiples of so many rows and columns."""
    row, col = window.row // sides[0] * sides[0], window.col // sides[1] * sides[1]
    height, width = window.row + window.height - row, window.col + window.width - col
    return Window(row, col, height + -height % sides[0], width + -width % sides[1])


def _chunks(window: Window, whole: Window) -> list[Window]:
    around = _rounded(window, (SIDE, SIDE))
    return [
        Window(row, col, min(SIDE, whole.height - row), min(SIDE, whole.width - col))
        for row in range(around.row, around.row + around.height, SIDE)
        for col in range(around.col, around.col + around.width, SIDE)
    ]
