"""Finds MODIS swath files, pairs those of one granule, and groups the granules of one overpass."""

from __future__ import annotations

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.core.errors import UserError, warn
from engine.core.messages import say
from engine.formats import hdf4
from engine.graph.keys import files_under
from engine.raster import Grid, Window, swath

LEVEL_1B, GEOLOCATION, TEMPERATURE = "021KM", "03", "11_L2"
PLATFORMS = {"MOD": "Terra", "MYD": "Aqua"}
PRODUCT = re.compile(rf"(M[OY]D)({LEVEL_1B}|{GEOLOCATION}|{TEMPERATURE})", re.IGNORECASE)
NAME = re.compile(rf"{PRODUCT.pattern}\.A(\d{{7}}\.\d{{4}})(?!\d)", re.IGNORECASE)
OTHER_PRODUCT = re.compile(r"M[OYC]D\w+\.A\d{7}\.", re.IGNORECASE)
ONE_OVERPASS = dt.timedelta(minutes=30)  # an orbit takes 99


@dataclass(frozen=True)
class Granule:
    """The files of five minutes of one satellite, by product."""

    prefix: str
    start: dt.datetime
    files: dict[str, Path]

    @property
    def label(self) -> str:
        return f"{self.start:%Y-%m-%d} {PLATFORMS[self.prefix]} {self.start:%H%M}"

    @property
    def first_file(self) -> Path:
        return next(self.files[product] for product in (LEVEL_1B, TEMPERATURE, GEOLOCATION) if product in self.files)


@dataclass(frozen=True)
class Sighting:
    """A granule over an area: when it passed the middle, and the tie points there."""

    granule: Granule
    time: dt.datetime
    longitude: np.ndarray
    latitude: np.ndarray


def find(path: Path) -> list[Granule]:
    """The granules in a folder and below, or that of one file, in order. Of two versions of a file, the later."""
    own = None if path.is_dir() else _identify(path)
    files = files_under(path) if path.is_dir() else [file for file in path.parent.iterdir() if NAME.search(file.name)]
    found: dict[tuple[dt.datetime, str], dict[str, Path]] = defaultdict(dict)
    for file in [*sorted(files, key=lambda file: file.name.upper()), *([path] if own else [])]:
        if identity := _identify(file):
            found[identity[2], identity[0]][identity[1]] = file
    if not (found if path.is_dir() else own):
        raise UserError(
            f"{path} {'holds no' if path.is_dir() else 'is not a'} MODIS swath file. Expected are names such as "
            "MOD021KM.A2013146.0705.061.2017300000000.hdf, with their MOD03. For tiles, use sensor=modis."
        )
    keys = [(own[2], own[0])] if own else sorted(found)
    return [Granule(prefix, start, found[start, prefix]) for start, prefix in keys]


def _identify(file: Path) -> tuple[str, str, dt.datetime] | None:
    """By the name or, for a renamed file, by its inventory."""
    if file.suffix.lower() != ".hdf":
        return None
    try:
        if named := NAME.search(file.name):
            return named[1].upper(), named[2].upper(), dt.datetime.strptime(named[3], "%Y%j.%H%M")
        if OTHER_PRODUCT.match(file.name):
            return None
        with hdf4.opened(file) as opened:
            metadata = opened.metadata()
        product, start = PRODUCT.fullmatch(metadata.get("SHORTNAME", "")), moment(metadata, "BEGINNING")
    except ValueError:
        raise UserError(f"the name of {file} holds no valid day and time. Give the file its own name back.") from None
    except UserError as error:
        warn("passed_over", cause=error)
        return None
    return (product[1], product[2], start.replace(second=0, microsecond=0)) if product and start else None


def moment(metadata: dict[str, str], end: str) -> dt.datetime | None:
    """When a granule begins or ends, in UTC."""
    try:
        return dt.datetime.fromisoformat(f"{metadata[f'RANGE{end}DATE']}T{metadata[f'RANGE{end}TIME'].rstrip('Z')}")
    except (KeyError, ValueError):
        return None


def places(file: hdf4.File) -> tuple[np.ndarray, np.ndarray]:
    """Longitude and latitude as the file has them, at every pixel or at its tie points."""
    longitude, latitude = file.read("Longitude"), file.read("Latitude")
    if latitude.ndim != 2 or longitude.shape != latitude.shape:
        raise hdf4.damaged(file.path, "its Longitude and Latitude are not two arrays of one size")
    is_valid = (np.abs(longitude) <= 180) & (np.abs(latitude) <= 90)
    return np.where(is_valid, longitude, np.nan), np.where(is_valid, latitude, np.nan)


def survey(granule: Granule, products: tuple[str, ...], area: Grid | None) -> Sighting | str:
    """When and where the granule sees the area, or why it cannot be used. It reads tie points, and no pixels."""
    name = granule.first_file.name
    try:
        with hdf4.opened(granule.first_file) as file:
            metadata = file.metadata()
            if LEVEL_1B in products and metadata.get("DAYNIGHTFLAG") == "Night":
                return say("granule_at_night", name=name)
            longitude, latitude = places(file)
    except UserError as error:
        return " ".join(error.faults)
    if np.isnan(latitude).all():
        return say("granule_unplaced", name=name)
    part = swath.part_over(longitude, latitude, area) if area else Window(0, 0, *latitude.shape)
    if part is None:
        return say("granule_misses", name=name)
    needed = products if TEMPERATURE in products else (*products, GEOLOCATION)  # that product has tie points
    if lacking := [granule.prefix + product for product in needed if product not in granule.files]:
        wanted = " and ".join(f"{product}.A{granule.start:%Y%j.%H%M}" for product in lacking)
        return say("granule_lacks", file=name, lacking=" and ".join(lacking), wanted=wanted)
    start = moment(metadata, "BEGINNING") or granule.start
    duration = (moment(metadata, "ENDING") or start + dt.timedelta(minutes=5)) - start
    east, north = longitude[swath.slices(part)], latitude[swath.slices(part)]
    row = part.height / 2
    if area:
        middle = swath.on_sphere(*area.lonlat(np.array([area.height / 2]), np.array([area.width / 2])))
        row = int(np.nanargmax((swath.on_sphere(east, north) * middle).sum(axis=0))) // part.width + 0.5
    return Sighting(granule, start + duration * (part.row + row) / len(latitude), east, north)


def by_overpass(sightings: Sequence[Sighting]) -> list[list[Sighting]]:
    """Runs of granules from one orbit of one satellite, in order of time."""
    runs: list[list[Sighting]] = []
    latest: dict[str, list[Sighting]] = {}
    for one in sightings:
        run = latest.get(one.granule.prefix)
        if run is None or one.granule.start - run[0].granule.start > ONE_OVERPASS:
            runs.append(run := [])
            latest[one.granule.prefix] = run
        run.append(one)
    return runs
