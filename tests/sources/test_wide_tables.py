"""Layouts, units and faults of the tables of rain gauges and of potential ET."""

import datetime as dt
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xarray as xr

from engine.core.errors import UserError, collect_warnings
from engine.formats.tabular import Format
from engine.operators.time import periods
from engine.raster.zones import Zones
from engine.sources import crops, gauges, requirement, table
from tests.helpers import compute

YEAR = periods("2015-09-23", "2016-09-21")  # 1394-95


def written(content, pattern=None):
    """A CSV from text, or a workbook from rows."""
    if isinstance(content, str):
        Path("table.csv").write_text(content, "utf-8")
        return Path("table.csv")
    book = openpyxl.Workbook()
    for row in content:
        book.active.append(row)
    for cell in book.active["D"] if pattern else ():
        cell.number_format = pattern
    book.save("table.xlsx")
    return Path("table.xlsx")


def rain(content, pattern=None, **options):
    monthly = gauges.read(written(content, pattern), YEAR, **options)["monthly"]
    return {f"{gauge} {month}": round(value, 6) for (gauge, month), value in monthly.to_series().dropna().items()}


def daily(values, name="A", first="2016-04-01"):
    days = pd.date_range(first, periods=len(values))
    return "".join(f"{name},45,37,{day:%F},{value:g}\n" for day, value in zip(days, values, strict=True))


