"""Numbers as people type them: any digits, decimal mark and grouping, with units and marks for missing values."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from engine.formats.tabular.names import fold, plain

Decimal = Literal[".", ","]
MISSING_WORDS = frozenset(
    fold(word)
    for word in (
        *("NA", "NaN", "null", "none", "ND", "M", "missing", "no record", "no data", "#DIV/0!", "#VALUE!"),
        *("#REF!", "#NUM!", "#NAME?", "نامشخص", "فاقد آمار", "بدون آمار", "فاقد داده", "بدون داده"),
    )
)
MISSING_NUMBERS = frozenset({-999.0, -999.9, -999.99, -9999.0, -9999.9, -9999.99, -99999.0, -32768.0})
TRACE_WORDS = frozenset(fold(word) for word in ("T", "Tr", "trace", "nil", "ناچیز", "جزئی"))

_CELL = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,/٫]?[0-9](?:[0-9.,/٫٬،'’]| (?=[0-9]{3}(?![0-9])))*)(?P<power>[eE][-+]?[0-9]{1,3})?"
    r"(?P<after>-?) ?(?P<unit>(?:[^\W\d_]|[%°])[^()]*?)? ?(?:\((?P<hours>[0-9]{1,3}) ?h\))?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:_[0-9]{3})+")
_PART = r"\d{1,3}(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])? ?(?P<sign>-)?(?P<d>{_PART})(?:[-:°º˚ ]{{1,3}}(?P<m>\d\d?(?:[.,]\d+)?)"
    rf"(?:[-:'′’ ]{{1,3}}(?P<s>{_PART}))?)?(?P<mark>[°º˚'′’\"″” ]{{1,3}})?(?P<after>[NSEW])?"
)
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


class Number(NamedTuple):
    value: float
    unit: str = ""
    hours: float = math.nan  # that a total covers, as in '2.0(6h)'
    is_trace: bool = False


def is_missing(text: str) -> bool:
    text = plain(text)
    return not text.strip("-*?./_ ") or fold(text) in MISSING_WORDS


def looks_numeric(text: str) -> bool:
    try:
        return not read_number(text).is_trace and ":" not in text
    except ValueError:
        return False


def decimal_marks(texts: Iterable[str]) -> set[Decimal]:
    """The decimal marks that these cells prove. '1,234' and '1.234' prove none."""
    found: set[Decimal] = set()
    for text in texts:
        if (match := _CELL.fullmatch(plain(text))) and not _EITHER.fullmatch(digits := match["digits"]):
            marks = re.findall("[.,]", digits)
            if marks and marks.count(marks[-1]) == 1:
                found.add(marks[-1])
            elif marks and _GROUPED.fullmatch(digits.replace(marks[-1], "_")):
                found.add("." if marks[-1] == "," else ",")
    return found


def could_be_thousands(text: str, mark: str) -> bool:
    """Whether the cell reads both with `mark` as decimal mark and with it between thousands."""
    match = _CELL.fullmatch(plain(text)) if mark in text else None
    return bool(match and _EITHER.fullmatch(match["digits"]))


def read_number(text: str, decimal: Decimal = ".") -> Number:
    """One cell. `decimal` settles '1,234' and '1.234'. Raises ValueError if it is not a number."""
    text = plain(text).removeprefix("'")
    match = _CELL.fullmatch(text)
    if not match:
        if is_missing(text):
            return Number(math.nan)
        if span := re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", text):
            return Number(int(span[1]) + int(span[2]) / 60 + int(span[3] or 0) / 3600, "h")
        if fold(re.sub(r"\(\d+ ?h\)$", "", text)) in TRACE_WORDS:
            hours = re.search(r"\((\d{1,3}) ?h\)$", text)
            return Number(0.0, hours=float(hours[1]) if hours else math.nan, is_trace=True)
        raise ValueError("is not a number")
    value = float(_ungrouped(match["digits"], decimal) + (match["power"] or ""))
    if (match["sign"] and match["after"]) or math.isinf(value):
        raise ValueError("is not a number")
    if "-" in (match["sign"], match["after"]):  # right-to-left typing leaves the sign at the end
        value = -value
    return Number(math.nan if value in MISSING_NUMBERS else value, match["unit"] or "", float(match["hours"] or "nan"))


def read_angle(text: str) -> float | None:
    """Degrees from '45-03-00', '45°03′30″E' or '37.5 S'. None if the cell has no such form."""
    if not (match := _ANGLE.fullmatch(plain(text).upper().replace("٫", "."))):
        return None
    degrees, minutes, seconds = (float((match[part] or "0").replace(",", ".")) for part in ("d", "m", "s"))
    side = (match["before"] or "") + (match["after"] or "")
    if not (match["m"] or side or match["mark"]):
        return None
    if minutes >= 60 or seconds > 60 or degrees > 360 or (match["m"] and degrees % 1) or len(side) > 1:
        raise ValueError("is not an angle. Write it as 45.05, or in degrees, minutes and seconds as 45-03-00")
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if match["sign"] or side in ("S", "W") else 1)


def _ungrouped(digits: str, decimal: Decimal) -> str:
    digits = re.sub("[٬'’ ]", "_", digits).replace("،", ",")
    marks = re.findall("[.,/٫]", digits)
    is_grouping = marks and marks[-1] in ".," and (marks.count(marks[-1]) > 1 or marks[-1] != decimal)
    if not marks or (is_grouping and _GROUPED.fullmatch(digits.replace(marks[-1], "_"))):
        whole, fraction = digits, ""
    else:
        whole, _, fraction = digits.rpartition(marks[-1])
        if marks[-1] in whole:
            raise ValueError("is not a number")
    whole = re.sub("[.,]", "_", whole)
    if not re.fullmatch("[0-9]*", fraction) or not (re.fullmatch("[0-9]*", whole) or _GROUPED.fullmatch(whole)):
        raise ValueError("is not a number")
    return f"{whole.replace('_', '') or 0}.{fraction or 0}"
