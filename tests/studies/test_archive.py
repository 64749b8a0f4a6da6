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


def test_another_scenario_reads_no_image(simulated, computed):
    overrides = {"inputs": "archive", "data_dir": simulated[1], "scenarios.mine.fallow": 0.1, **SHORT}
    assert "mine" in compute("urmia_2016", "to_lake", overrides=overrides).scenario
    assert computed == set()


def test_the_same_folder_as_an_archive_gives_the_same_numbers_and_stays_marked(simulated):
    result, data = simulated
    overrides = {"inputs": "archive", "data_dir": data, **SHORT}
    assert engine.run("urmia_2016", {**overrides, "action": "check"}).origin == "simulated"
    change, excess = compute("urmia_2016", "storage_change", "excess_volume", overrides=overrides)
    np.testing.assert_array_equal(change, result.tables["water_balance"]["storage_change_mcm"])
    ours = result.tables["irrigation"].set_index(["plain", "jalali_month"])["excess_mcm"]
    np.testing.assert_array_equal(excess.transpose("plain", "jalali_month").to_series()[ours.index], ours)


def test_three_months_draw_no_yearly_map_and_warn_once_of_their_blank_columns(simulated):
    result = simulated[0]
    assert not [name for name in result.outputs if "yearly" in name]
    assert sum("are blank:" in warning for warning in result.warnings) == 1
    assert len(result.warnings) <= 12


@pytest.mark.slow
def test_other_models_run_with_no_other_change(simulated):
    overrides = {"inputs": "simulated", "simulate.resolution": 3000, "data_dir": simulated[1], **SHORT}
    figures = [name.split("/")[1].removesuffix(".png") for name in simulated[0].outputs if name.endswith(".png")]
    fewer = {"defaults": ["urmia_2016"], "figures": dict.fromkeys(set(figures) - {"monthly_balance"})}
    tables = engine.run(write_recipe(fewer), {**overrides, "model": "ensemble"}).tables
    alone = compute("urmia_2016", "basin_et", overrides={**overrides, "model": "metric"})
    for et in (tables["water_balance"]["et_mm"], alone.values):
        assert np.isfinite(et).all()
        assert not np.allclose(et, simulated[0].tables["water_balance"]["et_mm"])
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


@pytest.mark.slow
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


