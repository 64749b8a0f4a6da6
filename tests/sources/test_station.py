"""Station weather on made-up records. Expected values come from FAO-56, the refet package or the record itself."""

import time

import numpy as np
import pandas as pd
import pytest
import refet

from engine.core.errors import UserError
from tests.helpers import command, compute
from tests.sources.stations import overpass_nodes, saved

SITE = {"latitude": 37.66, "longitude": 45.06, "elevation": 1328, "wind_height": 2, "timezone": "+03:30"}
ORACLE = {"zw": 2, "elev": 1328, "lat": 37.66}


def readings(start="2016-07-19", days=3, step="1h"):
    """Smooth clear days, indexed by UTC and stamped at +03:30."""
    local = pd.date_range(start, pd.Timestamp(start) + pd.Timedelta(days=days), freq=step, inclusive="left")
    utc = local - pd.Timedelta(hours=3.5)
    solar = (utc.hour + utc.minute / 60 + 3).to_numpy()
    columns = {
        "time": local,
        "air_temperature": 24 + 8 * np.cos((solar - 15) * np.pi / 12),
        "relative_humidity": 45 - 20 * np.cos((solar - 15) * np.pi / 12),
        "wind_speed": 2 + np.cos((solar - 14) * np.pi / 12),
        "solar_radiation": (750 * np.cos((solar - 12) * np.pi / 12) + 60).clip(0),
        "precipitation": 0.5,
    }
    return pd.DataFrame(columns, utc)


def days(count=12):
    steps = np.arange(count)
    columns = {"air_temperature_min": 15.0 + steps % 3, "air_temperature_max": 31.0 + steps % 4, "dew_point": 8.0}
    columns |= {"wind_speed": 1 + steps / 10, "sunshine": 11.0, "precipitation": 1.0}
    return pd.DataFrame({"time": pd.date_range("2016-07-15", periods=count), **columns})


def weather(frame, *names, warnings=None, overpass=None, **station):
    recipe = {"include": ["formulas/overpass_weather"], "station": {**SITE, "path": saved(frame), **station}}
    if overpass:
        recipe["nodes"] = overpass_nodes(overpass)
    return compute(recipe, *names, warnings=warnings)


def test_fao_56_example_18():
    """Brussels on 6 July: 22.07 MJ m-2 from 9.25 h of sunshine, and 3.88 mm."""
    day = {"time": "2015-07-06", "air_temperature_max": 21.5, "air_temperature_min": 12.3, "sunshine": 9.25}
    day |= {"relative_humidity_max": 84, "relative_humidity_min": 63, "wind_speed": "10 km/h"}
    site = {"latitude": 50.8, "longitude": None, "elevation": 100, "wind_height": 10, "timezone": None}
    eto, radiation, vapour = weather(
        pd.DataFrame([day]), "eto_daily", "daily_radiation", "daily_vapour_pressure", **site
    )
    assert (eto.item(), radiation.item() * 0.0864, vapour.item()) == pytest.approx((3.88, 22.07, 1.409), abs=0.01)


def test_hours_and_days_agree_with_refet():
    frame = readings()
    eto, etr, daily, rain = weather(frame, "eto_hourly", "etr_hourly", "etr_daily", "daily_rain")
    t, starts = frame.air_temperature.to_numpy(), frame.index - pd.Timedelta(minutes=30)
    ea = refet.calcs.sat_vapor_pressure(t) * frame.relative_humidity.to_numpy() / 100
    rs, wind = frame.solar_radiation.to_numpy() * 0.0036, frame.wind_speed.to_numpy()
    hours = refet.Hourly(t, rs, wind, **ORACLE, lon=45.06, doy=frame.index.day_of_year.values, time=starts.hour, ea=ea)
    assert eto.get_index("time").equals(starts)
    np.testing.assert_allclose([eto, etr], [hours.eto(), hours.etr()], atol=0.001)
    day = {"tmin": t.min(), "tmax": t.max(), "ea": ea.mean(), "rs": np.full(3, rs[:24].sum()), "uz": 2}
    np.testing.assert_allclose(daily, refet.Daily(**day, **ORACLE, doy=np.arange(201, 204)).etr(), atol=0.005)
    assert list(rain.values) == [12, 12, 12]


