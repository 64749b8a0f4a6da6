import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.compute import Workers, using
from engine.operators import gaps, time
from engine.raster import from_array, to_array
from tests.helpers import utm_grid

NAN = np.nan
MONTHS = time.periods("2015-10-01", "2017-09-30", "month").get_index("month")


def series(values):
    return xr.DataArray(np.array(values, float), {"month": MONTHS[: len(values)]})


def test_pixels_hidden_from_a_smooth_series_are_refilled_within_5_percent():
    random = np.random.default_rng(3)
    phase = 2 * np.pi * np.arange(24)[:, None, None] / 12 + random.uniform(0, 6.3, (30, 30))
    truth = random.uniform(40, 90, (30, 30)) * (1 + 0.6 * np.sin(phase))
    is_hidden = np.zeros(truth.shape, bool)
    for first, last in ((3, 9), (12, 21)):  # two lone months of each pixel, with three months on each side
        np.put_along_axis(is_hidden, random.integers(first, last, (1, 30, 30)), True, axis=0)
    values = from_array(np.where(is_hidden, NAN, truth), utm_grid(30, 30), {"month": MONTHS})
    filled = to_array(gaps.in_time(values)).values
    assert np.abs(filled / truth - 1)[is_hidden].max() < 0.05
    np.testing.assert_array_equal(filled[~is_hidden], truth[~is_hidden].astype("float32"))


@given(st.lists(st.booleans(), min_size=12, max_size=12), st.booleans())
def test_the_fit_is_numpys_weighted_parabola(is_there, smooth):
    values = np.where(is_there, 30 + 20 * np.sin(np.arange(12.0) ** 1.3), NAN)
    result, known = gaps.in_time(series(values), smooth=smooth).values, np.flatnonzero(is_there)
    for month in range(12):
        before, after = known[known <= month], known[known >= month]
        if not (before.size and after.size) or after[0] - before[-1] > 4:
            assert np.isnan(result[month])
        elif is_there[month] and not smooth:
            assert result[month] == values[month]
        else:
            near = known[np.argsort(np.abs(known - month), kind="stable")[:6]] - month
            weights = (1 - (np.abs(near) / (np.abs(near).max() + 0.25)) ** 3) ** 3
            expected = np.polyfit(near, values[near + month], min(2, len(near) - 1), w=np.sqrt(weights))[-1]
            assert result[month] == pytest.approx(expected, abs=1e-5)


def test_classes_take_the_nearest_month():
    np.testing.assert_array_equal(gaps.nearest(series([NAN, NAN, NAN, 1, NAN, 0, NAN]), 2), [NAN, 1, 1, 1, 1, 0, 0])


def filled_in_space(values, reach, block=1024):
    raster = from_array(values, utm_grid(*values.shape))
    with using(Workers(block_size=block)):
        return to_array(gaps.in_space(raster, gaps.surface(raster, reach))).values


def test_spatial_filling_changes_no_observed_pixel():
    rows, cols = np.mgrid[:90, :80]
    truth = (100 + 20 * np.sin(rows / 15) + cols / 4).astype("float32")
    values = np.where((rows + cols // 9) % 11 < 3, NAN, truth)  # stripes, as of Landsat 7
    filled = filled_in_space(values, 500)
    np.testing.assert_array_equal(filled[np.isfinite(values)], values[np.isfinite(values)])
    assert np.abs(filled / truth - 1).max() < 0.05
    np.testing.assert_allclose(filled_in_space(values, 500, block=17), filled, rtol=1e-6)


def test_spatial_filling_stops_at_its_reach():
    values = np.full((10, 100), NAN)
    values[:, :20] = 5
    filled = filled_in_space(values, 290)
    np.testing.assert_allclose(filled[:, :30], 5)
    assert np.isnan(filled[:, 30:]).all()
