import re
import shutil
import tarfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.formats.landsat import mtl
from engine.formats.landsat.product import Facts, calibrate
from engine.recipe import yaml_file
from engine.simulate.landsat import CLEAR, ROLES, write_scene
from tests.helpers import REAL, ROOT, compute, real, utm_grid, write_tif
from tests.scenes import SEBAL

SENSOR = ROOT / "conf" / "sensor" / "landsat.yaml"
FACTS = Facts(**yaml_file.parse(SENSOR.read_text("utf-8"), SENSOR)["nodes"]["overpass"]["facts"])
PLANCK = {"5": (607.76, 1260.56), "7": (666.09, 1282.71), "8": (774.8853, 1321.0789), "9": (799.0284, 1329.2405)}


def those(pattern):
    found = [path for path in sorted(REAL.glob(pattern)) if path.suffix not in (".md", ".properties")]
    return [path.relative_to(REAL).as_posix() for path in found] or [pattern]


@pytest.mark.parametrize("name", those("landsat_mtl/*") + those("landsat_*/*/*MTL.json"))
def test_every_real_metadata_file_gives_the_right_constants(name):
    path = real(name)
    own = calibrate(mtl.parse(path.read_bytes(), name), FACTS)
    mission = re.match(r"L[CET]0?(\d)", path.name)[1]
    assert (own.spacecraft[-1], (own.k1, own.k2)) == (mission, PLANCK[mission])
    if official := re.match(r"L..._L(\d)(..)_(\d{3})(\d{3})_(\d{8})_\d{8}_(\d\d)", path.name):
        level, kind, wrs_path, row, date, collection = official.groups()
        assert [own.level, own.wrs_path, own.wrs_row, own.collection] == list(
            map(int, (level, wrs_path, row, collection))
        )
        assert f"{pd.Timestamp(own.time):%Y%m%d}" == date
        if level == "2":
            assert own.lines["red"] == (2.75e-5, -0.2)
            assert own.lines.get("thermal") == (None if kind == "SR" else (0.00341802, 149))
        elif mission in "89":
            assert own.lines["red"] == (2e-5, -0.1)
            assert own.lines["thermal"] == pytest.approx((3.342e-4, 0.1) if mission == "8" else (3.8e-4, 0.1), rel=1e-3)
        else:
            assert own.lines["thermal"][0] == pytest.approx({"5": 0.055375, "7": 0.067087}[mission], rel=1e-4)
    else:  # 14 August 1988: band 3 spans -1.17 to 264 W/m²/sr/µm, and ESUN is 1536
        assert own.lines["red"][0] == pytest.approx(np.pi * 265.17 / 254 / 1536 * 1.0128**2, rel=0.003)


@pytest.mark.parametrize(
    "name", those("landsat_c1_marburg/*MTL.txt") + those("landsat_c2_l2/*") + those("landsat_l1_tiny/*")
)
def test_every_real_product_reads_to_physical_values(name):
    overrides = {"scene.path": real(name), "scene.min_clear_share": 0}
    if "090084_20160121" in name:  # its quality band has no clear pixel, so the bands are checked as cloud
        with pytest.raises(UserError, match="cloud covers 100%"):
            compute(SEBAL, "ndvi", overrides=overrides)
        albedo, kelvin = compute(
            SEBAL, "apparent_albedo", "sensed_temperature", overrides={**overrides, "nodes.clear": 1}
        )
        assert 0.3 < albedo.median() < 0.9
        assert 220 < kelvin.median() < 290
        return
    ndvi, albedo, kelvin = compute(SEBAL, "ndvi", "albedo", "surface_temperature", overrides=overrides)
    assert kelvin.count() > 0
    assert -1 <= ndvi.min() <= ndvi.max() <= 1
    assert 0.01 <= albedo.median() < 0.35
    assert 270 < kelvin.median() < 325


def test_collection_2_masks_cloud_and_is_not_corrected_twice():
    folder = real("landsat_c2_l2", "LC08_L2SP_008059_20191201_20200825_02_T1")
    kelvin, is_cloudless = compute(SEBAL, "surface_temperature", "is_cloudless", overrides={"scene.path": folder})
    quality, digits = (rasterio.open(next(folder.glob(f"*{end}.TIF"))).read(1) for end in ("QA_PIXEL", "ST_B10"))
    assert int(is_cloudless.isnull().sum()) == 81_507
    assert np.isnan(kelvin.values[quality & 0b11111 > 0]).all()
    is_valid = np.isfinite(kelvin.values)
    np.testing.assert_allclose(kelvin.values[is_valid], digits[is_valid] * 0.00341802 + 149, atol=1e-3)


