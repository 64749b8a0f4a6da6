"""The quick way to make an array gives what xarray's own gives."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from engine.graph.formula import labelled


@pytest.mark.parametrize(
    "index",
    [
        pd.Index(["a", "b"]),
        pd.Index(["a", "b"], dtype=object, name="x"),
        pd.RangeIndex(2),
        pd.Index([0.5, 1.5]),
        pd.date_range("2016-01-01", periods=2, unit="ns"),
        pd.date_range("2016-01-01", periods=2, unit="s"),
    ],
)
def test_labels_of_any_kind_are_kept_as_xarray_keeps_them(index):
    values, axes, name = np.arange(6.0).reshape(2, 3), {"x": index, "y": pd.RangeIndex(3)}, index.name
    quick, usual = labelled(values, axes), xr.DataArray(values, axes, list(axes))
    xr.testing.assert_identical(quick, usual)
    pd.testing.assert_index_equal(quick.get_index("x"), usual.get_index("x"), exact=True)
    assert (quick["x"].dtype, list(quick.coords), index.name) == (usual["x"].dtype, list(usual.coords), name)
