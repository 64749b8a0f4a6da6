"""What a station's files state of their site, and how they were read, for the run to say."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from engine.core.errors import warn
from engine.formats.stations.clock import HOUR
from engine.formats.stations.timed import Record
from engine.formats.tabular.names import split_unit

SITE = ("latitude", "longitude", "elevation")
SAME = 0.5  # degrees, or metres of the anemometer's height


def stated_site(records: Sequence[Record], given: Mapping[str, float | None]) -> dict[str, float]:
    """What the first file to state each fact says. What the user gives counts, but a difference is warned of."""
    stated: dict[str, float] = {}
    for record in reversed(records):
        heights = [source.header.height for source in record.sources.values() if source.header.height]
        own = record.stated | ({"wind_height": heights[0]} if heights else {})
        stated |= own
        for name, value in given.items():
            if value is not None and abs(own.get(name, value) - value) > SAME:
                warn("site_overridden", file=record.table.name, name=name, stated=own[name], given=value)
    return stated


def columns(record: Record) -> list[dict[str, str]]:
    """How each quantity is read, if any is known by a provider's header."""
    if not any(source.provider for source in record.sources.values()):
        return []
    table = record.table
    return [
        {
            "file": record.path.name,
            "provider": source.provider.title if source.provider else "",
            "quantity": name,
            "column": table.headers[table.place(source.column)],
            "unit": source.unit or table.unit(source.column) or record.quantities[name].unit,
        }
        for name, source in record.sources.items()
    ]


def in_a_line(record: Record) -> str:
    """Such as 'station.csv (its provider): tmin [degC], ff [m/s, 10 m], latitude 36.9'."""
    if not (rows := columns(record)):
        return ""
    heights = {name: f", {one.header.height:g} m" for name, one in record.sources.items() if one.header.height}
    read = [f"{split_unit(row['column'])[0]} [{row['unit']}{heights.get(row['quantity'], '')}]" for row in rows]
    facts = [f"{name} {record.stated[name]:g}" for name in SITE if name in record.stated]
    if not record.is_daily:
        facts += [f"UTC{record.stated['utc_offset'] / HOUR:+g}"] if "utc_offset" in record.stated else []
        facts.append(f"stamps {record.stamping}")
    title = f" ({record.provider.title})" if record.provider else ""
    return f"{record.path.name}{title}: {', '.join([*dict.fromkeys(read), *facts])}"
