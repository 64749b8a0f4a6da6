"""The accounts of the Urmia basin, against the figures that Saghafian and Rahmani (2020) printed."""

import openpyxl
import pandas as pd
import pytest

import engine
from tests import office
from tests.helpers import ROOT

EDITS = {
    "efficiency": {"irrigation.efficiency": 0.5},
    "rain": {
        "irrigation.effective_rain_fraction": 0.6,
        "irrigation.return_fraction": 0.3,
        "scenarios.beet_to_wheat.share": 0.8,
        "scenarios.efficiency.efficiency": 0.9,
        "savings.delivered": 0.6,
        "lake_gain.level": 1270.9,
        "lake_gain.target": 1273.2,
        "lake_gain.evaporation": 1100,
    },
}


def printed(name):
    return pd.read_csv(ROOT / "tests" / "published" / f"urmia_{name}_expected.csv", dtype={"jalali_year": str})


def delivered(result, name):
    return pd.read_csv(result.directory / "tables" / f"{name}.csv", dtype={"jalali_year": str})


def book(result, language):
    return result.directory / f"urmia_2016_{language}.xlsx"


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("urmia")
    return {
        name: engine.run("urmia_2016", {"hydra.run.dir": str(folder / name), **overrides})
        for name, overrides in {"plain": {}, **EDITS}.items()
    }


@pytest.fixture(scope="module")
def recalculated(runs):
    books = {language: book(runs["plain"], language) for language in ("en", "fa")}
    for (name, overrides), language in zip(EDITS.items(), ("en", "fa"), strict=True):
        books[name] = (books[language], {key.replace(".", "_"): value for key, value in overrides.items()})
    return dict(zip(books, office.recalculated(*books.values()), strict=True))


@pytest.mark.parametrize(
    ("table", "source", "keys", "count", "tolerance"),
    [
        ("water_balance", "balance", ["month"], 24, {"": 0.3}),
        ("irrigation", "plains", ["plain", "jalali_month"], 50, {"": 0.15, "excess_percent": 1.2}),
        ("irrigation_summary", "plains_summary", ["plain", "jalali_year"], 10, {"": 0.3}),
    ],
)
def test_the_printed_tables_are_reproduced_within_their_rounding(runs, table, source, keys, count, tolerance):
    ours, theirs = delivered(runs["plain"], table).set_index(keys), printed(source).set_index(keys)
    assert len(ours) == len(theirs) == count
    for column in theirs:
        assert (ours[column] - theirs[column]).abs().max(skipna=False) <= tolerance.get(column, tolerance[""]), column
    assert set(ours.inputs) == {"published"}


def test_the_yearly_balance_is_table_4(runs):
    ours = delivered(runs["plain"], "water_balance_annual").set_index("water_year").iloc[:, :4]
    assert list(ours.loc["2015-16"]) == pytest.approx([2.56050, 21.89891, 15.61753, 3.72088], abs=1e-3)
    assert list(ours.loc["2016-17"]) == pytest.approx([2.40468, 16.25432, 13.54975, 0.29988], abs=1e-3)


def test_crop_areas_add_up_to_the_totals_of_table_12(runs):
    sheet = office.stored(book(runs["plain"], "en"))["Crop areas"]
    totals = {row[0]: row[6] for row in sheet.iter_rows(min_row=6, max_row=10, values_only=True)}
    printed_totals = {"Miandoab": 57.196, "Mahabad": 16.908, "Urmia": 51.436, "Salmas": 19.651, "Tabriz": 14.216}
    assert totals == pytest.approx(printed_totals, abs=0.0011)


def test_plains_are_ranked_and_named_as_in_the_report(runs):
    summary = delivered(runs["plain"], "irrigation_summary").set_index(["jalali_year", "plain"])
    assert list(summary.loc["1396"].sort_values("rank").index) == ["Miandoab", "Urmia", "Mahabad", "Tabriz", "Salmas"]
    assert list(summary.loc["1396"].query("priority == 'yes'").index) == ["Urmia", "Miandoab"]
    assert summary.weighted_excess_percent["1395", "Salmas"] == pytest.approx(85, abs=0.5)
    assert any("In 1396" in line and "in Miandoab, Urmia:" in line for line in runs["plain"].findings)
    assert runs["plain"].headlines["mean_excess_percent_1395_Salmas"] == pytest.approx(100.1, abs=0.3)
    assert runs["plain"].warnings == []


