"""Blocks and the items of lists on a dask cluster."""

from __future__ import annotations

import gc
import itertools
import pickle
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, ClassVar, TypeVar

import cloudpickle
import dask.config

from engine.core import fork_server
from engine.core.errors import UserError
from engine.core.progress import progress
from engine.raster import helpers
from engine.raster.scheduler import Meanwhile, Scheduler, within

T = TypeVar("T")
CONNECT_SECONDS = 10
FEW_ITEMS = 4  # for each thread. Up to so many, every item carries its task
START_METHOD = "distributed.worker.multiprocessing-method"
ON_LOOPBACK: dict[str, Any] = {  # dask serves status pages even with no dashboard
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
}
UNWATCHED = {  # a local cluster has no dashboard, and watching itself for one would take cores from the work
    "distributed.worker.profile.enabled": False,
    "distributed.worker.memory.monitor-interval": "1s",
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.system-monitor.interval": "10s",
    "distributed.admin.system-monitor.gil.enabled": False,
}


@dataclass
class Cluster(Scheduler):
    """Runs blocks on the cluster at `address`, or on local worker processes. It connects at the first block."""

    shares_memory: ClassVar[bool] = False
    address: str | None = None
    _client: Any = None
    _starting: threading.Thread | None = None
    _lists: Iterator[int] = field(default_factory=itertools.count)  # one that is begun within another goes first
    _resources: ExitStack = field(default_factory=ExitStack)

    def __post_init__(self) -> None:
        is_forked = not self.address and dask.config.get(START_METHOD, "") == "forkserver"
        if is_forked and not fork_server.start(self.preloaded):
            dask.config.set({START_METHOD: "spawn"})

    @property
    def has_others(self) -> bool:
        return True

    def get_ready(self) -> None:
        if self._starting is None and not self.address:  # the workers of a shared cluster are left as they are
            self._starting = threading.Thread(target=self._warm_up, daemon=True)
            self._starting.start()

    def _warm_up(self) -> None:
        with suppress(Exception):  # a fault comes again at the first block
            self._connect().run(_begin, self.preloaded)

    def map(self, task: Callable[[Any], T], windows: Sequence[Any], label: str) -> list[T]:
        if (packed := self._packed(task)) is None:
            return super().map(task, windows, label)
        with progress(label, len(windows)) as advance, self._submitted(packed, windows) as futures:
            results = {number: (result, advance())[0] for number, result in self._completed(futures, label)}
        return [results[number] for number in range(len(windows))]

    def each(
        self, task: Callable[[Any], T], items: Sequence[Any], meanwhile: Meanwhile = None
    ) -> Generator[tuple[int, T]]:
        """Whole items go to the workers, unless there are too few to keep them busy."""
        if len(items) < 2:
            yield from enumerate(map(task, items))
            return
        while self._starting and self._starting.is_alive() and self._did_chore(threads=1):
            pass
        if len(items) < self._threads() or (packed := self._packed(task)) is None:
            yield from enumerate(map(task, items))
            return
        with self._submitted(packed, items) as futures:
            if meanwhile:
                meanwhile()
            yield from self._completed(futures, "A list of overpasses, files or figures")

    def _packed(self, task: Callable[[Any], Any]) -> helpers.Packed | None:
        return helpers.packed(partial(within, self.block_size, 1, task))

    def _threads(self) -> int:
        return sum(self._connect().nthreads().values())

    @contextmanager
    def _submitted(self, task: helpers.Packed, items: Sequence[Any]) -> Iterator[list[Any]]:
        """A future for each item. All travels as bytes, which dask's scheduler need not unpack and pack again."""
        client, options = self._connect(), {"pure": False, "priority": next(self._lists)}
        parcels = list(map(cloudpickle.dumps, items))
        if len(items) <= FEW_ITEMS * self._threads():  # dask would leave so few to the worker that holds the task
            futures = client.map(partial(_run_one, task=task), parcels, **options)
        else:
            shared = client.submit(partial(tuple, task), **options)  # so that it travels once to each worker
            futures = client.map(_run_one, parcels, task=shared, **options)
        try:
            yield futures
        finally:
            if unfinished := [future for future in futures if not future.done()]:
                client.cancel(unfinished)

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
            self._resources.enter_context(dask.config.set({} if self.address else UNWATCHED))
            target = self.address or self._resources.enter_context(
                LocalCluster(n_workers=self.workers, threads_per_worker=1, **ON_LOOPBACK)
            )
            try:
                client = self._resources.enter_context(
                    Client(target, timeout=CONNECT_SECONDS, set_as_default=False, direct_to_workers=not self.address)
                )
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


def _begin(modules: Sequence[str]) -> None:
    helpers.prepare(modules)
    gc.freeze()  # or a collection would sift every module, and copy the memory that forked workers share


def _run_one(item: bytes, task: helpers.Packed) -> Any:
    return helpers.run_packed(task, pickle.loads(item))[0]
