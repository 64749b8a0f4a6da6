"""The Urmia study on its generated archive, with a known daily ET in place of a model's.

This tests the way from days through months, gaps and zones to the accounts. It says nothing of a model's accuracy.
"""

import json
import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rasterio
import shapely

import engine
from engine.core import calendars
from engine.formats.raster_file import RasterFile
from tests import office
from tests.helpers import command, compute, write_recipe

# Every month has 150 mm of reference ET, and the ET fraction rises to the east. So each pixel has one monthly ET,
# which every kind of filling has to find. The product that stands in for the first three months is 20% too low.
KNOWN = """
defaults: [urmia_2016, override /inputs: simulated]
period.end: 2016-09-30
simulate.resolution: 3000
anchors.used: false
simulation: {weather: null, gauges: null, wapor: null, crops: {writer: ground.crop_maps, years: [1395]}}
nodes:
  overpass_air_temperature: {unit: degC, expr: 15}
  day_air_temperature: {unit: degC, expr: 15}
  weather_elevation: {unit: m, expr: 1290}
  months_calendar: {op: time.calendar, of: study_months}
  month_length: {op: time.repeat, values: months_calendar.days, over: study_days}
  etr_daily: {unit: mm, expr: 150 / month_length}
  fraction: 0.7 + 0.25 * (position.longitude - 45.75)
  et_daily: {unit: mm, expr: clear * fraction * day_etr}
  substitute_et: {unit: mm, expr: 0.8 * 150 * fraction + 0 * study_months}
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("urmia")
    recipe = write_recipe(KNOWN, "known", folder)
    return engine.run(recipe, {"data_dir": folder / "data", "hydra.run.dir": folder / "run"}), folder / "data"


@pytest.fixture(scope="module")
def monthly(run):
    """The known monthly ET of each plain, which is that at its centroid."""
    features = json.loads((run[1] / "zones" / "plains.geojson").read_text("utf-8"))["features"]
    centres = {one["properties"]["name"]: shapely.geometry.shape(one["geometry"]).centroid.x for one in features}
    return 150 * (0.7 + 0.25 * (pd.Series(centres) - 45.75))


def test_the_known_et_of_each_plain_comes_through_every_kind_of_gap(run, monthly):
    tables = run[0].tables
    months = tables["coverage"].pivot(index="month", columns="zone", values="et_mm")
    assert len(months) == 12
    assert (months[monthly.index] / monthly - 1).abs().max(axis=None, skipna=False) < 0.01
    years = tables["zone_et"].set_index("zone")["et_mm"]
    np.testing.assert_allclose(years[monthly.index], 12 * monthly, rtol=0.005)
    assert tables["water_balance"]["et_mm"].sum() == pytest.approx(years["basin"])


def test_it_comes_through_jalali_months_into_the_irrigation_accounts(run, monthly):
    tables = run[0].tables
    accounts = tables["irrigation"].set_index(["plain", "jalali_month"])
    depths = tables["zone_et_jalali"].set_index(["zone", "jalali_month"])["et_mm"]
    areas = tables["crop_areas"].groupby("plain")["area_kha"].sum()
    for (plain, month), volume in accounts["eta_mcm"].items():
        expected = monthly[plain] * (1 / calendars.days_of(month, "jalali_month").days_in_month.to_numpy()).sum()
        assert depths[plain, month] == pytest.approx(expected, rel=0.01)
        assert volume == pytest.approx(expected * areas[plain] / 100, rel=0.02)  # the crops lie unevenly in a plain
    excess = 100 * (
        (accounts.eta_mcm - 0.7 * accounts.rain_mcm) / (0.8 * accounts.etp_mcm - 0.7 * accounts.rain_mcm) - 1
    )
    ranks = excess.groupby("plain").mean().rank(ascending=False)
    assert tables["irrigation_summary"].set_index("plain")["rank"].to_dict() == ranks.to_dict()


def test_rain_and_the_shrinking_lake_are_recovered(run):
    result, data = run
    known = pd.read_csv(data / "known" / "et.csv")
    monthly = known.groupby(["zone", known["date"].str[:7]])
    balance = result.tables["water_balance"].set_index("month")
    np.testing.assert_allclose(balance["precipitation_mm"], monthly["rain_mm"].sum()["basin"], rtol=0.02, atol=0.01)
    np.testing.assert_allclose(balance["lake_area_km2"][3:], monthly["area_km2"].mean()["lake"][3:], rtol=0.06)


def test_it_ends_in_the_same_tables_as_the_published_figures(run):
    published = engine.run("urmia_2016", ["action=run"])
    for name, table in published.tables.items():
        own = [one for one in run[0].tables[name] if one in table or not re.search("_(low|high)_", one)]
        assert own == list(table.columns)
    for name in ("water_balance", "water_balance_annual", "irrigation", "irrigation_summary", "crop_areas"):
        assert 2 * len(run[0].tables[name]) == len(published.tables[name])  # one year of the two
    assert not [one for one in [*published.findings, *published.headlines] if "observed" in one]


def test_coverage_tells_where_each_month_comes_from(run):
    coverage = run[0].tables["coverage"].set_index(["zone", "month"]).filter(like="_percent")
    np.testing.assert_allclose(coverage.sum(axis=1), 100, atol=1e-4)
    assert (coverage.loc["basin"]["substituted_percent"][:3] > 99).all()
    assert (coverage.loc["basin"].max() > 1).drop("missing_percent").all()
    inventory = run[0].tables["inventory"]
    assert inventory["scenes"].sum() == len(list(run[1].glob("landsat/*")))
    assert ((inventory["used"] == 1) | inventory["reason"].str.contains("cloudy")).all()


def test_the_findings_state_the_observed_share_of_the_coverage_table(run):
    result = run[0]
    observed = result.tables["coverage"].set_index(["zone", "month"])["observed_percent"] / 100
    share = result.headlines["et_mcm_observed_share_2015-16"]
    assert share == pytest.approx(observed["basin"].mean())
    assert any("water year 2015-16" in one and f"doubtful: {share:.0%} observed" in one for one in result.findings)
    days = calendars.day_range(calendars.read_date("1395-02-01"), calendars.read_date("1395-06-31"))
    by_day = observed["Mahabad"][calendars.labels_of(days, "month")]
    assert result.headlines["mean_excess_percent_observed_share_1395_Mahabad"] == pytest.approx(by_day.mean())


def test_everything_is_marked_simulated(run):
    folder = run[0].directory
    assert all(set(table["inputs"]) <= {"simulated"} for table in run[0].tables.values())
    assert json.loads((folder / "run.json").read_text("utf-8"))["inputs"] == "simulated"
    assert "SIMULATED" in (folder / "report.html").read_text("utf-8")
    for path in folder.glob("maps/*.tif"):
        with rasterio.open(path) as file:
            assert "SIMULATED" in file.tags()["INPUTS"]
    for sheet in openpyxl.load_workbook(folder / "known_fa.xlsx", read_only=True):
        assert "SIMULATED" in str(list(sheet.iter_rows(max_row=6, values_only=True))), sheet.title


def test_the_quoted_tables_stand_apart_from_the_runs_own_numbers(run):
    tables = run[0].tables
    change = tables["balance_beside_fao"].set_index(["source", "water_year"])["storage_change_km3"]
    assert change["fao_printed"].to_dict() == {"2013-14": -0.39, "2014-15": -0.01}
    assert list(change["computed_here"]) == list(tables["water_balance_annual"]["storage_change_km3"])
    for _, year in tables["province_products"].groupby("crop_year"):  # the printed parts add up to the printed totals
        tonnes = year.set_index("product")["printed_east_mt"]
        assert tonnes[:"fodder"].sum() == pytest.approx(tonnes["main_field_crops"], abs=0.0015)
        assert tonnes["apples":"stone_fruit"].sum() == pytest.approx(tonnes["main_fruit"], abs=0.0015)


def test_the_simulated_checks_carry_the_worlds_own_rain_and_store(run):
    result, data = run
    trmm = result.tables["check_trmm"]
    assert trmm["trmm_mm"].sum() / trmm["study_mm"].sum() == pytest.approx(1.15, abs=0.1)
    known = pd.read_csv(data / "known/et.csv").query("zone == 'basin'")
    middles = (known["rain_mm"] - known["et_mm"]).cumsum()[known["date"].str.endswith("-16")].to_numpy()
    gain = (middles[2:] - middles[:-2]) / 2  # between the edges of a month, each midway between two solutions
    seen = result.tables["check_grace"]["grace_mcm"][1:-1] / 51.762
    np.testing.assert_allclose(seen, gain, atol=3 * 6 / np.sqrt(2))  # each solution has an error of 6 mm
    wanted = "check_trmm check_rain_trend check_grace check_gldas_storage check_lake location plain_et plain_crops"
    assert {f"figures/{name}.png" for name in wanted.split()} <= set(result.outputs)


def test_the_run_has_its_figures_page_and_live_workbooks(run):
    office.assert_complete(
        run[0].directory,
        ["crop_et.area_kha", "crop_et.eta_mcm", "crop_et.etp_mcm", "inventory.path"],
    )


@pytest.mark.slow
def test_a_sweep_of_the_accounts_reads_no_image(run, monkeypatch):
    result, data = run
    monkeypatch.setattr("engine.raster.blocks._run_block", None)
    monkeypatch.setattr("engine.sources.landsat.find_scenes", None)
    images, read = [], RasterFile.__call__
    monkeypatch.setattr(RasterFile, "__call__", lambda file, window: images.append(file.name) or read(file, window))
    swept = ["irrigation.effective_rain_fraction=0.6", "irrigation.efficiency=0.5,0.8"]
    outcome = command("-m", f"+recipe={data.parent / 'known.yaml'}", f"data_dir={data}", *swept, "hydra.sweep.dir=out")
    assert outcome.status == 0, outcome.err
    assert [name for name in images if "landsat" in name] == []
    first, second = (pd.read_csv(f"out/{job}/tables/irrigation.csv") for job in (0, 1))
    np.testing.assert_allclose(first["eta_mcm"], result.tables["irrigation"]["eta_mcm"])
    np.testing.assert_allclose(first["gross_requirement_mcm"] * 0.5, second["gross_requirement_mcm"] * 0.8)


def test_what_the_persian_page_prints_is_in_persian(run):
    page = (run[0].directory / "report.html").read_text("utf-8")
    sections = re.findall(r'<section id="(?!map|references|workings)\w+">(.*?)</section>', page, re.S)
    text = re.sub("<[^>]*>", " ", " ".join(sections))
    latin, persian = (len(re.findall(word, text)) for word in ("[A-Za-z]{2,}", "[آ-ی\u200c]{2,}"))
    assert persian > 3000 and latin < 0.15 * persian


@pytest.mark.slow
def test_a_basin_with_no_crop_map_finds_its_irrigated_land():
    """Part of the simulated plains is watered, and the land between them is not. This tests the plumbing alone."""
    given = {"data_dir": Path("data").absolute(), "period.start": "2016-03-01", "period.end": "2016-09-30"}
    sown = compute(
        "urmia_2016",
        "1000 * sum(crop_area, over=[plain, crop])",
        overrides=given | {"inputs": "simulated", "simulate.resolution": 3000},
    )
    site = {"latitude": 37.66, "longitude": 45.06, "elevation": 1328, "wind_height": 10, "timezone": "Asia/Tehran"}
    given |= {f"station.{key}": value for key, value in site.items()} | {"crops.path": None, "weather.product": "gldas"}
    names = (
        "irrigated_area",
        "irrigated_volume",
        "1000 * sum(crop_area, over=[plain, crop])",
        "sum(season_irrigation, over=plain)",
    )
    area, volume, in_plains, consumed = (one.item() for one in compute("basin", *names, overrides=given))
    assert in_plains == pytest.approx(area, rel=0.2) and 0.5 * sown < area < 1.2 * sown
    assert 0.5 * volume < consumed < volume
