"""Gridded products in their providers' formats. Files written here show the plumbing; only `real` ones show more."""

import datetime as dt
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from engine.core.errors import UserError, collect_warnings
from engine.operators.time import periods
from engine.raster import Grid, to_array
from engine.simulate import products
from engine.sources import gridded
from tests.helpers import ROOT, compute, real, write_tif

CELLS = products.cells((44.5, 37.5, 45.5, 38.25))  # 3 rows and 4 columns
PATTERN = np.arange(12.0).reshape(3, 4)
INCLUDE = [f"products/{name}" for name in ("gldas", "era5", "rain", "wapor", "grace")] + ["formulas/air"]


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    names = ["era5", "rain", "trmm", "wapor", "wapor_converted", "grace", "gldas_daily", "gldas_monthly"]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("products"))
        return dict(zip(names, compute({"include": INCLUDE}, *(f"product_{name}" for name in names)), strict=True))


@pytest.fixture
def here():
    return Path("files").absolute()


@pytest.fixture
def read(known, here):
    def read(product, variable, how=gridded.raster, path=here, grid=CELLS, **options):
        lazy = how(gridded.files(path, known[product]), variable, grid=grid, **options)
        return to_array(pickle.loads(pickle.dumps(lazy)))

    return read


def months(first, last):
    return periods(f"{first}-01", f"{last}-01", "month")


def netcdf(path, values, times, unit="mm", name="precip", lat=None, lon=None):
    coords = {"time": times, "lat": CELLS.y(np.arange(3)) if lat is None else lat}
    coords["lon"] = CELLS.x(np.arange(4)) if lon is None else lon
    path.parent.mkdir(exist_ok=True)
    xr.DataArray(values, coords, list(coords), name=name, attrs={"units": unit}).to_netcdf(path)


def test_real_era5_reads_as_xarray_decodes_it(read):
    folder = real("era5_sample")
    fields = {file.stem.rpartition("_")[2]: xr.load_dataarray(file) for file in folder.glob("*.nc")}
    files = gridded.files(folder, compute({"include": INCLUDE}, "product_era5"))
    expected = {"dew_point": fields["d2m"] - 273.15, "pressure": fields["sp"] / 1000, "wind_east": fields["u10"]}
    expected |= {"wind_north": fields["v10"], "rain": 1000 * fields["tp"], "et": -1000 * fields["e"]}
    ends = [dt.datetime(2020, 1, 1, hour) for hour in range(24)]
    plan = {name: [files.over(name, end - dt.timedelta(hours=1), end) for end in ends] for name in expected}
    values, cells = gridded.reading.read(files.product, plan, None)
    assert cells == Grid("EPSG:4326", -0.125, 55.125, 0.25, 0.25, 41, 41)
    for name, field in expected.items():
        np.testing.assert_allclose(values[name], field.values, atol=1e-4)
    assert values["et"].mean() > 0
    with pytest.raises(UserError, match=r"lacks tp \(ERA5\) for 2020-01-01 23:00 to 2020-01-02 00:00 UTC"):
        read("era5", "rain", path=folder, over=periods("2020-01-01", "2020-01-01"))
    with pytest.raises(UserError, match=r"holds t2m(.|\n)*holds ssrd"):
        files.require(["air_temperature", "vapour_pressure", "radiation"])


@pytest.mark.parametrize(("layout", "preliminary"), [("old", 0), ("old", 30), ("new", 30)])
def test_era5_sums_belong_to_the_hour_before_their_stamp(read, here, layout, preliminary):
    times = list(pd.date_range("2016-03-01", periods=49, freq="h").to_pydatetime())
    rain = (np.arange(49)[:, None, None] + PATTERN) / 1000
    products.era5(here, times, CELLS, {"tp": rain, "u10": 3, "v10": -4}, layout, preliminary)
    days = periods("2016-03-01", "2016-03-02")
    expected = [sum(range(1, 25)) + 24 * PATTERN, sum(range(25, 49)) + 24 * PATTERN]
    np.testing.assert_allclose(read("era5", "rain", over=days), expected, rtol=1e-4)
    np.testing.assert_allclose(read("era5", "wind_speed", over=days), 5, rtol=1e-5)


def test_era5_land_and_cut_off_downloads_are_refused(read, here):
    times = list(pd.date_range("2016-03-01", periods=25, freq="h").to_pydatetime())
    products.era5(here, times, products.cells(CELLS.bounds, 0.1), {"tp": 0.001}, "old")
    with pytest.raises(UserError, match="ERA5-Land"):
        read("era5", "rain", period="date")
    file = here / "era5.nc"
    for content, cause in ((file.read_bytes()[:-2000], "ends early"), (b"PK\3\4", "ZIP"), (b"<html>", "login")):
        file.write_bytes(content)
        with pytest.raises(UserError, match=cause):
            read("era5", "rain", period="date")


