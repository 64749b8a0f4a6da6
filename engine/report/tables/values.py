"""Reads a node's value cell by cell."""

from __future__ import annotations

import datetime as dt
import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.formula import Value, axes_of
from engine.graph.node import Node
from engine.raster import Raster

At = Mapping[str, Any]  # a label for each of some dimensions


def array_of(node: Node, evaluator: Evaluator) -> xr.DataArray:
    """The node's numbers, texts or dates."""
    value = evaluator.value(node)
    if isinstance(value, xr.DataArray):
        return value
    if value is None or isinstance(value, Real | np.bool_):
        return xr.DataArray(math.nan if value is None else float(value))
    if isinstance(value, str):
        return xr.DataArray(np.array(value, object))
    if isinstance(value, dt.date | np.datetime64):
        return xr.DataArray(pd.Timestamp(value).to_datetime64())
    if isinstance(value, Raster):
        raise UserError(f"'{node.name}' is a raster. Show it under 'maps', or sum it over zones with zonal.summary.")
    if isinstance(value, Mapping):
        fields = ", ".join(f"{node.name}.{key}" for key in value)
        raise UserError(f"'{node.name}' has several fields. Name one: {fields}.")
    raise UserError(f"'{node.name}' is not a number, a text or a date. For a list of records, use 'records'.")


def labelled(value: Value) -> xr.DataArray:
    assert isinstance(value, xr.DataArray)
    return value


def label_text(label: object) -> str:
    """A label as a recipe or a message writes it: a day has no time."""
    return str(label).removesuffix(" 00:00:00")


def is_missing(value: Any) -> bool:
    return value is None or value != value


class Lookup:
    """An array by its labels, without xarray's cost for each cell. A label that it lacks gives NaN."""

    def __init__(self, array: xr.DataArray) -> None:
        self.axes = axes_of(array)
        self._values = array.values.astype(float) if array.dtype.kind in "fiub" else array.values
        self._places = {dim: {label: at for at, label in enumerate(index)} for dim, index in self.axes.items()}

    def __call__(self, at: At) -> Any:
        try:
            value = self._values[tuple(places[at[dim]] for dim, places in self._places.items())]
        except KeyError:
            return math.nan
        return float(value) if isinstance(value, np.floating) else value

    def members(self, at: At) -> list[Any]:
        """The value of each member of an ensemble, or else the one value."""
        if MEMBER in self.axes and MEMBER not in at:
            return [self({**at, MEMBER: member}) for member in self.axes[MEMBER]]
        return [self(at)]
