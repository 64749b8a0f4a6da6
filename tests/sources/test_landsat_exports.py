"""Landsat scenes as users export, rename, rescale and resample them."""

import datetime as dt
import pickle
import shutil
import tarfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from hypothesis import given
from hypothesis import strategies as st

from engine.compute.packing import packed, run_packed
from engine.core.errors import UserError
from engine.formats.landsat import edges, names, scenes
from engine.raster import Grid, Window
from engine.raster.zones import Zones
from engine.simulate.landsat import write_scene
from engine.sources import landsat
from tests import painted
from tests.helpers import compute, utm_grid
from tests.painted import SIZE, TIME
from tests.sources.test_landsat import FACTS, tiny

LABELS = {"blue": "SR_B2", "green": "SR_B3", "red": "SR_B4", "nir": "SR_B5", "swir1": "SR_B6", "swir2": "SR_B7"}
LABELS |= {"quality": "QA_PIXEL", "thermal": "ST_B10"}
DIGITS = painted.packed(painted.ground())
GRID = utm_grid(SIZE, SIZE)


def stack(path, labels=LABELS, part=GRID.whole):
    (path := Path(path).absolute()).parent.mkdir(exist_ok=True)
    grid, order = GRID.part(part), sorted(labels)  # not the order of the bands
    place = {"crs": grid.crs, "transform": grid.transform, "dtype": "uint16"}
    with rasterio.open(path, "w", "GTiff", grid.width, grid.height, len(labels), **place) as file:
        file.write(np.array([DIGITS[role][part.within(GRID.whole)] for role in order], "uint16"))
        file.descriptions = [labels[role] for role in order]
    return path


def read(path, *more, warnings=None, **options):
    overrides = {"scene.path": path, **{f"scene.{key}": value for key, value in options.items()}}
    return compute("scene", "surface_temperature", *more, overrides=overrides, warnings=warnings)


def assert_as_painted(kelvin):
    np.testing.assert_allclose(kelvin, painted.ground()["thermal"], atol=0.002)


def listed(folder, start, end, grid=GRID, **options):
    area = Zones(("all",), (shapely.box(*grid.bounds),), grid.crs)
    return landsat.archive(Path(folder).absolute(), FACTS, area, start, end, **options)


def test_a_stack_with_its_metadata_reads_as_the_bands_do():
    folder = painted.write(DIGITS)
    stack("export/my farm.tif")
    shutil.copy(next(folder.glob("*MTL.txt")), "export")
    kelvin, ndvi, hour = read("export", "ndvi", "overpass_hour")
    assert_as_painted(kelvin)
    assert float(ndvi[:, 0].mean()) == pytest.approx(0.41 / 0.49, abs=0.002)
    assert hour == pytest.approx(7 + 38 / 60)


@pytest.mark.parametrize(
    ("name", "options", "is_estimated"),
    [
        ("LC08_168034_20160718.tif", {}, True),
        ("Landsat8_2016-07-18T0738.tif", {}, False),
        ("farm.tif", {"spacecraft": "LANDSAT_8", "time": "1395-04-28 12:08+04:30"}, False),
    ],
)
def test_level_2_needs_no_metadata(name, options, is_estimated):
    warnings = []
    kelvin, overpass = read(stack(name), "overpass", warnings=warnings, **options)
    assert_as_painted(kelvin)
    assert abs(pd.Timestamp(overpass["time"]) - TIME) <= pd.Timedelta(minutes=2 * is_estimated)
    assert any("usual orbit" in warning for warning in warnings) == is_estimated


def test_the_tiles_of_a_large_export_are_joined():
    for row in (0, 30):
        stack(f"in/LC08_168034_20160718-{row:010}-0000000000.tif", part=Window(row, 0, min(30, SIZE - row), SIZE))
    assert_as_painted(read("in"))


