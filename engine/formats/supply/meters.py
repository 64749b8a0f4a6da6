"""A table of water meters as it really comes: totals, deliveries, months, flows with their hours, or counters."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError, warn
from engine.formats.supply.counters import counted
from engine.formats.supply.spans import DAY, TIME, Spans, spans_of
from engine.formats.tabular import Column, Table, dates, name_key, read_table, units
from engine.formats.tabular.names import plain
from engine.formats.tabular.roles import Headers, Reading, lacks
from engine.formats.tabular.table import listed

HEADERS: Headers = {
    "field": ["field", "قطعه", "مزرعه", "name", "نام"],
    "well": ["well", "چاه", "کلاسه", "کلاسه چاه"],
    "meter": ["meter", "کنتور"],
    "volume": ["volume", "m3", "حجم", "برداشت", "مصرف", "حجم برداشت", "حجم مصرف"],
    "reading": ["reading", "counter", "قرائت", "رقم کنتور"],
    "flow": ["flow", "discharge", "دبی", "آبدهی"],
    "hours": ["hours", "ساعت کارکرد", "کارکرد"],
    "unit": ["unit", "units", "واحد"],
    **TIME,
    "ignore": [],
}
TELLING = {  # words by which any other header may hold one of these
    "date": r"dates?|datetime|timestamp|تاریخ",
    "month": r"months?|ماه",
    "year": r"years?|yr|سال",
    "clock": r"time|days?|weeks?|period|season|hour|زمان|روز|هفته|دوره|فصل|ساعت",
    "unit": r"units?|uom|واحد",
    "well": r"wells?|borehole|pump|چاه",
    "meter": r"meters?|کنتور",
}


def read_meters(path: Path, form: Reading, period: pd.DatetimeIndex | None) -> tuple[Table, pd.DataFrame]:
    """A row for each `field` and `well`, either of which may be blank: the `volume` in the period, in m³, and the
    `source`, which is the same where several fields name one meter. Each of those has all of its volume."""
    table = read_table(path, form.expected(HEADERS), form, "meters.").where(form.where or {})
    roles = _with_other_columns(table, form.roles(table, HEADERS))
    spans = spans_of(table, roles)
    is_counter = "reading" in (form.columns or {}) or not ("volume" in roles or {"flow", "hours"} <= roles.keys())
    if not roles.keys() & {"field", "well"} or (is_counter and not ("reading" in roles and spans)):
        raise lacks(table, "the columns field and volume; or field, date and reading; or field, flow and hours")
    rows = pd.DataFrame({role: table.names(roles.get(role)) for role in ("field", "well", "meter")})
    for row in np.flatnonzero((rows["field"] == "") & (rows["well"] == ""))[:1]:
        raise table.fault(row, roles.get("field") or roles["well"], "is blank. Split any merged cells")
    rows["value"], rows["line"] = _values(table, roles, "reading" if is_counter else "volume", form.units), table.lines
    rows["start"], rows["end"] = (spans.start, spans.end) if spans else (pd.NaT, pd.NaT)
    _refuse_repeats(table, rows, bool(spans and spans.kind == "date" and not is_counter))
    if spans and period is None:
        period = pd.date_range(spans.start.min().normalize(), spans.end.max() - DAY)
    keys = ["field", "well"]
    if not spans or period is None:
        totals = _summed(rows["value"], rows, keys)
    elif is_counter:
        totals = counted(rows if spans.kind == "date" else rows.assign(start=rows["end"]), keys, period, table.name)
    else:
        totals = _delivered(rows, keys, spans, period, table.name)
    result = totals.rename("volume").reset_index()
    return table, result.merge(_sources(rows, is_counter), on=keys)


def _with_other_columns(table: Table, roles: dict[str, Any]) -> dict[str, Any]:
    """No column that may hold a time, a unit or a well is passed over: it fills that role, or is refused."""
    taken = {table.place(column) for columns in roles.values() for column in listed(columns)}
    for place, header in enumerate(table.headers):
        texts = set(table.cells[:2000, place]) - {""}
        if place in taken or not texts or (role := _role_of(header, texts)) is None:
            continue
        is_redundant = role in ("year", "month", "clock") and "date" in roles
        if role not in roles and not is_redundant:
            roles[role] = header or place + 1
        elif not is_redundant and (role not in ("well", "meter") or not _follows(table, place, roles[role])):
            raise UserError(
                f"{table.name}: the columns '{roles[role]}' and '{header}' may both hold the {role}. Choose, as in"
                f" meters.columns={{{role}: NAME, ignore: [OTHER]}}."
            )
    return roles


def _role_of(header: str, texts: set[str]) -> str | None:
    words = " ".join(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain(header)).lower()))
    if _all(
        texts, lambda text: dates.read_day(dates.split_clock(text)[0], "dmy") and re.search(r"\d[-/.]\d", plain(text))
    ):
        return "date"
    if _all(texts, lambda text: units.is_common(text) and units.converts(text, "m3", 1)):
        return "unit"
    if _all(texts, dates.month_named):
        return "month"
    return next((role for role, pattern in TELLING.items() if re.search(rf"\b({pattern})\b", words)), None)


def _all(texts: set[str], test: Callable[[str], object]) -> bool:
    try:
        return all(map(test, texts))
    except ValueError:
        return False


def _follows(table: Table, place: int, column: Column) -> bool:
    """Whether a column only describes another, as a well's depth does."""
    return bool((pd.Series(table.cells[:, place]).groupby(table.texts(column)).nunique() == 1).all())


