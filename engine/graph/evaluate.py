"""Computes nodes on demand. A cached node is taken from disk, and none of its costly ancestors is computed.

A key follows from a node's definition and the keys of its inputs. But numbers and series that cost little are computed
in every run, and keyed by their values. So an overpass depends on the weather of its day, not on the whole file.
"""

from __future__ import annotations

import dataclasses
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from engine import compute
from engine.core.errors import Faults, Refusal, UserError, collect_warnings, shortened, suggest, warn
from engine.core.messages import joined
from engine.graph import checks, each, formula, keys
from engine.graph.cache import Cache
from engine.graph.expression import names
from engine.graph.node import Deferred, Node, ancestry, leaves, map_leaves
from engine.raster import Grid, Raster

FEWEST_JUDGED = 4  # items, from whose sizes the room for the rest is foretold


class Key(NamedTuple):
    digest: str
    warnings: tuple[str, ...] = ()  # of the ancestors that were computed for it. No entry stores them, lest they age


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
        self._keys: dict[Node, Key] = {}
        self._is_at_hand: dict[Node, bool] = {}

    def value(self, node: Node) -> Any:
        """The node's value. The warnings behind it are given each time, cached or not."""
        value, warnings = self._owner(node)._evaluated(node)
        for message in warnings:
            warn(message)
        return value

    def _evaluated(self, node: Node) -> tuple[Any, list[str]]:
        if node not in self._values:
            with collect_warnings() as warnings:
                if _is_cached(node) and not _is_passing(node):
                    key = self._definition_key(node)
                    warnings += key.warnings
                    value = self.cache.value(key.digest, partial(self._compute, node), node.name, key.warnings)
                else:
                    value = self._compute(node)
            self._values[node] = value, warnings
        return self._values[node]

    def key(self, node: Node) -> str:
        """A digest of all that decides the node's value, and the warnings behind it."""
        return keys.digest(self._key(node), node.unit)

    def _key(self, node: Node) -> Key:
        owner = self._owner(node)
        if node not in owner._keys:
            if node.kind == "each":
                owner._evaluated(node)  # which leaves its key
            elif owner._at_hand(node):
                value, warnings = owner._evaluated(node)
                if node.operation and node.operation.by_content:
                    found = owner._content_key(value)
                elif content := keys.content(value):
                    found = keys.digest(keys.code_digest(), node.name, node.definition, content)
                else:
                    found = owner._definition_key(node).digest
                owner._keys[node] = Key(found, tuple(warnings))
            else:
                owner._keys[node] = owner._definition_key(node)
        return owner._keys[node]

    def _at_hand(self, node: Node) -> bool:
        """Whether the node is one that every run computes, or costs little. If so, it has now been computed."""
        owner = self._owner(node)
        if node not in owner._is_at_hand:
            is_cheap = owner._is_cheap(node)
            owner._is_at_hand[node] = False
            if node.kind == "each":  # too costly to be tried twice
                owner._evaluated(node)
            if is_cheap:
                with suppress(UserError):  # the fault comes again when the value is asked for
                    owner._evaluated(node)
                    owner._is_at_hand[node] = True
        return owner._is_at_hand[node]

    def _is_cheap(self, node: Node) -> bool:
        if node.kind in ("parameter", "item", "each") or (node.operation and node.operation.by_content):
            return True
        if node.operation and node.operation.early and not node.items and not node.attributes.store:
            return True
        if node.kind in ("source", "broken") or _is_cached(node):
            return False
        if not all(map(self._at_hand, node.inputs.values())):
            return False
        given = [self._owner(source)._evaluated(source)[0] for source in node.inputs.values()]
        return node.kind == "field" or not any(isinstance(leaf, Raster | Grid) for leaf in leaves(given))

    def look_ahead(self, outputs: Sequence[Node], faults: Faults) -> None:
        """Run the nodes marked `early`, and gather what they find wrong."""
        failed = set[Node]()
        for node in ancestry(outputs):
            if node.kind == "broken" or any(source in failed for source in node.inputs.values()):
                failed.add(node)
            elif _is_early(node):
                failed.add(node)
                with faults.caught():
                    self.value(node)
                    failed.remove(node)

    def holding(self, nodes: Iterable[Node]) -> Evaluator:
        """For another process: it has these nodes' values and keys, and nothing else of the run."""
        part = Evaluator(self.cache)
        for node in nodes:
            part._is_at_hand[node], part._keys[node] = self._at_hand(node), self._key(node)
            part._values[node] = self._evaluated(node)
        part.files.update(self.files)
        return part

    def _owner(self, node: Node) -> Evaluator:
        return self if self._parent is None or self._item in node.items else self._parent._owner(node)

    def _lacks_item(self, node: Node) -> bool:
        return any(item not in self._owner(item)._values for item in node.items)

    def _fingerprints(self, value: Any) -> list[dict[str, Any]]:
        paths = keys.paths_in(value)
        self.files.update({path: keys.fingerprint(path) for path in paths if path not in self.files})
        return [self.files[path] for path in paths]

    def _content_key(self, value: Any) -> str:
        return keys.digest(keys.code_digest(), value, self._fingerprints(value))

    def _definition_key(self, node: Node) -> Key:
        inputs = self._joint_key(node.inputs)
        files = self._fingerprints(node.arguments) if node.kind in ("source", "op") else []
        found = keys.digest(keys.code_digest(), node.name, node.kind, node.definition, inputs.digest, files)
        return Key(found, inputs.warnings)

    def _joint_key(self, nodes: Mapping[str, Node]) -> Key:
        own = {name: self._key(node) for name, node in nodes.items()}
        warnings = dict.fromkeys(message for key in own.values() for message in key.warnings)
        return Key(keys.digest([(name, key.digest) for name, key in own.items()]), tuple(warnings))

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
            value = checks.keep_in_range(value, node.attributes.valid, node.name, node.invalid)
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
        item: Node = node.arguments["item"]
        body = [source for source in ancestry(node.arguments["values"].values()) if item in source.items]
        inputs = [*node.arguments["values"].values(), *(one for source in body for one in source.inputs.values())]
        shared = [source for source in dict.fromkeys(inputs) if not self._lacks_item(source)]
        with collect_warnings() as common:
            for source in shared:
                self.value(source)
        outcomes = self._outcomes(_ItemTask(self, node, shared, common), items, f"{node.name} ({item.name})")
        warnings = [*common, *each.gathered(item.name, outcomes)]
        for message in warnings:
            warn(message)
        facts = keys.content(dict(items.facts)) or self._key(node.inputs["#over"]).digest
        done = {label: outcome.key for label, outcome in outcomes.items()}
        found = keys.digest(keys.code_digest(), node.name, node.definition, facts, done)
        self._keys[node] = Key(found, tuple(map(shortened, warnings)))
        return each.join(item.name, items, {label: outcome.result for label, outcome in outcomes.items()})

    def _outcomes(self, task: _ItemTask, items: each.Items, title: str) -> dict[str, each.Outcome]:
        outcomes = {label: each.Outcome(reason, reason, []) for label, reason in items.rejected.items() if reason}
        wanted = [(label, member) for label, member in items.members.items() if label not in outcomes]
        sizes = []
        results = (task(one) for one in wanted) if self._parent else compute.map_items(task, wanted, title)
        with closing(results):
            for (label, _), (outcome, files, seconds) in zip(wanted, results, strict=True):
                outcomes[label] = outcome
                self.files.update(files)
                for name, spent in seconds.items():
                    self.seconds[name] += spent
                sizes.append(outcome.size)
                if len(sizes) == FEWEST_JUDGED:
                    self.cache.require_room(sum(sizes) / len(sizes) * len(wanted), title)
        return {label: outcomes[label] for label in items.members}

    def _as_item(self, node: Node, label: str, member: Any, common: list[str]) -> each.Outcome:
        """`common` holds the warnings of the inputs that all items share."""
        item: Node = node.arguments["item"]
        outputs: dict[str, Node] = node.arguments["values"]
        self._item, self._values[item], self._keys[item] = item, (member, []), Key(self._content_key(member))

        def values() -> Any:
            try:
                return {name: self.value(output) for name, output in outputs.items()}
            except Refusal as refusal:
                return joined(" ", refusal.faults)

        try:
            with collect_warnings() as warnings:
                key = self._joint_key(outputs)
                result = self.cache.value(key.digest, values, label, [*common, *key.warnings])
        except UserError as error:  # not cached, as a file that could not be read may be readable next time
            return each.Outcome(joined(" ", error.faults), str(error), [])
        finally:
            self._values.clear()  # its samples are large, and a traceback may hold on to this
        own = [message for message in (*key.warnings, *warnings) if message not in common]
        return each.Outcome(result, key.digest, own, self.cache.size_of(key.digest))


