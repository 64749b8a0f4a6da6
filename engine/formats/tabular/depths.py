"""Columns of rain or ET in mm, whose unit may be a rate and may stand in the header, a column or the title."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from engine.core.errors import UserError
from engine.formats.tabular import units
from engine.formats.tabular.table import Column, Table

UNIT_HEADERS = ("unit", "units", "واحد")


class Depths(NamedTuple):
    mm: np.ndarray
    per: np.ndarray  # for each, 'day', 'dekad', 'month' or 'year'; empty for the total of its row


def _is_depth(unit: str) -> bool:
    with suppress(ValueError):
        return units.is_unit(units.split_period(unit)[0]) and bool(units.as_depth(unit))
    return False


def stated_elsewhere(table: Table) -> np.ndarray:
    """For each row, the unit in a column of units or else in the brackets of a title."""
    for column in filter(table.has, UNIT_HEADERS):
        if any(map(_is_depth, set(texts := table.texts(column)))):
            return texts
    bracketed = [text for row in table.preamble for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", " ".join(row))]
    found = {text for text in bracketed if _is_depth(text)}
    return np.full(len(table), found.pop() if len(found) == 1 else "", object)


def read_depths(table: Table, column: Column, unit: str | None = None) -> Depths:
    """The unit is that of the cell, else `unit`, else the header's, else one stated elsewhere, else mm."""
    cells = table.parsed(column)
    unit = unit or table.stated_unit(column, "mm", _is_depth)
    others = [unit] * len(table) if unit else stated_elsewhere(table)
    own = np.array([cell.unit or other or "mm" for cell, other in zip(cells, others, strict=True)], object)
    values, per = np.array([cell.value for cell in cells]), np.full(len(table), "", object)
    for text in dict.fromkeys(own):
        try:
            factor, per[own == text] = units.as_depth(text)
        except ValueError as error:
            raise UserError(
                f"{table.name}, column '{column}': {error}. Give its unit as {table.option}units."
            ) from None
        values[own == text] *= factor
    return Depths(values, per)


def refuse_other_periods(table: Table, depths: Depths, step: str) -> None:
    """A rate by the day fits any step. One by the dekad, the month or the year fits only rows of that length."""
    for per in set(depths.per) - {"", "day", step}:
        raise UserError(
            f"{table.name}: its unit is for a {per}, but each value stands for a {step}. If each is the total of its"
            f" {step}, set {table.option}units=mm."
        )
