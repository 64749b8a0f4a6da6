import datetime as dt
from pathlib import Path

import pandas as pd
import pytest

import engine
from engine.core.errors import UserError
from engine.report.tables.frames import write_csv
from engine.report.workbook.sweep import write_sweep
from tests import office
from tests.helpers import command, write_recipe

DATA = "zone,month,rain,note\nnorth,2016-01,10,wet\nnorth,2016-02,20,=1+1\nsouth,2016-01,,\nsouth,2016-02,4,dry\n"
NODES = {
    "data": {"source": "table.read", "path": "data.csv", "index": {"zone": "zone", "month": "month"}},
    "rain": {"expr": "data.rain", "unit": "mm"},
    "gauge": {"expr": "missing", "doc": "A broken gauge"},
    "models": {"op": "labels.stack", "dim": "member", "values": {"a": "rain - 12", "b": "rain - 6"}},
    "north": {"op": "labels.select", "values": "rain", "dim": "zone", "label": "north"},
}


def recipe(**sections):
    path = write_recipe({"nodes": NODES, **sections})
    (path.parent / "data.csv").write_text(DATA)
    return path


def run(**sections):
    return engine.run(recipe(**sections))


def csv(result, name="t"):
    return (result.directory / "tables" / f"{name}.csv").read_text("utf-8").splitlines()


def rows(result, sheet, language="en"):
    book = office.stored(result.directory / f"trial_{language}.xlsx")
    found = [[value for value in row if value not in (None, "")] for row in book.worksheets[sheet].values]
    return [row for row in found[1:] if row]


def test_a_table_is_tidy_unrounded_and_says_its_origin():
    columns = {"rain": None, "third": "rain / 3", "note": "data.note"}
    result = run(tables={"t": {"missing": True, "columns": columns}, "one": {"columns": {"x": "1 + 2"}}})
    assert csv(result) == [
        "zone,month,rain,third,note,inputs",
        f"north,2016-01,10,{10 / 3},wet,archive",
        f"north,2016-02,20,{20 / 3},'=1+1,archive",
        "south,2016-01,,,,archive",
        f"south,2016-02,4,{4 / 3},dry,archive",
    ]
    assert csv(result, "one") == ["x,inputs", "3,archive"]
    assert rows(result, 2)[1:] == [["Quantity", "Value", "Unit"], ["X", 3]]
    assert ["north", "February 2016", 20, pytest.approx(20 / 3), "=1+1"] in rows(result, 1)


def test_rows_are_dropped_and_sorted_and_outputs_turned_off():
    table = {
        "columns": {"rain": None, "off": {"value": "nothing", "when": "extra"}},
        "keep": "rain < 15",
        "sort": "rain",
    }
    tables = {"t": table, "off": {"when": "extra", "columns": {"x": "nothing"}}, "none": table | {"keep": "0"}}
    tables["optional"] = tables["none"] | {"optional": True}
    result = run(parameters={"extra": False}, tables=tables, sheets={"off": {}})
    assert csv(result)[1:] == ["south,2016-02,4,archive", "north,2016-01,10,archive"]
    assert csv(result, "none") == ["zone,month,rain,inputs"]
    assert list(result.tables) == ["t", "none"]


def test_an_ensemble_shows_its_mean_its_spread_and_a_doubtful_sign():
    columns = {
        "excess": {"value": "models", "excess": True},
        "over": {"value": "models > 0", "words": {0: "no", 1: "yes"}},
    }
    finding = {"if": "models > 0", "en": "{zone} is over by {models:.0f} in {month}.", "headlines": {"n": "north"}}
    result = run(tables={"t": {"missing": True, "columns": columns}}, findings={"f": finding})
    assert csv(result) == [
        "zone,month,excess,excess_spread,excess_uncertain,over,inputs",
        "north,2016-01,1,6,1,uncertain,archive",
        "north,2016-02,11,6,0,yes,archive",
        "south,2016-01,,,,,archive",
        "south,2016-02,-5,6,0,no,archive",
    ]
    assert result.findings == [
        "north is over by 1 (-2 to 4) in January 2016 (uncertain: the models disagree).",
        "north is over by 11 (8 to 14) in February 2016.",
    ]
    assert result.headlines == {"n_2016-01": 10, "n_2016-02": 20}