@pytest.mark.parametrize(
    ("name", "labels", "cause"),
    [
        ("farm.tif", LABELS, "set scene.spacecraft and scene.time"),
        ("L8_2016-07-01_2016-07-31.tif", LABELS, "does not give the satellite and the date"),
        ("LC08_168034_20160718.tif", {role: f"b{n}" for n, role in enumerate(LABELS, 1)}, "none bears a name"),
        ("LC08_168034_20160718.tif", dict(list(LABELS.items())[:-1]), "has no band ST_B10"),
        ("LC08_168034_20160718.tif", {role: one.split("_")[-1] for role, one in LABELS.items()}, "Level 1 needs"),
    ],
)
def test_a_stack_that_cannot_be_read_is_refused_by_its_cause(name, labels, cause):
    with pytest.raises(UserError, match=cause):
        landsat.scene(stack(name, labels), FACTS)


@pytest.mark.parametrize(
    ("roles", "factor", "offset", "cause"),
    [
        (["thermal"], 1, 0, "kelvin"),
        (["thermal"], 1, -273.15, "degrees"),
        (["blue", "green", "red", "nir", "swir1", "swir2"], 10_000, 0, "reflectance × 10,000"),
    ],
)
def test_bands_that_were_rescaled_are_named(roles, factor, offset, cause):
    rescaled = {role: painted.ground()[role] * factor + offset for role in roles}
    with pytest.raises(UserError, match=cause):
        read(painted.write(DIGITS | rescaled))


def test_an_archive_of_stacks_and_short_names_in_one_folder():
    stack("all/LC08_168034_20160702.tif")
    for day in ("0718", "0803"):
        folder = painted.write(DIGITS, time=pd.Timestamp(f"2016{day} 07:38"), level=1)
        for file in folder.iterdir():
            if file.suffix == ".TIF":
                file.rename(Path("all", file.name.replace(f"_2016{day}_02_T1", "")))
            elif day == "0718":
                file.rename(Path("all", file.name))
    found = listed("all", "2016-07-01", "2016-08-31")
    assert list(found.members) == ["2016-07-02 L8 168", "2016-07-18 L8 168", "LC08_L1TP_168034_20160803"]
    assert "LC08_L1TP_168034_20160803_MTL.txt is missing. Level 1 needs" in found.rejected["LC08_L1TP_168034_20160803"]
    assert landsat.scene(Path("all"), FACTS, date="1395-04-28")["level"] == 1
    assert len(listed("all", "2016-07-10", "2016-07-20", beyond=10).members) == 2


def test_scenes_that_other_processes_look_at_keep_their_order_and_their_faults(monkeypatch):
    def map_items(task, items, label):
        sizes.extend(map(len, items))
        return pickle.loads(pickle.dumps([run_packed(packed(task), item) for item in items]))

    folders = [tiny(row=row) for row in (33, 34, 35)]
    next(folders[1].glob("*B4.TIF")).write_bytes(b"cut short")
    with tarfile.open("in/last.tar.gz", "w:gz") as archive:
        archive.add(folders[2], "")
    shutil.rmtree(folders[2])
    sizes = []
    monkeypatch.setattr(scenes, "BATCH_PLACES", 2)
    monkeypatch.setattr("engine.compute.map_items", map_items)
    found = dict(scenes.find_scenes(sorted(Path("in").absolute().rglob("*.*")), FACTS))
    assert sizes == [2, 1] and list(found) == [folder.name for folder in folders]
    first, damaged, last = found.values()
    assert first.grid.bounds == last.grid.bounds == utm_grid(4, 6).bounds and "B4.TIF is truncated" in damaged


@pytest.mark.parametrize(
    ("zone", "time", "day"), [(55, "2021-03-31 23:02", "2021-04-01"), (5, "2021-04-01 00:30", "2021-03-31")]
)
def test_a_scene_belongs_to_its_local_day(zone, time, day):
    grid = Grid(f"EPSG:326{zone:02}", 500_000, 4_200_000, 30, 30, SIZE, SIZE)
    write_scene(Path("in"), grid, DIGITS, pd.Timestamp(time), level=2)
    assert list(listed("in", day, day, grid).members) == [f"{day} L8 168"]
    with pytest.raises(UserError, match="no usable Landsat scene"):
        listed("in", time[:10], time[:10], grid)


