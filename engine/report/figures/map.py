"""Maps: one panel for each layer, with outlines, a legend, a scale bar and north."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from engine.core.errors import UserError
from engine.raster import Grid, Window
from engine.raster.blocks import SAMPLE_PIXELS
from engine.raster.zones import Zones
from engine.report.figures import map_frame
from engine.report.figures.canvas import DPI, HALO, INK, MARGIN, SMALL, WIDTH, Canvas, colours
from engine.report.figures.data import MOST_PANELS, Data, combinations, require_dimension
from engine.report.figures.spec import COLOURS, MapSpec
from engine.report.text.labels import Text

MISSING: dict[str, Any] = {"facecolor": "#d9d9d9", "hatch": "//////", "hatchcolor": "#8c8c8c", "linewidth": 0}
NONE, BARE = "figure_none", "#f5efe0"  # the words and colour of the class that is mere background
MOST_CLASSES = 40
MOST_NAMES = 40
MOST_OUTLINES = 150  # for each inch of a panel; more would hide the map
TALLEST = 6.2  # inches, of one panel
GAP = 0.1


def draw(spec: MapSpec, data: Data, canvas: Canvas) -> None:
    raster, words = data.raster("value"), canvas.words
    zones, outline = data.zones("zones", raster.grid.crs), data.zones("outline", raster.grid.crs)
    area = _area(raster.grid, outline)
    largest = spec.classes if isinstance(spec.classes, str) else None
    named = spec.classes if isinstance(spec.classes, dict) else {}
    if largest:
        labels = require_dimension(largest, raster.axes, "classes")
        named = dict(enumerate([*(words.label(largest, label) for label in labels), NONE]))
    grid = raster.grid.part(area)
    tallness = map_frame.tallness(grid)
    border = shapely.union_all(outline.shapes) if outline else shapely.box(*grid.bounds)

    def read(count: int) -> tuple[np.ndarray, np.ndarray, Grid]:
        """Every layer, thinned to suit so many panels; their pixels within the outline; and their grid."""
        step = max(1, round(area.width / (_arrangement(count, tallness)[1] * DPI)))
        step = grid.lattice(SAMPLE_PIXELS).step if raster.layers == 1 and not outline else step
        layers = data.pixels("value", Window(area.row, area.col, area.height, area.width, step), largest)
        rows, cols = layers.shape[1:]
        thinned = Grid(grid.crs, grid.west, grid.north, grid.pixel_width * step, grid.pixel_height * step, cols, rows)
        return layers, layers[:, _touched(border, thinned)] if outline else layers.reshape(len(layers), -1), thinned

    every = list(combinations(axes := {dim: index for dim, index in raster.axes.items() if dim != largest}))
    is_blank = np.isnan(read(len(every))[1]).all(axis=1)
    places = data.panels(axes, lambda at: not is_blank[every.index(at)])
    if not places:
        canvas.is_blank = True
        return
    count, chosen = len(places), [every.index(at) for at in places]
    columns, width = _arrangement(count, tallness)
    left = (WIDTH - columns * (width + GAP) + GAP) / 2
    titles = [words.place(at) for at in places]
    panels = canvas.panels(titles, columns, (width, width * tallness), left, (GAP, 0.04), 0.2 * (count == 1))
    layers, shown, thinned = read(count if 2 * count <= len(every) <= MOST_PANELS else len(every))
    layers, shown = layers[chosen], shown[chosen]
    known = shown[~np.isnan(shown)]
    if spec.classes:
        layers, scale = _classes(named, layers, known, canvas)
    else:
        scale = _continuous(spec, known, data, canvas)

    tolerance = grid.pixel_width * area.width / (width * DPI) / 2
    edge = _path([border], tolerance)
    lines = _path(zones.array, tolerance) if zones and len(zones.names) <= MOST_OUTLINES * width else None
    points = data.points(words)
    for panel, layer in zip(panels, layers, strict=True):
        ground = PathPatch(edge, zorder=-1, **MISSING)
        panel.add_artist(ground)
        west, south, east, north = thinned.bounds
        image = panel.imshow(
            scale.to_rgba(np.ma.masked_invalid(layer), bytes=True),
            extent=(west, east, south, north), aspect="auto", interpolation="nearest",
        )  # fmt: skip
        image.set_clip_path(ground)
        for path in filter(None, (lines, edge if outline else None)):
            for colour, thickness in (("#ffffffa0", 1.8), (INK, 0.7)):  # shows on dark and on light ground
                panel.add_artist(PathPatch(path, fill=False, edgecolor=colour, linewidth=thickness * min(1, width / 3)))
        canvas.mark(panel, points)
        panel.set(xlim=grid.bounds[0::2], ylim=grid.bounds[1::2], xticks=[], yticks=[])
    if zones and zones.dim and len(zones.names) <= MOST_NAMES:
        for panel in panels if width > 2.5 else panels[:1]:
            _name(zones, grid, panel, canvas, SMALL if width > 2.5 else SMALL - 2)
    if count == 1:
        map_frame.add_degrees(panels[0], grid, canvas)
    map_frame.add_scale_and_north(grid, width, canvas)
    if known.size < shown.size:
        canvas.legend[words("figure_missing")] = Patch(**MISSING)


def _arrangement(count: int, tallness: float) -> tuple[int, float]:
    """The number of columns, and the width of a panel."""
    count = min(count, MOST_PANELS)
    columns = min(count, 6, math.ceil(math.sqrt(1.4 * count * tallness)))
    columns = math.ceil(count / math.ceil(count / columns))
    room = WIDTH - 2 * MARGIN - 1.0 * (count == 1)
    return columns, min((room - GAP * (columns - 1)) / columns, TALLEST / tallness)


def _area(grid: Grid, outline: Zones | None) -> Window:
    if outline is None:
        return grid.whole
    area = grid.window_over(outline.bounds)
    if area is None:
        raise UserError("the outline lies outside the raster. Check its file and coordinate system.")
    return area.grown(1 + max(area.width, area.height) // 50).overlap(grid.whole) or area


def _touched(shape: shapely.Geometry, grid: Grid) -> np.ndarray:
    """The pixels whose centres lie in the shape or, if there are none, those that it touches."""
    from rasterio.features import geometry_mask

    inside = geometry_mask([shape], grid.whole.shape, grid.transform, invert=True)
    return inside if inside.any() else geometry_mask([shape], grid.whole.shape, grid.transform, True, True)


def _continuous(spec: MapSpec, known: np.ndarray, data: Data, canvas: Canvas) -> ScalarMappable:
    """The colour scale, drawn under the panels."""
    low, high = spec.range or (np.percentile(known[:: 1 + known.size // 200_000], [1, 99]) if known.size else (0, 1))
    if low == high:
        low, high = known.min(), known.max()
    if spec.colours == "change" and not spec.range:
        high = max(abs(low), abs(high))
        low = -high
    if low == high:
        low, high = min(low, 0), max(high, 0) or float(low == 0)
    scale = ScalarMappable(Normalize(low, high), colormaps[COLOURS.get(spec.colours, spec.colours)])
    beyond = ("neither", "min", "max", "both")[int((known < low).any()) + 2 * int((known > high).any())]
    top, words = canvas.body_height + 0.2, canvas.words
    bar = canvas.figure.colorbar(scale, canvas.axes(1.0, top, 4.2, 0.14), orientation="horizontal", extend=beyond)
    canvas.numbered(bar.ax.xaxis)
    text = words.listed(words.unit(data.unit()), words("figure_mean") if data.is_ensemble("value") else "")
    canvas.caption(3.1, top + 0.48, text)
    canvas.body_height = top + 0.55
    return scale


def _classes(
    classes: Mapping[float, Text], layers: np.ndarray, known: np.ndarray, canvas: Canvas
) -> tuple[np.ndarray, ScalarMappable]:
    """The layers as numbers of classes, and their colours. A value that `classes` does not name is shown as it is."""
    named = {np.float32(value): text for value, text in classes.items()}
    found = np.unique(known)
    if len(found) > MOST_CLASSES:
        raise UserError(f"the raster has {len(found):,} different values: too many for 'classes'. Leave that key out.")
    values = list(dict.fromkeys([*named, *found]))
    shades = colours(max(len(values), 1))
    shades = [BARE if named.get(value) == NONE else shade for value, shade in zip_longest(values, shades)]
    numbered = np.full(layers.shape, np.nan, np.float32)
    for number, value in enumerate(values):
        if value in found:
            numbered[layers == value] = number
            text = canvas.words(named[value]) if value in named else canvas.words.number(float(value), 6)
            canvas.legend[text] = Patch(color=shades[number])
    canvas.body_height += 0.6
    return numbered, ScalarMappable(Normalize(-0.5, len(shades) - 0.5), ListedColormap(shades))


def _path(shapes: Any, tolerance: float) -> Path:
    """Polygons as one path, in which holes stay open."""
    parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(shapely.simplify(shapes, tolerance))))
    rings = shapely.get_rings(parts[~shapely.is_empty(parts)])
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


def _name(zones: Zones, grid: Grid, panel: Axes, canvas: Canvas, size: float) -> None:
    frame = shapely.box(*grid.bounds)
    for name, shape in zip(zones.names, zones.shapes, strict=True):
        if not (visible := shapely.intersection(shape, frame)).is_empty:
            spot, text = visible.representative_point(), canvas.words.label(zones.dim or "", name)
            panel.text(
                spot.x, spot.y, canvas.words.directed(text), size=size, ha="center", va="center", path_effects=HALO
            )
