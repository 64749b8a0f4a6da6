"""Sentinel-2 as each provider lays it out, with and without the offset."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import rasterio

import engine
from engine.core.errors import UserError
from tests import farm
from tests.helpers import compute, real, utm_grid, write_tif

RED, NIR = 400, 3600  # an NDVI of 0.8
SAFE = "S2A_MSIL2A_20190612T073621_N{}_R092_T38SNG_20230101T000000.SAFE"


def bands(folder, name, added):
    """The first four rows are cloud."""
    classes = np.where(np.arange(10)[:, None] + np.zeros(10) < 2, 9, 4).astype("u1")
    write_tif(Path(folder, name.format(band="SCL", size=20)), classes, utm_grid(10, 10, 20))
    for band, value in (("B04", RED), ("B08", NIR)):
        write_tif(
            Path(folder, name.format(band=band, size=10)), np.full((20, 20), value + added, "u2"), utm_grid(20, 20, 10)
        )


def safe(baseline, added):
    bands(f"in/{SAFE.format(baseline)}", "T38SNG_20190612T073621_{band}_{size}m.tif", added)


def ndvi(path="in", year=2019, **overrides):
    given = {"sentinel2.path": Path(path).absolute(), "period.start": f"{year}-01-01", "period.end": f"{year}-12-31"}
    return compute("land", "seen_ndvi", overrides=given | overrides)


@pytest.mark.parametrize(
    "write",
    [
        lambda: safe("0212", 0),
        lambda: safe("0500", 1000),  # of 2019, and reprocessed
        lambda: bands("in/S2A_38SNG_20190612_0_L2A", "{band}.tif", 0),
        lambda: bands("in/S2A_T38SNG_20190612T073621_L2A", "{band}.tif", 1000),
    ],
)
def test_the_offset_goes_by_the_baseline_and_the_provider(write):
    write()
    found = ndvi()
    assert int(found.count()) == 16 * 20 and float(found.min()) == float(found.max()) == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("baseline", "added", "words"), [("0500", 0, "no longer hold it"), ("0212", 1000, "still hold")]
)
def test_an_offset_that_contradicts_the_darkest_pixels_is_refused(baseline, added, words):
    safe(baseline, added)
    with pytest.raises(UserError, match=f"{words}.*sentinel2.offset={added}.*2019-06-12"):
        ndvi()
    assert float(ndvi(**{"sentinel2.offset": added}).max()) == pytest.approx(0.8)


def test_files_with_no_baseline_are_not_guessed_at():
    bands("in", "T38SNG_20190612T073621_{band}_{size}m.tif", 1000)
    with pytest.raises(UserError, match="do not state their processing baseline"):
        ndvi()


def test_a_zip_of_a_real_product_gives_what_gdal_reads_from_its_folder():
    product = next(real("sentinel2_safe", "images").glob("*20180707*"))
    shutil.make_archive("in/product", "zip", product.parent, product.name)
    red, nir = (rasterio.open(next(product.rglob(f"*{band}_10m.jp2"))).read(1).astype(float) for band in ("B04", "B08"))
    found = ndvi(year=2018).values[0]
    expected = ((nir - red) / np.maximum(nir + red, 1))[: len(found)]
    assert np.isfinite(found).mean() > 0.95
    assert np.nanmedian(np.abs(found[: len(expected)] - expected)) < 1e-6


def test_earth_searchs_real_tiles_have_lost_the_offset_that_their_items_declare():
    given = {
        "sentinel2.path": real("sentinel2_providers", "pixels"),
        "period.start": "2023-08-12",
        "period.end": "2023-08-31",
    }
    values = compute("land", "seen_ndvi", overrides=given).values
    assert np.nanmedian(values) == pytest.approx(0.83, abs=0.03)  # 0.836 on vegetation, by its SOURCE.md


def test_the_ten_real_products_run_and_the_blank_one_is_left_out():
    folder = real("sentinel2_safe")
    given = {"sentinel2.path": folder / "images", "fields.path": folder / "parcels.geojson", "report.documents": False}
    result = engine.run("land", given | {"period.start": "2018-01-01", "period.end": "2018-12-31"})
    images = result.tables["sentinel2_inventory"].set_index("date")
    assert images["used"].sum() == 9 and "no pixel with data" in images["reason"]["2018-02-12"]
    assert len(result.tables["land"]) == 60 and {"field", "date", "ndvi"} < set(result.tables["ndvi"])


def test_the_real_stacks_have_the_ndvi_of_their_source():
    found = ndvi(real("sentinel2_stacks"), 2022)
    assert float(
        found.sel(overpass=[one for one in found.overpass.values if "2022-02" in one]).median(["x", "y"]).max()
    ) == pytest.approx(0.51, abs=0.02)


def test_beside_landsat_it_adds_dates_on_landsats_grid():
    safe("0212", 0)
    found = ndvi(**{"imagery.path": farm.images(dates=farm.DATES[:2]), "period.start": "2016-01-01"})
    assert found.sizes["overpass"] == 3 and float(found[2].max()) == pytest.approx(0.8)
