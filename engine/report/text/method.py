"""A graph as a reader meets it: the named steps, how each is written, and what it reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from engine.graph.node import Entry, Node, ancestry

CALL = re.compile(r"(?<![\w.])([A-Za-z]\w*)\s*\(")


def is_step(node: Node) -> bool:
    """Whether YAML defines it under `nodes`. Fields, and formulas written in place, are mere parts of a step."""
    return node.kind in ("formula", "source", "op", "each") and bool(node.place)


def steps(outputs: Iterable[Node]) -> list[Node]:
    """The steps behind the outputs, each after those that it reads."""
    return [node for node in ancestry(outputs) if is_step(node)]


def reads(nodes: Iterable[Node]) -> list[Node]:
    """The steps, parameters and items that these nodes are, or are made of."""
    found: dict[Node, None] = {}
    for node in nodes:
        is_part = node.kind in ("formula", "field", "op") and not is_step(node)
        found |= dict.fromkeys(reads(node.inputs.values()) if is_part else [node])
    return list(found)


def file_of(defined: Node | Entry) -> str:
    return defined.place.partition(",")[0]


def flow(value: Any) -> str:
    """A piece of YAML on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {flow(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(flow, value))}]"
    if value is None or isinstance(value, bool):
        return {None: "unset", True: "true", False: "false"}[value]
    return f"{value:.12g}" if isinstance(value, float) else " ".join(str(value).split())


def definition(written: Any) -> str:
    """A node's YAML, without its attributes, as a formula or as a call."""
    if not isinstance(written, Mapping) or "expr" in written:
        return flow(written["expr"] if isinstance(written, Mapping) else written)
    kind = next(kind for kind in ("source", "op", "each") if kind in written)
    arguments = ", ".join(f"{key}={flow(value)}" for key, value in written.items() if key != kind)
    return f"each({written[kind]}, {arguments})" if kind == "each" else f"{written[kind]}({arguments})"


def functions_called(text: str, functions: Mapping[str, Entry]) -> dict[str, dict[str, Any]]:
    """The YAML functions that a text calls, directly or through one another."""
    found: dict[str, dict[str, Any]] = {}
    waiting = CALL.findall(text)
    for name in waiting:
        if name in functions and name not in found and isinstance(functions[name].spec, dict):
            found[name] = functions[name].spec
            waiting += CALL.findall(str(found[name].get("expr")))
    return found


def signature(name: str, function: Mapping[str, Any]) -> str:
    return f"{name}({', '.join(map(str, function.get('args', [])))})"


def citations(spec: Mapping[str, Any]) -> list[str]:
    keys = spec.get("ref", [])
    return [keys] if isinstance(keys, str) else list(keys)
