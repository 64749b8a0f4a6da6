"""PT-JPL, SSEBop, SIMS and the consensus, on rows of a table and on pixels."""

import math

import numpy as np
import pandas as pd
import pytest
import rasterio
from hypothesis import given, settings
from hypothesis import strategies as st
from rasterio.windows import Window

import engine
from tests.helpers import command, compute, real
from tests.scenes import small_scene, talca

CROP = {
    **{"time": "2016-07-18 07:40", "latitude": 37.5, "longitude": 45.0, "elevation": 0},
    **{"blue": 0.03, "green": 0.06, "red": 0.05, "nir": 0.45, "swir1": 0.2, "swir2": 0.1},
    **{"surface_temperature": 30, "air_temperature": 25, "vapour_pressure": 1.584, "wind_speed": 2},
    **{"solar_radiation": 850, "day_radiation": 330, "day_air_temperature": 22, "day_saturation_pressure": 3.084},
    **{"day_eto": 6, "day_etr": 8},
}
WATER = {"blue": 0.04, "green": 0.05, "red": 0.03, "nir": 0.01, "swir1": 0.005, "swir2": 0.004}
SNOW = {"blue": 0.9, "green": 0.88, "red": 0.86, "nir": 0.8, "swir1": 0.08, "swir2": 0.06, "surface_temperature": -4}


def table(*changes, without=()):
    pd.DataFrame([CROP | change for change in changes or [{}]]).drop(columns=list(without)).to_csv(
        "rows.csv", index=False
    )
    return {"points.path": "rows.csv"}


def test_each_model_follows_a_calculation_by_hand():
    names = ("sims_et", "ssebop_et", "ptjpl_latent_heat", "ptjpl_et", "et_daily")
    weights = {"ptjpl_weight": 0.6, "ssebop_weight": 0.2, "sims_weight": 0.3, "dry_air_weight": 1}
    overrides = table() | {f"consensus.{name}": value for name, value in weights.items()}
    sims, ssebop, latent, ptjpl, consensus = (value.item() for value in compute("points", *names, overrides=overrides))
    # NDVI 0.8, so fc = 0.828 and Kcb = 0.986
    assert sims == pytest.approx(0.986 * 6, abs=0.005)
    # Ra = 469.5 W/m², the clear sky's loss 70.5, Rn = 200.7 and ρ = 1.184, so dT = 18.41 K
    assert ssebop == pytest.approx(8 * (1 - 5 / 18.41), abs=0.02)
    # α = 0.188, ε = 0.995 and L↓ = 365.9, so Rn = 577.7 and G = 53.9. fIPAR = 0.75, so Rns = 109.5.
    # RH = 0.5: fwet = 0.0625 and fSM = 0.3336. fg = 0.830, and 1.26 Δ/(Δ + γ) = 0.9285.
    by_hand = 0.9285 * ((0.0625 + 0.3336 * 0.9375) * (109.5 - 53.9) + (0.9375 * 0.830 + 0.0625) * (577.7 - 109.5))
    assert latent == pytest.approx(by_hand, abs=1)
    # Rn24 = 268.0 − 70.5 × 0.915 = 203.5 W/m², and λ = 2.430 MJ/kg
    assert ptjpl == pytest.approx(by_hand / (577.7 - 53.9) * 203.5 * 0.0864 / 2.430, abs=0.03)
    # The moisture index is 0.385, and the deficit 1.5 kPa
    mix = 0.6 * ptjpl + 0.2 * 0.172 * ssebop + 0.3 * sims + 0.385 / 0.5 * 1.5
    assert consensus == pytest.approx(math.exp(-0.018 * 5) * mix, abs=0.01)


@pytest.mark.parametrize("model", ["ptjpl", "ssebop", "sims", "consensus"])
def test_water_takes_the_lake_formula_and_snow_loses_little(model):
    overrides = table({}, WATER | {"surface_temperature": 22}, SNOW) | {"model": model}
    names = ("et_daily", "day_net_radiation", "net_radiation - soil_heat_flux - sensible_heat - latent_heat")
    et, radiation, imbalance = (value.values for value in compute("points", *names, overrides=overrides))
    # At 22 °C and sea level, FAO-56 tabulates Δ = 0.161 and γ = 0.067
    assert et[1] == pytest.approx(0.161 / (0.85 * 0.161 + 0.63 * 0.067) * radiation[1] * 0.0864 / 2.449, rel=0.005)
    assert 0 < et[2] < 1 < et[0]
    assert np.abs(imbalance).max() < 1e-9


