import numpy as np
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import RegularGridInterpolator

from engine.core.errors import UserError, collect_warnings
from engine.operators import lookup
from engine.raster import from_array, to_array
from tests.helpers import utm_grid

TABLE = xr.DataArray([[7.0, 1, 4], [2, 9, 3]], {"a": ["10", "-5"], "b": [0.0, 1.0, 4.0]})


def column(*values):
    return xr.DataArray(np.array(values, float), {"row": range(len(values))})


def test_linear_does_not_extrapolate():
    with collect_warnings() as warnings:
        found = lookup.linear(column(1.5, 9, np.nan), column(3, 1, 2), column(50, 10, 20))
    np.testing.assert_array_equal(found, [15, np.nan, np.nan])
    assert "does not reach 9" in warnings[0]
    assert lookup.linear(xr.DataArray(9.0), column(1, 2), column(10, 20), outside="held") == 20


def test_a_curve_that_must_rise_names_its_wrong_row():
    with pytest.raises(UserError, match="falls from 20 at 2 to 5 at 3"):
        lookup.linear(xr.DataArray(1.0), column(1, 2, 3), column(10, 20, 5), rising=True)


@given(st.floats(-20, 20), st.floats(-2, 6))
def test_bilinear_agrees_with_scipy_and_holds_its_edges(a, b):
    expected = RegularGridInterpolator(([10, -5], [0, 1, 4]), TABLE.values)([np.clip(a, -5, 10), np.clip(b, 0, 4)])
    assert lookup.bilinear(TABLE, {"b": xr.DataArray(b), "a": xr.DataArray(a)}).item() == pytest.approx(expected[0])


def test_bilinear_on_a_raster_keeps_gaps():
    found = lookup.bilinear(TABLE, {"a": from_array([[10, np.nan]], utm_grid(1, 2)), "b": xr.DataArray(0.5)})
    np.testing.assert_array_equal(to_array(found), [[4, np.nan]])


def test_a_hole_in_the_table_is_named():
    with pytest.raises(UserError, match="no value at a -5, b 1"):
        lookup.bilinear(TABLE.where(TABLE != 9), {"a": xr.DataArray(0.0), "b": xr.DataArray(0.0)})
