"""The recipe `aquifer`, and the open balance of `basin`."""

import re
import shlex
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely

import engine
from engine.core.errors import UserError
from engine.raster.grid import LONLAT, transformer
from tests import farm, office
from tests.helpers import ROOT, command, compute, real

EQUAL_AREA, WEST, SOUTH = "EPSG:6933", 5_500_000, 4_300_000
MONTHS = [f"{1401 + (month < 7)}-{month:02}" for month in (*range(7, 13), *range(1, 7))]
NAMES = "مهر,آبان,آذر,دی,بهمن,اسفند,فروردین,اردیبهشت,خرداد,تیر,مرداد,شهریور"


def box(west, east, north):
    """In km."""
    return shapely.box(WEST + 1000 * west, SOUTH, WEST + 1000 * east, SOUTH + 1000 * north)


def saved(name, text):
    Path(name).write_text(text, "utf-8")
    return Path(name).absolute()


def aquifer(**wells):
    """200 km², with a coefficient of 0.05. Each well has its km from the west, and its depths from Mehr 1401."""
    rows = []
    for name, (km, depths) in wells.items():
        x, y = transformer(EQUAL_AREA, LONLAT).transform(WEST + 1000 * km, SOUTH + 5000)
        rows += [
            (name, x, y, 1000 + km, f"{month}-15", depth)
            for month, depth in zip([*MONTHS, "1402-07"], depths, strict=True)
            if depth is not None
        ]
    text = pd.DataFrame(rows, columns=["well", "longitude", "latitude", "elevation", "date", "depth"]).to_csv(
        index=False
    )
    outline = farm.layer("aquifer.gpkg", [box(0, 20, 10)], EQUAL_AREA, name=["a"])
    return {"piezometers.path": saved("levels.csv", text), "aquifer.path": outline, "aquifer.storage_coefficient": 0.05}


def falling(metres, start=30):
    return list(start + metres * np.arange(13) / 12)


def test_thiessen_weights_by_hand():
    """The border lies at 5 km, so the fall is 1/4 of 2 m and 3/4 of 1 m."""
    given = aquifer(west=(2, falling(2)), east=(8, falling(1)))
    change, volume, level = compute("aquifer", "level_change", "aquifer_change", "aquifer_level", overrides=given)
    assert (change.values.flat[0], volume.values.flat[0]) == pytest.approx((-1.25, -12.5), rel=0.002)
    assert level.values.flat[-1] == pytest.approx((1002 - 32) / 4 + 3 * (1008 - 31) / 4, abs=0.01)


@pytest.mark.parametrize(
    ("depths", "reasons"),
    [
        ([None] * 6 + falling(1.2, 70)[6:], []),
        (falling(1.2, 70)[:6] + [None] * 7, []),
        (falling(1.2)[:10] + [0] * 3, [5] * 3),
        (falling(1.2)[:10] + ["خشک"] * 3, [3] * 3),
        (falling(1.2)[:6] + falling(1.2, 55)[6:], [8]),
        ([*falling(1.2)[:6], 306, *falling(1.2)[7:]], [7]),
    ],
    ids=["joins", "leaves", "dries", "is said to be dry", "is replaced", "slips"],
)
def test_no_well_makes_a_step(depths, reasons):
    given = aquifer(steady=(3, falling(1.2)), other=(15, depths))
    level, fault = compute("aquifer", "aquifer_level", "reading_fault", overrides=given)
    np.testing.assert_allclose(np.diff(level.values.ravel()), -0.1, atol=0.002)  # a gap spans months of 29 and 31 days
    assert fault.values[fault.values > 0].tolist() == reasons


def jovein(file, **overrides):
    folder = real("aquifers", "jovein")
    given = {"piezometers.path": folder / file, "aquifer.path": folder / "aquifer.geojson", **overrides}
    change, level = (
        one.isel(aquifer=0).to_pandas() for one in compute("aquifer", "level_change", "aquifer_level", overrides=given)
    )
    years = pd.read_csv(folder / "expected_yearly.csv", index_col="water_year")["change_m"]
    change = change.rename(lambda label: int(label[:4]))[years.index].to_numpy()
    levels = pd.read_csv(folder / "expected_monthly.csv", index_col="month")["level"].dropna()
    return (
        np.abs(level[levels.index].to_numpy() - levels.to_numpy()).max(),
        np.mean((change - years.to_numpy()) ** 2) ** 0.5,
        change.sum(),
    )


