"""Units are converted where a node is replaced or shown, and unlike ones are refused."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import engine
from engine.recipe.unit_algebra import conversion
from tests.helpers import command, compute, write_recipe

RAIN = "printed_balance.precipitation_mm"
LOWER = """
nodes:
  rain: {unit: mm, expr: 20}
  air: {unit: degC, expr: 10}
  doubled: 2 * rain
  felt: air + 1
"""


def urmia(node):
    return {
        "defaults": ["urmia_2016"],
        "nodes": {"basin_rain": node, "metres": {"unit": "m", "expr": f"{RAIN} / 1000"}},
    }


@pytest.mark.parametrize(
    "node",
    [
        {"unit": "m", "expr": f"{RAIN} / 1000"},
        {"unit": "kg m-2", "expr": RAIN},
        {"unit": "cm/month", "expr": f"{RAIN} / 10"},
        {"unit": "mm", "expr": "metres"},
        "metres",
    ],
)
def test_rain_in_another_unit_yields_the_reports_balance(node):
    volumes = compute(urmia(node), "annual_basin_rain_volume")
    assert volumes.sel(water_year="2015-16").item() == pytest.approx(21_900, abs=10)  # the report's Table 4


@pytest.mark.parametrize(("unit", "cause"), [("K", "another kind of quantity"), ("mm/day", "a rate by the day")])
def test_rain_of_another_kind_is_refused_once(unit, cause):
    write_recipe(urmia({"unit": unit, "expr": RAIN}))
    outcome = command("+recipe=trial")
    assert outcome.status == 2 and outcome.err.count("error:") <= 2, outcome.err
    assert "basin_rain" in outcome.err and cause in outcome.err


def test_each_file_reads_a_node_in_the_unit_that_it_was_written_for():
    write_recipe(LOWER, "lower")
    mine = {"rain": {"unit": "m", "expr": 0.5}, "air": {"unit": "K", "expr": 300}, "in_mm": "rain * 1000"}
    assert compute({"defaults": ["lower"], "nodes": mine}, "doubled", "in_mm", "felt") == pytest.approx(
        [1000, 500, 27.85]
    )


def test_a_node_that_a_file_only_reads_has_the_unit_that_it_asks_for():
    write_recipe("node_units: {area: km2}\nnodes: {doubled: 2 * area}", "lower")
    assert compute("include: [lower]\nnodes: {area: {unit: ha, expr: 300}}", "doubled") == 6


def test_a_name_of_ours_that_the_outputs_do_not_read_is_free():
    assert compute("nodes:\n  slope: {unit: mm/year, expr: -10}\n  decade: 10 * slope", "decade") == -100


NODES = {
    "depth": {"unit": "mm", "expr": 3},
    "metres": {"unit": "m", "expr": 2},
    "daily": {"unit": "mm/day", "expr": 1},
    "flux": {"unit": "W m-2", "expr": 400},
    "other_flux": {"unit": "W/m2", "expr": 100},
    "ground_temperature": {"unit": "K", "expr": 300},
    "air": {"unit": "degC", "expr": 20},
    "step": {"unit": "K", "expr": 2},
    "share": {"unit": "1", "expr": 0.5},
}


@pytest.mark.parametrize(
    "formula",
    [
        "depth + metres",
        "share * depth - metres",
        "depth > flux",
        "max(depth, 0) - abs(metres)",
        "where(share > 0, depth, metres)",
        "ground_temperature - air",
        "air - ground_temperature",
        "ground_temperature > air",
        "2 * exp(depth - flux)",
    ],
)
def test_unlike_units_are_not_added_or_compared(formula):
    with pytest.raises(engine.UserError, match=r"\(\S+( m-2)?\) is "):
        compute({"nodes": {**NODES, "result": formula}}, "result")


def test_like_units_are():
    formulas = {
        "flux - other_flux": 300,
        "depth + 1000 * metres": 2003,
        "depth + daily": 4,
        "ground_temperature - (air + 273.15)": 6.85,
        "air + step": 22,
        "air - step": 18,
        "air - air > step": 0,
    }
    nodes = {f"n{number}": text for number, text in enumerate(formulas)}
    assert compute({"nodes": NODES | nodes}, *nodes) == pytest.approx(list(formulas.values()))


def test_a_column_is_converted_to_its_unit_or_refused():
    columns = {"mm": {"value": "metres", "unit": "mm"}, "rise": {"value": "ground_temperature - step", "unit": "K"}}
    write_recipe({"nodes": NODES, "tables": {"result": {"rows": [], "columns": columns}}})
    assert engine.run("trial").tables["result"][["mm", "rise"]].values.tolist() == [[2000, 298]]
    write_recipe({"nodes": NODES, "tables": {"result": {"columns": {"mm": {"value": "flux", "unit": "mm"}}}}})
    outcome = command("+recipe=trial")
    assert outcome.status == 2 and "columns.mm: flux is in W m-2" in outcome.err


def test_an_unknown_unit_warns_and_is_a_label():
    warnings = []
    assert compute("nodes:\n  a: {unit: bushels_per_moon, expr: 2}", "a", warnings=warnings) == 2
    assert len(warnings) == 1 and "'bushels_per_moon' is not a known unit" in warnings[0]


LITRES = {"m3": 1e3, "hm3": 1e9, "MCM": 1e9, "km3": 1e12, "L": 1, "ha mm": 1e4}


@given(st.sampled_from(sorted(LITRES)), st.sampled_from(sorted(LITRES)))
def test_volumes_convert_as_by_hand(unit, to):
    assert conversion(unit, to) == (pytest.approx(LITRES[unit] / LITRES[to]), 0, "")
