"""Numbers, dates and units, one cell at a time."""

import datetime as dt
import math
from contextlib import suppress

import jdatetime
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.core.calendars import PERIODS
from engine.formats.tabular import dates, fold, name_key, numbers, units

PERSIAN = str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")
ARABIC = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
SCRIPTS = st.sampled_from([{}, PERSIAN, ARABIC])
NOISE = st.text("0123456789۱۲٣²-+.,/٫:' eETzZ%(h)mar", max_size=22) | st.text(max_size=12)
DAYS = st.dates(dt.date(1900, 1, 1), dt.date(2100, 1, 1))


@pytest.mark.parametrize(
    ("text", "value"),
    {
        **{"۱۲/۵": 12.5, "١٢٫٥": 12.5, "12,5": 12.5, "−3.5": -3.5, "۳/۵-": -3.5, "-.01": -0.01, "1.5E-3": 0.0015},
        **{
            "1,234.5": 1234.5,
            "1.234,5": 1234.5,
            "1 234,5": 1234.5,
            "۱٬۲۳۴": 1234,
            "1,234,567": 1234567,
            "0,125": 0.125,
        },
        **{"31%": 31, "1000.3 Hpa": 1000.3, "2.0(6h)": 2, "Tr": 0, "Tr(24h)": 0, "ناچیز": 0, "\u200f۷\u200e": 7},
    }.items(),
)
def test_spellings_of_numbers(text, value):
    assert numbers.read_number(text).value == value


@pytest.mark.parametrize("text", ["", "-", "--", "NA", "n/a", "#N/A", "NaN", "−9999", "-999.0", "NO RECORD", "***"])
def test_a_missing_mark_is_not_zero(text):
    assert math.isnan(numbers.read_number(text).value)


@pytest.mark.parametrize("text", ["1.2.3", "12,34,56", "1-2", "inf", "1e999", "<5", "1_000", "-5-", "12 34", "1/2/3"])
def test_what_is_not_a_number(text):
    with pytest.raises(ValueError, match="not a number"):
        numbers.read_number(text)


@given(
    st.integers(-90_000, 10**9), st.sampled_from([(".", ","), (",", "."), (",", " "), ("٫", "٬"), ("/", "")]), SCRIPTS
)
def test_any_number_reads_back(cents, marks, script):
    text = f"{cents / 100:,.2f}".translate({ord("."): marks[0], ord(","): marks[1]}).translate(script)
    assert numbers.read_number(text).value == cents / 100


@given(DAYS, st.sampled_from(["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d %b %Y", "%B %d, %Y"]), SCRIPTS)
def test_any_gregorian_date_reads_back(day, pattern, script):
    assert dates.read_day(day.strftime(pattern).translate(script), "dmy") == day


@given(DAYS, st.sampled_from(["{y}/{m}/{d}", "{y}-{m:02}-{d:02}", "{y}{m:02}{d:02}", "{d} {name} {y}"]), SCRIPTS)
def test_any_jalali_date_reads_back(day, pattern, script):
    own = jdatetime.date.fromgregorian(date=day)
    text = pattern.format(y=own.year, m=own.month, d=own.day, name=own.j_months_fa[own.month - 1])
    assert dates.read_day(text.translate(script)) == day


@given(NOISE, st.sampled_from(PERIODS[1:]))
def test_any_text_gives_a_value_or_a_stated_cause(text, period):
    readers = [numbers.read_number, dates.read_day, dates.read_clock, dates.read_offset, dates.possible_orders]
    for read in (*readers, lambda cell: dates.read_period(cell, period)):
        try:
            read(text)
        except ValueError as error:
            assert str(error).startswith(("is ", "has ", "may "))
    with suppress(ValueError):
        assert not math.isinf(numbers.read_number(text).value)


