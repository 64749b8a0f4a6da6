"""The records in a table of rain gauges, whether it is long, or has a column for each month, day or gauge."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError
from engine.formats.tabular import dates
from engine.formats.tabular.depths import Depths, read_depths
from engine.formats.tabular.layout import TOTALS
from engine.formats.tabular.names import fold, plain, split_unit
from engine.formats.tabular.table import TIME_PARTS, Column, Columns, Table, listed

MONTHS = ("month", "jalali_month")
PART_HEADERS = {
    "year": f"{TIME_PARTS['year']}|water year|hydrological year|سال آبی|سال زراعی".split("|"),
    "month": TIME_PARTS["month"].split("|"),
    "day": TIME_PARTS["day"].split("|"),
}


class Records(NamedTuple):
    """One entry for each value."""

    table: Table  # with the columns 'gauge', 'time' and 'rain', for messages
    gauges: pd.Index
    times: pd.Index
    depths: Depths
    written: np.ndarray  # the numbers in the file's own unit


def records(table: Table, gauge: Column | None, rain: Column | None, time: Columns | None, unit: str | None) -> Records:
    """Without `rain`, the headers are times. Without `gauge` too, they are the names of the gauges."""
    own = {part: next(filter(table.has, names), None) for part, names in PART_HEADERS.items()}
    parts = {part: column for part, column in own.items() if column}
    table = table.filled_down(parts[part] for part in ("year", "month") if part in parts)
    if gauge is None:
        whole = _whole_time(table, parts, time)
        sources = _gauge_columns(table, [*listed(whole or []), *parts.values()])
    else:
        whole = _whole_time(table, parts, time) if rain else None
        sources = {rain: {}} if rain else _time_columns(table, parts)
    if not sources:
        raise UserError(f"{table.name} has no column 'gauge' or 'rain'. Name them in gauges.columns.")
    in_rows = {part: table.texts(column) for part, column in parts.items()}
    names = table.labels(gauge, "gauge").tolist() if gauge else None
    times = _labels(table, whole).astype(str).tolist() if whole else None
    cells, depths, written = [], [], []
    for column, stated in sources.items():
        is_named = gauge is None and not table.unit(column)  # its brackets are part of the name
        source = replace(table, header_units=[""] * len(table.headers)) if is_named else table
        depths.append(read_depths(source, column, unit))
        written.append([cell.value for cell in table.parsed(column)])
        for row, text in enumerate(table.texts(column)):
            key = {part: texts[row] for part, texts in in_rows.items()} | stated
            try:
                when = times[row] if times is not None else _joined(key)
            except ValueError as error:
                raise table.fault(row, parts.get("year", column), str(error)) from None
            cells.append((names[row] if names is not None else stated["gauge"], when, text))
    long = Table(
        table.name,
        ["gauge", "time", "rain"],
        [""] * 3,
        np.array(cells, object),
        np.tile(table.lines, len(sources)),
        table.form if times is None else table.form.model_copy(update={"date_order": "ymd"}),
        table.option,
    )
    mm, per = map(np.concatenate, zip(*depths, strict=True))
    keep = (mm > 0) | np.array([not _is_no_day(text) for text in long.cells[:, 1]])  # as the 31st of a short month
    keep |= not keep.any()
    long, found = long.rows(keep), Depths(mm[keep], per[keep])
    return Records(long, long.labels("gauge", "gauge"), _labels(long, "time"), found, np.concatenate(written)[keep])


@lru_cache(maxsize=4096)
def _month_in(text: str) -> str | None:
    """The dimension, if the text is a month with its year."""
    for dim in MONTHS:
        with suppress(ValueError):
            if dates.read_period(text, dim):
                return dim
    return None


@lru_cache(maxsize=4096)
def _is_day(text: str) -> bool:
    for order in ("dmy", "mdy"):
        with suppress(ValueError):
            return bool(dates.read_day(dates.split_clock(text)[0], order))
    return False


def _is_no_day(text: str) -> bool:
    return bool(re.fullmatch(r"\d{4}-\d\d-(29|30|31)", text)) and not _is_day(text)


def _whole_time(table: Table, parts: Mapping[str, Column], given: Columns | None) -> Columns | None:
    """The columns that give each row's time by themselves. None where it must be put together from `parts`."""
    usual = table.time_columns()
    if given or usual:
        return given or usual
    if "month" not in parts:
        raise UserError(f"{table.name} has no column 'date' or 'month'. Name the time in gauges.columns.")
    return [parts["month"]] if list(parts) == ["month"] else None


