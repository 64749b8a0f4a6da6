"""Lays a run's prose, tables and figures out as numbered sections."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal

from engine.graph.node import Entry, Node
from engine.report.about import About
from engine.report.figures import Drawn
from engine.report.outline import facts
from engine.report.outline.chapters import Contents
from engine.report.outline.printed import printed
from engine.report.outline.summary import Summary
from engine.report.places import Place
from engine.report.tables.formatted import Block, Sheet
from engine.report.text.labels import digits
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording

LOCATION = "location"  # the figure that shows the study area
MOST_BLOCKS = 12  # of one sheet
MOST_QUALITY_ROWS = 30  # a longer sheet on the data's quality is printed only if a chapter shows it
MOST_LISTED = 30  # findings, and steps of the user's own


@dataclass(frozen=True)
class Paragraph:
    text: str
    kind: Literal["heading", "text", "lead", "bullet", "note", "code", "reference"] = "text"


@dataclass(frozen=True)
class Table:
    number: int
    parts: list[Block]  # more than one if it is too wide for the page
    kind: ClassVar[str] = "table"


@dataclass(frozen=True)
class Picture:
    number: int
    drawn: Drawn
    kind: ClassVar[str] = "figure"


@dataclass(frozen=True)
class Point:
    """A part of the summary."""

    heading: str
    texts: list[str]
    kind: ClassVar[str] = "point"


Item = Paragraph | Point | Table | Picture


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    items: list[Item]


@dataclass(frozen=True)
class Run:
    """What the reports of both languages are made from."""

    about: About
    contents: Contents
    nodes: Sequence[Node]  # all that the outputs depend on
    places: Sequence[Place]
    notices: Sequence[Notice]
    summaries: Mapping[str, Summary]  # by language, as are the sheets
    sheets: Mapping[str, list[Sheet]]
    sections: Mapping[str, Mapping[str, Entry]]  # of the recipe


@dataclass
class Report:
    about: About
    words: Wording
    title: str
    cover: list[tuple[str, str]]
    sections: list[Section] = field(default_factory=list)
    other_sheets: list[Sheet] = field(default_factory=list)  # those that are not printed in full
    other_figures: list[Drawn] = field(default_factory=list)

    @property
    def printed_figures(self) -> set[str]:
        return {
            item.drawn.path.stem for section in self.sections for item in section.items if isinstance(item, Picture)
        }


def compose(run: Run, figures: list[Drawn], words: Wording) -> Report:
    return _Composer(run, run.sheets[words.language], figures, words).report(run.summaries[words.language])


class _Composer:
    def __init__(self, run: Run, sheets: list[Sheet], figures: list[Drawn], words: Wording) -> None:
        self.run, self.about, self.words = run, run.about, words
        self.things: dict[str, Sheet | Drawn] = {f"figures.{one.path.stem}": one for one in figures}
        self.things |= {f"sheets.{one.key}": one for one in sheets}
        self.tables, self.figures = itertools.count(1), itertools.count(1)
        self.cited: dict[str, int] = {}
        self.whole: set[str] = set()  # the things that are printed in full

    def report(self, summary: Summary) -> Report:
        about, words = self.about, self.words
        summed: list[Item] = [Point(heading, texts) for heading, texts in summary.parts]
        parts: dict[str, list[Item]] = {  # built in this order, which numbers the tables, figures and references
            "summary": [*(summed or [Paragraph(words("summary_none"))]), *self._first_map()],
            "area": [*self._chapters("area"), *self._table(facts.area_table(self.run.places, about, words))],
            "data": self._data(),
            "method": [*self._chapters("method"), *self._own_steps()],
            "results": [*self._listed("summary_findings", summary.rest), *self._chapters("results")],
            "limits": [*self._listed("summary_certainty", summary.caveats), *self._limits(), *self._warnings()],
            "references": self._references(),
            "provenance": self._provenance(),
        }
        if not any(isinstance(one, Drawn) and one.is_map for one in self.things.values()) and not self.run.places:
            parts["area"].append(Paragraph(words("report_no_area")))
        report = Report(about, words, words(about.title) or about.recipe, facts.cover_of(about, words))
        report.sections = [Section(key, words(f"report_{key}"), items) for key, items in parts.items() if items]
        others = [thing for name, thing in self.things.items() if name not in self.whole]
        report.other_sheets = [one for one in others if isinstance(one, Sheet)]
        report.other_figures = [one for one in others if isinstance(one, Drawn)]
        return report

    def _first_map(self) -> list[Item]:
        """The first that a chapter offers for the summary, or else the first map of the results."""
        maps = [name for name, one in self.things.items() if isinstance(one, Drawn) and one.is_map]
        offered = [name for name in self.run.contents.offered if name in self.things]
        return self._shown([*offered, *sorted(maps, key=lambda name: name == f"figures.{LOCATION}")][:1])

    def _limits(self) -> list[Item]:
        items = self._chapters("limits")
        return [Paragraph(self.words("report_method_limits"), "heading"), *items] if items else []

    def _chapters(self, section: str) -> list[Item]:
        contents, items = self.run.contents, list[Item]()
        for chapter in (one for one in contents.chapters if one.spec.section == section):
            passages = [self._citing(text, keys) for text, keys in contents.prose(chapter, self.words)]
            own: list[Item] = [Paragraph(" ".join(passages))] if passages else []
            own = [Paragraph(text, "bullet") for text in passages] if section == "limits" else own
            own += self._shown(contents.shown_in(chapter))
            if own and chapter.spec.title:
                own.insert(0, Paragraph(self.words(chapter.spec.title), "heading"))
            items += own
        unplaced = [name for name in self.things if not contents.section_of(name) and self._home(name) == section]
        others = self._shown(sorted(unplaced, key=lambda name: not getattr(self.things[name], "is_map", False)))
        is_headed = section == "results" and any(item.kind == "heading" for item in items)
        return [
            *items,
            *[Paragraph(self.words("report_other_results"), "heading")] * bool(others and is_headed),
            *others,
        ]

    def _home(self, name: str) -> str:
        """The section of a thing that no chapter shows."""
        thing = self.things[name]
        if isinstance(thing, Drawn):
            return "area" if thing.path.stem == LOCATION else "results"
        if not thing.is_quality:
            return "results"
        return "data" if 0 < thing.length <= MOST_QUALITY_ROWS else "workbook"

    def _shown(self, names: Iterable[str]) -> list[Item]:
        items: list[Item] = []
        for name in names:
            thing = None if name in self.whole else self.things.get(name)
            if isinstance(thing, Drawn):
                items.append(Picture(next(self.figures), thing))
                self.whole.add(name)
            elif thing:
                blocks = [block for block in thing.blocks if not block.is_blank]
                tables = [Table(next(self.tables), printed(one, self.words)) for one in blocks[:MOST_BLOCKS]]
                leads = {block.table: block.about for block in thing.blocks if block.about}
                for table in tables:
                    items += (
                        [Paragraph(lead, "lead"), table] if (lead := leads.pop(table.parts[0].table, "")) else [table]
                    )
                if len(blocks) > MOST_BLOCKS:
                    items.append(self._more("report_more_tables", len(blocks) - MOST_BLOCKS))
                if sum(len(table.parts[0].rows) for table in tables) >= thing.length:
                    self.whole.add(name)
        return items

    def _table(self, block: Block | None) -> list[Item]:
        return [Table(next(self.tables), [block])] if block else []

    def _data(self) -> list[Item]:
        items = self._chapters("data")
        credits = [Paragraph(text, "reference") for text in self.about.credits.values()]
        items += self._table(facts.data_table(self.about, self.words))
        return [*items, *[Paragraph(self.words("report_credits"))] * bool(credits), *credits]

    def _own_steps(self) -> list[Item]:
        steps = facts.own_steps(self.run.nodes, self.run.sections["nodes"])
        if not steps:
            return []
        items: list[Item] = [Paragraph(self.words("report_own_steps"), "heading")]
        items += [Paragraph(self.words("report_own_steps_text"))]
        items += [Paragraph(step, "code") for step in steps[:MOST_LISTED]]
        return items + [self._more("report_more_steps", len(steps) - MOST_LISTED)] * (len(steps) > MOST_LISTED)

    def _warnings(self) -> list[Item]:
        texts = list(dict.fromkeys(notice.text[self.words.language] for notice in self.run.notices))
        return self._listed("report_warnings", texts, len(texts)) or [Paragraph(self.words("report_no_warnings"))]

    def _listed(self, heading: str, texts: Sequence[str], most: int = MOST_LISTED) -> list[Item]:
        items: list[Item] = [Paragraph(self.words(heading), "heading")] * bool(texts)
        items += [Paragraph(text, "bullet") for text in texts[:most]]
        return items + [self._more("report_more_listed", len(texts) - most)] * (len(texts) > most)

    def _more(self, key: str, count: int) -> Paragraph:
        language = self.words.language
        return Paragraph(self.words.labels.filled(key, language, digits(f"{count}", language)), "note")

    def _citing(self, text: str, keys: Iterable[str]) -> str:
        """The sentence, with the numbers of its references before its full stop."""
        numbers = [self.cited.setdefault(key, len(self.cited) + 1) for key in keys if key in self.about.references]
        if not numbers:
            return text
        mark = self.words.listed(*(digits(f"{number}", self.words.language) for number in sorted(numbers)))
        return f"{text.removesuffix('.')} [{mark}]."

    def _references(self) -> list[Item]:
        """Those of the prose, and then the other sources of the formulas."""
        self._citing("", (key for node in self.run.nodes for key in node.attributes.citations))
        return [
            Paragraph(f"[{number}] {self.about.references[key]}", "reference") for key, number in self.cited.items()
        ]

    def _provenance(self) -> list[Item]:
        words = self.words
        items: list[Item] = [Paragraph(words("report_provenance_text"))]
        items += [Paragraph("python -m engine --repeat run.json", "code")]
        items += self._table(facts.provenance_table(self.about, self.run.sections["parameters"], words))
        others = [one.name for name, one in self.things.items() if name not in self.whole and isinstance(one, Sheet)]
        if others:
            items.append(Paragraph(words.labels.filled("report_other_sheets", words.language, words.listed(*others))))
        return items
