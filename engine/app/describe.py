"""A recipe's parameters, for `--help`, `--cfg` and the starter. No input file is read."""

from __future__ import annotations

import itertools
import math
import textwrap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import yaml

from engine.app.explain import WIDTH, dry_graph
from engine.core.errors import Faults, UserError, suggest
from engine.recipe.layers import Composition
from engine.recipe.library import GROUPS
from engine.recipe.parameters import Parameter
from engine.recipe.study import Study
from engine.report.delivery import Delivery
from engine.report.text import method


def settable(study: Study) -> dict[str, Parameter]:
    """The parameters that belong in a recipe."""
    return {
        name: parameter
        for name, parameter in study.parameters.items()
        if not (parameter.machine or name in (*GROUPS, "title") or name.startswith("compute."))
    }


def used_parameters(composition: Composition) -> list[str]:
    """Those that the outputs read, with the files as they are or with every optional one there."""
    faults = Faults()
    used = _read_by(composition, faults)
    faults.raise_any()
    return list(dict.fromkeys([*used, *_read_by(with_every_file(composition), Faults())]))


def with_every_file(composition: Composition) -> Composition:
    return replace(composition.having(data_dir="data"), assumes_files=True)


def _read_by(composition: Composition, faults: Faults) -> list[str]:
    """Those that the graph reads, and those that their values name."""
    study = Study(composition, faults)
    graph, declared = dry_graph(study, faults), settable(study)
    Delivery(study.sections, graph)
    used = [name for name in graph.used if name in declared]
    for name in used:
        used += sorted(study.refers_to.get(name, set()) & declared.keys() - set(used))
    return used


def help_text(composition: Composition) -> str:
    used, study = used_parameters(composition), Study(composition, Faults())
    fuller = Study(with_every_file(composition), Faults())
    owners = {name: one for one in (fuller, study) for name in settable(one)}
    declared = {name: one.parameters[name] for name, one in owners.items()}
    title = (study.values["title"] or {}).get("en")
    lines = [f"{study.name}: {title}" if title else study.name, ""]
    for group in ("inputs", "model", "sensor"):
        lines.append(f"{group}={study.choices[group]}  ({', '.join(composition.library.options(group))})")
    for _, names in itertools.groupby(sorted(used, key=_family), _family):
        lines.append("")
        for name in names:
            lines.append(f"{name}={one_line(_written(owners[name], name))}")
            lines += textwrap.wrap(about(declared[name]), WIDTH, initial_indent="    ", subsequent_indent="    ")
    others = ", ".join(sorted({_family(name) for name in declared if name not in used}))
    ending = f"Other choices read more parameters, of: {others}. Give the choice with --help to see them."
    return "\n".join([*lines, "", *textwrap.wrap(ending, WIDTH)] if others else lines)


def _family(name: str) -> str:
    return name.partition(".")[0]


def _written(study: Study, name: str) -> Any:
    value = study.settings[name].value
    return "???" if value is None and study.parameters[name].required else value


def values(composition: Composition, resolve: bool) -> dict[str, Any]:
    """The choices, and every parameter nested by its name. Resolved, references are filled in and paths are whole."""
    faults = Faults()
    study = Study(composition, faults)
    faults.raise_any()
    tree: dict[str, Any] = {group: choice for group, choice in study.choices.items() if group != "compute"}
    names = [name for name in study.parameters if name not in GROUPS]
    for name in sorted(names):
        *parents, last = name.split(".")
        if any(name.startswith(f"{other}.") for other in (*names, *GROUPS) if other != "compute"):
            parents, last = [], name  # its parent has a value of its own
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        is_given = study.values[name] is not None or _written(study, name) != "???"
        branch[last] = study.values[name] if resolve and is_given else _written(study, name)
    return tree


def as_yaml(settings: Mapping[str, Any], package: str | None) -> str:
    part: Any = settings
    for key in package.split(".") if package else ():
        if not isinstance(part, Mapping) or key not in part:
            raise UserError(
                f"--package: there is no '{key}'. {suggest(key, part if isinstance(part, Mapping) else ())}"
            )
        part = part[key]
    text = yaml.safe_dump(part, allow_unicode=True, sort_keys=False, width=WIDTH).removesuffix("...\n").rstrip()
    return f"# @package {package}\n{text}" if package else text


def about(parameter: Parameter) -> str:
    """What the parameter is, and what it may be."""
    unit = f" {parameter.unit}" if parameter.unit not in ("", "1") else ""
    parts = [parameter.doc or parameter.label.get("en", "")]
    if parameter.choices:
        parts.append(f"One of {', '.join(map(one_line, parameter.choices))}")
    elif parameter.valid:
        parts.append(f"From {parameter.valid[0]:.12g} to {parameter.valid[1]:.12g}{unit}")
    elif unit:
        parts.append(f"In{unit}")
    if parameter.suffixes:
        parts.append(f"The ending {' or '.join(parameter.suffixes)} may be left off")
    if parameter.if_exists:
        parts.append("Used if it exists")
    return " ".join(f"{method.flow(part).rstrip('.')}." for part in parts if part)


def one_line(value: Any) -> str:
    """A value as YAML."""
    listed = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=math.inf)
    return "???" if value == "???" else listed.strip()[1:-1]
