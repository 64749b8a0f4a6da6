"""RWEB on a scene small enough to check by hand, and the recipe doosti_2012."""

import numpy as np
import pandas as pd
import pytest
import rasterio

import engine
from engine.core.errors import UserError
from tests import office
from tests.helpers import compute, write_tif


def shore(air=27, **rweb):
    """Water at 25 °C, then crops, bare land at 42 °C and, far inland, at 57 °C. Columns are 30 m wide."""
    columns = np.tile(np.arange(20), (5, 1))
    layers = {
        "surface_temperature": np.select([columns < 5, columns < 7, columns < 15], [25, 60, 42], 57) + 273.15,
        "ndvi": np.select([columns < 5, columns < 7], [-0.3, 0.7], 0.1),
    }
    nodes = {
        name: {"source": "raster.read", "path": str(write_tif(f"{name}.tif", one))} for name, one in layers.items()
    }
    nodes |= {"albedo": 0.25, "near_infrared": 0.05, "net_radiation": "where(is_water, 600, 450)"}
    nodes |= {"overpass_air_temperature": air, "day_air_temperature": 22, "day_net_radiation": 230}
    nodes |= {"is_water": "ndvi <= 0", "is_open_water": "is_water", "is_snow": 0, "overpass_etr": 0.9, "day_etr": 10}
    rweb = {"heat_storage": 40, "reference.distance": 200, **rweb}
    return {"defaults": [{"override /model": "rweb"}], "nodes": nodes, "rweb": rweb}


def test_rweb_matches_a_hand_calculation():
    # The reference: G = 450 * 42 * 0.00565 * 0.9999 = 106.77, so H = 343.23 W/m² at 15 K above the air.
    # At overpass: τ = -2 / 15 and LE = 600 + 45.76 - 40 = 605.76 W/m², with λ = 2.442e6.
    # Over the day: Rn = 230 - 17.49, and H = 343.23 * 3 / 15 = 68.65, which leaves 103.86 W/m².
    latent, published, daily = compute(shore(), "latent_heat", "evaporation_by_reference", "et_daily")
    np.testing.assert_allclose(latent[:, :5], 605.76, rtol=1e-4)
    np.testing.assert_allclose(published[:, :5], 605.76 * 3600 / 2.442e6 / 0.9 * 10, rtol=1e-4)
    np.testing.assert_allclose(daily[:, :5], 103.86 * 86400 / 2.442e6, rtol=5e-4)
    assert daily[:, 5:].isnull().all()


def test_a_reference_given_by_hand_may_lie_inland():
    recipe = shore(**{"reference.point": [500_525, 4_199_925]})
    assert compute(recipe, "dry_reference.warmth") == pytest.approx(30, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"air": 41.5}, r"only 0\.5 K warmer than the air"),
        ({"reference.distance": 40}, "has 0 clear pixels"),
        ({"heat_storage": None}, "needs the heat that the water stores"),
    ],
)
def test_rweb_refuses_what_it_cannot_know(changes, message):
    with pytest.raises(UserError, match=message):
        compute(shore(**changes), "et_daily")


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doosti")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        result = engine.run("doosti_2012", ["data_dir=archive", "hydra.run.dir=run"])
    return result, pd.read_csv(folder / "archive/known/et.csv").query("zone == 'lake'")


def test_the_months_add_up_over_the_known_area(simulated):
    result, known = simulated
    total, months = result.tables["reservoir_total"].iloc[0], result.tables["reservoir_monthly"]
    assert total["evaporation_mm"] == pytest.approx(months["evaporation_mm"].sum(skipna=False))
    assert total["volume_mcm"] == pytest.approx(months["evaporation_mm"] @ months["area_km2"] / 1000)
    assert total["area_km2"] == pytest.approx(known["area_km2"].mean(), rel=0.02)
    assert result.headlines["evaporation_mm_observed_share"] == pytest.approx(months["observed_percent"].mean() / 100)
    scores = result.tables["temperature_check"].dropna(subset="rmsd_k")
    pooled = np.sqrt(np.average(scores["rmsd_k"] ** 2, weights=scores["points"]))
    assert result.headlines["temperature_rmsd_k"] == pytest.approx(pooled)


def test_a_known_daily_evaporation_comes_through_to_the_months(simulated):
    nodes = {"et_daily": {"unit": "mm", "expr": "only(0.6 * day_etr, is_open_water)"}}
    chosen = ["inputs=archive", f"data_dir={simulated[0].directory.parent / 'archive'}", "station.elevation=470"]
    chosen += ["station.latitude=35.88", "station.longitude=61.16", "station.wind_height=10", "station.timezone=+03:30"]
    chosen += ["period.start=1391-03-01", "period.end=1391-04-31"]
    ours, etr = compute(
        {"defaults": ["doosti_2012"], "nodes": nodes}, "lake_evaporation", "etr_daily", overrides=chosen
    )
    days = etr.to_series()["2012-05-21":"2012-07-21"]
    np.testing.assert_allclose(ours, 0.6 * days.to_numpy().reshape(2, 31).sum(axis=1), rtol=1e-5)


def test_the_threshold_table_agrees_with_the_map(simulated):
    result, _ = simulated
    total = result.tables["reservoir_total"].iloc[0]
    with rasterio.open(result.directory / "maps/evaporation_total.tif") as file:
        depths, pixel = file.read(1, masked=True).compressed(), file.res[0] ** 2
    above = depths[depths > 1100]
    assert 0 < len(above) < len(depths)  # the shore falls dry, and stays below
    assert total["threshold_area_km2"] == pytest.approx(len(above) * pixel / 1e6, rel=0.01)
    assert total["threshold_volume_mcm"] == pytest.approx(above.sum() * pixel / 1e9, rel=0.01)


def test_the_run_has_its_figures_page_and_live_workbooks(simulated):
    office.assert_complete(simulated[0].directory)
    assert {f"figures/{name}.png" for name in ("location", "water_temperature", "evaporation_daily")} <= set(
        simulated[0].outputs
    )
