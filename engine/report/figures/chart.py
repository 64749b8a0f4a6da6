"""Bars, lines and points along one dimension, in one panel or several."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from engine.core.calendars import PERIODS
from engine.core.errors import UserError
from engine.graph.each import MEMBER
from engine.graph.formula import axes_of
from engine.raster.lazy import joined_axes
from engine.report.figures.axis import LabelAxis
from engine.report.figures.canvas import CROSS, FAINT, INK, MARGIN, MARKERS, WIDTH, Canvas, marker
from engine.report.figures.data import Data, Numbers, combinations, holds_value, is_time, require_dimension
from engine.report.figures.spec import ChartSpec

PARTS = ("bars", "lines", "points", "right")
FINEST_FIRST = ("time", "date", "dekad", "month", "jalali_month", "jalali_season", *PERIODS)
MOST_SERIES = 40
MOST_MARKERS = 60
SIDE = 0.85  # inches for an axis's numbers and unit


@dataclass(frozen=True)
class _Series:
    part: str
    key: str
    text: str
    array: xr.DataArray
    at: dict[str, Any]


def draw(spec: ChartSpec, data: Data, canvas: Canvas) -> None:
    arrays = {(part, key): array for part in PARTS for key, array in data.arrays(part).items()}
    axes = joined_axes([axes_of(array) for array in arrays.values()])
    others = [dim for dim in axes if dim not in (spec.panels, MEMBER)]
    if not spec.x and not others:
        raise UserError("its values have no dimension to draw along. Join them with 'op: labels.stack'.")
    x = spec.x or next((dim for dim in FINEST_FIRST if dim in others), others[-1])
    if x == spec.panels:
        raise UserError(f"'{x}' cannot be both 'x' and 'panels'.")
    labels = require_dimension(x, axes, "x")
    series = _split(arrays, (x, spec.panels, MEMBER), canvas)
    own = [array for array in arrays.values() if spec.panels in array.dims] or list(arrays.values())
    places = data.panels(
        {spec.panels: require_dimension(spec.panels, axes, "panels")} if spec.panels else {},
        lambda at: any(holds_value(array, at) for array in own),
    )
    if not (series and places) or labels.empty:
        canvas.is_blank = True
        return

    has_right = any(one.part == "right" for one in series)
    columns = 1 if len(places) == 1 or len(labels) > 24 else 2 if len(places) in (2, 4) or len(labels) > 12 else 3
    gap = 0.55 + 0.45 * has_right
    width = (WIDTH - SIDE - (SIDE if has_right else MARGIN) - gap * (columns - 1)) / columns
    axis = LabelAxis(x, labels, any(one.part == "bars" for one in series), canvas, width)
    size = width, 2.6 if len(places) == 1 else 1.6
    titles = [canvas.words.place(at) for at in places]
    panels = canvas.panels(titles, columns, size, SIDE, (gap, 0.1), axis.height, is_time(spec.panels))
    colours = _colours(series, data, canvas)
    twins = [panel.twinx() for panel in panels] if has_right else []
    for number, (panel, at, sides) in enumerate(zip(panels, places, canvas.outer_sides(panels), strict=True)):
        _draw_panel(spec, series, colours, at, panel, twins[number] if twins else panel, axis, canvas)
        canvas.plain(panel)
        axis.draw(panel, is_named="x" in sides)
    for group in (panels, twins):
        _scale(group, spec.same_scale, canvas)
    middle = (canvas.body_height - axis.height) / 2
    canvas.caption(MARGIN + 0.05, middle, canvas.words.unit(data.unit()), rotation=90)
    if has_right:
        unit = data.unit("right") if spec.right_unit is None else spec.right_unit
        canvas.caption(WIDTH - MARGIN, middle, canvas.words.unit(unit), rotation=90)


def _split(arrays: dict[tuple[str, str], xr.DataArray], taken: tuple[Any, ...], canvas: Canvas) -> list[_Series]:
    """One series for each label of the dimensions that are not taken, but none that is missing throughout."""
    words, series = canvas.words, []
    for (part, key), array in arrays.items():
        free = {dim: index for dim, index in axes_of(array).items() if dim not in taken}
        if math.prod(map(len, free.values())) > MOST_SERIES:
            raise UserError(
                f"'{key}' would make more than {MOST_SERIES} series, one for each {' and '.join(free)}. "
                "Use 'x' and 'panels', or select some labels."
            )
        for at in combinations(free):
            if array.sel(at).notnull().any():
                text = words.listed("" if at and len(arrays) == 1 else words.heading(key), words.place(at))
                series.append(
                    _Series(part, key, f"{text} ({words('figure_right')})" if part == "right" else text, array, at)
                )
    return series


def _colours(series: list[_Series], data: Data, canvas: Canvas) -> list[str]:
    """The first line over bars is black, unless it has a colour of its own."""
    names = [data.names(one.part, one.key, one.at) for one in series]
    colours, bars = canvas.colours(names), sum(one.part == "bars" for one in series)
    if 0 < bars < len(series) and not canvas.palette.own(names[bars]) and INK not in colours:
        colours[bars] = INK
    return colours


def _draw_panel(
    spec: ChartSpec,
    series: list[_Series],
    colours: list[str],
    at: dict[str, Any],
    panel: Axes,
    twin: Axes,
    axis: LabelAxis,
    canvas: Canvas,
) -> None:
    bars = sum(one.part == "bars" for one in series)
    width = 0.8 * axis.step / (1 if spec.stacked else max(bars, 1))
    piles = np.zeros((2, len(axis.labels)))  # how far the stacks reach below and above zero
    notes: dict[str, Any] = {}
    for number, (one, colour) in enumerate(zip(series, colours, strict=True)):
        numbers = Numbers.of(one.array, {**at, **one.at}, {axis.dim: axis.labels})
        x, y = axis.positions, numbers.mean
        if one.part == "bars":
            x = x if spec.stacked else x + (number - (bars - 1) / 2) * width
            base = np.where(y < 0, piles[0], piles[1]) if spec.stacked else np.zeros_like(y)
            piles += np.nan_to_num([np.minimum(y, 0), np.maximum(y, 0)])
            add_bars(panel, x, base, y, width, colour)
            canvas.legend[one.text] = Patch(color=colour)
            if np.isnan(y).any():
                panel.plot(x[np.isnan(y)], base[np.isnan(y)], "x", color=colour, **CROSS)
                notes[canvas.words("figure_missing")] = marker("x", FAINT, **CROSS)
            y = base + y
        else:
            target = twin if one.part == "right" else panel
            canvas.legend[one.text] = _line(target, one, numbers, axis, colour, MARKERS[number % len(MARKERS)])
        if numbers.reach is not None:
            if one.part in ("bars", "points") or len(x) <= MOST_MARKERS:
                target = twin if one.part == "right" else panel
                ink = INK if one.part == "bars" else colour
                target.errorbar(x, y, numbers.reach, fmt="none", ecolor=ink, elinewidth=0.7, capsize=1.5, zorder=4)
            notes[canvas.words("figure_members")] = marker("|", INK, markersize=10)
    canvas.legend |= notes
    if bars:
        panel.axhline(0, color=FAINT, linewidth=0.6)


def add_bars(
    panel: Axes, x: np.ndarray, base: np.ndarray, y: np.ndarray, width: float, colour: Any, lying: bool = False
) -> PolyCollection:
    """Bars as one collection, which draws many times faster than a patch for each."""
    left, right, top = x - width / 2, x + width / 2, base + y
    corners = np.transpose([[left, base], [left, top], [right, top], [right, base]], (2, 0, 1))[~np.isnan(y)]
    bars = PolyCollection(list(corners[..., ::-1] if lying else corners), facecolors=colour, linewidths=0)
    (bars.sticky_edges.x if lying else bars.sticky_edges.y).append(0)
    panel.add_collection(bars)
    return bars


def _line(panel: Axes, one: _Series, numbers: Numbers, axis: LabelAxis, colour: Any, symbol: str) -> Line2D:
    x, y = axis.broken(axis.positions), axis.broken(numbers.mean)
    if axis.dim not in one.array.dims:
        return panel.plot(axis.limits, [y[0], y[0]], color=colour, linewidth=1.1, linestyle="--")[0]
    is_known = np.pad(~np.isnan(y), 1)
    is_marked = np.ones(len(y), bool)
    if one.part != "points" and len(y) > MOST_MARKERS:
        is_marked = ~is_known[:-2] & ~is_known[2:]  # a value between two gaps has no line to show it
        if numbers.reach is not None:
            low, high = y - axis.broken(numbers.reach[0]), y + axis.broken(numbers.reach[1])
            panel.fill_between(x, low, high, color=colour, alpha=0.2, linewidth=0)
    style = {"points": "none", "right": "--"}.get(one.part, "-")
    size = 4.5 if one.part == "points" and is_known.sum() <= MOST_MARKERS else 3
    return panel.plot(
        x,
        y,
        color=colour,
        linestyle=style,
        linewidth=1.3,
        marker=symbol,
        markersize=size,
        markevery=is_marked,
        zorder=3,
    )[0]


def _scale(panels: list[Axes], is_same: bool, canvas: Canvas) -> None:
    for panel in panels:
        panel.autoscale_view(scalex=False)
        canvas.numbered(panel.yaxis, 6 if len(panels) == 1 else 4)
    if is_same and (limits := [panel.get_ylim() for panel in panels if np.isfinite(panel.dataLim.intervaly).all()]):
        for panel in panels:
            panel.set_ylim(np.min(limits), np.max(limits))
