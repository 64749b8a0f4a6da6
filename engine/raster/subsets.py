"""Some pixels of the lattice on which statistics are taken, and a raster's values on them."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from engine.raster.arrays import take
from engine.raster.grid import Window


class Subset:
    """Some pixels of a lattice, by their places in it. Without places, all of them."""

    def __init__(self, lattice: Window, places: np.ndarray | None = None) -> None:
        self.lattice, self.places = lattice, places
        self.size = lattice.shape[0] * lattice.shape[1] if places is None else len(places)
        self._found: WeakKeyDictionary[Subset, tuple[np.ndarray, np.ndarray]] = WeakKeyDictionary()

    def part(self, places: np.ndarray) -> Subset:
        """Those at these places among its own."""
        return Subset(self.lattice, places if self.places is None else take(self.places, places))

    @cached_property
    def _ranks(self) -> np.ndarray:
        ranks = np.full(Subset(self.lattice).size, -1)
        ranks[self.places] = np.arange(self.size)
        return ranks

    def moved(self, values: np.ndarray, other: Subset) -> np.ndarray:
        """Values of these pixels as values of the others, missing at those that are not among these."""
        if other.places is self.places:
            return values
        if other.places is None:
            whole = np.full((*values.shape[:-1], other.size), np.nan, np.float32)
            whole[(..., self.places) if whole.ndim > 1 else self.places] = values
            return whole
        if self.places is None:
            return take(values, other.places)
        if other not in self._found:
            ranks = take(self._ranks, other.places)
            self._found[other] = ranks, np.flatnonzero(ranks < 0)
        ranks, lacking = self._found[other]
        if not lacking.size:
            return take(values, ranks)
        result = values.take(ranks, axis=-1, mode="wrap")
        result[..., lacking] = np.nan
        return result


class Sampled(NamedTuple):
    """A raster's values on a subset. Elsewhere it is missing or, outside the mask `within`, was not looked at."""

    subset: Subset
    values: np.ndarray | None  # (*axes, pixels), or None if all are missing
    warnings: tuple[str, ...] = ()  # of pixels out of range, here or in the rasters behind it
    within: object = None

    @property
    def lattice(self) -> Window:
        return self.subset.lattice

    def on(self, subset: Subset) -> np.ndarray | None:
        return None if self.values is None else self.subset.moved(self.values, subset)

    def pixels(self, shape: tuple[int, ...]) -> np.ndarray:
        """The whole lattice, as (*shape, rows, columns)."""
        whole, values = (*shape, *self.lattice.shape), self.on(Subset(self.lattice))
        return np.broadcast_to(np.float32(np.nan), whole) if values is None else values.reshape(whole)
