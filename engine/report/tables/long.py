"""A table of thousands of lines, laid out column by column. Cell by cell it would take minutes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

MOST_LIVE_LINES = 1000  # a longer table holds plain values, and no formulas


class Pivot:
    """The rows of a frame as lines, one for each label of `side`, with a column for each label of `across`."""

    def __init__(self, frame: pd.DataFrame, side: Sequence[str], across: str | None) -> None:
        self._frame = frame
        self._line_of = frame.groupby(list(side), sort=False).ngroup().to_numpy()
        self.labels = frame[list(side)].drop_duplicates()
        self.heads: list[Any] = list(frame[across].unique()) if across else [None]
        self._head_of: np.ndarray = pd.factorize(frame[across])[0] if across else np.zeros(len(frame), int)

    def __len__(self) -> int:
        return len(self.labels)

    def values(self, name: str) -> np.ndarray:
        """One field, by line and head."""
        column = self._frame[name].to_numpy()
        table = np.full((len(self), len(self.heads)), np.nan, column.dtype)
        table[self._line_of, self._head_of] = column
        return table
