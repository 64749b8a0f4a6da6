"""The JSON Schema of a recipe, with which an editor completes and checks one."""

from __future__ import annotations

import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from engine.app import describe
from engine.core.errors import UserError
from engine.core.schema import Spec
from engine.graph import registry
from engine.graph.node import Attributes
from engine.recipe.library import GROUPS, SECTIONS, Library
from engine.recipe.parameters import Parameter, declaration
from engine.report.maps import MapSpec
from engine.report.tables.spec import TableSpec

SCHEMA_FILE = "recipe.schema.json"
Schema = dict[str, Any]
_TYPES = {"text": ["string", "number"], "path": ["string", "number", "object"], "list": ["array"], "map": ["object"]}
_REFERENCE = {"$ref": "#/definitions/_reference"}


def schema_text(library: Library) -> str:
    """One definition a line, so that the file stays small and its changes can be read."""
    whole = schema(library)
    definitions = ",\n".join(f"{json.dumps(key)}: {json.dumps(one)}" for key, one in whole.pop("definitions").items())
    head = ",\n".join(f"{json.dumps(key)}: {json.dumps(one)}" for key, one in whole.items())
    return f'{{\n{head},\n"definitions": {{\n{definitions}\n}}\n}}\n'


def schema(library: Library) -> Schema:
    """It knows the parameters of the engine, and of the library's other recipes, models and sensors."""
    declared = _declared(library)
    definitions: Schema = {"_reference": {"type": "string", "pattern": r"\$\{|^\?\?\?$"}}
    definitions |= {name: _parameter(parameters) for name, parameters in declared.items()}
    families = sorted({name[:at] for name in declared for at, sign in enumerate(name) if sign == "."} - set(declared))
    names = [*declared, *families]
    for family in families:
        definitions[family] = {"type": ["object", "null"], "properties": _members(names, f"{family}.")}
    top = _members(names, "") | _sections(library, definitions)
    known = {  # a file that declares parameters of its own may set names that are not known here
        family: {"propertyNames": {"enum": list(_members(names, f"{family}."))}}
        for family in families
        if "." not in family and family not in SECTIONS
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A Bilan recipe",
        "type": "object",
        "properties": top,
        "if": {"required": ["parameters"]},
        "else": {"propertyNames": {"enum": list(top)}, "properties": known},
        "definitions": definitions,
    }


def _declared(library: Library) -> dict[str, list[Parameter]]:
    found: dict[str, list[Parameter]] = {}
    others = [path for group in ("recipe", "model", "sensor") for path in library.options(group).values()]
    for path in dict.fromkeys([*library.own_files(), *others]):
        with suppress(UserError):  # a recipe that is being written need not be whole
            for name, entry in library.read(path).sections["parameters"].items():
                parameter = declaration(entry.spec)
                if not parameter.machine:
                    found.setdefault(name, []).append(parameter)
    return dict(sorted(found.items()))


def _members(names: Iterable[str], prefix: str) -> Schema:
    """A name may be nested or dotted, at any of its dots."""
    return {name.removeprefix(prefix): {"$ref": f"#/definitions/{name}"} for name in names if name.startswith(prefix)}


def _parameter(declarations: list[Parameter]) -> Schema:
    forms: list[Schema] = []
    for parameter in declarations:
        if parameter.choices:
            form: Schema = {"enum": [*parameter.choices, None]}
        else:
            form = {"type": [*_TYPES.get(parameter.kind, [parameter.kind]), "null"]}
            form |= dict(zip(("minimum", "maximum"), parameter.valid or (), strict=False))
        forms += [form] * (form not in forms)
    first = declarations[0]
    default = {} if first.default is None else {"default": first.default}
    return {"description": describe.about(first), **default, "anyOf": [*forms, _REFERENCE]}


def _sections(library: Library, definitions: Schema) -> Schema:
    def keys_of(spec: type[Spec]) -> Schema:
        """Values may be `${references}`, so only the keys are checked."""
        return {"properties": {name: {} for name in spec.model_fields}, "additionalProperties": False}

    def named(description: str, each: Schema) -> Schema:
        return {"description": description, "type": ["object", "null"], "additionalProperties": each}

    operations = {kind: {"type": "string", "examples": sorted(registry.known(kind))} for kind in ("source", "op")}
    plain_node: Schema = {name: {} for name in (*Attributes.model_fields, "expr")}
    definitions["_node"] = {
        "properties": {**plain_node, **operations, "switch": {}, "cases": {}, "each": {}},
        "if": {"type": "object", "required": ["expr"]},
        "then": {"propertyNames": {"enum": list(plain_node)}},
    }
    choices = {
        f"{lead}{group}": {"enum": sorted(library.options(group))}
        for group in GROUPS
        for lead in ("override /", "override ", "/", "")
    }
    names = {"type": ["array", "string"], "items": {"type": ["string", "object"]}}
    builds_on = {"type": "string", "examples": sorted(library.options("recipe"))}
    return {
        "defaults": {
            "description": "Recipes to build on, and the choice of model, sensor and inputs",
            "items": {"anyOf": [builds_on, {"type": "object", "properties": choices, "additionalProperties": False}]},
        },
        "include": {"description": "Other files, without .yaml", **names},
        "part_of": {"description": "A recipe whose values this file adapts", "type": "string"},
        "title": {"description": "Name of the study, or its names by language", "type": ["string", "object"]},
        **{section: {"type": ["object", "null"]} for section in SECTIONS},
        "parameters": named("Declarations, by dotted name", keys_of(Parameter)),
        "nodes": named("The graph", {"$ref": "#/definitions/_node"}),
        "tables": named("Tables, for the CSV files and the workbooks", keys_of(TableSpec)),
        "maps": {**named("Maps", keys_of(MapSpec)), "properties": {"format": {"$ref": "#/definitions/maps.format"}}},
    }
