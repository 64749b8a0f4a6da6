"""Single columns of a user's table, whose faults name the recipe's own parameters."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import limits
from engine.core.calendars import Period
from engine.core.errors import UserError
from engine.formats.tabular import Column, Format, read_table
from engine.formats.tabular.arrays import arrays
from engine.formats.tabular.roles import Headers, Reading
from engine.graph import Input, register

DateOrder = Literal["dmy", "mdy", "ymd"]


@register(early=True)
def series(
    path: Path,
    date: Column,
    column: Column,
    to: str,
    period: Period = "date",
    given_unit: str | None = None,
    where: dict[str, Any] | None = None,
    missing: list[str | float] | None = None,
    date_order: DateOrder | None = None,
    sheet: str | None = None,
    header_line: int | None = None,
    decimal: Literal[".", ","] | None = None,
    option: str = "",
) -> xr.DataArray:
    """One column along a `period`, in the unit `to`. `option` stands before the names of settings in messages.

    If the table has no column `date`, one named after the period is taken, or those whose headers name parts of a date.
    """
    marks = [str(mark) for mark in missing or ()]
    form = Format(sheet=sheet, header_line=header_line, date_order=date_order, decimal=decimal, missing=marks)
    table = read_table(path, [date, column, *(where or ())], form, option).where(where or {})
    named = [name for name in (date, period) if table.has(name)]
    labels = table.labels(named[:1] or table.time_columns() or date, period)
    seconds = 86400 if period == "date" else None  # so that a rate in mm/day is a depth
    return arrays(table, [labels], {str(column): table.numbers(column, to, given_unit, seconds)})[str(column)]


@register(early=True)
def moments(
    path: Path,
    headers: list[Column],
    longitude: Input[xr.DataArray],
    columns: dict[str, Column] | None = None,
    where: dict[str, Any] | None = None,
    date_order: DateOrder | None = None,
    sheet: str | None = None,
    header_line: int | None = None,
    option: str = "",
) -> dict[str, xr.DataArray]:
    """Along `row`, in the file's order: `utc_hour`, and the `month` and `day_of_year` of the local solar day.

    The time is in the column that `columns` gives for the first of `headers`, or in the first of them that the table
    has. It is in UTC unless it states its offset.
    """
    headers = [columns[str(headers[0])]] if columns and str(headers[0]) in columns else headers
    form = Format(sheet=sheet, header_line=header_line, date_order=date_order)
    table = read_table(path, [*headers, *(where or ())], form, option).where(where or {})
    header = next((name for name in headers if table.has(name)), headers[0])
    days, seconds, offsets = table.stamps(header)
    if np.isnan(seconds).any():
        raise table.fault(int(np.isnan(seconds).argmax()), header, "has no time of day. Give that of the overpass")
    if np.size(longitude) not in (1, len(table)):
        raise UserError(f"{table.name}: there must be one longitude, or one for each row.")
    utc = days + pd.to_timedelta(seconds - np.nan_to_num(offsets), "s")
    local = utc + pd.to_timedelta(np.broadcast_to(longitude.values, len(table)) / 15, "h")
    fields = {"utc_hour": (utc - utc.normalize()) / pd.Timedelta(hours=1), "month": local.month}
    rows = pd.Index(map(str, range(1, len(table) + 1)), name="row", dtype=object)
    return {
        name: xr.DataArray(np.asarray(values, float), {"row": rows})
        for name, values in {**fields, "day_of_year": local.day_of_year}.items()
    }


@register(early=True)
def panel(path: Path, dim: str, headers: Headers, option: str, form: Reading) -> dict[str, xr.DataArray]:
    """A long table of a name, a date and a number, as `value` along `dim` and `date`, and the field `date`.

    `headers` has the roles of the name and of the number, in that order. Rows of one name and day are averaged.
    """
    table = read_table(path, [*form.expected(headers), "date"], form, option).where(form.where or {})
    roles = form.roles(table, {**headers, "date": []})
    name, value = (roles.get(role, role) for role in headers)
    names, days = table.labels(name, dim), table.labels(roles.get("date") or table.time_columns() or "date", "date")
    if names.nunique() * days.nunique() > limits.TABLE_CELLS:
        raise UserError(f"{table.name} has {names.nunique():,} names on {days.nunique():,} days: too many. Split it.")
    means = pd.Series(table.numbers(value)).groupby([names, days]).mean().unstack().reindex(names.unique())
    axes = {dim: names.unique(), "date": means.columns}
    return {
        "value": xr.DataArray(means.to_numpy(), axes, list(axes)),
        "date": xr.DataArray(means.columns, [means.columns]),
    }
