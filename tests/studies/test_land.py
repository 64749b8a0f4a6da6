"""The recipe `land`. Drawn courses and painted images test the plumbing; the surveyed fields test the accuracy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio.raw
import pytest
import shapely

import engine
from engine.core.errors import UserError
from engine.formats.vector.files import read_file
from tests import farm, office, painted
from tests.helpers import compute, real
from tests.validation import land

COURSES = {  # on the 15th of each month
    "winter": [0.2, 0.3, 0.5, 0.75, 0.7, 0.3, 0.15, 0.15, 0.15, 0.15, 0.15, 0.2],
    "summer": [0.12, 0.12, 0.12, 0.15, 0.18, 0.35, 0.6, 0.75, 0.65, 0.3, 0.15, 0.12],
    "double": [0.2, 0.3, 0.5, 0.75, 0.7, 0.25, 0.2, 0.55, 0.7, 0.45, 0.2, 0.2],
    "permanent": [0.2, 0.2, 0.3, 0.55, 0.7, 0.72, 0.7, 0.68, 0.65, 0.5, 0.3, 0.2],
    "none": [0.12, 0.12, 0.14, 0.16, 0.15, 0.12, 0.11, 0.1, 0.1, 0.1, 0.11, 0.12],
}
YEAR = {"period.start": "2020-01-01", "period.end": "2020-12-31"}


def series(courses, months=range(1, 13)):
    rows = [(name, f"2020-{month:02}-15", own[month - 1]) for name, own in courses.items() for month in months]
    pd.DataFrame(rows, columns=["field", "date", "ndvi"]).to_csv("ndvi.csv", index=False)
    return YEAR | {"series.path": Path("ndvi.csv").absolute()}


def test_a_table_gives_each_field_its_season():
    result = engine.run("land", series(COURSES))
    table = pd.read_csv(result.directory / "tables/land.csv")
    assert table["season"].tolist() == table["field"].tolist() == list(COURSES)
    assert table["is_cropland"].tolist() == [1, 1, 1, 1, 0] and not result.warnings
    assert table["class"].tolist() == ["cropland"] * 4 + ["other_land"]


def test_the_seasons_of_the_south_are_half_a_year_later():
    given = series({name: np.roll(own, 6) for name, own in COURSES.items()}) | {"series.southern": True}
    assert compute("land", "field_season", overrides=given).values.ravel().tolist() == list(COURSES)


@pytest.mark.parametrize("months", [[4, 8], [1, 2, 3, 4, 5], [1, 11, 12, 6]])
def test_a_year_with_too_few_clear_dates_is_uncertain(months):
    given = series({"bare": COURSES["none"]}, months)
    season, is_cropland = compute("land", "field_season", "field_greenness.is_cropland", overrides=given)
    assert season.item() == "uncertain" and np.isnan(is_cropland.item())


def test_a_scaled_ndvi_and_another_year_are_refused():
    with pytest.raises(UserError, match="values such as 7500"):
        engine.run("land", series({"a": 1e4 * np.array(COURSES["winter"])}))
    with pytest.raises(UserError, match="has no NDVI from period"):
        engine.run("land", series(COURSES) | {"period.start": "2021-01-01", "period.end": "2021-12-31"})


def test_samples_are_learnt_and_twins_are_said_to_be_confused():
    random, kinds = np.random.default_rng(0), {"wheat": "winter", "barley": "winter", "cotton": "summer"}
    courses = {
        f"{crop} {n}": COURSES[own] + random.normal(0, 0.02, 12) for crop, own in kinds.items() for n in range(20)
    }
    rows = [(name, name.split()[0]) for name in courses if name != "cotton 0"] + [("nowhere", "wheat")]
    rows[0] = ("wheat 0", "saffron")
    pd.DataFrame(rows, columns=["قطعه", "محصول"]).to_csv("samples.csv", index=False)
    result = engine.run("land", series(courses) | {"samples.path": Path("samples.csv").absolute()})
    unseen = result.tables["land"].set_index("field").loc["cotton 0"]
    assert unseen["class"] == "cotton" and unseen["confidence"] > 0.9
    said = " ".join([*result.findings, *result.warnings]).lower()
    assert "do not tell barley well from wheat" in said and "tell cotton" not in said
    assert "saffron (1)" in said and "their lines: 61" in said


def test_olofssons_example():
    names = ["deforestation", "gain", "forest", "other"]
    counts = [[66, 0, 5, 4], [0, 55, 8, 12], [1, 0, 153, 11], [2, 1, 9, 313]]
    long = pd.DataFrame(counts, pd.Index(names, name="mapped"), pd.Index(names, name="class")).stack()
    long.rename("n").to_csv("counts.csv")
    areas = dict(zip(names, (0.09 * np.array([200_000, 150_000, 3_200_000, 6_450_000])).tolist(), strict=True))
    nodes = {
        "table": {
            "source": "table.read",
            "path": str(Path("counts.csv").absolute()),
            "index": {"mapped": "mapped", "class": "class"},
        },
        "checked_counts": "table.n",
        "mapped_area": {"op": "classes.legend", "codes": areas, "dim": "mapped", "unit": "ha"},
        "checked_legend": {"op": "classes.legend", "codes": {name: code for code, name in enumerate(names)}},
    }
    recipe = {"include": ["formulas/land/checked_areas"], "nodes": nodes}
    found = compute(recipe, "corrected_area", "corrected_margin", "map_accuracy", "map_accuracy_margin")
    assert found[0].round().values.tolist() == [21_158, 11_686, 285_770, 581_386]
    assert found[1].round().values.tolist() == [6_158, 3_756, 15_510, 16_282]
    assert [round(one.item(), 3) for one in found[2:]] == [0.947, 0.018]


@pytest.mark.slow
def test_the_surveyed_seasons_cropland_and_crops():
    folder = real("central_asia").parent
    accuracy, f1 = land.scores(*land.seasons(folder)[:2])
    assert accuracy >= 0.84 and f1 >= 0.68
    assert land.cropland(folder, "iran", "s2")[0] >= 0.90
    assert land.scores(*land.crops(folder))[0] >= 0.84


@pytest.fixture(scope="module")
def two_years(tmp_path_factory):
    """crop_1 is watered in both summers, crop_2 in the first and fallow_1 in the second. fallow_2 is a pond."""

    def surfaces(date):
        sown = ("crop_1", "crop_2" if date.year == 2016 else "fallow_1") if 6 <= date.month <= 10 else ()
        return {name: painted.CROP if name in sown else painted.SOIL for name in farm.CORNERS} | {"fallow_2": farm.POND}

    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("land"))
        dates = pd.date_range("2016-01-20 07:38", "2017-12-31", freq="32D")
        given = {"imagery.path": farm.images(dates=dates, change=surfaces), "fields.path": farm.layer()}
        table = farm.station("2015-07-01", "2018-01-31")
        weather = pd.read_csv("station.csv", parse_dates=["time"])
        cold = 11 * (1 + np.cos(2 * np.pi * (weather["time"].dt.day_of_year - 15) / 365))
        for name in ("air_temperature_min", "air_temperature_max", "dew_point"):
            weather[name] -= cold
        weather.assign(precipitation=np.where(weather.index % 5, 0, cold / 3)).to_csv("station.csv", index=False)
        given |= table | {"period.start": "2016-01-01", "period.end": "2017-12-31"}
        return given, engine.run("land", given | {"hydra.run.dir": Path("out").absolute()})


def test_irrigated_land_and_its_change(two_years):
    result = two_years[1]
    classes = result.tables["land"].set_index(["field", "year"])["class"].unstack()
    assert classes.T.to_dict("list") == {
        "crop_1": ["irrigated", "irrigated"],
        "crop_2": ["irrigated", "other_land"],
        "fallow_1": ["other_land", "irrigated"],
        "fallow_2": ["water_body", "water_body"],
    }
    change = result.tables["land_change"].set_index("change")["area_ha"]
    assert change.to_dict() == pytest.approx({"newly_irrigated": 9, "no_longer_irrigated": 9}, rel=0.002)
    _, _, shapes, columns = pyogrio.raw.read(result.directory / "change_sites.gpkg")
    sites = dict(zip(columns[1], shapely.from_wkb(shapes), strict=True))
    assert sites["newly_irrigated"].equals(farm.square("fallow_1"))
    assert len(read_file(result.directory / "change_sites.kml", None).shapes) == 2
    ndvi = result.tables["ndvi"].query("field == 'crop_1'")["ndvi"]
    assert ndvi.max() == pytest.approx((0.45 - 0.04) / (0.45 + 0.04), abs=0.001) and len(ndvi) == 23
    office.assert_complete(result.directory, ["check_sample.point", "inventory.path"])


def test_a_checked_sample_corrects_the_areas(two_years):
    given, result = two_years
    sample = pd.read_csv(result.directory / "tables/check_sample.csv")
    assert sample["mapped"].value_counts().to_dict() == {"irrigated": 50, "other_land": 50, "water_body": 50}
    sample["checked"] = sample["mapped"]
    sample.loc[sample.index[sample["mapped"] == "irrigated"][:10], "checked"] = "دیم"
    sample.to_csv("checked.csv", index=False)
    given = given | {"checked.path": Path("checked.csv").absolute()}
    area, margin = compute("land", "corrected_area", "corrected_margin", overrides=given)
    assert area.sel({"class": ["irrigated", "rainfed"]}).values == pytest.approx([0.8 * 18, 0.2 * 18], rel=0.002)
    assert margin.sel({"class": "irrigated"}) == pytest.approx(1.96 * 18 * (0.8 * 0.2 / 49) ** 0.5, rel=0.002)
    with pytest.raises(UserError, match="a sample of another map"):
        compute("land", "corrected_area", overrides=given | {"period.end": "2016-12-31"})


def test_points_teach_the_pixels(two_years):
    def points(field):
        return [shapely.Point(np.add(farm.square(field).bounds[:2], 45 + 30 * step)) for step in range(6)]

    shapes = [*points("crop_1"), *points("fallow_2"), shapely.Point(400_000, 4_000_000)]
    path = farm.layer("samples.gpkg", shapes, crop=["maize"] * 6 + ["pond"] * 7, year=[1395] * 13)
    said = []
    classes = compute("land", "field_class", overrides=two_years[0] | {"samples.path": path}, warnings=said)
    assert classes.sel(study_year="2016", field=["crop_2", "fallow_2"]).values.tolist() == ["maize", "pond"]
    assert any("1 of its samples lie outside" in one for one in said)
    far = farm.layer("far.gpkg", shapes[-1:], crop=["maize"])
    with pytest.raises(UserError, match="none of its 1 samples lies in the area"):
        compute("land", "field_class", overrides=two_years[0] | {"samples.path": far})
