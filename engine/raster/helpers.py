"""Runs the items of a long list side by side, in further processes of this computer.

Much of an overpass is Python, which threads cannot share out. This process works on while the others start, and takes
over whatever one of them fails at, so a fault is raised here as it would be without them.
"""

from __future__ import annotations

import atexit
import gc
import importlib
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import Any

import cloudpickle

from engine.core.imports import spare_other_arrays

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


def prepare(modules: Sequence[str]) -> None:
    """In a new process, before its first item."""
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)  # so that it ends without sifting every object for cycles
    spare_other_arrays()
    for module in modules:
        importlib.import_module(module)


def _begin(modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the process that started this one ends it
    prepare(modules)


class Helpers:
    """The further processes of one run. They stay for its next list."""

    def __init__(self) -> None:
        self._pools: list[Any] = []

    @property
    def are_started(self) -> bool:
        return bool(self._pools)

    def start(self, count: int, modules: Sequence[str] = ()) -> None:
        with suppress(OSError, NotImplementedError):  # a system that allows no further process
            while len(self._pools) < count:
                from joblib.externals.loky import ProcessPoolExecutor

                self._pools.append(
                    ProcessPoolExecutor(1, timeout=IDLE_SECONDS, initializer=_begin, initargs=(modules,))
                )
                self._pools[-1].submit(int)

    @contextmanager
    def helping(
        self, task: Packed, count: int, waiting: deque[tuple[int, Any]]
    ) -> Iterator[SimpleQueue[tuple[int, list[Any]]]]:
        """`count` processes take numbered items from `waiting`. Each number comes back with a list of its result,
        which is empty if the process failed."""
        done: SimpleQueue[tuple[int, list[Any]]] = SimpleQueue()

        def feed(pool: Any) -> None:
            with suppress(Exception):
                pool.submit(run_packed, task).result()  # it takes no item before it is ready
                while True:
                    (number, item), results = waiting.popleft(), []
                    try:
                        results = pool.submit(run_packed, task, item).result()
                    finally:
                        done.put((number, results))

        try:
            self.start(count)
            for pool in self._pools[:count]:
                threading.Thread(target=feed, args=(pool,), daemon=True).start()
            yield done
        except BaseException:
            waiting.clear()
            self.close()  # they may be in the middle of an item
            raise

    def close(self) -> None:
        while self._pools:
            self._pools.pop().shutdown(kill_workers=True)
