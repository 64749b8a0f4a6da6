"""The kinds of warning, and their Persian. A warning travels as English text, and is known again by its wording.

So the cache, old records and recipes that have English only need to know nothing of kinds or languages.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property

import yaml

from engine.core.calendars import LAST_JALALI_YEAR
from engine.core.errors import Faults, UserError
from engine.core.home import HOME
from engine.core.schema import Spec, validate
from engine.graph.node import Entry
from engine.report.text.labels import Labels, Phrase, digits, persian_number

SLOT = re.compile(r"\$?\{([^{}]*)\}")
NUMBER = re.compile(r"[-+]?\d[\d,]*(?:\.\d+)?%?")
DAY = re.compile(r"(?<![\w/\\.-])(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(?::\d\d)?)?(?![\w/\\-])")
LEFT_TO_RIGHT_MARK = "\u200e"  # Word and Excel know it, and do not know Unicode's isolates
MOST_SLOTS = 12
DEEPEST = 3  # texts within texts
_MONTH = re.compile(r"(\d{4})-(0[1-9]|1[0-2])")
_OF_TIME = re.compile(r"\b(?:from|to|at|UTC)\b")
_JOINED = re.compile(r"([^/\\]+?)( at [a-z_]+ .*[^.]| -?\d[\d.]*)")  # a value, and then its places or its number
_PLACES = re.compile(r"(.*) This is so( at .*?)\.( The figures are those of the first\.)?", re.S)


class KindSpec(Spec):
    en: str  # as the code or the recipe writes it; each {...} stands for a value
    fa: str  # names a value by its place, as {1}, or as the English does
    bears: Phrase | bool = False  # on the conclusion; a phrase is what the summary says in place of the whole text
    fragment: bool = False  # it occurs only as a value of another


@dataclass(frozen=True)
class Kind:
    name: str
    spec: KindSpec

    @cached_property
    def pieces(self) -> list[str]:
        """The words around the values."""
        return SLOT.split(" ".join(self.spec.en.split()))[::2]

    @cached_property
    def slots(self) -> dict[str, int]:
        names = [name.partition(":")[0] for name in SLOT.findall(self.spec.en)]
        return {name: place for place, name in enumerate(names) if name} | {str(n + 1): n for n in range(len(names))}

    def values_in(self, text: str) -> list[str] | None:
        """The values of a text of this kind. Each ends where the next words first appear, so nothing backtracks."""
        first, *inner = self.pieces
        if not inner:
            return [] if text == first else None
        last = inner.pop()
        start, end, values = len(first), len(text) - len(last), []
        if start > end or not (text.startswith(first) and text.endswith(last)):
            return None
        for piece in inner:
            if (found := text.find(piece, start, end)) < 0:
                return None
            values.append(text[start:found])
            start = found + len(piece)
        return [*values, text[start:end]]

    def filled(self, template: str, values: Sequence[str]) -> str:
        return " ".join(SLOT.sub(lambda slot: values[self.slots[slot[1].partition(":")[0]]], template).split())


@dataclass(frozen=True)
class Reading:
    """A text taken apart."""

    text: str  # without its places
    kind: Kind | None = None
    values: Sequence[str] = ()
    places: str = ""  # as ' at month 2016-03; month 2016-04'
    is_of_first: bool = False  # the values are those of the first place


def checked(name: str, given: object) -> Kind:
    kind = Kind(name, validate(KindSpec, given))
    bears = kind.spec.bears
    if not "".join(kind.pieces).strip() or len(kind.pieces) > MOST_SLOTS + 1:
        raise UserError(f"'en' must be the warning's own words, with at most {MOST_SLOTS} values.")
    for template in (kind.spec.fa, *((bears.en, bears.fa) if isinstance(bears, Phrase) else ())):
        for slot in SLOT.findall(template or ""):
            if slot.partition(":")[0] not in kind.slots:
                raise UserError(f"'en' has no value {{{slot}}}. Name one as 'en' does, or by its place, as {{1}}.")
    return kind


@cache
def own_kinds() -> tuple[Kind, ...]:
    """Those of `conf/warnings/`. They go with the engine's code and not with a recipe, so no record holds them."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = [yaml.load(path.read_text("utf-8"), loader) for path in sorted((HOME / "conf" / "warnings").glob("*.yaml"))]
    return tuple(checked(name, given) for file in files for name, given in file["warnings"].items())


