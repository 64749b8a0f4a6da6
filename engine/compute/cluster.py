"""A dask cluster: the one at an address, or worker processes on this computer."""

from __future__ import annotations

import pickle
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from types import ModuleType
from typing import Any

import cloudpickle

from engine.compute import own_process
from engine.compute.packing import Packed, run_packed
from engine.core.errors import UserError

CONNECT_SECONDS = 10
FEW_ITEMS = 4  # for each thread. Up to so many, every item carries its task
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


class Cluster:
    """It connects at its first task."""

    def __init__(self, address: str | None, workers: int) -> None:
        self.address, self.workers = address, workers
        self._client: Any = None
        self._resources = ExitStack()

    def threads(self) -> int:
        return sum(self._connect().nthreads().values())

    def map(self, task: Packed, items: Sequence[Any], label: str) -> Generator[Any]:
        """All travels as bytes, which dask's scheduler need not unpack and pack again."""
        from distributed import KilledWorker

        client, parcels = self._connect(), list(map(cloudpickle.dumps, items))
        if len(items) <= FEW_ITEMS * self.threads():  # dask would leave so few to the worker that holds the task
            futures = client.map(partial(_run_one, task=task), parcels, pure=False)
        else:
            shared = client.submit(partial(tuple, task), pure=False)  # so that it travels once to each worker
            futures = client.map(_run_one, parcels, task=shared, pure=False)
        try:
            for future in futures:
                yield future.result()
        except KilledWorker:
            raise UserError(
                f"{label}: the cluster's workers keep dying on one block. "
                "Give them more memory, or lower compute.block_size."
            ) from None
        finally:
            if unfinished := [future for future in futures if not future.done()]:
                client.cancel(unfinished)

    def _connect(self) -> Any:
        import dask.config
        from distributed import Client, LocalCluster

        if self._client is None:
            self._resources.enter_context(dask.config.set({} if self.address else UNWATCHED))
            with _without_main():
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
            if not self.address:  # the workers of a shared cluster are left as they are
                client.run(own_process.prepare)
            self._client = client
        return self._client

    def close(self) -> None:
        self._resources.close()


@contextmanager
def _without_main() -> Iterator[None]:
    """A spawned worker would run the caller's script again, which need not have a guard. It needs nothing of it."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _run_one(item: bytes, task: Packed) -> Any:
    return run_packed(task, pickle.loads(item))
