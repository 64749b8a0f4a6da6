"""Hydra's part: choose a file from each group, apply the overrides, and launch sweeps.

Hydra sees only each file's defaults list. The blocks and values stay out of it, which keeps composing quick and
leaves a recipe no way to reach Hydra's own settings.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from hydra import version
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.hydra_config import HydraConfig
from hydra.core.object_type import ObjectType
from hydra.core.plugins import Plugins
from hydra.core.utils import setup_globals
from hydra.errors import HydraException
from hydra.plugins.config_source import ConfigResult, ConfigSource
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from engine.core.errors import Faults, UserError
from engine.recipe.layers import Composition
from engine.recipe.library import GROUPS, HOME, Library
from engine.recipe.overrides import adapt, quoted

T = TypeVar("T")
PRIMARY = "config"
FILES = "_files"


class LibrarySource(ConfigSource):
    """Serves the library to Hydra. The path of the source is the JSON list of recipe folders."""

    def __init__(self, provider: str, path: str) -> None:
        super().__init__(provider, path)
        self.library = Library(map(Path, json.loads(self.path)))

    @staticmethod
    def scheme() -> str:
        return "bilan"

    def available(self) -> bool:
        return True

    def is_group(self, config_path: str) -> bool:
        return config_path in ("", *GROUPS)

    def is_config(self, config_path: str) -> bool:
        group, _, name = config_path.removesuffix(".yaml").rpartition("/")
        return name in self.library.options(group) if group in GROUPS else (group, name) == ("", PRIMARY)

    def load_config(self, config_path: str) -> ConfigResult:
        group, _, name = config_path.removesuffix(".yaml").rpartition("/")
        document = self.library.read(self.library.option(group, name) if group else HOME / "conf" / f"{PRIMARY}.yaml")
        defaults = self.library.screened_defaults(document) if group else document.defaults
        config = OmegaConf.create({"defaults": defaults, FILES: {f"{group}/{name}": True}})
        return ConfigResult(self.provider, f"{self.scheme()}://", config, {"package": "_global_"})

    def list(self, config_path: str, results_filter: ObjectType | None) -> list[str]:
        if config_path in GROUPS:
            return [] if results_filter == ObjectType.GROUP else sorted(self.library.options(config_path))
        return sorted(GROUPS) if not config_path and results_filter != ObjectType.CONFIG else []


class Composer:
    """One command line, to run once or as a sweep."""

    def __init__(self, typed: Sequence[str], is_sweep: bool = False, needs_recipe: bool = True) -> None:
        self.overrides, folders = adapt(typed, is_sweep)
        self.library = Library.default(folders)
        self.chosen = {key.lstrip("+"): value for key, _, value in (text.partition("=") for text in self.overrides)}
        if needs_recipe and "recipe" not in self.chosen:
            raise UserError(f"name a recipe with +recipe=NAME. Valid: {', '.join(self.library.options('recipe'))}.")
        faults = Faults()
        for group in self.chosen.keys() & set(GROUPS):
            for name in self.chosen[group].split(",") if "(" not in self.chosen[group] else ():
                with faults.caught("command line"):
                    self.library.option(group, name.strip("'"))
        faults.raise_any()
        version.setbase("1.3")
        setup_globals()
        Plugins.instance().register(LibrarySource)
        path = f"{LibrarySource.scheme()}://{json.dumps([str(folder) for folder in self.library.folders])}"
        self._loader = ConfigLoaderImpl(create_config_search_path(path))

    def compose(self) -> tuple[Composition, Path | None]:
        """The composition, and the folder that `hydra.run.dir` asks for, if any."""
        with _plain_errors():
            config = self._loader.load_configuration(PRIMARY, self.overrides, RunMode.RUN, from_shell=False)
            folder = Path(config.hydra.run.dir).absolute() if "hydra.run.dir" in self.chosen else None
        return _composition(config, self.library, Path.cwd(), list(config.hydra.overrides.task)), folder

    def sweep_folder(self) -> Path | None:
        """The folder that `hydra.sweep.dir` or `hydra.run.dir` asks for, if any."""
        with _plain_errors():
            config = self._loader.load_configuration(PRIMARY, self.overrides, RunMode.MULTIRUN, from_shell=False)
            keys = [key for key in ("hydra.sweep.dir", "hydra.run.dir") if key in self.chosen]
            return Path(str(OmegaConf.select(config, keys[0]))).absolute() if keys else None

    def sweep(self, job: Callable[[Composition, Path], T], folder: Path) -> list[T]:
        """The result of `job` for every combination, run by Hydra's launcher in subfolders of `folder`."""
        overrides = [text for text in self.overrides if not text.startswith(("hydra.sweep.dir=", "hydra.mode="))]
        overrides += [f"hydra.sweep.dir={quoted(str(folder))}", "hydra.mode=MULTIRUN", "hydra.output_subdir=null"]
        task = partial(_run_job, job, self.library.folders, Path.cwd())
        with _plain_errors():
            batches = Hydra("bilan", self._loader).multirun(PRIMARY, task, overrides)
            return [job_return.return_value for batch in batches for job_return in batch]


def _run_job(job: Callable[[Composition, Path], T], folders: list[Path], cwd: Path, config: DictConfig) -> T:
    hydra = HydraConfig.get()
    return job(_composition(config, Library(folders), cwd, list(hydra.overrides.task)), Path(hydra.runtime.output_dir))


def _composition(config: DictConfig, library: Library, cwd: Path, overrides: list[str]) -> Composition:
    typed: Any = OmegaConf.to_container(OmegaConf.masked_copy(config, [str(key) for key in config if key != "hydra"]))
    files = []
    for key in typed.pop(FILES):
        group, _, name = key.partition("/")
        files.append((group, library.option(group, name) if group else HOME / "conf" / f"{PRIMARY}.yaml"))
    return Composition(library, files, typed, cwd, [text.removeprefix("++") for text in overrides])


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (HydraException, OmegaConfBaseException) as error:
        cause = error.__cause__ or error.__context__
        raise cause if isinstance(cause, UserError) else UserError(" ".join(str(error).split("\n")[:3])) from None
    except RecursionError:
        raise UserError("the recipes name one another in their 'defaults'.") from None
