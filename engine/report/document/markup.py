"""Paragraphs, fields and tables as Word's XML. As text they are made many times quicker than by python-docx's objects.

Every text passes through `Markup.runs` or `Markup.quoted`, which escape it.
"""

from __future__ import annotations

import re
from xml.sax.saxutils import escape, quoteattr

from engine.report.outline.printed import widths
from engine.report.tables.formatted import Block, Cell, placed
from engine.report.tables.frames import legal
from engine.report.text.catalogue import LEFT_TO_RIGHT_MARK as MARK
from engine.report.text.wording import END, LEFT_TO_RIGHT, PERSIAN_LETTER, Wording

TEXT_WIDTH = 9638  # twentieths of a point: A4 within margins of 2 cm
KEPT_ROWS = 26  # a table of no more rows is not broken across pages
KEEP = "<w:keepNext/>"
SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="DDE5F0"/>'
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
_LATIN = r"[A-Za-z](?:[ -'*-Z\\^-~°²³]*[A-Za-z0-9²³])?"  # with no bracket inside, as its mate may lie outside
# What reads from left to right among Persian words, and the reverse.
_AGAINST = {
    True: re.compile(f"({LEFT_TO_RIGHT}.*?{END}|{MARK}−[۰-۹٫٬]+|{MARK}[^{MARK}\u0621-\u06d5]*{MARK}|{_LATIN})"),
    False: re.compile("([\u0621-\u064a\u067e-\u06d5](?:[\u0600-\u06ff\u200c ]*[\u0621-\u06ff])?)"),
}


class Markup:
    def __init__(self, words: Wording) -> None:
        self.words = words

    def runs(self, text: str, is_rtl: bool, look: str = "") -> str:
        """Word takes each run's direction from its properties, and not from its letters."""
        text = legal(self.words.ordered(text) if is_rtl else text)
        runs = []
        for place, part in enumerate(_AGAINST[is_rtl].split(text)):
            if part:
                properties = look + "<w:rtl/>" * (is_rtl != bool(place % 2))
                part = escape(part.replace(LEFT_TO_RIGHT, MARK).replace(END, MARK))
                part = part.replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
                properties = f"<w:rPr>{properties}</w:rPr>" if properties else ""
                runs.append(f'<w:r>{properties}<w:t xml:space="preserve">{part}</w:t></w:r>')
        return "".join(runs)

    def quoted(self, text: str) -> str:
        """As the value of an attribute."""
        return quoteattr(legal(text))

    def wrapped(self, runs: str, style: str, flow: str = "", is_rtl: bool = True) -> str:
        """A paragraph of these runs. `flow` says how it keeps to its page."""
        direction = ("<w:bidi/>" if is_rtl else '<w:bidi w:val="0"/>') * self.words.is_rtl
        return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{flow}{direction}</w:pPr>{runs}</w:p>'

    def paragraph(self, text: str, style: str, flow: str = "") -> str:
        """One with no Persian letter runs from left to right, as a citation or a formula does."""
        is_rtl = self.words.is_rtl and style != "Code" and bool(PERSIAN_LETTER.search(text))
        return self.wrapped(self.runs(text, is_rtl), style, flow, is_rtl)

    def field(self, code: str, shown: str) -> str:
        return f"{self.field_start(code)}{self.runs(shown, self.words.is_rtl)}{FIELD_END}"

    def field_start(self, code: str) -> str:
        return (
            '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
            f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
            '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
        )

    def table(self, block: Block) -> str:
        columns = [round(TEXT_WIDTH * share) for share in widths(block)]
        flow = KEEP * (len(block.rows) <= KEPT_ROWS)
        rows = self._header(block, columns)
        for row in block.rows:
            keep = flow if row is not block.rows[-1] or block.notes else ""
            cells = (_cell(self._content(cell, keep), width) for cell, width in zip(row, columns, strict=True))
            rows.append(f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{''.join(cells)}</w:tr>")
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in columns)
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/>{"<w:bidiVisual/>" * self.words.is_rtl}'
            f'<w:tblW w:w="{sum(columns)}" w:type="dxa"/><w:jc w:val="center"/><w:tblLayout w:type="fixed"/>'
            f'<w:tblLook w:val="0620" w:firstRow="1"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}</w:tbl>'
        )

    def _header(self, block: Block, columns: list[int]) -> list[str]:
        """The table's style shades only its first row, so the cells of the others are shaded one by one."""
        rows: list[dict[int, str]] = [{} for _ in block.header]
        for row, column, heading in placed(block.header):
            width = sum(columns[column : column + heading.columns])
            span = f'<w:gridSpan w:val="{heading.columns}"/>' * (heading.columns > 1)
            for down in range(heading.rows):
                merge = ("<w:vMerge/>" if down else '<w:vMerge w:val="restart"/>') * (heading.rows > 1)
                content = self.paragraph("" if down else heading.text, "TableHeading", KEEP)
                rows[row + down][column] = _cell(content, width, span + merge + SHADE * bool(row + down))
        start = "<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>"
        return [f"{start}{''.join(cells[column] for column in sorted(cells))}</w:tr>" for cells in rows]

    def _content(self, cell: Cell, flow: str) -> str:
        is_rtl = self.words.is_rtl and bool(PERSIAN_LETTER.search(cell.text))
        runs = self.runs(cell.text, is_rtl, '<w:rStyle w:val="Strong"/>' * cell.is_total)
        runs += self.runs(cell.marks, is_rtl, '<w:vertAlign w:val="superscript"/>') if cell.marks else ""
        return self.wrapped(runs, "TableText", flow, is_rtl)


def _cell(content: str, width: int, properties: str = "") -> str:
    start = f'<w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{properties}<w:vAlign w:val="center"/></w:tcPr>'
    return f"<w:tc>{start}{content}</w:tc>"
