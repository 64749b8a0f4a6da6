"""Statistics look at a regular lattice of at most about `SAMPLE_PIXELS`: at every pixel, on a small grid.

A sampled raster and those behind it keep their pixels, so further statistics compute nothing again. Files are read
only where a mask that the statistic needs has pixels, and each step is computed only where its inputs have values.
A check may be content with scattered patches of a large grid, which spares most of the decoding.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from engine.core.errors import collect_warnings, warn
from engine.raster import scheduler
from engine.raster.arrays import finite, is_blank, take
from engine.raster.blocks import gather
from engine.raster.fusion import PROBE, Program, counted, step_values
from engine.raster.grid import Grid, Window
from engine.raster.kept import Kept, Subset
from engine.raster.lazy import Mask, Pointwise, Raster, Windowed, common_grid, masks_of

SAMPLE_PIXELS = 500_000
KEPT_LAYERS = 8  # a sample keeps every step behind it, unless one has more layers than this
PATCH, PATCH_EVERY = 512, 11  # the side of a patch, as of the usual tiles; and one square in so many is a patch
NARROWED_SHARE = 0.1  # of a flag's pixels that must be missing, for the steps after it to leave them out


def sample(rasters: Sequence[Raster]) -> list[np.ndarray]:
    """The lattice of each raster, as (*axes, rows, columns)."""
    return [finite(kept.pixels(raster.shape)) for kept, raster in zip(_sampled(rasters, False), rasters, strict=True)]


def sample_where(rasters: Sequence[Raster], condition: Raster | None, patches: Mask | None = None) -> list[np.ndarray]:
    """Each raster as (*axes, pixels), at the pixels where the condition is true. Some where a raster is missing may
    be left out, and so are all outside the `patches`."""
    every = _sampled([*rasters, *([condition] if condition else [])], True, patches)
    subset = patches.kept.subset if patches and patches.kept else min((kept.subset for kept in every), key=_size)
    if condition:
        truth = every[-1].on(subset)
        subset = subset.part(np.flatnonzero(False if truth is None else np.abs(finite(truth)) > 0))
    arrays = [kept.on(subset) for kept in every[: len(rasters)]]
    return [
        np.full((*raster.shape, subset.size), np.nan, np.float32) if array is None else finite(array)
        for raster, array in zip(rasters, arrays, strict=True)
    ]


def patches_for(rasters: Sequence[Raster]) -> Mask | None:
    """Squares spread evenly over a large grid. None on a small one, or if the rasters have an area or many layers."""
    if not (grid := common_grid(rasters)).is_large:
        return None
    behind = Program(rasters, None).order
    return None if any(one.masks or one.layers > KEPT_LAYERS for one in behind) else _patches(grid)


@lru_cache(maxsize=2)
def _patches(grid: Grid) -> Mask:
    """Each row of squares is shifted by four, so that no two patches are near each other."""
    boxes = [one for one in grid.whole.split(PATCH, PATCH) if (4 * one.row + one.col) // PATCH % PATCH_EVERY == 0]
    return Mask.of(boxes, grid)


def _size(subset: Subset) -> int:
    return subset.size


def _sampled(rasters: Sequence[Raster], needs_all: bool, patches: Mask | None = None) -> list[Kept]:
    lattice = common_grid(rasters).lattice(SAMPLE_PIXELS)
    mask = patches or next(iter(masks_of(rasters, needs_all)), None)
    program = Program(rasters, lattice.step, [mask] if mask else [])
    if max(raster.layers for raster in program.order) > KEPT_LAYERS:
        _keep_results(rasters, lattice)
    else:
        _keep_leaves(program, lattice, mask)
        for raster, sources in zip(program.order, program.sources, strict=True):
            if sources and isinstance(raster, Pointwise):
                raster.kept = _step(raster)
    every = [raster.kept for raster in rasters if raster.kept is not None]
    for message in (message for kept in every for message in kept.warnings):
        warn(message)
    return every


def _keep_results(rasters: Sequence[Raster], lattice: Window) -> None:
    """Of the rasters and their leaves alone, strip by strip."""
    program = Program(rasters, lattice.step, [])
    _keep_leaves(program, lattice, None)
    if fresh := [raster for raster in rasters if not program.kept(raster)]:
        at_hand = scheduler.Scheduler(lattice.step * 1024, scheduler.current().workers)
        with scheduler.using(at_hand), collect_warnings() as warnings:
            arrays = gather(fresh, lattice, "Sampling")
        for raster, array in zip(fresh, arrays, strict=True):
            raster.kept = _kept(Subset(lattice), array.reshape(*raster.shape, -1), tuple(warnings), None)


def _keep_leaves(program: Program, lattice: Window, mask: Mask | None) -> None:
    subset, runner = Subset(lattice), scheduler.current()
    windows = list(lattice.split(runner.block_size, 2 * runner.block_size))
    if mask:
        if mask.kept is None:
            mask.kept = _kept(subset, _read([mask], windows, lattice)[0], (), None)
        subset = mask.kept.subset
        windows = [part for window in windows if (part := mask.reach(window))]
    if fresh := [leaf for leaf in program.leaves if isinstance(leaf, Windowed) and not program.kept(leaf)]:
        for leaf, values in zip(fresh, _read(fresh, windows, lattice), strict=True):
            values = None if values is None else Subset(lattice).moved(values, subset)
            leaf.kept = Kept(subset, None if values is None or is_blank(values) else values, (), mask)


def _read(leaves: Sequence[Windowed], windows: Sequence[Window], lattice: Window) -> list[np.ndarray | None]:
    """Each as (*axes, pixels). Threads take different leaves, or two would decode the tiles between their windows."""
    runner, numbers = scheduler.current(), range(len(leaves))
    groups = [[number] for number in numbers] if runner.shares_memory else [list(numbers)]
    jobs = [(window, group) for window in windows for group in groups]
    wholes: list[np.ndarray | None] = [None] * len(leaves)
    for (window, group), parts in zip(jobs, runner.map(partial(_parts, leaves), jobs, "Sampling"), strict=True):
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


def _step(raster: Pointwise) -> Kept:
    given = [kept for source in raster.inputs if (kept := source.kept)]
    within = next((kept.within for kept in given if kept.within), None)
    subsets = [given[place].subset for place in raster.needs]
    subsets += [within.kept.subset] if isinstance(within, Mask) and within.kept else [Subset(given[0].lattice)]
    subset = min(subsets, key=_size)
    with np.errstate(all="ignore"):
        values, count = step_values(raster, [kept.on(subset) for kept in given], subset.size)
    said = [message for kept in given for message in kept.warnings]
    said += [counted(raster.message, count)] if count and subset.lattice.step == 1 else []
    return _kept(subset, values, tuple(dict.fromkeys(said)), within)


def _kept(subset: Subset, values: np.ndarray | None, warnings: tuple[str, ...], within: object) -> Kept:
    """A flag that is either one number or missing, such as that of clear pixels, narrows its subset."""
    if values is None or is_blank(values):
        return Kept(subset, None, warnings, within)
    probe = values[::PROBE]
    if values.ndim == 1 and np.fmin.reduce(probe) == np.fmax.reduce(probe) and np.isnan(probe).mean() > NARROWED_SHARE:
        left = np.flatnonzero(values == values)
        subset, values = subset.part(left), take(values, left)
    return Kept(subset, values, warnings, within)
