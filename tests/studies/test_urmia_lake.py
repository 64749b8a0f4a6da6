"""The recipe urmia_lake as a whole, and its temperatures from MODIS."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely

import engine
from engine.simulate.modis_files import write_product
from tests import office
from tests.helpers import compute


def test_published_years_and_volumes():
    Path("areas.csv").write_text("month,area\n" + "".join(f"2000-{month:02},5000\n" for month in range(1, 13)))
    result = engine.run("urmia_lake", ["lake.area.path=areas.csv"])
    years = pd.read_csv(result.directory / "tables/lake_annual.csv", index_col="year")
    depth = years["debruin_keijman_mm"]
    assert list(years.index) == list(range(2000, 2018))
    assert (round(depth.mean()), depth.max(), depth.idxmax(), depth.min(), depth.idxmin()) == (
        1077, 1216, 2000, 783, 2011,
    )  # fmt: skip
    assert round(result.headlines["trend_mm_per_year"], 1) == -10.4
    assert years["volume_mcm"].dropna().to_dict() == {2000: pytest.approx(1.216 * 5000)}
    grid = result.tables["lake_grid"].set_index(["year", "calendar_month"])["evaporation_mm"]
    assert (grid["2000", "January"], grid["2009", "June"], grid["2010", "December"]) == (
        21,
        173,
        4,
    )  # appendix Table 20
    assert any("fell by 10.4 mm" in finding for finding in result.findings)
    assert any("No yearly total is given for 2018" in finding for finding in result.findings)
    assert any("need weather and water temperature" in finding for finding in result.findings)


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("urmia_lake")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        result = engine.run("urmia_lake", ["inputs=simulated", "period.start=2017-01-01", "data_dir=archive"])
    known = pd.read_csv(folder / "archive/known/et.csv").query("zone == 'lake'")
    return result, known.groupby(known["date"].str[:7])


def test_simulated_area_follows_the_shrinking_lake(simulated):
    result, known = simulated
    months = result.tables["lake_monthly"]
    np.testing.assert_allclose(months["area_km2"], known["area_km2"].mean(), rtol=0.06)
    np.testing.assert_allclose(months["volume_mcm"], months["evaporation_mm"] * months["area_km2"] / 1000)


def test_simulated_scores_are_those_of_the_tables(simulated):
    tables = simulated[0].tables
    penman = tables["lake_methods_monthly"].query("method == 'penman'")["evaporation_mm"].to_numpy()
    scores = tables["lake_scores_monthly"].set_index("method")
    assert scores.at["penman", "mae_mm"] == pytest.approx(np.abs(penman - tables["lake_pan"]["pan_mm"]).mean())
    assert list(tables["lake_stations"].query("quantity == 'air_temperature'")["rank_by_rmse"]) == [1, 2, 3]


def test_simulated_sensitivity_moves_one_input_at_a_time(simulated):
    change = simulated[0].tables["lake_sensitivity"].set_index(["step", "input"])["change_percent"]["+30%"]
    assert (change[["air_temperature", "sunshine", "dew_point"]] > 0).all()
    assert (change[["water_temperature", "density", "heat_storage"]] < 0).all()
    assert change["wind_speed"] == pytest.approx(0, abs=1e-9)  # DeBruin-Keijman has no wind in it


def test_daily_and_eight_day_temperatures_are_compared_over_the_same_days(simulated):
    (row,) = simulated[0].tables["lake_products"].to_dict("records")
    assert row["days"] == 16
    assert row["daily_mm"] != row["composite_mm"] == pytest.approx(row["daily_mm"], rel=0.15)


def test_simulated_pixels_add_up_to_the_lake_mean(simulated):
    pixels = simulated[0].tables["lake_pixels"]
    assert pixels["per_pixel_mm"].sum() == pytest.approx(pixels["lake_mean_mm"].sum(), rel=0.01)


def test_a_uniform_lake_gives_the_same_by_pixel_despite_cloud_and_a_hot_shore():
    bounds, days = (45.4, 37.6, 45.56, 37.73), pd.date_range("2016-07-01", periods=7)
    water = 24 + 0.4 * np.arange(7)

    def pixels(number, grid):
        longitude, latitude = grid.lonlat(grid.whole.rows, grid.whole.cols)
        shore = 15 * (longitude < 45.405)  # mixed with land
        cloud = (number == 3) | ((abs(number - 3) == 1) & (np.hypot(longitude - 45.48, latitude - 37.665) < 0.012))
        return {"lst_day": water[number] + 274.15 + shore, "lst_night": water[number] + 272.15, "cloud": cloud}

    for number, day in enumerate(days.date):
        write_product(Path("modis"), "MOD11A1", day, bounds, partial(pixels, number))
    Path("lake.geojson").write_text(shapely.to_geojson(shapely.box(*bounds)))
    weather = {"time": days, "air_temperature": 23, "dew_point": 9, "wind_speed": 3, "sunshine": 12}
    pd.DataFrame(weather).to_csv("station.csv", index=False)
    recipe = {
        "defaults": ["urmia_lake", {"override /inputs": "archive"}],
        "period": {"start": "2016-07-01", "end": "2016-07-07"},
        "lake": {"density": 1229, "shore.source": "outline", "modis.product": "MOD11A1"},
        "variants": {"pixels": {"nodes": {"water_temperature": "pixel_temperature"}}},
    }
    names = ["water_temperature", "methods_daily", "methods_daily@pixels"]
    temperature, mean, by_pixel = compute(recipe, *names, overrides=["data_dir=.", "lake.path=lake.geojson"])
    np.testing.assert_allclose(temperature, water, atol=0.011)
    assert by_pixel.sel({"method": "penman"}).notnull().all("date").mean() > 0.7
    assert abs(by_pixel / mean - 1).max() < 1e-3


def test_the_run_has_its_figures_page_and_live_workbooks(simulated):
    labels = ["brine.brine_temperature", "brine.density"]  # these are shown as texts
    office.assert_complete(simulated[0].directory, ["lake_sensitivity.shift", *labels])
    kinds = "density density_volume level area extent monthly_maps methods_annual temperature spread"
    wanted = ["location", "wind_roses", *(f"lake_{kind}" for kind in kinds.split())]
    assert {f"figures/{name}.png" for name in wanted} <= set(simulated[0].outputs)
