"""Sentences with values filled in from the graph: findings, footnotes and headline numbers."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

import pandas as pd
from pydantic import Field

from engine.core.calendars import PERIODS
from engine.core.errors import UserError, suggest
from engine.core.messages import agreed
from engine.core.schema import Spec, validate
from engine.graph import formula
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.graph.expression import CONDITIONS, Call, names
from engine.graph.node import Entry, Node
from engine.graph.resolve import Graph
from engine.raster.lazy import joined_axes
from engine.report.tables import members
from engine.report.tables.values import At, Lookup, array_of, is_missing, label_text, labelled
from engine.report.text.labels import LANGUAGES, Labels, digits, number, rounded

PLACEHOLDER = re.compile(r"\{([A-Za-z][\w.@]*)(?::(\+?,?(?:\.\d)?[fg%]))?\}(%?)")
MOST_SENTENCES = 200  # of one finding
LEAST_OBSERVED = "findings.least_observed"  # the parameter under which a finding is doubtful
CROP_YEAR = "crop_year"  # shows a jalali_year as the farming year that ends in it

Part = Literal["conclusion", "volumes", "certainty", "caveat", "action"]  # of the decision summary, in its order
PARTS: tuple[str, ...] = get_args(Part)


class SentenceSpec(Spec):
    en: str = ""
    fa: str = ""
    part: Part | None = None
    order: float = 50  # within its part
    values: dict[str, str] = {}
    margins: dict[str, str] = {}  # for some of the values, the half-width of its band, which sets how it is rounded
    condition: str | None = Field(None, alias="if")
    when: str | list[str] | None = None
    observed: str | None = None
    marks: dict[str, str] = {}  # a formula for each label that is added in brackets where it holds
    listed: str | None = Field(None, alias="list")
    sort: str | None = None
    headlines: dict[str, str] = {}
    table: str | None = None
    column: str | None = None
    at: dict[str, Any] = {}


@dataclass(frozen=True)
class Sentence:
    spec: SentenceSpec
    place: str
    values: dict[str, Node]
    condition: Node | None
    sort: Node | None
    headlines: dict[str, Node]
    observed: Node | None = None  # the share of what it tells that images saw
    least_observed: float = 0
    marks: dict[str, Node] = field(default_factory=dict)
    margins: dict[str, Node] = field(default_factory=dict)

    @property
    def nodes(self) -> list[Node]:
        others = filter(None, (self.condition, self.sort, self.observed))
        return [*self.values.values(), *others, *self.marks.values(), *self.margins.values(), *self.headlines.values()]


@dataclass(frozen=True)
class Statement:
    """A sentence in each language, and the labels at which it holds."""

    text: dict[str, str]
    places: list[At]
    part: str | None = None
    order: float = 50
    turn: int = 0  # among the sentences of its finding


@dataclass(frozen=True)
class _Evidence:
    """How much of what a sentence tells was observed."""

    shares: Lookup
    least: float

    @classmethod
    def of(cls, sentence: Sentence, evaluator: Evaluator) -> _Evidence | None:
        if sentence.observed is None:
            return None
        shares = formula.as_value(array_of(sentence.observed, evaluator), sentence.observed.name)
        return cls(Lookup(labelled(members.mean(shares))), sentence.least_observed)

    def words(self, at: At, labels: Labels, language: str) -> str:
        if is_missing(share := self.shares(at)):
            return ""
        is_doubtful = share < self.least - 1e-9
        shown = min(share, self.least - 0.01) if is_doubtful else share  # so that it does not round up to the limit
        text = labels.text("finding_doubtful" if is_doubtful else "finding_observed", language)
        for key, value in (("{share}", max(shown, 0)), ("{least}", self.least)):
            text = text.replace(key, number(value, ".0%", language))
        return text


def crop_year(jalali_year: Any, language: str) -> str:
    return digits(f"{int(jalali_year) - 1}-{int(jalali_year) % 100:02}", language)


def is_wanted(spec: Any, graph: Graph) -> bool:
    """Whether the `when` of a block of YAML allows it. Of several parameters, one that is set is enough."""
    when = spec.get("when") if isinstance(spec, dict) else None
    return when is None or any(graph.is_on(str(name)) for name in (when if isinstance(when, list) else [when]))


def plan_findings(entries: Mapping[str, Entry], graph: Graph) -> list[Sentence]:
    sentences = []
    for entry in entries.values():
        with graph.faults.caught(entry.place):
            if is_wanted(entry.spec, graph):
                sentences.append(plan_sentence(entry.spec, entry.place, graph))
    return sentences


def plan_sentence(given: Any, place: str, graph: Graph) -> Sentence:
    spec: SentenceSpec = validate(SentenceSpec, graph.fill(given if isinstance(given, dict) else {"en": given}))
    if not (spec.en or spec.fa or spec.headlines):
        raise UserError("there is nothing to say. Give 'en' and 'fa', or 'headlines'.")
    known = {*graph.definitions.nodes, *graph.definitions.values} - {spec.listed, CROP_YEAR, *PERIODS}
    shown = [match[1] for match in PLACEHOLDER.finditer(spec.en + spec.fa)]
    texts = {name: name for name in shown if name in known or re.search("[.@]", name)} | spec.values
    values, headlines = (
        {name: graph.expression(text, place, name) for name, text in part.items()} for part in (texts, spec.headlines)
    )
    condition, sort = (graph.expression(text, place) if text else None for text in (spec.condition, spec.sort))
    marks, margins = (
        {key: graph.expression(text, place) for key, text in part.items()} for part in (spec.marks, spec.margins)
    )
    if unknown := margins.keys() - values.keys():
        raise UserError(f"margins: the finding shows no value '{min(unknown)}'. {suggest(min(unknown), values)}")
    observed = graph.expression(spec.observed, place) if spec.observed else None
    if observed is None or observed.text == "missing":  # the study has no images
        return Sentence(spec, place, values, condition, sort, headlines, marks=marks, margins=margins)
    if headlines:
        headlines[f"{next(iter(headlines))}_observed_share"] = observed
    least = graph.parameter(LEAST_OBSERVED)
    return Sentence(spec, place, values, condition, sort, headlines, observed, least, marks, margins)


def headlines_of(sentences: list[Sentence], evaluator: Evaluator) -> dict[str, float]:
    found = {}
    for sentence in sentences:
        for name, node in sentence.headlines.items():
            array = labelled(formula.as_value(array_of(node, evaluator), node.name))
            parts = {name: members.mean(array)}
            if members.is_ensemble(array) and node is not sentence.observed:
                parts[f"{name}_spread"] = members.spread(array)
            for key, part in parts.items():
                lookup = Lookup(labelled(part))
                for at in _places(lookup.axes):
                    found["_".join([key, *map(label_text, at.values())])] = float(lookup(at))
    return found


def statements(sentence: Sentence, evaluator: Evaluator, labels: Labels) -> list[Statement]:
    spec = sentence.spec
    if not (spec.en or spec.fa):
        return []
    values = {name: Lookup(array_of(node, evaluator)) for name, node in sentence.values.items()}
    holds, votes = _condition(sentence.condition, evaluator)
    order = Lookup(labelled(members.mean(array_of(sentence.sort, evaluator)))) if sentence.sort else None
    evidence = _Evidence.of(sentence, evaluator)
    marks = {label: _condition(node, evaluator)[0] for label, node in sentence.marks.items()}
    margins = {
        name: Lookup(labelled(members.mean(array_of(node, evaluator)))) for name, node in sentence.margins.items()
    }
    axes = joined_axes([one.axes for one in (*values.values(), holds)])
    axes.pop(MEMBER, None)
    shown = {match[1] for match in PLACEHOLDER.finditer(spec.en + spec.fa)}
    shown = {"jalali_year" if name == CROP_YEAR and name not in {*values, *axes} else name for name in shown}
    shown = {f"jalali_{name}" if f"jalali_{name}" in axes and name not in {*values, *axes} else name for name in shown}
    shown |= {dim for one in (order, *marks.values()) if one for dim in one.axes}
    for name in {*shown, *filter(None, [spec.listed])} - {*values, *axes}:
        raise UserError(f"{sentence.place}: '{name}' is no node, value or dimension. {suggest(name, [*values, *axes])}")
    places = [
        at
        for at in _places(axes)
        if holds(at) not in (0, None)
        and not any(is_missing(part) for one in (holds, *values.values()) for part in one.members(at))
    ]
    if order:
        places.sort(key=lambda at: math.inf if is_missing(order(at)) else order(at))
    groups: dict[tuple[Any, ...], list[At]] = {}
    for at in places:
        groups.setdefault(tuple(label for dim, label in at.items() if dim != spec.listed), []).append(at)
    keys = sorted(groups, key=_position_in(axes, spec.listed)) if spec.listed else list(groups)
    merged: dict[tuple[str, ...], list[At]] = {}
    for key in keys:
        texts = tuple(
            _say(spec, groups[key], values, margins, votes, marks, evidence, labels, language) for language in LANGUAGES
        )
        merged.setdefault(texts, []).extend(groups[key])
    if len(merged) > MOST_SENTENCES:
        raise UserError(f"{sentence.place}: this makes {len(merged):,} sentences. Narrow it by 'if', or make a table.")
    return [
        Statement(dict(zip(LANGUAGES, texts, strict=True)), where, spec.part, spec.order, turn)
        for turn, (texts, where) in enumerate(merged.items())
    ]


def in_order(said: list[Statement]) -> list[Statement]:
    """The decision summary, part by part, and then the other findings."""
    return sorted(said, key=lambda one: ([*PARTS, None].index(one.part), one.order))


def _places(axes: Mapping[str, pd.Index]) -> list[At]:
    return [dict(zip(axes, labels, strict=True)) for labels in itertools.product(*axes.values())]


def _position_in(axes: Mapping[str, pd.Index], but: str) -> Any:
    indexes = [index for dim, index in axes.items() if dim != but]
    return lambda key: [index.get_loc(label) for index, label in zip(indexes, key, strict=True)]


def _condition(node: Node | None, evaluator: Evaluator) -> tuple[Lookup, Lookup]:
    """The condition on the means of an ensemble, and on each of its members."""
    votes = labelled(formula.as_value(array_of(node, evaluator) if node else 1, node.name if node else ""))
    if node and members.is_ensemble(votes):
        return Lookup(labelled(_on_means(node, evaluator)).round()), Lookup(votes)
    return Lookup(votes), Lookup(votes)


def _on_means(node: Node, evaluator: Evaluator) -> formula.Value:
    """The members' mean. A condition is instead tested on the means, since a share of votes is no truth."""
    if isinstance(node.tree, str):
        return _on_means(node.inputs[node.tree], evaluator)
    if isinstance(node.tree, Call) and node.tree.function in CONDITIONS:
        return formula.evaluate(node.tree, {name: _on_means(node.inputs[name], evaluator) for name in names(node.tree)})
    return members.mean(formula.as_value(array_of(node, evaluator), node.name))


