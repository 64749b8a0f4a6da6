"""Evaluates a formula tree on plain arrays with numexpr, carrying missing values through every condition.

numexpr reads a comparison with NaN as false. So each condition here comes with the operands it compared, and its
result is missing wherever one of them is. Truth is stored as 1, 0 or NaN.
"""

from __future__ import annotations

import math
import re
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numexpr
import numpy as np

from engine.graph.expression import ARITHMETIC, COMPARISONS, CONDITIONS, ELEMENTARY, Call, Tree, names

MOST_OPERANDS = 10  # of one sub-expression; numexpr takes 63 in all
COSTLY = 2  # slow functions in a branch of `where`
LONGEST_REPEAT = 120  # characters; a longer operand that is needed twice is computed in a step of its own

_per_thread = threading.local()  # a compiled expression has its own scratch memory
_OPERAND = re.compile(r"\bv\d+")


class Kernel:
    """A formula as a short list of numexpr steps. Call it with one array for each of `inputs`."""

    def __init__(self, tree: Tree, inputs: Sequence[str]) -> None:
        self.names = tuple(inputs)
        self._slots: dict[str, str] = {name: f"v{place}" for place, name in enumerate(inputs)}
        self._constants: dict[str, float] = {}
        self._steps: list[tuple[str, str | _Branches, tuple[str, ...]]] = []
        self._inputs = list(self._slots.values())
        self._repeated = _repeated(tree)
        self._result = self._step(self._number(tree))
        self._typed = {
            dtype: {slot: np.asarray(value, dtype) for slot, value in self._constants.items()} for dtype in "fd"
        }

    def __setstate__(self, state: dict[str, object]) -> None:
        """Arriving in a cluster's worker. There too blocks run in parallel, and numexpr's threads get in the way."""
        self.__dict__.update(state)
        if numexpr.get_num_threads() != 1:
            numexpr.set_num_threads(1)

    def __call__(self, *arrays: np.ndarray, dtype: str = "d") -> np.ndarray:
        """The result in float64 ('d') or float32 ('f'). The arrays must have that type."""
        values = dict(zip(self._inputs, arrays, strict=True), **self._typed[dtype])
        for slot, step, operands in self._steps:
            given = [values[name] for name in operands]
            if isinstance(step, str):
                values[slot] = _compiled(step, operands, dtype)(*given, ex_uses_vml=False)
            else:
                values[slot] = step(given[0], given[1:], dtype)
        return values[self._result]

    def _slot(self, key: str) -> str:
        return self._slots.setdefault(key, f"v{len(self._slots)}")

    def _step(self, text: str) -> str:
        """Compute `text` by itself, and return the operand that holds it."""
        if _OPERAND.fullmatch(text):
            return text
        if f"={text}" not in self._slots:
            self._steps.append((self._slot(f"={text}"), text, tuple(dict.fromkeys(_OPERAND.findall(text)))))
        return self._slots[f"={text}"]

    def _repeatable(self, tree: Tree) -> str:
        text = self._number(tree)
        return self._step(text) if len(text) > LONGEST_REPEAT else text

    def _number(self, tree: Tree) -> str:
        if isinstance(tree, str):
            return self._slots[tree]
        if isinstance(tree, float):
            slot = self._slot(f"#{tree!r}")
            self._constants[slot] = tree
            return slot
        if tree.function == "where" and max(map(_cost, tree.arguments[1:])) >= COSTLY:
            return self._branch(tree)
        text = self._translate(tree)
        is_own_step = tree in self._repeated or len(set(_OPERAND.findall(text))) > MOST_OPERANDS
        return self._step(text) if is_own_step else text

    def _branch(self, tree: Call) -> str:
        if (key := f"?{tree!r}") not in self._slots:
            condition, if_true, if_false = tree.arguments
            used = names(Call("", (if_true, if_false)))
            operands = (self._step(self._number(condition)), *(self._slots[name] for name in used))
            self._steps.append((self._slot(key), _Branches(Kernel(if_true, used), Kernel(if_false, used)), operands))
        return self._slots[key]

    def _translate(self, tree: Call) -> str:
        function, arguments = tree
        if function == "where":
            return self._choose(*arguments)
        if function in CONDITIONS:
            return self._choose(tree, 1.0, 0.0)
        if function in ("min", "max", "first_valid"):
            first, second = sorted(arguments, key=_is_known) if function != "first_valid" else arguments
            a, b = self._repeatable(first), self._repeatable(second)
            if function == "first_valid":
                return f"where({a} != {a}, {b}, {a})"
            beyond = f"{a} {'>' if function == 'min' else '<'} {b}"
            return f"where({beyond if _is_known(second) else f'({beyond}) | ({b} != {b})'}, {b}, {a})"
        if function == "**":
            return self._power(*arguments)
        parts = [self._number(argument) for argument in arguments]
        if function == "neg":
            return f"(-{parts[0]})"
        if function in ARITHMETIC.values():
            return f"({parts[0]} {function} {parts[1]})"
        return f"{function}({', '.join(parts)})"

    def _power(self, base: Tree, exponent: Tree) -> str:
        a = self._repeatable(base)
        if isinstance(exponent, float) and exponent in (2, 3, 4):
            return f"({a} ** {int(exponent)})"
        b = self._repeatable(exponent)
        if _is_known(exponent) and exponent != 0:
            return f"({a} ** {b})"
        return self._unless_missing([a, b], f"({a} ** {b})")  # 1 ** NaN and NaN ** 0 would be 1

    def _choose(self, condition: Tree, if_true: Tree, if_false: Tree) -> str:
        test, compared = self._condition(condition)
        already = needed(if_true) & needed(if_false)
        doubtful = [text for tree, text in compared if not (_is_known(tree) or tree in already)]
        return self._unless_missing(doubtful, f"where({test}, {self._number(if_true)}, {self._number(if_false)})")

    def _unless_missing(self, operands: list[str], text: str) -> str:
        if not operands:
            return text
        any_missing = " | ".join(f"({operand} != {operand})" for operand in dict.fromkeys(operands))
        return f"where({any_missing}, {self._number(math.nan)}, {text})"

    def _condition(self, tree: Tree, nesting: int = 0) -> tuple[str, list[tuple[Tree, str]]]:
        """A boolean expression, and the operands whose absence makes it unknown."""
        if isinstance(tree, Call):
            function, arguments = tree
            if function in COMPARISONS.values():
                sides = [(side, self._repeatable(side)) for side in arguments]
                return f"({sides[0][1]} {function} {sides[1][1]})", sides
            if function == "is_missing":
                text = self._repeatable(arguments[0])
                return f"({text} != {text})", []
            if function in ("and", "or", "not") and nesting < 1:
                tests, compared = zip(*(self._condition(part, nesting + 1) for part in arguments), strict=True)
                joined = f"~{tests[0]}" if function == "not" else (" & " if function == "and" else " | ").join(tests)
                return f"({joined})", [operand for operands in compared for operand in operands]
        text = self._step(self._number(tree))
        return f"({text} != {self._number(0.0)})", [(tree, text)]


