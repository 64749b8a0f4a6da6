"""Decides which nodes a workbook recomputes, and so which parameters it may offer for editing."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from numbers import Real

import xarray as xr

from engine.core.calendars import PERIODS
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.expression import Call, Tree, names
from engine.graph.node import Node, ancestry, leaves
from engine.report.tables.values import Lookup, array_of

# The operators that `cell_formulas.py` can write as formulas. Each reads its argument `values`, or those listed.
OPERATORS = (
    *("time.aggregate", "time.repeat"),
    *("labels.reduce", "labels.rank", "labels.select", "labels.where", "labels.stack", "labels.rename"),
    *("labels.among", "lookup.linear", "lookup.route"),
)
_OPERANDS = {"lookup.linear": ("at", "x", "y"), "lookup.route": ("values", "x", "y")}
MOST_TERMS = 70  # of one formula, so that it stays within the 8,192 characters of a cell
MOST_VALUES = 20_000  # of a node that is recomputed
MOST_WORKINGS = 2_500  # values that no table shows, behind one node


class Recomputed:
    """A node is live if a workbook's formula gives it. Any other stands there as a constant.

    A parameter is editable only if no constant in the workbook depends on it.
    """

    def __init__(
        self, shown: Iterable[Node], frozen: Iterable[Node], baked: Collection[str], evaluator: Evaluator
    ) -> None:
        """`frozen` nodes decide which rows there are. `baked` parameters have shaped the graph itself."""
        self._evaluator, self._baked = evaluator, baked
        self._lookups: dict[Node, Lookup] = {}
        self.shown = dict.fromkeys(map(original, shown))
        self._frozen = list(frozen)
        self._too_large: set[Node] = set()
        self._settle()
        self._too_large = {node for node in self.shown if self._workings(node) > MOST_WORKINGS}
        if self._too_large:
            self._settle()

    def lookup(self, node: Node) -> Lookup:
        if node not in self._lookups:
            self._lookups[node] = Lookup(array_of(node, self._evaluator))
        return self._lookups[node]

    def is_live(self, node: Node) -> bool:
        if node not in self._live:
            self._live[node] = self._can_follow(node) and any(
                part in self.shown or (part.kind == "parameter" and part.name in self.editable) or self.is_live(part)
                for part in operands(node)
            )
        return self._live[node]

    def shows_members(self, node: Node) -> bool:
        """Whether the mean and spread of an ensemble are formulas over its members."""
        return node not in self._too_large and self._size(node) <= MOST_WORKINGS

    def _settle(self) -> None:
        self._live: dict[Node, bool] = {}
        reached: dict[Node, None] = {}
        constants = list(self._frozen)
        pending = list(self.shown)
        while pending:
            node = pending.pop()
            if node not in reached:
                reached[node] = None
                if self._can_follow(node):
                    pending += operands(node)
                    constants += _steering(node)
                elif node.kind != "parameter":
                    constants.append(node)
        self._reached = list(reached)
        constants += [node for node in self.shown if self._is_ensemble(node) and not self.shows_members(node)]
        fixed = {node.name for node in ancestry(constants) if node.kind == "parameter"} | set(self._baked)
        self.parameters = parameters = [node for node in reached if node.kind == "parameter"]
        fixed |= {one.name for one in parameters for other in parameters if one.name == other.name and one is not other}
        fixed |= {one.name for one in parameters if one.value is None or isinstance(one.value, bool)}
        self.editable = {node.name for node in parameters} - fixed

    def _can_follow(self, node: Node) -> bool:
        """A stored node is not looked into, since that might compute what the cache has saved."""
        if node in self._too_large or node.attributes.store or not (node.tree is not None or is_operator(node)):
            return False
        if _terms(node.tree) * (3 if node.attributes.valid else 1) > MOST_TERMS or _reduces_in_steps(node):
            return False
        if node.text == "lookup.linear" and node.tree is None and self._is_series(node):
            return False  # all the days behind it would have to be in the workbook
        return all(0 < self._size(part) <= MOST_VALUES for part in (node, *operands(node)))

    def _size(self, node: Node) -> float:
        """How many numbers it holds. Infinite for any other kind of value."""
        value = self._evaluator.value(node)
        if isinstance(value, xr.DataArray) and value.dtype.kind in "fiub":
            return value.size
        return 1 if value is None or isinstance(value, Real) else float("inf")

    def _is_series(self, node: Node) -> bool:
        return any(dim in (*PERIODS, "time") for dim in getattr(self._evaluator.value(node), "dims", ()))

    def _is_ensemble(self, node: Node) -> bool:
        return MEMBER in self.lookup(node).axes

    def _workings(self, node: Node) -> float:
        hidden: set[Node] = set()
        pending = [node]
        while pending:
            if self.is_live(one := pending.pop()):
                fresh = {part for part in operands(one) if part not in self.shown} - hidden
                hidden |= fresh
                pending += fresh
        return sum(map(self._size, hidden))


def is_operator(node: Node) -> bool:
    return node.kind == "op" and node.text in OPERATORS and not (node.operation and node.operation.cache)


def original(node: Node) -> Node:
    """The node that a mere other name stands for."""
    while isinstance(node.tree, str) and not (node.attributes.valid or node.attributes.store):
        node = node.inputs[node.tree]
    return node


def operands(node: Node) -> list[Node]:
    if node.tree is not None:
        return [original(node.inputs[name]) for name in names(node.tree)]
    return [original(part) for part in leaves([node.arguments[key] for key in _OPERANDS.get(node.text, ["values"])])]


def _terms(tree: Tree | None) -> int:
    return sum(map(_terms, tree.arguments)) if isinstance(tree, Call) else 1


def _reduces_in_steps(node: Node) -> bool:
    """Over several dimensions, gaps are judged one dimension at a time, which one range cannot do."""
    return isinstance(node.arguments.get("over"), list) and node.arguments.get("coverage", 1) != 1


def _steering(node: Node) -> list[Node]:
    """The inputs that choose an operator's labels."""
    return [node.arguments["condition"]] if node.text in ("labels.where", "labels.among") and node.tree is None else []
