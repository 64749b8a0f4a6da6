"""Every form of a table gives what the clean one does, or a message that names the place."""

import datetime as dt
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

from engine.core.errors import UserError, collect_warnings
from engine.formats.text import text_of
from engine.sources.table import read
from tests.helpers import real
from tests.sources.refusals import refusal

CLEAN = "plain,date,rain,area\nکهریز,2016-04-20,12.5,1200\nکهریز,2016-04-21,0,1250.5\nSalmas,2016-04-20,,980\n"
ARABIC = CLEAN.replace("ک", "ك").replace("ی", "ي")
SEMICOLONS = CLEAN.replace(",", ";")
HEAD, *ROWS = CLEAN.splitlines(keepends=True)
KEYS = {"index": {"plain": "plain", "date": "date"}, "values": ["rain", "area"]}


def table(content, name="t.csv", **options):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read(Path(name), **options)


def dated(first, second):
    return CLEAN.replace("2016-04-20", first).replace("2016-04-21", second)


def assert_clean(result):
    result = {name: array.sel(plain=["کهریز", "Salmas"]) for name, array in result.items()}
    np.testing.assert_array_equal(result["rain"], [[12.5, 0], [np.nan, np.nan]])
    np.testing.assert_array_equal(result["area"], [[1200, 1250.5], [980, np.nan]])
    assert list(result["rain"].get_index("date").astype(str)) == ["2016-04-20", "2016-04-21"]


