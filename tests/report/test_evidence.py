"""What the outputs say of their own gaps, and how they hold thousands of rows."""

from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import engine
from tests import office
from tests.helpers import write_recipe

PLAINS = """
nodes:
  excess: {op: labels.stack, dim: plain, values: {North: 30, South: 20}}
  seen: {op: labels.stack, dim: plain, values: {North: 0.95, South: 0.699}}
  unseen: missing
  nothing: missing * excess
tables:
  first: {missing: true, columns: {excess: excess, a: nothing, b: 2 * nothing, c: {value: nothing, optional: true}}}
  second: {missing: true, columns: {excess: excess, d: nothing}}
findings:
  listed: {if: excess > 0, list: plain, observed: seen, en: "Too much in {plain}.", headlines: {excess: excess}}
  each: {if: excess < 25, observed: seen, en: "{plain} drew {excess:.0f}."}
  printed: {if: excess > 25, observed: unseen, en: "{plain} is first.", headlines: {printed: excess}}
"""


@pytest.fixture(scope="module")
def plains(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plains")
    return engine.run(write_recipe(PLAINS, folder=folder), {"hydra.run.dir": folder / "run"})


def test_a_finding_states_its_observed_share_and_is_doubtful_under_the_stated_one(plains):
    assert plains.findings == [
        "Too much in North (95% observed), South (doubtful: 69% observed, under 70%).",
        "South drew 20 (doubtful: 69% observed, under 70%).",
        "North is first.",
    ]
    assert {name: value for name, value in plains.headlines.items() if "observed" in name} == {
        "excess_observed_share_North": 0.95,
        "excess_observed_share_South": 0.699,
    }
    assert "مشکوک: پوشش تصاویر ۶۹٪" in (plains.directory / "report.html").read_text("utf-8")


def test_all_blank_columns_share_one_warning_and_an_optional_one_is_left_out(plains):
    (warning,) = plains.warnings
    assert "a, b in the table first; d in the table second" in warning
    assert "c" not in plains.tables["first"]


LONG = """
parameters: {factor: {default: 2}}
nodes:
  file: {source: table.read, path: long.csv, index: {field: field, month: month}, values: [et]}
  et: factor * file.et
  season: {op: labels.reduce, values: et, over: month}
tables:
  months: {missing: true, columns: {et: {total: sum}}}
  seasons: {missing: true, columns: {season: {total: max}, wet: {value: season > 99, words: {0: "no", 1: "yes"}}}}
sheets:
  months: {across: month, totals: [month]}
  seasons: {sort: season}
"""


def test_a_long_table_holds_every_value_in_both_workbooks():
    names = ["=1+1", "<a & b>", "باغ", *(f"f{number}" for number in range(1200))]
    rows = [
        (name, month, 1203 - at + month_et)
        for at, name in enumerate(names)
        for month, month_et in (("2016-05", 0), ("2016-06", 0.5))
    ]
    recipe = write_recipe(LONG)
    pd.DataFrame(rows[:-1], columns=["field", "month", "et"]).to_csv(recipe.parent / "long.csv", index=False)
    folder = engine.run(recipe).directory
    book = openpyxl.load_workbook(folder / "trial_en.xlsx", read_only=True)
    months = [row for row in book["Months"].values if row and row[0] in names]
    assert [row[0] for row in months] == names
    assert (months[0][1:], months[-1][1:]) == ((2406, 2407, 4813), (2, None, None))
    seasons = [row for row in book["Seasons"].values if row and row[0] in names]
    assert (seasons[0], seasons[-2], seasons[-1]) == (("f1198", 9, "no"), ("=1+1", 4813, "yes"), ("f1199", None, None))
    assert any(row and "factor" in row and "fixed" in row for row in book["Run details"].values)
    assert "tables/seasons.csv" in Path(folder, "report.html").read_text("utf-8")
    assert office.columns_not_in(office.stored(folder / "trial_fa.xlsx"), folder) == set()
