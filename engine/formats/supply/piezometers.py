"""Piezometers as the water companies keep them: one long table, a sheet of wells beside a sheet of readings, or a
row for each well with a column for each month."""

from __future__ import annotations

import datetime as dt
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from engine.core import calendars
from engine.core.errors import UserError
from engine.formats.supply.spans import TIME, spans_of
from engine.formats.tabular import Table, dates, fold, name_key
from engine.formats.tabular.layout import read_tables
from engine.formats.tabular.names import plain
from engine.formats.tabular.roles import Headers, Reading, lacks
from engine.formats.vector.sites import POSITION, positions

EXCEL_ORIGIN = dt.date(1899, 12, 30)
MIDDLE = pd.Timedelta(days=14)  # from a month's first day


class Records(NamedTuple):
    wells: pd.DataFrame  # by key: name, longitude, latitude, elevation
    readings: pd.DataFrame  # key, name, date, depth, flag, line
    others: dict[str, pd.DataFrame]  # the same of further wide sheets, by their kind, with their values as depth


def read_piezometers(
    path: Path, headers: Headers, sheets: dict[str, list[str]], form: Reading, near: object
) -> Records:
    """`sheets` has the words that tell each kind of wide sheet, of which `depth` holds the readings."""
    headers = headers | POSITION | TIME
    tables = read_tables(path, form.expected(headers), form, "piezometers.")
    found = [(own, _roles(own, headers, form)) for own in (_chosen(table, form) for table in tables)]
    found = [(table, roles) for table, roles in found if "well" in roles]
    by_aquifer = all("aquifer" in roles for _, roles in found)
    wells, readings, others = [], [], {}
    for table, roles in found:
        keys = _keys(table, roles, by_aquifer)
        if {"longitude", "latitude"} <= roles.keys():
            wells.append(_wells(table, roles, keys, headers, form, near))
        if len(days := _dated_columns(table)) > 1:
            kind = _kind(table, sheets, [place for place in range(len(table.headers)) if place not in days])
            if kind in (None, "depth"):
                readings.append(_wide(table, keys, days, form.units))
            else:
                others[kind] = _wide(table, keys, days, None)
        elif (
            roles.keys() & {"depth", "level"} and (spans := spans_of(table, roles)) and spans.kind in ("date", "month")
        ):
            days_read = spans.start.normalize() + (MIDDLE if spans.kind == "month" else pd.Timedelta(0))
            readings.append(_long(table, roles, keys, form.units).assign(date=days_read))
    if not readings or not wells:
        raise lacks(tables[0], "the columns well, longitude, latitude, date and depth, in one sheet or in two")
    every = pd.concat(wells).groupby(level=0, sort=False).first()
    return Records(every, pd.concat(readings, ignore_index=True), others)


def _chosen(table: Table, form: Reading) -> Table:
    return table.where({column: value for column, value in (form.where or {}).items() if table.has(column)})


def _roles(table: Table, headers: Headers, form: Reading) -> dict[str, Any]:
    """A column that the user names may lie in another sheet."""
    own = {role: name for role, name in (form.columns or {}).items() if isinstance(name, list) or table.has(name)}
    return form.model_copy(update={"columns": own}).roles(table, headers)


def _keys(table: Table, roles: dict[str, Any], by_aquifer: bool) -> pd.DataFrame:
    """Two aquifers of one file may each have a well of one name."""
    names = table.filled_down([roles["well"]]).texts(roles["well"])
    homes = table.texts(roles["aquifer"]) if by_aquifer else [""] * len(table)
    keys = [f"{name_key(name)}|{name_key(home)}" for name, home in zip(names, homes, strict=True)]
    return pd.DataFrame({"key": keys, "name": names, "line": table.lines})


def _wells(
    table: Table, roles: dict[str, Any], keys: pd.DataFrame, headers: Headers, form: Reading, near: object
) -> pd.DataFrame:
    """A well's elevation is the first that any of the usual columns gives it."""
    points, elevation = positions(table, roles, form.crs, near), np.full(len(table), np.nan)
    for column in filter(table.has, [*filter(None, [roles.get("elevation")]), *headers["elevation"]]):
        elevation = np.where(np.isnan(elevation), table.numbers(column, "m"), elevation)
    own = keys.assign(longitude=shapely.get_x(points), latitude=shapely.get_y(points), elevation=elevation)
    spread = own.groupby("key")[["longitude", "latitude"]].transform(lambda one: (one - one.iloc[0]).abs()).max(axis=1)
    for row in np.flatnonzero(spread > 0.02)[:1]:
        raise table.fault(row, roles["well"], "is also the name of a well in another place. Rename one")
    return own.set_index("key").drop(columns="line")


def _long(table: Table, roles: dict[str, Any], keys: pd.DataFrame, unit: str | None) -> pd.DataFrame:
    """Words in place of a number, such as dry, are the reading's flag. A level is a depth below the sea's, negated."""
    column = roles.get("depth") or roles["level"]
    is_word = table.unreadable(column) & ~np.array(
        [bool(re.search(r"\d", plain(text))) for text in table.texts(column)]
    )
    values = table.blanked(column, is_word).numbers(column, "m", unit)
    flags = table.texts(roles["flag"]) if "flag" in roles else np.full(len(table), "", object)
    flags = np.where(is_word, table.texts(column), np.where(np.isin(flags, ["0", "0.0"]), "", flags))
    return keys.assign(depth=values if "depth" in roles else -values, flag=flags, is_level="depth" not in roles)


def _dated_columns(table: Table) -> dict[int, dt.date]:
    """Headers that are days, months, or a spreadsheet's numbers of days."""
    found = {}
    for place, text in enumerate(map(plain, table.headers)):
        with suppress(ValueError):
            if re.fullmatch(r"[2-5]\d{4}", text):
                found[place] = EXCEL_ORIGIN + dt.timedelta(int(text))
            elif label := dates.read_period(text, "jalali_month" if re.search(r"1[34]\d\d", text) else "month"):
                found[place] = calendars.to_date(int(label[:4]), int(label[5:]), 15)
            else:
                found[place] = dates.read_day(text)
    return found


def _kind(table: Table, sheets: dict[str, list[str]], described: list[int]) -> str | None:
    texts = (
        table.name.rpartition(", sheet ")[2] if ", sheet " in table.name else "",
        " ".join(table.cells[0, described]),
    )
    return next(
        (kind for text in texts for kind, words in sheets.items() if any(fold(word) in fold(text) for word in words)),
        None,
    )


def _wide(table: Table, keys: pd.DataFrame, days: dict[int, dt.date], unit: str | None) -> pd.DataFrame:
    if len(days) * len(table) > 5_000_000:
        raise UserError(f"{table.name} has over 5,000,000 readings. Keep only the aquifer's wells.")
    cells = table.cells[:, list(days)].T.reshape(-1, 1)
    long = Table(table.name, ["depth"], [""], cells, np.tile(table.lines, len(days)), table.form, table.option)
    rows = _long(long, {"depth": "depth"}, pd.concat([keys] * len(days), ignore_index=True), unit)
    rows["date"] = pd.DatetimeIndex(np.repeat(np.array(list(days.values()), "datetime64[ns]"), len(table)))
    return rows[cells[:, 0] != ""]
