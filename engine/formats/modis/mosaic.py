"""One layer of a granule on any grid: its tiles are screened and joined on their own lattice, then warped once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.core.errors import UserError, suggest, warn
from engine.formats.modis.catalogue import Granule
from engine.formats.modis.facts import Layer
from engine.formats.modis.fields import Field, fields_in
from engine.raster import Grid, Window
from engine.raster.warp import Reader, Resampling, Warp, mosaic


@dataclass(frozen=True)
class _Screened:
    field: Field
    layer: Layer
    screens: tuple[Reader, ...]

    def __call__(self, window: Window) -> np.ndarray | None:
        values = self.field.values(self.layer, window)
        for screen in self.screens:
            if (passes := screen(window)) is None:
                return None
            values *= passes
        return values


def layer_of(granule: Granule, name: str) -> Layer:
    if name not in granule.product.layers:
        raise UserError(f"{granule.name} has no layer '{name}'. {suggest(name, granule.product.layers)}")
    return granule.product.layers[name]


def fields_of(granule: Granule, names: list[str]) -> dict[str, list[Field]]:
    """The tiles of each layer. Of several files of one tile, the newest."""
    found: dict[str, dict[tuple[float, ...], Field]] = {name: {} for name in names}
    for path in granule.paths:
        for name, field in fields_in(path, granule.product, names).items():
            found[name].setdefault(tuple(np.round(field.grid.bounds, 2)), field)
    return {name: list(tiles.values()) for name, tiles in found.items()}


def lacking(granule: Granule, name: str) -> str:
    label = layer_of(granule, name).names[0]
    return f"{granule.name} of {granule.date} has no layer {label} in {granule.paths[0].parent}."


def reader(granule: Granule, name: str, grid: Grid, resampling: Resampling, screen: bool = True) -> Reader | None:
    """Reads windows of `grid`. None if no tile reaches it."""
    layer = layer_of(granule, name)
    flags = list(dict.fromkeys(rule.layer for rule in layer.screen)) if screen else []
    fields = fields_of(granule, [name, *flags])
    if not fields[name]:
        raise UserError(f"{lacking(granule, name)} Export it too.")
    for flag in [flag for flag in flags if not fields[flag]]:
        if not granule.allow_unscreened:
            raise UserError(
                f"{lacking(granule, flag)} It tells cloud: export it too, or set modis.allow_unscreened=true."
            )
        warn("unscreened", file=granule.name, layer=layer_of(granule, flag).names[0])
        flags.remove(flag)
    lattices = defaultdict(list)
    for field in fields[name]:
        screens = tuple(_screen(fields[flag], layer_of(granule, flag), layer, flag, field.grid) for flag in flags)
        lattices[field.grid.crs, f"{field.grid.pixel_width:.7g}", f"{field.grid.pixel_height:.7g}"].append(
            (_Screened(field, layer, screens), field.grid)
        )
    warps = []
    for tiles in lattices.values():
        if near := [(read, own) for read, own in tiles if Warp(read, own, grid, "nearest").footprint]:
            whole = union([own for _, own in near])
            joined = _joined([Warp(read, own, whole, "nearest") for read, own in near], whole)
            warps.append(Warp(joined, whole, grid, "nearest" if layer.flags or layer.classes else resampling))
    return _joined(warps, grid) if warps else None


def _screen(tiles: Sequence[Field], flags: Layer, screened: Layer, name: str, grid: Grid) -> Reader:
    rules = tuple(rule for rule in screened.screen if rule.layer == name)
    return _joined([Warp(partial(tile.passes, flags, rules), tile.grid, grid, "nearest") for tile in tiles], grid)


def _joined(readers: Sequence[Reader], grid: Grid) -> Reader:
    return readers[0] if len(readers) == 1 else mosaic(readers, grid).read  # type: ignore[attr-defined]


def union(grids: Sequence[Grid]) -> Grid:
    """The grid that holds them all, on the lattice of the first."""
    first = grids[0]
    west, south, east, north = np.transpose([grid.bounds for grid in grids])
    left, right = (round((edge - first.west) / first.pixel_width) for edge in (west.min(), east.max()))
    top, bottom = (round((first.north - edge) / first.pixel_height) for edge in (north.max(), south.min()))
    return first.part(Window(top, left, bottom - top, right - left))
