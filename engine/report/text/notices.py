"""A run's warnings as a reader meets them: like ones as one, in both languages, and the weighty ones first."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.core.errors import collect_warnings
from engine.core.messages import Message, say
from engine.graph.evaluate import Evaluator
from engine.graph.node import Node
from engine.report.text.catalogue import DAY, NUMBER, Catalogue
from engine.report.text.labels import LANGUAGES, Phrase, digits
from engine.report.text.wording import Wording

MOST_NAMED = 3  # items that a notice names; more are only counted
MOST_ALIKE = 3  # warnings of one kind that are told one by one
OF_ITEMS = {"of_items": False, "of_every": False, "unused_item": True, "unused_items": True}  # and whether unused
Lists = Mapping[str, Sequence[frozenset[str]]]  # the labels of each list that the graph runs over, by its dimension


@dataclass(frozen=True)
class Notice:
    key: str  # empty for a plain text
    text: dict[str, str]  # by language
    caveat: dict[str, str] | None  # for the summary, if it bears on the conclusion
    is_of_items: bool = False  # and not of the whole run


@dataclass(frozen=True)
class _Told:
    """One warning, and the items of a list that it is about."""

    text: str
    dim: str = ""
    labels: tuple[str, ...] = ()  # none for every item
    is_unused: bool = False


def lists_of(nodes: Iterable[Node], evaluator: Evaluator) -> Lists:
    lists: dict[str, list[frozenset[str]]] = {}
    with collect_warnings():
        for node in nodes:
            if node.kind == "each":
                own = lists.setdefault(dim := node.arguments["item"].name, [])
                if not node.items:
                    own.append(frozenset(evaluator.value(node)["used"].get_index(dim)))
    return lists


def distinct(warnings: Sequence[str]) -> list[str]:
    """Without those that only say, of some items of a list, what is said of the whole run too."""
    said = set(warnings)
    return [
        one for one in warnings if not (isinstance(one, Message) and one.key in OF_ITEMS and one.values[-1] in said)
    ]


def notices_of(warnings: Iterable[str], catalogue: Catalogue, lists: Lists) -> list[Notice]:
    groups: dict[tuple[object, ...], list[_Told]] = {}
    for warning in warnings:
        told = _taken_apart(warning, lists)
        likeness = NUMBER.sub("", getattr(_without_places(told.text), "key", "") or told.text)
        groups.setdefault((likeness, told.dim, told.is_unused), []).append(told)
    notices = []
    for group in groups.values():
        is_few = not group[0].dim and len(group) <= MOST_ALIKE
        notices += [_notice(part, catalogue, lists) for part in ([[one] for one in group] if is_few else [group])]
    return sorted(notices, key=lambda notice: (notice.caveat is None, notice.is_of_items))


def _taken_apart(warning: str, lists: Lists) -> _Told:
    if isinstance(warning, Message) and warning.key in OF_ITEMS and warning.values[0] in lists:
        return _Told(warning.values[-1], warning.values[0], warning.labels, OF_ITEMS[warning.key])
    return _Told(warning)


def _without_places(text: str) -> str:
    return text.values[0] if isinstance(text, Message) and text.key in ("so_at", "so_at_first") else text


def _notice(group: list[_Told], catalogue: Catalogue, lists: Lists) -> Notice:
    first, labels, text, caveat = group[0], catalogue.labels, {}, {}
    texts = list(dict.fromkeys(told.text for told in group))
    merged = _merged(texts) if first.dim else None
    whole, alike = (texts[0], len(texts) - 1) if merged is None else (merged, 0)
    whole = whole.changed(_without_folders) if isinstance(whole, Message) else whole
    kind = catalogue.kind(core := _without_places(whole))
    for language in LANGUAGES:
        scope = _scope(group, catalogue, lists, language) if first.dim else ""
        said = f"{catalogue.say(whole, language)}"
        if alike:
            key = "warning_of_first" if first.dim else "warning_alike"
            said += " " + labels.filled(key, language, digits(f"{alike}", language))
        text[language] = f"{scope}: {said}" if scope else said
        if kind and kind.bears and not first.is_unused:
            if isinstance(kind.bears, Phrase) and isinstance(core, Message):
                said = kind.filled(labels.text(kind.bears, language), catalogue.values(core, language))
            scope = scope and _scope(group, catalogue, lists, language, most_named=0)
            caveat[language] = f"{scope}: {said}" if scope else said
    return Notice(getattr(core, "key", ""), text, caveat or None, bool(first.dim))


def _without_folders(text: str) -> str:
    """A report that is handed in names a file without the folders of the computer that made it."""
    is_path = Path(text).is_absolute() and os.path.exists(text)  # noqa: PTH110 - it takes any text without raising
    return Path(text).name if is_path else text


def _merged(texts: Sequence[str]) -> str | None:
    """One text for all, if they differ in their numbers only. These become ranges."""
    first = texts[0]
    if len(set(texts)) == 1:
        return first
    if all(map(NUMBER.fullmatch, texts)):
        ordered = sorted(texts, key=lambda text: float(re.sub("[,%]", "", text)))
        return say("range", low=ordered[0], high=ordered[-1])
    if not isinstance(first, Message) or first.key == "label":
        return None
    alike = [one.values for one in texts if isinstance(one, Message) and one.pieces == first.pieces]
    values = [value for column in zip(*alike, strict=True) if (value := _merged(column)) is not None]
    is_whole = len(alike) == len(texts) and len(values) == len(first.values)
    return Message.of(first.key, first.pieces, values) if is_whole else None


def _scope(group: list[_Told], catalogue: Catalogue, lists: Lists, language: str, most_named: int = MOST_NAMED) -> str:
    """Such as 'In 42 of 83 overpasses'."""
    first, labels = group[0], catalogue.labels
    many = labels.text(key := f"{first.dim}_plural", language)
    many = labels.dimension(first.dim, language).lower() if many == key else many
    if any(not told.labels for told in group):
        return labels.filled("warning_every", language, many)
    named = list(dict.fromkeys(label for told in group for label in told.labels))
    count = len(named)
    total = len(frozenset[str]().union(*(own for own in lists[first.dim] if not own.isdisjoint(named))))
    counted = digits(f"{count}", language)
    if total >= count:
        counted = labels.filled("warning_out_of", language, counted, digits(f"{total}", language))
    scope = labels.filled("warning_unused" if first.is_unused else "warning_some", language, counted, many)
    if count > most_named:
        return scope
    if language == "fa":  # an item that begins with its day goes by that
        named = [catalogue.value(day[0] if (day := DAY.match(name)) else name, language) for name in named]
    return f"{scope} ({Wording(labels, language).listed(*named)})"


def one_by_one(warnings: Iterable[str], catalogue: Catalogue, lists: Lists, language: str) -> list[str]:
    """Each warning by itself, with all the items that it names."""
    said = []
    for warning in warnings:
        told = _taken_apart(warning, lists)
        if language == "en":
            said.append(warning)
        elif told.dim:
            scope = _scope([told], catalogue, lists, language, most_named=len(told.labels))
            said.append(f"{scope}: {catalogue.say(told.text, language)}")
        else:
            said.append(catalogue.say(told.text, language))
    return said
