"""Gridded products in their providers' formats. Files written here show the plumbing; only `real` ones show more."""

import datetime as dt
import pickle
from pathlib import Path

import netCDF4
import numpy as np
import pandas as pd
import pytest
import rasterio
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
    names = [
        "era5",
        "era5_land",
        "imerg",
        "rain",
        "trmm",
        "wapor",
        "wapor_converted",
        "grace",
        "gldas_daily",
        "gldas_monthly",
    ]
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
    path.parent.mkdir(parents=True, exist_ok=True)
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


def box(west, south, east, north):
    return products.cells((west, south, east, north), 0.25)


def test_the_days_wind_is_the_mean_speed_of_its_own_hours(read, here):
    times = list(pd.date_range("2016-03-01", periods=24, freq="h").to_pydatetime())
    products.era5(
        here, times, CELLS, {"u10": np.tile([3, -6], 12)[:, None, None], "v10": np.tile([-4, 8], 12)[:, None, None]}
    )
    np.testing.assert_allclose(read("era5", "wind_speed", over=periods("2016-03-01", "2016-03-01")), 7.5, rtol=1e-6)


def test_real_era5_wind_and_monthly_rain(read):
    area, days = Grid("EPSG:4326", 78.875, 17.375, 0.25, 0.25, 2, 2), periods("2023-09-01", "2023-09-03")
    for variable, expected in {"wind_speed": [1.673, 2.171, 2.998], "rain": [1.8586, 21.3146, 15.2535]}.items():
        values = read("era5", variable, path=real("providers", "era5_new_cds"), grid=area, over=days)
        np.testing.assert_allclose(values.mean(["y", "x"]), expected, atol=0.001)
    cell = Grid("EPSG:4326", 105.875, 21.125, 0.25, 0.25, 1, 1)
    rain = read("era5", "rain", path=real("providers", "era5_monthly"), grid=cell)
    assert len(rain) == 240 and rain.sel(month="2005-01").item() == pytest.approx(24.95, abs=0.005)


@pytest.mark.parametrize("product", ["era5", "era5_land"])
def test_monthly_means_hold_a_mean_day(read, here, product):
    cells = products.cells(CELLS.bounds, 0.25 if product == "era5" else 0.1)
    values = {"tp": 0.012, "t2m": 283.15, "ssrd": 86400 * 200, "u10": 1, "v10": 1}
    products.era5(here, [dt.datetime(2016, month, 1) for month in (1, 2)], cells, values, "old")
    for variable, expected in {"rain": [12 * 31, 12 * 29], "air_temperature": 10, "radiation": 200}.items():
        np.testing.assert_allclose(read(product, variable)[:, 1, 1], expected, rtol=1e-4)
    with pytest.raises(UserError, match="does not follow from means"):
        read(product, "wind_speed")


def test_an_hour_of_each_month_is_not_taken_for_monthly_means(read, here):
    products.era5(here, [dt.datetime(2016, month, 1) for month in (1, 2)], CELLS, {"tp": 0.001})
    with netCDF4.Dataset(next(here.glob("*accum.nc")), "a") as file:
        file["tp"].GRIB_stepType = "accum"
    with pytest.raises(UserError, match="lacks tp"):
        read("era5", "rain", over=months("2016-01", "2016-01"))


@pytest.mark.parametrize("hours", [1, 24])
def test_era5_land_sums_from_midnight(read, here, hours):
    times = pd.date_range("2016-03-01", "2016-03-03", freq=f"{hours}h")
    so_far = ((times.hour - 1) % 24 + 1).to_numpy() * (times - pd.Timedelta(hours=1)).day.to_numpy()  # its day, an hour
    values = {"tp": so_far[:, None, None] / 1000, "ssrd": 3600 * 10 * so_far[:, None, None]}
    products.era5(here, list(times.to_pydatetime()), products.cells(CELLS.bounds, 0.1), values)
    days = periods("2016-03-01", "2016-03-02")
    np.testing.assert_allclose(read("era5_land", "rain", over=days)[:, 1, 1], [24, 48], rtol=1e-5)
    np.testing.assert_allclose(read("era5_land", "radiation", over=days)[:, 1, 1], [10, 20], rtol=1e-5)
    with pytest.raises(UserError, match="2016-03-03 23:00 to 2016-03-04 00:00 UTC"):
        read("era5_land", "rain", over=periods("2016-03-01", "2016-03-03"))


def test_real_era5_land(read, known):
    folder = real("providers", "era5_land")
    sums = 1000 * xr.load_dataset(folder / "data_0.nc")["tp"].values
    files = gridded.files(folder, known["era5_land"])
    ends = [dt.datetime(2025, 7, 26, hour) for hour in range(1, 16)]
    plan = {"rain": [files.over("rain", end - dt.timedelta(hours=1), end) for end in ends]}
    hours = gridded.reading.read(files.product, plan, None)[0]["rain"]
    np.testing.assert_allclose(hours, [sums[1], *np.diff(sums[1:], axis=0)], atol=1e-4)
    day = read("era5_land", "rain", path=folder, grid=None, over=periods("2025-07-25", "2025-07-25"))
    np.testing.assert_allclose(day[0], sums[0], rtol=1e-6)


