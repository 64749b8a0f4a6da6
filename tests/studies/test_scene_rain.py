"""The hot anchor evaporates after rain, whether a station, maps or gauges tell of it."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from engine.raster import Grid
from tests import painted
from tests.helpers import compute, write_tif
from tests.scenes import SEBAL

RAIN = [0, 0, 30, 0, 0]  # two days before the overpass
DAYS = pd.date_range(end=painted.TIME.date(), periods=5)
HOT_ET = "(hot_anchor.net_radiation - hot_anchor.soil_heat_flux - hot_anchor_heat) / 2.393e6 * 3600 / overpass_etr"
STUDY = {
    "defaults": ["scene", {"override /model": "sebal"}],
    "include": ["formulas/accounts/period", "formulas/weather/rain", "formulas/energy/daily_rain"],
    "period": {"start": "2016-07-01", "end": "2016-07-31"},
    "nodes": {"known_etr": "0 * etr_daily + 7"},
}
# By hand: the storm fills the layer. It loses 1.05 × 7 mm on that day and as much on the next, so 14.7 of its 20 mm.
KE = 1.05 * (20 - 14.7) / (20 - 9)


@pytest.mark.parametrize("model", ["sebal", "metric"])
def test_the_hot_anchor_evaporates_what_the_soil_does(model):
    overrides, warnings = {**painted.scene(rain=RAIN), "model": model, "nodes": STUDY["nodes"]}, []
    wet, fraction, etr = compute(SEBAL, "et_daily", HOT_ET, "day_etr", overrides=overrides, warnings=warnings)
    assert float(fraction) == pytest.approx(KE, abs=0.005)
    assert any("Rain has wet the soil" in warning for warning in warnings)
    dry = compute(SEBAL, "et_daily", overrides={**overrides, "anchors.after_rain": False})
    assert wet[:, -1].mean() > dry[:, -1].mean() + 2
    assert wet.max() <= etr + 1e-5


def test_soaked_soil_still_leaves_the_anchors_apart():
    overrides = {**painted.scene(rain=[0, 0, 20, 45, 0]), "model": "ensemble"}
    et = compute(SEBAL, "et_daily", overrides=overrides)
    assert et.notnull().all()
    assert (et[..., -1].mean("y") < et[..., 0].mean("y")).all()


def rain_maps(names, depths):
    """Rain over the scene, and none on the cells further east."""
    for name, depth in zip(names, depths, strict=True):
        write_tif(f"rain/{name}.tif", np.array([[depth, 0]], "float32"), Grid("EPSG:4326", 44.5, 38.5, 1, 1, 2, 1))
    return {**painted.scene(), "rain.path": Path("rain").absolute()}


def test_daily_maps_of_rain_wet_the_soil():
    overrides = rain_maps(DAYS.strftime("rain_%Y-%m-%d"), RAIN)
    assert float(compute(STUDY, "bare_soil_fraction", overrides=overrides)) == pytest.approx(KE)


def test_monthly_maps_say_nothing_of_the_days():
    warnings = []
    assert compute(STUDY, "bare_soil_fraction", overrides=rain_maps(["rain_2016-07"], [300]), warnings=warnings) == 0
    assert not any("shared evenly" in warning for warning in warnings)


def test_the_nearest_daily_gauges_wet_the_soil():
    days = pd.date_range("2016-07-01", "2016-07-31")
    gauges = [
        pd.DataFrame(
            {"gauge": name, "longitude": east, "latitude": 37.94, "date": days, "rain": depth * (days.day == 16)}
        )
        for name, east, depth in (("near", 45.02, 30), ("far", 45.9, 0))
    ]
    pd.concat(gauges).to_csv("gauges.csv", index=False)
    overrides = {**painted.scene(), "gauges.path": Path("gauges.csv").absolute(), "rain.method": "idw"}
    assert float(compute(STUDY, "bare_soil_fraction", overrides=overrides)) == pytest.approx(KE)
