"""The terms of a balance that come as tables: gauges, transfers, reservoirs and monthly depths."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, suggest, warn
from engine.formats.supply.flows import by_month, read_amounts, read_rows
from engine.formats.supply.spans import DAY, spans_of
from engine.formats.tabular import Table, fold, name_key
from engine.formats.tabular.roles import Headers, Reading, lacks
from engine.graph import Input, register
from engine.raster.zones import Zones

MONTH = "jalali_month"


@register(early=True)
def read(
    path: Path,
    headers: Headers,
    terms: dict[str, list[str]],
    form: Reading,
    option: str,
    areas: Input[Zones],
    months: Input[xr.DataArray],
    to: str,
    usual: str,
    term: str | None = None,
) -> dict[str, xr.DataArray]:
    """The `value` in the unit `to` for each of the `areas`, `terms` and Jalali `months`, and whether a term `is_given`.

    A table has a date, a month or a year, or a column for each month, or no time for what holds every year. The roles
    of `headers` are `flow` or `value`, and `area`, `term` and `name`. Rows with no term are of `term`. Those of several
    names, such as gauges, are added up. An amount for a day or a month whose unit is not stated is in `usual`.
    """
    table, rows = read_amounts(path, headers, form, option, to, usual)
    known = {fold(name): own for own, names in terms.items() for name in (own, *names)} | {"": term}
    for line, name in rows[[known.get(fold(name)) is None for name in rows["term"]]][["line", "term"]].values[:1]:
        raise UserError(f"{table.name}, line {line}: '{name}' is not a known term. {suggest(name, terms)}")
    rows = _placed(rows.assign(term=[known[fold(name)] for name in rows["term"]]), table, areas)
    axes = _axes(areas, months) | {"term": pd.Index(list(terms), dtype=object)}
    values, given = np.zeros([len(index) for index in axes.values()]), np.zeros((len(areas.names), len(terms)))
    for (area, own, _), series in rows.groupby(["area", "term", "name"]):
        values[area, :, axes["term"].get_loc(own)] += by_month(series, axes[MONTH], table.name)
        given[area, axes["term"].get_loc(own)] = 1
    is_given = xr.DataArray(given, {dim: axes[dim] for dim in axes if dim != MONTH}, [str(areas.dim), "term"])
    return {"value": xr.DataArray(values, axes, list(axes)).where(is_given == 1), "is_given": is_given}


def _axes(areas: Zones, months: xr.DataArray) -> dict[str, pd.Index]:
    return {str(areas.dim): pd.Index(areas.names, dtype=object), MONTH: months.get_index(MONTH)}


def _placed(rows: pd.DataFrame, table: Table, areas: Zones) -> pd.DataFrame:
    """With each row's place among the areas. One area takes a table of one area, whatever their names."""
    names, known = set(rows["area"]), {name_key(name): place for place, name in enumerate(areas.names)}
    if len(names) == len(known) == 1:
        return rows.assign(area=0)
    places = np.array([known.get(name_key(name), -1) for name in rows["area"]])
    if (places < 0).all():
        raise UserError(
            f"{table.name} needs a column area that names the study areas, such as '{areas.names[0]}'. Set"
            f" basin.name_field, or pick its rows with {table.option}where."
        )
    if len(known) > 1 and (places < 0).any():
        warn(
            "unknown_meters",
            file=table.name,
            count=rows["area"][places < 0].nunique(),
            first=rows["area"][places < 0].iloc[0],
        )
    return rows.assign(area=places)[places >= 0]


@register(early=True)
def stores(
    path: Path, headers: Headers, form: Reading, option: str, areas: Input[Zones], months: Input[xr.DataArray]
) -> dict[str, Any]:
    """What each area's reservoirs gained in each Jalali month, as `value` in million m³, and whether any `is_given`.

    The roles of `headers` are `area`, `name`, and either the `value` on a date or at a month's end, or the `first`
    and `last` volumes of a year or a month.
    """
    table, roles, rows = read_rows(path, headers, form, option)
    spans = spans_of(table, roles)
    if spans is None or not ("value" in roles or {"first", "last"} <= roles.keys()):
        raise lacks(table, "the columns date and volume, or a water year with its first and last volumes")
    volumes = {
        role: table.numbers(roles[role], "hm3", form.units) for role in ("value", "first", "last") if role in roles
    }
    if not form.units and not any(table.unit(roles[role]) for role in volumes):
        warn("assumed_unit", file=table.name, unit="million m3", option=option)
    is_change = {"first", "last"} <= roles.keys()
    rows["value"] = volumes["last"] - volumes["first"] if is_change else volumes["value"]
    rows["start"], rows["end"] = spans.start.normalize(), spans.end
    axes = _axes(areas, months)
    values, given = np.zeros([len(index) for index in axes.values()]), np.zeros(len(areas.names))
    for (area, _), own in _placed(rows, table, areas).groupby(["area", "name"]):
        days = own["start" if spans.kind == "date" else "end"]
        values[area] += (
            by_month(own, axes[MONTH], table.name)
            if is_change
            else _gains(own["value"].groupby(days).mean(), axes[MONTH])
        )
        given[area] = 1
    is_given = xr.DataArray(given, {areas.dim: axes[str(areas.dim)]})
    return {"value": xr.DataArray(values, axes, list(axes)).where(is_given == 1), "is_given": is_given}


def _gains(volumes: pd.Series, months: pd.Index) -> np.ndarray:
    """On a line between readings that lie at most a year apart."""
    volumes, spans = volumes.dropna(), [calendars.days_of(month, MONTH) for month in months]
    edges = pd.DatetimeIndex([*(own[0] for own in spans), spans[-1][-1] + DAY])
    if volumes.empty:
        return np.full(len(months), np.nan)
    wanted, known = (((days - edges[0]) / DAY).to_numpy() for days in (edges, volumes.index))
    is_reached = (wanted >= known[0] - 1) & (wanted <= known[-1] + 1)
    after = np.searchsorted(known, wanted).clip(1, max(len(known) - 1, 1)) % len(known)
    is_near = (known[after] - known[after - 1] <= 367) | (np.abs(wanted[:, None] - known).min(axis=1) <= 1)
    return np.diff(np.where(is_reached & is_near, np.interp(wanted, known, volumes.to_numpy()), np.nan))
