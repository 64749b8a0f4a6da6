"""Computes nodes on demand. A cached node is taken from disk without a look at its ancestors."""

from __future__ import annotations

import dataclasses
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from engine.core.errors import Faults, Refusal, UserError, collect_warnings, suggest, warn
from engine.core.progress import progress
from engine.graph import checks, each, formula, keys
from engine.graph.cache import Cache
from engine.graph.expression import names
from engine.graph.node import Deferred, Node, ancestry, map_leaves


class Evaluator:
    """Holds the values of one run or, with a `parent`, those that depend on one item of an `each` node."""

    def __init__(self, cache: Cache, parent: Evaluator | None = None) -> None:
        self.cache = cache
        self.files: dict[Path, dict[str, Any]] = parent.files if parent else {}  # fingerprints of the inputs
        self.seconds: dict[str, float] = (
            parent.seconds if parent else defaultdict(float)
        )  # spent in each source and operator
        self._parent = parent
        self._item: Node | None = None
        self._values: dict[Node, tuple[Any, list[str]]] = {}
        self._keys: dict[Node, str] = {}

    def value(self, node: Node) -> Any:
        """The node's value. The warnings behind it are given each time, cached or not."""
        owner = self._owner(node)
        if node not in owner._values:
            with collect_warnings() as warnings:
                if node.attributes.store or (node.operation and node.operation.cache):
                    value = self.cache.value(owner.key(node), partial(owner._compute, node), node.name)
                else:
                    value = owner._compute(node)
            owner._values[node] = value, warnings
        value, warnings = owner._values[node]
        for message in warnings:
            warn(message)
        return value

    def key(self, node: Node) -> str:
        """A digest of all that decides the node's value."""
        owner = self._owner(node)
        if node not in owner._keys:
            if node.operation and node.operation.by_content and not owner._lacks_item(node):
                with collect_warnings():
                    owner._keys[node] = owner._content_key(owner.value(node))
            else:
                owner._keys[node] = owner._definition_key(node)
        return owner._keys[node]

    def look_ahead(self, outputs: Iterable[Node], faults: Faults) -> None:
        """Run the nodes marked `early`, and gather what they find wrong."""
        failed: set[Node] = set()
        for node in ancestry(outputs):
            is_early = node.attributes.early or (node.operation and node.operation.early)
            if node.kind == "broken" or any(source in failed for source in node.inputs.values()):
                failed.add(node)
            elif is_early and not node.items:
                failed.add(node)
                with faults.caught():
                    self.value(node)
                    failed.remove(node)

    def _owner(self, node: Node) -> Evaluator:
        return self if self._parent is None or self._item in node.items else self._parent._owner(node)

    def _lacks_item(self, node: Node) -> bool:
        return any(item not in self._owner(item)._values for item in node.items)

    def _fingerprints(self, value: Any) -> list[dict[str, Any]]:
        paths = list(keys.paths_in(value))
        self.files.update({path: keys.fingerprint(path) for path in paths if path not in self.files})
        return [self.files[path] for path in paths]

    def _content_key(self, value: Any) -> str:
        return keys.digest(keys.code_digest(), value, self._fingerprints(value))

    def _definition_key(self, node: Node) -> str:
        inputs = [(name, self.key(source)) for name, source in node.inputs.items()]
        files = self._fingerprints(node.arguments) if node.kind in ("source", "op") else []
        return keys.digest(keys.code_digest(), node.name, node.kind, node.definition, inputs, files)

    def _compute(self, node: Node) -> Any:
        if node.kind == "parameter":
            return node.value
        if node.kind == "each":
            with self._timed(node):
                value: Any = self._each(node)
        else:
            for source in node.inputs.values():
                self.value(source)
            try:
                value = self._apply(node)
            except Refusal:
                raise
            except UserError as error:
                if node.kind == "source":
                    raise
                raise UserError(*(f"{node.place or node.name}: {fault}" for fault in error.faults)) from None
        if node.attributes.valid:
            value = checks.keep_in_range(value, node.attributes.valid, node.name, node.attributes.invalid)
        for check in node.checks:
            checks.enforce(check, partial(self._lookup, node, value))
        return value

    def _lookup(self, node: Node, own_value: Any, name: str) -> Any:
        root, _, fields = name.partition(".")
        return field_of(own_value, fields, root) if root == node.name else self.value(node.inputs[name])

    def _apply(self, node: Node) -> Any:
        if node.kind == "field":
            return field_of(self.value(node.inputs["of"]), node.text, node.inputs["of"].name)
        if isinstance(node.tree, str):
            return self.value(node.inputs[node.tree])
        if node.tree is not None:
            return formula.evaluate(node.tree, {name: self.value(node.inputs[name]) for name in names(node.tree)})
        assert node.operation is not None
        self._fingerprints(node.arguments)
        arguments = map_leaves(self._argument, node.arguments)
        with self._timed(node):
            return node.operation.function(**arguments)

    @contextmanager
    def _timed(self, node: Node) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self.seconds[node.name] += time.perf_counter() - started

    def _argument(self, argument: Any) -> Any:
        if isinstance(argument, Node):
            value = self.value(argument)
            return formula.as_value(value, argument.name) if isinstance(value, int | float) else value
        if isinstance(argument, Deferred):
            values = {name: formula.as_value(self.value(source), name) for name, source in argument.inputs.items()}
            return formula.Formula(argument.tree, values)
        return argument

    def _each(self, node: Node) -> dict[str, Any]:
        items = self.value(node.inputs["#over"])
        if not isinstance(items, each.Items):
            raise UserError(f"{node.place}: '{node.text}' is not a list that 'each' can run over.")
        dim, results = node.arguments["item"].name, {}
        with progress(f"{node.name} ({dim})", len(items.members)) as advance:
            for label, member in items.members.items():
                results[label] = items.rejected.get(label) or self._one_item(node, label, member)
                if isinstance(results[label], str):
                    warn(f"{dim} {label} is not used: {results[label]}")
                advance()
        return each.join(dim, items, results)

    def _one_item(self, node: Node, label: str, member: Any) -> Any:
        """The values for one item, or the reason why it has none. Only a fault of its own is forgiven."""
        item: Node = node.arguments["item"]
        outputs: dict[str, Node] = node.arguments["values"]
        child = Evaluator(self.cache, self)
        child._item, child._values[item], child._keys[item] = item, (member, []), self._content_key(member)
        common: list[str] | None = None

        def compute() -> Any:
            nonlocal common
            with collect_warnings() as of_shared:
                for source in ancestry(outputs.values()):
                    if item in source.items:
                        for shared in source.inputs.values():
                            if not self._lacks_item(shared):
                                self.value(shared)
            common = of_shared
            try:
                return [{name: child.value(output) for name, output in outputs.items()}, common]
            except Refusal as refusal:
                return [" ".join(refusal.faults), common]

        key = keys.digest([(name, child.key(output)) for name, output in outputs.items()])
        try:
            with collect_warnings() as warnings:
                result, common = self.cache.value(key, compute, label)
        except UserError as error:  # not cached, as a file that could not be read may be readable next time
            if common is None:
                raise
            return " ".join(error.faults)
        for message in warnings:
            warn(message if message in (common or ()) else f"{item.name} {label}: {message}")
        return result


def field_of(value: Any, fields: str, name: str) -> Any:
    """The part of a value that `name.fields` means."""
    for field in filter(None, fields.split(".")):
        if dataclasses.is_dataclass(value):
            value = {own.name: getattr(value, own.name) for own in dataclasses.fields(value)}
        if not isinstance(value, Mapping):
            raise UserError(f"'{name}' has no fields, so '{name}.{field}' means nothing.")
        if field not in value:
            raise UserError(f"'{name}' has no field '{field}'. {suggest(field, value)}")
        value, name = value[field], f"{name}.{field}"
    return value
