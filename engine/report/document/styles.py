"""The document's styles. They have Word's own names where it has one, so that an agency's template restyles them."""

from __future__ import annotations

from typing import NamedTuple

from engine.report.document.markup import KEEP, SHADE, TEXT_WIDTH

FONTS = {"en": "Arial", "fa": "Tahoma"}  # as in the workbooks; every Windows has them
ACCENT, FAINT = "1F3864", "404040"
ORIGIN_COLOURS = {"simulated": "B3261E", "published": "8A5A00", "archive": FAINT}
BULLETS = '<w:numPr><w:numId w:val="1"/></w:numPr>'  # of python-docx's blank document
LEADER = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'
OWN = ("Figure", "TableText", "TableHeading", "Note", "Code")  # Word has no such style


class Look(NamedTuple):
    name: str
    size: float = 10  # points, as are the spaces
    before: float = 0
    after: float = 6
    line: float = 1.0
    bold: bool = False
    colour: str = "000000"
    align: str = ""
    flow: str = ""  # what Word's schema puts before the direction
    indent: str = ""
    level: int | None = None
    font: str = ""


def _looks(origin: str) -> dict[str, Look]:
    return {
        "Normal": Look("Normal"),
        "BodyText": Look("Body Text", line=1.2),
        "Title": Look("Title", 17, 0, 4, 1.1, True, ACCENT, "center"),
        "Subtitle": Look("Subtitle", 10, 0, 0, colour=FAINT, align="center"),
        "Heading1": Look("heading 1", 15, 18, 8, bold=True, colour=ACCENT, flow=KEEP, level=0),
        "Heading2": Look("heading 2", 11.5, 10, 4, bold=True, colour=ACCENT, flow=KEEP, level=1),
        "Heading3": Look("heading 3", 10.5, 6, 2, bold=True, colour=ACCENT, flow=KEEP, level=2),
        "TOCHeading": Look("TOC Heading", 15, 18, 8, bold=True, colour=ACCENT, flow=KEEP),
        "TOC1": Look("toc 1", before=5, after=2, bold=True, flow=LEADER),
        "TOC2": Look("toc 2", after=2, flow=LEADER, indent='<w:ind w:left="284"/>'),
        "ListBullet": Look("List Bullet", after=3, line=1.15, flow=BULLETS),
        "Caption": Look("caption", 9, 8, 4, bold=True, colour=ACCENT, align="center"),
        "Bibliography": Look("Bibliography", 8.5, after=3, indent='<w:ind w:left="425" w:hanging="425"/>'),
        "Header": Look("header", 8, after=0, bold=origin == "simulated", colour=ORIGIN_COLOURS[origin], align="center"),
        "Footer": Look("footer", 8, after=0, colour=FAINT, align="center"),
        "Figure": Look("Figure", before=8, after=0, align="center", flow=KEEP),
        "TableText": Look("Table Text", 7.5, 0.5, 0.5, align="center"),
        "TableHeading": Look("Table Heading", 7, 1, 1, bold=True, align="center"),
        "Note": Look("Note", 8, 2, 2, colour=FAINT),
        "Code": Look("Code", 8.5, after=4, font="Consolas"),
    }


def styles(language: str, origin: str) -> str:
    """The content of `styles.xml`."""
    font = f'<w:rFonts w:ascii="{FONTS[language]}" w:hAnsi="{FONTS[language]}" w:cs="{FONTS["fa"]}"/>'
    edges = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{edge} w:val="single" w:sz="4" w:space="0" w:color="8C96A3"/>' for edge in edges)
    margins = '<w:left w:w="30" w:type="dxa"/><w:right w:w="30" w:type="dxa"/>'
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr>{font}<w:lang w:val="en-GB" w:bidi="fa-IR"/></w:rPr></w:rPrDefault>'
        f"</w:docDefaults>{''.join(_style(key, look, language) for key, look in _looks(origin).items())}"
        '<w:style w:type="character" w:styleId="Strong"><w:name w:val="Strong"/><w:qFormat/>'
        "<w:rPr><w:b/><w:bCs/></w:rPr></w:style>"
        '<w:style w:type="table" w:customStyle="1" w:styleId="ReportTable"><w:name w:val="Report Table"/>'
        f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f'<w:tblStylePr w:type="firstRow"><w:tcPr>{SHADE}</w:tcPr></w:tblStylePr></w:style>'
    )


def _style(key: str, look: Look, language: str) -> str:
    kind = 'w:default="1" ' if key == "Normal" else 'w:customStyle="1" ' * (key in OWN)
    family = '<w:basedOn w:val="Normal"/>' * (key != "Normal") + '<w:next w:val="BodyText"/>' * (look.level is not None)
    spacing = f'w:before="{look.before * 20:.0f}" w:after="{look.after * 20:.0f}" w:line="{look.line * 240:.0f}"'
    paragraph = f'{look.flow}{"<w:bidi/>" * (language == "fa")}<w:spacing {spacing} w:lineRule="auto"/>{look.indent}'
    paragraph += f'<w:jc w:val="{look.align}"/>' * bool(look.align)
    paragraph += f'<w:outlineLvl w:val="{look.level}"/>' * (look.level is not None)
    letters = f'<w:rFonts w:ascii="{look.font}" w:hAnsi="{look.font}"/>' * bool(look.font)
    letters += "<w:b/><w:bCs/>" * look.bold + f'<w:color w:val="{look.colour}"/>'
    letters += f'<w:sz w:val="{look.size * 2:.0f}"/><w:szCs w:val="{look.size * 2:.0f}"/>'
    return (
        f'<w:style w:type="paragraph" {kind}w:styleId="{key}"><w:name w:val="{look.name}"/>{family}<w:qFormat/>'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{letters}</w:rPr></w:style>"
    )
