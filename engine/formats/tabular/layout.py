"""Finds the table among a file's rows: its header under any titles, a row of units, and the body above any notes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from engine.core.errors import UserError, warn
from engine.formats.tabular import units
from engine.formats.tabular.decode import Row, Sheet, sheets_of
from engine.formats.tabular.names import fold, plain, split_unit, tidy
from engine.formats.tabular.numbers import is_missing
from engine.formats.tabular.table import Columns, Format, Table, listed

HEADER_WITHIN = 300  # rows from the top
TOTALS = frozenset(fold(word) for word in ("total", "totals", "sum", "grand total", "جمع", "جمع کل", "مجموع"))


def read_table(path: Path, expect: Iterable[Columns] = (), form: Format | None = None, option: str = "") -> Table:
    """The table in a CSV, TSV, text, xlsx, xls or dbf file.

    expect: names of columns that it may have. They help to find the header, and the sheet of a workbook.
    option: what stands before the names of `form` in messages, such as 'station.'.
    """
    form = form or Format()
    wanted = {fold(name) for names in expect for name in listed(names) if isinstance(name, str)}
    sheets = [sheet for sheet in sheets_of(path, form.sheet) if sheet.rows]
    if not sheets:
        raise UserError(f"{path} is empty.")
    scores = [max(_matches(row, wanted) for row in sheet.rows[:HEADER_WITHIN]) for sheet in sheets]
    best = [sheet for sheet, score in zip(sheets, scores, strict=True) if score == max(scores)]
    if len(best := [sheet for sheet in best if len(sheet.rows) > 1] or best[:1]) > 1:
        names = ", ".join(sheet.name.rpartition(", sheet ")[2] for sheet in best)
        raise UserError(f"{path} has several sheets that may hold the table: {names}. Name one with {option}sheet.")
    return _table(best[0], wanted, form, option)


def read_tables(path: Path, expect: Iterable[Columns], form: Format, option: str) -> list[Table]:
    """The table of each sheet that has one of the expected columns. Each `name` ends in its sheet's."""
    wanted = {fold(name) for names in expect for name in listed(names) if isinstance(name, str)}
    sheets = [sheet for sheet in sheets_of(path, form.sheet) if sheet.rows]
    if not sheets:
        raise UserError(f"{path} is empty.")
    known = [one for one in sheets if one.rows[1:] and any(_matches(row, wanted) for row in one.rows[:HEADER_WITHIN])]
    return [_table(sheet, wanted, form, option) for sheet in known or sheets[:1]]


def _matches(row: Row, wanted: set[str]) -> int:
    return len(wanted & {fold(name) for cell in row.cells if cell for name in _names(cell)})


def _names(cell: str) -> tuple[str, ...]:
    return (cell,) if cell[0].isdigit() else (cell, split_unit(cell)[0], units.trailing(cell)[0])


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _is_word(cell: str) -> bool:
    return bool(re.match(r"[(\[%°º]|[^\W\d]", plain(cell)))


def _header_place(sheet: Sheet, wanted: set[str], form: Format, option: str) -> int:
    rows = sheet.rows[:HEADER_WITHIN]
    if form.header_line:
        lines = [row.line for row in sheet.rows]
        if form.header_line not in lines:
            raise UserError(f"{sheet.name}: line {form.header_line} is blank. Check {option}header_line.")
        return lines.index(form.header_line)
    usual = Counter(_filled(row) for row in reversed(rows)).most_common(1)[0][0]
    wide = [place for place, row in enumerate(rows) if _filled(row) >= usual] if sheet.separator == " " else []
    places = wide or [place for place, row in enumerate(rows) if _filled(row) > usual / 2]
    best = max(places, key=lambda place: (_matches(rows[place], wanted), _filled(rows[place]) >= usual))
    if _matches(rows[best], wanted):
        return best
    worded = [place for place in places if sum(map(_is_word, rows[place].cells)) > _filled(rows[place]) / 2]
    return next((place for place in worded if _filled(rows[place]) >= usual), (worded or places)[0])


