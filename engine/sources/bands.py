"""Any sensor whose images are band files or stacks. YAML gives the names of the files, and the role of each band."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.core.messages import say
from engine.formats import zipped
from engine.formats.band_files import Image, Layout, find_images
from engine.formats.decoded import Decoded
from engine.formats.overpass import grid_of_all, moment, touches, whereabouts
from engine.graph import Input, Items, register
from engine.graph.keys import files_under
from engine.raster import Grid, Raster, Window
from engine.raster.grid import LONLAT
from engine.raster.warp import Resampling, Warp, mosaic

MOST_LISTED = 10


@register(early=True, by_content=True)
def scene(path: Path, layout: Layout, date: str | None = None) -> dict[str, Any]:
    """The overpass in a folder, or that of `date`. Its fields are its time and date, `grid`, the layout's facts, and
    `has_ROLE` for each optional role."""
    days = [calendars.read_date(date)] * 2 if date else []
    found = [one for _, _, one in find_images(_files(path), layout, *days)]
    if faults := [one for one in found if isinstance(one, str)]:
        raise UserError(*faults[:MOST_LISTED])
    overpasses = _overpasses([one for one in found if isinstance(one, Image)], layout)
    if len(overpasses) != 1:
        held = f"several overpasses: {', '.join(overpasses)}" if overpasses else f"no image of {layout.name}"
        raise UserError(f"{path} holds {held}. Give the folder of one, or choose it by scene.date.")
    return next(iter(overpasses.values()))


@register(early=True, cache=True)
def archive(path: Path, layout: Layout, area: Input[Any], start: str, end: str, beyond: int = 0) -> Items:
    """Every overpass under a folder that touches `area` between two dates, or up to `beyond` days outside them. Each is
    like the result of `scene`. If `area` is missing, all the images count."""
    first, last = calendars.read_date(start) - dt.timedelta(beyond), calendars.read_date(end) + dt.timedelta(beyond)
    images, rejected, unread, elsewhere = [], {}, {}, []
    for name, day, one in find_images(_files(path), layout, first, last):
        if isinstance(one, Image) and touches(area, _grid(one)):
            images.append(one)
        else:
            rejected[name] = one if isinstance(one, str) else say("outside_area")
            elsewhere += [] if isinstance(one, str) else [_grid(one)]
            unread[name] = {"date": str(day or "NaT"), "spacecraft": "", "track": "", "scenes": []}
    if not images:
        reasons = [f"{name}: {reason}" for name, reason in rejected.items()][:MOST_LISTED] + whereabouts(
            area, elsewhere
        )
        raise UserError(f"{path} holds no usable {layout.name} image of the area from {first} to {last}.", *reasons)
    members = _overpasses(images, layout) | unread
    facts = {key: [one[key] for one in members.values()] for key in ("date", "spacecraft", "track")}
    facts["date"] = list(np.array(facts["date"], "datetime64[ns]"))
    return Items(members, {**facts, "scenes": [float(len(one["scenes"])) for one in members.values()]}, rejected)


@register()
def band(overpass: Input[dict[str, Any]], grid: Input[Grid], role: str, resampling: Resampling = "nearest") -> Raster:
    """The numbers of one band as its files store them, mosaicked onto `grid`. Missing if the role is optional and the
    overpass lacks it."""
    if role not in overpass["roles"]:
        raise UserError(f"there is no band '{role}'. {suggest(role, overpass['roles'])}")
    readers = [_Layer(one, role) for one in overpass["scenes"] if role in one.layers]
    return mosaic([Warp(reader, reader.file.grid, grid, resampling) for reader in readers], grid)


class _Layer:
    takes_step = True

    def __init__(self, image: Image, role: str) -> None:
        self.file = replace(image.layers[role], scale=1, offset=0, decoded=Decoded())
        if role in image.packed:
            self._copy = zipped.Copy(Path(image.packed[role]))
            self.file = replace(self.file, name=str(self._copy.file))
        self.file = self.file.with_mask()

    def __call__(self, window: Window) -> np.ndarray:
        return self.file(window)


def _files(path: Path) -> list[Path]:
    return files_under(path) if path.is_dir() else [path]


def _grid(image: Image) -> Grid:
    return min((layer.grid for layer in image.layers.values()), key=lambda grid: grid.pixel_width)


def _overpasses(images: Iterable[Image], layout: Layout) -> dict[str, dict[str, Any]]:
    """The images of one day make one overpass, unless their numbers mean different things."""
    groups: dict[tuple[dt.date, str], list[Image]] = {}
    for image in images:
        groups.setdefault((image.day, repr((image.facts, sorted(image.layers)))), []).append(image)
    overpasses: dict[str, dict[str, Any]] = {}
    for (day, _), own in groups.items():
        first, grid = own[0], grid_of_all([_grid(one) for one in own])
        west, _, east, _ = grid.bounds_in(LONLAT)
        longitude = west if east < west else (west + east) / 2
        time = dt.datetime.combine(day, first.clock or dt.time())
        time += dt.timedelta(hours=0 if first.clock else layout.solar_hour - longitude / 15)
        label = f"{day} {layout.name}"
        overpasses[f"{label} {first.name}" if label in overpasses else label] = {
            **first.facts,
            **{f"has_{role}": role in first.layers for role in layout.optional},
            **moment(np.datetime64(time, "s"), longitude),
            **{"grid": grid, "scenes": own, "roles": list(layout.bands), "spacecraft": layout.name, "track": ""},
            "name": first.name,
        }
    return overpasses
