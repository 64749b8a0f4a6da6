"""Landsat scenes, in folders or tar archives. Scenes of one path and day make one overpass."""

from __future__ import annotations

import datetime as dt
import itertools
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.core.messages import say
from engine.formats.landsat import bundles, mtl, names
from engine.formats.landsat.bands import Band, thermal_survey
from engine.formats.landsat.product import CLASS, QUALITY, Facts
from engine.formats.landsat.scenes import Scene, as_overpasses, find_scenes
from engine.formats.landsat.undescribed import Stated
from engine.formats.overpass import touches, whereabouts
from engine.graph import Input, Items, register
from engine.graph.keys import files_under
from engine.raster import Grid, Raster, Window
from engine.raster.coarse import METRES_PER_DEGREE
from engine.raster.warp import Warp, mosaic

MOST_LISTED = 10


@register(early=True, by_content=True)
def scene(
    path: Path,
    facts: Facts,
    name: str | None = None,
    date: str | None = None,
    spacecraft: str | None = None,
    time: str | None = None,
) -> dict[str, Any]:
    """The overpass in a folder or tar archive, of one MTL file, or of one GeoTIFF with named bands.

    Of several, part of a product's `name` or the local `date` picks one. `spacecraft` and `time` describe Level-2
    bands that have no MTL file. The fields are its time and date, `grid`, `level`, `k1`, `k2`, `has_quality`,
    `spacecraft` and `track`.
    """
    files, name = _files_of(path, name)
    day = calendars.read_date(date) if date else None
    files = _near(files, day, day) if day else files
    found = dict(every := list(find_scenes(files, facts, Stated(spacecraft, time))))
    if not found:
        raise UserError(
            f"{path} holds no Landsat metadata file (*_MTL.txt){f' of {day}' if day else ''}, which Level 1 needs, and "
            "no Level-2 bands named like SR_B4 and ST_B10. Download the MTL file with the bands."
        )
    chosen = {own: one for own, one in found.items() if (name or "").upper() in own.upper()}
    if not chosen:
        raise UserError(f"{path} holds no product named {name}. {suggest(name, found)}")
    if faults := [one for one in chosen.values() if isinstance(one, str)]:
        raise UserError(*faults[:MOST_LISTED])
    overpasses = list(
        as_overpasses([one for own, one in every if own in chosen and isinstance(one, Scene)], facts).values()
    )
    if not (wanted := [one for one in overpasses if day is None or one["date"] == str(day)]):
        raise UserError(f"{path} holds no scene of {day}. {suggest(day, [one['date'] for one in overpasses])}")
    if len(wanted) > 1:
        listed = ", ".join(list(chosen)[:MOST_LISTED]) + (" and more" if len(chosen) > MOST_LISTED else "")
        raise UserError(f"{path} holds several overpasses: {listed}. Choose one, by scene.date or scene.name.")
    if (spacecraft or time) and not np.isnan(wanted[0]["k1"]):
        warn("time_not_used")
    return wanted[0]


def _files_of(path: Path, name: str | None) -> tuple[list[Path], str | None]:
    """The files to look at, and the name of the product to take among them."""
    if path.is_dir() or bundles.is_archive(path):
        return files_under(path) if path.is_dir() else [path], name
    beside = sorted(file for file in path.parent.iterdir() if file.is_file() and not bundles.is_archive(file))
    if mtl.NAME.search(path.name):
        return beside, mtl.NAME.sub("", path.name)
    if path.suffix.lower() not in (".tif", ".tiff") or (names.BAND.search(path.name) and names.identity(path.name)):
        raise UserError(
            f"{path} is not a Landsat scene. Give its folder, tar archive or MTL file, or a GeoTIFF of all its bands."
        )
    described = {file: mtl.NAME.sub("", file.name) for file in beside if mtl.NAME.search(file.name)}
    return [path, *(file for file, own in described.items() if names.may_belong(path.name, own, False))], name


def _near(files: list[Path], first: dt.date, last: dt.date) -> list[Path]:
    """All but those named for another time. A name holds the date in UTC, which may be a day off the local one."""
    day = dt.timedelta(days=1)
    return [file for file in files if not (own := names.identity(file.name)) or first - day <= own.date <= last + day]


