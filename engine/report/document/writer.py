"""`<recipe>_<language>.docx`: the title and the summary, the contents, and then the report's sections."""

from __future__ import annotations

import datetime as dt
import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Twips

from engine.report.document.markup import FIELD_END, KEEP, TEXT_WIDTH, Markup
from engine.report.document.styles import styles
from engine.report.outline.report import Item, Picture, Point, Report, Table
from engine.report.tables.frames import legal
from engine.report.text.labels import digits

NEW_PAGE = "<w:pageBreakBefore/>"
STYLES = {
    "text": "BodyText",
    "lead": "BodyText",
    "bullet": "ListBullet",
    "note": "Note",
    "code": "Code",
    "reference": "Bibliography",
}
WIDEST, TALLEST = Twips(round(0.94 * TEXT_WIDTH)), Cm(17)  # of a picture
TALLEST_FIRST = Cm(9.5)  # of the one that shares the first page with the summary
WORD_2013 = 15  # an older mode would open as "compatibility mode"
_NAMESPACES = nsdecls("w", "r", "wp", "a", "pic")
_ALTERNATIVES = (
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
)


def write_document(report: Report, path: Path) -> None:
    document, markup = docx.Document(), Markup(report.words)
    document.styles.element[:] = _parsed(styles(report.words.language, report.about.origin))
    _set_up_pages(document, report, markup)
    _set_properties(document, report)
    document.element.body[:0] = _parsed(_Body(report, markup, document.part).xml())
    document.save(str(path))


