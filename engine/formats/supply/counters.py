"""The rise of meters' counters over a period, from readings that need not fall on its ends."""

from __future__ import annotations

import numpy as np
import pandas as pd

from engine.core.errors import warn
from engine.formats.supply.spans import DAY

LONGEST_REACH = 15  # days from a counter's first or last reading to an end of the period, or to the next meter
JUMP_FACTOR, JUMP_RATE = 10, 8640  # times the counter's highest other rate, and m³ a day (100 l/s)


def counted(rows: pd.DataFrame, keys: list[str], period: pd.DatetimeIndex, file: str) -> pd.Series:
    """By `keys`, the sum of their meters. A reading on the period's last day, with no hour, is that day's last."""
    days = (rows["start"] - period[0]) / DAY
    rows = rows.assign(day=days.mask(days == len(period) - 1, len(period)) if (days % 1 == 0).all() else days)
    rows = rows.sort_values(["day", "line"])
    meters, days, values, lines = (rows[name].to_numpy() for name in ("meter", "day", "value", "line"))
    totals, jumps, extended = {}, [], []
    for key, places in rows.groupby(keys).indices.items():
        known = places[~np.isnan(values[places])]
        own = [_near(known[meters[known] == meter], days, len(period)) for meter in set(meters[known])]
        own = [one for one in own if len(one) > 1 and days[one[0]] < len(period) and days[one[-1]] > 0]
        rises = [_rises(days[one], values[one]) for one in own]
        jumps += [
            lines[one[1:][np.isinf(rise)][0]] for one, rise in zip(own, rises, strict=True) if np.isinf(rise).any()
        ]
        totals[key], beyond = _total([days[one] for one in own], rises, len(period))
        extended += [beyond] if beyond >= 1 and np.isfinite(totals[key]) else []
    if jumps:
        warn("meter_jumps", file=file, count=len(jumps), line=min(jumps))
    if extended:
        warn("meters_extended", file=file, count=len(extended), days=max(extended))
    return pd.Series(totals, dtype=float).rename_axis(keys).replace(np.inf, np.nan)


def _near(places: np.ndarray, days: np.ndarray, length: int) -> np.ndarray:
    """The readings within the period, and the one on either side of it."""
    own = days[places]
    return places[max(np.searchsorted(own, 0, "right") - 1, 0) : np.searchsorted(own, length) + 1]


def _rises(days: np.ndarray, values: np.ndarray) -> np.ndarray:
    """From each reading to the next. Missing where it runs backwards, and infinite where it jumps.

    A counter has rolled over if it stood near a power of ten, and the rise that this gives is at its usual rate.
    """
    rises, lengths = np.diff(values), np.maximum(np.diff(days), 1 / 24)
    usual = np.median(forward) if len(forward := (rises / lengths)[rises > 0]) else np.nan
    for place in np.flatnonzero(rises < 0):
        full = 10 ** np.ceil(np.log10(values[place] + 1))
        is_usual = 1 / 3 < (rises[place] + full) / lengths[place] / usual < 3
        rises[place] = rises[place] + full if values[place] > 0.9 * full and is_usual else np.nan
    rates = np.nan_to_num(rises / lengths)
    if len(rates) > 1 and rates.max() > max(JUMP_FACTOR * np.sort(rates)[-2], JUMP_RATE):
        rises[rates.argmax()] = np.inf
    return rises


def _total(days: list[np.ndarray], rises: list[np.ndarray], length: int) -> tuple[float, float]:
    """The volume, and the days over which a meter's mean rate was carried to an end of the period.

    Each meter must reach both ends, or hand over to another.
    """
    reach, total, carried = min(LONGEST_REACH, length / 10), 0.0 if days else np.nan, 0.0
    for own, rise in zip(days, rises, strict=True):
        if not np.isfinite(rise).all():
            return np.nan, 0
        others = [one for one in days if one is not own]
        before = 0 if any(abs(one[-1] - own[0]) <= reach for one in others) else max(own[0], 0)
        after = 0 if any(abs(one[0] - own[-1]) <= reach for one in others) else max(length - own[-1], 0)
        if max(before, after) > reach:
            return np.nan, 0
        inside = np.diff(np.interp([0, length], own, np.append(0, np.cumsum(rise))))[0]
        total += inside * (1 + (before + after) / (min(own[-1], length) - max(own[0], 0)))
        carried = max(carried, before + after)
    return total, carried
