import datetime as dt
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.core.errors import UserError
from engine.formats.hdf4 import opened
from engine.formats.modis.catalogue import date_in
from engine.operators import zonal
from engine.raster import Grid
from engine.raster.lazy import from_array
from engine.raster.zones import Zones
from engine.simulate import hdf4
from engine.simulate.modis_files import BANDS, CRS, LAYOUTS, TILE, write_product
from tests.helpers import compute, write_tif

DAY = dt.date(2016, 6, 23)  # day 175
AREA = (45.30, 37.00, 45.50, 37.15)
SMALL = Grid("EPSG:4326", 45.35, 37.10, 0.02, 0.02, 4, 3)
VALUES = {"lst_day": 311.5, "lst_night": 290.1, "ndvi": 0.62, "lai": 2.3}
VALUES |= dict(zip(BANDS, (0.08, 0.35, 0.04, 0.07, 0.33, 0.22, 0.12), strict=True))


def series(path, product, layer, grid=SMALL, overrides=(), warnings=None, **options):
    template = write_tif("grid.tif", np.zeros(grid.whole.shape, np.uint8), grid)
    layer = {"source": "modis.series", "archive": "modis_archive", "product": product, "layer": layer, **options}
    nodes = {"target": {"source": "raster.grid", "path": str(template)}, "layer": {**layer, "grid": "target"}}
    recipe = {"include": ["sensor/modis/products"], "modis.path": str(Path(path).absolute()), "nodes": nodes}
    return compute(recipe, "layer", overrides=overrides, warnings=warnings)


def write(product, date=DAY, **values):
    return write_product(Path("modis"), product, date, AREA, lambda grid: {**VALUES, **values})


def export(name, stored, kind, nodata=None):
    write_tif(Path("modis", f"{name}.tif"), np.resize(np.array(stored, kind), SMALL.whole.shape), SMALL, nodata)


LAYERS = {"11": ["lst_day", "lst_night"], "09": BANDS, "13": ["ndvi"], "15": ["lai"], "10": ["snow_extent"]}


@pytest.mark.parametrize("product", [*LAYOUTS, "MYD11A1", "MYD13A2"])
def test_each_product_gives_physical_values_and_loses_its_cloud(product):
    def half_cloudy(grid):
        return {**VALUES, "cloud": grid.lonlat(grid.whole.rows, grid.whole.cols)[0] > 45.39}

    write_product(Path("modis"), product, DAY, AREA, half_cloudy)
    for layer in LAYERS[product[3:5]]:
        values = series("modis", product, layer)[0]
        np.testing.assert_allclose(values[:, 0], VALUES.get(layer, 25), rtol=1e-6)
        np.testing.assert_array_equal(values[:, 3], 50 if layer == "snow_extent" else np.nan)


@pytest.mark.parametrize("resampling", ["nearest", "bilinear", "average"])
def test_four_tiles_join_without_a_seam(resampling):
    """h21 meets h22 at 52.216 degrees east, where v04 meets v05 at 40 degrees north."""

    def slope(grid):
        longitude, latitude = grid.lonlat(grid.whole.rows, grid.whole.cols)
        return {"lst_day": 300 + 20 * (longitude - 52) + 30 * (latitude - 40)}

    files = write_product(Path("modis"), "MOD11A1", DAY, (52.0, 39.8, 52.4, 40.2), slope)
    assert [file.name.split(".")[2] for file in files] == ["h21v04", "h22v04", "h21v05", "h22v05"]
    grid = Grid("EPSG:32639", 595_000.0, 4_437_000.0, 1000.0, 1000.0, 16, 16)
    values = series("modis", "MOD11A1", "lst_day", grid, resampling=resampling)[0]
    np.testing.assert_allclose(values, slope(grid)["lst_day"], atol=0.02 if resampling == "bilinear" else 0.35)