def test_talca_pixels_match_the_values_in_its_source_note():
    ndvi, kelvin = compute(SEBAL, "ndvi", "surface_temperature", overrides={"scene.path": real("talca_l7")})
    assert [ndvi[216, 476], ndvi[97, 14]] == pytest.approx([0.225, 0.801], abs=0.002)
    assert [kelvin[216, 476], kelvin[97, 14]] == pytest.approx([316.2, 297.8], abs=0.15)


def test_two_scenes_in_one_folder_must_be_told_apart():
    folder = real("landsat_c1_marburg")
    with pytest.raises(UserError, match="several overpasses"):
        compute(SEBAL, "overpass", overrides={"scene.path": folder})
    assert compute(SEBAL, "overpass", overrides={"scene.path": folder, "scene.name": "LE07"})["date"] == "2001-07-30"


def tiny(parent="in", quality=CLEAR, row=34, shift=0):
    """Red 0.1 and NIR 0.3 under an overhead sun, and 10.126 W/m²/sr/µm of thermal radiance."""
    digits = {**dict.fromkeys(ROLES, 10_000), "nir": 20_000, "thermal": 30_000, "quality": quality}
    grid = utm_grid(4, 6)
    grid = grid.part(type(grid.whole)(shift, 0, 4, 6))
    arrays = {role: np.broadcast_to(value, (4, 6)) for role, value in digits.items()}
    return write_scene(Path(parent).absolute(), grid, arrays, pd.Timestamp("2016-07-18 07:38"), track=(168, row))


def overwrite(band, *content):
    band.unlink()  # or GDAL would delete the metadata file along with it
    write_tif(band, *content)


def read(path, *names, **overrides):
    return compute(SEBAL, *(names or ["surface_temperature"]), overrides={"scene.path": path, **overrides})


def test_level_1_by_hand():
    ndvi, kelvin, cos_zenith, albedo = read(tiny(), "ndvi", "surface_temperature", "cos_zenith", "albedo")
    sun = float(cos_zenith[0, 0])
    assert sun == pytest.approx(np.sin(np.radians(64.4)), abs=0.005)  # 21° declination, 37.9° N, 1.46 h before noon
    emissivity = 0.97 + 11 * (1.1 * 0.2 / (0.1 * sun + 0.4)) ** 3 / 300
    radiance = (10.126 - 0.91) / 0.866 - 1.32 * (1 - emissivity)
    assert float(ndvi[0, 0]) == pytest.approx(0.5, abs=1e-5)
    assert float(albedo[0, 0]) == pytest.approx((0.1622 / sun - 0.03) / 0.7921, abs=1e-4)
    assert float(kelvin[0, 0]) == pytest.approx(1321.0789 / np.log(emissivity * 774.8853 / radiance + 1), abs=0.01)


@pytest.mark.parametrize(
    ("collection", "codes"),
    [  # clear, snow, cloud, shadow (or a doubtful cloud), cirrus, fill: from USGS's tables of common values
        ("02", [21824, 30048, 22280, 23888, 54596, 1]),
        ("01", [2720, 3744, 2800, 2976, 6816, 1]),
        (None, [20480, 23552, 53248, 36864, 28672, 1]),
    ],
)
def test_each_collection_has_its_own_quality_bits(collection, codes):
    folder = tiny(quality=np.array(codes))
    metadata = next(folder.glob("*MTL.txt"))
    line = f"COLLECTION_NUMBER = {collection}" if collection else ""
    metadata.write_text(metadata.read_text().replace("COLLECTION_NUMBER = 02", line))
    if collection != "02":
        band = next(folder.glob("*QA_PIXEL.TIF"))
        band.rename(str(band).replace("QA_PIXEL", "BQA"))
    is_cloudless, snow = read(folder, "is_cloudless", "flagged_snow", **{"landsat.cloud_margin": 0})
    np.testing.assert_array_equal(is_cloudless[0], [1, 1, 0, 0, 0, np.nan])
    np.testing.assert_array_equal(snow[0], [0, 1, 0, 0, 0, np.nan])


