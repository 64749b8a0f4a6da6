"""Weather from a gridded product, for overpasses and for days.

A day's weather is the time steps that end within its local solar day, whose midnight is rounded to a whole step. It
stays on the product's own cells, where formulas cost next to nothing, until `interpolate.smooth` spreads it.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import Refusal, UserError, warn
from engine.core.messages import listed, say
from engine.formats.gridded import reading
from engine.formats.gridded.catalogue import Catalogue, Terms, joined
from engine.formats.gridded.product import Product
from engine.graph import Input, Items, keys, register
from engine.graph.along import labels_along
from engine.graph.evaluate import field_of
from engine.raster import Grid, from_array
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones
from engine.sources.gridded import area_of, value_of

REACH = 3  # cells; a land model has no value over water, so such a cell takes the mean of its neighbours
HOUR = dt.timedelta(hours=1)


@dataclass(frozen=True)
class Selection:
    """The layers of some days, and what is lacking of them. Its `repr` leaves out the files of all other days."""

    product: Product
    variables: tuple[str, ...]
    area: Grid
    dates: tuple[dt.date, ...]
    ends: tuple[dt.datetime, ...]  # of every step, day after day
    plan: dict[str, list[Terms | None]]
    lacking: tuple[str, ...]
    moment: dt.datetime | None = None


@dataclass(frozen=True)
class Loaded:
    """The numbers of a selection. Its `repr` is their digest, whatever files they came from."""

    dates: tuple[dt.date, ...] = field(repr=False)
    ends: tuple[dt.datetime, ...] = field(repr=False)
    moment: dt.datetime | None
    instants: tuple[str, ...]  # the variables that hold at their stamps
    cells: Grid
    values: dict[str, np.ndarray] = field(repr=False)
    digest: str | None


def _hours(files: Catalogue) -> int:
    step = files.product.files[0].step
    if not isinstance(step, int) or step > 6 or 24 % step:
        raise UserError(f"{files.product.title} cannot serve as weather: that needs steps of 1, 2, 3, 4 or 6 hours.")
    return step


def _select(files: Catalogue, variables: Sequence[str], where: Grid | Zones, dates: Sequence[dt.date]) -> Selection:
    area, hours, files = area_of(where), _hours(files), files.within_days()
    files.require(variables)
    west, _, east, _ = area.bounds_in(LONLAT)
    ahead = round((west + east) / 30 / hours) * hours
    midnights = [dt.datetime.combine(date, dt.time()) - ahead * HOUR for date in dates]
    ends = [midnight + hour * HOUR for midnight in midnights for hour in range(hours, 25, hours)]
    plan = {
        name: [files.over(name, end - hours * HOUR, end) for end in ends] for name in files.product.stored(variables)
    }
    return Selection(
        files.product, tuple(variables), area, tuple(dates), tuple(ends), plan, _lacking(files, ends, plan)
    )


def _lacking(files: Catalogue, ends: Sequence[dt.datetime], plan: reading.Plan) -> tuple[str, ...]:
    """A line for each set of variables that lack the same times."""
    step, product = _hours(files) * HOUR, files.product
    sets: dict[tuple[dt.datetime, ...], list[str]] = {}
    for name, sums in plan.items():
        if lost := tuple(end for end, terms in zip(ends, sums, strict=True) if not terms):
            sets.setdefault(lost, []).append(product.variables[name].names[0])
    lines = []
    for lost, names in sets.items():
        pattern = product.files[0].example or "%Y-%m-%d %H:%M UTC"
        runs = [dict.fromkeys([start + step, end]) for start, end in joined((end - step, end) for end in lost)]
        spans = ", ".join(" to ".join(f"{stamp:{pattern}}" for stamp in run) for run in runs)
        what = "" if product.files[0].example else f"{', '.join(names)} at "
        lines.append(say("weather_lacking", file=files.path, product=product.title, listed=what + spans))
    return tuple(lines)


def _faults(selection: Selection) -> list[str]:
    """What the files' headers show to be wrong."""
    grids, faults = reading.inspect(selection.product, selection.plan)
    short = {grid: reading.shortfall(grid, selection.area) for grid in set(grids.values())}
    if narrow := [path for path, grid in grids.items() if short[grid] > REACH - 1]:
        faults.append(_too_narrow(narrow, selection.area))
    elif max(short.values(), default=0) > 0.5:
        warn("weather_extended", product=selection.product.title)
    return faults


def _too_narrow(paths: Sequence[Path], area: Grid) -> str:
    west, south, east, north = area.bounds_in(LONLAT)
    box = {"west": west - 0.5, "east": east + 0.5, "south": south - 0.5, "north": north + 0.5}
    return say("weather_narrow", file=listed(list(map(str, paths)), 1), **box)


def _when(overpass: Any, name: str) -> dt.datetime:
    return pd.Timestamp(np.asarray(field_of(overpass, name, "overpass")).flat[0]).floor("s").to_pydatetime()


@register(early=True, cache=True)
def check(
    files: Input[Catalogue], variables: list[str], overpasses: Input[Any], grid: Input[Grid | Zones]
) -> Catalogue:
    """The same files, after a look at all that the overpasses need. A warning lists what is lacking or unreadable."""
    members = [overpasses]
    if isinstance(overpasses, Items):
        members = [member for label, member in overpasses.members.items() if label not in overpasses.rejected]
    selection = _select(files, variables, grid, sorted({_when(member, "date").date() for member in members}))
    faults = [*selection.lacking, *_faults(selection)]
    if faults and not _has_a_whole_day(selection):
        raise UserError(*faults, f"{files.path}: no overpass has its weather. Download what is listed.")
    for fault in faults:
        warn("weather_lacking_days", fault=fault)
    return files


