"""Runs a chain of pointwise rasters over one block, in strips of a few megabytes.

A gate is a step that every result needs, such as the mask of clear pixels. Gates run first. Where one is missing, the
strip is packed to its other pixels, and a file that no pixel then needs is never read.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from functools import cache, reduce
from operator import and_, or_

import numpy as np

from engine.core.messages import Message
from engine.raster.arrays import finite, is_blank, take
from engine.raster.grid import Grid, Window
from engine.raster.lazy import Mask, Pointwise, Raster, Windowed, masks_of
from engine.raster.subsets import Sampled, Subset

STRIP_VALUES = 524_288  # in shorter ones, threads wait longer for each other's turn in Python
STACK_VALUES = 1_500_000  # a stack that would have more in a strip gets shorter ones
SHORTEST_STRIP = 4_096
PACKED_SHARE = 0.06  # of a strip that must be missing, for packing to pay
PROBE = 61  # that share is judged from one pixel in so many

Outliers = Counter[tuple[int, str]]  # pixels out of range, by step and message
_stored_blocks: ContextVar[dict[tuple[Raster, Window], np.ndarray | None] | None] = ContextVar("blocks", default=None)


class Program:
    """The steps that lead from windowed rasters to `outputs`. No intermediate is ever larger than a strip.

    A raster that has kept its pixels at this `step` is not computed again. With no step, nothing kept is used.
    Nothing is computed outside `masks`, which by default are those that all outputs need.
    """

    def __init__(self, outputs: Sequence[Raster], step: int | None = 1, masks: Sequence[Mask] | None = None) -> None:
        self.step, self.masks = step, masks_of(outputs) if masks is None else masks
        self.outputs: list[int]
        self._arrange(outputs)
        gates = self._gates()
        self._arrange([*gates, *outputs])
        self.gates, self.outputs = set(self.outputs[: len(gates)]), self.outputs[len(gates) :]
        last_use = {source: place for place, sources in enumerate(self.sources) for source in sources}
        self.released: list[list[int]] = [[] for _ in self.order]
        for source, place in last_use.items():
            if source not in self.outputs:
                self.released[place].append(source)

    def _arrange(self, wanted: Sequence[Raster]) -> None:
        self.order: list[Raster] = []
        self.sources: list[tuple[int, ...]] = []
        places: dict[int, int] = {}
        self.outputs = [self._place(raster, places) for raster in wanted]

    def _place(self, raster: Raster, places: dict[int, int]) -> int:
        if id(raster) not in places:
            inputs = raster.inputs if isinstance(raster, Pointwise) and not self.sampled(raster) else ()
            self.sources.append(tuple([self._place(source, places) for source in inputs]))
            places[id(raster)] = len(self.order)
            self.order.append(raster)
        return places[id(raster)]

    def _gates(self) -> list[Raster]:
        """Steps that count their outliers are results too, so that no count depends on the packing."""
        vital: list[int] = []  # for each step, a bit for itself and for each step that it needs
        subsets: dict[Subset, int] = {}  # further bits: a kept raster is missing outside its subset
        for place, (raster, sources) in enumerate(zip(self.order, self.sources, strict=True)):
            needs = raster.needs if isinstance(raster, Pointwise) and sources else ()
            vital.append(reduce(or_, (vital[sources[at]] for at in needs), 1 << place))
            if (sampled := self.sampled(raster)) and sampled.subset.places is not None:
                vital[-1] |= 1 << subsets.setdefault(sampled.subset, len(self.order) + len(subsets))
        common = reduce(and_, (vital[place] for place in (*self.outputs, *self.counted)), -1)
        gates = [raster for place, raster in enumerate(self.order) if common >> place & 1 and not raster.shape]
        shared = [subset for subset, bit in subsets.items() if common >> bit & 1]
        if shared and any(self.sources):
            gates.insert(0, _flag(min(shared, key=lambda subset: subset.size), self.order[0].grid))
        return gates

    def sampled(self, raster: Raster) -> Sampled | None:
        """The raster's sample, if it serves."""
        sampled = raster.sampled
        return (
            sampled if sampled and sampled.lattice.step == self.step and sampled.within in (None, *self.masks) else None
        )

    @property
    def counted(self) -> list[int]:
        """The steps that warn of their pixels out of range."""
        return [place for place, one in enumerate(self.order) if self.sources[place] and getattr(one, "valid", None)]

    @property
    def leaves(self) -> list[Raster]:
        return [raster for raster, sources in zip(self.order, self.sources, strict=True) if not sources]

    @property
    def layers(self) -> int:
        """How many layers of a block are in memory at once."""
        return sum(raster.layers for raster in self.leaves) + sum(self.order[place].layers for place in self.outputs)

    @property
    def _strip_length(self) -> int:
        """A stack or two among many single maps, such as the fields of an iteration, do not shorten it."""
        layers = [raster.layers for raster in self.order]
        widest = max(layers) if sum(layers) > 2 * len(layers) else 1
        return min(max(STACK_VALUES // widest, SHORTEST_STRIP), STRIP_VALUES)

    @property
    def said(self) -> list[str]:
        """The warnings behind the pixels that were kept."""
        return [message for raster in self.leaves if (sampled := self.sampled(raster)) for message in sampled.warnings]

    def run(self, window: Window, outliers: Outliers | None = None) -> list[np.ndarray]:
        """The outputs over `window`, each of shape (*axes, rows, columns)."""
        part: Window | None = window
        for mask in self.masks:
            part = part and mask.reach(part)
        if part and part.shape == window.shape:
            return self._run(window, outliers)
        results = [np.full((*self.order[place].shape, *window.shape), np.nan, np.float32) for place in self.outputs]
        if part:
            for result, found in zip(results, self._run(part, outliers), strict=True):
                result[(..., *part.within(window))] = found
        return results

    def _run(self, window: Window, outliers: Outliers | None) -> list[np.ndarray]:
        if _stored_blocks.get() is not None:
            return self._results(window, outliers, is_inner=True)
        token = _stored_blocks.set({})
        try:
            return self._results(window, outliers, is_inner=False)
        finally:
            _stored_blocks.reset(token)

    def _results(self, window: Window, outliers: Outliers | None, is_inner: bool) -> list[np.ndarray]:
        """An inner program is one that a leaf runs, such as the filling of gaps."""
        size = window.shape[0] * window.shape[1]
        block = cache(lambda place: self._read(self.order[place], window))
        results, computed = [], []
        for place in self.outputs:
            if self.outputs.count(place) == 1 and self._is_stored(place) and (pixels := block(place)) is not None:
                results.append(pixels.copy() if is_inner else pixels)
            else:
                results.append(np.empty((*self.order[place].shape, size), np.float32))
                computed.append((results[-1], place))
        length = self._strip_length
        with np.errstate(all="ignore"):
            for start in range(0, size, length) if computed else ():
                strip = slice(start, min(start + length, size))
                values, packed = self._run_strip(block, strip, Counter() if outliers is None else outliers)
                for result, place in computed:
                    part, found = result[..., strip], values[place]
                    if found is None or packed is not None:
                        part[...] = np.nan
                    if found is not None:
                        part[... if packed is None else (..., packed) if part.ndim > 1 else packed] = finite(found)
        return [result.reshape(*result.shape[:-1], *window.shape) for result in results]

    def _is_stored(self, place: int) -> bool:
        return isinstance(raster := self.order[place], Windowed) and raster.is_stored and not self.sampled(raster)

    def _read(self, raster: Raster, window: Window) -> np.ndarray | None:
        if sampled := self.sampled(raster):
            block = (
                None if sampled.values is None else sampled.pixels(raster.shape)[(..., *window.within(sampled.lattice))]
            )
        else:
            assert isinstance(raster, Windowed)
            blocks = _stored_blocks.get() if raster.is_stored else None
            if blocks is not None and (raster, window) not in blocks:
                blocks[raster, window] = raster.read(window)
            block = raster.read(window) if blocks is None else blocks[raster, window]
        if block is None:
            return None
        return np.asarray(block, np.float32).reshape(*raster.shape, window.shape[0] * window.shape[1])

    def _run_strip(
        self, block: Callable[[int], np.ndarray | None], strip: slice, outliers: Outliers
    ) -> tuple[list[np.ndarray | None], np.ndarray | None]:
        """The values of the outputs, among those of all steps; and which pixels they are, unless they are all."""
        values: list[np.ndarray | None] = [None] * len(self.order)
        packed, size = None, strip.stop - strip.start
        for place, (raster, sources) in enumerate(zip(self.order, self.sources, strict=True)):
            if sources:
                assert isinstance(raster, Pointwise)
                values[place], count = step_values(raster, [values[source] for source in sources], size)
                if count:
                    outliers[place, raster.message] += count
                for source in self.released[place]:
                    values[source] = None
            elif (pixels := block(place)) is not None:
                part = pixels[..., strip] if packed is None else take(pixels[..., strip], packed)
                values[place] = None if is_blank(part) else part
            if place in self.gates:
                if (gate := values[place]) is None:
                    return [None] * len(values), None
                if place < len(values) - 1 and np.count_nonzero(np.isnan(gate[::PROBE])) * PROBE > PACKED_SHARE * size:
                    if not (size := len(left := np.flatnonzero(gate == gate))):
                        return [None] * len(values), None
                    values = [None if one is None else take(one, left) for one in values]
                    packed = left if packed is None else take(packed, left)
        return values, packed


def _flag(subset: Subset, grid: Grid) -> Raster:
    """1 on the subset, and missing elsewhere."""
    flag = Raster(grid)
    flag.sampled = Sampled(subset, np.ones(subset.size, np.float32))
    return flag


def counted(message: str, count: int) -> str:
    def filled(text: str) -> str:
        return text.replace("{count}", f"{count:,}")

    return message.changed(filled) if isinstance(message, Message) else filled(message)


def step_values(raster: Pointwise, inputs: list[np.ndarray | None], size: int) -> tuple[np.ndarray | None, int]:
    """The raster's values in a strip, and how many of them were out of range."""
    if any(inputs[place] is None for place in raster.needs):
        return None, 0
    arrays = [
        np.broadcast_to(np.float32(np.nan), (*source.shape, size)) if values is None else values
        for source, values in zip(raster.inputs, inputs, strict=True)
    ]
    result = np.asarray(raster.function(*arrays), np.float32)
    if is_blank(result):
        return None, 0
    if result.shape != (*raster.shape, size):
        result = np.broadcast_to(result, (*raster.shape, size))
    if raster.valid is not None:
        low, high = raster.valid
        if np.fmin.reduce(result, axis=None) < low or np.fmax.reduce(result, axis=None) > high:
            outside = (result < low) | (result > high)
            return np.where(outside, np.float32(np.nan), result), int(np.count_nonzero(outside))
    return result, 0
