"""Sensors that fail, and sites that do not fit. Each fault is put into a sound record, which is the control."""

import numpy as np
import pandas as pd
import pytest
import refet
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.formats.stations import instrument_faults
from tests.helpers import compute, real, write_tif
from tests.sources.stations import overpass_nodes, saved

SITE = {"latitude": 37.66, "longitude": 45.06, "elevation": 1328, "wind_height": 2, "timezone": "+03:00"}


def year():
    """A noisy year at the site, with a dry summer and an overcast fortnight."""
    random, day = np.random.default_rng(1), np.arange(1, 366)
    air = 12 - 13 * np.cos(2 * np.pi * (day - 20) / 365) + random.normal(0, 2, 365)
    share, latitude = np.where((day > 20) & (day < 35), 0, random.uniform(0.3, 0.95, 365)), np.radians(37.66)
    columns = {
        "air_temperature_min": air - 6,
        "air_temperature_max": air + random.uniform(4, 8, 365),
        "relative_humidity": random.integers(35, 80, 365),
        "wind_speed": random.uniform(0.8, 4, 365),
        "solar_radiation": (0.25 + 0.5 * share) * refet.calcs.ra_daily(latitude, day) / 0.0864,
        "sunshine": share * 24 / np.pi * refet.calcs.sunset_hour_angle(latitude, refet.calcs.declination(day)),
        "precipitation": random.exponential(6, 365) * (random.random(365) < 0.3) * ((day < 150) | (day > 270)),
    }
    return pd.DataFrame(columns).round(1).astype(float).assign(time=pd.date_range("2015-01-01", periods=365))


def hours():
    """Ten days, with calm nights and one shower."""
    random, times = np.random.default_rng(2), pd.date_range("2016-07-15", periods=240, freq="h")
    noon = np.cos((times.hour.to_numpy() - 12) * np.pi / 12)
    columns = {
        "air_temperature": 24 + 8 * np.roll(noon, 3) + random.normal(0, 0.5, 240),
        "relative_humidity": 45 - 20 * np.roll(noon, 3) + random.normal(0, 2, 240),
        "wind_speed": (noon > 0) * random.uniform(1, 4, 240),
        "solar_radiation": (750 * noon + 60).clip(0) * random.uniform(0.9, 1, 240),
        "precipitation": np.r_[np.zeros(28), np.full(8, 1.5), np.zeros(204)],
    }
    return pd.DataFrame(columns).round(1).assign(time=times)


def changed(frame, name, rows, value):
    frame.loc[rows, name] = value
    return frame


def run(frame, *names, warnings=None, nodes=None, **station):
    recipe = {"include": ["formulas/weather/overpass_weather"], "station": {**SITE, "path": saved(frame), **station}}
    return compute(recipe | {"nodes": nodes or {}}, *names, warnings=warnings)


def rejected(flags):
    return [(one["quantity"], one["reason"], one["start"], one["end"]) for one in flags if one["action"] == "rejected"]


@pytest.mark.parametrize("frame", [year, hours])
def test_calm_nights_overcast_weeks_and_dry_months_are_ordinary(frame):
    warnings = []
    assert run(frame(), "eto_daily", warnings=warnings).notnull().all() and not warnings


def test_dead_and_stuck_sensors_of_a_daily_file_are_missing_and_listed():
    frame, warnings = year(), []
    faults = {
        "solar_radiation": 0,
        "sunshine": 0,
        "wind_speed": 0,
        "relative_humidity": 61,
        "air_temperature_max": 31.05,
    }
    for name, value in (faults | {"precipitation": 2.4}).items():
        changed(frame, name, range(181, 212), value)
    flags, reported, eto = run(frame, "station_day.flags", "station_record.reported", "eto_daily", warnings=warnings)
    for name in (*faults, "precipitation"):
        reason = "dead sensor" if faults.get(name) == 0 else "stuck sensor"
        assert (name, reason, "2015-07-01", "2015-07-31") in rejected(flags)
        assert list(np.flatnonzero(reported[name].isnull())) == list(range(181, 212))
    assert eto.count() == 334 and sum("dead or stuck" in text for text in warnings) == 6


def test_sunshine_stands_in_for_a_dead_pyranometer():
    control = run(year(), "eto_daily")
    for rows, value in ((range(181, 212), 0.7), (range(365), 0)):
        np.testing.assert_allclose(
            run(changed(year(), "solar_radiation", rows, value), "eto_daily"), control, atol=0.03
        )


def test_dead_and_stuck_sensors_within_the_day():
    frame = changed(changed(hours(), "air_temperature", range(50, 62), 21.3), "solar_radiation", range(108, 150), 0)
    frame = changed(changed(frame, "wind_speed", range(79, 199), 0), "relative_humidity", range(200, 206), 0)
    assert {row[:2] for row in rejected(run(frame, "station_record.flags"))} == {
        ("air_temperature", "stuck sensor"),
        *((name, "dead sensor") for name in ("solar_radiation", "wind_speed", "relative_humidity")),
    }


def test_marks_for_missing_in_any_column():
    frame = changed(changed(year(), "precipitation", [40, 90], 99.9), "relative_humidity", range(100), 999)
    frame = changed(changed(frame, "air_temperature_min", range(200, 300), -99), "wind_speed", [5], 99.9)
    flags = pd.DataFrame(rejected(run(frame, "station_record.flags")))
    assert set(flags[1]) == {"a mark for a missing value"}
    counts = {"precipitation": 2, "relative_humidity": 100, "air_temperature_min": 100, "wind_speed": 1}
    assert flags[0].value_counts().to_dict() == counts


