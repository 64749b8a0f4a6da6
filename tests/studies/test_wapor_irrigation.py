import numpy as np
import pandas as pd
import pyogrio.raw
import pytest
import rasterio
import shapely

from engine.simulate import products
from tests import basin
from tests.helpers import command, real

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
