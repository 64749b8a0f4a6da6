"""Rain and irrigation apart, and the band of each."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.raster import Grid
from tests import farm, painted
from tests.helpers import compute, real, write_tif
from tests.scenes import new_york
from tests.validation import seasons

MONTHS = [f"2016-{month:02}" for month in range(4, 10)]


def stacked(name, values, months=MONTHS):
    layers = {
        month: {"source": "raster.read", "path": str(write_tif(f"{name}{month}.tif", layer.astype("float32")))}
        for month, layer in zip(months, values, strict=True)
    }
    stack = {"op": "labels.stack", "dim": "month", "values": {month: f"{name}_{n}" for n, month in enumerate(months)}}
    return {f"{name}_{n}": layer for n, layer in enumerate(layers.values())} | {name: stack}


@settings(max_examples=8)
@given(st.integers(0, 999), st.floats(0, 400), st.floats(0, 900))
def test_the_parts_add_up_in_every_pixel_and_the_store_closes(seed, capacity, earlier):
    random = np.random.default_rng(seed)
    et, rain = random.uniform(0, 200, (6, 4, 5)), random.exponential(60, (6, 4, 5))
    nodes = stacked("split_et", et) | stacked("split_rain", rain) | {"known_earlier_rain": earlier}
    recipe = {"include": "formulas/accounts/rain_store", "irrigation.capacity": capacity, "nodes": nodes}
    green, blue, held = (one.values for one in compute(recipe, "rain_et", "irrigation_et", "store.held"))
    np.testing.assert_allclose(green + blue, et, atol=1e-3)
    before = np.concatenate([np.full((1, 4, 5), min(capacity, 0.3 * earlier)), held[:-1]])
    drained = before + rain - green - held
    assert min(green.min(), blue.min(), held.min(), drained.min()) > -1e-3 and held.max() < capacity + 1e-3
    assert np.all((drained < 1e-3) | (held > capacity - 1e-3)) and np.all((blue < 1e-3) | (held < 1e-3))


def test_a_wet_winter_supplies_the_first_months_and_a_share_of_the_rain_forgets_it():
    wet = farm.station(winter_rain=2.0)  # 183 days of it give 0.3 x 366 mm
    result, fields = farm.run(**wet)
    months = result.tables["fields_monthly"].query("field == 'crop_1'")
    assert months["rain_et_mm"].tolist() == pytest.approx([109.8, 0, 0], abs=0.01)
    assert (fields["rain_et_mm"] + fields["irrigation_mm"]).tolist() == pytest.approx(fields["et_mm"].tolist())
    maps = result.arrays
    np.testing.assert_allclose(maps["rain_et_mm"] + maps["irrigation_mm"], maps["et_monthly"], atol=1e-3)
    _, by_share = farm.run(**wet, **{"irrigation.effective_rain_fraction": 0.7})
    assert by_share["irrigation_mm"].tolist() == pytest.approx(fields["et_mm"].tolist())


def test_the_capacity_is_a_number_an_attribute_or_a_map():
    capacity = {"irrigation.capacity": 20, "fields.capacity_field": "soil_mm"}
    capacity |= {"irrigation.capacity_path": write_tif("soil.tif", np.full((20, 48), 50.0))}
    capacity |= {"fields.path": farm.layer(soil_mm=[80, np.nan, np.nan, np.nan])}
    _, fields = farm.run(**farm.station(winter_rain=2.0), **capacity)
    assert fields["rain_et_mm"].tolist() == pytest.approx([80, 50, 20, 20], abs=0.01)


def test_unknown_earlier_rain_widens_the_band_to_a_full_store():
    known = farm.run()[1].loc["crop_1"]
    result, fields = farm.run(**farm.station(first="2016-05-20"))
    unknown = fields.loc["crop_1"]
    assert unknown["irrigation_low_mm"] < min(unknown["irrigation_mm"] - 150, known["irrigation_low_mm"])
    assert "six months before" in " ".join(result.findings)


def test_bare_land_is_never_beyond_and_a_pond_is_not_irrigated():
    images = farm.images(change=lambda date: {"fallow_2": farm.POND})
    given = {"imagery.path": images, "fields.path": farm.layer(quota=[0] * 4), "fields.allocation_field": "quota"}
    result, fields = farm.run(**given)
    assert fields["verdict"].tolist()[:3] == ["beyond", "uncertain", "beyond"] and fields["verdict"].iloc[3] != "beyond"
    pond = fields.loc["fallow_2"]
    assert pond["irrigation_mm"] == 0 and pond["open_water_mm"] == pytest.approx(pond["et_mm"]) and pond["et_mm"] > 300
    assert "fallow" not in " ".join(result.findings)
    assert farm.run(**given, **{"water.activity": 0.7})[1].loc["fallow_2", "et_mm"] < 0.95 * pond["et_mm"]


def test_a_harvest_after_the_last_image_lies_inside_the_band():
    seen = farm.images("seen", change=lambda date: {"crop_1": painted.SOIL} if date > farm.MIDDLE else {})
    period = {"period.start": "2016-07-01"}
    truth = farm.run(**period, **{"imagery.path": seen})[1].loc["crop_1"]
    guess = farm.run(**period, **{"imagery.path": farm.images("unseen", farm.DATES[:4])})[1].loc["crop_1"]
    assert guess["et_low_mm"] < truth["et_mm"] < 0.6 * guess["et_mm"]
    assert guess["irrigation_low_mm"] < truth["irrigation_mm"]


# Winter wheat from October 2015, by a daily FAO-56 balance on the weather of Urmia. The second got 276 mm.
RAIN = [42.2, 32.0, 53.8, 54.0, 11.0, 33.2, 54.9, 42.7, 25.7, 5.5, 0.0, 0.0]
WINTER = [12.0, 33.0, 24.8, 33.9, 27.9, 39.4]


@pytest.mark.parametrize(
    ("spring", "irrigation"), [([73.4, 65.9, 28.3, 5.8], 0), ([120.9, 173.1, 143.9, 11.3], 276)], ids=["dry", "watered"]
)
def test_wapor_tells_dry_wheat_from_watered(spring, irrigation):
    grid = Grid("EPSG:4326", 44.94, 37.56, 0.01, 0.01, 12, 12)
    for month, *depths in zip(pd.period_range("2015-10", periods=12, freq="M"), [*WINTER, *spring, 0, 0], RAIN):  # noqa: B905
        for variable, depth in zip(("AETI", "PCP"), depths, strict=True):
            write_tif(f"in/L1_{variable}_{month.strftime('%y%m')}M.tif", np.full((12, 12), depth, "f4"), grid)
    zones = farm.layer("wheat.gpkg", [shapely.box(44.96, 37.46, 45.04, 37.54)], "EPSG:4326", name=["wheat"])
    given = {"data_dir": Path("in").absolute(), "zones.path": zones, "wapor.product": "wapor_converted"}
    given["figures.monthly_water"] = None
    (zone,) = engine.run("wapor_irrigation", given).tables["zones"].to_dict("records")
    assert zone["zone"] == "wheat" and zone["irrigation_mm"] == pytest.approx(irrigation, abs=25)
    period = {"period.start": "2016-04-01", "period.end": "2016-05-31"}
    (zone,) = engine.run("wapor_irrigation", given | period).tables["zones"].to_dict("records")
    assert zone["et_mm"] == pytest.approx(sum(spring[:2]))
    assert zone["rain_et_mm"] == pytest.approx(min(0.3 * sum(RAIN[:6]) + sum(RAIN[6:8]), zone["et_mm"]), abs=0.01)


def test_a_cloudy_real_season_has_its_months_its_total_and_its_irrigation():
    boxes = [shapely.box(west, 40.3, west + 0.15, 40.45) for west in (-74.6, -74.4)]
    given = new_york() | {"fields.path": farm.layer("ny.gpkg", boxes, "EPSG:4326", name=["a", "b"])}
    given |= {"period.start": "2018-04-01", "period.end": "2018-09-30"}
    months, irrigation, low, high = compute(
        "fields", "field_month_et", "field_irrigation", "field_et_low", "field_et_high", overrides=given
    )
    assert np.isfinite(months).all() and (irrigation >= 0).all()
    assert (low < months.sum("month")).all() and (months.sum("month") < high).all()


@pytest.mark.slow
def test_rainfed_towers_get_little_irrigation_and_irrigated_ones_keep_theirs():
    found = seasons.Towers(real("seasons")).own_irrigation()
    rainfed, irrigated = (found[found["irrigated"] == label] for label in ("no", "yes"))
    assert rainfed.groupby("site")["store"].mean().mean() <= 45 and (rainfed["store"] > 100).mean() <= 0.12
    assert irrigated["store"].mean() > 500
