"""What a node demands of its own value: `valid`, `require` and `expect`."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr

from engine.core.calendars import PERIODS
from engine.core.errors import Refusal, UserError, warn
from engine.core.messages import Message, joined, listed, say
from engine.graph import formula
from engine.graph.expression import names
from engine.graph.node import REFERENCE, Check
from engine.raster.lazy import Pointwise, Raster

PLACEHOLDER = re.compile(r"\{([A-Za-z][\w.@]*)(?::(,?(?:\.\d)?[fg%]))?\}")  # {name} or {name:.1f} in a message
SLOTS = re.compile(f"{REFERENCE.pattern}|{PLACEHOLDER.pattern}")
MOST_LABELS = 6


def keep_in_range(value: Any, valid: tuple[float, float], name: str, cause: str = "") -> formula.Value:
    """The value, missing where it lies outside `valid`. A warning tells how much that is."""
    value = formula.as_value(value, name)
    cause = cause or say("fell_outside", low=valid[0], high=valid[1])
    if isinstance(value, Raster):
        message = say("valid_pixels", name=name, count="{count}", cause=cause)
        return Pointwise(np.asarray, [value], value.axes, valid=valid, message=message)
    outside = (value.values < valid[0]) | (value.values > valid[1])
    if not outside.any():
        return value
    cause = joined("", [cause, labels_of(value.copy(data=outside))])
    warn("valid_value", name=name, value=value.values[outside].flat[0], cause=cause)
    return value.copy(data=np.where(outside, np.nan, value.values))


def enforce(check: Check, lookup: Callable[[str], Any]) -> None:
    """Refuse, or warn, unless the condition holds. An unknown condition fails `require`, and passes `expect`."""
    if check.step:
        return _require_step(lookup(str(check.tree)), str(check.tree), check.step)
    holds = formula.evaluate(check.tree, {name: lookup(name) for name in names(check.tree)})
    if isinstance(holds, Raster):
        raise UserError("'require' and 'expect' cannot test a raster. Test a statistic of it, or use 'valid'.")
    if not (fails := (holds.values == 0) | (check.is_fatal & np.isnan(holds.values))).any():
        return None
    failed = holds.copy(data=fails)

    def show(match: re.Match[str]) -> str:
        value = lookup(match[1])
        if isinstance(value, xr.DataArray):
            if value.ndim:
                value, where = xr.broadcast(*xr.align(value, failed, join="right"))
                value = value.values[where.transpose(*value.dims).values]
            value = np.asarray(value).flat[0]
        if isinstance(value, int | float | np.number):
            return "missing" if np.isnan(value) else format(value, match[2] or "g")
        return str(value)

    assert isinstance(check.message, Message)
    message = check.message.changed(lambda slot: PLACEHOLDER.sub(show, slot))
    if failed.ndim:
        is_of_first = PLACEHOLDER.search(check.message) and failed.sum() > 1
        message = say("so_at_first" if is_of_first else "so_at", text=message, places=_places(failed))
    if check.is_fatal:
        raise Refusal(message)
    return warn(message)


def _require_step(value: Any, name: str, step: str) -> None:
    """A rate by the day is a day's total, but not a month's."""
    periods = [dim for dim in formula.axes_of(formula.as_value(value, name)) if dim in (*PERIODS, "time")]
    for period in periods:
        if not period.endswith({"day": "date", "hour": "time"}.get(step, step)):
            raise UserError(
                f"{name} is a rate by the {step}, but a total for each {period} is needed. Give it as that total."
            )


def labels_of(marked: xr.DataArray) -> str:
    """Where `marked` is true, as ' at month 2016-03; month 2016-04'."""
    return say("at_places", places=_places(marked)) if marked.ndim else ""


def _places(marked: xr.DataArray) -> str:
    indexes = {dim: marked.get_index(dim).astype(str) for dim in marked.dims}
    places = np.argwhere(marked.values)
    shown = [
        joined(", ", (say("label", dim=dim, label=indexes[dim][at]) for dim, at in zip(indexes, place, strict=True)))
        for place in places[:MOST_LABELS]
    ]
    return listed([*shown, *[""] * (len(places) - len(shown))], MOST_LABELS, "; ")
