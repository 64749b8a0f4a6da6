"""The table of a multirun: a row a job, with the swept values and the headline results."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import pandas as pd

from engine.report.tables.frames import write_csv
from engine.report.tables.values import is_missing


def write_sweep(rows: list[dict[str, Any]], notice: str, folder: Path) -> None:
    """Write `sweep.csv` and `sweep.xlsx`. What a job lacks is left blank. `notice` says what the inputs were."""
    from engine.report.workbook.worksheet import BOXED, NOTE, Book, number_format

    names = list(dict.fromkeys(name for row in rows for name in row))
    table = [[_plain(row.get(name)) for name in names] for row in rows]
    frame = pd.DataFrame(table, columns=names, dtype=object)
    write_csv(frame if "inputs" in names else frame.assign(inputs=notice), folder / "sweep.csv")
    book = Book("en")
    writer = book.add("Sweep")
    writer.line(notice, NOTE)
    for column, name in enumerate(names, 1):
        writer.heading(2, column, name)
        numbers = [row[column - 1] for row in table if isinstance(row[column - 1], int | float)]
        is_round = all(float(f"{one:.6g}") == one for one in numbers)
        is_small = all(abs(one) < 1 for one in numbers)
        pattern = "General" if is_round else number_format(4 if is_small else 2, "en")
        for place, row in enumerate(table, 3):
            value = row[column - 1]
            shown = f"{value:,.4f}" if isinstance(value, int | float) else ""
            writer.put(place, column, value, BOXED._replace(centred=True, number_format=pattern), shown=shown)
    writer.sheet.freeze_panes, writer.repeated_rows, writer.row = "A3", 2, 3 + len(table)
    book.save(folder / "sweep.xlsx")


def _plain(value: Any) -> Any:
    if isinstance(value, bool | list | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return None if is_missing(value) else value if isinstance(value, int | float) else str(value)
