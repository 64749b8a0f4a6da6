import json
import shutil

import numpy as np
import openpyxl
import pandas as pd
import pytest

from engine.core import calendars
from engine.core.errors import UserError
from tests import office
from tests.helpers import command, compute

AS_SIMULATED = [
    "inputs=archive",
    "zones.where={name:['1','2','3']}",
    *("station.latitude=37.03", "station.longitude=45.45", "station.elevation=1290", "station.units.wind_speed=knot"),
]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hasanlu")
    outcome = command(
        "+recipe=hasanlu_2016", "inputs=simulated", f"data_dir={folder}/data", f"hydra.run.dir={folder}/run"
    )
    assert outcome.status == 0, outcome.err
    return folder


def table(folder, name):
    return pd.read_csv(folder / "run" / "tables" / f"{name}.csv", index_col="jalali_month")


def known(study, zone, column="et_mm"):
    days = pd.read_csv(study / "data" / "known" / "et.csv", parse_dates=["date"]).query("zone == @zone")
    return days.groupby(calendars.labels_of(days.date, "jalali_month"))[column].sum()


@pytest.fixture
def archive(study, tmp_path):
    """A copy to spoil, and the overrides that read it."""
    shutil.copytree(study / "data", tmp_path / "data")
    return [*AS_SIMULATED, f"data_dir={tmp_path}/data", f"zones.path={tmp_path}/data/zones/plains.geojson"]


@pytest.mark.parametrize("sensor", ["modis", "landsat"])
def test_each_month_has_its_image_and_the_findings_their_evidence(study, sensor):
    ours = table(study, f"consumption_{sensor}")
    assert set(ours.inputs) == {"simulated"}
    assert list(ours.date) == ["2016-05-06", "2016-06-07", "2016-07-09", "2016-08-10", "2016-09-11"]
    zones = table(study, "zone_et").query("zone == 2" if sensor == "landsat" else "zone > 0")
    expected = np.average(zones[f"{sensor}_observed_percent"], weights=zones.area_ha) / 100
    headlines = json.loads((study / "run" / "run.json").read_text("utf-8"))["headlines"]
    assert headlines[f"{sensor}_consumption_mcm_observed_share_1395"] == pytest.approx(expected)


def test_a_known_daily_et_comes_through_either_sensor_to_each_zone(study):
    et = {"unit": "mm", "expr": "clear * day_etr * (0.7 + 2 * (position.longitude - 45.45))"}
    recipe = {"defaults": ["hasanlu_2016"], "anchors.used": False, "nodes": {"et_daily": et}}
    data = [f"data_dir={study}/data", f"zones.path={study}/data/zones/plains.geojson"]
    names = ("zone_et@modis", "zone_et@landsat", "etr_daily")
    modis, landsat, etr = compute(recipe, *names, overrides=[*AS_SIMULATED, *data])
    days = etr.to_series()["2016-04-20":"2016-09-21"]
    for zone, longitude in (("1", 45.39), ("2", 45.47), ("3", 45.54)):
        expected = days.sum() * (0.7 + 2 * (longitude - 45.45))
        for ours in (modis, landsat):
            assert ours.sel(zone=zone).sum(skipna=False) == pytest.approx(expected, rel=0.02)  # clouds are filled


def test_the_zone_too_small_for_modis_is_footnoted(study):
    sheet = openpyxl.load_workbook(study / "run" / "hasanlu_2016_en.xlsx", data_only=True)["MODIS"]
    assert any("smaller than four MODIS pixels" in str(text) for row in sheet.values for text in row)


def test_the_accounts_are_those_of_the_paper(study):
    ours = table(study, "consumption_modis")
    areas = {"1": 743.6, "2": 4870.7, "3": 81.5}
    net = sum((ours[f"zone{zone}_et_mm"] - ours.precipitation_mm) * area / 1e5 for zone, area in areas.items())
    np.testing.assert_allclose(ours.consumption_mcm, net / 0.64, rtol=0.001)
    wapor = sum((0.85 * known(study, zone) - ours.precipitation_mm) * area / 1e5 for zone, area in areas.items())
    assert ours.wapor_consumption_mcm.sum() == pytest.approx(wapor.sum() / 0.64, rel=0.05)
    allocated = sum(0.8 * known(study, zone) * area / 1e5 for zone, area in areas.items())
    np.testing.assert_allclose(ours.allocation_mcm, allocated, atol=0.2)


def test_a_bare_archive_of_one_sensor_with_a_damaged_day(archive, tmp_path):
    for name in ("landsat", "wapor", "dem", "modis/MOD13A2", "modis/MCD15A3H"):
        shutil.rmtree(tmp_path / "data" / name)
    (tmp_path / "data" / "allocation.csv").unlink()
    (damaged,) = (tmp_path / "data").rglob("MOD09GA.A2016191.*")
    damaged.write_bytes(damaged.read_bytes()[:5000])
    outcome = command("+recipe=hasanlu_2016", *archive, f"hydra.run.dir={tmp_path}/run")
    assert outcome.status == 0, outcome.err
    assert not (tmp_path / "run" / "tables" / "consumption_landsat.csv").exists()
    ours = table(tmp_path, "consumption_modis")
    assert ours.consumption_mcm.notna().all() and ours[["allocation_mcm", "difference_mm"]].isna().all(axis=None)
    assert list(ours.index[ours.date.isna()]) == ["1395-04"]
    assert "truncated" in (tmp_path / "run" / "tables" / "overpasses_modis.csv").read_text()
    assert "کمتر از ۷۰ درصد" in (tmp_path / "run" / "report.html").read_text("utf-8")


def test_an_archive_without_images_is_refused(archive):
    outcome = command("+recipe=hasanlu_2016", *archive, "imagery.modis=null", "imagery.landsat=null")
    assert outcome.status == 2 and "There are no images" in outcome.err


def test_missing_rain_is_not_zero(archive, tmp_path):
    days = pd.date_range("2016-04-20", "2016-09-21").drop("2016-07-01")
    pd.DataFrame({"date": days, "precipitation": 1}).to_csv(tmp_path / "data" / "rain_gauge.csv", index=False)
    np.testing.assert_array_equal(
        compute("hasanlu_2016", "rain_taken_off", overrides=archive), [31, 31, np.nan, 31, 31]
    )
    (tmp_path / "data" / "rain_gauge.csv").write_text("date,precipitation\n2015-01-01,0\n")
    with pytest.raises(UserError, match="No month has its rain"):
        compute("hasanlu_2016", "rain_taken_off", overrides=archive)


def test_the_run_has_its_figures_page_and_live_workbooks(study):
    office.assert_complete(study / "run")
