"""Where blocks are computed: on this machine's threads and processes. `cluster.py` puts them on a dask cluster."""

from __future__ import annotations

import ctypes
import os
import platform
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, partial
from operator import call
from typing import Any, ClassVar, TypeVar

from engine.core.progress import progress
from engine.raster import helpers

T = TypeVar("T")
Chore = Callable[[], object]
Meanwhile = Chore | None
AHEAD = 4  # items for each thread
WORTH_SECONDS = 10.0  # of CPU that the rest of a list must promise, for further processes to repay their start
FIRST_SECONDS = 3.0  # that its first item may spend on imports
MOST_PROCESSES = 4  # each holds an overpass in memory


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _reuse_memory() -> None:
    """glibc hands each freed strip back to the system, and faulting it in again costs a third of a run."""
    if platform.libc_ver()[0] == "glibc":
        trim_threshold, mmap_threshold, arenas = -1, -3, -8
        for option, value in ((trim_threshold, 256 << 20), (mmap_threshold, 32 << 20), (arenas, 1)):
            ctypes.CDLL(None).mallopt(option, value)


def in_order(task: Callable[[Any], T], items: Iterable[Any], threads: int) -> Generator[T]:
    """The task's results, from threads that work a few items ahead."""
    _reuse_memory()
    if threads <= 1:
        yield from map(task, items)
        return
    pool, pending = ThreadPoolExecutor(threads), deque[Future[T]]()
    try:
        for item in items:
            pending.append(pool.submit(task, item))
            if len(pending) > AHEAD * threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


@dataclass
class Scheduler:
    """Runs blocks on threads, and the items of long lists in further processes."""

    block_size: int = 1024
    workers: int = field(default_factory=_cores)
    preloaded: tuple[str, ...] = ()  # modules that other processes import while they wait for their first item
    shares_memory: ClassVar[bool] = True
    _helpers: helpers.Helpers = field(default_factory=helpers.Helpers, init=False, repr=False, compare=False)
    _chores: Iterator[Chore] = field(default_factory=lambda: iter(()), init=False, repr=False, compare=False)

    def map(self, task: Callable[[Any], T], windows: Sequence[Any], label: str) -> list[T]:
        if len(windows) <= 1:
            return list(in_order(task, windows, 1))
        threads = min(self.workers, len(windows))
        with progress(label, len(windows)) as advance, closing(in_order(task, windows, threads)) as results:
            return [(result, advance())[0] for result in results]

    def get_ready(self) -> None:
        """Long lists are coming. The other processes start now, while this one is busy with what precedes them."""
        self._helpers.start(min(self.workers, MOST_PROCESSES) - 1, self.preloaded)

    @property
    def has_others(self) -> bool:
        """Whether other processes stand ready to take the items of a list."""
        return self._helpers.are_started

    def preload(self, modules: Sequence[str]) -> None:
        """A later list needs these. Any other processes import them now, while they are idle."""
        self._helpers.load(modules)

    @contextmanager
    def having(self, chores: Iterator[Chore]) -> Iterator[None]:
        """Work that would otherwise leave the other processes idle. This one may do it while they take a list."""
        before, self._chores = self._chores, chores
        try:
            yield
        finally:
            self._chores = before

    def _did_chore(self, threads: int) -> bool:
        if chore := next(self._chores, None):
            within(self.block_size, threads, call, chore)
        return chore is not None

    def each(
        self, task: Callable[[Any], T], items: Sequence[Any], meanwhile: Meanwhile = None
    ) -> Generator[tuple[int, T]]:
        """Each item's number and result, as they come. The task may run in another process, and map blocks itself.

        If other processes take items, this one first calls `meanwhile`. Otherwise that is never called.
        """
        waiting, is_worth = deque(enumerate(items)), self._helpers.are_started
        while waiting:
            if is_worth and (count := min(self.workers, MOST_PROCESSES, len(waiting))) > 1:
                yield from self._side_by_side(task, count, waiting, meanwhile)
                return
            started, (number, item) = time.process_time(), waiting.popleft()
            yield number, task(item)
            seconds = time.process_time() - started - (0 if number else FIRST_SECONDS)
            is_worth = seconds * len(waiting) > WORTH_SECONDS

    def all_of(
        self, task: Callable[[Any], T], items: Sequence[Any], label: str, meanwhile: Meanwhile = None
    ) -> list[T]:
        """The results of `each`, in order. The task cannot `warn`."""
        with progress(label, len(items)) as advance, closing(self.each(task, items, meanwhile)) as results:
            found = {number: (result, advance())[0] for number, result in results}
        return [found[number] for number in range(len(items))]

    def _side_by_side(
        self, task: Callable[[Any], T], count: int, waiting: deque[tuple[int, Any]], meanwhile: Meanwhile
    ) -> Iterator[tuple[int, T]]:
        threads = -(-self.workers // count)
        own, left = partial(within, self.block_size, threads, task), dict(waiting)
        if (packed := helpers.packed(own)) is None:
            yield from ((number, task(item)) for number, item in left.items())
            return
        with self._helpers.helping(packed, count - 1, waiting) as done:
            if meanwhile:
                with using(Scheduler(self.block_size, 1)):  # the other processes are busy
                    meanwhile()
            while left:
                number, results = -1, list[T]()
                if done.empty():
                    if len(waiting) > count and self._did_chore(threads):
                        continue
                    with suppress(IndexError):
                        number = waiting.popleft()[0]
                if number < 0:
                    number, results = done.get()
                item = left.pop(number)
                yield number, results[0] if results else own(item)

    def close(self) -> None:
        self._helpers.close()


def within(block_size: int, workers: int, task: Callable[[Any], T], item: Any) -> T:
    with using(Scheduler(block_size, workers)), progress("", 1):  # which silences the stages inside
        return task(item)


_current: ContextVar[Scheduler | None] = ContextVar("scheduler", default=None)


def current() -> Scheduler:
    return _current.get() or Scheduler()


@contextmanager
def using(scheduler: Scheduler) -> Iterator[None]:
    token = _current.set(scheduler)
    try:
        yield
    finally:
        _current.reset(token)
        scheduler.close()
