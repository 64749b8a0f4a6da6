"""Units as headers, cells and users spell them. pint converts, and is loaded only when two units differ."""

from __future__ import annotations

import re
from functools import cache
from typing import Any

import numpy as np

from engine.formats.tabular.names import plain

_SPELLINGS = {
    "degC": "c|°c|degc|celsius|centigrade|degreec|degreesc|oc|؛c|℃|درجهسانتیگراد|سانتیگراد|درجهسلسیوس|سلسیوس",
    "degF": "f|°f|degf|fahrenheit|degreef|degreesf|℉|فارنهایت",
    "K": "k|°k|degk|kelvin|کلوین",
    "percent": "%|percent|pct|درصد",
    "dimensionless": "1|fraction|-",
    "m/s": "m/s|ms-1|mps|m/sec|متربرثانیه|متردرثانیه",
    "km/h": "km/h|kmh|kmph|kph|kmh-1|km/hr|کیلومتربرساعت|کیلومتردرساعت",
    "km/day": "km/d|km/day|kmd-1",
    "knot": "kt|kts|kn|knot|knots|نات|گره",
    "mph": "mph|mi/h|mp/h",
    "hPa": "hpa|mb|mbar|millibar|هکتوپاسکال|میلیبار",
    "kPa": "kpa|کیلوپاسکال",
    "Pa": "pa",
    "mm": "mm|millimeter|millimeters|millimetre|millimetres|میلیمتر",
    "cm": "cm|سانتیمتر",
    "m": "m|متر",
    "inch": "in|inch|inches|اینچ",
    "h": "h|hr|hrs|hour|hours|ساعت",
    "minute": "minutes|mins|دقیقه",
    "J/cm**2": "j/cm2|jcm-2|ژولبرسانتیمترمربع",
    "W/m**2": "w/m2|wm-2|w/m**2|واتبرمترمربع",
    "MJ/m**2": "mj/m2|mjm-2|مگاژولبرمترمربع",
    "MJ/m**2/day": "mj/m2/d|mj/m2/day|mjm-2d-1|mjm-2day-1",
    "langley": "ly|langley|langleys|cal/cm2",
    "langley/day": "ly/d|ly/day|langley/day|cal/cm2/day",
    "hectare": "ha|هکتار",
    "km**2": "km2|کیلومترمربع",
    "hm**3": "mcm|hm3|millionm3|میلیونمترمکعب",
    "m**3": "m3|مترمکعب",
    "liter": "litre|litres|liter|liters|لیتر",
    "liter/s": "l/s|lps|lit/s|لیتربرثانیه|لیتردرثانیه",
    "m**3/s": "m3/s|cms|cumec|cumecs|مترمکعببرثانیه|مترمکعبدرثانیه",
}
_KNOWN = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split("|")}
_PARTS = {  # of compound units
    spelling: unit
    for unit, spellings in {
        "day": "d|day|days|روز",
        "dekad": "dec|dekad|decad|decade|10days|10d|دهه",
        "month": "mo|mon|month|ماه",
        "year": "yr|year|سال",
        "s": "sec|ثانیه",
        "m**2": "مترمربع",
        "cm**2": "سانتیمترمربع",
        "liter": "lit",
        "J": "ژول",
        "MJ": "مگاژول",
        "kWh": "kw-hr",
    }.items()
    for spelling in spellings.split("|")
}
_PER = re.compile(r"\s*/\s*|\s+(?:per|در هر|در|بر)\s+", re.I)
_SCALED = re.compile(r"(0[.,]0*1|1000+|tenths?(?: of)?|دهم|هزار) ?(\D.*)", re.I)
_REMARK = re.compile(
    r"(avg|ave|average|mean|max|maximum|minimum|sum|total|daily|monthly|hourly|obs|observed|measured|utc|local|"
    r"(at )?\d[\d.]* ?(m|h|متر|متری|ساعته)|میانگین|متوسط|حداکثر|حداقل|بیشینه|کمینه|روزانه|ماهانه|مجموع)\.?",
    re.I,
)
PERIODS = ("day", "dekad", "month", "year")
_SIMPLE = re.compile(r"[A-Za-zµ_]+(\*\*-?\d)?([ /*][A-Za-zµ_]+(\*\*-?\d)?){0,4}")  # pint would also do arithmetic


def _key(text: str) -> str:
    return plain(text).translate(str.maketrans("º˚²³⁻¹", "°°23-1", "$^{}"))


def _squeezed(text: str) -> str:
    return re.sub(r"[\s\u200c.]", "", _key(text)).lower()


def is_common(text: str) -> bool:
    """Whether this is one of the units that tables usually have."""
    return _squeezed(text) in _KNOWN


def is_remark(text: str) -> bool:
    """Whether what stands in a header's brackets plainly is no unit, as in 'Wind (10 m)' or 'Temp (mean)'."""
    return not text.strip("-1") or bool(_REMARK.fullmatch(plain(text)))


