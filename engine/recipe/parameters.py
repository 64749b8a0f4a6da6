"""Parameters: what a YAML file declares, and the checked value that each one ends up with."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Literal

from engine.core import limits
from engine.core.errors import Faults, UserError, suggest
from engine.core.schema import Spec, validate
from engine.graph.node import interpolate
from engine.graph.settings import absolute, exists, missing_file
from engine.recipe.library import GROUPS

Kind = Literal["number", "integer", "boolean", "text", "path", "list", "map"]
_KINDS: dict[type, Kind] = {bool: "boolean", int: "number", float: "number", list: "list", dict: "map"}
_EXPECTED = {"integer": "a whole number", "boolean": "true or false", "list": "a list", "map": "'key: value' pairs"}


class Parameter(Spec):
    doc: str = ""
    label: dict[str, str] = {}  # by language
    default: Any = None
    type: Kind | None = None
    unit: str = ""
    valid: tuple[float, float] | None = None
    choices: list[Any] | None = None
    required: bool = False
    asked: bool = False  # a starter recipe asks for it, though an input may state it instead
    suffixes: list[str] = []  # endings to try on a path that has none
    if_exists: bool = False  # a default path that does not exist leaves the parameter unset
    must_exist: bool = True
    table: bool | Literal["positions"] = False  # brings those of `table_forms`
    machine: bool = False  # belongs to the computer, not the study: no file but the engine's own may set it
    entries: dict[str, Parameter] = {}  # of a map of named entries: the keys that each may have
    needs: list[str] = []  # of such a key: the others that must stand beside it

    @property
    def kind(self) -> Kind:
        if self.choices and isinstance(self.default, dict):  # a switch among them
            return self.type or "text"
        return self.type or ("number" if self.valid else _KINDS.get(type(self.default), "text"))


@dataclass(frozen=True)
class Setting:
    """A value as it was given."""

    value: Any
    folder: Path  # where a relative path starts
    place: str
    is_default: bool = False


def declaration(spec: Any) -> Parameter:
    return validate(Parameter, spec if isinstance(spec, dict) else {"default": spec})


def flattened(values: Mapping[str, Any], declared: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Nested values under dotted names, down to the declared parameters."""
    for key, value in values.items():
        name = f"{prefix}{key}"
        if isinstance(value, dict) and (name not in declared or name in GROUPS):
            yield from flattened(value, declared, f"{name}.")
        elif name in declared or value is not None or not any(other.startswith(f"{name}.") for other in declared):
            yield name, value


class Values:
    """The value of every parameter. One that is lacking is a fault only if the graph comes to use it."""

    def __init__(
        self, declared: Mapping[str, Parameter], settings: Mapping[str, Setting], faults: Faults, assumes_files: bool
    ) -> None:
        self._assumes_files = assumes_files
        self.values: dict[str, Any] = {}
        self.lacking: dict[str, str] = {}
        self.refers_to: dict[str, set[str]] = {name: set() for name in declared}
        self._declared, self._settings, self._faults = dict(declared), settings, faults
        self._open: list[str] = []
        for name in declared:
            self._settle(name)

    def _settle(self, name: str) -> Any:
        if name not in self._declared:
            raise UserError(f"unknown parameter '{name}'. {suggest(name, self._declared)}")
        if name in self._open or len(self._open) > limits.YAML_DEPTH:
            raise UserError(f"these parameters form a cycle: {' -> '.join([*self._open, name])}.")
        if self._open:
            self.refers_to[self._open[-1]].add(name)
        if name not in self.values:
            self._open.append(name)
            setting, value = self._settings[name], None
            try:
                value = self._read(name, self._declared[name], setting)
            except UserError as error:
                self.lacking[name] = f"{setting.place}: {error}"
                self._faults.add(self.lacking[name])
            self._open.pop()
            self.values[name] = value
        if self._open and name in self.lacking and not self._declared[self._open[-1]].if_exists:
            self.lacking.setdefault(self._open[-1], self.lacking[name])
        return self.values[name]

    def _read(self, name: str, parameter: Parameter, setting: Setting) -> Any:
        if parameter.kind == "path" and isinstance(setting.value, dict) and list(setting.value) == ["if_exists"]:
            setting = replace(setting, value=setting.value["if_exists"], is_default=True)
            parameter = self._declared[name] = parameter.model_copy(update={"if_exists": True})
        given = self._case(setting.value) if parameter.kind != "map" else setting.value
        value = None if given == "???" else interpolate(given, self._settle)
        if value is None:
            if parameter.required or isinstance(parameter.default, int | float):
                about = f" ({parameter.doc.strip().rstrip('.')})" if parameter.doc else ""
                self.lacking.setdefault(name, f"{name} is not set{about}. Give {name}=... or set it in the recipe.")
            return None
        value = _typed(value, parameter.kind)
        if parameter.choices is not None and value not in parameter.choices:
            raise UserError(f"'{value}' is not a choice. {suggest(value, parameter.choices)}")
        if parameter.valid and not parameter.valid[0] <= value <= parameter.valid[1]:
            unit = f" {parameter.unit}" if parameter.unit not in ("", "1") else ""
            raise UserError(f"{value:g} is out of range. Give {parameter.valid[0]:g} to {parameter.valid[1]:g}{unit}.")
        return self._path(name, value, parameter, setting) if parameter.kind == "path" else value

    def _case(self, given: Any) -> Any:
        """A value, or the case of `{switch: parameter, cases: ...}` that holds. A case may have * and []."""
        if not (isinstance(given, dict) and given.keys() == {"switch", "cases"} and isinstance(given["cases"], dict)):
            return given
        value, cases = self._settle(name := str(given["switch"])), given["cases"]
        labels = ["default"] * self._settings[name].is_default + ["unset"] * (value is None)
        labels += [label for label in cases if fnmatchcase(str(value), str(label))]
        return next((cases[label] for label in (*labels, "given") if label in cases), None)

    def _path(self, name: str, text: str, parameter: Parameter, setting: Setting) -> str | None:
        is_typed = setting.place.startswith("command line") and text.startswith("~/")
        path = absolute(Path(text).expanduser() if is_typed else Path(text), setting.folder)
        if not exists(path) and "\\" in text:  # a recipe from Windows
            path = absolute(Path(text.replace("\\", "/")), setting.folder)
        for candidate in (path, *(path.with_name(path.name + suffix) for suffix in parameter.suffixes if path.name)):
            if exists(candidate):
                return str(candidate)
        if parameter.if_exists and setting.is_default and not self._assumes_files:
            return None
        if parameter.must_exist:
            endings = (
                f" It may end in {', '.join(parameter.suffixes)}." if parameter.suffixes and not path.suffix else ""
            )
            self.lacking.setdefault(name, f"{name}: {missing_file(path)}{endings}")
        return str(path)


def _typed(value: Any, kind: Kind) -> Any:
    if kind in ("number", "integer") and isinstance(value, str):
        with suppress(ValueError):
            value = float(value.replace("\N{ARABIC DECIMAL SEPARATOR}", "."))  # float reads Persian digits
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)
    if kind in ("text", "path") and (is_number or (isinstance(value, str) and value and "\0" not in value)):
        return str(value)
    if kind == "integer" and is_number and value == int(value):
        return int(value)
    if (kind == "number" and is_number) or (not is_number and _KINDS.get(type(value)) == kind != "number"):
        return value
    raise UserError(f"{value!r:.60} is not {_EXPECTED.get(kind, f'a {kind}')}.")
