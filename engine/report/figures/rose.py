"""Wind roses: how often the wind blows from each direction, and how hard."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from engine.core.errors import UserError
from engine.graph.each import MEMBER
from engine.graph.formula import axes_of
from engine.raster.lazy import joined_axes
from engine.report.figures.canvas import FAINT, HALO, MARGIN, SMALL, WIDTH, Canvas
from engine.report.figures.data import Data, Numbers, require_dimension
from engine.report.figures.spec import RoseSpec

SECTORS = 16
SEASON = "season"
COMPASS = ("figure_north", "figure_east", "figure_south", "figure_west")


def shares(direction: np.ndarray, speed: np.ndarray, edges: list[float]) -> tuple[np.ndarray, float]:
    """Percent of the readings in each (class of speed, sector), and of the calm ones. The first sector is north's.

    A calm needs no direction. Any other reading that lacks one is not counted.
    """
    is_calm = speed < edges[0]
    blows = (speed >= edges[0]) & ~np.isnan(direction)
    sectors = np.floor(direction[blows] / 360 * SECTORS + 0.5).astype(int) % SECTORS
    counts = np.zeros((len(edges), SECTORS))
    np.add.at(counts, (np.searchsorted(edges, speed[blows], "right") - 1, sectors), 1)
    total = max(blows.sum() + is_calm.sum(), 1)
    return 100 * counts / total, 100 * is_calm.sum() / total


def draw(spec: RoseSpec, data: Data, canvas: Canvas) -> None:
    words = canvas.words
    (speed,), (direction,) = data.arrays("speed").values(), data.arrays("direction").values()
    axes = joined_axes([axes_of(speed), axes_of(direction)])
    pooled = {dim: index for dim, index in axes.items() if dim not in (spec.panels, MEMBER)}
    split = {spec.panels: require_dimension(spec.panels, axes, "panels")} if spec.panels else {}
    split |= {SEASON: pd.Index(list(spec.seasons))} if spec.seasons else {}
    months = _months(pooled) if spec.seasons else None

    def rose(at: dict[str, Any]) -> tuple[np.ndarray, float]:
        chosen = slice(None) if months is None else np.isin(months, spec.seasons[at[SEASON]])
        bearings, speeds = (Numbers.of(array, at, pooled).mean[chosen] for array in (direction, speed))
        return shares(bearings, speeds, spec.speeds)

    places = data.panels(split, lambda at: bool(rose(at)[0].any()))
    if not places:
        canvas.is_blank = True
        return
    roses, columns = [rose(at) for at in places], min(len(places), 4)
    side = min(3.2, (WIDTH - 2 * MARGIN) / columns)
    titles = [words.place(at) for at in places]
    panels = canvas.panels(titles, columns, (side, side), (WIDTH - columns * side) / 2, (0, 0.25), 0.2)
    rings = np.asarray(MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(0, max(one.sum(0).max() for one, _ in roses)))[
        1:
    ]
    colours = colormaps["YlGnBu"](np.linspace(0.25, 1, len(spec.speeds)))
    for panel, (petals, calm) in zip(panels, roses, strict=True):
        _draw_rose(petals, rings, colours, panel, canvas)
        text = words.directed(f"{words('figure_calm')}: {_percent(round(calm, 1), canvas)}")
        panel.text(0.5, -0.04, text, size=SMALL, color=FAINT, ha="center", va="center", transform=panel.transAxes)
    unit, ends = words.unit(data.unit()), [words.number(edge) for edge in spec.speeds]
    texts = [
        *(f"{low} {words('to')} {high}" for low, high in pairwise(ends)),
        f"{words('figure_over')} {ends[-1]} {unit}",
    ]
    canvas.legend |= {text: Patch(color=colour) for text, colour in zip(texts, colours, strict=True)}


def _months(pooled: dict[str, pd.Index]) -> np.ndarray:
    """The Gregorian month of each pooled reading."""
    for place, index in enumerate(pooled.values()):
        if isinstance(index, pd.DatetimeIndex):
            return index.month.to_numpy()[np.indices([len(one) for one in pooled.values()])[place].ravel()]
    raise UserError("seasons: the values need the dimension 'time' or 'date'.")


def _percent(value: float, canvas: Canvas) -> str:
    return canvas.words.number(value) + ("٪" if canvas.words.is_rtl else "%")


def _around(radius: Any, degrees: Any) -> np.ndarray:
    """Points at these bearings, which run clockwise from the top."""
    return np.stack([radius * np.sin(np.radians(degrees)), radius * np.cos(np.radians(degrees))], axis=-1)


def _draw_rose(petals: np.ndarray, rings: np.ndarray, colours: np.ndarray, panel: Axes, canvas: Canvas) -> None:
    words, reach = canvas.words, rings[-1]
    circles = [_around(ring, np.linspace(0, 360, 73)) for ring in rings]
    spokes = [_around(np.array([0, reach]), bearing) for bearing in range(0, 360, 45)]
    panel.add_collection(LineCollection([*circles, *spokes], colors="#c9d1d8", linewidths=0.6, zorder=0))
    arcs = (np.arange(SECTORS)[:, None] + np.linspace(-0.44, 0.44, 5)) * 360 / SECTORS
    for outer, own, colour in zip(petals.cumsum(axis=0), petals, colours, strict=True):
        corners = np.hstack([_around(outer[:, None], arcs), _around((outer - own)[:, None], arcs[:, ::-1])])
        panel.add_collection(PolyCollection(list(corners[own > 0]), facecolors=colour, linewidths=0))
    style: dict[str, Any] = {"ha": "center", "va": "center"}
    for quarter, key in enumerate(COMPASS):
        x, y = _around(1.15 * reach, 90 * quarter)
        panel.text(
            x, y, words.directed(words(key)), size=SMALL - 1, rotation=90 * (quarter % 2) * words.is_rtl, **style
        )
    emptiest = (2 * np.argmin(petals.sum(axis=0)[1::2]) + 1) * 360 / SECTORS
    for ring in rings:
        x, y = _around(ring, emptiest)
        panel.text(x, y, _percent(ring, canvas), size=SMALL - 1.5, color=FAINT, path_effects=HALO, **style)
    panel.set(xlim=(-1.3 * reach, 1.3 * reach), ylim=(-1.3 * reach, 1.3 * reach))
    panel.set_axis_off()
