"""The whole Urmia study on its generated archive. This proves the plumbing, not the accuracy."""

import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rasterio

import engine
from engine.formats.raster_file import RasterFile
from tests import office
from tests.helpers import command


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("urmia")
    result = engine.run(
        "urmia_2016", {"inputs": "simulated", "data_dir": folder / "data", "hydra.run.dir": folder / "run"}
    )
    return result, folder / "data"


def test_the_known_yearly_et_of_the_basin_and_of_each_plain_is_recovered(run):
    result, data = run
    known = pd.read_csv(data / "known" / "et.csv").query("zone != 'lake'")
    known["water_year"] = np.where(known["date"] < "2016-10", "2015-16", "2016-17")
    expected = known.groupby(["zone", "water_year"])["land_et_mm"].sum()
    ours = result.tables["zone_et"].set_index(["zone", "water_year"])["et_mm"]
    assert len(expected) == 12
    assert (ours / expected - 1).abs().max(skipna=False) < 0.15
    assert result.tables["water_balance"]["et_mm"].sum() == pytest.approx(ours["basin"].sum())


def test_the_known_et_of_a_jalali_water_year_is_recovered(run):
    result, data = run
    known = pd.read_csv(data / "known" / "et.csv").query("zone == 'basin' and '2016-09-22' <= date <= '2017-09-22'")
    (year,) = result.tables["zone_et_jalali_year"].query("zone == 'basin'").itertuples()
    assert (year.jalali_water_year, year.et_mm) == ("1395-96", pytest.approx(known["land_et_mm"].sum(), rel=0.15))


def test_rain_and_the_shrinking_lake_are_recovered(run):
    result, data = run
    known = pd.read_csv(data / "known" / "et.csv")
    monthly = known.groupby(["zone", known["date"].str[:7]])
    balance = result.tables["water_balance"].set_index("month")
    np.testing.assert_allclose(balance["precipitation_mm"], monthly["rain_mm"].sum()["basin"], rtol=0.02, atol=0.01)
    np.testing.assert_allclose(balance["lake_area_km2"][3:], monthly["area_km2"].mean()["lake"][3:], rtol=0.06)


def test_the_over_irrigated_plain_is_ranked_first(run):
    summary = run[0].tables["irrigation_summary"]
    assert list(summary.query("rank == 1")["plain"]) == ["Miandoab", "Miandoab"]
    assert (summary.query("plain == 'Tabriz'")["mean_excess_percent"] < 0).all()


def test_it_ends_in_the_same_tables_as_the_published_figures(run):
    published = engine.run("urmia_2016", ["action=run"]).tables
    for name, table in published.items():
        assert list(run[0].tables[name].columns) == list(table.columns)
        assert len(run[0].tables[name]) == len(table)


def test_coverage_tells_where_each_month_comes_from(run):
    coverage = run[0].tables["coverage"].set_index(["zone", "month"]).filter(like="_percent")
    np.testing.assert_allclose(coverage.sum(axis=1), 100, atol=1e-4)
    assert (coverage.loc["basin"]["substituted_percent"][:3] > 99).all()
    assert (
        coverage.loc["basin"].max()[["observed_percent", "filled_in_time_percent", "filled_in_space_percent"]] > 10
    ).all()
    assert run[0].tables["inventory"]["used"].sum() == 83


def test_everything_is_marked_simulated(run):
    folder = run[0].directory
    assert all(set(table["inputs"]) <= {"simulated"} for table in run[0].tables.values())
    assert json.loads((folder / "run.json").read_text("utf-8"))["inputs"] == "simulated"
    assert "SIMULATED" in (folder / "report.html").read_text("utf-8")
    for path in folder.glob("maps/*.tif"):
        with rasterio.open(path) as file:
            assert "SIMULATED" in file.tags()["INPUTS"]
    for sheet in openpyxl.load_workbook(folder / "urmia_2016_fa.xlsx", read_only=True):
        assert "SIMULATED" in str(list(sheet.iter_rows(max_row=6, values_only=True))), sheet.title


def test_the_run_has_its_figures_page_and_live_workbooks(run):
    office.assert_complete(
        run[0].directory, ["crop_et.area_kha", "crop_et.eta_mcm", "crop_et.etp_mcm", "inventory.path"]
    )


def test_a_sweep_of_the_accounts_reads_no_image(run, monkeypatch):
    result, data = run
    monkeypatch.setattr("engine.raster.blocks._run_block", None)
    monkeypatch.setattr("engine.sources.landsat.find_scenes", None)
    images, read = [], RasterFile.__call__
    monkeypatch.setattr(RasterFile, "__call__", lambda file, window: images.append(file.name) or read(file, window))
    swept = ["irrigation.effective_rain_fraction=0.6", "irrigation.efficiency=0.5,0.8"]
    outcome = command("-m", "+recipe=urmia_2016", "inputs=simulated", f"data_dir={data}", *swept, "hydra.sweep.dir=out")
    assert outcome.status == 0, outcome.err
    assert [name for name in images if "landsat" in name] == []
    first, second = (pd.read_csv(f"out/{job}/tables/irrigation.csv") for job in (0, 1))
    np.testing.assert_allclose(first["eta_mcm"], result.tables["irrigation"]["eta_mcm"])
    np.testing.assert_allclose(first["gross_requirement_mcm"] * 0.5, second["gross_requirement_mcm"] * 0.8)
