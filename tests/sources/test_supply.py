import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely

from engine.core.errors import UserError, collect_warnings
from engine.operators.time import periods
from engine.raster.zones import Zones
from engine.sources import supply, vector

FIELDS = Zones(("A", "B", "۱۲"), (), "", "field")
SUMMER = periods("2016-06-01", "2016-07-15")


def metered(text, **options):
    Path("meters.csv").write_text(text, "utf-8")
    with collect_warnings() as metered.warnings:
        return supply.meters(Path("meters.csv"), FIELDS, SUMMER, **options).values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("field,volume\nA,100\nB,0\n", [100, 0, np.nan]),
        ("قطعه,حجم\n12,۲۵۰\n", [np.nan, np.nan, 250]),
        ("field,volume (mcm)\nA,0.002\n", [2000, np.nan, np.nan]),
        ("field,meter,volume\nA,1,100\nA,2,50\nB,1,7\nB,2,\n", [150, np.nan, np.nan]),
        ("field,date,volume\nA,2016-05-31,9\nA,2016-06-01,5\nA,2016-07-15,6\nB,2015-06-01,4\n", [11, np.nan, np.nan]),
        ("field,date,volume\nA,2016-06-02,5\nA,2016-06-03,\n", [np.nan] * 3),
        ("field,month,volume\nA,2016-05,999\nA,2016-06,30\nA,2016-07,62\nB,2016-06,30\n", [60, np.nan, np.nan]),
        ("field,month,volume\nA,1395/03,31\nA,1395/04,62\n", [20 + 2 * 25, np.nan, np.nan]),
        # Ten a day over the period's 45 days; B stops short
        (
            "field,date,reading\nA,2016-05-22,0\nA,2016-06-21,300\nA,2016-07-21,600\nB,2016-06-01,0\nB,2016-06-20,9\n",
            [450, np.nan, np.nan],
        ),
        ("field,date,reading\nA,2016-06-01,900\nA,2016-06-20,5\nA,2016-07-15,950\n", [np.nan] * 3),
    ],
)
def test_meters_by_hand(text, expected):
    np.testing.assert_allclose(metered(text), expected)


SEASON = periods("2022-12-01", "2023-02-28")
HALF_DAYS = pd.date_range("2022-12-01", "2023-03-01", freq="12h")


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("field,volume_litres\nA,45000000", 45_000, ""),
        (
            "field,date,reading\nA,2022-12-01,7000\nA,2023-01-15,29500\nA,2023-01-16,512000\nA,2023-02-28,534500",
            np.nan,
            "line 4: the counter jumps",
        ),
        ("field,date,reading\nA,2022-12-09,4000\nA,2023-02-20,40500", 45_000, "up to 17 days"),
        ("field,date,reading\nA,2022-12-01,980000\nA,2023-01-15,2500\nA,2023-02-28,25000", 45_000, ""),
        (
            "field,meter,date,reading\nA,old,2022-12-01,70000\nA,old,2023-01-15,92500\nA,new,2023-01-15,0\nA,new,2023-02-28,22500",
            45_000,
            "",
        ),
        (
            "field,date,reading\n" + "\n".join(f"A,{time:%F %H:%M},{250 * n}" for n, time in enumerate(HALF_DAYS)),
            45_000,
            "",
        ),
        ("field,date,volume\nA,2022-12-05,20000\nA,2022-12-05,5000\nA,2023-01-05,20000", 45_000, ""),
        ("قطعه,دبی (لیتر بر ثانیه),ساعت کارکرد\nA,۲۵,۵۰۰", 45_000, ""),
        ("field,delivery date,meter,volume\nA,2019-01-10,w1,90000\nA,2023-01-10,w2,30000", 30_000, ""),
        ("field,when,volume\nA,2019-01-10,90000\nA,2023-01-10,30000", 30_000, ""),
        ("field,year,volume\nA,2019,30000", np.nan, "no metered volume"),
        ("field,volume,unit\nA,0.045,MCM\nB,45000,m3", 45_000, ""),
        ("field,volume,in\nA,45000000,litres", 45_000, ""),
        ("field,year,month,volume\nA,2022,12,15000\nA,2023,1,15000\nA,2023,2,15000", 45_000, ""),
        ("field,from,to,volume\nA,2022-11-21,2022-12-10,2000\nA,2022-12-11,2023-02-28,44000", 45_000, ""),
    ],
)
def test_meters_as_they_really_come(text, expected, said):
    Path("meters.csv").write_text(text + "\n", "utf-8")
    with collect_warnings() as warnings:
        found = supply.meters(Path("meters.csv"), FIELDS, SEASON).values[0]
    np.testing.assert_allclose(found, expected)
    assert said in " ".join(warnings) and bool(said) == bool(warnings)


