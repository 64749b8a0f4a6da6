"""A run scored against the user's own series."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import engine
from engine.core.errors import UserError
from engine.graph import Items
from engine.operators import items, place
from engine.raster import Grid, from_array
from engine.raster.grid import LONLAT, transformer
from tests.helpers import compute
from tests.scenes import DAY, small_scene

PLACE = {"measured.longitude": 45.02, "measured.latitude": 37.48}


def test_a_place_takes_the_pixels_within_its_radius_and_needs_half_of_them():
    grid = Grid("EPSG:4326", 45, 0.005, 0.001, 0.001, 5, 5)  # pixels of 111 m, at the equator
    layers = np.stack([np.arange(25.0).reshape(5, 5) ** 2] * 2)
    layers[1, 1:4, 2] = np.nan
    raster = from_array(layers, grid, {"month": pd.Index(["2016-04", "2016-05"])})
    np.testing.assert_array_equal(place.mean(raster, 45.0027, 0.0025), [144, np.nan])
    np.testing.assert_allclose(place.mean(raster, 45.0025, 0.0025, 120), [(49 + 121 + 144 + 169 + 289) / 5, np.nan])
    with pytest.raises(engine.UserError, match="lies outside the maps"):
        place.mean(raster, -45.0025, 0.0025)


def test_the_lowest_of_a_field_passes_over_items_that_lack_it():
    assert items.lowest(Items({"a": {"level": 2}, "b": {}, "c": {"level": 1}}), "level") == 1
    assert np.isnan(items.lowest(Items({"b": {}}), "level"))


def test_a_scene_is_scored_on_its_day_and_maps_its_band():
    Path("lysimeter.csv").write_text("date,et (cm)\n1395/04/27,0.1\n1395/04/28,0.65\n", "utf-8")
    overrides = small_scene("in", level=2)[0] | PLACE | {"model": "consensus", "measured.path": "lysimeter.csv"}
    figures = {f"figures.{name}": None for name in ("et_daily", "ndvi", "surface_temperature")}
    result = engine.run("scene", overrides | figures)
    maps, (day,) = result.arrays, result.tables["measured_days"].itertuples()
    x, y = transformer(LONLAT, str(maps["et_daily"].rio.crs)).transform(45.02, 37.48)
    low, et, high = (float(maps[name].sel(x=x, y=y, method="nearest")) for name in ("et_low", "et_daily", "et_high"))
    assert str(day.date)[:10] == DAY
    assert (day.measured_mm, day.et_low_mm, day.et_mm, day.et_high_mm) == pytest.approx((6.5, low, et, high), abs=1e-4)
    assert result.headlines["measured_bias_mm"] == pytest.approx(et - 6.5, abs=1e-4)


def months_scored(text, warnings=None, **settings):
    """The scores of a study whose ET at the place is 4 mm on every day of April to June 2016."""
    recipe = {
        "include": ["formulas/accounts/period", "report/accuracy_series"],
        "parameters": {"period.months": {"default": "month"}},
        "period": {"start": "2016-04-01", "end": "2016-06-30"},
        "nodes": {
            "study_etr": "study_days",
            "months_at_place": {"op": "time.aggregate", "values": "4 * study_days", "to": "month"},
            "measured_scores": {"op": "labels.bundle", "values": {"n": 0}},
        },
    }
    Path("series.csv").write_text(text, "utf-8")
    overrides = {f"measured.{name}": value for name, value in {"path": "series.csv", **settings}.items()}
    scores = compute(recipe, "measured_month_scores", "measured_pairs", overrides=overrides, warnings=warnings)[0]
    return xr.Dataset(scores)


def test_daily_rows_make_a_month_only_if_it_is_nearly_whole():
    days = pd.date_range("2016-04-03", "2016-05-20")
    scores = months_scored("date,et\n" + "".join(f"{day:%Y-%m-%d},5\n" for day in days))
    assert (scores.n, scores.observed_mean, scores.bias) == (1, 150, -30)


def test_a_meter_is_read_in_jalali_months_as_a_volume_over_its_land():
    text = "date,volume\n1395-02,4000\n1395-03,6000\n"
    scores = months_scored(text, step="jalali_month", column="volume", area=2, consumed_share=0.6)
    assert (scores.n, scores.observed_mean, float(scores["mean"])) == (2, 150, pytest.approx(4 * 31))


def test_a_series_of_other_dates_is_warned_of_and_monthly_totals_as_days_are_refused():
    warnings = []
    assert months_scored("date,et\n2016-04-01,120\n2016-05-01,5\n", warnings).n == 0
    assert ["no ET of a day" in warnings[0], "nothing is scored" in warnings[1]] == [True, True]
    with pytest.raises(UserError, match=r"measured\.step=month"):
        months_scored("date,et\n2016-04-01,120\n2016-05-01,150\n", warnings)
