"""Lets one NumPy function serve as an operator along a dimension, for series and for stacks of rasters alike."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import UserError, suggest
from engine.graph.formula import Value, axes_of, labelled
from engine.raster.lazy import Axes, Pointwise, Raster


def labels_along(values: Value, dim: str) -> pd.Index:
    if not isinstance(values, xr.DataArray | Raster):
        raise UserError("'values' must be an array or a raster. Name one field of it.")
    axes = axes_of(values)
    if dim not in axes:
        raise UserError(f"the values have no dimension '{dim}'. {suggest(dim, axes)}")
    return axes[dim]


def along(function: Callable[[np.ndarray], np.ndarray], values: Value, dim: str, new_axes: Axes) -> Value:
    """Replace `dim` by `new_axes`. `function` maps an array (dim, n) to (*new_axes, n), each of the n by itself."""
    labels_along(values, dim)
    axes = axes_of(values)
    rest = {name: index for name, index in axes.items() if name != dim}
    if clash := rest.keys() & new_axes.keys():
        raise UserError(f"the values already have the dimension '{clash.pop()}'.")
    apply = partial(_apply, function, list(axes).index(dim), tuple(len(index) for index in new_axes.values()))
    result_axes = {**new_axes, **rest}
    with np.errstate(all="ignore"):
        if isinstance(values, Raster):  # a count has a value even where all is missing, so it may not be skipped there
            of_nothing = function(np.full((len(axes[dim]), 1), np.nan, np.float32))
            return Pointwise(apply, [values], result_axes, needs=None if np.isnan(of_nothing).all() else ())
        return labelled(apply(np.asarray(values.values, np.float64)), result_axes)


def _apply(
    function: Callable[[np.ndarray], np.ndarray], axis: int, new_shape: tuple[int, ...], values: np.ndarray
) -> np.ndarray:
    moved = np.moveaxis(values, axis, 0)
    return function(moved.reshape(len(moved), math.prod(moved.shape[1:]))).reshape((*new_shape, *moved.shape[1:]))