@settings(max_examples=3)
@given(st.integers(0, 2**32 - 1))
def test_a_green_crop_that_is_8_k_warmer_loses_a_tenth_and_its_band_holds_it(seed):
    random = np.random.default_rng(seed)
    ranges = {"red": (0.02, 0.08), "nir": (0.3, 0.6), "swir1": (0.1, 0.3), "air_temperature": (12, 42)}
    ranges |= {"vapour_pressure": (0.3, 1.4), "day_saturation_pressure": (1.5, 8), "day_etr": (6, 14)}
    rows = [{name: random.uniform(*ends) for name, ends in ranges.items()} for _ in range(100)]
    rows = [row | {"surface_temperature": row["air_temperature"] + random.uniform(-10, 15)} for row in rows]
    warmer = [row | {"surface_temperature": row["surface_temperature"] + 8} for row in rows]
    names = ("day_et_low(et_daily)", "et_daily", "day_et_high(et_daily)")
    low, et, high = (value.values for value in compute("points", *names, overrides=table(*rows, *warmer)))
    assert (et[100:] <= 0.9 * et[:100]).all()
    assert ((low >= 0) & (low < et) & (et < high)).all()


def test_a_band_narrows_from_month_to_season_but_does_not_average_away():
    recipe = {"include": ["formulas/accounts/error_band"], "band": {"day": 1, "month": 1, "season": 0.5}}
    names = ("month_et_low(120, 30)", "season_et_high(120, 30)", "season_et_high(720, 180)", "day_et_low(0.2)")
    assert [value.item() for value in compute(recipe, *names)] == [60, 180, 900, 0]
    assert np.isnan(compute({"include": recipe["include"]}, "season_et_high(720, 180)"))


def test_points_keep_their_order_and_are_scored_where_measured():
    rows = [
        {"measured_et": 5, "land": "crop"},
        {"day_etr": None, "measured_et": 4},
        WATER | {"measured_et": 9, "land": "lake"},
    ]
    result = engine.run("points", table(*rows * 4))
    points, scores = result.tables["points"], result.tables["scores"].set_index("land")
    assert list(points["row"].astype(int)) == list(range(1, 13))
    assert list(points["et_mm"].isna()) == list(points["et_high_mm"].isna()) == [False, True, False] * 4
    assert dict(scores["n"]) == {"all": 8, "crop": 4, "lake": 4}
    assert scores["bias_mm"]["crop"] == pytest.approx(points["et_mm"][0] - 5)
    assert "figures/scatter.png" in result.outputs
    assert len(result.warnings) == 1
    assert "row 2; row 5" in result.warnings[0]


def test_one_row_with_no_measurement_gives_no_scores_and_no_warning():
    result = engine.run("points", table())
    assert (list(result.tables), len(result.tables["points"]), result.warnings) == (["points"], 1, [])


