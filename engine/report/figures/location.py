"""Where a study lies: its outline, zones, lake, sites and the frames of its images, over the relief if there is one."""

from __future__ import annotations

import math
from itertools import cycle

import numpy as np
import shapely
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch

from engine.core.errors import UserError
from engine.raster import Grid, Window
from engine.raster.grid import LONLAT, transformer
from engine.raster.zones import Zones
from engine.report.figures import map_frame, map_shapes
from engine.report.figures.canvas import DPI, HALO, INK, MARK_COLOURS, SMALL, WIDTH, Canvas, marker
from engine.report.figures.data import Data
from engine.report.figures.map_shapes import BARE, WATER, WATER_EDGE
from engine.report.figures.spec import LocationSpec

WIDEST, TALLEST = 7.0, 4.2  # inches
BORDER = 0.08  # around the shapes, as a share of their longer side
CELLS = 1000  # along the longer side of the frame
ZONE, ZONE_EDGE = "#9ed3a6", "#1b6b3a"
RELIEF = LinearSegmentedColormap.from_list("relief", [BARE, "#dcc9a3", "#a98c66"])
MOST_COLOURED = 20
MOST_NAMED_SITES = 20


def draw(spec: LocationSpec, data: Data, canvas: Canvas) -> None:
    words = canvas.words
    found = {part: zones for part in ("outline", "zones", "water") if (zones := data.zones(part))}
    if not found:
        canvas.is_blank = True
        return
    relief = data.raster("relief") if data.has_raster("relief") else None
    crs = relief.grid.crs if relief else _local_crs(next(iter(found.values())))
    found = {part: zones.projected(crs) for part, zones in found.items()}
    sites = {key: (*transformer(LONLAT, crs).transform(x, y), names) for key, (x, y, names) in data.sites().items()}
    shapes = [*(shape for zones in found.values() for shape in zones.shapes)]
    frame = _frame([*shapes, *(shapely.multipoints(np.transpose(one[:2])) for one in sites.values())], crs)
    tallness = map_frame.tallness(frame)
    width = min(WIDEST, TALLEST / tallness)
    (panel,) = canvas.panels([""], 1, (width, width * tallness), (WIDTH - width) / 2, (0, 0), 0.2)
    tolerance = frame.pixel_width * frame.width / (width * DPI) / 2
    scales = []

    def add(shapes: object, text: str, fill: str, edge: str, thickness: float, order: float) -> PathPatch:
        style = {"facecolor": fill, "edgecolor": edge, "linewidth": thickness}
        canvas.legend[text] = Patch(**style)  # type: ignore[arg-type]
        return panel.add_artist(PathPatch(map_shapes.path(shapes, tolerance), zorder=order, **style))  # type: ignore[return-value]

    if outline := found.get("outline"):
        ground = add(outline.array, words.heading("study_area"), BARE, INK, 1.3, -1)
        if relief and (area := relief.grid.window_over(outline.bounds)):
            scales += _relief(
                data, area, ground, panel, width, words.with_unit(words("figure_relief"), data.unit("relief"))
            )
        panel.add_artist(PathPatch(ground.get_path(), fill=False, edgecolor=INK, linewidth=1.3, zorder=2))
    if water := found.get("water"):
        add(water.array, words("figure_water"), WATER, WATER_EDGE, 0.7, 1.2)
    if zones := found.get("zones"):
        if spec.by:
            (array,) = data.arrays("by").values()
            if array.dims != (zones.dim,):
                raise UserError("'by' must have one code for each zone.")
            codes = array.reindex({zones.dim: list(zones.names)}).values
            shades = canvas.colours([[text] for text in spec.classes.values()])
            kinds = [
                (codes == code, text, shade) for (code, text), shade in zip(spec.classes.items(), shades, strict=True)
            ]
            for is_own, text, shade in [*kinds, (np.isnan(codes), "figure_missing", "white")]:
                if is_own.any():
                    add(zones.array[is_own], words(text), shade, INK, 0.7 if len(zones.names) < 500 else 0.1, 1)
            map_shapes.name(zones, frame, panel, canvas, SMALL)
        elif spec.coloured and len(zones.names) <= MOST_COLOURED:
            shades = canvas.colours([[name] for name in zones.names])
            for name, shape, shade in zip(zones.names, zones.shapes, shades, strict=True):
                add([shape], words.label(zones.dim or "", name), shade, "none", 0, 1)
        else:
            add(
                zones.array,
                words.heading(zones.dim or "zone"),
                ZONE,
                ZONE_EDGE,
                0.7 if len(zones.names) < 500 else 0.2,
                1,
            )
            map_shapes.name(zones, frame, panel, canvas, SMALL)
    _tracks(data.tracks(crs), panel, tolerance, canvas)
    scales += _sites(spec, sites, data, panel, canvas)
    canvas.is_blank = bool(spec.value and not scales)

    panel.set(xlim=frame.bounds[0::2], ylim=frame.bounds[1::2])
    map_frame.add_degrees(panel, frame, width, canvas)
    if scales:
        canvas.colour_bar(*scales[-1])
    else:
        canvas.body_height += 0.6
    map_frame.add_scale_and_north(frame, width, canvas)


