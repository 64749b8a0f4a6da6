import numpy as np
import pandas as pd
import pytest
import shapely
from exactextract import exact_extract
from exactextract.feature import JSONFeatureSource
from exactextract.raster import NumPyRasterSource
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.core.errors import UserError
from engine.operators import zonal
from engine.raster import Grid, from_array
from engine.raster.zones import Zones
from tests.helpers import utm_grid

GRID = utm_grid(40, 40, 100)
TRUE_SIZE = 1 / 0.9996**2  # of a square metre of UTM on the central meridian


def boxes(**pixels):
    """Zones from (left, top, right, bottom), in pixels."""
    shapes = [
        shapely.box(5e5 + 100 * a, 42e5 - 100 * d, 5e5 + 100 * c, 42e5 - 100 * b) for a, b, c, d in pixels.values()
    ]
    return Zones(tuple(pixels), tuple(shapes), GRID.crs)


def test_depth_area_and_valid_share_by_hand():
    values = np.tile(np.arange(40.0), (40, 1))
    values[:5] = np.nan
    zones = boxes(gappy=(0, 0, 10, 10), tiny=(3.5, 20, 5, 21), half_off=(30, 30, 50, 40), away=(90, 90, 95, 95))
    with using(Workers(block_size=16)):
        result = zonal.summary(from_array(values, GRID), zones)
    np.testing.assert_allclose(result["mean"], [4.5, (0.5 * 3 + 4) / 1.5, 34.5, np.nan], rtol=1e-6)
    np.testing.assert_allclose(result["valid_share"], [0.5, 1, 0.5, 0], rtol=1e-5)
    np.testing.assert_allclose(result["area"], np.array([100, 1.5, 200, 25]) * 1e4 * TRUE_SIZE, rtol=1e-5)


def test_a_weight_narrows_the_zone_and_unknown_weight_counts_against_it():
    weight = np.zeros((2, 40, 40))
    weight[0, :2, :10], weight[1, :4, :10], weight[1, 8:10] = 1, 1, np.nan
    values = np.tile(np.arange(40.0)[:, None], (1, 40))
    result = zonal.summary(
        from_array(values, GRID), boxes(a=(0, 0, 10, 10)), from_array(weight, GRID, {"crop": pd.Index(["x", "y"])})
    )
    np.testing.assert_allclose(result["mean"][0], [0.5, 1.5], rtol=1e-6)
    np.testing.assert_allclose(result["valid_share"][0], [1, 40 / 60], rtol=1e-5)
    np.testing.assert_allclose(result["area"][0], np.array([20, 40]) * 1e4 * TRUE_SIZE, rtol=1e-5)


def test_a_mean_on_a_geographic_grid_is_weighted_by_true_area():
    grid = Grid("EPSG:4326", 0, 60, 1, 1, 4, 60)
    values = np.tile((grid.y(grid.whole.rows) > 30)[:, None], (1, 4))
    result = zonal.summary(from_array(values, grid), Zones(("a",), (shapely.box(0, 0, 4, 60),), grid.crs))
    assert result["mean"].item() == pytest.approx(1 - 0.5 / np.sin(np.pi / 3), abs=0.002)


def test_sums_accumulate_in_float64():
    grid = utm_grid(1500, 1500)
    result = zonal.summary(
        from_array(np.full((1500, 1500), 1 + 2**-20), grid), Zones(("a",), (shapely.box(*grid.bounds),), grid.crs)
    )
    assert result["mean"].item() == pytest.approx(1 + 2**-20, rel=1e-11)


def test_zones_outside_the_imagery_are_named():
    with pytest.raises(UserError, match=r"outside the imagery \(away\)"):
        zonal.summary(from_array(np.ones((40, 40)), GRID), boxes(away=(90, 90, 95, 95)))


def oracle(values, grid, shapes):
    features = JSONFeatureSource([{"type": "Feature", "geometry": shape.__geo_interface__} for shape in shapes])
    found = exact_extract(NumPyRasterSource(values, *grid.bounds), features, ["mean", "count"])
    return np.array([[one["properties"][key] for one in found] for key in ("mean", "count")])


@settings(max_examples=25)
@given(st.integers(0, 2**32), st.sampled_from([1, 25, 100]))
def test_any_polygons_agree_with_exactextract(seed, snap):
    """Tangled rings, once repaired, have holes and parts. Snapping puts their corners and sides on the pixels'."""
    random = np.random.default_rng(seed)
    values = np.where(random.random((40, 40)) < 0.1, np.nan, random.uniform(1, 9, (40, 40))).astype(np.float32)
    centres, sizes = random.uniform(0, 4000, (12, 1, 2)), random.choice([60, 400, 3000], (12, 1, 1))
    corners = (centres + sizes * random.uniform(-1, 1, (12, 9, 2))) // snap * snap + [5e5, 42e5 - 4000]
    shapes = shapely.make_valid(shapely.polygons(corners), method="structure", keep_collapsed=False)
    shapes = shapes[shapely.area(shapely.intersection(shapes, shapely.box(*GRID.bounds))) > 1]
    with using(Workers(block_size=16)):
        result = zonal.summary(from_array(values, GRID), Zones(tuple(map(str, shapes)), tuple(shapes), GRID.crs))
    means, counts = oracle(values, GRID, shapes)
    np.testing.assert_allclose(result["valid_share"] * shapely.area(shapes) / 1e4, counts, rtol=1e-5, atol=1e-6)
    np.testing.assert_allclose(result["mean"][counts > 1e-6], means[counts > 1e-6], rtol=1e-5)


def test_a_large_zone_is_exact_if_asked():
    grid, values = utm_grid(200, 200), np.zeros((200, 200), np.float32)
    values[0] = 1
    west, south, east, north = grid.bounds
    zones = Zones(("a",), (shapely.box(west, south, east, north - 20),), grid.crs)
    assert zonal.summary(from_array(values, grid), zones)["mean"] == 0
    exact = zonal.summary(from_array(values, grid), zones, exact=True)["mean"]
    assert exact.item() == pytest.approx(1 / 3 / (199 + 1 / 3), rel=1e-5)
