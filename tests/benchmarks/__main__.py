"""`make bench`: speed and peak memory, each figure from a fresh process with an empty cache.

Give `scene`, `study` or `fields` to run one part. The generated inputs stay in outputs/bench, for a quicker second run.
This process stays small, since a child's peak memory starts from its parent's.
"""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from tests.benchmarks.full_scene import CROP, HEIGHT, WIDTH

ROOT = Path(__file__).parent.parent.parent
FOLDER = ROOT / "outputs" / "bench"
CORES = os.cpu_count()
RESOLUTIONS = (474, 150)  # ten times apart in pixels
OVERPASSES = 83
REPEATS = int(os.environ.get("REPEATS", "3"))


def measure(*arguments, cpu=False):
    """The seconds, by the clock or of the CPU, and the peak GB of a Python command, and what it prints."""
    shutil.rmtree(FOLDER / "cache", ignore_errors=True)
    started = time.perf_counter()
    with (FOLDER / "log.txt").open("w") as log:
        process = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], cwd=ROOT, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    seconds, printed = time.perf_counter() - started, (FOLDER / "log.txt").read_text()
    seconds = usage.ru_utime + usage.ru_stime if cpu else seconds
    if status:
        sys.exit(printed)
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9, printed


def row(name, seconds, peak, pixels, note=""):
    print(f"| {name} | {seconds:.1f} | {pixels / seconds / 1e6:.2f} | {peak:.2f} | {note} |", flush=True)


def scene():
    folder, tools, pixels = FOLDER / "scene", "tests.benchmarks.full_scene", HEIGHT * WIDTH
    if not (folder / "station.csv").exists():
        measure(tools, "generate", folder)
    measure(tools, "describe", folder)
    ours = ["engine", f"+recipe={folder / 'et.yaml'}", f"hydra.run.dir={folder / 'run'}"]
    programs = {
        "SEBAL": ours,
        "METRIC": [*ours, "model=metric"],
        "SEBS": [*ours, "model=sebs"],
        "SEBAL, DEM in degrees": [*ours, f"dem.path={folder / 'dem_degrees.tif'}"],
        "Plain NumPy": [tools, "plain", folder],
        "Floor": [tools, "floor", folder, CORES],
    }
    runs = {name: [] for name in programs}
    for _ in range(REPEATS):  # in turns, and the best of each, since a shared machine only ever adds time
        for name, command in programs.items():
            scale = HEIGHT / (CROP[1] - CROP[0]) if name == "Plain NumPy" else 1
            runs[name].append([scale * figure for figure in measure(*command)[:2]])
            if name == "SEBAL":
                measure(tools, "keep_result", folder)
    size = sum(path.stat().st_size for path in [*folder.glob("landsat/*/*"), folder / "dem.tif"]) / 1e6
    print(f"\nOne scene of {WIDTH} by {HEIGHT} pixels, {size:.0f} MB, on {CORES} cores\n")
    print("| Program | Seconds | Mpixel/s | Peak GB | Time over SEBAL's |\n|---|---|---|---|---|")
    for name, figures in runs.items():
        seconds, peak = min(figures)
        row(name, seconds, peak, pixels, f"{seconds / min(runs['SEBAL'])[0]:.2f}")
    error = json.loads(measure(tools, "errors", folder)[2].splitlines()[-1])
    print(f"\n{error['valid']:.0%} of the pixels have an ET. It differs from the converged float64 one by at most")
    print(f"{error['99.9%']:.4f} mm at 99.9% of them, and {error['most']:.4f} mm at worst.")


def study():
    print(f"\nThe simulated two-year study, on {CORES} cores\n")
    print("| Basin | Seconds | Mpixel/s, over all overpasses | Peak GB | Disk |\n|---|---|---|---|---|")
    times = []
    for resolution in RESOLUTIONS:
        data, run = FOLDER / f"study_{resolution}", FOLDER / "study_run"
        common = [
            "engine",
            "+recipe=urmia_2016",
            "inputs=simulated",
            f"simulate.resolution={resolution}",
            f"data_dir={data}",
        ]
        measure(*common, "action=check")
        seconds, peak, _ = measure(*common, f"hydra.run.dir={run}")
        cache, outputs = (
            sum(path.stat().st_size for path in folder.rglob("*")) / 1e9 for folder in (FOLDER / "cache", run)
        )
        pixels = 51_762e6 / resolution**2
        row(
            f"{pixels / 1e6:.2f} Mpixel at {resolution} m",
            seconds,
            peak,
            pixels * OVERPASSES,
            f"cache {cache:.2f} GB, outputs {outputs:.2f} GB",
        )
        times.append((pixels, seconds))
    (few, short), (many, long) = times
    full = long + (long - short) / (many - few) * (51_762e6 / 900 - many)
    print(f"\nTen times the pixels took {long / short:.1f} times as long.")
    print(f"Extended in a line, 30 m would take {full / 60:.0f} minutes.")


def fields():
    folder = FOLDER / "fields"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    measure("tests.benchmarks.many_fields", folder)
    given = json.loads((folder / "overrides.json").read_text())
    counts = sorted(int(path.stem) for path in folder.glob("*.gpkg"))
    print(f"\nWhole runs on {'Talca' if given['is_real'] else 'a generated scene'}, in seconds of CPU\n")
    print(f"| Recipe | {' | '.join(f'{count:,}' for count in counts)} | 20,000 over 16 | 50,000 over 5,000 |")
    print("|---" * (len(counts) + 3) + "|")
    for recipe, key in (("fields", "fields.path"), ("scene", "zones.path")):
        common = ["engine", f"+recipe={recipe}", *given[recipe], f"hydra.run.dir={folder / 'run'}"]
        best = dict.fromkeys(counts, float("inf"))
        for count in counts * REPEATS:
            best[count] = min(best[count], measure(*common, f"{key}={folder / f'{count}.gpkg'}", cpu=True)[0])
        ratios = f"{best[20_000] / best[16]:.1f} (limit 4) | {best[50_000] / best[5_000]:.1f} (limit 12)"
        print(f"| {recipe} | {' | '.join(f'{seconds:.1f}' for seconds in best.values())} | {ratios} |", flush=True)


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    os.environ["BILAN_CACHE"] = str(FOLDER / "cache")
    for part in sys.argv[1:] or ["scene", "study", "fields"]:
        {"scene": scene, "study": study, "fields": fields}[part]()
