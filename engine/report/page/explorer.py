"""What the page's map shows: the polygons with their rows of the tables, and the maps as small pictures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import shapely

from engine.graph.cache import Cache
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones
from engine.report.outline.report import Run
from engine.report.page.overlays import ramps_of
from engine.report.places import Place
from engine.report.tables.frames import Field, Filled
from engine.report.text.catalogue import Catalogue
from engine.report.text.wording import Wording

SCALE = 1e6  # of a degree; a corner is kept to about a decimetre
MOST_CORNERS = 300_000  # of one set of polygons; more are thinned
MOST_VALUES = 1_500_000  # of all the tables; the CSV files have the others
MOST_STEPS = 400
WORDS = ("not_found", "hint", "no_value", "maps", "zoom_in", "zoom_out")


def explorer_data(
    run: Run,
    tables: Iterable[Filled],
    overlays: list[dict[str, Any]],
    cache: Cache,
    catalogue: Catalogue,
    words: Wording,
) -> dict[str, Any] | None:
    """None if the run has nothing to put on a map."""
    places = run.places
    told: dict[Place, list[dict[str, Any]]] = {place: [] for place in places}
    room = MOST_VALUES
    for filled in sorted(tables, key=lambda one: (one.table.spec.quality, len(one.dims))):
        if (place := _place_of(filled, places)) and (table := _table(filled, place.zones, catalogue, words, room)):
            told[place].append(table)
            room -= sum(len(column["values"]) for column in table["columns"])
    sets = [
        {
            "name": place.name(run.about, words),
            "names": [words.label(place.zones.dim, name) for name in place.zones.names] if place.zones.dim else [],
            "shapes": _shapes(place.zones),
            "tables": own,
        }
        for place, own in told.items()
        if own or place.is_read
    ]
    if not (sets or overlays):
        return None
    return {
        "sets": sets,
        "overlays": overlays,
        "ramps": ramps_of(cache) if any(told.values()) else {},
        "scale": SCALE,
        "persian": words.is_rtl,
        "words": {key: words(f"map_{key}") for key in WORDS},
    }


def _place_of(filled: Filled, places: Iterable[Place]) -> Place | None:
    """The polygons that a table's rows are about. One dimension may serve several sets of them."""

    def misfit(place: Place) -> tuple[int, int]:
        labels = set(filled.frame[place.zones.dim])
        return -len(labels.intersection(place.zones.names)), len(place.zones.names)

    best = min((place for place in places if place.zones.dim in filled.dims), key=misfit, default=None)
    return best if best and misfit(best)[0] else None


def _table(filled: Filled, zones: Zones, catalogue: Catalogue, words: Wording, room: int) -> dict[str, Any] | None:
    """Each column holds its values zone by zone and, within a zone, step by step."""
    frame, others = filled.frame, [dim for dim in filled.dims if dim != zones.dim]
    step_of, steps = pd.MultiIndex.from_frame(frame[others]).factorize(sort=True) if others else (0, [()])
    zone_of = pd.Index(zones.names).get_indexer(pd.Index(frame[zones.dim]))
    size = len(zones.names) * len(steps)
    if len(steps) > MOST_STEPS or size * len(filled.fields) > room:
        return None
    rows = np.full(size, -1)
    rows[(zone_of * len(steps) + step_of)[zone_of >= 0]] = np.flatnonzero(zone_of >= 0)
    title = filled.table.spec.title
    return {
        "title": words(title) if title else words.heading(filled.table.name),
        "steps": [words.place(dict(zip(others, step, strict=True))) for step in steps] if others else [],
        "columns": [_column(one, frame[one.name], rows.tolist(), catalogue, words) for one in filled.fields],
    }


def _column(one: Field, series: pd.Series, rows: list[int], catalogue: Catalogue, words: Wording) -> dict[str, Any]:
    spec, values = one.column.spec, list[Any]()
    if is_number := series.dtype.kind == "f" and not one.words:
        values = [None if math.isnan(value) else round(value, spec.decimals or None) for value in series.tolist()]
    else:
        texts: Mapping[Any, str] = {
            value: words(one.words[value]) if one.words else words.label(one.name, value)
            for value in series.dropna().drop_duplicates()
        }
        texts = {value: catalogue.cell(text, True) for value, text in texts.items()} if words.is_rtl else texts
        values = [texts.get(value) for value in series]
    names = [
        words(spec.group) if spec.group else "",
        words(spec.label) if spec.label else words.heading(one.column.name),
    ]
    names += {"spread": [words("Spread")], "uncertain": [words("Sign")]}.get(one.view, [])
    values.append(None)  # for the row -1
    return {
        "name": words.with_unit(words.listed(*names), one.column.unit if is_number else ""),
        "decimals": spec.decimals if is_number else None,
        "isDepth": is_number and one.column.unit == "mm",
        "values": [values[row] for row in rows],
    }


def _shapes(zones: Zones) -> list[list[list[int]]]:
    """The rings of each zone: latitude and longitude by turns, each as its change from the corner before."""
    shapes = zones.projected(LONLAT).array
    tolerance = 2 / SCALE
    for _ in range(12):
        thinned = shapely.simplify(shapes, tolerance)
        if shapely.get_num_coordinates(thinned).sum() <= max(MOST_CORNERS, 8 * len(shapes)):
            break
        tolerance *= 3
    parts, zone_of = shapely.get_parts(thinned, return_index=True)
    rings, part_of = shapely.get_rings(parts, return_index=True)
    corners, ring_of = shapely.get_coordinates(rings, return_index=True)
    corners = np.round(corners[:, ::-1] * SCALE).astype(np.int64)
    starts = np.flatnonzero(np.diff(ring_of, prepend=-1))
    changes = np.diff(corners, axis=0, prepend=np.zeros((1, 2), np.int64))
    changes[starts] = corners[starts]
    flat, found = changes.ravel().tolist(), [list[list[int]]() for _ in shapes]
    for start, end in zip(starts.tolist(), [*starts[1:].tolist(), len(corners)], strict=False):
        found[zone_of[part_of[ring_of[start]]]].append(flat[2 * start : 2 * end - 2])  # the last repeats the first
    return found
