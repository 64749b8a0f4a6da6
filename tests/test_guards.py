"""Faults of the machine and odd input end in a plain message, or in the right result."""

import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pyogrio.raw
import pytest

import engine
from engine.core import files, limits
from engine.core.errors import UserError
from engine.formats.tabular import read_table
from tests.helpers import command, compute, write_recipe, write_tif

SQUARE = {"type": "Polygon", "coordinates": [[[45, 37], [45.1, 37], [45.1, 37.1], [45, 37]]]}
AREAS = """
nodes:
  polygons: {source: vector.features, path: ../zones.geojson}
  size: {op: zonal.area, zones: polygons.zones}
tables:
  sizes: {rows: [zone], polygons: polygons, columns: {size: size}}
report.documents: false
"""


def zones(**attributes):
    Path("zones.geojson").write_text(json.dumps({"type": "Feature", "properties": attributes, "geometry": SQUARE}))
    return write_recipe(AREAS)


def test_half_a_surrogate_pair_stays_text():
    result = engine.run(zones(name="a\ud800", note="b\ud800"))
    assert pd.read_csv(result.directory / "tables/sizes.csv")["zone"].item() == "a\\ud800"
    assert pyogrio.raw.read(result.directory / "sizes.gpkg")[3][1][0] == "b\\ud800"


def test_pythons_reserved_words_are_names():
    Path("crops.csv").write_text("crop,yield,class\nwheat,4,1\n")
    nodes = {
        "crops": {"source": "table.read", "path": str(Path("crops.csv").absolute()), "index": {"crop": "crop"}},
        "yield": "2 * crops.yield",
    }
    assert compute({"nodes": nodes}, "sum(yield + crops.class, over=crop)").item() == 9


@pytest.mark.parametrize("full", ["out", "temporary"])
def test_a_librarys_own_error_on_a_full_disk_names_the_folder(monkeypatch, full):
    def fail(*arguments, **options):
        raise RuntimeError("Could not add feature to layer")

    Path("temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(Path("temporary").absolute()))
    monkeypatch.setattr(pyogrio.raw, "write", fail)
    monkeypatch.setattr(
        files.shutil, "disk_usage", lambda path: SimpleNamespace(free=0 if Path(path).name == full else 1e12)
    )
    outcome = command(f"+recipe={zones(name='a')}", "hydra.run.dir=out")
    assert outcome.status == 2 and f"{full}: the disk is full" in outcome.err


def test_a_table_past_a_limit_is_refused_before_it_is_parsed(monkeypatch):
    with Path("big.csv").open("wb") as file:
        file.truncate(limits.TABLE_BYTES + 1)
    with pytest.raises(UserError, match="larger than 50,000,000 bytes"):
        read_table(Path("big.csv"))
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    Path("wide.csv").write_text("a,b,c\n" + "1,2,3\n" * 40)
    with pytest.raises(UserError, match="more than 100 cells"):
        read_table(Path("wide.csv"))


@pytest.mark.slow
def test_a_script_with_no_guard_can_use_dask():
    write_tif("a.tif", [[1.0, 3.0]])
    write_recipe("nodes: {a: {source: raster.read, path: ../a.tif}}\nmaps: {a: 2 * a}\nreport.documents: false")
    Path("script.py").write_text(
        "import engine\nprint(engine.run('trial', ['compute=dask', 'compute.workers=1']).outputs)"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=180)
    assert done.returncode == 0 and done.stdout.count("maps/a.tif") == 1 and not done.stderr


def test_redirected_output_is_persian_whatever_the_code_page():
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment.pop("PYTHONIOENCODING", None)
    write_recipe(
        "parameters: {a.path: {type: path, doc: تبخیر, required: true}}\n"
        "nodes: {a: {source: raster.read, path: '${a.path}'}}\nmaps: {a: a}"
    )
    done = subprocess.run([sys.executable, "-m", "engine", "+recipe=trial"], capture_output=True, env=environment)
    assert "تبخیر" in done.stderr.decode()