def trailing(header: str) -> tuple[str, str]:
    """A header that ends in a unit without brackets, as 'Wind knots' and 'wind_km_h' do, as its name and that unit.

    A last m or h is not taken for one: it more often stands for the mean, the month or the hour.
    """
    for gap in re.finditer(r"[\s_,]+", header):
        tail = header[gap.end() :]
        for unit in (tail, tail.replace("_", "/")):
            parts = _PER.split(unit)
            is_compound = len(parts) > 1 and all(is_common(part) or _squeezed(part) in _PARTS for part in parts)
            if gap.start() and (is_common(unit) or is_compound) and unit.lower() not in ("m", "h", "1", "-"):
                return re.sub(r"\s+(in|به|بر حسب|برحسب)$", "", header[: gap.start()]), unit
    return header, ""


def _unscaled(text: str) -> tuple[float, str]:
    """'0.1 mm' as the factor and the unit."""
    if not (match := _SCALED.fullmatch(plain(text))):
        return 1, text
    is_number = match[1][0].isdigit()
    return float(match[1].replace(",", ".")) if is_number else 1000 if match[1] == "هزار" else 0.1, match[2]


def split_period(text: str) -> tuple[str, str]:
    """'mm/month' as the amount's unit and the period, whose length depends on the row."""
    *amount, last = _PER.split(_key(text))
    period = _PARTS.get(_squeezed(last), "")
    return ("/".join(amount), period) if amount and period in PERIODS else (text, "")


def as_depth(text: str) -> tuple[float, str]:
    """The mm in one of this unit, and the period that they are for, if any. Raises ValueError if it is no depth."""
    amount, period = split_period(text)
    if canonical(amount) in ("kg/m**2", "kg m**-2"):
        return 1, period
    if not is_common(bare := _unscaled(amount)[1]) and canonical(bare).isalpha() and bare not in ("ft", "dm"):
        raise ValueError(f"'{text}' is not a known unit of depth")  # to pint, a point is a printer's
    try:
        return float(convert(np.ones(1), amount, "mm")[0]), period
    except ValueError:
        if period:
            raise
        return float(convert(np.ones(1), amount, "mm", 86400)[0]), "day"


def canonical(text: str) -> str:
    """A unit in pint's spelling."""
    text = _key(text)
    if text in ("Mm3", "Mm"):  # hydrologists mean a million cubic metres, not a cubic megametre
        return "hm**3" if text == "Mm3" else "?"
    if known := _KNOWN.get(_squeezed(text)) or _PARTS.get(_squeezed(text)):
        return known
    if len(parts := _PER.split(text)) > 1:
        return "/".join(map(canonical, parts))
    return re.sub(r"(?<=[A-Za-z])(-?\d)", r"**\1", text)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    registry.define("langley = 41868 J/m**2")  # by the international calorie, as in FAO-56
    registry.define("dekad = 10 day")
    return registry


@cache
def _parsed(text: str) -> Any:
    try:
        return _registry().Unit(unit) if _SIMPLE.fullmatch(unit := canonical(text)) else None
    except Exception:  # pint raises many kinds
        return None


def is_unit(text: str) -> bool:
    """Nearly any single letter is a unit to pint, but after a number it is more likely a slip."""
    text = _unscaled(text)[1]
    is_plain = is_common(text) or text in ("m2", "km3")  # which spares pint's slow start
    return is_plain or (len(text) > 1 and _parsed(text) is not None)


def convert(values: np.ndarray, unit: str, to: str, seconds: float | None = None) -> np.ndarray:
    """Values in another unit. With `seconds`, a total over a step of that length converts to a rate, and back.

    Raises ValueError if a unit is unknown, or of another kind.
    """
    if canonical(unit) == canonical(to):
        return values
    (scale, unit), (target_scale, to) = _unscaled(unit), _unscaled(to)
    if scale != 1 or target_scale != 1:
        return convert(values * scale, unit, to, seconds) / target_scale
    for text in (unit, to):
        if _parsed(text) is None:
            raise ValueError(f"'{text}' is not a known unit")
    quantity, target = _registry().Quantity(values, _parsed(unit)), _parsed(to)
    if quantity.is_compatible_with(target):
        return np.asarray(quantity.to(target).magnitude)
    for power in (-1, 1) if seconds and "[temperature]" not in quantity.dimensionality else ():
        scaled = quantity * _registry().Quantity(float(seconds or 0), "s") ** power
        if scaled.is_compatible_with(target):
            return np.asarray(scaled.to(target).magnitude)
    raise ValueError(f"'{unit}' cannot be converted to {to}")


def converts(unit: str, to: str, seconds: float | None = None) -> bool:
    try:
        convert(np.ones(1), unit, to, seconds)
    except ValueError:
        return False
    return True
