"""Figures as YAML declares them, and resolved against the graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator, model_validator

from engine.core.errors import Faults, UserError, suggest
from engine.core.schema import Spec, validate
from engine.graph.node import Entry, Node, ancestry
from engine.graph.resolve import Graph
from engine.report.about import About
from engine.report.figures.palette import Palette
from engine.report.text.labels import Text

LANGUAGE = "report.language"
LOCATION = "location"
DIVERGING = {"change": "RdBu", "excess": "RdBu_r"}  # which are white at zero
COLOURS = {"water": "YlGnBu", "rain": "PuBu", "vegetation": "YlGn", "heat": "YlOrRd", "grey": "gray", **DIVERGING}


def _keyed(given: Any) -> Any:
    """A node, or a list of nodes, stands for series that are their own keys."""
    if isinstance(given, dict):
        return given
    return {str(name): name for name in (given if isinstance(given, list) else [given])}


Series = Annotated[dict[str, str], BeforeValidator(_keyed)]
SomeSeries = Annotated[Series, Field(min_length=1)]
OneSeries = Annotated[Series, Field(min_length=1, max_length=1)]


class FigureSpec(Spec):
    kind: str
    title: Text | None = None
    subtitle: str | None = None  # a node with one date or text
    note: Text = ""
    unit: str | None = None
    when: str | None = None
    optional: bool | Literal["wholly"] = False  # left out, with no warning, if one of its values is missing, or all are

    def formulas(self) -> dict[str, Mapping[str, str]]:
        """For each part of the figure, its formulas by key. The first gives the figure its unit."""
        raise NotImplementedError

    def essentials(self) -> Iterable[str]:
        """The parts that hold the figure's values, and not what is drawn around them."""
        return self.formulas()

    def _single(self, *parts: str) -> dict[str, Mapping[str, str]]:
        return {part: {text: text} if (text := getattr(self, part)) else {} for part in parts}


class _Marked(FigureSpec):
    points: dict[str, tuple[str, str]] = {}

    def marks(self) -> dict[str, Mapping[str, str]]:
        return {
            part: {key: pair[place] for key, pair in self.points.items()}
            for place, part in enumerate(("points.x", "points.y"))
        }


class MapSpec(_Marked):
    value: str
    zones: str | None = None
    outline: str | None = None
    zoom: bool = False
    water: str | None = None
    dry: str | None = None
    scale_on: str | None = None
    colours: str = "water"
    range: tuple[float, float] | None = None
    classes: dict[float, Text] | Literal[True] | str | None = None  # a text is a dimension of shares

    @field_validator("colours")
    @classmethod
    def _is_known(cls, name: str) -> str:
        if name not in COLOURS:
            from matplotlib import colormaps

            if name not in colormaps:
                raise ValueError(f"there are no colours '{name}'. {suggest(name, COLOURS)}")
        return name

    @field_validator("range")
    @classmethod
    def _rises(cls, ends: tuple[float, float] | None) -> tuple[float, float] | None:
        if ends and not ends[0] < ends[1]:
            raise ValueError("give the low end first, then a higher one.")
        return ends

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return {**self._single("value", "zones", "outline", "water", "dry", "scale_on"), **self.marks()}

    def essentials(self) -> Iterable[str]:
        return ["value"]


class LocationSpec(_Marked):
    outline: str | None = None
    zones: str | None = None
    water: str | None = None
    relief: str | None = None
    images: str | None = None
    value: Annotated[Series, Field(max_length=1)] = {}
    coloured: bool = False
    by: str | None = None  # a code for each zone, which `classes` names
    classes: dict[float, Text] = {}

    @model_validator(mode="after")
    def _has_shapes(self) -> LocationSpec:
        if not (self.outline or self.zones or self.water):
            raise ValueError("a location needs 'outline', 'zones' or 'water'.")
        if self.value and not self.points:
            raise ValueError("'value' colours the first of 'points', so give those.")
        return self

    def formulas(self) -> dict[str, Mapping[str, str]]:
        parts = self._single("outline", "zones", "by", "water", "relief", "images")
        return {"value": self.value, **parts, **self.marks()}

    def essentials(self) -> Iterable[str]:
        return ["value", "zones", "by"]