def test_joveins_workbook_and_field_readings():
    as_it_is = {"piezometers.screen": False}
    assert jovein("company_workbook.xlsx", **as_it_is, **{"aquifer.areas": "company"})[0] <= 0.001
    assert jovein("company_workbook.xlsx", **as_it_is)[1] <= 0.05
    _, error, total = jovein("field_readings.xlsx")
    assert error <= 0.2 and total == pytest.approx(-12.985, rel=0.05)


@pytest.mark.slow
def test_neyshaburs_workbook_runs_to_its_documents():
    folder = real("aquifers", "neyshabur")
    given = {"piezometers.path": folder / "field_readings.xlsx", "aquifer.path": folder / "aquifer.geojson"}
    result = engine.run("aquifer", given | {"aquifer.storage_coefficient": 0.06})
    assert result.tables["aquifer_years"]["level_change_m"].tolist() == pytest.approx([-0.46, -0.05], abs=0.15)
    assert (result.directory / "maps/fall_m_per_year.tif").exists()
    office.assert_complete(result.directory, ["readings_set_aside.reading"])


def test_sarakhs_polygons_give_the_dashboards_levels():
    folder = real("aquifers", "sarakhs")
    places = pd.read_excel(folder / "field_readings.xlsx", "GeoInfo")[["LOCATION_NAME", "X", "Y"]]
    rows = pd.read_csv(folder / "mid_month.csv").merge(places).rename(columns={"LEVEL": "elevation"})
    given = {"piezometers.path": saved("s.csv", rows.to_csv(index=False)), "aquifer.path": folder / "aquifer.geojson"}
    level = compute(
        "aquifer", "aquifer_level", overrides=given | {"piezometers.screen": False, "piezometers.longest_gap": 32}
    )
    expected = pd.read_csv(folder / "expected_monthly.csv")
    months = [f"{year}-{int(month):02}" for year, month, _ in expected["DATE_PERSIAN"].str.split("-")]
    assert (
        np.abs(level.isel(aquifer=0).to_pandas()[months].to_numpy() - expected["HEAD_AQUIFER_THISSEN"]) > 0.02
    ).sum() <= 1


def open_basin():
    """1,000 km², in million m³: 240 of rain, 63.072 by the river and 10 underground come in. 300 of ET, 15.536 by a
    canal and 4.536 underground go out. The reservoir gains 3, so the aquifer must lose 10, which is a metre."""
    return aquifer(a=(5, falling(1)), b=(15, falling(1))) | {
        "basin.path": farm.layer("basin.gpkg", [box(0, 20, 50)], EQUAL_AREA, name=["b"]),
        "period.start": "1401-07-01",
        "period.end": "1402-06-31",
        "et.path": saved(
            "et.csv", "month,part,et\n" + "".join(f"{month},plain,65\n{month},heights,15\n" for month in MONTHS)
        ),
        "precipitation.path": saved("rain.csv", f"سال آبی,{NAMES}\n1401-02" + ",20" * 12 + "\n"),
        "inflow.path": saved("river.csv", f"دبی ماهانه (مترمکعب بر ثانیه)\nسال آبی,{NAMES}\n01-02" + ",2" * 12 + "\n"),
        "flows.path": saved(
            "flows.csv", "term,volume (mcm)\nunderground inflow,10\nجریان زیرزمینی خروجی,4.536\ntransfer out,15.536\n"
        ),
        "reservoirs.path": saved("dam.csv", "date,volume (mcm)\n1401-07-01,12\n1402-01-01,30\n1402-07-01,15\n"),
    }


def test_a_basin_worked_by_hand_closes_and_shows_a_river_that_is_left_out():
    given = open_basin()
    closure, use, plain = compute("basin", "closure_error", "year_net_use", "year_plain_et", overrides=given)
    assert [closure.item(), use.item(), plain.item()] == pytest.approx([0, 15.464, 156], abs=0.002)
    result = engine.run("basin", given | {"inflow.path": None, "report.documents": False})
    row = result.tables["study_areas"].iloc[0]
    assert row[["closure_error_mcm", "closure_error_mm", "closure_error_percent"]].tolist() == pytest.approx(
        [-63.072, -63.072, -25.229], abs=0.002
    )
    terms = result.tables["general_balance"].set_index("term")
    assert terms["state"]["surface_in"] == "not given" and np.isnan(terms["volume_mcm"]["surface_in"])
    assert "taken as closed" not in " ".join(result.findings)


