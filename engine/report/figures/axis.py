"""The horizontal axis of a chart: where each label of a dimension lies, and what is written under it."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from engine.core import calendars
from engine.report.figures.canvas import INK, NORMAL, SMALL, Canvas

LINE = 0.15  # inches that a line of small text takes
MOST_LISTED_DATES = 40
GAP = 0.6  # the room left where periods are skipped


class LabelAxis:
    """Labels lie evenly, with a gap where periods are skipped. Dates lie on a true scale, unless a few carry bars."""

    def __init__(self, dim: str, labels: pd.Index, has_bars: bool, canvas: Canvas, width: float) -> None:
        self._canvas, self._width = canvas, width
        self.dim = dim
        self.is_ordered = dim in calendars.PERIODS or isinstance(labels, pd.DatetimeIndex)
        self.labels = labels.sort_values() if self.is_ordered else labels
        self.breaks = np.array([], int)  # the labels that no line leads to
        self.step = 1.0
        self._years: list[tuple[float, str]] = []
        if isinstance(self.labels, pd.DatetimeIndex) and not (has_bars and len(labels) <= MOST_LISTED_DATES):
            self.positions = np.asarray((self.labels - self.labels[0]) / pd.Timedelta(days=1))
            steps = np.diff(self.positions) if len(labels) > 1 else np.ones(1)
            self.step = float(steps.min())
            if np.median(steps) < 1.5 * self.step:  # a regular series, whose skipped steps are gaps
                self.breaks = 1 + np.flatnonzero(steps > 1.5 * self.step)
            self._ticks = self._date_ticks()
        else:
            self._place_evenly()
        pad = max(0.6 * self.step, 0.015 * self.positions[-1])
        self.limits = -pad, self.positions[-1] + pad
        self._fit()

    def _place_evenly(self) -> None:
        words, dim = self._canvas.words, self.dim
        skips = np.zeros(len(self.labels), bool)
        if dim in calendars.PERIODS and dim != "date":
            spans = [calendars.days_of(label, dim) for label in self.labels]
            skips[1:] = [(later[0] - earlier[-1]).days > 1 for earlier, later in itertools.pairwise(spans)]
        self.breaks = np.flatnonzero(skips)
        self.positions = np.arange(len(skips)) + GAP * np.cumsum(skips)
        self._ticks = [
            (place, words.label(dim, label)) for place, label in zip(self.positions, self.labels, strict=True)
        ]
        if dim in ("month", "jalali_month", "jalali_season"):
            years = np.array([str(label)[:4] for label in self.labels])
            year = "jalali_year" if dim.startswith("jalali") else "year"
            named = [(self.positions[years == one].mean(), words.label(year, one)) for one in np.unique(years)]
            if len(years) > 6 * self._width:  # too many to name each
                self._ticks = named
            else:
                short = [words.label(dim, label, short=True) for label in self.labels]
                self._ticks, self._years = list(zip(self.positions, short, strict=True)), named

    def _date_ticks(self) -> list[tuple[float, str]]:
        """The first days of months or years if there are enough, in the calendar of the language; else days."""
        words, first, last = self._canvas.words, self.labels[0], self.labels[-1]
        days = pd.date_range(first.ceil("D"), last)
        if len(days) < 3:
            has_hours = (self.labels != self.labels.normalize()).any()
            texts = [words.label("time" if has_hours else "date", label) for label in self.labels]
            return list(zip(self.positions, texts, strict=True))
        period = "date" if len(days) < 100 else "month" if len(days) < 1500 else "year"
        period = f"jalali_{period}" if words.is_rtl and period != "date" else period
        names = calendars.labels_of(days, period)
        starts = [
            place for place in range(len(days)) if period == "date" or (place and names[place] != names[place - 1])
        ]
        return [((days[place] - first) / pd.Timedelta(days=1), words.label(period, names[place])) for place in starts]

    def _fit(self) -> None:
        """Turn the texts, and then thin those of time, until they do not touch."""
        places = [place for place, _ in self._ticks]
        span = self.limits[1] - self.limits[0]
        room = self._width * (np.diff(places).min() if len(places) > 1 else span) / span
        longest = sorted({text for _, text in self._ticks}, key=len)[-4:]
        widest = max(map(self._canvas.width_of, longest)) + 0.06
        self._rotation, every = 0, 1
        if widest > room:
            if self.is_ordered and not self._years and len(places) > 3 * self._width:
                every = math.ceil((widest + 0.15) / room)
            else:
                self._rotation, every = 45 if room > 0.19 else 90, math.ceil(0.125 / room)
        self._ticks = self._ticks[::every]
        self._text_height = {0: LINE, 45: 0.71 * (widest + 0.08), 90: widest}[self._rotation] + 0.08
        self.height = self._text_height + LINE * bool(self._years)

    def broken(self, values: np.ndarray) -> np.ndarray:
        """Values to draw as a line, which stops at the gaps."""
        return np.insert(values.astype(float), self.breaks, np.nan)

    def draw(self, axes: Axes, is_named: bool = True) -> None:
        """A panel that has another under it goes without texts."""
        if not is_named:
            axes.xaxis.set_visible(False)
            axes.set_xlim(self.limits)
            return
        directed = self._canvas.words.directed
        slant: dict[str, Any] = {"ha": "right", "rotation_mode": "anchor"} if self._rotation == 45 else {}
        places, texts = zip(*self._ticks, strict=True)
        axes.set_xticks(places, [directed(text) for text in texts], rotation=self._rotation, **slant)
        axes.set_xlim(self.limits)
        for place, year in self._years:
            axes.annotate(
                directed(year), (place, 0), (0, -72 * self._text_height), ("data", "axes fraction"), "offset points",
                ha="center", va="top", size=(SMALL + NORMAL) / 2, color=INK,
            )  # fmt: skip
