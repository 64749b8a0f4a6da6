"""Applies a formula to labelled values: numbers, arrays and rasters, broadcast by dimension name."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
import xarray as xr
from xarray.indexes import PandasIndex

from engine.core import limits
from engine.core.calendars import PERIODS
from engine.core.errors import UserError
from engine.graph.expression import Call, Tree, names
from engine.graph.kernel import kernel, run
from engine.graph.terms import needed
from engine.raster.lazy import Axes, Pointwise, Raster, joined_axes

Value = xr.DataArray | Raster
TIMES = frozenset((*PERIODS, "time"))


@dataclass(frozen=True)
class Formula:
    """A formula handed to an operator, with the values of its names but for the operator's own unknowns."""

    tree: Tree
    values: Mapping[str, Any]

    def __call__(self, arrays: Mapping[str, np.ndarray], dtype: str = "d") -> np.ndarray:
        """The formula on plain arrays of one type, one for every name."""
        return run(self.tree, arrays, dtype)

    def folded(self, prefix: str) -> Formula:
        """The same, with each part that reads no raster and no unknown computed now, under a name with this prefix."""
        values = dict(self.values)
        tree = _fold(self.tree, values, prefix)
        return Formula(tree, {name: values[name] for name in names(tree) if name in values})


def as_value(value: object, name: str) -> Value:
    """`value` as an array or raster of numbers."""
    if isinstance(value, Raster):
        return value
    if value is None or isinstance(value, Real | np.bool_):
        return scalar(math.nan if value is None else float(value))
    if isinstance(value, xr.DataArray) and value.dtype.kind in "fiub":
        return value
    if isinstance(value, Mapping):
        raise UserError(f"'{name}' has several fields. Name one: {', '.join(f'{name}.{key}' for key in value)}.")
    raise UserError(f"'{name}' is not a number, so a formula cannot use it.")


def evaluate(tree: Tree, inputs: Mapping[str, Any]) -> Value:
    """The value of a formula. On rasters it is lazy, and all that needs no raster is computed now, in float64."""
    values = {name: as_value(inputs[name], name) for name in names(tree)}
    _refuse_two_times(values)
    if any(isinstance(value, Raster) for value in values.values()):
        tree = _fold(tree, values)
        values = {name: values[name] for name in names(tree)}
    is_lazy = any(isinstance(value, Raster) for value in values.values())
    if isinstance(tree, str):
        return values[tree]
    if all(isinstance(value, xr.DataArray) and value.ndim == 0 for value in values.values()):
        number = float(kernel(tree)(*[value.variable.data for value in values.values()]))  # type: ignore[union-attr]
        return scalar(math.nan if math.isinf(number) else number)
    needs = needed(tree)
    function = kernel(tree).on_strip if is_lazy else kernel(tree)
    return pointwise(function, list(values.values()), [name in needs for name in values])


def _refuse_two_times(values: Mapping[str, Value]) -> None:
    """Each label of one time axis would meet every label of the other. An input with both says how they meet."""
    dims = {name: value.axes if isinstance(value, Raster) else value.dims for name, value in values.items()}
    by = {dim: name for name, own in dims.items() for dim in own if dim in TIMES}
    if len(by) > 1 and not any(by.keys() <= set(own) for own in dims.values()):
        listed = ", and ".join(f"{name} is by {dim}" for dim, name in by.items())
        raise UserError(
            f"{listed}. One formula cannot mix two time axes. Bring them to one first: with time.convert to another"
            " calendar, time.aggregate to longer periods, or time.repeat to shorter ones."
        )


def scalar(number: float) -> xr.DataArray:
    """As `xr.DataArray(number)`, without its checks: an overpass makes some thousand of them."""
    return xr.DataArray(xr.Variable((), np.array(number), fastpath=True), {}, indexes={}, fastpath=True)


def labelled(values: np.ndarray, axes: Axes) -> xr.DataArray:
    """As `xr.DataArray(values, axes, list(axes))` for numbers, in a tenth of the time."""
    if values.shape != tuple(map(len, axes.values())) or any(one.nlevels > 1 for one in axes.values()):
        return xr.DataArray(values, axes, list(axes))
    indexes: dict[Any, Any] = {dim: PandasIndex(index, dim) for dim, index in axes.items()}
    coords = {dim: index.create_variables()[dim] for dim, index in indexes.items()}
    return xr.DataArray(xr.Variable(tuple(axes), values, fastpath=True), coords, indexes=indexes, fastpath=True)


