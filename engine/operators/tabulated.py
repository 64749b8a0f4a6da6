"""A costly function of one or two rasters, computed once on a table and interpolated at each pixel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal

import numpy as np
from pydantic import Field

from engine import compute
from engine.core.schema import Spec
from engine.graph.expression import parse
from engine.graph.kernel import kernel, run

THREAD_NODES = 30_000  # a larger table is shared among threads
_FORWARD = {"linear": "x", "log": "log(x)", "root": "x / sqrt(sqrt(abs(x * x * x) + 1e-36))"}


class Axis(Spec):
    """The nodes of a table: evenly spaced in the value, in its logarithm, or in its signed fourth root."""

    between: tuple[float, float]
    points: int = Field(ge=2, le=4097)
    scale: Literal["linear", "log", "root"] = "linear"

    @property
    def _ends(self) -> np.ndarray:
        return run(parse(_FORWARD[self.scale]), {"x": np.array(self.between)})

    @property
    def nodes(self) -> np.ndarray:
        even = np.linspace(self._ends[0], self._ends[1], self.points)
        return {"linear": even, "log": np.exp(even), "root": even * np.abs(even) ** 3}[self.scale]


class Table:
    """Bilinear in float32. A pixel outside the table is missing."""

    def __init__(self, function: Callable[..., np.ndarray], axes: Sequence[Axis]) -> None:
        nodes = np.meshgrid(*(axis.nodes for axis in axes), indexing="ij")
        count = min(-(-nodes[0].size // THREAD_NODES), compute.current().count)
        parts = list(zip(*(np.array_split(one.ravel(), count) for one in nodes), strict=True))
        values = np.concatenate([*compute.map_parts(lambda part: function(*part), parts, here=True)])
        values = values.reshape(axes[0].points, -1)
        values = np.pad(values, ((0, 1), (0, 1)), mode="edge")
        down, across = np.diff(values, axis=0), np.diff(values, axis=1)
        terms = [values[:-1, :-1], down[:, :-1], across[:-1], np.diff(down, axis=1)]
        self._terms = [term.astype(np.float32).ravel() for term in terms]
        self._width = np.float32(values.shape[1] - 1)
        self._places = []
        for axis in axes:
            low, high = axis._ends
            formula = parse(f"({_FORWARD[axis.scale]} - {low}) * {(axis.points - 1) / (high - low)}")
            self._places.append((kernel(formula), axis.points - 1))

    def __call__(self, *arrays: np.ndarray) -> np.ndarray:
        cells, shares = [], []
        for array, (formula, last) in zip(arrays, self._places, strict=True):
            place = formula(array, dtype="f")
            if np.fmin.reduce(place, axis=None) < 0 or np.fmax.reduce(place, axis=None) > last:
                place = np.where((place > -1e-3) & (place < last + 1e-3), np.clip(place, 0, last), np.float32(np.nan))
            cells.append(np.floor(place))
            shares.append(place - cells[-1])
        index = cells[0] * self._width + cells[1] if len(cells) == 2 else cells[0]
        if np.isnan(index.max(initial=0)):
            index = np.fmax(index, 0)  # a missing place has a missing share
        index = index.astype(np.intp)
        base, down, across, both = self._terms
        result = _line(base, down, index, shares[0])
        if len(shares) == 2:
            result += _line(across, both, index, shares[0]) * shares[1]
        return result


def _line(bases: np.ndarray, rises: np.ndarray, index: np.ndarray, share: np.ndarray) -> np.ndarray:
    result = rises.take(index, mode="wrap")
    result *= share
    result += bases.take(index, mode="wrap")
    return result
