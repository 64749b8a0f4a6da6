"""A short simulated archive: read as the user's own, incomplete, growing, interrupted, and on a cluster."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine.core.errors import UserError
from engine.sources import landsat
from tests.helpers import command, compute, write_recipe
from tests.scenes import typed

SHORT = {"period.start": "2016-04-01", "period.end": "2016-06-30"}
ET_ONLY = """
include: [formulas/station, formulas/gridded_weather, formulas/basin]
period: {start: 2016-04-01, end: 2016-06-30}
dem.path: ${data_dir}/dem
station: {path: "${data_dir}/station", latitude: 37.45, longitude: 45.75, elevation: 1290, wind_height: 10}
tables:
  et: {rows: [month], missing: true, columns: {et_mm: basin_et, lake_km2: lake_area}}
"""


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("short")
    overrides = {"inputs": "simulated", "simulate.resolution": 3000, "data_dir": folder / "data", **SHORT}
    return engine.run("urmia_2016", {**overrides, "hydra.run.dir": folder / "run"}), folder / "data"


@pytest.fixture(scope="module")
def expected(simulated, tmp_path_factory):
    folder = tmp_path_factory.mktemp("et")
    return engine.run(write_recipe(ET_ONLY, folder=folder), {"data_dir": simulated[1], "hydra.run.dir": folder}).tables[
        "et"
    ]


@pytest.fixture
def data(simulated):
    write_recipe(ET_ONLY)
    return Path(shutil.copytree(simulated[1], "data")).absolute()


@pytest.fixture
def computed(monkeypatch):
    """The dates of the overpasses whose pixels are read."""
    dates, read = set(), landsat.Band.__call__
    monkeypatch.setattr(
        landsat.Band, "__call__", lambda band, window: dates.add(band.member.name[17:25]) or read(band, window)
    )
    return dates


def test_the_same_folder_as_an_archive_gives_the_same_numbers_and_stays_marked(simulated):
    result, data = simulated
    again = engine.run("urmia_2016", {"inputs": "archive", "data_dir": data, "cache.enabled": False, **SHORT})
    assert again.origin == "simulated"
    for name, table in result.tables.items():
        pd.testing.assert_frame_equal(again.tables[name], table)


@pytest.mark.parametrize("model", ["metric", "ensemble"])
def test_another_model_runs_with_no_other_change(simulated, model):
    overrides = {"inputs": "simulated", "simulate.resolution": 3000, "data_dir": simulated[1], "model": model, **SHORT}
    tables = engine.run("urmia_2016", overrides).tables
    assert tables["water_balance"]["et_mm"].notna().all()
    assert not np.allclose(tables["water_balance"]["et_mm"], simulated[0].tables["water_balance"]["et_mm"])
    if model == "ensemble":
        assert (tables["water_balance"]["et_mm_spread"] > 0).all()
        assert set(tables["irrigation"]["excess_percent_uncertain"].dropna()) == {0, 1}


def test_the_check_lists_all_that_is_missing_and_computes_nothing(data, monkeypatch):
    import netCDF4

    for path in data.glob("landsat/*_201605??_*"):
        shutil.rmtree(path)
    next(data.glob("landsat/*20160609*/*B10.TIF")).unlink()
    for name in ("rain/rain_2016-05.tif", "crops/crops_1395.tif", "zones/plains.geojson"):
        (data / name).unlink()
    next(data.glob("weather/*A20160406.0600*")).unlink()
    with netCDF4.Dataset(next(data.glob("weather/*A20160623.0900*")), "a") as file:
        file.renameVariable("Wind_f_inst", "other")
    monkeypatch.setattr("engine.raster.blocks._run_block", None)
    outcome = command("+recipe=urmia_2016", "inputs=archive", f"data_dir={data}", "action=check", *typed(SHORT))
    assert outcome.status == 2
    for lack in (
        "no image in 2016-05",
        "no file for band B10",
        "rain",
        "1395",
        "zones/plains",
        "A20160406.0600",
        "Wind_f_inst",
    ):
        assert lack in outcome.err


def test_a_bad_scene_is_listed_and_a_new_one_is_all_that_is_computed(data, computed):
    (aside := Path("aside")).mkdir()
    for path in list(data.glob("landsat/*_20160608_*")):
        shutil.move(path, aside)
    broken = next(data.glob("landsat/*20160516*/*B4.TIF"))
    broken.write_bytes(broken.read_bytes()[:-300])
    before = engine.run("trial", {"data_dir": data})
    assert any("2016-05-16" in warning and "truncated" in warning for warning in before.warnings)
    computed.clear()
    for path in aside.iterdir():
        shutil.move(path, data / "landsat")
    after = engine.run("trial", {"data_dir": data})
    assert computed - {"20160516"} == {"20160608"}
    assert list(after.tables["et"]["et_mm"] == before.tables["et"]["et_mm"]) != [True] * 3


def test_below_the_coverage_a_total_is_withheld(data):
    for path in [*data.glob("landsat/*_168???_201606*"), data / "wapor"]:
        shutil.rmtree(path)
    result = engine.run("trial", {"data_dir": data})
    assert list(result.tables["et"]["et_mm"].isna()) == [False, False, True]
    assert any("withheld" in warning and "2016-06" in warning for warning in result.warnings)


def test_daily_interpolation_and_jalali_months_give_about_the_same_total(simulated, expected):
    overrides = {"data_dir": simulated[1], "time.method": "linear"}
    et = compute(ET_ONLY, "basin_et", overrides=overrides)
    assert float(et.sum()) == pytest.approx(expected["et_mm"].sum(), rel=0.1)
    direct, converted = (
        compute(ET_ONLY, node, overrides={**overrides, "period.months": months}).sel(
            jalali_month=["1395-02", "1395-03"]
        )
        for node, months in (("et_from_images", "jalali_month"), ("et_by_jalali_month", "month"))
    )
    assert float((direct - converted).mean() / direct.mean()) == pytest.approx(0, abs=0.05)


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_a_killed_run_resumes_where_it_was(simulated, expected, computed):
    write_recipe(ET_ONLY)
    script = (
        "import os, sys; from engine.cli import main; from engine.sources.landsat import _Band; read = _Band.__call__\n"
        "_Band.__call__ = lambda b, w: os.kill(os.getpid(), 9) if '_20160531_' in b.member.name else read(b, w)\n"
        "main(sys.argv[1:])"
    )
    overrides = [f"data_dir={simulated[1]}", "cache.dir=cache"]
    assert subprocess.run([sys.executable, "-c", script, "+recipe=trial", *overrides]).returncode == -signal.SIGKILL
    assert not list(Path().glob("outputs/**/*.csv"))
    computed.clear()
    pd.testing.assert_frame_equal(engine.run("trial", overrides).tables["et"], expected, check_exact=True)
    assert min(computed) == "20160531"
    assert not list(Path("cache").glob("part-*"))


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_two_workers_give_the_same_tables_though_one_is_killed(simulated, expected):
    from distributed import LocalCluster

    write_recipe(ET_ONLY)
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, silence_logs=50
    ) as cluster:
        victim, killed = next(iter(cluster.workers.values())).pid, threading.Event()

        def kill_midway():
            deadline = time.monotonic() + 120
            while time.monotonic() < deadline and not killed.is_set():
                if cluster.scheduler.n_tasks > 40 and all(
                    worker.processing for worker in list(cluster.scheduler.workers.values())
                ):
                    os.kill(victim, signal.SIGKILL)
                    killed.set()
                time.sleep(0.002)

        threading.Thread(target=kill_midway, daemon=True).start()
        overrides = {"compute": "dask", "compute.address": cluster.scheduler_address, "compute.block_size": 48}
        result = engine.run("trial", {**overrides, "data_dir": simulated[1], "cache.dir": "cache"})
        assert killed.is_set()
    pd.testing.assert_frame_equal(result.tables["et"], expected, rtol=1e-6)


@pytest.mark.parametrize("has_lake", [True, False])
def test_a_users_own_basin_with_or_without_a_lake(data, expected, has_lake):
    if not has_lake:
        (data / "zones" / "lake.geojson").unlink()
    station = {
        "station.latitude": 37.45,
        "station.longitude": 45.75,
        "station.elevation": 1290,
        "station.wind_height": 10,
    }
    tables = engine.run("basin", {"data_dir": data, **station, **SHORT}).tables
    balance = tables["water_balance"]
    assert tables["irrigation"]["eta_mcm"].notna().any()
    assert balance["storage_change_mcm"].notna().all()
    if has_lake:
        np.testing.assert_allclose(balance["et_mm"], expected["et_mm"])
    assert (balance["lake_evaporation_mcm"] > 0).all() == has_lake
    assert (balance["land_area_km2"] > 51_700).all() != has_lake


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"lake.path": None, "lake.area.path": "area.csv"}, "no outline to tell its water from the land"),
        ({"dem.path": None, "rain.method": "gids"}, "gids needs an elevation model"),
        ({"period.months": "jalali_month"}, "kept by Gregorian month"),
    ],
)
def test_a_basin_is_refused_where_its_balance_would_be_wrong(simulated, choice, cause):
    Path("area.csv").write_text("month,area\n2016-04,2500\n2016-05,2400\n2016-06,2300\n")
    station = {"station.latitude": 37.45, "station.longitude": 45.75, "station.elevation": 1290}
    with pytest.raises(UserError, match=cause):
        engine.run("basin", {"data_dir": simulated[1], **station, **SHORT, **choice})
