"""Maps as cloud-optimised GeoTIFFs, or as netCDF. All maps on one grid are computed in a single pass."""

from __future__ import annotations

import itertools
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from engine.core.errors import Faults, UserError, collect_warnings, suggest, warn
from engine.core.schema import Spec, validate
from engine.graph.blank import why_blank
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.keys import digest
from engine.graph.node import Entry, Node
from engine.graph.resolve import Graph
from engine.raster import Raster
from engine.raster.geotiff import write_cog
from engine.raster.tiles import is_blank, is_stored, write_tiles
from engine.report.about import About
from engine.report.figures.spec import COLOURS
from engine.report.netcdf_map import write_netcdf
from engine.report.tables import members
from engine.report.text.labels import Text

SUFFIXES = {"geotiff": ".tif", "netcdf": ".nc"}


class MapSpec(Spec):
    value: str
    unit: str = ""
    doc: str = ""
    standard_name: str = ""  # of the CF conventions; by default the node's
    when: str | None = None  # a parameter that must be set, and not false
    optional: bool = False  # left out if it has no value at all
    classes: dict[float, Text] | str = {}  # what its codes stand for on the page, or a node that is their legend
    colours: str | None = None


@dataclass(frozen=True)
class Map:
    name: str
    node: Node
    unit: str
    doc: str
    standard_name: str
    suffix: str
    optional: bool
    classes: dict[float, Text] | Node = field(default_factory=dict, compare=False, repr=False)
    colours: str | None = None


def plan_maps(entries: Mapping[str, Entry], graph: Graph) -> list[Map]:
    maps = []
    for name, entry in entries.items():
        with graph.faults.caught(entry.place):
            spec: MapSpec = validate(MapSpec, entry.spec if isinstance(entry.spec, dict) else {"value": entry.spec})
            if graph.is_on(spec.when):
                node = graph.expression(spec.value, entry.place, name, spec.unit)
                unit, doc = spec.unit or node.unit, spec.doc or node.attributes.doc
                suffix = SUFFIXES[graph.parameter("maps.format") or "geotiff"]
                standard_name = spec.standard_name or _standard_name(node)
                classes = graph.expression(spec.classes, entry.place) if isinstance(spec.classes, str) else spec.classes
                if spec.colours not in (None, *COLOURS):
                    raise UserError(f"there are no colours '{spec.colours}'. {suggest(spec.colours, COLOURS)}")
                maps.append(Map(name, node, unit, doc, standard_name, suffix, spec.optional, classes, spec.colours))
    return maps


def _standard_name(node: Node) -> str:
    if not node.attributes.standard_name and isinstance(node.tree, str):
        return _standard_name(node.inputs[node.tree])
    return node.attributes.standard_name


def write_maps(maps: list[Map], evaluator: Evaluator, about: About, folder: Path) -> None:
    """Each is made in the cache, unless it is there, and copied."""
    cache = evaluator.cache
    tags = {"INPUTS": about.origin_line(), "RECIPE": about.recipe, "TIFFTAG_SOFTWARE": f"Bilan {about.version}"}
    keys = {one: digest("map", one, evaluator.key(one.node), tags) for one in maps}
    entries = {one: cache.find(key) for one, key in keys.items()}
    if fresh := [one for one in maps if entries[one] is None]:
        with cache.writing(), cache.scratch() as scratch:
            for one, (layers, warnings) in _compute(fresh, evaluator, Path(scratch)).items():
                entries[one] = cache.make(keys[one], partial(_fill, one, layers, warnings, tags))
    for one, entry in entries.items():
        for file in sorted(entry.glob(f"*{one.suffix}")) if entry else ():
            folder.mkdir(exist_ok=True)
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
            rasters = [raster for one in together for raster in layers[one].values() if not is_stored(raster)]
            stored = iter(write_tiles(rasters, scratch, scratch, "Maps"))
        for one in together:
            layers[one] = {name: raster if is_stored(raster) else next(stored) for name, raster in layers[one].items()}
            warnings[one] += of_pass
    faults = Faults()
    for one in maps:
        if one.optional and is_blank(layers[one][one.name]):
            layers[one] = {}
        elif is_blank(layers[one][one.name]):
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
        path, doc = folder / f"{name}{one.suffix}", one.doc or name
        named = {"standard_name": one.standard_name} if one.standard_name and name != f"{one.name}_spread" else {}
        if one.suffix == ".nc":
            about = {"comment": tags["INPUTS"], "title": tags["RECIPE"], "source": tags["TIFFTAG_SOFTWARE"]}
            write_netcdf(raster, path, {"long_name": doc, "units": one.unit, **named}, about)
        else:
            layered = {"LAYERS": ", ".join(raster.axes)} if raster.axes else {}
            write_cog(raster, path, one.unit, {**tags, **named, **layered, "TIFFTAG_IMAGEDESCRIPTION": doc})
