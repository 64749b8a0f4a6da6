"""Evaluates a formula tree on plain arrays with numexpr, carrying missing values through every condition.

Each run of arithmetic is one numexpr program. numexpr has no vector instructions for functions such as `log` and
`minimum`, and its `where` computes both branches, so these reach a program as operands, from NumPy.

A comparison with NaN reads as false. So each condition is a boolean mask with the operands that it compared, and its
result is missing wherever one of them is. Truth is stored as 1, 0 or NaN.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numexpr
import numpy as np

from engine.graph.expression import COMPARISONS, CONDITIONS, ELEMENTARY, Call, Tree, names

MOST_OPERANDS = 24  # of one side of a sum or product; numexpr takes 63 in all
COSTLY = 2  # slow functions in a branch of `where`
PICKED_SHARE = 0.7  # a costly branch that fewer of the pixels take is computed on those alone
FEW_VALUES = 2048  # so few that the simplest way is the quickest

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
        self._repeated = {part: number for number, part in enumerate(_repeated(tree))}
        self._result = self._number(tree)

    def __reduce__(self) -> tuple[Any, ...]:
        return _in_worker, (self.tree,)

    def __call__(self, *arrays: np.ndarray, dtype: str = "d") -> np.ndarray:
        """The result in float64 ('d') or float32 ('f'). It may be one of the arrays."""
        values = {name: np.asarray(array, dtype) for name, array in zip(self.names, arrays, strict=True)}
        shapes = {array.shape for array in values.values() if array.ndim} or {()}
        shape = next(iter(shapes)) if len(shapes) == 1 else np.broadcast_shapes(*shapes)
        with np.errstate(all="ignore"):
            result = np.asarray(self._result(_Frame(values, dtype, len(shapes) == 1)))
        return result if result.shape == shape else np.broadcast_to(result, shape).copy()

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
        if _is_arithmetic(tree):
            operands: dict[Tree, str] = {}
            text = self._text(tree, operands)
            return partial(_program, text, [self._number(operand) for operand in operands])
        if function == "where":
            already = needed(arguments[1]) & needed(arguments[2])
            branches = [_Branch(self._number(part), names(part), _cost(part) >= COSTLY) for part in arguments[1:]]
            return partial(_choose, self._condition(arguments[0], already), *branches)
        if function in CONDITIONS:
            return partial(_truth, self._condition(tree, set()))
        steps = [self._number(argument) for argument in arguments]
        apply = _FUNCTIONS.get(function) or getattr(np, function)
        return lambda frame: apply(*[step(frame) for step in steps])

    def _text(self, tree: Call, operands: dict[Tree, str]) -> str:
        """Arithmetic as numexpr reads it. All else is entered in `operands`."""

        def side(part: Tree) -> str:
            if _is_arithmetic(part) and part not in self._repeated and len(operands) + _width(part) <= MOST_OPERANDS:
                assert isinstance(part, Call)
                return self._text(part, operands)
            return operands.setdefault(part, f"v{len(operands)}")

        function, arguments = tree
        if function == "neg":
            return f"(-{side(arguments[0])})"
        if function == "**":
            return f"({side(arguments[0])} ** {arguments[1]:.0f})"
        return f"({side(arguments[0])} {function} {side(arguments[1])})"

    def _condition(self, tree: Tree, already: set[str]) -> _Test:
        """The names in `already` need no guard, since the result is missing without them anyway."""
        function, arguments = tree if isinstance(tree, Call) and tree.function in CONDITIONS else ("!=", (tree, 0.0))
        if function in ("and", "or", "not"):
            logic = getattr(np, f"logical_{function}")
            return partial(_logic, logic, [self._condition(part, already) for part in arguments])
        sides = [self._number(side) for side in arguments]
        if function == "is_missing":
            return partial(_test, np.isnan, sides, [])
        doubtful = [place for place, side in enumerate(arguments) if not (_is_known(side) or side in already)]
        return partial(_test, _COMPARE[function], sides, doubtful)


def _once(number: int, step: _Step, frame: _Frame) -> np.ndarray:
    if number not in frame.values:
        frame.values[number] = step(frame)
    return frame.values[number]


def _program(text: str, steps: Sequence[_Step], frame: _Frame) -> np.ndarray:
    programs = _per_thread.__dict__
    if (program := programs.get(frame.dtype + text)) is None:
        kind = float if frame.dtype == "f" else np.double  # numexpr's name for float32 is float
        signature = [(f"v{place}", kind) for place in range(len(steps))]
        program = programs[frame.dtype + text] = numexpr.NumExpr(text, signature)
    return program(*[step(frame) for step in steps], ex_uses_vml=False)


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
    return _unless_missing(doubtful, mask.astype(frame.dtype))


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


def blend(mask: np.ndarray, if_true: np.ndarray, if_false: np.ndarray) -> np.ndarray:
    """`np.where` for floats of one type. It works on their bits, so a speckled mask costs no more than a plain one."""
    if mask.size <= FEW_VALUES:
        return np.where(mask, if_true, if_false)
    bits = f"i{if_true.itemsize}"
    result = (if_true.view(bits) ^ if_false.view(bits)) * mask
    result ^= if_false.view(bits)
    return result.view(if_true.dtype)


def _least(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a.clip(-math.inf, b) if a.size > FEW_VALUES and not b.ndim else np.minimum(a, b)  # clip is the quicker


def _greatest(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a.clip(b, math.inf) if a.size > FEW_VALUES and not b.ndim else np.maximum(a, b)


def _first_valid(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    is_missing = np.isnan(a)
    return blend(is_missing, b, a) if is_missing.any() else a


def _power(base: np.ndarray, exponent: np.ndarray) -> np.ndarray:
    """1 ** NaN and NaN ** 0 would be 1. A single exponent is spread out, which takes NumPy's quickest loop."""
    if exponent.ndim:
        return _unless_missing([base, exponent], np.power(base, exponent))
    result = np.power(base, np.full_like(base, exponent))
    return result if abs(exponent) > 0 else _unless_missing([base, exponent], result)


