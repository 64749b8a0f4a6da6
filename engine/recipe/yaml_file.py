"""Reads YAML as data and nothing else: no tags, no resolvers, bounded size, and YAML 1.2's plain scalars."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import yaml

from engine.core import limits
from engine.core.errors import UserError
from engine.core.messages import say
from engine.graph.node import REFERENCE

_CURES = {
    "cannot start any token": " Indent with spaces, not tabs, and quote a text that starts with a symbol.",
    "escape": " Put a Windows path in single quotes, or write it with /.",
    "hexdecimal": " Put a Windows path in single quotes, or write it with /.",
}


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """YAML 1.1 would read +03:30 as 210, 010 as 8, `no` as false and 1e-5 as text."""

    yaml_implicit_resolvers: dict[str, Any] = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode) or key.value in seen:
                problem = (
                    f"the key '{key.value}' appears twice" if isinstance(key.value, str) else "a key is not a name"
                )
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


for _tag, _pattern in {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]{0,30})",
    "float": r"[-+]?(([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+|\.inf)",
    "merge": r"<<",
}.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"(?:{_pattern})$"), None)


class _Dumper(yaml.SafeDumper):
    yaml_implicit_resolvers = _Loader.yaml_implicit_resolvers


def written(content: dict[str, Any]) -> str:
    """A text that `parse` reads as this content."""
    return yaml.dump(content, Dumper=_Dumper, allow_unicode=True, sort_keys=False)


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > limits.YAML_BYTES:
            raise UserError(f"{path} is larger than {limits.YAML_BYTES:,} bytes. Put long tables in CSV files.")
        return path.read_bytes().decode("utf-8-sig")
    except UnicodeDecodeError:
        raise UserError(f"{path} is not in UTF-8. Save it again with that encoding.") from None
    except OSError as error:
        raise UserError(say("unreadable", file=path, cause=error.strerror)) from None


def parse(text: str, path: Path) -> dict[str, Any]:
    text = text.replace("\N{NO-BREAK SPACE}", " ")  # as pasted from a web page or a word processor
    try:
        _screen(text)
        content = yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        cure = next((cure for sign, cure in _CURES.items() if sign in str(error.problem)), "")
        raise UserError(f"{path}{line}: {error.problem}.{cure}") from None
    except yaml.YAMLError as error:
        raise UserError(f"{path} is not YAML: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict | None):
        raise UserError(f"{path} must hold 'key: value' lines.")
    return content or {}


def refuse_resolvers(text: str) -> str | None:
    """The cause for refusing a text whose `${...}` is more than the name of a parameter."""
    if "${" in REFERENCE.sub("", text):
        return f"'{text:.60}' is refused: ${{...}} may only name a parameter, so a recipe cannot read the environment"
    return None


def _screen(text: str) -> None:
    """Refuse what is unsafe, from the parser's events, before anything is built."""
    sizes: dict[str, int] = {}
    opened: list[tuple[str | None, int]] = []
    total = 0
    for event in yaml.parse(text, _Loader):
        problem = None
        if isinstance(event, yaml.AliasEvent):
            total += sizes.get(str(event.anchor), 0)
            if any(anchor == event.anchor for anchor, _ in opened):
                problem = f"the alias '{event.anchor}' holds itself"
        elif isinstance(event, yaml.ScalarEvent):
            total += 1
            sizes[str(event.anchor)] = 1
            problem = refuse_resolvers(event.value)
            if event.value == "_target_":
                problem = "'_target_' is refused: a recipe cannot run code"
        elif isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, total))
            total += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[str(anchor)] = total - before
        if getattr(event, "tag", None):
            problem = "YAML tags are refused: a recipe holds plain data"
        if len(opened) > limits.YAML_DEPTH:
            problem = f"it is nested more than {limits.YAML_DEPTH} deep"
        if total > limits.YAML_VALUES:
            problem = f"it expands to more than {limits.YAML_VALUES:,} values"
        if problem:
            raise yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)  # type: ignore[arg-type]
