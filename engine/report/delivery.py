"""All that a recipe asks for: resolved first, so that faults show before any computing, then written."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from engine.core.calendars import LAST_JALALI_YEAR
from engine.core.errors import UserError, collect_warnings, suggest
from engine.graph.blank import is_blank
from engine.graph.evaluate import Evaluator
from engine.graph.node import Entry, Node, ancestry
from engine.graph.resolve import Graph
from engine.report import document
from engine.report.about import About, UsedParameter
from engine.report.figures import Drawn, language_of, located, plan_figures, retitled, write_figures
from engine.report.figures.palette import Palette
from engine.report.figures.spec import LANGUAGE
from engine.report.maps import plan_maps, write_maps
from engine.report.outline.chapters import Contents, plan_chapters
from engine.report.outline.report import Report, Run, compose
from engine.report.outline.summary import Summary, summarise
from engine.report.page.explorer import explorer_data
from engine.report.page.overlays import overlays_of
from engine.report.page.visits import write_visits
from engine.report.page.writer import MOST_LISTED, write_page
from engine.report.places import places_of
from engine.report.tables.formatted import Sheet
from engine.report.tables.frames import Filled, fill, tidy, write_csv
from engine.report.tables.layout import lay_out
from engine.report.tables.polygons import write_polygons
from engine.report.tables.sheets import plan_sheets
from engine.report.tables.spec import plan_tables
from engine.report.tables.validation import faults_in, warn_of_blank_columns
from engine.report.text.catalogue import Catalogue
from engine.report.text.findings import headlines_of, in_order, plan_findings, statements
from engine.report.text.labels import LANGUAGES, Labels
from engine.report.text.notices import Notice, distinct, lists_of, notices_of, one_by_one
from engine.report.text.wording import Wording
from engine.report.workbook.recomputed import Recomputed

MOST_WARNINGS = 8  # shown after the faults of a table, which they often explain


@dataclass
class Delivered:
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)  # as in the CSV files
    findings: list[str] = field(default_factory=list)  # in English, as are the next two
    summary: list[tuple[str, list[str]]] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    headlines: dict[str, float] = field(default_factory=dict)  # one row of a sweep's table


class Delivery:
    def __init__(self, sections: Mapping[str, Mapping[str, Entry]], graph: Graph) -> None:
        self.labels = Labels(sections["labels"], graph.faults)
        self.maps = plan_maps(sections["maps"], graph)
        self.tables = plan_tables(sections["tables"], graph)
        self.figures = plan_figures(sections, graph)
        self.sheets = plan_sheets(sections["sheets"], self.tables, sections["tables"], graph)
        self.chapters = plan_chapters(sections, graph)
        self.catalogue = Catalogue(sections["warnings"], self.labels, graph.faults)
        self.palette = Palette(sections["colours"], graph.faults)
        self._baked, self._sections = graph.baked, sections
        self.functions = dict(sections["functions"])  # the caller may add those of its variants
        self.findings = []
        for sentence in plan_findings(sections["findings"], graph):
            with graph.faults.caught(sentence.place):
                name = sentence.spec.table
                if name is None:
                    self.findings.append(sentence)
                elif name in self.tables:
                    self.tables[name].add_note(sentence)
                elif name not in sections["tables"]:
                    raise UserError(f"there is no table '{name}'. {suggest(name, sections['tables'])}")
        self.figures = located(self.figures, self.nodes)
        document.plan(sections["parameters"], graph)

    @property
    def nodes(self) -> list[Node]:
        """Every node that an output shows."""
        parts: list[Any] = [*self.tables.values(), *self.findings, *self.figures]
        legends = [one.classes for one in self.maps if isinstance(one.classes, Node)]
        return [*(one.node for one in self.maps), *legends, *(node for part in parts for node in part.nodes)]

    def write(self, evaluator: Evaluator, about: About, folder: Path) -> Delivered:
        """Everything is computed first, so that each output that tells of warnings knows them all."""
        nodes, language = ancestry(self.nodes), language_of(about)
        write_maps(self.maps, evaluator, about, folder / "maps")
        filled = _checked({name: fill(table, evaluator) for name, table in self.tables.items()}, evaluator, about)
        self.labels.is_gregorian = _is_gregorian(filled.values())
        whole, filled = filled, {name: one for name, one in filled.items() if name not in self._of_visits}
        warn_of_blank_columns(filled.values(), evaluator)
        frames = self._write_tables(filled, evaluator, about, folder)
        said = in_order([one for sentence in self.findings for one in statements(sentence, evaluator, self.labels)])
        headlines = headlines_of(self.findings, evaluator)
        contents = Contents(self.chapters, nodes, about)
        self.catalogue.meet(about.warnings)
        printable = {name: one.printable(about.origin) for name, one in filled.items()}
        sheets = {one: self._laid_out(printable, contents, evaluator, one) for one in LANGUAGES}
        drawn = write_figures(self.figures, evaluator, about, self.labels, folder / "figures")
        overlays = overlays_of(self.maps, self.figures, folder / "maps", evaluator, self.labels, self.palette)
        write_visits(whole, evaluator, self.catalogue, about, language, folder)
        recomputed = self._recomputed(sheets["en"], evaluator)
        about.warnings[:] = distinct(about.warnings)

        with collect_warnings(), tempfile.TemporaryDirectory(dir=folder) as scratch:  # they would only be repeated
            lists = lists_of(nodes, evaluator) if about.warnings else {}
            notices = notices_of(about.warnings, self.catalogue, lists)
            warnings = {one: one_by_one(about.warnings[:MOST_LISTED], self.catalogue, lists, one) for one in LANGUAGES}
            summaries = {one: summarise(said, notices, Wording(self.labels, one)) for one in LANGUAGES}
            self._write_workbooks(sheets, summaries, notices, recomputed, about, folder)
            results = [one for one in filled.values() if not one.table.spec.quality]
            places = places_of(nodes, evaluator, [one.table.polygons for one in results if one.table.polygons])
            run = Run(about, contents, nodes, places, notices, summaries, sheets, self._sections)
            reports = [compose(run, drawn, Wording(self.labels, language))]
            reports.append(self._translated(run, reports[0], drawn, evaluator, Path(scratch)))
            explorer = explorer_data(
                places, printable.values(), overlays, about, evaluator.cache, self.catalogue, self.palette
            )
            write_page(reports, warnings, explorer, self.nodes, self.functions, folder / "report.html")
            for report in reports if document.is_wanted(about) else ():
                document.write(report, folder / f"{about.recipe}_{report.words.language}.docx")
        told = [one.text["en"] for one in said], summaries["en"].parts, [notice.text["en"] for notice in notices]
        return Delivered(frames, *told, headlines)

    @property
    def _of_visits(self) -> set[str]:
        """The tables that make the sheets for visits, and are delivered in no other way."""
        return {name for key, one in self.tables.items() if one.spec.visit for name in (key, *one.spec.visit.tables)}

    def _write_tables(
        self, filled: dict[str, Filled], evaluator: Evaluator, about: About, folder: Path
    ) -> dict[str, pd.DataFrame]:
        frames = {name: tidy(one, self.labels, about.origin) for name, one in filled.items()}
        for name, frame in frames.items():
            write_csv(frame, folder / "tables" / f"{name}.csv")
            if (polygons := self.tables[name].polygons) and not is_blank(evaluator.value(polygons)):
                write_polygons(filled[name], frame, evaluator.value(polygons), folder / f"{name}.gpkg")
        return frames

    def _laid_out(
        self, filled: Mapping[str, Filled], contents: Contents, evaluator: Evaluator, language: str
    ) -> list[Sheet]:
        """The results in the order of the report, and then the sheets on the data's quality."""
        sheets = lay_out(self.sheets, filled, evaluator, self.catalogue, language)
        self.palette.paint(sheets)
        return sorted(sheets, key=lambda sheet: (sheet.is_quality, contents.rank(f"sheets.{sheet.key}")))

    def _translated(self, run: Run, report: Report, drawn: list[Drawn], evaluator: Evaluator, scratch: Path) -> Report:
        """In the other language. A run that writes documents draws the printed figures again, into `scratch`."""
        (language,) = set(LANGUAGES) - {report.words.language}
        words, figures = Wording(self.labels, language), {figure.name: figure for figure in self.figures}
        about = replace(run.about, parameters=run.about.parameters | {LANGUAGE: UsedParameter(language)})
        printed = [one for name, one in figures.items() if name in report.printed_figures and document.is_wanted(about)]
        again = {one.path.stem: one for one in write_figures(printed, evaluator, about, self.labels, scratch)}
        return compose(
            run, [again.get(one.path.stem) or retitled(one, figures[one.path.stem], words) for one in drawn], words
        )

    def _recomputed(self, sheets: list[Sheet], evaluator: Evaluator) -> Recomputed:
        cells = (cell for sheet in sheets for block in sheet.blocks for row in block.rows for cell in row)
        frozen = [node for table in self.tables.values() for node in (table.keep, table.records) if node]
        plain = [self.tables[block.table] for sheet in sheets for block in sheet.blocks if block.plain]
        frozen += [column.node for table in plain for column in table.columns.values() if column.node]
        return Recomputed((cell.source.node for cell in cells if cell.source), frozen, self._baked, evaluator)

    def _write_workbooks(
        self,
        sheets: Mapping[str, list[Sheet]],
        summaries: Mapping[str, Summary],
        notices: list[Notice],
        recomputed: Recomputed,
        about: About,
        folder: Path,
    ) -> None:
        from engine.report.workbook.cover import Cover
        from engine.report.workbook.writer import write_workbook

        cited = dict.fromkeys(key for node in ancestry(self.nodes) for key in node.attributes.citations)
        declared = self._sections["parameters"]
        specs = {name: entry.spec for name, entry in declared.items() if isinstance(entry.spec, dict)}
        ranges = {name: spec["valid"] for name, spec in specs.items() if spec.get("valid")}
        citations = [
            *about.credits.values(),
            *sorted(about.references[key] for key in cited if key in about.references),
        ]
        cover = Cover(about, self.labels, summaries, notices, citations, ranges)
        for language in LANGUAGES:
            write_workbook(sheets[language], cover, recomputed, language, folder / f"{about.recipe}_{language}.xlsx")


def _is_gregorian(tables: Iterable[Filled]) -> bool:
    """Whether the tables count by Gregorian months, and nothing by the Jalali calendar."""
    firsts = {dim: str(one.frame[dim].iloc[0]) for one in tables for dim in one.dims if len(one.frame)}
    has_jalali_years = firsts.get("study_year", "9999") <= str(LAST_JALALI_YEAR)
    return "month" in firsts and not (has_jalali_years or any(dim.startswith("jalali") for dim in firsts))


def _checked(filled: dict[str, Filled], evaluator: Evaluator, about: About) -> dict[str, Filled]:
    if faults := [fault for one in filled.values() for fault in faults_in(one, evaluator)]:
        raise UserError(*faults, *about.warnings[:MOST_WARNINGS])
    return {name: one for name, one in filled.items() if len(one.frame) or not one.table.spec.optional}