def test_composites_are_matched_to_days_across_new_year():
    for date, kelvin in {"2015-12-27": 270, "2016-01-01": 271, "2016-01-17": 273}.items():
        write("MOD11A2", dt.date.fromisoformat(date), lst_day=kelvin)
    span, warnings = {"start": "2015-12-30", "end": "1394-10-28"}, []
    days = series("modis", "MOD11A2", "lst_day", step="day", warnings=warnings, **span)
    np.testing.assert_array_equal(days[:, 0, 0], [270] * 2 + [271] * 8 + [np.nan] * 8 + [273] * 2)
    assert warnings == ["MOD11A2 has no file for 8 of 20 days, the first on 2016-01-09."]
    files = series("modis", ["MOD11A1", "MOD11A2"], "lst_day", **span)
    assert list(files.date.dt.dayofyear) == [361, 1, 17]


def test_the_satellite_is_chosen_and_never_mixed():
    write("MYD11A1", lst_day=320)
    assert series("modis", "MOD11A1", "lst_day").mean() == 320
    write("MOD11A1", lst_day=310)
    assert series("modis", "MOD11A1", "lst_day").mean() == 310
    assert series("modis", "MOD11A1", "lst_day", overrides=["modis.satellite=aqua"]).mean() == 320


def test_the_newest_collection_wins():
    (old,) = write("MOD11A1", lst_day=300)
    old.rename(old.with_name("MOD11A1.A2016175.h21v05.006.2019001000000.hdf"))
    write("MOD11A1", lst_day=301)
    assert series("modis", "MOD11A1", "lst_day").mean() == 301


def test_a_renamed_file_is_known_by_its_metadata():
    write("MYD09A1")[0].rename("modis/تصویر ۱.HDF")
    assert series("modis", "MYD09A1", "red").date == np.datetime64("2016-06-17")


@pytest.mark.parametrize(
    "pattern",
    [
        "MOD11A1.061_{}_doy2016175_aid0001",
        "MOD11A1.061_{}_doy2016175000000_aid0001",
        "MOD11A1.061_{}_20160623T000000_aid0001",
        "MOD11A1.A2016175.h21v05.061.2021001000000.{}",
        "MOD11A1_{}_2016_175",
        "MOD11A1/2016_06_23.{}",
    ],
)
def test_geotiff_exports_with_their_quality_bits(pattern):
    export(pattern.format("LST_Day_1km"), 15000, np.uint16, nodata=0)
    export(pattern.format("QC_Day"), [0, 0b01000001, 0b10000001, 0b00000010], np.uint8, nodata=0)
    np.testing.assert_array_equal(series("modis", "MOD11A1", "lst_day")[0, 0], [300, 300, np.nan, np.nan])


@pytest.mark.parametrize(("worst", "kept"), [(0, 1), (2, 3)])
def test_the_class_of_temperature_error(worst, kept):
    export("MOD11A1_LST_Day_1km_2016_175", 15000, np.uint16)
    export("MOD11A1_QC_Day_2016_175", [1, 65, 129, 193], np.uint8)
    values = series("modis", "MOD11A1", "lst_day", overrides=[f"modis.temperature_error_class={worst}"])
    assert values[0, 0].count() == kept


def test_the_low_bits_of_a_32_bit_flag_are_kept():
    export("MOD09GA.061_sur_refl_b01_1_doy2016175_aid0001", 1234, np.int16)
    export("MOD09GA.061_state_1km_1_doy2016175_aid0001", [8, 8, 8 + 4, 8 + 3 * 256], np.uint16)
    export("MOD09GA.061_QC_500m_1_doy2016175_aid0001", [2**30, 2**30 + 3, 2**30, 2**30], np.uint32)
    np.testing.assert_allclose(series("modis", "MOD09GA", "red")[0, 0], [0.1234, np.nan, np.nan, np.nan])


