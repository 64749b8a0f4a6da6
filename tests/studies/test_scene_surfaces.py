"""Water, snow, wet ground and cloud in a painted scene, and the warnings for a scene that misleads the models."""

import numpy as np
import pandas as pd
import pytest
from pyproj import Transformer

import engine
from engine.raster import Grid
from tests import painted
from tests.helpers import compute, utm_grid, write_tif
from tests.painted import SIZE, surface
from tests.scenes import SEBAL

WATER, SNOW = 21952, 30048  # QA_PIXEL
SNOWFIELD = surface(0.4, 0.41, 0.42, 0.45, 0.12, 0.1, kelvin=278)
PATCHES = {  # each with whether it is water, and whether it is snow
    "dark lake with an NDVI of 0.8": (surface(0.02, 0.015, 0.002, 0.019, 0.004, 0.003, kelvin=292), 1, 0),
    "turbid lake, flagged": (surface(0.04, 0.07, 0.06, 0.07, 0.04, 0.03, kelvin=292, quality=WATER), 1, 0),
    "snow by its spectrum": (SNOWFIELD, 0, 1),
    "snow among trees, flagged": (surface(0.2, 0.2, 0.2, 0.25, 0.12, 0.1, kelvin=284, quality=SNOW), 0, 1),
    "wet bare ground": (surface(0.05, 0.08, 0.1, 0.12, 0.13, 0.09, kelvin=302), 0, 0),
    "cloud that the mask missed": (surface(0.35, 0.35, 0.35, 0.4, 0.35, 0.3, kelvin=288), 0, 0),
}
ANCHORS = ("cold_anchor.surface_temperature", "hot_anchor.surface_temperature")


def warnings_of(overrides, name="et_daily"):
    found = []
    compute(SEBAL, name, overrides=overrides, warnings=found)
    return " ".join(warning for warning in found if "no hourly record" not in warning)


@pytest.mark.parametrize(("patch", "is_water", "is_snow"), PATCHES.values(), ids=PATCHES)
def test_no_anchor_lies_on_another_surface(patch, is_water, is_snow):
    names = ("is_open_water", "is_snow", "is_cold or is_hot", *ANCHORS)
    water, snow, anchors, *kelvins = compute(SEBAL, *names, overrides=painted.scene(patch))
    assert (water[:12] == is_water).all()
    assert (snow[:12] == is_snow).all()
    assert (water + snow)[12:].sum() == anchors[:12].sum() == 0
    assert kelvins == pytest.approx([299, 319], abs=0.4)  # as painted


def test_a_warm_salt_crust_is_no_snow_even_if_flagged():
    salt = surface(0.55, 0.6, 0.62, 0.6, 0.2, 0.1, kelvin=305, quality=SNOW)
    assert compute(SEBAL, "is_snow or is_open_water", overrides=painted.scene(salt)).sum() == 0


def test_snow_follows_its_own_rule_in_every_model():
    et, etr = compute(SEBAL, "et_daily", "day_etr", overrides={**painted.scene(SNOWFIELD), "model": "ensemble"})
    assert 0.15 * etr > 0.8
    np.testing.assert_allclose(et[:, :12], 0.8, rtol=1e-6)
    assert (et[:, 12:, 0] > 4).all()


def test_a_snowbound_scene_gives_the_loss_of_its_snow_and_no_other():
    overrides = {**painted.scene(SNOWFIELD, rows=SIZE - 1), **painted.station(warmest=2)}
    result = engine.run(SEBAL, overrides)
    et, etr = result.arrays["et_daily"], result.tables["summary"]["etr_mm"].item()
    np.testing.assert_allclose(et[:-1], 0.15 * etr, rtol=1e-5)
    assert et[-1].isnull().all()
    assert result.arrays["latent_heat"].max() < 60
    assert any("only the snow gets an ET" in warning for warning in result.warnings)


def test_a_manual_anchor_on_snow_is_refused():
    points = {"anchors.method": "manual", "anchors.cold": [500_300, 4_199_900], "anchors.hot": [501_400, 4_199_000]}
    with pytest.raises(engine.UserError, match="No anchor lies on snow"):
        compute(SEBAL, "et_daily", overrides={**painted.scene(SNOWFIELD), **points})


@pytest.mark.parametrize(("month", "low", "high"), [(7, 0.3, 0.35), (10, 0.15, 0.2)])
def test_the_hot_window_follows_the_season(month, low, high):
    path = painted.write(painted.packed(painted.ground()), time=painted.TIME.replace(month=month))
    windows = {"sparse_ndvi_low": 0.3, "sparse_ndvi_high": 0.35, "bare_ndvi_low": 0.15, "bare_ndvi_high": 0.2}
    overrides = {"scene.path": path, **painted.station(), "anchors": {"method": "windows", **windows}}
    ndvi, is_hot = compute(SEBAL, "ndvi", "is_hot", overrides=overrides)
    np.testing.assert_array_equal(is_hot, (ndvi >= low) & (ndvi <= high))


