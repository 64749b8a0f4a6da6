"""The two-year study of Lake Urmia's basin, at 474 m and at 30 m."""

import csv
import io
import json
import shutil
import subprocess
import tarfile
import time
from contextlib import contextmanager
from functools import partial

from tests.benchmarks.measuring import (
    CACHE,
    CORES,
    FOLDER,
    INPUTS,
    LONG_REPEATS,
    REPEATS,
    ROOT,
    RUN,
    SHRINK,
    START,
    Row,
    best,
    generated,
    gigabytes,
    measure,
)

RELEASE = "c314e59"
TOOLS = "tests.benchmarks.full_study"
PERIOD = [f"period.start={START}"] if SHRINK > 1 else []
LAST_MONTH, DAY_BEFORE = "2017-09", "2017-08-31"
RECIPE = ["engine", "+recipe=urmia_2016", *PERIOD]


def run(data, *overrides, into=RUN, **options):
    words = ["inputs=archive", f"data_dir={data}", f"hydra.run.dir={into}", *overrides]
    shutil.rmtree(into, ignore_errors=True)
    return measure(*RECIPE, *words, "report.documents=false", **options)


def simulated():
    return generated("coarse", *RECIPE, "inputs=simulated", "simulate.resolution=474", "action=check", "data_dir=")


def release():
    """The folder of the last release's code."""
    if not (folder := INPUTS / RELEASE).exists():
        packed = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
            archive.extractall(folder, filter="data")
        measure("compileall", "-q", folder / "engine")
    return folder


def coarse():
    data = simulated()
    runs = best(
        {
            "release": partial(run, data, code=release()),
            "now": partial(run, data),
            "two": partial(run, data, "compute=dask", "compute.workers=2"),
        }
    )
    seconds = {name: one.seconds for name, one in runs.items()}
    yield Row("**The study at 474 m**", f"{overpasses(RUN)} overpasses; best of {REPEATS}")
    yield Row("Time", seconds["now"], "s")
    yield Row("The same, over the last release", seconds["now"] / seconds["release"])
    yield Row("With `compute=dask` and two worker processes", seconds["two"], "s")
    shutil.rmtree(copy := FOLDER / "growing", ignore_errors=True)
    shutil.copytree(data, copy)
    cold = FOLDER / "cold"
    run(copy, into=cold)
    with without_last_month(copy):
        run(copy, f"period.end={DAY_BEFORE}")
    added = run(copy, warm=True)
    yield Row("Adding the last month, over a cold run (one run)", added.seconds / seconds["now"])
    yield Row("Tables and maps that then differ from a cold run's", differences(cold, RUN), most=0)
    before = stored()
    last = max(file for file in (copy / "weather").rglob("*2017*") if file.is_file())
    shutil.copyfile(last, last.with_name(last.name.replace("2017", "2019")))
    run(copy, warm=True)
    yield Row(
        "Overpasses and maps computed again for a weather file outside the period", len(stored() - before), most=0
    )
    for folder in (copy, cold):
        shutil.rmtree(folder)


def study():
    data, cold = generated("study", TOOLS, "generate", simulated(), ""), FOLDER / "cold"

    def keep_only(entries):
        for entry in CACHE.iterdir():
            if entry.is_dir() and entry not in entries:
                shutil.rmtree(entry)
        (CACHE / "bytes.txt").unlink()

    def before_the_month():
        """This run starts from the cold run's cache. Returns the entries that it uses."""
        started = time.time()
        with without_last_month(data):
            run(data, f"period.end={DAY_BEFORE}", warm=True)
        return {entry for entry in CACHE.iterdir() if entry.stat().st_mtime >= started}

    def add_month(entries):
        keep_only(entries)
        return run(data, warm=True)

    def floor():
        measure(TOOLS, "keep_maps", cold, FOLDER / "floor", warm=True)
        return measure(TOOLS, "floor", data, FOLDER / "floor", CORES, warm=True)

    runs = best(
        {"release": partial(run, data, code=release()), "cold": partial(run, data, into=cold), "floor": floor},
        LONG_REPEATS,
    )
    whole, size = runs["cold"], f"{overpasses(cold)} overpasses of linked scenes"
    yield Row(f"**The study at {30 * SHRINK} m**", f"{size}; best of {LONG_REPEATS}")
    yield Row("Time, to the workbook", whole.seconds / 60, "min")
    yield Row("The same, over the last release", whole.seconds / runs["release"].seconds, most=1.3)
    yield Row("Floor", runs["floor"].seconds / 60, "min")
    yield Row("Peak memory of all processes", whole.peak_gb, "GB", most=3)
    yield Row("Cache at its largest", whole.cache_gb, "GB", most=15)
    yield Row("Outputs", gigabytes(cold), "GB")
    runs = best({"month": partial(add_month, before_the_month())}, LONG_REPEATS)
    yield Row("Adding the last month", runs["month"].seconds / 60, "min")
    yield Row("The same, over a cold run", runs["month"].seconds / whole.seconds, most=1 / 3)
    yield Row("Tables and maps that then differ from a cold run's", differences(cold, RUN), most=0)
    for folder in (cold, FOLDER / "floor"):
        shutil.rmtree(folder)


def overpasses(outputs):
    with (outputs / "tables" / "inventory.csv").open(encoding="utf-8-sig") as stream:
        return len(list(csv.DictReader(stream)))


def stored():
    """The entries of the cache that hold pixels."""
    return {file.parent.name for pattern in ("*/*_*_*", "*/*.tif") for file in CACHE.glob(pattern)}


def differences(first, second):
    return json.loads(measure(TOOLS, "differences", first, second, warm=True).printed.splitlines()[-1])


@contextmanager
def without_last_month(data):
    """Its scenes and weather files are moved aside, and the station's table ends before it."""
    stamp, station, aside = LAST_MONTH.replace("-", ""), data / "station.csv", data / ".aside"
    paths = [*(data / "landsat").glob(f"*_{stamp}??_*"), *(data / "weather").rglob(f"*{stamp}??.*")]
    whole, (header, *rows) = station.read_bytes(), station.read_text().splitlines(keepends=True)
    aside.mkdir(exist_ok=True)
    try:
        station.write_text("".join([header, *(row for row in rows if row < LAST_MONTH)]))
        for path in paths:
            path.rename(aside / path.name)
        yield
    finally:
        station.write_bytes(whole)
        for path in paths:
            if (aside / path.name).exists():
                (aside / path.name).rename(path)
