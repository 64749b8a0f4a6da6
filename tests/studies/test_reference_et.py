"""Reference ET from real stations' files as they are, against REF-ET, refet and published values."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import refet
import yaml

from tests import office
from tests.helpers import ROOT, command, compute, real, write_recipe
from tests.sources.stations import overpass_nodes, saved

FALLON = {"latitude": 39.4575, "longitude": -118.77388, "elevation": 1208.5, "wind_height": 3}
US_UNITS = {"dew_point": "F", "solar_radiation": "langley", "wind_speed": "mph"}


def values(station, *names):
    return compute({"defaults": ["reference_et"], "station": station}, *names)


def ref_et_output():
    """The rows of REF-ET's report, whose last three columns are ETr, ETo and one unnamed."""
    lines = real("refet_fallon", "FALN_Agrimet_daily_raw_2015.out").read_text("latin-1").splitlines()
    return np.array([line.split() for line in lines if re.match(r" *\d+ +\d+ 2015 ", line)], float)


def test_the_whole_recipe():
    """Brussels on 6 July has 3.9 mm in FAO-56's example 18."""
    day = {"air_temperature_max": 21.5, "air_temperature_min": 12.3, "vapour_pressure": 1.409, "sunshine": 9.25}
    frame = pd.DataFrame({"time": pd.date_range("2015-07-01", "2015-08-02"), **day, "wind_speed": 2.078})
    frame.loc[10, "sunshine"] = 21.7
    site = {"path": saved(frame), "latitude": 50.8, "elevation": 100, "wind_height": 2}
    options = [*(f"station.{key}={value}" for key, value in site.items()), "reference_et.clear_sky=simple"]
    status, _, err = command("+recipe=reference_et", *options, "hydra.run.dir=out")
    assert status == 0 and "1 impossible value was" in err
    daily, monthly, checks = (
        pd.read_csv(f"out/tables/{name}.csv") for name in ("reference_et", "reference_et_monthly", "weather_checks")
    )
    assert list(daily.columns[:3]) == ["date", "eto_mm", "etr_mm"] and round(daily.eto_mm[5], 1) == 3.9
    assert monthly.eto_mm[0] == pytest.approx(daily.eto_mm[:31].sum()) and np.isnan(monthly.eto_mm[1])
    assert checks.loc[checks.action == "rejected", ["start", "value", "line"]].values.tolist() == [
        ["2015-07-11", 21.7, 12]
    ]
    assert Path("out/figures/reference_et.png").exists() and not Path("out/tables/reference_et_hourly.csv").exists()
    office.assert_complete("out")


def test_fallon_days_against_ref_et():
    columns = {"air_temperature_min": "MN", "air_temperature_max": "MX", "solar_radiation": "SR", "dew_point": "YM"}
    station = FALLON | {
        "path": str(real("refet_fallon", "FALN_Agrimet_daily_raw_2015.csv")),
        "columns": columns | {"wind_speed": "UA"},
        "units": US_UNITS | {"air_temperature_min": "F", "air_temperature_max": "F"},
    }
    etr, eto, filled = values(station, "etr_daily", "eto_daily", "station_day.filled")
    assert list(filled.date[filled > 0].dt.strftime("%F")) == ["2015-04-22"]  # REF-ET took its wind as zero
    for ours, theirs in zip((etr, eto), ref_et_output().T[-3:-1], strict=True):
        assert np.abs(ours - theirs)[filled == 0].max() < 0.2
        assert ours.sum().item() == pytest.approx(theirs.sum(), rel=0.01)


def test_fallon_hours_against_refet():
    station = FALLON | {
        "path": str(real("refet_fallon", "FALN_Agrimet_hourly_raw_2015.csv")),
        "columns": {"air_temperature": "OB", "solar_radiation": "SI", "dew_point": "TP", "wind_speed": "WS"},
        "units": US_UNITS | {"air_temperature": "F"},
        "timezone": "America/Los_Angeles",
        "stamps": "end",
    }
    raw = pd.read_csv(station["path"])
    ends = pd.DatetimeIndex(pd.to_datetime(raw[["YEAR", "MONTH", "DAY", "HOUR"]]))
    starts = ends.tz_localize(station["timezone"], ambiguous=True).tz_convert(None) - pd.Timedelta(hours=1)
    oracle = refet.Hourly(
        *(raw[name].to_numpy() for name in ("OB", "SI", "WS")),
        *(3, 1208.5, 39.4575, -118.77388, starts.day_of_year.to_numpy(), starts.hour.to_numpy()),
        tdew=raw.TP.to_numpy(),
        input_units={"tmean": "F", "tdew": "F", "rs": "langleys", "uz": "mph"},
    )
    for ours, theirs in zip(values(station, "eto_hourly", "etr_hourly"), (oracle.eto(), oracle.etr()), strict=True):
        np.testing.assert_allclose(ours.sel(time=starts[1:].values), theirs[1:], atol=0.001)


