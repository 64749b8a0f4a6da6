"""Weather from granules written here, against hand calculations and the independent program RefET."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import refet
import shapely

from engine.core.errors import UserError
from engine.formats.overpass import moment
from engine.graph import Items, registry
from engine.graph.cache import Cache
from engine.raster import Grid
from engine.raster.zones import Zones
from engine.simulate import products
from tests.helpers import compute

CELLS = products.cells((44, 37, 46.5, 39))
GRID = Grid("EPSG:32638", 480_000.0, 4_220_000.0, 250.0, 250.0, 160, 120)
LONGITUDE, LATITUDE = CELLS.lonlat(CELLS.whole.rows, CELLS.whole.cols)
PRESSURE, ELEVATION = 101.3 * ((293 - 0.0065 * 1300) / 293) ** 5.26, 1300
DAYS = ("2016-07-18", "2016-08-03")


def given(name: str):
    """Stands in for the nodes that a study of imagery supplies."""
    members = {day: moment(np.datetime64(f"{day}T07:30"), 45) for day in DAYS}
    area = Zones(("area",), (shapely.box(44.8, 37.8, 45.2, 38.2),), "EPSG:4326", None)
    return {"grid": GRID, "overpass": members[DAYS[0]], "overpasses": Items(members), "study_area": area}[name]


@pytest.fixture(autouse=True)
def trial_source(monkeypatch):
    monkeypatch.setitem(
        registry._operations, ("engine.sources.trial", "given"), registry.Operation(given, False, False, False, None)
    )


NODES = {name: {"source": "trial.given", "name": name} for name in ("grid", "overpass", "overpasses", "study_area")}


def recipe(include="gridded_weather", **nodes):
    settings = {"data_dir": str(Path.cwd()), "reference_et.clear_sky": "simple"}  # as RefET has it
    return {"include": [f"formulas/{include}"], **settings, "nodes": NODES | nodes}


def sunlight(time):
    """Seven tenths of the radiation above the air, by the sun's position in FAO-56."""
    day, hour = time.timetuple().tm_yday, time.hour + time.minute / 60 + time.second / 3600
    b, declination = 2 * np.pi * (day - 81) / 364, 0.409 * np.sin(2 * np.pi * day / 365 - 1.39)
    solar = hour + LONGITUDE / 15 + 0.1645 * np.sin(2 * b) - 0.1255 * np.cos(b) - 0.025 * np.sin(b)
    up = np.sin(declination) * np.sin(np.radians(LATITUDE))
    up = up + np.cos(declination) * np.cos(np.radians(LATITUDE)) * np.cos(np.pi / 12 * (solar - 12))
    return 0.7 * 1367 * (1 + 0.033 * np.cos(2 * np.pi * day / 365)) * up.clip(min=0)


def mean_sunlight(end, hours):
    return np.mean([sunlight(end - dt.timedelta(minutes=5 * at + 2.5)) for at in range(12 * hours)], axis=0)


def temperature(time):
    return np.interp(time.hour, [0, 12, 21, 24], [15, 33, 18, 15]) + 2 * (LONGITUDE - 45)


def write_gldas(day, without=(), lake=np.zeros(CELLS.whole.shape, bool), cells=CELLS):  # noqa: B008
    for time in pd.date_range(day, periods=8, freq="3h").to_pydatetime():
        values = {"Tair_f_inst": temperature(time) + 273.15, "Qair_f_inst": 0.008, "Psurf_f_inst": 1000 * PRESSURE}
        values |= {"Wind_f_inst": 4.0, "SWdown_f_tavg": mean_sunlight(time, 3)}
        kept = {name: np.where(lake, np.nan, value) for name, value in values.items() if name not in without}
        products.gldas(Path("weather", day[:4]), time, cells, kept)


