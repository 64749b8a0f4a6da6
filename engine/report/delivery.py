"""All that a recipe asks for: resolved first, so that faults show before any computing, then written."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from engine.core.errors import UserError, collect_warnings, suggest
from engine.graph.blank import is_blank
from engine.graph.evaluate import Evaluator
from engine.graph.node import Entry, Node, ancestry
from engine.graph.resolve import Graph
from engine.report import document
from engine.report.about import About, UsedParameter
from engine.report.figures import language_of, located, plan_figures, write_figures
from engine.report.figures.palette import Palette
from engine.report.figures.spec import LANGUAGE
from engine.report.maps import plan_maps, write_maps
from engine.report.outline.chapters import Contents, plan_chapters
from engine.report.outline.report import Report, Run, compose
from engine.report.outline.summary import Summary, summarise
from engine.report.page.explorer import explorer_data
from engine.report.page.overlays import overlays_of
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
    findings: list[str] = field(default_factory=list)  # in English, for the console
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
        return [*(one.node for one in self.maps), *(node for part in parts for node in part.nodes)]

    def write(self, evaluator: Evaluator, about: About, folder: Path) -> Delivered:
        """Maps, tables and figures come first, so that all their warnings are known to what follows."""
        nodes, words = ancestry(self.nodes), Wording(self.labels, language_of(about))
        write_maps(self.maps, evaluator, about, folder / "maps")
        filled = _checked({name: fill(table, evaluator) for name, table in self.tables.items()}, evaluator, about)
        frames = self._write_tables(filled, evaluator, about, folder)
        said = in_order([one for sentence in self.findings for one in statements(sentence, evaluator, self.labels)])
        contents = Contents(self.chapters, nodes, about)
        self.catalogue.meet(about.warnings)
        sheets = {language: self._laid_out(filled, contents, evaluator, language) for language in LANGUAGES}
        drawn = write_figures(self.figures, evaluator, about, self.labels, folder / "figures")
        overlays = overlays_of(self.maps, self.figures, folder / "maps", evaluator, words)

        about.warnings[:] = distinct(about.warnings)
        lists = lists_of(nodes, evaluator) if about.warnings else {}
        notices = notices_of(about.warnings, self.catalogue, lists)
        summaries = {language: summarise(said, notices, Wording(self.labels, language)) for language in LANGUAGES}
        self._write_workbooks(sheets, summaries, notices, evaluator, about, folder)
        run = Run(about, contents, nodes, places_of(nodes, evaluator), notices, summaries, sheets, self._sections)
        report = compose(run, drawn, words)
        explorer = explorer_data(run, filled.values(), overlays, evaluator.cache, self.catalogue, words)
        warnings = one_by_one(about.warnings[:MOST_LISTED], self.catalogue, lists, words.language)
        write_page(report, warnings, explorer, self.nodes, self.functions, folder / "report.html")
        if document.is_wanted(about):
            self._write_documents(run, report, evaluator, folder)
        return Delivered(frames, [one.text["en"] for one in said], headlines_of(self.findings, evaluator))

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

    def _write_documents(self, run: Run, report: Report, evaluator: Evaluator, folder: Path) -> None:
        """The document in the other language needs the printed figures in that language. They are not kept."""
        from engine.report.document.writer import write_document

        write_document(report, folder / f"{run.about.recipe}_{report.words.language}.docx")
        printed = [figure for figure in self.figures if figure.name in report.printed_figures]
        for language in set(LANGUAGES) - {report.words.language}:
            about = replace(run.about, parameters=run.about.parameters | {LANGUAGE: UsedParameter(language)})
            with tempfile.TemporaryDirectory(dir=folder) as scratch, collect_warnings():  # they have been given
                drawn = write_figures(printed, evaluator, about, self.labels, Path(scratch))
                other = compose(run, drawn, Wording(self.labels, language))
                write_document(other, folder / f"{about.recipe}_{language}.docx")

    def _write_workbooks(
        self,
        sheets: Mapping[str, list[Sheet]],
        summaries: Mapping[str, Summary],
        notices: list[Notice],
        evaluator: Evaluator,
        about: About,
        folder: Path,
    ) -> None:
        from engine.report.workbook.cover import Cover
        from engine.report.workbook.writer import write_workbook

        cells = (cell for sheet in sheets["en"] for block in sheet.blocks for row in block.rows for cell in row)
        frozen = [node for table in self.tables.values() for node in (table.keep, table.records) if node]
        plain = [self.tables[block.table] for sheet in sheets["en"] for block in sheet.blocks if block.plain]
        frozen += [column.node for table in plain for column in table.columns.values() if column.node]
        recomputed = Recomputed((cell.source.node for cell in cells if cell.source), frozen, self._baked, evaluator)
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


def _checked(filled: dict[str, Filled], evaluator: Evaluator, about: About) -> dict[str, Filled]:
    if faults := [fault for one in filled.values() for fault in faults_in(one, evaluator)]:
        raise UserError(*faults, *about.warnings[:MOST_WARNINGS])
    warn_of_blank_columns(filled.values(), evaluator)
    return {name: one for name, one in filled.items() if len(one.frame) or not one.table.spec.optional}
