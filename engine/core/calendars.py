"""Gregorian and Jalali periods. A period's name is also the name of the dimension that runs over it.

| Period | Label | Days |
|---|---|---|
| date | a datetime64 | one |
| dekad | 2016-03-2 | 1-10, 11-20, 21 to the month's end |
| month, jalali_month | 2016-03, 1395-02 | |
| jalali_season | 1395-Q1 | three months; Q1 is spring |
| year, jalali_year | 2016, 1395 | |
| water_year | 2015-16 | October to September |
| jalali_water_year | 1394-95 | Mehr to Shahrivar |
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Literal, get_args

import jdatetime
import pandas as pd

from engine.core import limits
from engine.core.errors import UserError

Period = Literal[
    "date", "dekad", "month", "year", "water_year", "jalali_month", "jalali_season", "jalali_year", "jalali_water_year"
]
PERIODS: tuple[str, ...] = get_args(Period)
LAST_JALALI_YEAR = 1699  # a later year is Gregorian


def to_date(year: int, month: int, day: int) -> dt.date:
    """The day with these numbers, in the calendar that its year implies. Raises ValueError if there is none."""
    return jdatetime.date(year, month, day).togregorian() if year <= LAST_JALALI_YEAR else dt.date(year, month, day)


def read_date(text: str) -> dt.date:
    """A date written year-month-day, Gregorian or Jalali."""
    try:
        year, month, day = map(int, text.replace("/", "-").split("-"))
        date = to_date(year, month, day)
    except (ValueError, OverflowError):
        raise UserError(f"'{text}' is not a date. Write it as 2016-04-20, or in Jalali as 1395-02-01.") from None
    if not 1800 <= date.year <= 2200:
        raise UserError(f"'{text}' does not lie between the years 1800 and 2200.")
    return date


def years_of(text: str) -> Period:
    """The years of the calendar in which a date is written."""
    return "jalali_year" if int(text.replace("/", "-").split("-")[0]) <= LAST_JALALI_YEAR else "year"


def anniversaries(text: str, last: dt.date) -> list[dt.date]:
    """A date, and the same in each later year of its calendar up to `last`. A leap day falls on the day after."""
    first = read_date(text)
    year, month, day = jalali(first) if years_of(text) == "jalali_year" else (first.year, first.month, first.day)
    days = (to_date(year + later, month, 1) + dt.timedelta(day - 1) for later in range(last.year - first.year + 1))
    return [one for one in days if one <= last]


@cache
def jalali(date: dt.date) -> tuple[int, int, int]:
    converted = jdatetime.date.fromgregorian(date=date)
    return converted.year, converted.month, converted.day


@lru_cache(maxsize=16_384)  # every table and sum asks for the same days
def label_of(date: dt.date, period: str) -> str:
    """The label of the period that holds this day."""
    is_jalali = period.startswith("jalali_")
    year, month, day = jalali(date) if is_jalali else (date.year, date.month, date.day)
    match period.removeprefix("jalali_"):
        case "dekad":
            return f"{year}-{month:02}-{min((day - 1) // 10, 2) + 1}"
        case "month":
            return f"{year}-{month:02}"
        case "season":
            return f"{year}-Q{(month + 2) // 3}"
        case "year":
            return str(year)
        case "water_year":
            first = year if month >= (7 if is_jalali else 10) else year - 1
            return f"{first}-{(first + 1) % 100:02}"
    return date.isoformat()


def labels_of(dates: Iterable[pd.Timestamp], period: str) -> pd.Index:
    """For each day, the label of its period."""
    if period == "date":
        return pd.DatetimeIndex(list(dates), name="date").as_unit("ns")
    days = dates.date if isinstance(dates, pd.DatetimeIndex) else [date.date() for date in dates]
    return pd.Index([label_of(day, period) for day in days], name=period, dtype=object)


def day_range(first: dt.date, last: dt.date) -> pd.DatetimeIndex:
    return pd.date_range(first, last, name="date", unit="ns")


def days_between(start: str, end: str) -> pd.DatetimeIndex:
    """The days of a period whose ends the user has written."""
    first, last = read_date(start), read_date(end)
    if last < first:
        raise UserError(f"the period ends ({end}) before it starts ({start}).")
    if (years := (last - first).days / 365.25) > limits.PERIOD_YEARS:
        raise UserError(
            f"the period from {start} to {end} is {years:.0f} years long, and the longest allowed is"
            f" {limits.PERIOD_YEARS}. Check the year of each end."
        )
    return day_range(first, last)


@cache
def days_of(label: object, period: str) -> pd.DatetimeIndex:
    """All the days of one period."""
    if period == "date":
        return pd.DatetimeIndex([label], name="date").as_unit("ns")
    year = str(label)[:4]
    days = _periods_near(int(year), period).get(str(label)) if year.isdecimal() and 1200 < int(year) < 2200 else None
    if days is None:
        raise UserError(f"'{label}' is not a {period}. One is written as {label_of(dt.date(2016, 4, 20), period)}.")
    return day_range(days[0], days[-1])


@cache
def _periods_near(year: int, period: str) -> dict[str, list[dt.date]]:
    found: dict[str, list[dt.date]] = {}
    first = to_date(year, 1, 1)
    for offset in range(2 * 366):
        date = first + dt.timedelta(offset)
        found.setdefault(label_of(date, period), []).append(date)
    return found
