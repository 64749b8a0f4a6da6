"""Crop maps and potential ET, against hand calculations."""

import json
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

from engine.core.errors import UserError, collect_warnings
from engine.formats.raster_file import RasterFile
from engine.operators.time import periods
from engine.raster import Grid, to_array
from engine.raster.zones import Zones
from engine.sources import crops, requirement
from tests.basin import GRID, TRUE_AREA, X, raster, study
from tests.helpers import compute, write_tif
from tests.sources.refusals import refusal

SEASON = crops.season(periods("2015-10-01", "2016-09-30"), 2, 6)
CODES = {0: "none", 1: "wheat", 4: "orchard"}
PIXEL = 0.025 * TRUE_AREA  # thousand ha


def shares(codes=CODES, grid=GRID, months=SEASON):
    return to_array(pickle.loads(pickle.dumps(crops.maps(Path("crops").absolute(), codes, months, grid)["share"])))


def test_a_season_that_the_study_enters_is_listed_whole():
    assert SEASON["jalali_month"].values.tolist() == [f"1395-0{month}" for month in range(2, 7)]
    assert crops.season(periods("2016-04-01", "2016-05-31"), 2, 6).equals(SEASON)
    with pytest.raises(UserError, match="no whole Jalali month"):
        crops.season(periods("2016-04-01", "2016-05-10"), 2, 6)


@pytest.mark.parametrize("name", ["crops_1395", "map 2016", "kesht_1394-95", "2015_2016"])
def test_the_year_of_a_map_is_that_of_its_harvest(name):
    write_tif(f"crops/{name}.tif", np.ones(X.shape, np.uint8), GRID)
    assert shares().sel(jalali_year="1395", crop="wheat").min() == 1


def test_a_fine_map_gives_shares_and_is_read_in_small_pieces(monkeypatch):
    fine = Grid(GRID.crs, GRID.west, GRID.north, 125.0, 125.0, 160, 80)
    write_tif("crops/1395.tif", np.tile(np.uint8([1, 1, 4, 0]), (80, 40)), fine)
    sizes, read = [], RasterFile.__call__
    monkeypatch.setattr(RasterFile, "__call__", lambda file, window: sizes.append(window.width) or read(file, window))
    monkeypatch.setattr(crops, "PIECE", 40)
    found = shares()
    assert (found.sel(crop="wheat") == 0.5).all() and (found.sel(crop="orchard") == 0.25).all()
    assert max(sizes) < 70


def test_unknown_values_and_no_data_are_not_taken_as_uncropped_unless_said():
    write_tif("crops/1395.tif", np.tile(np.uint8([0, 255, 7, 1]), (20, 10)), GRID, nodata=255)
    with pytest.raises(UserError, match=r"crops\.codes lacks: 7\."):
        shares()
    np.testing.assert_array_equal(shares(CODES | {"others": "none"})[0, 0, 0, :4], [0, np.nan, 0, 1])
    np.testing.assert_array_equal(shares(CODES | {7: "wheat", "nodata": "none"})[0, 0, 0, :4], [0, 0, 1, 1])


@pytest.mark.parametrize(("fill", "kind"), [(255, "uint8"), (-9999, "int16"), (-3.4e38, "float32")])
def test_undeclared_fill_is_unknown_land_too(fill, kind):
    write_tif("crops/1395.tif", np.tile(np.array([0, fill, 7, 1], kind), (20, 10)), GRID)
    np.testing.assert_array_equal(shares(CODES | {"others": "none"})[0, 0, 0, :4], [0, np.nan, 0, 1])


def test_every_year_without_a_map_is_listed():
    write_tif("crops/1395.tif", np.ones(X.shape, np.uint8), GRID)
    with pytest.raises(UserError, match=r"no crop map of 1396(.|\n)*no crop map of 1397"):
        shares(months=crops.season(periods("2016-01-01", "2018-12-31"), 2, 6))


def etp(text):
    Path("netwat.csv").write_text(text, "utf-8")
    wheat = xr.DataArray([1.0], {"crop": ["wheat"]})
    found = requirement.read(Path("netwat.csv"), Zones(("West",), (), "", "plain"), wheat, SEASON, {"wheat": ["گندم"]})
    return found.sel(plain="West", crop="wheat").values


