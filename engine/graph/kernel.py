"""Evaluates a formula tree on plain arrays with numexpr, carrying missing values through every condition.

A run of arithmetic and functions is one numexpr program, and a repeated term is computed once. numexpr's `where` would
compute both branches everywhere, so a branch is a program of its own, which runs only if, or where, it is taken.

A comparison with NaN reads as false. So each condition is a boolean mask with the operands that it compared, and its
result is missing wherever one of them is. Truth is stored as 1, 0 or NaN.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple, TypeGuard

import numexpr
import numpy as np

from engine.graph import terms
from engine.graph.expression import ARITHMETIC, COMPARISONS, CONDITIONS, Call, Tree, names
from engine.raster.arrays import FEW_VALUES, blend, unrepeated

MOST_OPERANDS = 24  # of one side of a sum or product; numexpr takes 63 in all
COSTLY = 10  # for a branch of `where`
PICKED_SHARE = 0.6  # a costly branch that fewer of the pixels take is computed on those alone

_per_thread = threading.local()  # a compiled expression has its own scratch memory
_COMPARE = dict(
    zip(
        COMPARISONS.values(),
        (np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal),
        strict=True,
    )
)


class _Frame(NamedTuple):
    """What one call works on."""

    values: dict[Any, np.ndarray]  # the inputs by name, and the repeated terms by number
    dtype: str
    can_pick: bool  # whether all inputs that are not single numbers have one shape


_Step = Callable[[_Frame], np.ndarray]
_Test = Callable[[_Frame], tuple[np.ndarray, list[np.ndarray]]]  # a mask, and the operands that may leave it unknown


class Kernel:
    """A formula, ready to run. Call it with one array for each of its `names`."""

    def __init__(self, tree: Tree) -> None:
        self.tree, self.names = tree, tuple(names(tree))
        self._plan = cache(partial(_Plan, tree))

    def __reduce__(self) -> tuple[Any, ...]:
        return _in_worker, (self.tree,)

    def __call__(self, *arrays: np.ndarray, dtype: str = "d") -> np.ndarray:
        """The result in float64 ('d') or float32 ('f'). It may be one of the arrays."""
        result, shape = self._run([np.asarray(array, dtype) for array in arrays], dtype)
        return result if result.shape == shape else np.broadcast_to(result, shape).copy()

    def on_strip(self, *arrays: np.ndarray) -> np.ndarray:
        """In float32. What is one number along an axis is computed once, and the result may need broadcasting."""
        return self._run([unrepeated(np.asarray(array, "f")) for array in arrays], "f")[0]

    def _run(self, arrays: Sequence[np.ndarray], dtype: str) -> tuple[np.ndarray, tuple[int, ...]]:
        values = dict(zip(self.names, arrays, strict=True))
        shapes = {array.shape for array in arrays if array.ndim} or {()}
        shape = next(iter(shapes)) if len(shapes) == 1 else np.broadcast_shapes(*shapes)
        numbers = frozenset([name for name, array in values.items() if not array.ndim] if shape else ())
        with np.errstate(all="ignore"):
            return np.asarray(self._plan(numbers).result(_Frame(values, dtype, len(shapes) == 1))), shape


class _Plan:
    """The steps of a formula. A term that reads only `numbers`, and no array, is a step of its own."""

    def __init__(self, tree: Tree, numbers: frozenset[str]) -> None:
        self._numbers = numbers
        self._repeated = {part: number for number, part in enumerate(terms.repeated_in(tree))}
        self.result = self._number(tree)

    def _number(self, tree: Tree) -> _Step:
        if isinstance(tree, str):
            return lambda frame: frame.values[tree]
        if isinstance(tree, float):
            with np.errstate(over="ignore"):
                typed = {dtype: np.asarray(tree, dtype) for dtype in "fd"}
            return lambda frame: typed[frame.dtype]
        step = self._call(tree)
        return partial(_once, self._repeated[tree], step) if tree in self._repeated else step

    def _call(self, tree: Call) -> _Step:
        function, arguments = tree
        if terms.is_inline(tree):
            operands: dict[Tree, str] = {}
            text = self._text(tree, operands)
            return partial(_program, text, [self._number(operand) for operand in operands])
        if function == "where":
            already = terms.needed(arguments[1]) & terms.needed(arguments[2])
            if_true, if_false = (
                _Branch(self._number(one), names(one), terms.cost(one) >= COSTLY) for one in arguments[1:]
            )
            return partial(_choose, self._condition(arguments[0], already), if_true, if_false)
        if function in ("min", "max"):
            return self._bounds(tree)
        if function == "**":
            return partial(_power, self._number(arguments[0]), self._number(arguments[1]))
        if function in CONDITIONS:
            return partial(_truth, self._condition(tree, set()))
        return partial(_first_valid, self._number(arguments[0]), self._number(arguments[1]))

    def _bounds(self, tree: Call) -> _Step:
        """`min` or `max`. Between two numbers it is one pass, which overwrites a term that nothing else reads."""
        term, bound = sorted(tree.arguments, key=self._is_number)
        if not self._is_number(bound):
            return partial(_bounded, ">" if tree.function == "min" else "<", self._number(term), self._number(bound))
        low, high = (-math.inf, bound) if tree.function == "min" else (bound, math.inf)
        if tree.function == "min" and self._is_own(term) and term.function == "max":
            inner, floor = sorted(term.arguments, key=self._is_number)
            term, low = (inner, floor) if self._is_number(floor) else (term, low)
        is_new = self._is_own(term) and terms.is_inline(term)
        return partial(_clipped, is_new, self._number(term), self._number(low), self._number(high))

    def _is_own(self, tree: Tree) -> TypeGuard[Call]:
        return isinstance(tree, Call) and tree not in self._repeated

    def _is_number(self, tree: Tree) -> bool:
        return self._numbers.issuperset(names(tree))

    def _text(self, tree: Call, operands: dict[Tree, str]) -> str:
        """A term as numexpr reads it. What it cannot hold, or would have to repeat, is entered in `operands`."""

        def operand(part: Tree) -> str:
            return operands.setdefault(part, f"v{len(operands)}")

        def side(part: Tree) -> str:
            is_apart = part in self._repeated or len(operands) + terms.width(part) > MOST_OPERANDS
            is_apart = is_apart or self._is_number(part) != self._is_number(tree)
            return (
                self._text(part, operands)
                if isinstance(part, Call) and terms.is_inline(part) and not is_apart
                else operand(part)
            )

        function, arguments = tree
        if function == "neg":
            return f"(-{side(arguments[0])})"
        if function == "**" and arguments[1] in terms.WHOLE_POWERS:
            return f"({side(arguments[0])} ** {arguments[1]:.0f})"
        parts = [side(argument) for argument in arguments]
        return (
            f"({f' {function} '.join(parts)})" if function in ARITHMETIC.values() else f"{function}({', '.join(parts)})"
        )

    def _condition(self, tree: Tree, already: set[str]) -> _Test:
        """The names in `already` need no guard, since the result is missing without them anyway."""
        function, arguments = tree if isinstance(tree, Call) and tree.function in CONDITIONS else ("!=", (tree, 0.0))
        if function in ("and", "or", "not"):
            logic = getattr(np, f"logical_{function}")
            return partial(_logic, logic, [self._condition(part, already) for part in arguments])
        sides = [self._number(side) for side in arguments]
        if function == "is_missing":
            return partial(_test, np.isnan, sides, [])
        doubtful = [place for place, side in enumerate(arguments) if not (terms.is_known(side) or side in already)]
        return partial(_test, _COMPARE[function], sides, doubtful)


def _once(number: int, step: _Step, frame: _Frame) -> np.ndarray:
    if number not in frame.values:
        frame.values[number] = step(frame)
    return frame.values[number]


def _program(text: str, steps: Sequence[_Step], frame: _Frame) -> np.ndarray:
    return _compiled(text, len(steps), frame.dtype)(*[step(frame) for step in steps], ex_uses_vml=False)


def _compiled(text: str, count: int, dtype: str) -> numexpr.NumExpr:
    programs = _per_thread.__dict__
    if (program := programs.get(dtype + text)) is None:
        kind = float if dtype == "f" else np.double  # numexpr's name for float32 is float
        program = programs[dtype + text] = numexpr.NumExpr(text, [(f"v{place}", kind) for place in range(count)])
    return program


def _test(
    compare: np.ufunc, sides: Sequence[_Step], doubtful: Sequence[int], frame: _Frame
) -> tuple[np.ndarray, list[np.ndarray]]:
    values = [side(frame) for side in sides]
    return compare(*values), [values[place] for place in doubtful]


def _logic(join: np.ufunc, tests: Sequence[_Test], frame: _Frame) -> tuple[np.ndarray, list[np.ndarray]]:
    masks, doubtful = zip(*[test(frame) for test in tests], strict=True)
    return join(*masks), [operand for operands in doubtful for operand in operands]


def _truth(test: _Test, frame: _Frame) -> np.ndarray:
    mask, doubtful = test(frame)
    if mask.size > FEW_VALUES and np.count_nonzero(mask) in (0, mask.size):
        mask = np.asarray(mask.flat[0])
    return _unless_missing(doubtful, mask.astype(frame.dtype))


def _bounded(beyond: str, values: _Step, bound: _Step, frame: _Frame) -> np.ndarray:
    """`min` or `max` of two arrays. A bound that no value passes is skipped."""
    a, b = values(frame), bound(frame)
    if a.size > FEW_VALUES and not _COMPARE[beyond](a, b).any():
        return _unless_missing([b], a)
    return np.asarray((np.minimum if beyond == ">" else np.maximum)(a, b))


def _clipped(is_new: bool, values: _Step, low: _Step, high: _Step, frame: _Frame) -> np.ndarray:
    a = np.asarray(values(frame))
    return np.asarray(a.clip(low(frame), high(frame), out=a if is_new and a.ndim else None))


def _power(base: _Step, exponent: _Step, frame: _Frame) -> np.ndarray:
    a, b = base(frame), exponent(frame)
    return _unless_missing([a, b], _compiled("v0 ** v1", 2, frame.dtype)(a, b, ex_uses_vml=False))


def _unless_missing(operands: Sequence[np.ndarray], result: np.ndarray) -> np.ndarray:
    for operand in operands:
        if operand.size and math.isnan(operand.max()):
            result = result - operand.clip(0, 0)  # which is 0, or NaN
    return result


class _Branch(NamedTuple):
    step: _Step
    names: list[str]
    is_costly: bool

    def at(self, places: np.ndarray, frame: _Frame) -> np.ndarray:
        given = {name: frame.values[name] for name in self.names}
        picked = {name: array.take(places, mode="wrap") if array.ndim else array for name, array in given.items()}
        return self.step(_Frame(picked, frame.dtype, True))


def _choose(test: _Test, if_true: _Branch, if_false: _Branch, frame: _Frame) -> np.ndarray:
    mask, doubtful = test(frame)
    count = np.count_nonzero(mask)
    if count in (0, mask.size):
        return _unless_missing(doubtful, (if_true if count else if_false).step(frame))
    can_pick = frame.can_pick and mask.size > FEW_VALUES
    sides = [(if_true, mask, count / mask.size), (if_false, ~mask, 1 - count / mask.size)]
    picked = [side for side in sides if can_pick and side[0].is_costly and side[2] < PICKED_SHARE]
    if not picked:
        return _unless_missing(doubtful, blend(mask, if_true.step(frame), if_false.step(frame)))
    result = np.empty(mask.shape, frame.dtype)
    if len(picked) == 1:
        result[...] = (if_false if picked[0][0] is if_true else if_true).step(frame)
    for branch, is_taken, _ in picked:
        places = np.flatnonzero(is_taken)
        result.reshape(-1)[places] = branch.at(places, frame)
    return _unless_missing(doubtful, result)


def _first_valid(first: _Step, second: _Step, frame: _Frame) -> np.ndarray:
    is_missing = np.isnan(values := first(frame))
    return blend(is_missing, second(frame), values) if is_missing.any() else values


@lru_cache(maxsize=4096)
def kernel(tree: Tree) -> Kernel:
    return Kernel(tree)


def _in_worker(tree: Tree) -> Kernel:
    """In a worker process too blocks run in parallel, and numexpr's threads get in the way."""
    if numexpr.get_num_threads() != 1:
        numexpr.set_num_threads(1)
    return kernel(tree)


def run(tree: Tree, arrays: Mapping[str, np.ndarray], dtype: str = "d") -> np.ndarray:
    """A formula on plain arrays of one type, by name."""
    compiled = kernel(tree)
    return compiled(*[arrays[name] for name in compiled.names], dtype=dtype)
