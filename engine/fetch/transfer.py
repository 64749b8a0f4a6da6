"""Plans every dataset, shows the plan, carries it out, and tells what could not be had."""

from __future__ import annotations

import shutil
import threading
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from engine.fetch import rasters, weather
from engine.fetch.failure import Failure
from engine.fetch.folder import Folder, Lack
from engine.fetch.link import Link
from engine.fetch.meter import in_words
from engine.fetch.plan import Plan, Task, Want
from engine.fetch.spec import Catalogued, Hourly, Monthly

MOST_NAMED = 6  # in one fault
GRACE_SECONDS = 2  # for the threads to end, after an interrupt


@dataclass
class Outcome:
    """What became of one dataset."""

    want: Want
    plan: Plan
    had: int = 0
    failures: list[tuple[str, Failure]] = field(default_factory=list)
    lost: list[tuple[str, Failure]] = field(default_factory=list)  # the run goes on without these

    @property
    def excuse(self) -> Literal["absent", "refused"] | None:
        """Whether the provider has none of it or gives none, so that trying again would not help."""
        kinds = {failure.kind for _, failure in self.failures}
        if self.had or not kinds or kinds - {"absent", "refused"}:
            return None
        return "refused" if "refused" in kinds else "absent"

    def set_aside(self) -> None:
        """No further try brings a scene that the provider has lost. Nor is a month outside the study a fault."""
        is_dated = bool(self.had and getattr(self.want.dataset, "date_format", None))
        lost = [one for one in self.failures if one[0] in self.plan.spare or (is_dated and one[1].kind == "absent")]
        self.lost += lost
        self.failures = [one for one in self.failures if one not in lost]

    def faults(self, most: int | None = MOST_NAMED, of_lost: bool = False) -> list[str]:
        """One for each cause."""
        by_cause: dict[str, list[str]] = {}
        for label, failure in self.lost if of_lost else self.failures:
            by_cause.setdefault(str(failure), []).append(failure.file or label)
        faults = []
        for cause, labels in by_cause.items():
            labels = list(dict.fromkeys(filter(None, labels)))
            more = f" and {len(labels) - most} more" if most and len(labels) > most else ""
            named = f" ({', '.join(labels[:most])}{more})" if labels else ""
            faults.append(f"{self.want.label}{named} could not be fetched: {cause}")
        return faults


