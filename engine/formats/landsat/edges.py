"""Gaps whose edges were blurred, by a resampling that took their zeros for data."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from engine.formats.raster_file import RasterFile
from engine.raster import Window

STRIP_ROWS, STRIPS = 64, 3
DEEPEST = 5  # pixels from a gap. The stripes between the gaps of Landsat 7 are over three times as wide
FAR_BELOW = 0.9  # of the lowest percentile of the pixels that lie deeper
BLURRED_SHARE, FEWEST_PIXELS = 0.1, 5
IN_A_GAP = 0.6  # of that percentile. A gap one pixel wide keeps no zero, but always has a pixel at half or less


class Blur(NamedTuple):
    depth: int = 0  # how many pixels beside each gap cannot be trusted
    floor: float = 0.0  # the digital number at or under which a pixel is part of a gap


def sample(file: RasterFile) -> list[np.ndarray]:
    """A few strips across a band, or all of a small one."""
    height, width = file.grid.whole.shape
    if height <= 4 * STRIPS * STRIP_ROWS:
        return [file(file.grid.whole)]
    rows = (height * (strip + 1) // (STRIPS + 1) // STRIP_ROWS * STRIP_ROWS for strip in range(STRIPS))
    return [file(Window(row, 0, STRIP_ROWS, width)) for row in rows]


def blur(strips: list[np.ndarray]) -> Blur:
    """The blur of a thermal band, in which no real edge of a gap is far colder than all the rest."""
    rings: list[list[np.ndarray]] = [[] for _ in range(DEEPEST + 1)]
    for digits in strips:
        reached = ~(digits > 0)
        if not reached.any():
            continue
        for ring in rings[:-1]:
            wider = _grown(reached)
            ring.append(digits[wider & ~reached])
            reached = wider
        rings[-1].append(digits[~reached])
    if not rings[-1] or not (inner := np.concatenate(rings[-1])).size:
        return Blur()
    lowest, depth = float(np.percentile(inner, 1)), 0
    for pixels in map(np.concatenate, rings[:-1]):
        if np.count_nonzero(pixels < FAR_BELOW * lowest) < max(BLURRED_SHARE * pixels.size, FEWEST_PIXELS):
            break
        depth += 1
    return Blur(depth + 1, IN_A_GAP * lowest) if depth else Blur()  # the last ring is blurred too little to be seen


def trimmed(file: RasterFile, window: Window, blur: Blur) -> np.ndarray:
    """The pixels of a window, missing in and beside its gaps."""
    whole = Window(window.row, window.col, window.height, window.width)
    around = whole.grown(blur.depth).overlap(file.grid.whole) or whole
    digits = file(around)
    is_near = ~(digits > blur.floor)
    for _ in range(blur.depth):
        is_near = _grown(is_near)
    digits[is_near] = np.nan
    return digits[whole.within(around)][:: window.step, :: window.step]


def _grown(marked: np.ndarray) -> np.ndarray:
    """With the eight neighbours of each marked pixel."""
    padded = np.pad(marked, 1)
    rows = padded[:-2] | padded[1:-1] | padded[2:]
    return rows[:, :-2] | rows[:, 1:-1] | rows[:, 2:]
