import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.operators import time, years


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("2016-01-01", "2017-12-31", {"2016": 366, "2017": 365}),
        ("2015-10-01", "2017-09-30", {"2016": 366, "2017": 365}),
        ("1394-07-01", "1396-06-31", {"1395": 365, "1396": 366}),
        ("1395/01/01", "1395/12/30", {"1395": 366}),
        ("2018-04-01", "2018-09-30", {"2018": 183}),
        ("2016-01-01", "2017-01-01", {"2016": 367}),
    ],
)
def test_a_year_is_named_by_its_harvest(start, end, expected):
    assert years.spans(start, end)["days"].to_pandas().to_dict() == expected


def test_months_go_to_their_year_and_back():
    months, spans = time.periods("2015-10-01", "2017-03-31", "month"), years.spans("2015-10-01", "2017-03-31")
    totals = years.reduce(months, spans)
    assert totals.values.tolist() == [366, 182]
    assert years.repeat(totals, spans, months).values.tolist() == [366] * 12 + [182] * 6


@given(st.dictionaries(st.integers(0, 364), st.floats(-1, 1) | st.just(np.nan), min_size=1, max_size=30))
def test_a_profile_is_numpys_interpolation(seen):
    days, values = np.array(list(seen)), np.array(list(seen.values()))
    labels = {"overpass": list(map(str, days))}
    dates = xr.DataArray(pd.Timestamp("2017-01-01") + pd.to_timedelta(days, "D"), labels)
    found = years.profile(xr.DataArray(values, labels), dates, years.spans("2017-01-01", "2017-12-31"))
    known, steps = [place for place in np.argsort(days) if not np.isnan(values[place])], np.arange(0, 360, 16)
    if known:
        np.testing.assert_allclose(found["value"][0], np.interp(steps, days[known], values[known]), atol=1e-6)
        np.testing.assert_allclose(found["distance"][0], np.abs(steps[:, None] - days[known]).min(axis=1))
    else:
        assert found["value"].isnull().all()
