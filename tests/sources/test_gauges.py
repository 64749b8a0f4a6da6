import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from engine.core.errors import UserError, collect_warnings
from engine.operators.time import periods
from engine.sources import gauges
from tests.basin import GRID, X, lonlat, raster, study
from tests.helpers import compute, write_tif
from tests.sources.refusals import refusal

SPRING = periods("2016-04-01", "2016-05-31")


def read(text, **options):
    Path("gauges.csv").write_text(text, "utf-8")
    return gauges.read(Path("gauges.csv"), SPRING, GRID, **options)


@pytest.mark.parametrize(
    "text",
    [
        "station,lon,lat,month,rain\nA,45,38,2016-04,12\nA,45,38,2016-05,\nA,45,38,2016-06,1\n",
        "Gauge;Longitude;Latitude;Year;Month;Precipitation (cm)\nA;45;38;2016;4;1,2\nA;45;38;2016;5;\n",
        "name,x,y,date,rain\nA,45,38,2016-04-01,12\nA,45,38,2016-03-01,5\n",
        "station,lon,lat,2016-03,2016-04\nA,45,38,5,12\n",
        "station,lon,lat,date,rain\n"
        + "".join(f"A,45,38,{day:%Y-%m-%d},0.4\n" for day in pd.date_range("2016-04-01", "2016-05-30")),
    ],
    ids=["months", "year and month", "first days", "a column a month", "days, one lacking"],
)
def test_layouts_of_one_record(text):
    found = read(text)
    assert found["monthly"]["month"].values.tolist() == ["2016-04", "2016-05"]
    np.testing.assert_allclose(found["monthly"], [[12, np.nan]])
    assert (found["longitude"].item(), found["latitude"].item()) == (45, 38)


def test_one_gauge_under_two_names_is_pointed_out():
    with collect_warnings() as warnings:
        read("station,lon,lat,month,rain\nUrmia,45,38,2016-04,5\nOrumieh,45,38,2016-05,5\nB,45,38.1,2016-05,5\n")
    assert warnings[0].endswith("each counts: Urmia, Orumieh.")


def test_jalali_records_with_their_sites_in_utm():
    Path("sites.csv").write_text("ایستگاه,x,y,ارتفاع\nاروميه,500000,4205815,1330\n", "utf-8")
    found = read("ایستگاه,سال,ماه,بارش\nارومیه,1395,اردیبهشت,۴۰\n", sites=Path("sites.csv"), crs="EPSG:32638")
    assert found["monthly"].to_series().dropna().to_dict() == {("ارومیه", "1395-02"): 40}
    assert [found[name].item() for name in ("longitude", "latitude", "elevation")] == pytest.approx([45, 38, 1330])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,45,38,2016-04,-5", "line 2.*gauges.missing"),
        ("A,45,38,2016-04,5\nA,45.1,38,2016-05,5", "line 3.*same gauge"),
        ("A,45,38,2016-04,5\nA,45,38,2016-04,6", "differ in rain"),
        ("A,38,45,2016-04,5", "far from the study"),
        ("A,500000,4205815,2016-04,5", "gauges.crs"),
        ("A,,,2016-04,5", "no position for A"),
        ("A,45,38,2012-04,5", "no whole month of the study"),
    ],
)
def test_mistakes_are_named(rows, message):
    Path("gauges.csv").write_text(f"station,lon,lat,month,rain\n{rows}\n")
    nodes = {
        "spring": {"op": "time.periods", "start": "2016-04-01", "end": "2016-05-31"},
        "study": {"source": "raster.grid", "path": str(write_tif("grid.tif", X, GRID))},
    }
    said = refusal("gauges.read", "gauges.csv", "refused.monthly", nodes, days="spring", grid="study")
    assert re.search(f"gauges.csv.*{message}", said)


def test_rain_of_a_study_by_gids_from_jalali_months():
    height = 1300 + 300 * np.sin((X - 490_000) / 1500)
    rows, cols = [1, 3, 5, 9, 12, 15, 18], [2, 30, 17, 38, 8, 24, 13]
    sites = zip(*lonlat(GRID.x(np.array(cols)), GRID.y(np.array(rows))), height[rows, cols], strict=True)
    lines = [f"G{at},{x},{y},{0.031 * z},{0.062 * z}" for at, (x, y, z) in enumerate(sites)]
    Path("gauges.csv").write_text("\n".join(["station,lon,lat,1395-01,1395-02", *lines]))
    recipe = study(".", ["formulas/rain"], "2016-04-01", "2016-04-30", elevation=raster(".", "dem", height))
    names = "rain_monthly", "rain_by_jalali_month", "rain_at_gauges - gauge_records.monthly"
    april, jalali, error = compute(recipe, *names, overrides=["rain.method=gids"])
    np.testing.assert_allclose(april.sel(month="2016-04"), (19 * 0.001 + 11 * 0.002) * height, rtol=1e-4)
    np.testing.assert_allclose(jalali.sel(jalali_month="1395-02"), 0.062 * height, rtol=1e-4)
    np.testing.assert_allclose(error, 0, atol=1e-3)
    recipe["nodes"]["study_days"]["end"] = "2016-06-30"
    with pytest.raises(UserError, match=r"fewer than 6 gauges have a value in 1395-03 \(0\), 1395-04 \(0\)"):
        compute(recipe, "rain_monthly", overrides=["rain.method=idw"])
