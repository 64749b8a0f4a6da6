"""A season that has just ended, against a mock with the providers' delays."""

import datetime as dt
from pathlib import Path

import pandas as pd
import pytest

import engine
from engine.fetch.provisional import sun_shares
from tests.fetch.mock import Answer
from tests.fetch.shelf import Shelf, outlines

TODAY = dt.date.today()
START, END = TODAY - dt.timedelta(60), TODAY - dt.timedelta(10)
DAYS = [str(START + dt.timedelta(days)) for days in (2, 18, 34, 48)]
NO_FIGURES = {f"figures.{name}": None for name in ("et_season", "et_monthly", "months", "irrigation")}


@pytest.fixture(scope="module")
def shelf(tmp_path_factory):
    folder = tmp_path_factory.mktemp("by_hand")
    return Shelf().season(folder, DAYS).elevation(folder).rain(folder, f"{START - dt.timedelta(220):%Y-%m}", TODAY)


def run(mock, **more):
    outlines("farms.geojson")
    given = {"fields.path": "farms.geojson", "period.start": str(START), "period.end": str(END), "inputs": "online"}
    return engine.run("fields", given | {"fetch.mirror": mock.url, "fetch.pause": 0} | NO_FIGURES | more)


def delayed(shelf):
    mock = shelf.served()
    mock.last_radiation, mock.last_daily_radiation = str(TODAY - dt.timedelta(95)), str(TODAY - dt.timedelta(7))
    for month in pd.date_range(f"{TODAY - dt.timedelta(40):%Y-%m}", TODAY, freq="MS"):
        mock.fail(f"{month:%Y.%m}.cog", Answer(404), times=99)
    return mock


def test_it_runs_on_provisional_data_without_a_lost_scene_and_later_gives_what_a_fresh_fetch_gives(shelf):
    mock = delayed(shelf)
    mock.fail(f"{DAYS[1].replace('-', '')}.*SR_B5", Answer(404), times=99)
    early = run(mock)
    assert not early.missing and early.tables["fields"]["irrigation_mm"].notna().all() and "fetched" in early.notice
    assert early.tables["months"]["provisional"].eq("yes").all()
    assert sum("SR_B5" in warning and "left out" in warning for warning in early.warnings) == 1
    assert "power.larc" in next(one.path for one in mock.log if "stac" not in one.path)
    mock.faults, mock.last_radiation = [], None
    later, fresh = run(mock), run(mock, data_dir="fresh")
    mock.stop()
    pd.testing.assert_frame_equal(later.tables["fields"], fresh.tables["fields"], check_exact=True)
    assert later.tables["fields"]["et_mm"].tolist() == pytest.approx(early.tables["fields"]["et_mm"].tolist(), rel=0.15)
    assert len(list(Path("data/farms/rain").glob("provisional*"))) == (
        (END.year, END.month) == (TODAY.year, TODAY.month)
    )


def test_the_latest_day_is_the_last_that_the_weather_reaches(shelf):
    mock = delayed(shelf)
    result = run(mock, **{"period.end": "latest"})
    mock.stop()
    assert result.tables["months"]["days"].sum() in (53, 54)  # the last local day may need the next of UTC


def test_the_sun_is_spread_about_solar_noon():
    shares = sun_shares(dt.date(2024, 4, 15), (45.0, 0.0))  # noon is at 09:00 UTC, and the day is 12 hours long
    assert shares[8] == pytest.approx(0.2588 / 2, abs=0.002) == shares[9] and shares[15:].sum() < 1e-3