def write_era5(day, layout):
    times = list(pd.date_range(pd.Timestamp(day) - pd.Timedelta(hours=2), periods=24, freq="h").to_pydatetime())
    ratio = np.log(VAPOUR / 0.6108)
    values = {"t2m": [temperature(time) + 273.15 for time in times], "d2m": 237.3 * ratio / (17.27 - ratio) + 273.15}
    values |= {"sp": 1000 * PRESSURE, "u10": 2.4, "v10": -3.2, "ssrd": [3600 * mean_sunlight(one, 1) for one in times]}
    if layout != "land":
        return products.era5(Path("weather"), times, CELLS, values, layout)
    values["ssrd"] = np.cumsum(values["ssrd"], axis=0)  # the sun is down at midnight UTC, and in the hours before
    fine = products.cells(CELLS.bounds, 0.125)
    values = {name: np.kron(one, np.ones((2, 2))) if np.ndim(one) else one for name, one in values.items()}
    products.era5(Path("weather", "before"), [times[0] - dt.timedelta(hours=1)], fine, dict.fromkeys(["ssrd"], 0))
    return products.era5(Path("weather"), times, fine, values)


VAPOUR = 0.008 * PRESSURE / (0.622 + 0.378 * 0.008)
SITE = {"zw": 10, "elev": ELEVATION, "lat": 38.0, "doy": 200, "uz": 4, "ea": VAPOUR, "method": "asce"}
AT = (slice(56, 58), slice(79, 81))  # the pixels at 45 E, 38 N


def daily_reference():
    radiation = mean_sunlight(dt.datetime(2016, 7, 18, 21), 24)[3:5, 3:5].mean()
    return radiation, refet.Daily(tmin=15, tmax=33, rs=0.0864 * radiation, **SITE)


@pytest.mark.parametrize("product", ["gldas", "old", "new"])
def test_the_overpass_weather(product):
    write_gldas(DAYS[0]) if product == "gldas" else write_era5(DAYS[0], product)
    names = [f"overpass_{name}" for name in ("air_temperature", "vapour_pressure", "wind", "radiation", "etr")]
    names += [
        f"day_{name}"
        for name in ("air_temperature", "vapour_pressure", "saturation_pressure", "radiation", "etr", "eto")
    ]
    overrides = [f"weather.product={'gldas' if product == 'gldas' else 'era5'}"]
    *maps, height = compute(recipe(), *names, "wind_height", overrides=overrides)
    found = {name: values[AT].mean().item() for name, values in zip(names, maps, strict=True)}

    now = sunlight(dt.datetime(2016, 7, 18, 7, 30))[3:5, 3:5].mean()
    hourly = refet.Hourly(tmean=26.25, rs=0.0036 * now, lon=45.0, time=7, **SITE)
    radiation, daily = daily_reference()
    saturation = np.mean([0.6108 * np.exp(17.27 * t / (t + 237.3)) for t in (15, 33)])
    mean = np.mean([temperature(dt.time(hour))[0, 3:5] for hour in range(0, 24, 3)])
    expected = [26.25, VAPOUR, 4, now, hourly.etr()[0]]
    expected += [mean, VAPOUR, saturation, radiation, daily.etr()[0], daily.eto()[0]]
    assert found == pytest.approx(dict(zip(names, expected, strict=True)), rel=0.002)
    assert height == 10
    longitude = GRID.lonlat(GRID.whole.rows, GRID.whole.cols)[0]
    np.testing.assert_allclose(maps[0], 26.25 + 2 * (longitude - 45), atol=0.005)


def test_era5_land_gives_the_radiation_of_era5():
    write_era5(DAYS[0], "land")
    now, day = compute(recipe(), "overpass_radiation", "day_radiation", overrides=["weather.product=era5_land"])
    assert now[AT].mean() == pytest.approx(sunlight(dt.datetime(2016, 7, 18, 7, 30))[3:5, 3:5].mean(), rel=0.002)
    assert day[AT].mean() == pytest.approx(daily_reference()[0], rel=0.002)


@pytest.fixture
def made(monkeypatch, tmp_path):
    """The names of the cache's entries that are made: an overpass's label, or a node's name."""
    monkeypatch.setenv("BILAN_CACHE", str(tmp_path / "cache"))
    labels, value = [], Cache.value

    def noted(cache, key, compute, label, *known):
        return value(cache, key, lambda: labels.append(label) or compute(), label, *known)

    monkeypatch.setattr(Cache, "value", noted)
    return labels