def test_dekads_of_a_season_that_runs_over_the_new_year():
    steps = [("اسفند", 3), *((month, dekad) for month in ("فروردين", "ارديبهشت") for dekad in (1, 2, 3)), ("خرداد", 1)]
    rows = "".join(f"west,گندم,{month},{dekad},{10 + at}\n" for at, (month, dekad) in enumerate(steps))
    with collect_warnings() as warnings:
        np.testing.assert_allclose(etp("دشت,محصول,ماه,دهه,ETc\n" + rows), [14 + 15 + 16, 17, 0, 0, 0])
    assert "taken as 0: West, wheat" in warnings[0]


def test_a_month_that_no_crop_has_is_missing_and_not_zero():
    Path("netwat.csv").write_text("crop,month,etp\nwheat,2,90\nalfalfa,2,80\nalfalfa,3,120\n")
    crops = xr.DataArray([1.0, 1.0], {"crop": ["wheat", "alfalfa"]})
    found = requirement.read(Path("netwat.csv"), Zones(("West",), (), "", "plain"), crops, SEASON, {})
    np.testing.assert_allclose(found.sel(plain="West", crop="wheat"), [90, 0, np.nan, np.nan, np.nan])


def test_a_misspelt_row_is_named():
    with collect_warnings() as warnings:
        etp("crop,month,etp\nwheat,2,90\nwheet,3,90\n")
    assert "not used: wheet" in warnings[0]


def test_gregorian_months_are_shared_by_days_and_another_year_gives_nothing():
    found = etp("crop,month,etp\nwheat,April,30\nwheat,May,62\n")
    np.testing.assert_allclose(found, [11 * 1 + 20 * 2, 11 * 2, 0, 0, 0])  # Ordibehesht is 20 April to 20 May
    assert np.isnan(etp("crop,year,month,etp\nwheat,1396,2,30\n")).all()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("West,wheat,2,90\nWest,wheat,4,90", "skips a month or dekad in the season of: West, wheat"),
        ("West,wheat,2,", "line 2.*0 if the crop needs none"),
        ("West,wheat,13,90", "not a month"),
        ("West,wheat,Tir,90\nWest,wheat,May,90", "another calendar"),
        ("Wset,wheat,2,90", "no row for the plain 'West'"),
    ],
)
def test_mistakes_in_the_table_are_named(rows, message):
    Path("netwat.csv").write_text(f"plain,crop,month,etp\n{rows}\n")
    Path("wheat.csv").write_text("crop,area\nwheat,1\n")
    west = {"type": "Polygon", "coordinates": [[[45, 37], [46, 37], [46, 38], [45, 37]]]}
    Path("plains.json").write_text(json.dumps({"type": "Feature", "geometry": west, "properties": {"name": "West"}}))
    nodes = {
        "plains": {"source": "vector.zones", "path": "../plains.json", "dim": "plain"},
        "wheat": {"source": "table.read", "path": "../wheat.csv", "index": {"crop": "crop"}},
        "year": {"op": "time.periods", "start": "2015-10-01", "end": "2016-09-30"},
        "season": {"source": "crops.season", "days": "year", "first": 2, "last": 6},
    }
    said = refusal("requirement.read", "netwat.csv", nodes=nodes, plains="plains", crops="wheat.area", months="season")
    assert re.search(f"netwat.csv.*{message}", said)


@pytest.fixture(scope="module")
def accounts(tmp_path_factory):
    """West has 100 pixels of wheat and 40 of orchard. East has 60 of alfalfa, of which 20 have no ET in Khordad."""
    folder = tmp_path_factory.mktemp("crops")
    codes = np.zeros(X.shape, np.uint8)
    codes[:5, :20], codes[5:7, :20], codes[:3, 20:] = 1, 4, 3
    write_tif(folder / "crops" / "crops_1395.tif", codes, GRID, nodata=0)
    et = np.choose(codes, [5.0, 100, 0, 80, 150])
    clouded = np.where((np.arange(20)[:, None] == 0) & (X > 500_000), np.nan, et)
    months = {"1395-02": "clear_et", "1395-03": "clouded_et"}
    nodes = {"clear_et": raster(folder, "clear", et), "clouded_et": raster(folder, "clouded", clouded)}
    nodes["one_et"] = {"op": "labels.stack", "dim": "jalali_month", "values": months}
    nodes["et_jalali"] = {"op": "labels.stack", "dim": "member", "values": {"a": "one_et", "b": "2 * one_et"}}
    nodes |= {"rain_jalali": "0 * clear_et + 30 + 0 * irrigation_months", "eto_daily": "5 * study_days"}
    recipe = study(folder, ["formulas/crops"], "2016-04-01", "2016-06-30", **nodes) | {"crops.last_month": 3}
    names, warnings = ["crop_area", "plain_eta", "plain_rain", "plain_etp", "crop_eta", "crop_etp"], []
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        return dict(zip(names, compute(recipe, *names, warnings=warnings), strict=True)) | {"warnings": warnings}


