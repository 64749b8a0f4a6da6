"""The sensor file: from a folder of products to what the models read."""

import datetime as dt
from pathlib import Path

import numpy as np
import pytest

from engine.core.errors import UserError
from tests.helpers import compute, real
from tests.sources.test_modis import export, write, write_product

RECIPE = "defaults: [override /sensor: modis]\nnodes: {site_elevation: 1300}\n"
INSIDE = "scene.bounds=[45.34,37.03,45.46,37.12]"


def scene(*names, overrides=(INSIDE,), warnings=None):
    return compute(RECIPE, *names, overrides=[f"scene.path={Path('modis').absolute()}", *overrides], warnings=warnings)


def test_surface_and_time():
    write("MYD11A1", view_time_day=13.3)
    write("MYD09GA")
    overpass, ndvi, albedo, kelvin = scene("overpass", "ndvi", "albedo", "surface_temperature")
    assert (overpass["date"], overpass["spacecraft"], overpass["grid"].crs) == ("2016-06-23", "Aqua", "EPSG:32638")
    assert overpass["utc_hour"] == pytest.approx(13.3 - 45.4 / 15, abs=0.005)
    np.testing.assert_allclose(ndvi, 0.27 / 0.43, rtol=1e-5)
    by_hand = 0.0128 + 0.10185 + 0.00972 + 0.00812 + 0.03696 + 0.00972 - 0.0015
    np.testing.assert_allclose(albedo, by_hand, rtol=1e-5)
    np.testing.assert_allclose(kelvin, 311.5, rtol=1e-6)


def test_composites_that_hold_the_day_are_used_and_reflectance_fills_their_gaps():
    write("MOD11A1")
    write("MOD09A1")
    write("MOD13A2", dt.date(2016, 6, 24))
    write("MOD13A2", dt.date(2016, 6, 25), ndvi=0.9)  # the next composite
    write("MCD15A3H", water=True)
    ndvi, leaf_area = scene("ndvi", "leaf_area_index", overrides=[INSIDE, "modis.vegetation=products"])
    np.testing.assert_allclose(ndvi, 0.62, rtol=1e-5)
    np.testing.assert_allclose(leaf_area, 11 * (1.1 * 0.27 / 0.53) ** 3, rtol=1e-4)


def test_pixels_of_another_orbit_are_left_out():
    def two_orbits(grid):
        is_east = grid.lonlat(grid.whole.rows, grid.whole.cols)[0] > 45.43
        return {"lst_day": 310, "view_time_day": np.where(is_east, 10.2, 11.8)}

    write_product(Path("modis"), "MOD11A1", dt.date(2016, 6, 23), (45.3, 37.0, 45.5, 37.15), two_orbits)
    write("MOD09GA")
    hour, kelvin = scene("overpass_hour", "surface_temperature")
    assert hour == pytest.approx(11.8 - 45.4 / 15, abs=0.01)
    assert kelvin[:, 0].notnull().all() and kelvin[:, -1].isnull().all()


@pytest.mark.parametrize(
    ("values", "overrides", "message"),
    [
        ({"cloud": True}, [], "under cloud"),
        ({"view_angle": -61}, [], "seen 61° from the vertical"),
        ({}, ["scene.date=2016-06-24"], "but not for 2016-06-24"),
        ({}, ["scene.bounds=[50,30,51,31]"], "no tile of MOD11A1"),
        ({}, ["scene.bounds=[45.5,37,45.3,37.1]"], "is not .west, south, east, north."),
    ],
)
def test_refusals(values, overrides, message):
    write("MOD11A1", **values)
    write("MOD09GA")
    with pytest.raises(UserError, match=message):
        scene("surface_temperature", overrides=overrides)


def test_several_days_need_a_date_and_each_needs_reflectance():
    write("MOD11A1")
    write("MOD11A1", dt.date(2016, 6, 24))
    write("MOD09GA")
    with pytest.raises(UserError, match=r"Choose one, as scene\.date=2016-06-23"):
        scene("ndvi")
    assert scene("overpass.day_of_year", overrides=["scene.date=1395-04-03"]) == 175
    with pytest.raises(UserError, match=r"no reflectance for 2016-06-24\. Add MOD09GA or MOD09A1"):
        scene("ndvi", overrides=["scene.date=2016-06-24"])


def test_the_real_view_time_gives_the_time_of_the_swath_that_the_file_names():
    """The tile's inventory lists its daytime input, MOD021KM.A2019305.1250: the five minutes from 12:50 UTC."""
    recipe = """
    include: [sensor/modis/products]
    nodes:
      overpass: {source: modis.scene, archive: modis_archive, temperature: MOD11A1, needed: {}, optional: {}}
    """
    hour = compute(recipe, "overpass.utc_hour", overrides=[f"modis.path={real('modis', 'MOD11A1.hdf')}"])
    assert 12 + 47 / 60 < hour < 12 + 58 / 60  # the hours are stored in tenths


def test_water_snow_and_cloud_by_the_state_flags_and_the_spectrum():
    """Across: a turbid lake, the dry bed that the fixed map still calls a lake, and snow among trees or in the open.
    The last row has the product's own cloud flag."""
    lake, land, snow, cloud = 5 << 3, 1 << 3, 1 << 12, 1 << 10
    bands = {
        1: [600, 3000, 2000, 7000],
        2: [800, 3500, 2500, 7200],
        4: [700, 2600, 2000, 7500],
        7: [400, 3000, 1000, 400],
    }
    for number in (1, 2, 3, 4, 5, 7):
        export(f"MOD09A1_2016-06-17_sur_refl_b0{number}", bands.get(number, bands[1]), "int16")
    states = np.array([lake, lake, land | snow, land]) | np.array([[0], [0], [cloud]])
    export("MOD09A1_2016-06-17_sur_refl_state_500m", states, "uint16")
    export("MOD09A1_2016-06-17_sur_refl_qc_500m", 0, "uint32")
    export("MOD11A1_2016-06-23_LST_Day_1km", np.array([292, 315, 285, 280]) * 50, "uint16")
    for layer, stored in {"QC_Day": 0, "Day_view_time": 110, "Day_view_angl": 65}.items():
        export(f"MOD11A1_2016-06-23_{layer}", stored, "uint8")
    water, snow = scene("is_open_water", "is_snow", overrides=())
    np.testing.assert_array_equal(water, [[1, 0, 0, 0]] * 2 + [[np.nan] * 4])
    np.testing.assert_array_equal(snow[0], [0, 0, 1, 1])
