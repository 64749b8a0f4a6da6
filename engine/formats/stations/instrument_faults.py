"""What failing instruments leave in a series: marks for missing values, stuck readings, and running totals."""

from __future__ import annotations

import numpy as np

MARKS = (99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 6999, 7999, 32767, 65535)
SHORT_MARKS = (99, 9.9)  # true values too, as often as not
CHANCE = 1e-3  # of a sound record holding a run as long, below which the sensor is stuck
FEWEST_REPEATS = 4
NEVER = 1e5  # repeats, which stands for a value that may last any time, as no rain does
FLOOD = 200  # mm


def is_mark(written: np.ndarray) -> np.ndarray:
    """Where a number is one that loggers and archives write for a missing value."""
    return np.isin(np.abs(written), (*MARKS, *SHORT_MARKS))


def lone_marks(written: np.ndarray, apart: float) -> np.ndarray:
    """Where a mark lies outside the other values by `apart` times their range. 99 must also recur, or be negative."""
    is_short = (written == -99) | ((written == 99) & ((written == 99).sum() > 2))
    marked = np.isin(np.abs(written), MARKS) | is_short
    others = written[~marked & ~np.isnan(written)]
    if not marked.any() or len(others) < 3:
        return np.zeros(len(written), bool)
    low, high = others.min(), others.max()
    margin = apart * max(high - low, abs(high) / 10)
    return marked & ((written > high + margin) | (written < low - margin))


def stuck(values: np.ndarray, fewest: np.ndarray | float) -> np.ndarray:
    """Where one value is repeated `fewest` times or more, and for longer than the rest of the series makes credible.

    The chance of a repeat is taken from the other runs, and from the other runs of the same value. So coarse readings,
    calms and overcast spells pass where the record has many. So does the flat top of a series that changes slowly.
    """
    result, known = np.zeros(len(values), bool), np.flatnonzero(~np.isnan(values))
    series = values[known]
    if len(np.unique(series)) < 4:
        return result
    starts = np.flatnonzero(np.diff(series, prepend=np.nan) != 0)
    lengths, levels = np.diff(starts, append=len(series)), series[starts]
    least = np.maximum(np.broadcast_to(fewest, values.shape)[known][starts], FEWEST_REPEATS)
    is_long, counted = lengths >= least, np.minimum(lengths, least)
    can_stick, resolution = least < NEVER, np.diff(np.unique(series)).min()
    for run in np.flatnonzero(is_long):
        beside = [other for other in (run - 1, run + 1) if 0 <= other < len(lengths) and can_stick[other]]
        is_smooth = (np.abs(levels[beside] - levels[run]) < 1.5 * resolution).all() or (lengths[beside] > 1).all()
        if is_smooth and lengths[run] <= 8 * lengths[beside].max(initial=0):
            continue
        others, same = (np.arange(len(lengths)) != run) & can_stick, (levels == levels[run]) & ~is_long
        repeat = max(
            ((counted[others] - 1).sum() + 1) / (counted[others].sum() + 2),
            (counted[same] - 1).sum() / (counted[same].sum() + 2),
        )
        if len(series) * repeat ** (lengths[run] - 1) < CHANCE:
            result[known[starts[run] : starts[run] + lengths[run]]] = True
    return result


def is_counter(values: np.ndarray, longest_rain: float, needs_pause: bool = False) -> bool:
    """Whether a series, in the order of time, is a running total: it rises or holds, and falls only to start again.

    So is one that never falls, and holds what it rose to for over `longest_rain` steps, if that would be a flood.
    With `needs_pause`, a steady rise is not enough: some total must also be held, as through a dry spell.
    """
    series = values[~np.isnan(values)]
    before, after = series[:-1][series[:-1] > 0], series[1:][series[:-1] > 0]
    rises, holds, falls = (after > before).sum(), (after == before).sum(), (after < before).sum()
    if len(before) and not falls and series[0] < series[-1]:
        held = series[series == series[-1]]
        if len(held) > longest_rain and held.sum() > FLOOD:
            return True
    is_long = (holds >= 2 and len(before) >= 8) or (len(before) >= 20 and not needs_pause)
    restarts = ((after < before) & (after > 0)).sum()
    return bool(is_long and rises >= 3 and falls <= len(before) / 10 and restarts <= rises / 5)


def differenced(totals: np.ndarray) -> np.ndarray:
    """The amount of each step, from a running total on even steps.

    A fall to under half starts a new count. A smaller fall, and a rise across a gap, give no amount.
    """
    result, known = np.full(len(totals), np.nan), np.flatnonzero(~np.isnan(totals))
    if not len(known):
        return result
    before, after, is_next = totals[known[:-1]], totals[known[1:]], np.diff(known) == 1
    amounts = np.where(after >= before, after - before, np.where(after < before / 2, after, np.nan))
    result[known[1:]] = np.where(is_next | (after == before), amounts.round(9), np.nan)
    result[known[0]] = 0 if totals[known[0]] == 0 else np.nan
    return result