class Transfer:
    def __init__(self, wants: Sequence[Want], link: Link, folder: Folder, connections: int) -> None:
        self._link, self._folder, self._connections = link, folder, connections
        self._wants = sorted(wants, key=lambda want: not isinstance(want.dataset, Hourly))

    def plans(self) -> list[Outcome]:
        """It searches the catalogues, and transfers nothing else."""
        return [self._plan(want) for want in self._wants]

    def _plan(self, want: Want) -> Outcome:
        want, dataset = self._for_the_images(want), want.dataset
        try:
            if isinstance(dataset, Catalogued):
                plan = rasters.catalogued(want, dataset, self._link, self._folder)
            elif isinstance(dataset, Monthly):
                plan = rasters.monthly(want, dataset, self._link, self._folder)
            else:
                plan = weather.hourly(want, dataset, self._link, self._folder)
        except Failure as failure:
            plan = Plan("", failures=[("its listing", failure)])
        outcome = Outcome(want, plan, plan.held, list(plan.failures))
        if not (plan.held or plan.tasks or plan.failures):
            outcome.failures.append(self._nothing(want))
        return outcome

    def _for_the_images(self, want: Want) -> Want:
        """A margin may be so many pixels of the images, whose true size is known once they are there."""
        keys = {one.key for one in self._wants if one.need.images and one.need.grid == want.need.grid}
        pixels = [entry.pixel for entry in self._folder.files.values() if entry.dataset in keys]
        if want.need.images or max(pixels, default=0) <= want.area.pixel:
            return want
        return replace(want, area=replace(want.area, pixel=max(pixels)))

    def _nothing(self, want: Want) -> tuple[str, Failure]:
        cause = "the provider has none for the area"
        if isinstance(want.dataset, Catalogued):
            if want.dataset.date_format:
                cause += " from {} to {}".format(*want.reach) + " that is clear of cloud" * bool(want.dataset.quality)
            self._folder.remember(want.key, None)
        return "", Failure(f"{cause}.", "absent")

    def summary(self, outcomes: Sequence[Outcome]) -> str:
        lines = [f"Plan for {self._folder.root}{'' if outcomes else ': there is nothing to fetch.'}"]
        width = max((len(one.want.label) for one in outcomes), default=0)
        for one in outcomes:
            plan, parts = one.plan, []
            if plan.tasks:
                parts.append(f"{_counted(len(plan.tasks), plan.unit)} to fetch, about {in_words(plan.size)}")
            if plan.held:
                parts.append(f"{_counted(plan.held, plan.unit)} already there")
            lines.append(f"  {one.want.label:<{width}}  {'; '.join(parts) or 'not to be had'}")
            lines += [f"    {note}" for note in plan.notes]
        size = sum(one.plan.size for one in outcomes)
        if any(one.plan.tasks for one in outcomes):
            cloud = any(one.plan.tasks and getattr(one.want.dataset, "quality", None) for one in outcomes)
            lines.append(f"In all about {in_words(size)}{', less what proves to be cloudy' * cloud}.")
            disk = next(one for one in (self._folder.root, *self._folder.root.parents) if one.exists())
            if (free := shutil.disk_usage(disk).free) < size:
                lines.append(f"The disk has only {in_words(free)} free.")
        return "\n".join(lines)

    def run(self) -> list[Outcome]:
        """The weather comes first. Unless it cannot reach the period, whatever fails, all the rest is still fetched."""
        meter, outcomes = self._link.meter, []
        with self._folder.opened(meter):
            plans = self.plans()
            if any(one.plan.tasks for one in plans):
                meter.say(self.summary(plans))
            for outcome in plans:
                if self._for_the_images(outcome.want) is not outcome.want:
                    outcome = self._plan(outcome.want)
                self._carry_out(outcome)
                outcomes.append(outcome)
                self._record(outcome)
                if outcome.want.need.form and any(failure.kind == "absent" for _, failure in outcome.failures):
                    break
            if not any(one.failures and not one.excuse for one in outcomes):
                self._folder.discard_drafts()
        return outcomes

    def _carry_out(self, outcome: Outcome) -> None:
        plan, meter = outcome.plan, self._link.meter
        meter.begin(outcome.want.label, len(plan.tasks), plan.size)
        results = self._in_threads(plan.tasks)
        meter.end()
        if useless := results.count(False):
            meter.say(f"  Skipped, as cloudy over the area or outside it: {_counted(useless, plan.unit)}")
        outcome.had += results.count(True)
        labelled = zip((task.label for task in plan.tasks), results, strict=True)
        outcome.failures += [(label, result) for label, result in labelled if isinstance(result, Failure)]
        outcome.set_aside()
        if not outcome.failures and not outcome.had:
            outcome.failures.append(self._nothing(outcome.want))
        if plan.finish and not outcome.failures:
            try:
                plan.finish()
            except Failure as failure:
                outcome.failures.append(("", failure))

    def _in_threads(self, tasks: Sequence[Task]) -> list[bool | Failure]:
        """The threads are daemons, unlike an executor's, so that a stalled request cannot hold up an interrupt."""
        link, waiting = self._link, deque(enumerate(tasks))
        results: dict[int, bool | Failure] = {}
        errors: list[BaseException] = []

        def work() -> None:
            while not link.stopped.is_set():
                try:
                    number, task = waiting.popleft()
                except IndexError:
                    return
                try:
                    results[number] = task.run()
                    link.meter.add(0, parts=1)
                except Failure as failure:
                    results[number] = failure
                except BaseException as error:
                    errors.append(error)
                    link.stopped.set()

        threads = [threading.Thread(target=work, daemon=True) for _ in tasks[: self._connections]]
        try:
            for thread in threads:
                thread.start()
            for thread in threads:
                while thread.is_alive() and not errors:
                    thread.join(0.2)  # on Windows, an interrupt cannot break a wait
            if errors:
                raise errors[0]
        except BaseException:
            link.stopped.set()
            for thread in filter(threading.Thread.is_alive, threads):
                thread.join(GRACE_SECONDS / len(threads))
            raise
        return [results[number] for number in range(len(tasks))]

    def _record(self, outcome: Outcome) -> None:
        """A provider that had none of it, or refused it, is not blamed anew when the computer is offline."""
        missing, label = self._folder.missing, outcome.want.label
        is_offline = {failure.kind for _, failure in outcome.failures} - {"absent"} == {"unreachable"}
        if is_offline and not outcome.had and label in missing and (excuse := missing[label].excuse):
            outcome.failures = [("", Failure("it was not to be had before, and nothing answers now.", excuse))]
        elif outcome.failures or outcome.lost:
            missing[label] = Lack(faults=outcome.faults(None) + outcome.faults(None, True), excuse=outcome.excuse)
        else:
            missing.pop(label, None)


def _counted(number: int, unit: str) -> str:
    return f"{number:,} {unit}{'' if number == 1 else 'es' if unit.endswith('s') else 's'}"
