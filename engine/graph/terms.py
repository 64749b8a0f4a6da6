"""What can be told of a formula before it runs: its cost, its repeated parts, and the names that it cannot lack."""

from __future__ import annotations

import math
from collections.abc import Collection
from functools import lru_cache

from engine.graph.expression import CONDITIONS, ELEMENTARY, Call, Tree, names

COSTS = {**dict.fromkeys((*ELEMENTARY, "arctan2"), 10), "abs": 2, "sqrt": 2, "min": 4, "max": 4, "**": 20}  # a sum is 1
WHOLE_POWERS = (2, 3, 4)  # which numexpr multiplies out


def is_inline(tree: Tree) -> bool:
    """Whether a term can stand in a numexpr program, as it needs no mask."""
    if isinstance(tree, Call) and tree.function == "**":  # 1 ** NaN and NaN ** 0 are 1
        return is_known(tree.arguments[1]) and tree.arguments[1] != 0
    return isinstance(tree, Call) and tree.function not in ("where", "first_valid", "min", "max", *CONDITIONS)


def width(tree: Tree) -> int:
    """How many operands the program of a term has, at most."""
    return sum(map(width, tree.arguments)) if isinstance(tree, Call) and is_inline(tree) else 1


@lru_cache(maxsize=8192)
def cost(tree: Tree) -> int:
    """About how long a formula takes, in additions."""
    if not isinstance(tree, Call):
        return 0
    is_product = tree.function == "**" and tree.arguments[1] in WHOLE_POWERS
    return (2 if is_product else COSTS.get(tree.function, 1)) + sum(map(cost, tree.arguments))


def repeated_in(tree: Tree) -> set[Tree]:
    """The parts that appear more than once."""
    seen: set[Tree] = set()
    repeated: set[Tree] = set()
    pending = [tree]
    while pending:
        if isinstance(part := pending.pop(), Call):
            (repeated if part in seen else seen).add(part)
            pending += [] if part in repeated else part.arguments
    return repeated


def without_fixed(tree: Tree, varying: Collection[str], fixed: dict[Tree, str]) -> Tree:
    """The formula with a name for each part that reads names, but no `varying` one. They are entered in `fixed`."""
    if not isinstance(tree, Call) or not (read := names(tree)):
        return tree
    if not any(name in varying for name in read):
        return fixed.setdefault(tree, f"#fixed{len(fixed)}")
    return Call(tree.function, tuple(without_fixed(part, varying, fixed) for part in tree.arguments))


def is_known(tree: Tree) -> bool:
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