def urmia(**changes):
    """The recipe that the manual prints."""
    text = re.search(r"```yaml\n(# recipes/urmia_station.*?)```", (ROOT / "docs/inputs.md").read_text("utf-8"), re.S)[1]
    recipe = yaml.safe_load(text.replace("../iran_synop", str(real("iran_synop"))))
    return write_recipe(recipe | {"station": recipe["station"] | changes})


def test_urmia_in_2016_from_raw_synoptic_reports():
    eto, vapour = compute(urmia(), "eto_daily", "daily_vapour_pressure")
    assert eto.count() == eto.size == 366
    # 16 April, from the files by hand. Its local day runs from 21Z to 18Z.
    t, humidity = np.array([[5.6, 6.7, 6.8, 13.0, 18.2, 19.8, 17.0, 11.4], [91, 93, 92, 68, 33, 23, 23, 53]])
    ea, latitude = np.mean(refet.calcs.sat_vapor_pressure(t) * humidity / 100), np.radians(37.6586)
    daylight = 24 / np.pi * refet.calcs.sunset_hour_angle(latitude, refet.calcs.declination(107))
    rs = (0.25 + 0.5 * 12.2 / daylight) * refet.calcs.ra_daily(latitude, 107)
    oracle = refet.Daily(5.5, 20.2, rs, 14 / 3.6, 10, 1328, 37.6586, 107, ea=ea, rso_type="full")
    assert vapour.sel(date="2016-04-16").item() == pytest.approx(ea)
    assert eto.sel(date="2016-04-16").item() == pytest.approx(oracle.eto()[0], abs=0.005)


@pytest.mark.parametrize(
    ("name", "errors"), [("MARAGHEH", {52.1, 696}), ("MOHABAD", {21.7, -65.8}), ("ORUMIEH", {-45.6, 951, 293})]
)
def test_gross_errors_of_the_long_daily_file_are_listed(name, errors):
    flags = compute(urmia(where={"Station": name}, start=None, end="2012-01-01", second=None), "station_record.flags")
    assert errors <= {flag["value"] for flag in flags} and len(flags) < 50


def test_talca_at_the_overpass():
    columns = {"solar_radiation": "Rad", "relative_humidity": "RH", "air_temperature": "temp", "precipitation": "pp"}
    station = {"path": str(real("talca_l7", "apples.csv")), "columns": columns, "timezone": "-03:00"}
    station |= {"latitude": -35.42222, "longitude": -71.38639, "elevation": 201, "wind_height": 2.2}
    recipe = {"include": ["formulas/overpass_weather"], "nodes": overpass_nodes("2013-02-15T14:30:40", -71.4)}
    names = ["overpass_radiation", "overpass_wind", "overpass_vapour_pressure", "overpass_air_temperature", "day_etr"]
    warnings = []
    *found, hourly = compute(recipe | {"station": station}, *names, "overpass_etr", warnings=warnings)
    assert [round(value.item(), 2) for value in found] == [752.92, 1.1, 1.89, 22.59, 9.36]
    assert round(hourly.item(), 3) == 0.543 and not warnings


def test_a_logger_with_only_each_hours_extremes_reads_like_one_with_their_middle():
    hours = pd.date_range("2016-07-01", periods=48, freq="h")
    noon = np.cos(2 * np.pi * (hours.hour.to_numpy() - 12) / 24)
    table = pd.DataFrame({"time": hours, "relative_humidity": 40 - 15 * noon, "wind_speed": 2})
    table["solar_radiation"], middle = 900 * np.maximum(noon, 0), 25 + 7 * np.roll(noon, 2)
    table.assign(air_temperature=middle).to_csv("mean.csv", index=False)
    table.assign(air_temperature_min=middle - 0.5, air_temperature_max=middle + 0.5).to_csv("ends.csv", index=False)
    site = {"latitude": 37.5, "longitude": 45, "elevation": 1280, "wind_height": 2, "timezone": "+03:00"}
    site = {f"station.{key}": value for key, value in site.items()}
    first, second = (
        compute("reference_et", "eto_hourly", overrides={**site, "station.path": name})
        for name in ("mean.csv", "ends.csv")
    )
    assert first.sum() > 8
    np.testing.assert_allclose(second, first)