EVERY = {
    "every": {"each": "overpasses", "item": "overpass", "values": {"etr": "day_etr * overpass_etr"}},
    "total": {"expr": "2 * every.etr", "store": True},
}


def test_an_overpass_is_keyed_by_the_numbers_of_its_day_and_not_by_their_file(made):
    def run(days, wind=3):
        times = list(pd.date_range("2016-07-17", periods=24 * days, freq="h").to_pydatetime())
        east = np.where([time.month == 8 for time in times], wind, 3)[:, None, None]
        values = {"t2m": 300, "d2m": 280, "sp": 87000, "u10": east, "v10": 0, "ssrd": 1e6}
        products.era5(Path("weather"), times, CELLS, values)
        made.clear()
        total = compute(recipe(**EVERY), "total", overrides=["weather.product=era5"])
        return total.mean(["y", "x"]).values, [label for label in made if label in (*DAYS, "total")]

    first, _ = run(3)
    longer, computed = run(19)
    assert computed == [DAYS[1], "total"] and np.isnan(first[1]) and longer[0] == first[0]
    assert run(25)[1] == []
    windier, computed = run(25, wind=6)
    assert computed == [DAYS[1], "total"] and windier[1] > longer[1]


def test_an_overpass_is_keyed_by_the_stations_rows_that_it_uses_and_warnings_stay_current(made):
    site = {"latitude": 38, "longitude": 45, "elevation": 1300, "wind_height": 2, "timezone": "+03:30"}

    def run(days, gap=None, warmer=0, overrides=()):
        random, dates = np.random.default_rng(0), pd.date_range("2016-07-10", periods=days)
        rows = pd.DataFrame(random.uniform(-1, 1, (days, 5)).round(1) + np.array([14, 31, 8, 2.5, 320]), dates)
        rows.loc[DAYS[1] : DAYS[1], 1] += warmer
        names = ["air_temperature_min", "air_temperature_max", "dew_point", "wind_speed", "solar_radiation"]
        rows.drop(gap or []).to_csv("station.csv", header=names, index_label="time")
        content = recipe("overpass_weather", **EVERY) | {
            "station": site | {"path": str(Path("station.csv").absolute())}
        }
        made.clear()
        total = compute(content, "total", overrides=overrides, warnings=(warnings := []))
        return total.values.tolist(), warnings, [label for label in made if label in (*DAYS, "total")]

    assert np.isnan(run(15, ["2016-07-12"])[0]).tolist() == [False, True]
    *longer, computed = run(30, ["2016-07-13", "2016-08-06"])
    assert computed == [DAYS[1], "total"]
    assert tuple(longer) == run(30, ["2016-07-13", "2016-08-06"], overrides=["cache.enabled=false"])[:2]
    *whole, computed = run(40)
    assert computed == [] and whole[1] != longer[1] and tuple(whole) == run(40, overrides=["cache.enabled=false"])[:2]
    assert run(40, warmer=3)[2] == [DAYS[1], "total"]


def test_what_every_overpass_says_is_said_once():
    day = {
        "expr": "overpass.day_of_year",
        "warn": "Mind this.",
        "expect": [{"that": "day > 210", "otherwise": "Early."}],
    }
    every = {"each": "overpasses", "item": "overpass", "values": {"day": "day"}}
    compute(recipe(day=day, every=every), "every.day", warnings=(warnings := []))
    assert sorted(warnings) == ["every overpass: Mind this.", f"overpass {DAYS[0]}: Early."]


def test_many_times_in_one_file_give_the_same_and_rain_is_a_total():
    times = list(pd.date_range(DAYS[0], periods=9, freq="3h").to_pydatetime())
    values = {
        "Tair_f_inst": [temperature(time) + 273.15 for time in times],
        "Qair_f_inst": 0.008,
        "Psurf_f_inst": 1000 * PRESSURE,
    }
    values |= {"Wind_f_inst": 4, "SWdown_f_tavg": 300, "Rainf_f_tavg": np.arange(9)[:, None, None] / 10800}
    products.gldas(Path("weather"), times, CELLS, values)
    rain = {"source": "gridded.raster", "files": "weather_files", "variable": "rain", "period": "date", "grid": "grid"}
    air, ground, rain = compute(recipe(rain=rain), "overpass_air_temperature", "weather_elevation", "rain")
    assert (air[AT].mean(), ground.mean(), rain.mean()) == pytest.approx((26.25, ELEVATION, 36), rel=0.002)


