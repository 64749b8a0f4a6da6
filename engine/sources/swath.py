"""MODIS swaths as overpasses on a grid: Level 1B with its geolocation file, and the Level 2 surface temperature."""

from __future__ import annotations

import datetime as dt
from functools import partial
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import Refusal, UserError, warn
from engine.core.messages import say
from engine.formats.modis import granules, swath_layers
from engine.formats.modis.granules import PLATFORMS, Sighting
from engine.formats.modis.swath_layers import SCAN_LINES, TIE_STEP
from engine.formats.overpass import moment
from engine.graph import Input, Items, register
from engine.raster import Grid, Raster, Window, Windowed, swath
from engine.raster.grid import LONLAT, Bounds, transformer
from engine.raster.zones import Zones

NADIR_PIXEL, WIDEST_SCENE = 1000.0, 500_000  # metres
PLACE = ("longitude", "latitude")

Product = Literal["021KM", "11_L2"]


@register(early=True, by_content=True)
def scene(path: Path, products: list[Product], bounds: Bounds | None = None, date: str | None = None) -> dict[str, Any]:
    """The overpass in a folder, or of one file, within `bounds` (west, south, east, north, in degrees).

    Its fields are its time and date, `grid`, `spacecraft` and `is_aqua`. `date` picks a day, where there are several.
    """
    if bounds and not (-180 <= bounds[0] < bounds[2] <= 180 and -90 <= bounds[1] < bounds[3] <= 90):
        raise UserError(f"the bounds {list(bounds)} are not [west, south, east, north] in degrees.")
    days = (calendars.read_date(date),) * 2 if date else (dt.date.min, dt.date.max)
    found, rejected = _overpasses(path, tuple(products), bounds, days)
    reasons = list(rejected.values())[:10]
    if not found:
        raise UserError(f"{path} holds no usable MODIS swath{f' of {date}' if date else ''}.", *reasons)
    if len(found) > 1:
        raise UserError(f"{path} holds several overpasses: {', '.join(found)}. Give one file, or scene.date.")
    for reason in reasons:
        warn(reason)
    (overpass,) = found.values()
    if not bounds and (width := overpass["grid"].width * overpass["grid"].pixel_width) > WIDEST_SCENE:
        warn("wide_swath", width=width / 1000)
    return overpass


@register(early=True, cache=True)
def archive(
    path: Path,
    products: list[Product],
    area: Input[Zones],
    start: str,
    end: str,
    spacecraft: Literal["terra", "aqua", "both"] = "both",
    beyond: int = 0,
) -> Items:
    """Every overpass under a folder between two dates or up to `beyond` days outside them, each like the result of
    `scene`. A granule that cannot be used is listed by itself, with the reason."""
    days = calendars.read_date(start) - dt.timedelta(beyond), calendars.read_date(end) + dt.timedelta(beyond)
    members, rejected = _overpasses(path, tuple(products), area.projected(LONLAT).bounds, days, spacecraft)
    if not members:
        whose = "MODIS" if spacecraft == "both" else spacecraft.title()
        reasons = list(rejected.values())[:10]
        raise UserError(
            f"{path} holds no usable {whose} swath of the study area from {days[0]} to {days[1]}.", *reasons
        )
    members |= {label: {"date": label[:10], "spacecraft": label.split()[1], "granules": []} for label in rejected}
    members = dict(sorted(members.items()))
    facts = {
        "date": [np.datetime64(one["date"], "ns") for one in members.values()],
        "spacecraft": [one["spacecraft"] for one in members.values()],
        "track": [""] * len(members),
        "scenes": [float(len(one["granules"])) for one in members.values()],
    }
    return Items(members, facts, rejected)


