import pickle

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.errors import collect_warnings
from engine.operators.interpolate import at_points, inverse_distance
from engine.raster import Grid, from_array, to_array
from tests.basin import GRID, X, Y, lonlat

FINE = Grid(GRID.crs, GRID.west, GRID.north, 100.0, 100.0, 200, 100)
COARSE = Grid(GRID.crs, GRID.west, GRID.north, 1000.0, 1000.0, 20, 10)


def along_gauges(values, **more):
    values = np.asarray(values, float)
    return xr.DataArray(values, {**more, "gauge": [f"g{at}" for at in range(values.shape[-1])]}, [*more, "gauge"])


def points(x, y):
    return dict(zip(("longitude", "latitude"), map(along_gauges, lonlat(x, y)), strict=True))


def test_inverse_distance_by_hand_with_a_gauge_missing_in_one_month():
    sites = points([490_500, 493_500, 490_500], [4_209_500, 4_209_500, 4_205_500])  # 3, 4 and 5 km apart
    rain = along_gauges([[10, 40, 20], [10, np.nan, 20]], month=["2016-01", "2016-02"])
    result = inverse_distance(rain, sites, COARSE)
    maps = to_array(pickle.loads(pickle.dumps(result["surface"])))
    np.testing.assert_allclose(maps[:, 0, 0], 10, rtol=1e-6)
    np.testing.assert_allclose(
        maps[:, 0, 1], [(10 + 40 / 4 + 20 / 17) / (1 + 1 / 4 + 1 / 17), (10 + 20 / 17) / (1 + 1 / 17)], rtol=1e-6
    )
    np.testing.assert_allclose(result["left_out"][:, 0], [(40 / 9 + 20 / 16) / (1 / 9 + 1 / 16), 20])
    assert np.isnan(result["left_out"][1, 1])


@settings(max_examples=10)
@given(st.integers(0, 1000))
def test_gids_equals_its_textbook_form(seed):
    random = np.random.default_rng(seed)
    x, y, z = random.uniform([490_000, 4_200_000, 1200], [510_000, 4_210_000, 2500], (9, 3)).T
    rain = random.uniform(0, 100, 9)

    def textbook(use, place):
        table = np.column_stack([x, y, z])[use] - place
        slopes = np.linalg.lstsq(np.column_stack([table, np.ones(len(table))]), rain[use], rcond=None)[0][:3]
        return np.average(rain[use] - table @ slopes, weights=1 / (table[:, :2] ** 2).sum(axis=1))

    result = inverse_distance(along_gauges(rain), points(x, y), COARSE, elevation=along_gauges(z))
    pixel = to_array(result["surface"])[3, 7] + result["gradient"] * 1800
    assert pixel.item() == pytest.approx(textbook(slice(None), [497_500, 4_206_500, 1800]), abs=1e-3)
    assert result["left_out"][0].item() == pytest.approx(textbook(slice(1, None), [x[0], y[0], z[0]]), abs=1e-5)


def test_gids_on_a_fine_grid_recovers_a_plane_and_names_a_gauge_without_elevation():
    x, y, z = np.random.default_rng(1).uniform([490_000, 4_200_000, 1200], [510_000, 4_210_000, 2500], (8, 3)).T
    rain = 0.001 * (x - 490_000) + 0.02 * z
    z[0] = np.nan
    with collect_warnings() as warnings:
        result = inverse_distance(along_gauges(rain), points(x, y), FINE, elevation=along_gauges(z))
    surface = to_array(result["surface"])
    assert abs(surface - 0.001 * (surface["x"] - 490_000)).max() < 1e-4
    assert result["gradient"].item() == pytest.approx(0.02) and "g0" in warnings[0]


def test_the_pixel_under_a_point_and_none_off_the_grid():
    found = at_points(from_array(X - Y / 1000, GRID), points([491_100, 480_000], [4_208_900, 4_208_900]))
    np.testing.assert_allclose(found, [491_250 - 4208.75, np.nan])
