import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import rasterio

from engine.core.errors import UserError, collect_warnings
from engine.raster import Window, to_array
from engine.sources.raster import read
from tests.helpers import real, utm_grid, write_tif
from tests.sources.refusals import refusal

HEIGHTS = 1300 + np.arange(400).reshape(20, 20)
HOLED = np.where(np.arange(20) < 3, np.nan, HEIGHTS)
LAND = (-450, 8900)


def filled(fill, dtype):
    return np.where(np.isnan(HOLED), fill, HEIGHTS).astype(dtype)


@pytest.mark.parametrize(
    ("fill", "dtype", "declared"),
    [
        *[(-9999, "int16", -9999), (-9999, "int16", None), (-32768, "int16", 0), (65535, "uint16", None)],
        *[(-3.4028235e38, "float32", -9999), (np.nan, "float32", None), (0, "int16", None), (-500, "int16", None)],
    ],
)
def test_fill_never_blends_into_its_neighbours(fill, dtype, declared):
    shifted = replace(utm_grid(20, 20), west=500_010.0)
    clean = to_array(read(write_tif("clean.tif", HOLED, nodata=np.nan), shifted, "bilinear"))
    path = write_tif("dem.tif", filled(fill, dtype), nodata=declared)
    np.testing.assert_array_equal(to_array(read(path, shifted, "bilinear", expected=LAND)), clean)


@pytest.mark.parametrize(("name", "options"), [("a.img", {}), ("ارتفاع #1.img", {"use_spill": "yes"})])
def test_an_erdas_file_is_read_on_several_threads_with_or_without_its_spill_file(name, options):
    heights = np.arange(2100 * 64, dtype="float32").reshape(2100, 64)
    np.testing.assert_array_equal(to_array(read(write_tif(name, heights, driver="HFA", **options))), heights)


def test_undeclared_fill_is_reported_and_true_zeros_stay():
    with collect_warnings() as warnings:
        np.testing.assert_array_equal(to_array(read(write_tif("a.tif", filled(-9999, "int16")))), HOLED)
    assert "does not declare -9999 as no data" in warnings[0]
    coast = (HEIGHTS - 1340).clip(0).astype("int16")
    np.testing.assert_array_equal(to_array(read(write_tif("b.tif", coast), expected=LAND)), coast)


def hills(base):
    rows, cols = np.mgrid[:200, :150]
    return (base + 4 * cols + 30 * np.sin(rows / 9)).astype("int16")


@pytest.mark.parametrize("fill", [0, -1, -99, 255, -999, -9999, 32767])
def test_a_small_void_inside_is_found_in_any_row(monkeypatch, fill):
    monkeypatch.setattr("engine.formats.raster_fill.STRIP_PIXELS", 150 * 16)
    heights, is_void = hills(1300), np.zeros((200, 150), bool)
    is_void[30:34, 70:75] = is_void[101, 9] = True
    with collect_warnings() as warnings:
        found = to_array(read(write_tif("a.tif", np.where(is_void, fill, heights).astype("int16")), expected=LAND))
    np.testing.assert_array_equal(found, np.where(is_void, np.nan, heights))
    assert len(warnings) == 1 and f"does not declare {fill} as no data. 21 pixels" in warnings[0]


def test_a_collar_of_zeros_round_land_so_rough_that_it_is_no_wall():
    heights = np.random.default_rng(0).integers(100, 240, (20, 20)).astype("int16")
    found = to_array(read(write_tif("a.tif", np.pad(heights, 2)), expected=LAND))
    np.testing.assert_array_equal(found, np.pad(heights.astype(float), 2, constant_values=np.nan))


def test_a_void_in_the_hills_goes_and_the_sea_stays():
    heights, is_void = hills(-100).clip(0), np.zeros((200, 150), bool)
    is_void[30:34, 120:125] = True
    raster = read(write_tif("a.tif", np.where(is_void, 0, heights)), expected=LAND)
    expected = np.where(is_void, np.nan, heights)
    np.testing.assert_array_equal(to_array(raster), expected)
    np.testing.assert_array_equal(raster.read(Window(1, 100, 50, 40, 3)), expected[1:51:3, 100:140:3])


def test_land_that_passes_through_the_doubtful_numbers_is_left_alone():
    heights = np.concatenate([hills(-300), hills(600)], axis=1)
    heights[50:53, 200:203] = 999 + 90 * (np.arange(-1, 2) + np.arange(-1, 2)[:, None])  # a steep slope
    with collect_warnings() as warnings:
        np.testing.assert_array_equal(to_array(read(write_tif("a.tif", heights), expected=LAND)), heights)
    assert warnings == [] and {0, -1, -99, 255, 999} <= set(heights.flat)