class ChartSpec(FigureSpec):
    bars: Series = {}
    lines: Series = {}
    points: Series = {}
    right: Series = {}
    right_unit: str | None = None
    x: str | None = None
    panels: str | None = None
    stacked: bool = False
    same_scale: bool = True

    @model_validator(mode="after")
    def _has_series(self) -> ChartSpec:
        if not (self.bars or self.lines or self.points):
            raise ValueError("a chart needs 'bars', 'lines' or 'points'.")
        return self

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return {"bars": self.bars, "lines": self.lines, "points": self.points, "right": self.right}


class ScatterSpec(FigureSpec):
    x: OneSeries
    y: SomeSeries
    panels: str | None = None
    agreement: bool = True  # whether both axes show one quantity

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return {"y": self.y, "x": self.x}


class BoxSpec(FigureSpec):
    value: str
    over: str

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return self._single("value")


class RoseSpec(FigureSpec):
    speed: str
    direction: str
    speeds: Annotated[list[float], Field(min_length=1, max_length=10)] = [0.5, 2, 4, 6, 8]
    panels: str | None = None
    seasons: dict[str, list[Annotated[int, Field(ge=1, le=12)]]] = {}

    @field_validator("speeds")
    @classmethod
    def _rise(cls, edges: list[float]) -> list[float]:
        if edges != sorted(set(edges)):
            raise ValueError("give them in rising order.")
        return edges

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return self._single("speed", "direction")


class SensitivitySpec(FigureSpec):
    value: str
    by: str = "input"

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return self._single("value")


class DensitySpec(_Marked):
    x: OneSeries
    y: OneSeries

    def formulas(self) -> dict[str, Mapping[str, str]]:
        return {"y": self.y, "x": self.x, **self.marks()}


KINDS: dict[str, type[FigureSpec]] = {
    "map": MapSpec,
    "chart": ChartSpec,
    "scatter": ScatterSpec,
    "sensitivity": SensitivitySpec,
    "density": DensitySpec,
    "location": LocationSpec,
    "box": BoxSpec,
    "rose": RoseSpec,
}


@dataclass(frozen=True)
class Figure:
    name: str
    place: str
    spec: FigureSpec
    parts: dict[str, dict[str, Node]]
    palette: Palette = field(default_factory=lambda: Palette({}, Faults()))

    @property
    def nodes(self) -> list[Node]:
        return [node for part in self.parts.values() for node in part.values()]


def plan_figures(sections: Mapping[str, Mapping[str, Entry]], graph: Graph) -> list[Figure]:
    """The figures that are switched on. Faults go to the graph."""
    if LANGUAGE in graph.definitions.values:
        with graph.faults.caught():
            graph.parameter(LANGUAGE)
    figures, palette = [], Palette(sections.get("colours", {}), graph.faults)
    for name, entry in sections["figures"].items():
        with graph.faults.caught(entry.place):
            kind = entry.spec.get("kind") if isinstance(entry.spec, dict) else None
            if not isinstance(kind, str) or kind not in KINDS:
                raise UserError(f"a figure needs a known 'kind'. {suggest(kind, KINDS)}")
            if graph.is_on(validate(str | None, entry.spec.get("when"), "when")):
                spec: FigureSpec = validate(KINDS[kind], graph.fill(entry.spec))
                wanted = {**spec.formulas(), "subtitle": {"": spec.subtitle} if spec.subtitle else {}}
                parts = {
                    part: {
                        str(graph.fill(key)): graph.expression(text, entry.place, f"{name}.{key}")
                        for key, text in formulas.items()
                    }
                    for part, formulas in wanted.items()
                }
                figures.append(Figure(name, entry.place, spec, parts, palette))
    return figures


def located(figures: list[Figure], shown: Iterable[Node]) -> list[Figure]:
    """The figures and, if none of them is `location`, a map of the polygons that the nodes `shown` rest on."""
    if any(figure.name == LOCATION for figure in figures):
        return figures
    found: dict[str, Node] = {}
    for node in ancestry(shown):
        if node.kind == "source" and node.text in ("vector.zones", "vector.features") and not node.items:
            found.setdefault("outline" if node.arguments.get("merge") else "zones", node)
    if not found:
        return figures
    spec = LocationSpec(kind=LOCATION, **{part: node.name for part, node in found.items()})  # type: ignore[arg-type]
    parts = {part: {part: found[part]} if part in found else {} for part in (*spec.formulas(), "subtitle")}
    return [Figure(LOCATION, "figures.location", spec, parts), *figures]


def language_of(about: About) -> str:
    """The language of the figures and the page."""
    return about.parameters[LANGUAGE].value if LANGUAGE in about.parameters else "fa"
