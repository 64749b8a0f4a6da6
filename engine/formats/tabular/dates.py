"""Dates, times of day and periods, Gregorian or Jalali. Each function raises ValueError with the cause."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress
from typing import Literal, NamedTuple

import numpy as np

from engine.core import calendars
from engine.formats.tabular.names import fold, plain

Order = Literal["dmy", "mdy", "ymd"]
_GREGORIAN = (
    "january jan ژانویه|february feb فوریه|march mar مارس|april apr آوریل|may مه می|june jun ژوئن|"
    "july jul ژوئیه جولای|august aug اوت آگوست|september sep sept سپتامبر|october oct اکتبر|november nov نوامبر|"
    "december dec دسامبر"
)
_JALALI = (
    "farvardin فروردین|ordibehesht اردیبهشت|khordad خرداد|tir تیر|mordad amordad مرداد امرداد|shahrivar شهریور|"
    "mehr مهر|aban آبان|azar آذر|dey dei دی|bahman بهمن|esfand اسفند"
)
MONTHS = {
    fold(name): (number, is_jalali)
    for is_jalali, months in enumerate((_GREGORIAN, _JALALI))
    for number, names in enumerate(months.split("|"), 1)
    for name in names.split()
}
_SEASONS = {
    fold(name): n
    for n, names in enumerate(("spring بهار", "summer تابستان", "autumn پاییز", "winter زمستان"), 1)
    for name in names.split()
}
_FILLERS = re.compile(r"(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|st|nd|rd|th|of|ماه")
_CLOCK = (
    r"(?P<hour>\d{1,2})(?::(?P<minute>\d\d?)(?::(?P<second>\d\d?(?:[.,]\d+)?))?)? ?(?P<half>[ap]\.?m\.?|[قب]\.? ?ظ\.?)?"
    r" ?(?P<zone>z|utc|gmt|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?)?"
)
_WITH_CLOCK = re.compile(r"(.*?\d)(?:t|,? +|_| - )(\d{1,2}(?::\d.*| ?(?:z|[ap]\.?m\.?))|(?<=\dt)\d{2,6}z?)")
_COMPACT = re.compile(r"(\d{8})(\d\d(?:\d\d){0,2})")
_HINT = "Write it as 2016-04-20, or in Jalali as 1395-02-01"


class Clock(NamedTuple):
    seconds: float  # since midnight
    offset: float | None = None  # seconds ahead of UTC, where the cell says


def split_clock(text: str) -> tuple[str, str]:
    """A cell's date, and its time of day if it has one."""
    text = plain(text).lower()
    match = _WITH_CLOCK.fullmatch(text) or _COMPACT.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


@lru_cache(maxsize=4096)
def read_clock(text: str, is_hhmm: bool = False) -> Clock:
    """'14:30', '2:30 PM', '06Z', '14:30+03:30', '1430' or '14.5'. With `is_hhmm`, '30' is half past midnight."""
    text = plain(text).lower()
    if match := re.fullmatch(r"(\d{1,6})( ?z)?", text):
        digits = match[1].zfill(6 if len(match[1]) > 4 else 4 if len(match[1]) > 2 or is_hhmm else 2)
        text = ":".join(re.findall("..", digits)) + (match[2] or "")
    if re.fullmatch(r"\d{1,2}[.,]\d+", text) and (hours := float(text.replace(",", "."))) <= 24:
        return Clock(round(hours * 60) * 60)
    if not (match := re.fullmatch(_CLOCK, text)):
        raise ValueError("is not a time of day. Write it as 14:30")
    hour, minute, second = (
        int(match["hour"]),
        int(match["minute"] or 0),
        float((match["second"] or "0").replace(",", ".")),
    )
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"][0] in "pب" else 0)
    seconds = hour * 3600 + minute * 60 + round(second)
    if minute > 59 or second >= 60 or seconds > 86400:
        raise ValueError("is not a time of day. Write it as 14:30")
    return Clock(seconds, read_offset(match["zone"]) if match["zone"] else None)


def dots_are_colons(texts: set[str]) -> bool:
    """Whether a column writes 14:30 as '14.30'. Fractions of an hour would be 14.25, 14.5 and 14.75."""
    parts = {match[1].ljust(2, "0") for text in texts if (match := re.fullmatch(r"\d\d?\.(\d\d?)", text))}
    return "30" in parts and max(parts) < "60"