def test_a_doubtful_case_is_named_by_a_condition_or_by_its_negation():
    findings = {"under": {"if": "not models > 2", "list": "zone", "en": "Under in {month}: {zone}."}}
    assert run(findings=findings).findings == [
        "Under in January 2016: north (uncertain: the models disagree).",
        "Under in February 2016: south.",
    ]


def test_a_sheet_is_split_pivoted_totalled_and_footnoted():
    column = {"total": "sum", "missing": True, "label": {"en": "Rain", "fa": "بارش"}}
    note = {"column": "rain", "if": "rain > 15", "en": "Over 15 mm.", "fa": "زیاد"}
    result = run(
        tables={"t": {"columns": {"rain": column}, "notes": [note]}},
        sheets={
            "t": {"split": "water_year", "across": "zone", "totals": ["month", "zone"], "title": "In {water_year}"}
        },
        labels={"north": {"fa": "شمال"}},
        findings={"f": {"if": "rain > 3", "list": "zone", "sort": "rain", "en": "{month}: {zone} had {rain:.0f}."}},
    )
    assert rows(result, 1)[:7] == [
        ["In 2015-16"],
        ["Month", "Rain\n(mm)"],
        ["north", "south", "Total"],
        ["January", 10],
        ["February", 20, 4, 24],
        ["Total (2 months)", 30],
        ["* Over 15 mm."],
    ]
    assert rows(result, 1, "fa")[2:4] == [["شمال", "south", "مجموع"], ["ژانویه", 10]]
    assert result.findings == ["January 2016: north had 10.", "February 2016: south, north had 4, 20."]


def test_records_become_rows_and_may_be_none(monkeypatch):
    from engine.graph.evaluate import Evaluator

    records = {"some": [{"day": dt.date(2016, 3, 20), "why": "too hot", "t": 71}], "none": []}
    real = Evaluator._apply
    monkeypatch.setattr(
        Evaluator, "_apply", lambda self, node: records.get(node.name) if node.name in records else real(self, node)
    )
    columns = {"date": "day", "value": "t", "why": None}
    tables = {name: {"records": name, "columns": columns} for name in records}
    result = engine.run(write_recipe({"nodes": dict.fromkeys(records, 0), "tables": tables}))
    assert csv(result, "some") == ["date,value,why,inputs", "2016-03-20,71,too hot,archive"]
    assert csv(result, "none") == ["date,value,why,inputs"]
    assert rows(result, 1)[-1] == [dt.datetime(2016, 3, 20), 71, "too hot"]
    assert rows(result, 1, "fa")[-1][0] == "۱۳۹۵/۰۱/۰۱"


def test_a_gap_in_a_required_column_exits_2_and_writes_nothing():
    outcome = command(f"+recipe={recipe(tables={'t': {'columns': {'rain': None}}})}", "hydra.run.dir=out")
    assert outcome.status == 2
    assert "rain is missing at zone south, month 2016-01" in outcome.err
    assert not list(Path().rglob("t.csv"))


NORTH = {"columns": {"north": None}}


