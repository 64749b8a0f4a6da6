"""Maps as cloud-optimised GeoTIFFs. All maps on one grid are computed in a single pass."""

from __future__ import annotations

import itertools
import shutil
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from engine.core.errors import Faults, UserError, collect_warnings, warn
from engine.core.schema import Spec, validate
from engine.graph.blank import why_blank
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.keys import digest
from engine.graph.node import Entry, Node
from engine.graph.resolve import Graph
from engine.raster import Raster
from engine.raster.geotiff import write_cog
from engine.raster.tiles import is_blank, write_tiles
from engine.report.about import About
from engine.report.tables import members


class MapSpec(Spec):
    value: str
    unit: str = ""
    doc: str = ""
    when: str | None = None  # a parameter that must be set, and not false


@dataclass(frozen=True)
class Map:
    name: str
    node: Node
    unit: str
    doc: str


def plan_maps(entries: Mapping[str, Entry], graph: Graph) -> list[Map]:
    maps = []
    for name, entry in entries.items():
        with graph.faults.caught(entry.place):
            spec: MapSpec = validate(MapSpec, entry.spec if isinstance(entry.spec, dict) else {"value": entry.spec})
            if graph.is_on(spec.when):
                node = graph.expression(spec.value, entry.place, name)
                maps.append(Map(name, node, spec.unit or node.unit, spec.doc or node.attributes.doc))
    return maps


def write_maps(maps: list[Map], evaluator: Evaluator, about: About, folder: Path) -> None:
    """Write `<name>.tif` into `folder` for each map, with a band for each layer of a stack."""
    cache = evaluator.cache
    tags = {"INPUTS": about.origin_line(), "RECIPE": about.recipe, "TIFFTAG_SOFTWARE": f"Bilan {about.version}"}
    keys = {one: digest("map", one.name, one.unit, one.doc, evaluator.key(one.node), tags) for one in maps}
    entries = {one: cache.find(key) for one, key in keys.items()}
    if fresh := [one for one in maps if entries[one] is None]:
        with tempfile.TemporaryDirectory(prefix="part-", dir=cache.root) as scratch:
            for one, (layers, warnings) in _compute(fresh, evaluator, Path(scratch)).items():
                entries[one] = cache.make(keys[one], partial(_fill, one, layers, warnings, tags))
    for entry in filter(None, entries.values()):
        folder.mkdir(exist_ok=True)
        for file in sorted(entry.glob("*.tif")):
            shutil.copyfile(file, folder / file.name)


def _compute(maps: list[Map], evaluator: Evaluator, scratch: Path) -> dict[Map, tuple[dict[str, Raster], list[str]]]:
    """The stored layers of each map by file name, and the warnings behind them."""
    layers: dict[Map, dict[str, Raster]] = {}
    warnings: dict[Map, list[str]] = {}
    for one in maps:
        with collect_warnings() as warnings[one]:
            layers[one] = _layers(one, evaluator.value(one.node))
    grids = {one: layers[one][one.name].grid for one in maps}
    for grid in set(grids.values()):
        together = [one for one in maps if grids[one] == grid]
        with collect_warnings() as of_pass:
            rasters = list(itertools.chain(*(layers[one].values() for one in together)))
            stored = iter(write_tiles(rasters, scratch, scratch, "Maps"))
        for one in together:
            layers[one] = {name: next(stored) for name in layers[one]}
            warnings[one] += of_pass
    faults = Faults()
    for one in maps:
        if is_blank(layers[one][one.name]):
            faults.add(f"The map {one.name} would be blank. {why_blank(one.node, evaluator)}")
    if faults.found:
        for message in itertools.chain(*warnings.values()):
            warn(message)
        faults.raise_any()
    return {one: (layers[one], warnings[one]) for one in maps}


def _layers(one: Map, value: object) -> dict[str, Raster]:
    if not isinstance(value, Raster):
        raise UserError(f"maps.{one.name}: '{one.node.name}' is not a raster.")
    layers = {one.name: members.mean(value)}
    if members.is_ensemble(value):
        layers[f"{one.name}_spread"] = members.spread(value)
        layers |= {
            f"{one.name}_{label}": value.select(MEMBER, label) for label in value.axes[MEMBER] if label.isidentifier()
        }
    return {name: layer for name, layer in layers.items() if isinstance(layer, Raster)}


def _fill(one: Map, layers: dict[str, Raster], warnings: list[str], tags: dict[str, str], folder: Path) -> None:
    for message in warnings:
        warn(message)
    for name, raster in layers.items():
        write_cog(raster, folder / f"{name}.tif", one.unit, {**tags, "TIFFTAG_IMAGEDESCRIPTION": one.doc or name})