def shifted(frame, minutes):
    return frame.assign(time=frame.time + pd.Timedelta(minutes=minutes))


def in_tehran(frame):
    return frame.assign(time=frame.index.tz_localize("UTC").tz_convert("Asia/Tehran").tz_localize(None))


def in_parts(frame):
    parts = {"سال": 1395, "ماه": "تير", "روز": frame.time.dt.day + 10, "ساعت": frame.time.dt.strftime("%H%M")}
    return frame.drop(columns="time").assign(**parts)


def in_other_units(frame):
    changed = frame.assign(air_temperature=frame.air_temperature + 273.15, wind_speed=frame.wind_speed * 3.6)
    return changed.assign(solar_radiation=frame.solar_radiation * 0.0036).rename(columns={"wind_speed": "FF (km/h)"})


FORMS = {
    "ends": (lambda frame: shifted(frame, 30), {"stamps": "end"}),
    "starts": (lambda frame: shifted(frame, -30), {"stamps": "start"}),
    "UTC in the cells": (lambda frame: frame.assign(time=frame.index.strftime("%Y-%m-%dT%H:%MZ")), {}),
    "reversed and repeated": (lambda frame: pd.concat([frame, frame[5:9]])[::-1], {}),
    "Jalali parts": (in_parts, {}),
    "units": (
        in_other_units,
        {"columns": {"wind_speed": "ff"}, "units": {"air_temperature": "K", "solar_radiation": "MJ/m2"}},
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_record(form):
    frame, (change, options), warnings = readings(), FORMS[form], []
    found = weather(change(frame), "station_record.readings", warnings=warnings, **options)
    for name in frame.columns[1:]:
        np.testing.assert_allclose(found[name].sel(time=frame.index.values), frame[name], atol=1e-9)
    assert not warnings


@pytest.mark.parametrize(
    ("start", "order"), [("2016-03-19", 1), ("2016-09-19", 1), ("2016-09-19", -1), ("2023-03-20", 1)]
)
@pytest.mark.skipif(not hasattr(time, "tzset"), reason="this system cannot change its zone")
def test_daylight_saving_whatever_the_computers_zone(start, order, monkeypatch):
    frame = readings(start, 4).drop(columns="solar_radiation")
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "America/New_York")
        time.tzset()
        found, mean = weather(
            in_tehran(frame)[::order],
            "station_record.readings.air_temperature",
            "readings_temperature",
            timezone="Asia/Tehran",
        )
    time.tzset()
    np.testing.assert_allclose(found.sel(time=frame.index.values), frame.air_temperature)
    np.testing.assert_allclose(mean[1:3], 24, atol=0.3)  # days of 23 and 25 hours are whole too


@pytest.mark.parametrize(
    ("zone", "hours", "pattern"),
    [("+03:30", -3.5, "%FT%RZ"), ("Asia/Tehran", -4.5, "%FT%RZ"), ("-03:00", 0, "%FT%RZ"), ("+03:30", 20.5, "%F %R")],
)
def test_the_days_of_a_daily_file_with_times(zone, hours, pattern):
    frame = days(3)
    stamped = frame.assign(time=(frame.time + pd.Timedelta(hours=hours)).dt.strftime(pattern))
    found = weather(stamped, "measured_wind", timezone=zone)
    assert found.to_series().to_dict() == frame.set_index("time").wind_speed.to_dict()


def test_a_daily_file_in_utc_asks_for_its_zone():
    frame, warnings = days(1).assign(time="2016-07-14T20:30Z"), []
    weather(frame, "station_record", warnings=warnings, timezone=None)
    assert "If its times are local midnights, set station.timezone" in warnings[0]


def test_impossible_values_and_gaps_are_listed():
    frame, warnings = days(), []
    frame.loc[1, "air_temperature_min"], frame.loc[3, "air_temperature_max"] = -81.4, 55
    frame.loc[4, "sunshine"], frame.loc[5, "precipitation"] = 21.7, 960
    frame.loc[2, "wind_speed"] = frame.loc[7:9, "wind_speed"] = np.nan
    flags, wind, eto, rain = weather(
        frame, "station_day.flags", "station_day.wind", "eto_daily", "daily_rain", warnings=warnings
    )
    assert [(flag["line"], flag["value"], flag["reason"]) for flag in flags if flag["action"] == "rejected"] == [
        (3, -81.4, "outside its range"),
        (5, 55, "far from its neighbours"),
        (6, 21.7, "more than the sun gives"),
        (7, 960, "outside its range"),
    ]
    assert wind[2].item() == pytest.approx(1.2) and rain[5].isnull()
    assert list(np.flatnonzero(eto.isnull())) == [7, 8, 9]
    assert any("left missing. The longest is in wind, from 2016-07-22 to 2016-07-24" in text for text in warnings)


def test_gaps_between_readings():
    frame = readings(days=5)
    holed = frame.drop(frame.index[[35, 36, 37, *range(80, 90)]])
    found, radiation, rain = weather(holed, "station_record.readings", "measured_radiation", "daily_rain")
    top = refet.calcs.ra_hourly(*np.radians([37.66, 45.06]), 202, np.array([6.5, 8.5, 10.5]))
    share = np.mean(frame.solar_radiation.to_numpy()[[34, 38]] / top[::2])
    assert found["solar_radiation"].sel(time=frame.index[36]).item() == pytest.approx(share * top[1], rel=0.001)
    assert list(radiation.isnull().values) == [0, 0, 0, 1, 0]
    np.testing.assert_array_equal(rain, [12, np.nan, 12, np.nan, 12])  # never a partial sum


def test_a_second_file_calms_and_sea_level_pressure():
    fine, warnings = readings(step="3h").drop(columns="solar_radiation").assign(wind_speed=4.0, direction="N"), []
    fine.loc[fine.index[::2], ["wind_speed", "direction"]] = np.nan, "calm."
    fine["precipitation"] = "2.0(6h)"
    daily = days().drop(columns=["dew_point", "wind_speed", "precipitation"]).assign(pressure="1012.0 Hpa")
    names = ("measured_wind", "daily_pressure", "daily_rain", "eto_daily")
    wind, pressure, rain, eto = weather(daily, *names, second={"path": saved(fine, "fine.csv")}, warnings=warnings)
    assert list(wind.dropna("date").values) == [2, 2, 2] and eto.count() == 3 and rain.count() == 0
    np.testing.assert_allclose(pressure, refet.calcs.air_pressure(1328)[0])
    assert any("reduced to sea level" in text for text in warnings) and any("other spans" in text for text in warnings)


def test_estimates_are_made_only_on_request():
    frame, warnings = days(1)[["time", "air_temperature_min", "air_temperature_max"]], []
    options = {"dew_point_depression": 2, "hargreaves": 0.16, "assumed_wind": 2}
    eto = weather(frame, "eto_daily", warnings=warnings, **options)
    rs = 0.16 * 4 * refet.calcs.ra_daily(np.radians(37.66), 197)
    expected = refet.Daily(tmin=15, tmax=31, tdew=13, rs=rs, uz=2, **ORACLE, doy=197).eto()
    assert eto.item() == pytest.approx(expected[0], abs=0.005) and len(warnings) == 3


FINE, SPRING = readings(), readings("2016-03-19", 4)
REFUSALS = {
    "set station.units.air_temperature=K": (FINE.assign(air_temperature=FINE.air_temperature + 273), {}),
    "station.units.air_temperature_max=degF": (days().assign(air_temperature_max=90), {}),
    "station.units.relative_humidity=fraction": (FINE.assign(relative_humidity=0.4), {}),
    "station.units.solar_radiation=MJ/m2": (days().assign(solar_radiation=28), {}),
    "Check first the latitude, the dates, and that each value is that of a whole day": (days(), {"latitude": -37.66}),
    "h after solar noon, so the time zone is wrong": (readings(step="3h"), {"timezone": "UTC"}),
    "mostly 720 minutes apart": (readings(step="12h"), {}),
    "station.csv has no column 'time'": (days().rename(columns={"time": "when"}), {}),
    "station.csv has no column of weather": (days()[["time"]].assign(T=20), {}),
    "station.units.pressure=hPa": (days().assign(pressure=865), {}),
    "solar_radiation peaks 3.4 h after solar noon, so the time zone is wrong": (FINE, {"timezone": "UTC"}),
    "has times of day, but no time zone": (FINE, {"timezone": None}),
    "Did you mean Asia/Tehran": (FINE, {"timezone": "Asia/Teheran"}),
    "does not exist in Asia/Tehran": (SPRING, {"timezone": "Asia/Tehran"}),
    "lines 2 and 14: both are for 2016-07-15": (pd.concat([days(), days().assign(wind_speed=5)]), {}),
    "air_temperature_min is above air_temperature_max in 12 rows": (days().assign(air_temperature_max=10), {}),
    "has one row a month": (days(4).assign(time=pd.date_range("2016-01-01", periods=4, freq="MS")), {}),
    "gives no day's humidity": (days().rename(columns={"dew_point": "Td"}), {}),
    "'windspeed' is not a quantity. Did you mean wind_speed": (days(), {"columns": {"windspeed": "u"}}),
    "has no row from 2017-03-21": (days(), {"start": "1396-01-01"}),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(message):
    frame, options = REFUSALS[message]
    site = [f"station.{key}={value or 'null'}" for key, value in {**SITE, "path": saved(frame), **options}.items()]
    status, _, err = command("+recipe=reference_et", *(word.replace("'", "") for word in site))
    assert status == 2 and message in " ".join(err.split())


def test_a_clock_that_is_a_little_off_gives_a_warning():
    warnings = []
    weather(readings(), "station_record", warnings=warnings, timezone="Asia/Tehran")
    weather(readings(days=12).drop(columns="solar_radiation"), "station_record", warnings=warnings, timezone="UTC")
    assert "solar_radiation peaks 1.1 h before" in warnings[0] and "air_temperature peaks 6.4 h after" in warnings[1]


@pytest.mark.parametrize("step", ["15min", "3h", "6h"])
def test_a_right_clock_passes_at_any_step(step):
    warnings = []
    weather(readings(step=step), "station_record", warnings=warnings)
    assert not warnings


AT_OVERPASS = ("overpass_air_temperature", "overpass_wind", "overpass_radiation", "overpass_is_estimated")


def test_the_overpass_lies_between_readings():
    frame = readings()
    found = weather(frame, *AT_OVERPASS, overpass="2016-07-20T07:45")
    before, after = (
        frame.loc[f"2016-07-20 {at}", ["air_temperature", "wind_speed", "solar_radiation"]] for at in ("07:30", "08:30")
    )
    assert [value.item() for value in found] == pytest.approx([*(0.75 * before + 0.25 * after), 0])


def test_the_overpass_is_estimated_from_a_day():
    """By hand, at solar noon of an equinox: sin(pi 6.17 / 15.72) of the range, and pi (0.6598 + 0.4226) of the mean."""
    frame, warnings = days(1).assign(time="2016-03-21", solar_radiation=200), []
    found = weather(frame, *AT_OVERPASS, overpass="2016-03-21T09:07", warnings=warnings)
    assert [value.item() for value in found] == pytest.approx([15 + 16 * 0.9435, 1, 680.1, 1], rel=0.002)
    assert "the overpass hour is estimated" in warnings[0]


@pytest.mark.parametrize("frame", [readings(days=1), readings()[:32], days().drop(5)], ids=["before", "ends", "hole"])
def test_weather_that_misses_the_overpass(frame):
    with pytest.raises(
        UserError, match=r"misses the overpass of 2016-07-20 07:45 UTC: .*csv runs from 2016-07-1. ?.* to"
    ):
        weather(frame, "overpass_etr", overpass="2016-07-20T07:45")


def test_a_dark_evening_is_carried_through_the_night():
    frame = readings().assign(solar_radiation=lambda own: own.solar_radiation / 5)
    recipe = {"defaults": ["reference_et"], "station": {**SITE, "path": saved(frame)}}
    clouds = compute(recipe | {"reference_et": {"carry_cloudiness": True}}, "low_sun_cloudiness")
    np.testing.assert_allclose(clouds[12:], 1.35 * 0.3 - 0.35)
