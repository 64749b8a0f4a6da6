"""Saveable water, scenarios and the lake's response, against the Urmia report and hand calculations."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from tests.basin import GRID, TRUE_AREA, X, raster, study
from tests.helpers import ROOT, command, compute, real, write_recipe, write_tif

STUDY = ROOT / "recipes" / "urmia_2016"
MINE = {
    "nothing": {},
    "fallow": {"fallow": 0.1, "plains": ["Miandoab"]},
    "deficit": {"deficit": 0.2, "plains": "miandoab"},
    "both": {"combine": ["fallow", "deficit"]},
    "no beet": {"replace": "sugar_beet", "by": "fallow", "share": 1},
    "back": {"replace": "wheat", "by": "sugar_beet", "share": 0.1},
    "all": {"combine": ["allowance", "beet_to_wheat", "efficiency", "both", "all"]},
}
# Miandoab in 1395, from the report's Tables 12 and 18
AREAS = {"wheat": 20.609, "sugar_beet": 3.351, "alfalfa": 6.779, "orchard": 18.945, "other_irrigated": 7.512}
ETA = [68.8, 80.9, 82.5, 49.4, 29.3]
EFFECTIVE_RAIN = 7.1 + 2.9 + 3.4 + 1.3 + 9.5
CONSUMED = sum(ETA) - EFFECTIVE_RAIN
MIANDOAB = {"plain": "Miandoab", "jalali_year": "1395"}

OTHER_BASIN = """
defaults: [urmia_2016]
nodes:
  mine: {source: table.read, path: plains.csv, index: {plain: plain, jalali_month: jalali_month}}
  areas: {source: table.read, path: crops.csv, index: {plain: plain, jalali_year: jalali_year, crop: crop}}
  plain_etp: mine.etp
  plain_eta: mine.eta
  plain_rain: mine.rain
  crop_area: areas.kha
figures: {irrigation: null, irrigation_excess: null, crop_areas: null, saveable_water: null}
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    names = ("consumption_saved", "withdrawal_saved", "to_lake", "saveable", "season_consumed")
    recipe = write_recipe({"defaults": ["urmia_2016"], "scenarios": MINE}, folder=tmp_path_factory.mktemp("mine"))
    return dict(zip(names, compute(recipe, *names), strict=True))


@pytest.fixture(scope="module")
def other_basin(tmp_path_factory):
    """Two plains of 1,000 ha, each allowed 2.48 million m³ a month, whose crops use 3.1 and 6.2."""
    path = write_recipe(OTHER_BASIN, folder=tmp_path_factory.mktemp("other"))
    rows = [f"{plain},1401-0{month},3.1,{eta},0" for plain, eta in (("Near", 3.1), ("Far", 6.2)) for month in "23456"]
    (path.parent / "plains.csv").write_text("\n".join(["plain,jalali_month,etp,eta,rain", *rows]))
    (path.parent / "crops.csv").write_text("plain,jalali_year,crop,kha\nNear,1401,rice,1\nFar,1401,rice,1")
    return path


@pytest.fixture(scope="module")
def other_run(other_basin):
    overrides = {"band.season": 0.7, "band.month": 1.0, "hydra.run.dir": other_basin.parent / "run"}
    return engine.run(other_basin, overrides)


def coefficient(crop, day):
    """FAO-56's curve, by its corners."""
    stages = pd.read_csv(ROOT / "conf/formulas/crop_coefficients.csv", comment="#", index_col="crop").loc[crop]
    age = (day.timetuple().tm_yday - stages.start_day) % 365 + 1
    ends = np.cumsum(stages[["initial", "development", "middle", "late"]])
    return np.interp(age, ends, [stages.kc_initial, stages.kc_middle, stages.kc_middle, stages.kc_end], right=0)


@pytest.fixture(scope="module")
def depths():
    """The season's ET of each crop in Miandoab, in mm. Ordibehesht 1395 began on 20 April 2016."""
    total = dict.fromkeys(AREAS, 0.0)
    for month, eta in enumerate(ETA):
        days = [dt.date(2016, 4, 20) + dt.timedelta(31 * month + day) for day in range(31)]
        kc = {crop: np.mean([coefficient(crop, day) for day in days]) for crop in AREAS}
        for crop in AREAS:
            total[crop] += 100 * eta * kc[crop] / sum(AREAS[other] * kc[other] for other in AREAS)
    return total


