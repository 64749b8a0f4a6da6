"""Every call into Hydra. Its public API cannot serve files from code or launch a sweep, so private parts are used,
and pyproject.toml holds it to one minor version.

Hydra sees only each file's defaults list. The blocks and values stay out of it, which keeps composing quick and
leaves a recipe no way to reach Hydra's own settings.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

from hydra import version
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.hydra_config import HydraConfig
from hydra.core.object_type import ObjectType
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Quote, QuotedString
from hydra.core.plugins import Plugins
from hydra.core.utils import setup_globals
from hydra.errors import HydraException
from hydra.plugins.config_source import ConfigResult, ConfigSource
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from engine.core.errors import UserError
from engine.core.home import HOME
from engine.recipe.library import GROUPS, Library

T = TypeVar("T")
PRIMARY = "config"
FILES = "_files"  # the key under which a composed config lists the files that were chosen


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


class Loader:
    """Composes and launches over the files of a library."""

    def __init__(self, library: Library) -> None:
        version.setbase("1.3")
        setup_globals()
        Plugins.instance().register(LibrarySource)
        path = f"{LibrarySource.scheme()}://{json.dumps([str(folder) for folder in library.folders])}"
        self._loader = ConfigLoaderImpl(create_config_search_path(path))

    def load(self, overrides: list[str], is_sweep: bool = False) -> DictConfig:
        mode = RunMode.MULTIRUN if is_sweep else RunMode.RUN
        with plain_errors():
            return self._loader.load_configuration(PRIMARY, overrides, mode, from_shell=False)

    def launch(self, job: Callable[[DictConfig, list[str], Path], T], overrides: list[str]) -> list[T]:
        """The result of `job`, given the config, the overrides and the folder, for every combination."""
        with plain_errors():
            batches = Hydra("bilan", self._loader).multirun(PRIMARY, partial(_launched, job), overrides)
            return [job_return.return_value for batch in batches for job_return in batch]


def _launched(job: Callable[[DictConfig, list[str], Path], T], config: DictConfig) -> T:
    hydra = HydraConfig.get()
    return job(config, list(hydra.overrides.task), Path(hydra.runtime.output_dir))


@cache
def _parser() -> OverridesParser:
    return OverridesParser.create()


def is_several(value: str) -> bool | None:
    """Whether the value of an override is a sweep. None if Hydra's grammar cannot read it."""
    try:
        return _parser().parse_overrides([f"key={value}"])[0].is_sweep_override()
    except HydraException:
        return None


def quoted(text: str) -> str:
    return QuotedString(text, Quote.single).with_quotes()


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except (HydraException, OmegaConfBaseException) as error:
        cause = error.__cause__ or error.__context__
        raise cause if isinstance(cause, UserError) else UserError(" ".join(str(error).split("\n")[:3])) from None
    except RecursionError:
        raise UserError("the recipes name one another in their 'defaults'.") from None