def imerg(path, start, unit, name="precipitation", group=None):
    """Longitude comes before latitude, and the calendar is declared as julian."""
    path.parent.mkdir(parents=True, exist_ok=True)
    seconds = (pd.DatetimeIndex(np.atleast_1d(start)) - pd.Timestamp("1980-01-06")).total_seconds()
    time = ("time", seconds.astype("int32"), {"units": "seconds since 1980-01-06 00:00:00 UTC", "calendar": "julian"})
    coords = {"time": time, "lon": CELLS.x(np.arange(4)), "lat": CELLS.y(np.arange(3))[::-1]}
    values = np.where(PATTERN == 5, -9999.9, PATTERN / 10)[::-1].T.astype("float32")
    array = xr.DataArray(np.stack([values] * len(seconds)), coords, list(coords), name=name, attrs={"units": unit})
    array.to_netcdf(path, group=group)


@pytest.mark.parametrize("product", ["imerg", "rain"])
def test_imerg_days_and_months(read, here, product):
    tenths = np.where(PATTERN == 5, np.nan, PATTERN / 10)
    for day, name, unit in (("20160301", "precipitationCal", "mm"), ("20160302", "precipitation", "mm/day")):
        imerg(here / "days" / f"3B-DAY.MS.MRG.3IMERG.{day}-S000000-E235959.V07B.nc4", day, unit, name)
    days = read(product, "rain", path=here / "days", over=periods("2016-03-01", "2016-03-02"))
    np.testing.assert_allclose(days, [tenths, tenths], rtol=1e-6)
    if product == "imerg":
        imerg(
            here / "months" / "3B-MO.MS.MRG.3IMERG.20160201-S000000-E235959.02.V07B.HDF5",
            "2016-02",
            "mm/hr",
            group="Grid",
        )
    else:
        imerg(here / "months" / "joined.nc", ["2016-02", "2016-03"], "mm/hr")
    february = read(product, "rain", path=here / "months").sel(month="2016-02")
    np.testing.assert_allclose(february, 29 * 24 * tenths, rtol=1e-6)


def test_coordinates_of_trmm_that_are_corners(read, here):
    lat, lon = CELLS.y(np.arange(3)) - 0.125, CELLS.x(np.arange(4)) - 0.125
    netcdf(here / "3B43.20160201.7.nc", PATTERN[None] / 696, [0], "mm/hr", "precipitation", lat, lon)
    np.testing.assert_allclose(read("trmm", "rain")[0], PATTERN, rtol=1e-6)
    np.testing.assert_allclose(read("trmm", "rain", grid=None)["x"], CELLS.x(np.arange(4)))


def test_real_trmm(read):
    path = real("providers", "trmm_3b43")
    assert read("trmm", "rain", path=path, grid=box(45, 37.5, 45.25, 37.75)).item() == pytest.approx(8.455, abs=0.001)
    basin = read("trmm", "rain", path=path, grid=box(44.25, 35.75, 47.75, 38.5))
    assert basin.weighted(np.cos(np.radians(basin["y"]))).mean() == pytest.approx(12.63, abs=0.005)


def test_a_stated_unit_and_an_undeclared_mark_in_maps_of_rain(read, here):
    with rasterio.open(write_tif(here / "rain_2016-02.tif", np.where(PATTERN == 5, -1, PATTERN), CELLS), "r+") as file:
        file.update_tags(1, units="mm/day")
    np.testing.assert_allclose(read("rain", "rain")[0], np.where(PATTERN == 5, np.nan, 29 * PATTERN))
    netcdf(here / "days" / "a.nc", np.full((29, 3, 4), 58.0), pd.date_range("2016-02", periods=29), "mm/month")
    np.testing.assert_allclose(read("rain", "rain", path=here / "days"), 58, rtol=1e-6)


def test_a_long_list_of_gaps_is_cut_short(read, here):
    products.era5(here, list(pd.date_range("2016-01", "2017-01", freq="2D").to_pydatetime()), CELLS, {"tp": 0})
    with pytest.raises(UserError, match=r"and \d+ more, up to 2016-12-30 00:00 .* Download") as caught:
        read("era5", "rain", over=months("2016-01", "2016-12"))
    assert len(str(caught.value)) < 1000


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
        (lambda at: products.rain_map(at, "2016-01", CELLS, np.where(PATTERN == 5, 999.9, 20)), "holds 999.9"),
        (lambda at: write_tif(at / "2016-01.tif", np.where(PATTERN == 5, 255, 20).astype("u1"), CELLS), "holds 255"),
        (lambda at: write_tif(at / "a.tif", PATTERN).rename(at / "data.grib"), "data.grib is a GRIB file"),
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
