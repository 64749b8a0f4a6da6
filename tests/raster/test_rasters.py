import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio.warp
from hypothesis import given
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.core.errors import UserError
from engine.raster import (
    Grid,
    Pointwise,
    Window,
    Windowed,
    coarse,
    from_array,
    read,
    sample,
    stack,
    to_array,
)
from engine.raster.tiles import write_tiles
from engine.raster.warp import warped
from tests.helpers import utm_grid

RANDOM = np.random.default_rng(7)


def in_blocks(raster, size):
    with using(Workers(block_size=size)):
        return to_array(raster).values


@pytest.mark.parametrize("resampling", ["nearest", "bilinear"])
def test_warping_across_zones_agrees_with_gdal_at_any_block_size(resampling):
    source = Grid("EPSG:32639", 225_000, 4_160_000, 30, 30, 400, 400)
    rows, cols = np.mgrid[:400, :400]
    values = (np.sin(rows / 40) + np.cos(cols / 25)).astype("float32")
    target = Grid.covering(source.part(Window(60, 60, 250, 250)).bounds_in("EPSG:32638"), "EPSG:32638", 25)
    expected = np.empty(target.whole.shape, "float32")
    places = {"src_transform": source.transform, "src_crs": source.crs, "dst_transform": target.transform}
    method = rasterio.warp.Resampling[resampling]
    rasterio.warp.reproject(values, expected, dst_crs=target.crs, resampling=method, **places)
    raster = warped(from_array(values, source).read, source, target, resampling)
    ours = in_blocks(raster, 1024)
    assert np.abs(ours - expected).mean() < 0.002
    np.testing.assert_allclose(in_blocks(raster, 53), ours, atol=1e-6)


def test_an_average_is_the_mean_of_the_pixels_within_and_needs_half_of_them():
    source, values = utm_grid(60, 60), RANDOM.random((60, 60), "float32")
    values[0, :6] = values[1, :3] = np.nan
    expected = np.nanmean(values.reshape(20, 3, 20, 3), axis=(1, 3))
    expected[0, 0] = np.nan
    raster = warped(from_array(values, source).read, source, utm_grid(20, 20, 90), "average")
    np.testing.assert_allclose(in_blocks(raster, 7), expected, rtol=1e-6)


def test_warping_invents_no_value_in_a_gap_or_past_the_edge():
    source, values = utm_grid(4, 4, 60), np.ones((4, 4), "float32")
    values[1, 1] = np.nan
    result = to_array(warped(from_array(values, source).read, source, utm_grid(10, 8), "bilinear")).values
    np.testing.assert_array_equal(result[:8], np.kron(values, np.ones((2, 2))))
    assert np.isnan(result[8:]).all()


@pytest.mark.parametrize(
    "grid", [Grid("EPSG:4326", 44, 39, 0.01, 0.01, 200, 300), Grid("EPSG:32638", 8e5, 42e5, 30, 30, 500, 400)]
)
def test_pixel_areas_are_true_on_the_ellipsoid(grid):
    top, right = np.arange(grid.width + 1) - 0.5, np.arange(grid.height + 1) - 0.5
    edges = [(right[:1], top), (right, top[-1:]), (right[-1:], top[::-1]), (right[::-1], top[:1])]
    lons, lats = np.concatenate([np.reshape(grid.lonlat(*edge), (2, -1)) for edge in edges], axis=1)
    expected = abs(pyproj.Geod(ellps="WGS84").polygon_area_perimeter(lons, lats)[0])
    assert coarse.pixel_area(grid, grid.whole).sum() == pytest.approx(expected, rel=1e-6)


@given(st.integers(2, 150), st.integers(2, 150), st.integers(16, 80))
def test_a_smooth_plane_is_exact_up_to_the_edges(height, width, block):
    raster = coarse.smooth(lambda nodes: 2.0 * nodes.rows[:, None] - nodes.cols, utm_grid(height, width))
    rows, cols = np.mgrid[:height, :width]
    np.testing.assert_allclose(in_blocks(raster, block), 2 * rows - cols, atol=1e-3)


@given(*[st.integers(-30, 50)] * 2, *[st.integers(1, 40)] * 5)
def test_a_split_window_has_each_pixel_once_and_one_part_in_each_block(row, col, height, width, step, down, across):
    whole = Window(row, col, height, width, step)
    parts = [[(y, x) for y in part.rows for x in part.cols] for part in whole.split(down, across)]
    assert sorted(pixel for part in parts for pixel in part) == [(y, x) for y in whole.rows for x in whole.cols]
    blocks = [block for part in parts for block in {(y // down, x // across) for y, x in part}]
    assert len(blocks) == len(set(blocks)) == len(parts)


def test_intermediates_are_never_larger_than_a_strip_and_blank_strips_are_skipped(monkeypatch):
    monkeypatch.setattr("engine.raster.fusion.STRIP_VALUES", 1 << 17)
    values = np.full((1000, 1000), np.nan, "float32")
    values[:200] = 1
    sizes = []
    doubled = Pointwise(lambda strip: sizes.append(strip.size) or 2 * strip, [from_array(values, utm_grid(1000, 1000))])
    np.testing.assert_array_equal(to_array(Pointwise(np.negative, [doubled])), -2 * values)
    assert max(sizes) <= 1 << 17
    assert sum(sizes) < 300_000


def test_a_sample_is_a_lattice_that_is_read_once(monkeypatch):
    monkeypatch.setattr("engine.raster.sampling.SAMPLE_PIXELS", 100)
    values, windows = RANDOM.random((70, 90), "float32"), []
    grid = utm_grid(70, 90)
    source = Windowed(lambda window: windows.append(window) or values[window.within(grid.whole)], grid)
    with using(Workers(block_size=20)):
        np.testing.assert_array_equal(sample([Pointwise(np.negative, [source])])[0], -values[::8, ::8])
        count = len(windows)
        np.testing.assert_array_equal(sample([Pointwise(np.square, [source])])[0], values[::8, ::8] ** 2)
    assert len(windows) == count


@pytest.mark.parametrize("kind", [lambda v: v, lambda v: np.floor(v * 255), lambda v: np.floor(v * 257) - 1])
def test_stored_rasters_read_back_exactly_in_any_window(kind, tmp_path):
    values = kind(RANDOM.random((2, 50, 60), "float32"))
    values[:, :20, :20] = values[0, 30, 30] = np.nan
    raster = stack([from_array(layer, utm_grid(50, 60)) for layer in values], "layer", pd.Index(["a", "b"]))
    with using(Workers(block_size=20)):
        (stored,) = write_tiles([raster], tmp_path, tmp_path, "")
    assert len(list(tmp_path.iterdir())) == 8
    np.testing.assert_array_equal(in_blocks(stored, 33), values)
    np.testing.assert_array_equal(read([stored], Window(21, 22, 5, 6))[0], values[:, 21:26, 22:28])


def test_a_resolution_in_degrees_typed_as_metres_is_refused():
    with pytest.raises(UserError, match=r"0\.0003 metres .* above the limit"):
        Grid.covering((0, 0, 2e5, 2e5), "EPSG:32638", 0.0003)
