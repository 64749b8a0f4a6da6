"""The days that each row of a table stands for, from whichever of its columns tell a time."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError
from engine.formats.tabular import Columns, Table, dates
from engine.formats.tabular.names import plain
from engine.formats.tabular.roles import Headers
from engine.formats.tabular.table import listed

TIME: Headers = {
    "start": ["start", "from", "start date", "from date", "از تاریخ", "تاریخ شروع"],
    "end": ["end", "to", "end date", "to date", "تا تاریخ", "تاریخ پایان"],
    "date": ["date", "datetime", "timestamp", "jalali date", "date persian", "date persian raw", "تاریخ", "تاریخ شمسی"],
    "year": ["year", "water year", "jalali water year", "jalali year", "year persian", "سال", "سال آبی", "سال زراعی"],
    "month": ["month", "mon", "jalali month", "month persian", "ماه"],
    "day": ["day", "day persian", "روز"],
    "clock": ["time", "زمان"],
}
DAY = pd.Timedelta(days=1)
_WATER_YEAR = re.compile(r"(\d{2,4}) ?[-/_] ?(\d{2,4})")


class Spans(NamedTuple):
    kind: str  # date, month, year, or span for one that has both its ends
    start: pd.DatetimeIndex
    end: pd.DatetimeIndex  # the day after the last


def spans_of(table: Table, roles: dict[str, Any]) -> Spans | None:
    """None if the table has no column of time. A `date` has its time of day."""
    if "start" in roles and "end" in roles:
        start, end = (table.stamps(roles[role]).days for role in ("start", "end"))
        for row in np.flatnonzero(end < start)[:1]:
            raise table.fault(row, roles["end"], "lies before the start")
        return Spans("span", start, end + DAY)
    dated = next(
        (roles[role] for role in ("date", "end", "start") if role in roles and not _is_blank(table, roles[role])), None
    )
    if dated is None and {"year", "month", "day"} <= roles.keys():
        dated = [roles["year"], roles["month"], roles["day"]]
    if dated is None and "clock" in roles and "month" not in roles:
        dated, roles = roles["clock"], {}
    if dated is not None and not _are_months(table, dated):
        days, seconds, _ = table.stamps([*listed(dated), *([roles["clock"]] if "clock" in roles else [])])
        return Spans("date", days + pd.to_timedelta(np.nan_to_num(seconds), "s"), days + DAY)
    if dated is not None or "month" in roles:
        return _months(table, dated or roles["month"], None if dated else roles.get("year"))
    return (
        of_labels("year", table._each(table.texts(roles["year"]), year_of, roles["year"])) if "year" in roles else None
    )


def _is_blank(table: Table, columns: Columns) -> bool:
    return all(map(table.is_blank, listed(columns)))


def _are_months(table: Table, columns: Columns) -> bool:
    return not isinstance(columns, list) and bool(re.fullmatch(r"\d{4}[-/.]\d\d?", plain(table.texts(columns)[0])))


def year_of(text: str) -> tuple[str, str]:
    """The label and the kind of a year, or of a water year such as 1401-02, 02-1401 or 81-82."""
    text = plain(text).removesuffix(".0")
    if (match := _WATER_YEAR.fullmatch(text)) and len(match[1]) == len(match[2]) == 2:
        century = 1400 if min(match.groups()) < "20" and "99" not in match.groups() else 1300
        text = f"{century + int('99' if '99' in match.groups() and '00' in match.groups() else min(match.groups()))}"
        text += f"-{(int(text) + 1) % 100:02}"
    if not (years := re.findall(r"\d{4}", text)):
        raise ValueError("is not a year. Write it as 1402, or a water year as 1401-02")
    kind = ("jalali_" if int(years[0]) <= calendars.LAST_JALALI_YEAR else "") + ("water_year" if match else "year")
    if (label := dates.read_period(text, kind)) is None:
        raise ValueError("is not a year. Write it as 1402, or a water year as 1401-02")
    return label, kind


def month_in(year: tuple[str, str], month: str) -> tuple[str, str]:
    """The label and the kind of a month, by its name or its number, in a year or a water year."""
    named, is_jalali = dates.month_named(month), year[1].startswith("jalali")
    number = named[0] if named else int(text) if (text := plain(month).removesuffix(".0")).isdecimal() else 0
    if not 1 <= number <= 12 or (named and named[1] != is_jalali):
        raise ValueError("is not a month of that year's calendar")
    is_later = year[1].endswith("water_year") and number < (7 if is_jalali else 10)
    return f"{int(year[0][:4]) + is_later}-{number:02}", "jalali_month" if is_jalali else "month"


def _months(table: Table, month: Any, year: Any) -> Spans:
    stated = re.findall(r"\d{4}", plain(" ".join(table.texts(one)[0] for one in listed(month))))
    if stated:
        kind = "jalali_month" if int(stated[0]) <= calendars.LAST_JALALI_YEAR else "month"
        return of_labels("month", [(label, kind) for label in table.labels(month, kind)])
    if year is None:
        raise UserError(f"{table.name}: its months have no year. Add a column year, or write them as 1402-04.")
    pairs = list(zip(table._each(table.texts(year), year_of, year), table.texts(month), strict=True))
    return of_labels("month", table._each(pairs, lambda pair: month_in(*pair), month))


def of_labels(kind: str, labels: list[tuple[str, str]]) -> Spans:
    days = [calendars.days_of(*one) for one in labels]
    return Spans(kind, pd.DatetimeIndex([own[0] for own in days]), pd.DatetimeIndex([own[-1] for own in days]) + DAY)
