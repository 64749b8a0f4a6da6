"""Runs the items of a long list side by side, in further processes of this computer.

Much of an overpass is Python, which threads cannot share out. This process works on while the others start, and takes
over whatever one of them fails at, so a fault is raised here as it would be without them.
"""

from __future__ import annotations

import gc
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import Any

import cloudpickle

from engine.core.imports import spare_dask_arrays

IDLE_SECONDS = 60  # after which a process ends by itself, should this one have been killed
_unpacked = threading.local()

Packed = tuple[int, bytes]  # the recursion limit that a deep graph needs, and a pickled task


def packed(task: Callable[[Any], Any]) -> Packed | None:
    """None if the task cannot travel, as an add-on's value may not."""
    try:
        return sys.getrecursionlimit(), cloudpickle.dumps(task)
    except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
        return None


def run_packed(task: Packed, *items: Any) -> list[Any]:
    """In another process. The task is unpacked once, so that it keeps what its items share."""
    if getattr(_unpacked, "source", None) != task:
        sys.setrecursionlimit(max(task[0], sys.getrecursionlimit()))
        _unpacked.task, _unpacked.source = pickle.loads(task[1]), task
    return [_unpacked.task(item) for item in items]


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the process that started this one ends it
    gc.set_threshold(200_000, 50, 100)
    spare_dask_arrays()


@contextmanager
def helping(task: Packed, count: int, waiting: deque[tuple[int, Any]]) -> Iterator[SimpleQueue[tuple[int, list[Any]]]]:
    """`count` processes take numbered items from `waiting`. Each number comes back with a list of its result, which is
    empty if the process failed."""
    from joblib.externals.loky import ProcessPoolExecutor

    done: SimpleQueue[tuple[int, list[Any]]] = SimpleQueue()

    def feed(pool: ProcessPoolExecutor) -> None:
        with suppress(Exception):
            pool.submit(run_packed, task).result()  # it takes no item before it is ready
            while True:
                (number, item), results = waiting.popleft(), []
                try:
                    results = pool.submit(run_packed, task, item).result()
                finally:
                    done.put((number, results))

    pools = []
    try:
        with suppress(OSError, NotImplementedError):  # a system that allows no further process
            for _ in range(count):
                pools.append(ProcessPoolExecutor(1, timeout=IDLE_SECONDS, initializer=_begin))
                threading.Thread(target=feed, args=(pools[-1],), daemon=True).start()
        yield done
    finally:
        waiting.clear()
        for pool in pools:
            pool.shutdown(kill_workers=True)