def _local_crs(zones: Zones) -> str:
    """A projection in which north is up at the middle of the zones."""
    west, south, east, north = zones.projected(LONLAT).bounds
    return f"+proj=aeqd +lon_0={(west + east) / 2:.2f} +lat_0={(south + north) / 2:.2f} +datum=WGS84"


def _frame(shapes: list[shapely.Geometry], crs: str) -> Grid:
    """Around the shapes, and at least half as wide as it is tall, or as tall as it is wide."""
    west, south, east, north = map(float, shapely.total_bounds(shapes))
    longer = max(east - west, north - south)
    across, up = (BORDER * longer + max(longer / 2 - side, 0) / 2 for side in (east - west, north - south))
    return Grid.covering((west - across, south - up, east + across, north + up), crs, longer / CELLS)


def _relief(
    data: Data, area: Window, ground: PathPatch, panel: Axes, width: float, text: str
) -> list[tuple[ScalarMappable, str]]:
    step = max(1, math.ceil(area.width / (width * DPI / 2)))
    heights = data.pixels("relief", Window(area.row, area.col, area.height, area.width, step))[0]
    if np.isnan(heights).all() or np.nanmin(heights) == np.nanmax(heights):
        return []
    scale = ScalarMappable(Normalize(np.nanmin(heights), np.nanmax(heights)), RELIEF)
    thinned = map_shapes.thinned(data.raster("relief").grid.part(area), step, heights.shape)
    map_shapes.show(scale.to_rgba(np.ma.masked_invalid(heights), bytes=True), thinned, panel).set_clip_path(ground)
    return [(scale, text)]


def _tracks(tracks: dict[str, shapely.Geometry], panel: Axes, tolerance: float, canvas: Canvas) -> None:
    words = canvas.words
    for (track, shape), colour in zip(tracks.items(), cycle(MARK_COLOURS[::-1])):
        style = {"linewidth": 1.0, "linestyle": (0, (4, 2))}
        panel.add_artist(
            PathPatch(map_shapes.path([shape], tolerance), fill=False, edgecolor=colour, zorder=3, **style)
        )
        name = words.number(int(track)) if track.isdecimal() else track
        canvas.legend[f"{words('figure_track')} {name}"] = Line2D([], [], color=colour, **style)  # type: ignore[arg-type]


def _sites(
    spec: LocationSpec,
    sites: dict[str, tuple[np.ndarray, np.ndarray, list[str]]],
    data: Data,
    panel: Axes,
    canvas: Canvas,
) -> list[tuple[ScalarMappable, str]]:
    """The sites, of which the first kind is coloured by `value`."""
    words, scales = canvas.words, []
    for (key, (x, y, names)), colour, symbol in zip(sites.items(), cycle(MARK_COLOURS[1:]), cycle("o^sD")):
        fill: object = colour
        if spec.value and key == next(iter(spec.points)):
            values = data.at_sites("value", key)
            if not np.isnan(values).all():
                scale = ScalarMappable(
                    Normalize(min(np.nanmin(values), 0), np.nanmax(values) or 1), colormaps["YlOrRd"]
                )
                scales.append((scale, words.with_unit(words.heading(next(iter(spec.value))), data.unit())))
                fill, colour = scale.to_rgba(np.ma.masked_invalid(values)), "white"
        panel.scatter(x, y, 55, fill, marker=symbol, edgecolors=INK, linewidths=0.7, zorder=5)  # type: ignore[arg-type]
        canvas.legend[words.heading(key)] = marker(symbol, colour, markersize=7, markeredgecolor=INK, mew=0.7)
        for east, north, name in zip(x, y, names, strict=False) if len(names) <= MOST_NAMED_SITES else ():
            panel.annotate(
                words.directed(words(name)), (east, north), (0, 6), textcoords="offset points",
                size=SMALL - 1.5, ha="center", path_effects=HALO, zorder=6,
            )  # fmt: skip
    return scales
