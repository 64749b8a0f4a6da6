"""LibreOffice and numexpr evaluate the same formulas, and must agree, before and after a parameter is edited."""

import math
import random

import openpyxl
import pandas as pd
import pytest

import engine
from tests import office
from tests.helpers import write_recipe

FORMS = [
    *(f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "/", "<", ">=", "and", "or")),
    *(f"{name}({{}})" for name in ("-", "abs", "sqrt", "log", "sin", "tanh", "floor", "arctan", "is_missing")),
    *(f"{name}({{}}, {{}})" for name in ("min", "max", "first_valid", "only")),
    *("where({}, {}, {})", "clip({}, {}, {})", "(not {})", "(-{} ** 2)", "({} % 0.7)", "arctan2({}, 1.3)"),
]
FEW = ["", 0, 0.83, -1.27]
OPERATIONS = {
    "yearly": {"op": "time.aggregate", "values": "scaled", "to": "year"},
    "listed": {"op": "time.aggregate", "values": "scaled", "to": "year", "of": "listed", "coverage": 0.6},
    "share": {"op": "time.repeat", "values": "listed", "over": "scaled"},
    "place": {"op": "labels.rank", "values": "scaled + b", "over": "zone", "highest_first": False},
    "first": {"op": "labels.select", "values": "scaled", "dim": "zone", "label": "z0"},
    "picked": {"op": "labels.among", "values": "scaled", "over": "zone", "condition": "b > 0"},
    "highest": {"op": "labels.among", "values": "scaled", "over": "zone", "condition": "b != 0", "how": "max"},
    "read": {"op": "lookup.linear", "at": "k - 0.2", "x": "curve", "y": "k * curve * curve"},
    "held": {"op": "lookup.linear", "at": "9 * k", "x": "curve", "y": "k * curve", "outside": "held"},
    "beyond": {"op": "lookup.linear", "at": "3 * k", "x": "curve", "y": "k * curve"},
    "bounded": {"expr": "scaled", "valid": [-1, 2]},
    **{
        f"{how}_of": {"op": "labels.reduce", "values": "scaled", "over": "zone", "how": how, "coverage": 0.5}
        for how in ("sum", "mean", "min", "max", "std", "count")
    },
}
BASIN = """
include: [report/irrigation, report/balance]
nodes:
  plains: {source: table.read, path: plains.csv, index: {plain: plain, jalali_month: jalali_month}}
  basin: {source: table.read, path: basin.csv, index: {month: month}}
  plain_etp: plains.etp
  plain_rain: plains.rain
  plain_eta: {op: labels.stack, dim: member, values: {low: plains.low, high: plains.high}}
  basin_et: {op: labels.stack, dim: member, values: {low: basin.et, high: basin.et + 10}}
  basin_rain: basin.rain
  lake_evaporation: 3 * basin_rain
  lake_area: 10
  basin_area: 1010
tables: {crop_areas: null}
sheets: {crop_areas: null}
"""
PLAINS = """plain,jalali_month,etp,rain,low,high
Dry,1395-02,10,0,9,11
Dry,1395-03,10,0,9,11
Doubtful,1395-02,10,0,7,10
Doubtful,1395-03,10,0,7,10
Cloudy,1395-02,10,0,9,11
Cloudy,1395-03,10,0,,
Rainy,1395-02,10,12,9,11
Rainy,1395-03,10,0,9,11
"""


def formula(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "scaled", "hidden", "k", "0.5", "-1.5"])
    form = rng.choice(FORMS)
    return form.format(*(formula(rng, rng.randrange(depth)) for _ in range(form.count("{}"))))


def algebra(folder):
    rng = random.Random(7)
    lines = [
        f"z{zone},2016-0{month},{'' if (zone + month) % 4 == 0 else rng.uniform(-2, 2)},{rng.choice(FEW)}"
        for zone in range(4)
        for month in (1, 2, 3)
    ]
    (folder / "data.csv").write_text("\n".join(["zone,month,a,b", *lines]))
    data = {"source": "table.read", "path": "data.csv", "index": {"zone": "zone", "month": "month"}}
    nodes = {"data": data, "a": "data.a", "b": "data.b", "scaled": "k * a", "hidden": "data.a * data.b", **OPERATIONS}
    nodes |= {"kept": {"expr": "a * stored", "store": True}, "written": "a * ${quoted} + quoted"}
    nodes["curve"] = {"op": "labels.stack", "dim": "row", "values": {"a": 2, "b": -2, "c": "missing", "d": 0.5}}
    columns = {name: {"total": ["sum", "mean"]} for name in ("a", "b", "scaled", "kept", "written")}
    columns |= {name: None for name in OPERATIONS if name not in ("yearly", "listed")}
    columns |= {f"f{count}": formula(rng, 3) for count in range(120)}
    tables = {
        "monthly": {"missing": True, "columns": columns | {"also": "a * stored"}},
        "yearly": {"missing": True, "columns": {"yearly": None, "listed": None}},
        "some": {"keep": "a > limit", "columns": {"x": "a - limit"}},
    }
    parameters = {"k": 1.1, "stored": 2, "quoted": 3, "limit": 0}
    return write_recipe({"parameters": parameters, "nodes": nodes, "tables": tables}, "algebra", folder)