@register(early=True, cache=True)
def archive(path: Path, facts: Facts, area: Input[Any], start: str, end: str, beyond: int = 0) -> Items:
    """Every overpass under a folder that touches `area` between two local dates, or up to `beyond` days outside them.
    Each is like the result of `scene`. If `area` is missing, all the scenes count."""
    days = calendars.read_date(start) - dt.timedelta(beyond), calendars.read_date(end) + dt.timedelta(beyond)
    first, last = map(str, days)
    files = _near(files_under(path), *days)
    scenes, rejected, elsewhere = [], {}, []
    for name, one in find_scenes(files, facts):
        if isinstance(one, str):
            rejected[name] = one
        elif not touches(area, one.grid):
            rejected[name] = say("outside_area")
            elsewhere.append(one.grid)
        else:
            scenes.append(one)
    members = {label: one for label, one in as_overpasses(scenes, facts).items() if first <= one["date"] <= last}
    dates = {name: str(own.date) if (own := names.identity(name)) else None for name in rejected}
    rejected = {name: reason for name, reason in rejected.items() if first <= (dates[name] or first) <= last}
    if not members:
        reasons = [f"{name}: {reason}" for name, reason in itertools.islice(rejected.items(), MOST_LISTED)]
        reasons = whereabouts(area, elsewhere) if len(elsewhere) == len(rejected) and not scenes else reasons
        raise UserError(f"{path} holds no usable Landsat scene of the study area from {first} to {last}.", *reasons)
    for name in rejected:
        members[name] = {"date": dates[name] or "NaT", "spacecraft": "", "track": "", "scenes": []}
    columns = {key: [one[key] for one in members.values()] for key in ("date", "spacecraft", "track")}
    columns["date"] = list(np.array(columns["date"], "datetime64[ns]"))
    return Items(members, {**columns, "scenes": [float(len(one["scenes"])) for one in members.values()]}, rejected)


@register()
def band(overpass: Input[dict[str, Any]], grid: Input[Grid], role: str, margin: float = 0) -> Raster | float:
    """One band of an overpass, mosaicked onto `grid`, with the gain and offset of each scene applied.

    The role `quality` gives 1 for a clear pixel and 0 for one within `margin` metres of cloud or shadow, and is missing
    where there is no such band. The role `class` is the same, but with 2 for clear water and 3 for clear snow. One of
    the facts' `flags` gives its numbers as they are stored. A pixel's flags come from the scene of its bands.
    """
    scenes: list[Scene] = overpass["scenes"]
    lines = scenes[0].product.calibration.lines
    if role not in (roles := [*lines, QUALITY, CLASS, *overpass["flags"]]):
        raise UserError(f"there is no band '{role}'. {suggest(role, roles)}")
    having = [one for one in scenes if (QUALITY if role == CLASS else role) in one.product.files]
    if not having and role in overpass["flags"]:
        return np.nan
    bands = [Band(one, role, thermal_survey(one) if role in lines else 0, _pixels(margin, one.grid)) for one in having]
    warps = [Warp(one, one.file.grid, grid, "nearest") for one in bands]
    if role in lines or len(scenes) == 1:
        return mosaic(warps, grid)
    reds = [Warp(own := Band(one, "red"), own.file.grid, grid, "nearest") for one in having]
    return mosaic([partial(_where_imaged, warp, red, reds) for warp, red in zip(warps, reds, strict=True)], grid)


def _pixels(metres: float, grid: Grid) -> int:
    return int(metres / (grid.pixel_height * (METRES_PER_DEGREE if grid.is_geographic else 1)) + 0.01)


def _where_imaged(flags: Warp, red: Warp, every: list[Warp], window: Window) -> np.ndarray | None:
    """Beyond a scene's edge its quality bands may hold anything. That matters only where another scene reaches."""
    values = flags(window)
    if values is None or not any(one is not red and one.footprint and one.footprint.overlap(window) for one in every):
        return values
    return None if (own := red(window)) is None else values + 0 * own
