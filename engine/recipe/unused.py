"""Finds what a user has set to no effect, such as a misspelt node that was meant to replace another."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from engine.core.errors import suggest
from engine.core.messages import say
from engine.recipe.library import COMMAND_LINE
from engine.recipe.parameters import flattened
from engine.recipe.study import Study

ALWAYS_READ = ("compute.", "title", "period.provisional", "weather.is_cell")
PROSE = ("chapters", "warnings")  # sections whose words read no node


def unused_settings(
    study: Study, used: Collection[str], nodes: Collection[str], groups: Collection[str]
) -> Iterator[str]:
    """A warning for each. The outputs depend on the parameters `used`, on these `nodes` and on these `groups`."""
    studies = study.with_variants()
    declared = {name: parameter for one in studies for name, parameter in one.parameters.items()}
    names = ["data_dir"] if study.values["data_dir"] else []
    for document in study.users_documents:
        is_typed = document.path.name == COMMAND_LINE  # a file may well set more than one run of it reads
        given = [name for name, value in flattened(document.values, declared) if value is not None]
        names += [name for name in given if is_typed or name not in declared]
    switches = {one.switch for document in study.documents for one in document.include if not isinstance(one, str)}
    for name in (name for name in names if name not in switches):
        if name not in used and not name.startswith(ALWAYS_READ) and not (name in declared and declared[name].machine):
            yield say("unused_setting", name=name)
    for text in study.composition.overrides:
        if text.partition("=")[0] in {"model", "sensor"} - set(groups):
            yield say("unused_setting", name=text)
    sections = [blocks for one in studies for name, blocks in one.sections.items() if name not in PROSE]
    specs = [entry.spec for blocks in sections for entry in blocks.values()]
    mentioned = set(re.findall(r"\w+", repr(specs)))
    for document in study.users_documents:
        for name, entry in document.sections["nodes"].items():
            if name not in nodes and name not in mentioned:
                yield say("unused_node", place=entry.place, hint=suggest(name, nodes))
