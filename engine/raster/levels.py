"""A strip that holds few different numbers, such as heights in whole metres.

What follows from it alone, such as the air's pressure, is computed once for each number. The result is the same to the
last bit.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.raster.lazy import Pointwise, Raster

FEWEST_STEPS = 4  # that must follow from a map alone, to repay a look at its numbers
FEWEST_PIXELS = 16  # of a strip, for each number in its range
LARGEST = 1 << 23  # float32 holds every whole number up to twice this
PROBE = 997  # one value in so many is tried first


@dataclass
class Levels:
    count: int
    places: np.ndarray  # of each pixel's number, in every table
    tables: dict[int, np.ndarray | None]  # by step. The last entry is that of a missing pixel


def levels_of(values: np.ndarray | None, step: int) -> Levels | None:
    """None, unless the values of this step are whole numbers in a narrow range."""
    if values is None or not values.strides[0] or (values[::PROBE] % 1 > 0).any():
        return None
    low, high = np.fmin.reduce(values), np.fmax.reduce(values)
    if not (low > -LARGEST and high < LARGEST and (high - low + 2) * FEWEST_PIXELS <= len(values)):
        return None
    if low <= 0 <= high and (values.view(np.uint32) == 1 << 31).any():  # minus zero
        return None
    filled = np.fmin(values, high + 1) if np.isnan(values.max()) else values
    if (np.rint(filled) != filled).any():
        return None
    places, numbers = (filled - low).astype(np.int32).astype(np.intp), np.full(int(high - low) + 2, low, np.float32)
    numbers[places] = values  # a step sees no number that no pixel has, since it might refuse it
    return Levels(len(numbers), places, {step: numbers})


def roots_of(order: Sequence[Raster], sources: Sequence[tuple[int, ...]]) -> dict[int, int]:
    """For the steps of a program that follow from one map alone, that map's step. None counts its outliers."""
    roots: dict[int, int] = {}
    for place, (raster, own) in enumerate(zip(order, sources, strict=True)):
        behind = {roots.get(source, source) for source in own}
        is_plain = isinstance(raster, Pointwise) and raster.valid is None and not raster.shape
        if is_plain and len(behind) == 1 and not order[root := behind.pop()].shape:
            roots[place] = root
    counts = Counter(roots.values())
    return {place: root for place, root in roots.items() if counts[root] >= FEWEST_STEPS}
