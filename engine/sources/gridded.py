"""Gridded products, as rasters along a period of time. `conf/products/` holds the facts about each."""

from __future__ import annotations

import datetime as dt
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.calendars import Period
from engine.core.errors import UserError, warn
from engine.core.messages import say
from engine.formats.gridded import catalogue, containers, reading
from engine.formats.gridded.catalogue import DAY, Catalogue, Span, Terms, span_of
from engine.formats.gridded.product import Layout, Product, Variable
from engine.graph import Formula, Input, Unevaluated, Value, register
from engine.operators.time import time_axis
from engine.raster import Grid, Raster, Window, Windowed, stack
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.grid import LONLAT
from engine.raster.warp import Resampling, mosaic, warped
from engine.raster.zones import Zones

IN_MEMORY = 16_000_000  # values; a larger stack is read from its files block by block
MOST_LISTED = 12  # gaps, in a message
Missing = Literal["refuse", "warn", "ignore", "expect"]
_LOADING = threading.Lock()


@register(early=True, unknowns=lambda spec: list(spec["variables"]) if isinstance(spec.get("variables"), dict) else [])
def product(
    title: str,
    files: list[Layout],
    variables: dict[str, Variable],
    derived: Unevaluated[dict[str, Formula] | None] = None,
    constants: dict[str, float] | None = None,
    nodata: list[float] | None = None,
    packing: Literal[False] | float | None = None,
    least_cell: float = 0,
    corner: tuple[float, float, float] | None = None,
    hint: str = "",
    greatest_cell: float = 0,
) -> Product:
    """The facts about a gridded product: how its files are named, and what their variables and time stamps mean."""
    marks = tuple(nodata or ())
    form = marks, packing, least_cell, corner, hint, greatest_cell
    return Product(title, tuple(files), variables, derived or {}, constants or {}, *form)


@register(early=True)
def files(path: Path, product: Input[Product]) -> Catalogue:
    """An index of a product's files in a folder and below it, or of one file."""
    if not isinstance(product, Product):
        raise UserError(f"{path}: 'product' must name a node that gridded.product defines.")
    return catalogue.scan(path, product)


@register(early=True)
def raster(
    files: Input[Catalogue],
    variable: str,
    period: Period | None = None,
    over: Input[Value | None] = None,
    grid: Input[Grid | Zones | None] = None,
    resampling: Resampling | None = None,
    missing: Missing = "refuse",
    within: Input[Value | None] = None,
) -> Raster:
    """A variable's total or mean in each period that `over` touches, or else in each that the files cover.

    The period is by default that of `over`, or else a month; days and months are those of UTC.
    It lies on `grid`; on the product's own cells around zones; or on all its cells. By default finer cells are
    averaged, and coarser ones kept as they are. A period that lacks a part is missing, and `missing` says what follows:
    with `expect`, even the lack of every period is no fault.
    With the days `within`, a period that they cut has only those.
    """
    if (
        missing == "expect"
        and isinstance(grid, Grid)
        and not all(map(files.series.get, files.product.stored([variable])))
    ):
        return mosaic([], grid)
    files.require([variable])
    stored = files.product.stored([variable])
    labels = _labels(files, stored[0], period, over)
    dim = str(labels.name)
    spans = whole = [span_of(label, dim) for label in labels]
    if within is not None:
        first, last = (
            span_of(day, "date")[end] for day, end in zip(time_axis(within)[1][[0, -1]], (0, 1), strict=True)
        )
        spans = [(max(start, first), min(end, last)) for start, end in spans]
    plan = {name: [files.of_period(name, *span) for span in spans] for name in stored}
    lacking = []
    for name, sums in plan.items():
        facts = files.product.variables[name]
        lost = [span for span, terms in zip(spans, sums, strict=True) if not terms]
        uncut = [terms for terms, span, own in zip(sums, spans, whole, strict=True) if span == own]
        if gaps := [gap for span in lost for gap in files.gaps(name, *span)]:
            lacking.append(
                say(
                    "product_lacking",
                    file=files.path,
                    variable=facts.names[0],
                    product=files.product.title,
                    listed=_listed(gaps, dim),
                )
            )
        if (
            facts.kind == "total"
            and missing != "expect"
            and any(0 < weight < 1 for terms in uncut for _, weight in terms or ())
        ):
            warn("shared_totals", file=files.path, dim=dim)
        is_long = any(terms[0][0].end - terms[0][0].start >= DAY for terms in sums if terms)
        if variable in files.product.derived and facts.kind == "instant" and is_long:
            raise UserError(f"{files.path}: {variable} does not follow from means of days or months. Download hours.")
    return _as_raster(files, variable, plan, labels, grid, resampling, lacking, missing)


