"""One layer of a product through time."""

from __future__ import annotations

import datetime as dt
import threading
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import Faults, UserError, warn
from engine.formats.modis import mosaic
from engine.formats.modis.catalogue import Archive
from engine.graph import Input, register
from engine.raster import Grid, Raster, Window, Windowed
from engine.raster.warp import Reader, Resampling

KEPT_VALUES = 100_000_000  # a stack up to this size is read once, as every block would unpack each file anew


@register(early=True)
def series(
    archive: Input[Archive],
    product: str | list[str],
    layer: str,
    grid: Input[Grid],
    start: str | None = None,
    end: str | None = None,
    step: Literal["file", "day"] = "file",
    resampling: Resampling = "nearest",
    screen: bool = True,
) -> Raster:
    """A MODIS layer along `date`, in physical units and screened by its flags.

    Of a list of products, the first in the archive is read. With `step: file` there is one layer for each file, and a
    composite is dated by its first day. With `step: day` every day has the composite that holds it, or is missing.
    """
    granules = archive.first_of([product] if isinstance(product, str) else product)
    earliest, *_, latest = [*granules.values()] * 2
    first = calendars.read_date(start) if start else earliest.date
    last = calendars.read_date(end) if end else latest.last_day
    chosen = [granule for granule in granules.values() if granule.date <= last and granule.last_day >= first]
    if not chosen:
        raise UserError(
            f"{archive.path} has {earliest.name} from {earliest.date} to {latest.last_day}, "
            f"but none from {first} to {last}. Check the dates."
        )
    mosaic.layer_of(earliest, layer)
    faults, readers = Faults(), []
    for granule in chosen:
        with faults.caught():
            readers.append(mosaic.reader(granule, layer, grid, resampling, screen))
        if len(faults.found) >= 5:
            break
    faults.raise_any()
    if not any(readers):
        raise UserError(f"no tile of {earliest.name} in {archive.path} reaches the area of the study. Check the tiles.")
    days = calendars.day_range(first, last)
    numbers = {granule.date: number for number, granule in enumerate(chosen) if readers[number]}
    held = (archive.holding(earliest.name, day) for day in days.date)
    places = np.array([numbers.get(granule.date, -1) if granule else -1 for granule in held])
    if (places < 0).any():
        gap = days[places < 0]
        warn("lacking_days", file=earliest.name, count=len(gap), days=len(days), date=gap[0].date())
    if step == "file":
        places, days = np.arange(len(chosen)), _dates([granule.date for granule in chosen])
    return Windowed(_Stack(readers, places, grid), grid, {"date": days}, takes_step=True)


def _dates(dates: list[dt.date]) -> pd.Index:
    return calendars.labels_of(map(pd.Timestamp, dates), "date")


class _Stack:
    """The readers' layers in the order of `places`, where -1 is a missing one."""

    def __init__(self, readers: Sequence[Reader | None], places: np.ndarray, grid: Grid) -> None:
        self._readers, self._places, self._grid = readers, places, grid
        self._kept: np.ndarray | None = None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return _Stack, (self._readers, self._places, self._grid)

    def __call__(self, window: Window) -> np.ndarray:
        whole = self._grid.whole
        if len(self._readers) * whole.height * whole.width > KEPT_VALUES:
            return self._read(window)[self._places]
        with self._lock:
            if self._kept is None:
                self._kept = self._read(whole)
        rows = slice(window.row, window.row + window.height, window.step)
        return self._kept[:, rows, window.col : window.col + window.width : window.step][self._places]

    def _read(self, window: Window) -> np.ndarray:
        layers = np.full((len(self._readers) + 1, *window.shape), np.nan, np.float32)
        for layer, read in zip(layers, self._readers, strict=False):
            if read and (values := read(window)) is not None:
                layer[:] = values
        return layers
