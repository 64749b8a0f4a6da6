"""A composed recipe made ready to run: its graph, its outputs, its cache and its workers."""

from __future__ import annotations

import datetime as dt
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import platformdirs

from engine import __version__, compute
from engine.app import process
from engine.compute.cluster import Cluster
from engine.core.errors import Faults, UserError, collect_warnings, warn
from engine.graph.cache import Cache
from engine.graph.evaluate import Evaluator
from engine.graph.node import Node, ancestry
from engine.graph.resolve import Graph
from engine.recipe.layers import Composition
from engine.recipe.library import SECTIONS
from engine.recipe.preview import simulation_of
from engine.recipe.study import Study
from engine.recipe.unused import unused_settings
from engine.report.about import About, Origin, UsedParameter
from engine.report.delivery import Delivery
from engine.simulate import MARK

SIMULATION_PARAMETERS = ("simulate.seed", "simulate.resolution")


class Job:
    """Faults are kept until `check`."""

    def __init__(self, composition: Composition, resources: ExitStack, warnings: list[str], with_outputs: bool) -> None:
        self.warnings = warnings
        self.faults = Faults()
        self.study = Study(composition, self.faults)
        resources.enter_context(compute.using(_workers(self.study.values)))
        self.graph = Graph(self.study.definitions, self.faults)
        self.delivery = Delivery(self.study.sections if with_outputs else {name: {} for name in SECTIONS}, self.graph)
        for variant in self.study.with_variants():
            self.delivery.functions |= variant.sections["functions"]
        self.evaluator = Evaluator(resources.enter_context(_cache(self.study.values)))

    def check(self, outputs: list[Node]) -> None:
        """Raise every fault that can be found without computing."""
        if not outputs and not self.faults.found:
            self.faults.add(f"the recipe {self.study.name} asks for nothing. Give it 'tables' or 'maps'.")
        self.evaluator.look_ahead(outputs, self.faults)
        self.faults.raise_any()

    def about(self) -> About:
        """What the outputs say of this run. Warns of settings that have no effect on them."""
        study, studies = self.study, self.study.with_variants()
        nodes = ancestry(self.delivery.nodes)
        files = {node.place.partition(",")[0] for node in nodes}
        choices = {
            group: study.choices[group]
            for group in ("model", "sensor")
            if any(f"{group}/{one.choices[group]}.yaml" in files for one in studies)
        }
        parameters = self._used_parameters()
        for message in unused_settings(study, parameters, {node.name for node in nodes if node.place}, choices):
            warn(message)
        references = {name: str(entry.spec) for one in studies for name, entry in one.sections["references"].items()}
        return About(
            recipe=study.name,
            title=study.values["title"] or {},
            origin=self._origin(parameters),
            choices=choices,
            parameters=parameters,
            references=references,
            version=__version__,
            started=dt.datetime.now(dt.UTC).isoformat(timespec="seconds"),
            files=self.evaluator.files,
            warnings=self.warnings,
        )

    def _used_parameters(self) -> dict[str, UsedParameter]:
        """Those that the graph reads, and those that their values refer to."""
        studies = self.study.with_variants()
        owners = {name: study for study in studies for name in study.parameters}
        names = [*self.graph.used, *(name for name in SIMULATION_PARAMETERS if name in owners)]
        for name in names:  # the list grows as it is walked
            names += sorted(owners[name].refers_to.get(name, set()) - set(names))
        used = {}
        for name in sorted(set(names)):
            declared = owners[name].parameters[name]
            value = self.graph.used.get(name, owners[name].values[name])
            used[name] = UsedParameter(value, declared.unit, declared.doc, declared.label)
        return used

    def _origin(self, parameters: Mapping[str, UsedParameter]) -> Origin:
        """Generated files stay marked as such, however they are given."""
        paths = [Path(used.value) for used in parameters.values() if isinstance(used.value, str)]
        folders = {
            folder for path in [*paths, *self.evaluator.files] if path.is_absolute() for folder in (path, *path.parents)
        }
        chosen = self.study.choices["inputs"]
        if chosen == "simulated" or any(os.path.isfile(folder / MARK) for folder in folders):  # noqa: PTH113
            return "simulated"
        return "published" if chosen == "published" else "archive"


@contextmanager
def opened(composition: Composition, with_outputs: bool = True, warnings_so_far: Iterable[str] = ()) -> Iterator[Job]:
    with ExitStack() as resources, collect_warnings() as warnings, process.prepared():
        for message in warnings_so_far:
            warn(message)
        try:
            yield Job(_with_simulated_archive(composition), resources, warnings, with_outputs)
        except UserError as error:
            error.warnings = warnings
            raise


def _with_simulated_archive(composition: Composition) -> Composition:
    """For `inputs=simulated`, write the archive unless it is there. Only the command line may choose its folder."""
    if composition.choices["inputs"] != "simulated" or composition.typed.get("action") in ("explain", "new"):
        return composition
    from engine.simulate.archive import prepare

    blocks, values = simulation_of(composition)
    seed, resolution = (values[name] for name in SIMULATION_PARAMETERS)
    given = Path(values["data_dir"]) if composition.typed.get("data_dir") else None
    usual = Path.cwd() / "outputs" / "simulated" / composition.choices["recipe"]
    return composition.having(data_dir=str(prepare(blocks, seed, resolution, given, usual)))


def cache_folder(given: str | None = None) -> Path:
    return Path(given or os.environ.get("BILAN_CACHE") or platformdirs.user_cache_dir("bilan")).absolute()


@contextmanager
def _cache(values: Mapping[str, Any]) -> Iterator[Cache]:
    cache = Cache(cache_folder(values["cache.dir"]))
    limit = values["cache.limit_gb"]
    with cache.in_use(float("inf") if limit is None else limit * 1e9):
        if values["cache.enabled"]:
            yield cache
        else:
            with cache.scratch() as scratch:
                yield Cache(Path(scratch))


def _workers(values: Mapping[str, Any]) -> compute.Workers:
    given = {"block_size": values["compute.block_size"], "count": values["compute.workers"]}
    workers = compute.Workers(**{name: value for name, value in given.items() if value})
    if values["compute.engine"] == "distributed" or values["compute.address"]:
        workers.cluster = Cluster(values["compute.address"], workers.count)
    return workers
