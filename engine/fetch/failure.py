"""Why something could not be had. No text here ever holds a token."""

from __future__ import annotations

from typing import Literal

Kind = Literal["absent", "refused", "unreachable", "broken"]


class Failure(Exception):
    """The provider lacks it, will not give it, cannot be reached, or keeps answering wrongly."""

    def __init__(self, cause: str, kind: Kind = "broken", file: str = "") -> None:
        super().__init__(cause)
        self.kind, self.file = kind, file


class Again(Exception):
    """A try that failed, where the next may not."""

    def __init__(self, cause: str, most: int | None = None, wait: float = 0, is_silent: bool = False) -> None:
        super().__init__(cause)
        self.most = most  # further tries that are worth making, if fewer than usual
        self.wait = wait  # that the server asks for
        self.is_silent = is_silent  # there was no answer at all
        self.has_advanced = False  # some of the bytes came, and are kept


class Stopped(Exception):
    """The fetch was interrupted in another thread."""