def test_cells_over_a_lake_take_the_weather_around_them():
    write_gldas(DAYS[0], lake=(abs(LONGITUDE - 45) < 0.5) & (abs(LATITUDE - 38) < 0.5))
    wind, air = compute(recipe(), "overpass_wind", "overpass_air_temperature")
    np.testing.assert_allclose(wind, 4, rtol=1e-5)
    assert air[AT].mean() == pytest.approx(26.25, abs=0.05)


def test_an_overpass_without_weather_is_refused_and_the_others_go_on():
    for day in DAYS:
        write_gldas(day)
    for hour in ("06", "09", "21"):
        Path(f"weather/2016/GLDAS_NOAH025_3H.A20160803.{hour}00.021.nc4").unlink()
    warnings = []
    every = {"each": "overpasses", "item": "overpass", "values": {"etr": "day_etr"}}
    used, reason, etr = compute(recipe(every=every), "every.used", "every.reason", "every.etr", warnings=warnings)
    assert used.values.tolist() == [1, 0] and etr[0].notnull().all() and etr[1].isnull().all()
    names = [f"GLDAS_NOAH025_3H.A20160803.{hour}00.021.nc4" for hour in ("06", "09", "21")]
    listed = "{} to {}, {}".format(*names)
    assert listed in reason[1].item() and listed in warnings[0]


def test_the_check_lists_missing_days_variables_and_area_together():
    write_gldas(DAYS[0], without=["Wind_f_inst", "Qair_f_inst"], cells=products.cells((46, 37, 48.5, 39)))
    with pytest.raises(UserError) as caught:
        compute(recipe(), "day_etr")
    for part in ("A20160803.0000", "no variable Wind_f_inst", "no variable Qair_f_inst", "A20160718.2100", "not cover"):
        assert part in str(caught.value)


def test_a_station_keeps_its_own_wind_height_and_gives_the_daily_reference():
    write_gldas(DAYS[0])
    header = "time,air_temperature_min,air_temperature_max,dew_point,wind_speed,solar_radiation\n"
    Path("station.csv").write_text(header + "".join(f"2016-07-{day},14,31,8,2.5,320\n" for day in (17, 18, 19)))
    station = {
        "path": str(Path("station.csv").absolute()),
        "latitude": 38,
        "longitude": 45,
        "elevation": 1300,
        "wind_height": 2,
        "timezone": "+03:30",
    }
    both = recipe() | {"include": ["formulas/station", "formulas/gridded_weather"], "station": station}
    etr, height = compute(both, "day_etr", "wind_height", overrides=["weather.reference_et=series"])
    site = SITE | {"zw": 2, "uz": 2.5, "ea": 0.6108 * np.exp(17.27 * 8 / 245.3)}
    assert etr == pytest.approx(refet.Daily(tmin=14, tmax=31, rs=0.0864 * 320, **site).etr()[0], rel=0.002)
    assert height == 10


def test_daily_weather_of_an_area_stands_in_for_a_station():
    write_gldas(DAYS[0])
    days = {"op": "time.periods", "start": DAYS[0], "end": DAYS[0]}
    eto, elevation, longitude = compute(
        recipe("gridded_daily", study_days=days), "eto_daily", "site_elevation", "site_longitude"
    )
    assert eto.item() == pytest.approx(daily_reference()[1].eto()[0], rel=0.002)
    assert (elevation.item(), longitude.item()) == pytest.approx((ELEVATION, 45), rel=1e-4)
    with pytest.raises(UserError, match=r"A20160719\.0000\.021\.nc4 to GLDAS_NOAH025_3H\.A20160720\.2100"):
        compute(recipe("gridded_daily", study_days=days | {"end": "2016-07-20"}), "eto_daily")
