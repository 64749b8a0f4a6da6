"""How the engine speaks to its user: faults stop a run, warnings travel with its results."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar


class UserError(Exception):
    """Mistakes in a recipe or an input. Each fault gives the file, the place, the cause and what to do."""

    warnings: Sequence[str] = ()  # given before the run stopped; they often hold the cause

    @property
    def faults(self) -> tuple[str, ...]:
        return self.args

    def __str__(self) -> str:
        return "\n".join(self.faults)


class Refusal(UserError):
    """The inputs were read, and the science declines them. The same inputs will be declined again."""


class Faults:
    """Gathers faults, so that all of them are reported at once."""

    def __init__(self) -> None:
        self.found: dict[str, None] = {}

    def add(self, fault: str) -> None:
        self.found[fault] = None

    @contextmanager
    def caught(self, place: str = "") -> Iterator[None]:
        """Record a `UserError` raised in the block, and go on after it."""
        try:
            yield
        except UserError as error:
            for fault in error.faults:
                self.add(f"{place}: {fault}" if place else fault)

    def raise_any(self) -> None:
        if self.found:
            raise UserError(*self.found)


def suggest(name: object, valid: Iterable[object]) -> str:
    """A sentence that offers the valid names nearest to a wrong one."""
    names = sorted({str(item) for item in valid})
    if near := difflib.get_close_matches(str(name), names, n=3, cutoff=0.6):
        return f"Did you mean {' or '.join(near)}?"
    if len(names) > 20:
        names = difflib.get_close_matches(str(name), names, n=5, cutoff=0)
        return f"The nearest are: {', '.join(names)}."
    return f"Valid: {', '.join(names)}." if names else "There are none."


_warnings: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


def warn(message: str) -> None:
    """Record a warning for the console, the workbook, the page and `run.json`."""
    collected = _warnings.get()
    if collected is not None and message not in collected:
        collected.append(message)


@contextmanager
def collect_warnings() -> Iterator[list[str]]:
    """Keep the warnings given inside the block."""
    collected: list[str] = []
    token = _warnings.set(collected)
    try:
        yield collected
    finally:
        _warnings.reset(token)
