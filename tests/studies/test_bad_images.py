"""One fault at a time in a painted summer, against the same summer without it."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio

from engine.core.errors import UserError
from engine.simulate.landsat import CLEAR, ROLES, write_scene
from tests import farm, painted
from tests.helpers import compute, real, utm_grid, write_tif
from tests.validation import screening

CLOUD = CLEAR & ~(1 << 6) | 1 << 3
SOIL, CROP = (np.array([own[role] for role in ROLES]) for own in (painted.SOIL, painted.CROP))
SHADE = painted.surface(*SOIL * (0.5, 0.4, 0.33, 0.3, 0.2, 0.2), kelvin=303)
WHITE = painted.surface(0.45, 0.45, 0.46, 0.5, 0.4, 0.3, kelvin=278)


def season(images, *names, **overrides):
    said = []
    found = compute(
        "fields", "field_et", *names, overrides=farm.given(**{"imagery.path": images}, **overrides), warnings=said
    )
    season.said = " ".join(said)
    return found if names else found.to_pandas()


@pytest.fixture(scope="module")
def control(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("control"))
        return season(farm.images())


def once(**fields):
    return farm.images(change=lambda date: fields if date == farm.MIDDLE else {})


def extra_band(images, ending, usual, field, value, dtype="u2"):
    band = {"own": np.full((painted.SIZE,) * 2, usual, dtype)}
    farm.paint(band, field, {"own": value})
    scene = next(images.glob(f"*{farm.MIDDLE:%Y%m%d}*"))
    write_tif(scene / f"{scene.name}_{ending}.TIF", band["own"])


def test_shadow_and_cloud_that_no_band_flags_are_set_aside_and_counted(control):
    images = once(
        fallow_1=SHADE | {"quality": CLEAR | 1 << 7},
        fallow_2=painted.surface(*0.8 * SOIL + 0.1, kelvin=298),
        crop_1=WHITE,
        crop_2=painted.surface(*CROP * 0.3, kelvin=292),
    )
    et, share, water = season(images, "set_aside_share", "field_water")
    np.testing.assert_allclose(et, control, rtol=0.02)
    assert (share > 0).values.tolist() == [date == farm.MIDDLE for date in farm.DATES] and not water.any()


def test_the_other_quality_bands_are_used(control):
    """Without the screening, each band alone must find its fault."""
    haze = painted.surface(*np.add(CROP, (0.1, 0.09, 0.08, 0.02, 0.02, 0.02)), kelvin=299)
    images = once(
        crop_1=haze, fallow_1=painted.surface(*SOIL, kelvin=298), crop_2=painted.surface(*SOIL + 0.3, kelvin=319)
    )
    extra_band(images, "SR_QA_AEROSOL", 96, "crop_1", 224, "u1")
    extra_band(images, "ST_QA", 200, "fallow_1", 800, "i2")
    extra_band(images, "QA_RADSAT", 0, "crop_2", 1 << 3)
    np.testing.assert_allclose(season(images, **{"imagery.screen": False}), control, rtol=0.02)


def test_cloud_is_widened_by_three_pixels():
    scene = painted.scene({"quality": CLOUD})
    clear = compute("scene", "clear", overrides=scene).values
    assert np.isnan(clear[:15]).all() and (clear[15:] == 1).all()


@pytest.mark.parametrize(
    "course",
    [
        [(0.04, 0.45, 299), (0.2, 0.28, 319), (0.2, 0.28, 319)],
        [(0.04, 0.45, 299), (0.14, 0.27, 314), (0.05, 0.42, 300)],
        [(0.2, 0.28, 319), (0.11, 0.16, 300), (0.2, 0.28, 318)],
        [(0.2, 0.28, 315), (0.07, 0.08, 298), (0.05, 0.25, 299)],
        [(0.2, 0.28, 315), (0.06, 0.06, 297), (0.06, 0.09, 298)],
    ],
    ids=["harvest", "cut", "irrigation", "paddy", "long flood"],
)
def test_what_is_real_stays(course):
    rows = pd.DataFrame(course, columns=["red", "nir", "kelvin"]).assign(site="a", date=farm.DATES[:3].normalize())
    assert not screening.screened(rows)["is_set_aside"].any()


def test_few_real_days_and_no_cut_of_alfalfa_are_set_aside():
    rows = screening.towers(real("tower_series").parent)
    assert rows["is_set_aside"].mean() <= 0.03
    assert rows["is_cut"].sum() > 20 and not rows["is_set_aside"][rows["is_cut"]].any()


def test_an_early_overpass_is_left_out_of_a_season_and_named_in_a_scene(control):
    cool = dict.fromkeys(farm.CORNERS, painted.surface(*SOIL, kelvin=301))
    early = farm.DATES[2:4] + pd.Timedelta(days=8) - pd.Timedelta("2h38min")
    farm.images(dates=early, change=lambda date: cool)
    np.testing.assert_allclose(season(farm.images()), control)
    assert "taken at 8.0 h solar time" in season.said
    said, time = [], painted.TIME.replace(hour=5, minute=0)
    scene = {"scene.path": painted.write(painted.packed(painted.ground()), time=time), **painted.station()}
    compute("scene", "et_daily", overrides=scene, warnings=said)
    assert any("taken at 8.0 h solar time" in one for one in said)


@pytest.mark.parametrize("beyond", [0, CLEAR])
def test_flags_come_from_the_scene_that_gives_the_bands(beyond):
    first, second = painted.packed(farm.bands_of()), painted.packed(farm.bands_of(crop_2=WHITE | {"quality": CLOUD}))
    for role, values in first.items():
        values[24:] = beyond if role == "quality" else 0
    painted.write(first, track=(168, 33))
    painted.write(second, track=(168, 34))
    clear = compute("scene", "clear", overrides={"scene.path": Path("in").absolute(), **painted.station()}).values
    assert np.isnan(clear[30:40, 4:14]).all() and (clear[30:40, 30:40] == 1).all()


def test_a_scene_that_was_cut_for_two_farms_serves_both(control):
    digits = painted.packed(farm.bands_of())
    for name, rows in (("north", np.s_[:20]), ("south", np.s_[26:])):
        grid = utm_grid(painted.SIZE, painted.SIZE)
        cut = {role: values[rows] for role, values in digits.items()}
        grid = type(grid)(grid.crs, grid.west, grid.north - 30 * (rows.start or 0), 30, 30, *cut["red"].shape[::-1])
        for date in farm.DATES:
            write_scene(Path("images", name), grid, cut, date, level=2)
    np.testing.assert_allclose(season(Path("images").absolute()), control, rtol=0.01)


def test_a_lack_of_temperature_is_blamed_on_itself():
    none = 149  # K, which is the number 0
    images = farm.images(dates=farm.DATES[1:], change=lambda date: {"crop_1": painted.CROP | {"thermal": none}})
    painted.write(painted.packed(painted.ground({"thermal": none}, painted.SIZE)), images, farm.DATES[0])
    folder = painted.write(painted.packed(painted.ground()), images, farm.DATES[0] + pd.Timedelta(days=8))
    (text := next(folder.glob("*MTL.txt"))).write_text(text.read_text().replace('"L2SP"', '"L2SR"'))
    next(folder.glob("*ST_B10*")).unlink()
    assert season(images, "field_gap")[1].values.tolist() == [6, 0, 0, 0]
    assert "thermal band is empty" in season.said and "no surface temperature (L2SR)" in season.said


@pytest.mark.parametrize("is_inside", [True, False])
def test_gdals_masks_are_honoured(is_inside):
    scene = painted.scene()
    dem = write_tif("dem.tif", np.full((painted.SIZE,) * 2, 1300, "i2"))
    for path, first in ((next(scene["scene.path"].glob("*SR_B4*")), 30), (dem, 40)):
        with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=is_inside), rasterio.open(path, "r+") as file:
            file.write_mask(np.arange(painted.SIZE)[:, None] + np.zeros(painted.SIZE) < first)
    clear = compute("scene", "clear", overrides=scene).values
    heights = compute({"nodes": {"dem": {"source": "raster.read", "path": str(dem)}}}, "dem").values
    assert np.isfinite(clear).all(axis=1).sum() == 30 and np.isfinite(heights).all(axis=1).sum() == 40
    shutil.copyfile(write_tif("small.tif", np.ones((2, 2), "u1")), "dem.tif.msk")
    with pytest.raises(UserError, match="not the size of its raster"):
        compute({"nodes": {"dem": {"source": "raster.read", "path": str(dem)}}}, "dem")
