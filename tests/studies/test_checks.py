"""The optional checks, on files whose differences from the study are known."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

from engine.simulate import products
from tests import basin
from tests.helpers import command, write_recipe

CELLS = products.cells((44.5, 37.75, 45.5, 38.25))
MONTHS = ["2016-04", "2016-05", "2016-06"]
BALANCE = {
    "basin_area": 200,
    "lake_area": "20 + 0 * basin_rain",
    "lake_evaporation": 100,
    "rain_over_basin": {"op": "zonal.summary", "values": "rain_monthly", "zones": "study_area"},
    "basin_rain": "rain_over_basin.mean",
    "et_monthly": "rain_monthly / 2",
    "et_source": "where(rain_monthly == 60, 4, 1)",  # April is substituted
    "basin_et": "basin_rain / 2",
}


def recipe(folder):
    for month, rain in zip(MONTHS, (60, 40, 10), strict=True):
        products.rain_map(folder / "rain", month, CELLS, rain)
    content = basin.study(folder, ["formulas/balance", "report/checks"], "2016-04-01", "2016-06-30", **BALANCE)
    return write_recipe(content | {"tables": {"balance": {"columns": {"change": "storage_change"}}}}, folder=folder)


def write_products(folder):
    for month, et in zip(MONTHS[:2], (33, 22), strict=True):
        products.wapor(folder / "wapor", month, CELLS, et)
    for month in pd.period_range("2012-10", "2016-09", freq="M"):
        products.trmm(folder / "trmm", str(month), CELLS, 50 + 2016 - (month + 3).year)
    times = [dt.datetime(2016, month, 16) for month in range(3, 8)]
    products.grace(folder / "grace", times, CELLS, [[[(time - times[0]).days]] for time in times])
    for day in (day for month in range(4, 8) for day in pd.date_range(end=f"2016-0{month}-01", periods=2)):
        products.gldas(folder / "storage", day, CELLS, {"TWS_tavg": 900 - 2 * day.day_of_year}, "daily")
    (folder / "gauges.csv").write_text(f"station,lon,lat,{','.join(MONTHS)}\nA,44.95,38,50,40,2\nB,45.05,38,80,,8\n")
    (folder / "lake_records.csv").write_text("month,level,inflow\n2016-04,1271.0,300\n2016-05,1270.9,200\n")


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checks")
    write_products(folder)
    outcome = command(f"+recipe={recipe(folder)}", f"hydra.run.dir={folder / 'out'}")
    assert outcome.status == 0, outcome.err
    assert len(list(folder.glob("out/figures/check_*.png"))) == 7
    return {path.stem: pd.read_csv(path) for path in folder.glob("out/tables/*.csv")}


def test_percent_errors_at_gauges_leave_out_dry_months(tables):
    table = tables["check_gauges"]
    assert table["gauges"].tolist() == [2, 1, 2]
    np.testing.assert_allclose(table["error_percent"], [(20 - 25) / 2, 0, 25])
    np.testing.assert_allclose(table["absolute_error_percent"], [(20 + 25) / 2, 0, 25])


def test_rain_against_trmm_and_its_trend(tables):
    np.testing.assert_allclose(tables["check_trmm"]["difference_mm"], [10, -10, -40], rtol=1e-5)
    trend = tables["check_rain_trend"].iloc[0]
    assert (trend["years"], trend["significant"]) == (4, "no")
    assert (trend["sen_slope_mm"], trend["z"]) == pytest.approx((-12, -5 / np.sqrt(4 * 3 * 13 / 18)), rel=1e-4)


def test_et_against_wapor_is_blank_where_substituted_or_lacking(tables):
    np.testing.assert_allclose(tables["check_wapor"]["difference_mm"], [np.nan, -2, np.nan], rtol=1e-5)


def test_storage_and_the_lakes_records(tables):
    days = np.array([30, 31, 30])
    np.testing.assert_allclose(tables["check_grace"]["grace_mcm"], 0.2 * days, rtol=1e-5)
    np.testing.assert_allclose(tables["check_gldas_storage"]["gldas_mcm"], -2 * 0.18 * days, rtol=1e-5)
    np.testing.assert_allclose(tables["check_lake"]["level_m"], [1271, 1270.9, np.nan])
    assert tables["check_lake"]["volume_mcm"].isna().all()


def test_without_their_files_the_checks_are_left_out(tmp_path):
    assert command(f"+recipe={recipe(tmp_path)}", "hydra.run.dir=out").status == 0
    assert [path.name for path in tmp_path.glob("out/tables/*")] == ["balance.csv"]
