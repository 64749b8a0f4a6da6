"""Finds the images in a folder of band files, by a layout that YAML describes."""

from __future__ import annotations

import datetime as dt
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.core.errors import UserError
from engine.core.messages import say
from engine.core.schema import Spec
from engine.formats import zipped
from engine.formats.raster_file import DRIVERS, RasterFile, header_of

METADATA_BYTES = 5_000_000


class Layout(Spec):
    name: str  # of the satellite
    # Searched in a file's whole path. The groups are date and, if the name has them, time, tile and band.
    # A file with no band is a stack.
    files: list[re.Pattern[str]]
    bands: dict[str, list[str]]  # the names of each role, in files or layers
    optional: list[str] = []  # roles that an image may lack
    stacks: dict[int, list[str]] = {}  # the names of unnamed layers, by their count
    no_data: list[float] = []
    solar_hour: float = 10.5  # of an image whose name has no time
    metadata: re.Pattern[str] | None = None  # the name of a text file beside the bands, or in a folder above them
    facts: dict[str, re.Pattern[str]] = {}  # a number from the metadata, or else the path. With no group, 1 if found


@dataclass(frozen=True)
class Image:
    name: str
    day: dt.date  # as named
    clock: dt.time | None  # UTC
    layers: dict[str, RasterFile]  # by role
    facts: dict[str, float]
    files: tuple[Path, ...]  # on the disk
    packed: dict[str, str]  # by role, the path of a layer's file through a zip archive


def find_images(
    files: Sequence[Path], layout: Layout, first: dt.date = dt.date.min, last: dt.date = dt.date.max
) -> Iterator[tuple[str, dt.date | None, Image | str]]:
    """Each image of these days by its name, or the reason why it cannot be read."""
    files = list(files)
    for archive in list(filter(zipped.is_zip, files)):
        try:
            files += zipped.members(archive)
        except UserError as error:
            yield archive.name, None, str(error)
    described = {file.parent: file for file in files if layout.metadata and layout.metadata.search(file.name)}
    groups: dict[tuple[dt.date, str, str, Path], list[tuple[Path, str]]] = {}
    for file in files:
        if (match := next(filter(None, (one.search(file.as_posix()) for one in layout.files)), None)) is None:
            continue
        parts = match.groupdict("")
        if first <= (day := _day(parts.get("date", ""), file)) <= last:
            home = next((folder for folder in file.parents if folder in described), file.parent)
            key = day, parts.get("time", ""), parts.get("tile", ""), home if parts.get("band") else file
            groups.setdefault(key, []).append((file, parts.get("band", "")))
    for (day, time, tile, home), own in sorted(groups.items()):
        name = home.name if home in described or not own[0][1] else f"{home.name} {day} {tile}"
        try:
            clock = dt.time.fromisoformat(time) if time else None
            places = _places(own, layout)
            marks = tuple(layout.no_data)
            layers = {role: RasterFile.open(zipped.gdal_name(file), at, marks) for role, (file, at) in places.items()}
            packed = {role: str(file) for role, (file, _) in places.items() if zipped.archive_of(file)}
            paths = (*(file for file, _ in own), *([described[home]] if home in described else []))
            paths = tuple(dict.fromkeys(zipped.archive_of(file) or file for file in paths))
            facts = _facts(layout, own[0][0], described.get(home))
            yield name.strip(), day, Image(name.strip(), day, clock, layers, facts, paths, packed)
        except ValueError:
            yield name.strip(), day, f"{own[0][0]}: '{time}' is not a time of day. Rename the file."
        except UserError as error:
            yield name.strip(), day, str(error)


def _day(text: str, file: Path) -> dt.date:
    digits = re.sub(r"\D", "", text)
    try:
        return dt.datetime.strptime(digits, "%Y%j" if len(digits) == 7 else "%Y%m%d").date()
    except ValueError:
        raise UserError(f"{file}: '{text}' is not a date. Rename the file.") from None


def _places(files: list[tuple[Path, str]], layout: Layout) -> dict[str, tuple[Path, int]]:
    """The file and the layer of each role."""
    named: dict[str, tuple[Path, int]] = {}
    for file, band in files:
        for number, name in enumerate([band] if band else _layer_names(file, layout), 1):
            named.setdefault(name.lower(), (file, number))
    layers = {}
    for role, names in layout.bands.items():
        if place := next((named[name.lower()] for name in names if name.lower() in named), None):
            layers[role] = place
    if lacking := [names[0] for role, names in layout.bands.items() if role not in (*layers, *layout.optional)]:
        raise UserError(say("lacking_layers", file=files[0][0], bands=", ".join(lacking)))
    return layers


def _layer_names(file: Path, layout: Layout) -> Sequence[str]:
    with header_of(zipped.gdal_name(file), *DRIVERS) as dataset:
        if any(dataset.descriptions):
            return [name or "" for name in dataset.descriptions]
        return layout.stacks.get(dataset.count, [])


def _facts(layout: Layout, band: Path, metadata: Path | None) -> dict[str, float]:
    text = ""
    if metadata:
        try:
            with zipped.stream(metadata) as stream:
                text = stream.read(METADATA_BYTES).decode()
        except (OSError, UnicodeDecodeError) as error:
            raise UserError(say("damaged_metadata", file=metadata, cause=error)) from None
    found = {name: one.search(text) or one.search(band.as_posix()) for name, one in layout.facts.items()}
    return {name: math.nan if not match else float(match[1]) if match.groups() else 1 for name, match in found.items()}
