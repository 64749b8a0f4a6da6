"""The formulas of conf/sensor/modis_swath.yaml, against hand calculations."""

from pathlib import Path

import numpy as np
import pytest
import rasterio

from engine.core.errors import UserError
from tests.helpers import command, compute
from tests.sources.swaths import BOUNDS, CENTRE, SOIL, black_body, granule, write
from tests.sources.test_smac import BLUE, RED, forward

WEATHER = {"overpass_air_temperature": 25, "overpass_vapour_pressure": 1.0, "site_elevation": 1200}
CROP = {"1": 0.05, "2": 0.4, "3": 0.08, "4": 0.09, "5": 0.35, "7": 0.1, "31": 299, "32": 298.2}
STRIPS = {
    "soil": {},
    "mixed": {"1": 0.13, "2": 0.27},
    "crop": CROP,
    "water": {"1": 0.03, "2": 0.015, "3": 0.09, "4": 0.05, "5": 0.01, "7": 0.005, "31": 292, "32": 291.5},
    "salt": {"1": 0.5, "2": 0.52, "3": 0.45, "4": 0.48},
    "low cloud": {"1": 0.5, "2": 0.52, "3": 0.5, "4": 0.5, "31": 290, "32": 289.5},
    "cold cloud": {"31": 270, "32": 269},
    "cirrus": {"26": 0.08},
}


def values(*names, options=(), nodes=None, warnings=None):
    recipe = {"defaults": [{"override /sensor": "modis_swath"}], "nodes": WEATHER | (nodes or {})}
    recipe["scene"] = {"path": str(Path("swaths").absolute()), "bounds": BOUNDS}
    return compute(recipe, *names, overrides=options, warnings=warnings)


def strips(kinds):
    """Paints the kinds from west to east, and gives the function that reads the middle of each."""
    edges = np.linspace(BOUNDS[0], BOUNDS[2], len(kinds) + 1)
    plain = {**SOIL, "31": 310, "32": 309}

    def paint(east, north):
        which = np.digitize(east, edges[1:-1])
        return {band: np.array([kind.get(band, own) for kind in kinds])[which] for band, own in plain.items()}

    write(granule(view_zenith=0, paint=paint))
    return lambda array: array.values[
        len(array.y) // 2, ((np.arange(len(kinds)) + 0.5) / len(kinds) * len(array.x)).astype(int)
    ]


def test_emissivity_temperature_albedo_and_clouds():
    middles, warnings = strips(list(STRIPS.values())), []
    names = ("thermal_emissivity", "emissivity_difference", "brightness_31", "sensed_temperature", "apparent_albedo")
    found = values(*names, "is_cloud", options=["atmosphere.water_vapour=2"], warnings=warnings)
    emissivity, difference, brightness, temperature, albedo, is_cloud = map(middles, found)
    assert emissivity[:4] == pytest.approx([0.9832 - 0.058 * 0.25, 0.971 + 0.018 * 0.25, 0.99, 0.995], abs=1e-4)
    assert difference[:4] == pytest.approx([0.0018 - 0.06 * 0.25, 0.006 * 0.75, 0.005, 0], abs=1e-4)
    assert brightness[:4] == pytest.approx([310, 310, 299, 292], abs=0.02)
    soil = 310 + 1.02 + 1.79 + 1.2 + 33.47 * 0.0313 + 83.65 * 0.0132
    assert temperature[[0, 2]] == pytest.approx([soil, 299 + 1.02 + 1.432 + 0.768 + 0.3347 - 83.65 * 0.005], abs=0.05)
    assert albedo[0] == pytest.approx((0.25624 - 0.03) / 0.7921, abs=2e-4)
    assert list(is_cloud) == [0, 0, 0, 0, 0, 1, 1, 1]
    assert any("no SMAC coefficient files" in warning for warning in warnings)


def test_snow_is_not_cloud_and_the_edge_of_a_cloud_is_left_out():
    snow = {"1": 0.8, "2": 0.75, "3": 0.85, "4": 0.82, "5": 0.4, "7": 0.05, "31": 268, "32": 267.6}
    middles = strips([snow, {**snow, "7": 0.3}, {"31": 280, "32": 279}])
    is_cloud, is_cloudless, emissivity = values(
        "is_cloud", "is_cloudless", "thermal_emissivity", nodes={"overpass_air_temperature": 0}
    )
    assert list(middles(is_cloud)) == [0, 1, 0]
    assert middles(emissivity)[0] == pytest.approx(0.99)
    assert (is_cloudless[10] == 0).sum() == is_cloud[10].sum() + 2


def test_aqua_has_its_own_wavelengths():
    one = granule(platform="Aqua")
    radiance = {"31": black_body(300, 907.6813), "32": black_body(300, 830.8411)}
    write(
        type(one)(**{**vars(one), "radiance": {band: np.full_like(one.height, own) for band, own in radiance.items()}})
    )
    assert [float(found.mean()) for found in values("brightness_31", "brightness_32")] == pytest.approx(
        [(300 - 0.1343) / 0.999527, (300 - 0.0714) / 0.999727], abs=0.006
    )


