import json
from pathlib import Path

import numpy as np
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
        # Ten a day over the 44 days between the period's ends; B stops short
        (
            "field,date,reading\nA,2016-05-22,0\nA,2016-06-21,300\nA,2016-07-21,600\nB,2016-06-01,0\nB,2016-06-20,9\n",
            [440, np.nan, np.nan],
        ),
        ("field,date,reading\nA,2016-06-01,900\nA,2016-06-20,5\nA,2016-07-15,950\n", [np.nan] * 3),
    ],
)
def test_meters_by_hand(text, expected):
    np.testing.assert_allclose(metered(text), expected)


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
    ],
)
def test_an_allocation_is_a_volume_or_a_depth_over_each_polygon(column, options, expected):
    np.testing.assert_allclose(allocated(column, [100, 200, None], **options), [expected, np.nan], rtol=1e-5)


def test_a_negative_allocation_is_refused():
    with pytest.raises(UserError, match="negative for 'b'"):
        allocated("quota", [1, 2, -5])
