"""Finds Landsat scenes among files, joins them into overpasses, and reads their bands."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import shapely

from engine import compute
from engine.core.errors import UserError, warn
from engine.formats.landsat import bundles, mtl, names, undescribed
from engine.formats.landsat.bundles import Member
from engine.formats.landsat.product import THERMAL, Facts, Product, assemble, by_product, product_name
from engine.formats.landsat.stacks import unstacked
from engine.formats.landsat.undescribed import Stated
from engine.formats.overpass import grid_of_all, moment
from engine.formats.raster_file import RasterFile
from engine.raster import Grid
from engine.raster.grid import LONLAT

SAME_LAND = 0.98  # of a scene
BATCH_PLACES = 16  # folders or archives that one process looks into in one go


@dataclass(frozen=True)
class Scene:
    product: Product
    grid: Grid
    headers: dict[str, RasterFile]  # of the bands that were opened to check them


Found = Iterator[tuple[str, Scene | str]]  # each product by name, or the reason why it cannot be read


def find_scenes(files: Sequence[Path], facts: Facts, stated: Stated | None = None) -> Found:
    loose = sorted((file for file in files if not bundles.is_archive(file)), key=lambda file: file.parent)
    places = [list(together) for _, together in itertools.groupby(loose, key=lambda file: file.parent)]
    places += [[file] for file in files if bundles.is_archive(file)]
    batches = [places[start : start + BATCH_PLACES] for start in range(0, len(places), BATCH_PLACES)]
    look = partial(_in_places, facts, stated or Stated())
    for found in compute.map_items(look, batches, "Checking Landsat scenes"):
        yield from found


def _in_places(facts: Facts, stated: Stated, places: list[list[Path]]) -> list[tuple[str, Scene | str]]:
    """A place is one archive, or the other files of one folder."""
    found: list[tuple[str, Scene | str]] = []
    with rasterio.Env():  # or GDAL is set up anew for each file
        for files in places:
            if bundles.is_archive(files[0]):
                found += _in_archive(files[0], facts)
            else:
                found += _in_folder([Member(file, file.name) for file in files], facts, stated)
    return found


def _in_archive(file: Path, facts: Facts) -> Found:
    try:
        members, texts = bundles.list_archive(file, lambda name: bool(mtl.NAME.search(name)))
    except UserError as error:
        yield file.name, str(error)
        return
    for metadata, beside in by_product(members).items():
        describe = partial(_described, metadata, texts.get(metadata, b""), facts)
        yield from _scenes(product_name(metadata) or str(metadata), beside, describe)


def _in_folder(files: Sequence[Member], facts: Facts, stated: Stated) -> Found:
    members, faults = unstacked(files)
    described = by_product(members)
    for metadata, beside in described.items():
        describe = partial(_described, metadata, None, facts)
        for name, one in _scenes(product_name(metadata) or str(metadata), beside, describe):
            causes = [faults[member] for member in beside if member in faults]
            yield name, " ".join([*causes, one]) if isinstance(one, str) else one
    claimed = {member for beside in described.values() for member in beside}
    groups = undescribed.by_scene([member for member in members if member not in claimed])
    for name, group in groups.items():
        yield from _scenes(name, group, partial(undescribed.assemble, name, facts=facts, stated=stated))
    for member, fault in faults.items():
        known = names.identity(member.name)
        if member not in claimed and (known.text not in groups if known else not (described or groups)):
            yield member.name, fault


def _described(file: Member, text: bytes | None, facts: Facts, beside: Sequence[Member]) -> Product:
    metadata = mtl.parse(file.path.read_bytes() if text is None else text, str(file))
    return assemble(metadata, product_name(file), beside, facts)


def _scenes(name: str, members: Sequence[Member], describe: Callable[[Sequence[Member]], Product]) -> Found:
    """The scene of these files, or one for each tile of an export."""
    for tile in sorted({member.tile for member in members} - {""}) or [""]:
        try:
            product = describe([member for member in members if member.tile in ("", tile)])
            wanted = [role for role, member in product.files.items() if role == THERMAL or not member.is_compressed]
            headers = {role: _header(product.files[role]) for role in wanted}
            yield name + tile, Scene(product, (headers.get("red") or headers[THERMAL]).grid, headers)
        except UserError as error:
            yield name + tile, " ".join(error.faults)


def _header(member: Member) -> RasterFile:
    name, _held = bundles.locate(member)
    return replace(RasterFile.open(name, member.layer or 1), name=member.name)


def as_overpasses(scenes: Sequence[Scene], facts: Facts) -> dict[str, dict[str, Any]]:
    """Scenes by day and path. Of two products or levels that show the same land, the higher is taken."""
    groups: dict[tuple[str, int, str], list[Scene]] = {}
    for one in sorted(scenes, key=_rank, reverse=True):
        own = one.product.calibration
        kept = groups.setdefault((_moment([one])["date"], own.wrs_path, own.spacecraft), [])
        if (higher := next((other for other in kept if _repeats(one, other)), None)) is None:
            kept.append(one)
        elif higher.product.name != one.product.name:
            warn("same_scene", first=one.product.name, second=higher.product.name)
        if own.is_time_estimated:
            warn("estimated_time")
    overpasses = {}
    for (date, path, spacecraft), kept in sorted(groups.items()):
        kept.sort(key=lambda one: (one.product.calibration.wrs_row, one.product.files[THERMAL].tile))
        levels = {one.product.calibration.level for one in kept}
        for level in sorted(levels):  # the levels differ in what their bands mean, so they are not mosaicked
            label = f"{date} L{spacecraft[-1]} {path:03}" + (f" level {level}" if len(levels) > 1 else "")
            together = [one for one in kept if one.product.calibration.level == level]
            overpasses[label] = _overpass(together) | {"flags": list(facts.flags)}
    return overpasses


def _rank(scene: Scene) -> tuple[int, int, str]:
    return scene.product.calibration.level, scene.product.calibration.collection, scene.product.name


def _repeats(scene: Scene, other: Scene) -> bool:
    """Whether it is the same scene, and shows no further land. One scene may have been cut for several farms."""
    row = scene.product.calibration.wrs_row
    if row != other.product.calibration.wrs_row or (not row and scene.product.name != other.product.name):
        return False
    own, others = (shapely.box(*one.grid.bounds_in(other.grid.crs)) for one in (scene, other))
    return bool(own.intersection(others).area > SAME_LAND * own.area)


def _moment(scenes: Sequence[Scene]) -> dict[str, Any]:
    times = np.array([one.product.calibration.time for one in scenes])
    west, _, east, _ = scenes[0].grid.bounds_in(LONLAT)
    return moment(times[0] + (times - times[0]).mean(), west if east < west else (west + east) / 2)


def _overpass(scenes: list[Scene]) -> dict[str, Any]:
    calibration, grid = scenes[0].product.calibration, grid_of_all([one.grid for one in scenes])
    return {
        **_moment(scenes),
        "grid": grid,
        "scenes": scenes,
        "spacecraft": calibration.spacecraft,
        "track": str(calibration.wrs_path),
        "level": calibration.level,
        "k1": calibration.k1,
        "k2": calibration.k2,
        "has_quality": all(one.product.quality for one in scenes),
    }
