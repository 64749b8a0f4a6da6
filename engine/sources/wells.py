"""Wells with their licences, and the fields that they water."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
import xarray as xr

from engine.core.errors import UserError, suggest, warn
from engine.formats.supply.spans import TIME
from engine.formats.tabular import Table, fold, name_key, units
from engine.formats.tabular.roles import Headers, Reading, lacks
from engine.formats.vector.features import Features
from engine.formats.vector.sites import read_sites
from engine.graph import Input, register
from engine.operators.groups import linked
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones

DIM = "well"
BY_NAME, BY_DISTANCE = 1, 2
_SEPARATORS = re.compile(r"\s*[,;،؛|]\s*")


@register(early=True)
def read(
    path: Path, headers: Headers, statuses: dict[int, list[str]], form: Reading, near: Input[Any] = None
) -> dict[str, Any]:
    """Points, or a table with or without positions, along `well`. The roles of `headers` give the fields `licence`,
    `metered` and `difference` in m³ a year, `flow` in l/s, `hours`, the text `field`, and `status` by its `statuses`.

    The others are `longitude`, `latitude` and `features`. Zones as `near` settle a UTM zone that is not stated.
    """
    table, roles, shapes = read_sites(path, headers | {"year": TIME["year"]}, form, "wells.", near)
    if not roles.keys() & {"licence", "flow", "metered", "status"}:
        raise lacks(table, "the columns well and licence, or well, flow and hours")
    if "flow" in roles and not roles.keys() & {"hours", "licence"}:
        raise lacks(table, "the hours a year beside its flow, or a licence in m3")
    if "year" in roles and len(years := set(table.texts(roles["year"])) - {""}) > 1:
        raise UserError(
            f"{table.name} holds several years. Pick one, as wells.where={{{roles['year']}: {max(years)}}}."
        )
    names = [name or str(line) for name, line in zip(table.names(roles.get("well")), table.lines, strict=True)]
    for row in np.flatnonzero(pd.Index(names).duplicated())[:1]:
        raise table.fault(row, roles["well"], "names a second well, or the same again. Give each well one row")
    to = {"licence": "m3", "metered": "m3", "difference": "m3", "flow": "l/s", "hours": "h"}
    fields = {
        role: _yearly(table, roles.get(role), unit, form.units if unit == "m3" else None) for role, unit in to.items()
    }
    for role, values in fields.items():
        for row in np.flatnonzero((values < 0) & (role != "difference") | (values > 8784) & (role == "hours"))[:1]:
            raise table.fault(row, roles[role], "cannot be right. Correct it, or list it in wells.missing")
    points = shapely.centroid(shapes)
    fields |= {"longitude": shapely.get_x(points), "latitude": shapely.get_y(points)}
    fields |= {"field": table.names(roles.get("field")), "status": _statuses(table, roles.get("status"), statuses)}
    labels = {DIM: pd.Index(names, dtype=object)}
    features = Features.of(Zones(tuple(names), tuple(points), LONLAT, DIM))
    arrays = {name: xr.DataArray(values, labels) for name, values in fields.items()}
    return {**arrays, "features": features if shapely.is_geometry(points).any() else np.nan}


def _yearly(table: Table, column: Any, to: str, unit: str | None) -> np.ndarray:
    if column is None:
        return np.full(len(table), np.nan)
    amount, per = units.split_period(unit or table.unit(column))
    if per and to == "l/s":
        return table.numbers(column, to)
    return table.numbers(column, to, amount or None) * {"": 1, "year": 1, "month": 12, "dekad": 36, "day": 365}[per]


def _statuses(table: Table, column: Any, statuses: dict[int, list[str]]) -> np.ndarray:
    if column is None:
        return np.full(len(table), np.nan)
    known = {fold(word): code for code, words in statuses.items() for word in words} | {"": np.nan}
    texts = table.texts(column)
    for row in (row for row, text in enumerate(texts) if fold(text) not in known):
        usual = ", ".join(words[0] for words in statuses.values())
        raise table.fault(row, column, f"is not a known status. Write one of {usual}, or leave it blank")
    return np.array([known[fold(text)] for text in texts], float)


@register()
def links(
    wells: Input[dict[str, Any]],
    licence: Input[xr.DataArray],
    features: Input[Features],
    reach: float,
    column: str | None = None,
) -> dict[str, xr.DataArray]:
    """Groups of wells and fields that share water: `well_group` and `field_group`, and how each was joined,
    `well_link` and `field_link`: 0 not at all, 1 by a name, and 2 by distance.

    The names are those of wells in the fields' attribute `column`, and of fields in the wells' own. A field with
    none takes the wells in it or else the nearest, within `reach` metres, and a well that is left takes the nearest
    such field. `licence_near` is, for a field joined by distance, the licences of all other wells within that reach
    of its group.
    """
    zones, names = features.zones, wells["longitude"].get_index(DIM)
    named = _named(wells, features, column)
    west, south, east, north = zones.projected(LONLAT).bounds
    local = f"+proj=aeqd +lat_0={(south + north) / 2:.2f} +lon_0={(west + east) / 2:.2f} +datum=WGS84"
    points = np.full(len(names), None, object)
    if isinstance(wells["features"], Features):
        points = wells["features"].zones.projected(local).array
    free = np.setdiff1d(np.arange(len(zones.names)), named[0])
    shapes = zones.projected(local).array
    near = shapely.STRtree(points).query(shapes[free], "dwithin", reach)
    near[0] = free[near[0]]
    pairs = pd.DataFrame(
        {"field": near[0], "well": near[1], "metres": shapely.distance(shapes[near[0]], points[near[1]])}
    )
    is_chosen = pairs["metres"] == pairs.groupby("field")["metres"].transform("min")
    is_left = ~pairs["well"].isin([*pairs["well"][is_chosen], *named[1]])
    is_chosen |= is_left & (pairs["metres"] == pairs.groupby("well")["metres"].transform("min"))
    every = np.hstack([named, near[:, is_chosen.to_numpy()]])
    groups = linked(every[0], every[1], len(zones.names), len(names))
    others = pairs.assign(group=groups[0][near[0]])[groups[0][near[0]] != groups[1][near[1]]]
    others = others.drop_duplicates(["group", "well"])
    spare = np.bincount(others["group"].astype(int), licence.values[others["well"]], sum(map(len, groups)) + 1)
    by_distance = groups[0][near[0][is_chosen]]
    result = {"licence_near": spare[groups[0].astype(int)].astype(float)}
    for side, (kind, own) in enumerate(zip(("field", "well"), groups, strict=True)):
        how = np.where(np.isin(own, by_distance), BY_DISTANCE, BY_NAME) * np.isin(np.arange(len(own)), every[side])
        result |= {f"{kind}_group": own, f"{kind}_link": how.astype(float)}
    axes: dict[str, dict[Any, pd.Index]] = {
        "field": {zones.dim: pd.Index(zones.names, dtype=object)},
        "well": {DIM: names},
    }
    return {
        key: xr.DataArray(values, axes["well" if key.startswith("well") else "field"]) for key, values in result.items()
    }


def _named(wells: dict[str, Any], features: Features, column: str | None) -> np.ndarray:
    """The places of the fields, and of the wells, that name one another."""
    table, names = features.table, (features.zones.names, wells["field"].get_index(DIM))
    if column and not table.has(column):
        raise UserError(f"{table.name} has no attribute '{column}'. {suggest(column, table.headers)}")
    column = column or next(filter(table.has, ("well", "چاه")), None)
    said = (
        list(zip(features.zone_of, table.texts(column), strict=True)) if column else [],
        enumerate(wells["field"].values),
    )
    pairs, unknown = [], []
    for side, own in enumerate(said):
        known = {name_key(name): place for place, name in enumerate(names[1 - side])}
        for place, name in ((place, name) for place, text in own for name in _SEPARATORS.split(text) if name):
            if (other := known.get(name_key(name))) is not None:
                pairs.append((other, place) if side else (place, other))
            elif not side:
                unknown.append(name)
    if unknown:
        warn("unknown_wells", file=table.name, count=len(set(unknown)), first=unknown[0])
    return np.array(pairs, int).reshape(-1, 2).T
