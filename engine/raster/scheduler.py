"""Where blocks are computed: on this machine's threads, or on a dask cluster."""

from __future__ import annotations

import ctypes
import os
import platform
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, ClassVar, TypeVar

from engine.core.errors import UserError
from engine.core.progress import progress
from engine.raster import helpers

T = TypeVar("T")
CONNECT_SECONDS = 10
AHEAD = 4  # items for each thread
WORTH_SECONDS = 10.0  # of CPU that the rest of a list must promise, for further processes to repay their start
FIRST_SECONDS = 3.0  # that its first item may spend on imports
MOST_PROCESSES = 4  # each holds an overpass in memory
ON_LOOPBACK: dict[str, Any] = {  # dask serves status pages even with no dashboard
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
}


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
    shares_memory: ClassVar[bool] = True
    _helpers: helpers.Helpers = field(default_factory=helpers.Helpers, init=False, repr=False, compare=False)

    def map(self, task: Callable[[Any], T], windows: Sequence[Any], label: str) -> list[T]:
        if len(windows) <= 1:
            return list(in_order(task, windows, 1))
        threads = min(self.workers, len(windows))
        with progress(label, len(windows)) as advance, closing(in_order(task, windows, threads)) as results:
            return [(result, advance())[0] for result in results]

    def get_ready(self) -> None:
        """Long lists are coming. The other processes start now, while this one is busy with what precedes them."""
        self._helpers.start(min(self.workers, MOST_PROCESSES) - 1)

    def each(self, task: Callable[[Any], T], items: Sequence[Any]) -> Generator[tuple[int, T]]:
        """Each item's number and result, as they come. The task may run in another process, and map blocks itself."""
        waiting, is_worth = deque(enumerate(items)), self._helpers.are_started
        while waiting:
            if is_worth and (count := min(self.workers, MOST_PROCESSES, len(waiting))) > 1:
                yield from self._side_by_side(task, count, waiting)
                return
            started, (number, item) = time.process_time(), waiting.popleft()
            yield number, task(item)
            seconds = time.process_time() - started - (0 if number else FIRST_SECONDS)
            is_worth = seconds * len(waiting) > WORTH_SECONDS

    def all_of(self, task: Callable[[Any], T], items: Sequence[Any], label: str) -> list[T]:
        """The results of `each`, in order. The task cannot `warn`."""
        with progress(label, len(items)) as advance, closing(self.each(task, items)) as results:
            found = {number: (result, advance())[0] for number, result in results}
        return [found[number] for number in range(len(items))]

    def _side_by_side(
        self, task: Callable[[Any], T], count: int, waiting: deque[tuple[int, Any]]
    ) -> Iterator[tuple[int, T]]:
        own, left = partial(_within, self.block_size, -(-self.workers // count), task), dict(waiting)
        if (packed := helpers.packed(own)) is None:
            yield from ((number, task(item)) for number, item in left.items())
            return
        with self._helpers.helping(packed, count - 1, waiting) as done:
            while left:
                number, results = -1, list[T]()
                if done.empty():
                    with suppress(IndexError):
                        number = waiting.popleft()[0]
                if number < 0:
                    number, results = done.get()
                item = left.pop(number)
                yield number, results[0] if results else own(item)

    def close(self) -> None:
        self._helpers.close()


def _within(block_size: int, workers: int, task: Callable[[Any], T], item: Any) -> T:
    with using(Scheduler(block_size, workers)), progress("", 1):  # which silences the stages inside
        return task(item)


@dataclass
class Cluster(Scheduler):
    """Runs blocks on the cluster at `address`, or on local worker processes. It connects at the first block."""

    shares_memory: ClassVar[bool] = False
    address: str | None = None
    _client: Any = None
    _starting: threading.Thread | None = None
    _resources: ExitStack = field(default_factory=ExitStack)

    def get_ready(self) -> None:
        if self._starting is None:
            self._starting = threading.Thread(target=self._warm_up, daemon=True)
            self._starting.start()

    def _warm_up(self) -> None:
        with suppress(Exception):  # a fault comes again at the first block
            self._connect().run(helpers.import_the_engine)

    def map(self, task: Callable[[Any], T], windows: Sequence[Any], label: str) -> list[T]:
        futures = self._connect().map(task, windows, pure=False)
        with progress(label, len(windows)) as advance:
            results = {number: (result, advance())[0] for number, result in self._completed(futures, label)}
        return [results[number] for number in range(len(windows))]

    def each(self, task: Callable[[Any], T], items: Sequence[Any]) -> Generator[tuple[int, T]]:
        """Whole items go to the workers, unless there are too few to keep them busy."""
        if len(items) < 2:
            yield from enumerate(map(task, items))
            return
        client = self._connect()
        is_enough = len(items) >= max(sum(client.nthreads().values()), 2)
        if not is_enough or (packed := helpers.packed(partial(_within, self.block_size, 1, task))) is None:
            yield from enumerate(map(task, items))
            return
        shared = client.submit(partial(tuple, packed), pure=False)  # so that it travels once to each worker
        futures = [client.submit(partial(_run_one, item), shared, pure=False) for item in items]
        try:
            yield from self._completed(futures, "A list of overpasses, files or figures")
        finally:
            client.cancel(futures)

    def _completed(self, futures: list[Any], label: str) -> Iterator[tuple[int, Any]]:
        from distributed import KilledWorker, as_completed

        numbers = {future.key: number for number, future in enumerate(futures)}
        try:
            for future in as_completed(futures, loop=self._client.loop):
                yield numbers[future.key], future.result()
        except KilledWorker:
            raise UserError(
                f"{label}: the cluster's workers keep dying on one block. "
                "Give them more memory, or lower compute.block_size."
            ) from None

    def _connect(self) -> Any:
        self._wait_for_start()
        from distributed import Client, LocalCluster

        if self._client is None:
            target = self.address or self._resources.enter_context(
                LocalCluster(n_workers=self.workers, threads_per_worker=1, **ON_LOOPBACK)
            )
            try:
                client = self._resources.enter_context(Client(target, timeout=CONNECT_SECONDS, set_as_default=False))
                client.wait_for_workers(1, timeout=6 * CONNECT_SECONDS)
            except (OSError, ValueError) as error:
                raise UserError(
                    f"compute.address: no dask cluster with a worker answers at {self.address} ({error}). "
                    "Start one as docs/performance.md shows."
                ) from None
            self._client = client
        return self._client

    def _wait_for_start(self) -> None:
        if self._starting and self._starting is not threading.current_thread():
            self._starting.join()

    def close(self) -> None:
        self._wait_for_start()
        self._resources.close()


def _run_one(item: Any, task: helpers.Packed) -> Any:
    return helpers.run_packed(task, item)[0]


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
