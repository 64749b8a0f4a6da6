"""The parameters that a list of files declares, and the values that they settle on."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from engine.core.errors import Faults
from engine.core.home import HOME, is_own
from engine.graph.node import Entry
from engine.recipe import entries
from engine.recipe.layers import Composition
from engine.recipe.library import COMMAND_LINE, GROUPS, Document, merged
from engine.recipe.parameters import Parameter, Setting, Values, declaration, flattened


def is_users(document: Document) -> bool:
    return document.path.name == COMMAND_LINE or not is_own(document.path)


class Settled:
    """A higher file's value replaces a lower one's, and maps merge."""

    def __init__(self, composition: Composition, documents: Sequence[Document], faults: Faults) -> None:
        self._faults = faults
        self.declarations = self._declarations(documents)
        self.parameters = {group: Parameter(doc=f"The chosen {group}") for group in composition.choices}
        self.settings = {group: Setting(choice, Path(), group) for group, choice in composition.choices.items()}
        self.unknown: list[tuple[str, str]] = []  # what a user sets and no file declares, and where
        for name, entry in self.declarations.items():
            with faults.caught(entry.place):
                self.parameters[name] = parameter = declaration(entry.spec)
                self.settings[name] = Setting(parameter.default, entry.origin.parent, entry.place, True)
        for document in documents:
            self._lay(document, is_typed=document is composition.command_line)
        for name in (name for name, parameter in self.parameters.items() if parameter.entries):
            self.settings[name] = entries.without_removed(name, self.settings[name], documents)
        found = Values(self.parameters, self.settings, faults, composition.assumes_files)
        self.values, self.lacking, self.refers_to = found.values, found.lacking, found.refers_to

    def _declarations(self, documents: Sequence[Document]) -> dict[str, Entry]:
        found: dict[str, Entry] = {}
        for name, entry in (pair for document in documents for pair in document.sections["parameters"].items()):
            if (below := found.get(name)) and isinstance(below.spec, dict) and below.spec.get("machine"):
                self._faults.add(f"{entry.place}: this parameter belongs to the engine, and cannot be declared.")
            else:
                found[name] = entry
        return found

    def _lay(self, document: Document, is_typed: bool) -> None:
        origin, is_the_machines = document.origin, is_typed or document.path.parent == HOME / "conf" / "compute"
        for name, value in flattened(document.values, self.parameters):
            if name in GROUPS:
                self._faults.add(f"{origin}: choose the {name} by 'defaults: [override /{name}: {value}]'.")
            elif name not in self.parameters:
                self.unknown += [(name, origin)] * is_users(document)  # ours state more than some inputs read
            elif self.parameters[name].machine and not is_the_machines:
                self._faults.add(f"{origin}: '{name}' is refused in a recipe. Give it on the command line.")
            else:
                value = merged(self.settings[name].value, value) if self.parameters[name].kind == "map" else value
                self.settings[name] = Setting(value, document.path.parent, f"{origin}, {name}")
