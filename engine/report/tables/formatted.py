"""Tables as they are printed, in one language. The workbook and the page both draw them from this form."""

from __future__ import annotations

import datetime as dt
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.graph.node import Node
from engine.report.tables.frames import View
from engine.report.tables.values import At


class Heading(NamedTuple):
    """A header cell. As in HTML, it takes the first free place of its row."""

    text: str
    columns: int = 1
    rows: int = 1


class Source(NamedTuple):
    node: Node
    at: At
    view: View


@dataclass(eq=False)
class Cell:
    value: float | str | dt.datetime | None = None
    text: str = ""  # as it is read, without the marks
    decimals: int = 0
    is_number: bool = False
    is_label: bool = False
    is_total: bool = False
    marks: str = ""
    source: Source | None = None
    words: Mapping[float, str] = field(default_factory=dict)  # shown in place of the source's numbers
    how: str = ""  # for a total: how `parts` are reduced
    parts: Sequence[Cell] = ()


class Series(NamedTuple):
    name: str
    column: int
    unit: str
    colour: str = ""


class PlainColumn(NamedTuple):
    values: list[float] | list[str]  # NaN or "" where blank
    decimals: int | None = None  # of numbers


@dataclass
class Block:
    table: str
    title: str
    header: list[list[Heading]]
    rows: list[list[Cell]]
    notes: list[str]
    is_quality: bool = False
    about: str = ""  # what it shows, in the first block of a table
    chart: str = ""  # its kind
    series: list[Series] = field(default_factory=list)
    plain: list[PlainColumn] = field(default_factory=list)  # a long table; `rows` has its first lines and its totals

    @property
    def length(self) -> int:
        return len(self.plain[0].values) if self.plain else len(self.rows)

    @property
    def is_blank(self) -> bool:
        cells = [cell for row in self.rows for cell in row if not cell.is_label]
        return bool(cells) and not self.plain and not any(cell.text for cell in cells)

    @property
    def width(self) -> int:
        return sum(heading.columns for heading in self.header[0])


@dataclass
class Sheet:
    name: str
    blocks: list[Block]
    key: str = ""

    @property
    def is_quality(self) -> bool:
        return all(block.is_quality for block in self.blocks)

    @property
    def length(self) -> int:
        return sum(block.length for block in self.blocks)


def headings(paths: list[list[str]]) -> list[list[Heading]]:
    """Header rows from each column's texts, top down. Neighbours share a text above their last."""
    depth = max(map(len, paths))
    header: list[list[Heading]] = [[] for _ in range(depth)]
    for level, row in enumerate(header):
        keys = [(tuple(path[: level + 1]), place if len(path) <= level + 1 else -1) for place, path in enumerate(paths)]
        for (path, own), run in itertools.groupby(keys):
            if len(path) > level:
                row.append(Heading(path[level], len(list(run)), 1 if own < 0 else depth - level))
    return header


def placed(header: list[list[Heading]]) -> Iterator[tuple[int, int, Heading]]:
    """Each heading with its row and column, counted from 0."""
    taken: set[tuple[int, int]] = set()
    for row, headings in enumerate(header):
        column = 0
        for heading in headings:
            while (row, column) in taken:
                column += 1
            yield row, column, heading
            taken |= {(row + down, column + right) for down in range(heading.rows) for right in range(heading.columns)}
