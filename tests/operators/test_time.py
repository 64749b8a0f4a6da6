import datetime as dt

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.core import calendars
from engine.core.errors import UserError
from engine.operators import labels, overpasses, time

NAN = np.nan


def daily(first, last, values=1.0):
    return time.periods(first, last) * values


@pytest.mark.parametrize(
    ("date", "period", "label", "days"),
    [
        ("2016-03-20", "jalali_month", "1395-01", 31),  # Nowruz 1395
        ("2017-03-20", "jalali_month", "1395-12", 30),  # 1395 is a leap year
        ("2016-03-19", "jalali_month", "1394-12", 29),
        ("2016-09-22", "jalali_water_year", "1395-96", 366),
        ("2016-09-30", "water_year", "2015-16", 366),
        ("2016-02-25", "dekad", "2016-02-3", 9),
        ("2016-07-01", "jalali_season", "1395-Q2", 93),
    ],
)
def test_periods_have_their_labels_and_lengths(date, period, label, days):
    assert calendars.label_of(dt.date.fromisoformat(date), period) == label
    assert len(calendars.days_of(label, period)) == days


@given(st.integers(1385, 1404), st.integers(0, 2**31))
def test_both_calendars_sum_to_the_same_total_over_the_same_days(year, seed):
    days = calendars.days_of(str(year), "jalali_year")
    series = daily(f"{days[0]:%Y-%m-01}", f"{days[-1]:%Y-03-31}")
    reference = series * np.random.default_rng(seed).uniform(0.2, 9, series.size)
    et = reference * time.repeat(time.aggregate(reference, "month") % 1, series)  # a fraction that changes monthly
    converted = time.convert(time.aggregate(et, "month"), "jalali_month", by=reference)
    assert converted.size == 12
    np.testing.assert_allclose(converted, time.aggregate(et, "jalali_month").dropna("jalali_month"))
    assert time.aggregate(converted, "jalali_year").item() == pytest.approx(float(et.sel(date=days).sum()))


def test_a_missing_month_withholds_every_month_that_it_touches():
    months = xr.DataArray([31, NAN, 31, 30, 31.0], {"month": [f"2016-0{number}" for number in range(1, 6)]})
    np.testing.assert_allclose(time.convert(months, "jalali_month"), [NAN, NAN, 31, 31])


def test_a_sum_is_never_short():
    series = daily("2016-01-05", "2016-03-31", 2.0)
    series[-1] = NAN
    np.testing.assert_array_equal(time.aggregate(series, "month"), [NAN, 58, NAN])
    np.testing.assert_allclose(time.aggregate(series, "month", coverage=0.9), [NAN, 58, 62])
    np.testing.assert_array_equal(time.aggregate(series, "month", of="listed"), [54, 58, NAN])
    assert np.isnan(labels.reduce(series, "date"))


def test_months_of_one_calendar_are_not_summed_into_years_of_the_other():
    with pytest.raises(UserError, match=r"time\.convert"):
        time.aggregate(time.periods("2016-01-01", "2016-12-31", "month"), "jalali_year")


def passes(**values):
    index = {"overpass": list(values)}
    dates = pd.to_datetime([f"2016-{name[1:3]}-{name[3:5]}" for name in values])
    return xr.DataArray(list(values.values()), index), xr.DataArray(dates.values, index)


MONTHS = time.periods("2016-04-01", "2016-06-30", "month")


def test_a_month_is_the_mean_of_its_clear_overpasses():
    result = overpasses.mean(*passes(d0405=0.2, d0421=0.6, d0507=NAN, d0523=0.9, d0608=NAN), MONTHS)
    np.testing.assert_allclose(result, [0.4, 0.9, NAN])


@given(
    st.lists(st.one_of(st.just(NAN), st.floats(0, 1.5)), min_size=6, max_size=6), st.sampled_from(["linear", "nearest"])
)
def test_daily_interpolation_equals_a_day_by_day_sum(fractions, between):
    values, dates = passes(**dict(zip(["d0325", "d0410", "d0430", "d0501", "d0604", "d0620"], fractions, strict=True)))
    reference = daily("2016-04-01", "2016-06-30", np.linspace(3, 9, 91))
    result = overpasses.total(values, dates, reference, MONTHS, between, longest_gap=400)
    known, days = values.notnull().values, reference["date"].dt.dayofyear.values
    if not known.any():
        assert result.isnull().all()
        return
    at, fraction = dates.dt.dayofyear.values[known], values.values[known]
    distance = np.abs(days[:, None] - at)
    is_nearest = distance == distance.min(axis=1, keepdims=True)
    each_day = np.interp(days, at, fraction) if between == "linear" else is_nearest @ fraction / is_nearest.sum(axis=1)
    np.testing.assert_allclose(result, (reference * each_day).groupby("date.month").sum(), atol=1e-4)


def test_interpolation_does_not_bridge_a_long_gap():
    values, dates = passes(d0401=1.0, d0430=1.0, d0620=1.0, d0630=1.0)
    result = overpasses.total(values, dates, daily("2016-04-01", "2016-06-30"), MONTHS, longest_gap=40)
    np.testing.assert_allclose(result, [30, NAN, NAN])
