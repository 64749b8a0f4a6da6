"""From the bytes of a user's file to its text."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from charset_normalizer import from_bytes

from engine.core.errors import UserError

# The first that reads as text is taken, as the library's own choice can take short UTF-8 for cp1256.
RANKS = {"utf_16": 0, "utf_8": 1, "cp1256": 2, "utf_16_le": 3, "utf_16_be": 3}
MOST_CHAOS = 0.5  # at its usual 0.2 it refuses short Persian tables, and at 1 it takes damaged UTF-8 for cp1256


class Text(NamedTuple):
    content: str
    encoding: str


def text_of(data: bytes, path: Path) -> Text:
    """UTF-8, UTF-16 or Windows Persian."""
    found = from_bytes(data, cp_isolation=list(RANKS), threshold=MOST_CHAOS, preemptive_behaviour=False)
    texts = [Text(str(one).rstrip("\0\x1a"), one.encoding) for one in found]
    if not (texts := [one for one in texts if "\0" not in one.content]):
        raise UserError(f"{path} is not text in UTF-8, UTF-16 or Windows Persian, or is damaged. Save it as UTF-8.")
    return min(texts, key=lambda one: RANKS.get(one.encoding, 0))
