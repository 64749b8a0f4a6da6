"""A run's maps as small pictures in Web Mercator, to lie under the polygons of the page's map."""

from __future__ import annotations

import base64
import io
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
from engine.report.figures.spec import COLOURS, MapSpec
from engine.report.maps import Map
from engine.report.text.labels import Text
from engine.report.text.wording import Wording

MOST_PIXELS = 9_000_000  # of all the pictures; each takes about half a byte
LONGEST_SIDE = 1200
SHADES = 63  # the next number stands for no value
STOPS = 9
MERCATOR = "EPSG:3857"
FILE = "overlay.json"


class _Look(NamedTuple):
    colours: str
    ends: tuple[float, float] | None
    classes: dict[float, str]  # with their colours
    pixels: int  # at most, in all its layers


def overlays_of(
    maps: Sequence[Map], figures: Sequence[Figure], folder: Path, evaluator: Evaluator, words: Wording
) -> list[dict[str, Any]]:
    """From the files in `folder`. A map takes its title, colours and classes from the figure of the same value."""
    written = [one for one in maps if (folder / f"{one.name}{one.suffix}").exists()]
    overlays = []
    for one in written:
        spec, classes, shades = _figure_of(one, figures)
        look = _Look(spec.colours, spec.range, dict(zip(classes, shades, strict=True)), MOST_PIXELS // len(written))
        key = digest("overlay", code_digest(), one.suffix, evaluator.key(one.node), look)
        make = partial(_overlay, folder / f"{one.name}{one.suffix}", look)
        if found := _cached(evaluator.cache, key, make):
            label = words(f"map.{one.name}")
            name = label if label != f"map.{one.name}" else words(spec.title or one.doc or one.name)
            found["name"] = words.with_unit(name, "" if classes else one.unit)
            found["steps"] = [_step(at, words) for at in found["steps"]]
            overlays.append(found | {"classes": [words(text) for text in classes.values()]})
    return overlays


def ramps_of(cache: Cache) -> dict[str, Any]:
    """The colours of the polygons. They are cached, as matplotlib is slow to import."""
    return _cached(cache, digest("ramps", code_digest()), lambda: {"depth": _ramp("water"), "change": _ramp("change")})


def _figure_of(one: Map, figures: Sequence[Figure]) -> tuple[MapSpec, dict[float, Text], list[str]]:
    """How a figure draws the map, with its classes and their colours."""
    for figure in figures:
        spec = figure.spec
        if isinstance(spec, MapSpec) and (figure.name == one.name or one.node in figure.parts["value"].values()):
            classes = dict(itertools.islice(spec.classes.items(), SHADES)) if isinstance(spec.classes, dict) else {}
            return spec, classes, figure.palette.of([[text] for text in classes.values()])
    return MapSpec(kind="map", value=one.name), {}, []


def _cached(cache: Cache, key: str, make: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    def save(folder: Path) -> None:
        (folder / FILE).write_text(json.dumps(make()), "utf-8")

    return dict(json.loads(((cache.find(key) or cache.make(key, save)) / FILE).read_text("utf-8")))


def _ramp(name: str, count: int = STOPS) -> list[str]:
    """Colours from low to high, as the figures have them."""
    from matplotlib import colormaps, colors

    return [colors.to_hex(colour) for colour in colormaps[COLOURS.get(name, name)](np.linspace(0, 1, count))]


def _step(at: Mapping[str, str], words: Wording) -> str:
    return words.place({dim: np.datetime64(text) if dim in ("date", "time") else text for dim, text in at.items()})


def _overlay(path: Path, look: _Look) -> dict[str, Any]:
    """Empty if no pixel of the thinned map has a value."""
    layers, grid, steps = (_from_netcdf if path.suffix == ".nc" else _from_geotiff)(path, look.pixels)
    layers, bounds = _in_mercator(layers, grid)
    known = layers[~np.isnan(layers)]
    if not known.size:
        return {}
    if look.classes:
        shades, numbers = list(look.classes.values()), np.full(layers.shape, SHADES, np.uint8)
        for number, value in enumerate(look.classes):
            numbers[layers == np.float32(value)] = number
        legend: dict[str, Any] = {"colours": shades}
    else:
        low, high = look.ends or map(float, np.percentile(known[:: 1 + known.size // 200_000], [1, 99]))
        if look.colours == "change" and not look.ends:
            low, high = -max(-low, high), max(-low, high)
        shares = np.clip((layers - low) / ((high - low) or 1), 0, 1)
        numbers = np.nan_to_num(np.round(shares * (SHADES - 1)), nan=SHADES).astype(np.uint8)
        shades, legend = _ramp(look.colours, SHADES), {"colours": _ramp(look.colours), "range": [low, high]}
    return {**legend, "bounds": bounds, "steps": steps, "images": [_picture(layer, shades) for layer in numbers]}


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


def _picture(numbers: np.ndarray, shades: Sequence[str]) -> str:
    from PIL import Image

    image = Image.fromarray(numbers)
    image.putpalette(b"".join(bytes.fromhex(shade[1:]) for shade in shades).ljust(3 * (SHADES + 1), b"\0"))
    image.save(buffer := io.BytesIO(), "PNG", transparency=SHADES, compress_level=3)
    return f"data:image/png;base64,{base64.b64encode(buffer.getvalue()).decode()}"
