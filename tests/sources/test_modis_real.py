"""NASA's own files, against pyhdf and the closed form of the sinusoidal projection."""

import numpy as np
import pytest
from pyhdf.SD import SD

from engine.core.errors import UserError
from engine.formats.raster_file import RasterFile
from engine.raster import Grid
from engine.simulate.modis_files import CRS, TILE
from tests.helpers import real
from tests.sources.test_modis import series


def stored_at(path, layer, grid, side, corner):
    """`corner` is the file's first row and column, counted from the north-west of the whole tiling."""
    longitude, latitude = np.meshgrid(grid.x(grid.whole.cols), grid.y(grid.whole.rows))
    rows = np.floor((90 - latitude) * side / 10).astype(int) - corner[0]
    cols = np.floor((180 + longitude * np.cos(np.radians(latitude))) * side / 10).astype(int) - corner[1]
    return SD(str(path)).select(layer).get()[rows, cols]


def test_temperature_of_north_east_brazil():
    path = real("modis", "MOD11A1.hdf")
    grid = Grid("EPSG:4326", -39.0013, -3.0007, 0.031, 0.031, 160, 200)
    stored, flags = (stored_at(path, name, grid, 1200, (9 * 1200, 14 * 1200)) for name in ("LST_Day_1km", "QC_Day"))
    values = series(path, "MOD11A1", "lst_day", grid)
    assert values.date == np.datetime64("2019-11-01")
    np.testing.assert_allclose(values[0], np.where((stored > 0) & (flags < 128), stored * 0.02, np.nan), rtol=1e-6)
    assert values.sel(x=-37.1, y=-6.5, method="nearest") > 305  # the dry interior, near Caicó
    assert values.sel(x=slice(-34.7, None)).count() == 0  # the coast ends at 34.79 degrees west


def test_the_whole_temperature_tile_as_its_note_describes_it():
    grid = Grid(CRS, -4 * TILE, 0.0, TILE / 1200, TILE / 1200, 1200, 1200)
    values = series(real("modis"), "MOD11A1", "lst_day", grid, screen=False)
    assert float(values.notnull().mean()) == pytest.approx(0.232, abs=0.0005)
    assert (float(values.min()), float(values.max())) == pytest.approx((291.4, 325.7), abs=0.05)


def test_a_cut_out_lies_where_its_metadata_says():
    path = real("modis", "MOD09A1.A2017193.h18v04.006.2017202035302.hdf")
    grid = Grid("EPSG:4326", 9.8013, 46.1307, 0.005, 0.005, 60, 50)
    corner = (9 * 2400 - round(5132114.961 / 463.3127165), 18 * 2400 + round(753346.477 / 463.3127165))
    stored, state = (stored_at(path, name, grid, 2400, corner) for name in ("sur_refl_b02", "sur_refl_state_500m"))
    is_clear = np.isin(state % 8, (0, 3)) & (state // 256 % 8 < 2)
    values = series(path, "MOD09A1", "nir", grid)
    np.testing.assert_allclose(values[0], np.where(is_clear, stored * 0.0001, np.nan), rtol=1e-6)
    assert 0.2 < values.mean() < 0.4  # Alpine forest and pasture in July


def test_daily_reflectance_divides_and_is_screened_by_the_coarser_grid():
    path = real("modis", "MOD09GA.A2008296.h14v17.006.2015181011753.hdf")
    grid = Grid(CRS, -4 * TILE, -8 * TILE, TILE / 2400, TILE / 2400, 2400, 120)
    file = SD(str(path))
    stored, quality = (file.select(name)[:120] for name in ("sur_refl_b01_1", "QC_500m_1"))
    state = file.select("state_1km_1")[:60].repeat(2, 0).repeat(2, 1)
    expected = np.where(stored > -28672, stored / 10000, np.nan)
    np.testing.assert_allclose(series(path, "MOD09GA", "red", grid, screen=False)[0], expected, rtol=1e-6)
    assert 0.6 < np.nanmedian(expected) < 1.1  # ice and cloud
    is_clear = np.isin(state % 8, (0, 3)) & (state // 256 % 8 < 2) & (quality % 4 < 2)
    np.testing.assert_allclose(series(path, "MOD09GA", "red", grid)[0], np.where(is_clear, expected, np.nan), rtol=1e-6)


def test_an_unsupported_product_is_refused_by_name():
    with pytest.raises(UserError, match="is MOD11B2, which is not read"):
        series(real("modis", "MOD11B2.A2017001.h14v04.006.2017013155631.hdf"), "MOD11A2", "lst_day")


@pytest.mark.parametrize(
    ("product", "layer", "box", "mean", "share"),
    [  # the means of direct reads, from the note that comes with the files
        ("MOD13A2", "ndvi", (10.57, 49.52, 10.87, 49.82), 0.7523, 1.0),
        ("MYD13A2", "ndvi", (9.36, -1.5, 9.96, -0.9), 0.6796, 0.1426),
        ("MCD15A3H", "lai", (-2.3, 52, -1.5, 52.5), 0.6375, 0.1218),
        ("MOD10A2", "snow_extent", (-106.5, 35, -105.7, 35.6), 178.07, 1.0),
    ],
)
def test_vegetation_and_snow_as_their_note_describes_them(product, layer, box, mean, share):
    west, south, east, north = box
    grid = Grid("EPSG:4326", west, north, (east - west) / 400, (north - south) / 400, 400, 400)
    values = series(next(real("providers", "modis_hdf").glob(f"{product}.*")), product, layer, grid)
    assert float(values.mean()) == pytest.approx(mean, rel=0.01)  # the note counts whole pixels by their centres
    assert float(values.notnull().mean()) == pytest.approx(share, abs=0.005)


def test_an_appeears_export_whose_best_quality_is_declared_as_no_data():
    folder = real("providers", "modis_appeears")
    values = series(folder, "MOD11A2", "lst_day", RasterFile.open(next(folder.glob("*LST*"))).grid)
    assert values.mean(["y", "x"], skipna=False).values == pytest.approx([317.866, 316.950], abs=0.001)
