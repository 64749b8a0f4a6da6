"""Recalculates workbooks in LibreOffice, which shares no code with the engine."""

import json
import math
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

PUBLISHED_ONLY = {"irrigation.surplus_mcm", "irrigation_summary.surplus_mcm"}


def recalculated(*books):
    """The workbooks as LibreOffice computes them, with values only. All are converted in one call.

    Each is a path, or a path and edits: new values by defined name, or by `Sheet!A1`.
    """
    if not (soffice := shutil.which("soffice")):
        pytest.skip("LibreOffice (soffice) is not installed")
    with tempfile.TemporaryDirectory() as scratch:
        folder, names = Path(scratch), [f"{count}.xlsx" for count in range(len(books))]
        for name, book in zip(names, books, strict=True):
            path, edits = book if isinstance(book, tuple) else (book, {})
            workbook = openpyxl.load_workbook(path)
            for target, value in edits.items():
                sheet, address = (
                    target.split("!") if "!" in target else next(workbook.defined_names[target].destinations)
                )
                workbook[sheet][address.replace("$", "")] = value
            workbook.save(folder / name)  # this drops the stored values, so LibreOffice has to compute
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        arguments = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", *names]
        subprocess.run(arguments, cwd=folder, check=True, capture_output=True, timeout=600)
        return [stored(folder / "done" / name) for name in names]


def stored(path):
    """A workbook as a viewer that does not recalculate shows it."""
    return openpyxl.load_workbook(path, data_only=True)


def values_of(sheet):
    return {cell.coordinate: cell.value for row in sheet.iter_rows() for cell in row if cell.value not in (None, "")}


def differences(actual, expected, but=lambda sheet, address: False):
    """The cells in which two workbooks differ, as lines of text."""
    assert actual.sheetnames == expected.sheetnames
    found = []
    for name in expected.sheetnames:
        ours, theirs = values_of(actual[name]), values_of(expected[name])
        for address in ours | theirs:
            a, b = ours.get(address), theirs.get(address)
            are_numbers = isinstance(a, int | float) and isinstance(b, int | float)
            if not (math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9) if are_numbers else a == b) and not but(
                name, address
            ):
                found.append(f"{name}!{address}: {a!r}, not {b!r}")
    return found


def columns_not_in(workbook, folder):
    """The numeric columns of a run's CSV files, as `table.column`, that have a value which the workbook lacks."""
    cells = [value for sheet in workbook for value in values_of(sheet).values() if isinstance(value, int | float)]
    shown, absent = np.unique([*cells, -np.inf, np.inf]), set()
    for path in Path(folder).glob("tables/*.csv"):
        for name, column in pd.read_csv(path).select_dtypes("number").items():
            values = column.dropna().to_numpy(float)
            above = np.searchsorted(shown, values)
            gaps = np.minimum(shown[above] - values, values - shown[above - 1])
            is_label = name.endswith(("year", "_uncertain")) or name == "row"  # these are shown as texts
            if not is_label and (gaps > 1e-9 * np.maximum(1, abs(values))).any():
                absent.add(f"{path.stem}.{name}")
    is_published = json.loads(Path(folder, "run.json").read_text("utf-8"))["inputs"] == "published"
    return absent - (set() if is_published else PUBLISHED_ONLY)


def assert_recalculate(*folders, not_shown=()):
    """Both workbooks of each run recalculate to their stored values, cell by cell, and so to the CSV files' numbers.

    `not_shown` lists the columns, as `table.column`, that the sheets leave out.
    """
    paths = [path for folder in folders for path in sorted(Path(folder).glob("*_??.xlsx"))]
    assert len(paths) == 2 * len(folders)
    for path, workbook in zip(paths, recalculated(*paths), strict=True):
        assert differences(workbook, stored(path)) == [], path
        absent = columns_not_in(workbook, path.parent) - set(not_shown)
        assert not absent, (path, absent)


def assert_complete(folder, not_shown=()):
    """A run has its figures, a page that shows them all, and workbooks that recalculate to its CSV files."""
    figures = list(Path(folder).glob("figures/*.png"))
    assert figures
    assert Path(folder, "report.html").read_text("utf-8").count("data:image/") >= len(figures)
    assert_recalculate(folder, not_shown=not_shown)


def printed(*documents):
    """The text of each page of each document, as LibreOffice prints it."""
    if not (shutil.which("soffice") and shutil.which("pdftotext")):
        pytest.skip("LibreOffice (soffice) or pdftotext is not installed")
    with tempfile.TemporaryDirectory() as scratch:
        profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
        arguments = [shutil.which("soffice"), profile, "--headless", "--convert-to", "pdf", "--outdir", scratch]
        subprocess.run([*arguments, *documents], check=True, capture_output=True, timeout=600)
        texts = [
            subprocess.check_output(["pdftotext", "-layout", Path(scratch, f"{path.stem}.pdf"), "-"], encoding="utf-8")
            for path in documents
        ]
    return [text.split("\f")[:-1] for text in texts]
