import math

import numpy as np
import pytest
import xarray as xr
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats

from engine.core.errors import UserError
from engine.operators.statistics import line, scores, trend
from engine.raster import from_array
from tests.helpers import utm_grid

NAN = math.nan


def yearly(values, years=None):
    years = years or range(2000, 2000 + len(values))
    return xr.DataArray(np.array(values, float), {"year": np.array([str(year) for year in years], object)})


def test_trend_with_a_tie_by_hand():
    # Of the 10 pairs 8 rise, 1 falls and 1 ties. The variance is (5*4*15 - 2*1*9) / 18.
    result = trend(yearly([1, 3, 3, 5, 4]), "year")
    assert result["s"] == 7
    assert result["z"].item() == pytest.approx(6 / math.sqrt(282 / 18))
    assert result["p"].item() == pytest.approx(2 * stats.norm.sf(6 / math.sqrt(282 / 18)))


@settings(max_examples=25)
@given(st.lists(st.integers(0, 8) | st.just(NAN), min_size=4, max_size=25))
def test_trend_and_line_agree_with_scipy(values):
    y = np.array(values, float)
    x = np.flatnonzero(~np.isnan(y))
    assume(len(x) >= 3 and np.ptp(y[x]) > 0)
    result, fit = trend(yearly(values), "year"), line(yearly(values), "year")
    sen, plain = stats.theilslopes(y[x], x, method="joint"), stats.linregress(x, y[x])
    kendall = stats.kendalltau(x, y[x], method="asymptotic")
    assert result["slope"].item() == pytest.approx(sen.slope)
    assert result["fitted"][0].item() == pytest.approx(sen.intercept)
    assert result["tau"].item() == pytest.approx(kendall.statistic)
    s = abs(result["s"].item())  # scipy makes no correction for continuity
    assert abs(result["z"].item()) * s == pytest.approx(stats.norm.isf(kendall.pvalue / 2) * max(s - 1, 0))
    assert [fit[name].item() for name in ("slope", "intercept", "r")] == pytest.approx(plain[:3], abs=1e-9)
    assert result["n"] == fit["n"] == len(x)


def test_years_that_are_skipped_still_count():
    values = yearly([10, 12, 20], [2000, 2001, 2005])
    assert trend(values, "year")["slope"] == line(values, "year")["slope"].round(9) == 2


def test_too_few_values_give_no_trend_and_equal_ones_no_sign_of_one():
    assert np.isnan(trend(yearly([1, NAN, 2]), "year")["slope"])
    assert trend(yearly([2, 2, 2, 2]), "year")["p"] == 1


def test_scores_by_hand_on_the_complete_pairs():
    result = scores(yearly([3, 4, 5, NAN, 7]), yearly([2, 4, 6, 8]), "year")
    expected = {"n": 3, "r": 1, "r2": 1, "rmse": math.sqrt(2 / 3), "cv_rmse": math.sqrt(2 / 3) / 4, "nse": 0.75}
    expected |= {"mae": 2 / 3, "bias": 0, "percent_error": (50 - 100 / 6) / 3, "mean": 4, "observed_mean": 4}
    expected |= {"absolute_percent_error": (50 + 100 / 6) / 3}
    assert {name: value.item() for name, value in result.items()} == pytest.approx(expected)


def test_other_dimensions_stay_and_undefined_scores_are_missing():
    values = xr.concat([yearly([1, 2, 3]), yearly([NAN] * 3)], "method").assign_coords(method=["a", "b"])
    result = scores(values, yearly([0.1] * 3), "year")
    assert result["n"].values.tolist() == [3, 0]
    assert result["bias"].values == pytest.approx([1.9, NAN], nan_ok=True)
    assert result["r"].isnull().all() and result["nse"].isnull().all()
    assert scores(values, yearly([0, 1, 2]), ["year", "method"])["percent_error"] == 75


def test_a_line_against_another_series():
    fit = line(yearly([3, 5, NAN, 9]), "year", against=yearly([1, 2, 3, 4]))
    assert fit["fitted"].values == pytest.approx([3, 5, 7, 9])


def test_mistakes_are_named():
    with pytest.raises(UserError, match="Did you mean year"):
        scores(yearly([1]), yearly([1]), "years")
    with pytest.raises(UserError, match="not rasters"):
        scores(from_array(np.ones((2, 2)), utm_grid(2, 2)), yearly([1]), "year")
