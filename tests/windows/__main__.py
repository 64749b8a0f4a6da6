"""Runs the tutorial, published Urmia and the quick tests with Windows' own Python, under Wine and in a folder with a
Persian name. Their tables must equal those of Linux. `make windows` sets it all up."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd

from tests.helpers import ROOT

FARMS = ["data_dir=outputs/farms", "period.start=1395-02-01", "period.end=1395-06-31", "period.months=jalali_month"]
STATION = ["station={latitude:37.5,longitude:45.0,elevation:1280,wind_height:10,timezone:'+03:30'}"]
RUNS = {
    "tutorial": ["+recipe=fields", *FARMS, *STATION, "meters.path=کنتورها.csv"],
    "urmia": ["+recipe=urmia_2016"],
}
QUICK_TESTS = [
    *("tests/core", "tests/tabular", "tests/graph", "tests/operators", "tests/composition", "tests/raster"),
    *("tests/sources", "tests/test_guards.py", "tests/studies/test_wells.py", "tests/studies/test_aquifer.py"),
]


def wine_in(home):
    python = "Z:" + str(home / "python").replace("/", "\\")
    settings = {
        "WINEPREFIX": str(home / "prefix"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=;ucrtbase=n,b;winedbg.exe=",  # NumPy needs conda-forge's ucrtbase
        "WINEPATH": f"{python};{python}\\Library\\bin",
        "LC_ALL": "C.UTF-8",
    }
    environment = os.environ | settings
    if not (home / "prefix").exists():
        for words in (["wineboot", "-i"], ["winecfg", "-v", "win10"]):
            subprocess.run(words, env=environment, check=True, capture_output=True)
    return ["wine", str(home / "python" / "python.exe")], environment


def copy_of_the_project(folder):
    shutil.rmtree(folder, ignore_errors=True)
    for name in ("engine", "conf", "recipes", "tests", "docs"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    (folder / "کنتورها.csv").write_text("قطعه,حجم\nA,700000\nB,650000\nC,900000\n", "utf-8")
    return folder


def run(python, environment, folder, *words, status=0):
    """Its output is piped, as a user's redirected output is."""
    print(python[0], *words, flush=True)
    done = subprocess.run([*python, "-m", *words], cwd=folder, env=environment, input=b"", capture_output=True)
    text = (done.stdout + done.stderr).decode()
    if done.returncode != status:
        sys.exit(text)
    return text


def main():
    home = Path(sys.argv[1]).absolute()
    systems = {"ویندوز و آب": wine_in(home), "لینوکس و آب": ([sys.executable], os.environ)}
    folders = [copy_of_the_project(home / name) for name in systems]
    for folder, system in zip(folders, systems.values(), strict=True):
        run(*system, folder, "engine", "+recipe=fields", "inputs=simulated", FARMS[0], "action=check")
        for name, words in RUNS.items():
            run(*system, folder, "engine", *words, "cache.dir=cache", f"hydra.run.dir=outputs/{name}")
        said = run(*system, folder, "engine", "+recipe=wells", "wells.path=چاه‌ها.csv", status=2)
        assert "چاه‌ها.csv" in said, said
    tables = sorted(path.relative_to(folders[1]) for path in folders[1].glob("outputs/*/tables/*.csv"))
    for table in tables:
        pd.testing.assert_frame_equal(
            *(pd.read_csv(folder / table) for folder in folders), check_dtype=False, rtol=1e-5, obj=str(table)
        )
    print(f"{len(tables)} tables equal those of Linux, within 0.001%.", flush=True)
    tests = sys.argv[2:] or QUICK_TESTS
    print(run(*next(iter(systems.values())), folders[0], "pytest", "-q", "-m", "not slow", *tests).splitlines()[-1])


if __name__ == "__main__":
    main()