@register()
def last_day(files: Input[Catalogue], variable: str, spare_days: int = 0) -> str:
    """The last whole day of UTC that the files reach, less `spare_days`."""
    files.require([variable])
    return str((files.span(files.product.stored([variable])[0])[1] - (1 + spare_days) * DAY).date())


@register(early=True)
def change(
    files: Input[Catalogue],
    variable: str,
    period: Period | None = None,
    over: Input[Value | None] = None,
    grid: Input[Grid | Zones | None] = None,
    longest_gap: float = 45,
    missing: Missing = "warn",
) -> Raster:
    """How much a store grew from the start of each period to its end. The other arguments are those of `raster`.

    The store at an edge lies on a line between the values on either side, if at most `longest_gap` days part them.
    """
    files.require([variable])
    stored = files.product.stored([variable])
    labels = _labels(files, stored[0], period, over)
    dim = str(labels.name)

    def growth(name: str, span: Span) -> Terms | None:
        before, after = (files.at(name, edge, longest_gap * DAY) for edge in span)
        return [*after, *((layer, -weight) for layer, weight in before)] if before and after else None

    plan = {name: [growth(name, span_of(label, dim)) for label in labels] for name in stored}
    lost = [span_of(label, dim) for at, label in enumerate(labels) if not all(one[at] for one in plan.values())]
    lacking = [say("too_few_for_change", file=files.path, product=files.product.title, listed=_listed(lost, dim))]
    return _as_raster(files, variable, plan, labels, grid, None, lacking if lost else [], missing)


def _labels(files: Catalogue, variable: str, period: str | None, over: Value | None) -> pd.Index:
    if over is not None:
        dim, own = time_axis(over)
        days = own if dim == "date" else [day for label in own for day in calendars.days_of(label, dim)]
        return calendars.labels_of(days, period or dim).unique()
    period, (start, end) = period or "month", files.span(variable)
    labels = calendars.labels_of(calendars.day_range(start.date(), end.date()), period).unique()
    whole = labels[[start <= first and last <= end for first, last in (span_of(label, period) for label in labels)]]
    if whole.empty:
        raise UserError(f"{files.path}: the files run from {start} to {end}, which is not one whole {period}.")
    return whole


def _listed(gaps: Sequence[Span], period: str) -> str:
    """Whole periods by their labels, and parts of them by their days or hours."""
    texts = []
    for start, end in catalogue.joined(gaps):
        days = calendars.day_range(start.date(), (end - dt.timedelta(seconds=1)).date())
        labels = calendars.labels_of(days, period).unique()
        if period != "date" and (span_of(labels[0], period)[0], span_of(labels[-1], period)[1]) == (start, end):
            texts += list(labels)
        elif start.time() == end.time() == dt.time():
            texts.append(" to ".join(dict.fromkeys(f"{day:%Y-%m-%d}" for day in days[[0, -1]])))
        else:
            texts.append(f"{start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M} UTC")
    more = f" and {len(texts) - MOST_LISTED:,} more, up to {texts[-1]}" if len(texts) > MOST_LISTED else ""
    return ", ".join(texts[:MOST_LISTED]) + more


def area_of(where: Grid | Zones) -> Grid:
    """A grid itself, or one pixel that just holds the zones."""
    if isinstance(where, Grid):
        return where
    if not isinstance(where, Zones):
        raise UserError("'grid' must be a grid or zones.")
    west, south, east, north = where.projected(LONLAT).bounds
    return Grid(LONLAT, west, north, east - west, north - south, 1, 1)


