"""`make bench`: speed, memory and disk, as one Markdown table. docs/performance.md gives the method and the settings.

Name parts to run only those: `python -m tests.benchmarks scene coarse study fields`.
"""

import json
import platform
import shutil
import sys
from functools import partial
from pathlib import Path

import psutil

from tests.benchmarks.full_scene import CROP, HEIGHT, WIDTH
from tests.benchmarks.measuring import CACHE, CORES, FOLDER, REPEATS, RUN, SHRINK, Row, best, generated, measure
from tests.benchmarks.studies import coarse, study


def scene():
    tools = "tests.benchmarks.full_scene"
    folder = generated("scene", tools, "generate", "")
    measure(tools, "describe", folder)

    def ours(*overrides):
        return measure("engine", f"+recipe={folder / 'et.yaml'}", f"hydra.run.dir={RUN}", *overrides)

    def sebal():
        measured = ours()
        measure(tools, "keep_result", folder, RUN)
        return measured

    runs = best(
        {
            "SEBAL": sebal,
            "METRIC": partial(ours, "model=metric"),
            "SEBS": partial(ours, "model=sebs"),
            "the consensus": partial(ours, "model=consensus"),
            "SEBAL with a DEM in degrees": partial(ours, f"dem.path={folder / 'dem_degrees.tif'}"),
            "floor": partial(measure, tools, "floor", folder, CORES),
            "plain": partial(measure, tools, "plain", folder),
        }
    )
    floor, plain = runs.pop("floor").seconds, runs.pop("plain").seconds * HEIGHT / (CROP[1] - CROP[0])
    seconds = {name: one.seconds for name, one in runs.items()}
    error = json.loads(measure(tools, "errors", folder).printed.splitlines()[-1])
    yield Row("**One scene**", f"{WIDTH:,} by {HEIGHT:,} pixels, {error['valid']:.0%} clear; best of {REPEATS}")
    yield from (Row(name[0].upper() + name[1:], one, "s") for name, one in seconds.items())
    yield Row("Floor", floor, "s")
    yield Row("Plain NumPy", plain, "s")
    yield Row("SEBAL over the floor", seconds["SEBAL"] / floor, most=3.5)
    yield Row("Plain NumPy over SEBAL", plain / seconds["SEBAL"], least=12)
    yield Row("The consensus over the floor", seconds["the consensus"] / floor, most=3)
    yield Row("SEBS over SEBAL", seconds["SEBS"] / seconds["SEBAL"], most=1.6)
    yield Row("Peak memory of any model", max(one.peak_gb for one in runs.values()), "GB", most=1)
    yield Row("SEBAL's greatest difference from float64", error["most"], "mm", most=0.02)


def fields():
    folder = generated("fields", "tests.benchmarks.many_fields", "")
    given = json.loads((folder / "overrides.json").read_text())
    counts = sorted(int(path.stem) for path in folder.glob("*.gpkg"))
    yield Row(
        "**Many polygons**", f"{'Talca' if given['is_real'] else 'A generated scene'}; CPU time, best of {REPEATS}"
    )
    for recipe, key in (("fields", "fields.path"), ("scene", "zones.path")):
        common = ["engine", f"+recipe={recipe}", *given[recipe], "report.documents=false", f"hydra.run.dir={RUN}"]
        least = dict.fromkeys(counts, float("inf"))
        for count in counts * REPEATS:
            least[count] = min(least[count], measure(*common, f"{key}={folder / f'{count}.gpkg'}").cpu_seconds)
        yield Row(f"`{recipe}` with 50,000 polygons", least[50_000], "s")
        yield Row(f"`{recipe}`, 20,000 polygons over 16", least[20_000] / least[16], most=4)
        yield Row(f"`{recipe}`, 50,000 polygons over 5,000", least[50_000] / least[5_000], most=12)


def machine():
    described = Path("/proc/cpuinfo").read_text().splitlines() if Path("/proc/cpuinfo").exists() else []
    name = next((line.partition(": ")[2] for line in described if line.startswith("model name")), platform.processor())
    memory = f"{psutil.virtual_memory().total / 1e9:.0f} GB of memory"
    return f"{CORES} cores of {name}, {memory}, {platform.system()}, Python {platform.python_version()}"


PARTS = {part.__name__: part for part in (scene, coarse, study, fields)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"There is no part {unknown.pop()}. The parts are {', '.join(PARTS)}.")
    FOLDER.mkdir(parents=True, exist_ok=True)
    print("| Measure | Figure | Target | Holds |\n|---|---|---|---|")
    print(Row("Machine", machine() + (f". A trial with SHRINK={SHRINK}" if SHRINK > 1 else "")), flush=True)
    try:
        for part in sys.argv[1:] or PARTS:
            for row in PARTS[part]():
                print(row, flush=True)
    finally:
        for folder in (CACHE, RUN):
            shutil.rmtree(folder, ignore_errors=True)
