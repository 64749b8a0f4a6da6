"""The workers of a run, and the choice among them."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from engine.compute.packing import packed
from engine.compute.pools import Processes, on_threads
from engine.core.progress import progress

if TYPE_CHECKING:
    from engine.compute.cluster import Cluster

T = TypeVar("T")

WORTH_SECONDS = 10.0  # of CPU that the rest of a list must promise, for further processes to repay their start
FIRST_SECONDS = 3.0  # that its first item may spend on imports
MOST_PROCESSES = 4  # each holds an overpass in memory


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Workers:
    """So many cores of this computer, or a cluster."""

    block_size: int = 1024
    count: int = field(default_factory=cores)
    cluster: Cluster | None = None
    processes: Processes = field(default_factory=Processes, init=False, repr=False)


_current: ContextVar[Workers | None] = ContextVar("workers", default=None)


def current() -> Workers:
    return _current.get() or Workers()


@contextmanager
def using(workers: Workers) -> Iterator[None]:
    """The processes that they start end with the block."""
    token = _current.set(workers)
    try:
        yield
    finally:
        _current.reset(token)
        workers.processes.close()
        if workers.cluster:
            workers.cluster.close()


def map_parts(task: Callable[[Any], T], parts: Sequence[Any], label: str = "", here: bool = False) -> Generator[T]:
    """The task's result for each part, from threads or a cluster. With `here`, it stays in this process.

    The task cannot `warn`. With a `label`, a long wait shows its progress.
    """
    workers = current()
    if workers.cluster and not here and (parcel := packed(partial(_within, workers.block_size, 1, task))):
        results = workers.cluster.map(parcel, parts, label)
    else:
        results = on_threads(task, parts, min(workers.count, len(parts)))
    return _shown(results, label, len(parts))


def map_items(task: Callable[[Any], T], items: Sequence[Any], label: str = "") -> Generator[T]:
    """The task's result for each item, from further processes if the list repays them, or from a cluster.

    The task may call `map_parts`. It cannot `warn`, so it returns the warnings that it collects.
    """
    workers = current()
    return _shown(
        (_on_cluster if workers.cluster else _on_this_computer)(workers, task, items, label), label, len(items)
    )


def _on_cluster(workers: Workers, task: Callable[[Any], T], items: Sequence[Any], label: str) -> Generator[T]:
    """Items that are too few to keep the workers busy stay here, and share their parts instead."""
    assert workers.cluster
    is_long = len(items) > 1 and len(items) >= workers.cluster.threads()
    if is_long and (parcel := packed(partial(_within, workers.block_size, 1, task))):
        yield from workers.cluster.map(parcel, items, label)
    else:
        yield from map(task, items)


def _on_this_computer(workers: Workers, task: Callable[[Any], T], items: Sequence[Any], label: str) -> Generator[T]:
    """Items are done here until their time shows that the rest repays further processes."""
    count, is_worth, done = min(workers.count, MOST_PROCESSES), workers.processes.are_started, 0
    while done < len(items) and not (is_worth and min(count, len(items) - done) > 1):
        started = time.process_time() + (0 if done else FIRST_SECONDS)
        yield task(items[done])
        done += 1
        is_worth = (time.process_time() - started) * (len(items) - done) > WORTH_SECONDS
    if rest := items[done:]:
        yield from workers.processes.map(
            partial(_within, workers.block_size, -(-workers.count // count), task), rest, count
        )


def _within(block_size: int, threads: int, task: Callable[[Any], T], item: Any) -> T:
    with using(Workers(block_size, threads)), progress("", 1):  # which silences the stages inside
        return task(item)


def _shown(results: Generator[T], label: str, total: int) -> Generator[T]:
    with progress(label, total) if label and total > 1 else nullcontext(lambda: None) as advance, closing(results):
        for result in results:
            advance()
            yield result
