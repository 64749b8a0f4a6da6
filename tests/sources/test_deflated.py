"""Our own decoding of a GeoTIFF's tiles gives the numbers that were written, or leaves the file to GDAL."""

import tarfile
from pathlib import Path

import numpy as np
import pytest
import rasterio
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.formats import deflated
from engine.formats.landsat import bundles
from engine.formats.raster_file import RasterFile
from engine.raster import Window
from tests.helpers import utm_grid

PATH, WHOLE = Path("a.tif"), Window(0, 0, 70, 90)
TILED = {"tiled": True, "blockxsize": 32, "blockysize": 16}


@pytest.fixture(autouse=True)
def small_tiles(monkeypatch):
    monkeypatch.setattr(deflated, "FEWEST_PIXELS", 1)
    monkeypatch.setattr(deflated, "PLAIN_BYTES", 60)


def written(dtype="uint16", count=1, **options):
    """The last band, whose differences wrap round and whose corner is fill."""
    limits, grid = np.iinfo(dtype if "int" in dtype else "int16"), utm_grid(*WHOLE.shape)
    highest = (1 << options["nbits"]) - 1 if "nbits" in options else limits.max
    values = np.random.default_rng(0).integers(limits.min, highest, (count, *WHOLE.shape)).astype(dtype)
    values[:, :32, :64] = 7
    profile = {"width": 90, "height": 70, "count": count, "dtype": dtype, "crs": grid.crs, "transform": grid.transform}
    with rasterio.open(PATH, "w", **profile | {"compress": "deflate", "predictor": 2} | options) as file:
        file.write(values)
    return values[-1]


@given(
    st.sampled_from(["uint8", "int8", "uint16", "int16", "int32", "uint32"]),
    st.sampled_from([TILED, {"blockysize": 16}, TILED | {"count": 2, "interleave": "band", "bigtiff": "yes"}]),
    st.tuples(*[st.integers(0, 69)] * 2, *[st.integers(0, 89)] * 2),
)
def test_any_window_has_the_numbers_that_gdal_wrote(dtype, options, corners):
    values, (a, b, c, d) = written(dtype, **options), corners
    window = Window(min(a, b), min(c, d), abs(a - b) + 1, abs(c - d) + 1)
    found = RasterFile.open(PATH, options.get("count", 1)).deflated.read(str(PATH), window)
    np.testing.assert_array_equal(found, values[window.within(WHOLE)], strict=True)


@pytest.mark.parametrize(
    "options",
    [
        {"endianness": "big"},
        {"predictor": 1},
        {"compress": "lzw"},
        {"dtype": "float32"},
        {"count": 2, "interleave": "pixel"},
        {"nbits": 12, "predictor": 1},
        {"nodata": 7, "sparse_ok": True},
    ],
)
def test_a_file_of_another_kind_is_left_to_gdal(options):
    values = written(**TILED | options)
    file = RasterFile.open(PATH, options.get("count", 1))
    assert file.deflated is None or file.deflated.read(file.name, WHOLE) is None
    np.testing.assert_array_equal(file.stored(WHOLE), values)


def test_a_sidecar_of_an_earlier_file_cannot_say_how_this_one_is_packed():
    values = written(**TILED, predictor=1)
    stale = '<PAMDataset><Metadata domain="IMAGE_STRUCTURE"><MDI key="PREDICTOR">2</MDI></Metadata></PAMDataset>'
    Path("a.tif.aux.xml").write_text(stale)
    np.testing.assert_array_equal(RasterFile.open(PATH).stored(WHOLE), values)


def test_a_band_is_read_inside_a_tar_archive():
    values = written(**TILED)
    with tarfile.open("باند, 1.tar", "w") as archive:
        archive.add(PATH)
    (member,), _ = bundles.list_archive(Path("باند, 1.tar").absolute(), lambda _: False)
    file = RasterFile.open(member.gdal_name)
    np.testing.assert_array_equal(file.deflated.read(file.name, WHOLE), values)


@pytest.mark.parametrize("damage", [lambda data: data[:-40], lambda data: data[:-40] + bytes(20) + data[-20:]])
def test_a_damaged_tile_is_refused(damage):
    written(**TILED)
    file = RasterFile.open(PATH)
    PATH.write_bytes(damage(PATH.read_bytes()))
    with pytest.raises(UserError, match="truncated, damaged"):
        file.stored(WHOLE)
