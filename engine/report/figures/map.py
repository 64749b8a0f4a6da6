"""Maps: one panel for each layer, with outlines, coordinates, a legend, a scale bar and north."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import shapely
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize, to_rgba_array
from matplotlib.patches import Patch, PathPatch

from engine.core.errors import UserError
from engine.raster import Grid, Window
from engine.raster.sampling import SAMPLE_PIXELS
from engine.raster.zones import Zones
from engine.report.figures import map_frame, map_shapes
from engine.report.figures.canvas import DPI, INK, MARGIN, SMALL, WIDTH, Canvas
from engine.report.figures.data import MOST_PANELS, Data, is_time, require_dimension
from engine.report.figures.map_shapes import BARE, WATER
from engine.report.figures.spec import COLOURS, DIVERGING, MapSpec
from engine.report.text.labels import Text

MISSING: dict[str, Any] = {"facecolor": "#d9d9d9", "hatch": "//////", "hatchcolor": "#8c8c8c", "linewidth": 0}
NONE = "figure_none"  # the words of the class that is mere background
COVERS = {"dry": "#e8dcc0", "water": WATER}  # what is painted over the value
MOST_CLASSES = 40
MOST_ZOOMED = 12
MOST_OUTLINES = 150  # for each inch of a panel; more would hide the map
TALLEST = 4.6  # inches, of one panel
GAP, DEGREES = 0.1, 0.2  # inches between panels, and for the coordinates beside one


@dataclass(frozen=True)
class _View:
    """The ground that a panel shows, the pixels on it, and the shape to which they are cut."""

    frame: Grid
    area: Window
    border: shapely.Geometry
    is_cut: bool


@dataclass(frozen=True)
class _Layer:
    view: _View
    grid: Grid
    values: np.ndarray
    inside: np.ndarray
    masks: dict[str, np.ndarray]

    @property
    def is_open(self) -> np.ndarray:
        """The pixels of the panel that nothing is painted over."""
        return self.inside & ~np.any([self.masks[part] for part in COVERS], axis=0)


def draw(spec: MapSpec, data: Data, canvas: Canvas) -> None:
    raster, words = data.raster("value"), canvas.words
    zones, outline = data.zones("zones", raster.grid.crs), data.zones("outline", raster.grid.crs)
    largest = spec.classes if isinstance(spec.classes, str) else None
    kinds = list(require_dimension(largest, raster.axes, "classes")) if largest else []
    axes = {dim: index for dim, index in raster.axes.items() if dim != largest}
    views = _zoomed(raster.grid, zones) if spec.zoom else {"": _whole(raster.grid, outline)}
    if not views:
        canvas.is_blank = True
        return
    frame = next(iter(views.values())).frame
    tallness, gap = map_frame.tallness(frame), GAP + DEGREES * spec.zoom
    by = (zones and zones.dim) or "zone"
    every = {**axes, by: pd.Index(list(views))} if spec.zoom else axes
    total = math.prod(map(len, every.values()))

    @cache
    def read(name: str, count: int) -> tuple[Window, Grid, np.ndarray, np.ndarray]:
        """All the layers of a view, thinned to suit so many panels."""
        view, part = views[name], raster.grid.part(views[name].area)
        step = max(1, round(frame.width / (_arrangement(count, len(views), tallness, gap)[1] * DPI)))
        step = part.lattice(SAMPLE_PIXELS).step if raster.layers == 1 and not view.is_cut else step
        window = replace(view.area, step=step)
        layers = data.pixels("value", window, largest)
        grid = map_shapes.thinned(part, step, layers.shape)
        inside = map_shapes.touched(view.border, grid) if view.is_cut else np.ones(grid.whole.shape, bool)
        return window, grid, layers.reshape(*map(len, axes.values()), *grid.whole.shape), inside

    def layer(at: dict[str, Any], count: int, parts: tuple[str, ...] = ()) -> _Layer:
        name = at[by] if spec.zoom else ""
        window, grid, layers, inside = read(name, count)
        values = layers[tuple(index.get_loc(at[dim]) for dim, index in axes.items())]
        return _Layer(views[name], grid, values, inside, {part: data.mask(part, window, at) for part in parts})

    places = data.panels(every, lambda at: not np.isnan((one := layer(at, total)).values[one.inside]).all())
    if not places:
        canvas.is_blank = True
        return
    count = len(places)
    layers = [layer(at, count if 2 * count <= total <= MOST_PANELS else total, (*COVERS, "scale_on")) for at in places]
    columns, width = _arrangement(count, len(views), tallness, gap)
    left = (WIDTH - columns * (width + gap) + gap + DEGREES * (count > 1)) / 2
    titles = [words.place(dict(reversed(at.items())) if spec.zoom else at) for at in places]
    is_in_time = any(map(is_time, axes)) and not spec.zoom
    panels = canvas.panels(titles, columns, (width, width * tallness), left, (gap, gap - 0.06), DEGREES, is_in_time)
    shown = np.concatenate([one.values[one.is_open] for one in layers])
    known = shown[~np.isnan(shown)]
    if spec.classes:
        named = spec.classes if isinstance(spec.classes, dict) else {}
        named = dict(enumerate([*(words.label(largest, kind) for kind in kinds), NONE])) if largest else named
        numbered, scale = _classes(named, dict(enumerate(kinds)), known, canvas)
        layers = [replace(one, values=numbered(one.values)) for one in layers]
    else:
        typical = np.concatenate([one.values[one.is_open & one.masks["scale_on"]] for one in layers])
        scale = _continuous(spec, known, typical[~np.isnan(typical)], data, canvas)

    tolerance = frame.pixel_width * frame.width / (width * DPI) / 2
    is_outlined = zones and not spec.zoom and len(zones.names) <= MOST_OUTLINES * width
    lines = map_shapes.path(zones.array, tolerance) if zones and is_outlined else None
    edges = {view: map_shapes.path([view.border], tolerance) for view in views.values()}
    points = data.points(words)
    for panel, one, sides in zip(panels, layers, canvas.outer_sides(panels), strict=True):
        ground = PathPatch(edges[one.view], zorder=-1, **MISSING)
        panel.add_artist(ground)
        map_shapes.show(_painted(one, scale, canvas), one.grid, panel).set_clip_path(ground)
        for path in filter(None, (lines, edges[one.view] if one.view.is_cut else None)):
            for colour, thickness in (("#ffffffa0", 1.8), (INK, 0.7)):  # shows on dark and on light ground
                panel.add_artist(PathPatch(path, fill=False, edgecolor=colour, linewidth=thickness * min(1, width / 3)))
        canvas.mark(panel, points)
        panel.set(xlim=one.view.frame.bounds[0::2], ylim=one.view.frame.bounds[1::2])
        map_frame.add_degrees(panel, one.view.frame, width, canvas, "xy" if spec.zoom else sides, count > 1)
    if zones and not spec.zoom:
        for panel in panels if width > 2.5 else panels[:1]:
            map_shapes.name(zones, frame, panel, canvas, SMALL if width > 2.5 else SMALL - 2)
    map_frame.add_scale_and_north(frame, width, canvas)
    if known.size < shown.size:
        canvas.legend[words("figure_missing")] = Patch(**MISSING)


def _arrangement(count: int, views: int, tallness: float, gap: float) -> tuple[int, float]:
    """The number of columns, and the width of a panel. A few zones get a column each."""
    count = min(count, MOST_PANELS)
    columns = min(count, 6 + 2 * (count > 12), math.ceil(math.sqrt(2.4 * count * tallness)))
    columns = min(views, count) if 1 < views <= 6 else math.ceil(count / math.ceil(count / columns))
    room = WIDTH - 2 * MARGIN - (1.0 if count == 1 else DEGREES)
    return columns, min(
        (room - gap * (columns - 1)) / columns, TALLEST / tallness / math.sqrt(math.ceil(count / columns))
    )


def _whole(grid: Grid, outline: Zones | None) -> _View:
    if outline is None:
        return _View(grid, grid.whole, shapely.box(*grid.bounds), False)
    area = grid.window_over(outline.bounds)
    if area is None:
        raise UserError("the outline lies outside the raster. Check its file and coordinate system.")
    area = area.grown(1 + max(area.width, area.height) // 50).overlap(grid.whole) or area
    return _View(grid.part(area), area, shapely.union_all(outline.shapes), True)


def _zoomed(grid: Grid, zones: Zones | None) -> dict[str, _View]:
    """A view of each of the largest zones. All have one size, so that one scale bar serves them."""
    if zones is None:
        return {}
    largest = sorted(np.argsort(-shapely.area(zones.array), kind="stable")[:MOST_ZOOMED])
    areas = {place: area for place in largest if (area := grid.window_over(zones.shapes[place].bounds))}
    height = max((area.height + 2 + area.height // 25 for area in areas.values()), default=0)
    width = max((area.width + 2 + area.width // 25 for area in areas.values()), default=0)
    views = {}
    for place, area in areas.items():
        around = Window(area.row - (height - area.height) // 2, area.col - (width - area.width) // 2, height, width)
        views[zones.names[place]] = _View(grid.part(around), area, zones.shapes[place], True)
    return views


def _painted(layer: _Layer, scale: ScalarMappable, canvas: Canvas) -> np.ndarray:
    colours = scale.to_rgba(np.ma.masked_invalid(layer.values), bytes=True)
    for part, colour in COVERS.items():
        colours[layer.masks[part]] = np.round(255 * to_rgba_array(colour))
        if (layer.masks[part] & layer.inside).any():
            canvas.legend[canvas.words(f"figure_{part}")] = Patch(color=colour)
    return colours


def _continuous(spec: MapSpec, known: np.ndarray, typical: np.ndarray, data: Data, canvas: Canvas) -> ScalarMappable:
    """The colour scale, drawn under the panels. The `typical` values, if there are any, set its ends."""
    basis = typical if typical.size else known if known.size else np.arange(2)
    low, high = spec.range or np.percentile(basis[:: 1 + basis.size // 200_000], [1, 99])
    if low == high:
        low, high = known.min(), known.max()
    if spec.colours in DIVERGING and not spec.range:
        high = max(abs(low), abs(high))
        low = -high
    if low == high:
        low, high = min(low, 0), max(high, 0) or float(low == 0)
    scale = ScalarMappable(Normalize(low, high), colormaps[COLOURS.get(spec.colours, spec.colours)])
    beyond = ("neither", "min", "max", "both")[int((known < low).any()) + 2 * int((known > high).any())]
    words = canvas.words
    text = words.listed(words.unit(data.unit()), words("figure_mean") if data.is_ensemble("value") else "")
    canvas.colour_bar(scale, text, beyond)
    return scale


def _classes(
    classes: Mapping[Any, Text], labels: Mapping[Any, Any], known: np.ndarray, canvas: Canvas
) -> tuple[Any, ScalarMappable]:
    """A function from values to the numbers of their classes, and the colours of those.

    A value that `classes` does not name is shown as it is. A class has the colour of its label, or of its words' key.
    """
    named = {np.float32(value): text for value, text in classes.items()}
    found = np.unique(known)
    if len(found) > MOST_CLASSES:
        raise UserError(f"the raster has {len(found):,} different values: too many for 'classes'. Leave that key out.")
    values = list(dict.fromkeys([*named, *found])) or [np.float32(0)]
    shades = canvas.colours([[labels.get(float(value)), named.get(value)] for value in values])
    shades = [BARE if named.get(value) == NONE else shade for value, shade in zip(values, shades, strict=True)]
    for value, shade in zip(values, shades, strict=True):
        if value in found:
            text = canvas.words(named[value]) if value in named else canvas.words.number(float(value), 6)
            canvas.legend[text] = Patch(color=shade)
    canvas.body_height += 0.6

    def numbered(layer: np.ndarray) -> np.ndarray:
        return np.select([layer == value for value in values], list(range(len(values))), np.nan)

    return numbered, ScalarMappable(Normalize(-0.5, len(shades) - 0.5), ListedColormap(shades))
