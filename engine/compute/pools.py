"""The threads and the further processes of this computer."""

from __future__ import annotations

import math
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from engine.compute import own_process
from engine.compute.packing import packed, run_packed

T = TypeVar("T")

IDLE_SECONDS = 60  # after which a process ends by itself, should this one have been killed


def on_threads(task: Callable[[Any], T], parts: Iterable[Any], threads: int) -> Generator[T]:
    if threads <= 1:
        yield from map(task, parts)
        return
    pool = ThreadPoolExecutor(threads)
    try:
        yield from _in_order(pool, task, parts, 4 * threads)
    finally:
        pool.shutdown(cancel_futures=True)


def _in_order(pool: Executor, task: Callable[[Any], T], items: Iterable[Any], ahead: int) -> Iterator[T]:
    """No more than `ahead` results wait in memory."""
    pending = deque[Future[T]]()
    for item in items:
        pending.append(pool.submit(task, item))
        if len(pending) > ahead:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


class Processes:
    """The further processes of one run. They start with its first long list, and stay for the next."""

    def __init__(self) -> None:
        self._pool: Any = None

    @property
    def are_started(self) -> bool:
        return self._pool is not None

    def map(self, task: Callable[[Any], T], items: Sequence[Any], count: int) -> Iterator[T]:
        """What they cannot do, for want of memory or because the system allows no further process, is done here."""
        from joblib.externals.loky import ProcessPoolExecutor

        done = 0
        try:
            with suppress(BrokenExecutor, MemoryError, OSError, NotImplementedError):
                if parcel := packed(task):
                    self._pool = self._pool or ProcessPoolExecutor(count, timeout=IDLE_SECONDS, initializer=_begin)
                    for result in _in_order(self._pool, partial(run_packed, parcel), items, 2 * count):
                        done += 1
                        yield result
        finally:
            if done < len(items):
                self.close()  # they may be in the middle of an item
        yield from map(task, items[done:])

    def close(self) -> None:
        if pool := self._pool:
            self._pool = None
            pool.shutdown(kill_workers=True)


def _begin() -> None:
    from joblib.externals.loky import process_executor

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the process that started this one ends it
    process_executor._MAX_MEMORY_LEAK_SIZE = math.inf  # or it takes an overpass for a leak, and starts afresh
    own_process.prepare()
