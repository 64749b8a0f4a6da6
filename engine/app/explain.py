"""`action=explain`: how a node is computed, or a picture of the whole graph. Neither reads an input file."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from engine.core.errors import Faults, UserError
from engine.graph.node import REFERENCE, Definitions, Node, Units, leaves
from engine.graph.resolve import Graph
from engine.graph.settings import exists
from engine.recipe.study import Study
from engine.report.delivery import Delivery
from engine.report.page.diagram import diagram
from engine.report.text import method

if TYPE_CHECKING:
    from engine.app.job import Job

WIDTH = 110
DEEPEST = 6  # a branch that goes deeper continues as a tree of its own
SCREEN = 30  # lines
PICTURE = "graph.svg"


def dry_graph(study: Study, faults: Faults) -> Graph:
    """A graph that can be described but not computed: files may be absent, and required parameters unset."""

    def lenient(definitions: Definitions) -> Definitions:
        values = dict(definitions.values)
        for name in definitions.lacking:
            if (
                values.get(name) is None
                and name in study.parameters
                and study.parameters[name].kind in ("path", "text")
            ):
                values[name] = f"<{name}>"
        variants = {name: partial(variant, make) for name, make in definitions.variants.items()}
        return replace(definitions, values=values, lacking={}, units=_Tolerant(definitions.units), variants=variants)

    def variant(make: Callable[[], Definitions]) -> Definitions:
        return lenient(make())

    return Graph(lenient(study.definitions), faults, checks_settings=False)


@dataclass
class _Tolerant:
    """Conversions are shown, and a clash of units is left to the check: tracing a node is how one finds its cause."""

    units: Units

    def as_defined(self, node: Node, unit: str, place: str) -> Node:
        with suppress(UserError):
            return self.units.as_defined(node, unit, place)
        return node

    def as_read(self, node: Node, place: str) -> Node:
        with suppress(UserError):
            return self.units.as_read(node, place)
        return node

    def as_shown(self, node: Node, unit: str, place: str) -> Node:
        return node


def explain(job: Job, node_name: str | None, folder: Path) -> str:
    """The text to print. Without a node, the picture of the graph is written into `folder`."""
    faults = Faults()  # the job's own include its absent files
    study = Study(job.study.composition, faults)
    graph, depth = dry_graph(study, faults), _depth(study.values["explain.depth"])
    if node_name:
        node = graph.expression(node_name, "node")
        graph.faults.raise_any()
        whole = _Trace(study).text(node)
        is_short = len(whole.splitlines()) <= SCREEN
        return whole if depth == "all" or (is_short and depth is None) else "\n".join(_outline(node, depth))
    delivery = Delivery(study.sections, graph)
    graph.faults.raise_any()
    outputs = {f"tables/{name}.csv": table.nodes for name, table in delivery.tables.items()}
    outputs |= {f"maps/{one.name}{one.suffix}": [one.node] for one in delivery.maps}
    outputs |= {f"figures/{one.name}.png": one.nodes for one in delivery.figures}
    if delivery.findings:
        outputs["findings"] = [node for sentence in delivery.findings for node in sentence.nodes]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / PICTURE).write_text(diagram(study.name, outputs), "utf-8", "xmlcharrefreplace")
    summary = list(_summary(outputs))
    if len(summary) > SCREEN - 3 and depth is None:
        summary = list(_short_summary(outputs))
    return "\n".join([*summary, "", f"The graph is drawn in {folder / PICTURE}; open it in a browser.",
                      "Add node=NAME to trace one node back to the files."])  # fmt: skip


def _summary(outputs: dict[str, list[Node]]) -> Iterator[str]:
    for name, nodes in outputs.items():
        shown = dict.fromkeys(node.name for node in method.reads(nodes))
        yield from _wrapped(f"{name}: {', '.join(shown)}", "", "    ")
    steps = method.steps(node for nodes in outputs.values() for node in nodes)
    sources = ", ".join(dict.fromkeys(node.name for node in steps if node.kind == "source")) or "none"
    yield ""
    yield from _wrapped(f"These take {len(steps)} steps. The nodes that read files: {sources}.", "", "    ")


def _short_summary(outputs: dict[str, list[Node]]) -> Iterator[str]:
    folders: dict[str, list[str]] = {}
    for folder, _, name in (output.rpartition("/") for output in outputs if "/" in output):
        folders.setdefault(folder, []).append(name.rpartition(".")[0])
    for folder, names in folders.items():
        yield from _wrapped(f"{folder}: {', '.join(names)}", "", "    ")[: SCREEN // 5]
    steps = method.steps(node for nodes in outputs.values() for node in nodes)
    yield f"These take {len(steps)} steps. explain.depth=all lists the nodes of each."


def _depth(given: str | None) -> int | str | None:
    if given not in (None, "all") and not (str(given).isdecimal() and int(str(given)) > 0):
        raise UserError(f"explain.depth: '{given}' is not a number of levels, nor 'all'.")
    return int(given) if given and given != "all" else given


def _outline(node: Node, depth: int | str | None) -> list[str]:
    """A line for each step, `depth` levels down. Without a depth, the nearest steps are opened while they fit."""
    roots = method.reads([node])
    levels, opened, room = dict.fromkeys(roots, 0), set[Node](), SCREEN - 4 - len(roots)
    for step in (waiting := list(roots)):
        inputs = method.reads(step.inputs.values())
        if levels[step] < depth if isinstance(depth, int) else len(inputs) <= room:
            opened.add(step)
            room -= len(inputs)
            waiting += [one for one in inputs if one not in levels]
            levels = dict.fromkeys(inputs, levels[step] + 1) | levels
    told: set[Node] = set()

    def lines(step: Node, level: int, first: str, indent: str) -> Iterator[str]:
        text = step.name + (f" [{step.unit}]" if step.unit not in ("", "1") else "")
        is_its_place = levels[step] == level and step not in told
        if step.kind == "parameter":
            text += f" = {method.flow(step.value)}"
        elif step.written and is_its_place:
            text += f" = {method.definition(step.written)}"
        yield first + textwrap.shorten(text, max(WIDTH - len(first), 40), placeholder=" ...")
        inputs = method.reads(step.inputs.values()) if is_its_place and step in opened else []
        told.update([step] if is_its_place else [])
        for child in inputs:
            branch, below = ("└─ ", "   ") if child is inputs[-1] else ("├─ ", "│  ")
            yield from lines(child, level + 1, indent + branch, indent + below)

    shown = [line for root in roots for line in lines(root, 0, "", "")]
    about = f"{method.flow(node.attributes.doc)} ({method.file_of(node)})" if node.place else node.name
    more = "For more, give node=NAME of one of these, explain.depth=N, or explain.depth=all with files and sources."
    return [textwrap.shorten(about, WIDTH, placeholder=" ..."), *shown, "", more]


def _wrapped(text: str, first: str, rest: str) -> list[str]:
    return textwrap.wrap(
        text, WIDTH, initial_indent=first, subsequent_indent=rest, break_long_words=False, break_on_hyphens=False
    )


class _Trace:
    """A tree in which each step, parameter and function is spelled out once."""

    def __init__(self, study: Study) -> None:
        self._study = study
        studies = study.with_variants()  # whose functions, references and parameters count too
        self._functions, self._references = (
            {name: entry for one in studies for name, entry in one.sections[section].items()}
            for section in ("functions", "references")
        )
        self._owners = {name: one for one in studies for name in one.parameters}
        self._lines: list[str] = []
        self._told: set[object] = set()
        self._later: list[Node] = []
        self._names: dict[Node, str] = {}
        self._namesakes: Counter[str] = Counter()
        self._cited: dict[str, None] = {}

    def text(self, node: Node) -> str:
        self._later = method.reads([node])
        if self._later != [node]:
            self._lines += [f"{node.name} is taken from:", ""]
        for root in self._later:
            self._tell(root, "", "", 0)
            self._lines.append("")
        if cited := [key for key in self._cited if key in self._references]:
            self._lines.append("Sources")
            for key in cited:
                self._lines += _wrapped(f"{key}: {self._references[key].spec}", "  ", "    ")
        return "\n".join(self._lines).rstrip()

    def _name(self, node: Node) -> str:
        """Variants give one name to several nodes."""
        if node not in self._names:
            self._namesakes[node.name] += 1
            count = self._namesakes[node.name]
            self._names[node] = node.name if count == 1 else f"{node.name} (version {count})"
        return self._names[node]

    def _tell(self, node: Node, first: str, indent: str, depth: int) -> None:
        if node.kind == "parameter":
            self._parameter(node.name, node.value, first, indent)
        elif node.kind == "item":
            self._lines.append(f"{first}{node.name}: one item of the list, in turn")
        elif node in self._told:
            self._lines.append(f"{first}{self._name(node)} (see above)")
        elif depth and (node in self._later or (depth >= DEEPEST and node.inputs)):
            self._later += [] if node in self._later else [node]
            self._lines.append(f"{first}{self._name(node)} (see below)")
        else:
            self._told.add(node)
            self._step(node, first, indent, depth)

    def _step(self, node: Node, first: str, indent: str, depth: int) -> None:
        inputs = method.reads(node.inputs.values())
        settings = [
            name for name in _settings(node) if all(one.name != name or one.kind != "parameter" for one in inputs)
        ]
        body = indent + ("│  " if inputs or settings else "   ")
        self._lines += _wrapped(_heading(self._name(node), node.unit, node.attributes.doc), first, body + "  ")
        formula = method.definition(node.written)
        details = [f"= {formula}"]
        for name, function in method.functions_called(formula, self._functions).items():
            if ("function", name) not in self._told:
                self._told.add(("function", name))
                text = f"where {method.signature(name, function)} = {method.flow(function.get('expr'))}"
                details.append(text + self._cite(method.citations(function)))
        if node.attributes.valid:
            details.append("missing outside {:g} to {:g}".format(*node.attributes.valid))
        for verb, conditions in (("stops", node.attributes.require), ("warns", node.attributes.expect)):
            details += [f"{verb} unless {method.flow(condition.that)}" for condition in conditions]
        details.append(f"in {method.file_of(node)}{self._cite(node.attributes.citations)}")
        for detail in details:
            self._lines += _wrapped(detail, body, body + "  ")
        children: list[str | Node] = [*settings, *inputs]
        for child in children:
            branch, below = ("└─ ", "   ") if child is children[-1] else ("├─ ", "│  ")
            if isinstance(child, str):
                self._parameter(
                    child, self._owners[child].values[child], indent + branch, indent + below, self._varied(child)
                )
            else:
                self._tell(child, indent + branch, indent + below, depth + 1)

    @cached_property
    def _variants(self) -> dict[str, Mapping[str, object]]:
        return {name: make().values for name, make in self._study.definitions.variants.items()}

    def _varied(self, name: str) -> str:
        """The other values that variants give a parameter."""
        own = self._owners[name].values[name]
        others = {variant: values.get(name, own) for variant, values in self._variants.items()}
        return "".join(f" (@{variant}: {method.flow(value)})" for variant, value in others.items() if value != own)

    def _cite(self, keys: list[str]) -> str:
        self._cited |= dict.fromkeys(keys)
        return f", after {' and '.join(keys)}" if keys else ""

    def _parameter(self, name: str, value: object, first: str, indent: str, remark: str = "") -> None:
        declared = self._owners[name].parameters[name]
        text = f"{name} is not set" if value is None else f"{name} = {method.flow(value)}"
        if declared.kind == "path" and value is not None and not exists(Path(str(value))):
            text += " (not found)"
        text += remark
        if ("parameter", name) not in self._told:
            text = _heading(text, declared.unit, declared.doc)
        self._told.add(("parameter", name))
        self._lines += _wrapped(text, first, indent + "  ")


def _settings(node: Node) -> list[str]:
    """The parameters that choose a step's definition, or are filled into it."""
    filled = [name for leaf in leaves(node.written) for name in REFERENCE.findall(str(leaf))]
    return list(dict.fromkeys([*node.switches, *filled]))


def _heading(name: str, unit: str, doc: str) -> str:
    return name + (f" [{unit}]" if unit not in ("", "1") else "") + (f": {method.flow(doc)}" if doc else "")
