"""Trends, fitted lines and scores along a named dimension. Each uses only the pairs that are both present."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError
from engine.graph import Input, Value, pointwise, register
from engine.graph.along import along, labels_along
from engine.graph.each import MEMBER
from engine.graph.formula import arrange, as_value, axes_of
from engine.operators.labels import select
from engine.raster.lazy import joined_axes

Fields = dict[str, xr.DataArray]
FEWEST_FOR_TREND = 3


@register()
def trend(values: Input[Value], over: str) -> dict[str, Value]:
    """The Mann-Kendall test and Sen's `slope` per step of `over` (per year, for years), with `s`, `tau`, `z`, `p`, `n`.

    `p` is two-sided, from the normal approximation with corrections for ties and continuity. It takes the values to
    be independent and without a seasonal cycle, as yearly totals are. `fitted` is Sen's line, along `over`.
    """
    steps, names = _steps(labels_along(values, over), over), ["slope", "intercept", "s", "tau", "z", "p", "n"]
    every = along(partial(_mann_kendall, steps.values), values, over, {"#field": pd.Index(names)})
    fields = {name: select(every, "#field", name) for name in names}
    return {"fitted": pointwise(_on_line, [fields.pop("intercept"), fields["slope"], steps]), **fields}


def _on_line(intercept: np.ndarray, slope: np.ndarray, steps: np.ndarray) -> np.ndarray:
    return intercept + slope * steps


@register()
def percentile(values: Input[xr.DataArray], over: str, percent: float) -> Value:
    """A percentile of the values that there are along a dimension."""
    return along(partial(_percentile, percent), values, over, {})


def _percentile(percent: float, rows: np.ndarray) -> np.ndarray:
    with warnings.catch_warnings(action="ignore"):  # of a series with no value
        return np.asarray(np.nanpercentile(rows, percent, axis=0))


@register()
def line(values: Input[xr.DataArray], over: str, against: Input[xr.DataArray | None] = None) -> Fields:
    """The least-squares line of the values on `against`: `slope`, `intercept`, `r`, `r2`, `n`, and `fitted` values.

    Without `against`, the slope is per step of `over` (per year, for years) and the intercept is at its first label.
    """
    x = _steps(labels_along(values, over), over) if against is None else against
    fields = _by_series(_least_squares, ("slope", "intercept", "r", "r2"), x, values, [over])
    return {**fields, "fitted": fields["intercept"] + fields["slope"] * x}


@register()
def scores(values: Input[xr.DataArray], observed: Input[xr.DataArray], over: str | list[str] | None = None) -> Fields:
    """How well the values match `observed`: `r`, `r2`, `rmse`, `cv_rmse`, `nse`, `mae`, `bias`, `percent_error`, `n`.

    `cv_rmse` is RMSE over the observed mean, as a fraction. `bias` is the mean of values less observed.
    `percent_error` is the mean of that difference in percent of each observation that is not zero, and
    `absolute_percent_error` the mean of its size. `mean` and `observed_mean` are over the same pairs.
    Without `over`, the pairs of all dimensions but that of an ensemble are pooled.
    """
    names = ("r", "r2", "rmse", "cv_rmse", "nse", "mae", "bias", "percent_error", "absolute_percent_error")
    every = {**axes_of(as_value(values, "values")), **axes_of(as_value(observed, "observed"))}
    dims = [over] if isinstance(over, str) else over or [dim for dim in every if dim != MEMBER]
    return _by_series(_scores, (*names, "mean", "observed_mean"), observed, values, dims)


def _steps(labels: pd.Index, dim: str) -> xr.DataArray:
    """Each label's distance from the first. Periods that the labels skip still count."""
    if dim in calendars.PERIODS and len(labels):
        firsts = labels if dim == "date" else pd.DatetimeIndex([calendars.days_of(label, dim)[0] for label in labels])
        every = calendars.labels_of(calendars.day_range(firsts.min(), firsts.max()), dim).unique()
        steps = every.get_indexer(labels if dim == "date" else labels.astype(str))
    elif isinstance(labels, pd.DatetimeIndex):
        steps = (labels - labels.min()) / pd.Timedelta(days=1)
    else:
        steps = labels - labels.min() if labels.dtype.kind in "fiu" else np.arange(len(labels))
    return xr.DataArray(np.asarray(steps, float), {dim: labels}, [dim])


