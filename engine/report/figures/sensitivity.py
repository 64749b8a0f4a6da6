"""How far a result moves with each input: a row of lying bars for each, the strongest first."""

from __future__ import annotations

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Patch

from engine.core.errors import UserError
from engine.graph.each import MEMBER
from engine.graph.formula import axes_of
from engine.report.figures.canvas import CROSS, FAINT, INK, MARGIN, NORMAL, WIDTH, Canvas, marker
from engine.report.figures.chart import MOST_SERIES, add_bars
from engine.report.figures.data import Data, Numbers, combinations, require_dimension
from engine.report.figures.palette import SPARE
from engine.report.figures.spec import SensitivitySpec


def draw(spec: SensitivitySpec, data: Data, canvas: Canvas) -> None:
    words = canvas.words
    (array,) = data.arrays("value").values()
    inputs = require_dimension(spec.by, axes_of(array), "by")
    free = {dim: index for dim, index in axes_of(array).items() if dim not in (spec.by, MEMBER)}
    if len(free) > 1:
        raise UserError(f"besides '{spec.by}' the value may have one dimension, but has {', '.join(free)}.")
    if not all(0 < size <= MOST_SERIES for size in array.shape):
        raise UserError(f"each dimension of the value must have 1 to {MOST_SERIES} labels. Select some.")
    steps = {words.place(at): Numbers.of(array, at, {spec.by: inputs}) for at in combinations(free)}
    strength = np.nan_to_num(np.abs([numbers.mean for numbers in steps.values()])).max(axis=0)
    rows = np.argsort(np.argsort(-strength, kind="stable"))
    names = [canvas.wrapped(words.label(spec.by, label), 2.5, NORMAL) for label in inputs]
    left = MARGIN + 0.15 + max(canvas.width_of(name, NORMAL) for name in names)
    panel = canvas.axes(left, 0, WIDTH - MARGIN - left, len(inputs) * max(0.34, 0.08 * len(steps) + 0.1))
    thickness = 0.8 / len(steps)
    for number, (text, numbers) in enumerate(steps.items()):
        share = number / max(len(steps) - 1, 1)  # from blue to red, without the white between
        colour = colormaps["RdBu_r"](0.08 + 0.6 * share + 0.24 * (share >= 0.5)) if free else SPARE[0]
        y = rows + (number - (len(steps) - 1) / 2) * thickness
        add_bars(panel, y, np.zeros(len(y)), numbers.mean, thickness, colour, lying=True)
        if text:
            canvas.legend[text] = Patch(color=colour)
        if numbers.reach is not None:
            panel.errorbar(numbers.mean, y, xerr=numbers.reach, fmt="none", ecolor=INK, elinewidth=0.7)
        is_missing = np.isnan(numbers.mean)
        panel.plot(np.zeros(is_missing.sum()), y[is_missing], "x", color=FAINT, **CROSS)
    if array.isnull().any():
        canvas.legend[words("figure_missing")] = marker("x", FAINT, **CROSS)
    canvas.is_blank = all(numbers.is_blank for numbers in steps.values())
    panel.axvline(0, color=FAINT, linewidth=0.8)
    panel.set_yticks(rows, [words.directed(name) for name in names], size=NORMAL, color=INK)
    panel.set_ylim(len(inputs) - 0.5, -0.5)
    panel.autoscale_view(scaley=False)
    canvas.plain(panel, "x")
    canvas.numbered(panel.xaxis, 8)
    text = words.with_unit(words("figure_change"), data.unit())
    canvas.caption((left + WIDTH - MARGIN) / 2, canvas.body_height + 0.38, text)
    canvas.body_height += 0.45
