"""`action=new`: a commented recipe for the user's own basin, which builds on the chosen one."""

from __future__ import annotations

import re
import textwrap
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.app import describe
from engine.app.describe import one_line
from engine.app.json_schema import SCHEMA_FILE, schema_text
from engine.core.errors import Faults, UserError
from engine.core.home import HOME
from engine.recipe.library import Library
from engine.recipe.study import Study
from engine.report.text import method

if TYPE_CHECKING:
    from engine.app.job import Job

UNSET = "???"
WIDTH, REMARKS = 130, 36  # columns: of a line, and where its remark starts
MOST_LINES = 70
OPTIONAL = "Optional, with their defaults"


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
    if not (folder / SCHEMA_FILE).exists():
        (folder / SCHEMA_FILE).write_text(schema_text(library), "utf-8")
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
        self.declared = describe.settable(study)
        self.used = describe.used_parameters(study.composition)

    def lines(self, name: str) -> list[str]:
        study = self.study
        lines = [
            f"# yaml-language-server: $schema={SCHEMA_FILE}",
            f"# Your study {name}, built on the recipe {study.name}. A relative path starts at this file's folder.",
            f"# Replace every {UNSET}, and remove the '#' before any other line that you change. Then:",
            f"#   python -m engine +recipe={name} action=check",
            f"#   python -m engine +recipe={name} --help    (lists every parameter)",
            *("defaults:", f"  - {one_line(study.name)}", f"  - override /inputs: {study.choices['inputs']}"),
        ]
        for group in ("model", "sensor"):
            options = ", ".join(study.composition.library.options(group))
            lines.append(f"  - override /{group}: {study.choices[group]}  # {options}")
        lines.append(f"title: {one_line({'en': name, 'fa': name})}")
        sections = self._sections()
        for title, names in sections.items():
            if title == OPTIONAL:
                room = max(MOST_LINES - len(lines) - 2, 0)
                names = [name for name in names if name in sorted(names, key=self._priority)[:room]]
            lines += ["", f"# ---- {title}", *map(self._entry, names)] if names else []
        return lines

    def _sections(self) -> dict[str, list[str]]:
        titles = ("Required", "Given on the command line", f"Set by {self.study.name} for its own area: check each")
        sections: dict[str, list[str]] = {title: [] for title in (*titles, OPTIONAL)}
        required, typed, inherited, optional = sections.values()
        for name in sorted(self.declared, key=lambda name: name.partition(".")[0]):
            if self._is_required(name):
                required.append(name)
            elif self._is_typed(name):
                typed.append(name)
            elif name in self.used:
                (inherited if self._is_of_the_study(name) else optional).append(name)
        return sections

    def _priority(self, name: str) -> tuple[bool, ...]:
        """Those that the workbook shows come first: the ones that the recipe states, then the files."""
        parameter = self.declared[name]
        is_shared = self.study.settings[name].is_default
        return not parameter.label, is_shared, name.count(".") > 1, parameter.kind != "path"

    def _is_required(self, name: str) -> bool:
        """A value that follows from another need not be given, nor a table that comes with the recipe."""
        parameter, written = self.declared[name], self.study.settings[name].value
        has_file = parameter.kind == "path" and Path(self.study.values[name] or "").is_file()
        is_needed = parameter.required or parameter.asked
        return name in self.used and is_needed and "${" not in str(written) and not has_file

    def _is_typed(self, name: str) -> bool:
        return name in self.study.typed_names

    def _is_of_the_study(self, name: str) -> bool:
        setting = self.study.settings[name]
        is_shared = setting.folder.is_relative_to(HOME / "conf")
        return (
            not is_shared
            and setting.value not in (None, self.declared[name].default)
            and "${" not in str(setting.value)
        )

    def _entry(self, name: str) -> str:
        parameter, written = self.declared[name], self.study.settings[name].value
        value = written if "${" in str(written) else self.study.values[name]
        if parameter.if_exists and isinstance(value, str) and not self._is_typed(name):
            value = {"if_exists": value}
        about = describe.about(parameter)
        if self._is_typed(name):
            line = f"{name}: {one_line(value)}"
        elif self._is_required(name) and (value is None or not self.study.settings[name].is_default):
            about = about if value is None else f"{self.study.name} has {method.flow(value)}. {about}"
            line = f"{name}: {UNSET}"
        else:
            line = f"# {name}: {one_line(value)}"
        remark = textwrap.shorten(about, max(WIDTH - max(len(line), REMARKS) - 4, 40), placeholder=" ...")
        return f"{line:<{REMARKS}}  # {remark}" if remark else line