def _parsed(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {_NAMESPACES}>{xml}</w:body>"))


def _set_up_pages(document: Any, report: Report, markup: Markup) -> None:
    """A4, with the origin of the inputs at the head of every page."""
    section = document.sections[0]
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin = section.right_margin = section.bottom_margin = Cm(2)
    section.top_margin, section.header_distance, section.footer_distance = Cm(2.2), Cm(1.1), Cm(1)
    section.different_first_page_header_footer = True
    for header in (section.header, section.first_page_header):
        header._element[:] = _parsed(markup.paragraph(report.about.origin_line(report.words.language), "Header"))
    section.footer._element[:] = _parsed(markup.wrapped(markup.field("PAGE", ""), "Footer"))
    if report.words.is_rtl:
        section._sectPr.find(qn("w:titlePg")).addnext(*_parsed("<w:bidi/>"))
    mode = f'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="{WORD_2013}"'
    document.settings.element[:] = _parsed(f"<w:updateFields/><w:compat><w:compatSetting {mode}/></w:compat>")


def _set_properties(document: Any, report: Report) -> None:
    """Also drops what the blank document brings of its own: a thumbnail, and a second copy of its styles."""
    about, properties = report.about, document.core_properties
    author = dict(report.cover).get(report.words("report_author"), "Bilan")
    properties.title, properties.author = legal(report.title)[:255], legal(author)[:255]
    properties.comments, properties.last_modified_by = about.origin_line(), f"Bilan {about.version}"
    properties.created = properties.modified = dt.datetime.fromisoformat(about.started)
    properties.language = report.words.language
    for links in (document.part.rels, document.part.package.rels):
        for key, link in list(links.items()):
            if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL or link.reltype.endswith("stylesWithEffects"):
                del links[key]


class _Body:
    def __init__(self, report: Report, markup: Markup, part: Any) -> None:
        self.report, self.markup, self.part, self.words = report, markup, part, report.words
        self.headings: list[tuple[int, str, str]] = []  # each with its level and its bookmark

    def xml(self) -> str:
        markup, sections = self.markup, []
        for place, section in enumerate(self.report.sections):
            tallest = TALLEST if place else TALLEST_FIRST
            title = self._heading(section.title, 1, NEW_PAGE * (place == 1))
            sections.append(title + "".join(xml for item in section.items for xml in self._item(item, tallest)))
        cover = markup.paragraph(self.report.title, "Title")
        cover += markup.paragraph("  |  ".join(f"{heading}: {text}" for heading, text in self.report.cover), "Subtitle")
        return "".join([cover, sections[0], self._contents(), *sections[1:]])

    def _heading(self, text: str, level: int, flow: str = "") -> str:
        number = len(self.headings)
        self.headings.append((level, text, bookmark := f"_Toc9{number:08}"))
        runs = self.markup.runs(text, self.words.is_rtl)
        runs = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>{runs}<w:bookmarkEnd w:id="{number}"/>'
        return self.markup.wrapped(runs, f"Heading{level}", flow)

    def _contents(self) -> str:
        """Word gets its own table of contents, and numbers the pages when it opens the document.

        LibreOffice would leave those numbers blank, but fills them in where the same lines stand outside such a table.
        """
        markup, entries = self.markup, []
        for level, text, bookmark in self.headings:
            page = markup.field(rf"PAGEREF {bookmark} \h", "")
            runs = f"{markup.runs(text, self.words.is_rtl)}<w:r><w:tab/></w:r>{page}"
            entries.append((f'<w:hyperlink w:anchor="{bookmark}">{runs}</w:hyperlink>', f"TOC{level}"))
        (first, first_style), *inner, (last, last_style) = entries
        table = [
            (markup.field_start(r'TOC \o "1-2" \h \z') + first, first_style),
            *inner,
            (last + FIELD_END, last_style),
        ]
        for_word, for_others = ("".join(markup.wrapped(*entry) for entry in lines) for lines in (table, entries))
        return (
            f"{markup.paragraph(self.words('report_contents'), 'TOCHeading', NEW_PAGE)}"
            f'<mc:AlternateContent {_ALTERNATIVES}><mc:Choice Requires="w15">{for_word}</mc:Choice>'
            f"<mc:Fallback>{for_others}</mc:Fallback></mc:AlternateContent>"
        )

    def _item(self, item: Item, tallest: int) -> Iterator[str]:
        markup = self.markup
        if isinstance(item, Table):
            yield self._caption("Table", item.number, item.parts[0].title, KEEP)
            for block in item.parts:
                yield markup.table(block)
                yield from (markup.paragraph(note, "Note") for note in block.notes or [""])
        elif isinstance(item, Picture):
            yield markup.wrapped(self._drawing(item, tallest), "Figure")
            yield self._caption("Figure", item.number, item.drawn.caption, KEEP * bool(item.drawn.note))
            yield markup.paragraph(item.drawn.note, "Note") if item.drawn.note else ""
        elif isinstance(item, Point):
            yield markup.paragraph(item.heading, "Heading3")
            yield from (markup.paragraph(text, "ListBullet") for text in item.texts)
        elif item.kind == "heading":
            yield self._heading(item.text, 2)
        else:
            yield markup.paragraph(
                item.text, STYLES[item.kind], KEEP * (item.kind == "lead" or item.text.endswith(":"))
            )

    def _caption(self, kind: str, number: int, title: str, flow: str) -> str:
        """Numbered by a field, so that Word renumbers it after an edit, and can list and cite it."""
        markup, words = self.markup, self.words
        name = words(f"report_{kind.lower()}")
        runs = markup.runs(f"{name} ", words.is_rtl)
        runs += markup.field(rf"SEQ {name if name.isalpha() else kind} \* ARABIC", digits(f"{number}", words.language))
        return markup.wrapped(runs + markup.runs(f". {title}", words.is_rtl), "Caption", flow)

    def _drawing(self, item: Picture, tallest: int) -> str:
        """The picture, cropped of its title, for which the caption stands."""
        link, image = self.part.get_or_add_image(io.BytesIO(item.drawn.path.read_bytes()))
        tallness = image.px_height * (1 - item.drawn.head) / image.px_width
        width = min(WIDEST, tallest / tallness)
        size = f'cx="{width:.0f}" cy="{width * tallness:.0f}"'
        named = f'id="{item.number}" name="Figure {item.number}" descr={self.markup.quoted(item.drawn.caption)}'
        return (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {named}/><a:graphic>"
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
            f"<pic:pic><pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{link}"/><a:srcRect t="{item.drawn.head * 1e5:.0f}"/>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )
