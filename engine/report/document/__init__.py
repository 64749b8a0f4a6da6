"""The report as a Word document. python-docx is imported only when one is written."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from engine.core import calendars
from engine.graph.resolve import Graph
from engine.report.about import About
from engine.report.outline.report import Report

WANTED, DATE = "report.documents", "report.date"
PARAMETERS = (WANTED, "report.author", "report.agency", DATE)
BY_DEFAULT = ContextVar("documents", default=True)  # whether a run that leaves the parameter unset writes them


def plan(declared: Collection[str], graph: Graph) -> None:
    """Read the documents' parameters, so that a fault in one shows before any computing."""
    for name in (name for name in PARAMETERS if name in declared):
        with graph.faults.caught(name):
            if (value := graph.parameter(name)) and name == DATE:
                calendars.read_date(str(value))


def is_wanted(about: About) -> bool:
    asked = about.parameters[WANTED].value if WANTED in about.parameters else None
    return BY_DEFAULT.get() if asked is None else bool(asked)


def write(report: Report, path: Path) -> None:
    from engine.report.document.writer import write_document

    write_document(report, path)


@contextmanager
def only_if_asked() -> Iterator[None]:
    token = BY_DEFAULT.set(False)
    try:
        yield
    finally:
        BY_DEFAULT.reset(token)
