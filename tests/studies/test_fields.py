"""The recipe `fields`. A known daily ET is fed through it, so that nothing here rests on a model's accuracy."""

import json
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyogrio.raw
import pytest
import rasterio
import shapely
import xarray as xr
from exactextract import exact_extract
from exactextract.feature import JSONFeatureSource
from exactextract.raster import NumPyRasterSource

import engine
from engine.core import calendars
from engine.core.errors import UserError
from engine.operators import overpasses
from engine.operators.time import periods
from engine.raster.grid import LONLAT, transformer
from tests import office
from tests.helpers import command, compute, write_recipe
from tests.scenes import new_york

FIRST, LAST = "2016-05-10", "2016-07-05"
WORLD = {
    "basin": {"centre": [45.0, 37.5], "area_km2": 40},
    "start": "2016-04-25",
    "end": "2016-07-20",
    "relief": 50,
    "cloud_share": 0,
    "plains": {"farm": {"centre": [45.015, 37.49], "area_km2": 8, "supply": 1.0}},
}
DATES = [{"date": date} for date in ("2016-04-29", "2016-05-31", "2016-06-16", "2016-07-18")]
SITE = {"latitude": 37.5, "longitude": 45.0, "elevation": 1280, "wind_height": 10, "timezone": "+03:30"}
# The ET fraction rises with the day and to the east. The west is under cloud on 31 May, and the far north always.
KNOWN_ET = """only(clear * day_etr * (overpass.day_of_year / 250 + 5 * (position.longitude - 45)),
position.latitude < 37.515 and (overpass.day_of_year != 152 or position.longitude > 44.995))"""


def box(west, south, size=0.008):
    return shapely.box(west, south, west + size, south + size)


FIELDS = [  # name, polygon, allocation in mm
    ("west", box(44.98, 37.495), 20),
    ("east", box(45.01, 37.495), 5000),
    ("triangle", shapely.Polygon([(45.0, 37.485), (45.009, 37.486), (45.002, 37.492)]), 210),
    ("twin", box(45.01, 37.505, 0.004), None),
    ("twin", box(45.016, 37.505, 0.002), None),
    ("clouded", box(44.995, 37.518, 0.004), 100),
    ("half", box(45.0, 37.511), 100),
    ("away", box(47, 35), 100),
]


def write_fields(path, fields=FIELDS):
    features = [
        {"type": "Feature", "properties": {"name": name, "quota_mm": quota}, "geometry": shape.__geo_interface__}
        for name, shape, quota in fields
    ]
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return Path(path).absolute()


@pytest.fixture(scope="module")
def given(tmp_path_factory):
    """The overrides that name each file of a small archive, with no data_dir."""
    folder = tmp_path_factory.mktemp("farms")
    track = {"longitude": 45.0, "rows": {34: 0}, "width_km": 20}
    simulation = {
        "world": WORLD,
        "images": {"writer": "landsat.scenes", "level": 2, "overpasses": DATES, "paths": {168: track}},
        "station": {"writer": "ground.station", "step": "hourly"},
        "weather": {"writer": "gridded.gldas"},
    }
    overrides = {"inputs": "simulated", "simulate.resolution": 120, "data_dir": folder / "data"}
    compute(write_recipe({"simulation": simulation}, folder=folder), "1", overrides=overrides)
    return {
        "imagery.path": folder / "data" / "landsat",
        "fields.path": write_fields(folder / "fields.geojson"),
        "period.start": FIRST,
        "period.end": LAST,
        "station.path": folder / "data" / "station.csv",
        **{f"station.{key}": value for key, value in SITE.items()},
    }


@pytest.fixture(scope="module")
def known(tmp_path_factory):
    recipe = {"defaults": ["fields"], "nodes": {"et_daily": {"unit": "mm", "expr": KNOWN_ET}}}
    recipe["irrigation"] = {"green_ndvi": 0, "capacity": 20}  # the ET ignores greenness, and no earlier rain is known
    return write_recipe(recipe, "known", tmp_path_factory.mktemp("recipes"))


@pytest.fixture(scope="module")
def run(given, known, tmp_path_factory):
    options = {"fields.allocation_field": "quota_mm", "hydra.run.dir": tmp_path_factory.mktemp("run")}
    return engine.run(known, given | options)


def true_days(etr, longitude):
    days = etr.to_series()[FIRST:LAST]
    return days * (days.index.day_of_year / 250 + 5 * (longitude - 45))


@pytest.mark.parametrize("calendar", ["month", "jalali_month"])
def test_known_et_comes_through_cut_months_and_cloud_from_images_beyond_the_ends(given, known, calendar):
    months, season, etr = compute(
        known, "field_month_et", "field_et", "etr_daily", overrides=given | {"period.months": calendar}
    )
    for field, longitude in (("west", 44.984), ("east", 45.014)):
        days = true_days(etr, longitude)
        expected = days.groupby(calendars.labels_of(days.index, calendar)).sum()
        assert months.sel(field=field).to_series().to_dict() == pytest.approx(expected.to_dict(), rel=1e-3)
        assert season.sel(field=field) == pytest.approx(days.sum(), rel=1e-3)


