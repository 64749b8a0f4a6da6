"""Equations that YAML states and no single formula can solve: roots, integrals and iterations."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Annotated, Any

import numpy as np
import pandas as pd
import xarray as xr
from pydantic import Field

from engine.core.errors import UserError
from engine.graph import Formula, Unevaluated, Value, pointwise, register
from engine.graph.expression import Tree, names
from engine.graph.kernel import run
from engine.graph.terms import without_fixed
from engine.operators.passes import Iteration
from engine.operators.tabulated import Axis, Table
from engine.raster import Raster

BISECTIONS = 48
STEP_VALUES = 65_536  # a mean takes several steps at once, while they have no more
Arrays = dict[str, np.ndarray]


def _unknown(spec: Mapping[str, Any]) -> list[str]:
    return [str(spec.get("unknown"))]


@register(unknowns=_unknown)
def root(
    unknown: str,
    equation: Unevaluated[Formula],
    between: Unevaluated[list[Formula]],
    result: Unevaluated[Formula | None] = None,
    table: dict[str, Axis] | None = None,
) -> Value:
    """The `unknown` at which a rising `equation` crosses zero, or the formula `result` there. Bisection always
    converges; with no crossing `between` the bounds, it ends at the bound that the root lies beyond.

    `table` names one or two raster inputs with their ranges: the equation is then solved on a table over them.
    """
    formulas = [equation, *_pair(between), result or Formula(unknown, {})]
    return _solved(_bisect, unknown, formulas, table)


def _bisect(unknown: str, trees: Sequence[Tree], arrays: Arrays) -> np.ndarray:
    equation, lowest, highest, result = trees
    low, high = run(lowest, arrays), run(highest, arrays)
    for _ in range(BISECTIONS):
        middle = np.asarray((low + high) / 2)
        residual = run(equation, {**arrays, unknown: middle})
        low, high = np.where(residual < 0, middle, low), np.where(residual < 0, high, middle)
    return run(result, {**arrays, unknown: np.where(np.isnan(residual), np.nan, (low + high) / 2)})


@register(unknowns=_unknown)
def mean(
    unknown: str, of: Unevaluated[Formula], between: Unevaluated[list[Formula]], table: dict[str, Axis] | None = None
) -> Value:
    """The mean of a formula as `unknown` runs `between` two bounds, by the midpoint rule. `table` is as for `root`."""
    return _solved(_average, unknown, [of, *_pair(between)], table)


def _average(unknown: str, trees: Sequence[Tree], arrays: Arrays, steps: int = 48) -> np.ndarray:
    low, high = (run(tree, arrays) for tree in trees[1:])
    shape = np.broadcast_shapes(low.shape, high.shape, *(array.shape for array in arrays.values()))
    shares = ((np.arange(steps) + 0.5) / steps).reshape(-1, *(1 for _ in shape))
    count = max(STEP_VALUES // max(math.prod(shape), 1), 1)
    places = (low + shares[start : start + count] * (high - low) for start in range(0, steps, count))
    parts = (np.broadcast_to(run(trees[0], {**arrays, unknown: one}), (len(one), *shape)) for one in places)
    return np.asarray(sum(part.sum(axis=0) for part in parts) / steps)


def _pair(between: list[Formula]) -> list[Formula]:
    if not isinstance(between, list) or len(between) != 2:
        raise UserError("'between' must be [lowest, highest].")
    return between


Method = Callable[[str, Sequence[Tree], Arrays], np.ndarray]


def _solved(method: Method, unknown: str, formulas: list[Formula], table: dict[str, Axis] | None) -> Value:
    values = {name: value for formula in formulas for name, value in formula.values.items()}
    trees = tuple(formula.tree for formula in formulas)
    if table and (len(table) > 2 or not table.keys() <= values.keys()):
        raise UserError(f"'table' must name one or two of: {', '.join(values)}.")
    axes = {name: axis for name, axis in (table or {}).items() if isinstance(values[name], Raster)}
    fixed = {name: value for name, value in values.items() if name not in axes}
    if axes and all(isinstance(value, xr.DataArray) and value.ndim == 0 for value in fixed.values()):
        numbers = tuple((name, float(value)) for name, value in fixed.items())
        rasters = [values[name] for name in axes]
        return pointwise(_table(method, unknown, trees, numbers, tuple(axes.items())), rasters)
    return pointwise(partial(_exactly, method, unknown, trees, (), tuple(values)), list(values.values()))


def _exactly(
    method: Method,
    unknown: str,
    trees: Sequence[Tree],
    numbers: Sequence[tuple[str, float]],
    order: Sequence[str],
    *arrays: np.ndarray,
) -> np.ndarray:
    named = [*numbers, *zip(order, arrays, strict=True)]
    result = method(unknown, trees, {name: np.asarray(array, np.float64) for name, array in named})
    return np.broadcast_to(result, np.broadcast_shapes(*(array.shape for array in arrays)))


@lru_cache(maxsize=16)
def _table(
    method: Method,
    unknown: str,
    trees: tuple[Tree, ...],
    numbers: tuple[tuple[str, float], ...],
    axes: tuple[tuple[str, Axis], ...],
) -> Table:
    exactly = partial(_exactly, method, unknown, trees, numbers, [name for name, _ in axes])
    return Table(exactly, [axis for _, axis in axes])


@register(unknowns=lambda spec: [*_unknown(spec), *(spec["steps"] if isinstance(spec.get("steps"), dict) else ())])
def iterate(
    unknown: str,
    start: Unevaluated[Formula],
    steps: Unevaluated[dict[str, Formula]],
    next: Unevaluated[Formula],
    until_steady: str,
    tolerance: float,
    most_passes: Annotated[int, Field(ge=2, le=1000)] = 40,
) -> dict[str, Value]:
    """Run `steps` in order and take the `next` value of the `unknown`, until the step `until_steady` moves by less
    than `tolerance`, or is so near that a further pass would move it by under a tenth of that. Each pixel stops by
    itself. A secant through the last two passes speeds it up.

    The fields are the steps, the unknown, and `converged`: 1, or 0 where the passes ran out.
    """
    if until_steady not in steps:
        raise UserError(f"'until_steady' must name one of the steps: {', '.join(steps)}.")
    known = [unknown]
    for name, formula in steps.items():
        if early := [used for used in names(formula.tree) if used in steps and used not in known]:
            raise UserError(f"the step '{name}' uses '{early[0]}' before it is computed.")
        known.append(name)
    start, next = start.folded("start"), next.folded("next")
    steps = {name: formula.folded(f"step {name}") for name, formula in steps.items()}
    values = {name: value for formula in (start, *steps.values(), next) for name, value in formula.values.items()}
    fixed: dict[Tree, str] = {}
    trees = {name: without_fixed(formula.tree, known, fixed) for name, formula in steps.items()}
    following = without_fixed(next.tree, known, fixed)
    loop = Iteration(unknown, start.tree, fixed, trees, following, until_steady, tolerance, most_passes, tuple(values))
    fields = pd.Index([*known, "converged"])
    result = pointwise(loop, list(values.values()), fields={"#field": fields})
    if isinstance(result, Raster):
        return {name: result.select("#field", name) for name in fields}
    return {name: result.sel({"#field": name}, drop=True) for name in fields}