FORMS = {
    "clean": CLEAN,
    **{encoding: CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "cp1256": ARABIC.encode("cp1256"),
    "both yehs": HEAD + ARABIC.splitlines(keepends=True)[1] + "".join(ROWS[1:]),
    **{f"separator {mark!r}": CLEAN.replace(",", mark) for mark in ("\t", ";", "|", "،", " , ")},
    "blanks between": CLEAN.replace(",,", ",-,").replace(",", "   "),
    "declared separator": "sep=;\n" + SEMICOLONS,
    **{f"line end {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n")},
    "titles": "Rain, by plain\nسازمان آب,,,\n,,,\n" + CLEAN,
    "comments": '# From "a report", 2020, table 3\n' + CLEAN + "# end\n",
    "footer": CLEAN + "جمع,,12.5,3430.5\nSource: the agency\n",
    "case and units": CLEAN.replace(HEAD, " PLAIN ,Date,Rain (mm),AREA [ha]\n"),
    "row of units": CLEAN.replace(HEAD, HEAD + ",,mm,ha\n"),
    "quotes": "".join(",".join(f'"{cell}"' for cell in line.split(",")) + "\n" for line in CLEAN.splitlines()),
    "decimal comma": SEMICOLONS.replace(".", ","),
    "thousands": SEMICOLONS.replace(";12", ";1,2").replace("1,2.5", "12.5"),
    "thousands and decimal comma": SEMICOLONS.replace(".", ",").replace("1200", "1.200").replace("1250", "1.250"),
    "Persian digits and slash": CLEAN.replace(".", "/").translate(str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")),
    "Arabic digits and mark": CLEAN.replace(".", "٫").translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")),
    "Jalali": dated("1395/2/1", "1395/02/02"),
    "day first": dated("20/04/2016", "21/4/2016"),
    "month first": dated("4/20/2016", "4/21/2016 12:00:00 AM"),
    "units in cells": CLEAN.replace("12.5", "12.5 mm"),
    **{f"missing as {mark}": CLEAN.replace(",,", f",{mark},") for mark in ("-", "NA", "−9999", "NO RECORD")},
    "trace": CLEAN.replace(",0,", ",Tr,"),
    "reversed": HEAD + "".join(ROWS[::-1]),
    "joined twice": CLEAN + CLEAN,
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_table(form):
    assert_clean(table(FORMS[form], **KEYS))


def test_a_date_split_over_columns():
    text = dated("1,اردیبهشت,1395", "2,2,1395").replace("date", "روز,ماه,سال")
    assert_clean(table(text, index={"plain": "plain", "date": ["روز", "ماه", "سال"]}))


def test_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes on the data"])
    sheet = book.create_sheet("داده")
    day = dt.datetime(2016, 4, 20)
    for row in (["Title"], [], HEAD.strip().split(","), ["كهريز", day, 12.5, 1200], ["Salmas", day, "#N/A", "۹۸۰"]):
        sheet.append([None, *row])
    sheet.append([None, "کهریز", "1395/02/02", 0, 1250.5])
    book.save("t.xlsx")
    assert_clean(read(Path("t.xlsx"), **KEYS))
    book.copy_worksheet(sheet)
    book.save("t.xlsx")
    assert "t.xlsx has several sheets" in refusal("table.read", "t.xlsx", "refused.rain", **KEYS)
    assert_clean(read(Path("t.xlsx"), **KEYS, sheet="داده"))
    Path("cut.xlsx").write_bytes(Path("t.xlsx").read_bytes()[:900])
    assert "cut.xlsx is truncated" in refusal("table.read", "cut.xlsx", "refused.rain", **KEYS)


REFUSALS = {
    "line 2, column 'date': '01/02/2016' may be day-first or month-first": dated("01/02/2016", "02/03/2016"),
    "line 3, column 'date': '04/21/2016' has day and month in the other order": dated("20/04/2016", "04/21/2016"),
    "line 2, column 'date': '1394/12/30' is a day that the calendar does not have": dated("1394/12/30", "1395/1/1"),
    "line 2, column 'rain': '12.5.1' is not a number": CLEAN.replace("12.5", "12.5.1"),
    "line 2, column 'rain': '12O' is not a number": CLEAN.replace("12.5", "12O"),
    "line 2, column 'area': '1,200' may have a decimal mark or": SEMICOLONS.replace("1200", "1,200").replace(
        "0.5", "0"
    ),
    "line 2: 5 cells stand under 4 names": CLEAN.replace("12.5", "12,5"),
    "line 4: the last row is cut short": CLEAN[:-6],
    "line 2: a quotation mark is not closed": CLEAN.replace("12.5", '"12.5'),
    "lines 2 and 5: both are for plain کهریز, date 2016-04-20, but differ in rain": CLEAN
    + ROWS[0].replace("12.5", "3"),
    "line 4, column 'plain': '' is blank": CLEAN.replace("Salmas", ""),
    "has no column 'rain'. Did you mean rian": CLEAN.replace("rain", "rian"),
    "columns 3 and 4 are both named 'rain'": CLEAN.replace("area", "rain"),
    "line 2, column 'date': '42480' looks like a spreadsheet's day number": dated("42480", "42481"),
    "is not text in UTF-8": CLEAN.encode().replace(b"Salmas", b"Salm\xe2s"),
    "has no rows below its header": HEAD,
    "is empty": "\n",
    "is an old (.xls)": b"\xd0\xcf\x11\xe0 and so on",
    "is not text in": bytes(range(256)),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusals(message):
    content = REFUSALS[message]
    Path("t.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    said = refusal("table.read", "t.csv", "refused.rain", **KEYS)
    assert message in said.partition("t.csv")[2]


def test_options_settle_what_is_in_doubt():
    text = "date;v\n01/02/2016;1,234\n02/03/2016;777\n"
    result = table(text, index={"date": "date"}, date_order="mdy", decimal=",", missing=[777])["v"]
    assert list(result.get_index("date").astype(str)) == ["2016-01-02", "2016-02-03"]
    np.testing.assert_array_equal(result, [1.234, np.nan])


def test_other_stations_prove_the_order_of_dates():
    result = table("s,date,v\na,01/02/2016,1\nb,13/02/2016,2\n", index={"date": "date"}, where={"s": "A"})
    assert result["v"].sel(date="2016-02-01") == 1


def test_units_of_cells_outrank_the_map_which_outranks_the_header():
    text = "a (cm),b (cm),c\n1,1,1 in\n2,2,2\n"
    result = table(text, units={"b": "m", "c": "m"}, to=dict.fromkeys("abc", "mm"))
    np.testing.assert_allclose([result[name] for name in "abc"], [[10, 20], [1000, 2000], [25.4, 2000]])


def test_months_of_one_calendar_do_not_pass_for_the_other():
    assert list(table("m,v\n1395/2,1\nفروردین 1395,2\n", index={"jalali_month": "m"})["v"].values) == [2, 1]
    for months in (("1395/1", "1395/2"), ("1395/1/1", "1395/2/1")):
        with pytest.raises(UserError, match="other calendar"):
            table(f"m,v\n{months[0]},1\n{months[1]},2\n", index={"month": "m"})


def test_names_take_the_spelling_of_other_values():
    areas = xr.DataArray([1.0, 2.0], {"plain": ["Urmia", "میاندوآب"]})
    result = table("plain,v\nمياندو اب,5\nURMIA,6\nKhoy,7\n", index={"plain": "plain"}, like=areas)
    assert list(result["v"].plain.values) == ["میاندوآب", "Urmia", "Khoy"]


def test_joining_two_spellings_is_warned_of():
    with collect_warnings() as warnings:
        result = table("plain,m,v\nAb Ad,a,1\nabad,b,2\n1-11,a,3\n11-1,a,4\n", index={"plain": "plain", "m": "m"})
    assert list(result["v"].plain.values) == ["Ab Ad", "1-11", "11-1"]
    assert len(warnings) == 1 and "'Ab Ad' = 'abad'" in warnings[0]


@pytest.mark.parametrize("hours", [("14.00", "14.30"), ("14", "14.3"), ("14.0", "14.5"), ("1400", "1430")])
def test_half_hours(hours):
    result = table("Date,Time,v\n2016-04-20,{},1\n2016-04-20,{},2\n".format(*hours), index={"time": ["Date", "Time"]})
    assert list(result["v"].get_index("time").strftime("%H:%M")) == ["14:00", "14:30"]


def test_tables_without_keys():
    assert table("area,name\n5,Urmia\n") == {"area": 5, "name": "Urmia"}
    result = table("#  level  area\n 1270.0   5\n 1271.5  80\n", values=["area"], optional=["volume"])
    xr.testing.assert_equal(result["area"], xr.DataArray([5, 80], {"row": ["1", "2"]}))
    assert result["volume"].isnull().all()


def test_what_is_left_out_is_reported():
    with collect_warnings() as warnings:
        table(CLEAN + ROWS[0] + "Total,,1,1\n", **KEYS)
    assert "line 6: 'Total' is not data" in warnings[0] and "1 repeated row counts" in warnings[1]


@given(st.integers(0, len(CLEAN.encode())), st.integers(0, 6), st.binary(max_size=4))
def test_damage_gives_values_or_a_message(place, length, insert):
    data = CLEAN.encode()
    try:
        assert set(table(data[:place] + insert + data[place + length :], **KEYS)) == {"rain", "area"}
    except UserError as error:
        assert "t.csv" in str(error)


def test_real_lake_tables():
    level = read(real("urmia_level_sima", "Level.csv"), {"date": "Date"})["level"]
    assert (level.min(), level.max(), level.isnull().sum()) == (1270.04, 1278.41, 182)
    assert level.dropna("date").get_index("date")[-1] == dt.datetime(2018, 10, 4)
    years = read(
        real("urmia_level_sima", "Ul_AgEnvi_Dataset(1995_2015).csv"), {"year": "Year"}, to={"lake_volume": "km3"}
    )
    assert years["lake_area"].sel(year="2015") == 2048 and years["evaporation"].sel(year="2015").isnull()
    assert years["lake_volume"].sel(year="1995").item() == pytest.approx(30.77)
    assert read(real("urmia_level_sima", "L_TDS_Timeseries.csv"))["tds"].count() == 250
    assert read(real("urmia_level_sima", "L_TDS_EstimatedDataSet.csv"))["level"][0] == 1270.3


def test_real_study_areas_in_cp1256():
    options = {"index": {"name": "Mah_Name"}, "values": ["Area"], "where": {"Hoze30Name": "دریاچه ارومیه"}}
    areas = read(real("urmia_boundaries", "AreaStudy.dbf"), **options)["Area"]
    assert (areas.size, round(areas.sum().item()), round(areas.sel(name="ارومیه").item())) == (25, 51762, 2166)
    extract = read(real("urmia_boundaries", "urmia_study_areas_table.csv"), **options)["Area"]
    xr.testing.assert_allclose(areas.sortby("name"), extract.sortby("name"))


@given(
    st.lists(st.sampled_from(["مهاباد", "اروميه", "ب", "ژاله", "گندم", "A", "m³"]), min_size=1, max_size=6),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1256"]),
)
def test_a_short_persian_table_keeps_its_letters(names, encoding):
    text = "دشت,mm\r\n" + "".join(f"{name},{row}.5\r\n" for row, name in enumerate(names))
    assert text_of(text.encode(encoding), Path()).content == text