def _table(sheet: Sheet, wanted: set[str], form: Format, option: str) -> Table:
    place = _header_place(sheet, wanted, form, option)
    header, body = sheet.rows[place], sheet.rows[place + 1 :]
    if not form.header_line and not any(map(_is_word, header.cells)) and not _matches(header, wanted):
        header, body = _supplied_header(sheet, header), sheet.rows[place:]
    names = [tidy(cell) for cell in header.cells]
    stated = [split_unit(name)[1] for name in names]
    if body and _is_units(body[0]):
        for column, cell in enumerate(body.pop(0).cells[: len(names)]):
            stated[column] = cell.strip("()[]") or stated[column]
    body = [row for row in body if row.cells != header.cells]  # files joined end to end repeat it
    body = [row for row in body if len(row.cells) < 2 or any(cell.strip("-") for cell in row.cells)]  # a rule
    body = _first_table(sheet, header, body)
    while body and _is_footer(body[-1], header):
        warn("trailing_line", file=sheet.name, line=body[-1].line, text=next(filter(None, body.pop().cells))[:40])
    if not body:
        raise UserError(f"{sheet.name} has no rows below its header (line {header.line}).")
    _check_widths(sheet, header, body)
    width = len(names)
    cells = np.array([own if len(own) == width else (own + [""] * width)[:width] for _, own in body], object)
    above = tuple(row.cells for row in sheet.rows[:place])
    lines = np.array([row.line for row in body])
    return Table(sheet.name, names, stated, cells, lines, form, option, preamble=above, separator=sheet.separator)


def _first_table(sheet: Sheet, header: Row, body: list[Row]) -> list[Row]:
    """The rows above any second table, which follows a blank line and has other columns after the same first one."""
    for place, row in enumerate(body):
        is_header = place and row.cells[0] == header.cells[0] != "" and row.line > body[place - 1].line + 1
        if is_header and set(map(fold, row.cells)) != set(map(fold, header.cells)):
            warn("second_table", file=sheet.name, line=row.line)
            return body[:place]
    return body


def _supplied_header(sheet: Sheet, first: Row) -> Row:
    """For a table that starts with data: the names in the comment above it, or the numbers of the columns."""
    names = [name.strip() for name in sheet.comment.lstrip("# ").split((sheet.separator or "").strip() or None)]
    return Row(first.line, names if len(names) == len(first.cells) else [str(n + 1) for n in range(len(first.cells))])


def _is_units(row: Row) -> bool:
    cells = [cell.strip("()[]") for cell in row.cells if not is_missing(cell)]
    has_number = any(re.match(r"[-+.]?\d", plain(cell)) for cell in cells)
    if has_number or not cells:
        return False
    return sum(map(units.is_common, cells)) >= len(cells) / 2 or (not row.cells[0] and any(map(units.is_unit, cells)))


def _is_footer(row: Row, header: Row) -> bool:
    first = next(filter(None, row.cells))
    is_note = _filled(row) == 1 < _filled(header) and not plain(first)[:1].isdigit() and bool(re.search("[ :]", first))
    return is_note or fold(first) in TOTALS


def _check_widths(sheet: Sheet, header: Row, body: list[Row]) -> None:
    """A row with too many or too few cells may have its values under the wrong names."""
    if sheet.separator is None:
        return
    width = len(header.cells)
    named = max(place for place, cell in enumerate(header.cells, 1) if cell)
    for row in body:
        if any(row.cells[width:]) or (sheet.separator == " " and len(row.cells) < width):
            raise UserError(
                f"{sheet.name}, line {row.line}: {len(row.cells)} cells stand under {width} names (line {header.line})."
                " Put quotation marks round a cell that holds the separator, and '-' in an empty one."
            )
    if short := [row.line for row in body if len(row.cells) < named]:
        if short == [body[-1].line] and len(body) > 1:
            raise UserError(
                f"{sheet.name}, line {short[0]}: the last row is cut short. Copy the file again, or mend it."
            )
        warn("short_rows", file=sheet.name, count=len(short), first=short[0])