@pytest.mark.parametrize(
    ("change", "without", "override", "words"),
    [
        ({}, ["day_eto"], "model=sims", "No row has a result with model=sims"),
        ({"surface_temperature": 303}, [], "model=consensus", "surface_temperature"),
        ({"nir": 4500}, [], "model=consensus", "no reflectance"),
        ({"time": "2016-07-18"}, [], "model=consensus", "no time of day"),
        ({}, [], "model=rweb", "cannot run on a table"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(change, without, override, words):
    table(change, without=without)
    outcome = command("+recipe=points", "points.path=rows.csv", override)
    assert outcome.status == 2
    assert words in outcome.err


def test_a_row_that_is_an_anchor_gets_what_the_anchor_is_to_have():
    anchors = {"cold_temperature": 298.15, "cold_ndvi": 0.8, "hot_temperature": 318.15, "hot_ndvi": 0.1}
    anchors |= {"hot_rn": 480, "hot_g": 110, "albedo": 0.2, "ndvi": 0.8, "surface_temperature": 25}
    overrides = table(anchors, anchors | {"hot_temperature": 299}, without=["red", "nir"])
    heat = compute("points", "sensible_heat", overrides=overrides | {"model": "sebal"}).values
    assert heat[0] == pytest.approx(0, abs=0.01)
    assert np.isnan(heat[1])
    assert compute("points", "et_daily", overrides=overrides | {"model": "metric"})[0] == pytest.approx(
        1.05 * 8, rel=0.01
    )


def as_rows(overrides, rows, columns):
    """The ET of some pixels of a scene, and the overrides that run them as a table."""
    fields = {name: f"{name}_band / sun_correction" for name in ("blue", "green", "red", "nir", "swir1", "swir2")}
    fields |= {name: f"position.{name}" for name in ("latitude", "longitude")}
    fields |= {name: f"overpass_{name}" for name in ("air_temperature", "vapour_pressure")}
    fields |= {name: name for name in CROP if name.startswith("day_") or name == "elevation"}
    fields |= {"surface_temperature": "surface_celsius", "solar_radiation": "overpass_radiation"}
    et, time, level, *values = compute(
        "scene", "et_daily", "overpass.time", "overpass.level", *fields.values(), overrides=overrides
    )
    cells = [np.broadcast_to(value, et.shape)[rows, columns] for value in values]
    pd.DataFrame(dict(zip(fields, cells, strict=True))).assign(time=time).to_csv("pixels.csv", index=False)
    return np.asarray(et)[rows, columns], {"points.path": "pixels.csv", "points.level": level}


def test_a_simulated_pixel_has_the_same_et_in_a_map_and_in_a_table():
    overrides = small_scene("in", level=2)[0] | {"model": "consensus", "dem.path": None}
    mapped, as_table = as_rows(overrides, *np.mgrid[30:70:4, 30:70:4].reshape(2, -1))
    assert np.isfinite(mapped).mean() > 0.5
    warnings = []
    tabled = compute("points", "et_daily", overrides=as_table, warnings=warnings).values
    np.testing.assert_allclose(tabled[np.isfinite(mapped)], mapped[np.isfinite(mapped)], atol=0.002)
    assert not [warning for warning in warnings if "Level-2" in warning]


def test_a_pixel_of_talca_has_the_same_et_in_the_scene_in_a_table_and_in_a_clip(tmp_path):
    overrides = talca() | {"model": "consensus", "dem.path": None}
    rows, columns = np.mgrid[200:240, 250:290].reshape(2, -1)
    mapped, as_table = as_rows(overrides, rows, columns)
    (clip := tmp_path / "clip").mkdir()
    for path in overrides["scene.path"].iterdir():
        if path.suffix.lower() == ".tif":
            with rasterio.open(path) as whole:
                window, shifted = Window(250, 200, 40, 40), whole.transform @ rasterio.Affine.translation(250, 200)
                profile = whole.profile | {"width": 40, "height": 40, "transform": shifted}
                with rasterio.open(clip / path.name, "w", **profile) as part:
                    part.write(whole.read(window=window))
        elif "MTL" in path.name:
            (clip / path.name).write_bytes(path.read_bytes())
    clipped = compute("scene", "et_daily", overrides=overrides | {"scene.path": clip})
    is_seen = np.isfinite(mapped)
    assert is_seen.mean() > 0.9
    np.testing.assert_allclose(np.asarray(clipped).ravel(), mapped, atol=0.002)
    np.testing.assert_allclose(compute("points", "et_daily", overrides=as_table)[is_seen], mapped[is_seen], atol=0.002)


def test_ptjpl_meets_its_target_on_ecostress():
    overrides = {"points.path": real("towers", "ecostress_towers.csv"), "model": "ptjpl"}
    scores = compute("points", "all_flux_scores", overrides=overrides)
    assert scores["n"] == 528
    assert scores["rmse"] <= 97


def test_a_winter_of_level_1_images_keeps_snow_and_months_low():
    folder = real("landsat_ny_2018")
    station = {"path": folder / "station.csv", "latitude": 40.639, "longitude": -73.764, "elevation": 3}
    station |= {"wind_height": 10, "dew_point_depression": 0, "hargreaves": 0.19}
    station["columns"] = {"air_temperature_min": "TMIN", "air_temperature_max": "TMAX", "wind_speed": "AWND"}
    station["units"] = {"air_temperature_min": "degF", "air_temperature_max": "degF", "wind_speed": "mph"}
    station["units"] |= {"air_temperature": "degF"}
    overrides = {f"station.{name}": value for name, value in station.items()}
    overrides |= {"imagery.path": folder / "landsat", "fields.path": folder / "zones" / "basin.geojson"}
    overrides |= {"period.start": "2018-01-01", "period.end": "2018-03-31"}
    kinds = {"snow": "only(et_daily, is_snow)"}
    overrides |= {"nodes.overpass_extra": {"op": "labels.bundle", "values": kinds}}
    names = ("runs.extra.snow", "field_month_et / etr_monthly")
    snow, months = compute("fields", *names, overrides=overrides)
    assert len(snow) >= 3
    assert np.isfinite(snow).sum() > 500
    assert np.nanmax(snow) < 1
    assert np.nanmax(months) < 1


def test_modis_is_warned_of():
    warnings = []
    compute("scene", "is_input_checked", overrides={"sensor": "modis", "model": "consensus"}, warnings=warnings)
    assert len(warnings) == 1
    assert "not on MODIS" in warnings[0]


def test_level_1_gives_the_green_cover_of_the_line_for_the_top_of_the_atmosphere():
    scene = {"scene.path": real("talca_l7"), "model": "sims"}
    sensed, cover = (one.values for one in compute("scene", "sensed_ndvi", "green_cover", overrides=scene))
    is_land = (sensed > 0.1) & (sensed < 0.75)
    np.testing.assert_allclose(cover[is_land], 1.465 * sensed[is_land] - 0.139, atol=1e-5)
