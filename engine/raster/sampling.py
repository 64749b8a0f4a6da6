"""Statistics look at a regular lattice of at most about `SAMPLE_PIXELS`: at every pixel, on a small grid.

A sampled raster and those behind it keep their pixels, so further statistics compute nothing again. Files are read
only where a mask that the statistic needs has pixels, and each step is computed only where its inputs have values.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine import compute
from engine.core.errors import collect_warnings, warn
from engine.raster.arrays import finite, is_blank, take
from engine.raster.blocks import gather
from engine.raster.fusion import PROBE, Program, counted, step_values
from engine.raster.grid import Window
from engine.raster.lazy import Mask, Pointwise, Raster, Windowed, common_grid, masks_of
from engine.raster.subsets import Sampled, Subset

SAMPLE_PIXELS = 500_000
KEPT_LAYERS = 8  # a sample keeps every step behind it, unless one has more layers than this
NARROWED_SHARE = 0.1  # of a flag's pixels that must be missing, for the steps after it to leave them out


def sample(rasters: Sequence[Raster]) -> list[np.ndarray]:
    """The lattice of each raster, as (*axes, rows, columns)."""
    return [
        finite(sampled.pixels(raster.shape))
        for sampled, raster in zip(_samples_of(rasters, False), rasters, strict=True)
    ]


def sample_where(rasters: Sequence[Raster], condition: Raster | None) -> list[np.ndarray]:
    """Each raster as (*axes, pixels), at the pixels where the condition is true. Some where a raster is missing may
    be left out."""
    every = _samples_of([*rasters, *([condition] if condition else [])], True)
    subset = min((sampled.subset for sampled in every), key=_size)
    if condition:
        truth = every[-1].on(subset)
        subset = subset.part(np.flatnonzero(False if truth is None else np.abs(finite(truth)) > 0))
    arrays = [sampled.on(subset) for sampled in every[: len(rasters)]]
    return [
        np.full((*raster.shape, subset.size), np.nan, np.float32) if array is None else finite(array)
        for raster, array in zip(rasters, arrays, strict=True)
    ]


def _size(subset: Subset) -> int:
    return subset.size


def _samples_of(rasters: Sequence[Raster], needs_all: bool) -> list[Sampled]:
    lattice = common_grid(rasters).lattice(SAMPLE_PIXELS)
    mask = next(iter(masks_of(rasters, needs_all)), None)
    program = Program(rasters, lattice.step, [mask] if mask else [])
    if max(raster.layers for raster in program.order) > KEPT_LAYERS:
        _keep_results(rasters, lattice)
    else:
        _keep_leaves(program, lattice, mask)
        for raster, sources in zip(program.order, program.sources, strict=True):
            if sources and isinstance(raster, Pointwise):
                raster.sampled = _step(raster)
    every = [raster.sampled for raster in rasters if raster.sampled is not None]
    for message in (message for sampled in every for message in sampled.warnings):
        warn(message)
    return every


def _keep_results(rasters: Sequence[Raster], lattice: Window) -> None:
    """Of the rasters and their leaves alone, strip by strip."""
    program = Program(rasters, lattice.step, [])
    _keep_leaves(program, lattice, None)
    if fresh := [raster for raster in rasters if not program.sampled(raster)]:
        at_hand = compute.Workers(lattice.step * 1024, compute.current().count)
        with compute.using(at_hand), collect_warnings() as warnings:
            arrays = gather(fresh, lattice, "Sampling")
        for raster, array in zip(fresh, arrays, strict=True):
            raster.sampled = _narrowed(Subset(lattice), array.reshape(*raster.shape, -1), tuple(warnings), None)


def _keep_leaves(program: Program, lattice: Window, mask: Mask | None) -> None:
    subset, side = Subset(lattice), compute.current().block_size
    windows = list(lattice.split(side, 2 * side))
    if mask:
        if mask.sampled is None:
            mask.sampled = _narrowed(subset, _read([mask], windows, lattice)[0], (), None)
        subset = mask.sampled.subset
        windows = [part for window in windows if (part := mask.reach(window))]
    if fresh := [leaf for leaf in program.leaves if isinstance(leaf, Windowed) and not program.sampled(leaf)]:
        for leaf, values in zip(fresh, _read(fresh, windows, lattice), strict=True):
            values = None if values is None else Subset(lattice).moved(values, subset)
            leaf.sampled = Sampled(subset, None if values is None or is_blank(values) else values, (), mask)


def _read(leaves: Sequence[Windowed], windows: Sequence[Window], lattice: Window) -> list[np.ndarray | None]:
    """Each as (*axes, pixels). Threads take different leaves, or two would decode the tiles between their windows."""
    numbers = range(len(leaves))
    groups = [list(numbers)] if compute.current().cluster else [[number] for number in numbers]
    jobs = [(window, group) for window in windows for group in groups]
    wholes: list[np.ndarray | None] = [None] * len(leaves)
    for (window, group), parts in zip(jobs, compute.map_parts(partial(_parts, leaves), jobs, "Sampling"), strict=True):
        for number, part in zip(group, parts, strict=True):
            if part is None or window.shape == lattice.shape:
                wholes[number] = wholes[number] if part is None else part
                continue
            if (whole := wholes[number]) is None:
                whole = wholes[number] = np.full((*leaves[number].shape, *lattice.shape), np.nan, np.float32)
            whole[(..., *window.within(lattice))] = part
    return [None if one is None else one.reshape(*leaf.shape, -1) for leaf, one in zip(leaves, wholes, strict=True)]


def _parts(leaves: Sequence[Windowed], job: tuple[Window, list[int]]) -> list[np.ndarray | None]:
    window, numbers = job
    with np.errstate(all="ignore"):
        parts = [leaves[number].read(window) for number in numbers]
    return [None if part is None else np.ascontiguousarray(part, np.float32) for part in parts]


def _step(raster: Pointwise) -> Sampled:
    given = [sampled for source in raster.inputs if (sampled := source.sampled)]
    within = next((sampled.within for sampled in given if sampled.within), None)
    subsets = [given[place].subset for place in raster.needs]
    subsets += [within.sampled.subset] if isinstance(within, Mask) and within.sampled else [Subset(given[0].lattice)]
    subset = min(subsets, key=_size)
    with np.errstate(all="ignore"):
        values, count = step_values(raster, [sampled.on(subset) for sampled in given], subset.size)
    said = [message for sampled in given for message in sampled.warnings]
    said += [counted(raster.message, count)] if count and subset.lattice.step == 1 else []
    return _narrowed(subset, values, tuple(dict.fromkeys(said)), within)


def _narrowed(subset: Subset, values: np.ndarray | None, warnings: tuple[str, ...], within: object) -> Sampled:
    """A flag that is either one number or missing, such as that of clear pixels, narrows its subset."""
    if values is None or is_blank(values):
        return Sampled(subset, None, warnings, within)
    probe = values[::PROBE]
    if values.ndim == 1 and np.fmin.reduce(probe) == np.fmax.reduce(probe) and np.isnan(probe).mean() > NARROWED_SHARE:
        left = np.flatnonzero(values == values)
        subset, values = subset.part(left), take(values, left)
    return Sampled(subset, values, warnings, within)
