"""The recipe `scene` on a small simulated scene. This proves the plumbing, not the accuracy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine.formats.raster_file import RasterFile
from engine.simulate import ground
from tests import office, plain_sebal
from tests.helpers import command, compute, write_tif
from tests.scenes import DAY, SEBAL, small_scene, typed

MODELS = ("sebal", "metric", "sebs")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    return small_scene(tmp_path_factory.mktemp("scene") / "داده [1] (new)")


@pytest.fixture
def scene(made):
    return made[0]


def test_maps_anchors_and_zones_are_delivered_from_a_persian_path(made):
    scene, world = made
    zones = scene["dem.path"].parent / "zones" / "plains.geojson"
    outcome = command("+recipe=scene", "model=sebal", *typed(scene), f"zones.path={zones}", "hydra.run.dir=out")
    assert outcome.status == 0, outcome.err
    table = pd.read_csv("out/tables/zones.csv").iloc[0]
    assert table["area_ha"] == pytest.approx(3000, rel=0.003)
    assert table["volume_m3"] == pytest.approx(table["et_mm"] * table["area_ha"] * 10)
    assert table["et_mm"] == pytest.approx(
        world.known(world.shape(world.spec.plains["farm"]))["et_mm"].item(), rel=0.15
    )
    assert 0.5 < table["valid_share"] <= 1
    assert list(pd.read_csv("out/tables/anchors.csv")["anchor"]) == ["cold", "hot"]
    office.assert_complete("out")


@pytest.mark.parametrize("model", MODELS)
def test_results_do_not_depend_on_the_block_size(scene, model, monkeypatch):
    monkeypatch.setattr("engine.raster.sampling.SAMPLE_PIXELS", 3000)  # as on a large scene, where anchors are sampled
    whole, cut = (
        compute(
            SEBAL, "et_daily", overrides={**scene, "model": model, "compute.block_size": size, "cache.enabled": False}
        )
        for size in (1024, 37)
    )
    assert int(whole.count()) > 5000
    np.testing.assert_array_equal(whole, cut)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("wind", [0, 1.5, 15])
def test_any_wind_gives_finite_fluxes(scene, model, wind):
    warnings = []
    overrides = {**scene, "model": model, "nodes.overpass_wind": wind}
    clear, *fluxes = compute(
        SEBAL, "clear", "sensible_heat", "latent_heat", "et_daily", overrides=overrides, warnings=warnings
    )
    for flux in fluxes:
        np.testing.assert_array_equal(np.isfinite(flux), np.isfinite(clear))
    assert any("raised to the floor" in warning for warning in warnings) == (wind == 0)


def test_level_2_and_striped_landsat_7_see_the_same_ground(scene):
    names = ("surface_temperature", "albedo")
    first = compute(SEBAL, *names, overrides=scene)
    # By hand, the simulated air and the Level-1 correction leave soil of albedo 0.197 at 0.207.
    for folder, options, darker in (("two", {"level": 2}, 0.01), ("seven", {"spacecraft": "LANDSAT_7"}, 0)):
        other = compute(SEBAL, *names, overrides=small_scene(folder, **options)[0])
        assert abs(float((other[0] - first[0]).mean())) < 1.5
        assert float((first[1] - other[1]).mean()) == pytest.approx(darker, abs=0.002)
    assert 0.6 < other[0].count() / first[0].count() < 0.95


def test_an_all_cloud_scene_is_refused_with_its_cause(tmp_path):
    outcome = command("+recipe=scene", "model=sebal", *typed(small_scene("in", cloud_share=1)[0]))
    assert outcome.status == 2
    assert "cloud covers 100%" in outcome.err
    assert not list(tmp_path.glob("outputs/*/*"))


def test_weather_that_misses_the_overpass_is_refused(scene):
    table = pd.read_csv(scene["station.path"])
    table[table["time"] < DAY].to_csv("early.csv", index=False)
    outcome = command("+recipe=scene", "model=sebal", *typed({**scene, "station.path": "early.csv"}))
    assert outcome.status == 2
    assert "overpass" in outcome.err
    assert DAY in outcome.err


@pytest.mark.parametrize("factor", [1, 3.28, 0.1])
def test_an_elevation_model_that_is_not_in_metres_draws_a_warning(scene, factor):
    file = RasterFile.open(scene["dem.path"] / "dem.tif")
    warnings = []
    overrides = {**scene, "dem.path": write_tif("dem.tif", factor * file(file.grid.whole), file.grid)}
    compute(SEBAL, "scene_weather", overrides=overrides, warnings=warnings)
    assert any("heights in metres" in warning for warning in warnings) == (factor != 1)


def test_manual_anchors_lie_where_they_are_put(scene):
    temperature = compute(SEBAL, "only(surface_temperature, not is_water)", overrides=scene)
    smoothed = temperature.rolling(x=3, y=3, center=True).mean()
    cold, hot = (smoothed.isel(pick(dim=("y", "x"))) for pick in (smoothed.argmin, smoothed.argmax))
    points = {f"anchors.{name}": [float(one.x), float(one.y)] for name, one in {"cold": cold, "hot": hot}.items()}
    report = compute(SEBAL, "anchor_report", overrides={**scene, "anchors.method": "manual", **points})
    assert list(report["pixels"]) == [9, 9]
    np.testing.assert_allclose(report["surface_temperature"], [cold, hot], atol=1e-3)
    for changed, cause in (
        ({"anchors.hot": points["anchors.cold"]}, "only 0.0 K warmer"),
        ({"anchors.hot": [50, 30]}, "outside the imagery"),
    ):
        with pytest.raises(engine.UserError, match=cause):
            compute(SEBAL, "et_daily", overrides={**scene, "anchors.method": "manual", **points, **changed})


def test_windows_take_water_and_fall_back_with_a_warning(scene):
    for low, is_empty in ((280, False), (340, True)):
        warnings = []
        window = {"anchors.method": "windows", "anchors.summer_water_low": low, "anchors.summer_water_high": 345}
        ndvi = compute(SEBAL, "cold_anchor.ndvi", overrides={**scene, **window}, warnings=warnings)
        assert bool(ndvi > 0.5) == is_empty
        assert any("taken by percentiles" in warning for warning in warnings) == is_empty


def test_pixels_that_do_not_converge_are_flagged_and_counted(scene):
    warnings = []
    overrides = {**scene, "model": "sebs", "sebs.most_passes": 2, "cache.enabled": False}
    et, flag = compute(SEBAL, "et_daily", "not_converged", overrides=overrides, warnings=warnings)
    assert 0 < flag.sum() < flag.count()
    assert et.where(flag == 1).count() == 0
    assert any(f"{int(flag.sum()):,} pixels did not converge" in warning for warning in warnings)


def test_a_blank_map_is_an_error_that_names_its_cause(scene):
    outcome = command("+recipe=scene", "model=sebal", *typed(scene), "nodes.vaporisation_heat=missing*ndvi")
    assert outcome.status == 2
    assert "vaporisation_heat" in outcome.err


def test_sebal_equals_a_plain_float64_implementation_on_hills():
    scene, world = small_scene("in", resolution=60, relief=900)
    folder = next(scene["scene.path"].iterdir())
    ground.write_map(Path("dem.tif"), world, RasterFile.open(next(folder.glob("*B4.TIF"))).grid, "height", "int16", -1)
    overrides = {**scene, "dem.path": "dem.tif", "anchors.after_rain": False, "landsat.cloud_margin": 0}
    ours, slope, *weather = compute(SEBAL, "et_daily", "slope", *plain_sebal.WEATHER.values(), overrides=overrides)
    air = dict(zip(plain_sebal.WEATHER, map(float, weather), strict=True))
    pixels = plain_sebal.surface(folder, "dem.tif", air)
    assert slope.max() > 25
    expected = plain_sebal.daily_et(pixels, *plain_sebal.anchors(pixels), air, passes=80, damping=0.5)
    np.testing.assert_allclose(ours, expected, atol=0.02)
