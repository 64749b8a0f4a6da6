"""One block's part in the sums over zones. They are weighted by true pixel area, and accumulate in float64."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from engine.raster.arrays import or_zero, take
from engine.raster.coarse import pixel_area
from engine.raster.cover import Cover
from engine.raster.grid import Window

MOST_TERMS = 2_000_000  # products held at once
Codes = Sequence[float]  # of a map of classes, which then stands for one map of 1 and 0 for each code


@dataclass(frozen=True)
class Sums:
    """One block's sums, in batches: the places of some zones, and their areas (whole, weighted, excluded), then each
    raster's integral and valid area. A sum has an axis for every dimension, and the zones along the last."""

    cover: Cover
    rank: int  # how many dimensions there are
    subscripts: list[list[int]]
    weight_dims: list[int]
    codes: Sequence[Codes]  # of each raster

    def __call__(self, window: Window, arrays: list[np.ndarray]) -> list[tuple[np.ndarray, list[np.ndarray]]]:
        return list(self._batches(window, arrays))

    def _batches(self, window: Window, arrays: list[np.ndarray]) -> Iterator[tuple[np.ndarray, list[np.ndarray]]]:
        arrays = [*map(self._aligned, arrays, [*self.subscripts, self.weight_dims])]
        weights = arrays.pop() if len(arrays) > len(self.subscripts) else None
        layers = max(array[..., 0].size for array in arrays) * (1 if weights is None else weights[..., 0].size)
        step = max(MOST_TERMS // layers, 1000)
        pixel_areas = cache(lambda: pixel_area(self.cover.grid, window).ravel())
        for zones, pixels, shares in self.cover.within(window):
            areas = shares * pixel_areas()[pixels]
            if len(zones) and zones[0] in self.cover.by_centre:
                sums = _of_one_zone(pixels, areas, weights, arrays, self.codes)
                yield zones[:1], [np.asarray(one)[..., None] for one in sums]
                continue
            for part in (slice(start, start + step) for start in range(0, len(pixels), step)):
                starts = np.flatnonzero(np.diff(zones[part], prepend=-1))
                weight = np.ones(1) if weights is None else weights.take(pixels[part], axis=-1)
                picked = (array.take(pixels[part], axis=-1) for array in arrays)
                terms = _terms(areas[part], weight, picked, self.codes)
                yield zones[part][starts], [np.add.reduceat(term, starts, axis=-1) for term in terms]

    def _aligned(self, array: np.ndarray, dims: list[int]) -> np.ndarray:
        """With every dimension, in one order, and the pixels along the last axis."""
        flat = array.reshape(*array.shape[:-2], -1).transpose(*np.argsort(dims), len(dims))
        return np.expand_dims(flat, [dim for dim in range(self.rank) if dim not in dims])


def _of_one_zone(
    pixels: np.ndarray,
    area: np.ndarray,
    weight: np.ndarray | None,
    rasters: Sequence[np.ndarray],
    codes: Sequence[Codes],
) -> list[np.ndarray]:
    """The sums of `_terms` over a large zone, layer by layer, so that no product is as large as a stack."""
    given = np.ones((1,) * rasters[0].ndim, np.float32) if weight is None else weight
    weighted, excluded = np.zeros(given.shape[:-1]), np.zeros(given.shape[:-1])
    shapes = [np.broadcast_shapes(one.shape[:-1], given.shape[:-1]) for one in rasters]
    sums = [np.zeros((2 * max(len(own), 1), *shape)) for own, shape in zip(codes, shapes, strict=True)]
    whole, is_all = area.sum(), len(pixels) == rasters[0].shape[-1]

    def picked(array: np.ndarray, at: tuple[int, ...]) -> np.ndarray:
        layer = array[tuple(place if size > 1 else 0 for place, size in zip(at, array.shape, strict=False))]
        return layer if is_all or layer.size == 1 else take(layer, pixels)

    for at in np.ndindex(given.shape[:-1]):
        shares = picked(given, at)
        if shares.min() == 1 == shares.max():
            areas, weighted[at] = area, whole
        else:
            is_known = shares == shares
            areas = or_zero(shares, is_known) * area
            weighted[at], excluded[at] = areas.sum(), np.dot(or_zero(1 - shares, is_known), area)
        for values, own, found in zip(rasters, codes, sums, strict=True):
            sizes = zip(at, given.shape, found.shape[1:], strict=False)
            for place in itertools.product(*([one] if count > 1 else range(size) for one, count, size in sizes)):
                layer, total = picked(values, place), float(weighted[at])
                found[:, *place] = _of_classes(layer, own, areas, total) if own else _integral(layer, areas, total)
    return [np.asarray(whole), weighted, excluded, *(part for found in sums for part in found)]


def _integral(values: np.ndarray, area: np.ndarray, whole: float) -> tuple[float, float]:
    """Of the values that are there, and their area."""
    if math.isnan(lowest := values.min()):
        if not (is_valid := values == values).any():
            return 0.0, 0.0
        return np.dot(or_zero(values, is_valid), area), np.dot(is_valid, area)
    return float(lowest) * whole if lowest == values.max() else np.dot(values, area), whole


def _of_classes(values: np.ndarray, codes: Codes, area: np.ndarray, whole: float) -> list[float]:
    """The same for each class, summed run by run."""
    bits = values.view(np.int32)
    starts = np.append(0, np.flatnonzero(bits[1:] != bits[:-1]) + 1)
    kinds, areas = values[starts], np.add.reduceat(area, starts) if len(starts) > 1 else np.array([whole])
    valid = areas[kinds == kinds].sum() if np.isnan(kinds).any() else whole
    return [part for code in codes for part in (min(areas[kinds == code].sum(), valid), valid)]


def _terms(
    area: np.ndarray, weight: np.ndarray, rasters: Iterator[np.ndarray], codes: Sequence[Codes]
) -> Iterator[np.ndarray]:
    is_known = ~np.isnan(weight)
    weighted = np.where(is_known, weight, 0) * area
    yield from (area, weighted, np.where(is_known, 1 - weight, 0) * area)
    for values, own in zip(rasters, codes, strict=True):
        is_valid = ~np.isnan(values)
        for one in (values == code for code in own) if own else [np.where(is_valid, values, 0)]:
            yield from (one * weighted, is_valid * weighted)
