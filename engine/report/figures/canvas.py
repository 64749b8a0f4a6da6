"""The frame that all figures share: title, legend, panels and the line on the inputs.

Sizes are in inches, and are worked out here, because matplotlib's layout engines take longer than the drawing.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import cycle
from pathlib import Path
from typing import Any

import fontpkg_noto_sans_arabic as font
import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PIL import Image, PngImagePlugin

from engine.report.figures.palette import SPARE, Palette
from engine.report.text.wording import Wording

WIDTH, MARGIN, DPI = 9.0, 0.2, 150
SMALL, NORMAL, MEDIUM, LARGE = 9.0, 10.0, 10.5, 14.0  # points
INK, FAINT, GRID = "#1d2b36", "#4a5a66", "#e3e8ec"
ORIGIN_COLOURS = {"published": "#8a5a00", "simulated": "#b3261e", "archive": FAINT}
MARK_COLOURS = ("#0057e7", "#e02020", "#009e73", "#e69f00", "#5d3a9b")
HALO: list[Any] = [withStroke(linewidth=2.2, foreground="white")]
CROSS: dict[str, Any] = {"markersize": 5.5, "mew": 1.4, "clip_on": False, "zorder": 4}  # stands for a missing bar
MARKERS = "osD^vP<>"
STYLE: dict[Any, Any] = {
    "font.family": [font.FAMILY, "DejaVu Sans"],  # the second comes with matplotlib, and has the Greek letters
    "font.size": NORMAL,
    "text.parse_math": False,
    "text.usetex": False,
    "text.hinting": "no_hinting",  # halves the time that a text takes
    "text.color": INK,
    "axes.edgecolor": FAINT,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.titley": 1.0,  # or else each panel measures all its ticks, to place a title that it does not have
    "xtick.major.pad": 0.5,  # the font leaves much room above its letters
    "hatch.linewidth": 0.5,
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    **{f"{axis}tick.{key}": value for axis in "xy" for key, value in (("labelsize", SMALL), ("color", FAINT))},
}

fontManager.addfont(
    next(font.ROOT.glob("files/*.ttf"))
)  # a variable font, of which matplotlib draws only the regular weight


def marker(symbol: str, colour: Any, **style: Any) -> Line2D:
    """A legend's sample of a marker."""
    return Line2D([], [], linestyle="none", marker=symbol, color=colour, **style)


@lru_cache(maxsize=4096)
def _width(line: str, size: float) -> float:
    """In inches. STYLE must be in force."""
    return RendererAgg(1, 1, DPI).get_text_width_height_descent(line, FontProperties(size=size), False)[0] / DPI


