"""Runs a command in a fresh process, and says what it took. A child's peak memory starts from this one's."""

import os
import shutil
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).parent.parent.parent
SHRINK = int(os.environ.get("SHRINK", "1"))  # above 1, pixels so many times as wide and a short study: a trial
START = "2017-07-01" if SHRINK > 1 else "2015-10-01"  # of the study
FOLDER = Path(os.environ.get("BENCH_DIR") or ROOT / "outputs" / "bench").absolute()
INPUTS, CACHE, RUN = FOLDER / f"inputs_{SHRINK}", FOLDER / "cache", FOLDER / "run"
CORES = os.cpu_count()
REPEATS = int(os.environ.get("REPEATS", "2"))
LONG_REPEATS = int(os.environ.get("LONG_REPEATS", "1"))  # of the study at 30 m


class Measured(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_gb: float  # of all its processes together
    cache_gb: float  # at its largest
    printed: str


class Row(NamedTuple):
    """A line of the table. With a limit, the figure must be at most `most` or at least `least`."""

    name: str
    figure: float | str
    unit: str = ""
    most: float | None = None
    least: float | None = None

    def __str__(self):
        shown = self.figure if isinstance(self.figure, str) else f"{float(f'{self.figure:.3g}'):g} {self.unit}".strip()
        target = holds = ""
        if self.most is not None:
            target, holds = f"at most {self.most:.3g}", "yes" if self.figure <= self.most else "**no**"
        if self.least is not None:
            target, holds = f"at least {self.least:.3g}", "yes" if self.figure >= self.least else "**no**"
        return f"| {self.name} | {shown} | {target} | {holds} |"


def gigabytes(folder):
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += Path(parent, name).stat().st_size
    return total / 1e9


def measure(*arguments, warm=False, code=ROOT):
    """`python -m` with these arguments, in the folder `code`, on an empty cache unless `warm`."""
    if not warm:
        shutil.rmtree(CACHE, ignore_errors=True)
    command, ended, peaks = [sys.executable, "-m", *map(str, arguments)], threading.Event(), [0.0, 0.0]
    settings = os.environ | {"BILAN_CACHE": str(CACHE), "PYTHONPATH": str(code)}

    def watch():
        for look in range(1, sys.maxsize):
            if ended.wait(0.25):
                return
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peaks[0] = max(peaks[0], sum(one.memory_info().rss for one in family) / 1e9)
            if look % 20 == 0:
                peaks[1] = max(peaks[1], gigabytes(CACHE))

    started = time.perf_counter()
    with (FOLDER / "log.txt").open("w") as log:
        process = psutil.Popen(command, cwd=code, env=settings, stdout=log, stderr=log)
        threading.Thread(target=watch, daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
    seconds, printed = time.perf_counter() - started, (FOLDER / "log.txt").read_text()
    ended.set()
    if status:
        sys.exit(f"{' '.join(command)}\n{printed}")
    peak = max(peaks[0], usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9)
    return Measured(seconds, usage.ru_utime + usage.ru_stime, peak, max(peaks[1], gigabytes(CACHE)), printed)


def best(programs, repeats=REPEATS):
    """The quickest run of each, with the highest peaks. They take turns, since a shared machine only ever adds time."""
    runs = {name: [] for name in programs}
    for _ in range(repeats):
        for name, program in programs.items():
            runs[name].append(program())
            print(f"{name}: {runs[name][-1].seconds:.1f} s", file=sys.stderr, flush=True)
    return {
        name: min(own)._replace(peak_gb=max(one.peak_gb for one in own), cache_gb=max(one.cache_gb for one in own))
        for name, own in runs.items()
    }


def generated(name, *arguments):
    """The folder of some inputs, which the command fills unless an earlier run has. It gets the folder last."""
    folder, mark = INPUTS / name, INPUTS / f"{name}.done"
    if not mark.exists():
        print(f"Generating {folder}", file=sys.stderr, flush=True)
        shutil.rmtree(folder, ignore_errors=True)
        INPUTS.mkdir(exist_ok=True)
        measure(*arguments[:-1], f"{arguments[-1]}{folder}")
        mark.touch()
    return folder