_FUNCTIONS: dict[str, Callable[..., np.ndarray]] = {
    "min": _least,
    "max": _greatest,
    "first_valid": _first_valid,
    "**": _power,
}


def _is_arithmetic(tree: Tree) -> bool:
    if not isinstance(tree, Call):
        return False
    return (
        tree.arguments[1] in (2, 3, 4) if tree.function == "**" else tree.function in ("+", "-", "*", "/", "%", "neg")
    )


def _width(tree: Tree) -> int:
    """How many operands a run of arithmetic has, at most."""
    return sum(map(_width, tree.arguments)) if isinstance(tree, Call) and _is_arithmetic(tree) else 1


def _cost(tree: Tree) -> int:
    """How many slow functions, such as logarithms, a formula calls."""
    if not isinstance(tree, Call):
        return 0
    is_slow = tree.function in ELEMENTARY or (tree.function == "**" and not _is_arithmetic(tree))
    return is_slow + sum(map(_cost, tree.arguments))


def _repeated(tree: Tree) -> set[Tree]:
    """The parts that appear more than once."""
    seen: set[Tree] = set()
    repeated: set[Tree] = set()
    pending = [tree]
    while pending:
        if isinstance(part := pending.pop(), Call):
            (repeated if part in seen else seen).add(part)
            pending += [] if part in repeated else part.arguments
    return repeated


def _is_known(tree: Tree) -> bool:
    return isinstance(tree, float) and not math.isnan(tree)


@lru_cache(maxsize=4096)
def _needed(tree: Tree) -> frozenset[str]:
    if not isinstance(tree, Call):
        return frozenset([tree] if isinstance(tree, str) else [])
    parts = [_needed(argument) for argument in tree.arguments]
    if tree.function == "is_missing":
        return frozenset()
    if tree.function == "first_valid":
        return parts[0] & parts[1]
    if tree.function == "where":
        given = [part for part, branch in zip(parts[1:], tree.arguments[1:], strict=True) if not _is_nan(branch)]
        return parts[0].union(frozenset.intersection(*given) if given else ())
    return frozenset().union(*parts)


def _is_nan(tree: Tree) -> bool:
    return isinstance(tree, float) and math.isnan(tree)


def needed(tree: Tree) -> set[str]:
    """The names whose absence always makes the result missing."""
    return set(_needed(tree))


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
