"""Finds Landsat scenes among files, joins them into overpasses, and reads their bands."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from engine.core.errors import UserError, warn
from engine.formats.landsat import bundles, mtl
from engine.formats.landsat.bundles import Member
from engine.formats.landsat.product import THERMAL, Facts, Product, assemble, by_product, product_name
from engine.formats.overpass import moment
from engine.formats.raster_file import RasterFile
from engine.raster import Grid, Window
from engine.raster.grid import LONLAT

DATE_IN_NAME = re.compile(r"L[CETO]0\d_L[12][A-Z]{2}_\d{6}_(\d{4})(\d\d)(\d\d)_")


@dataclass(frozen=True)
class Scene:
    product: Product
    grid: Grid
    headers: dict[str, RasterFile]  # of the bands that were opened to check them


class Band:
    takes_step = True

    def __init__(self, product: Product, role: str, header: RasterFile | None) -> None:
        self.member = product.files[role]
        name, self._unpacked = bundles.locate(self.member, list(product.files.values()))
        self.file = replace(header or RasterFile.open(name), name=name, scale=1, offset=0)  # the MTL has the scale
        self.line = product.calibration.lines.get(role)
        groups = (product.quality.fill, product.quality.cloud) if product.quality else ()
        self.bits = tuple(tuple(map(tuple, group)) for group in groups)

    def __call__(self, window: Window) -> np.ndarray:
        values = self.file(window)
        if self.line is None:
            return _quality_table(self.bits).take(np.fmin(values, 1 << 16).astype(np.intp), mode="clip")
        if 0 < (highest := np.fmax.reduce(values, axis=None)) < 2 and highest != 1:
            raise UserError(f"{self.member} holds fractions, not USGS's digital numbers. Give the band as downloaded.")
        np.copyto(values, np.nan, where=values <= 0)
        values *= np.float32(self.line[0])
        values += np.float32(self.line[1])
        return values


@cache
def _quality_table(bits: tuple[tuple[tuple[int, ...], ...], ...]) -> np.ndarray:
    codes = np.arange(1 << 16)
    is_fill, is_cloud = (
        np.any([codes & mask == mask for mask in (sum(1 << bit for bit in group) for group in groups)], axis=0)
        for groups in bits
    )
    return np.append(np.where(is_fill, np.nan, ~is_cloud), np.nan).astype(np.float32)  # the last is for no data


def date_in(name: str) -> str | None:
    match = DATE_IN_NAME.match(name)
    return match and "-".join(match.groups())


def find_scenes(files: Sequence[Path], facts: Facts) -> Iterator[tuple[str, Scene | str]]:
    """Each product among the files by name, or the reason why it cannot be read."""
    loose = sorted((file for file in files if not bundles.is_archive(file)), key=lambda file: file.parent)
    for _, together in itertools.groupby(loose, key=lambda file: file.parent):
        members = [Member(file, file.name) for file in together]
        yield from _read_products(members, {}, facts)
        described = [product_name(member).upper() for member in members if mtl.NAME.search(member.name)]
        for stem in sorted({member.name[:40] for member in members if DATE_IN_NAME.match(member.name)}):
            if described and not any(DATE_IN_NAME.match(name) for name in described):
                break  # renamed metadata
            if stem.upper() not in (name[:40] for name in described):
                yield stem, f"{members[0].path.parent / stem}_MTL.txt is missing. Download it with the bands."
    for file in filter(bundles.is_archive, files):
        try:
            yield from _read_products(*bundles.list_archive(file, lambda name: bool(mtl.NAME.search(name))), facts)
        except UserError as error:
            yield file.name, str(error)


def _read_products(
    members: Sequence[Member], texts: dict[Member, bytes], facts: Facts
) -> Iterator[tuple[str, Scene | str]]:
    for file, beside in by_product(members).items():
        name = product_name(file)
        try:
            data = texts.get(file, b"") if file.offset is not None else file.path.read_bytes()
            product = assemble(mtl.parse(data, str(file)), name, beside, facts)
            wanted = [role for role, member in product.files.items() if role == THERMAL or not member.is_compressed]
            headers = {role: _header(product.files[role]) for role in wanted}
            yield name or str(file), Scene(product, (headers.get("red") or headers[THERMAL]).grid, headers)
        except UserError as error:
            yield name or str(file), " ".join(error.faults)


def _header(member: Member) -> RasterFile:
    name, _held = bundles.locate(member)
    return replace(RasterFile.open(name), name=member.name)


def as_overpasses(scenes: Sequence[Scene]) -> dict[str, dict[str, Any]]:
    """Scenes by day and path. Of two products of one scene, or two levels of one overpass, the higher is taken."""
    groups: dict[tuple[str, int, str], dict[int, Scene]] = {}
    for one in sorted(
        scenes, key=lambda one: (one.product.calibration.level, one.product.calibration.collection, one.product.name)
    ):
        own = one.product.calibration
        rows = groups.setdefault((_moment([one])["date"], own.wrs_path, own.spacecraft), {})
        if own.wrs_row in rows and rows[own.wrs_row].product.name != one.product.name:
            warn(f"{rows[own.wrs_row].product.name} is passed over for {one.product.name}, which is the same scene.")
        rows[own.wrs_row] = one
    overpasses = {}
    for (date, path, spacecraft), rows in sorted(groups.items()):
        levels = {one.product.calibration.level for one in rows.values()}
        for level in sorted(levels):  # the levels differ in what their bands mean, so they are not mosaicked
            together = [rows[row] for row in sorted(rows) if rows[row].product.calibration.level == level]
            label = f"{date} L{spacecraft[-1]} {path:03}" + (f" level {level}" if len(levels) > 1 else "")
            overpasses[label] = _overpass(together)
    return overpasses


def _moment(scenes: Sequence[Scene]) -> dict[str, Any]:
    times = np.array([one.product.calibration.time for one in scenes])
    west, _, east, _ = scenes[0].grid.bounds_in(LONLAT)
    return moment(times[0] + (times - times[0]).mean(), west if east < west else (west + east) / 2)


def _overpass(scenes: list[Scene]) -> dict[str, Any]:
    calibration, grid = scenes[0].product.calibration, scenes[0].grid
    if len(scenes) > 1:
        corners = np.array([one.grid.bounds_in(grid.crs) for one in scenes])
        bounds = (*corners.min(axis=0)[:2].tolist(), *corners.max(axis=0)[2:].tolist())
        grid = Grid.covering(bounds, grid.crs, grid.pixel_width, (grid.west, grid.north))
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
