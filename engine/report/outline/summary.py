"""The decision summary: as much of the findings and the weighty warnings as fits one page."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from engine.report.text.findings import PARTS, Statement
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording

LINE = 92  # letters
PAGE = 46  # lines
FEWEST_WARNINGS = 4  # are kept before a finding gives way
PLAIN = "findings"  # the one part of a recipe that names none

Texts = list[Mapping[str, str]]  # each by language


@dataclass(frozen=True)
class Summary:
    parts: list[tuple[str, list[str]]]  # each with its heading
    rest: list[str]  # the findings that it does not hold


def summarise(said: Iterable[Statement], notices: Iterable[Notice], words: Wording) -> Summary:
    """The findings that name a part or, if none does, the first ones. It holds the same in every language."""
    said = list(said)
    parts: dict[str, Texts] = {part: [] for part in (PLAIN, *PARTS)}
    for one in [one for one in said if one.part] or said:
        parts[one.part or PLAIN].append(one.text)
    caveats = list({repr(notice.caveat): notice.caveat for notice in notices if notice.caveat}.values())
    own = len(parts["caveat"])
    parts["caveat"] += caveats
    while _lines(parts.values()) > PAGE and (crowded := [texts for texts in parts.values() if len(texts) > 1]):
        has_spare = len(parts["caveat"]) > own + FEWEST_WARNINGS
        (parts["caveat"] if has_spare else max(crowded, key=lambda texts: _lines([texts]))).pop()
    kept = [text for texts in parts.values() for text in texts]
    if any(caveat not in kept for caveat in caveats):
        parts["caveat"].append({words.language: words("summary_more_caveats")})
    return Summary(
        [(words(f"summary_{part}"), [one[words.language] for one in texts]) for part, texts in parts.items() if texts],
        [one.text[words.language] for one in said if one.text not in kept],
    )


def _lines(parts: Iterable[Texts]) -> float:
    """With a heading for each part, and the space between sentences."""
    return sum(
        1.7 + sum(math.ceil(max(map(len, text.values())) / LINE) + 0.2 for text in texts) for texts in parts if texts
    )
