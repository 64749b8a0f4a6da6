"""Where recipes and their parts are found, and what one such file holds."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

from engine.core import limits
from engine.core.errors import Faults, UserError, suggest
from engine.core.home import HOME
from engine.core.schema import Spec, validate
from engine.graph import plugins
from engine.graph.node import Entry
from engine.graph.settings import absolute, exists
from engine.recipe import yaml_file
from engine.recipe.table_forms import with_table_forms

GROUPS = ("sensor", "model", "inputs", "compute", "recipe")
SECTIONS = (
    *("parameters", "functions", "nodes", "node_units", "variants", "references"),
    *("tables", "sheets", "maps", "figures", "findings", "chapters", "warnings", "labels", "colours", "simulation"),
)
COMMAND_LINE = "command line"  # stands for the name of a file
SUFFIXES = (".yaml", ".yml")


class Alternatives(Spec):
    """An entry of `include` whose files depend on whether a parameter is set."""

    switch: str
    cases: dict[Literal["given", "unset"], list[str]]
    or_nodes: list[str] = []  # a user's file that defines one of these supplies what the parameter would


@dataclass(frozen=True)
class Document:
    """One YAML file: Hydra's `defaults`, other files to `include`, named blocks by section, and parameter values."""

    path: Path
    defaults: list[Any]
    include: list[str | Alternatives]
    sections: dict[str, dict[str, Entry]]
    values: dict[str, Any]
    part_of: str | None = None  # a recipe whose values lie below this file, so that the file can adapt them

    @property
    def origin(self) -> str:
        return COMMAND_LINE if self.path.name == COMMAND_LINE else str(self.path)

    @classmethod
    def of(cls, content: Mapping[str, Any], path: Path) -> Document:
        content = dict(content)
        sections = {}
        if isinstance(maps := content.get("maps"), dict) and isinstance(maps.get("format"), str):
            content |= {"maps.format": maps["format"], "maps": {key: maps[key] for key in maps if key != "format"}}
        for section in SECTIONS:
            blocks = content.pop(section, None) or {}
            if not isinstance(blocks, dict):
                raise UserError(f"{path}: '{section}' must hold 'name: ...' lines.")
            blocks = with_table_forms(blocks) if section == "parameters" else blocks
            sections[section] = {str(name): Entry(spec, path, f"{section}.{name}") for name, spec in blocks.items()}
        if isinstance(content.get("title"), str):
            content["title"] = dict.fromkeys(("en", "fa"), content["title"])
        defaults, include = (_as_list(content.pop(key, None)) for key in ("defaults", "include"))
        if not all(isinstance(name, str | dict) for name in include):
            raise UserError(f"{path}: 'include' must list file names.")
        include = [one if isinstance(one, str) else validate(Alternatives, one, f"{path}, include") for one in include]
        part_of = content.pop("part_of", None)
        return cls(path, defaults, include, sections, nested(content, path), part_of and str(part_of))


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def nested(values: Mapping[str, Any], path: Path) -> dict[str, Any]:
    """Values with dotted keys spelled out, so that `a.b: 1` and `a: {b: 1}` are the same."""
    result: dict[str, Any] = {}
    for key, value in values.items():
        parts = str(key).split(".")
        if parts[0] == "hydra" or parts[0].startswith("_") or len(parts) > limits.YAML_DEPTH:
            raise UserError(f"{path}: '{key:.60}' is refused in a recipe. Give Hydra's settings on the command line.")
        for part in reversed(parts):
            value = {part: value}
        result = merged(result, value)
    return result


def merged(below: Any, above: Any) -> Any:
    if isinstance(below, dict) and isinstance(above, dict):
        return {key: merged(below.get(key), above[key]) if key in above else below[key] for key in {**below, **above}}
    return above


def _installed() -> list[Path]:
    """The recipe folders of other packages: each entry point in `bilan.recipes` names a package that is one."""
    folders: list[Path] = []
    for point in plugins.declared("recipes").values():
        folders += map(Path, getattr(plugins.load(point), "__path__", ()))
    return folders


@cache
def _formula_files() -> dict[str, str]:
    """The full name of each shared file of formulas, by its short one: `formulas/weather/air` by `formulas/air`."""
    paths = (HOME / "conf" / "formulas").glob("*/*.yaml")
    return {f"formulas/{path.stem}": f"formulas/{path.parent.name}/{path.stem}" for path in paths}