@pytest.mark.parametrize(
    ("frame", "name", "restart"),
    [(hours, "precipitation", "%Y"), (year, "precipitation", "%m"), (hours, "solar_radiation", "%d")],
)
def test_a_counter_is_refused_by_name_and_differenced_on_request(frame, name, restart):
    sound = frame()
    counted = sound.assign(**{name: sound[name].groupby(sound.time.dt.strftime(restart)).cumsum().round(1)})
    with pytest.raises(UserError, match=rf"cumulative counter.*station.cumulative=\[{name}\]"):
        run(counted, "station_record")
    found = run(counted, "station_record", cumulative=[name])["reported" if frame is year else "readings"][name]
    assert found.sum().item() == pytest.approx(sound[name][1:].sum())


@given(st.integers(0, 10**6), st.floats(0.1, 0.9))
def test_rain_is_no_counter_and_its_running_total_gives_it_back(seed, wet):
    random = np.random.default_rng(seed)
    rain = np.r_[0, (random.exponential(5, 200) * (random.random(200) < wet)).round(1)]
    assert not instrument_faults.is_counter(rain, 14) and instrument_faults.is_counter(rain.cumsum(), 14)
    np.testing.assert_allclose(instrument_faults.differenced(rain.cumsum()), rain, atol=1e-8)


@given(st.floats(0.5, 20), st.integers(0, 364), st.integers(0, 1))
def test_the_flat_top_of_a_smooth_series_is_not_stuck(amplitude, phase, decimals):
    assert not instrument_faults.stuck(
        (amplitude * np.cos(2 * np.pi * (np.arange(365) - phase) / 365)).round(decimals), 4
    ).any()


@pytest.mark.parametrize(("latitude", "dropped"), [(0.6573, ["sunshine"]), (-37.66, ["solar_radiation", "sunshine"])])
def test_seasons_that_do_not_fit_the_latitude(latitude, dropped):
    warnings, frame = [], year().drop(columns=dropped)
    run(frame, "station_day", warnings=warnings, latitude=latitude)
    assert any(f"do not fit the latitude {latitude}" in text for text in warnings)


def test_a_lost_sign_of_the_longitude_is_named():
    with pytest.raises(UserError, match=r"time zone is wrong.*longitude \(now -45.06; west is negative\)"):
        run(hours()[:24], "station_record", longitude=-45.06)


def test_a_station_far_from_the_area():
    """The image lies at 37.95 N, 45 E, and a degree of latitude is 111.2 km."""
    image = {"source": "raster.grid", "path": str(write_tif("image.tif", np.ones((2, 2))))}
    frame, warnings = year()[180:185].drop(columns=["solar_radiation", "sunshine"]), []
    run(frame, "station_day", warnings=warnings, nodes={"station_area": image}, latitude=35.947, longitude=45)
    assert "The station lies 222 km from the area" in warnings[0]
    with pytest.raises(UserError, match=r"lies 8,4\d\d km from the image. Check station.latitude"):
        run(frame, "overpass_distance", nodes={"overpass": image}, latitude=-37.66)
    assert np.isnan(run(frame, "overpass_distance", nodes=overpass_nodes("2015-07-01T07:45")))


def test_radiation_that_disagrees_with_the_sunshine():
    frame, warnings = year(), []
    frame.loc[151:242, "solar_radiation"] *= 0.55
    run(frame, "eto_daily", warnings=warnings)
    assert len(warnings) == 1 and "disagree in 3 of 12 months" in warnings[0] and "is 55% of" in warnings[0]


def test_the_polar_night_and_day_lose_no_day():
    day = np.arange(1, 366)
    air = (-5 - 11 * np.cos(2 * np.pi * (day - 20) / 365)).round(1)
    sunset = np.arccos(np.clip(-np.tan(np.radians(78.2)) * np.tan(refet.calcs.declination(day)), -1, 1))
    frame = year()[["time", "wind_speed"]].assign(air_temperature_min=air - 3, air_temperature_max=air + 3)
    frame = frame.assign(dew_point=air - 5, sunshine=24 / np.pi * sunset * 0.35).round({"sunshine": 1})
    warnings = []
    assert run(frame, "eto_daily", warnings=warnings, latitude=78.2).count() == 365 and not warnings


FALLON = {"latitude": 39.4575, "longitude": -118.774, "elevation": 1208.5, "timezone": "America/Los_Angeles"}
FALLON |= {"units": {"dew_point": "F", "solar_radiation": "langley", "wind_speed": "mph", "air_temperature": "F"}}
URMIA = {"where": {"Station": "ORUMIEH"}}
REAL = {
    "refet_fallon/FALN_Agrimet_hourly_raw_2015.csv": FALLON
    | {"columns": {"air_temperature": "OB", "solar_radiation": "SI", "dew_point": "TP", "wind_speed": "WS"}},
    "iran_synop/urmia_stations_daily_2000_2024.csv": URMIA,
    "iran_synop/urmia_stations_3hourly_2016.csv": URMIA,
    "landsat_ny_2018/station.csv": {"latitude": 40.639, "longitude": -73.764},
}


@pytest.mark.parametrize("file", REAL)
def test_real_records_raise_no_false_alarm(file):
    station, warnings = SITE | {"path": str(real(file)), "wind_height": 10} | REAL[file], []
    flags = compute({"defaults": ["reference_et"], "station": station}, "station_day.flags", warnings=warnings)
    assert not {one["reason"] for one in flags} & {"dead sensor", "stuck sensor", "never changes"}
    assert not [text for text in warnings if "seasons" in text or "disagree" in text or "a mark" in text]
