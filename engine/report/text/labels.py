"""Words and numbers in each language of the outputs."""

from __future__ import annotations

import datetime as dt
import math
import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import Faults
from engine.core.home import HOME, is_own
from engine.core.schema import Spec, validate
from engine.graph.node import Entry

LANGUAGES = ("fa", "en")

_MONTHS = {
    "month": "January February March April May June July August September October November December",
    "jalali_month": "Farvardin Ordibehesht Khordad Tir Mordad Shahrivar Mehr Aban Azar Dey Bahman Esfand",
    "jalali_season": "Spring Summer Autumn Winter",
}
_PERSIAN_DIGITS = str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")
_PERSIAN_SIGNS = str.maketrans({".": "٫", ",": "٬", "%": "٪", "-": "\u200e−"})  # the mark keeps a minus on the left


class Phrase(Spec):
    en: str | None = None
    fa: str | None = None


class _Label(Phrase):
    names: bool = False  # of a dimension: its labels are the user's names, which only a study's own file translates


Text = Phrase | str  # a bare text is a key of `labels`, or else stands for itself


def digits(text: str, language: str) -> str:
    return text.translate(_PERSIAN_DIGITS) if language == "fa" else text


def number(value: float, pattern: str, language: str) -> str:
    """A number as `format` writes it, in the language's digits and signs. What rounds to zero has no sign."""
    text = format(value, pattern)
    text = text if re.search("[1-9]", text) else text.lstrip("-")
    return persian_number(text) if language == "fa" else text


def rounded(value: float, pattern: str, margin: float) -> tuple[float, str]:
    """A value and its pattern, with no digit worth under a thirtieth of its margin. It keeps its first digit."""
    found = re.fullmatch(r"(.*\.)(\d)f", pattern)
    if not (found and 0 < margin < math.inf and value):
        return value, pattern
    places = min(int(found[2]), -math.floor(math.log10(min(margin / 3, abs(value)))))
    return round(value, places), f"{found[1]}{max(places, 0)}f"


def persian_number(text: str) -> str:
    return digits(text.translate(_PERSIAN_SIGNS), "fa")


class Labels:
    """The `labels` section. A text that lacks the language asked for is given in the other."""

    def __init__(self, entries: Mapping[str, Entry], faults: Faults) -> None:
        self._phrases: dict[str, _Label] = {}
        self._shared = {
            key for key, one in entries.items() if is_own(one.origin) and one.origin.parent != HOME / "recipes"
        }
        self.is_gregorian = False  # whether the report counts its months and years so, and its Persian dates follow
        for key, entry in entries.items():
            with faults.caught(entry.place):
                spec = entry.spec if isinstance(entry.spec, dict) else {"en": entry.spec}
                self._phrases[key] = validate(_Label, spec)

    def text(self, text: Text | Mapping[str, str], language: str) -> str:
        if isinstance(text, str):
            return self._find(text, language) or text
        phrase = text if isinstance(text, Phrase) else Phrase(en=text.get("en"), fa=text.get("fa"))
        return getattr(phrase, language) or self.text(phrase.en or phrase.fa or "", language)

    def filled(self, key: str, language: str, *values: str) -> str:
        """A label, with these values in place of its {1}, {2} and so on."""
        slots = {f"{{{place}}}": value for place, value in enumerate(values, 1)}
        return re.sub(r"\{\d\}", lambda slot: slots.get(slot[0], slot[0]), self.text(key, language))

    def dimension(self, name: str, language: str) -> str:
        """The heading for the name of a dimension, a column or a table."""
        return self._find(name, language) or name[:1].upper() + name[1:].replace("_", " ")

    def unit(self, unit: str, language: str) -> str:
        """`unit.d` labels the unit alone, and leaves a field that is named d as it is."""
        return "" if unit == "1" else self._find(f"unit.{unit}", language) or self.text(unit, language)

    def label(self, dim: str, label: object, language: str, short: bool = False) -> str:
        """One label of a dimension. A `short` month or season goes without its year."""
        if isinstance(label, dt.date | np.datetime64):
            return _moment(pd.Timestamp(label), language, self.is_gregorian)
        text = str(label)
        if dim in _MONTHS and (match := re.fullmatch(r"(\d{4})-Q?(\d\d?)", text)):
            names = _MONTHS[dim].split()
            if 1 <= int(match[2]) <= len(names):
                name = self.text(names[int(match[2]) - 1], language)
                return name if short else f"{name} {digits(match[1], language)}"
        if language == "fa" and (match := re.fullmatch(r"((?:19|20)\d\d-\d\d-\d\d)( .*)", text)) and dim == "overpass":
            return self.label("date", np.datetime64(match[1]), language) + match[2]
        if dim in (*calendars.PERIODS, "study_year"):
            return digits(text, language)
        is_name = text in self._shared and dim in self._phrases and self._phrases[dim].names
        name = self._find(f"{dim}.{text}", language) or (text if is_name else self.text(text, language))
        return digits(name, language) if isinstance(label, int | np.integer) else name

    def _find(self, key: str, language: str) -> str | None:
        phrase = self._phrases.get(key)
        return (getattr(phrase, language) or phrase.en) if phrase else None


def _moment(moment: pd.Timestamp, language: str, is_gregorian: bool) -> str:
    clock = "" if moment == moment.normalize() else f" {moment:%H:%M}"
    if language != "fa":
        return f"{moment:%Y-%m-%d}{clock}"
    year, month, day = moment.timetuple()[:3] if is_gregorian else calendars.jalali(moment.date())
    return digits(f"{year}/{month:02}/{day:02}{clock}", language)
