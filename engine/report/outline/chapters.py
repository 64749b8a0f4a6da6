"""The `chapters` section: the report's prose, and the order of its tables and figures."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.core.home import is_own
from engine.core.schema import Spec, validate
from engine.graph.node import Entry, Node
from engine.graph.resolve import Graph
from engine.report.about import About
from engine.report.tables.spec import Names
from engine.report.text import method
from engine.report.text.labels import Text, number
from engine.report.text.wording import Wording

Section = Literal["summary", "area", "data", "method", "results", "limits", "workbook"]  # the last is not printed
SECTIONS: tuple[str, ...] = get_args(Section)
PLACEHOLDER = re.compile(r"\{([A-Za-z][\w.]*)(?::(date|,?(?:\.\d)?[fg%]))?\}")


class _Conditional(Spec):
    uses: Names = []  # nodes, or files of them, as model/NAME.yaml; the outputs must depend on one
    unless: Names = []  # and on none of these
    where: dict[str, Any] = {}  # parameters, each with the value or values that it must have


class Passage(_Conditional):
    en: str = ""
    fa: str = ""
    ref: Names = []


def _passages(given: Any) -> Any:
    return [{"en": one} if isinstance(one, str) else one for one in (given if isinstance(given, list) else [given])]


class ChapterSpec(_Conditional):
    section: Section = "results"
    order: float = 50
    title: Text | None = None
    text: Annotated[list[Passage], BeforeValidator(_passages)] = []
    show: Names = []  # as sheets.KEY and figures.NAME


@dataclass(frozen=True)
class Chapter:
    spec: ChapterSpec
    values: Mapping[str, Any] | None  # of all the parameters, for a user's chapter; ours know only those of the run


def plan_chapters(sections: Mapping[str, Mapping[str, Entry]], graph: Graph) -> list[Chapter]:
    """Ours serve many recipes, and may name what one of them lacks. A user's may not."""
    chapters = []
    for entry in sections["chapters"].values():
        with graph.faults.caught(entry.place):
            spec: ChapterSpec = validate(ChapterSpec, entry.spec)
            if not is_own(entry.origin):
                _check(spec, sections, graph.definitions.values)
            chapters.append(Chapter(spec, None if is_own(entry.origin) else graph.definitions.values))
    return chapters


def _check(spec: ChapterSpec, sections: Mapping[str, Mapping[str, Entry]], parameters: Collection[str]) -> None:
    items = [f"sheets.{key}" for key in {*sections["sheets"], *sections["tables"]}]
    items += [f"figures.{name}" for name in sections["figures"]]
    named = [match[1] for passage in spec.text for match in PLACEHOLDER.finditer(passage.en + passage.fa)]
    parts = [spec, *spec.text]
    nodes = [name for part in parts for name in (*part.uses, *part.unless) if not name.endswith(".yaml")]
    for noun, names, known in (
        ("sheet or figure", spec.show, items),
        ("parameter", [*named, *(name for part in parts for name in part.where)], parameters),
        ("node", nodes, sections["nodes"]),
        ("reference", [key for passage in spec.text for key in passage.ref], sections["references"]),
    ):
        if unknown := [name for name in names if name not in known]:
            raise UserError(*(f"there is no {noun} '{name}'. {suggest(name, known)}" for name in unknown))


class Contents:
    """The chapters that apply to one run, in the order of the report."""

    def __init__(self, chapters: Iterable[Chapter], nodes: Iterable[Node], about: About) -> None:
        steps = [node for node in nodes if node.place]
        self._used = {node.name.partition("@")[0] for node in steps} | set(map(method.file_of, steps))
        self._run = {"inputs": about.origin, "recipe": about.recipe}
        self._values = about.choices | {name: used.value for name, used in about.parameters.items()}
        defined = [one for one in chapters if self._applies(one.spec, one)]
        first = sorted((one.spec for one in defined if one.spec.section == "summary"), key=lambda spec: spec.order)
        self.offered = [item for spec in first for item in spec.show]  # of which the summary shows one
        defined = [one for one in defined if one.spec.section != "summary"]
        self._homes = {item: one for one in defined for item in one.spec.show}  # the later chapter wins
        self.chapters = sorted(defined, key=lambda one: (SECTIONS.index(one.spec.section), one.spec.order))

    def shown_in(self, chapter: Chapter) -> list[str]:
        return [item for item in dict.fromkeys(chapter.spec.show) if self._homes[item] is chapter]

    def section_of(self, item: str) -> str | None:
        return self._homes[item].spec.section if item in self._homes else None

    def rank(self, item: str) -> int:
        """Its place in the report. What no chapter shows comes last."""
        order = [one for chapter in self.chapters for one in self.shown_in(chapter)]
        return order.index(item) if item in order else len(order)

    def prose(self, chapter: Chapter, words: Wording) -> list[tuple[str, list[str]]]:
        """Each passage that applies, with the keys of its references. One that names an unset parameter is left out."""
        values, said = self._values_for(chapter), []
        for passage in chapter.spec.text:
            template = getattr(passage, words.language) or passage.en or passage.fa
            is_whole = all(values.get(match[1]) is not None for match in PLACEHOLDER.finditer(template))
            if is_whole and template and self._applies(passage, chapter):
                text = PLACEHOLDER.sub(lambda match: shown(values[match[1]], match[2], words), template)
                said.append((" ".join(text.split()), passage.ref))
        return said

    def _values_for(self, chapter: Chapter) -> dict[str, Any]:
        return {**(chapter.values or self._values), **self._run}

    def _applies(self, part: _Conditional, chapter: Chapter) -> bool:
        if (part.uses and self._used.isdisjoint(part.uses)) or not self._used.isdisjoint(part.unless):
            return False
        values = self._values_for(chapter) if part.where else {}
        return all(
            name in values and values[name] in (wanted if isinstance(wanted, list) else [wanted])
            for name, wanted in part.where.items()
        )


def shown(value: Any, pattern: str | None, words: Wording) -> str:
    """A parameter's value among words."""
    if pattern == "date":
        return words.label("date", calendars.read_date(str(value)))
    if isinstance(value, bool):
        return words("yes" if value else "no")
    if isinstance(value, int | float):
        return number(value, pattern or ",.10g", words.language)
    return words(method.flow(value))