class Canvas:
    """Draw into `panels`, add to `legend`, then call `finish`."""

    def __init__(self, words: Wording, palette: Palette) -> None:
        self.words, self.palette = words, palette
        self.title, self.head = "", 0.0  # the title, and the share of the height that it takes
        self.figure = Figure((WIDTH, 1), DPI, facecolor="white")
        FigureCanvasAgg(self.figure)
        self.legend: dict[str, Any] = {}  # a sample of each thing drawn, by its words
        self.is_blank = False
        self._places: dict[Axes, tuple[float, float, float, float]] = {}  # left, top, width, height, in the body
        self._captions: list[tuple[float, float, str, dict[str, Any]]] = []
        self.body_height = 0.0

    def colours(self, series: Sequence[Iterable[object]]) -> list[str]:
        """A colour for each of some things, by their names."""
        if len(series) <= len(SPARE):
            return self.palette.of(series)
        scale = colormaps["tab20"] if len(series) <= 20 else colormaps["turbo"].resampled(len(series))
        return self.palette.of(series, [to_hex(scale(place)) for place in range(len(series))])

    def width_of(self, text: str, size: float = SMALL) -> float:
        return max(_width(line, size) for line in self.words.directed(text).split("\n"))

    def wrapped(self, text: str, width: float, size: float = SMALL) -> str:
        if self.width_of(text, size) <= width:
            return text
        lines: list[str] = []
        for word in text.split():
            if lines and self.width_of(f"{lines[-1]} {word}", size) <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return "\n".join(lines)

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1))
        for axis in (axes.xaxis, axes.yaxis):  # likewise for the labels of its axes
            axis.set_label_coords(0, 0)
        self._places[axes] = left, top, width, height
        self.body_height = max(self.body_height, top + height)
        return axes

    def caption(self, left: float, top: float, text: str, **style: Any) -> None:
        """A text centred on a place in the body."""
        self._captions.append((left, top, text, style))

    def panels(
        self,
        titles: Sequence[str],
        columns: int,
        size: tuple[float, float],
        left: float,
        gap: tuple[float, float],
        below: float,
        is_in_time: bool = False,
    ) -> list[Axes]:
        """Panels of one size, with `below` inches free under the last row.

        They are in the reading order of the language, but time runs from the left, as it does along every axis.
        """
        (width, height), head = size, 0.24 * any(titles)
        panels = []
        for place, title in enumerate(titles):
            row, column = divmod(place, columns)
            column = columns - 1 - column if self.words.is_rtl and not is_in_time else column
            x, y = left + column * (width + gap[0]), head + row * (height + head + gap[1])
            panels.append(self.axes(x, y, width, height))
            if title:
                points = MEDIUM * min(1, width / self.width_of(title, MEDIUM))
                self.caption(x + width / 2, y - 0.11, title, size=points)
        self.body_height += below
        return panels

    def outer_sides(self, panels: Sequence[Axes]) -> list[str]:
        """For each panel, "x" if none lies under it, and "y" if none lies to its left."""
        corners = [self._places[panel][:2] for panel in panels]
        return [
            "x" * (not any(x == left and y > top for x, y in corners))
            + "y" * (not any(y == top and x < left for x, y in corners))
            for left, top in corners
        ]

    def colour_bar(self, scale: ScalarMappable, text: str, beyond: str = "neither") -> None:
        """The colour scale of a map, under the body."""
        top = self.body_height + 0.2
        bar = self.figure.colorbar(scale, self.axes(1.0, top, 4.2, 0.14), orientation="horizontal", extend=beyond)
        self.numbered(bar.ax.xaxis)
        self.caption(3.1, top + 0.52, text)
        self.body_height = top + 0.6

    def plain(self, axes: Axes, grid: Any = "y") -> None:
        """The look of a plot: two spines and a faint grid."""
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis=grid, color=GRID, linewidth=0.6)
        axes.tick_params(length=2.5, width=0.6)

    def numbered(self, axis: Axis, most: int = 6) -> None:
        axis.set_major_locator(MaxNLocator(most + 1, steps=[1, 2, 2.5, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: self.words.number(value)))

    def mark(self, axes: Axes, points: Mapping[str, tuple[np.ndarray, np.ndarray]]) -> None:
        """Points that stand out on any ground."""
        for (text, (x, y)), colour, symbol in zip(points.items(), cycle(MARK_COLOURS), cycle(MARKERS)):
            style: dict[str, Any] = {"color": colour, "markersize": 9, "markeredgecolor": "white", "mew": 1.2}
            (self.legend[text],) = axes.plot(x, y, symbol, zorder=5, **style)

    def finish(self, title: str, origin: str, origin_line: str) -> None:
        """Put the title and the legend above the body and the inputs' origin below it, and size the figure to fit."""
        room, self.title = WIDTH - 2 * MARGIN, title
        title, origin_line = self.wrapped(title, room, LARGE), self.wrapped(origin_line, room)
        rows = self._legend_rows(room)
        legend_top = MARGIN + 0.32 * (title.count("\n") + 1) + 0.04
        body_top = legend_top + 0.22 * len(rows) + 0.2
        height = body_top + self.body_height + 0.2 + 0.15 * (origin_line.count("\n") + 1) + MARGIN / 2
        self.figure.set_size_inches(WIDTH, math.ceil(height * DPI) / DPI)
        self.head = legend_top / height
        start, side = (WIDTH - MARGIN, "right") if self.words.is_rtl else (MARGIN, "left")

        def write(left: float, top: float, text: str, **style: Any) -> None:
            self.figure.text(left / WIDTH, 1 - top / height, self.words.directed(text), **style)

        write(start, MARGIN, title, size=LARGE, ha=side, va="top")
        write(start, height - MARGIN / 2, origin_line, size=SMALL, color=ORIGIN_COLOURS[origin], ha=side, va="bottom")
        for number, row in enumerate(rows):
            row = row[::-1] if self.words.is_rtl else row
            self.figure.legend(
                [self.legend[text] for text in row], [self.words.directed(text) for text in row],
                loc="upper right" if self.words.is_rtl else "upper left",
                bbox_to_anchor=(start / WIDTH, 1 - (legend_top + 0.22 * number + 0.05) / height),
                ncols=len(row), markerfirst=not self.words.is_rtl, frameon=False, fontsize=NORMAL, borderpad=0,
                borderaxespad=0, handlelength=1.5, handletextpad=0.5, columnspacing=1.5,
            )  # fmt: skip
        for axes, (left, top, width, tall) in self._places.items():
            axes.set_position((left / WIDTH, 1 - (body_top + top + tall) / height, width / WIDTH, tall / height))
        for left, top, text, style in self._captions:
            write(left, body_top + top, text, ha="center", va="center", **style)

    def save(self, path: Path, tags: Mapping[str, str]) -> None:
        drawing, notes = FigureCanvasAgg(self.figure), PngImagePlugin.PngInfo()
        drawing.draw()
        for key, text in tags.items():
            notes.add_text(key, text)
        picture = Image.fromarray(np.asarray(drawing.buffer_rgba())).convert("RGB")
        picture.save(path, pnginfo=notes, compress_type=zlib.Z_RLE, dpi=(DPI, DPI))

    def _legend_rows(self, room: float) -> list[list[str]]:
        rows: list[list[str]] = []
        used = math.inf
        for text in self.legend:
            width = self.width_of(text, NORMAL) + 3.5 * NORMAL / 72
            if used + width > room:
                rows.append([])
                used = 0
            rows[-1].append(text)
            used += width
        return rows