@dataclasses.dataclass
class _ItemTask:
    """Computes one item of an `each` node, here or in another process."""

    evaluator: Evaluator
    node: Node
    shared: list[Node]  # the inputs that all items share
    common: list[str]  # and their warnings

    def __call__(self, item: tuple[str, Any]) -> tuple[each.Outcome, dict[Path, dict[str, Any]], dict[str, float]]:
        """Its outcome, the fingerprints of the files that it adds, and the seconds of its nodes."""
        child = Evaluator(self.evaluator.cache, self.evaluator)
        known, child.seconds = len(child.files), defaultdict(float)
        outcome = child._as_item(self.node, *item, self.common)
        return outcome, dict(list(child.files.items())[known:]), child.seconds

    def __reduce__(self) -> tuple[Any, ...]:
        return _ItemTask, (self.evaluator.holding(self.shared), self.node, self.shared, self.common)


def _is_cached(node: Node) -> bool:
    """An `each` node is not, as each of its items is."""
    return (node.attributes.store and node.kind != "each") or bool(node.operation and node.operation.cache)


def _is_early(node: Node) -> bool:
    return not node.items and (node.attributes.early or bool(node.operation and node.operation.early))


def _is_passing(node: Node) -> bool:
    """An operator's result for one item, such as a statistic of an overpass, needs no entry beside the item's own."""
    return bool(node.items) and node.kind == "op" and not node.attributes.store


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
