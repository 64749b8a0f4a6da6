"""The decision summary: as much of the findings and the weighty warnings as fits one page."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from engine.report.text.findings import PARTS, Statement
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording

LINE = 92  # letters
PAGE = 46  # lines
FEWEST_WARNINGS = 4  # are kept before a part of the recipe's own summary gives way
OTHERS = "findings"  # the part of the findings that name none


@dataclass(frozen=True)
class Summary:
    parts: list[tuple[str, list[str]]]  # each with its heading
    rest: list[str]  # the findings that it has no room for


def summarise(said: Iterable[Statement], notices: Iterable[Notice], words: Wording) -> Summary:
    """Findings that name no part fill what room is left, or lead if no finding names one."""
    parts: dict[str, list[str]] = {part: [] for part in (*PARTS, OTHERS)}
    for one in said:
        parts[one.part or OTHERS].append(one.text[words.language])
    findings = [text for texts in parts.values() for text in texts]
    if is_plain := len(parts[OTHERS]) == len(findings):
        parts = {OTHERS: parts[OTHERS]} | parts
    caveats = list(dict.fromkeys(notice.caveat[words.language] for notice in notices if notice.caveat))
    fewest = len(parts["caveat"]) + FEWEST_WARNINGS
    parts["caveat"] += caveats
    while _lines(parts.values()) > PAGE and (crowded := [texts for texts in parts.values() if len(texts) > 1]):
        if parts[OTHERS] and not is_plain:
            parts[OTHERS].pop()
        elif caveats and len(parts["caveat"]) > fewest and not is_plain:
            parts["caveat"].pop()
        else:
            max(crowded, key=lambda texts: _lines([texts])).pop()
    kept = {text for texts in parts.values() for text in texts}
    if not kept.issuperset(caveats):
        parts["caveat"].append(words("summary_more_caveats"))
    headed = [(words(f"summary_{part}"), texts) for part, texts in parts.items() if texts]
    return Summary(headed, [text for text in findings if text not in kept])


def _lines(parts: Iterable[list[str]]) -> float:
    return sum(1.7 + sum(math.ceil(len(text) / LINE) + 0.2 for text in texts) for texts in parts if texts)
