"""A day's surface temperature, with the other products that hold that day."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.core.messages import say
from engine.formats.modis import mosaic
from engine.formats.modis.catalogue import Archive, Granule
from engine.formats.overpass import moment
from engine.graph import Input, Items, register
from engine.raster import Grid, Raster
from engine.raster.grid import LONLAT, Bounds, parse_crs, transform_bounds
from engine.raster.warp import Resampling
from engine.raster.warp import mosaic as joined
from engine.raster.zones import Zones

TEMPERATURE, VIEW_TIME = "temperature", "view_time_day"
RESOLUTION = 1000  # metres
WIDEST_SCENE = 500  # pixels
Roles = dict[str, list[str]]  # for each, the products that can fill it, the best first


@register(early=True, by_content=True)
def scene(
    archive: Input[Archive],
    temperature: str,
    needed: Roles,
    optional: Roles,
    date: str | None = None,
    bounds: Bounds | None = None,
) -> dict[str, Any]:
    """The overpass of one `date`, on a UTM grid over `bounds` (degrees) or else over all its tiles."""
    granules = archive.first_of([temperature])
    first = next(iter(granules.values()))
    listed = f"{archive.path} has {first.name} for {len(granules)} of the dates from {first.date} to {max(granules)}"
    if date is None and len(granules) > 1:
        raise UserError(f"{listed}. Choose one, as scene.date={first.date}.")
    granule = first if date is None else archive.holding(first.name, calendars.read_date(date))
    if granule is None:
        raise UserError(f"{listed}, but not for {date}. {suggest(date, granules)}")
    if bounds and not (-180 <= bounds[0] < bounds[2] <= 180 and -80 <= bounds[1] < bounds[3] <= 84):
        raise UserError(f"{list(bounds)} is not [west, south, east, north] in degrees. Check scene.bounds.")
    grid = _utm_grid(bounds) if bounds else _own_grid(granule)
    if max(grid.width, grid.height) > WIDEST_SCENE:
        warn("large_scene", width=grid.width, height=grid.height)
    return _overpass(archive, granule, grid, needed, optional)


@register(early=True, cache=True)
def overpasses(
    archive: Input[Archive],
    area: Input[Zones],
    start: str,
    end: str,
    temperature: str,
    needed: Roles,
    optional: Roles,
    beyond: int = 0,
) -> Items:
    """Every overpass between two dates, or up to `beyond` days outside them. Each is like the result of `scene`."""
    first, last = calendars.read_date(start) - dt.timedelta(beyond), calendars.read_date(end) + dt.timedelta(beyond)
    granules = [one for one in archive.first_of([temperature]).values() if first <= _middle_day(one) <= last]
    grid = _utm_grid(area.projected(LONLAT).bounds)
    members, rejected = {}, {}
    for granule in granules:
        label = f"{_middle_day(granule)} {archive.satellite.title()}"
        try:
            members[label] = _overpass(archive, granule, grid, needed, optional)
        except UserError as error:
            members[label], rejected[label] = {"date": str(_middle_day(granule))}, " ".join(error.faults)
    if len(rejected) == len(members):
        reasons = [f"{label}: {reason}" for label, reason in list(rejected.items())[:10]]
        raise UserError(f"{archive.path} holds no usable MODIS day of the study area from {first} to {last}.", *reasons)
    facts = {
        "date": list(np.array([one["date"] for one in members.values()], "datetime64[ns]")),
        "spacecraft": [archive.satellite.title()] * len(members),
        "track": [" ".join(_tiles(granule)) for granule in granules],
        "scenes": [float(max(len(_tiles(granule)), 1)) for granule in granules],
    }
    return Items(members, facts, rejected)


@register()
def layer(
    overpass: Input[dict[str, Any]],
    grid: Input[Grid],
    role: str,
    layer: str,
    resampling: Resampling = "average",
    screen: bool = True,
    optional: bool = False,
) -> Raster:
    """One layer of the product that fills a `role` in the overpass. It is missing where an optional one is absent,
    and, if the layer is `optional`, where an export lacks it."""
    granules: Mapping[str, Granule | None] = overpass["granules"]
    if role not in granules:
        raise UserError(f"the overpass has no product for '{role}'. {suggest(role, granules)}")
    if (granule := granules[role]) is None:
        warn("no_product_for_day", role=role, date=overpass["date"], layer=layer)
        return joined([], grid)
    if optional and not mosaic.fields_of(granule, [layer])[layer]:
        return joined([], grid)
    if (read := mosaic.reader(granule, layer, grid, resampling, screen)) is None:
        raise UserError(say("no_tile", file=granule.name, date=granule.date))
    return joined([read], grid)


def _middle_day(granule: Granule) -> dt.date:
    year_end = dt.date(granule.date.year, 12, 31)
    return granule.date + (min(granule.last_day, year_end) - granule.date) // 2


def _tiles(granule: Granule) -> list[str]:
    return sorted({tile for path in granule.paths for tile in re.findall(r"h\d\dv\d\d", path.name)})


def _overpass(archive: Archive, granule: Granule, grid: Grid, needed: Roles, optional: Roles) -> dict[str, Any]:
    day = _middle_day(granule)
    if granule.product.days > 1:
        warn("composite", file=granule.name)
    granules = {role: _holding(archive, products, day) for role, products in (needed | optional).items()}
    for role in (role for role in needed if granules[role] is None):
        names = " or ".join(map(archive.named, needed[role]))
        raise UserError(say("no_product", file=archive.path, role=role, date=day, names=names))
    return {
        **_moment(granule, day, grid),
        "grid": grid,
        "granules": {TEMPERATURE: granule, **granules},
        "spacecraft": archive.satellite.title(),
        "track": " ".join(_tiles(granule)),
    }


def _holding(archive: Archive, products: list[str], day: dt.date) -> Granule | None:
    """The best product for the day: from the overpass's own satellite, or else from the other."""
    names = [*map(archive.named, products), *products, *(name.replace("MOD", "MYD") for name in products)]
    return next((granule for name in names if (granule := archive.holding(name, day))), None)


