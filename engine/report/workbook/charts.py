"""Excel's own charts, which follow the cells that they show."""

from __future__ import annotations

import math
from typing import Any

from openpyxl.chart import BarChart, LineChart, Reference, ScatterChart, Series
from openpyxl.chart.data_source import AxDataSource, StrRef
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from engine.report.figures.palette import SPARE
from engine.report.tables.formatted import Block
from engine.report.tables.frames import legal
from engine.report.workbook.worksheet import LINE, PADDING, SheetWriter

HEIGHT = 165  # points


def add_chart(writer: SheetWriter, block: Block, first_row: int) -> None:
    """A chart under the block, whose first row of numbers is `first_row`. Its rows run from the left in both
    languages, as time does in the figures."""
    rows = [row for row in block.rows if not row[0].is_total]
    kind = block.chart
    if any(row[one.column].value is None for row in rows for one in block.series):
        if kind == "scatter":  # Excel draws a blank formula as zero, which only a bar can hide
            return
        kind = "bar"

    def cells(first: int, last: int) -> Reference:
        return Reference(writer.sheet, first + 1, first_row, last + 1, first_row + len(rows) - 1)

    chart: Any = {"bar": BarChart, "line": LineChart, "scatter": ScatterChart}[kind]()
    against, *drawn = block.series if kind == "scatter" else [None, *block.series]
    for place, one in enumerate(filter(None, drawn)):
        xs = cells(against.column, against.column) if against else None
        series = Series(cells(one.column, one.column), xs, title=legal(one.name))
        if not against:
            series.cat = AxDataSource(strRef=StrRef(str(cells(0, sum(cell.is_label for cell in rows[0]) - 1))))
        _paint(series, kind, (one.colour or SPARE[place % len(SPARE)])[1:].upper())
        chart.series.append(series)
    if against:
        _name(chart.x_axis, f"{against.name} ({against.unit})" if against.unit else against.name)
    _name(chart.y_axis, ", ".join(dict.fromkeys(one.unit for one in drawn if one and one.unit)))
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.x_axis.tickLblPos = "low"
    chart.y_axis.number_format = "General"
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="DDDDDD"))
    chart.legend.position, chart.roundedCorners, chart.varyColors = "b", False, False
    count = math.ceil(HEIGHT / (LINE + PADDING))
    corners = AnchorMarker(row=writer.row - 1, rowOff=60_000), AnchorMarker(block.width, row=writer.row - 1 + count)
    chart.anchor = TwoCellAnchor("twoCell", *corners)
    writer.sheet.add_chart(chart)
    writer.row += count


def _paint(series: Any, kind: str, colour: str) -> None:
    if kind == "bar":
        series.graphicalProperties.solidFill, series.invertIfNegative = colour, False
        return
    series.smooth = False
    series.graphicalProperties.line = (
        LineProperties(noFill=True) if kind == "scatter" else LineProperties(solidFill=colour, w=19_000)
    )
    series.marker.symbol = "circle" if kind == "scatter" else "none"
    series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)


def _name(axis: Any, text: str) -> None:
    small = ParagraphProperties(defRPr=CharacterProperties(sz=900, b=False))
    axis.txPr = RichText(p=[Paragraph(small)])
    if text:
        axis.title = legal(text)
        axis.title.overlay, axis.title.tx.rich.p[0].pPr = False, small