def _overpasses(
    path: Path, products: tuple[str, ...], bounds: Bounds | None, days: tuple[dt.date, ...], spacecraft: str = "both"
) -> tuple[dict[str, dict[str, Any]], dict[str, str]]:
    """The usable overpasses, and the reasons against the other granules, by label."""
    area = bounds and Grid.covering(bounds, LONLAT, 0.01)
    ahead = dt.timedelta(hours=(bounds[0] + bounds[2]) / 30 if bounds else 0)
    seen = {
        granule.label: granules.survey(granule, products, area)
        for granule in granules.find(path)
        if days[0] <= (granule.start + ahead).date() <= days[1]
        and spacecraft in ("both", PLATFORMS[granule.prefix].lower())
    }
    runs = granules.by_overpass([one for one in seen.values() if isinstance(one, Sighting)])
    found = {run[0].granule.label: _overpass(run, products, bounds) for run in runs}
    return found, {label: one for label, one in seen.items() if isinstance(one, str)}


def _overpass(run: list[Sighting], products: tuple[str, ...], bounds: Bounds | None) -> dict[str, Any]:
    main = max(run, key=lambda one: one.latitude.size)
    longitude, latitude = (np.concatenate([getattr(one, key).ravel() for one in run]) for key in PLACE)
    if bounds:
        longitude, latitude = np.meshgrid(np.linspace(*bounds[0::2], 21), np.linspace(*bounds[1::2], 21))
    east, north = swath.off_sphere(np.nanmean(swath.on_sphere(longitude.ravel(), latitude.ravel()), axis=1))
    crs = f"EPSG:{(32601 if north >= 0 else 32701) + int((east + 180) % 360 // 6)}"
    x, y = np.ma.masked_invalid(transformer(LONLAT, crs).transform(longitude, latitude))
    scan = swath.line_spacing(main.longitude, main.latitude, SCAN_LINES // TIE_STEP)  # the same all across a swath
    pixel = NADIR_PIXEL if np.isnan(scan) else max(round(scan / SCAN_LINES / 250), 1) * 250.0
    return {
        **moment(np.datetime64(main.time, "s"), float(east)),
        "grid": Grid.covering((x.min(), y.min(), x.max(), y.max()), crs, pixel),
        "granules": [one.granule for one in run],
        "products": products,
        "spacecraft": PLATFORMS[main.granule.prefix],
        "is_aqua": float(main.granule.prefix == "MYD"),
    }


@register()
def read(
    overpass: Input[dict[str, Any]],
    grid: Input[Grid],
    reflectance: list[Any] | None = None,
    radiance: list[Any] | None = None,
) -> dict[str, Raster]:
    """The granules of an overpass, joined on `grid`, each pixel from the nearest one of the swath.

    Level 1B gives the listed bands along `band`, as `reflectance` (times the cosine of the sun's zenith, as stored) and
    `radiance` (W/m²/sr/µm), with `sun_zenith`, `sun_azimuth`, `view_zenith`, `view_azimuth` and `height`. Level 2
    gives `lst`, `lst_quality`, `lst_error`, `emissivity_31`, `emissivity_32` and `view_zenith`.
    """
    bands = {"reflectance": list(map(str, reflectance or ())), "radiance": list(map(str, radiance or ()))}
    found, pixels = [], []
    for granule in overpass["granules"]:
        longitude, latitude = swath_layers.geolocation(granule)
        if neighbours := swath.find_neighbours(longitude, latitude, grid):
            found.append(neighbours)
            pixels.append(swath_layers.pixels(granule, overpass["products"], bands, latitude.shape, neighbours.part))
    if not found:
        raise Refusal(say("granule_misses", name=overpass["granules"][0].first_file.name))
    index = swath.joined(found)
    axes = {name: {"band": pd.Index(labels, dtype=object)} for name, labels in bands.items()}
    return {name: _on_grid([one[name] for one in pixels], index, grid, axes.get(name, {})) for name in pixels[0]}


def _on_grid(parts: list[np.ndarray], index: np.ndarray, grid: Grid, axes: dict[str, pd.Index]) -> Raster:
    flat = [part.reshape(*part.shape[:-2], -1) for part in parts]
    nothing = np.full((*flat[0].shape[:-1], 1), np.nan, np.float32)  # at the index -1
    values = np.concatenate([*flat, nothing], axis=-1, dtype=np.float32)
    return Windowed(partial(_take, values, index), grid, axes)


def _take(values: np.ndarray, index: np.ndarray, window: Window) -> np.ndarray:
    return values.take(index[swath.slices(window)], axis=-1)
