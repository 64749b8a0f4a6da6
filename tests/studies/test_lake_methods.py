"""The lake formulas, through the recipe urmia_lake."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from engine.core.errors import UserError
from tests.helpers import ROOT, compute, real

METHODS = ["breb_1", "breb_2", "priestley_taylor", "debruin_keijman", "penman", "stephens_stewart"]
STATION = "time,air_temperature,dew_point,wind_speed,sunshine\n2016-07-14,23,9,3,12\n2016-07-15,23,9,3,{}\n"


def study(start="2016-07-14", end="2016-07-15", **settings):
    base = {"defaults": ["urmia_lake", {"override /inputs": "archive"}], "data_dir": str(Path.cwd())}
    return {**base, "period": {"start": start, "end": end}, **settings}


def files(**texts):
    Path("station.csv").write_text(texts.pop("station", STATION.format(12)))
    Path("lake").mkdir(exist_ok=True)
    for name, text in texts.items():
        Path("lake", f"{name}.csv").write_text(text)


def along(dim, values):
    return {"op": "labels.stack", "dim": dim, "values": {str(place): float(one) for place, one in enumerate(values)}}


@pytest.mark.parametrize(
    ("sunshine", "net_radiation", "expected"),
    [
        (12, 201.323, [5.3872, 5.1585, 4.9350, 5.0027, 4.7434, 4.9440]),
        (3, 144.996, [3.8340, 3.6712, 3.5122, 3.5604, 3.6142, 3.5037]),
    ],
)
def test_each_method_matches_a_hand_calculation(sunshine, net_radiation, expected):
    # Over the lake: air 26.006 °C, vapour 1.2133 kPa, wind 0.7681 m/s at 2 m, 86.556 kPa, 471.68 W/m² above the air
    # in 14.334 h. The water: activity 0.66, 2.3531 kPa, 5.954 W/m² stored. Δ = 0.13118, γ = 0.05756, β = 0.04604.
    files(
        station=STATION.format(sunshine),
        water_temperature="date,water_temperature\n2016-07-14,26.6\n2016-07-15,27\n",
        pan="date,pan\n2016-07-15,8\n",
    )
    recipe = study(lake={"density": 1229, "pan.coefficient": 0.7})
    recipe["variants"] = {"report": {"lake.priestley_taylor.from_bowen": True}}
    found = compute(recipe, "lake_net_radiation", *METHODS, "pan_evaporation", "priestley_taylor@report")
    assert [one[-1].item() for one in found] == pytest.approx([net_radiation, *expected, 5.6, expected[0]], rel=2e-5)


def test_activity_reproduces_the_printed_table():
    table = pd.read_csv(ROOT / "recipes/urmia_lake/brine.csv", comment="#")
    assert len(table) == 77
    between_and_beyond = [(2.5, 1190, (0.21 + 0.24 + 0.20 + 0.23) / 4), (45, 1300, 0.46), (-20, 1180, 0.24)]
    temperature, density, reduction = np.vstack([table.to_numpy(), between_and_beyond]).T
    nodes = {"water_temperature": along("case", temperature), "water_density": along("case", density)}
    np.testing.assert_allclose(compute(study(lake={"density": 1200}, nodes=nodes), "water_activity"), 1 - reduction)


def test_saltier_water_never_evaporates_more():
    files()
    nodes = {
        "water_density": along("salt", np.linspace(1150, 1300, 31)),
        "water_temperature": "temperature + 0 * lake_days",
        "temperature": along("water", np.arange(-12, 43, 3)),
        "lake_air_temperature": along("air", np.arange(-10, 41, 10)),
    }
    recipe = study(lake={"density": 1200}, nodes=nodes)
    recipe["variants"] = {"fresh": {"lake.water": "fresh", "nodes": {"water_density": 1000}}}
    brine, fresh = compute(recipe, "max(debruin_keijman, 0)", "max(debruin_keijman@fresh, 0)")
    assert (brine.diff("salt") <= 0).all()
    assert (brine.diff("salt") < 0).mean() > 0.5
    assert (brine <= fresh).all()


def test_a_bowen_ratio_near_minus_one_gives_no_spike():
    files()
    ratios = np.array([*np.linspace(-3, 1, 81), -1, -1 - 1e-9, -1 + 1e-9])
    nodes = {"ratio": along("case", ratios), "lake_heat_gradient": "ratio * lake_vapour_gradient"}
    nodes["water_temperature"] = "25 + 0 * lake_days"
    recipe = study(lake={"density": 1229}, nodes=nodes)
    recipe["variants"] = {"level": {"nodes": {"lake_vapour_gradient": 0, "lake_heat_gradient": 0.1}}}
    names = ["breb_1", "breb_2", "debruin_keijman", "lake_energy_depth", "breb_1@level"]
    first, second, fallback, energy, level = (one.isel(date=1).values for one in compute(recipe, *names))
    for found in (first, second):
        assert ((found > 0) & (found <= 2 * energy)).all()
    np.testing.assert_allclose(first[ratios < -0.51], fallback)
    np.testing.assert_allclose(first[ratios > -0.49], energy / (1 + ratios[ratios > -0.49]))
    assert level == pytest.approx(0, abs=1e-6)


def test_density_is_measured_or_else_rebuilt_from_the_level():
    files(
        curve="level,area,volume\n1270,1000,1\n1272,3000,5.5\n1274,4000,12\n",
        levels="date,level\n2016-01-01,1273\n2016-01-31,1273\n2016-02-01,1271\n2016-03-31,1271\n",
        density="date,density\n2016-03-03,1230\n2016-03-20,1234\n",
    )
    monthly, yearly, area = compute(
        study("2016-01-01", "2016-03-31"), "lake_monthly_density", "lake_annual_density", "area_from_curve"
    )
    np.testing.assert_allclose(monthly, [1190, 1220, 1232])  # 3.25 km³ is halfway from 5 to 1.5
    assert yearly.item() == pytest.approx(1214)
    np.testing.assert_allclose(area, [3500, 2000, 2000])


def test_a_month_with_too_few_days_is_withheld_with_the_cause():
    days = pd.date_range("2016-06-01", "2016-07-31")
    weather = pd.DataFrame({"time": days, "air_temperature": 23, "dew_point": 9, "sunshine": 12.0})
    weather.loc[[*range(5, 9), *range(40, 50)], "sunshine"] = np.nan
    files(station=weather.to_csv(index=False))
    warnings = []
    recipe = study("2016-06-01", "2016-07-31", lake={"density": 1229})
    monthly, daily = compute(recipe, "lake_evaporation", "debruin_keijman", warnings=warnings)
    np.testing.assert_allclose(monthly, [30 * daily[:30].mean(), np.nan])
    assert any("sunshine is known on only 21 days" in one and "2016-07" in one for one in warnings)


def test_a_curve_in_other_units_is_refused_unless_its_header_says_so():
    curve = "level,area,volume{}\n1270,1000,1000\n1272,3000,5500\n"
    files(curve=curve.format(""), levels="date,level\n2016-07-14,1271\n")
    with pytest.raises(UserError, match="do not fit its areas and levels"):
        compute(study(), "lake_volume")
    files(curve=curve.format(" (hm3)"))
    np.testing.assert_allclose(compute(study(), "lake_volume"), 3.25)


def test_brine_without_a_density_is_refused():
    with pytest.raises(UserError, match=r"no density in the period\. Give lake\.density"):
        compute(study(), "water_density")


def test_profiles_are_weighted_by_the_area_at_each_depth():
    files(
        profiles="date,depth,temperature\n2016-07-10,0,20\n2016-07-10,10,10\n"
        "2016-07-20,0,22\n2016-07-20,5,16\n2016-07-20,10,10\n",
        curve="level,area,volume\n90,0,0\n100,50,0.25\n",
        levels="date,level\n2016-07-14,100\n",
    )
    found = compute(study(lake={"water": "fresh"}), "lake_heat_storage")
    # 0.2, 0.1 and 0 K a day, on 1, 0.5 and 0 of the area, in steps of 5 m: 0.75 K m a day.
    np.testing.assert_allclose(found, 1000 * 4186 * 0.75 / 86400)


def test_lines_are_fitted_and_stations_ranked_from_an_overlap():
    days = pd.date_range("2016-04-01", periods=100)
    air = 10 + 8 * np.sin(np.arange(100))
    land = pd.DataFrame({"date": days, "air_temperature": air, "dew_point": air - 9, "sunshine": 8})
    lake = land.assign(air_temperature=0.9 * air + 3, dew_point=0.8 * (air - 9) + 1)
    stations = [land.assign(station="Far"), lake.assign(station="Near", air_temperature=lake.air_temperature + 0.5)]
    stations.append(lake[:10].assign(station="Brief"))
    files(
        station=land.rename(columns={"date": "time"}).to_csv(index=False),
        weather=lake.to_csv(index=False),
        stations=pd.concat(stations).to_csv(index=False),
    )
    recipe = study("2016-04-01", "2016-07-09", lake={"correction": "fitted"})
    dew_point, rank, rmse = compute(recipe, "lake_dew_point", "candidate_rank", "candidate_scores.rmse")
    np.testing.assert_allclose(dew_point, lake.dew_point, atol=1e-6)
    np.testing.assert_array_equal(rank.sel(quantity="air_temperature"), [2, 1, np.nan])
    assert rmse.sel(quantity="air_temperature", station="Near") == pytest.approx(0.5)
    with pytest.raises(UserError, match="land-to-lake line is lacking"):
        compute(recipe, "lake_dew_point", overrides=["lake.overlap.least_days=200"])


@pytest.mark.parametrize("year", [2014, 2016])
def test_real_urmia_weather_gives_the_published_year(year):
    folder = real("iran_synop")
    lines = (folder / "urmia_stations_daily_2000_2024.csv").read_text("utf-8").splitlines()
    hours = (folder / f"urmia_stations_3hourly_{year}.csv").read_text("utf-8").splitlines()
    for name, (header, *rows) in {"station.csv": lines, "hours.csv": hours}.items():
        own = [row for row in rows if row.startswith("ORUMIEH") and f"/{year}," in row]
        Path(name).write_text("\n".join([header, *own]), "utf-8")
    station = {
        "columns": {"air_temperature": "Ave. T.", "wind_speed": "Wind sp.", "sunshine": "Insolat."}
        | {"air_temperature_min": "Min. T.", "air_temperature_max": "Max. T."},
        "hargreaves": 0.16,  # February 2016 lacks eleven days of sunshine
        "second.path": str(Path("hours.csv").absolute()),
        "second.columns": {"air_temperature": "Temp.", "relative_humidity": "Rel. Hum."},
    }
    recipe = study(f"{year}-01-01", f"{year}-12-31", station=station, lake={"density": 1240, "activity": 0.6})
    warnings = []
    found = compute(recipe, "lake_evaporation", warnings=warnings).to_series()
    printed = pd.read_csv(ROOT / "recipes/urmia_lake/monthly_evaporation.csv", comment="#", index_col="month")
    printed = printed["debruin_keijman_mm"][found.index]
    assert found.sum(skipna=False) == pytest.approx(printed.sum(), rel=0.15)
    assert np.sqrt(((found - printed) ** 2).mean(skipna=False)) <= 20
    assert any("temperature is not measured" in warning for warning in warnings)


def test_lake_mead_as_fresh_water_is_near_the_staeble_model():
    names = ["date", "air_temperature", "vapour_pressure", "wind_speed", "solar_radiation", "water_temperature"]
    days = pd.read_csv(real("lake_mead_staeble", "lakemead-mod.dat"), sep=r"\s+", skiprows=1, names=names)
    files(station=days.to_csv(index=False), water_temperature=days.to_csv(index=False))
    station = {"latitude": 36.146084, "longitude": -114.8, "elevation": 374.6, "units": {"vapour_pressure": "Pa"}}
    lake = {"water": "fresh", "correction": "none", "angstrom_a": 0.25, "angstrom_b": 0.5}
    found = compute(study("2010-03-01", "2015-02-28", station=station, lake=lake), "methods_monthly")
    yearly = found.sum("month", skipna=False) / 5
    assert yearly.sel({"method": "debruin_keijman"}).item() == pytest.approx(1732, rel=0.2)
