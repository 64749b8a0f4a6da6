"""Tables of each crop's potential ET by month or dekad, such as those of NETWAT."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars, messages
from engine.core.errors import UserError, suggest, warn
from engine.core.messages import say
from engine.formats.tabular import Column, Format, Table, dates, name_key, read_table
from engine.formats.tabular.arrays import arrays
from engine.formats.tabular.crop_table import HEADERS, dekad_in, long_form
from engine.formats.tabular.depths import refuse_other_periods
from engine.formats.tabular.names import plain
from engine.graph import Input, Value, register
from engine.graph.along import labels_along
from engine.raster.zones import Zones

MOST_NAMES = 12  # in a warning


@register(early=True)
def read(
    path: Path,
    plains: Input[Zones],
    crops: Input[Value],
    months: Input[Value],
    names: dict[str, list[str]] | None = None,
    columns: dict[str, Column] | None = None,
    form: Format | None = None,
    units: str | None = None,
    where: dict[str, Any] | None = None,
    in_leaf: dict[str, list[int]] | None = None,
) -> xr.DataArray:
    """Potential ET in mm by plain, crop and Jalali month, from a table by month or by dekad. `names` are other names
    of each crop. Months, dekads or crops may each have a column. `units` is that of the values, and `where` picks rows.

    A month is a name, or a Jalali number unless a Gregorian year stands beside it. Without a plain or a year, a row
    holds for all. The rows of a crop are its season: it needs no water outside them, and none may be lacking within.
    Nor may a crop lack one of its Jalali months in `in_leaf`.
    """
    columns = columns or {}
    if unknown := columns.keys() - HEADERS.keys():
        raise UserError(f"crops.columns has no '{unknown.pop()}'. Valid: {', '.join(HEADERS)}.")
    options = {field: [columns[field]] if field in columns else known.split("|") for field, known in HEADERS.items()}
    expected = [*(one for many in options.values() for one in many), *(where or ()), *dates.MONTHS]
    table = read_table(path, expected, form or Format(), option="crops.")
    own = {field: next(filter(table.has, many), columns.get(field)) for field, many in options.items()}
    found = {field: column for field, column in own.items() if column is not None}
    merged = [found[field] for field in ("plain", "crop", "year", "month") if field in found]
    axes = {"plain": pd.Index(plains.names, dtype=object), "crop": labels_along(crops, "crop")}
    known = {name_key(name) for crop in axes["crop"] for name in (crop, *(names or {}).get(crop, ()))}
    table, depths = long_form(table.filled_down(merged).where(where or {}), found, known, units)
    keys = [_matched(table, dim, dim, axes[dim], names or {}) for dim in axes if table.has(dim)]
    calendar = _Calendar.of(table)
    refuse_other_periods(table, depths, "dekad" if table.has("dekad") else "month")
    fields = {"etp": depths.mm, "its unit": (depths.per == "day").astype(float)}
    by_step = arrays(table, [*keys, pd.Index(calendar.steps, name="step")], fields)
    etp, is_rate = (by_step[name].reindex({dim: axes[dim] for dim in axes if table.has(dim)}) for name in fields)
    result = calendar.by_month(table, etp, is_rate, labels_along(months, "jalali_month"), in_leaf or {})
    return result if table.has("plain") else result.expand_dims(plain=axes["plain"])


def _matched(table: Table, column: Column, dim: str, labels: pd.Index, names: Mapping[str, Sequence[str]]) -> pd.Index:
    """Each row's name, spelled as the study spells it."""
    spelling = {name_key(name): label for label in labels for name in (*names.get(label, ()), label)}
    written = table.labels(column, dim)
    matched = pd.Index([spelling.get(name_key(name), name) for name in written], name=dim, dtype=object)
    lacking = [
        say("no_row", file=table.name, dim=dim, label=one, hint=suggest(one, written))
        for one in labels
        if one not in matched
    ]
    if lacking and (dim == "plain" or len(lacking) == len(labels)):
        raise UserError(*lacking)
    for line in lacking:
        warn(line)
    if len(unused := matched.difference(labels)):  # a misspelt row would shorten its crop's season
        shown = messages.listed(list(unused), MOST_NAMES)
        warn("unknown_rows", file=table.name, dim=dim, listed=shown)
    return matched