@dataclass(frozen=True)
class _Branches:
    """numexpr computes both branches of a `where` everywhere. Here each is computed where it is taken."""

    if_true: Kernel
    if_false: Kernel

    def __call__(self, condition: np.ndarray, arrays: list[np.ndarray], dtype: str) -> np.ndarray:
        shape = np.broadcast_shapes(condition.shape, *(array.shape for array in arrays))
        is_true = np.broadcast_to(condition != 0, shape)
        share = np.count_nonzero(is_true) / max(is_true.size, 1)
        result = np.empty(shape, dtype)
        branches = [(share, self.if_true, True), (1 - share, self.if_false, False)]
        for own_share, branch, side in branches if share > 0.5 else reversed(branches):
            if own_share > 0.9:  # picking out its pixels would cost more than it saves
                result[...] = branch(*arrays, dtype=dtype)
            elif own_share > 0:
                places = np.flatnonzero(is_true == side)
                picked = [np.broadcast_to(array, shape).ravel()[places] if array.ndim else array for array in arrays]
                result.ravel()[places] = branch(*picked, dtype=dtype)
        np.copyto(result, np.nan, where=np.isnan(condition))
        return result


def _cost(tree: Tree) -> int:
    """How many slow functions, such as logarithms, a formula calls."""
    if not isinstance(tree, Call):
        return 0
    is_slow = tree.function in ELEMENTARY or (tree.function == "**" and tree.arguments[1] not in (2, 3, 4))
    return is_slow + sum(map(_cost, tree.arguments))


def _repeated(tree: Tree) -> set[Tree]:
    """The costly parts that appear more than once."""
    seen: set[Tree] = set()
    repeated: set[Tree] = set()
    pending = [tree]
    while pending:
        if isinstance(part := pending.pop(), Call) and _cost(part):
            (repeated if part in seen else seen).add(part)
            pending += [] if part in repeated else part.arguments
    return repeated


def _is_known(tree: Tree) -> bool:
    return isinstance(tree, float) and not math.isnan(tree)


def needed(tree: Tree) -> set[str]:
    """The names whose absence always makes the result missing."""
    if not isinstance(tree, Call):
        return {tree} if isinstance(tree, str) else set()
    parts = [needed(argument) for argument in tree.arguments]
    if tree.function == "is_missing":
        return set()
    if tree.function == "first_valid":
        return parts[0] & parts[1]
    if tree.function == "where":
        return parts[0] | (parts[1] & parts[2])
    return set().union(*parts)


@lru_cache(maxsize=4096)
def kernel(tree: Tree) -> Kernel:
    """The formula's kernel, which takes an array for each of its `names`."""
    return Kernel(tree, names(tree))


def run(tree: Tree, arrays: Mapping[str, np.ndarray], dtype: str = "d") -> np.ndarray:
    """A formula on plain arrays of one type, by name."""
    compiled = kernel(tree)
    return compiled(*[arrays[name] for name in compiled.names], dtype=dtype)


def _compiled(text: str, operands: tuple[str, ...], dtype: str) -> numexpr.NumExpr:
    programs = _per_thread.__dict__
    if (program := programs.get(dtype + text)) is None:
        kind = float if dtype == "f" else np.double  # numexpr's name for float32 is float
        program = programs[dtype + text] = numexpr.NumExpr(text, [(name, kind) for name in operands])
    return program
