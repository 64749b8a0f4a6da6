"""Bilan inside another program: its arrays, its effect on the process, and add-ons."""

import sys
from pathlib import Path

import numexpr
import numpy as np
import pandas as pd
import pytest
import rasterio

import engine
from engine.graph import plugins, registry
from tests.helpers import command, compute, utm_grid, write_recipe, write_tif

MAPS = """
nodes:
  image: {source: raster.read, path: ../a.tif, unit: mm, standard_name: lwe_thickness_of_precipitation_amount}
  months: {op: time.periods, start: 1395-01-01, end: 1395-07-30, period: jalali_month}
  stack: {doc: By the days of each month, unit: mm, expr: image * months}
maps: {image: image, stack: stack}
"""


@pytest.mark.parametrize(("form", "dim"), [("geotiff", "band"), ("netcdf", "time")])
def test_arrays_carry_their_place_unit_name_and_time(form, dim):
    write_tif("a.tif", np.array([[1, 2, 3], [4, 5, np.nan]], "float32"))
    write_recipe(MAPS)
    result = engine.run("trial", {"maps.format": form})
    assert isinstance(result, engine.Result)
    image, stack = result.arrays["image"], result.arrays["stack"]
    assert (image.rio.crs.to_epsg(), image.rio.transform()) == (32638, utm_grid(2, 3).transform)
    assert (image.units, image.standard_name) == ("mm", "lwe_thickness_of_precipitation_amount")
    assert stack.dims == (dim, "y", "x") and stack.long_name == "By the days of each month"
    assert list(stack.time.values[[0, 6]]) == list(pd.to_datetime(["2016-03-20", "2016-09-22"]))  # Nowruz, and 1 Mehr
    np.testing.assert_array_equal(stack.values[[0, 6], 1], [[124, 155, np.nan], [120, 150, np.nan]])
    with rasterio.open(result.directory / result.outputs[0]) as file:  # as a GIS sees it
        assert (file.crs.to_epsg(), file.transform, file.read(1)[0, 0]) == (32638, utm_grid(2, 3).transform, 1)
    stack.rio.to_raster("copy.tif")


def test_a_run_leaves_its_host_as_it_was():
    limit, threads = sys.getrecursionlimit(), numexpr.set_num_threads(3)
    try:
        sys.setrecursionlimit(1234)
        compute("nodes:\n  a: 1 + exp(0)", "a")
        with pytest.raises(engine.UserError):
            engine.run("scene")
        assert (sys.getrecursionlimit(), numexpr.get_num_threads()) == (1234, 3)
    finally:
        sys.setrecursionlimit(limit)
        numexpr.set_num_threads(threads)


@pytest.fixture
def add_on(monkeypatch):
    files = {
        "pumps/__init__.py": "",
        "pumps/wells.py": "from engine.graph import Input, Value, register\n"
        "@register(cache=True)\ndef tripled(values: Input[Value]) -> Value:\n    return 3 * values\n",
        "pumps/studies/__init__.py": "",
        "pumps/studies/draw.yaml": "nodes: {drawn: {op: wells.tripled, values: 7}, lost: {op: broken.any}}",
        "pumps-1.0.dist-info/METADATA": "Name: pumps\nVersion: 1.0\n",
        "pumps-1.0.dist-info/entry_points.txt": "[bilan.operators]\nwells = pumps.wells\nbroken = pumps.absent\n"
        "[bilan.recipes]\npumps = pumps.studies\n",
    }
    for name, text in files.items():
        Path("site", name).parent.mkdir(parents=True, exist_ok=True)
        Path("site", name).write_text(text)
    monkeypatch.syspath_prepend(Path("site").absolute())
    plugins.declared.cache_clear()
    yield
    plugins.declared.cache_clear()
    registry.find.cache_clear()


def test_another_package_adds_operators_and_recipes(add_on):
    assert "  draw" in command().out
    assert compute("draw", "drawn") == 21
    with pytest.raises(engine.UserError, match="add-on 'broken'"):
        compute("draw", "lost")
    before = registry.find("op", "wells.tripled").version
    Path("site/pumps/wells.py").write_text("# changed")
    registry.find.cache_clear()
    assert registry.find("op", "wells.tripled").version != before  # so that its cached results are not used
