"""Where blocks are computed: on this machine's threads, or on a dask cluster."""

from __future__ import annotations

import ctypes
import os
import platform
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, ClassVar, TypeVar

from engine.core.errors import UserError
from engine.core.progress import progress
from engine.raster.grid import Window

T = TypeVar("T")
CONNECT_SECONDS = 10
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


@dataclass
class Scheduler:
    """Runs blocks on dask's threads."""

    block_size: int = 1024
    workers: int = field(default_factory=_cores)
    shares_memory: ClassVar[bool] = True

    def map(self, task: Callable[[Window], T], windows: Sequence[Window], label: str) -> list[T]:
        _reuse_memory()
        if len(windows) <= 1:
            return [task(window) for window in windows]
        if self.workers == 1:
            with progress(label, len(windows)) as advance:
                return [(task(window), advance())[0] for window in windows]
        import dask.threaded

        tasks = {("block", number): (partial(task, window),) for number, window in enumerate(windows)}
        with progress(label, len(windows)) as advance:
            after_each = (None, None, None, lambda *_: advance(), None)
            return list(dask.threaded.get(tasks, list(tasks), num_workers=self.workers, callbacks=[after_each]))

    def close(self) -> None:
        """Threads need no closing."""


@dataclass
class Cluster(Scheduler):
    """Runs blocks on the cluster at `address`, or on local worker processes. It connects at the first block."""

    shares_memory: ClassVar[bool] = False
    address: str | None = None
    _client: Any = None
    _resources: ExitStack = field(default_factory=ExitStack)

    def map(self, task: Callable[[Window], T], windows: Sequence[Window], label: str) -> list[T]:
        from distributed import KilledWorker, as_completed

        client = self._connect()
        futures = client.map(task, windows, pure=False)
        try:
            with progress(label, len(windows)) as advance:
                for _ in as_completed(futures, loop=client.loop):
                    advance()
            return client.gather(futures)
        except KilledWorker:
            raise UserError(
                f"{label}: the cluster's workers keep dying on one block. "
                "Give them more memory, or lower compute.block_size."
            ) from None

    def _connect(self) -> Any:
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

    def close(self) -> None:
        self._resources.close()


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
