"""Settings of the whole process that a run needs. A program that calls `engine.run` gets its own back."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numexpr

from engine.core import limits

_lock = threading.Lock()
_hosts: list[tuple[int, int]] = []  # one entry a run; the first holds the host's recursion limit and numexpr threads


@contextmanager
def prepared() -> Iterator[None]:
    """Room for the deepest graph, and one numexpr thread, since blocks run in parallel instead. Runs may overlap."""
    with _lock:
        _hosts.append((sys.getrecursionlimit(), numexpr.get_num_threads()))
        _apply(max(_hosts[0][0], 25 * limits.GRAPH_DEPTH), 1)
    try:
        yield
    finally:
        with _lock:
            before = _hosts.pop()
            if not _hosts:
                _apply(*before)


def _apply(recursion_limit: int, threads: int) -> None:
    sys.setrecursionlimit(recursion_limit)
    if numexpr.get_num_threads() != threads:
        numexpr.set_num_threads(threads)
