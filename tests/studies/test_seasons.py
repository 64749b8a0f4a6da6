"""A season that repeats, and one that is still running. The painted farm tests the plumbing, and no accuracy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine.core.errors import UserError
from engine.operators import seasons
from tests import farm, painted
from tests.helpers import compute

YEARS = (2014, 2015, 2016)
RESULTS = {"field_et": "yearly_et", "field_irrigation": "yearly_irrigation", "field_irrigation_low": "yearly_low"}


def test_a_jalali_season_keeps_its_own_days_in_every_year():
    found = seasons.repeated("1402-01-01", "1404-04-10", "06-31").members
    assert [(year, one["start"], one["end"]) for year, one in found.items()] == [
        ("1402", "2023-03-21", "2023-09-22"),
        ("1403", "2024-03-20", "2024-09-21"),
        ("1404", "2025-03-21", "2025-07-01"),
    ]
    assert found["1403"]["same_day"] == "2024-06-30"  # 10 Tir


@pytest.mark.parametrize(("last", "words"), [("31-06", "month first"), ("summer", "06-31"), ("2016-09-21", "calendar")])
def test_a_last_day_that_could_mislead_is_refused(last, words):
    with pytest.raises(UserError, match=words):
        seasons.repeated("1395-01-01", "1396-06-31", last)


def test_three_years_in_one_run_equal_three_runs_of_one_year():
    """fallow_1 is sown in the last year alone."""
    dates = [pd.Timestamp(f"{year}-{day} 07:38") for year in YEARS for day in ("06-10", "07-20")]
    farm.images(dates=dates, change=lambda date: {"fallow_1": painted.CROP} if date.year == 2016 else {})
    given = farm.given(**farm.station("2013-11-01", winter_rain=0.2))
    every = given | {"period.start": "2014-06-01", "period.end": "2016-07-31", "period.season_end": "07-31"}
    *together, slope, anomaly = compute("fields", *RESULTS.values(), "et_trend.slope", "et_anomaly", overrides=every)
    for year in YEARS:
        own = given | {"period.start": f"{year}-06-01", "period.end": f"{year}-07-31"}
        for one, alone in zip(together, compute("fields", *RESULTS, overrides=own), strict=True):
            np.testing.assert_allclose(one.sel(study_year=str(year)), alone, rtol=1e-6)
    a, b, c = together[0].sel(field="fallow_1").values
    assert c > a + 100
    assert slope.sel(field="fallow_1") == pytest.approx(np.median([b - a, c - b, (c - a) / 2]))
    assert anomaly.sel(field="fallow_1", study_year="2016") == pytest.approx(c - (a + b + c) / 3)


def test_a_running_season_lists_first_those_on_course_to_exceed():
    """Each field has 9 ha. By the end of July a crop has used some 400 mm, and it has 61 days to go."""
    middle = farm.square("crop_2").centroid
    Path("wells.csv").write_text(f"well,licence,x,y\nW,500000,{middle.x},{middle.y}\n")
    columns = {"quota": [36_000, 36_000, np.nan, 36_000], "plain": ["North", "North", "South", "South"]}
    given = farm.given(**{"fields.path": farm.layer(**columns), **farm.station("2014-11-01")})
    given |= {"period.end": "2016-07-31", "period.season_end": "09-30", "fields.allocation_field": "quota"}
    given |= {"wells.path": Path("wells.csv").absolute(), "wells.reach": 100, "fields.scheme_field": "plain"}
    result = engine.run("fields", given)
    rows, used = result.tables["outlook"].set_index("field"), result.tables["fields"].set_index("field")
    assert rows.index[0] == "crop_1"
    assert rows["course"]["crop_1"] in ("likely to exceed", "on course to exceed")
    assert set(rows["course"].drop("crop_1")) == {"not on course to exceed"}
    assert rows["spent_percent"]["crop_1"] == pytest.approx(used["irrigation_m3"]["crop_1"] / 360)
    crop = rows.loc["crop_1"]
    assert crop["use_m3"] < crop["final_use_m3"] < crop["use_m3"] * 2
    assert crop["final_use_low_m3"] < crop["final_use_m3"] < crop["final_use_high_m3"]
    well, plains = result.tables["wells_outlook"].iloc[0], result.tables["schemes_outlook"].set_index("scheme")
    assert well["final_use_m3"] == pytest.approx(rows["final_use_m3"]["crop_2"])
    assert plains["use_m3"]["North"] == pytest.approx(rows["use_m3"][["crop_1", "fallow_1"]].sum())
    assert not any("follow the sun" in finding for finding in result.findings)
    assert len(set(result.warnings)) == len({warning.split(": ")[-1] for warning in result.warnings})
