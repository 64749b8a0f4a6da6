"""A run's warnings as a reader meets them: like ones as one, in both languages, and the weighty ones first."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from engine.core.errors import collect_warnings
from engine.graph.evaluate import Evaluator
from engine.graph.node import Node
from engine.report.text.catalogue import DAY, NUMBER, Catalogue, Kind, Reading
from engine.report.text.labels import LANGUAGES, Phrase, digits
from engine.report.text.wording import Wording

MOST_NAMED = 3  # items that a notice names; more are only counted
MOST_ALIKE = 3  # warnings of one kind that are told one by one
Lists = Mapping[str, Sequence[frozenset[str]]]  # the labels of each list that the graph runs over, by its dimension


@dataclass(frozen=True)
class Notice:
    kind: str  # empty if the catalogue lacks it
    text: dict[str, str]  # by language
    caveat: dict[str, str] | None  # for the summary, if it bears on the conclusion


@dataclass(frozen=True)
class _Told:
    """One warning, and the items of a list that it is about."""

    reading: Reading
    dim: str = ""
    labels: tuple[str, ...] = ()  # none for every item
    more: int = 0  # items that it counts and does not name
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


def notices_of(warnings: Iterable[str], catalogue: Catalogue, lists: Lists) -> list[Notice]:
    groups: dict[tuple[object, ...], list[_Told]] = {}
    for warning in warnings:
        told = _taken_apart(warning, catalogue, lists)
        kind = told.reading.kind
        likeness = kind.name if kind else NUMBER.sub("", told.reading.text)
        groups.setdefault((likeness, told.dim, told.is_unused), []).append(told)
    notices = []
    for group in groups.values():
        is_few = not group[0].dim and len(group) <= MOST_ALIKE
        notices += [_notice(part, catalogue, lists) for part in ([[one] for one in group] if is_few else [group])]
    return sorted(notices, key=lambda notice: notice.caveat is None)


def _taken_apart(warning: str, catalogue: Catalogue, lists: Lists) -> _Told:
    """Reads what `graph.evaluate` puts before the warning of an item."""
    for dim in lists:
        if warning.startswith(lead := f"every {dim}: "):
            return _Told(catalogue.read(warning.removeprefix(lead)), dim)
        pattern = rf"{re.escape(dim)} (.+?)(?: and (\d+) more)?( (?:is|are) not used)?: (.*)"
        if match := re.fullmatch(pattern, warning, re.S):
            labels = tuple(match[1].split(", "))
            return _Told(catalogue.read(match[4]), dim, labels, int(match[2] or 0), bool(match[3]))
    return _Told(catalogue.read(warning))


def _notice(group: list[_Told], catalogue: Catalogue, lists: Lists) -> Notice:
    first, labels = group[0], catalogue.labels
    kind, text, caveat = first.reading.kind, {}, {}
    for language in LANGUAGES:
        reading, alike = _merged(group, catalogue, language)
        reading = replace(reading, values=[Path(one).name if _is_path(one) else one for one in reading.values])
        scope = _scope(group, catalogue, lists, language) if first.dim else ""
        said = catalogue.say(reading, language)
        if alike:
            key = "warning_of_first" if first.dim else "warning_alike"
            said += " " + labels.filled(key, language, digits(f"{alike}", language))
        text[language] = f"{scope}: {said}" if scope else said
        if kind and kind.spec.bears and not first.is_unused:
            brief = _brief(kind, reading, catalogue, language) or said
            scope = scope and _scope(group, catalogue, lists, language, most_named=0)
            caveat[language] = f"{scope}: {brief}" if scope else brief
    return Notice(kind.name if kind else "", text, caveat or None)


def _is_path(text: str) -> bool:
    """A report that is handed in names a file without the folders of the computer that made it."""
    return Path(text).is_absolute() and os.path.exists(text)  # noqa: PTH110 - it takes any text without raising


def _brief(kind: Kind, reading: Reading, catalogue: Catalogue, language: str) -> str:
    if not isinstance(kind.spec.bears, Phrase):
        return ""
    values = [catalogue.value(value, language) for value in reading.values]
    return kind.filled(catalogue.labels.text(kind.spec.bears, language), values)


def _merged(group: list[_Told], catalogue: Catalogue, language: str) -> tuple[Reading, int]:
    """One reading for the group, and how many others it does not speak for. The items' numbers become ranges."""
    first = group[0].reading
    others = len({(one.reading.text, one.reading.places) for one in group}) - 1
    if not (others and group[0].dim and first.kind) or any(one.reading.places != first.places for one in group):
        return first, others
    values = []
    for column in zip(*(one.reading.values for one in group), strict=True):
        if len(set(column)) == 1:
            values.append(column[0])
        elif all(map(NUMBER.fullmatch, column)):
            ordered = sorted(column, key=lambda text: float(re.sub("[,%]", "", text)))
            low, high = (catalogue.value(ordered[end], language) for end in (0, -1))
            values.append(f"{low} {catalogue.labels.text('to', language)} {high}")
        else:
            return first, others
    return replace(first, values=values), 0


def _scope(group: list[_Told], catalogue: Catalogue, lists: Lists, language: str, most_named: int = MOST_NAMED) -> str:
    """Such as 'In 42 of 83 overpasses'."""
    first, labels = group[0], catalogue.labels
    many = labels.text(key := f"{first.dim}_plural", language)
    many = labels.dimension(first.dim, language).lower() if many == key else many
    if any(not told.labels for told in group):
        return labels.filled("warning_every", language, many)
    named = list(dict.fromkeys(label for told in group for label in told.labels))
    count = max(len(named), *(len(told.labels) + told.more for told in group))
    total = len(frozenset[str]().union(*(own for own in lists[first.dim] if not own.isdisjoint(named))))
    counted = digits(f"{count}", language)
    if len(group) > 1 and any(told.more for told in group):  # those that are not named may be the same ones
        counted = labels.filled("warning_at_least", language, counted)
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
        told = _taken_apart(warning, catalogue, lists)
        if language == "en":
            said.append(warning)
        elif told.dim:
            scope = _scope([told], catalogue, lists, language, most_named=len(told.labels) + told.more)
            said.append(f"{scope}: {catalogue.say(told.reading, language)}")
        else:
            said.append(catalogue.say(told.reading, language))
    return said
