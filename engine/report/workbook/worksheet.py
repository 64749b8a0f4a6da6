"""A worksheet that is written from the top down, fits its columns, and prints one page wide."""

from __future__ import annotations

import datetime as dt
import io
import itertools
import math
import re
import zipfile
from collections.abc import Iterable, Sequence
from copy import copy
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.writer.excel import ExcelWriter

from engine.report.tables.formatted import PlainColumn
from engine.report.tables.frames import legal

LINE = 12.75  # points, of one line of text
FONTS = {"en": "Arial", "fa": "Tahoma"}
PADDING = 3.75
POINTS_A_CHARACTER = 5.6
NARROWEST, WIDEST = 9, 60  # of a column, in characters
NARROWEST_SHEET = 76  # leaves room for titles and notes
PAGE = (595 - 72, 842 - 100)  # A4 within its margins, in points
_FORMULA_CELL = re.compile(r'<c r="([A-Z]+\d+)"( s="\d+")?[^>]*>(<f>[^<]*</f>)<v(?: ?/>|></v>)')
LONGEST_TAB = 31
_PHRASE_END = re.compile(r"[,،:;؛] | \(| (?:by|in|for|from|with|against|در|از|برای|با|به تفکیک) ")
_PERSIAN = re.compile("[\u0600-\u06ff]")


class Style(NamedTuple):
    bold: bool = False
    size: int = 10
    colour: str = "000000"
    fill: str = ""
    boxed: bool = False
    centred: bool = False
    number_format: str = "General"


TITLE = Style(bold=True, size=11, colour="1F3864")
NOTE = Style(size=9, colour="404040")
HEADING = Style(bold=True, fill="DDE5F0", boxed=True, centred=True)
BOXED = Style(boxed=True)
ALERT = Style(bold=True, colour="B3261E")


