"""An ensemble is delivered as the mean of its members and their spread. If one is missing, so are both."""

from __future__ import annotations

import numpy as np

from engine.graph.along import along
from engine.graph.each import MEMBER
from engine.graph.formula import Value, axes_of


def is_ensemble(value: Value) -> bool:
    return MEMBER in axes_of(value)


def mean(value: Value) -> Value:
    return along(_mean_of_rows, value, MEMBER, {}) if is_ensemble(value) else value


def spread(value: Value) -> Value:
    """The highest member less the lowest."""
    return along(_range_of_rows, value, MEMBER, {})


def _mean_of_rows(rows: np.ndarray) -> np.ndarray:
    return rows.mean(axis=0)


def _range_of_rows(rows: np.ndarray) -> np.ndarray:
    return rows.max(axis=0) - rows.min(axis=0)
