"""A parameter that holds named entries of one form, such as scenarios.

Each number of an entry becomes a parameter of its own, which a workbook can offer for editing. For each key that takes
a number or a truth, the node `<parameter>_<key>` holds those of all the entries, and 0 where one does not give it.
"""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from engine.core.errors import Faults, suggest
from engine.graph.node import Entry
from engine.recipe.library import Document
from engine.recipe.parameters import Parameter, Setting, Values

_IN_FORMULAS = ("number", "integer", "boolean")


@dataclass
class Expansion:
    value: dict[str, dict[str, Any]] = field(default_factory=dict)  # the entries, checked
    declarations: dict[str, Entry] = field(default_factory=dict)
    settings: dict[str, Setting] = field(default_factory=dict)
    nodes: dict[str, Entry] = field(default_factory=dict)


def without_removed(name: str, setting: Setting, documents: Sequence[Document]) -> Setting:
    """`null` removes an entry of a lower file. With none to remove, it is an empty entry."""
    if not isinstance(setting.value, dict):
        return setting
    given = [key for document in documents for key in _entries_in(document, name)]
    kept = {key: entry for key, entry in setting.value.items() if entry is not None or given.count(key) < 2}
    return replace(setting, value={key: {} if entry is None else entry for key, entry in kept.items()} or None)


def _entries_in(document: Document, name: str) -> Mapping[Any, Any]:
    part: Any = document.values
    for key in name.split("."):
        part = part.get(key) if isinstance(part, dict) else None
    return part if isinstance(part, dict) else {}


def expand(
    name: str,
    parameter: Parameter,
    entries: Mapping[Any, Any],
    declared_by: Entry,
    documents: Sequence[Document],
    labels: Mapping[str, Entry],
    faults: Faults,
) -> Expansion:
    found = Expansion()
    formulas: dict[str, dict[str, Any]] = {
        key: {} for key, one in parameter.entries.items() if one.kind in _IN_FORMULAS
    }
    stems: list[str] = []
    for label, entry in entries.items():
        files = [document.origin for document in documents if label in _entries_in(document, name)]
        place = ", ".join([*files[-1:], f"{name}.{label}"])
        values = found.value[str(label)] = _checked(entry, parameter.entries, place, declared_by, faults)
        stems.append(_stem(str(label), stems))
        for key, column in formulas.items():
            value = values.get(key, 0)
            if key in values and not isinstance(value, bool):
                own = f"{name}.{stems[-1]}.{key}"
                spec = _declaration(parameter.entries[key], str(label), labels)
                found.declarations[own] = replace(declared_by, spec=spec)
                found.settings[own] = Setting(value, declared_by.origin.parent, f"{place}.{key}")
                value = own
            column[str(label)] = value
    for key, column in formulas.items():
        form, node = parameter.entries[key], f"{name.replace('.', '_')}_{key}"
        spec = {"doc": form.doc, "unit": form.unit, "op": "labels.stack", "dim": "entry", "values": column}
        found.nodes[node] = Entry(spec, declared_by.origin, f"nodes.{node}")
    return found


def _checked(entry: Any, form: Mapping[str, Parameter], place: str, by: Entry, faults: Faults) -> dict[str, Any]:
    if not isinstance(entry, dict):
        faults.add(f"{place}: give 'key: value' pairs, of: {', '.join(form)}.")
        return {}
    settings = {}
    for key, value in entry.items():
        if key not in form:
            faults.add(f"{place}: unknown key '{key}'. {suggest(key, form)}")
        elif value is not None:
            is_single = form[key].kind == "list" and not isinstance(value, list | dict)
            settings[key] = Setting([value] if is_single else value, by.origin.parent, f"{place}.{key}")
            if lacking := [other for other in form[key].needs if entry.get(other) is None]:
                faults.add(f"{place}: '{key}' needs '{lacking[0]}' beside it.")
    values = Values({key: form[key] for key in settings}, settings, faults, assumes_files=False).values
    return {key: value for key, value in values.items() if value is not None}


def _stem(label: str, taken: Sequence[str]) -> str:
    """The entry's name as a formula can spell it."""
    stem = re.sub(r"\W", "_", unicodedata.normalize("NFKC", label))
    is_usable = stem.isidentifier() and stem[0] != "_" and not keyword.iskeyword(stem) and stem not in taken
    return stem if is_usable else _stem(f"entry_{len(taken) + 1}" + "_" * (label.count("_") + 1), taken)


def _declaration(form: Parameter, label: str, labels: Mapping[str, Entry]) -> dict[str, Any]:
    words: Any = next((one.spec for key, one in labels.items() if key.partition(".")[2] == label), {})
    words = words if isinstance(words, dict) else {}
    texts = {language: f"{text} ({words.get(language, label)})" for language, text in form.label.items()}
    return {"doc": form.doc, "label": texts, "type": form.kind, "unit": form.unit, "valid": form.valid}
