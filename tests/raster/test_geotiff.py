"""Our GeoTIFFs, as GDAL and Pillow's libtiff read them."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
from PIL import Image

from engine.raster import from_array, geotiff
from tests.helpers import command, utm_grid, write_recipe, write_tif

PATH = Path("a.tif")


def written(*shape):
    values = np.random.default_rng(0).integers(0, 99, shape).astype("float32") / 7
    values[..., : shape[-2] - 8, : shape[-1] - 6] = np.nan
    axes = {"n": pd.Index(["a", "ب"])} if len(shape) > 2 else {}
    geotiff.write_cog(from_array(values, utm_grid(*shape[-2:]), axes), PATH, "mm", {"RECIPE": "بیلان"})
    return values


@pytest.mark.parametrize(("is_big", "stored_step"), [(False, 2), (True, 4)])
@pytest.mark.parametrize("in_memory", [1, 200_000, 10**9])
def test_a_map_and_its_overviews_read_back_exactly(monkeypatch, in_memory, is_big, stored_step):
    monkeypatch.setattr(geotiff, "STORED_STEP", stored_step)
    monkeypatch.setattr(geotiff, "IN_MEMORY", in_memory)
    monkeypatch.setattr(geotiff, "CLASSIC_BYTES", 1 if is_big else 10**9)
    values, grid = written(2, 521, 1031), utm_grid(521, 1031)
    assert not any(one.is_dir() for one in PATH.parent.glob("tmp*"))
    assert PATH.read_bytes()[:3] == (b"II+" if is_big else b"II*")
    with rasterio.open(PATH) as file:
        np.testing.assert_array_equal(file.read(), values)
        assert file.tags(ns="IMAGE_STRUCTURE") == {"LAYOUT": "COG", "COMPRESSION": "DEFLATE", "INTERLEAVE": "BAND"}
        assert (file.overviews(2), file.descriptions, file.units) == ([2, 4], ("a", "ب"), ("mm", "mm"))
        assert (file.crs, file.transform, file.tags()["RECIPE"]) == (grid.crs, grid.transform, "بیلان")
        assert np.isnan(file.nodata)
    for level, step in enumerate((2, 4)):
        with rasterio.open(PATH, overview_level=level) as file:
            np.testing.assert_array_equal(file.read(), values[:, ::step, ::step])


@pytest.mark.parametrize(("scale", "predictor"), [(4000, "3"), (60, None)])
def test_rounded_numbers_take_a_predictor_and_read_back_exactly(scale, predictor):
    values = np.rint(np.random.default_rng(0).normal(0, 0.2, (2, 521, 1031)) * scale).astype("float32") / 16
    values[0, :512, :512] = values[1, ::7, 3] = np.nan
    geotiff.write_cog(from_array(values, utm_grid(521, 1031), {"n": pd.RangeIndex(2)}), PATH, "mm", {})
    for level, step in ((None, 1), (0, 2), (1, 4)):
        with rasterio.open(PATH, overview_level=level) as file:
            np.testing.assert_array_equal(file.read(), values[:, ::step, ::step])
            assert step > 1 or file.tags(ns="IMAGE_STRUCTURE").get("PREDICTOR") == predictor


def test_the_coarsest_overview_comes_first_and_each_tile_lies_between_its_size_and_its_last_bytes():
    written(521, 1031)
    content, starts = PATH.read_bytes(), []
    with rasterio.open(PATH) as file:
        for overview, row, col in [(1, 0, 0), (0, 0, 0), (0, 0, 1), *((None, *at) for at in np.ndindex(2, 3))]:
            start, size = (
                int(file.get_tag_item(f"BLOCK_{key}_{col}_{row}", "TIFF", 1, overview)) for key in ("OFFSET", "SIZE")
            )
            assert int.from_bytes(content[start - 4 : start], "little") == size
            assert content[start + size - 4 : start + size] == content[start + size : start + size + 4]
            starts.append(start)
        assert all(int(file.get_tag_item("IFD_OFFSET", "TIFF", 1, overview)) < starts[0] for overview in (None, 0, 1))
    assert starts == sorted(starts)


@pytest.mark.parametrize("shape", [(9, 7), (512, 512), (513, 600)])
def test_a_reader_other_than_gdal_finds_the_same_pixels(shape):
    values = written(*shape)
    with Image.open(PATH) as image:
        np.testing.assert_array_equal(np.asarray(image), values)


@pytest.mark.parametrize("block", [512, 300])
def test_a_run_on_a_large_grid_writes_its_map_with_any_blocks_and_refuses_a_blank_one(monkeypatch, block):
    monkeypatch.setattr("engine.raster.grid.LARGE_PIXELS", 100)
    values = np.random.default_rng(0).random((30, 600), "float32")
    write_tif(Path("recipes/in.tif"), values, utm_grid(30, 600))
    nodes = {"own": {"source": "raster.grid", "path": "in.tif"}}
    nodes["x"] = {"source": "raster.read", "path": "in.tif", "grid": "own"}

    def run(formula):
        recipe = write_recipe({"nodes": nodes, "maps": {"m": formula}})
        return command(f"+recipe={recipe}", "hydra.run.dir=out", f"compute.block_size={block}")

    assert "The map m would be blank" in run("sqrt(-1 - x)").err
    assert run("2 * x").status == 0
    with rasterio.open("out/maps/m.tif") as file:
        np.testing.assert_array_equal(file.read(1), 2 * values)
