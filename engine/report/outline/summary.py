"""The summary: in a few points, the conclusion, how sure it is, and what to do next."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from engine.report.text.findings import PARTS, Statement
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording

MOST_POINTS = 5
PLAIN = "findings"  # the one part of a recipe that names none
HEADINGS = {"volumes": "conclusion", "caveat": "certainty"}  # the parts that stand under another's heading
# The parts take turns in this order, until the summary is full.
TURNS = ("conclusion", "certainty", "action", "caveat", "conclusion", "volumes", PLAIN)

Text = Mapping[str, str]  # by language


@dataclass(frozen=True)
class Summary:
    parts: list[tuple[str, list[str]]]  # each with its heading
    rest: list[str]  # the findings that it does not hold, but for
    caveats: list[str]  # those that tell how sure the results are


def summarise(said: Iterable[Statement], notices: Iterable[Notice], words: Wording) -> Summary:
    """It holds the same in every language. Each finding has a turn before any has a second."""
    said, weighty = list(said), [notice for notice in notices if notice.caveat]
    waiting: dict[str, list[Text]] = {part: [] for part in (PLAIN, *PARTS)}
    waiting["caveat"] += [notice.caveat for notice in weighty if notice.caveat and not notice.is_of_items]
    has_results = any(one.part in ("conclusion", "volumes") for one in said)
    for one in sorted(said, key=lambda one: one.turn if one.part else 0):
        if one.part or not has_results:
            waiting[one.part or PLAIN].append(one.text)
    waiting["caveat"] += [notice.caveat for notice in weighty if notice.caveat and notice.is_of_items]
    kept: list[tuple[str, Text]] = []
    for part in TURNS * MOST_POINTS:
        taken = [text for _, text in kept]
        if len(kept) < MOST_POINTS and (left := [text for text in waiting[part] if text not in taken]):
            kept.append((part, left[0]))
    parts: dict[str, list[str]] = {}
    for part, text in sorted(kept, key=lambda pair: list(waiting).index(pair[0])):
        parts.setdefault(HEADINGS.get(part, part), []).append(text[words.language])
    taken = [text for _, text in kept]
    if any(text not in taken for text in waiting["caveat"]):
        parts["certainty"][-1] += f" {words('summary_more_caveats')}"
    others = [(one.part in ("certainty", "caveat"), one.text[words.language]) for one in said if one.text not in taken]
    return Summary(
        [(words(f"summary_{part}"), texts) for part, texts in parts.items()],
        [text for is_caveat, text in others if not is_caveat],
        [text for is_caveat, text in others if is_caveat],
    )