@pytest.mark.parametrize("mode", ["w", "w:gz"])
def test_an_archive_reads_like_its_folder_and_writes_nothing_outside(mode, tmp_path):
    folder, name = tiny(), "a [b]/scene.tar" + ".gz" * (mode != "w")
    Path("a [b]").mkdir()
    with tarfile.open(name, mode) as archive:
        for file in folder.iterdir():
            archive.add(file, f"../../escaped/{file.name}")
        link = tarfile.TarInfo("link_B1.TIF")
        link.type, link.linkname = tarfile.SYMTYPE, str(tmp_path / "secret")
        archive.addfile(link)
    np.testing.assert_array_equal(read(name), read(folder))
    assert not list(tmp_path.parent.glob("**/escaped"))
    assert [path.name for path in Path("a [b]").iterdir()] == [Path(name).name]
    Path(name).write_bytes(Path(name).read_bytes()[: 3000 if mode == "w" else 300])
    with pytest.raises(UserError, match=r"truncated|no Landsat metadata|no file for band"):
        read(name)


@pytest.mark.parametrize("pattern", ["B{}.tif", "urmia band {}.TIF", "clip_b{}_subset.tiff", "Band_0{}.tif"])
def test_renamed_bands_are_found(pattern):
    expected, folder = read(tiny("clean")), tiny()
    for file in folder.glob("*_B*.TIF"):
        file.rename(folder / pattern.format(file.stem.rpartition("_B")[2]).replace("010", "10"))
    np.testing.assert_array_equal(read(folder), expected)


def test_rows_of_one_path_are_mosaicked():
    tiny(row=34)
    tiny(row=35, shift=3)
    kelvin = read("in")
    assert kelvin.shape == (7, 6)
    assert kelvin.notnull().all()


def test_a_band_cut_differently_is_placed_by_its_own_coordinates():
    folder = tiny()
    grid = utm_grid(4, 6)
    overwrite(next(folder.glob("*B10.TIF")), np.full((2, 6), 30_000, "uint16"), grid.part(type(grid.whole)(2, 0, 2, 6)))
    assert list(read(folder).notnull().all("x")) == [False, False, True, True]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda folder: next(folder.glob("*B10.TIF")).unlink(), "no file for band B10"),
        (lambda folder: next(folder.glob("*MTL.txt")).unlink(), r"MTL\.txt is missing"),
        (lambda folder: next(folder.glob("*B5.TIF")).write_bytes(b"<html>"), "truncated, damaged or not a raster"),
        (lambda folder: (file := next(folder.glob("*MTL.txt"))).write_text(file.read_text()[:900]), "cut short"),
        (lambda folder: shutil.rmtree(folder) or folder.mkdir(), "no Landsat metadata"),
        (
            lambda folder: overwrite(next(folder.glob("*B4.TIF")), np.full((4, 6), 0.1, "float32")),
            "not USGS's digital numbers",
        ),
    ],
)
def test_a_damaged_scene_is_refused_by_name(damage, cause):
    damage(folder := tiny())
    with pytest.raises(UserError, match=cause):
        read(folder)


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    return next(tiny(tmp_path_factory.mktemp("mtl")).glob("*MTL.txt")).read_text()


@given(st.sampled_from(["utf-8-sig", "ascii"]), st.sampled_from(["\r\n", "\n\n", " \n\t"]), st.integers(0, 99))
def test_metadata_reads_the_same_however_it_is_saved(text, encoding, newline, padding):
    saved = (text.replace("\n", newline) + "\0" * padding).encode(encoding)
    assert calibrate(mtl.parse(saved, "MTL"), FACTS) == calibrate(mtl.parse(text.encode(), "MTL"), FACTS)


@given(st.integers(0, 1500), st.integers(0, 30), st.binary(max_size=6), st.sampled_from([b"", b"<", b"{", b"{}"]))
def test_damaged_metadata_gives_numbers_or_a_plain_error(text, place, length, junk, start):
    data = start + text.encode()[:place] + junk + text.encode()[place + length :]
    try:
        own = calibrate(mtl.parse(data, "the file"), FACTS)
    except UserError as error:
        assert "the file" in str(error)
    else:
        assert np.isfinite([own.k1, own.k2, *np.ravel(list(own.lines.values()))]).all()