HEAD, PLACE, LONG = ["station", "lon", "lat"], ["A", 45, 37], "station,lon,lat,date,rain\n"
SHOWERS = np.random.default_rng(3).exponential(5, 61).round(1) * (np.arange(61) % 3 == 1)
LAYOUTS = {
    "water years": (
        [[*HEAD, "سال آبی", "مهر", "اسفند", "فروردين", "سالانه"], [*PLACE, "95-1394", 10, 11, 12, 33]],
        {"A 1394-07": 10, "A 1394-12": 11, "A 1395-01": 12},
    ),
    "water years in rows": (
        "station,lon,lat,سال آبی,ماه,rain\nA,45,37,1394-95,مهر,10\n,,,,تیر,2\n",
        {"A 1394-07": 10, "A 1395-04": 2},
    ),
    "names of months": ("station,lon,lat,year,Apr,May\nA,45,37,2016,4,5\n", {"A 2016-04": 4, "A 2016-05": 5}),
    "dates as headers": (
        [[*HEAD, dt.datetime(2016, 4, 1), dt.datetime(2016, 5, 1)], [*PLACE, 40, 12]],
        {"A 2016-04": 40, "A 2016-05": 12},
    ),
    "days by months": (  # April has 19 days of Farvardin and 11 of Ordibehesht
        [[*HEAD, "day", "1395/01", "1395/02", "1394/12"], *([*PLACE, day, 1, 2, 0] for day in range(1, 32))],
        {"A 2016-03": 12, "A 2016-04": 41},
    ),
    "months by days": ([[*HEAD, "year", "month", *range(1, 32)], [*PLACE, 2016, 4, *[2] * 30]], {"A 2016-04": 60}),
    "one Jalali month of days": (
        [[*HEAD, "year", "month", *range(1, 32)], [*PLACE, 1395, 2, *[1] * 31]],
        {"A 1395-02": 31},
    ),
    "a rule and a last separator": ("station,lon,lat,2016-04,\n-,-,-,-,\nA,45,37,2,\n", {"A 2016-04": 2}),
    "months as numbers": (
        [[*HEAD, "month", "rain"], [*PLACE, 1394.09, 9], [*PLACE, 1394.1, 100], [*PLACE, 1395.01, 1]],
        {"A 1394-09": 9, "A 1394-10": 100, "A 1395-01": 1},
    ),
    "the same without zeros": (
        [[*HEAD, 1394.9, 1394.1, 1394.11, 1394.12, 1395.1], [*PLACE, 9, 10, 5, 12, 1]],
        {"A 1394-09": 9, "A 1394-10": 10, "A 1394-11": 5, "A 1394-12": 12, "A 1395-01": 1},
    ),
    "a rate": ("station,lon,lat,month,rain (mm/day)\nA,45,37,2016-02,2\n", {"A 2016-02": 58}),
    "a unit in the title": ("Rain (cm)\nstation,lon,lat,2016-04\nA,45,37,2\n", {"A 2016-04": 20}),
    "a column of units": ("station,lon,lat,month,rain,unit\nA,45,37,2016-04,2,in\n", {"A 2016-04": 50.8}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts_of_gauges(layout):
    assert rain(LAYOUTS[layout][0]) == LAYOUTS[layout][1]


def test_a_lone_month_as_a_number_needs_its_format():
    rows = [[*HEAD, "month", "rain"], [*PLACE, 1394.1, 100]]
    assert rain(rows, "0.00") == {"A 1394-10": 100}
    with pytest.raises(UserError, match="may be the first month or the tenth"):
        rain(rows)


@pytest.mark.parametrize("place", ["45-03-00,37-32-00", "45°03′E,37°32′N", "45 3 0,37:32", "۴۵-۰۳,37.533333 N"])
def test_gauges_as_columns_with_sites_in_degrees_and_minutes(place):
    Path("sites.csv").write_text(f"station,lon,lat\nSalmas,{place}\nUrmia (old),45W,37S\n", "utf-8")
    found = gauges.read(written("date,Salmas (cm),Urmia (old)\n2016-05-01,1,2\n"), YEAR, sites=Path("sites.csv"))
    np.testing.assert_allclose([found["longitude"], found["latitude"]], [[45.05, -45], [37.533333, -37]])
    assert found["monthly"].sel(month="2016-05").values.tolist() == [10, 2]


def test_gauges_from_a_providers_export():
    providers = compute({"include": ["providers/all"]}, "table_providers")
    rows = "".join(f"U1,A,37,45,{day:%F},0.01\n" for day in pd.date_range("2016-04-01", periods=30))
    assert rain("STATION,NAME,LATITUDE,LONGITUDE,DATE,PRCP\n" + rows, providers=providers) == {"U1 2016-04": 7.62}


@pytest.mark.parametrize(
    ("rows", "value", "said"),
    [([9], 999.9, "taken to mean missing"), ([9], 99.9, "taken to mean missing"), (range(5, 20), 3, "stuck")],
)
def test_a_mark_or_a_stuck_gauge_leaves_its_month_missing(rows, value, said):
    with collect_warnings() as warnings:
        found = rain(LONG + daily(np.where(np.isin(range(61), rows), value, SHOWERS)))
    assert found == {"A 2016-05": pytest.approx(SHOWERS[30:].sum())} and said in warnings[0]


def test_a_gauge_that_counts_up():
    with pytest.raises(UserError, match=r"running total.*gauges.cumulative"):
        rain(LONG + daily(SHOWERS.cumsum()))
    assert rain(LONG + daily(SHOWERS.cumsum()), cumulative=["a"]) == rain(LONG + daily(SHOWERS))


def test_a_gauge_that_is_dry_while_the_others_are_wet():
    rows = "A,45,37,0,0,9,0\nB,45,37.1,40,55,7,0\nC,45,37.2,35,60,0,0\nD,45,37.3,50,45,3,2\n"
    with collect_warnings() as warnings:
        found = rain("station,lon,lat,2016-04,2016-05,2016-06,2016-07\n" + rows)
    assert len(found) == 14 and len(warnings) == 1 and "A from 2016-04 to 2016-05" in warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG + daily([3, 720]), "line 3.*gauges.most_daily_rain"),
        ("date,Salmas,Urmia\n2016-05-01,1,2\n", "gauges.sites"),
        ("station,lon,lat,year,مهر,فروردین\nA,45,37,1394,1,2\n", "must name both years"),
        ("station,lon,lat,year,month,30,31\nA,45,37,2016,4,1,2\n", "a day that the calendar does not have"),
        ("station,lon,lat,month,rain (points)\nA,45,37,2016-04,2\n", "gauges.units"),
        ("station,lon,lat,month,rain\nA,45-75-00,37,2016-04,2\n", "not an angle"),
    ],
)
def test_refusals_of_gauges(text, message):
    with pytest.raises(UserError, match=message):
        rain(text)


