"""Finding, pairing and resampling MODIS swaths. The files are simulated: no real swath has met these readers."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely
from pyhdf.SD import SD, SDC
from pyproj import Geod

from engine.core.errors import UserError, collect_warnings
from engine.raster import Grid, to_array
from engine.raster import swath as resampling
from engine.raster.zones import Zones
from engine.simulate.swath_files import TIES, scan
from engine.sources import swath
from tests.sources.swaths import BOUNDS, CENTRE, START, granule, write

AREA = Zones(("basin",), (shapely.box(*BOUNDS),), "EPSG:4326", None)
MINUTE = dt.timedelta(minutes=1)


def on_grid(products=("021KM",), **bands):
    overpass = swath.scene(Path("swaths").absolute(), list(products), tuple(BOUNDS))
    fields = swath.read(overpass, overpass["grid"], **bands)
    return overpass, {name: to_array(raster) for name, raster in fields.items()}


def ramp(longitude, latitude):
    return {"height": 2000 + 2000 * (longitude - CENTRE[0]) + 4000 * (latitude - CENTRE[1])}


@pytest.mark.parametrize("view_zenith", [0, -45, 60])
def test_each_pixel_comes_from_the_nearest_of_the_swath(view_zenith):
    place = scan(CENTRE, 30_000, 1000, view_zenith, 192)
    grid = Grid.covering((655_000, 3_990_000, 670_000, 4_002_000), "EPSG:32640", 1000)
    found = resampling.find_neighbours(place.longitude, place.latitude, grid)
    east, north = (one[resampling.slices(found.part)].ravel() for one in (place.longitude, place.latitude))
    wanted = [one.reshape(-1, 1) for one in grid.lonlat(grid.whole.rows, grid.whole.cols)]
    everywhere = np.broadcast_arrays(*wanted, place.longitude.ravel(), place.latitude.ravel())
    least = Geod(a=6_371_000, f=0).inv(*everywhere)[2].min(axis=1)
    chosen = Geod(a=6_371_000, f=0).inv(
        wanted[0][:, 0], wanted[1][:, 0], east[found.index.ravel()], north[found.index.ravel()]
    )
    assert chosen[2] == pytest.approx(least, abs=0.01)
    assert np.isfinite(found.distance).all()  # no holes where pixels are 4 km wide


def test_a_swath_is_not_stretched_past_its_edge_or_over_lost_scans():
    place = scan(CENTRE, 30_000, 1000, 0, 180)
    latitude = place.latitude.copy()
    latitude[20:30] = np.nan
    grid = Grid.covering((58.7, 35.6, 58.9, 36.6), "EPSG:4326", 0.005)
    is_reached = np.isfinite(resampling.find_neighbours(place.longitude, latitude, grid).distance[:, 20])
    kilometres = (grid.y(grid.whole.rows) - CENTRE[1]) * 111
    assert is_reached[(np.abs(kilometres) < 29.5) & (np.abs(kilometres - 5) > 5.5)].all()
    assert not is_reached[(np.abs(kilometres) > 30.5) | (np.abs(kilometres - 5) < 4.5)].any()


@pytest.mark.parametrize("centre", [CENTRE, (179.99, -17)])
def test_tie_points_give_the_place_of_every_pixel_in_the_bow_tie(centre):
    place = scan(centre, 60_000, 1000, 55, 192)
    found = resampling.from_tie_points(place.longitude[TIES], place.latitude[TIES], place.latitude.shape, 5, 10)
    assert Geod(ellps="WGS84").inv(*found, place.longitude, place.latitude)[2].max() < 400  # of a pixel 3 km wide


def test_counts_are_scaled_band_by_band_and_flags_are_missing():
    files = write()
    file = SD(str(files[0]), SDC.WRITE)
    file.select("EV_500_Aggr1km_RefSB").attr("reflectance_scales").set(SDC.FLOAT32, [1, 1, 2 * 3.6e-5 * 1.08, 1, 1])
    file.end()
    overpass, found = on_grid(reflectance=[5, 1, 26], radiance=[31])
    sun = np.cos(np.radians(25))
    assert list(found["reflectance"].band.values) == ["5", "1", "26"]
    assert found["reflectance"].mean(("x", "y")).values == pytest.approx(np.array([0.7, 0.25, 0.005]) * sun, abs=6e-5)
    assert found["radiance"].values == pytest.approx(11.02, abs=0.02)  # Planck at 11.01 µm and 310 K
    assert found["sun_zenith"].values == pytest.approx(25)
    assert (overpass["date"], overpass["spacecraft"], overpass["grid"].pixel_width) == ("2013-05-26", "Terra", 1000)

    write(granule(paint=lambda east, north: {"2": np.where(north > CENTRE[1], 1.6, np.nan)}))  # saturated, and fill
    assert on_grid(reflectance=[2])[1]["reflectance"].isnull().all()


def test_granules_of_one_orbit_are_joined_without_a_seam_and_searched_once_each(monkeypatch):
    whole = granule(view_zenith=40, paint=ramp)
    write(whole)
    expected = on_grid()[1]["height"]
    for file in Path("swaths").iterdir():
        file.unlink()
    write(whole.lines(0, 30, START))
    write(whole.lines(30, None, START + 5 * MINUTE))
    searches, search = [], resampling.find_neighbours
    monkeypatch.setattr(resampling, "find_neighbours", lambda *given: searches.append(1) or search(*given))
    overpass, found = on_grid(reflectance=[1, 2, 3, 4, 5, 7], radiance=[31, 32])
    assert found["height"].equals(expected)
    assert len(searches) == len(overpass["granules"]) == 2
    grid = overpass["grid"]
    truth = ramp(*grid.lonlat(grid.whole.rows, grid.whole.cols))["height"]
    assert np.abs(expected - truth).max() < 45  # a kilometre of the ramp


@pytest.mark.parametrize("products", [("11_L2",), ("11_L2", "03"), ("11_L2", "021KM")])
def test_level_2_is_placed_by_its_own_tie_points_or_by_the_geolocation_file(products):
    def paint(east, north):
        return {"lst": np.where(north > 36.15, np.nan, 300 + 100 * (east - CENTRE[0]))}

    write(granule(view_zenith=30, platform="Aqua", paint=paint), products)
    overpass, found = on_grid([product for product in products if product != "03"])
    grid = overpass["grid"]
    east, north = grid.lonlat(grid.whole.rows, grid.whole.cols)
    clear, cloudy = north < 36.14, north > 36.16
    assert found["lst"].values[clear] == pytest.approx(paint(east, north)["lst"][clear], abs=0.95)
    assert np.isnan(found["lst"].values[cloudy]).all()
    assert (found["lst_quality"].values[cloudy] == 2).all()
    assert found["emissivity_31"].values[clear] == pytest.approx(0.974)
    assert found["view_zenith"].values[clear] == pytest.approx(30, abs=2)
    assert overpass["is_aqua"] == 1


def test_the_archive_lists_each_granule_that_it_cannot_use_with_the_reason():
    day = dt.timedelta(days=1)
    write()
    write(granule(start=START + 5 * MINUTE, centre=(57, 25)))
    write(granule(start=START + 100 * MINUTE), folder="swaths/deeper")
    write(granule(start=START + 10 * MINUTE, platform="Aqua"))
    write(granule(start=START + day), ["021KM"])
    write(granule(start=START + 2 * day, sun=120))
    broken = write(granule(start=START + 3 * day))[0]
    broken.write_bytes(broken.read_bytes()[:3000])
    write(granule(start=START + 4 * day), ["03"])
    write(granule(start=START + 30 * day))
    Path("swaths/MOD11A1.A2013146.h22v05.061.2021000000000.hdf").write_text("another product")
    found = swath.archive(Path("swaths"), ["021KM"], AREA, "1392-03-01", "2013-05-31")
    usable = [label for label in found.members if label not in found.rejected]
    assert usable == ["2013-05-26 Aqua 0715", "2013-05-26 Terra 0705", "2013-05-26 Terra 0845"]
    reasons = ["misses the area", "lacks its MOD03. Download MOD03.A2013147.0705", "night", "truncated", "its MOD021KM"]
    assert all(part in reason for part, reason in zip(reasons, found.rejected.values(), strict=True))
    assert len(swath.archive(Path("swaths"), ["021KM"], AREA, "2013-05-26", "2013-05-26", "aqua").members) == 1
    with pytest.raises(UserError, match=r"(?s)no usable MODIS swath.*lacks its MOD03"):
        swath.archive(Path("swaths"), ["021KM"], AREA, "2013-05-27", "2013-05-27")


def test_the_time_is_when_the_area_was_passed():
    long = replace(granule(), geometry=scan(CENTRE, 30_000, 1000, 0, 180))
    write(long)
    north, south = (
        swath.scene(Path("swaths"), ["021KM"], (58.7, edge, 58.9, edge + 0.05))["time"] for edge in (36.25, 35.9)
    )
    assert (south - north) / np.timedelta64(1, "s") == pytest.approx(0.35 * 111 / 6.77, abs=1.5)  # at 6.77 km/s


def test_one_file_picks_its_overpass_and_renamed_files_are_known_by_their_inventory():
    first = write()
    for file in write(granule(start=START + dt.timedelta(days=1))):
        file.rename(file.with_name(f"{file.name[:6]}تصویر.HDF"))
    folder = Path("swaths").absolute()
    with pytest.raises(UserError, match="several overpasses: 2013-05-26 Terra 0705, 2013-05-27 Terra 0705"):
        swath.scene(folder, ["021KM"])
    assert swath.scene(first[0], ["021KM"])["granules"][0].files == {"021KM": first[0], "03": first[1]}
    assert swath.scene(folder, ["021KM"], date="1392-03-06")["date"] == "2013-05-27"


def test_files_that_do_not_belong_together_are_refused():
    write()
    write(granule().lines(0, 50, START), ["03"])
    with pytest.raises(UserError, match=r"has 60 by \d+ pixels in 'EV_250_Aggr1km_RefSB', but its geolocation has 50"):
        on_grid(reflectance=[1])
    write()
    with pytest.raises(UserError, match="has no radiance of band 37"):
        on_grid(radiance=[37])


def test_wrong_paths_and_bounds_are_refused():
    Path("notes.hdf").write_text("<html>")
    with collect_warnings() as warnings, pytest.raises(UserError, match="holds no MODIS swath file"):
        swath.scene(Path(), ["021KM"])
    assert "not an HDF4 file" in warnings[0]
    write()
    with pytest.raises(UserError, match=r"are not \[west, south, east, north\]"):
        swath.scene(Path("swaths"), ["021KM"], (59, 36, 58, 37))
    with pytest.raises(UserError, match="misses the area"):
        swath.scene(Path("swaths"), ["021KM"], (45, 36, 46, 37))
