"""Amounts of water through time, such as a river's flow or a depth of ET: by day, month or year, long or wide."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.formats.supply.spans import DAY, TIME, Spans, month_in, of_labels, spans_of, year_of
from engine.formats.tabular import Column, Table, dates, read_table, units
from engine.formats.tabular.roles import Headers, Reading, lacks

KEYS = ("area", "term", "name")
FULL_ENOUGH = 0.9  # of a month's days


def read_rows(path: Path, headers: Headers, form: Reading, option: str) -> tuple[Table, dict[str, Any], pd.DataFrame]:
    """The table, its columns by role, and for each row its `area`, `term`, `name` and `line`."""
    headers = {**headers, "unit": ["unit", "units", "واحد"], **TIME}
    table = read_table(path, [*form.expected(headers), *dates.MONTHS], form, option).where(form.where or {})
    roles = form.roles(table, headers)
    table = table.filled_down([roles[key] for key in (*KEYS, "year") if key in roles])
    return table, roles, pd.DataFrame({key: table.names(roles.get(key)) for key in KEYS} | {"line": table.lines})


def read_amounts(
    path: Path, headers: Headers, form: Reading, option: str, to: str, usual: str
) -> tuple[Table, pd.DataFrame]:
    """As `read_rows`, with each amount's `start`, `end` and `value` in the unit `to`. A rate is taken over its days.

    The roles `flow` and `value` hold the amounts, unless each month has a column. A row with no time has no start.
    """
    table, roles, keys = read_rows(path, headers, form, option)
    months = {place + 1: name for place, name in enumerate(table.headers) if dates.month_named(_bare(name))}
    parts: list[tuple[Column, Spans | None]]
    if len(months) > 2 and not roles.keys() & {"flow", "value"}:
        parts = [
            (column, _wide_spans(table, roles, _bare(name), list(months.values()))) for column, name in months.items()
        ]
    elif column := roles.get("flow") or roles.get("value"):
        parts = [(column, _as_months(spans_of(table, roles)))]
    else:
        raise lacks(table, f"the columns date and {headers['value'][0]}, or a year and a column for each month")
    rows: list[pd.DataFrame] = []
    for column, spans in parts:
        start, end = (spans.start.normalize(), spans.end) if spans else (pd.NaT, pd.NaT)
        own = keys.assign(start=start, end=end)
        days = ((own["end"] - own["start"]) / DAY).fillna(365.25).to_numpy()
        stated = _units(table, roles, column, form.units, to)
        if "" in stated:
            is_yearly = not spans or spans.kind == "year"
            assumed = "m3/s" if "flow" in roles else to if is_yearly else usual
            if to != "mm" and "flow" not in roles and not rows:
                warn("assumed_unit", file=table.name, unit="million m3" if assumed == "hm3" else assumed, option=option)
            stated = np.where(stated == "", assumed, stated)
        rows.append(own.assign(value=_converted(table, column, stated, to, days)))
    return table, pd.concat(rows, ignore_index=True)


def _bare(header: str) -> str:
    return re.sub(r"\s*[(\[].*", "", header)


def _wide_spans(table: Table, roles: dict[str, Any], month: str, every: list[str]) -> Spans:
    """A plain year whose months start with Mehr or October could be either end of its water year."""
    if "year" not in roles:
        raise lacks(table, "a column year beside those of the months")
    years = table._each(table.texts(roles["year"]), year_of, roles["year"])
    first = dates.month_named(_bare(every[0]))
    if first and first[0] != 1 and len(every) > 12 - first[0] + 1 and not years[0][1].endswith("water_year"):
        raise table.fault(0, roles["year"], "may be the first or the second year of a water year. Write it as 1401-02")
    return of_labels("month", table._each(years, lambda year: month_in(year, month), roles["year"]))


def _as_months(spans: Spans | None) -> Spans | None:
    """Dates that each series has once a month, on one day of it, stand for their months."""
    if spans is None or spans.kind != "date" or spans.start.nunique() < 2:
        return spans
    for kind, days in (
        ("jalali_month", {calendars.jalali(day)[2] for day in spans.start.date}),
        ("month", set(spans.start.day)),
    ):
        if len(days) == 1:
            return of_labels("month", [(label, kind) for label in calendars.labels_of(spans.start, kind)])
    return spans


def _units(table: Table, roles: dict[str, Any], column: Column, given: str | None, to: str) -> np.ndarray:
    """Of each row: that in a column of units, or the user's, or the header's, or that in the title."""

    def fits(unit: str) -> bool:
        return units.is_unit(units.split_period(unit)[0]) and units.converts(units.split_period(unit)[0], to, 1)

    title = " ".join(cell for row in table.preamble for cell in row)
    titled = [*re.findall(r"[(\[]([^()\[\]]+)[)\]]", title), units.trailing(title.strip())[1]]
    unit = given or table.stated_unit(column, to, fits) or next(filter(fits, titled), "")
    own = table.texts(roles["unit"]) if "unit" in roles else np.full(len(table), "", object)
    return np.where(own == "", unit, own)


def _converted(table: Table, column: Column, stated: np.ndarray, to: str, days: np.ndarray) -> np.ndarray:
    values = np.empty(len(table))
    for unit in set(stated):
        amount, per = units.split_period(unit)
        is_rate = not units.converts(amount, to) and units.converts(amount, "m3/s")
        own = table.rows(stated == unit).numbers(column, "m3/s" if is_rate else to, amount)
        length = days[stated == unit]
        periods = {
            "": 1,
            "day": length,
            "dekad": length / 10,
            "month": np.rint(length / 30.44),
            "year": length / 365.25,
        }
        periods["year"] = np.where(length > 360, 1, periods["year"])
        values[stated == unit] = own * (0.0864 * length if is_rate else periods[per])
    for row in np.flatnonzero(values < 0)[:1]:
        raise table.fault(row, column, f"is negative. Correct it, or list it in {table.option}missing")
    return values


def by_month(rows: pd.DataFrame, months: pd.Index, file: str) -> np.ndarray:
    """One series in Jalali months. An amount is spread evenly over its days, and a month needs nine in ten of them."""
    rows = rows.drop_duplicates(["start", "end", "value"]).sort_values("start")
    spans = [calendars.days_of(month, "jalali_month") for month in months]
    if rows["start"].isna().all() and len(rows) == 1:
        years = calendars.labels_of([own[0] for own in spans], "jalali_water_year")
        lengths = [len(calendars.days_of(year, "jalali_water_year")) for year in years]
        return np.array([rows["value"].iloc[0] * len(own) / length for own, length in zip(spans, lengths, strict=True)])
    is_clash = ~(rows["start"].to_numpy()[1:] >= rows["end"].to_numpy()[:-1])
    for place in np.flatnonzero(is_clash)[:1]:
        lines = " and ".join(map(str, sorted(rows["line"].iloc[place : place + 2])))
        raise UserError(
            f"{file}, lines {lines}: both are for the same days. Remove one, or tell them apart by a column name."
        )
    lengths = ((rows["end"] - rows["start"]) / DAY).to_numpy(int)
    days = (
        np.repeat(rows["start"].to_numpy(), lengths)
        + np.concatenate([np.arange(one) for one in lengths]) * DAY.to_numpy()
    )
    daily = pd.Series(np.repeat(rows["value"].to_numpy() / lengths, lengths), days)
    found = [daily.reindex(own) for own in spans]
    return np.array([own.mean() * len(own) if own.notna().mean() >= FULL_ENOUGH else np.nan for own in found])