def test_a_mark_in_any_table_is_missing_unless_the_marks_are_listed():
    path = written("level\n1270.1\n1270.4\n9999\n1270.2\n")
    assert table.read(path)["level"].count() == 3 and table.read(path, missing=[])["level"].count() == 4


def etp(content, **options):
    wheat, season = xr.DataArray([1.0], {"crop": ["wheat"]}), crops.season(YEAR, 2, 3)
    found = requirement.read(
        written(content), Zones(("West",), (), "", "plain"), wheat, season, {"wheat": ["گندم"]}, **options
    )
    return found.sel(plain="West", crop="wheat").values


def dekads(header, value, names=(1, 2, 3)):
    return f"crop,month,{header}\n" + "".join(f"wheat,{month},{name},{value}\n" for month in (2, 3) for name in names)


NINETY = {
    "Decad": dekads("Decad,etp", 30),
    "words": dekads("دهه,تبخير و تعرق", 30, ("اول", "دهه دوم", "سوم")),
    "m3/ha": dekads("دهه,تبخیر و تعرق (مترمکعب در هکتار)", 300),
    "mm/dekad": dekads("dekad,ETc (mm/dec)", 30, ("I", "II", "III")),
    "mm/month": "crop,month,ETc (mm/month)\nwheat,2,90\nwheat,3,90\n",
    "no brackets": "crop,month,ETc cm\nwheat,2,9\nwheat,3,9\n",
    "months": "دشت,محصول,فروردین,اردیبهشت,خرداد,جمع\nwest,گندم,-,90,90,180\n",
    "months by dekads": "crop,dekad,Ordibehesht,Khordad\nwheat,1,30,30\n,2,30,30\n,3,30,30\n",
    "dekads": "crop,month,دهه اول,دهه دوم,دهه سوم\nwheat,2,20,30,40\nwheat,3,20,30,40\n",
    "crops": "month,wheat,barley\n2,90,1\n3,90,1\n",
    "merged cells": [
        ["crop", "month", "dekad", "etp"],
        *(["wheat" if n == 0 else None, None if n % 3 else 2 + n // 3, n % 3 + 1, 30] for n in range(6)),
    ],
}


@pytest.mark.parametrize("form", NINETY)
def test_ninety_millimetres_a_month_in_any_form(form):
    np.testing.assert_allclose(etp(NINETY[form]), 90)


def test_rates_by_the_day_count_the_days_of_each_dekad():
    np.testing.assert_allclose(etp(dekads("dekad,تبخیر و تعرق (میلیمتر در روز)", 5)), 31 * 5)
    np.testing.assert_allclose(etp(dekads("dekad,etp", 1), units="l/s/ha"), 31 * 8.64)


def test_listed_marks_stay_missing_and_rows_can_be_picked():
    text = "crop,month,etp,method\nwheat,2,90,a\nwheat,3,x,a\nwheat,2,50,b\n"
    np.testing.assert_allclose(etp(text, form=Format(missing=["x"]), where={"method": "a"}), [90, np.nan])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (dekads("dekad,etp (buckets)", 30), "not a known unit.*crops.units"),
        (dekads("dekad,etp (mm/month)", 30), "its unit is for a month"),
        (dekads("dekad,etp (m3)", 30), "cannot be converted"),
        (dekads("part,etp", 30), "Only 'part' tells them apart.*crops.columns.dekad"),
        (dekads("note,etp", 30, "xxx"), "Nothing tells them apart"),
    ],
)
def test_refusals_of_potential_et(text, message):
    with pytest.raises(UserError, match=message):
        etp(text)
