"""A weather station's files, as checked series: `readings` within the day, and values `reported` for whole days."""

from __future__ import annotations

import datetime as dt
from functools import partial
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core import calendars
from engine.core.errors import UserError, warn
from engine.core.messages import joined, say
from engine.core.schema import validate
from engine.formats.stations import clock, description, quality
from engine.formats.stations.clock import DAY, HOUR, Axis
from engine.formats.stations.mapping import File
from engine.formats.stations.providers import Fact, Header, Provider
from engine.formats.stations.quality import Flag, Quantity
from engine.formats.stations.screening import Screening
from engine.formats.stations.timed import Record
from engine.graph import Input, register
from engine.graph.formula import Formula
from engine.graph.registry import Unevaluated

SUN_NAMES = ("day_of_year", "utc_hour", "latitude", "longitude")
FAILURES = ("dead sensor", "stuck sensor")
OUTCOMES = {"rejected": say("flags_rejected"), "kept": say("flags_kept")}


@register()
def provider(
    title: str,
    signs: list[str] | None = None,
    fewest_signs: int = 2,
    needs: list[str] | None = None,
    one_of: list[str] | None = None,
    decimals: dict[str, tuple[int, int]] | None = None,
    time: list[str] | None = None,
    station: list[str] | None = None,
    stamps: Literal["instant", "start", "end"] | None = None,
    utc_offset_hours: float | None = None,
    stated: dict[Fact, str] | None = None,
    unit_line: str | None = None,
    spellings: dict[str, str] | None = None,
    columns: dict[str, list[Header]] | None = None,
) -> Provider:
    """A provider's export of weather: the `signs` among its headers, and the `columns` that hold each quantity.

    A file is the provider's if it has `fewest_signs` of them, all that it `needs`, `one_of` some more, and its columns'
    usual `decimals`. Without signs, the columns hold for every file. `time` and `station` are headers. `stated` and
    `unit_line` are patterns that find the site, the clock and the units above the table.
    """
    known: Provider = validate(Provider, {key: value for key, value in locals().items() if value is not None})
    return known


@register()
def providers(known: Input[list[Provider]]) -> list[Provider]:
    """Several providers as one list."""
    if not all(isinstance(one, Provider) for one in known):
        raise UserError("each of 'known' must be a node with the source station.provider.")
    return known


