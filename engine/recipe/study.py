"""A composed recipe as one study: its parameters, nodes and outputs.

A block replaces the whole of a lower one with the same name, and `null` removes it.
"""

from __future__ import annotations

import difflib
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from engine.core.errors import Faults, UserError, suggest
from engine.core.schema import Spec, validate
from engine.graph.expression import ARITY, Function
from engine.graph.node import Definitions, Entry
from engine.recipe import entries
from engine.recipe.layers import Composition
from engine.recipe.library import SECTIONS, Document, Library
from engine.recipe.parameters import declaration, flattened
from engine.recipe.preview import documents_of
from engine.recipe.settled import Settled, is_users
from engine.recipe.units import UnitRules


class _Function(Spec):
    args: list[str]
    expr: str
    doc: str = ""
    unit: str = ""
    ref: str | list[str] = []


class Study:
    """A composed recipe. Its faults go to `faults`."""

    def __init__(self, composition: Composition, faults: Faults, on_top: tuple[Document, ...] = ()) -> None:
        self.composition = composition
        self.choices = composition.choices
        self.name = self.choices.get("recipe", "")
        self._faults, self._on_top = faults, on_top
        self._typed = composition.command_line
        self.documents = documents_of(composition, [self._typed, *on_top])
        settled = Settled(composition, self.documents, faults)
        self.sections = {section: self._blocks(section) for section in SECTIONS if section != "parameters"}
        self.sections["parameters"] = settled.declarations
        self.parameters, self.settings = settled.parameters, settled.settings
        for name, origin in settled.unknown:
            self._unknown(name, origin)
        self.typed_names = [name for name, _ in flattened(self._typed.values, self.parameters)]
        self.values, self.refers_to = settled.values, settled.refers_to
        for name in [name for name, parameter in self.parameters.items() if parameter.entries and self.values[name]]:
            self._expand(name, settled.lacking)
        variants = {name: partial(self._variant, entry) for name, entry in self.sections["variants"].items()}
        by_variants = {name for document in on_top for name, _ in flattened(document.values, self.parameters)}
        kinds = self.sections["warnings"]
        self.definitions = Definitions(
            nodes=self.sections["nodes"],
            units=UnitRules(self.documents, self.users_documents, self.parameters),
            functions=self._functions(),
            values=self.values,
            lacking=settled.lacking,
            variants=variants,
            references=self.sections["references"],
            warnings={key: str(one.spec.get("en")) for key, one in kinds.items() if isinstance(one.spec, dict)},
            baked=by_variants.union(*settled.refers_to.values()),
        )
        self.variants: list[Study] = []  # those that the graph has asked for

    def with_variants(self) -> list[Study]:
        """Its variants and theirs, then itself."""
        return [*(study for variant in self.variants for study in variant.with_variants()), self]

    @property
    def users_documents(self) -> list[Document]:
        """The command line, and the files that are not the engine's own."""
        return list(filter(is_users, self.documents))

    def _blocks(self, section: str) -> dict[str, Entry]:
        blocks: dict[str, Entry] = {}
        for document in self.documents:
            for name, entry in document.sections[section].items():
                if section in ("tables", "maps", "figures") and not re.fullmatch(r"[A-Za-z]\w{0,80}", name):
                    self._faults.add(f"{entry.place}: the name of an output may hold letters, digits and '_' only.")
                    continue
                blocks[name] = entry
        return {name: entry for name, entry in blocks.items() if entry.spec is not None}

    def _expand(self, name: str, lacking: dict[str, str]) -> None:
        """Add the parameters and nodes that follow from a map of entries."""
        faults, declared, labels = Faults(), self.sections["parameters"], self.sections["labels"]
        found = entries.expand(
            name, self.parameters[name], self.values[name], declared[name], self.documents, labels, faults
        )
        for fault in faults.found:
            self._faults.add(lacking.setdefault(name, fault))
            self._faults.add(fault)
        self.values |= {name: found.value} | {own: setting.value for own, setting in found.settings.items()}
        self.parameters |= {own: declaration(entry.spec) for own, entry in found.declarations.items()}
        self.settings |= found.settings
        declared |= found.declarations
        self.sections["nodes"] |= found.nodes

    def _unknown(self, name: str, origin: str) -> None:
        """A fault, unless another model, sensor or variant would know the name."""
        library = Library(self.composition.library.folders)
        paths = [
            *library.own_files(),
            *(path for group in ("model", "sensor") for path in library.options(group).values()),
        ]
        elsewhere = {other for path in paths for other in library.read(path).sections["parameters"]}
        if any(name == other or name.startswith(f"{other}.") for other in elsewhere - self.parameters.keys()):
            return
        first = name.partition(".")[0]
        is_misspelt_section = bool(difflib.get_close_matches(first, SECTIONS, cutoff=0.75))
        if is_misspelt_section and not any(other.startswith(f"{first}.") for other in self.parameters):
            name = first
        self._faults.add(f"{origin}: unknown key '{name}'. {suggest(name, [*self.parameters, *SECTIONS])}")

    def _functions(self) -> dict[str, Function]:
        functions = {}
        for name, entry in self.sections["functions"].items():
            with self._faults.caught(entry.place):
                if name in ARITY:
                    raise UserError("this function is built in. Choose another name.")
                spec: _Function = validate(_Function, entry.spec)
                functions[name] = Function(tuple(spec.args), spec.expr)
        return functions

    def _variant(self, entry: Entry) -> Definitions:
        """The study with another choice of groups, or with further files, nodes and values on top."""
        spec: Mapping[str, Any] = validate(dict[str, Any], entry.spec, entry.key)
        library = self.composition.library
        swapped = {group: library.option(group, str(spec[group])) for group in ("sensor", "model") if group in spec}
        files = [(group, swapped.get(group, path)) for group, path in self.composition.files]
        rest = Document.of({key: value for key, value in spec.items() if key not in swapped}, entry.origin)
        self.variants.append(Study(replace(self.composition, files=files), self._faults, (*self._on_top, rest)))
        return self.variants[-1].definitions