def test_one_meter_under_several_fields_counts_once():
    ends = ("2016-06-01,10000", "2016-07-15,55000")
    rows = "".join(f"{name},W7,{end}\n" for name in "AB" for end in ends)
    assert np.nansum(metered(f"field,well,date,reading\n{rows}")) == 45_000
    assert metered("field,well,volume\nA,W7,100\nB,W7,50\n")[:2].tolist() == [100, 50]


def test_a_gap_and_an_unknown_name_are_warned_of():
    metered("field,month,volume\nA,2016-06,1\nZ,2016-06,1\n")
    assert ["'Z'" in metered.warnings[0], "'A'" in metered.warnings[1]] == [True, True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("field,reading\nA,100\n", "field, date and reading"),
        ("field,volume\nA,100\nA,50\n", "line 3: an earlier line"),
        ("field,volume\nA,-5\n", "is negative"),
        ("field,volume\nZ,5\n", "names none of the polygons"),
        ("field,volume (mm)\nA,5\n", "wrong unit"),
        ("field;volume\nA;700.000\n", "thousands mark"),
        ("field,date,billing date,volume\nA,2016-06-02,2016-08-01,5\n", "may both hold the date"),
        ("field,season,volume\nA,spring,5\n", "column 'season'"),
    ],
)
def test_a_table_that_could_mislead_is_refused(text, message):
    with pytest.raises(UserError, match=message):
        metered(text)


def allocated(column, values, **options):
    """Field a is two squares, of 1 and 4 ha on the ground."""
    side = 100 * 0.9996
    squares = [
        shapely.box(5e5, 42e5 + 500 * n, 5e5 + k * side, 42e5 + 500 * n + k * side) for n, k in enumerate((1, 2, 1))
    ]
    features = [
        {"type": "Feature", "properties": {"name": name, column: value}, "geometry": square.__geo_interface__}
        for name, value, square in zip("aab", values, squares, strict=True)
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:32638"}}
    Path("f.geojson").write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return supply.allocation(vector.features(Path("f.geojson")), column, **options).values


@pytest.mark.parametrize(
    ("column", "options", "expected"),
    [
        ("quota", {}, 300),
        ("quota_mm", {}, 9000),
        ("quota (m3/ha)", {}, 900),
        ("quota", {"units": "mm"}, 9000),
        ("quota_mcm", {}, 3e8),
        ("licence (m3/year)", {}, 300),
    ],
)
def test_an_allocation_is_a_volume_or_a_depth_over_each_polygon(column, options, expected):
    np.testing.assert_allclose(allocated(column, [100, 200, None], **options), [expected, np.nan], rtol=1e-5)


def test_a_negative_allocation_is_refused():
    with pytest.raises(UserError, match="negative for 'b'"):
        allocated("quota", [1, 2, -5])


def test_a_licence_that_each_polygon_repeats_counts_once():
    assert allocated("licence", [45_000, 45_000, 1])[0] == 45_000
    assert allocated("licence", [45_000, 45_000, 1], by_polygon=True)[0] == 90_000


@pytest.mark.parametrize("column", ["quota_m3_h", "flow_lps"])
def test_a_flow_is_no_allocation(column):
    with pytest.raises(UserError, match=r"is a flow.*fields\.allocation_unit"):
        allocated(column, [1, 2, 5])