@pytest.mark.parametrize(
    ("table", "other", "message"),
    [
        ({"missing": True, "columns": {"x": "rain * gauge"}}, {}, r"would be blank.* gauge \(A broken gauge\)"),
        ({"columns": {"north": None, "x": "north * gauge"}}, {}, "x is missing at month 2016-01.* missing is gauge"),
        ({"columns": {"north": {"valid": [0, 15]}}}, {}, "outside 0 to 15 at month 2016-02. The first is 20"),
        ({"columns": {"north": {"words": {10: "ten"}}}}, {}, "a value that 'words' lacks"),
        ({"columns": {"x": {"value": "data.note", "total": "sum", "missing": True}}}, {}, "x must hold numbers"),
        (NORTH | {"checks": [{"that": "north < 15", "otherwise": "Open."}]}, {}, "Open. This is so at month 2016-02"),
        (NORTH | {"checks": [{"that": "nort < 15", "otherwise": "Open."}]}, {}, "Did you mean north"),
        ({"rows": ["month"], "columns": {"rain": None}}, {}, "'rain' has the dimension 'zone'"),
        (NORTH | {"rows": ["moth"]}, {}, "Did you mean month"),
        ({"columns": {"data": None}}, {}, "has several fields"),
        ({"columns": {"north": {"decimal": 1}}}, {}, "Did you mean decimals"),
        ({"columns": {"inputs": "1"}}, {}, "such a column already"),
        ({"records": "north", "columns": {"x": None}}, {}, "not a list of records"),
        (NORTH | {"rows": "month"}, {"sheets": {"t": {"across": "moth"}}}, "sheets.t: 'moth' is not among the rows"),
        (NORTH, {"sheets": {"tt": {}}}, "no table 'tt'"),
        (NORTH, {"sheets": {"t": {"split": "jalali_year", "across": "zone"}}}, "'zone' is not among the rows"),
        (NORTH, {"sheets": {"t": {"split": "jalali_month"}}}, "does not lie within one jalali_month"),
        (NORTH, {"sheets": {"t": {"chart": {"columns": ["nort"]}}}}, "shows no column 'nort'"),
        (NORTH, {"findings": {"f": {"en": "{north} in {moth}"}}}, "'moth' is no node.* month"),
        (NORTH, {"findings": {"f": {"en": "x", "table": "t", "column": "y"}}}, "no column 'y'"),
    ],
)
def test_mistakes_are_named(table, other, message):
    with pytest.raises(UserError, match=message):
        run(tables={"t": table}, **other)


def test_texts_stay_texts():
    texts = ["=SUM(A1)", "+A1", "@home", " -2+3", "-10%", "bell\a", "دشت"]
    write_csv(pd.DataFrame({"text": texts}), Path("texts.csv"))
    assert list(pd.read_csv("texts.csv").text) == ["'=SUM(A1)", "'+A1", "'@home", "' -2+3", "-10%", "bell\ufffd", "دشت"]
    title = {"en": "=1+1 a/b\a, and" + " long" * 10}
    result = run(title=title, tables={name: NORTH | {"title": title} for name in ("t", "u")})
    book = office.openpyxl.load_workbook(result.directory / "trial_en.xlsx")
    kinds = [cell.data_type for sheet in book for row in sheet for cell in row if str(cell.value).startswith("=1+1")]
    assert kinds == ["s"] * 3
    assert book.sheetnames[1:] == ["=1+1 a b\ufffd", "=1+1 a b\ufffd 2", "Run details"]


def test_a_sweep_has_a_row_a_job(tmp_path):
    jobs = [
        {"efficiency": 0.5, "model": "=x", "surplus": 1 / 3},
        {"efficiency": 0.6, "model": "b", "surplus": float("nan")},
    ]
    write_sweep(jobs, "SIMULATED inputs", tmp_path)
    assert (tmp_path / "sweep.csv").read_text().splitlines() == [
        "efficiency,model,surplus,inputs",
        f"0.5,'=x,{1 / 3},SIMULATED inputs",
        "0.6,b,,SIMULATED inputs",
    ]
    assert list(office.stored(tmp_path / "sweep.xlsx").active.values) == [
        ("SIMULATED inputs", None, None),
        ("efficiency", "model", "surplus"),
        (0.5, "=x", 1 / 3),
        (0.6, "b", None),
    ]