def test_known_jalali_days():
    assert dates.read_day("۱۳۹۵/۰۱/۰۱") == dt.date(2016, 3, 20)
    assert dates.read_day("1395/12/30") == dt.date(2017, 3, 20)
    for text, cause in {"1394/12/30": "does not have", "95/02/01": "four digits", "1 Mehr 2016": "other"}.items():
        with pytest.raises(ValueError, match=cause):
            dates.read_day(text)


@pytest.mark.parametrize(
    ("text", "hours", "offset"),
    [
        *[("14:30", 14.5, None), ("2:30 PM", 14.5, None), ("12:30 am", 0.5, None), ("۲:۳۰ ب.ظ", 14.5, None)],
        *[("06Z", 6, 0), ("14:30+03:30", 14.5, 12600), ("1430", 14.5, None), ("14.5", 14.5, None), ("24:00", 24, None)],
    ],
)
def test_times_of_day(text, hours, offset):
    assert dates.read_clock(text) == (hours * 3600, offset)


def test_an_offset_that_yaml_made_a_number_is_refused():
    with pytest.raises(ValueError, match="not an offset"):
        dates.read_offset("600")  # an unquoted +10:00


@pytest.mark.parametrize(
    ("text", "period", "label"),
    [
        *[(text, "month", "2016-03") for text in ("2016/3", "3/2016", "201603", "Mar 2016")],
        ("ارديبهشت ۱۳۹۵", "jalali_month", "1395-02"),
        ("بهار 1395", "jalali_season", "1395-Q1"),
        *[(text, "jalali_water_year", "1394-95") for text in ("1394-1395", "95-1394", "۱۳۹۴-۹۵")],
        ("1999/2000", "water_year", "1999-00"),
        ("2016-03-21", "dekad", "2016-03-3"),
    ],
)
def test_periods(text, period, label):
    assert dates.read_period(text, period) == label


@pytest.mark.parametrize(
    ("value", "unit", "to", "result"),
    [
        *[(212, "F", "degC", 100), (300, "K", "ºC", 26.85), (36, "Km/h", "m/s", 10), (1, "نات", "m s-1", 1852 / 3600)],
        *[(1013, "Hpa", "kPa", 101.3), (0.4, "fraction", "%", 40), (2, "Mm$^3$", "m3", 2e6), (1, "in", "mm", 25.4)],
        *[(8.64, "MJ/m2", "W m-2", 100), (100, "langley", "W/m2", 4186800 / 86400), (86.4, "km/day", "m/s", 1)],
    ],
)
def test_units(value, unit, to, result):
    assert units.convert(np.array(float(value)), unit, to, 86400) == pytest.approx(result)


@pytest.mark.parametrize("unit", ["kg", "parsnip", "m**9**9**9", "10*mm"])
def test_a_wrong_unit(unit):
    with pytest.raises(ValueError, match=r"unit|converted"):
        units.convert(np.ones(1), unit, "mm")


def test_names_match_across_keyboards():
    assert fold("مياندوآب") == fold("میاندو\u200cآب ") and fold("كهريز") == fold("کهریز")
    assert fold("Wind_Speed") == fold("wind speed") and fold("1.5") != fold("15") != fold("-15")


@pytest.mark.parametrize(
    "names",
    [
        ["1-11", "11-1", "111", "1/11", "1.11", "1 11"],
        ["قطعه ۱-۱۱", "قطعه ۱۱-۱", "قطعه ۱۱۱"],
        ["कमल", "कमाल", "कोमल"],
        ["ปา", "ป่า", "ป้า"],
        ["A", "A+", "A-", "A'", "A*"],
        ["Çay", "Cay"],
    ],
)
def test_different_names_stay_different(names):
    assert len(set(map(name_key, names))) == len(names)


@given(st.lists(st.integers(0, 120), min_size=1, max_size=3), st.lists(st.integers(0, 120), min_size=1, max_size=3))
def test_numbered_parcels_are_equal_only_if_their_numbers_are(first, second):
    one, other = ("P " + "-".join(map(str, parts)) for parts in (first, second))
    assert (name_key(one) == name_key(other.lower().translate(PERSIAN))) == (first == second)
