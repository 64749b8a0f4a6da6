"""The spread of a value over one dimension, as a box for each label of another."""

from __future__ import annotations

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from engine.core.errors import UserError
from engine.graph.each import MEMBER
from engine.graph.formula import axes_of
from engine.report.figures.axis import LabelAxis
from engine.report.figures.canvas import GRID, INK, MARGIN, WIDTH, Canvas, marker
from engine.report.figures.chart import SIDE, add_bars
from engine.report.figures.data import Data, Numbers, require_dimension
from engine.report.figures.spec import BoxSpec

BOX = 0.5  # of the distance between boxes


def draw(spec: BoxSpec, data: Data, canvas: Canvas) -> None:
    words = canvas.words
    (array,) = data.arrays("value").values()
    over = {spec.over: require_dimension(spec.over, axes_of(array), "over")}
    free = [dim for dim in axes_of(array) if dim not in (spec.over, MEMBER)]
    if len(free) != 1:
        raise UserError(f"besides '{spec.over}' the value must have one dimension, but has {len(free)}.")
    samples = {label: Numbers.of(array, {free[0]: label}, over) for label in array.get_index(free[0])}
    labels = pd.Index([label for label, numbers in samples.items() if not numbers.is_blank])
    if labels.empty:
        canvas.is_blank = True
        return
    width = WIDTH - SIDE - MARGIN
    axis = LabelAxis(free[0], labels, True, canvas, width)
    (panel,) = canvas.panels([""], 1, (width, 2.7), SIDE, (0, 0), axis.height)
    colours = canvas.colours([[label] for label in axis.labels])
    x = axis.positions
    least, lower, median, upper, most = np.transpose(
        [np.nanpercentile(samples[label].mean, [0, 25, 50, 75, 100]) for label in axis.labels]
    )
    add_bars(panel, x, lower, upper - lower, BOX, colours).sticky_edges.y.clear()
    panel.vlines(x, least, most, INK, linewidth=0.9, zorder=0.8)
    panel.hlines(median, x - BOX / 2, x + BOX / 2, INK, linewidth=1.6)
    canvas.legend[words("figure_median")] = marker("_", INK, markersize=14, mew=1.6)
    canvas.legend[words("figure_quartiles")] = Patch(facecolor=GRID, edgecolor=INK, linewidth=0.4)
    canvas.legend[words("figure_extremes")] = marker("|", INK, markersize=10)
    panel.autoscale_view(scalex=False)
    canvas.plain(panel)
    canvas.numbered(panel.yaxis)
    axis.draw(panel)
    canvas.caption(MARGIN + 0.05, (canvas.body_height - axis.height) / 2, words.unit(data.unit()), rotation=90)
