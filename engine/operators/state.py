"""Named state, carried through time one period after another."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.graph import Formula, Unevaluated, Value, pointwise, register
from engine.graph.expression import Tree, names
from engine.graph.formula import TIMES, axes_of
from engine.graph.kernel import run
from engine.graph.terms import needed
from engine.operators.labels import select
from engine.raster.lazy import joined_axes

FIELD = "#field"


def _own_names(spec: Mapping[str, Any]) -> list[str]:
    return [name for key in ("start", "steps") if isinstance(spec.get(key), dict) for name in spec[key]]


@register(unknowns=_own_names)
def step(
    start: Unevaluated[dict[str, Formula]],
    steps: Unevaluated[dict[str, Formula]],
    over: str | None = None,
    final: str | None = None,
) -> dict[str, Value] | Value:
    """Run `steps` in order at each label of `over`, which by default is the inputs' time. A name in `start` is state:
    it begins with that value, and the step of its name gives the next. Inputs may be numbers, series or maps.

    The fields are the steps, at every label. With `final`, the result is that one step at the last label.
    """
    known = list(start)
    for name, formula in steps.items():
        if early := [used for used in names(formula.tree) if used in steps and used not in known]:
            raise UserError(f"the step '{name}' uses '{early[0]}' before it is computed. Give that a start.")
        known.append(name)
    if any(used in known for formula in start.values() for used in names(formula.tree)):
        raise UserError("a start cannot use the state or the steps.")
    values = {name: value for one in (*start.values(), *steps.values()) for name, value in one.values.items()}
    axes = joined_axes([axes_of(value) for value in values.values()])
    dims = [dim for dim in axes if (dim == over if over else dim in TIMES)]
    if len(dims) != 1:
        raise UserError(f"the inputs need one dimension {over or 'of time'}, but have: {', '.join(axes) or 'none'}.")
    trees = [{name: formula.tree for name, formula in part.items()} for part in (start, steps)]
    loop = _Loop(*trees, tuple(values), list(axes).index(dims[0]), len(axes[dims[0]]))  # type: ignore[call-arg,arg-type]
    vital = _needed_by_all(loop.steps)
    result = pointwise(loop, list(values.values()), [name in vital for name in values], {FIELD: pd.Index(list(steps))})
    if final:
        return select(select(result, FIELD, final), dims[0], axes[dims[0]].astype(str)[-1])
    return {name: select(result, FIELD, name) for name in steps}


def _needed_by_all(steps: Mapping[str, Tree]) -> set[str]:
    """The inputs without which no step has a value."""
    needs: dict[str, set[str]] = {}
    for name, tree in steps.items():
        needs[name] = set().union(*(needs.get(used, {used}) for used in needed(tree)))
    return set.intersection(*needs.values())


@dataclass(frozen=True)
class _Loop:
    start: dict[str, Tree]
    steps: dict[str, Tree]
    order: tuple[str, ...]  # the names of the arrays
    axis: int
    length: int

    def __call__(self, *arrays: np.ndarray) -> np.ndarray:
        kind = np.result_type(*arrays)
        result = np.empty((len(self.steps), *np.broadcast_shapes(*(array.shape for array in arrays))), kind)
        state: dict[str, np.ndarray] = {}
        for place in range(self.length):
            at = (slice(None),) * self.axis + (slice(place, place + 1),)
            state |= {
                name: array[at] if array.ndim and array.shape[self.axis] > 1 else array
                for name, array in zip(self.order, arrays, strict=True)
            }
            if not place:
                state |= {name: run(tree, state, kind.char) for name, tree in self.start.items()}
            for row, (name, tree) in zip(result, self.steps.items(), strict=True):
                row[at] = state[name] = np.asarray(run(tree, state, kind.char), kind)
        return result
