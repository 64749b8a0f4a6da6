"""A node as YAML defines it, and as the resolved graph holds it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Protocol

from engine.core import limits
from engine.core.errors import UserError
from engine.core.schema import Spec
from engine.graph.expression import Function, Tree
from engine.graph.registry import Operation

REFERENCE = re.compile(r"\$\{([A-Za-z_][\w.]*)\}")


@dataclass(frozen=True)
class Entry:
    """A named block of YAML, and the file that holds it."""

    spec: Any
    origin: Path
    key: str

    @property
    def place(self) -> str:
        return f"{self.origin.parent.name}/{self.origin.name}, {self.key}"


class Units(Protocol):
    """What a graph asks about units. Each gives the node itself or a converted one, or raises `UserError`."""

    def as_defined(self, node: Node, unit: str, place: str) -> Node: ...
    def as_read(self, node: Node, place: str) -> Node: ...
    def as_shown(self, node: Node, unit: str, place: str) -> Node: ...


@dataclass
class Definitions:
    """All that a graph is resolved from."""

    nodes: Mapping[str, Entry]
    units: Units
    functions: Mapping[str, Function] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict)  # of the parameters
    lacking: Mapping[str, str] = field(default_factory=dict)  # parameters with no usable value, and the fault
    variants: Mapping[str, Callable[[], Definitions]] = field(default_factory=dict)
    references: Iterable[str] = ()
    warnings: Mapping[str, str] = field(default_factory=dict)  # the English of the recipe's own kinds, by key
    baked: Iterable[str] = ()  # parameters that a variant sets, or that another parameter's value refers to


class Condition(Spec):
    that: str
    otherwise: str


class Attributes(Spec):
    """The keys that a node of any kind may have."""

    doc: str = ""
    unit: str = ""
    standard_name: str = ""  # of the CF conventions
    ref: str | list[str] = []
    valid: tuple[float, float] | None = None
    invalid: str = ""  # what to say of values outside `valid`
    store: bool = False
    early: bool = False
    require: list[Condition] = []
    expect: list[Condition] = []
    refuse: str = ""  # a run that needs this node stops, during the recipe check, with these words
    warn: str = ""  # a run that computes this node says these words

    @property
    def citations(self) -> list[str]:
        return [self.ref] if isinstance(self.ref, str) else self.ref


@dataclass(frozen=True)
class Check:
    """A condition on a node's value. Failing it stops the run if `is_fatal`, and otherwise gives a warning."""

    tree: Tree
    message: str
    is_fatal: bool
    step: str = ""  # in place of a condition: each value must stand for one day, hour, month or year


@dataclass(frozen=True)
class Deferred:
    """A formula that an operator evaluates itself."""

    tree: Tree
    inputs: Mapping[str, Node]


@dataclass(eq=False, repr=False)
class Node:
    """One value of the graph. Equal definitions on equal inputs resolve to the same object."""

    name: str
    kind: Literal["parameter", "formula", "field", "source", "op", "each", "item", "broken"]
    definition: str  # with the inputs and files, all that decides the value
    inputs: dict[str, Node] = field(default_factory=dict)
    attributes: Attributes = field(default_factory=Attributes)
    place: str = ""
    text: str = ""  # the formula, or the name of the operator or field
    tree: Tree | None = None
    value: Any = None  # of a parameter
    operation: Operation | None = None
    arguments: dict[str, Any] = field(default_factory=dict)  # settings, and nodes in place of inputs
    checks: tuple[Check, ...] = ()
    invalid: str = ""  # what it says of values outside `valid`
    items: frozenset[Node] = frozenset()  # the items of `each` nodes that it depends on
    depth: int = 0
    written: dict[str, Any] = field(default_factory=dict)  # its YAML, less the attributes, with ${...} as written
    switches: tuple[str, ...] = ()  # the parameters that chose this definition

    def __repr__(self) -> str:
        return f"Node({self.name})"

    @property
    def unit(self) -> str:
        """Its own unit or, for a mere other name, that of the node it stands for."""
        if not self.attributes.unit and isinstance(self.tree, str):
            return self.inputs[self.tree].unit
        return self.attributes.unit


def ancestry(nodes: Iterable[Node]) -> list[Node]:
    """The nodes and all that they depend on, each after its inputs."""
    found: dict[Node, None] = {}

    def visit(node: Node) -> None:
        if node not in found:
            for source in node.inputs.values():
                visit(source)
            found[node] = None

    for node in nodes:
        visit(node)
    return list(found)


def map_leaves(function: Callable[[Any], Any], tree: Any) -> Any:
    """A copy of nested dicts and lists, with `function` applied to everything else."""
    if isinstance(tree, dict):
        return {key: map_leaves(function, value) for key, value in tree.items()}
    if isinstance(tree, list):
        return [map_leaves(function, value) for value in tree]
    return function(tree)


def leaves(tree: Any) -> Iterator[Any]:
    if isinstance(tree, dict | list):
        for value in tree.values() if isinstance(tree, dict) else tree:
            yield from leaves(value)
    else:
        yield tree


def interpolate(spec: Any, lookup: Callable[[str], Any]) -> Any:
    """Fill in `${parameter}`. Alone it keeps its type. A text that names an unset parameter is itself unset."""
    size = 0

    def fill(text: Any) -> Any:
        nonlocal size
        if not isinstance(text, str) or "${" not in text:
            return text
        if alone := REFERENCE.fullmatch(text):
            value = lookup(alone[1])
            size += sum(1 for _ in leaves(value))
            if size > limits.YAML_VALUES:
                raise UserError(f"${{...}} expands to more than {limits.YAML_VALUES:,} values.")
            return value
        parts = {name: lookup(name) for name in REFERENCE.findall(text)}
        if any(part is None for part in parts.values()):
            return None
        if sum(len(str(parts[name])) for name in REFERENCE.findall(text)) > limits.TEXT_CHARACTERS:
            raise UserError(f"${{...}} expands to more than {limits.TEXT_CHARACTERS:,} characters.")
        return REFERENCE.sub(lambda match: str(parts[match[1]]), text)

    return map_leaves(fill, spec)