def read_offset(text: str) -> float:
    """'Z', '+03:30', '-3' or 'UTC+3.5', in seconds ahead of UTC."""
    match = re.fullmatch(r"(?:z|utc|gmt)? ?(?:([-+]?)(\d\d?(?:\.\d+)?)(?::?([0-5]\d))?)?", plain(text).lower())
    seconds = float(match[2] or 0) * 3600 + int(match[3] or 0) * 60 if match else 0
    if not match or seconds > 14 * 3600 or seconds % 900 or re.fullmatch(r"[-+]?\d{3}", text):  # YAML's 10:00 is 600
        raise ValueError("is not an offset from UTC. Write it as +03:30")
    return -seconds if match[1] == "-" else seconds


def _parts(text: str) -> tuple[list[str], tuple[int, int] | None]:
    """The numbers in a date, and the month that it names."""
    text = plain(text).lower().replace("\u200c", "")
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not _FILLERS.fullmatch(word)]
    months = [month_named(word) for word in words]
    if len(months) > 1 or None in months or re.search(r"[^\w\s/.,،\\'-]|\d{20}", text):
        raise ValueError(f"is not a date. {_HINT}")
    return re.findall(r"\d+", text), months[0] if months else None


def possible_orders(text: str) -> set[Order]:
    """Of day-first and month-first, those in which the cell is a date. Empty if it does not raise the question."""
    numbers, month = _parts(text)
    if month or len(numbers) != 3 or len(numbers[2]) != 4 or int(numbers[0]) == int(numbers[1]):
        return set()
    orders: tuple[Order, Order] = ("mdy", "dmy")
    return {order for order, number in zip(orders, numbers, strict=False) if int(number) <= 12}


def read_day(text: str, order: Order | None = None) -> dt.date:
    """A day. `order` is needed where the year comes last and the month is a number."""
    numbers, month = _parts(text)
    if re.fullmatch(r"\d{5}([.,]\d+)?", plain(text)):
        raise ValueError("looks like a spreadsheet's day number. Format the column as dates, and save it again")
    if not month and len(numbers) == 1 and len(numbers[0]) == 8:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    if month and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        numbers = [year, str(month[0]), day]
    elif not month and len(numbers) == 3 and len(numbers[2]) == 4:
        if order not in ("dmy", "mdy") and len(orders := possible_orders(text)) == 2:
            raise ValueError("may be day-first or month-first")
        is_month_first = order == "mdy" or (order != "dmy" and orders == {"mdy"})
        numbers = [numbers[2], *(numbers[:2] if is_month_first else numbers[1::-1])]
    elif month or len(numbers) != 3:
        raise ValueError(f"is not a date. {_HINT}")
    return _day(_year(numbers[0], month), int(numbers[1]), int(numbers[2]))


def _year(text: str, month: tuple[int, int] | None = None) -> int:
    if len(text) != 4:
        raise ValueError("has no year of four digits, so its century and calendar are unknown. Write the year in full")
    year = int(text)
    if not (1250 <= year <= 1500 or 1800 <= year <= 2200):
        raise ValueError("has a year that is neither Jalali (1250 to 1500) nor Gregorian (1800 to 2200)")
    if month and month[1] != (year <= calendars.LAST_JALALI_YEAR):
        raise ValueError("has a month of one calendar and a year of the other")
    return year


def _day(year: int, month: int, day: int) -> dt.date:
    try:
        return calendars.to_date(year, month, day)
    except (ValueError, OverflowError):
        raise ValueError("is a day that the calendar does not have") from None


def read_ordinal(year: str, day: str) -> dt.date:
    """A day from its year and its number in that year."""
    first = _day(number := _year(plain(year)), 1, 1)
    if not re.fullmatch(r"\d{1,3}", day := plain(day)) or not 1 <= int(day) <= (_day(number + 1, 1, 1) - first).days:
        raise ValueError("is a day that the calendar does not have")
    return first + dt.timedelta(int(day) - 1)


