"""Progress in bytes: one line that is redrawn on a terminal, and a plain line now and then elsewhere."""

from __future__ import annotations

import sys
import threading
import time

from engine.core.progress import LINE_SECONDS

REDRAW_SECONDS = 0.5


def in_words(size: float) -> str:
    unit, factor = ("GB", 1e9) if size >= 1e9 else ("MB", 1e6) if size >= 1e6 else ("kB", 1e3)
    return f"{size / factor:,.1f} {unit}"


class Meter:
    def __init__(self) -> None:
        self.total = 0  # of the whole fetch
        self._lock = threading.Lock()
        self._width = 0  # of the line that is open on a terminal
        self.begin("Searching", 0, 0)

    def begin(self, label: str, parts: int, estimate: float) -> None:
        self._label, self._parts, self._estimate = label, parts, estimate
        self._done, self._before = 0, self.total
        self._started = self._shown = time.monotonic()

    def add(self, size: int, parts: int = 0) -> None:
        with self._lock:
            self.total += size
            self._done += parts
            now, is_terminal = time.monotonic(), sys.stderr.isatty()
            if now - self._shown < (REDRAW_SECONDS if is_terminal else LINE_SECONDS):
                return
            self._shown, got = now, self.total - self._before
            line = f"{self._label}: {in_words(got)}"
            if self._parts:
                line += f" of about {in_words(max(self._estimate, got))}, {self._done} of {self._parts} done"
            self._write(f"{line}, {in_words(got / (now - self._started))}/s", is_open=is_terminal)

    def say(self, line: str) -> None:
        with self._lock:
            self._write(line, is_open=False)

    def end(self) -> None:
        if self._parts:
            self.say(f"{self._label}: {in_words(self.total - self._before)}, {self._done} of {self._parts} done")

    def _write(self, line: str, is_open: bool) -> None:
        start = "\r" if self._width else ""
        print(start + line.ljust(self._width), end="" if is_open else "\n", file=sys.stderr, flush=True)
        self._width = len(line) if is_open else 0