@pytest.mark.parametrize("model", ["consensus", "sebal"])
def test_on_a_large_grid_only_the_blocks_of_fields_are_computed(given, known, monkeypatch, model):
    monkeypatch.setattr("engine.raster.grid.LARGE_PIXELS", 100)
    monkeypatch.setattr("engine.operators.grid.BLOCK", 8)
    monkeypatch.setattr("engine.operators.grid.AROUND", 1)
    overrides = given | {"cache.enabled": False, "model": model}
    season, etr, mapped, source = compute(known, "field_et", "etr_daily", "et_season", "et_source", overrides=overrides)
    for field, longitude in (("west", 44.984), ("east", 45.014)):
        assert season.sel(field=field) == pytest.approx(true_days(etr, longitude).sum(), rel=1e-3)
    x, y = transformer(LONLAT, mapped.attrs["crs"]).transform(44.983, 37.513)  # clear land, 1 km from any field
    assert mapped.sel(x=x, y=y, method="nearest").isnull() and source.sel(x=x, y=y, method="nearest").isnull().all()


def test_the_tables_have_their_columns_and_the_months_add_up(run):
    fields, months = run.tables["fields"].set_index("field"), run.tables["fields_monthly"]
    assert list(fields.columns[:4]) == ["area_ha", "et_mm", "et_m3", "observed_share"]
    assert list(months.columns[:3]) == ["field", "month", "et_mm"]
    np.testing.assert_allclose(months.groupby("field", sort=False).et_mm.sum(min_count=3), fields.et_mm, rtol=1e-12)
    np.testing.assert_allclose(fields.et_m3, fields.et_mm * fields.area_ha * 10)
    assert fields.area_ha["east"] == pytest.approx(0.008**2 * 110_987 * 88_426 / 1e4, rel=1e-3)  # metres a degree
    assert fields.observed_share[["east", "west", "clouded"]].tolist() == pytest.approx([1, 35 / 57, 0])
    for table in (fields.dropna(subset="et_mm"), months.dropna(subset="et_mm")):
        assert ((table.et_low_mm < table.et_mm) & (table.et_mm < table.et_high_mm)).all()


def test_field_means_are_those_of_exactextract_on_the_season_map(run):
    with rasterio.open(run.directory / "maps" / "et_season.tif") as file:
        raster = NumPyRasterSource(file.read(1, masked=True).filled(np.nan), *file.bounds)
        project = transformer(LONLAT, file.crs.to_string()).transform
    shapes = [shapely.transform(shape, project, interleaved=False) for _, shape, _ in FIELDS[:3]]
    features = JSONFeatureSource([{"type": "Feature", "geometry": shape.__geo_interface__} for shape in shapes])
    expected = [one["properties"]["mean"] for one in exact_extract(raster, features, "mean")]
    assert run.tables["fields"].et_mm[:3].tolist() == pytest.approx(expected, rel=1e-4)


def test_every_blank_field_has_its_reason_and_one_line_counts_them(run):
    fields = run.tables["fields"].set_index("field")
    assert (fields.et_mm.isna() == (fields.reason != "")).all()
    for field, reason in (("away", "outside the images"), ("clouded", "never seen"), ("half", "too little")):
        assert reason in fields.reason[field]
    assert run.warnings == ["3 of 7 fields have no ET for the season. The column reason of the table fields says why."]


def test_irrigation_and_use_beyond_the_allocation_are_ranked_and_judged_by_the_band(run, given):
    station = pd.read_csv(given["station.path"], index_col="time", parse_dates=True)
    fields, ranked = run.tables["fields"].set_index("field"), run.tables["fields_excess"].set_index("field")
    assert fields.rain_mm["west"] == pytest.approx(station.precipitation[FIRST:LAST].sum(), rel=0.02)
    np.testing.assert_allclose(fields.irrigation_mm + fields.rain_et_mm, fields.et_mm)
    quotas = pd.Series({"west": 20, "triangle": 210, "east": 5000})
    expected = ((fields.irrigation_mm - quotas) * fields.area_ha * 10)[quotas.index]
    assert ranked.excess_m3[:3].to_dict() == pytest.approx(expected.to_dict())
    assert ranked["rank"][:3].to_dict() == {"west": 1, "triangle": 2, "east": 3}
    assert ranked.excess_low_m3["triangle"] < 0 < ranked.excess_m3["triangle"]
    assert ranked.verdict[:3].tolist() == ["beyond", "uncertain", "within"]
    said = " ".join(run.findings)
    assert "1 of 3 fields used more" in said
    assert "triangle" not in said and "(doubtful: 61% observed, under 70%)" in said
    sheet = openpyxl.load_workbook(run.directory / "known_en.xlsx", data_only=True)["Beyond the allocation"]
    assert any(row[0] == "triangle" and "uncertain" in row for row in sheet.values)