def test_areas_and_volumes_by_hand(accounts):
    area = accounts["crop_area"].sel(jalali_year="1395").transpose("plain", "crop")
    np.testing.assert_allclose(area, PIXEL * np.array([[100, 0, 0, 40, 0], [0, 0, 60, 0, 0]]), rtol=1e-5)
    eta = accounts["plain_eta"].sel(jalali_month="1395-02").transpose("member", "plain")
    np.testing.assert_allclose(eta, PIXEL / 100 * np.outer([1, 2], [100 * 100 + 40 * 150, 60 * 80]), rtol=1e-5)
    np.testing.assert_allclose(
        accounts["plain_rain"].sel(jalali_month="1395-03"), PIXEL * 0.3 * np.array([140, 60]), rtol=1e-5
    )
    by_crop = accounts["crop_eta"].sel(plain="West", member="a", jalali_month="1395-03")
    np.testing.assert_allclose(by_crop, [100, np.nan, np.nan, 150, np.nan], rtol=1e-5)


def test_a_poorly_covered_month_is_withheld(accounts):
    khordad = accounts["plain_eta"].sel(jalali_month="1395-03", member="a")
    assert khordad.isnull().values.tolist() == [False, True]
    assert any("67%" in line and "plain East" in line for line in accounts["warnings"])


def test_potential_et_follows_the_four_stages(accounts):
    days = np.arange(111, 173)  # of 2016: Ordibehesht and Khordad
    wheat = np.interp(days + 365 - 318, [30, 170, 210, 240], [0.4, 1.15, 1.15, 0.25])
    orchard = np.interp(days - 89, [20, 90], [0.45, 0.95])
    tomato = np.interp(days - 120, [0, 1, 30, 70], [0, 0.6, 0.6, 1.15])
    for crop, curve in (("wheat", wheat), ("orchard", orchard), ("other_irrigated", tomato)):
        np.testing.assert_allclose(accounts["crop_etp"].sel(crop=crop), 5 * curve.reshape(2, 31).sum(axis=1))
    expected = PIXEL / 100 * 5 * (100 * wheat + 40 * orchard).reshape(2, 31).sum(axis=1)
    np.testing.assert_allclose(accounts["plain_etp"].sel(plain="West"), expected, rtol=1e-5)


@pytest.mark.parametrize(("late", "expected"), [(",", None), ("0,-", [90, 120, 150, 0, 0])])
def test_an_orchard_in_leaf_needs_a_value_and_a_dash_is_one(late, expected):
    head = "crop,Ordibehesht,Khordad,Tir,Mordad,Shahrivar"
    Path("netwat.csv").write_text(f"{head}\nwheat,100,130,20,,\nalfalfa,9,9,9,9,9\norchard,90,120,150,{late}\n")
    named = xr.DataArray(np.ones(3), {"crop": ["wheat", "alfalfa", "orchard"]})
    given = Path("netwat.csv"), Zones(("West",), (None,), "EPSG:4326"), named
    months = periods("1395-02-01", "1395-06-31", "jalali_month")
    if expected is None:
        with pytest.raises(UserError, match="no value in 1395-05, 1395-06 for: orchard"):
            requirement.read(*given, months, in_leaf={"orchard": [2, 3, 4, 5, 6]})
    else:
        found = requirement.read(*given, months, in_leaf={"orchard": [2, 3, 4, 5, 6]})
        assert found.sel(crop="orchard", plain="West").values.tolist() == pytest.approx(expected)
