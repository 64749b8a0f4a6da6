"""Writes a raster as a cloud-optimised GeoTIFF."""

from __future__ import annotations

import errno
import itertools
import math
import threading
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from engine.raster import scheduler
from engine.raster.blocks import read
from engine.raster.fusion import is_blank
from engine.raster.grid import Window
from engine.raster.lazy import Raster

TILE = 512
LARGE_VALUES = 250_000_000  # the draft of a larger map is compressed too, lest it fill the disk


def write_cog(raster: Raster, path: Path, unit: str, tags: Mapping[str, str]) -> None:
    """Float32, NaN for no data, and a named band for each layer. Meant for a raster that is already stored."""
    import rasterio
    import rasterio.shutil
    from rasterio._err import CPLE_BaseError
    from rasterio.enums import Resampling

    grid, plain = raster.grid, path.with_suffix(".plain")
    profile = {"width": grid.width, "height": grid.height, "count": raster.layers, "dtype": "float32"}
    profile |= {"crs": grid.crs, "transform": grid.transform, "nodata": np.nan, "interleave": "band"}
    tiled = {"tiled": True, "blockxsize": TILE, "blockysize": TILE, "bigtiff": "IF_SAFER"}
    factors = [2 << level for level in range(math.ceil(math.log2(max(grid.width, grid.height) / TILE)))]
    profile |= {**tiled, "sparse_ok": True} if factors else {}
    threads = scheduler.current().workers
    if raster.layers * grid.width * grid.height > LARGE_VALUES:
        profile |= {"compress": "ZSTD", "zstd_level": 1, "num_threads": threads}
    try:
        with rasterio.Env(GDAL_CACHEMAX=64 << 20, GDAL_TIFF_OVR_BLOCKSIZE=TILE, ZSTD_LEVEL_OVERVIEW=1):
            with rasterio.open(plain, "w", driver="GTiff", **profile) as dataset:
                dataset.update_tags(**tags, UNIT=unit)
                dataset.units = [unit] * raster.layers
                labels = itertools.product(*(index.astype(str) for index in raster.axes.values()))
                dataset.descriptions = [", ".join(label) or path.stem for label in labels]
                lock = threading.Lock()

                def copy(window: Window) -> None:
                    values = read([raster], window)[0].reshape(-1, *window.shape)
                    rows, cols = (window.row, window.row + window.height), (window.col, window.col + window.width)
                    if not is_blank(values):
                        with lock:
                            dataset.write(values, window=(rows, cols))

                windows = list(grid.whole.split(TILE, TILE * max(8 // raster.layers, 2)))
                scheduler.Scheduler(workers=threads).map(copy, windows, f"Writing {path.name}")
                if factors:
                    dataset.build_overviews(factors, Resampling.nearest)
            # This gives the layout of GDAL's COG driver, in half of its time.
            options = {"compress": "DEFLATE", "zlevel": 1, "interleave": "pixel", "copy_src_overviews": True}
            rasterio.shutil.copy(plain, path, driver="GTiff", num_threads=threads, **tiled, **options)
    except (CPLE_BaseError, rasterio.errors.RasterioError) as error:
        cause = f"a map cannot be written, so the disk may be full: {error!s:.100}"
        raise OSError(errno.ENOSPC, cause, str(path)) from None
    finally:
        plain.unlink(missing_ok=True)
