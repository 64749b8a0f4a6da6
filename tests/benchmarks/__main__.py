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

from tests.benchmarks.full_scene import HEIGHT, STATION, WIDTH
from tests.benchmarks.measuring import CACHE, CORES, FOLDER, REPEATS, ROOT, RUN, SHRINK, Row, best, generated, measure
from tests.benchmarks.studies import coarse, release, study


def scene():
    """The shipped recipe, with an elevation model in degrees."""
    tools = "tests.benchmarks.full_scene"
    folder = generated("scene", tools, "generate", "")
    given = {"scene.path": folder / "landsat", "dem.path": folder / "dem_degrees.tif"}
    given |= {"station.path": folder / "station.csv"} | {f"station.{key}": value for key, value in STATION.items()}
    words = ["engine", "+recipe=scene", *(f"{key}={value}" for key, value in given.items())]

    def run(model, *overrides, code=ROOT):
        shutil.rmtree(RUN, ignore_errors=True)
        return measure(*words, f"model={model}", f"hydra.run.dir={RUN}", *overrides, code=code)

    measure(tools, "describe", folder)
    run("sebal", f"dem.path={folder / 'dem.tif'}", "landsat.cloud_margin=0")
    measure(tools, "keep_result", folder, RUN)
    error = json.loads(measure(tools, "errors", folder).printed.splitlines()[-1])
    models = {"The consensus": ("consensus", 1.3), "SEBAL": ("sebal", 1.3), "SEBS": ("sebs", 1.5)}
    programs = {"floor": partial(measure, tools, "floor", folder, CORES)}
    for name, (model, _) in models.items():
        programs |= {name: partial(run, model), f"{name}, released": partial(run, model, code=release())}
    runs = best(programs)
    yield Row("**One scene**", f"{WIDTH:,} by {HEIGHT:,} pixels, {error['valid']:.0%} clear; best of {REPEATS}")
    for name, (_, most) in models.items():
        yield Row(name, runs[name].seconds, "s")
        yield Row("The same, over the last release", runs[name].seconds / runs[f"{name}, released"].seconds, most=most)
    yield Row("Floor, with SEBAL's maps", runs["floor"].seconds, "s")
    yield Row("Peak memory of any model", max(runs[name].peak_gb for name in models), "GB", most=1)
    yield Row("SEBAL's greatest difference from float64", error["most"], "mm", most=0.02)


def fields():
    folder = generated("fields", "tests.benchmarks.many_fields", "")
    given = json.loads((folder / "overrides.json").read_text())
    counts = sorted(int(path.stem) for path in folder.glob("*.gpkg"))
    yield Row("**Many polygons**", f"{'Talca' if given['is_real'] else 'A generated scene'}; CPU time")
    for recipe, key in (("fields", "fields.path"), ("scene", "zones.path")):
        common = ["engine", f"+recipe={recipe}", *given[recipe], "report.documents=false", f"hydra.run.dir={RUN}"]
        least = {count: measure(*common, f"{key}={folder / f'{count}.gpkg'}").cpu_seconds for count in counts}
        yield Row(f"`{recipe}` with 50,000 polygons", least[50_000], "s")
        yield Row(f"`{recipe}`, 20,000 polygons over 16", least[20_000] / least[16], most=4)
        yield Row(f"`{recipe}`, 50,000 polygons over 5,000", least[50_000] / least[5_000], most=12)
        if recipe == "fields":
            joined = measure(*common, f"{key}={folder / '50000.gpkg'}", f"wells.path={folder / 'wells.shp'}")
            yield Row("6,000 wells and 50,000 fields, over the fields", joined.cpu_seconds / least[50_000], most=1.5)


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
