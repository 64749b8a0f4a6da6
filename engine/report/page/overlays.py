"""A run's maps as small pictures in Web Mercator, to lie under the polygons of the page's map."""

from __future__ import annotations

import itertools
import json
import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from engine.graph.cache import Cache
from engine.graph.evaluate import Evaluator
from engine.graph.keys import code_digest, digest
from engine.raster.grid import LONLAT, Grid, transformer
from engine.report.figures import Figure
from engine.report.figures.palette import Palette
from engine.report.figures.spec import COLOURS, MapSpec
from engine.report.maps import Map
from engine.report.page.shades import BLANK, classed, graded, picture, ramp
from engine.report.tables.values import array_of
from engine.report.text.labels import Labels, Text
from engine.report.text.wording import Wording, in_each

MOST_PIXELS = 4_000_000  # of all the pictures; each takes under a byte
LONGEST_SIDE = 1200
MERCATOR = "EPSG:3857"
FILE = "overlay.json"


class _Look(NamedTuple):
    colours: str
    ends: tuple[float, float] | None
    classes: dict[float, str]  # with their colours
    pixels: int  # at most, in all its layers


def overlays_of(
    maps: Sequence[Map], figures: Sequence[Figure], folder: Path, evaluator: Evaluator, labels: Labels, palette: Palette
) -> list[dict[str, Any]]:
    """From the files in `folder`. What a map does not say of its look, it takes from the figure of the same value."""
    written = [one for one in maps if (folder / f"{one.name}{one.suffix}").exists()]
    overlays = []
    for one in written:
        spec = _figure_of(one, figures)
        classes = dict(itertools.islice(_classes(one, spec, evaluator).items(), BLANK))
        shades = dict(zip(classes, palette.of([[text] for text in classes.values()]), strict=True))
        look = _Look(one.colours or spec.colours, spec.range, shades, MOST_PIXELS // len(written))
        key = digest("overlay", code_digest(), one.suffix, evaluator.key(one.node), look)
        if found := _cached(evaluator.cache, key, partial(_overlay, folder / f"{one.name}{one.suffix}", look)):
            found["name"] = in_each(labels, partial(_name, one, spec, "" if classes else one.unit))
            found["steps"] = [in_each(labels, partial(_step, at)) for at in found["steps"]]
            named = [in_each(labels, partial(Wording.__call__, text=text)) for text in classes.values()]
            overlays.append(found | ({"classes": named} if classes else {}))
    return overlays


def ramps_of(cache: Cache) -> dict[str, Any]:
    """The colours of the polygons. They are cached, as matplotlib is slow to import."""
    return _cached(cache, digest("ramps", code_digest()), lambda: {name: ramp(name) for name in COLOURS})


def _figure_of(one: Map, figures: Sequence[Figure]) -> MapSpec:
    for figure in figures:
        spec = figure.spec
        if isinstance(spec, MapSpec) and (figure.name == one.name or one.node in figure.parts["value"].values()):
            return spec
    return MapSpec(kind="map", value=one.name)


def _classes(one: Map, figure: MapSpec, evaluator: Evaluator) -> dict[float, Text]:
    if isinstance(one.classes, dict):
        return one.classes or (figure.classes if isinstance(figure.classes, dict) else {})
    legend = array_of(one.classes, evaluator)
    return dict(zip(legend.values.tolist(), map(str, legend.get_index(legend.dims[0])), strict=True))


def _name(one: Map, figure: MapSpec, unit: str, words: Wording) -> str:
    label = words(f"map.{one.name}")
    return words.with_unit(label if label != f"map.{one.name}" else words(figure.title or one.doc or one.name), unit)


def _cached(cache: Cache, key: str, make: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    def save(folder: Path) -> None:
        (folder / FILE).write_text(json.dumps(make()), "utf-8")

    return dict(json.loads(((cache.find(key) or cache.make(key, save)) / FILE).read_text("utf-8")))


def _step(at: Mapping[str, str], words: Wording) -> str:
    return words.place({dim: np.datetime64(text) if dim in ("date", "time") else text for dim, text in at.items()})


def _overlay(path: Path, look: _Look) -> dict[str, Any]:
    """Empty if no pixel of the thinned map has a value."""
    layers, grid, steps = (_from_netcdf if path.suffix == ".nc" else _from_geotiff)(path, look.pixels)
    layers, bounds = _in_mercator(layers, grid)
    if np.isnan(layers).all():
        return {}
    if look.classes:
        numbers, legend = classed(layers, list(look.classes), list(look.classes.values()))
    else:
        numbers, legend = graded(layers, look.colours, look.ends)
    return {**legend, "bounds": bounds, "steps": steps, "images": [picture(one, legend["shades"]) for one in numbers]}


def _thinning(width: int, height: int, count: int, pixels: int) -> int:
    return math.ceil(max(1, math.sqrt(width * height * count / pixels), max(width, height) / LONGEST_SIDE))


def _from_geotiff(path: Path, pixels: int) -> tuple[np.ndarray, Grid, list[dict[str, str]]]:
    import rasterio

    with rasterio.open(path) as file:
        step = _thinning(file.width, file.height, file.count, pixels)
        height, width = math.ceil(file.height / step), math.ceil(file.width / step)
        west, south, east, north = file.bounds
        grid = Grid(file.crs.to_wkt(), west, north, (east - west) / width, (north - south) / height, width, height)
        dims = file.tags()["LAYERS"].split(", ") if "LAYERS" in file.tags() else []
        steps = [dict(zip(dims, text.split(", ", len(dims) - 1), strict=True)) for text in file.descriptions if dims]
        return file.read(out_shape=(file.count, height, width)), grid, steps


def _from_netcdf(path: Path, pixels: int) -> tuple[np.ndarray, Grid, list[dict[str, str]]]:
    import rioxarray  # noqa: F401 - gives the array its `rio`
    import xarray as xr

    from engine.core.files import plain_name

    with xr.open_dataset(plain_name(path), engine="netcdf4", decode_coords="all") as dataset:
        (array,) = dataset.data_vars.values()
        *stack, height, width = array.shape
        step, moved = _thinning(width, height, math.prod(stack), pixels), array.rio.transform()
        start = min(step // 2, width - 1, height - 1)
        values = array[..., start::step, start::step].values
        grid = Grid(array.rio.crs.to_wkt(), moved.c, moved.f, moved.a * step, -moved.e * step, *values.shape[:-3:-1])
        periods = [str(name) for name in array.coords if name != "time" and array[name].dims == ("time",)]
        names = [periods[0] if dim == "time" and periods else str(dim) for dim in array.dims[:-2]]
        labels = itertools.product(*(array[name].values.astype(str).tolist() for name in names))
        steps = [dict(zip(names, label, strict=True)) for label in labels if names]
    return values.reshape(-1, *values.shape[-2:]), grid, steps


def _in_mercator(layers: np.ndarray, grid: Grid) -> tuple[np.ndarray, list[list[float]]]:
    """The layers, each pixel from the nearest, and their corners as latitude and longitude."""
    from rasterio.warp import reproject

    west, south, east, north = grid.bounds_in(LONLAT)
    south, north = max(south, -85), min(north, 85)
    (left, right), (bottom, top) = transformer(LONLAT, MERCATOR).transform([west, east], [south, north])
    side = math.sqrt(abs((right - left) * (top - bottom)) / max(grid.width * grid.height, 90_000))
    if not (right > left and top > bottom):  # across the date line, or at a pole
        return np.full((1, 1, 1), np.nan), []
    width, height = math.ceil((right - left) / side), math.ceil((top - bottom) / side)
    target = Grid(MERCATOR, left, top, (right - left) / width, (top - bottom) / height, width, height)
    warped = np.full((len(layers), height, width), np.nan, np.float32)
    reproject(
        layers.astype(np.float32), warped, src_transform=grid.transform, src_crs=grid.crs, dst_nodata=np.nan,
        dst_transform=target.transform, dst_crs=MERCATOR,
    )  # fmt: skip
    return warped, [[south, west], [north, east]]
