"""From a command line to a composition: Hydra chooses a file from each group, applies overrides and launches sweeps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from omegaconf import DictConfig, OmegaConf

from engine.core.errors import Faults, UserError, suggest
from engine.core.home import HOME
from engine.graph.node import REFERENCE, map_leaves
from engine.recipe.hydra_api import FILES, PRIMARY, Loader, plain_errors, quoted
from engine.recipe.layers import Composition
from engine.recipe.library import GROUPS, Library
from engine.recipe.overrides import HIDDEN, adapt, revealed
from engine.recipe.study import Study

T = TypeVar("T")


class Composer:
    """One command line, to run once or as a sweep. Recipes are looked for in `folders` first."""

    def __init__(
        self, typed: Sequence[str], is_sweep: bool = False, needs_recipe: bool = True, folders: Sequence[Path] = ()
    ) -> None:
        self.overrides, beside_the_recipe = adapt(typed, is_sweep)
        self.library = Library.default([*beside_the_recipe, *folders])
        self.chosen = {key.lstrip("+"): value for key, _, value in (text.partition("=") for text in self.overrides)}
        if needs_recipe and "recipe" not in self.chosen:
            raise UserError(f"name a recipe with +recipe=NAME. Valid: {', '.join(self.library.options('recipe'))}.")
        faults = Faults()
        for group in self.chosen.keys() & set(GROUPS):
            for name in self.chosen[group].split(",") if "(" not in self.chosen[group] else ():
                with faults.caught("command line"):
                    self.library.option(group, name.strip("'"))
        faults.raise_any()
        self._loader = Loader(self.library)

    def compose(self, complete: Callable[[Composition], Composition] | None = None) -> tuple[Composition, Path | None]:
        """The composition, as `complete` changes it, and the folder that `hydra.run.dir` asks for, if any."""
        config = self._loader.load(self.overrides)
        composition = self._composition(config)
        composition = complete(composition) if complete else composition
        return composition, self._folder(config, composition, "hydra.run.dir")

    def hydra_settings(self, resolve: bool) -> dict[str, Any]:
        with plain_errors():
            settings: Any = OmegaConf.to_container(self._loader.load(self.overrides).hydra, resolve=resolve)
        return {"hydra": map_leaves(revealed, settings)}

    def sweep_folder(self) -> Path | None:
        """The folder that `hydra.sweep.dir` or `hydra.run.dir` asks for, if any."""
        config = self._loader.load(self.overrides, is_sweep=True)
        return self._folder(config, self._composition(config), "hydra.sweep.dir", "hydra.run.dir")

    def sweep(self, job: Callable[[Composition, Path], T], folder: Path) -> list[T]:
        """The result of `job` for every combination, run by Hydra's launcher in subfolders of `folder`."""
        replaced = ("hydra.sweep.dir=", "hydra.sweep.subdir=", "hydra.mode=")
        overrides = [text for text in self.overrides if not text.startswith(replaced)]
        overrides += [f"hydra.sweep.dir={quoted(str(folder))}", "hydra.mode=MULTIRUN", "hydra.output_subdir=null"]
        if subdir := self.chosen.get("hydra.sweep.subdir"):
            overrides.append(f"hydra.sweep.subdir={HIDDEN.sub(lambda match: self._of_each_job(match[1]), subdir)}")
        return self._loader.launch(partial(_run_job, job, self.library.folders, Path.cwd()), overrides)

    def _of_each_job(self, name: str) -> str:
        """A parameter as Hydra finds it in a job's config. Only what is typed can differ between jobs."""
        if name in GROUPS:
            return f"${{hydra.runtime.choices.{name}}}"
        if name not in self.chosen:
            raise UserError(f"hydra.sweep.subdir names {name}, which the command line does not set.")
        return f"${{{name}}}"

    def _composition(self, config: DictConfig) -> Composition:
        return _composition(config, self.library, Path.cwd(), list(config.hydra.overrides.task))

    def _folder(self, config: DictConfig, composition: Composition, *keys: str) -> Path | None:
        """The first of these settings that was typed. Hydra fills in its own references, and the study the rest."""
        if (key := next((key for key in keys if key in self.chosen), None)) is None:
            return None
        with plain_errors():
            text = str(OmegaConf.select(config, key))
        if not HIDDEN.search(text):
            return Path(text).absolute()
        faults = Faults()
        values = Study(composition, faults).values
        faults.raise_any()
        for name in HIDDEN.findall(text):
            if name not in values:
                raise UserError(f"{key} names the unknown parameter '{name}'. {suggest(name, values)}")
            if values[name] is None or isinstance(values[name], dict | list):
                raise UserError(f"{key} names {name}, which is not set to a number or a text.")
        return Path(REFERENCE.sub(lambda match: str(values[match[1]]), revealed(text))).absolute()


def _run_job(
    job: Callable[[Composition, Path], T],
    folders: list[Path],
    cwd: Path,
    config: DictConfig,
    overrides: list[str],
    folder: Path,
) -> T:
    return job(_composition(config, Library(folders), cwd, overrides), folder)


def _composition(config: DictConfig, library: Library, cwd: Path, overrides: list[str]) -> Composition:
    typed: Any = OmegaConf.to_container(OmegaConf.masked_copy(config, [str(key) for key in config if key != "hydra"]))
    files = []
    for key in typed.pop(FILES):
        group, _, name = key.partition("/")
        files.append((group, library.option(group, name) if group else HOME / "conf" / f"{PRIMARY}.yaml"))
    texts = [revealed(text.removeprefix("++")) for text in overrides]
    return Composition(library, files, map_leaves(revealed, typed), cwd, texts)