@pytest.mark.parametrize("form", ["netcdf", "hdf"])
def test_trmm_rates_become_monthly_totals_the_right_way_up(read, here, form):
    products.trmm(here, "2016-02", CELLS, np.where(PATTERN == 5, np.nan, PATTERN), form)
    if form == "netcdf":
        assert xr.load_dataarray(next(here.iterdir())).sel(nlon=45.375, nlat=37.625) == np.float32(11 / (29 * 24))
    np.testing.assert_allclose(read("trmm", "rain")[0], np.where(PATTERN == 5, np.nan, PATTERN), rtol=1e-6)


@pytest.mark.parametrize("version", [2, 3])
def test_wapor_months_come_from_monthly_files_or_else_from_dekads(read, here, version):
    products.wapor(here, "2016-01", CELLS, 40.5 + PATTERN, version=version)
    products.wapor(here, "2016-01", CELLS, 99, "PCP", version)
    for dekad, days in enumerate((10, 10, 9), 1):
        products.wapor(here, f"2016-02-{dekad}", CELLS, days * dekad, version=version)
    np.testing.assert_allclose(read("wapor", "et"), [40.5 + PATTERN, 57 + 0 * PATTERN], rtol=1e-6)


def test_wapor_names_and_numbers_as_the_portal_has_them(read, here):
    write_tif(here / "L1_AETI_1606.tif", np.full((3, 4), 25, np.uint8), CELLS, nodata=255)
    dekads = read("wapor", "et", period="dekad")
    assert dekads["dekad"].values.tolist() == ["2016-02-3"]
    np.testing.assert_allclose(dekads, 2.5 * 9)


def test_the_two_forms_of_wapor_are_not_taken_for_one_another(read, here):
    write_tif(here / "a" / "L2_AETI_1601M.tif", np.full((3, 4), 40.5, np.float32), CELLS)
    with pytest.raises(UserError, match="wapor_converted"):
        read("wapor", "et", path=here / "a")
    products.wapor(here / "b", "2019-01", CELLS, 40, version=3)
    with pytest.raises(UserError, match="declares a scale"):
        read("wapor_converted", "et", path=here / "b")


def test_every_missing_month_and_damaged_file_is_listed_at_once(read, here):
    for month in ("2016-01", "2016-04", "2016-06"):
        products.wapor(here, month, CELLS, 40)
    products.wapor(here, "2016-05-2", CELLS, 10)
    (here / "L1_AETI_1606M.tif").write_bytes(b"II*\0")
    with pytest.raises(UserError) as caught:
        read("wapor", "et", over=months("2016-01", "2016-07"))
    assert "for 2016-02, 2016-03, 2016-05-01 to 2016-05-10, 2016-05-21 to 2016-05-31, 2016-07." in str(caught.value)
    assert "L1_AETI_1606M.tif is truncated" in str(caught.value)
    with collect_warnings() as warnings:
        values = read("wapor", "et", over=months("2016-01", "2016-05"), missing="warn")
    np.testing.assert_allclose(values[:, 0, 0], [40, np.nan, np.nan, 40, np.nan])
    assert "2016-02, 2016-03" in warnings[0]


def test_jalali_maps_are_shared_among_gregorian_months_by_days(read, here):
    products.rain_map(here, "1395-01", CELLS, 31)  # 20 March to 19 April
    products.rain_map(here, "1395-02", CELLS, 62)
    with collect_warnings() as warnings:
        april = read("rain", "rain")
    assert april["month"].values.tolist() == ["2016-04"] and "shared evenly" in warnings[0]
    np.testing.assert_allclose(april, 19 * 1 + 11 * 2)
    np.testing.assert_allclose(read("rain", "rain", period="jalali_month")[:, 0, 0], [31, 62])


@pytest.mark.parametrize("name", ["chirps-v2.0.2016.03.tif", "P201603.TIF", "بارش 2016_03 final.tif"])
def test_a_month_in_a_name(read, here, name):
    write_tif(here / name, np.where(PATTERN == 0, -9999, PATTERN).astype(np.float32), CELLS)
    values = read("rain", "rain")
    assert values["month"] == "2016-03" and values.isnull().sum() == 1


def test_daily_netcdf_rates_across_the_prime_meridian(read, here):
    lon, times = np.arange(0.5, 360), pd.date_range("2016-02-01 12:00", periods=29)
    netcdf(here / "a.nc", np.broadcast_to(lon / 100, (29, 2, 360)), times, "mm/day", lat=[10.5, 11.5], lon=lon)
    values = read("rain", "rain", grid=Grid("EPSG:4326", -2, 12, 1, 1, 4, 2))
    np.testing.assert_allclose(values[0, 0], 0.29 * np.array([358.5, 359.5, 0.5, 1.5]), rtol=1e-5)