def test_saveable_water_is_the_reports_and_the_allowance_saves_just_that(saved):
    assert saved["saveable"].sum("plain").values == pytest.approx([153.5, 92.3], abs=0.05)
    assert saved["saveable"].sel(MIANDOAB) == pytest.approx(91.5, abs=0.05)
    assert abs(saved["consumption_saved"].sel(scenario="allowance") - saved["saveable"]).max(skipna=False) < 1e-9
    assert abs(saved["withdrawal_saved"].sel(scenario="allowance") - saved["saveable"] / 0.64).max(skipna=False) < 1e-9


def test_efficiency_saves_withdrawal_and_the_basin_gains_only_what_would_not_return(saved):
    assert (saved["consumption_saved"].sel(scenario="efficiency") == 0).all()
    at, losses = {"scenario": "efficiency", **MIANDOAB}, CONSUMED / 0.64 - CONSUMED / 0.75
    assert saved["withdrawal_saved"].sel(at) == pytest.approx(losses)
    assert saved["to_lake"].sel(at) == pytest.approx(losses * 0.25 * 0.5)


def test_a_change_of_crop_is_the_area_moved_times_the_difference_in_et(saved, depths):
    ours, difference = saved["consumption_saved"].sel(MIANDOAB), depths["sugar_beet"] - depths["wheat"]
    assert ours.sel(scenario="beet_to_wheat") == pytest.approx(0.5 * 3.351 * difference / 100)
    assert ours.sel(scenario="back") == pytest.approx(-0.1 * 20.609 * difference / 100)
    rain = 100 * EFFECTIVE_RAIN / sum(AREAS.values())
    assert ours.sel(scenario="no beet") == pytest.approx(3.351 * (depths["sugar_beet"] - rain) / 100)
    assert (saved["consumption_saved"].sel(scenario="beet_to_wheat", plain="Tabriz") == 0).all()  # it grows no beet


def test_measures_act_in_turn_and_in_their_own_plains(saved):
    ours = saved["consumption_saved"].sel(scenario=["fallow", "deficit", "both"])
    assert ours.sel(MIANDOAB).values == pytest.approx([0.1 * CONSUMED, 0.2 * CONSUMED, (1 - 0.9 * 0.8) * CONSUMED])
    assert (ours.drop_sel(plain="Miandoab") == 0).all()
    assert saved["consumption_saved"].sel(scenario="all", **MIANDOAB) == pytest.approx(91.46)  # the allowance binds
    for name in ("consumption_saved", "withdrawal_saved", "to_lake"):
        assert (saved[name].sel(scenario="nothing") == 0).all()


@settings(max_examples=4)
@given(st.lists(st.floats(0, 1), min_size=3, max_size=3), st.floats(0.64, 1))
def test_combined_measures_never_save_the_same_water_twice(shares, efficiency):
    parts = {
        "beet_to_wheat": {"share": shares[0]},
        "fallow": {"fallow": shares[1]},
        "deficit": {"deficit": shares[2], "plains": ["Urmia", "Salmas"]},
        "efficiency": {"efficiency": efficiency},
    }
    recipe = {"defaults": ["urmia_2016"], "scenarios": parts | {"all": {"combine": [*parts, "allowance"]}}}
    *results, consumed = compute(recipe, "consumption_saved", "withdrawal_saved", "season_consumed")
    for result, whole in zip(results, (consumed, consumed / 0.64), strict=True):
        together, apart = result.sel(scenario="all"), result.drop_sel(scenario="all")
        assert ((apart.max("scenario") - 1e-9 <= together) & (together <= apart.sum("scenario") + 1e-9)).all()
        assert (together <= whole + 1e-9).all()


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("scenarios.beet_to_wheat.replace=sugar_beat", "no crop 'sugar_beat'. Did you mean sugar_beet?"),
        ("scenarios.allowance.plains=[Miandoab,Khoy]", "no plain 'Khoy'"),
        ("scenarios.beet_to_wheat.share=50", "scenarios.beet_to_wheat.share: 50 is out of range. Give 0 to 1."),
        ("scenarios.mine.fallow=-0.1", "out of range"),
        ("scenarios.mine.falow=0.1", "Did you mean fallow?"),
        ("scenarios.mine.share=0.1", "'share' needs 'replace'"),
        ("scenarios.mine.combine=alowance", "no scenario 'alowance'"),
        ("scenarios.mine=0.1", "give 'key: value' pairs"),
        ("scenarios.mine={combine:beet_to_wheat,replace:sugar_beet,by:fallow,share:0.7}", "replace 120% of a crop"),
        ("lake_gain.target=1280", "runs from 1270.10 to 1277.50 m"),
        ("lake_gain.rain=1000", "must be above lake_gain.rain"),
    ],
)
def test_a_mistake_is_refused_in_plain_words(override, words):
    outcome = command("+recipe=urmia_2016", override)
    assert outcome.status == 2 and words in outcome.err, outcome.err


