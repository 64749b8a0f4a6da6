"""The polygons behind a run's outputs, for the report's study area and the page's map."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import shapely

from engine.core.errors import UserError, collect_warnings
from engine.formats.vector.features import Features
from engine.graph.evaluate import Evaluator
from engine.graph.node import REFERENCE, Node
from engine.raster.zones import Zones
from engine.report.about import About
from engine.report.text.wording import Wording


@dataclass(frozen=True, eq=False)
class Place:
    node: Node
    zones: Zones

    @property
    def is_read(self) -> bool:
        """Whether a file gives it. Others are made from those, as a basin and its plains together are."""
        return self.node.kind == "source"

    @property
    def is_points(self) -> bool:
        return bool(shapely.get_dimensions(self.zones.array).max(initial=-1) == 0)

    def name(self, about: About, words: Wording) -> str:
        """The label of the parameter that names its file, or else of its dimension."""
        for parameter in REFERENCE.findall(str(self.node.written.get("path", ""))):
            if parameter != "data_dir" and parameter in about.parameters and about.parameters[parameter].label:
                return words(about.parameters[parameter].label)
        return words.heading(self.zones.dim or "report_outline")


def places_of(nodes: Iterable[Node], evaluator: Evaluator, shown: Iterable[Node] = ()) -> list[Place]:
    """The zones that are read from files, those over which a value is summed, and those `shown`. Each comes once."""
    nodes = list(nodes)
    read = [node for node in nodes if node.kind == "source" and node.text.startswith("vector.")]
    summed = [node.arguments.get("zones") for node in nodes if node.kind == "op" and node.text.startswith("zonal.")]
    summed = [node for node in summed if isinstance(node, Node)]
    places: dict[tuple[object, ...], Place] = {}
    for node in dict.fromkeys([*read, *summed, *shown]):
        if node and not node.items:
            with collect_warnings(), suppress(UserError):  # what the outputs need has been said and checked
                value = evaluator.value(node)
                zones = value.zones if isinstance(value, Features) else value
                if isinstance(zones, Zones):
                    places.setdefault((zones.dim, zones.names, str(zones.bounds)), Place(node, zones))
    return list(places.values())
