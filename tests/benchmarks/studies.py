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
SPLIT = [f"{section}.{name}" for section in ("tables", "sheets") for name in ("irrigation_store", "rain_check")]
SPLIT += ["findings.rain_check", "findings.no_rain_check"]
STATION = "station={latitude:37.66,longitude:45.06,elevation:1328,wind_height:10,timezone:Asia/Tehran}"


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

    def entries_of(*overrides):
        """What a run on the present cache took, and the entries that it used."""
        started = time.time()
        took = run(data, *overrides, warm=True)
        return took, {entry for entry in CACHE.iterdir() if entry.stat().st_mtime >= started}

    def from_only(entries):
        keep_only(entries)
        return run(data, warm=True)

    runs = best({"release": partial(run, data, code=release()), "cold": partial(run, data, into=cold)}, LONG_REPEATS)
    whole, size = runs["cold"], f"{overpasses(cold)} overpasses of linked scenes"
    yield Row(f"**The study at {30 * SHRINK} m**", f"{size}; best of {LONG_REPEATS}")
    yield Row("Time, to the workbook", whole.seconds / 60, "min")
    yield Row("The same, over the last release", whole.seconds / runs["release"].seconds, most=1.3)
    yield Row("Peak memory of all processes", whole.peak_gb, "GB", most=3)
    yield Row("Cache at its largest", whole.cache_gb, "GB", most=15)
    yield Row("Outputs", gigabytes(cold), "GB")
    unsplit, entries = entries_of(*(f"{name}=null" for name in SPLIT))
    split = from_only(entries).seconds - unsplit.seconds
    yield Row("A run that finds everything in the cache", unsplit.seconds / whole.seconds, "of a cold run")
    yield Row("What the store of rain adds", split / (whole.seconds - split), most=0.1)
    with without_last_month(data):
        _, entries = entries_of(f"period.end={DAY_BEFORE}")
    added = from_only(entries)
    yield Row("Adding the last month", added.seconds / 60, "min")
    yield Row("The same, over a cold run", added.seconds / whole.seconds, most=0.2)
    yield Row("Tables and maps that then differ from a cold run's", differences(cold, RUN), most=0)
    shutil.rmtree(cold)
    shutil.rmtree(RUN)
    words = [
        "engine",
        "+recipe=basin",
        "model=sebal",
        "imagery.screen=false",
        f"data_dir={data}",
        STATION,
        "weather.product=gldas",
    ]
    words += [f"period.start={START}", "period.end=2017-09-30", "crops.path=null", "report.documents=false"]
    mapped = measure(*words, f"hydra.run.dir={RUN}")
    yield Row("`basin` with its own map of the land, over the study", mapped.seconds / whole.seconds, most=1.5)
    yield Row("Its peak memory", mapped.peak_gb, "GB", most=3)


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
