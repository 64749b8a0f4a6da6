"""How the benchmark tells whether two runs gave the same map."""

import filecmp

import numpy as np
import pytest
import rasterio

from tests.benchmarks.full_study import is_same

PIXELS = np.random.default_rng(2).integers(0, 9, (2, 64, 64)).astype(np.float32)
PIXELS[:, 0, 0] = np.nan


def written(path, pixels=PIXELS, level=1, west=0, overviews="nearest"):
    profile = {"width": 64, "height": 64, "count": 2, "dtype": "float32", "nodata": np.nan, "crs": "EPSG:32638"}
    profile |= {"transform": rasterio.Affine(30, 0, west, 0, -30, 0), "compress": "deflate", "zlevel": level}
    with rasterio.open(path, "w", **profile) as file:
        file.write(pixels)
        file.build_overviews([2], rasterio.enums.Resampling[overviews])
    return path


def one_bit_off():
    pixels = PIXELS.copy()
    pixels.view(np.uint32)[1, 63, 63] ^= 1
    return pixels


def test_the_same_pixels_compressed_in_another_way_are_the_same_map(tmp_path):
    first, second = written(tmp_path / "a.tif"), written(tmp_path / "b.tif", level=9)
    assert not filecmp.cmp(first, second, shallow=False)
    assert is_same(first, second)


@pytest.mark.parametrize("change", [{"pixels": one_bit_off()}, {"west": 30}, {"overviews": "average"}])
def test_any_other_change_makes_another_map(tmp_path, change):
    assert not is_same(written(tmp_path / "a.tif"), written(tmp_path / "b.tif", **change))
