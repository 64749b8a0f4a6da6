"""What the first process computes while others take a list."""

import os
import time
from pathlib import Path

import pytest

import engine
from engine.core.errors import UserError, warn
from engine.graph import Items, registry
from engine.raster import scheduler
from tests.helpers import write_recipe


def test_chores_are_done_only_while_another_process_has_items_to_take():
    here, mark, done = os.getpid(), Path("done").absolute(), []

    def task(item):
        while os.getpid() != here and not mark.exists():
            time.sleep(0.01)
        return -item

    def chores():
        return iter([lambda: done.append(scheduler.current().workers), mark.touch])

    with scheduler.using(alone := scheduler.Scheduler(workers=1)), alone.having(chores()):
        assert alone.all_of(task, range(9), "") == [-number for number in range(9)]
    with scheduler.using(runner := scheduler.Scheduler(workers=2)):
        runner.get_ready()
        with runner.having(chores()):
            assert runner.all_of(abs, [-1, -2], "") == [1, 2]
        assert not done
        with runner.having(chores()):
            assert runner.all_of(task, range(9), "") == [-number for number in range(9)]
    assert done == [1]


@pytest.fixture
def calls(monkeypatch):
    """The operators that ran, in order. Every list does all the chores that it is offered, before its items."""
    called = []

    def three() -> Items:
        return Items({str(number): {"size": float(number)} for number in range(3)})

    def noted(name: str, fails: bool = False) -> float:
        called.append(name)
        if fails:
            raise UserError(f"{name} fails.")
        warn(f"{name} speaks.")
        return 2.0

    def each(self, task, items, meanwhile=None):
        called.append("list begins")
        while self._did_chore(1):
            pass
        yield from enumerate(map(task, items))
        called.append("list ends")

    own, find = {one.__name__: one for one in (three, noted)}, registry.find
    own = {name: registry.Operation(one, False, False, False, None) for name, one in own.items()}
    monkeypatch.setattr(registry, "find", lambda kind, name: own.get(name) or find(kind, name))
    monkeypatch.setattr(scheduler.Scheduler, "each", each)
    return called


def run(**apart):
    nodes = {
        "items": {"op": "three"},
        "doubled": {"expr": "2 * one.size", "warn": "An item speaks."},
        "runs": {"each": "items", "item": "one", "values": {"doubled": "doubled"}},
        "apart": {"op": "noted", "name": "Rain", **apart},
        "unused": {"op": "noted", "name": "Snow"},
    }
    columns = {"doubled": "runs.doubled", "total": "runs.doubled + apart"}
    return engine.run(write_recipe({"nodes": nodes, "tables": {"sums": {"rows": ["one"], "columns": columns}}}))


def test_what_needs_no_item_is_computed_once_during_the_list_and_warns_in_its_turn(calls):
    result = run()
    assert calls[:3] == ["list begins", "Rain", "list ends"] and calls.count("Rain") == 1 and "Snow" not in calls
    assert result.tables["sums"]["total"].tolist() == [2, 4, 6]
    assert result.warnings[-2:] == ["every one: An item speaks.", "Rain speaks."]


def test_the_fault_of_a_chore_is_raised_in_its_turn(calls):
    with pytest.raises(UserError, match="Rain fails"):
        run(fails=True)
    assert calls == ["list begins", "Rain", "list ends", "Rain"]
