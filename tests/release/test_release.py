"""What users wrote for the last release keeps working. `recipes/` holds the examples of its manual, and others."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine.core.home import HOME
from engine.graph import registry
from engine.recipe.library import Library
from tests.helpers import command, compute
from tests.scenes import small_scene

HERE = Path(__file__).parent


@pytest.fixture(autouse=True)
def recipes(own_folder):
    shutil.copytree(HERE / "recipes", "recipes")


@pytest.mark.parametrize("listing", sorted(HERE.glob("names_*.json")), ids=lambda path: path.stem)
def test_every_name_of_a_release_is_still_there(listing):
    released, library = json.loads(listing.read_text("utf-8")), Library([])
    for name in released.pop("includes"):
        assert library.included(name, HOME / "mine.yaml").exists()
    documents = [library.read(path) for path in library.own_files()]
    now = {kind: {name for one in documents for name in one.sections.get(kind, ())} for kind in released}
    tables = [(name, entry.spec) for one in documents for name, entry in one.sections["tables"].items() if entry.spec]
    now["columns"] = {f"{name}.{column}" for name, table in tables for column in table["columns"]}
    for kind in ("source", "op"):
        now[kind] = {f"{name}({key})" for name, one in registry.known(kind).items() for key in one.arguments}
    assert {kind: lost for kind, names in released.items() if (lost := set(names) - now[kind])} == {}


def test_a_balance_from_short_include_names():
    year = engine.run("own_balance").tables["water_balance_annual"]
    assert year["storage_change_km3"].item() == pytest.approx(12 * (30 * 1000 - 100 * 100 - 20 * 900) / 1e6)


def test_replaced_nodes_of_a_scene():
    scene, _ = small_scene("in")
    et, soil, net, reference = compute(
        "own_scene", "et_daily", "soil_heat_flux", "net_radiation", "day_etr", overrides=scene
    )
    assert np.nanmean(et) == pytest.approx(reference / 2) and np.nanmean(soil / net) == pytest.approx(0.1)
    assert command("+recipe=own_scene", "action=check", *(f"{key}={value}" for key, value in scene.items())).err == ""
    assert 4 < compute("my_farm", "field_et.mean", overrides={**scene, "farm.path": "in/zones/plains.geojson"}) < 10


def test_own_tables_sheets_and_findings():
    result = engine.run("own_outputs")
    assert "In 1395, these plains drew more than their allowance: Salmas, Miandoab, Mahabad." in result.findings
    assert list(result.tables["irrigation"].columns[2:5]) == ["eta_mcm", "allowed_mcm", "excess_percent"]


def test_a_table_in_persian():
    table = pd.DataFrame({"دشت": ["الف", "ب"], "سال": 1395, "ماه": 2, "تخصیص": [5e6, 1e7]})
    table.to_excel("recipes/allocation.xlsx", index=False)
    assert compute("allocation", "allowed").values.ravel() == pytest.approx([4, 8])


@pytest.mark.parametrize(
    ("recipe", "lines"),
    [
        ("my_urmia", ["model=metric", "irrigation.efficiency=0.55", "terrain.lapse_rate=0.0085"]),
        ("on_an_archive", ["period.start='2015-10-01'", "station.elevation=1328", "anchors.method=windows"]),
        ("fresh_lake", ["lake.water=fresh", "lake.correction=none", "lake.mixed_depth=5", "period.end='2017-12-31'"]),
    ],
)
def test_a_recipe_on_an_archive_resolves_with_the_values_that_it_had(recipe, lines):
    outcome = command(f"+recipe={recipe}", "--help")
    assert outcome.status == 0, outcome.err
    assert set(lines) <= {line.split("  ")[0] for line in outcome.out.splitlines()}


def test_a_basin_whose_crops_are_the_users_own_nodes_keeps_its_irrigation_accounts():
    Path("data/zones").mkdir(parents=True)
    for name in ("basin", "plains"):
        Path(f"data/zones/{name}.geojson").touch()
    Path("recipes/own_crops.yaml").write_text(
        "defaults: [basin]\nnodes: {crop_maps: {source: raster.read, path: a.tif}}"
    )
    with_own, without = (command(f"+recipe={name}", "data_dir=data", "--cfg", "job") for name in ("own_crops", "basin"))
    assert "allowance: 0.8" in with_own.out and "rainfed_below" not in with_own.out and "rainfed_below" in without.out
