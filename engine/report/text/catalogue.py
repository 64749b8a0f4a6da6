"""The kinds of warning, the engine's and a recipe's, and how a message is said in Persian."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property

from engine.core.calendars import LAST_JALALI_YEAR
from engine.core.errors import Faults, UserError
from engine.core.messages import SLOT, Message, agreed, own_kinds
from engine.core.schema import Spec, validate
from engine.graph.node import Entry
from engine.report.text.labels import Labels, Phrase, digits, persian_number

NUMBER = re.compile(r"[-+]?\d[\d,]*(?:\.\d+)?%?")
DAY = re.compile(r"(?<![\w/\\.-])(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(?::\d\d)?)?(?![\w/\\-])")
LEFT_TO_RIGHT_MARK = "\u200e"  # Word and Excel know it, and do not know Unicode's isolates
NAMES = ("names", "first")  # the values of a warning that are the user's own words
_MONTH = re.compile(r"(\d{4})-(0[1-9]|1[0-2])")
_SEPARATORS = str.maketrans(",;", "،؛")
_OF_TIME = re.compile(r"\b(?:from|to|at|UTC)\b")


class Kind(Spec):
    en: str  # each {...} stands for a value
    fa: str  # names a value as the English does, or by its place, as {1}
    bears: Phrase | bool = False  # on the conclusion; a phrase is what the summary says in place of the whole text
    fragment: bool = False  # a remark, which changes nothing: the words occur as a value of another

    @property
    def slots(self) -> dict[str, int]:
        names = [name.partition(":")[0] for name in SLOT.findall(self.en)]
        return {name: place for place, name in enumerate(names) if name} | {str(n + 1): n for n in range(len(names))}

    def filled(self, words: str, values: list[str]) -> str:
        parts, slots = SLOT.split(words.rstrip()), self.slots
        return re.sub(r"\s+", " ", agreed(parts[::2], [values[slots[slot.partition(":")[0]]] for slot in parts[1::2]]))


def checked(given: object) -> Kind:
    kind: Kind = validate(Kind, given)
    for words in (kind.fa, *((kind.bears.en, kind.bears.fa) if isinstance(kind.bears, Phrase) else ())):
        for slot in SLOT.findall(words or ""):
            if slot.partition(":")[0] not in kind.slots:
                raise UserError(f"'en' has no value {{{slot}}}. Name one as 'en' does, or by its place, as {{1}}.")
    return kind


class Catalogue:
    """The engine's kinds, and those of a recipe's `warnings` section."""

    def __init__(self, entries: Mapping[str, Entry], labels: Labels, faults: Faults) -> None:
        self.labels, self._given = labels, {}
        self._met: dict[str, Message] = {}
        for name, entry in entries.items():
            with faults.caught(entry.place):
                self._given[name] = checked(entry.spec)

    @cached_property
    def _kinds(self) -> dict[str, Kind]:
        """By key, and by the English: a node's own words are of the kind that has the same."""
        kinds = {key: checked(spec) for key, spec in own_kinds().items()} | self._given
        return {SLOT.sub("{}", " ".join(kind.en.split())): kind for kind in kinds.values()} | kinds

    def kind(self, text: str) -> Kind | None:
        """None for a plain text, and for a recorded message whose kind has since changed its values."""
        kind = self._kinds.get(text.key) if isinstance(text, Message) else None
        return kind if kind and len(SLOT.findall(kind.en)) == len(getattr(text, "values", ())) else None

    def meet(self, warnings: Iterable[str]) -> None:
        """A table holds plain texts. One that is also among these, or within one, is known by it."""
        for message in (one for one in warnings if isinstance(one, Message)):
            self._met[message] = message
            self.meet(message.values)

    def say(self, text: str, language: str) -> str:
        """In English if it is of no known kind."""
        if not isinstance(text, Message):
            return text
        if text.key == "label":
            dim, label = text.values
            is_day = language == "fa" and DAY.fullmatch(label)
            return self.dated(label, True) if is_day else self.labels.label(dim, label, language)
        values = self.values(text, language)
        if language != "fa" or not text.key:
            marks = _SEPARATORS if language == "fa" else {}
            return Message.of("", [piece.translate(marks) for piece in text.pieces], values)
        return kind.filled(kind.fa, values) if (kind := self.kind(text)) else text

    def values(self, message: Message, language: str) -> list[str]:
        """Those of a message. Names from the user's files stay as they are."""
        names = {kind.slots.get(slot) for slot in NAMES} if language == "fa" and (kind := self.kind(message)) else set()
        return [
            f"{LEFT_TO_RIGHT_MARK}{one}{LEFT_TO_RIGHT_MARK}"
            if place in names and re.search("[a-z]", one) and not isinstance(one, Message)
            else self.value(one, language)
            for place, one in enumerate(message.values)
        ]

    def value(self, text: str, language: str) -> str:
        """One value of a warning: a message, a number, a date, a label, or a list of these."""
        if language != "fa" or not text.strip() or isinstance(text, Message):
            return self.say(text, language)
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
        if ", " in text and not text.endswith("."):
            return "، ".join(self.value(part, language) for part in text.split(", "))
        return f"{LEFT_TO_RIGHT_MARK}{text}{LEFT_TO_RIGHT_MARK}"

    def cell(self, text: str, is_jalali: bool) -> str:
        """The Persian for a table's text, if it is dates or the reason why something was left out."""
        if DAY.match(text) and not DAY.sub("", text).strip():
            return self.dated(text, is_jalali)
        return self.say(self._met.get(text, text), "fa")

    def dated(self, text: str, is_jalali: bool) -> str:
        """In Persian digits, and with its days in the Jalali calendar if that is asked for."""

        def converted(day: re.Match[str]) -> str:
            with suppress(ValueError):
                if is_jalali and day[1] > "1800":
                    return self.labels.label("date", dt.datetime.fromisoformat(f"{day[1]} {day[2] or '00:00'}"), "fa")
            return day[0].replace("-", "/")  # at a hyphen it could be broken, or turned round

        return digits(DAY.sub(converted, text), "fa")