def _gauge_columns(table: Table, time: list[Column]) -> dict[Column, dict[str, str]]:
    taken = {table.place(column) for column in time}
    return {
        header: {"gauge": split_unit(header)[0] if table.unit(header) else header}
        for place, header in enumerate(table.headers)
        if header and place not in taken and fold(header) not in TOTALS
    }


def _time_columns(table: Table, parts: Mapping[str, Column]) -> dict[Column, dict[str, str]]:
    """By header, the part of the time that it states."""
    names = [split_unit(header)[0] if header and table.unit(header) else header for header in table.headers]
    settled = dates.dotted_months(names)
    if None in settled:
        raise UserError(
            f"{table.name}: '{names[settled.index(None)]}' may be the first month or the tenth. Write 01 or 10."
        )
    found: dict[str, dict[Column, dict[str, str]]] = {"date": {}, "month": {}, "day": {}}
    for place, name in enumerate(map(str, settled)):
        number = re.fullmatch(r"(?:day|d|روز)?0?(\d\d?)", fold(name))
        header = table.headers[place]
        is_twice = table.headers.count(header) > 1 and re.fullmatch(r"\d{4}\.1", plain(header))
        column: Column = place + 1 if is_twice else header
        if _month_in(name) or (dates.month_named(name) and "year" in parts):
            found["month"][column] = {"month": name}
        elif _is_day(name):
            found["date"][column] = {"date": name}
        elif number and "month" in parts and 1 <= int(number[1]) <= 31:
            found["day"][column] = {"day": number[1]}
        elif number and "year" in parts and 1 <= int(number[1]) <= 12:
            found["month"][column] = {"month": number[1]}
    if not (kinds := [one for one in found.values() if one]):
        raise UserError(
            f"{table.name} has no column 'rain', and its headers are not days or months with their year. Name the"
            f" column in gauges.columns. Its columns are: {', '.join(table.headers):.300}."
        )
    months = [one["month"] for one in found["month"].values()]
    if len(kinds) > 1 or len({_month_in(month) for month in months}) > 1:
        raise UserError(f"{table.name}: its columns mix days with months, or two calendars. Keep one kind.")
    numbers = [named[0] for month in months if (named := dates.month_named(month))]
    is_over_new_year = any(np.diff(numbers) < -1)
    if is_over_new_year and not all(map(_water_year, table.texts(parts["year"]))):
        raise UserError(
            f"{table.name}: its months run over the new year, so '{parts['year']}' must name both years, as in 1394-95."
        )
    return kinds[0]


@lru_cache(maxsize=512)
def _water_year(text: str) -> int | None:
    """The first year of a text such as '1394-95'."""
    for dim in ("water_year", "jalali_water_year"):
        with suppress(ValueError):
            if label := dates.read_period(text, dim):
                return int(label[:4])
    return None


def _joined(key: Mapping[str, str]) -> str:
    """A day or a month as one text, from its parts."""
    if "date" in key:
        return key["date"]
    month, year, day = (plain(key.get(part, "")).removesuffix(".0") for part in ("month", "year", "day"))
    if len(month) > 5 and (dim := _month_in(month)):
        label = str(dates.read_period(month, dim))
    else:
        named = dates.month_named(month)
        number = named[0] if named else int(month) if month.isdecimal() else 0
        first = int(year) if re.fullmatch(r"\d{4}", year) else _water_year(year)
        if not first or not 1 <= number <= 12:
            raise ValueError(f"and the month '{month}' are not a year of four digits and one of its months")
        is_jalali = first <= calendars.LAST_JALALI_YEAR
        if named and named[1] != is_jalali:
            raise ValueError("has a month of one calendar and a year of the other")
        if not year.isdecimal() and not named:
            raise ValueError("is a water year, whose months may be counted from its start. Write their names")
        label = f"{first + (not year.isdecimal() and number < (7 if is_jalali else 10))}-{number:02}"
    return f"{label}-{day:0>2}" if "day" in key else label


def _labels(table: Table, columns: Columns) -> pd.Index:
    """Each row's day or month. Dates that all start a month stand for those months."""
    if dim := _month_in(" ".join(table.texts(column)[0] for column in listed(columns))):
        return table.labels(columns, dim)
    days = table.labels(columns, "date")
    for dim in MONTHS:
        months = calendars.labels_of(days.unique(), dim)
        if all(calendars.days_of(label, dim)[0] == day for label, day in zip(months, days.unique(), strict=True)):
            return calendars.labels_of(days, dim)
    return days
