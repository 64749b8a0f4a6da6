"""A task on its way to another process."""

from __future__ import annotations

import pickle
import sys
import threading
import uuid
from collections.abc import Callable
from typing import Any

import cloudpickle

Packed = tuple[int, bytes]  # the recursion limit that a deep graph needs, and a pickled task
_unpacked = threading.local()


def packed(task: Callable[[Any], Any]) -> Packed | None:
    """None if the task cannot travel, as an add-on's value may not.

    No two are equal, so a worker that outlives a run never takes up an earlier task, with what that had read.
    """
    try:
        return sys.getrecursionlimit(), cloudpickle.dumps((uuid.uuid4(), task))
    except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
        return None


def run_packed(task: Packed, item: Any) -> Any:
    """In the other process. The task is unpacked once, so that it keeps what its items share."""
    if getattr(_unpacked, "source", None) != task:
        sys.setrecursionlimit(max(task[0], sys.getrecursionlimit()))
        _unpacked.task, _unpacked.source = pickle.loads(task[1])[1], task
    return _unpacked.task(item)