def test_null_removes_a_scenario_or_all_of_them():
    recipe = "defaults: [urmia_2016]\nscenarios:\n  efficiency:\n  as_it_is:\n"
    assert list(compute(recipe, "to_lake").scenario.values) == ["allowance", "beet_to_wheat", "as_it_is"]
    assert command("+recipe=urmia_2016", "scenarios=null", "action=check").status == 0


def test_the_lakes_budget_closes_and_tends_to_the_steady_state():
    delivered, volume, area, level, inflow, saving = compute(
        "urmia_2016", "lake_delivered", "volume_gain", "area_gain", "level_gain", "target_inflow", "target_saving"
    )
    assert list(volume.years_ahead) == list(range(1, 21))
    assert delivered.sel(scenario="allowance").values == pytest.approx(
        np.array([0.25, 0.5, 0.75]) * 122.9 * (1 + 0.25 * (1 / 0.64 - 1)), abs=0.05
    )
    growth = volume - volume.shift(years_ahead=1, fill_value=0)
    assert abs(growth - (delivered - 0.66 * area)).max(skipna=False) < 1e-9
    assert abs(area.sel(years_ahead=20) / (delivered / 0.66) - 1).max(skipna=False) < 0.01
    # From 1270.5 to 1270.75 m the table adds 288 km² and 550 million m³.
    assert abs(area - level * 288 / 0.25).max(skipna=False) < 1e-6 > abs(volume - level * 550 / 0.25).max(skipna=False)
    assert inflow == pytest.approx(0.66 * ((4277 + 0.1 * 380) - (2000 + 0.4 * 288)))
    assert saving.values == pytest.approx(float(inflow) / np.array([0.25, 0.5, 0.75]))


def test_the_saving_for_the_target_level_does_lead_to_it():
    """The gap closes with a time constant of at most 4500 / (380 · 0.66) = 18 years, so to 1.5 cm in a century."""
    recipe = {"defaults": ["urmia_2016"], "lake_gain.years": 100, "nodes": {"lake_delivered": "target_inflow"}}
    assert 0 < 1274.1 - 1270.6 - compute(recipe, "final_level_gain") < 0.015


def test_urmias_figures_follow_the_published_years():
    published = pd.read_csv(real("urmia_level_sima", "Ul_AgEnvi_Dataset(1995_2015).csv"), header=1)
    level, area, volume, rain, evaporation = (published.iloc[:, place] for place in range(4, 9))
    table = pd.read_csv(STUDY / "lake_table.csv", comment="#").to_numpy().T
    assert np.interp(level, table[0], table[1]) == pytest.approx(area, rel=0.03)
    assert np.interp(level, table[0], 1000 * table[2]) == pytest.approx(volume, rel=0.05)
    depths = [1000 * (one / area)[evaporation.notna()].mean() for one in (evaporation, rain)]
    assert compute("urmia_2016", "lake_gain.evaporation", "lake_gain.rain") == pytest.approx(depths, abs=5)


def test_another_basin_keeps_working_and_does_not_get_urmias_lake(other_run):
    result = other_run
    assert list(result.tables["savings"].saveable_mcm) == pytest.approx([5 * 3.72, 5 * 0.62])
    assert set(result.tables["scenarios"].scenario) == {"allowance", "efficiency"}
    assert not [name for name in result.tables if name.startswith("lake")]
    said = "\n".join(result.findings)
    assert "“Sugar beet to wheat” is left out" in said and "The lake's response is left out" in said
    assert "Salmas" not in said and "1274" not in said


def test_a_lake_of_ones_own_takes_nothing_from_urmias(other_basin):
    Path("lake.csv").write_text("level,area,volume (hm3)\n10,100,0\n20,100,1000\n")
    outcome = command(f"+recipe={other_basin}", "lake_gain.path=lake.csv", "action=check")
    assert outcome.status == 2 and all(f"lake_gain.{key} is not set" in outcome.err for key in ("level", "rain"))
    own = {"path": "lake.csv", "level": 11, "evaporation": 1000, "rain": 200}
    overrides = {f"lake_gain.{key}": value for key, value in own.items()} | {"irrigation.return_fraction": 1}
    rise = compute(other_basin, "assumed_level_gain", overrides=overrides)
    assert rise.sel(scenario="allowance") == pytest.approx(20 * 0.5 * 5 * (3.72 + 0.62) / 100)  # its walls are upright


