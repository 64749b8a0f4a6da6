"""`run.json`: what a run was, with enough to repeat it."""

from __future__ import annotations

import json
import platform
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engine import __version__
from engine.app.migration import from_format_1
from engine.app.run_folder import stamp_of
from engine.core.errors import UserError, warn
from engine.core.home import HOME, is_own
from engine.core.schema import Spec, validate
from engine.graph import keys
from engine.graph.node import leaves
from engine.graph.settings import absolute
from engine.recipe import yaml_file
from engine.recipe.layers import Composition
from engine.recipe.library import Library, merged
from engine.report.about import About
from engine.report.delivery import Delivered

FORMAT = 2
OF_THE_MACHINE = ("action", "node", "name", "explain", "compute", "cache", "fetch")  # not repeated
OWN = "<bilan>"  # stands for the folder that holds the engine's conf/ and recipes/


def write(
    path: Path,
    composition: Composition,
    about: About,
    delivered: Delivered,
    outputs: list[str],
    seconds: dict[str, float],
) -> None:
    library = composition.library
    texts = {_portable(file): text for file, text in library.texts.items() if not _is_the_machines(file)}
    content = {
        "format": FORMAT,
        "recipe": about.recipe,
        "inputs": about.origin,
        "notice": about.origin_line(),
        "started": about.started,
        "overrides": [text for text in composition.overrides if not re.match(r"fetch[.=]", text)],  # a proxy's login
        "choices": about.choices,
        "parameters": {name: used.value for name, used in about.parameters.items()},
        "findings": delivered.findings,
        "headlines": {name: None if value != value else value for name, value in delivered.headlines.items()},
        "warnings": about.warnings,
        "credits": list(dict.fromkeys(about.credits.values())),
        "outputs": outputs,
        "stamps": {name: stamp_of(path.parent / name) for name in outputs if name != path.name},
        "input_files": {_portable(file): fingerprint for file, fingerprint in about.files.items()},
        "versions": {"bilan": about.version, "python": platform.python_version(), **keys.versions()},
        "timings": {name: round(spent, 3) for name, spent in seconds.items() if spent >= 0.01},
        "resolved_recipe": {
            "files": [(group, _portable(file)) for group, file in composition.files if not _is_the_machines(file)],
            "typed": _repeatable(composition.typed),
            "folder": str(composition.folder),
            "folders": [_portable(folder) for folder in library.folders],
            "texts": texts,
        },
    }
    path.write_text(json.dumps(content, ensure_ascii=False, indent=1) + "\n", "utf-8", "backslashreplace")


def _is_the_machines(file: Path) -> bool:
    """A repeat takes these files from the engine that runs it, so that a record cannot choose a cache or a cluster."""
    return file == HOME / "conf" / "config.yaml" or file.parent.name == "compute"


def _repeatable(typed: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in typed.items() if key.partition(".")[0] not in OF_THE_MACHINE}


def _portable(path: Path) -> str:
    return f"{OWN}/{path.relative_to(HOME).as_posix()}" if is_own(path) else str(path)


def _local(text: str) -> Path:
    return absolute(Path(text.removeprefix(f"{OWN}/")), HOME)


class _Recipe(Spec):
    files: list[tuple[str, str]]
    typed: dict[str, Any]
    folder: Path
    folders: list[str]
    texts: dict[str, str]


@dataclass(frozen=True)
class Earlier:
    """A recorded run. Its YAML files are repeated as they were, whatever has become of them since."""

    recipe: _Recipe
    overrides: list[str]
    input_files: dict[str, dict[str, Any]]
    version: str

    @classmethod
    def read(cls, path: Path) -> Earlier:
        path = path / "run.json" if path.is_dir() else path
        try:
            content = json.loads(path.read_text("utf-8-sig"))
            if content["format"] > FORMAT:
                raise UserError(f"{path} is from a later Bilan. Upgrade to repeat it.")
            if content["format"] == 1:
                content = from_format_1(content, OWN)
            recipe: _Recipe = validate(_Recipe, content["resolved_recipe"], str(path))
            earlier = cls(
                recipe, list(content["overrides"]), dict(content["input_files"]), content["versions"]["bilan"]
            )
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise UserError(f"{path} is not the record of a run.") from None
        for value in leaves(recipe.typed):
            if cause := yaml_file.refuse_resolvers(str(value)):
                raise UserError(f"{path}: {cause}.")
        return earlier

    def composition(self, now: Composition) -> Composition:
        """The recorded composition, with the machine's files and the overrides of `now` on top."""
        texts = {_local(file): text for file, text in self.recipe.texts.items() if not _is_the_machines(_local(file))}
        own = [(group, file) for group, file in now.files if _is_the_machines(file)]
        files = [
            *own,
            *((group, _local(file)) for group, file in self.recipe.files if not _is_the_machines(_local(file))),
        ]
        typed = _repeatable(self.recipe.typed)
        if {group: file.stem for group, file in files}.get("inputs") == "simulated":
            typed.pop("data_dir", None)  # the archive would be written there
        typed = merged(typed, now.typed)
        library = Library(map(_local, self.recipe.folders), texts)
        folder = self.recipe.folder if self.recipe.folder.is_dir() else now.folder
        return Composition(library, files, typed, folder, [*self.overrides, *now.overrides])

    def warn_of_changes(self) -> None:
        if self.version != __version__:
            warn("other_version", version=self.version, now=__version__)
        for text, fingerprint in self.input_files.items():
            if (path := _local(text)).exists() and keys.fingerprint(path) != fingerprint:
                warn("changed_input", file=path)
