"""Values laid out as printed tables have them."""

import numpy as np
import pandas as pd
import xarray as xr

from engine.operators import arrange


def series(dim, values):
    return xr.DataArray(list(values.values()), {dim: pd.Index(list(values), dtype=object)}, [dim])


def test_months_fold_into_a_grid_whose_other_cells_are_missing():
    grid = arrange.by_year(series("month", {"2016-12": 7.0, "2017-02": 0.0}))
    assert grid.shape == (2, 12) and grid.count() == 2
    assert (
        grid.sel(year="2016", calendar_month="December") == 7 and grid.sel(year="2017", calendar_month="February") == 0
    )


def test_an_odd_list_ends_its_second_half_with_a_blank():
    et = series("overpass", dict(zip("abcd", [1.0, 2.0, 3.0, 4.0], strict=True)))
    dates = et.copy(data=pd.date_range("2016-01-01", periods=4))
    found = arrange.halves({"et": et, "date": dates}, et != 2)
    assert found["first"]["et"].values.tolist() == [1, 3]
    np.testing.assert_array_equal(found["second"]["et"], [4, np.nan])
    assert found["second"]["date"].values.astype("M8[D]").astype(str).tolist() == ["2016-01-04", "NaT"]


def test_a_summer_belongs_to_the_crop_year_that_began_the_autumn_before():
    found = arrange.crop_years(series("jalali_year", {"1395": 1.0, "1400": 2.0}))
    assert found.to_series().to_dict() == {"1394-95": 1, "1399-00": 2}


def test_a_mean_by_label_skips_gaps_and_has_no_value_without_any():
    values = xr.DataArray([[1, 3, np.nan], [np.nan] * 3], {"gauge": ["a", "b"], "month": list("xyz")})
    np.testing.assert_array_equal(arrange.mean_by(values, "gauge"), [2, np.nan])


def test_studies_of_other_years_stand_beside_each_other():
    theirs, ours = series("year", {"2013": 1.0, "2014": 2.0}), series("year", {"2016": 3.0})
    found = arrange.beside({"theirs": {"rain": theirs}, "ours": {"rain": ours}}, "source")["rain"]
    assert found.to_series().dropna().to_dict() == {("theirs", "2013"): 1, ("theirs", "2014"): 2, ("ours", "2016"): 3}
