"""What a recipe reads that can be fetched: its graph is resolved as if every such path were there."""

from __future__ import annotations

import datetime as dt
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from engine.core import calendars
from engine.core.errors import Faults, UserError, collect_warnings
from engine.core.home import HOME
from engine.core.schema import validate
from engine.fetch import catalogue
from engine.fetch.area import Area
from engine.fetch.folder import Folder
from engine.fetch.plan import Want
from engine.fetch.spec import Catalogued, Need, Sources
from engine.graph.cache import Cache
from engine.graph.evaluate import Evaluator
from engine.graph.keys import files_under
from engine.graph.node import Node, ancestry
from engine.graph.resolve import Graph
from engine.raster.zones import Zones
from engine.recipe import yaml_file
from engine.recipe.layers import Composition
from engine.recipe.library import nested
from engine.recipe.study import Study
from engine.report.delivery import Delivery

COARSEST_IMAGES = 1000  # metres; taken for a pixel where the images are the user's own
NOT_DATA = (".md", ".txt", ".json", ".ini", ".db", ".xml", ".gpkg", ".geojson", ".shp", ".shx", ".dbf", ".prj", ".cpg")


@cache
def sources() -> Sources:
    """Read from the disk, and never through a library, whose files a recipe's folder or a record can replace."""
    content: dict[str, Any] = {}
    for path in sorted((HOME / "conf" / "fetch").glob("*.yaml")):
        content |= yaml_file.parse(yaml_file.read_text(path), path)
    found: Sources = validate(Sources, content, "conf/fetch")
    return found


def with_values(composition: Composition, values: Mapping[str, Any]) -> Composition:
    return composition.having(**nested(values, composition.folder))


@dataclass
class Needs:
    wants: list[Want]
    faults: list[str]  # of the recipe, which fetching cannot mend
    values: dict[str, Any]
    typed: set[str]


def needs_of(composition: Composition, folder: Folder) -> Needs:
    """A path is filled only if it lies in the folder, and the user's own files do not already serve."""
    faults = Faults()
    whole = Study(replace(composition, assumes_files=True), faults)
    faults.raise_any()
    known = [need for need in sources().needs if _holds(need, whole)]
    targets = {need.parameter: _target(need, whole, folder) for need in known}
    open_needs = [need for need in known if _is_open(need, targets, whole, folder)]
    with tempfile.TemporaryDirectory(prefix="bilan-") as empty, collect_warnings():
        stand_ins = {need.parameter: empty for need in open_needs if not need.cannot}
        stand_ins |= {other: empty for name in stand_ins for other in _other_names(whole, name)}
        stand_ins |= {} if folder.root.exists() else {"data_dir": empty}
        study = Study(with_values(composition, stand_ins), faults)
        graph = Graph(study.definitions, faults)
        nodes = ancestry(Delivery(study.sections, graph).nodes)
        names = {node.name for node in nodes}
        values = {name: value for one in study.with_variants() for name, value in one.values.items()}
        for need in open_needs:
            if need.cannot:
                raise UserError(need.cannot)
        read = {*graph.used, *(other for name in graph.used for other in _other_names(whole, name))}
        used = [need for need in open_needs if need.parameter in read and need.reads in (None, *names)]
        if not used:
            return Needs([], _shown(faults, empty, folder), values, set(whole.typed_names))
        shown = _shown(faults, empty, folder)
        days = _period(composition, whole, shown)
        areas = _Areas(nodes, Evaluator(Cache(Path(empty))), shown, used)
        wants = []
        for need in used:
            target = folder.root / need.folder if need.folder else targets[need.parameter]
            assert target is not None
            key, area = _dataset(need, values, target, folder), areas.of(need)
            can_lack = whole.parameters[need.parameter].if_exists
            if can_lack and area.extent < need.wider_than:
                continue
            dataset = sources().datasets[key]
            provider = sources().providers[dataset.provider]
            beyond = int(values.get("time.beyond") or 0)
            is_optional = need.spare or (can_lack and not need.essential)
            want = Want(need, key, dataset, provider, target, area, *days, beyond, is_optional, values)
            wants.append(replace(want, earlier=areas.first_day(need.earlier, days[0]), stand_in=_stand_in(want)))
    return Needs(wants, shown, values, set(whole.typed_names))


def _stand_in(want: Want) -> Want | None:
    if not (key := getattr(want.dataset, "stand_in", None)):
        return None
    dataset = sources().datasets[key]
    return replace(want, key=key, dataset=dataset, provider=sources().providers[dataset.provider])


def _shown(faults: Faults, empty: str, folder: Folder) -> list[str]:
    return [fault.replace(empty, str(folder.root)) for fault in faults.found]


def _other_names(study: Study, name: str) -> list[str]:
    """The parameters whose value this one merely takes."""
    others = study.refers_to.get(name, set()) - {"data_dir"}
    return [other for other in others if study.values[other] == study.values[name]]


