"""Finds the fill that a raster file fails to declare, and puts the file in the unit that a study wants.

Some numbers are never data. Others, such as 0, are data on a coast and fill in the mountains: a patch of one is fill
if it is a pit or a tower, with walls that the land itself does not have.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from engine import compute
from engine.core.errors import UserError, warn
from engine.formats.raster_file import Hole, RasterFile, header_of, stated_unit
from engine.formats.tabular import units
from engine.raster import Window

FILLS = (-999, -9999, -9999.9, -32767, -32768, -99999, -2147483648)  # never data, whatever a file declares
DOUBTFUL = (0, -1, -9, -99, -100, -128, 255, 999)
HUGE = 1e30
STRIP_PIXELS = 4_000_000
WALL_STEPS = 8  # a wall is this many times the mean step between neighbours,
WALL_OF_RANGE = 1 / 500  # and at least this share of the expected range: 19 m of elevation
WALLED = 0.9  # of a patch's outline
_SIDES = ((-1, 0), (1, 0), (0, -1), (0, 1))
_SPELLINGS = {"us survey foot": "survey_foot", "ftus": "survey_foot", "masl": "m", "m a.s.l.": "m"}


@dataclass
class _Strip:
    """What one strip of rows holds, in stored numbers."""

    sample: np.ndarray  # of the values that are not certainly fill
    marks: Counter[float] = field(default_factory=Counter)  # pixels of each fill
    outside: int = 0
    holes: dict[float, Hole] = field(default_factory=dict)
    natural: set[float] = field(default_factory=set)  # doubtful numbers that are data somewhere


def screened(
    file: RasterFile,
    expected: tuple[float, float] | None = None,
    unit: str | None = None,
    file_unit: str | None = None,
    area: Window | None = None,
) -> RasterFile:
    """The file in `unit`, with the fill that it fails to declare set missing. Every pixel of `area` is looked at.

    `expected` is the range of a continuous quantity. A file that lies mostly outside it is refused.
    """
    with header_of(file.name, file.driver) as dataset:
        kind, stated = np.dtype(dataset.dtypes[file.band - 1]), stated_unit(dataset, file.band)
    file = file.with_mask()
    if kind.kind not in "fiu":
        raise UserError(f"{file.name} holds complex numbers, so it is not a map of one quantity.")
    file = _in_unit(replace(file, valid=(-HUGE, HUGE) if kind.kind == "f" else None), unit, file_unit, stated)
    fills = fills_of(kind)
    low, high = sorted((edge - file.offset) / file.scale for edge in expected or (-np.inf, np.inf))
    area = area or file.grid.whole
    windows = list(area.split(max(STRIP_PIXELS // area.width, 16), file.grid.width))
    look = partial(_look, replace(file, scale=1.0, offset=0.0), fills, low, high)
    strips = list(compute.map_parts(look, windows, "Looking for fill", here=True))
    values = np.concatenate([strip.sample for strip in strips]) * file.scale + file.offset
    if expected and ((values < expected[0]) | (values > expected[1])).sum() > len(values) / 2:
        raise UserError(
            f"{file.name} has values such as {np.median(values):.5g}, where {expected[0]:g} to {expected[1]:g}"
            f"{f' {unit}' if unit else ''} are expected. It has another unit or scale, or it is another map."
        )
    marks = sum((strip.marks for strip in strips), Counter[float]())
    if marks:
        listed = " and ".join(f"{mark:g}" for mark in marks)
        warn("undeclared_fill", file=file.name, marks=listed, count=marks.total())
    if expected and (outside := sum(strip.outside for strip in strips)):
        warn("pixels_outside", file=file.name, count=outside, low=expected[0], high=expected[1])
    natural = {mark for strip in strips for mark in strip.natural}
    holes = tuple(hole for strip in strips for mark, hole in strip.holes.items() if mark in natural)
    missing = tuple({*file.missing, *fills, *(marks.keys() - natural)})
    return replace(file, missing=missing, holes=holes, valid=expected or file.valid)


def fills_of(kind: np.dtype) -> tuple[float, ...]:
    """The numbers of this type that are never data."""
    if kind.kind == "f":
        return FILLS
    low, high = np.iinfo(kind).min, np.iinfo(kind).max
    return (*(fill for fill in FILLS if fill % 1 == 0 and low <= fill), *([high] if kind.itemsize > 1 else []))


def _in_unit(file: RasterFile, unit: str | None, given: str | None, stated: str) -> RasterFile:
    own = given or _SPELLINGS.get(stated.lower(), stated)
    if not unit or not own or (unit == "1" and not given):  # classes and masks state all sorts of things
        return file
    if not given:
        own = next((text for text in (own, own.lower()) if units.is_unit(text)), "")
        if not own:
            warn("stated_unit", file=file.name, stated=stated[:30], unit=unit)
            return file
    try:
        zero, one = units.convert(np.array([0.0, 1.0]), own, unit)
    except ValueError as error:
        raise UserError(f"{file.name} has the wrong unit: {error}.") from None
    return replace(file, scale=file.scale * (one - zero), offset=file.offset * (one - zero) + zero)


def _look(file: RasterFile, fills: tuple[float, ...], low: float, high: float, window: Window) -> _Strip:
    around = window.grown(1).overlap(file.grid.whole) or window
    values, inner = file(around), window.within(around)
    least, most = np.fmin.reduce(values, axis=None), np.fmax.reduce(values, axis=None)
    marks = Counter[float]()
    for fill in fills:
        if least <= np.float32(fill) <= most:
            is_fill = values == np.float32(fill)
            marks += Counter({fill: int(is_fill[inner].sum())})
            values[is_fill] = np.nan
    sample = values[inner].ravel()[:: max(values.size // 20_000, 1)]
    strip = _Strip(sample[~np.isnan(sample) & (sample != 0)], marks)
    if not np.isfinite(high - low):
        return strip
    if least < low or most > high:
        is_outside = (values < low) | (values > high)
        strip.outside, values[is_outside] = int(is_outside[inner].sum()), np.nan
    for mark in (mark for mark in DOUBTFUL if least <= mark <= most):
        if (is_mark := values == mark).any():
            is_fill, is_natural = _walled(values, is_mark, (high - low) * WALL_OF_RANGE)
            strip.natural |= {mark} if is_natural else set()
            if is_fill is not None and (count := int(is_fill[inner].sum())):
                strip.marks[mark] = count
                strip.holes[mark] = Hole(window, np.packbits(is_fill[inner], axis=1).tobytes())
    return strip


def _walled(values: np.ndarray, is_mark: np.ndarray, least_wall: float) -> tuple[np.ndarray | None, bool]:
    """The patches of a number that are fill, if any, and whether another patch joins the land around it."""
    rows, cols = np.nonzero(is_mark)
    mark, places, steps = values[rows[0], cols[0]], [], []
    for south, east in _SIDES:
        beside = values[(rows + south).clip(0, len(values) - 1), (cols + east).clip(0, values.shape[1] - 1)]
        on_outline = np.flatnonzero(np.abs(beside - mark) > 0)
        places.append(on_outline)
        steps.append(beside[on_outline] - mark)
    place, step = np.concatenate(places), np.concatenate(steps)
    if not _has_wall(place, step, least_wall):
        return None, bool(step.size)
    land = np.where(is_mark, np.nan, values)
    nearest, farthest = (how.reduce(np.abs(land - mark), axis=None) for how in (np.fmin, np.fmax))
    land = land[:: max(len(values) // 100, 1)]
    usual = np.abs(np.diff(land, axis=1))
    usual = usual[~np.isnan(usual)]
    wall = max(least_wall, WALL_STEPS * usual.mean() if usual.size else 0)
    if nearest > max(least_wall, farthest / 50):  # no land comes near the number, however rough it is
        wall = least_wall
    is_made_up = len(rows) > values.size / 4 and len(np.unique(land)) <= 20  # such as two terraces
    if is_made_up or not _has_wall(place, step, wall):
        return None, True
    from scipy import ndimage

    patches, count = ndimage.label(is_mark)
    patch = patches[rows[place], cols[place]]
    outline, up, down = (np.bincount(patch, weights, count + 1) for weights in (None, step > wall, step < -wall))
    is_fill = (outline > 0) & (np.maximum(up, down) >= WALLED * outline)  # a steep slope has walls both up and down
    return is_fill[patches], bool(((outline > 0) & ~is_fill).any())


def _has_wall(place: np.ndarray, step: np.ndarray, wall: float) -> bool:
    """Whether the outline of any pixel is all wall, up or down. It is quicker to find than the patches."""
    outline, up, down = (np.bincount(place, weights) for weights in (None, step > wall, step < -wall))
    return bool(((outline > 0) & (np.maximum(up, down) == outline)).any())
