"""Checks the units of a recipe, and converts a replaced node for the files that were written for the old one.

The engine's own files agree with one another, which a test holds them to. So a run looks only at what a user's file
defines or touches, and pint is not even loaded without one.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.core.errors import UserError, warn
from engine.graph.expression import Call, Tree
from engine.graph.node import Attributes, Check, Entry, Node
from engine.recipe.library import Document
from engine.recipe.parameters import Parameter
from engine.recipe.unit_algebra import Conversion, Measure, conversion, is_known, is_temperature, measure_of

# The result of these has the unit of their `values`, unless they count.
KEEP_THE_UNIT = ("time.aggregate", "time.convert", "time.repeat", "time.on", "labels.select", "labels.reduce")


class UnitRules:
    """`documents` are lowest first. Those that are not among `checked` are taken to agree with one another."""

    def __init__(
        self, documents: Sequence[Document], checked: Sequence[Document], parameters: Mapping[str, Parameter]
    ) -> None:
        self._documents, self._parameters = documents, parameters
        self._checked = {_file(document): document for document in checked}
        self._measures: dict[Node, Measure | None] = {}

    def as_defined(self, node: Node, unit: str, place: str) -> Node:
        """A node whose formula and conditions are checked, and whose formula gives the `unit` that it declares."""
        if not self._is_checked(place) and not any(self._is_checked(source.place) for source in node.inputs.values()):
            return node
        self._notice(unit, place)

        def lookup(name: str) -> Measure | None:
            return self._measure(node.inputs[name]) if name in node.inputs else _declared(unit, name, node.name)

        for check in node.checks:
            measure_of(check.tree, lookup)
        if node.tree is None or not (found := measure_of(node.tree, lookup)) or not _declared(unit, node.name):
            return node
        return _converted(node, node.tree, self._change(found, unit, f"it is declared in {unit}"))

    def as_read(self, node: Node, place: str) -> Node:
        """A named node, in the unit that the file at `place` takes it to have."""
        if not self._is_checked(node.place) or not (expected := self._expected(node.name, place)):
            return node
        unit, by = expected
        if not (found := self._measure(node)) or not is_known(unit):
            return node
        if found.unit == "K":  # a temperature less a difference looks like a difference
            found = found._replace(is_difference=False)
        change = self._change(found, unit, f"{by} has it in {unit}", node.place)
        if change.offset and unit == "K":
            warn("converted_temperature", name=node.name, unit=found.unit)
        return _standing_for(node, unit, change)

    def as_shown(self, node: Node, unit: str, place: str) -> Node:
        """A node in the `unit` that an output states."""
        if not self._is_checked(place) and not self._is_checked(node.place):
            return node
        self._notice(unit, place)
        if not _declared(unit, node.name) or not (found := self._measure(node)):
            return node
        return _standing_for(node, unit, self._change(found, unit, f"it is shown in {unit}"))

    def _is_checked(self, place: str) -> bool:
        return place.partition(",")[0] in self._checked

    def _notice(self, unit: str, place: str) -> None:
        if unit and self._is_checked(place) and not is_known(unit):
            warn("unknown_unit", place=place, unit=unit)

    def _change(self, found: Measure, unit: str, wanted: str, place: str = "") -> Conversion:
        if (change := conversion(found.unit, unit)) is None:
            raise UserError(
                f"{found.name} is in {found.unit}, but {wanted}, which is another kind of quantity. "
                f"Correct its unit or its formula{f', in {place}' if place else ''}."
            )
        return change._replace(offset=0.0) if found.is_difference else change

    def _expected(self, name: str, place: str) -> tuple[str, str] | None:
        """The unit of the highest definition that the reading file could know of, and that definition's file."""
        reader = self._checked.get(place.partition(",")[0])
        if reader is None:
            known = [document for document in self._documents if _file(document) not in self._checked]
        else:
            known = list(self._documents[: [document is reader for document in self._documents].index(True) + 1])
        for document in reversed(known):
            own = document.sections["nodes"].get(name)
            if own and not any(name in above.sections["nodes"] for above in self._above(document)):
                return None  # it is the one in force
            promised = document.sections["node_units"].get(name)
            if unit := (str(promised.spec) if promised else own and _written_unit(own.spec, known)):
                return unit, _file(document)
        return None

    def _above(self, document: Document) -> Sequence[Document]:
        return self._documents[[one is document for one in self._documents].index(True) + 1 :]

    def _measure(self, node: Node) -> Measure | None:
        if node not in self._measures:
            inferred, unit = self._inferred(node), node.attributes.unit
            is_difference = bool(inferred and inferred.is_difference and is_temperature(unit))
            found = (Measure(unit, is_difference) if is_known(unit) else None) if unit else inferred
            self._measures[node] = found and found._replace(name=node.name)
        return self._measures[node]

    def _inferred(self, node: Node) -> Measure | None:
        if node.attributes.unit and not is_temperature(node.attributes.unit):
            return None
        if node.kind == "parameter" and node.name in self._parameters:
            return _declared(self._parameters[node.name].unit, node.name)
        if node.tree is not None:
            try:
                return measure_of(node.tree, lambda name: self._measure(node.inputs[name]))
            except UserError:  # told where the node is defined
                return None
        if node.kind == "field" and node.inputs["of"].text == "table.read":
            given = node.inputs["of"].arguments
            return _declared({**(given.get("units") or {}), **(given.get("to") or {})}.get(node.text, ""), node.name)
        values = node.arguments.get("values")
        if node.text in KEEP_THE_UNIT and isinstance(values, Node) and node.arguments.get("how") != "count":
            found = self._measure(values)
            return found if found and "/" not in found.unit and "-1" not in found.unit else None  # a rate may be summed
        return None


def _file(document: Document) -> str:
    return Entry(None, document.path, "").place.partition(",")[0]


def _declared(unit: str, name: str, only: str | None = None) -> Measure | None:
    return Measure(unit, name=name) if unit and only in (None, name) and is_known(unit) else None


def _written_unit(spec: Any, documents: Sequence[Document], depth: int = 0) -> str:
    """The unit that a node's YAML states, in any of its cases or through the node that it stands for."""
    spec = spec if isinstance(spec, dict) else {"expr": spec}
    if spec.get("unit") or depth > 5:
        return str(spec.get("unit", ""))
    others = list(spec["cases"].values()) if isinstance(spec.get("cases"), dict) else []
    if isinstance(name := spec.get("expr"), str):
        others += [one.sections["nodes"][name].spec for one in reversed(documents) if name in one.sections["nodes"]]
    return next(filter(None, (_written_unit(other, documents, depth + 1) for other in others)), "")


def _converted(node: Node, tree: Tree, change: Conversion) -> Node:
    if change == Conversion():
        return node
    text = node.text
    if change.factor != 1:
        tree, text = Call("*", (tree, change.factor)), f"({text}) * {change.factor:g}"
    if change.offset:
        tree, text = Call("+", (tree, change.offset)), f"{text} + {change.offset:g}"
    checks = (*node.checks, Check(node.name, "", True, change.step)) if change.step else node.checks
    written = {**node.written, "expr": text} if node.written else {}
    return replace(node, tree=tree, text=text, written=written, checks=checks, definition=f"{node.definition}{change}")


def _standing_for(node: Node, unit: str, change: Conversion) -> Node:
    if change == Conversion():
        return node
    attributes = Attributes(unit=unit, doc=node.attributes.doc, standard_name=node.attributes.standard_name)
    alias = Node(node.name, "formula", "", {"#given": node}, attributes, text=node.name, tree="#given")
    return _converted(alias, "#given", change)