class Book:
    """A workbook whose formulas keep their values, for viewers that do not recalculate."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Bilan"
        self.workbook.calculation.fullCalcOnLoad = True
        self.writers: list[SheetWriter] = []
        self.styles: dict[tuple[Style, bool], Any] = {}

    def add(self, name: str, key: str = "") -> SheetWriter:
        """A new sheet, under the nearest name that Excel allows."""
        name = tab_name(name, key)
        taken = {"history", *(writer.name.casefold() for writer in self.writers)}
        names = [name, *(f"{name[:26]} {count}" for count in range(2, len(taken) + 2))]
        self.writers.append(SheetWriter(self, next(one for one in names if one.casefold() not in taken)))
        return self.writers[-1]

    def save(self, path: Path | io.BytesIO) -> None:
        """openpyxl writes a formula or a value, never both. So the values are put into its XML afterwards."""
        for writer in self.writers:
            writer.finish()
        ExcelWriter(self.workbook, zipfile.ZipFile(buffer := io.BytesIO(), "w")).save()  # not compressed yet
        writers = {f"xl/worksheets/sheet{count}.xml": writer for count, writer in enumerate(self.writers, 1)}
        with zipfile.ZipFile(buffer) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                content = source.read(name)
                target.writestr(name, writers[name].completed(content) if name in writers else content)


def tab_name(name: str, key: str = "") -> str:
    """A name that is too long for a tab ends with a phrase, or else gives way to `key`, or else is marked as cut."""
    phrases = [name[: end.start()] for end in _PHRASE_END.finditer(name)]
    own, *others = (
        " ".join(re.sub(r"[\[\]:*?/\\'\"]", " ", legal(text)).split()) for text in (name, *reversed(phrases), key)
    )
    fitting = [text for text in (own, *others) if 0 < len(text) <= LONGEST_TAB]
    return fitting[0] if fitting else f"{own[:LONGEST_TAB].rsplit(' ', 1)[0][: LONGEST_TAB - 1]}…" if own else "Sheet"


def _with_values(xml: bytes, results: dict[str, Any]) -> bytes:
    def filled(match: re.Match[str]) -> str:
        value = results[match[1]]
        kind, text = ("n", repr(float(value))) if isinstance(value, int | float) else ("str", escape(value or ""))
        return f'<c r="{match[1]}"{match[2] or ""} t="{kind}">{match[3]}<v>{text}</v>'

    text, count = _FORMULA_CELL.subn(filled, xml.decode())
    assert count == len(results), "openpyxl has changed how it writes formulas"
    return text.encode()


def number_format(decimals: int, language: str, marks: str = "") -> str:
    """In Persian, the locale code asks for Persian digits. The cell holds a number all the same."""
    locale, pattern = "[$-3000429]" * (language == "fa"), "#,##0" + "." * bool(decimals) + "0" * decimals
    if not marks:
        return locale + pattern
    sections = (f"{locale}{pattern}", f"{locale}-{pattern}", f"{locale}{pattern}", "@")  # the last is for a blank
    return ";".join(f'{section}" {marks}"' for section in sections)


class SheetWriter:
    def __init__(self, book: Book, name: str) -> None:
        self.book, self.name = book, name
        self.sheet = book.workbook.create_sheet(name)
        self.row = 1  # the next to be written
        self.results: dict[str, Any] = {}  # of the formulas, by address
        self.sections: list[int] = []  # rows at which a page may start
        self.repeated_rows = 1  # printed at the top of every page
        self.is_one_page = False
        self.widest = WIDEST
        self._heights: dict[int, float] = {}
        self._widths: dict[int, float] = {}
        self._wrapped: list[tuple[int, int, int, int, str, Style]] = []  # row, column, rows, columns, text
        self._lines: list[tuple[int, str, Style]] = []
        self._plain: dict[range, str] = {}  # the XML of rows that openpyxl does not see

    def put(self, row: int, column: int, value: Any, style: Style, formula: str | None = None, shown: str = "") -> Cell:
        """Write one cell. `shown` is how a number reads, for the width of its column."""
        cell = self._write(row, column, value, style, formula)
        text = value if isinstance(value, str) else shown
        self._widen(column, len(text) * 1.05 + 2)
        if len(text) > self.widest - 6 or "\n" in text:
            self._wrapped.append((row, column, 1, 1, text, style))
        return cell

    def append(self, values: Iterable[Any], style: Style) -> None:
        for column, value in enumerate(values, 1):
            self.put(self.row, column, value, style, shown=f"{value:,.10g}" if isinstance(value, float) else "")
        self.row += 1

    def plain_rows(self, columns: Sequence[PlainColumn]) -> None:
        """Rows of plain values. They are written as XML, which is some fifty times quicker than by openpyxl."""
        rows, cells = range(self.row, self.row + len(columns[0].values)), []
        for place, (values, decimals) in enumerate(columns, 1):
            cell, letter = Cell(self.sheet), get_column_letter(place)
            pattern = "@" if decimals is None else number_format(decimals, self.book.language)
            self._dress(cell, BOXED._replace(centred=True, number_format=pattern), False)
            if decimals is None:
                ends = [
                    f't="inlineStr"><is><t>{escape(legal(str(text)))}</t></is></c>' if text else "/>" for text in values
                ]
                width = max(len(str(text)) for text in values)
            else:
                ends = [f"><v>{value!r}</v></c>" if value == value else "/>" for value in values]
                width = len(
                    f"{-max((abs(float(value)) for value in values if value == value), default=0):,.{decimals}f}"
                )
            self._widen(place, width * 1.05 + 2)
            style = cell.style_id
            cells.append([f'<c r="{letter}{row}" s="{style}" {end}' for row, end in zip(rows, ends, strict=True)])
        start = f'ht="{LINE + PADDING}" customHeight="1">'
        self._plain[rows] = "".join(
            f'<row r="{row}" {start}{"".join(line)}</row>' for row, *line in zip(rows, *cells, strict=True)
        )
        self.row = rows.stop

    def completed(self, xml: bytes) -> bytes:
        """The sheet as openpyxl wrote it, with the formulas' values and the plain rows."""
        xml = _with_values(xml, self.results)
        if self._plain:
            corner = f"{get_column_letter(len(self._fitted()))}{self.row - 1}"
            xml = re.sub(rb'(<dimension ref=")[^"]*', rb"\1A1:" + corner.encode(), xml, count=1)
        for rows, text in reversed(self._plain.items()):
            place = xml.find(f'<row r="{rows.stop}"'.encode())
            place = place if place >= 0 else xml.index(b"</sheetData>")
            xml = xml[:place] + text.encode() + xml[place:]
        return xml

    def heading(self, row: int, column: int, text: str, rows: int = 1, columns: int = 1) -> None:
        """A header cell, which wraps between words and may span others."""
        for place in itertools.product(range(row, row + rows), range(column, column + columns)):
            self._write(*place, text if place == (row, column) else None, HEADING)
        self._merge(row, column, rows, columns)
        if columns == 1:
            self._widen(column, max(len(text) / 4.5, *map(len, text.split() or [""])) * 1.1 + 1.5)
        self._wrapped.append((row, column, rows, columns, text, HEADING))

    def line(self, text: str, style: Style, formula: str | None = None, room_for: str = "") -> Cell:
        """A row of text across the whole sheet."""
        cell = self._write(self.row, 1, text, style, formula, room_for)
        self._lines.append((self.row, room_for or text, style))
        self.row += 1
        return cell

    def start_section(self) -> None:
        self.row += 1
        self.sections.append(self.row)

    @property
    def width(self) -> float:
        """In points."""
        return sum(self._fitted()) * POINTS_A_CHARACTER

    def finish(self) -> None:
        sheet, widths = self.sheet, self._fitted()
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        for row, text, style in self._lines:
            self._merge(row, 1, 1, len(widths))
            self._wrapped.append((row, 1, 1, len(widths), text, style))
        for row, column, rows, columns, text, style in sorted(self._wrapped, key=lambda item: item[2]):
            room = sum(widths[column - 1 : column - 1 + columns]) * 10 / style.size / (1.12 if style.bold else 0.95)
            needed = _line_count(text, room - 1) * LINE * style.size / 10 + PADDING
            above = sum(self._height(other) for other in range(row, row + rows - 1))
            self._heights[row + rows - 1] = min(409, max(self._height(row + rows - 1), needed - above))
        for row in range(1, self.row):
            if not any(row in rows for rows in self._plain):
                sheet.row_dimensions[row].height = self._height(row)
        sheet.sheet_view.rightToLeft = self.book.language == "fa"
        sheet.sheet_view.showGridLines = False
        self._set_up_printing()

    def _write(
        self, row: int, column: int, value: Any, style: Style, formula: str | None = None, sample: str = ""
    ) -> Cell:
        value = legal(value) if isinstance(value, str) else None if value != value else value
        cell = self.sheet.cell(row, column, legal(formula) if formula else value)
        if formula:
            self.results[cell.coordinate] = value
        elif isinstance(value, str):
            cell.data_type = "s"  # even if it starts with '='
        if isinstance(value, dt.datetime):
            style = style._replace(number_format="yyyy-mm-dd" if value.time() == dt.time() else "yyyy-mm-dd hh:mm")
        is_persian = self.book.language == "fa" and isinstance(value, str) and bool(_PERSIAN.search(sample or value))
        if (known := self.book.styles.get((style, is_persian))) is None:
            self._dress(cell, style, is_persian)
            self.book.styles[style, is_persian] = copy(cell._style)
        else:
            cell._style = copy(known)  # several times quicker than setting each part
        if not formula and isinstance(value, str) and value.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # so that it stays text when it is edited
        return cell

    def _dress(self, cell: Cell, style: Style, is_persian: bool) -> None:
        edge = Side("thin", color="8C96A3")
        start = "right" if self.book.language == "fa" else "left"
        cell.font = Font(FONTS[self.book.language], style.size, style.bold, color=style.colour)
        cell.alignment = Alignment(
            "center" if style.centred else start,
            "center",
            wrap_text=style.number_format == "General",
            readingOrder=2 if is_persian else 1,
        )
        cell.number_format = style.number_format
        if style.fill:
            cell.fill = PatternFill("solid", style.fill)
        if style.boxed:
            cell.border = Border(edge, edge, edge, edge)

    def _merge(self, row: int, column: int, rows: int, columns: int) -> None:
        """openpyxl's `merge_cells` also restyles the borders, which is slow and not needed."""
        if rows * columns > 1:
            self.sheet.merged_cells.ranges.add(CellRange(None, column, row, column + columns - 1, row + rows - 1))

    def _widen(self, column: int, width: float) -> None:
        self._widths[column] = min(self.widest, max(self._widths.get(column, NARROWEST), width))

    def _fitted(self) -> list[float]:
        widths = [self._widths.get(column, NARROWEST) for column in range(1, max(self._widths, default=1) + 1)]
        return [round(width * max(1, NARROWEST_SHEET / sum(widths)), 1) for width in widths]

    def _height(self, row: int) -> float:
        return self._heights.get(row, LINE + PADDING)

    def _set_up_printing(self) -> None:
        sheet = self.sheet
        is_wide = self.width > 1.6 * PAGE[0] and not self.is_one_page
        across, down = (PAGE[1] + 28, PAGE[0] - 28) if is_wide else PAGE
        sheet.page_setup.orientation = "landscape" if is_wide else "portrait"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(self.is_one_page)
        margins = sheet.page_margins
        margins.left, margins.right, margins.top, margins.bottom, margins.footer = 0.5, 0.5, 0.6, 0.75, 0.35
        sheet.print_options.horizontalCentered = True
        sheet.print_title_rows = f"1:{self.repeated_rows}"
        sheet.oddFooter.center.text = "&P / &N"
        room = 0.94 * down * max(1, self.width / across) - sum(map(self._height, range(1, self.repeated_rows + 1)))
        used = 0.0
        for start, end in zip(self.sections, [*self.sections[1:], self.row], strict=False):
            height = sum(map(self._height, range(start, end)))
            if used > room / 8 and used + height > room and not self.is_one_page:
                sheet.row_breaks.append(Break(start - 1))
                used = 0
            used = (used + height) % room


def _line_count(text: str, room: float) -> int:
    return sum(_wrapped_count(line.split(), room) for line in text.split("\n"))


def _wrapped_count(words: Sequence[str], room: float) -> int:
    count, used = 1, -1
    for word in words:
        if used >= 0 and used + 1 + len(word) > room:
            count, used = count + 1, -1
        count += math.ceil(len(word) / room) - 1
        used += 1 + len(word)
    return count