def test_an_ordinary_scene_draws_no_warning():
    assert warnings_of(painted.scene()) == ""


def test_a_green_hot_anchor_is_named_with_the_cure():
    said = warnings_of(painted.scene(driest=0.5))
    assert "hot anchor is green" in said
    assert "model=consensus" in said


@pytest.mark.parametrize("model", ["metric", "sebs"])
def test_crops_far_warmer_than_the_air_draw_a_warning(model):
    bands = painted.ground()
    path = painted.write(painted.packed({**bands, "thermal": bands["thermal"] + 15}))
    said = warnings_of({"scene.path": path, **painted.station(), "model": model})
    assert "K warmer than the air, so" in said
    assert "B6_VCID_2" in said


def test_sebs_warns_when_hot_bare_land_evaporates():
    assert "overstates the ET of dry" in warnings_of({**painted.scene(), "model": "sebs", "nodes.overpass_wind": 1})


def test_a_low_sun_is_named_and_night_is_refused():
    """At 03:02 UTC the hour angle is -91°, and sin 21° sin 37.9° + cos 21° cos 37.9° cos 91° = sin 12°."""
    digits = painted.packed(painted.ground())
    dawn, night = (painted.write(digits, str(hour), painted.TIME.replace(hour=hour, minute=2)) for hour in (3, 19))
    assert "The sun is only 12° above the horizon" in warnings_of({"scene.path": dawn}, "ndvi")
    with pytest.raises(engine.UserError, match=r"The sun stands at -2\d° .* night"):
        compute(SEBAL, "ndvi", overrides={"scene.path": night})


def test_an_empty_anchor_mask_is_named():
    mask = write_tif("mask.tif", np.zeros((SIZE, SIZE), "uint8"))
    with pytest.raises(engine.UserError, match=r"anchors\.mask is 0 or missing at every clear pixel"):
        compute(SEBAL, "et_daily", overrides={**painted.scene(), "anchors.mask": mask})


def test_metric_scales_the_day_by_the_light_on_a_slope():
    """The slope faces the morning sun, which flatters it at overpass. The ratios are tested in test_physics."""
    dem = write_tif("dem.tif", 1300 + np.tile(np.arange(SIZE)[::-1] * 30 * np.tan(np.radians(8)), (SIZE, 1)))
    names = ("et_daily", "reference_fraction * day_etr", "day_illumination", "illumination")
    et, flat, day, now = compute(SEBAL, *names, overrides={**painted.scene(), "dem.path": dem, "model": "metric"})
    np.testing.assert_allclose(et, flat * day / now, rtol=1e-5)
    assert 0.9 < (day / now).mean() < 0.97


@pytest.mark.parametrize("crs", ["EPSG:3857", "+proj=sinu +ellps=WGS84", "EPSG:32638"])
def test_slopes_are_those_of_the_ground_in_any_projection(crs):
    to_grid = Transformer.from_crs(utm_grid(1, 1).crs, crs, always_xy=True)
    grid = Grid(crs, *to_grid.transform(500_000, 4_200_000), 30, 30, 9, 9)
    east, north = to_grid.transform(*np.meshgrid(grid.x(np.arange(9)), grid.y(np.arange(9))), direction="INVERSE")
    path = str(write_tif("dem.tif", 1300 + 0.3 * (east - 500_000) - 0.2 * (north - 4_200_000), grid))
    rises = compute(
        {"dem.path": path, "nodes": {"grid": {"source": "raster.grid", "path": path}}}, "rise_east", "rise_north"
    )
    assert [float(rise.mean()) for rise in rises] == pytest.approx([0.3, -0.2], rel=0.002)


@pytest.mark.parametrize(("model", "karman"), [("sebal", 0.41), ("sebs", 0.4)])
def test_friction_velocity_resistance_and_length_close_the_textbook_loop(model, karman):
    terms = {"u": "friction_velocity", "rah": "aerodynamic_resistance", "L": "obukhov_length", "rho": "air_density"}
    terms |= {
        "sebal": {"H": "unbounded_sensible_heat", "dT": "temperature_difference", "T": "surface_temperature"},
        "sebs": {"H": "similarity.heat", "dT": "surface_temperature - potential_air", "T": "virtual_air"},
    }[model]
    values = compute(SEBAL, *terms.values(), overrides={**painted.scene(), "model": model})
    at = pd.Series([float(value[20, 40] if value.ndim else value) for value in values], terms)
    assert at["H"] == pytest.approx(at["rho"] * 1004 * at["dT"] / at["rah"], rel=1e-3)
    assert at["L"] == pytest.approx(-at["rho"] * 1004 * at["u"] ** 3 * at["T"] / (karman * 9.81 * at["H"]), rel=1e-2)
    if model == "sebal":
        x = (1 - 16 * np.array([2, 0.1]) / at["L"]) ** 0.25
        correction = np.subtract(*(2 * np.log((1 + x**2) / 2)))
        assert at["rah"] == pytest.approx((np.log(20) - correction) / (0.41 * at["u"]), rel=1e-2)
