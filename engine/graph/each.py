"""Joins the results of an `each` node, which runs part of the graph once for every item of a list."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError
from engine.core.messages import Message, listed, say
from engine.graph.formula import Value, arrange, as_value, axes_of, labelled, scalar
from engine.raster.grid import Window
from engine.raster.lazy import Raster, Windowed, joined_axes, stack

MOST_LABELS = 20  # of items, in one warning
MEMBER = "member"  # the dimension of an ensemble: outputs show the mean and the spread over it


@dataclass(frozen=True)
class Items:
    """What an `each` node runs over.

    An item is keyed on its `repr` and on the files that it names, so it must be made of plain dicts, lists,
    dataclasses, numbers, texts and paths.
    """

    members: Mapping[str, Any]  # by label
    facts: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # such as each item's date; become fields
    rejected: Mapping[str, str] = field(default_factory=dict)  # members known to be unusable, with the reason

    def __post_init__(self) -> None:
        assert all(len(column) == len(self.members) for column in self.facts.values())


class Outcome(NamedTuple):
    result: dict[str, Any] | str  # an item's values, or the reason why it has none
    key: str
    warnings: list[str]
    size: int = 0  # of its entry in the cache, in bytes


def gathered(dim: str, outcomes: Mapping[str, Outcome]) -> Iterator[str]:
    """What the items say. Words that several of them share are said once."""
    said: dict[tuple[bool, str], list[str]] = defaultdict(list)
    for label, outcome in outcomes.items():
        for message in outcome.warnings:
            said[False, message].append(label)
        if isinstance(outcome.result, str):
            said[True, outcome.result].append(label)
    used = {label for label, outcome in outcomes.items() if not isinstance(outcome.result, str)}
    for (is_unused, message), labels in said.items():
        is_of_all = not is_unused and len(used) > 1 and used <= set(labels)
        yield say("of_every", dim=dim, text=message) if is_of_all else of_items(dim, labels, message, is_unused)


def of_items(dim: str, labels: Sequence[str], text: str, is_unused: bool) -> Message:
    key = ("unused_items" if labels[1:] else "unused_item") if is_unused else "of_items"
    return say(key, dim=dim, listed=listed(labels, MOST_LABELS), text=text).about(labels)


def join(dim: str, items: Items, results: Mapping[str, Mapping[str, Any] | str]) -> dict[str, Any]:
    """Stack each value along `dim`. An item whose result is a reason for failing is missing, with `used` at 0."""
    labels = pd.Index(list(items.members), name=dim, dtype=object)
    done = {label: result for label, result in results.items() if not isinstance(result, str)}
    reasons = ["" if label in done else str(results[label]) for label in labels]
    if not done:
        shown = [f"{label}: {reason}" for label, reason in zip(labels[:10], reasons, strict=False)]
        raise UserError(f"no {dim} can be used, of the {len(labels)} found.", *shown)
    columns = {**items.facts, "used": [float(label in done) for label in labels], "reason": reasons}
    joined: dict[str, Any] = {name: xr.DataArray(np.asarray(column), {dim: labels}) for name, column in columns.items()}
    return {**joined, **stack_fields([done.get(label) for label in labels], dim, labels)}


def stack_fields(values: Sequence[Any], dim: str, labels: pd.Index) -> Any:
    """Like `stack_values`, and field by field for values that have fields."""
    given = [value for value in values if value is not None]
    if not (given and all(isinstance(value, dict) for value in given)):
        return stack_values([None if value is None else as_value(value, dim) for value in values], dim, labels)
    fields = [field for field in given[0] if all(field in value for value in given)]
    return {field: stack_fields([value and value[field] for value in values], dim, labels) for field in fields}


def stack_values(values: Sequence[Value | None], dim: str, labels: pd.Index) -> Value:
    """Arrays, or rasters, along a new first dimension. None stands for a missing one."""
    rasters = [value for value in values if isinstance(value, Raster)]
    if rasters:
        if any(isinstance(value, xr.DataArray) and value.notnull().any() for value in values):
            raise UserError(f"rasters and plain numbers cannot be stacked along '{dim}'.")
        blank = Windowed(_nothing, rasters[0].grid, takes_step=True)
        return stack([value if isinstance(value, Raster) else blank for value in values], dim, labels)
    arrays = [value if isinstance(value, xr.DataArray) else scalar(np.nan) for value in values]
    axes = joined_axes([axes_of(array) for array in arrays])
    shape = [len(index) for index in axes.values()]
    numbers = np.stack([np.broadcast_to(arrange(array, axes), shape) for array in arrays])
    return labelled(numbers, {dim: labels, **axes})


def _nothing(window: Window) -> None:
    return None
