"""Gaps whose edges were blurred, by a resampling that took their zeros for data."""

from __future__ import annotations

import numpy as np

from engine.formats.raster_file import RasterFile
from engine.raster import Window

STRIP_ROWS, STRIPS = 64, 3
DEEPEST = 5  # pixels from a gap. The stripes between the gaps of Landsat 7 are over three times as wide
# A pixel of a thermal band that is this far below its warmest neighbour is dimmed, or lies in a gap. A gap one pixel
# wide keeps no zero, but always a pixel at half or less.
DIMMED, IN_A_GAP = 0.8, 0.6
BLURRED_SHARE, FEWEST_PIXELS = 0.15, 5
FEWEST_AWAY = 200  # pixels that tell how often cloud dims one where there is no gap


def sample(file: RasterFile) -> list[np.ndarray]:
    """A few strips across a band, or all of a small one."""
    height, width = file.grid.whole.shape
    if height <= 4 * STRIPS * STRIP_ROWS:
        return [file(file.grid.whole)]
    rows = (height * (strip + 1) // (STRIPS + 1) // STRIP_ROWS * STRIP_ROWS for strip in range(STRIPS))
    return [file(Window(row, 0, STRIP_ROWS, width)) for row in rows]


def blur(strips: list[np.ndarray]) -> int:
    """How many pixels beside each gap cannot be trusted: as far in as a thermal band is dimmed much more often than
    it is away from gaps, and one more, which is blurred too little to be seen."""
    counts = np.zeros((DEEPEST + 1, 2))  # the dimmed pixels and all pixels, in each ring round the gaps and beyond them
    for digits in strips:
        reached, is_dimmed = ~(digits > 0), digits < DIMMED * highest_nearby(digits)
        for depth, count in enumerate(counts):
            wider = highest_nearby(reached) if depth < DEEPEST else np.ones_like(reached)
            ring, reached = wider & ~reached, wider
            count += np.count_nonzero(is_dimmed & ring), np.count_nonzero(ring)
    shares = counts[:, 0] / np.maximum(counts[:, 1], 1)
    from_outside = np.cumsum(counts[:1:-1], axis=0)  # between close gaps, few pixels lie beyond the rings
    dimmed, away = next((both for both in from_outside if both[1] >= FEWEST_AWAY), from_outside[-1])
    is_blurred = (shares > BLURRED_SHARE + 2 * dimmed / max(away, 1)) & (counts[:, 0] >= FEWEST_PIXELS) & (away > 0)
    depth = int(np.argmin(is_blurred))
    return depth and depth + 1


def trimmed(file: RasterFile, window: Window, depth: int, is_thermal: bool) -> np.ndarray:
    """The pixels of a window, missing within `depth` of a gap."""
    whole = Window(window.row, window.col, window.height, window.width)
    around = whole.grown(depth + 1).overlap(file.grid.whole) or whole
    digits = file(around)
    is_near = ~(digits > (IN_A_GAP * np.fmax(highest_nearby(digits), 0) if is_thermal else 0))
    for _ in range(depth):
        is_near = highest_nearby(is_near)
    digits[is_near] = np.nan
    return digits[whole.within(around)][:: window.step, :: window.step]


def highest_nearby(values: np.ndarray) -> np.ndarray:
    """Among each pixel and its eight neighbours."""
    padded = np.pad(values, 1, "edge")
    rows = np.fmax(np.fmax(padded[:-2], padded[1:-1]), padded[2:])
    return np.fmax(np.fmax(rows[:, :-2], rows[:, 1:-1]), rows[:, 2:])