def _has_a_whole_day(selection: Selection) -> bool:
    steps = len(selection.ends) // len(selection.dates)
    for first in range(0, len(selection.ends), steps):
        plan = {name: sums[first : first + steps] for name, sums in selection.plan.items()}
        if all(all(sums) for sums in plan.values()) and not _faults(replace(selection, plan=plan)):
            return True
    return False


@register(by_content=True)
def of_overpass(
    files: Input[Catalogue], variables: list[str], overpass: Input[Any], grid: Input[Grid | Zones]
) -> Selection:
    """The files of one overpass's day, for `weather.read`. Adding those of other days leaves its results cached."""
    selection = _select(files, variables, grid, [_when(overpass, "date").date()])
    return replace(selection, moment=_when(overpass, "time"))


@register(early=True, cache=True)
def of_days(
    files: Input[Catalogue], variables: list[str], days: Input[xr.DataArray], grid: Input[Grid | Zones]
) -> Selection:
    """The files of each of the days, for `weather.read`. All that is lacking or unreadable is a fault."""
    selection = _select(files, variables, grid, [day.date() for day in labels_along(days, "date")])
    if faults := [*(f"{line} Download it." for line in selection.lacking), *_faults(selection)]:
        raise UserError(*faults)
    return selection


@register(cache=True, by_content=True)
def load(selection: Input[Selection]) -> Loaded:
    """The selected numbers, for `weather.read`. What uses them stays cached when a file gains other days."""
    if selection.lacking:
        raise Refusal(*selection.lacking)
    product = selection.product
    stored, cells = reading.read(product, selection.plan, None, selection.area, margin=REACH + 1)
    inner = cells.whole.grown(-REACH)
    values = {
        name: _filled(value_of(product, name, stored))[(..., *inner.within(cells.whole))]
        for name in selection.variables
    }
    for name, array in values.items():
        if (blank := np.isnan(array).all(axis=(1, 2))).any():
            when = selection.ends[int(blank.argmax())]
            raise Refusal(say("weather_blank", product=product.title, name=name, when=when))
    instants = [
        name for name in values if all(product.variables[one].kind == "instant" for one in product.stored([name]))
    ]
    times = selection.dates, selection.ends, selection.moment
    return Loaded(*times, tuple(instants), cells.part(inner), values, keys.content([times, values]))


@register()
def read(selection: Input[Selection | Loaded]) -> dict[str, Any]:
    """Each variable along `step` (and `date`, for days) on the product's cells, with their `latitude` and `longitude`.

    For an overpass, `now.<variable>` lies on a line between two instants, or is the mean of the step that holds the
    overpass. That step runs from the UTC hour `now.start` to `now.end`.
    """
    loaded = selection if isinstance(selection, Loaded) else load(selection)
    cells = loaded.cells
    axes: dict[str, pd.Index] = {"step": pd.RangeIndex(len(loaded.ends) // len(loaded.dates), name="step")}
    if loaded.moment is None:
        axes = {"date": pd.DatetimeIndex(loaded.dates, name="date").as_unit("ns"), **axes}
    shape = (*map(len, axes.values()), cells.height, cells.width)
    result: dict[str, Any] = {name: from_array(one.reshape(shape), cells, axes) for name, one in loaded.values.items()}
    longitude, latitude = cells.lonlat(cells.whole.rows, cells.whole.cols)
    result |= {"latitude": from_array(latitude, cells), "longitude": from_array(longitude, cells)}
    return result if loaded.moment is None else {**result, "now": _now(loaded, loaded.moment)}


def _now(loaded: Loaded, moment: dt.datetime) -> dict[str, Any]:
    ends = loaded.ends
    if not ends[0] < moment <= ends[-1]:
        raise Refusal(say("overpass_at_night", moment=moment, date=loaded.dates[0]))
    at = next(place for place, end in enumerate(ends) if end >= moment)
    share = (moment - ends[at - 1]) / (ends[at] - ends[at - 1])
    midnight = dt.datetime.combine(moment, dt.time())
    now: dict[str, Any] = {"start": (ends[at - 1] - midnight) / HOUR, "end": (ends[at] - midnight) / HOUR}
    for name, array in loaded.values.items():
        values = (1 - share) * array[at - 1] + share * array[at] if name in loaded.instants else array[at]
        now[name] = from_array(values, loaded.cells)
    return now


def _filled(values: np.ndarray) -> np.ndarray:
    """Each missing cell as the mean of the eight around it, again and again up to `REACH` cells from a value."""
    for _ in range(REACH):
        if not (is_missing := np.isnan(values)).any():
            break
        total, count = (_beside(one) for one in (np.where(is_missing, 0, values), (~is_missing).astype(np.float32)))
        values = np.where(is_missing & (count > 0), total / np.maximum(count, 1), values)
    return values


def _beside(values: np.ndarray) -> np.ndarray:
    padded = np.pad(values, [(0, 0), (1, 1), (1, 1)])
    across = padded[..., :-2] + padded[..., 1:-1] + padded[..., 2:]
    return across[:, :-2] + across[:, 1:-1] + across[:, 2:]