def read_period(text: str, period: str) -> str | None:
    """The label of a period written as '1395/2' or 'Mar 2016', say. None if the cell is a whole date."""
    kind, text = period.removeprefix("jalali_"), plain(text).lower()
    wrong = ValueError(f"is not a {period}. Write it as {calendars.label_of(dt.date(2016, 4, 20), period)}")
    if kind == "season":
        text = " ".join(str(_SEASONS.get(fold(word), word)) for word in re.findall(r"\d+|[^\W\dq_]+", text))
    try:
        numbers, month = _parts(text.removesuffix(".0"))
    except ValueError:
        raise wrong from None
    if len(numbers) == 1 and len(numbers[0]) == 6:
        numbers = [numbers[0][:4], numbers[0][4:]]
    if kind != "dekad" and (len(numbers) + bool(month) == 3 or [len(number) for number in numbers] == [8]):
        return None
    if len(numbers) == 2 and len(numbers[0]) < 4:
        numbers.reverse()
    if not numbers:
        raise wrong
    year, rest = _year(numbers[0], month), [*([month[0]] if month else []), *map(int, numbers[1:])]
    if (year <= calendars.LAST_JALALI_YEAR) != period.startswith("jalali_"):
        raise ValueError(f"is in the other calendar, whose periods cover other days than a {period}")
    match kind, rest:
        case "year", []:
            return str(year)
        case "month", [number] if 1 <= number <= 12:
            return f"{year}-{number:02}"
        case "season", [number] if 1 <= number <= 4 and not month:
            return f"{year}-Q{number}"
        case "dekad", [number, third] if 1 <= number <= 12 and third in (1, 2, 3, 11, 21):
            return f"{year}-{number:02}-{third if third < 4 else third // 10 + 1}"
        case "water_year", [other] if not month and (other - year) % 100 in (1, 99):
            first = year if (other - year) % 100 == 1 else year - 1
            return f"{first}-{(first + 1) % 100:02}"
    raise wrong


def month_named(text: str) -> tuple[int, int] | None:
    """The number of the month with this name, and whether it is Jalali."""
    return MONTHS.get(fold(text)) or MONTHS.get(fold(text).removesuffix("ماه"))


def dotted_months(texts: Sequence[str]) -> list[str | None]:
    """The texts, with each such as '1394.1' settled: a spreadsheet writes so both the first month and the tenth.

    Its neighbours tell which or, failing them, the others' leading zeros. None where nothing does.
    """
    found = [re.fullmatch(r"(\d{4})\.(\d\d?)", plain(text)) for text in texts]
    is_padded = any(match and match[2].startswith("0") for match in found)
    result: list[str | None] = list(texts)
    for place, match in enumerate(found):
        if not match or match[2] != "1":
            continue
        year, near = int(match[1]), set()
        for side in (range(place - 1, -1, -1), range(place + 1, len(found))):
            if other := next((one for at in side if (one := found[at]) and one[0] != match[0]), None):
                near.add((int(other[1]) - year) * 12 + int(other[2]))
        is_tenth, is_first = is_padded or bool(near & {9, 11}), not is_padded and bool(near & {0, 2})
        result[place] = None if is_tenth == is_first else f"{year}.{'10' if is_tenth else '01'}"
    return result


def unswapped(texts: Sequence[str], days: Sequence[dt.date]) -> list[dt.date] | None:
    """The days as they were meant, if a spreadsheet has swapped day and month wherever both are at most 12.

    It then writes those cells year first, and leaves the rest as text. The order of the rows shows the swap. None if
    nothing was swapped. Raises ValueError if the cells show a swap, and their order cannot settle it.
    """
    is_iso = [bool(re.fullmatch(r"(19|20)\d\d-\d\d-\d\d", text)) for text in texts]
    can_swap = [iso and day.day <= 12 for iso, day in zip(is_iso, days, strict=True)]
    meant = [dt.date(day.year, day.day, day.month) if can else day for can, day in zip(can_swap, days, strict=True)]
    if all(can_swap) or meant == list(days):
        return None
    as_read, swapped = (np.diff([day.toordinal() for day in series]) for series in (days, meant))
    is_shorter = np.abs(swapped).sum() < np.abs(as_read).sum()
    if can_swap == is_iso and all(len(possible_orders(text)) == 1 for text in set(compress(texts, ~np.array(is_iso)))):
        if not is_shorter and (as_read < 0).any() and (as_read > 0).any():
            raise ValueError("is a spreadsheet's date among dates that are text, so day and month may be swapped")
        return meant if is_shorter else None
    is_daily = (np.abs(swapped[swapped != 0]) == 1).sum() >= 0.8 * (swapped != 0).sum()
    return meant if is_daily and np.abs(swapped).sum() < np.abs(as_read).sum() / 2 else None