def test_a_large_stack_gives_the_same_from_its_files(read, here, monkeypatch):
    fine = products.cells(CELLS.bounds, 0.05)
    for month in (1, 2):
        products.rain_map(here, f"2016-0{month}", fine, month * np.arange(300).reshape(15, 20))
    expected = np.arange(300).reshape(3, 5, 4, 5).mean(axis=(1, 3)) * np.array([1, 2])[:, None, None]
    np.testing.assert_allclose(read("rain", "rain"), expected, rtol=1e-6)
    monkeypatch.setattr(gridded, "IN_MEMORY", 0)
    np.testing.assert_allclose(read("rain", "rain"), expected, rtol=1e-6)


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (
            lambda at: netcdf(at / "a.nc", np.ones((2, 3, 4)), pd.date_range("2016", periods=2, freq="MS"), "inch"),
            "in 'inch'",
        ),
        (
            lambda at: netcdf(at / "a.nc", np.ones((1, 3, 4)), pd.date_range("2016", periods=1)),
            "days, dekads or months",
        ),
        (lambda at: netcdf(at / "a.nc", np.ones((1, 3, 4)), pd.date_range("2016", periods=1), name="t"), "looked for"),
        (lambda at: [write_tif(at / f"{name}_2016-01.tif", PATTERN, CELLS) for name in "ab"], "same date"),
        (lambda at: [products.rain_map(at, label, CELLS, 1) for label in ("2016-04", "1395-02")], "overlap"),
        (lambda at: products.rain_map(at, "2016-01", CELLS, 32767), "mark for no data"),
        (lambda at: products.rain_map(at, "2016-02-30", CELLS, 1), "no such date"),
        (lambda at: products.rain_map(at, "2016-01", products.cells((4, 3, 5, 4)), 1), "outside the area"),
        (lambda at: write_tif(at / "2016-01.tif", PATTERN, CELLS, count=3), "holds 3 layers"),
        (lambda at: write_tif(at / "rain.tif", PATTERN, CELLS), "named like rain_2016-04.tif"),
    ],
)
def test_doubtful_rain_is_refused(read, here, write, message):
    write(here)
    with pytest.raises(UserError, match=message):
        read("rain", "rain")


def test_grace_change_is_taken_between_month_edges_and_not_across_a_gap(read, here):
    times = [dt.datetime(2016, month, 16) for month in (1, 2, 3, 5, 6, 7)]
    stored = [2 * (time - times[0]).days + PATTERN for time in times]  # 2 mm a day
    products.grace(here, times, CELLS, stored)
    with collect_warnings() as warnings:
        change = read("grace", "storage", gridded.change, over=months("2016-02", "2016-06"))
    np.testing.assert_allclose(change[:, 1, 1], [58, np.nan, np.nan, np.nan, 60], rtol=1e-5)
    assert "2016-03, 2016-04, 2016-05" in warnings[0]


def test_gldas_storage_from_the_days_at_a_months_edges_or_from_months(read, here):
    for day, stored in (("01-31", 500), ("02-01", 502), ("02-29", 530), ("03-01", 540)):
        products.gldas(here, dt.datetime.fromisoformat(f"2016-{day}"), CELLS, {"TWS_tavg": stored + PATTERN}, "daily")
    february = months("2016-02", "2016-02")
    np.testing.assert_allclose(read("gldas_daily", "storage", gridded.change, over=february), 535 - 501)
    stores = [f"SoilMoi{depth}cm_inst" for depth in ("0_10", "10_40", "40_100", "100_200")] + [
        "SWE_inst",
        "CanopInt_inst",
    ]
    for month in (1, 2, 3):  # their middles lie 30 days apart
        products.gldas(here, dt.datetime(2016, month, 1), CELLS, dict.fromkeys(stores, 30 * month), "monthly")
    np.testing.assert_allclose(read("gldas_monthly", "storage", gridded.change, over=february), 6 * 29, rtol=1e-5)


def test_the_product_that_the_manual_defines(here):
    blocks = (ROOT / "docs" / "data.md").read_text("utf-8").split("```yaml\n")
    product = compute(
        next(block for block in blocks if "product_agency" in block).partition("```")[0], "product_agency"
    )
    write_tif(here / "R1603.tif", PATTERN, CELLS)
    rain = to_array(gridded.raster(gridded.files(here, product), "rain"))
    np.testing.assert_allclose(rain.sel(month="2016-03"), 10 * PATTERN)