def basin(folder):
    (folder / "plains.csv").write_text(PLAINS)
    months = pd.period_range("2015-10", "2016-12", freq="M")
    (folder / "basin.csv").write_text(
        "month,rain,et\n" + "".join(f"{m},30,{'' if m.month == 3 else 20}\n" for m in months)
    )
    return write_recipe(BASIN, "basin", folder)


EDITS = {algebra: {"k": -0.6}, basin: {"irrigation.effective_rain_fraction": 0.5, "irrigation.efficiency": 0.9}}


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """For each recipe, a run as it is and one with the edits."""
    folder = tmp_path_factory.mktemp("live")
    return {
        make: [
            engine.run(make(folder), {"hydra.run.dir": str(folder / f"{make.__name__}{count}"), **overrides})
            for count, overrides in enumerate(({}, edits))
        ]
        for make, edits in EDITS.items()
    }


def book(result):
    return result.directory / f"{result.recipe}_en.xlsx"


@pytest.fixture(scope="module")
def recalculated(runs):
    books = [
        (book(runs[make][0]), edits)
        for make in EDITS
        for edits in (
            {},
            {name.replace(".", "_") + "_" * ("." not in name): value for name, value in EDITS[make].items()},
        )
    ]
    done = office.recalculated(*books)
    return dict(zip(EDITS, (done[:2], done[2:]), strict=True))


@pytest.mark.parametrize("make", EDITS)
def test_recalculation_gives_the_stored_values_and_the_same_blanks(runs, recalculated, make):
    assert office.differences(recalculated[make][0], office.stored(book(runs[make][0]))) == []
    assert office.columns_not_in(recalculated[make][0], runs[make][0].directory) == set()


@pytest.mark.parametrize("make", EDITS)
def test_an_edit_gives_the_numbers_of_a_run_with_that_override(runs, recalculated, make):
    edited, rerun = recalculated[make][1], office.stored(book(runs[make][1]))
    assert office.columns_not_in(edited, runs[make][1].directory) == set()
    if make is algebra:  # the basin's rows and notes change places
        of_run = ("About", "Run details")
        assert office.differences(edited, rerun, but=lambda sheet, address: sheet in of_run or address == "A2") == []


def test_a_parameter_is_editable_only_if_all_that_depends_on_it_is_live(runs):
    workbook = openpyxl.load_workbook(book(runs[algebra][0]))
    editable, fixed = (
        {row[4]: row[3] for row in workbook[name].values if row[3] in ("editable", "fixed")}
        for name in ("About", "Run details")
    )
    assert editable == {"k": "editable"} and fixed == {"stored": "fixed", "quoted": "fixed", "limit": "fixed"}
    assert workbook.defined_names["stored_"].value == "2"
    assert workbook["Monthly"]["E5"].value == "=k_*C5"


def test_the_workings_are_not_printed(runs):
    sheet = openpyxl.load_workbook(book(runs[algebra][0]))["Workings"]
    assert sheet.print_area.endswith("$A$1:$D$3") and sheet["A4"].value == "Name" and sheet.max_row > 10


def test_a_withheld_month_leaves_blanks_and_warnings_and_no_short_sum(runs):
    result = runs[basin][0]
    annual, summary = result.tables["water_balance_annual"], result.tables["irrigation_summary"].set_index("plain")
    assert annual.storage_change_km3.isna().all() and list(annual.months) == [11, 3]
    assert annual.precipitation_km3[0] == pytest.approx(12 * 30 * 1010 / 1e6) and math.isnan(
        annual.precipitation_km3[1]
    )
    assert summary.loc["Cloudy", ["rank", "priority", "mean_excess_percent", "irrigation_supplied_mcm"]].isna().all()
    warnings = "\n".join(result.warnings)
    assert "month 2016-03" in warnings and "plain Cloudy" in warnings and "water_year 2016-17" in warnings
    assert "In 1395, the accounts of Cloudy have gaps, and give no result for the season." in result.findings


def test_an_excess_is_uncertain_where_the_models_differ_in_sign(runs):
    summary = runs[basin][0].tables["irrigation_summary"].set_index("plain")
    columns = ["mean_excess_percent", "mean_excess_percent_spread", "mean_excess_percent_uncertain", "priority"]
    assert list(summary.loc["Dry", columns]) == [25, 25, 0, "yes"]
    assert list(summary.loc["Doubtful", columns]) == [6.25, 37.5, 1, "uncertain"]
    assert any("Doubtful (uncertain: the models disagree)" in line for line in runs[basin][0].findings)


def test_rain_beyond_the_allowance_gives_no_percentage_but_keeps_the_volumes(runs):
    result = runs[basin][0]
    rainy = result.tables["irrigation_summary"].set_index("plain").loc["Rainy"]
    assert math.isnan(rainy.mean_excess_percent)
    assert (rainy.excess_mcm, rainy.priority) == (pytest.approx(4), "yes")
    assert any("No irrigation is allowed" in line for line in result.warnings)