@pytest.mark.parametrize(
    "text",
    [
        "date,flow\n" + "".join(f"{day:%F},2\n" for day in pd.date_range("2022-09-01", "2023-10-30") if day.day != 9),
        "station,year,month,discharge (l/s)\n"
        + "".join(f"{name},{one.replace('-', ',')},1000\n" for name in "ab" for one in MONTHS),
        "water year,volume (million m3)\n1401-1402,63.072\n1402-1403,9\n",
    ],
    ids=["daily, with gaps", "two monthly gauges", "yearly"],
)
def test_a_river_in_any_layout(text):
    given = open_basin() | {"inflow.path": saved("gauge.csv", text)}
    assert compute("basin", "year_inflow", overrides=given).item() == pytest.approx(63.072)


def test_a_gauge_with_a_month_missing_gives_no_year_and_two_rows_for_a_month_are_refused():
    rows = "month,flow\n" + "".join(f"{month},2\n" for month in MONTHS[1:])
    assert np.isnan(
        compute("basin", "closure_error", overrides=open_basin() | {"inflow.path": saved("g.csv", rows)}).item()
    )
    with pytest.raises(UserError, match="lines 2 and 13: both are for the same days"):
        compute(
            "basin", "closure_error", overrides=open_basin() | {"inflow.path": saved("g.csv", rows + "1401-08,3\n")}
        )


def test_real_dams_and_a_real_daily_inflow():
    given = open_basin() | {
        "reservoirs.path": real("mashhad_wells", "dams.csv"),
        "period.start": "1394-07-01",
        "period.end": "1395-06-31",
    }
    dams = pd.read_csv(given["reservoirs.path"]).query("Year == '1394-95'").drop_duplicates("Name of Dam")
    expected = (dams["حجم انتهای سال آبی"] - dams["حجم ابتدای سال آبی"]).sum()
    assert compute("basin", "year_reservoir_gain", overrides=given).item() == pytest.approx(expected)
    days = saved("days.txt", "".join(real("urmia_inflow", "UrLa.dat").read_text().splitlines(True)[28:]))
    given |= {
        "inflow.path": days,
        "inflow.columns": {"date": [1, 2, 3], "flow": 8},
        "period.start": "1388-07-01",
        "period.end": "1390-06-31",
    }
    assert compute("basin", "year_inflow", overrides=given).values.ravel() == pytest.approx([1984, 1573], abs=1)


def test_each_study_area_of_a_file_has_its_balance():
    given = {
        key: value for key, value in open_basin().items() if key.split(".")[0] not in ("inflow", "flows", "reservoirs")
    }
    given["basin.path"] = farm.layer("areas.gpkg", [box(0, 5, 50), box(5, 20, 50)], EQUAL_AREA, code=["west", "east"])
    for name, depths in (("et", (30, 20)), ("precipitation", (10, 20))):
        rows = [
            f"{area},{month},{depth}\n"
            for area, depth in zip(("west", "east"), depths, strict=True)
            for month in MONTHS
        ]
        given[f"{name}.path"] = saved(f"{name}.csv", f"area,month,{name}\n" + "".join(rows))
    result = engine.run("basin", given | {"basin.name_field": "code", "report.documents": False})
    rows = result.tables["study_areas"].set_index("study_area")
    assert rows["net_groundwater_use_mcm"].to_dict() == pytest.approx({"west": 60, "east": 0}, abs=0.002)
    assert rows["aquifer_change_mcm"].tolist() == pytest.approx([-2.5, -7.5], abs=0.002)
    assert all("taken as closed" in one for one in result.findings if "groundwater use" in one or "closure" in one)


def test_the_tutorial_ends_in_the_persian_balance_sheet():
    page = (ROOT / "docs/tutorial-balance.md").read_text("utf-8")
    for name, text in re.findall(r"`(\S+)`:\n\n```(?:csv|json)\n(.*?)```", page, re.S):
        saved(name, text)
    for line in re.findall(r"```sh\npython -m engine (.*?)```", page, re.S):
        outcome = command(*shlex.split(line.replace("\\\n", " ")))
        assert outcome.status == 0 and not outcome.err, outcome.err
    sheet = openpyxl.load_workbook("balance/basin_fa.xlsx", data_only=True)["بیلان عمومی"]
    assert any(row[0] == "آب انتقالی به محدوده" and "داده نشده" in row for row in sheet.values)
    office.assert_complete(Path("balance"), ["readings_set_aside.reading"])