def test_the_high_gain_band_has_its_own_calibration():
    digits = {**dict.fromkeys(LABELS, np.full((SIZE, SIZE), 60)), "quality": DIGITS["quality"]}
    folder = painted.write(
        {**digits, "thermal": np.where(np.arange(SIZE) < 40, 128, 255) + 0 * digits["red"]},
        level=1,
        spacecraft="LANDSAT_7",
    )
    band, metadata = next(folder.glob("*VCID_1.TIF")), next(folder.glob("*MTL.txt"))
    band.rename(str(band).replace("VCID_1", "VCID_2"))
    limits = {"RADIANCE_MAXIMUM": 12.65, "RADIANCE_MINIMUM": 3.2, "QUANTIZE_CAL_MAX": 255, "QUANTIZE_CAL_MIN": 1}
    metadata.write_text(
        "".join(f"{key}_BAND_6_VCID_2 = {value}\n" for key, value in limits.items()) + metadata.read_text()
    )
    warnings = []
    radiance = compute("scene", "thermal_band", overrides={"scene.path": folder}, warnings=warnings)
    assert float(radiance[0, 0]) == pytest.approx((3.2 + 12.65) / 2)
    assert any("saturated on 16.7%" in warning for warning in warnings)


def test_a_night_scene_is_named_by_its_metadata():
    metadata = next(tiny().glob("*MTL.txt"))
    metadata.write_text("SUN_ELEVATION = -31.2\n" + metadata.read_text())
    with pytest.raises(UserError, match="night scene, with the sun 31° below"):
        landsat.scene(metadata, FACTS)


@pytest.mark.parametrize("shift", [0, 0.1, 0.5])
def test_the_blurred_edges_of_gaps_are_left_out(shift):
    is_data = ~np.isin(np.arange(SIZE), [14, 15, 16, 32])[:, None]
    weights = (1 - shift) * is_data + shift * np.roll(is_data, 1, 0)  # what bilinear resampling does to a gap of zeros
    path, warnings = (
        painted.write({role: one * (1 if role == "quality" else weights) for role, one in DIGITS.items()}),
        [],
    )
    kelvin = read(path, warnings=warnings)
    assert abs(kelvin - painted.ground()["thermal"]).max() < 0.002
    assert kelvin.count() == SIZE * (SIZE - 4) if shift == 0 else kelvin.count() > SIZE * (SIZE - 16)
    assert any("resampled" in warning for warning in warnings) == (shift > 0)


@given(st.integers(0, 2**32 - 1))
def test_sharp_gaps_are_never_taken_for_blurred(seed):
    random = np.random.default_rng(seed)
    digits = random.uniform(90, 200, (60, 60))
    for row in random.integers(0, 60, 3):
        digits[row : row + random.integers(1, 6), random.integers(0, 60) :] = 0
    assert edges.blur([digits]) == 0


@given(st.integers(0, 2**32 - 1))
def test_broken_cloud_between_close_gaps_is_not_taken_for_blur(seed):
    digits = np.where(np.random.default_rng(seed).random((70, 70)) < 0.25, 90.0, 160.0)
    digits[::7] = 0
    digits[7, :14] = digits[4:11, :8] = 160  # a few pixels, all clear, lie far from any gap
    assert edges.blur([digits]) == 0


@given(st.dates(dt.date(1984, 1, 1), dt.date(2040, 1, 1)), st.sampled_from(["", "clip_", "LANDSAT_LC08_C02_T1_L2_"]))
def test_every_form_of_a_name_gives_the_same_scene(date, prefix):
    forms = ["LC08_168034_%Y%m%d", "LC08_L2SP_168034_%Y%m%d_20200906_02_T1_SR_B4.TIF", "LC8168034%Y%jLGN00_B4.TIF"]
    assert {names.identity(prefix + date.strftime(form)).scene for form in forms} == {(8, 168, 34, date)}
