"""How the engine speaks to its user: faults stop a run, warnings travel with its results."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from engine.core.messages import Message, joined, own_kinds, say

LONGEST_MESSAGE = 1_000  # characters
SCREEN = 2_400  # characters: 20 of the 30 lines of a console on Windows


def shortened(message: str) -> str:
    """A message that is too long loses its middle: the place and the cause come first, and the cure comes last."""
    if len(message) <= LONGEST_MESSAGE:
        return message
    if isinstance(message, Message) and len(cut := message.changed(_short_value)) <= LONGEST_MESSAGE:
        return cut
    head, tail = message[: LONGEST_MESSAGE * 6 // 10], message[-LONGEST_MESSAGE * 3 // 10 :]
    head, tail = re.sub(r"\s\S{0,80}$", "", head), re.sub(r"^\S{0,80}\s", "", tail)
    return f"{head} [{len(message) - len(head) - len(tail):,} characters are left out] {tail}"


def _short_value(value: str) -> str:
    half = LONGEST_MESSAGE // 5
    return value if len(value) <= 2 * half else f"{value[:half]} ... {value[-half:]}"


def screenful(faults: Sequence[str]) -> list[str]:
    """The faults to print. If they would not fit a screen, those that differ only in their numbers are counted, and
    then the last are."""
    if sum(map(_space, faults)) <= SCREEN:
        return list(faults)
    kinds: dict[str, list[str]] = {}
    for fault in faults:
        kinds.setdefault(re.sub(r"\d+", "", fault), []).append(fault)
    shown: list[str] = []
    left = len(faults)
    for first, *others in kinds.values():
        line = shortened(first) + (f" ({len(others):,} more are like it.)" if others else "")
        if sum(map(_space, [*shown, line])) > SCREEN and shown:
            return [*shown, f"Faults not shown: {left:,}. Mend those above, and run again."]
        shown.append(line)
        left -= 1 + len(others)
    return shown


def _space(fault: str) -> int:
    return max(len(fault), 100)  # a short one takes a whole line too


class UserError(Exception):
    """Mistakes in a recipe or an input. Each fault gives the file, the place, the cause and what to do."""

    warnings: Sequence[str] = ()  # given before the run stopped; they often hold the cause

    @property
    def faults(self) -> tuple[str, ...]:
        return tuple(map(shortened, self.args))

    def __str__(self) -> str:
        return joined("\n", self.faults)  # which keeps their keys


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
        return say("did_you_mean", listed=" or ".join(near))
    if len(names) > 20:
        return say("nearest_names", listed=", ".join(difflib.get_close_matches(str(name), names, n=5, cutoff=0)))
    return say("valid_names", listed=", ".join(names)) if names else "There are none."


_warnings: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


def warn(key: str, /, **values: object) -> None:
    """Record a warning for the console, the workbook, the page and `run.json`. What is no key is the warning itself."""
    collected, message = _warnings.get(), say(key, **values) if key in own_kinds() else key
    if collected is not None and (message := shortened(message)) not in collected:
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