def _holds(need: Need, study: Study) -> bool:
    return (
        need.parameter in study.parameters
        and need.unless_declared not in study.parameters
        and all(study.values.get(name) in allowed for name, allowed in need.when.items())
    )


def _target(need: Need, study: Study, folder: Folder) -> Path | None:
    """Where the parameter points, if that is in the folder."""
    if (value := study.values[need.parameter]) is None or not (path := Path(value)).is_relative_to(folder.root):
        return None
    if need.form == "table":
        path = path.with_name(f"{path.name}.csv") if not path.suffix and not path.exists() else path
        return path if path.suffix == ".csv" else None
    return None if path.suffix and not path.is_dir() else path


def _is_open(need: Need, targets: Mapping[str, Path | None], study: Study, folder: Folder) -> bool:
    if (target := targets[need.parameter]) is None:
        return False
    if study.parameters[need.parameter].if_exists and need.instead and _is_given(need.instead, study, folder):
        return False
    for name, value in need.settings.items():
        typed = study.values.get(name)
        if value and name in study.typed_names and typed not in (value, *need.cases.values()):
            return False
    own = _own_files(target, folder)
    if not own:
        return True
    # Scenes can be added to the user's own, if their names tell which those are. Nothing else is ever mixed.
    datasets = [sources().datasets[key] for key in filter(None, (need.dataset, *need.cases.values()))]
    dated = [one for one in datasets if isinstance(one, Catalogued) and one.date_format]
    return any(catalogue.named(one, file.name) for one in dated for file in own)


def _is_given(name: str, study: Study, folder: Folder) -> bool:
    return bool((value := study.values.get(name)) and _own_files(Path(value), folder))


def _own_files(path: Path, folder: Folder) -> list[Path]:
    """Those that no fetch has written. A fetched table that the user has edited is the user's."""
    if not path.is_dir():
        is_ours = path.is_relative_to(folder.root) and folder.entry(folder.name_of(path))
        return [path] if path.exists() and not is_ours else []
    files = [file for file in files_under(path) if file.suffix.lower() not in NOT_DATA]
    return [file for file in files if not (file.is_relative_to(folder.root) and folder.name_of(file) in folder.files)]


def _dataset(need: Need, values: Mapping[str, Any], target: Path, folder: Folder) -> str:
    """Where nothing chooses, the one that the folder has, or else the first."""
    if need.dataset:
        return need.dataset
    if (chosen := values.get(need.by or "")) is not None:
        return need.cases[chosen]
    there = {folder.files[name].dataset for name in folder.under(target) if name in folder.files}
    there = there or {entry.dataset for entry in folder.files.values()}
    return next((key for key in need.cases.values() if key in there), next(iter(need.cases.values())))


def _period(composition: Composition, study: Study, faults: list[str]) -> tuple[dt.date, dt.date]:
    """A recipe that takes its months from its files has no period, so the command line has to give one."""
    typed = given if isinstance(given := composition.typed.get("period"), dict) else {}
    texts = [study.values.get(f"period.{end}") or typed.get(end) for end in ("start", "end")]
    if not all(texts):
        raise UserError(*faults or ["fetching needs the first and the last day. Give period.start and period.end."])
    start, end = (calendars.read_date(str(text)) for text in texts)
    calendars.days_between(str(start), str(end))
    return start, end


class _Areas:
    def __init__(self, nodes: list[Node], evaluator: Evaluator, faults: list[str], needs: list[Need]) -> None:
        self._nodes, self._evaluator, self._faults, self._needs = nodes, evaluator, faults, needs

    def _named(self, name: str) -> Iterator[Node]:
        return (node for node in self._nodes if node.name == name)

    def first_day(self, name: str | None, start: dt.date) -> dt.date | None:
        """The first of the days that a node takes from before the period."""
        node = next(self._named(name or ""), None)
        return (pd.Timestamp(start) - pd.DateOffset(months=node.arguments["months"])).date() if node else None

    def of(self, need: Need) -> Area:
        """The outline, with the widest margin of any grid that is laid over it."""
        names = [need.area] if need.area else sources().areas
        node = next((node for name in names for node in self._named(name)), None)
        if self._faults and (node is None or any(one.kind == "broken" for one in ancestry([node]))):
            raise UserError(*self._faults)
        if node is None or not isinstance(zones := self._evaluator.value(node), Zones):
            raise UserError(f"fetching needs an outline. Give polygons as the node {' or '.join(names)}.")
        grids = [node.arguments for node in self._named(need.grid)]

        def largest(key: str) -> Any:
            return max((grid[key] for grid in grids if grid.get(key)), default=None)

        margins = largest("margin") or 0, largest("margin_pixels") or 0
        area = Area.of(zones, largest("crs"), *margins, largest("resolution"))
        pixels = [one.images or 0 for one in self._needs if one.grid == need.grid]
        return replace(area, pixel=need.images or max(pixels) or COARSEST_IMAGES)
