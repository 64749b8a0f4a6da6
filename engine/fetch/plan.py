"""What is wanted of one dataset, and the tasks that would bring what the folder lacks of it."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from engine.fetch.area import Area
from engine.fetch.failure import Failure
from engine.fetch.spec import Dataset, Need, Provider

DAY = dt.timedelta(days=1)


@dataclass(frozen=True)
class Want:
    need: Need
    key: str  # of the dataset
    dataset: Dataset
    provider: Provider
    target: Path  # a folder, or a table's file
    area: Area
    start: dt.date  # of the study
    end: dt.date
    beyond: int  # days outside it whose images serve too
    is_optional: bool
    values: Mapping[str, Any]  # of the parameters
    earlier: dt.date | None = None  # the first day that is of use, if before the study
    stand_in: Want | None = None

    @property
    def label(self) -> str:
        return self.dataset.title + (", on a lattice" if self.need.form == "lattice" else "")

    @property
    def reach(self) -> tuple[dt.date, dt.date]:
        """With one more day at each end, since a local day may lie in two days of UTC."""
        return self.start - (self.beyond + 1) * DAY, self.end + (self.beyond + 1) * DAY


class Task(NamedTuple):
    label: str
    size: float  # bytes, as estimated
    run: Callable[[], bool]  # false if there proved to be nothing of use


@dataclass
class Plan:
    unit: str  # what a task brings, in a word
    held: int = 0  # units that the folder has
    tasks: list[Task] = field(default_factory=list)
    failures: list[tuple[str, Failure]] = field(default_factory=list)  # each with what it concerns
    spare: set[str] = field(default_factory=set)  # labels of the tasks that the run can do without
    notes: list[str] = field(default_factory=list)
    finish: Callable[[], None] | None = None  # after every task has succeeded

    @property
    def size(self) -> float:
        return sum(task.size for task in self.tasks)


def runs(days: Iterable[dt.date], longest: int = 100_000) -> list[tuple[dt.date, dt.date]]:
    """The first and last of each run of days that follow one another."""
    found: list[tuple[dt.date, dt.date]] = []
    for day in sorted(days):
        if found and day - found[-1][1] == DAY and (day - found[-1][0]).days < longest:
            found[-1] = found[-1][0], day
        else:
            found.append((day, day))
    return found


def days_from(first: dt.date, last: dt.date) -> list[dt.date]:
    return [first + number * DAY for number in range((last - first).days + 1)]


def month_end(day: dt.date) -> dt.date:
    return (day.replace(day=28) + 4 * DAY).replace(day=1) - DAY
