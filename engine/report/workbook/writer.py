"""Writes the laid-out tables of one language as a workbook with live formulas."""

from __future__ import annotations

import io
from collections.abc import Mapping
from pathlib import Path

from engine.graph.node import Node
from engine.report.tables.formatted import Block, Cell, Sheet, placed
from engine.report.text.labels import number
from engine.report.workbook import excel
from engine.report.workbook.cell_formulas import Formulas, Place
from engine.report.workbook.charts import add_chart
from engine.report.workbook.cover import Cover, defined_names, write_cover, write_details
from engine.report.workbook.recomputed import Recomputed
from engine.report.workbook.worksheet import ALERT, BOXED, HEADING, NOTE, TITLE, Book, SheetWriter, Style, number_format

NOTICES = {"simulated": ALERT._replace(fill="FDE7E4"), "published": Style(size=9, fill="FFF8E1")}
TOTAL_FILL = "F2F2F2"


def write_workbook(sheets: list[Sheet], cover: Cover, recomputed: Recomputed, language: str, path: Path) -> None:
    about, book = cover.about, Book(language)
    names = defined_names(about)
    edits = [
        f"{names[name]}<>{excel.constant(about.parameters[name].value).text}" for name in sorted(recomputed.editable)
    ]

    def begin(name: str, key: str = "") -> SheetWriter:
        """A sheet that says where its inputs came from, and whether a parameter has been edited since."""
        writer = book.add(name, key)
        writer.line(about.origin_line(language), NOTICES.get(about.origin, Style(size=9, fill=TOTAL_FILL)))
        if edits:
            note = cover.labels.text("changed_note", language)
            writer.line("", ALERT._replace(size=9), f'=IF(OR({",".join(edits)}),{excel.quoted(note)},"")', note)
        writer.repeated_rows = writer.row - 1
        return writer

    write_cover(begin(cover.labels.text("About", language)), cover, recomputed.editable)
    places: dict[Cell, Place] = {}
    writers: dict[str, SheetWriter] = {}
    for sheet in sheets:
        writer = begin(sheet.name, cover.labels.dimension(sheet.key, language))
        writers[writer.name] = writer
        writer.row -= 1
        for block in sheet.blocks:
            places |= _frame(writer, block, is_alone=len(sheet.blocks) == 1)
    write_details(begin(cover.labels.text("Details", language)), cover, recomputed.editable)
    workings = begin(cover.labels.text("Workings", language))
    workings.line(cover.labels.text("workings_note", language), NOTE)
    workings.append((cover.labels.text(key, language) for key in ("Name", "Labels", "Value", "Unit")), HEADING)
    named: dict[Node, str] = {
        node: names[node.name]
        for node in recomputed.parameters
        if node.name in names and node.value == about.parameters[node.name].value
    }
    formulas = Formulas(places, recomputed, named, Place(workings.name, workings.row, 3))
    for cell, place in places.items():
        _put(writers[place.sheet], place, cell, formulas.of(cell))
    if formulas.workings:
        _write_workings(workings, formulas, cover)
    else:
        book.workbook.remove(book.writers.pop().sheet)
    book.save(buffer := io.BytesIO())
    path.write_bytes(buffer.getvalue())


def _frame(writer: SheetWriter, block: Block, is_alone: bool) -> Mapping[Cell, Place]:
    """Write all of a block but its cells, and tell where those go."""
    writer.start_section()
    writer.line(block.title, TITLE)
    for row, column, heading in placed(block.header):
        writer.heading(writer.row + row, 1 + column, heading.text, heading.rows, heading.columns)
    first = writer.row + len(block.header)
    if is_alone and len(block.rows) > 30:
        writer.repeated_rows = first - 1
        writer.sheet.freeze_panes = f"A{first}"
    rows = block.rows
    writer.row = first
    if block.plain:
        rows = [row for row in rows if row[0].is_total]
        writer.plain_rows(block.plain)
    first = writer.row
    writer.row += len(rows)
    for note in block.notes:
        writer.line(note, NOTE)
    if block.series:
        add_chart(writer, block, first)
    return {
        cell: Place(writer.name, row, column)
        for row, cells in enumerate(rows, first)
        for column, cell in enumerate(cells, 1)
    }


def _put(writer: SheetWriter, place: Place, cell: Cell, formula: str | None) -> None:
    """A footnote's mark is part of a number's format, so that the cell stays a number."""
    style = Style(cell.is_total, fill=TOTAL_FILL * cell.is_total, boxed=True, centred=len(cell.text) < 30)
    value, shown = cell.value, f"{cell.text} {cell.marks}".strip()
    if cell.is_number and (formula or value is not None):
        style = style._replace(number_format=number_format(cell.decimals, writer.book.language, cell.marks))
    elif cell.marks and formula:
        style = style._replace(number_format=f'@" {cell.marks}"')
    elif cell.marks:
        value = shown
    writer.put(place.row, place.column, value, style, formula, shown)


def _write_workings(writer: SheetWriter, formulas: Formulas, cover: Cover) -> None:
    labels, language = cover.labels, writer.book.language
    writer.sheet.print_area = f"A1:D{writer.row - 2}"  # the notes alone: the values serve formulas, and fill many pages
    writer.sheet.freeze_panes = f"A{writer.row}"
    style = BOXED._replace(centred=True, number_format=number_format(4, language))
    for working in formulas.workings:
        node, at = working.key
        where = " | ".join(labels.label(dim, label, language) for dim, label in at)
        row = writer.row
        writer.append([labels.text(node.name, language), where, None, labels.unit(node.unit, language)], BOXED)
        writer.put(row, 3, working.value, style, working.formula, number(working.value, ",.4f", language))
