import numpy as np
import openpyxl
import pandas as pd
import pytest

from tests.helpers import ROOT, command, compute


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hasanlu") / "sweep"
    no_figures = [f"figures.{name}=null" for name in ("consumption_modis", "consumption_landsat", "et_and_need")]
    outcome = command(
        "-m", "+recipe=hasanlu_2016", "irrigation.efficiency=0.5,0.64,0.8", f"hydra.sweep.dir={folder}", *no_figures
    )
    assert outcome.status == 0, outcome.err
    return folder


@pytest.fixture
def run(sweep):
    return sweep / "1"


def compared(run, sensor):
    expected = pd.read_csv(ROOT / "tests" / "published" / f"hasanlu_{sensor}_expected.csv", index_col="date")
    ours = pd.read_csv(run / "tables" / f"consumption_{sensor}.csv", index_col="date")
    assert sorted(ours.index) == sorted(expected.index)
    assert set(ours.inputs) == {"published"}
    return ours.loc[expected.index, expected.columns], expected


def test_table_3(run):
    ours, expected = compared(run, "modis")
    error = (ours - expected).abs().drop("2015-06-21")
    assert (error.drop(columns="difference_mm") <= 0.02).all(axis=None)
    assert (error.difference_mm <= 0.6).all()
    # (195 - 5.1) mm on 743.6 ha; with 9.980 and 0.096 over 0.64; less 10 allocated, over 5695.8 ha
    np.testing.assert_allclose(ours.loc["2015-06-21"], [1.412, 9.980, 0.096, 17.950, 139.58], atol=0.005)


def test_table_2(run):
    ours, expected = compared(run, "landsat")
    assert ((ours - expected).abs().drop("2016-06-23") <= 0.06).all(axis=None)
    np.testing.assert_allclose(ours.loc["2016-06-23"], [23.689, 37.014], atol=0.001)  # 486 mm on 4874.3 ha


@pytest.mark.parametrize(("job", "efficiency"), [("0", 0.5), ("2", 0.8)])
def test_consumption_scales_with_the_efficiency(sweep, job, efficiency):
    for name, columns in {
        "modis": ["consumption_mcm", "wapor_consumption_mcm"],
        "landsat": ["consumption_mcm"],
    }.items():
        ours, base = (pd.read_csv(sweep / one / "tables" / f"consumption_{name}.csv") for one in (job, "1"))
        np.testing.assert_allclose(ours[columns], base[columns] * 0.64 / efficiency)
        np.testing.assert_array_equal(ours.allocation_mcm, base.allocation_mcm)


@pytest.mark.parametrize(
    ("language", "sheet", "number", "note"),
    [
        ("en", "MODIS", 1.412, "The paper prints 1.19"),
        ("en", "Landsat", 486, "rest on 468 mm"),
        ("fa", "MODIS", 1.412, "۱٫۱۹"),
        ("fa", "لندست", 486, "۴۶۸"),
    ],
)
def test_the_faulty_rows_are_footnoted(run, language, sheet, number, note):
    book = openpyxl.load_workbook(run / f"hasanlu_2016_{language}.xlsx", data_only=True)
    cells = [cell for row in book[sheet].iter_rows() for cell in row]
    (footnote,) = (cell.value for cell in cells if note in str(cell.value))
    (marked,) = (cell for cell in cells if cell.value == pytest.approx(number, abs=0.0005))
    assert footnote.split()[0].strip("\u200f") in marked.number_format


def test_the_default_is_the_papers_efficiency():
    assert compute("hasanlu_2016", "irrigation.efficiency") == 0.64
