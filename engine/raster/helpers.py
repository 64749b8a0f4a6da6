"""Runs the items of a long list side by side, in further processes of this computer.

Much of an overpass is Python, which threads cannot share out. This process works on while the others start, and takes
over whatever one of them fails at, so a fault is raised here as it would be without them.
"""

from __future__ import annotations

import atexit
import gc
import importlib
import math
import pickle
import signal
import sys
import threading
import time
import uuid
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import Any

import cloudpickle

from engine.core.imports import spare_other_arrays

IDLE_SECONDS = 60  # after which a process ends by itself, should this one have been killed
_unpacked = threading.local()

Packed = tuple[int, bytes]  # the recursion limit that a deep graph needs, and a pickled task


def packed(task: Callable[[Any], Any]) -> Packed | None:
    """None if the task cannot travel, as an add-on's value may not.

    No two are equal, so a worker that outlives a run never takes up an earlier task, with what that had read.
    """
    try:
        return sys.getrecursionlimit(), cloudpickle.dumps((uuid.uuid4(), task))
    except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
        return None


def run_packed(task: Packed, *items: Any) -> list[Any]:
    """In another process. The task is unpacked once, so that it keeps what its items share."""
    if getattr(_unpacked, "source", None) != task:
        sys.setrecursionlimit(max(task[0], sys.getrecursionlimit()))
        _unpacked.task, _unpacked.source = pickle.loads(task[1])[1], task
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
    from joblib.externals.loky import process_executor

    process_executor._MAX_MEMORY_LEAK_SIZE = math.inf  # or it takes an overpass for a leak, and starts afresh
    prepare(modules)
    gc.freeze()  # loky collects once, and would sift every module


class _Helper:
    """One further process."""

    def __init__(self, modules: Sequence[str]) -> None:
        from joblib.externals.loky import ProcessPoolExecutor

        self._pool = ProcessPoolExecutor(1, timeout=IDLE_SECONDS, initializer=_begin, initargs=(modules,))
        self._lock = threading.Lock()
        self.begun = self.submit(int)

    def submit(self, *call: Any) -> Future[Any]:
        """It waits until the call is on its way: loky prints a traceback if it is stopped with one that is not."""
        with self._lock:
            future: Future[Any] = self._pool.submit(*call)
            while not (future.running() or future.done()):
                time.sleep(0.0002)
        return future

    def stop(self) -> None:
        with self._lock:
            self._pool.shutdown(kill_workers=True)


class Helpers:
    """The further processes of one run. They stay for its next list."""

    def __init__(self) -> None:
        self._started: list[_Helper] = []

    @property
    def are_started(self) -> bool:
        return bool(self._started)

    def start(self, count: int, modules: Sequence[str] = ()) -> None:
        with suppress(OSError, NotImplementedError):  # a system that allows no further process
            while len(self._started) < count:
                self._started.append(_Helper(modules))

    def load(self, modules: Sequence[str]) -> None:
        """Let those that have started import these, with no wait for it. A fault comes again at their next item."""
        for helper in self._started:
            with suppress(OSError, RuntimeError):
                helper.submit(prepare, modules)

    @contextmanager
    def helping(
        self, task: Packed, count: int, waiting: deque[tuple[int, Any]]
    ) -> Iterator[SimpleQueue[tuple[int, list[Any]]]]:
        """`count` processes take numbered items from `waiting`. Each number comes back with a list of its result,
        which is empty if the process failed."""
        done: SimpleQueue[tuple[int, list[Any]]] = SimpleQueue()

        def feed(helper: _Helper) -> None:
            with suppress(Exception):
                helper.begun.result()
                if waiting:
                    helper.submit(run_packed, task).result()  # it takes no item before it is ready
                while True:
                    (number, item), results = waiting.popleft(), []
                    try:
                        results = helper.submit(run_packed, task, item).result()
                    finally:
                        done.put((number, results))

        try:
            self.start(count)
            for helper in self._started[:count]:
                threading.Thread(target=feed, args=(helper,), daemon=True).start()
            yield done
        except BaseException:
            waiting.clear()
            self.close()  # they may be in the middle of an item
            raise

    def close(self) -> None:
        while self._started:
            self._started.pop().stop()
