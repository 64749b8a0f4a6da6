from pathlib import Path

import numpy as np
import pandas as pd
import pyogrio.raw
import pytest
import rasterio
import shapely

from engine.core.errors import UserError
from engine.simulate import products
from tests import basin, farm
from tests.helpers import command, compute, real

FRACTION = "irrigation.method=fraction"


def run(*arguments):
    outcome = command("+recipe=wapor_irrigation", "hydra.run.dir=out", "figures.monthly_water=null", *arguments)
    assert outcome.status == 0, outcome.err
    return pd.read_csv("out/tables/irrigation.csv")


def direct(folder, variable):
    """Monthly means over the estate from a lattice of points in it, with rasterio and shapely alone."""
    estate = shapely.from_wkb(pyogrio.raw.read(folder / "Xinavane_1.shp")[2][0])
    west, south, east, north = estate.bounds
    x, y = np.meshgrid(np.linspace(west, east, 400), np.linspace(south, north, 300))
    inside = shapely.contains_xy(estate, x, y)
    dekads = []
    for path in sorted(folder.glob(f"L?_{variable}_15*.tif")):
        with rasterio.open(path) as file:
            cols, rows = (x[inside] - file.bounds.left) / file.res[0], (file.bounds.top - y[inside]) / file.res[1]
            dekads.append(file.read(1, masked=True).filled(np.nan)[rows.astype(int), cols.astype(int)])
    return np.nanmean(np.reshape(dekads, (12, 3, -1)).sum(axis=1), axis=1)


def test_the_real_estate_matches_a_direct_calculation_within_one_percent():
    folder = real("wapor_xinavane")
    table = run(
        f"data_dir={folder}", f"zones.path={folder / 'Xinavane_1.shp'}", "wapor.product=wapor_converted", FRACTION
    )
    et, rain = direct(folder, "AETI"), direct(folder, "PCP")
    assert table["month"].tolist() == [f"2015-{month:02}" for month in range(1, 13)]
    for column, expected in (("et_mm", et), ("rain_mm", rain), ("irrigation_mm", et - 0.7 * rain)):
        np.testing.assert_allclose(table[column], expected, rtol=0.01)


def test_files_in_the_portals_form(tmp_path):
    basin.study(tmp_path, [], "", "")
    products.wapor(tmp_path, "2019-07", products.cells((44.8, 37.8, 45.2, 38.2), 0.01), 120, version=3)
    products.wapor(tmp_path, "2019-07", products.cells((44.8, 37.8, 45.2, 38.2), 0.05), 20, "PCP", version=3)
    row = run(f"data_dir={tmp_path}", "zones.path=plains.geojson", FRACTION).iloc[0]
    assert (row["irrigation_mm"], row["irrigation_mcm"]) == pytest.approx(
        (106, 0.106 * 200 * basin.TRUE_AREA), rel=1e-5
    )


def dekads(name, layers, starts=(), scale=1):
    """January at 5.2, 3.8 and 6 mm a day, which is 156 mm."""
    Path("in").mkdir(exist_ok=True)
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.01, 0, 45, 0, -0.01, 37.5), "width": 4, "height": 4}
    layers = np.array(layers, "i2" if scale != 1 else "f4")[:, None, None] * np.ones((4, 4), "i2")
    with rasterio.open(Path("in", name), "w", "GTiff", count=len(layers), dtype=layers.dtype, **place) as file:
        file.write(layers)
        file.scales = [scale] * len(layers)
        for band, start in enumerate(starts, 1):
            file.update_tags(band, start_date=start, units="mm/day")


@pytest.mark.parametrize("form", ["stack", "split", "unscaled"])
def test_dekads_as_faos_downloader_leaves_them(form):
    starts, rates = ("2021-01-01", "2021-01-11", "2021-01-21"), (5.2, 3.8, 6)
    if form == "stack":
        dekads("estate_L2-AETI-D_NONE_none.tif", [52, 38, 60], starts, 0.1)
    for number, (start, rate) in enumerate(zip(starts, rates, strict=True), 1):
        if form == "split":
            dekads(f"estate_L2-AETI-D_NONE_none_{start}.tif", [rate], [start])
        if form == "unscaled":
            dekads(f"WAPOR-3.L2-AETI-D.2021-01-D{number}.tif", [rate])
    given = {
        "data_dir": Path("in").absolute(),
        "zones.path": farm.layer("z.gpkg", [shapely.box(45.01, 37.47, 45.03, 37.49)], "EPSG:4326", name=["z"]),
    }
    if form == "unscaled":
        with pytest.raises(UserError, match="mm a day, choose the product wapor_daily"):
            compute("wapor_irrigation", "et_over_estate.mean", overrides=given)
        given["wapor.product"] = "wapor_daily"
    assert compute("wapor_irrigation", "et_over_estate.mean", overrides=given).item() == pytest.approx(156)
