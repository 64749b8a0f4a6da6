"""Brings pixels from one grid onto another.

The projection is exact at the target grid's own nodes, so the result does not depend on the block. GDAL's warper needs
a tight tolerance for that, and is then slower.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Literal

import numpy as np

from engine.raster import coarse
from engine.raster.grid import Grid, Window, same_crs, transformer
from engine.raster.lazy import Axes, Raster, Windowed

Resampling = Literal["nearest", "bilinear", "average"]
# Gives float32 (*axes, rows, columns) of a window inside the source grid. With `takes_step`, that may have a step.
Reader = Callable[[Window], np.ndarray | None]
MOST_SUBPIXELS = 8  # along one side of a pixel, for an average


def warped(read: Reader, source: Grid, target: Grid, resampling: Resampling, axes: Axes | None = None) -> Raster:
    """A raster on `target` from a reader of windows on `source`. Where the nearest pixel is missing, so is it."""
    return Windowed(Warp(read, source, target, resampling), target, axes, takes_step=True)


def mosaic(readers: Sequence[Reader], grid: Grid, axes: Axes | None = None) -> Raster:
    """A raster from several `Warp`s onto `grid`. Where they overlap, the first with a value wins."""
    return Windowed(partial(_first_valid, tuple(readers)), grid, axes, takes_step=True)


def _first_valid(readers: Sequence[Reader], window: Window) -> np.ndarray | None:
    result, is_own = None, False
    for read in readers:
        if (part := read(window)) is not None:
            if result is None:
                result = part
            else:
                result = result if is_own else result.copy()
                np.copyto(result, part, where=np.isnan(result))
                is_own = True
            if read is not readers[-1] and not np.isnan(result.max(initial=0)):
                break
    return result


class Warp:
    """Reads windows of `target`, at any step."""

    def __init__(self, read: Reader, source: Grid, target: Grid, resampling: Resampling) -> None:
        self.read, self.source, self.target, self.resampling = read, source, target, resampling
        self.offset = _whole_pixel_offset(source, target)
        self.footprint = _footprint(source, target)

    def __call__(self, window: Window) -> np.ndarray | None:
        if self.footprint is None or self.footprint.overlap(window) is None:
            return None
        if self.offset is not None:
            return self._shifted(window, *self.offset)
        if self.resampling == "nearest":
            plan = _nearest_plan(self.source, self.target, window)
            return None if plan is None else _pick(self.read(plan[0]), *plan[1:])
        places = _places(self.source, self.target, window)
        return self._average(window) if self.resampling == "average" else self._bilinear(*places)

    def _shifted(self, window: Window, down: int, across: int) -> np.ndarray | None:
        step = window.step
        skipped = [-(min(first, 0) // step) * step for first in (window.row + down, window.col + across)]
        wanted = Window(window.row + down, window.col + across, window.height, window.width, step)
        part = Window(
            wanted.row + skipped[0], wanted.col + skipped[1], wanted.height - skipped[0], wanted.width - skipped[1]
        )
        if (inside := part.overlap(self.source.whole)) is None:
            return None
        if step > 1 and getattr(self.read, "takes_step", False):
            values = self.read(replace(inside, step=step))
        elif (values := self.read(inside)) is not None:
            values = values[..., ::step, ::step]
        if values is None or values.shape[-2:] == window.shape:
            return values
        padded = np.full((*values.shape[:-2], *window.shape), np.nan, np.float32)
        padded[(..., *replace(inside, step=step).within(wanted))] = values
        return padded

    def _bilinear(self, rows: np.ndarray, cols: np.ndarray) -> np.ndarray | None:
        plan = _locate(self.source, rows, cols, margin=1)
        if plan is None or (values := self.read(plan[0])) is None:
            return None
        part, _, outside = plan
        y, x = (np.where(outside, 0, place - 0.5 - first) for place, first in ((rows, part.row), (cols, part.col)))
        top, left = np.floor(y), np.floor(x)
        down, across = (y - top).astype(np.float32), (x - left).astype(np.float32)
        padded = np.pad(values, [(0, 0)] * (values.ndim - 2) + [(1, 1), (1, 1)], mode="edge")
        flat = padded.reshape(*values.shape[:-2], -1)
        corner = ((top + 1) * (part.width + 2) + left + 1).astype(np.intp)
        nearest = _pick(values, *plan[1:])
        assert nearest is not None
        result = nearest.copy()  # a missing neighbour counts as the nearest pixel
        for shift, weight in (
            (0, (1 - down) * (1 - across)),
            (1, (1 - down) * across),
            (part.width + 2, down * (1 - across)),
            (part.width + 3, down * across),
        ):
            change = flat.take(corner + shift, axis=-1) - nearest
            change[np.isnan(change)] = 0
            result += weight * change
        return result

    def _average(self, window: Window) -> np.ndarray | None:
        """The mean of the source at evenly spread points in each pixel; missing if under half of them have a value."""
        middle = Window(self.target.height // 2, self.target.width // 2, 2, 2)
        rows, cols = _exact_places(self.source, self.target, middle)
        down, across = ((rows[at] - rows[0, 0], cols[at] - cols[0, 0]) for at in ((1, 0), (0, 1)))
        count = int(np.clip(np.nan_to_num(np.ceil(max(np.hypot(*down), np.hypot(*across)) - 0.01)), 1, MOST_SUBPIXELS))
        rows, cols = _places(self.source, self.target, window)
        plan = _locate(self.source, rows, cols, margin=math.ceil(np.nan_to_num(np.abs([down, across]).sum())) + 1)
        if plan is None or (values := self.read(plan[0])) is None:
            return None
        part = self.source.part(plan[0])
        total = np.zeros((*values.shape[:-2], *window.shape))
        found = np.zeros_like(total)
        for a in (np.arange(count) + 0.5) / count - 0.5:
            for b in (np.arange(count) + 0.5) / count - 0.5:
                y, x = (
                    rows + a * down[0] + b * across[0] - plan[0].row,
                    cols + a * down[1] + b * across[1] - plan[0].col,
                )
                outside = ~((y >= 0) & (y < part.height) & (x >= 0) & (x < part.width))
                picked = _pick(values, np.where(outside, 0, y // 1 * part.width + x // 1).astype(np.intp), outside)
                assert picked is not None
                total += np.nan_to_num(picked)
                found += ~np.isnan(picked)
        return np.where(2 * found >= count**2, total / np.maximum(found, 1), np.nan).astype(np.float32)


@lru_cache(maxsize=256)
def _footprint(source: Grid, target: Grid) -> Window | None:
    """The part of the target that the source can reach."""
    if source.is_geographic and source.width * source.pixel_width > 30:  # too wide to project
        return target.whole
    window = target.window_over(source.bounds, source.crs)
    return window and window.grown(2)


@lru_cache(maxsize=256)
def _whole_pixel_offset(source: Grid, target: Grid) -> tuple[int, int] | None:
    sizes = (source.pixel_width / target.pixel_width, source.pixel_height / target.pixel_height)
    offset = ((source.north - target.north) / source.pixel_height, (target.west - source.west) / source.pixel_width)
    if np.allclose(sizes, 1, 0, 1e-8) and np.allclose(offset, np.round(offset), 0, 1e-3):
        return (round(offset[0]), round(offset[1])) if same_crs(source.crs, target.crs) else None
    return None


def _exact_places(source: Grid, target: Grid, window: Window) -> np.ndarray:
    x, y = np.meshgrid(target.x(window.cols), target.y(window.rows))
    if not same_crs(source.crs, target.crs):
        x, y = transformer(target.crs, source.crs).transform(x, y)
    if source.is_geographic and source.bounds[2] > 180.5:  # longitudes counted from 0 to 360
        x = np.where(x < source.west, x + 360, x)
    places = np.stack([(source.north - y) / source.pixel_height, (x - source.west) / source.pixel_width])
    return np.where(np.isfinite(places), places, np.nan)


def _places(source: Grid, target: Grid, window: Window) -> np.ndarray:
    """Row and column in the source, with fractions, of each pixel centre in the window."""
    with np.errstate(invalid="ignore"):
        return coarse.interpolated(partial(_exact_places, source, target), target, np.float64, window)


Plan = tuple[Window, np.ndarray, np.ndarray]  # what to read, each pixel's flat index in it, and which lie outside


def _locate(source: Grid, rows: np.ndarray, cols: np.ndarray, margin: int = 0) -> Plan | None:
    rows, cols = np.floor(rows + 1e-6), np.floor(cols + 1e-6)
    inside = (rows >= 0) & (rows < source.height) & (cols >= 0) & (cols < source.width)
    if not inside.any():
        return None
    top, left = (int(place.min(where=inside, initial=np.inf)) for place in (rows, cols))
    bottom, right = (int(place.max(where=inside, initial=0)) for place in (rows, cols))
    part = Window(top, left, bottom - top + 1, right - left + 1).grown(margin).overlap(source.whole)
    assert part is not None
    return part, np.where(inside, (rows - part.row) * part.width + cols - part.col, 0).astype(np.intp), ~inside


@lru_cache(maxsize=12)  # the bands of a scene share one plan
def _nearest_plan(source: Grid, target: Grid, window: Window) -> Plan | None:
    return _locate(source, *_places(source, target, window))


def _pick(values: np.ndarray | None, index: np.ndarray, outside: np.ndarray) -> np.ndarray | None:
    if values is None:
        return None
    picked = values.reshape(*values.shape[:-2], -1).take(index, axis=-1, mode="wrap")
    np.copyto(picked, np.nan, where=outside)
    return picked