def _values(table: Table, roles: dict[str, Any], role: str, unit: str | None) -> np.ndarray:
    column, to = (roles[role], "m3") if role in roles else (roles["flow"], "l/s")
    if isinstance(column, list):
        raise UserError("meters.columns: a volume or a reading is one column.")
    own = table.texts(roles["unit"]) if "unit" in roles else np.full(len(table), "", object)
    values = np.empty(len(table))
    for text in set(own):
        values[own == text] = table.rows(own == text).numbers(column, to, text or unit or table.unit(column))
    if role not in roles:
        values *= 3.6 * table.numbers(roles["hours"], "h")
    for row in np.flatnonzero(values < 0)[:1]:
        raise table.fault(row, column, "is negative. Correct it, or list it in meters.missing")
    return values


def _refuse_repeats(table: Table, rows: pd.DataFrame, are_deliveries: bool) -> None:
    """A field may get water twice in a day, but not the very same amount."""
    keys = ["field", "well", "meter", "start", *(["value"] if are_deliveries else [])]
    for row in np.flatnonzero(rows.duplicated(keys))[:1]:
        raise UserError(
            f"{table.name}, line {table.lines[row]}: an earlier line is for the same field and time. Remove one or, if"
            " both are right, tell them apart by a column named meter."
        )


def _summed(values: pd.Series, rows: pd.DataFrame, keys: list[str]) -> pd.Series:
    by = [rows[key] for key in keys]
    return values.groupby(by).sum().mask(values.isna().groupby(by).any())


def _delivered(rows: pd.DataFrame, keys: list[str], spans: Spans, period: pd.DatetimeIndex, file: str) -> pd.Series:
    """A month that the period cuts counts by its days. A year cannot be cut so, since water is used in its summer."""
    start = rows["start"].dt.normalize()
    inside = ((rows["end"].clip(upper=period[-1] + DAY) - start.clip(lower=period[0])) / DAY).clip(lower=0)
    share = inside / ((rows["end"] - start) / DAY)
    if spans.kind == "year" and ((share > 0) & (share < 1)).any():
        warn("yearly_meters", file=file)
        share = (share >= 0.5).astype(float).mask((share > 0) & (share < 0.5) & (inside > 0.1 * len(period)))
    totals = _summed((rows["value"] * share).where(share != 0, 0), rows, keys)
    days = inside.groupby([rows[key] for key in (*keys, "meter")]).sum().groupby(keys)
    return totals.where(days.min() >= len(period) if spans.kind == "month" else days.max() > 0)


def _sources(rows: pd.DataFrame, is_counter: bool) -> pd.DataFrame:
    """Fields share a source if they name one well's counter, or one well or meter with the very same records."""
    marks = pd.util.hash_pandas_object(rows[["well", "meter", "start", "value"]], index=False)
    found = marks.groupby([rows["field"], rows["well"]]).sum().rename("source").astype(str).reset_index()
    is_named = (rows["well"] + rows["meter"] != "") & (rows["value"] > 0)
    is_named = is_named.groupby([rows["field"], rows["well"]]).any().to_numpy()
    found["source"] = found["source"].where(is_named, "of " + found["field"] + "/" + found["well"])
    if is_counter and (rows["meter"] == "").all():
        found["source"] = found["source"].where(found["well"] == "", "well " + found["well"].map(name_key))
    return found
