"""Maps of classes. A legend is an array of each class's code, along a dimension of their names."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError, suggest
from engine.formats.tabular import name_key
from engine.formats.vector.features import Features
from engine.graph import Input, register
from engine.raster import Raster, Window, map_blocks
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones


@register()
def legend(codes: dict[str, float], dim: str = "class") -> xr.DataArray:
    """A legend, from each name's code."""
    return xr.DataArray(np.array(list(codes.values()), float), {dim: pd.Index(list(codes), dtype=object)})


@register()
def names(codes: Input[xr.DataArray], legend: Input[xr.DataArray], blank: str = "") -> xr.DataArray:
    """The name of each code, and `blank` where it is missing."""
    known = np.append(legend.get_index(legend.dims[0]).to_numpy(object), blank)
    return codes.copy(data=known[pd.Index(legend.values).get_indexer(codes.values.ravel())].reshape(codes.shape))


@register()
def counts(
    mapped: Input[xr.DataArray], found: Input[xr.DataArray], legend: Input[xr.DataArray], also: dict[str, list[str]]
) -> xr.DataArray:
    """How many places were `mapped` as one class and `found` to be another, along `mapped` and `class`.

    Both are names of the legend, or those that `also` lists for them.
    """
    labels = legend.get_index(legend.dims[0])
    known = {name_key(name): place for place, label in enumerate(labels) for name in (label, *also.get(label, ()))}
    table = np.zeros((len(labels), len(labels)))
    for line, *pair in zip(mapped.get_index(mapped.dims[0]), mapped.values, found.values, strict=True):
        if unknown := [name for name in pair if name_key(name) not in known]:
            raise UserError(f"line {line}: '{unknown[0]}' is not a class of the map. {suggest(unknown[0], labels)}")
        table[known[name_key(pair[0])], known[name_key(pair[1])]] += 1
    return xr.DataArray(table, {"mapped": labels.rename("mapped"), "class": labels.rename("class")})


def _single(values: Raster) -> Raster:
    if not isinstance(values, Raster) or values.axes:
        raise UserError("'values' must be a single map.")
    return values


def _places(shapes: list[shapely.Geometry], crs: str, dim: str, **fields: np.ndarray) -> dict[str, Any]:
    zones = Zones(tuple(str(number + 1) for number in range(len(shapes))), tuple(shapes), crs, dim)
    middles = shapely.point_on_surface(zones.projected(LONLAT).array) if shapes else []
    fields |= {"longitude": shapely.get_x(middles), "latitude": shapely.get_y(middles)}
    labels = {dim: pd.Index(zones.names, dtype=object)}
    return {"features": Features.of(zones), **{key: xr.DataArray(own, labels) for key, own in fields.items()}}


@register()
def sample(values: Input[Raster], count: int, dim: str) -> dict[str, Any]:
    """So many pixels of each class, drawn at random and shuffled: their `code`, `longitude`, `latitude` and
    `features`. The same map always gives the same sample."""
    grid = _single(values).grid
    drawn = pd.concat(map_blocks(partial(_drawn, grid.width, count), [values], "Sampling the classes"))
    drawn = drawn.sort_values("lot").groupby("code").head(count)
    rows, cols = np.divmod(drawn.sort_values("order")["pixel"].to_numpy(), grid.width)
    points = shapely.points(grid.x(cols), grid.y(rows))
    return _places(list(points), grid.crs, dim, code=drawn.sort_values("order")["code"].to_numpy(float))


def _drawn(width: int, count: int, window: Window, arrays: list[np.ndarray]) -> pd.DataFrame:
    """Each pixel's lot is a hash of its place, so that the blocks do not matter."""
    pixels, codes = (window.rows[:, None] * width + window.cols).ravel(), arrays[0].ravel()
    lots, chosen = pd.util.hash_array(pixels + 1), [np.array([], int)]
    for code in pd.unique(codes[codes == codes]):
        own = np.flatnonzero(codes == code)
        chosen.append(own[np.argpartition(lots[own], min(count, len(own) - 1))[:count]])
    at = np.concatenate(chosen)
    return pd.DataFrame({"pixel": pixels[at], "code": codes[at], "lot": lots[at], "order": lots[at] % 1_000_003})


@register()
def patches(values: Input[Raster], hectares: float, dim: str, most: int = 5000) -> dict[str, Any]:
    """The largest connected patches of one code from 1 to 255, of at least so many `hectares`: their `code`,
    `area` in m², `longitude`, `latitude` and `features`."""
    from rasterio.features import shapes

    grid = _single(values).grid
    if grid.width * grid.height > 10**9:
        raise UserError("patches are found on at most a billion pixels. Raise grid.resolution, or split the area.")
    codes = np.zeros(grid.whole.shape, np.uint8)
    for window, block in map_blocks(_as_bytes, [values], "Finding patches"):
        codes[window.within(grid.whole)] = block
    found = [(shapely.geometry.shape(one), code) for one, code in shapes(codes, codes > 0, transform=grid.transform)]
    areas = Zones(("",) * len(found), tuple(one for one, _ in found), grid.crs).areas() if found else np.array([])
    kept = [place for place in np.argsort(-areas, kind="stable")[:most] if areas[place] >= 1e4 * hectares]
    own = np.array([found[place][1] for place in kept], float)
    return _places([found[place][0] for place in kept], grid.crs, dim, code=own, area=areas[kept])


def _as_bytes(window: Window, arrays: list[np.ndarray]) -> tuple[Window, np.ndarray]:
    return window, np.nan_to_num(arrays[0]).astype(np.uint8)