def _by_series(
    function: Callable[[np.ndarray, np.ndarray], tuple[float, ...]],
    names: tuple[str, ...],
    x: xr.DataArray,
    y: xr.DataArray,
    over: list[str],
) -> Fields:
    """`function` on the complete pairs of each series, and their number `n`."""
    pair = [as_value(one, "values") for one in (x, y)]
    arrays = [one for one in pair if isinstance(one, xr.DataArray)]
    if len(arrays) < 2:
        raise UserError("this takes series or tables, not rasters. Take zonal means first.")
    for dim in over:
        labels_along(x if dim in x.dims else y, dim)
    joined = joined_axes([axes_of(array) for array in reversed(arrays)])
    rest = {dim: index for dim, index in joined.items() if dim not in over}
    axes = {**rest, **{dim: joined[dim] for dim in over}}
    shape = [len(index) for index in axes.values()]
    count = math.prod(shape[: len(rest)])
    xs, ys = (np.broadcast_to(arrange(array, axes), shape).reshape(count, -1) for array in arrays)
    results = np.full((count, len(names) + 1), np.nan)
    with np.errstate(all="ignore"):
        for row, (first, second) in zip(results, zip(xs, ys, strict=True), strict=True):
            both = ~np.isnan(first + second)
            row[-1] = both.sum()
            if both.any():
                row[:-1] = function(first[both], second[both])
    results[np.isinf(results)] = np.nan
    array = partial(xr.DataArray, coords=rest, dims=list(rest))
    return {name: array(results[:, at].reshape(shape[: len(rest)])) for at, name in enumerate((*names, "n"))}


def _mann_kendall(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Of each column of `y`."""
    from scipy.special import erfc

    n, (earlier, later) = (y == y).sum(axis=0), np.triu_indices(len(x), 1)
    slopes = (y[later] - y[earlier]) / (x[later] - x[earlier])[:, None].astype(y.dtype)
    s, slope, pairs = np.nansum(np.sign(slopes), axis=0), _median(slopes), n * (n - 1) / 2
    equals = np.maximum(np.stack([(y == row).sum(axis=0) for row in y]), 1)  # the size of each value's group of ties
    variance = (n * (n - 1) * (2 * n + 5) - ((equals - 1) * (2 * equals + 5)).sum(axis=0)) / 18
    z = np.where(s == 0, 0, (s - np.sign(s)) / np.sqrt(variance))
    tau = s / np.sqrt(pairs * (pairs - (equals - 1).sum(axis=0) / 2))
    found = np.stack([slope, _median(y - slope * x[:, None]), s, tau, z, erfc(np.abs(z) / math.sqrt(2))])
    return np.vstack([np.where(n >= FEWEST_FOR_TREND, found, np.nan), n]).astype(y.dtype)


def _median(rows: np.ndarray) -> np.ndarray:
    """Of the values that each column has. NumPy's own goes column by column."""
    ordered = np.sort(np.vstack([rows, np.full((1, rows.shape[1]), np.nan, rows.dtype)]), axis=0)
    count = (rows == rows).sum(axis=0)
    return np.asarray(
        np.take_along_axis(ordered, np.stack([np.maximum(count - 1, 0) // 2, count // 2]), 0).mean(axis=0)
    )


def _spread(values: np.ndarray) -> np.ndarray:
    """Departures from the mean: exactly zero for equal values, whose mean may carry a rounding error."""
    return values - values.mean() if np.ptp(values) else np.zeros_like(values)


def _least_squares(x: np.ndarray, y: np.ndarray) -> tuple[float, ...]:
    dx, dy = _spread(x), _spread(y)
    slope, r = (dx @ dy) / (dx @ dx), (dx @ dy) / np.sqrt((dx @ dx) * (dy @ dy))
    return slope, y.mean() - slope * x.mean(), r, r**2


def _scores(observed: np.ndarray, values: np.ndarray) -> tuple[float, ...]:
    error = values - observed
    rmse = np.sqrt(np.mean(error**2))
    nse = 1 - (error @ error) / (_spread(observed) ** 2).sum()
    percent = 100 * error[observed != 0] / np.abs(observed[observed != 0])
    count = np.float64(len(percent))
    return (
        *_least_squares(observed, values)[2:],
        *(rmse, rmse / observed.mean(), nse, np.abs(error).mean(), error.mean()),
        *(percent.sum() / count, np.abs(percent).sum() / count, values.mean(), observed.mean()),
    )
