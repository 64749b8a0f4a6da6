"""From a file to rows of text, whatever its format, encoding and separator."""

from __future__ import annotations

import codecs
import csv
import datetime as dt
import io
import re
import warnings
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from engine.core.errors import UserError, suggest
from engine.formats.tabular.names import fold

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
SEPARATORS = ("\t", ";", "|", "؛", ",", "،")  # the first wins a tie: commas may be decimal
SAMPLE_LINES = 400
MOST_BYTES = 1_000_000_000  # of a table, unpacked
MOST_CELLS = 50_000_000  # of a worksheet
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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
        if path.stat().st_size > MOST_BYTES:
            raise UserError(f"{path} is larger than {MOST_BYTES:,} bytes. Keep only the rows that you need.")
        data = path.read_bytes()
    except OSError as error:
        raise UserError(f"{path} cannot be read as a table: {error.strerror}.") from None
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(path, data, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise UserError(f"{path} is an old (.xls) or password-protected workbook. Save it as .xlsx or CSV.")
    if path.suffix.lower() == ".dbf":
        from engine.formats.tabular.attributes import attribute_rows

        return [Sheet(str(path), [Row(line, cells) for line, cells in enumerate(attribute_rows(path))])]
    return [_delimited(path, text_of(data, path))]


def text_of(data: bytes, path: Path) -> str:
    """Decode by the byte-order mark; without one as UTF-16, UTF-8 or, failing those, Windows Persian (cp1256)."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None:
        data = data.rstrip(b"\x1a")
        even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
        if abs(even - odd) > len(data[:2000]) / 10:
            encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or error.reason == "unexpected end of data":
            raise UserError(f"{path} is truncated or damaged at byte {error.start:,}. Save it again.") from None
        loosely = data.decode("utf-8", "replace")
        if len(re.findall(r"[^\0-\x7f]", loosely)) > 4 * loosely.count("\ufffd"):
            line = data.count(b"\n", 0, error.start) + 1
            raise UserError(f"{path}, line {line}: a letter is not UTF-8, as the rest are. Type it again.") from None
        text = data.decode("cp1256")
    if "\0" in (text := text.rstrip("\0")):
        raise UserError(f"{path} is not a text table or a workbook. Save it as CSV or .xlsx.")
    return text


def _delimited(path: Path, text: str) -> Sheet:
    written = list(io.StringIO(text, None))
    lines = ["\n" if "#" in line and _is_comment(line) else line for line in written]
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\n', lines[0])):
        separator, lines[0] = declared[1], "\n"
    else:
        separator = _separator([line for line in lines[:SAMPLE_LINES] if line.strip()])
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
    holders = [line for line in lines if best in line]
    parts_words = len(holders) > len(lines) / 2 and any(
        re.search(rf"[^\d\s]{re.escape(best)}", line) for line in holders
    )
    return " " if agreeing(None) > max(agreeing(best), 1) and not parts_words else best


def _worksheets(path: Path, data: bytes, wanted: str | None) -> list[Sheet]:
    import openpyxl

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MOST_BYTES:
            raise UserError(f"{path} unpacks to more than {MOST_BYTES:,} bytes. Keep only the rows that you need.")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            chosen = [
                sheet
                for sheet in book.worksheets
                if (fold(sheet.title) == fold(wanted) if wanted else sheet.sheet_state == "visible")
            ]
            if not chosen:
                raise UserError(f"{path} has no sheet '{wanted}'. {suggest(wanted, book.sheetnames)}")
            return [Sheet(f"{path}, sheet '{sheet.title}'", _cells(sheet, path)) for sheet in chosen]
    except UserError:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or openpyxl's own code, each in its own way
        raise UserError(f"{path} is truncated, damaged or not an .xlsx workbook. Save it again from Excel.") from None


def _cells(sheet: Any, path: Path) -> list[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows, count = [], 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        if (count := count + len(cells) + 1) > MOST_CELLS:
            raise UserError(f"{path} has more than {MOST_CELLS:,} cells. Keep only the rows that you need.")
        texts = [_shown(cell) for cell in cells]
        if any(texts) and not _is_comment(texts[0] + ","):
            rows.append(Row(line, texts))
    return rows


def _shown(cell: Any) -> str:
    """A cell as text that reads back to the same value."""
    value = cell.value
    if isinstance(value, dt.datetime):
        value = (value + dt.timedelta(milliseconds=500)).replace(microsecond=0)
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
            return f"{value * 100:.15g}%"
        text = repr(value).removesuffix(".0")
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text  # so that it cannot pass for thousands
    return "" if value is None else str(value).strip()
