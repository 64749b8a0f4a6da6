"""Estimates against a reference, with the 1:1 line."""

from __future__ import annotations

from typing import Any

import numpy as np

from engine.graph.each import MEMBER
from engine.graph.formula import axes_of
from engine.raster.lazy import joined_axes
from engine.report.figures.canvas import FAINT, INK, MARGIN, MARKERS, SMALL, WIDTH, Canvas, marker
from engine.report.figures.data import Data, Numbers, is_time, require_dimension
from engine.report.figures.spec import ScatterSpec


def draw(spec: ScatterSpec, data: Data, canvas: Canvas) -> None:
    words = canvas.words
    ((reference_key, reference),) = data.arrays("x").items()
    estimates = {key: array for key, array in data.arrays("y").items() if array.notnull().any()}
    axes = joined_axes([axes_of(array) for array in (reference, *estimates.values())])
    paired = {dim: index for dim, index in axes.items() if dim not in (spec.panels, MEMBER)}

    def has_pairs(at: dict[str, Any]) -> bool:
        x = Numbers.of(reference, at, paired).mean
        return any(not np.isnan(x + Numbers.of(array, at, paired).mean).all() for array in estimates.values())

    places = data.panels(
        {spec.panels: require_dimension(spec.panels, axes, "panels")} if spec.panels else {}, has_pairs
    )
    if not places:
        canvas.is_blank = True
        return
    columns = min(len(places), 2 if len(places) == 4 else 3)
    side = min(3.2, (WIDTH - 0.85 - MARGIN - 0.55 * (columns - 1)) / columns)
    width = side if spec.agreement or columns > 1 else 1.7 * side
    left = max(0.85, (WIDTH - columns * (width + 0.55) + 0.55) / 2)
    below = 0.3 + 0.15 * len(estimates) * (len(places) > 1 and spec.agreement)
    titles = [words.place(at) for at in places]
    panels = canvas.panels(titles, columns, (width, side), left, (0.55, below + 0.1), below, is_time(spec.panels))
    colours = canvas.colours([data.names("y", key, {}) for key in estimates])
    shown, has_members = [], False
    for panel, at in zip(panels, places, strict=True):
        x = Numbers.of(reference, at, paired)
        for number, ((key, array), colour) in enumerate(zip(estimates.items(), colours, strict=True)):
            y, symbol = Numbers.of(array, at, paired), MARKERS[number % len(MARKERS)]
            is_pair = ~np.isnan(x.mean + y.mean)
            if not is_pair.any():
                continue
            xs, ys = x.mean[is_pair], y.mean[is_pair]
            across, up = (None if one.reach is None else one.reach[:, is_pair] for one in (x, y))
            size, alpha = (4.5, 0.85) if len(xs) < 300 else (2.5, 0.5)
            panel.errorbar(
                xs, ys, up, across, fmt=symbol, color=colour, markersize=size, alpha=alpha, mew=0, elinewidth=0.7
            )
            shown += [*(xs if spec.agreement else ()), *ys, *(() if up is None else (*(ys - up[0]), *(ys + up[1])))]
            has_members |= up is not None or across is not None
            scores = _scores(ys - xs, canvas) if spec.agreement else ""
            text = f"{words.heading(key)}: {scores}" if scores and len(places) == 1 else words.heading(key)
            canvas.legend[text] = marker(symbol, colour)
            if scores and len(places) > 1:
                panel.annotate(
                    words.directed(scores), (0.5, 0), (0, -20 - 11 * number), "axes fraction", "offset points",
                    ha="center", va="top", size=SMALL - 1, color=colour if len(estimates) > 1 else FAINT,
                )  # fmt: skip
    low, high = min(shown), max(shown)
    pad = 0.05 * (high - low or abs(high) or 1)
    ends = low - pad, high + pad
    for panel in panels:
        if spec.agreement:
            (diagonal,) = panel.plot(ends, ends, color=FAINT, linewidth=0.8, linestyle="--", zorder=1)
            canvas.legend[words("figure_one_to_one")] = diagonal
            panel.set_xlim(ends)
        panel.set_ylim(ends)
        canvas.plain(panel, "both")
        canvas.numbered(panel.xaxis, 5)
        canvas.numbered(panel.yaxis, 5)
    if has_members:
        canvas.legend[words("figure_members")] = marker("|", INK, markersize=10)
    estimate = words.heading(next(iter(estimates)) if len(estimates) == 1 else "figure_estimate")
    estimate = estimate if spec.agreement or len(estimates) == 1 else ""
    canvas.caption(left - 0.65, (canvas.body_height - below) / 2, words.with_unit(estimate, data.unit()), rotation=90)
    middle = left + (columns * (width + 0.55) - 0.55) / 2
    unit = data.unit(None if spec.agreement else "x")
    canvas.caption(middle, canvas.body_height + 0.08, words.with_unit(words.heading(reference_key), unit))
    canvas.body_height += 0.15


def _scores(errors: np.ndarray, canvas: Canvas) -> str:
    words = canvas.words
    return words.listed(
        f"{words('figure_pairs')} {words.number(len(errors))}",
        f"{words('figure_bias')} {words.number(errors.mean(), 3)}",
        f"{words('figure_rmse')} {words.number(np.sqrt(np.mean(errors**2)), 3)}",
    )
