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
    "km/h": "km/h|kmh|kph|kmh-1|km/hr|کیلومتربرساعت|کیلومتردرساعت",
    "km/day": "km/d|km/day|kmd-1",
    "knot": "kt|kts|kn|knot|knots|نات|گره",
    "mph": "mph|mi/h",
    "hPa": "hpa|mb|mbar|millibar|هکتوپاسکال|میلیبار",
    "kPa": "kpa|کیلوپاسکال",
    "Pa": "pa",
    "mm": "mm|میلیمتر",
    "cm": "cm|سانتیمتر",
    "m": "m|متر",
    "inch": "in|inch|inches",
    "h": "h|hr|hrs|hour|hours|ساعت",
    "W/m**2": "w/m2|wm-2|w/m**2|واتبرمترمربع",
    "MJ/m**2": "mj/m2|mjm-2|مگاژولبرمترمربع",
    "MJ/m**2/day": "mj/m2/d|mj/m2/day|mjm-2d-1|mjm-2day-1",
    "langley": "ly|langley|langleys|cal/cm2",
    "langley/day": "ly/d|ly/day|langley/day|cal/cm2/day",
    "hectare": "ha|هکتار",
    "km**2": "km2|کیلومترمربع",
    "hm**3": "mcm|millionm3|میلیونمترمکعب",
}
_KNOWN = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split("|")}
_SIMPLE = re.compile(r"[A-Za-zµ_]+(\*\*-?\d)?([ /*][A-Za-zµ_]+(\*\*-?\d)?){0,4}")  # pint would also do arithmetic


def _key(text: str) -> str:
    return plain(text).translate(str.maketrans("º˚²³⁻¹", "°°23-1", "$^{}"))


def is_common(text: str) -> bool:
    """Whether this is one of the units that tables usually have."""
    return re.sub(r"[\s\u200c.]", "", _key(text)).lower() in _KNOWN


def canonical(text: str) -> str:
    """A unit in pint's spelling."""
    text = _key(text)
    if text in ("Mm3", "Mm"):  # hydrologists mean a million cubic metres, not a cubic megametre
        return "hm**3" if text == "Mm3" else "?"
    known = _KNOWN.get(re.sub(r"[\s\u200c.]", "", text).lower())
    return known or re.sub(r"(?<=[A-Za-z])(-?\d)", r"**\1", re.sub(r"\s*/\s*", "/", text))


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    registry.define("langley = 41868 J/m**2")  # by the international calorie, as in FAO-56
    return registry


@cache
def _parsed(text: str) -> Any:
    try:
        return _registry().Unit(unit) if _SIMPLE.fullmatch(unit := canonical(text)) else None
    except Exception:  # pint raises many kinds
        return None


def is_unit(text: str) -> bool:
    """Nearly any single letter is a unit to pint, but after a number it is more likely a slip."""
    return is_common(text) or (len(text) > 1 and _parsed(text) is not None)


def convert(values: np.ndarray, unit: str, to: str, seconds: float | None = None) -> np.ndarray:
    """Values in another unit. With `seconds`, a total over a step of that length converts to a rate, and back.

    Raises ValueError if a unit is unknown, or of another kind.
    """
    if canonical(unit) == canonical(to):
        return values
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