def _say(
    spec: SentenceSpec,
    places: list[At],
    values: Mapping[str, Lookup],
    margins: Mapping[str, Lookup],
    votes: Lookup,
    conditions: Mapping[str, Lookup],
    evidence: _Evidence | None,
    labels: Labels,
    language: str,
) -> str:
    def doubt(at: At) -> str:
        is_split = len({vote != 0 for vote in votes.members(at)}) > 1
        marks = [labels.text("uncertain: the models disagree", language)] * is_split
        marks += [labels.text(label, language) for label, holds in conditions.items() if abs(holds(at)) > 0]
        marks += filter(None, [evidence.words(at, labels, language) if evidence else ""])
        return f" ({('؛ ' if language == 'fa' else '; ').join(marks)})" if marks else ""

    def show(name: str, pattern: str | None, percent: str, at: At) -> str:
        if name == CROP_YEAR and name not in values and name not in at:
            return crop_year(at["jalali_year"], language) + (doubt(at) if spec.listed == "jalali_year" else "")
        if name not in values:
            name = name if name in at else f"jalali_{name}"
            return labels.label(name, at[name], language) + (doubt(at) if name == spec.listed else "")
        parts = values[name].members(at)
        if not isinstance(parts[0], float):
            return labels.label(name, parts[0], language)
        margin = margins[name](at) if name in margins else math.nan
        mean, low, high = (
            number(*rounded(one, pattern or "g", margin), language) + percent
            for one in (sum(parts) / len(parts), min(parts), max(parts))
        )
        return mean if low == high else f"{mean} ({low} {labels.text('to', language)} {high})"

    def fill(match: re.Match[str]) -> str:
        varies = match[1] == spec.listed or (match[1] in values and spec.listed in values[match[1]].axes)
        varies = varies or (match[1], spec.listed) == (CROP_YEAR, "jalali_year")
        return ("، " if language == "fa" else ", ").join(
            show(match[1], match[2], match[3], at) for at in (places if varies else places[:1])
        )

    template = getattr(spec, language) or spec.en or spec.fa
    template = " ".join(template.split())
    text = agreed(PLACEHOLDER.split(template)[::4], [fill(match) for match in PLACEHOLDER.finditer(template)])
    text = " ".join(text.split())
    mark = "" if spec.listed else doubt(places[0])
    return f"{text[:-1]}{mark}." if text.endswith(".") else text + mark
