"""What must be known before a composition can be a study: the files that its switches include, and its simulation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.core.errors import Faults, UserError, suggest
from engine.core.home import is_own
from engine.graph.node import Entry, interpolate
from engine.recipe.layers import Composition
from engine.recipe.library import Alternatives, Document
from engine.recipe.settled import Settled


def documents_of(composition: Composition, on_top: Sequence[Document]) -> list[Document]:
    """Each switch of an `include` is decided by the files found so far, and may bring in further switches."""
    is_given: dict[str, bool] = {}
    while True:
        documents = composition.layers(on_top, is_given)
        switches = {one.switch: by.path for by in documents for one in by.include if isinstance(one, Alternatives)}
        if not (undecided := [name for name in switches if name not in is_given]):
            return documents
        values = Settled(composition, documents, Faults()).values  # the study finds the faults again
        users = {node for by in documents if not is_own(by.path) for node in by.sections["nodes"]}
        entries = [one for by in documents for one in by.include if isinstance(one, Alternatives)]
        for name in undecided:
            if name not in values:
                raise UserError(f"{switches[name]}, include: unknown parameter '{name}'. {suggest(name, values)}")
            is_supplied = any(users.intersection(one.or_nodes) for one in entries if one.switch == name)
            is_given[name] = is_supplied or (values[name] is not None and values[name] is not False)


def values_of(composition: Composition) -> dict[str, Any]:
    """The parameters, as far as they are known before any switch. The study finds the faults."""
    return Settled(composition, composition.layers([composition.command_line]), Faults()).values


def simulation_of(composition: Composition) -> tuple[dict[str, Entry], dict[str, Any]]:
    """The blocks of `simulation` with their references filled in, and the values of the parameters."""
    faults, documents = Faults(), composition.layers([composition.command_line])
    settled = Settled(composition, documents, faults)

    def lookup(name: str) -> Any:
        if name in settled.lacking:
            raise UserError(settled.lacking[name])
        if name not in settled.values:
            raise UserError(f"simulation: unknown parameter '{name}'. {suggest(name, settled.values)}")
        return settled.values[name]

    blocks = {name: entry for document in documents for name, entry in document.sections["simulation"].items()}
    filled = {}
    for name, entry in blocks.items():
        with faults.caught():
            filled[name] = replace(entry, spec=interpolate(entry.spec, lookup))
    for name in (name for name in settled.values if name.startswith("simulate.")):
        with faults.caught():
            lookup(name)
    faults.raise_any()
    return {name: entry for name, entry in filled.items() if entry.spec is not None}, settled.values