def _as_raster(
    files: Catalogue,
    variable: str,
    plan: reading.Plan,
    labels: pd.Index,
    where: Grid | Zones | None,
    resampling: Resampling | None,
    lacking: Sequence[str],
    missing: Missing,
) -> Raster:
    area = None if where is None else area_of(where)
    grids, faults = reading.inspect(files.product, plan)
    away = [path for path, grid in grids.items() if area and reading.shortfall(grid, area) == np.inf]
    if away:
        names = ", ".join(path.name for path in away)
        faults.append(f"{files.path}: these lie outside the area of the study: {names}. Check their coordinate system.")
    if missing == "expect" and not (grids or faults) and area:
        return stack([Windowed(_nothing, area, takes_step=True)] * len(labels), str(labels.name), labels)
    if missing == "refuse" or not (grids or faults):
        faults += [f"{line} Download what is lacking, or change the period of the study." for line in lacking]
    if faults:
        raise UserError(*faults)
    for line in lacking if missing == "warn" else ():
        warn(line)
    cells = containers.part_over(next(iter(grids.values())), area, margin=1)
    target = where if isinstance(where, Grid) else cells
    method = resampling or ("average" if side_of(target) > 1.2 * side_of(cells) else "nearest")
    reader = partial(_Reader, files.product, variable, cells)
    dim = str(labels.name)
    if len(labels) * len(plan) * cells.width * cells.height <= IN_MEMORY:
        return warped(reader(plan).from_memory, cells, target, method, {dim: labels})
    parts = [reader({name: sums[at : at + 1] for name, sums in plan.items()}) for at in range(len(labels))]
    return stack([warped(part.from_files, cells, target, method) for part in parts], dim, labels)


def _nothing(window: Window) -> None:
    return None


def side_of(grid: Grid) -> float:
    """The height of a pixel, in metres."""
    return grid.pixel_height * (METRES_PER_DEGREE if grid.is_geographic else 1)


def value_of(product: Product, variable: str, stored: Mapping[str, np.ndarray]) -> np.ndarray:
    """A variable as it was read, or by the product's formula for it."""
    if variable not in product.derived:
        return stored[variable]
    formula = product.derived[variable]
    numbers = {name: np.asarray(value, np.float32) for name, value in formula.values.items()}
    return formula({**numbers, **stored}, "f")


@dataclass
class _Reader:
    product: Product
    variable: str
    cells: Grid
    plan: reading.Plan
    _whole: np.ndarray | None = field(default=None, repr=False)

    def _read(self, cells: Grid) -> np.ndarray:
        if self.variable not in self.product.derived:
            return reading.read(self.product, self.plan, cells)[0][self.variable]
        return np.stack([self._derived(parts, cells) for parts in zip(*self.plan.values(), strict=True)])

    def _derived(self, parts: Sequence[Terms | None], cells: Grid) -> np.ndarray:
        """The formula comes first, at each step: the mean speed is not the speed of the mean wind."""
        known = [terms for terms in parts if terms]
        if len(known) < len(parts) or len({tuple((one.end, weight) for one, weight in own) for own in known}) > 1:
            whole = {name: [terms] for name, terms in zip(self.plan, parts, strict=True)}
            return value_of(self.product, self.variable, reading.read(self.product, whole, cells)[0])[0]
        total, most = np.zeros(cells.whole.shape), max(reading.MOST_VALUES // (cells.width * cells.height), 1)
        for first in range(0, len(known[0]), most):
            batches = [terms[first : first + most] for terms in known]
            plan = {name: [[(one, 1.0)] for one, _ in own] for name, own in zip(self.plan, batches, strict=True)}
            steps = value_of(self.product, self.variable, reading.read(self.product, plan, cells)[0])
            total += np.einsum("s,syx->yx", [weight for _, weight in batches[0]], steps)
        return total.astype(np.float32)

    def from_files(self, window: Window) -> np.ndarray:
        return self._read(self.cells.part(window))[0]

    def from_memory(self, window: Window) -> np.ndarray:
        with _LOADING:
            if self._whole is None:
                self._whole = self._read(self.cells)
        return self._whole[(..., *window.within(self.cells.whole))]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_whole": None}