def _fold(tree: Tree, values: dict[str, Value], prefix: str = "") -> Tree:
    """Replace each part that reads no raster by a new name in `values`, and drop the branches never taken."""
    if not isinstance(tree, Call):
        return tree
    if all(type(values.get(name)) is xr.DataArray for name in names(tree)):  # isinstance is slow to say no
        name = f"#{prefix}{len(values)}"
        values[name] = evaluate(tree, values)
        return name
    first = _fold(tree.arguments[0], values, prefix)
    if tree.function in ("where", "first_valid") and (known := _number(first, values)) is not None:
        if tree.function == "first_valid":
            return _fold(tree.arguments[1], values, prefix) if math.isnan(known) else first
        return first if math.isnan(known) else _fold(tree.arguments[1 if known else 2], values, prefix)
    parts = [first, *(_fold(argument, values, prefix) for argument in tree.arguments[1:])]
    last = _number(parts[-1], values)
    if tree.function == "**" and last is not None and math.isfinite(last):
        parts[-1] = last  # so that it can be multiplied out
    elif tree.function in ("*", "/") and last == 1:
        return first
    elif tree.function == "*" and _number(first, values) == 1:
        return parts[-1]
    return Call(tree.function, tuple(parts))


def _number(tree: Tree, values: Mapping[str, Value]) -> float | None:
    known = values.get(tree) if isinstance(tree, str) else None
    return float(known.item()) if type(known) is xr.DataArray and known.ndim == 0 else None


def axes_of(value: Value) -> Axes:
    return value.axes if isinstance(value, Raster) else {str(dim): value.get_index(dim) for dim in value.dims}


def arrange(array: xr.DataArray, axes: Axes) -> np.ndarray:
    """An array's numbers, ready to broadcast over `axes`, and missing at labels that it lacks."""
    if array.ndim == 0:
        return np.asarray(array.values, np.float64)
    changed = {dim: axes[dim] for dim, index in axes_of(array).items() if not index.equals(axes[dim])}
    array = array.astype(np.float64).reindex(changed) if changed else array
    numbers = array.variable.transpose(*(dim for dim in axes if dim in array.dims)).values
    return np.asarray(numbers, np.float64).reshape([len(axes[dim]) if dim in array.dims else 1 for dim in axes])


def pointwise(
    function: Callable[..., np.ndarray],
    values: Sequence[Value],
    needs: Sequence[bool] | None = None,
    fields: Axes | None = None,
) -> Value:
    """Apply a NumPy function to values of any kind. It is given arrays that broadcast against each other.

    With a raster among the values, the arrays are float32 and the result is lazy; otherwise they are float64.
    A function with several results stacks them along the leading axes `fields`. `needs` tells which values make the
    result missing where they are missing (by default, all).
    """
    axes = joined_axes([axes_of(value) for value in values])
    all_axes = {**(fields or {}), **axes}
    shape = tuple(len(index) for index in all_axes.values())
    if math.prod(shape) > limits.ARRAY_VALUES:
        raise UserError(f"its dimensions {', '.join(all_axes)} multiply to {math.prod(shape):,} values: too many.")
    rasters = {place: value.arranged(axes) for place, value in enumerate(values) if isinstance(value, Raster)}
    if rasters:
        fixed = [None if isinstance(value, Raster) else _per_pixel(arrange(value, axes)) for value in values]
        needed_places = [order for order, place in enumerate(rasters) if needs is None or needs[place]]
        return Pointwise(partial(_with_fixed, function, fixed), list(rasters.values()), all_axes, needed_places)
    arrays = [value for value in values if isinstance(value, xr.DataArray)]
    with np.errstate(all="ignore"):
        result = np.broadcast_to(function(*(arrange(array, axes) for array in arrays)), shape)
    result = np.where(np.isinf(result), np.nan, result)
    if not all_axes:
        return scalar(float(result))
    if side := _side_labels(arrays, axes):
        return xr.DataArray(result, {**side, **all_axes}, list(all_axes))
    return labelled(result, all_axes)


def _side_labels(arrays: Sequence[xr.DataArray], axes: Axes) -> dict[Any, Any]:
    """Extra labels along a dimension, such as the date of each overpass, from the inputs that have it whole."""
    return {
        name: coord.variable
        for array in arrays
        if any(name not in axes for name in array.coords)
        for name, coord in array.coords.items()
        if name not in axes and coord.ndim == 1 and array.get_index(coord.dims[0]).equals(axes[str(coord.dims[0])])
    }


def _per_pixel(numbers: np.ndarray) -> np.ndarray:
    return numbers.astype(np.float32)[..., None] if numbers.ndim else numbers.astype(np.float32)


def _with_fixed(
    function: Callable[..., np.ndarray], fixed: Sequence[np.ndarray | None], *strips: np.ndarray
) -> np.ndarray:
    remaining = iter(strips)
    return function(*[next(remaining) if array is None else array for array in fixed])
