"""The files of a recipe, from the bottom up: `conf/formulas/`, then sensor, model, inputs and recipe, each above what
it includes, then the command line, then any variants."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from engine.core import limits
from engine.core.errors import UserError, suggest
from engine.core.home import HOME
from engine.graph.node import interpolate
from engine.recipe.library import COMMAND_LINE, GROUPS, Document, Library, merged


@dataclass(frozen=True)
class Composition:
    """What Hydra has chosen: the files, lowest first, and the overrides to lay on top."""

    library: Library
    files: list[tuple[str, Path]]  # each with its group
    typed: dict[str, Any]  # the values and blocks given on the command line
    folder: Path  # the working directory
    overrides: list[str] = field(default_factory=list)
    assumes_files: bool = False  # to describe a recipe: every optional file is taken to exist

    def __post_init__(self) -> None:
        if name := self.choices.get("recipe"):
            require_plain(name)

    @property
    def choices(self) -> dict[str, str]:
        return {group: path.stem for group, path in self.files if group in GROUPS}

    @cached_property
    def command_line(self) -> Document:
        return Document.of(self.typed, self.folder / COMMAND_LINE)

    def having(self, **typed: Any) -> Composition:
        return replace(self, typed=merged(self.typed, typed))

    def layers(self, on_top: Sequence[Document], is_given: Mapping[str, bool] | None = None) -> list[Document]:
        """Every document, lowest first. One that is included twice lies where it first appears.

        Files behind a switch are left out until `is_given` tells whether its parameter is set.
        """
        layers: list[Document] = []
        added: set[Path] = set()
        placed: set[Path] = set()  # recipes whose values already lie below a part of theirs

        def add(document: Document, trail: tuple[Path, ...] = ()) -> None:
            for name in _names(document, is_given or {}):
                path = self._included(name, document.path)
                if path in trail or len(trail) > limits.YAML_DEPTH:
                    raise UserError(f"{path} includes itself, through {document.path.name}.")
                if path not in added:
                    add(self.library.read(path), (*trail, document.path))
            if document.part_of and (recipe := self._included(document.part_of, document.path)) not in placed:
                placed.add(recipe)
                added.add(recipe)
                layers.append(Document.of(self.library.read(recipe).values, recipe))
            layers.append(replace(document, values={}) if document.path in placed else document)
            added.add(document.path)

        for document in (*(self.library.read(path) for _, path in self.files), *on_top):
            add(document)
        if self.choices.get("inputs") == "published" and not any(map(_offers_published, layers)):
            raise UserError(f"{self.choices.get('recipe')} has no published inputs. Leave out inputs=published.")
        shared = HOME / "conf" / "formulas"
        return sorted(
            layers, key=lambda document: shared not in document.path.parents or any(document is top for top in on_top)
        )

    def _included(self, name: str, by: Path) -> Path:
        try:
            return self.library.included(interpolate(name, self._choice), by)
        except UserError:
            offered = []
            for option in self.library.options("inputs") if "${inputs}" in name else ():
                with suppress(UserError):
                    self.library.included(name.replace("${inputs}", option), by)
                    offered.append(f"inputs={option}")
            if not offered:
                raise
        raise UserError(f"{by.stem} has no {self.choices['inputs']} inputs. Use {' or '.join(offered)}.")

    def _choice(self, group: str) -> str:
        if group not in self.choices:
            raise UserError(f"'include' can only refer to a choice, not to '{group}'. {suggest(group, self.choices)}")
        return "archive" if (group, self.choices[group]) == ("inputs", "online") else self.choices[group]


def require_plain(name: str) -> str:
    """A recipe's name becomes that of a folder, and must not lead out of `outputs`."""
    if not name.strip(". ") or set(name) & set("/\\:"):
        raise UserError(f"'{name}' cannot be the name of a recipe. Rename its file with letters, digits and '_'.")
    return name


def _names(document: Document, is_given: Mapping[str, bool]) -> Iterator[str]:
    for entry in document.include:
        if isinstance(entry, str):
            yield entry
        elif entry.switch in is_given:
            yield from entry.cases.get("given" if is_given[entry.switch] else "unset", ())


def _offers_published(document: Document) -> bool:
    """A user's own files must not pass for published ones, merely because the command line says so."""
    is_chosen = any(isinstance(item, dict) and "published" in item.values() for item in document.defaults)
    return is_chosen or any("${inputs}" in name for name in _names(document, {}))
