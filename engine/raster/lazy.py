"""The two kinds of lazy raster. Pixels are float32, and NaN where missing."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial, reduce
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError, suggest
from engine.raster.grid import Grid, Window
from engine.raster.subsets import Sampled

Axes = Mapping[str, pd.Index]  # the dimensions besides y and x, with their labels
MANY_PARTS = 8  # a stack of more files is read as one, and not put together strip by strip


class Raster:
    """A map, or a stack of maps along `axes`."""

    def __init__(self, grid: Grid, axes: Axes | None = None) -> None:
        self.grid = grid
        self.axes = dict(axes or {})
        self.shape = tuple(len(index) for index in self.axes.values())
        self.layers = math.prod(self.shape)
        self.sampled: Sampled | None = None  # set by `sample`
        self.masks: tuple[Mask, ...] = ()  # outside which it is missing
        self.counts_within: tuple[Mask, ...] | None = None  # those of every step behind it that counts its outliers

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "sampled": None}

    def select(self, dim: str, label: Hashable) -> Raster:
        """The layer with this label, without the axis."""
        if dim not in self.axes:
            raise UserError(f"the raster has no dimension '{dim}'. {suggest(dim, self.axes)}")
        if label not in self.axes[dim]:
            raise UserError(f"'{label}' is not a label of '{dim}'. {suggest(label, self.axes[dim])}")
        take = itemgetter((slice(None),) * list(self.axes).index(dim) + (self.axes[dim].get_loc(label),))
        return Pointwise(take, [self], {name: index for name, index in self.axes.items() if name != dim})

    def arranged(self, axes: Axes) -> Raster:
        """The same raster along `axes`: repeated over new dimensions, and missing at new labels."""
        if list(self.axes) == list(axes) and all(index.equals(axes[dim]) for dim, index in self.axes.items()):
            return self
        indexers = [
            None if index.equals(axes[dim]) else index.get_indexer(axes[dim]) for dim, index in self.axes.items()
        ]
        places = [list(axes).index(dim) for dim in self.axes]
        shape = tuple(len(index) for index in axes.values())
        return Pointwise(partial(_arrange, indexers, places, shape), [self], axes)


class Windowed(Raster):
    """A raster that is read, or made from its neighbourhood, one window at a time.

    `read` returns an array of shape (*axes, rows, columns), or None where all is missing. The value of a pixel must
    not depend on the window. Windows lie inside the grid, and have a step above 1 only if `takes_step` is set.
    """

    def __init__(
        self,
        read: Callable[[Window], np.ndarray | None],
        grid: Grid,
        axes: Axes | None = None,
        takes_step: bool = False,
    ) -> None:
        super().__init__(grid, axes)
        self.reader = read
        self._takes_step = takes_step
        self.is_stored = False  # if so, `read` gives a new array of finite float32 each time

    def read(self, window: Window) -> np.ndarray | None:
        if window.step == 1 or self._takes_step:
            return self.reader(window)
        full = self.reader(Window(window.row, window.col, window.height, window.width))
        return None if full is None else full[..., :: window.step, :: window.step]


class Mask(Windowed):
    """A map that is 1 or missing, such as the area of a study. `boxes` hold all its pixels."""

    def __init__(self, read: Callable[[Window], np.ndarray | None], grid: Grid, boxes: Sequence[Window]) -> None:
        super().__init__(read, grid, takes_step=True)
        self.boxes, self.masks = tuple(boxes), (self,)

    @classmethod
    def of(cls, boxes: Sequence[Window], grid: Grid) -> Mask:
        """The mask that fills these boxes."""
        return cls(partial(_ones, tuple(boxes)), grid, boxes)

    def reach(self, window: Window) -> Window | None:
        """The part of a window outside which it has no pixel."""
        parts = [part for box in self.boxes if (part := box.overlap(window))]
        return window.inside(reduce(Window.joined, parts)) if parts else None


def _ones(boxes: Sequence[Window], window: Window) -> np.ndarray | None:
    parts = [part for one in boxes if (part := window.inside(one))]
    if not parts:
        return None
    values = np.full(window.shape, np.nan, np.float32)
    for part in parts:
        values[part.within(window)] = 1
    return values


class Pointwise(Raster):
    """A raster whose every pixel follows from the same pixel of its inputs.

    `function` takes one array of shape (*its axes, pixels) for each input, leaves them unchanged, and returns
    (*axes, pixels). It may be skipped at a pixel where an input listed in `needs` (by default, any input) is wholly
    missing. Values outside `valid` become missing, and a warning gives `message` with their `{count}`.
    """

    def __init__(
        self,
        function: Callable[..., np.ndarray],
        inputs: Sequence[Raster],
        axes: Axes | None = None,
        needs: Sequence[int] | None = None,
        valid: tuple[float, float] | None = None,
        message: str = "",
    ) -> None:
        super().__init__(common_grid(inputs), axes)
        self.function = function
        self.inputs = tuple(inputs)
        self.needs = tuple(range(len(inputs)) if needs is None else needs)
        self.valid = valid
        self.message = message
        self.masks = tuple(dict.fromkeys(mask for place in self.needs for mask in self.inputs[place].masks))
        self.counts_within = _shared([self.masks if valid else None, *(one.counts_within for one in self.inputs)])


def _shared(groups: Sequence[tuple[Mask, ...] | None]) -> tuple[Mask, ...] | None:
    """The masks that are in all groups, None aside."""
    given = [group for group in groups if group is not None]
    return tuple(mask for mask in given[0] if all(mask in group for group in given)) if given else None


def masks_of(rasters: Sequence[Raster], needs_all: bool = False) -> tuple[Mask, ...]:
    """The masks outside which nothing need be computed. With `needs_all`, a pixel must have every raster."""
    own = [tuple(mask for one in rasters for mask in one.masks)] if needs_all else [one.masks for one in rasters]
    return _shared([*own, *(one.counts_within for one in rasters)]) or ()


def common_grid(rasters: Sequence[Raster]) -> Grid:
    grid = rasters[0].grid
    if any(raster.grid != grid for raster in rasters):
        raise UserError("its rasters lie on different grids. Read them all onto one grid.")
    return grid


def joined_axes(all_axes: Sequence[Axes]) -> dict[str, pd.Index]:
    """Every dimension, with every label that any of them has."""
    joined: dict[str, pd.Index] = {}
    for axes in all_axes:
        for dim, index in axes.items():
            known = joined.setdefault(dim, index)
            if not known.equals(index):
                if len(known) and len(index) and known.intersection(index).empty:
                    raise UserError(f"two inputs share no label of '{dim}': one has {known[0]}, the other {index[0]}.")
                in_order = known.is_monotonic_increasing and index.is_monotonic_increasing
                joined[dim] = known.union(index, sort=None if in_order else False)
    return joined


def stack(rasters: Sequence[Raster], dim: str, labels: pd.Index) -> Raster:
    """Rasters side by side along a new first axis."""
    axes = joined_axes([raster.axes for raster in rasters])
    parts = [raster.arranged(axes) for raster in rasters]
    if len(parts) > MANY_PARTS and len(read := [one for one in parts if isinstance(one, Windowed)]) == len(parts):
        return Windowed(partial(_read_stack, read), common_grid(parts), {dim: labels, **axes}, takes_step=True)
    return Pointwise(_stack, parts, {dim: labels, **axes}, needs=())


def _read_stack(parts: Sequence[Windowed], window: Window) -> np.ndarray | None:
    result, blank = None, []
    for place, part in enumerate(parts):
        if (values := part.read(window)) is None:
            blank.append(place)
            continue
        result = np.empty((len(parts), *part.shape, *window.shape), np.float32) if result is None else result
        result[place] = values
    if result is not None:
        result[blank] = np.nan
    return result


def from_array(values: np.ndarray, grid: Grid, axes: Axes | None = None) -> Raster:
    """A raster over pixels that are already in memory."""
    return Windowed(partial(_cut, np.asarray(values, np.float32)), grid, axes, takes_step=True)


def _cut(values: np.ndarray, window: Window) -> np.ndarray:
    rows = slice(window.row, window.row + window.height, window.step)
    return values[..., rows, window.col : window.col + window.width : window.step]


def _stack(*layers: np.ndarray) -> np.ndarray:
    return np.stack(layers)


def _arrange(
    indexers: Sequence[np.ndarray | None], places: Sequence[int], shape: tuple[int, ...], values: np.ndarray
) -> np.ndarray:
    for axis, indexer in enumerate(indexers):
        if indexer is not None:
            values = values.take(indexer, axis)
            values[(slice(None),) * axis + (indexer < 0,)] = np.nan
    values = values.reshape(values.shape[:-1] + (1,) * (len(shape) - len(places)) + values.shape[-1:])
    values = np.moveaxis(values, range(len(places)), places)
    return np.broadcast_to(values, shape + values.shape[-1:])
