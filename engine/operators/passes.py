"""The passes of `solve.iterate` over a row of pixels, each of which stops by itself."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.graph.expression import Tree, names
from engine.graph.kernel import run

DROPPED_SHARE = 0.15  # of the pixels that must have stopped, for the next pass to leave them out
SECANT = (0.3, 4)  # its move is kept to so many plain ones, so that a small move does mean a small miss


@dataclass(frozen=True)
class Iteration:
    """Gives a row for the unknown, one for each step, and one that is 1 where the pixel converged."""

    unknown: str
    start: Tree
    fixed: dict[Tree, str]  # the parts of the steps that no pass changes, and their names
    steps: dict[str, Tree]
    following: Tree
    watched: str
    tolerance: float
    most_passes: int
    order: tuple[str, ...]

    def __call__(self, *inputs: np.ndarray) -> np.ndarray:
        shape = np.broadcast_shapes(*(array.shape for array in inputs))
        dtype = inputs[0].dtype.char
        arrays = {
            name: array if array.ndim == 0 else np.broadcast_to(array, shape).ravel()
            for name, array in zip(self.order, inputs, strict=True)
        }
        result = np.full((len(self.steps) + 2, int(np.prod(shape))), np.nan, dtype)
        active = np.arange(result.shape[1])
        guess = np.broadcast_to(run(self.start, arrays, dtype), active.shape)
        arrays |= {name: run(tree, arrays, dtype) for tree, name in self.fixed.items()}
        read = {name for tree in (*self.steps.values(), self.following) for name in names(tree)}
        arrays, is_going = {name: arrays[name] for name in arrays.keys() & read}, np.ones(active.shape, bool)
        last: list[np.ndarray] = []  # of the pass before: the guess's move, its miss and the watched step
        for number in range(1, self.most_passes + 1):
            state = {**arrays, self.unknown: guess}
            for name, tree in self.steps.items():
                state[name] = np.broadcast_to(run(tree, state, dtype), active.shape)
            miss = run(self.following, state, dtype) - guess
            move, is_steady = self._judged(miss, state[self.watched], last)
            is_lost = np.isnan(state[self.watched])
            is_done = is_going & (~is_lost if number == self.most_passes else is_steady)
            _enter(result, [guess, *(state[name] for name in self.steps), is_steady], active, is_done)
            last, guess = [move, miss, state[self.watched]], (guess + move).astype(dtype, copy=False)
            is_going &= ~(is_steady | is_lost)
            if not (count := np.count_nonzero(is_going)):
                break
            if count <= (1 - DROPPED_SHARE) * active.size:
                going, is_going = np.flatnonzero(is_going), np.ones(count, bool)
                active, guess, *last = (array.take(going, mode="wrap") for array in (active, guess, *last))
                arrays = {name: one.take(going, mode="wrap") if one.ndim else one for name, one in arrays.items()}
        return result.reshape(-1, *shape)

    def _judged(self, miss: np.ndarray, watched: np.ndarray, last: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """The next move of the guess, and where the watched step is steady."""
        if not last:
            return miss, np.zeros(miss.shape, bool)
        last_move, last_miss, before = last
        move = miss * np.fmax((last_move / (last_miss - miss)).clip(*SECANT), SECANT[0])
        # The watched step would move in proportion to the guess, once it has come within 100 tolerances.
        share = np.fmin(np.abs(move / last_move).clip(0.001), 0.1)
        return move, np.abs(watched - before) * share < 0.1 * self.tolerance


def _enter(result: np.ndarray, fields: Sequence[np.ndarray], active: np.ndarray, is_done: np.ndarray) -> None:
    """Put in the fields of the active pixels that are done. If most of a row is, the rest is put back instead."""
    is_most = len(active) == result.shape[1] and 2 * np.count_nonzero(is_done) > len(active)
    chosen = np.flatnonzero(~is_done if is_most else is_done)
    places = active.take(chosen)
    for row, values in zip(result, fields, strict=True):
        picked = (row if is_most else values).take(chosen, mode="wrap")
        if is_most:
            row[...] = values
        row[places] = picked