@register(early=True, unknowns=lambda _: SUN_NAMES)
def read(
    paths: list[Path | None],
    options: list[dict[str, Any]],
    quantities: dict[str, Quantity],
    sun: Unevaluated[Formula],
    longitude: float | None = None,
    longest_gap: float = 3,
    start: str | None = None,
    end: str | None = None,
    latitude: float | None = None,
    wind_height: float | None = None,
    providers: Input[list[Provider] | None] = None,
) -> dict[str, Any]:
    """The `quantities` in daily or finer files, each with its `options`. Where several have a value, the first counts.

    `sun` is the top-of-atmosphere radiation, in `day_of_year`, `utc_hour`, `latitude` and `longitude`. Gaps of at
    most `longest_gap` hours between readings are filled. `readings` stand at the middle of their step, in UTC, and
    `reported` runs over every day. `stated` has the `latitude`, `longitude`, `elevation` and `wind_height` that the
    files give. `columns` lists what was read from the exports of `providers`, and `recognised` says so in a line. The
    other fields are `sun` and `step_hours` of the readings, `flags`, and `name`, `headers` and `span` for messages.
    """
    span = (calendars.read_date(start or "1800-01-01"), calendars.read_date(end or "2200-01-01"))
    if span[0] > span[1]:
        raise UserError(f"the period ends ({end}) before it starts ({start}).")
    records = []
    for path, given in zip(paths, options, strict=False):
        file: File = validate(File, {key: value for key, value in given.items() if value is not None})
        if path:
            margin = round(longest_gap * HOUR)
            records.append(Record(path, file, quantities, span, margin, providers or (), wind_height))
    if not records:
        raise UserError("no file is given.")
    stated = description.stated_site(
        records, {"latitude": latitude, "longitude": longitude, "wind_height": wind_height}
    )
    latitude = stated.get("latitude", np.nan) if latitude is None else latitude
    longitude = stated.get("longitude") if longitude is None else longitude
    for record in records:
        if longitude is None and not record.is_daily:
            raise UserError(f"{record.path} has times of day, so the station's longitude is needed. Set it.")
        record.light(partial(_sun_at, sun, {"latitude": latitude, "longitude": longitude or 0}), longitude or 0)
        if np.isnan(record.sun).any():
            raise UserError(
                f"station.latitude is not set, and {record.path} does not state it. Give it in degrees north."
            )
        Screening(record).run()
    columns = [row for record in records for row in description.columns(record)]
    fine, daily = [one for one in records if not one.is_daily], [one for one in records if one.is_daily]
    flags = [flag for record in records for flag in record.flags]
    readings = _readings(fine, quantities, longitude or 0, longest_gap, flags)
    covered = [clock.times_of(one.axis.middles[[0, -1]]).normalize() for one in daily]
    if fine:
        has_value = np.any([readings[name].notnull().values for name in quantities], axis=0)
        dates = pd.DatetimeIndex(readings["sun"]["local"].values).normalize()
        covered.append(_whole_days(dates[has_value] if has_value.any() else dates, fine[0].axis.step))
    first, last = min(days[0] for days in covered).date(), max(days[-1] for days in covered).date()
    days = calendars.day_range(max(first, span[0]), max(min(last, span[1]), max(first, span[0])))
    axis = Axis(int(clock.seconds_of(days)[0]) + DAY // 2, DAY, len(days))
    flags = [flag for flag in flags if flag["end"][:10] >= str(span[0]) and flag["start"][:10] <= str(span[1])]
    _summarise(flags)
    return {
        "readings": readings,
        "reported": {name: xr.DataArray(_merged(daily, name, axis), {"date": days}) for name in quantities},
        "days": xr.DataArray(np.ones(len(days)), {"date": days}),
        "step_hours": fine[0].axis.step / HOUR if fine else 24.0,
        "flags": flags,
        "stated": {name: stated.get(name, np.nan) for name in (*description.SITE, "wind_height")},
        "columns": columns,
        "recognised_columns": len(columns),
        "recognised": "; ".join(filter(None, map(description.in_a_line, records))),
        "name": " and ".join(one.table.name + (f" ({one.provider.title})" if one.provider else "") for one in records),
        "has_providers_wind": any(one.provider and "wind_speed" in one.sources for one in records),
        "headers": ", ".join(header for record in records for header in record.table.headers if header)[:400],
        "span": " and ".join(map(_span, records)),
    }


def _sun_at(sun: Formula, site: dict[str, float], instants: np.ndarray) -> np.ndarray:
    days = (instants // DAY).astype("datetime64[D]")
    own = {"day_of_year": (days - days.astype("datetime64[Y]")).astype(float) + 1, "utc_hour": instants % DAY / HOUR}
    return sun({name: np.asarray(value, float) for name, value in {**sun.values, **site, **own}.items()})


def _span(record: Record) -> str:
    ends = record.written if record.is_daily else record.instants
    return f"from {record.shown(ends.min())} to {record.shown(ends.max())}{'' if record.is_daily else ' UTC'}"


def _whole_days(dates: pd.DatetimeIndex, step: int) -> pd.DatetimeIndex:
    """The days of the readings, but for the few hours that may spill over the first or last midnight."""
    counts = dates.value_counts().sort_index()
    return pd.DatetimeIndex(counts.index[counts * step > min(DAY / 4, counts.max() * step - 1)])


def _merged(records: list[Record], name: str, axis: Axis) -> np.ndarray:
    result = np.full(axis.count, np.nan)
    for record in reversed([record for record in records if name in record.values]):
        places = (record.axis.middles - axis.first) // axis.step
        usable = (places >= 0) & (places < axis.count) & ~np.isnan(record.values[name])
        result[places[usable]] = record.values[name][usable]
    return result


def _readings(
    records: list[Record], quantities: dict[str, Quantity], longitude: float, longest_gap: float, flags: list[Flag]
) -> dict[str, xr.DataArray]:
    """The finer records on one axis, with short gaps filled. Each series carries its `local` time."""
    if not records:
        times = clock.times_of(np.array([0, DAY]))
        return dict.fromkeys(
            [*quantities, "sun"], xr.DataArray([np.nan] * 2, {"time": times, "local": ("time", times)}, ["time"])
        )
    lead, step = records[0], records[0].axis.step
    for other in records[1:]:
        if other.axis.step != step or (other.axis.first - lead.axis.first) % step:
            raise UserError(
                f"{lead.table.name} and {other.table.name} have readings at different times of day. Give two files"
                " with the same steps, or make one of them daily."
            )
    axis = Axis.covering(np.concatenate([one.axis.middles[[0, -1]] for one in records]), step, 0, lead.table.name)
    local = clock.local(axis.middles, clock.day_zone(lead.zone or dt.UTC, longitude, axis.first))
    written = clock.local(axis.middles - clock.to_middle(lead.stamping, step), lead.zone or dt.UTC)
    for record in records:
        record.values["sun"] = record.sun
    series = {name: _merged(records, name, axis) for name in (*quantities, "sun")}
    longest = int(longest_gap * HOUR // step)
    for name, quantity in quantities.items():
        values = series[name]
        if quantity.kind == "extreme" or np.isnan(values).all():
            continue
        is_gap = np.isnan(values)
        if quantity.under:
            values = np.where(is_gap & (series["sun"] == 0), 0, values)
            is_gap = np.isnan(values)
        if quantity.kind == "level":
            values = quality.bridged(values, longest, series["sun"] if quantity.under else None)
            values = _held_in_the_dark(values, series["sun"], local // DAY, longest)
        series[name] = values
        flags += quality.gap_flags(name, is_gap, values, lambda place: lead.shown(written[place]), lead.path.name)
    coords = {"time": clock.times_of(axis.middles), "local": ("time", clock.times_of(local))}
    return {name: xr.DataArray(values, coords, ["time"]) for name, values in series.items()}


def _held_in_the_dark(values: np.ndarray, sun: np.ndarray, days: np.ndarray, longest: int) -> np.ndarray:
    """Complete the first and the last day with their nearest reading, if they lack only a few hours of night."""
    known = np.flatnonzero(~np.isnan(values))
    for end, beyond in ((known[0], slice(known[0])), (known[-1], slice(known[-1] + 1, None))):
        lacking = np.arange(len(values))[beyond][days[beyond] == days[end]]
        if len(lacking) <= longest and not sun[lacking].any() and (days[beyond] != days[end]).any():
            values[lacking] = values[end]
    return values


def _summarise(flags: list[Flag]) -> None:
    for file in dict.fromkeys(flag["file"] for flag in flags):
        own = [flag for flag in flags if flag["file"] == file]
        for name in dict.fromkeys(flag["quantity"] for flag in own if flag["reason"] in FAILURES):
            first, *others = (flag for flag in own if flag["reason"] in FAILURES and flag["quantity"] == name)
            warn(
                "dead_sensor",
                file=file,
                name=name,
                count=len(others) + 1,
                value=first["value"],
                start=first["start"],
                end=first["end"],
            )
        for action, outcome in OUTCOMES.items():
            if found := [flag for flag in own if flag["action"] == action and flag["reason"] not in FAILURES]:
                first = min(found, key=lambda flag: flag["line"])
                value = [] if np.isnan(first["value"]) else [f"{first['value']:g}"]
                reading = joined(" ", [first["quantity"], *value])
                place = {"time": first["start"], "line": first["line"], "reason": first["reason"]}
                warn("weather_flags", file=file, count=len(found), outcome=outcome, reading=reading, **place)
        quality.warn_of_gaps(own, file)
