"""A map as a netCDF file by the CF conventions. A stack of periods or overpasses gets a time axis."""

from __future__ import annotations

import errno
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.files import written_plainly
from engine.raster import Raster
from engine.raster.blocks import read
from engine.raster.geotiff import TILE
from engine.raster.grid import Grid, parse_crs

EPOCH = pd.Timestamp("1970-01-01")
AXES = {"x", "y", "time", "time_bounds", "bound", "spatial_ref"}  # names that the map itself cannot have


def spans_of(labels: pd.Index, dim: str) -> list[tuple[pd.Timestamp, pd.Timestamp]] | None:
    """When each layer starts and ends. None unless the labels are periods, or open with a date as an overpass's do."""
    day = pd.Timedelta(days=1)
    if dim in calendars.PERIODS:
        return [(days[0], days[-1] + day) for days in (calendars.days_of(label, dim) for label in labels)]
    starts = pd.to_datetime([str(label)[:10] for label in labels], format="%Y-%m-%d", errors="coerce")
    return None if starts.isna().any() else [(start, start + day) for start in starts]


def write_netcdf(raster: Raster, path: Path, attributes: Mapping[str, str], about: Mapping[str, str]) -> None:
    """One variable, named after the file. Meant for a raster that is already stored."""
    from netCDF4 import Dataset

    grid, name = raster.grid, f"{path.stem}_map" if path.stem in AXES else path.stem
    try:
        with written_plainly(path) as plain, Dataset(plain, "w") as file:
            file.setncatts({"Conventions": "CF-1.8", **about})
            dims, labelled = _add_axes(file, raster)
            _add_grid(file, grid)
            chunks = [*(1 for _ in dims), min(TILE, grid.height), min(TILE, grid.width)]
            variable = file.createVariable(
                name, "f4", (*dims, "y", "x"), zlib=True, complevel=1, chunksizes=chunks, fill_value=np.nan
            )
            variable.setncatts({**attributes, "grid_mapping": "spatial_ref"})
            variable.coordinates = " ".join([*labelled, "spatial_ref"])
            for window in grid.whole.split(TILE, TILE * max(8 // raster.layers, 1)):
                rows, cols = slice(window.row, window.row + window.height), slice(window.col, window.col + window.width)
                variable[..., rows, cols] = read([raster], window)[0]
    except RuntimeError as error:
        raise OSError(errno.EIO, f"the disk may be full ({error})", str(path)) from None


def _add_axes(file: Any, raster: Raster) -> tuple[list[str], list[str]]:
    """The dimensions before y and x, and the variables that label them."""
    dims, labelled = [], []
    for dim, labels in raster.axes.items():
        spans = None if "time" in file.variables else spans_of(labels, dim)
        is_time = spans is not None and pd.Index(start for start, _ in spans).is_unique
        dims.append("time" if is_time else dim)
        file.createDimension(dims[-1], len(labels))
        if not (is_time and dim in ("date", "time")):
            file.createVariable(dim, str, dims[-1:])[:] = np.array(labels.astype(str), object)
            labelled += [dim] if is_time else []
        if spans:
            days = np.array([[(moment - EPOCH).days for moment in span] for span in spans], float)
            file.createDimension("bound", 2)
            file.createVariable("time_bounds", "f8", (dims[-1], "bound"))[:] = days
            time = file.createVariable("time", "f8", dims[-1:])
            time.setncatts({"standard_name": "time", "units": f"days since {EPOCH:%Y-%m-%d}", "bounds": "time_bounds"})
            time.calendar, time[:] = "standard", days[:, 0]
            labelled += [] if is_time else ["time"]
    return dims, labelled


def _add_grid(file: Any, grid: Grid) -> None:
    crs = parse_crs(grid.crs)
    centres = {
        "x": grid.west + (np.arange(grid.width) + 0.5) * grid.pixel_width,
        "y": grid.north - (np.arange(grid.height) + 0.5) * grid.pixel_height,
    }
    described = {axis["axis"].lower(): axis for axis in crs.cs_to_cf()}
    for axis, values in centres.items():
        file.createDimension(axis, len(values))
        variable = file.createVariable(axis, "f8", (axis,))
        variable.setncatts(described.get(axis, {}))
        variable[:] = values
    transform = " ".join(map(repr, grid.transform.to_gdal()))
    file.createVariable("spatial_ref", "i4").setncatts({**crs.to_cf(), "GeoTransform": transform})
