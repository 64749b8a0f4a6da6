"""A costly term of one variable, such as a stability correction, read from a table to the precision of float32.

The first bits of a number are its cell, so cells are 0.05% wide at every magnitude. Where a straight line does not fit
a cell, as at a kink or a pole, the term is computed as written.
"""

from __future__ import annotations

import mmap
import threading
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from engine.graph.expression import Call, Tree, names

VARIABLE = "x"
SHIFT = 12  # of the 23 bits of the fraction, those that give the place within a cell
OCTAVE = 1 << 23 - SHIFT  # cells from one power of two to the next
TOLERANCE = 5e-7  # relative
CONTINUOUS = ("+", "-", "*", "/", "**", "neg", "abs", "sqrt", "exp", "log", "arctan", "tanh", "min", "max")


@lru_cache(maxsize=4096)
def as_curve(tree: Tree) -> tuple[Tree, Tree] | None:
    """The term as a function of `VARIABLE`, and what that stands for. None unless it is one, with no jump but at 0."""
    for part in _through(tree)[:0:-1]:
        if _is_continuous(curve := _replaced(tree, part)):
            return curve, part
    return None


def _through(tree: Tree) -> list[Tree]:
    """The parts through which alone the term reads its names, from the outside in."""
    if not isinstance(tree, Call):
        return [tree] if isinstance(tree, str) else []
    first, *others = [_through(part) for part in tree.arguments if names(part)] or [[]]
    return [tree, *(part for part in first if all(part in other for other in others))]


def _replaced(tree: Tree, part: Tree) -> Tree:
    if tree == part:
        return VARIABLE
    return (
        Call(tree.function, tuple(_replaced(one, part) for one in tree.arguments)) if isinstance(tree, Call) else tree
    )


def _is_continuous(tree: Tree) -> bool:
    if not isinstance(tree, Call):
        return True
    if tree.function == "where" and tree.arguments[0] in [Call(sign, (VARIABLE, 0.0)) for sign in ("<", ">")]:
        return all(map(_is_continuous, tree.arguments[1:]))
    return tree.function in CONTINUOUS and all(map(_is_continuous, tree.arguments))


class Table:
    """For each cell, the value at its start and the rise for each step of the last bit. Both are 0 where no line fits.

    An octave is tabulated when a number first falls in it. The others take no memory.
    """

    def __init__(self, function: Callable[[np.ndarray], np.ndarray]) -> None:
        self._function, self._lock = function, threading.Lock()
        self._lines = np.frombuffer(mmap.mmap(-1, 8 << 32 - SHIFT), np.uint64)
        self._is_ready = np.zeros(len(self._lines) // OCTAVE, bool)

    def look_up(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The term at a row of float32, and the places at which no line gives it."""
        bits = values.view(np.uint32)
        cells = (bits >> SHIFT).astype(np.intp)
        lines, left = self._lines.take(cells, mode="wrap"), cells[:0]
        if not lines.min(initial=1):
            left = np.flatnonzero(lines == 0)
            self._tabulate(cells[left] // OCTAVE)
            lines[left] = self._lines[cells[left]]
            left = left[lines[left] == 0]
        result = (bits & (1 << SHIFT) - 1).view(np.int32).astype(np.float32)
        result *= lines.view(np.float32)[1::2]
        result += lines.view(np.float32)[::2]
        return result, left

    def _tabulate(self, octaves: np.ndarray) -> None:
        with self._lock, np.errstate(all="ignore"):
            if not (fresh := np.unique(octaves[~self._is_ready[octaves]])).size:
                return
            cells = fresh[:, None] * OCTAVE + np.arange(OCTAVE)
            bits = (cells[:, :1] << SHIFT) + (np.arange(2 * OCTAVE + 1) << SHIFT - 1)
            x = bits.astype(np.uint32).view(np.float32).astype(float)
            y = self._function(x)
            edges, middles = y[:, ::2], y[:, 1::2]
            sag = middles - (edges[:, :-1] + edges[:, 1:]) / 2
            bases = (edges[:, :-1] + 2 / 3 * sag).astype(np.float32)  # so that a cell's errors sum to nothing
            rises = (np.diff(edges) / (1 << SHIFT)).astype(np.float32)
            miss = np.abs(bases + rises.astype(float) * (1 << SHIFT - 1) - middles) + np.abs(sag) / 3
            is_known = ((miss <= TOLERANCE * np.abs(middles)) & np.isfinite(middles)) | np.isnan(x[:, :-1:2])
            lines = np.stack([bases, np.where(rises == 0, np.float32(-0.0), rises)], axis=-1).view(np.uint64)[..., 0]
            self._lines[cells], self._is_ready[fresh] = np.where(is_known, lines, 0), True
