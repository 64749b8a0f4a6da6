"""A dask scheduler runs code for whoever reaches it, so nothing may listen beyond this computer."""

import os
import shlex
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np
import psutil
import pytest
import rasterio

from engine.compute import Workers, map_items, map_parts, using
from engine.compute.cluster import Cluster
from engine.compute.packing import packed, run_packed
from engine.raster import Window
from tests.helpers import ROOT, compute, write_recipe, write_tif


def listening(*processes):
    family = [one for process in processes for one in (process, *process.children(recursive=True))]
    sockets = [own for one in family for own in one.net_connections("inet")]
    return [own.laddr for own in sockets if own.status == psutil.CONN_LISTEN]


def stop(process):
    for one in (*process.children(recursive=True), process):
        one.kill()
    process.wait()


@pytest.mark.slow
def test_the_documented_commands_work_and_listen_on_loopback_alone():
    lines = (ROOT / "docs" / "performance.md").read_text("utf-8").splitlines()
    commands = [shlex.split(line) for line in lines if line.startswith(("dask scheduler", "dask worker"))]
    (run,) = [shlex.split(line) for line in lines if line.startswith("python") and "compute.address" in line]
    assert len(commands) == 2
    for words in commands:  # before anything is started
        assert words[words.index("--host") + 1] == "127.0.0.1"
        assert words[words.index("--dashboard-address") + 1].startswith("127.0.0.1:")
    try:
        socket.create_server(("127.0.0.1", int(commands[0][commands[0].index("--port") + 1]))).close()
    except OSError:
        pytest.skip("another program has the documented port")
    nodes = {"image": {"source": "raster.read", "path": str(write_tif("a.tif", np.ones((40, 40), "float32")))}}
    with ExitStack() as started:
        processes = []
        for words in commands:
            processes.append(psutil.Popen([sys.executable, "-m", *words], stderr=subprocess.DEVNULL))
            started.callback(stop, processes[-1])
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("engine.compute.cluster.CONNECT_SECONDS", 60)
            overrides = [word for word in run if word.startswith("compute")]
            assert compute({"nodes": nodes}, "2 * image", overrides=overrides).sum() == 3200
        addresses = listening(*processes)
    assert len(addresses) >= 5 and {address.ip for address in addresses} == {"127.0.0.1"}


def test_local_workers_listen_on_loopback_alone():
    before = set(listening(psutil.Process()))
    with using(Workers(cluster=Cluster(None, 1))):
        assert list(map_parts(str, [Window(0, 0, 1, 1)])) == [str(Window(0, 0, 1, 1))]
        addresses = set(listening(psutil.Process())) - before
    assert len(addresses) >= 3 and {address.ip for address in addresses} == {"127.0.0.1"}


def test_the_command_starts_its_workers_from_its_own_modules(tmp_path_factory):
    folder = tmp_path_factory.mktemp("t")
    (script := folder / "bilan.py").write_text(
        "from engine.app.cli import main\nif __name__ == '__main__':\n    raise SystemExit(main())\n"
    )
    Path("distributed.py").write_text("open('imported', 'w').close()")
    image = {"source": "raster.read", "path": str(write_tif("a.tif", np.ones((40, 40), "float32")))}
    write_recipe({"nodes": {"image": image}, "maps": {"twice": "2 * image"}})
    words = ["+recipe=trial", "compute=dask", "compute.workers=2", "compute.block_size=32", "hydra.run.dir=out"]
    settings = os.environ | {"TMPDIR": str(folder), "PYTHONPATH": str(ROOT)}
    ended = subprocess.run([sys.executable, script, *words], env=settings, capture_output=True, text=True)
    assert ended.returncode == 0 and "Traceback" not in ended.stderr, ended.stderr
    with rasterio.open("out/maps/twice.tif") as file:
        assert file.read().sum() == 3200 and not Path("imported").exists()


def test_blocks_and_items_come_back_in_order_from_the_workers_however_many():
    def task(number):
        return number**2, os.getpid()

    with using(Workers(cluster=Cluster(None, 2))):
        for count in (2, 8, 9, 30):  # on both sides of the count from which the task travels apart
            for run in (map_parts, map_items):
                squares, processes = zip(*run(task, range(count), ""), strict=True)
                assert squares == tuple(number**2 for number in range(count)) and os.getpid() not in processes
        with pytest.raises(ZeroDivisionError):
            list(map_parts(lambda number: 1 / number, range(30)))
        lock = threading.Lock()  # which cannot travel
        assert list(map_parts(lambda _: (lock.locked(), os.getpid()), range(3))) == [(False, os.getpid())] * 3


def test_a_task_that_is_sent_again_has_forgotten_what_it_read():
    def read(path, kept, _item):
        return kept.setdefault(path, path.read_text())

    task, seen = partial(read, path := Path("rain.txt").absolute(), {}), []
    for text in ("old", "new"):
        path.write_text(text)
        seen.append(run_packed(packed(task), 0))
    assert seen == ["old", "new"]