@pytest.mark.parametrize(
    ("stated", "factor", "is_tag"),
    [("ft", 0.3048, False), ("Feet", 0.3048, True), ("US survey foot", 1200 / 3937, False), ("metre", 1, False)],
)
def test_the_unit_that_a_file_states_is_converted(stated, factor, is_tag):
    with rasterio.open(path := write_tif("a.tif", HEIGHTS.astype("int16")), "r+") as file:
        file.update_tags(1, UNITS=stated) if is_tag else file.set_band_unit(1, stated)
    np.testing.assert_allclose(to_array(read(path, expected=LAND, unit="m")), factor * HEIGHTS, rtol=1e-6)


def test_a_stated_unit_that_is_unknown_or_of_another_kind():
    def heights(stated):
        with rasterio.open(path := write_tif("a.tif", HEIGHTS.astype("int16")), "r+") as file:
            file.set_band_unit(1, stated)
        return read(path, expected=LAND, unit="m")

    with collect_warnings() as warnings:
        heights("elevation")
    assert "states the unit 'elevation'" in warnings[0]
    with pytest.raises(UserError, match="wrong unit"):
        heights("K")


def test_an_inner_mask():
    path = write_tif("a.tif", HEIGHTS.astype("int16"))
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=True), rasterio.open(path, "r+") as file:
        file.write_mask(~np.isnan(HOLED))
    np.testing.assert_array_equal(to_array(read(path)), HOLED)


@pytest.mark.parametrize("crs", ["EPSG:32619", "EPSG:32719"])
def test_negative_northings(crs):
    south = replace(utm_grid(20, 20), crs="EPSG:32719", north=6_085_700.0)
    path = write_tif("a.tif", HOLED, replace(south, crs=crs, north=6_085_700.0 - 10_000_000))
    np.testing.assert_array_equal(to_array(read(path, south)), HOLED)


def test_units_and_scales():
    path = write_tif("a.tif", (HEIGHTS * 100).astype("int32"))
    said = refusal("raster.read", path, expected=list(LAND), unit="m")
    assert re.search(r"a\.tif has values such as .* where -450 to 8900 m are expected", said)
    np.testing.assert_allclose(to_array(read(path, expected=LAND, unit="m", file_unit="cm")), HEIGHTS, rtol=1e-6)


def test_refusals():
    grid = utm_grid(20, 20)
    whole = write_tif("whole.tif", HOLED, blockysize=2)
    Path("cut.tif").write_bytes(whole.read_bytes()[:-1000])
    Path("tiles").mkdir()
    Path("tiles/N37E045.hgt.zip").write_bytes(b"PK")
    nodes = {"study": {"source": "raster.grid", "path": str(whole)}}
    assert "N37E045.hgt.zip is an archive. Unpack it" in refusal("raster.read", "tiles")
    for message, path in {
        "has no coordinate system": write_tif("a.tif", HOLED, crs=None),
        "is not in degrees": write_tif("b.tif", HOLED, crs="EPSG:4326"),
        "lies outside the area": write_tif("c.tif", HOLED, replace(grid, west=600_000.0)),
        "is rotated": write_tif("d.tif", HOLED, transform=rasterio.Affine(30, 3, 500_000, 3, -30, 4_200_000)),
        "is truncated": Path("cut.tif"),
        "is an archive": Path("tiles/N37E045.hgt.zip"),
    }.items():
        assert re.search(f"{path.name} .*{message}", refusal("raster.read", path, nodes=nodes, grid="study"))


def test_a_raster_stored_from_the_south():
    path = write_tif("a.tif", HOLED[::-1], transform=rasterio.Affine(30, 0, 500_000, 0, 30, 4_199_400))
    np.testing.assert_array_equal(to_array(read(path, utm_grid(20, 20))), HOLED)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_name_in_an_old_code_page():
    path = write_tif("a.tif", HOLED).rename("دشت.tif".encode("cp1256").decode("utf-8", "surrogateescape"))
    with pytest.raises(UserError, match=r"\.tif' has letters in an old code page"):
        read(path)


def test_a_real_elevation_model_gives_no_false_alarm_and_its_voids_are_found():
    with rasterio.open(path := next(real("talca_l7").glob("*DEM*"))) as file:
        heights, profile = file.read(1), {"crs": file.crs, "transform": file.transform, "nodata": file.nodata}
    with collect_warnings() as warnings:
        clean = to_array(read(path, expected=LAND)).values
    assert warnings == []
    heights[201:209, 300:330], clean[201:209, 300:330] = 0, np.nan
    np.testing.assert_array_equal(to_array(read(write_tif("a.tif", heights, **profile), expected=LAND)), clean)


def test_real_altitude():
    heights = read(real("urmia_boundaries", "urmia_altitude_5arcmin.tif"), expected=LAND)
    assert np.asarray(to_array(heights))[int((39 - 37.6586) * 12), int((45.0552 - 44) * 12)] == 1314
