"""From a file to rows of text, whatever its format, encoding and separator."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from engine.core import limits
from engine.core.errors import UserError, suggest
from engine.formats.shapefile import attribute_rows
from engine.formats.tabular import workbooks
from engine.formats.tabular.names import fold
from engine.formats.text import text_of

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
SEPARATORS = ("\t", ";", "|", "؛", ",", "،")  # the first wins a tie: commas may be decimal
SAMPLE_LINES = 400


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    name: str  # as messages give it
    rows: list[Row]
    separator: str | None = None  # a space for any run of blanks; None where the format has cells of its own
    comment: str = ""  # the last line of those that open the file


def sheets_of(path: Path, sheet: str | None = None) -> list[Sheet]:
    """The rows that are not blank: of a text file, or of each visible worksheet (or the one named)."""
    try:
        if path.stat().st_size > limits.TABLE_BYTES:
            raise UserError(f"{path} is larger than {limits.TABLE_BYTES:,} bytes. Keep only the rows that you need.")
        data = path.read_bytes()
    except OSError as error:
        raise UserError(f"{path} cannot be read as a table: {error.strerror}.") from None
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(
            path,
            lambda: workbooks.xlsx(path, data, limits.UNPACKED_BYTES),
            sheet,
            "is truncated, damaged or not an .xlsx workbook",
        )
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        fault = "is an old (.xls) workbook that is damaged, or a workbook with a password"
        return _worksheets(path, lambda: workbooks.xls(data), sheet, fault)
    if path.suffix.lower() == ".dbf":
        return [Sheet(str(path), [Row(line, cells) for line, cells in enumerate(attribute_rows(path))])]
    if workbooks.is_markup(text := text_of(data, path).content):
        return _worksheets(path, lambda: workbooks.markup(text), sheet, "is a web page that is truncated or damaged")
    if re.match(r'[\s\[]*\{\s*"', text):
        raise UserError(f"{path} is JSON, not a table. Download or save it as CSV.")
    return [_delimited(path, text)]


def _delimited(path: Path, text: str) -> Sheet:
    written = list(io.StringIO(text, None))
    lines = ["\n" if "#" in line and _is_comment(line) else line for line in written]
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\n', lines[0])):
        separator, lines[0] = declared[1], "\n"
    else:
        separator = _separator([line for line in lines[:SAMPLE_LINES] if line.strip()])
    if text.count(separator) + 3 * len(lines) > limits.TABLE_CELLS * (
        1 + 3 * (separator == " ")
    ):  # a row weighs 3 cells
        raise UserError(f"{path} has more than {limits.TABLE_CELLS:,} cells. Keep only the rows that you need.")
    if separator == " ":
        lines = [line.replace("\t", " ").strip() + "\n" for line in lines]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if reader.line_num > line and any(cell.count(separator) > 1 and "\n" in cell for cell in cells):
                raise csv.Error
            if any(cells := list(map(str.strip, cells))):
                rows.append(Row(line, cells))
            line = reader.line_num + 1
    except csv.Error:
        raise UserError(f"{path}, line {line}: a quotation mark is not closed. Remove it or close it.") from None
    return Sheet(str(path), rows, separator, written[rows[0].line - 2] if rows and rows[0].line > 1 else "")


def _is_comment(line: str) -> bool:
    """It starts with '#', but not as a spreadsheet's error, or as the header of a column of row numbers."""
    return bool(re.match(r'[ "]*#(?!(N/A|[A-Z/0]+[!?]|)"?[,;|])', line))


def _separator(lines: list[str]) -> str:
    """The separator that cuts most lines into the same number of cells."""
    lines = [re.sub(r'"[^"]*"', "x", line).strip("\n") for line in lines]

    def agreeing(separator: str | None) -> int:
        widths = Counter(len(line.split(separator)) for line in lines)
        return max((count for width, count in widths.items() if width > 1), default=0)

    best = max(SEPARATORS, key=agreeing)
    if best in ",،":  # rows of uneven length must not hand the choice to decimal commas
        best = next((other for other in "\t;" if sum(other in line for line in lines) >= max(agreeing(best), 1)), best)
    if len(last := lines[-2:]) == 2 and last[0].count(best) == last[1].count(best) > 2 and " " not in "".join(last):
        return best  # a short table under a long text
    holders = [line for line in lines if best in line]
    parts_words = len(holders) > len(lines) / 2 and any(
        re.search(rf"[^\d\s]{re.escape(best)}", line) for line in holders
    )
    return " " if agreeing(None) > max(agreeing(best), 1) and not parts_words else best


def _worksheets(
    path: Path, load: Callable[[], list[workbooks.Worksheet]], wanted: str | None, fault: str
) -> list[Sheet]:
    try:
        found = load()
        chosen = [one for one in found if (fold(one.title) == fold(wanted) if wanted else one.is_visible)]
        if not chosen:
            raise UserError(f"{path} has no sheet '{wanted}'. {suggest(wanted, [one.title for one in found])}")
        return [Sheet(f"{path}, sheet '{one.title}'", _rows(one, path)) for one in chosen]
    except UserError:
        raise
    except Exception:  # a damaged workbook fails in the zip, the XML or the library's own code, each in its own way
        raise UserError(f"{path} {fault}. Save it again from Excel.") from None


def _rows(sheet: workbooks.Worksheet, path: Path) -> list[Row]:
    rows, count = [], 0
    for line, cells in enumerate(sheet.rows(), 1):
        if (count := count + len(cells) + 1) > limits.TABLE_CELLS:
            raise UserError(f"{path} has more than {limits.TABLE_CELLS:,} cells. Keep only the rows that you need.")
        if any(texts := list(map(str.strip, cells))) and not _is_comment(texts[0] + ","):
            rows.append(Row(line, texts))
    return rows
