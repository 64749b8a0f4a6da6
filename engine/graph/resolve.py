"""Turns YAML definitions into a graph, starting from the names asked for. Faults are gathered, not raised."""

from __future__ import annotations

import itertools
import json
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.core import limits
from engine.core.errors import Faults, UserError, suggest
from engine.core.messages import Message, template
from engine.core.schema import Spec, validate
from engine.graph import registry
from engine.graph.checks import PLACEHOLDER, SLOTS
from engine.graph.expression import Tree, names, parse, reduction
from engine.graph.node import Attributes, Check, Condition, Deferred, Definitions, Entry, Node, interpolate, map_leaves
from engine.graph.settings import read_setting

KINDS = ("expr", "source", "op", "switch", "each")
SPOKEN = ("require", "expect", "refuse", "warn", "invalid")  # attributes whose ${...} are the values of a message


class _Switch(Spec):
    switch: str
    cases: dict[Any, Any]


class _Each(Spec):
    each: str
    item: str
    values: dict[str, str]


class Graph:
    """Resolves names under one set of definitions. Variants and `each` bodies are graphs that share its nodes."""

    def __init__(
        self,
        definitions: Definitions,
        faults: Faults | None = None,
        parent: Graph | None = None,
        checks_settings: bool = True,
    ) -> None:
        self.checks_settings: bool = parent.checks_settings if parent else checks_settings  # not when only explaining
        self.definitions = definitions
        self.faults: Faults = parent.faults if parent else faults or Faults()
        self.used: dict[str, Any] = parent.used if parent else {}  # the parameters read so far
        self.baked: set[str] = parent.baked if parent else set()  # those read other than as a name in a formula
        self.baked.update(definitions.baked)
        self._interned: dict[tuple[Any, ...], Node] = parent._interned if parent else {}
        self._open: list[tuple[Graph, str]] = parent._open if parent else []
        self._counter: Iterator[int] = parent._counter if parent else itertools.count(1)
        self._bound: dict[str, Node] = dict(parent._bound) if parent else {}
        self._resolved: dict[str, Node] = {}
        self._variants: dict[str, Graph] = {}

    def expression(self, text: object, place: str, name: str = "", unit: str | None = None) -> Node:
        """The node for a name or a formula, converted to `unit` if it is known to have another.

        After a fault it is a stand-in, so that the search can go on.
        """
        units = self.definitions.units
        with self.faults.caught(place):
            tree = self._parse(text)
            if isinstance(tree, str):
                node = self._reference(tree, place)
            else:
                node = self._intern(units.as_defined(self._formula(name or str(text), text, place), "", place))
            shown = units.as_shown(node, unit, place) if unit else node
            return node if shown is node else self._intern(shown)
        return _stand_in(str(text))

    def parameter(self, name: str) -> Any:
        """The value of a parameter that shapes the graph or an output."""
        self.baked.add(name)
        return self._read(name)

    def _read(self, name: str) -> Any:
        if name not in self.definitions.values:
            raise UserError(f"unknown parameter '{name}'. {suggest(name, self.definitions.values)}")
        if name in self.definitions.lacking:
            self.faults.add(self.definitions.lacking[name])  # once, and not for every node that reads it
            raise UserError
        self.used.setdefault(name, self.definitions.values[name])
        return self.definitions.values[name]

    def is_on(self, parameter: str | None) -> bool:
        """Whether an output with `when: parameter` is wanted: it is, unless the parameter is unset or false."""
        return parameter is None or ((value := self.parameter(parameter)) is not None and value is not False)

    def fill(self, spec: Any) -> Any:
        """A block of YAML with its `${parameter}` references filled in."""
        errors: list[UserError] = []

        def lookup(name: str) -> Any:
            try:
                return self.parameter(name)
            except UserError as error:
                errors.append(error)
                return None

        filled = interpolate(spec, lookup)
        if errors:
            raise UserError(*(fault for error in errors for fault in error.faults))
        return filled

    def _parse(self, text: object) -> Tree:
        if isinstance(text, bool) or text is None:
            text = {True: "1", False: "0", None: "missing"}[text]
        if not isinstance(text, str | int | float):
            raise UserError(f"a name or a formula is expected, not {text!r:.60}.")
        return parse(str(text), self.definitions.functions)

    def _reference(self, reference: str, place: str) -> Node:
        with self.faults.caught(place):
            if spec := reduction(reference):
                return self._reduction(reference, spec, place)
            if "@" in reference:
                inner, _, variant = reference.rpartition("@")
                return self._variant(variant)._reference(inner, place)
            root, _, fields = reference.partition(".")
            is_node = root in self._bound or root in self.definitions.nodes
            if reference in self.definitions.values and (fields or not is_node):
                value = self._read(reference)
                if not isinstance(value, int | float | None):
                    raise UserError(f"the parameter '{reference}' is not a number. Write ${{{reference}}} to pass it.")
                return self._intern(Node(reference, "parameter", repr(value), value=value))
            if not is_node:
                known = [*self.definitions.nodes, *self.definitions.values, *self._bound]
                raise UserError(f"unknown name '{reference}'. {suggest(reference, known)}")
            node = self._bound.get(root) or self._named(root)
            if fields:
                return self._intern(Node(reference, "field", fields, {"of": node}, text=fields))
            with self.faults.caught():  # told once, and not for every node that reads it
                read = self.definitions.units.as_read(node, place)
                return node if read is node else self._intern(read)
        return _stand_in(reference)

    def _reduction(self, text: str, spec: dict[str, Any], place: str) -> Node:
        """A reduction within a formula is a node with no name of its own."""
        _check_depth(len(self._open))
        self._open.append((self, text))
        try:
            return self._intern(self._operation(text, "op", self.fill(spec), "", place, Path()))
        finally:
            self._open.pop()

    def _variant(self, name: str) -> Graph:
        if name not in self.definitions.variants:
            raise UserError(f"unknown variant '{name}'. {suggest(name, self.definitions.variants)}")
        if name not in self._variants:
            self._variants[name] = Graph(self.definitions.variants[name](), parent=self)
        return self._variants[name]

    def _named(self, name: str) -> Node:
        if name in self._resolved:
            return self._resolved[name]
        if (self, name) in self._open:
            loop = [other for _, other in self._open[self._open.index((self, name)) :]]
            raise UserError(f"these nodes form a cycle: {' -> '.join([*loop, name])}.")
        _check_depth(len(self._open))
        if next(self._counter) > limits.GRAPH_NODES:
            self.faults.add(f"the graph has more than {limits.GRAPH_NODES:,} nodes.")
            return _stand_in(name)
        entry = self.definitions.nodes[name]
        self._open.append((self, name))
        node = _stand_in(name)
        with self.faults.caught(entry.place):
            node = self._intern(self._define(name, entry.spec, entry))
        self._open.pop()
        self._resolved[name] = node
        return node

    def _define(self, name: str, spec: Any, entry: Entry) -> Node:
        spec = dict(spec) if isinstance(spec, dict) else {"expr": spec}
        if "refuse" in spec:
            spec = {"expr": "missing", "early": True, **spec}
        kinds = [kind for kind in KINDS if kind in spec]
        if len(kinds) != 1:
            raise UserError(f"a node needs exactly one of {', '.join(KINDS)}, but has: {', '.join(map(str, spec))}.")
        shared = {key: spec.pop(key) for key in Attributes.model_fields if key in spec}
        if kinds == ["switch"]:
            case = self._case(validate(_Switch, spec))
            chosen = self._define(name, {**shared, **(case if isinstance(case, dict) else {"expr": case})}, entry)
            return replace(chosen, switches=(spec["switch"], *chosen.switches))
        filled = self.fill({key: value for key, value in shared.items() if key not in SPOKEN})
        attributes: Attributes = validate(Attributes, shared | filled)
        for citation in attributes.citations:
            if citation not in self.definitions.references:
                hint = suggest(citation, self.definitions.references)
                self.faults.add(f"{entry.place}: unknown reference '{citation}'. {hint}")
        if kinds == ["expr"]:
            for key in spec.keys() - {"expr"}:
                self.faults.add(f"{entry.place}: unknown key '{key}'. {suggest(key, Attributes.model_fields)}")
            tree = self._parse(text := self.fill(spec["expr"]))
            if isinstance(tree, str) and (whole := reduction(tree)):
                node = self._operation(name, "op", self.fill(whole), attributes.unit, entry.place, Path())
            else:
                node = self._formula(name, text, entry.place)
        elif kinds == ["each"]:
            node = self._each(name, validate(_Each, spec), entry.place)
        else:
            node = self._operation(name, kinds[0], self.fill(spec), attributes.unit, entry.place, entry.origin.parent)
        node = self._with_attributes(replace(node, written=spec), attributes, entry.place)
        return self.definitions.units.as_defined(node, attributes.unit, entry.place)

    def _case(self, spec: _Switch) -> Any:
        value = self.parameter(spec.switch)
        labels = [] if isinstance(value, dict | list) else [value]
        for label in (*labels, "unset" if value is None else "given"):
            if label in spec.cases:
                return spec.cases[label]
        raise UserError(f"there is no case for {spec.switch} = {value}. {suggest(value, spec.cases)}")

    def _inputs(self, tree: Tree, place: str, but: Collection[str] = ()) -> dict[str, Node]:
        return {name: self._reference(name, place) for name in names(tree) if name not in but}

    def _formula(self, name: str, text: object, place: str) -> Node:
        tree = self._parse(text)
        return Node(name, "formula", repr(tree), self._inputs(tree, place), text=" ".join(str(text).split()), tree=tree)

    def _operation(self, name: str, kind: Any, spec: dict[str, Any], unit: str, place: str, folder: Path) -> Node:
        text = str(spec.pop(kind))
        operation = registry.find(kind, text)
        if unit and "unit" in operation.arguments:
            spec["unit"] = unit
        for key in spec.keys() - operation.arguments.keys():
            known = [*operation.arguments, *Attributes.model_fields]
            self.faults.add(f"{place}: {text} takes no '{key}'. {suggest(key, known)}")
        node = Node(name, kind, "", text=text, operation=operation)
        unknowns = list(operation.unknowns(spec)) if operation.unknowns else []
        described: dict[str, Any] = {}

        def link(given: object) -> Node:
            source = self.expression(given, place)
            node.inputs[f"#{len(node.inputs)}"] = source
            return source

        def defer(given: object) -> Deferred:
            tree = self._parse(given)
            inputs = self._inputs(tree, place, but=unknowns)
            node.inputs.update(inputs)
            return Deferred(tree, inputs)

        faults = Faults()
        for key, argument in operation.arguments.items():
            if spec.get(key) is None and not (key in spec and argument.role == "setting" and argument.required):
                if argument.required:
                    faults.add(f"{text} needs '{key}'.")
                continue
            with faults.caught():
                if argument.role == "setting":
                    given = spec[key]
                    node.arguments[key] = (
                        read_setting(argument.kind, given, key, folder) if self.checks_settings else given
                    )
                    described[key] = repr(node.arguments[key])
                else:
                    node.arguments[key] = map_leaves(link if argument.role == "input" else defer, spec[key])
                    described[key] = repr(map_leaves(_describe, node.arguments[key]))
        faults.raise_any()
        node.definition = json.dumps([text, described, operation.version])
        return node

    def _each(self, name: str, spec: _Each, place: str) -> Node:
        over = self.expression(spec.each, place)
        item = self._intern(Node(spec.item, "item", str(len(self._bound)), place=place))
        item.items = frozenset([item])
        body = Graph(self.definitions, parent=self)
        body._bound[spec.item] = item
        values = {key: body.expression(text, place, key) for key, text in spec.values.items()}
        arguments = {"item": item, "values": values}
        return Node(name, "each", spec.item, {"#over": over, **values}, text=spec.each, arguments=arguments)

    def _with_attributes(self, node: Node, attributes: Attributes, place: str) -> Node:
        checks = []
        for is_fatal, conditions, always in (
            (True, attributes.require, attributes.refuse),
            (False, attributes.expect, attributes.warn),
        ):
            for condition in [*conditions, Condition(that="0", otherwise=always)] if always else conditions:
                check = Check(self._parse(self.fill(condition.that)), self._message(condition.otherwise), is_fatal)
                for name in [*names(check.tree), *(match[1] for match in PLACEHOLDER.finditer(check.message))]:
                    if name.partition(".")[0] != node.name:
                        node.inputs[name] = self._reference(name, place)
                checks.append(check)
        invalid = self._message(attributes.invalid)
        definition = json.dumps([node.definition, attributes.valid, invalid, repr(checks)])
        return replace(
            node, definition=definition, attributes=attributes, place=place, checks=tuple(checks), invalid=invalid
        )

    def _message(self, text: str) -> Message:
        return template(text, SLOTS, self.definitions.warnings).changed(lambda slot: str(self.fill(slot)))

    def _intern(self, node: Node) -> Node:
        identity = (
            node.name,
            node.kind,
            node.definition,
            node.attributes.store,
            node.attributes.unit,
            *node.inputs.items(),
        )
        if identity not in self._interned:
            sources = node.inputs.values()
            node.depth = 1 + max((source.depth for source in sources), default=0)
            _check_depth(node.depth)
            node.items = frozenset().union(*(source.items for source in sources))
            if node.kind == "each":
                node.items -= {node.arguments["item"]}
            self._interned[identity] = node
        return self._interned[identity]


def _describe(argument: Node | Deferred) -> object:
    return argument.tree if isinstance(argument, Deferred) else "input"


def _check_depth(depth: int) -> None:
    if depth > limits.GRAPH_DEPTH:
        raise UserError(f"the graph is more than {limits.GRAPH_DEPTH} nodes deep.")


def _stand_in(name: str) -> Node:
    return Node(name, "broken", "")