def _moment(granule: Granule, day: dt.date, grid: Grid) -> dict[str, Any]:
    """At the median view time. The product's day is a day of UTC, but its hours are UTC + longitude / 15."""
    read = mosaic.reader(granule, VIEW_TIME, grid, "nearest")
    lattice = grid.lattice(40_000)
    hours = read(lattice) if read else None
    if hours is None:
        raise UserError(say("no_tile", file=granule.name, date=granule.date))
    if np.isnan(hours).all():
        raise UserError(say("under_cloud", file=granule.name, date=granule.date))
    longitudes = grid.lonlat(lattice.rows, lattice.cols)[0]
    utc = np.nanquantile(hours - longitudes / 15, 0.5, method="nearest") % 24
    return moment(np.datetime64(day) + np.timedelta64(round(utc * 3600), "s"), float(np.median(longitudes)))


def _own_grid(granule: Granule) -> Grid:
    """That of an export. Sinusoidal tiles are sheared, so that their columns do not run north: they get UTM."""
    grids = [field.grid for field in mosaic.fields_of(granule, ["lst_day"])["lst_day"]]
    if not grids:
        raise UserError(f"{mosaic.lacking(granule, 'lst_day')} Export it too.")
    projection = parse_crs(grids[0].crs).coordinate_operation
    if len(grids) == 1 and not (projection and "sinusoidal" in projection.method_name.lower()):
        return grids[0]
    west, south, east, north = np.transpose([grid.bounds_in(LONLAT) for grid in grids]).tolist()
    if not 0 < max(east) - min(west) < 60:
        raise UserError(f"the tiles of {granule.name} span too much of the globe. Choose a part, with scene.bounds.")
    return _utm_grid((min(west), min(south), max(east), max(north)))


def _utm_grid(bounds: Bounds) -> Grid:
    west, south, east, north = bounds
    crs = f"EPSG:{(32601 if south + north >= 0 else 32701) + int(((west + east) / 2 + 180) // 6) % 60}"
    return Grid.covering(transform_bounds(bounds, LONLAT, crs), crs, RESOLUTION)
