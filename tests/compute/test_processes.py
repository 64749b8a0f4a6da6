"""Long lists in further processes of this computer."""

import os
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import psutil
import pytest

import engine
from engine.compute import Workers, map_items, using
from engine.compute.packing import packed, run_packed
from engine.core.errors import UserError
from engine.graph import Items, registry
from tests.helpers import compute, write_recipe, write_tif


@pytest.fixture
def two_processes(monkeypatch):
    """They take all items of a list but its first."""
    monkeypatch.setattr("engine.compute.workers.WORTH_SECONDS", -1e9)
    with using(Workers(count=2)):
        yield


@pytest.fixture
def travelled(monkeypatch):
    """Every task is packed and unpacked, as for another process. Gives the lengths of the lists."""

    def packing(task, items, label):
        lengths.append(len(items))
        parcel = packed(task)
        return (run_packed(parcel, item) for item in items)

    lengths = []
    monkeypatch.setattr("engine.compute.map_items", packing)
    return lengths


def test_what_the_others_lack_the_memory_for_is_done_here_and_all_stays_in_order(two_processes):
    here = os.getpid()

    def task(item):
        if os.getpid() != here and item == 3:
            raise MemoryError
        return item * 2, os.getpid() == here

    assert list(map_items(task, range(5))) == [(0, True), (2, False), (4, False), (6, True), (8, True)]


def test_an_interrupt_ends_the_other_processes_in_the_middle_of_their_items(two_processes):
    mark = Path("busy").absolute()

    def task(item):
        if item == 2:
            mark.with_suffix(".part").write_text(str(os.getpid()))
            mark.with_suffix(".part").rename(mark)
        for _ in range(6000 if item else 0):
            if item == 1 and mark.exists():
                raise KeyboardInterrupt
            time.sleep(0.01)

    with pytest.raises(KeyboardInterrupt):
        list(map_items(task, range(3)))
    assert not psutil.pid_exists(int(mark.read_text()))


def test_the_processes_are_kept_however_much_memory_their_items_take(two_processes):
    def task(item):
        if item > 2:
            psutil.Process.memory_info = lambda _: SimpleNamespace(rss=10**10)
        time.sleep(0.55 * bool(item))  # the pool looks once a second
        return os.getpid()

    assert len(set(list(map_items(task, range(9)))[1:])) <= 2


def test_a_run_from_python_leaves_its_hosts_allocator_and_collector_alone():
    image = {"source": "raster.read", "path": str(write_tif("a.tif", np.ones((40, 40), "float32")))}
    write_recipe({"nodes": {"image": image}, "maps": {"twice": "2 * image"}, "report.documents": False})
    script = """
import gc, sys, engine
looked_up, before = [], gc.get_threshold()
sys.addaudithook(lambda event, given: looked_up.append(given[1]) if event == "ctypes.dlsym" else None)
engine.run("trial", {"compute.block_size": 16})
assert "mallopt" not in looked_up and gc.get_threshold() == before
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.fixture
def listed(monkeypatch):
    """A recipe that runs over five items."""

    def five() -> Items:
        return Items({str(number): {"size": float(number)} for number in range(5)})

    operation, find = registry.Operation(five, False, False, False, None), registry.find
    monkeypatch.setattr(registry, "find", lambda kind, name: operation if name == "five" else find(kind, name))
    doubled = {"expr": "factor * one.size", "require": [{"that": "one.size != 3", "otherwise": "It is three."}]}
    runs = {"each": "items", "item": "one", "values": {"doubled": "doubled"}}
    return {"nodes": {"items": {"op": "five"}, "factor": "1 + 1", "doubled": doubled, "runs": runs}}


def test_items_that_travel_give_the_same_values_and_warnings(listed, travelled):
    found = compute(listed, "runs.doubled", overrides=["cache.enabled=false"], warnings=(warnings := []))
    np.testing.assert_array_equal(found, [0, 2, 4, np.nan, 8])
    assert warnings == ["one 3 is not used: It is three."] and travelled == [5]


def test_a_study_that_cannot_fit_the_disk_stops_at_its_first_items(listed, monkeypatch):
    monkeypatch.setattr("engine.graph.cache.Cache.size_of", lambda *_: 10**15)
    with pytest.raises(UserError, match=r"will need about 5,000,000\.0 GB in the cache.*cache\.dir"):
        compute(listed, "runs.doubled")


def charted(title):
    days = {"op": "time.periods", "start": "2016-01-01", "end": "2016-03-31", "period": "month"}
    recipe = {"nodes": {"days": days}, "tables": {"days": {"rows": ["month"], "columns": {"days": "days"}}}}
    path = write_recipe(recipe | {"figures": {"days": {"kind": "chart", "bars": ["days"], "title": title}}})
    return engine.run(path, {"cache.enabled": False}).directory


def test_a_figure_that_travels_is_the_same(request):
    here = charted("Rain")
    lengths = request.getfixturevalue("travelled")
    assert (charted("Rain") / "figures/days.png").read_bytes() == (here / "figures/days.png").read_bytes()
    assert lengths == [1]


def test_the_workbook_has_the_warnings_of_a_figure_that_travelled(travelled):
    book = openpyxl.load_workbook(charted("雨") / "trial_en.xlsx")
    assert "letters that its font lacks" in " ".join(
        str(cell) for sheet in book for row in sheet.values for cell in row
    )
