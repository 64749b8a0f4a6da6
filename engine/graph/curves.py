"""A costly term of one variable, such as a stability correction, read from a table to the precision of float32.

The first bits of a number are its cell, so cells are 0.2% wide at every magnitude. Where a straight line does not fit
a cell, as at a kink or a pole, the term is computed as written.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from engine.graph.expression import Call, Tree, names

VARIABLE = "x"
SHIFT = 14  # of the 23 bits of the fraction, those that give the place within a cell
TOLERANCE = 5e-7  # relative, in the middle of a cell
CONTINUOUS = ("+", "-", "*", "/", "**", "neg", "sqrt", "exp", "log", "arctan", "tanh", "min", "max")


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


def tabulate(function: Callable[[np.ndarray], np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """For each cell, the value at its start and the rise for each step of the last bit. NaN where no line fits."""
    starts = np.arange(1 << 32 - SHIFT, dtype=np.uint32) << SHIFT
    with np.errstate(all="ignore"):
        edges, middles = (function(bits.view(np.float32).astype(float)) for bits in (starts, starts + (1 << SHIFT - 1)))
        bases, rises = edges.astype(np.float32), (np.diff(edges, append=np.nan) / (1 << SHIFT)).astype(np.float32)
        fits = np.abs(bases + rises.astype(float) * (1 << SHIFT - 1) - middles) <= TOLERANCE * np.abs(middles)
    return np.where(fits & np.isfinite(middles), bases, np.float32(np.nan)), rises


def cells_of(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The cell of each float32, and its steps into it."""
    bits = values.view(np.uint32)
    return (bits >> SHIFT).astype(np.intp), (bits & (1 << SHIFT) - 1).view(np.int32).astype(np.float32)
