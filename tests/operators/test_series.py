import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.operators import series
from engine.raster import from_array, to_array
from tests.helpers import utm_grid

NAN = np.nan


def days(values, start="2016-01-01"):
    return xr.DataArray(np.array(values, float), {"date": pd.date_range(start, periods=len(values), unit="ns")})


def test_only_short_gaps_are_bridged():
    values = days([NAN, 1, NAN, 3, NAN, NAN, NAN, 7, NAN, NAN])
    np.testing.assert_array_equal(series.daily(values, values, 2), [NAN, 1, 2, 3, NAN, NAN, NAN, 7, NAN, NAN])
    np.testing.assert_array_equal(series.daily(values, values, 2, reach=1), [1, 1, 2, 3, 3, NAN, 7, 7, 7, NAN])


def test_composites_and_months_stand_at_their_middles():
    composites = days(range(9))[::8]
    assert series.daily(composites, days([0], "2016-01-08"), span=8).item() == 3.5
    months = xr.DataArray([0.0, 30.0], {"month": ["2016-01", "2016-02"]})
    assert series.daily(months, days([0], "2016-01-26")).item() == 10


@given(st.lists(st.none() | st.floats(-50, 50), min_size=1, max_size=20).filter(lambda row: set(row) != {None}))
def test_filling_agrees_with_numpy(row):
    values = days(row)
    known = np.flatnonzero(values.notnull())
    expected = np.interp(range(len(row)), known, values[known])
    np.testing.assert_allclose(series.fill(values, "date"), expected, atol=1e-9)


def test_each_pixel_is_interpolated_by_itself():
    values = days([0, 0, 0])
    raster = from_array([[[0, NAN]], [[NAN, 5]], [[4, NAN]]], utm_grid(1, 2), {"date": values.get_index("date")})
    np.testing.assert_array_equal(to_array(series.daily(raster, values))[:, 0], [[0, NAN], [2, 5], [4, NAN]])


def test_moving_mean_counts_days_not_rows():
    values = days([1, 2, 6, 0, 0, 10])[[0, 1, 2, 5]]
    np.testing.assert_array_equal(series.moving_mean(values, 3), [1.5, 3, 4, NAN])


def test_rate_looks_back_and_else_forward():
    values = days([1, 2, 5, NAN, 7, 6, NAN, 1])
    np.testing.assert_array_equal(series.rate(values), [1, 1, 3, NAN, -1, -1, NAN, NAN])
    np.testing.assert_array_equal(series.rate(values, centred=True)[:3], [1, 2, 3])


def test_integral_sorts_its_labels_as_numbers():
    profile = xr.DataArray([4.0, 20.0, 10.0], {"depth": ["10", "1", "3"]})
    assert series.integral(profile, "depth", start=0).item() == 20 * 1 + 15 * 2 + 7 * 7
    with pytest.raises(UserError, match="'bed' is not a number"):
        series.integral(profile.assign_coords(depth=["1", "3", "bed"]), "depth")