def test_the_geopackage_has_the_users_polygons_and_adds_up_to_the_table(run):
    meta, _, shapes, columns = pyogrio.raw.read(run.directory / "fields.gpkg")
    layer, fields = pd.DataFrame(dict(zip(meta["fields"], columns, strict=True))), run.tables["fields"]
    assert shapely.equals(shapely.from_wkb(shapes), [shape for _, shape, _ in FIELDS]).all()
    assert layer.name.tolist() == [name for name, _, _ in FIELDS]
    np.testing.assert_array_equal(layer.quota_mm, np.array([quota for _, _, quota in FIELDS], float))
    by_field = layer.groupby("field", sort=False)
    np.testing.assert_allclose(by_field.et_m3.sum(min_count=1), fields.et_m3)
    np.testing.assert_allclose(by_field.et_mm.max(), fields.et_mm)


def test_the_run_has_its_figures_page_and_live_workbooks(run):
    office.assert_complete(run.directory, ["fields_monthly.observed_share", "inventory.path"])


def test_a_season_that_no_field_has_still_gives_its_jalali_months(given, known):
    options = {"period.months": "jalali_month", "period.end": "2016-08-21"}
    result = engine.run(known, given | options)
    months = result.tables["fields_monthly"].query("field == 'east'").set_index("month").et_mm
    assert months.isna().to_dict() == {"1395-02": False, "1395-03": False, "1395-04": False, "1395-05": True}
    assert result.tables["fields"].set_index("field").reason["east"] == "the weather lacks some days"
    assert not [name for name in result.outputs if "et_season" in name]


@pytest.mark.parametrize(("carried", "has_season"), [(0.33, True), (0.05, False)])
def test_a_few_days_far_from_any_image_are_carried_but_not_many(given, known, carried, has_season):
    """The west is seen on 16 June alone, which is too far from May. Its 7 days hold a fifth of the reference ET."""
    options = {"period.start": "2016-05-25", "period.end": "2016-06-26", "time.beyond": 0, "time.longest_gap": 32}
    season, gap = compute(known, "field_et", "field_gap", overrides=given | options | {"gaps.most_carried": carried})
    assert bool(season.sel(field="west").notnull()) == has_season
    assert gap.sel(field="west") == (0 if has_season else 5)


def test_gridded_weather_serves_in_place_of_a_station(given, known):
    overrides = {key: value for key, value in given.items() if not key.startswith("station.")}
    with pytest.raises(UserError, match="There is no weather"):
        compute(known, "field_et", overrides=overrides)
    overrides["weather.path"] = given["station.path"].parent / "weather"
    season, etr, irrigation = compute(known, "field_et", "etr_daily", "field_irrigation", overrides=overrides)
    assert season.sel(field="east") == pytest.approx(true_days(etr, 45.014).sum(), rel=0.01)
    assert irrigation.isnull().all()
    overrides |= {"rain.path": overrides["weather.path"], "rain.product": "gldas", "period.start": "2016-05-01"}
    rain = compute(known, "field_month_rain", overrides=overrides).sel(field="east", month="2016-05")
    station = pd.read_csv(given["station.path"], index_col="time", parse_dates=True)
    assert rain == pytest.approx(station.precipitation["2016-05"].sum(), rel=0.25)  # the world's rain varies by place


def test_a_model_with_anchors_finds_them_around_one_small_field(given):
    one = write_fields("one.geojson", [("plot", box(45.014, 37.489, 0.002), None)])
    day = {
        "fields.path": one,
        "model": "sebal",
        "period.start": "2016-06-16",
        "period.end": "2016-06-16",
        "time.beyond": 0,
    }
    season, grid, maps = compute("fields", "field_et", "grid", "map_grid", overrides=given | day)
    scene = {key: value for key, value in given.items() if key.startswith("station.")}
    scene |= {"scene.path": next(given["imagery.path"].glob("*20160616*")), "zones.path": one, "model": "sebal"}
    assert season.item() == pytest.approx(compute("scene", "zone_et.mean", overrides=scene).item(), rel=1e-4)
    assert maps.width < 10 < 50 < grid.width


def test_fields_that_no_image_reaches_are_refused(given):
    far = write_fields("far.geojson", [("away", box(47, 35), None)])
    outcome = command("+recipe=fields", *(f"{key}={value}" for key, value in (given | {"fields.path": far}).items()))
    assert outcome.status == 2 and "and the images at longitude 45.00" in outcome.err


@pytest.mark.parametrize("model", ["consensus", "sebal"])
def test_a_real_year_has_a_total_and_no_month_above_the_tall_reference(model):
    names = ("field_month_et", "etr_monthly", "field_et", "field_rain")
    months, reference, year, rain = compute("fields", *names, overrides=new_york(model=model))
    assert (months < reference).all() and year.notnull().all()
    assert rain.item() == pytest.approx(1458, abs=0.5)


def test_a_fraction_above_the_highest_holds_for_its_own_day_only():
    days = periods("2016-06-01", "2016-06-11")
    dates = xr.DataArray(pd.to_datetime(["2016-06-01", "2016-06-11"]), {"overpass": ["a", "b"]})
    months = periods("2016-06-01", "2016-06-11", "month")
    found = overpasses.total(dates.copy(data=[1.5, 0]), dates, 2 * days, months, of="listed", highest=1)
    assert found.item() == pytest.approx(2 * (1.5 + 4.5))  # 0.9 + 0.8 + ... + 0
