"""Level-2 bands with no metadata file. Their scales are fixed, so a name or a parameter can give the rest."""

from __future__ import annotations

import datetime as dt
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.core.errors import UserError
from engine.core.messages import say
from engine.formats.landsat import names
from engine.formats.landsat.bundles import Member
from engine.formats.landsat.product import THERMAL, Calibration, Facts, Product, with_files
from engine.formats.raster_file import RasterFile
from engine.raster.grid import LONLAT

_LEVEL_2 = re.compile(r"(?:^|[._ -])S[RT]_B\d", re.IGNORECASE)
INCLINATION = math.radians(98.2)  # of every Landsat's orbit


@dataclass(frozen=True)
class Stated:
    """What the user says of a scene that has no metadata file."""

    spacecraft: str | None = None
    time: str | None = None


def by_scene(members: Sequence[Member]) -> dict[str, list[Member]]:
    """Band files by the name of their scene. One that names no scene counts only beside a Level-2 band."""
    groups: dict[str, list[Member]] = {}
    for member in members:
        if names.BAND.search(member.name):
            known = names.identity(member.name)
            name = known.text if known else names.BAND.sub("", member.name) or member.path.parent.name
            groups.setdefault(name, []).append(member)
    return {name: group for name, group in groups.items() if names.identity(name) or _is_level_2(name, group)}


def _is_level_2(name: str, members: Sequence[Member]) -> bool:
    known = names.identity(name)
    return bool(known and known.level == 2) or any(_LEVEL_2.search(member.name) for member in members)


def assemble(name: str, members: Sequence[Member], facts: Facts, stated: Stated) -> Product:
    first, known = members[0], names.identity(name)
    if not (facts.level_2 and _is_level_2(name, members)):
        raise UserError(say("lacking_metadata", file=f"{first.path.parent / name}_MTL.txt"))
    texts = (first.name, first.path.name, first.path.parent.name)
    mission = known.mission if known else next(filter(None, map(names.mission_in, texts)), None)
    spacecraft = stated.spacecraft or (mission and f"LANDSAT_{mission}")
    date, clock = next((found for found in map(names.moment_in, texts) if found[0]), (None, None))
    if stated.time:
        day, time = names.read_moment(stated.time)
        date, clock = day, time or (clock if day == date else None)
    if not spacecraft or date is None:
        raise UserError(
            f"{first.path} has no metadata file (*_MTL.txt), and its name does not give the satellite and the date. "
            "Name it as in LC08_168034_20160718.tif or, for one scene, set scene.spacecraft and scene.time."
        )
    if spacecraft not in facts.spacecraft:
        raise UserError(f"{first.path} is from {spacecraft}. Known: {', '.join(facts.spacecraft)}.")
    own = facts.spacecraft[spacecraft]
    lines = {role: facts.level_2.temperature if role == THERMAL else facts.level_2.reflectance for role in own.bands}
    moment = dt.datetime.combine(date, clock) if clock else _usual_time(first, date, own.crossing_hours)
    track = (known.path, known.row) if known else (0, 0)
    calibration = Calibration(
        spacecraft, 2, 2, np.datetime64(moment, "s"), *track, lines, math.nan, math.nan, clock is None
    )
    lacking = say("lacking_layers", file=first.path, bands="{}")
    return with_files(calibration, name, members, facts, lacking)


def _usual_time(member: Member, date: dt.date, crossing_hours: Mapping[int, float]) -> dt.datetime:
    """When the orbit passes the middle of a file by day, from the mean solar time at which it crosses the equator."""
    if not crossing_hours:
        raise UserError(f"{member.path} has no metadata file (*_MTL.txt). Give the time of the image as scene.time.")
    west, south, east, north = RasterFile.open(member.gdal_name).grid.bounds_in(LONLAT)
    longitude = west if east < west else (west + east) / 2
    ahead = math.asin(np.clip(-math.tan(math.radians((south + north) / 2)) / math.tan(INCLINATION), -1, 1))
    crossing = np.interp(date.year, list(crossing_hours), list(crossing_hours.values()))
    hour = (crossing + (math.degrees(ahead) - longitude) / 15) % 24
    return dt.datetime.combine(date, dt.time()) + dt.timedelta(hours=float(hour))
