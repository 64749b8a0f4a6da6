"""A warning is raised by its key and its values. `conf/warnings/` holds its words, once in each language."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import yaml

from engine.core.home import HOME

SLOT = re.compile(r"\$?\{([^{}]*)\}")  # {name}, {name:.1f} or ${parameter}
FORMS = re.compile(r"\((?:e?s|(\w+)\|(\w+))\)")  # field(s), pass(es), and (has|have)
FOLDER = HOME / "conf" / "warnings"


class Message(str):
    """The English text. It keeps its key and values, so that the report can say it in another language.

    A value is a text, or a message itself. A message with no key only joins its values.
    """

    key: str
    pieces: tuple[str, ...]  # the words around the values
    values: tuple[str, ...]
    labels: tuple[str, ...] = ()  # of all the items of a list that it is about

    @classmethod
    def of(cls, key: str, pieces: Sequence[str], values: Sequence[str]) -> Message:
        message = cls(agreed(pieces, values))
        message.key, message.pieces, message.values = key, tuple(pieces), tuple(values)
        return message

    def changed(self, change: Callable[[str], str]) -> Message:
        """With each value, and those of the messages within it, changed."""
        values = [one.changed(change) if isinstance(one, Message) else change(one) for one in self.values]
        return Message.of(self.key, self.pieces, values).about(self.labels)

    def about(self, labels: Iterable[str]) -> Message:
        self.labels = tuple(labels)
        return self


def agreed(pieces: Sequence[str], values: Sequence[str]) -> str:
    """The words with the values between them. A noun follows the last count, and a verb the first of '1 of 7'."""
    text, noun, verb = "", "", ""

    def form(found: re.Match[str]) -> str:
        return (found[1] if verb == "1" else found[2]) if found[1] else "" if noun == "1" else found[0][1:-1]

    for piece, value in zip(pieces, [*values, ""], strict=True):
        is_phrase = isinstance(value, Message) and not value.values
        words, value = (piece + value, "") if is_phrase else (piece, value)
        text += (FORMS.sub(form, words) if noun else words) + value
        if re.fullmatch(r"\d[\d,]*( to [\d,]+)?", value):
            noun, verb = value, verb if piece == " of " else value
    return text


@cache
def own_kinds() -> dict[str, dict[str, Any]]:
    """They go with the engine's code and not with a recipe, so no record holds them."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = [yaml.load(path.read_text("utf-8"), loader) for path in sorted(FOLDER.glob("*.yaml"))]
    return {key: kind for file in files for key, kind in file["warnings"].items()}


def say(key: str, /, **values: object) -> Message:
    parts = SLOT.split(own_kinds()[key]["en"])
    slots = (slot.partition(":") for slot in parts[1::2])
    return Message.of(key, parts[::2], [_shown(values[name], pattern) for name, _, pattern in slots])


def _shown(value: object, pattern: str) -> str:
    return value if isinstance(value, Message) else format(value, pattern)


def template(text: str, slot: re.Pattern[str], recipes: Mapping[str, str]) -> Message:
    """What a node says, by a key or in its own words. Its values are its slots, still to be filled.

    `recipes` holds the English of a recipe's own kinds. Own words are their own key.
    """
    words = " ".join((recipes.get(text) or own_kinds().get(text, {}).get("en", text)).split())
    found = list(slot.finditer(words))
    ends = [0, *(end for one in found for end in one.span()), len(words)]
    pieces = [words[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True)]
    is_key = text in recipes or text in own_kinds()
    return Message.of(text if is_key else "{}".join(pieces), pieces, [one[0] for one in found])


def joined(separator: str, parts: Iterable[str]) -> str:
    first, *others = list(parts) or [""]
    return Message.of("", ["", *[separator] * len(others), ""], [first, *others]) if others else first


def listed(parts: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first few, and how many more there are."""
    shown = joined(separator, parts[:most])
    return say("and_more", shown=shown, count=len(parts) - most) if parts[most:] else shown
