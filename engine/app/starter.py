"""`action=new`: a commented recipe for the user's own basin, which builds on the chosen one."""

from __future__ import annotations

import itertools
import math
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from engine.app.explain import dry_graph
from engine.core.errors import Faults, UserError
from engine.recipe.library import GROUPS, HOME, Library
from engine.recipe.parameters import Parameter, flattened
from engine.recipe.study import COMMAND_LINE, Study
from engine.report.delivery import Delivery
from engine.report.text import method

if TYPE_CHECKING:
    from engine.app.job import Job

UNSET = "???"
WIDTH = 116


def write_starter(job: Job, name: str, folder: Path) -> Path:
    """Write `<name>.yaml` into `folder`, a folder of recipes. No file is ever replaced."""
    if not re.fullmatch(r"\w[\w-]{0,80}", name):
        raise UserError(f"name={name}: a recipe's name may hold letters, digits, '_' and '-' only.")
    base, library, path = job.study.name, Library.default([folder]), folder / f"{name}.yaml"
    if taken := library.options("recipe").get(name):
        raise UserError(f"{taken} exists already, and is left as it is. Give another name=...")
    chosen = [file for group, file in job.study.composition.files if group == "recipe"][-1]
    if library.options("recipe").get(base) != chosen:
        raise UserError(f"a recipe in {folder} could not find {chosen}. List {chosen.parent} in BILAN_RECIPES.")
    text = "\n".join(_Starter(_with_own_inputs(job.study)).lines(name))
    folder.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8") as file:
        file.write(f"{text}\n")
    return path


def _with_own_inputs(study: Study) -> Study:
    """The study with `inputs: archive`, if that choice brings in other files. Otherwise it would only mislabel."""
    composition = study.composition
    archive = composition.library.option("inputs", "archive")
    files = [(group, archive if group == "inputs" else path) for group, path in composition.files]
    with suppress(UserError):
        other = Study(replace(composition, files=files), Faults())
        paths = [{one.path for one in each.documents if one.path.parent.name != "inputs"} for each in (study, other)]
        if paths[0] != paths[1]:
            return other
    return study


class _Starter:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.declared = {
            name: parameter
            for name, parameter in study.parameters.items()
            if not (parameter.machine or name in (*GROUPS, "title") or name.startswith("compute."))
        }
        self.given: dict[str, tuple[Any, Path]] = {  # each value as it is written, and where
            name: (parameter.default, study.sections["parameters"][name].origin)
            for name, parameter in self.declared.items()
        }
        for document in study.documents:
            self.given |= {name: (value, document.path) for name, value in flattened(document.values, study.parameters)}
        self.used = self._used()

    def _used(self) -> list[str]:
        """The parameters that the outputs read, and those that their values name."""
        faults = Faults()
        study = Study(self.study.composition, faults)
        graph = dry_graph(study, faults)
        Delivery(study.sections, graph)
        faults.raise_any()
        used = [name for name in graph.used if name in self.declared]
        for name in used:
            used += sorted(study.refers_to.get(name, set()) & self.declared.keys() - set(used))
        return used

    def lines(self, name: str) -> Iterator[str]:
        study = self.study
        yield f"# {name}: your own study, built on the recipe {study.name}."
        yield f"# Replace every {UNSET}, and remove the '#' before any other line that you change."
        yield "# A relative path starts at this file's folder. Then:"
        yield f"#   python -m engine +recipe={name} action=check"
        yield f"#   python -m engine +recipe={name}"
        yield from ("defaults:", f"  - {_yaml(study.name)}", f"  - override /inputs: {study.choices['inputs']}")
        for group in ("model", "sensor"):
            options = ", ".join(study.composition.library.options(group))
            yield f"  - override /{group}: {study.choices[group]}  # {options}"
        yield from ("", f"title: {_yaml({'en': name, 'fa': name})}")
        for title, names in self._sections().items():
            if names:
                yield from ("", f"# ---- {title} ".ljust(WIDTH, "-"))
            for _, together in itertools.groupby(names, lambda name: name.partition(".")[0]):
                yield ""
                for parameter in together:
                    yield from self._entry(parameter)

    def _sections(self) -> dict[str, list[str]]:
        sections: dict[str, list[str]] = {
            "Required": [],
            "Given on the command line": [],
            "Unset: give those that apply to your files": [],
            f"Set by {self.study.name} for its own area: check each": [],
            "Optional, with their defaults": [],
            "Read only under other choices": [],
        }
        required, typed, unset, inherited, optional, dormant = sections.values()
        for name in sorted(self.declared, key=lambda name: name.partition(".")[0]):
            if self._is_required(name):
                required.append(name)
            elif self._is_typed(name):
                typed.append(name)
            elif name not in self.used:
                dormant.append(name)
            elif self.given[name][0] is None and self.declared[name].label:
                unset.append(name)
            else:
                (inherited if self._is_of_the_study(name) else optional).append(name)
        return sections

    def _is_required(self, name: str) -> bool:
        """A value that follows from another need not be given, nor a table that comes with the recipe."""
        parameter, (written, _) = self.declared[name], self.given[name]
        has_file = parameter.kind == "path" and Path(self.study.values[name] or "").is_file()
        return name in self.used and parameter.required and "${" not in str(written) and not has_file

    def _is_typed(self, name: str) -> bool:
        return self.given[name][1].name == COMMAND_LINE

    def _is_of_the_study(self, name: str) -> bool:
        value, origin = self.given[name]
        is_shared = HOME / "conf" in origin.parents
        return not is_shared and value is not None and "${" not in str(value)

    def _entry(self, name: str) -> Iterator[str]:
        parameter, (written, _) = self.declared[name], self.given[name]
        value = written if "${" in str(written) else self.study.values[name]
        about = _about(parameter)
        if self._is_typed(name):
            line = f"{name}: {_yaml(value)}"
        elif self._is_required(name) and (value is None or self._is_of_the_study(name)):
            about += "" if value is None else f" {self.study.name} has {method.flow(value)}."
            line = f"{name}: {UNSET}"
        else:
            line = f"# {name}: {_yaml(value)}"
        yield from textwrap.wrap(about, WIDTH, initial_indent="## ", subsequent_indent="## ")
        yield line


def _about(parameter: Parameter) -> str:
    """What the parameter is, and what it may be."""
    unit = f" {parameter.unit}" if parameter.unit not in ("", "1") else ""
    parts = [parameter.doc or parameter.label.get("en", "")]
    if parameter.choices:
        parts.append(f"One of {', '.join(map(_yaml, parameter.choices))}")
    elif parameter.valid:
        parts.append(f"From {parameter.valid[0]:.12g} to {parameter.valid[1]:.12g}{unit}")
    elif unit:
        parts.append(f"In{unit}")
    if parameter.suffixes:
        parts.append(f"The ending {' or '.join(parameter.suffixes)} may be left off")
    if parameter.if_exists:
        parts.append("Used if it exists")
    return " ".join(f"{method.flow(part).rstrip('.')}." for part in parts if part)


def _yaml(value: Any) -> str:
    """A value on one line."""
    listed = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=math.inf)
    return listed.strip()[1:-1]