def test_water_vapour_from_humidity_from_the_thermal_bands_and_from_a_table():
    def paint(east, north):
        ground = 5 * np.sin(90 * east) * np.cos(70 * north)
        return {"31": 310 + ground, "32": 309 + 0.9 * ground}

    write(granule(paint=paint))
    assert values("water_vapour").values == pytest.approx((0.14 * 1.0 * 87.9 + 2.1) / 10, abs=0.001)
    thermal = ["atmosphere.water_estimate=thermal"]
    assert values("water_vapour", options=thermal).values == pytest.approx(13.73 - 13.662 * 0.9, abs=0.02)
    Path("air.csv").write_text("date,water_vapour\n1392-03-05,2.5\n")
    warnings = []
    water, aerosol = values("water_vapour", "aerosol_depth", options=["atmosphere.path=air.csv"], warnings=warnings)
    assert (water.values == 2.5).all() and aerosol == 0.2
    assert any("no aerosol_depth for this day, so 0.2 is taken" in warning for warning in warnings)
    Path("air.csv").write_text("date,ozone\n2013-05-26,310\n")
    with pytest.raises(UserError, match="Divide Dobson units by 1000"):
        values("ozone", options=["atmosphere.path=air.csv"])


def test_an_even_scene_gives_no_thermal_water_vapour_and_says_so():
    write()
    warnings = []
    found = values("water_vapour", options=["atmosphere.water_estimate=thermal"], warnings=warnings)
    assert found.values == pytest.approx(1.44, abs=0.01)
    assert any("estimated from the humidity" in warning for warning in warnings)


def test_a_large_split_window_correction_is_warned_of():
    write(granule(paint=lambda east, north: {"32": 306.5}))
    warnings = []
    values("sensed_temperature", warnings=warnings)
    assert any("Bands 31 and 32 differ by 3.5 K" in warning for warning in warnings)


def test_smac_recovers_the_ground_from_the_files():
    Path("smac").mkdir()
    texts = {band: BLUE if band == "3" else RED for band in "123457"}
    for band, text in texts.items():
        Path(f"smac/coef_MODIS{band}_DES.dat").write_text(text)
    conditions = (25, 30, 130 - 102, 87.9, 0.35, 0.3, 1.5)  # seen from the west side of a descending track
    top = {band: forward(text, SOIL[band] - 0.05, *conditions) for band, text in texts.items()}
    write(granule(view_zenith=30, paint=lambda east, north: top))
    options = ["smac.path=smac", "smac.aerosol=DES", "atmosphere.aerosol_depth=0.35", "atmosphere.water_vapour=1.5"]
    warnings = []
    reflectance, albedo = values("reflectance", "apparent_albedo", options=options, warnings=warnings)
    assert reflectance.mean(("x", "y")).values == pytest.approx([SOIL[band] - 0.05 for band in texts], abs=3e-4)
    assert albedo.mean() == pytest.approx(0.25624 - 0.05 * 1.003, abs=3e-4)
    assert not warnings


def test_the_product_temperature_brings_its_cloud_mask():
    write(granule(paint=lambda east, north: {"lst": np.where(east > CENTRE[0], np.nan, 314)}), ["021KM", "11_L2"])
    temperature, view = values("surface_temperature", "view.cloud_share", options=["swath.temperature=product"])
    assert temperature.max() == temperature.min() == pytest.approx(314)
    assert view == pytest.approx(0.54, abs=0.03)


@pytest.mark.parametrize(("angles", "message"), [({"view_zenith": 58}, "seen 58° from"), ({"sun": 75}, "sun 75°")])
def test_an_oblique_view_or_a_low_sun_is_refused(angles, message):
    write(granule(**angles))
    with pytest.raises(UserError, match=message):
        values("ndvi")


def test_the_recipe_scene_runs_on_a_swath():
    strips([{}, STRIPS["mixed"] | {"31": 305, "32": 304}, CROP])
    rows = [
        f"2013-05-26 {hour:02}:00,25,30,3,{max(0, 950 * np.sin((hour - 4.5) / 14 * np.pi)):.0f}" for hour in range(24)
    ]
    Path("station.csv").write_text(
        "\n".join(["time,air_temperature,relative_humidity,wind_speed,solar_radiation", *rows])
    )
    site = {"latitude": 36.1, "longitude": 58.8, "elevation": 1200, "wind_height": 2, "timezone": "+03:30"}
    station = ["path=station.csv", *(f"{key}={value}" for key, value in site.items())]
    scene = ["scene.path=swaths", f"scene.bounds={BOUNDS}".replace(" ", ""), "sensor=modis_swath", "model=sebs"]
    result = command("+recipe=scene", *scene, *(f"station.{one}" for one in station), "hydra.run.dir=out")
    assert result.status == 0, result.err
    with rasterio.open("out/maps/et_daily.tif") as file:
        soil, mixed, crop = file.read(1)[10, [4, 14, 24]]
    assert 0 <= soil < mixed < crop < 9
