"""Landsat scenes, in folders or tar archives. Scenes of one path and day make one overpass."""

from __future__ import annotations

import itertools
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.formats.landsat import bundles, mtl
from engine.formats.landsat.product import QUALITY, Facts
from engine.formats.landsat.scenes import (
    Band,
    Scene,
    as_overpasses,
    date_in,
    find_scenes,
)
from engine.graph import Input, Items, register
from engine.graph.keys import files_under
from engine.raster import Grid, Raster
from engine.raster.grid import LONLAT
from engine.raster.warp import Warp, mosaic
from engine.raster.zones import Zones


@register(early=True, by_content=True)
def scene(path: Path, facts: Facts, name: str | None = None) -> dict[str, Any]:
    """The overpass in a folder or tar archive, or of one MTL file. `name` is part of the name of the product to take.

    Its fields are its time and date, `grid`, `level`, `k1`, `k2`, `has_quality`, `spacecraft` and `track`.
    """
    if path.is_file() and not bundles.is_archive(path):
        if not mtl.NAME.search(path.name):
            raise UserError(f"{path} is not a Landsat scene. Give its folder, its tar archive or its MTL file.")
        files, name = (
            sorted(file for file in path.parent.iterdir() if file.suffix.lower() not in (".tar", ".gz")),
            mtl.NAME.sub("", path.name),
        )
    else:
        files = files_under(path) if path.is_dir() else [path]
    found = dict(find_scenes(files, facts))
    if not found:
        raise UserError(f"{path} holds no Landsat metadata file (*_MTL.txt). Download it with the bands.")
    chosen = {own: one for own, one in found.items() if (name or "").upper() in own.upper()}
    if not chosen:
        raise UserError(f"{path} holds no product named {name}. {suggest(name, found)}")
    if faults := [one for one in chosen.values() if isinstance(one, str)]:
        raise UserError(*faults)
    overpasses = as_overpasses([one for one in chosen.values() if isinstance(one, Scene)])
    if len(overpasses) > 1:
        raise UserError(
            f"{path} holds several overpasses: {', '.join(chosen)}. Give the MTL file of one, or scene.name."
        )
    return next(iter(overpasses.values()))


@register(early=True, cache=True)
def archive(path: Path, facts: Facts, area: Input[Zones], start: str, end: str) -> Items:
    """Every overpass under a folder that touches `area` between two dates. Each is like the result of `scene`."""
    first, last = (calendars.read_date(text).isoformat() for text in (start, end))
    files = [file for file in files_under(path) if first <= (date_in(file.name) or first) <= last]
    outline = shapely.union_all(area.projected(LONLAT).shapes)
    scenes, rejected = [], {}
    for name, one in find_scenes(files, facts):
        if isinstance(one, str):
            rejected[name] = one
        elif not shapely.intersects(outline, shapely.box(*one.grid.bounds_in(LONLAT))):
            rejected[name] = "it lies outside the study area."
        else:
            scenes.append(one)
    members = {label: one for label, one in as_overpasses(scenes).items() if first <= one["date"] <= last}
    if not members:
        reasons = [f"{name}: {reason}" for name, reason in itertools.islice(rejected.items(), 10)]
        raise UserError(f"{path} holds no usable Landsat scene of the study area from {first} to {last}.", *reasons)
    for name in rejected:
        members[name] = {"date": date_in(name) or "NaT", "spacecraft": "", "track": "", "scenes": []}
    columns = {key: [one[key] for one in members.values()] for key in ("date", "spacecraft", "track")}
    columns["date"] = list(np.array(columns["date"], "datetime64[ns]"))
    return Items(members, {**columns, "scenes": [float(len(one["scenes"])) for one in members.values()]}, rejected)


@register()
def band(overpass: Input[dict[str, Any]], grid: Input[Grid], role: str) -> Raster:
    """One band of an overpass, mosaicked onto `grid`, with the gain and offset of each scene applied.

    The role `quality` gives 1 for a clear pixel and 0 for a clouded one, and is missing where there is no such band.
    """
    scenes: list[Scene] = overpass["scenes"]
    if role not in (roles := [*scenes[0].product.calibration.lines, QUALITY]):
        raise UserError(f"there is no band '{role}'. {suggest(role, roles)}")
    readers = [Band(one.product, role, one.headers.get(role)) for one in scenes if role in one.product.files]
    return mosaic([Warp(reader, reader.file.grid, grid, "nearest") for reader in readers], grid)