def test_daily_interpolation_gives_a_known_et_in_either_calendar(simulated):
    recipe = ET_ONLY + "nodes: {et_daily: {unit: mm, expr: clear * 0.5 * day_etr}}\nanchors.used: false\n"
    overrides = {"data_dir": simulated[1], "time.method": "linear", "weather.reference_et": "series"}
    whole = {"jalali_month": ["1395-02", "1395-03"]}
    for node, months in (("et_from_images", "jalali_month"), ("et_by_jalali_month", "month")):
        et, etr = compute(recipe, node, "etr_daily", overrides={**overrides, "period.months": months})
        expected = 0.5 * etr.to_series()["2016-04-20":"2016-06-20"].to_numpy().reshape(2, 31).sum(axis=1)
        for reduce in (et.sel(whole).min, et.sel(whole).max):
            np.testing.assert_allclose(reduce(["y", "x"]), expected, rtol=1e-5)


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
@pytest.mark.slow
def test_a_killed_run_resumes_where_it_was(simulated, expected, computed):
    write_recipe(ET_ONLY)
    script = (
        "import os, sys; from engine.app.cli import main; from engine.sources.landsat import Band\n"
        "read = Band.__call__\n"
        "Band.__call__ = lambda b, w: os.kill(os.getpid(), 9) if '_20160531_' in b.member.name else read(b, w)\n"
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
@pytest.mark.slow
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


STATION = {"station.latitude": 37.45, "station.longitude": 45.75, "station.elevation": 1290, "station.wind_height": 10}


@pytest.mark.parametrize("has_lake", [True, False])
def test_a_users_own_basin_with_or_without_a_lake(simulated, has_lake):
    overrides = {
        "data_dir": simulated[1],
        **STATION,
        **SHORT,
        "model": "sebal",
        **({} if has_lake else {"lake.path": None}),
    }
    names = ("plain_eta", "storage_change", "basin_et", "lake_evaporation_volume", "land_area")
    cropped, change, et, lake, land = compute("basin", *names, overrides=overrides)
    assert cropped.notnull().any() and change.notnull().all()
    if has_lake:
        alone = compute(ET_ONLY, "basin_et", overrides={"data_dir": simulated[1], "weather.reference_et": "series"})
        np.testing.assert_allclose(et, alone, rtol=1e-6)
    assert (lake > 0).all() == has_lake
    assert (land > 51_700).all() != has_lake


def test_a_basin_of_images_an_outline_and_a_station_gives_its_et_and_says_what_it_left_out(simulated):
    data = simulated[1]
    paths = {"imagery.path": data / "landsat", "basin.path": data / "zones" / "basin", "station.path": data / "station"}
    result = engine.run("basin", {**paths, **STATION, **SHORT, "model": "sims"})
    balance = result.tables["water_balance"]
    assert balance["et_mm"].notna().all() and balance[["precipitation_mm", "storage_change_mcm"]].isna().all(axis=None)
    assert "irrigation" not in result.tables and "figures/et_period.png" in result.outputs
    assert result.headlines["period_et_mm"] == pytest.approx(balance["et_mm"].sum())
    for lack in ("no gridded weather", "for lack of the plains", "for lack of rain"):
        assert any(lack in finding for finding in result.findings)
    assert not any("irrigated" in finding for finding in result.findings) and "check_sample" in result.tables
    assert sum("rain" in warning.lower() for warning in result.warnings) <= 2


def test_a_period_too_short_to_map_the_land_still_gives_the_balance(simulated):
    given = {"data_dir": simulated[1], "crops.path": None, **STATION, **SHORT, "model": "sims"}
    result = engine.run("basin", given)
    assert result.tables["water_balance"]["et_mm"].notna().all() and "irrigation" not in result.tables
    assert any("Lengthen the period" in warning for warning in result.warnings)
    assert not any("mapped as irrigated" in finding for finding in result.findings)


def test_a_basin_with_crops_and_no_rain_has_their_et_and_no_excess(simulated):
    overrides = {"data_dir": simulated[1], "rain.path": None, **STATION, **SHORT}
    et, excess, months = compute("basin", "plain_eta", "excess_volume", "accounted_months", overrides=overrides)
    assert et.notnull().any() and excess.isnull().all() and months == 0
    assert compute("basin", "basin_rain", overrides={**overrides, "rain.method": "idw"}).notnull().all()


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"lake.path": None, "lake.area.path": "area.csv"}, "no outline to tell its water from the land"),
        ({"dem.path": None, "rain.method": "gids"}, "gids needs an elevation model"),
    ],
)
def test_a_basin_is_refused_where_its_balance_would_be_wrong(simulated, choice, cause):
    Path("area.csv").write_text("month,area\n2016-04,2500\n2016-05,2400\n2016-06,2300\n")
    station = {"station.latitude": 37.45, "station.longitude": 45.75, "station.elevation": 1290}
    with pytest.raises(UserError, match=cause):
        engine.run("basin", {"data_dir": simulated[1], **station, **SHORT, **choice})


def test_a_period_in_jalali_dates_is_balanced_in_jalali_months(simulated):
    overrides = {"data_dir": simulated[1], **STATION, "period.start": "1395-02-01", "period.end": "1395-03-31"}
    change, et, total = compute("basin", "storage_change", "basin_et", "period_et", overrides=overrides)
    assert list(change.get_index("jalali_month")) == ["1395-02", "1395-03"] and change.notnull().all()
    assert total == pytest.approx(et.sum())


def test_the_map_has_the_lake_of_the_table_and_no_filled_month_passes_its_ceiling(simulated):
    overrides = {"data_dir": simulated[1], **STATION, **SHORT, "nodes.substitute_et": "1000 * study_months * is_wanted"}
    overrides |= {"nodes.substitute_ratio": 1, "cover": "crop", "gaps.reach": 0}
    names = "only(et_with_lake / lake_evaporation, is_lake)", "only(et_monthly / etr_monthly, et_source > 1)"
    lake, filled = compute("basin", *names, overrides=overrides)
    assert (np.nanmin(lake), np.nanmax(lake), np.nanmax(filled)) == pytest.approx((1, 1, 1.05), abs=1e-4)