def test_the_summary_leads_with_miandoab_and_flags_what_is_suspect(runs):
    result = runs["plain"]
    assert result.findings[0].startswith("Miandoab has the most water to save")
    conclusion, _, action = (points for _, points in result.summary)
    assert "storage changed by +2.01 km³" in conclusion[1]  # the mean of the report's 3.72 and 0.30
    assert action[0].endswith("1396: Miandoab, Urmia.")
    assert "153.5 million m³, of which 91.5 in Miandoab (partly from suspect figures)" in result.findings[2]
    assert any("saves no consumption, because" in line for line in result.findings)
    assert all("suspect" in line.lower() for line in result.findings if "Salmas" in line)
    assert result.headlines["saveable_mcm_1396"] == pytest.approx(92.3, abs=0.05)
    assert not any("surplus" in name for name in result.headlines)


def test_the_tables_of_savings_and_scenarios(runs):
    savings, scenarios, ranking = (
        delivered(runs["plain"], name) for name in ("savings", "scenarios", "savings_ranking")
    )
    assert list(savings) == ["plain", "jalali_year", "saveable_mcm", "inputs"]
    saved = ["consumption_saved_mcm", "withdrawal_saved_mcm", "to_lake_mcm"]
    assert list(scenarios) == ["scenario", "plain", "jalali_year", *saved, "inputs"]
    assert list(scenarios.scenario.unique()) == ["allowance", "beet_to_wheat", "efficiency"]
    assert list(ranking.plain) == ["Miandoab", "Salmas", "Mahabad", "Urmia", "Tabriz"]
    assert list(ranking.persists) == ["every year", *["some years"] * 3, "no excess"]
    # Miandoab in 1395: ETp 274.3, ETa 310.9 and effective rain 24.2
    use = delivered(runs["plain"], "water_use").set_index(["plain", "jalali_year"]).loc["Miandoab", "1395"]
    losses = 286.7 / 0.64 - 286.7
    assert list(use)[:6] == pytest.approx([286.7, 250.1, 36.6, 286.7 / 0.64, losses, 0.75 * losses])


def test_parameters_act_as_in_a_hand_calculation(runs):
    """Urmia in Ordibehesht 1395: ETp 59.2, ETa 45.5, and 14.6 of effective rain at 70%."""
    rain, efficiency = (delivered(runs[name], "irrigation").iloc[0] for name in ("rain", "efficiency"))
    effective = 14.6 * 0.6 / 0.7
    assert rain.net_requirement_mcm == pytest.approx(59.2 - effective)
    assert rain.excess_percent == pytest.approx(100 * ((45.5 - effective) / (0.8 * 59.2 - effective) - 1))
    assert efficiency.gross_requirement_mcm == pytest.approx(89.2)
    assert efficiency.surplus_mcm == pytest.approx(30.9 - 89.2)


def test_persian_sheets_run_right_to_left_and_english_ones_mirror_them(runs):
    persian, english = (openpyxl.load_workbook(book(runs["plain"], language)) for language in ("fa", "en"))
    for right, left in zip(persian, english, strict=True):
        assert right.sheet_view.rightToLeft and not left.sheet_view.rightToLeft
        assert right.dimensions == left.dimensions
        assert "PUBLISHED" in right["A1"].value and "PUBLISHED" in left["A1"].value
        assert (right.page_setup.fitToWidth, right.page_setup.fitToHeight) == (1, right is persian.worksheets[0])
    assert [cell.value for cell in persian["آبیاری"][5][:3]] == ["اردیبهشت", 59.2, 45.5]
    assert len(english["Irrigation"]._charts) == 10


def test_suspect_figures_are_footnoted_and_stay_numbers(runs):
    sheet = office.stored(book(runs["plain"], "en"))["Excess by plain"]
    marked = [cell.value for row in sheet.iter_rows() for cell in row if "*" in cell.number_format]
    assert marked == pytest.approx([-95.3, -31.7], abs=0.3)
    assert any(str(text).startswith("* Suspect") for text in office.values_of(sheet).values())


@pytest.mark.parametrize("language", ["en", "fa"])
def test_libreoffice_recalculates_to_the_csv_values(runs, recalculated, language):
    assert office.differences(recalculated[language], office.stored(book(runs["plain"], language))) == []
    assert office.columns_not_in(recalculated[language], runs["plain"].directory) == set()


@pytest.mark.parametrize(("name", "language"), [("efficiency", "en"), ("rain", "fa")])
def test_editing_a_parameter_gives_the_numbers_of_a_run_with_that_override(runs, recalculated, name, language):
    edited, rerun = recalculated[name], office.stored(book(runs[name], language))
    of_run = (edited.sheetnames[0], "Run details", "جزئیات اجرا")
    assert office.differences(edited, rerun, but=lambda sheet, address: sheet in of_run or address == "A2") == []
    assert office.columns_not_in(edited, runs[name].directory) == set()
    assert "irrigation.surplus_mcm" in office.columns_not_in(edited, runs["plain"].directory)
    assert all(sheet["A2"].value for sheet in edited)
