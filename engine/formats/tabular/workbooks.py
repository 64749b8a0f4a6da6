"""The worksheets of .xlsx and .xls files, and of the HTML and XML that databases save under those endings."""

from __future__ import annotations

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from html.parser import HTMLParser
from pathlib import Path
from typing import Any, NamedTuple

from engine.core import limits
from engine.core.errors import UserError

MOST_COLUMNS = 16_384  # as in Excel


class Worksheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Callable[[], Iterable[list[str]]]  # every row from the first, as text


def xlsx(path: Path, data: bytes, most_bytes: int) -> list[Worksheet]:
    import openpyxl

    def rows(sheet: Any) -> Iterator[list[str]]:
        sheet.reset_dimensions()  # some programs state them wrongly
        with warnings.catch_warnings(action="ignore"):
            for cells in sheet.iter_rows():
                yield [shown(cell.value, cell.number_format or "") for cell in cells]

    if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()) > most_bytes:
        raise UserError(f"{path} unpacks to more than {most_bytes:,} bytes. Keep only the rows that you need.")
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return [Worksheet(one.title, one.sheet_state == "visible", partial(rows, one)) for one in book.worksheets]


def xls(data: bytes) -> list[Worksheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def text(cell: Any) -> str:
        value = cell.value
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[value])
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            value = bool(value)
        pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        pattern = pattern.format_str or "" if pattern else ""
        if cell.ctype == xlrd.XL_CELL_DATE:
            is_span = value < 1 or "[h" in pattern.lower()
            value = dt.timedelta(value) if is_span else xlrd.xldate_as_datetime(value, book.datemode)
        return shown(value, pattern)

    def rows(sheet: Any) -> Iterator[list[str]]:
        return (list(map(text, cells)) for cells in sheet.get_rows())

    return [Worksheet(one.name, one.visibility == 0, partial(rows, one)) for one in book.sheets()]


def shown(value: object, pattern: str) -> str:
    """A cell with this number format, as text that reads back to the same value."""
    if isinstance(value, dt.datetime):
        value = (value + dt.timedelta(milliseconds=500)).replace(microsecond=0)
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, dt.time):
        value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
    if isinstance(value, dt.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        if "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
            return f"{value * 100:.15g}%"
        text = repr(value).removesuffix(".0")
        if pattern.endswith(".00") and re.fullmatch(r"\d{4}\.1", text):  # the tenth month of a year
            return text + "0"
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text  # so that it cannot pass for thousands
    return "" if value is None else str(value).strip()


def is_markup(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"(?i)<(ss:)?table\b", text))


def markup(text: str) -> list[Worksheet]:
    """The tables of a web page, or the worksheets of Excel's XML of 2003. Nothing in them is followed or expanded."""
    parser = _Tables()
    parser.feed(text)
    parser.close()
    if parser.unclosed:
        raise ValueError("a table has no end")
    return [Worksheet(title, True, rows.copy) for title, rows in parser.tables]


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[tuple[str, list[list[str]]]] = []
        self.unclosed: list[list[list[str]]] = []
        self._title = ""
        self._is_in_cell = False
        self._beside = 0  # further columns that the last cell spans
        self._covered: dict[int, int] = {}  # by column, the last row that a cell above spans
        self._count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, given = tag.removeprefix("ss:"), {name.removeprefix("ss:"): value or "" for name, value in attrs}
        if tag == "worksheet":
            self._title = given.get("name", "")
        elif tag == "table":
            self.unclosed.append([])
            self.tables.append((self._title or str(len(self.tables) + 1), self.unclosed[-1]))
            self._covered, self._is_in_cell = {}, False
        elif tag in ("tr", "row") and self.unclosed:
            self.unclosed[-1].append([])
            self._beside, self._is_in_cell = 0, False
        elif tag in ("td", "th", "cell") and self.unclosed and self.unclosed[-1]:
            self._start_cell({name: min(int(text), MOST_COLUMNS) for name, text in given.items() if text.isdecimal()})
        elif tag in ("br", "p"):
            self.handle_data(" ")

    def _start_cell(self, counts: dict[str, int]) -> None:
        rows = self.unclosed[-1]
        place = max(len(rows[-1]) + self._beside, counts.get("index", 1) - 1)
        while self._covered.get(place, 0) >= len(rows):
            place += 1
        self._beside, self._is_in_cell = max(counts.get("colspan", 1) - 1, counts.get("mergeacross", 0)), True
        self._count += place + 1 - len(rows[-1]) + self._beside
        if self._count > limits.TABLE_CELLS:
            raise ValueError("too many cells")
        rows[-1] += [""] * (place + 1 - len(rows[-1]))
        self._covered |= dict.fromkeys(range(place, place + self._beside + 1), len(rows) + counts.get("rowspan", 1) - 1)

    def handle_endtag(self, tag: str) -> None:
        if (tag := tag.removeprefix("ss:")) in ("td", "th", "cell", "data", "table"):
            self._is_in_cell = False
        if tag == "table" and self.unclosed:
            self.unclosed.pop()

    def handle_data(self, data: str) -> None:
        if self._is_in_cell:
            self.unclosed[-1][-1][-1] += re.sub(r"\s+", " ", data)