@pytest.mark.parametrize(("stored", "kind"), [(6200, np.int16), (6200, np.float32), (0.62, np.float32)])
def test_an_export_is_scaled_once(stored, kind):
    export("MOD13Q1.061__250m_16_days_NDVI_doy2016161_aid0001", [stored, -3000], kind, nodata=-3000)
    export("MOD13Q1.061__250m_16_days_pixel_reliability_doy2016161_aid0001", 0, np.int8)
    np.testing.assert_allclose(series("modis", "MOD13Q1", "ndvi")[0, 0, :2], [0.62, np.nan], rtol=1e-6)


def test_an_export_in_celsius_is_refused():
    export("MOD11A1_LST_Day_1km_2016_175", 31.4, np.float32)
    with pytest.raises(UserError, match=r"holds 31\.4 to 31\.4: neither"):
        series("modis", "MOD11A1", "lst_day")


def test_an_export_without_flags_needs_consent():
    export("MCD15A3H.061_Lai_500m_doy2016173_aid0001", [23, 254], np.uint8)
    with pytest.raises(UserError, match=r"no layer FparLai_QC.*allow_unscreened"):
        series("modis", "MCD15A3H", "lai")
    warnings = []
    values = series("modis", "MCD15A3H", "lai", overrides=["modis.allow_unscreened=true"], warnings=warnings)
    np.testing.assert_allclose(values[0, 0, :2], [2.3, np.nan])
    assert "cloud may remain" in warnings[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"product": "MOD11A"}, "unknown MODIS product 'MOD11A'. Did you mean"),
        ({"product": "MOD09GA"}, "holds no MOD09GA, only MOD11A1"),
        ({"layer": "lst"}, "no layer 'lst'. Did you mean lst_day"),
        ({"start": "2017-01-01", "end": "2017-02-01"}, "none from 2017-01-01"),
        ({"grid": Grid("EPSG:4326", 55, 30, 0.1, 0.1, 2, 2)}, "no tile of MOD11A1"),
    ],
)
def test_mistakes(options, message):
    write("MOD11A1")
    with pytest.raises(UserError, match=message):
        series("modis", **{"product": "MOD11A1", "layer": "lst_day", **options})


def test_an_unexpected_scale_factor_is_refused():
    (path,) = write("MOD11A1")
    with opened(path) as file:
        layers = {name: hdf4.Layer(file.read(name), {"scale_factor": 0.1}) for name in ["LST_Day_1km"]}
        structure = {"StructMetadata.0": file.text("StructMetadata.0")}
    hdf4.write(path, layers, structure)
    with pytest.raises(UserError, match=r"scale factor 0\.1, where 0\.02"):
        series("modis", "MOD11A1", "lst_day", screen=False)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.dates(dt.date(2000, 1, 1), dt.date(2035, 1, 1)), st.sampled_from(["A%Y%j", "doy%Y%j", "%Y%m%d", "%Y-%m-%d"]))
def test_dates_in_names(date, layout):
    assert date_in(f"MOD13Q1.061__250m_16_days_NDVI_{date.strftime(layout)}_aid0001") == date


def test_a_day_that_does_not_exist_is_no_date():
    assert date_in("MOD11A1.A2015366.h21v05") is None


def test_a_zone_smaller_than_a_pixel_takes_each_pixel_by_its_covered_share():
    """A plot of 80 ha, with a quarter of it in a pixel of 300 K and the rest in one of 320 K."""

    def stripes(grid):
        return {"lst_day": np.where(grid.x(grid.whole.cols) < edge, 300, 320)}

    edge, south = 4352 * TILE / 1200, 4448 * TILE / 1200
    write_product(Path("modis"), "MOD11A1", DAY, AREA, stripes)
    grid = Grid(CRS, edge - 2 * TILE / 1200, south + 2 * TILE / 1200, TILE / 1200, TILE / 1200, 4, 4)
    values = from_array(series("modis", "MOD11A1", "lst_day", grid)[0].values, grid)
    plot = Zones(("plot",), (shapely.box(edge - 250, south + 50, edge + 750, south + 850),), CRS)
    assert zonal.summary(values, plot)["mean"].item() == pytest.approx(315, abs=0.001)
