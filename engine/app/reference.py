"""Writes the reference from the YAML and the code: `python -m engine.app.reference docs`."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from engine.app.describe import settable, used_parameters, with_every_file
from engine.app.explain import dry_graph
from engine.core.errors import Faults, UserError
from engine.core.home import HOME
from engine.core.schema import Spec
from engine.graph import registry
from engine.recipe.compose import Composer
from engine.recipe.library import Library
from engine.recipe.parameters import Parameter, declaration
from engine.recipe.study import Study
from engine.report.delivery import Delivery
from engine.report.text import method

TYPE_NAMES = {
    "str": "text",
    "float": "number",
    "int": "integer",
    "bool": "boolean",
    "DataArray": "array",
    "dict": "map",
}
HEAD = """\
# Reference

`make docs` generates these pages. The formulas are in `conf/`, and `action=explain node=NAME` prints those that a
recipe uses. [Recipes](recipes.md) explains the notation.
"""
OPERATORS = "# Sources and operators\n\nWhat a node may name as its `source` or its `op`."
OTHERS = "# Other parameters\n\nThose of the command line, and those that only another model, sensor or choice reads."
PARAMETERS = ["Parameter", "Default", "Allowed", "Meaning"]


def pages() -> dict[str, str]:
    """Each page by its path under `docs`."""
    library, found, listed = Library([]), dict[str, list[str]](), set[str]()
    for name in library.options("recipe"):
        found[name] = _recipe(name, listed)
    found["operators"] = [OPERATORS]
    for title, kind in (("Sources", "source"), ("Operators", "op")):
        found["operators"] += ["", f"## {title}"]
        found["operators"] += (line for pair in sorted(registry.known(kind).items()) for line in _operation(*pair))
    documents = [library.read(path) for path in library.own_files()]
    found["other_parameters"] = [OTHERS]
    for document in documents:
        own = {name: entry for name, entry in document.sections["parameters"].items() if name not in listed}
        rows = _table(PARAMETERS, (_parameter(name, declaration(entry.spec)) for name, entry in own.items()))
        found["other_parameters"] += ["", f"## {document.path.relative_to(HOME).as_posix()}", *rows] if rows else []
    links = (
        [f"[{name}](reference/{name}.md)", lines[0].split("\n")[0].split(": ")[-1].lstrip("# ")]
        for name, lines in found.items()
    )
    cited = {key: entry.spec for one in documents for key, entry in one.sections["references"].items()}
    index = [HEAD.rstrip(), *_table(["Page", "Subject"], links), "", "## Publications"]
    index += _table(["Key", "Citation"], ([_code(key), cited[key]] for key in sorted(cited)))
    texts = {"reference.md": index} | {f"reference/{name}.md": lines for name, lines in found.items()}
    return {path: "\n".join(lines) + "\n" for path, lines in texts.items()}


def _recipe(name: str, listed: set[str]) -> list[str]:
    """What it reads and writes on the user's own files, if it takes any. Its parameters are added to `listed`."""
    composition = Composer([f"+recipe={name}"]).compose()[0]
    with suppress(UserError):
        composition = Composer([f"+recipe={name}", "inputs=archive"]).compose()[0]
    study = Study(with_every_file(composition), Faults())
    declared, delivery = settable(study), Delivery(study.sections, dry_graph(study, Faults()))
    used = sorted(set(used_parameters(composition)) & declared.keys())
    listed.update(used)
    choices = ", ".join(f"`{group}={study.choices[group]}`" for group in ("inputs", "model", "sensor"))
    lines = [f"# {name}: {study.values['title']['en']}", "", f"With {choices}. `--help` follows your own choices."]
    lines += ["", "## Parameters"]
    lines += _table(PARAMETERS, (_parameter(one, declared[one], study.settings[one].value) for one in used))
    rows = [[f"`tables/{key}.csv`", ", ".join(table.columns)] for key, table in delivery.tables.items()]
    rows += [[f"`maps/{one.name}.tif`", one.node.attributes.doc] for one in delivery.maps]
    return [*lines, "", "## Outputs", *_table(["File", "Holds"], rows)]


def _parameter(name: str, parameter: Parameter, value: Any = None) -> list[str]:
    value = parameter.default if value is None else value
    allowed: str = parameter.kind
    if parameter.choices:
        allowed = ", ".join(map(_code, parameter.choices))
    elif parameter.valid:
        allowed = "{:g} to {:g}".format(*parameter.valid)
    unit = f" {parameter.unit}" if parameter.unit not in ("", "1") else ""
    default = "required" * parameter.required if value is None else _code(value)
    return [_code(name), default, allowed + unit, parameter.doc or parameter.label.get("en", "")]


def _operation(name: str, operation: registry.Operation) -> list[str]:
    rows = []
    for key, declared in inspect.signature(operation.function).parameters.items():
        argument = operation.arguments[key]
        takes = {"input": "node or formula: {}", "formula": "{}, which the operator evaluates", "setting": "{}"}
        default = "required" if argument.required else "" if declared.default is None else _code(declared.default)
        rows.append([_code(key), takes[argument.role].format(_described(argument.kind)), default])
    table = _table(["Argument", "Takes", "Default"], rows)
    return ["", f"### {name}", "", inspect.getdoc(operation.function) or "", *table]


def _described(kind: Any) -> str:
    """A Python type in the words of a recipe."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _described(parts[0])
    if origin is Literal:
        return ", ".join(map(_code, parts))
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_described(part) for part in parts if part is not NoneType))
    if origin is tuple and parts[-1] is not Ellipsis:
        return f"[{', '.join(map(_described, parts))}]"
    if origin in (list, tuple, dict, Mapping):
        is_map = origin in (dict, Mapping)
        inner = _described(parts[is_map])
        return f"{'map' if is_map else 'list'} of {f'({inner})' if ' or ' in inner else inner}"
    if isinstance(kind, type) and issubclass(kind, Spec):
        return f"{{{', '.join(field.alias or name for name, field in kind.model_fields.items())}}}"
    name = getattr(kind, "__name__", "Any")
    return TYPE_NAMES.get(name, name.lower())


def _code(value: Any) -> str:
    return f"`{text}`" if (text := method.flow(value)) else '`""`'


def _table(header: list[str], rows: Iterable[list[str]]) -> list[str]:
    """A Markdown table, or nothing if it has no rows."""
    lines = ["| " + " | ".join(method.flow(cell).replace("|", "\\|") for cell in row) + " |" for row in (header, *rows)]
    return ["", lines[0], "|" + "---|" * len(header), *lines[1:]] if lines[1:] else []


if __name__ == "__main__":
    for page, text in pages().items():
        Path(sys.argv[1], page).write_bytes(text.encode())
