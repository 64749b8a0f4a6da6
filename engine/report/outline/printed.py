"""Cuts a table down to what a page can hold."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace

from engine.report.tables.formatted import Block, headings, placed
from engine.report.text.labels import number
from engine.report.text.wording import Wording

MOST_ROWS, FIRST_ROWS = 60, 30  # a table with more than the one shows the other
PAGE_WIDTH = 118  # digits, in the type of a table; so are the other widths
WIDEST = 50  # of a cell, beyond which it wraps
MOST_LINES = 4  # of a cell
PADDING, BOLD, ROOMY = 1.2, 1.08, 1.5
_LETTERS = dict.fromkeys(".,٫٬ ()iltاآ", 0.55) | dict.fromkeys("\u200c\u200e", 0.0) | dict.fromkeys("0123456789", 1.1)


def printed(block: Block, words: Wording) -> list[Block]:
    """The block or, if it is too wide, its parts. Of a long one, the first rows and the totals are kept."""
    totals = [row for row in block.rows if row[0].is_total]
    length = block.length - (0 if block.plain else len(totals))
    if length > MOST_ROWS:
        shown, whole = (number(count, ",", words.language) for count in (FIRST_ROWS, length))
        notes = [words.labels.filled("report_first_rows", words.language, shown, whole), *block.notes]
        block = replace(block, rows=[*block.rows[:FIRST_ROWS], *totals], notes=notes, plain=[])
    side, paths = sum(cell.is_label for cell in block.rows[0]) if block.rows else 0, _paths(block)
    spans = _spans(_needs(block), paths, side)
    if len(spans) < 2:
        return [block]
    return [
        replace(
            block,
            header=headings([paths[column] for column in (*range(side), *span)]),
            rows=[[row[column] for column in (*range(side), *span)] for row in block.rows],
            notes=block.notes if span is spans[-1] else [],
        )
        for span in spans
    ]


def _spans(needs: list[float], paths: list[list[str]], side: int) -> list[list[int]]:
    """The columns beside the labels, in parts of about one width. Those under one heading stay together if they fit."""
    room, wanted = max(PAGE_WIDTH - sum(needs[:side]), 1), sum(needs[side:])
    if wanted <= room:
        return []
    even, spans, used = wanted / math.ceil(wanted / room), [list[int]()], 0.0
    for _, run in itertools.groupby(range(side, len(needs)), lambda column: paths[column][:-1] or column):
        group = list(run)
        for part in [group] if sum(needs[column] for column in group) <= room else [[column] for column in group]:
            width = sum(needs[column] for column in part)
            if spans[-1] and (used + width > room or used >= even):
                spans.append([])
                used = 0
            spans[-1] += part
            used += width
    return spans


def widths(block: Block) -> list[float]:
    """Each column's share of the page's width. What the columns do not need goes first to those that would wrap."""
    needs = _needs(block)
    wishes = [
        max([need * ROOMY, *(min(1.2 * _width(row[column].text), WIDEST) + PADDING for row in block.rows)])
        for column, need in enumerate(needs)
    ]
    whole = min(PAGE_WIDTH, max(sum(wishes), PAGE_WIDTH / 2))
    met = min(max((whole - sum(needs)) / (sum(wishes) - sum(needs)), 0), 1)
    given = [need + met * (wish - need) for need, wish in zip(needs, wishes, strict=True)]
    return [one / sum(given) * whole / PAGE_WIDTH for one in given]


def _needs(block: Block) -> list[float]:
    """The least width of each column at which no number and no word is broken."""
    needs = []
    for column, path in enumerate(_paths(block)):
        own = [BOLD * _width(word) for word in path[-1].replace("-", "- ").split()]
        for cell in (row[column] for row in block.rows):
            own += [(BOLD if cell.is_total else 1) * _width(word) for word in (cell.text + cell.marks).split()]
            own.append(_width(cell.text) / MOST_LINES)
        needs.append(min(max([3, *own]), WIDEST) + PADDING)
    return needs


def _width(text: str) -> float:
    return sum(_LETTERS.get(letter, 1.15 if letter.isupper() else 0.92 if letter.isalpha() else 1) for letter in text)


def _paths(block: Block) -> list[list[str]]:
    paths: list[list[str]] = [[] for _ in range(block.width)]
    for _, column, heading in placed(block.header):
        for path in paths[column : column + heading.columns]:
            path.append(heading.text)
    return paths