def test_an_excess_within_the_band_is_uncertain(other_run):
    """Near has 10 mm a day, so a band of 0.7·√10 mm a day on 1,000 ha is 3.43 million m³ in 155 days."""
    result = other_run
    summary, savings = (result.tables[name].set_index("plain") for name in ("irrigation_summary", "savings"))
    margin = 0.7 * 10**0.5 * 155 / 100
    assert list(summary.loc["Near", ["excess_low_mcm", "excess_high_mcm"]]) == pytest.approx(
        [3.1 - margin, 3.1 + margin]
    )
    assert list(summary.priority[["Near", "Far"]]) == list(savings.excess[["Near", "Far"]]) == ["uncertain", "yes"]
    assert savings.saveable_low_mcm["Near"] == 0
    assert list(result.tables["irrigation"].excess) == ["uncertain"] * 5 + ["yes"] * 5
    said = "\n".join(result.findings)
    assert "Far, Near (uncertain: within the error band)" in said and "no measured error band" not in said


def test_imagery_gives_each_crops_own_et_and_estimates_one_that_is_not_grown():
    """West has 100 pixels of wheat at 100 mm and 40 of orchard at 150 mm, for one month. No plain grows alfalfa."""
    codes = np.zeros(X.shape, np.uint8)
    codes[:5, :20], codes[5:7, :20], codes[:3, 20:] = 1, 4, 1
    write_tif("crops/crops_1395.tif", codes, GRID)
    nodes = {"et": raster(".", "et", np.choose(codes, [5.0, 100, 0, 0, 150])), "eto_daily": "5 * study_days"}
    nodes |= {"et_jalali": "et + 0 * irrigation_months", "rain_jalali": "0 * et_jalali"}
    scenarios = {crop: {"replace": "orchard", "by": crop, "share": 0.5} for crop in ("wheat", "alfalfa")}
    recipe = study(".", ["formulas/crops", "formulas/scenarios"], "2016-04-01", "2016-05-31", **nodes)
    saving = compute(recipe | {"crops.last_month": 2, "scenarios": scenarios}, "consumption_saved").squeeze()
    days = [dt.date(2016, 4, 20) + dt.timedelta(day) for day in range(31)]
    kc = {crop: np.mean([coefficient(crop, day) for day in days]) for crop in ("wheat", "orchard", "alfalfa")}
    alfalfa = kc["alfalfa"] * (100 * 100 + 40 * 150) / (100 * kc["wheat"] + 40 * kc["orchard"])
    moved = 20 * 0.025 * TRUE_AREA / 100  # million m³ for each mm
    assert saving.sel(plain="West").values == pytest.approx([moved * 50, moved * (150 - alfalfa)], rel=1e-4)
    assert (saving.sel(plain="East") == 0).all()


def test_hasanlus_excess_and_its_band():
    """In 1395 the paper's three zones have 879, 955 and 869 mm of ET in 155 days, and 54.2 mm of rain."""
    names = ("season_overdraft", "season_overdraft_high", "modis_unsettled")
    excess, high, is_unsettled = compute("hasanlu_2016", *names, overrides={"band.season": 0.6, "band.month": 1})
    areas = np.array([743.6, 4870.7, 81.5])
    depth = areas @ [879, 955, 869] / areas.sum()
    assert excess.sel(jalali_year="1395") == pytest.approx((depth - 54.2) * areas.sum() / 1e5 / 0.64 - 29.7)
    assert (high - excess).sel(jalali_year="1395") == pytest.approx(
        0.6 * (155 * depth) ** 0.5 * areas.sum() / 1e5 / 0.64
    )
    assert list(is_unsettled.sel(jalali_year=["1393", "1394", "1395"])) == [1, 0, 0]


def test_a_scenario_shows_the_harvest_that_it_costs():
    """Miandoab's wheat at 4 t/ha. A tenth lies fallow; or its irrigation is cut by a fifth; or its beet is lost."""
    recipe = {"defaults": ["urmia_2016"], "scenarios": MINE, "savings": {"yields": {"wheat": 4, "sugar_beet": 60}}}
    lost = compute(recipe, "harvest_lost").sel(MIANDOAB)
    wheat = lost.sel(crop="wheat")
    assert wheat.sel(scenario="fallow") == pytest.approx(0.4 * AREAS["wheat"])
    assert wheat.sel(scenario="deficit") == pytest.approx(4 * AREAS["wheat"] * 0.2 * CONSUMED / sum(ETA), rel=1e-4)
    assert lost.sel(scenario="no beet", crop="sugar_beet") == pytest.approx(60 * AREAS["sugar_beet"])
    assert wheat.sel(scenario="nothing") == 0