@dataclass(frozen=True)
class _Calendar:
    """Numbers the months or dekads of a table: within the year, or on from year 0 if the table gives years."""

    steps: np.ndarray  # of each row
    parts: int  # in a month
    is_jalali: bool
    has_years: bool

    @classmethod
    def of(cls, table: Table) -> _Calendar:
        columns = {header: header for header in table.headers}
        years = table.numbers(columns["year"]) if "year" in columns else np.zeros(len(table))
        for row in np.flatnonzero(~np.isin(years, range(1300, 2200))).tolist() if "year" in columns else ():
            raise table.fault(row, columns["year"], "is not a year of four digits")
        months, kinds = [], []
        for row, text in enumerate(table.texts(columns["month"])):
            digits, by_year = plain(text).removesuffix(".0"), years[row] <= calendars.LAST_JALALI_YEAR
            number, is_jalali = dates.month_named(text) or (int(digits) if digits.isdecimal() else 0, by_year)
            if not 1 <= number <= 12:
                raise table.fault(row, columns["month"], "is not a month. Write its name, or its number from 1 to 12")
            kinds.append(bool(is_jalali))
            if kinds[-1] != kinds[0] or (years[row] and kinds[-1] != by_year):
                raise table.fault(row, columns["month"], "is in another calendar than its year or the rows above")
            months.append(number)
        parts = 3 if "dekad" in columns else 1
        thirds = np.array([dekad_in(text) or 0 for text in table.texts("dekad")] if parts == 3 else [1] * len(table))
        for row in np.flatnonzero(~np.isin(thirds, (1, 2, 3))).tolist():
            raise table.fault(row, columns["dekad"], "is not a dekad of its month: 1, 2 or 3")
        steps = (12 * years + np.array(months) - 1) * parts + thirds - 1
        return cls(steps.astype(int), parts, kinds[0], "year" in columns)

    def _step(self, day: dt.date) -> tuple[int, int]:
        """The step that holds a day, and its length in days."""
        year, month, date = calendars.jalali(day) if self.is_jalali else (day.year, day.month, day.day)
        length = len(calendars.days_of(f"{year}-{month:02}", "jalali_month" if self.is_jalali else "month"))
        part = min((date - 1) // 10, self.parts - 1)
        step = (12 * year * self.has_years + month - 1) * self.parts + part
        return step, 10 if part < self.parts - 1 else length - 10 * part

    def by_month(
        self,
        table: Table,
        by_step: xr.DataArray,
        is_rate: xr.DataArray,
        months: pd.Index,
        in_leaf: Mapping[str, list[int]],
    ) -> xr.DataArray:
        """`is_rate` is 1 for a value in mm a day, 0 for the total of its step, and missing where there is no row."""
        needs = [[self._step(day) for day in calendars.days_of(month, "jalali_month").date] for month in months]
        year = 12 * self.parts
        firsts = sorted({step - step % year for days in needs for step, _ in days})
        steps = np.concatenate([first + np.arange(year) for first in firsts])
        depths = by_step.reindex(step=steps).transpose(..., "step")
        rates = is_rate.reindex(step=steps).transpose(..., "step").values
        is_listed = ~np.isnan(rates).reshape(*depths.shape[:-1], len(firsts), year)
        seasons = (is_listed & ~np.roll(is_listed, 1, axis=-1)).sum(axis=-1)
        names = [depths.get_index(dim) for dim in depths.dims[:-1]]

        def listed(marked: np.ndarray) -> str:
            return "; ".join(
                ", ".join(index[at] for index, at in zip(names, place, strict=True)) for place in np.argwhere(marked)
            )

        if (is_broken := (seasons > 1).any(axis=-1)).any():
            raise UserError(f"{table.name} skips a month or dekad in the season of: {listed(is_broken)}. Add the row.")
        filled, is_unknown = np.nan_to_num(depths.values), np.isnan(depths.values) & ~np.isnan(rates)
        shares, counts = np.zeros((2, len(steps), len(months)))
        for place, days in enumerate(needs):
            for step, length in days:
                shares[np.searchsorted(steps, step), place] += 1 / length
                counts[np.searchsorted(steps, step), place] += 1
        has_rows = np.repeat(is_listed.any(axis=-1), year, axis=-1)
        totals = (filled * (rates == 0)) @ shares + (filled * (rates == 1)) @ counts
        totals = np.where((~has_rows | is_unknown) @ (shares > 0), np.nan, totals)
        has_row = is_listed.reshape(depths.shape) @ (shares > 0)
        crops = depths.dims.index("crop")
        is_several = has_row.any(axis=-1, keepdims=True).sum(axis=crops, keepdims=True) > 1
        # Several crops are not all out of season in an irrigation month: the table was cut short.
        totals = np.where(is_several & ~has_row.any(axis=crops, keepdims=True), np.nan, totals)
        is_in_leaf = np.array([[int(month[-2:]) in in_leaf.get(crop, ()) for month in months] for crop in names[crops]])
        is_in_leaf = np.expand_dims(is_in_leaf, [place for place in range(len(names)) if place != crops])
        if (is_bare := is_in_leaf & ~has_row & (totals == 0)).any():
            lacking = ", ".join(months[is_bare.reshape(-1, len(months)).any(axis=0)])
            raise UserError(
                f"{table.name} has no value in {lacking} for: {listed(is_bare.any(axis=-1))}. That crop is in leaf"
                " then. Give its potential ET, or type 0 or a dash if it needs no water."
            )
        if (is_idle := (~has_row & (totals == 0)).any(axis=-1)).any():
            warn("idle_crops", file=table.name, listed=listed(is_idle))
        return xr.DataArray(totals, [*names, months], [*depths.dims[:-1], "jalali_month"])
