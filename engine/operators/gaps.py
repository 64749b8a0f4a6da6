"""Filling the gaps in a stack of maps, in time and in space."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

import numpy as np

from engine import compute
from engine.core.errors import UserError
from engine.graph import Input, Value, register
from engine.graph.along import along
from engine.operators.time import time_axis
from engine.raster import Grid, Raster, Window, Windowed, from_array, map_blocks, read
from engine.raster.arrays import blend, count_rows, is_blank, or_zero, take
from engine.raster.blocks import view
from engine.raster.coarse import pixel_area

NEIGHBOURS = 6
MOST_PATTERNS = 20_000
MOST_CELLS = 500_000


@register()
def in_time(values: Input[Value], longest_gap: int = 3, smooth: bool = False) -> Value:
    """Fill gaps of up to `longest_gap` periods between values, by a parabola through the six nearest with tricube
    weights. With `smooth`, the values that are there are replaced by their parabolas too."""
    dim, labels = time_axis(values)
    return along(_LocalFit(longest_gap, smooth), values, dim, {dim: labels})


@dataclass
class _LocalFit:
    """The fit is linear in the values, so all pixels with one pattern of gaps share one matrix."""

    longest_gap: int
    smooth: bool
    matrices: dict[tuple[int, ...], np.ndarray] = field(default_factory=dict)

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "matrices": {}}

    def __call__(self, values: np.ndarray) -> np.ndarray:
        is_valid = values == values
        words = _patterns(is_valid)
        order = np.argsort(words[0], kind="stable") if len(words) == 1 else np.lexsort(words)
        words = words.take(order, axis=1)
        starts = np.flatnonzero(np.append(True, (words[:, 1:] != words[:, :-1]).any(axis=0)))
        keys = list(map(tuple, words[:, starts].T.tolist()))
        matrices = self.matrices = self.matrices if len(self.matrices) < MOST_PATTERNS else {}
        if new := [place for place, key in enumerate(keys) if key not in matrices]:
            fitted = self._matrices(is_valid[:, order[starts[new]]].T).astype(values.dtype)
            matrices.update(zip((keys[place] for place in new), np.ascontiguousarray(fitted), strict=True))
        pixels = take(or_zero(values, is_valid), order)
        result, ranks = np.empty(pixels.shape, values.dtype), np.empty_like(order)
        for key, (start, stop) in zip(keys, pairwise([*starts.tolist(), len(order)]), strict=True):
            np.matmul(matrices[key], pixels[:, start:stop], out=result[:, start:stop])
        ranks[order] = np.arange(len(order))
        return take(result, ranks)

    def _matrices(self, patterns: np.ndarray) -> np.ndarray:
        """For each pattern, the weight of each period (columns) in each result (rows); NaN where there is none."""
        size = patterns.shape[1]
        places = np.arange(size)
        offsets = places - places[:, None]
        distance = np.where(patterns[:, None, :], np.abs(offsets), np.inf)
        nearest = np.argsort(distance, axis=-1, kind="stable")[..., :NEIGHBOURS]
        distance = np.take_along_axis(distance, nearest, axis=-1)
        is_there = np.isfinite(distance)
        width = np.where(is_there, distance, 0).max(axis=-1, keepdims=True) + 0.25  # so that the farthest has weight
        weights = np.where(is_there, (1 - (np.where(is_there, distance, 0) / width) ** 3) ** 3, 0)
        powers = ((nearest - places[:, None]) / width)[..., None] ** np.arange(3)
        is_fitted = np.arange(3) < is_there.sum(axis=-1, keepdims=True)  # two values allow a line only
        powers = powers * is_fitted[..., None, :]
        normal = np.swapaxes(powers * weights[..., None], -1, -2) @ powers + np.eye(3) * ~is_fitted[..., None]
        terms = weights * (powers @ np.linalg.inv(normal)[..., :1])[..., 0]
        matrices = np.zeros((len(patterns), size, size))
        np.put_along_axis(matrices, nearest, terms, axis=-1)
        if not self.smooth:
            matrices = np.where(patterns[..., None], np.eye(size), matrices)
        last = np.maximum.accumulate(np.where(patterns, places, -np.inf), axis=1)
        following = np.minimum.accumulate(np.where(patterns, places, np.inf)[:, ::-1], axis=1)[:, ::-1]
        matrices[following - last - 1 > self.longest_gap] = np.nan
        return matrices


def _patterns(is_valid: np.ndarray) -> np.ndarray:
    """A bit for each row, in words of 32."""
    octets = np.zeros((-(-len(is_valid) // 32), 4, is_valid.shape[1]), np.uint8)
    for place, row in enumerate(is_valid):
        octets[place // 32, place // 8 % 4] += row.view(np.uint8) * np.uint8(1 << place % 8)
    return sum((octets[:, place].astype(np.uint32) << 8 * place for place in (1, 2, 3)), octets[:, 0].astype(np.uint32))


@register()
def nearest(values: Input[Value], reach: int = 3) -> Value:
    """Fill each gap with the nearest value in time, the earlier of two, up to `reach` periods away. For classes."""
    dim, labels = time_axis(values)
    return along(partial(_nearest, reach), values, dim, {dim: labels})


def _nearest(reach: int, values: np.ndarray) -> np.ndarray:
    result = values.copy()
    for shift in range(1, min(reach + 1, len(values))):
        np.copyto(result[shift:], values[:-shift], where=np.isnan(result[shift:]))
        np.copyto(result[:-shift], values[shift:], where=np.isnan(result[:-shift]))
    return result


@register(cache=True)
def surface(values: Input[Raster], reach: float) -> Raster:
    """Means of the pixels in square cells, carried `reach` metres into the cells that have none. For `in_space`.

    A cell is two pixels wide or, on a large grid, as wide as leaves half a million cells.
    """
    if not isinstance(values, Raster):
        raise UserError("'values' must be a raster.")
    grid = values.grid
    side = max(2, math.ceil(math.sqrt(grid.width * grid.height / MOST_CELLS)))
    sizes = (grid.pixel_width * side, grid.pixel_height * side, -(-grid.width // side), -(-grid.height // side))
    cells = Grid(grid.crs, grid.west, grid.north, *sizes)
    sums = np.zeros((2, *values.shape, cells.height, cells.width))
    for window, part in map_blocks(partial(_cell_sums, side), [values], "Means of cells"):
        sums[(..., *window.within(cells.whole))] += part
    with np.errstate(invalid="ignore"):
        means = (sums[0] / sums[1]).astype(np.float32)
    metres = math.sqrt(pixel_area(cells, Window(cells.height // 2, cells.width // 2, 1, 1)).item())
    spread = partial(_spread, min(math.ceil(reach / metres), max(cells.width, cells.height)))
    list(compute.map_parts(spread, list(means.reshape(-1, *cells.whole.shape)), here=True))
    return from_array(means, cells, values.axes)


def _cell_sums(side: int, window: Window, arrays: list[np.ndarray]) -> tuple[Window, np.ndarray]:
    tops, lefts = (np.flatnonzero(np.diff(pixels // side, prepend=-1)) for pixels in (window.rows, window.cols))
    lines = np.empty((2, *arrays[0].shape[:-2], len(tops), window.width))
    for place, (top, bottom) in enumerate(pairwise([*tops, window.height])):
        rows = arrays[0][..., top:bottom, :]
        is_valid = rows == rows
        or_zero(rows, is_valid).sum(axis=-2, dtype=np.float64, out=lines[0, ..., place, :])
        lines[1, ..., place, :] = count_rows(np.moveaxis(is_valid, -2, 0))
    return Window(window.row // side, window.col // side, len(tops), len(lefts)), np.add.reduceat(lines, lefts, -1)


def _spread(steps: int, layer: np.ndarray) -> None:
    for _ in range(steps):
        if not _grow(layer):
            break


def _grow(layer: np.ndarray) -> bool:
    """Give each empty cell the mean of its neighbours that have a value. Returns whether any had one."""
    is_valid = layer == layer
    sums = np.pad(np.stack([np.where(is_valid, layer, 0), is_valid]), ((0, 0), (1, 1), (1, 1)))
    sums = sums[:, :-2] + sums[:, 1:-1] + sums[:, 2:]
    total, count = sums[..., :-2] + sums[..., 1:-1] + sums[..., 2:]
    is_new = ~is_valid & (count > 0)
    layer[is_new] = total[is_new] / count[is_new]
    return bool(is_new.any())


@register()
def in_space(values: Input[Raster], surface: Input[Raster], within: Input[Value | None] = None) -> Raster:
    """Fill the missing pixels, and no others, by bicubic interpolation of `surface`, where `within` has a value."""
    if not isinstance(values, Raster) or not isinstance(surface, Raster) or surface.shape != values.shape:
        raise UserError("'surface' must be gaps.surface of the same values.")
    inputs = [values, within] if isinstance(within, Raster) else [values]
    return Windowed(partial(_filled, inputs, surface), values.grid, values.axes)


def _filled(inputs: list[Raster], surface: Raster, window: Window) -> np.ndarray | None:
    within = read(inputs[1:], window) if inputs[1:] else []
    if within and is_blank(within[0]):
        return view(inputs[0], window)
    (values,) = read(inputs[:1], window)
    side = round(surface.grid.pixel_width / inputs[0].grid.pixel_width)
    first = (window.row // side - 2, window.col // side - 2)
    around = Window(*first, window.height // side + 6, window.width // side + 6)
    inside = around.overlap(surface.grid.whole)
    assert inside is not None
    cells = np.full((*surface.shape, *around.shape), np.nan, np.float32)
    cells[(..., *inside.within(around))] = read([surface], inside)[0]
    is_wanted = ~np.isnan(within[0]) if within else np.ones(window.shape, bool)
    for layer, coarse in zip(values.reshape(-1, *window.shape), cells.reshape(-1, *around.shape), strict=True):
        if not np.isnan(coarse).all() and (is_gap := np.isnan(layer) & is_wanted).any():
            rows, cols = np.divmod(np.flatnonzero(is_gap), window.width)
            y, x = (rows + window.row + 0.5) / side - 0.5, (cols + window.col + 0.5) / side - 0.5
            layer[rows, cols] = _bicubic(coarse, y - first[0], x - first[1])
    return values


def _bicubic(cells: np.ndarray, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    """Catmull-Rom, kept within the range of its 16 cells. An empty neighbour counts as the pixel's own cell."""
    own = cells[np.rint(y).astype(int), np.rint(x).astype(int)]
    top, left, width = np.floor(y), np.floor(x), cells.shape[1]
    result, low, high, first = np.zeros(len(y), np.float32), own, own, ((top - 1) * width + left - 1).astype(np.intp)
    across, has_empty = _cubic_weights((x - left).astype(np.float32)), np.isnan(cells.max())
    for row, row_weight in enumerate(_cubic_weights((y - top).astype(np.float32))):
        for col, col_weight in enumerate(across):
            cell = take(cells.reshape(-1)[row * width + col :], first)
            cell = blend(cell == cell, cell, own) if has_empty else cell
            result += row_weight * col_weight * (cell - own)
            low, high = np.minimum(low, cell), np.maximum(high, cell)
    return np.clip(own + result, low, high)


def _cubic_weights(t: np.ndarray) -> list[np.ndarray]:
    return [
        t * (t * (2 - t) - 1) / 2,
        (t * t * (3 * t - 5) + 2) / 2,
        t * (t * (4 - 3 * t) + 1) / 2,
        t * t * (t - 1) / 2,
    ]