def _spellings(name: str) -> list[str]:
    """The folder of a shared file of formulas may be left out."""
    stem = name.removesuffix(".yaml")
    return [name, _formula_files()[stem] + name[len(stem) :]] if stem in _formula_files() else [name]


@lru_cache(maxsize=512)
def _document(text: str, path: Path) -> Document:
    return Document.of(yaml_file.parse(text, path), path)


class Library:
    """The user's recipe folders, then the engine's own files.

    `texts` holds each file read so far. A library given the texts of an earlier run reads them in place of the disk.
    """

    def __init__(self, folders: Iterable[Path], texts: Mapping[Path, str] | None = None) -> None:
        self.folders = list(dict.fromkeys([*folders, HOME / "recipes"]))
        self.texts = dict(texts or {})

    @classmethod
    def default(cls, first: Iterable[Path] = ()) -> Library:
        listed = filter(None, os.environ.get("BILAN_RECIPES", "").split(os.pathsep))
        return cls(
            [absolute(folder, Path.cwd()) for folder in (*first, Path("recipes"), *map(Path, listed), *_installed())]
        )

    def read(self, path: Path) -> Document:
        if path not in self.texts:
            self.texts[path] = yaml_file.read_text(path)
        return _document(self.texts[path], path)

    def _roots(self, group: str) -> list[Path]:
        return self.folders if group == "recipe" else [root / group for root in (*self.folders, HOME / "conf")]

    def options(self, group: str) -> dict[str, Path]:
        """The choices in a group, such as the recipes or the models."""
        found: dict[str, Path] = {}
        for root in self._roots(group):
            on_disk = root.iterdir() if root.is_dir() else []
            for path in sorted([*on_disk, *(path for path in self.texts if path.parent == root)]):
                if path.suffix in SUFFIXES:
                    found.setdefault(path.stem, path)
        return found

    def option(self, group: str, name: str) -> Path:
        options = self.options(group)
        if name not in options:
            raise UserError(f"unknown {group} '{name}'. {suggest(name, options)}")
        return options[name]

    def screened_defaults(self, document: Document) -> list[Any]:
        """A file's Hydra defaults list, which may choose among this engine's groups and nothing else."""
        faults = Faults()
        defaults: list[Any] = []
        for item in document.defaults:
            pairs = item.items() if isinstance(item, dict) else [("", item)]
            for key, choice in pairs:
                group = str(key).removeprefix("override ").strip().lstrip("/")
                with faults.caught(f"{document.path}, defaults"):
                    if not group or group == "recipe":  # another file of its own group, to build on
                        choice = str(choice).removeprefix("/recipe/")
                        own = document.path.parent.name
                        if choice != "_self_":
                            self.option(own if own in GROUPS else "recipe", choice)
                        defaults.append(choice)
                    elif group in GROUPS:
                        self.option(group, str(choice))
                        defaults.append({f"override /{group}": choice})
                    else:
                        raise UserError(f"'{key}' is refused here. {suggest(group, GROUPS)}")
        faults.raise_any()
        names = list(dict.fromkeys([*(item for item in defaults if isinstance(item, str)), "_self_"]))
        return [*names, *(item for item in defaults if isinstance(item, dict))]

    def included(self, name: str, by: Path) -> Path:
        """The file that `include: name` means: beside the including file, in a recipe folder, or in `conf`."""
        roots = [by.parent, *self.folders, HOME / "conf"]
        for root in roots:
            for spelling, suffix in itertools.product(_spellings(name), ("",) if name.endswith(SUFFIXES) else SUFFIXES):
                path = absolute(Path(spelling + suffix), root)
                if path != by and (path in self.texts or exists(path)):
                    return path
        folder = Path(name).parent
        near = [(folder / path.stem).as_posix() for root in roots for path in (root / folder).glob("*.yaml")]
        near += _formula_files().values() if folder.parts[:1] == ("formulas",) else ()
        raise UserError(f"{by}: there is no '{name}' to include. {suggest(name, near)}")

    def own_files(self) -> list[Path]:
        return [path for folder in ("conf", "recipes") for path in sorted((HOME / folder).rglob("*.yaml"))]