class Catalogue:
    """The engine's kinds, and those of a recipe's `warnings` section."""

    def __init__(self, entries: Mapping[str, Entry], labels: Labels, faults: Faults) -> None:
        self.labels, self._given = labels, []
        self._said: dict[tuple[str, bool], str] = {}
        for name, entry in entries.items():
            with faults.caught(entry.place):
                self._given.append(checked(name, entry.spec))

    @cached_property
    def _kinds(self) -> list[Kind]:
        """The most wordy first, as it is the least likely to fit by chance."""
        return sorted([*self._given, *own_kinds()], key=lambda kind: -sum(map(len, kind.pieces)))

    def read(self, text: str, is_value: bool = False) -> Reading:
        text, places, is_of_first = " ".join(text.split()), "", False
        if match := _PLACES.fullmatch(text):
            text, places, is_of_first = match[1], match[2], bool(match[3])
        for kind in self._kinds:
            if (is_value or not kind.spec.fragment) and (values := kind.values_in(text)) is not None:
                return Reading(text, kind, values, places, is_of_first)
        return Reading(text, None, (), places, is_of_first)

    def say(self, reading: Reading, language: str, depth: int = 0) -> str:
        """In English if it is of no known kind."""
        kind, text = reading.kind, reading.text
        if kind and language == "fa":
            text = kind.filled(kind.spec.fa, [self.value(one, language, depth) for one in reading.values])
        elif kind:
            text = "".join(map("".join, zip(kind.pieces, [*reading.values, ""], strict=True)))
        if reading.places:
            text += " " + self.labels.filled("warning_places", language, self._places(reading.places, language))
        return text + f" {self.labels.text('warning_of_first', language)}" * reading.is_of_first

    def value(self, text: str, language: str, depth: int = 0) -> str:
        """One value of a warning: a number, a date, a label, places, a text of a known kind, or a list of these."""
        if language != "fa" or not text.strip():
            return text
        if re.match(" at [a-z]", text):
            return f" ({self._places(text, language)})"
        text = text.strip()
        if NUMBER.fullmatch(text):
            return persian_number(text)
        if (label := self.labels.text(text, language)) != text:
            return label
        if (month := _MONTH.fullmatch(text)) and int(month[2]) != (int(month[1]) + 1) % 100:  # or else a water year
            return self.labels.label("month" if int(month[1]) > LAST_JALALI_YEAR else "jalali_month", text, language)
        if all(map(_MONTH.fullmatch, text.split(", "))) and ", " in text:
            return "، ".join(self.value(part, language) for part in text.split(", "))
        if not re.search("[A-SU-Za-z]", _OF_TIME.sub("", text)):
            text = _OF_TIME.sub(lambda word: self.labels.text(word[0], language), text)
            return self.dated(text, is_jalali=True).replace(", ", "، ")
        if depth < DEEPEST and " " in text and (inner := self.read(text, is_value=True)).kind:
            return self.say(inner, language, depth + 1)
        if joined := _JOINED.fullmatch(text):
            return " ".join(self.value(part, language, depth).strip() for part in joined.groups())
        if ", " in text and not text.endswith("."):
            return "، ".join(self.value(part, language, DEEPEST) for part in text.split(", "))
        return f"{LEFT_TO_RIGHT_MARK}{text}{LEFT_TO_RIGHT_MARK}"

    def cell(self, text: str, is_jalali: bool) -> str:
        """The Persian for a table's text, if it is dates or the reason why something was left out."""
        if (text, is_jalali) not in self._said:
            said = text
            if DAY.match(text) and not DAY.sub("", text).strip():
                said = self.dated(text, is_jalali)
            elif text.count(" ") > 1 and (reading := self.read(text)).kind:
                said = self.say(reading, "fa")
            self._said[text, is_jalali] = said
        return self._said[text, is_jalali]

    def dated(self, text: str, is_jalali: bool) -> str:
        """In Persian digits, and with its days in the Jalali calendar if that is asked for."""

        def converted(day: re.Match[str]) -> str:
            with suppress(ValueError):
                if is_jalali and day[1] > "1800":
                    return self.labels.label("date", dt.datetime.fromisoformat(f"{day[1]} {day[2] or '00:00'}"), "fa")
            return day[0].replace("-", "/")  # at a hyphen it could be broken, or turned round

        return digits(DAY.sub(converted, text), "fa")

    def _places(self, places: str, language: str) -> str:
        """Words for ' at plain North, month 2016-03; ... and 3 more'."""
        listed, more = re.fullmatch(r" at (.*?)(?: and ([\d,]+) more)?", places).groups()  # type: ignore[union-attr]
        comma, semicolon = ("، ", "؛ ") if language == "fa" else (", ", "; ")

        def label(part: str) -> str:
            dim, _, text = part.partition(" ")
            if language == "fa" and DAY.fullmatch(text):
                return self.dated(text, is_jalali=True)
            return self.labels.label(dim, text, language) if text else part

        shown = semicolon.join(comma.join(map(label, place.split(", "))) for place in listed.split("; "))
        return self.labels.filled("warning_and_more", language, shown, digits(more, language)) if more else shown
