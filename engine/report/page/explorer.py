"""What the page's map shows: the polygons with their rows of the tables, and the maps as small pictures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import shapely

from engine.graph.cache import Cache
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones
from engine.report.about import About
from engine.report.figures.palette import NAMED, Palette
from engine.report.page.overlays import ramps_of
from engine.report.places import Place
from engine.report.tables.frames import Field, Filled
from engine.report.text.catalogue import Catalogue
from engine.report.text.wording import Wording, in_each

SCALE = 1e6  # of a degree; a corner is kept to about a decimetre
MOST_CORNERS = 300_000  # of one set of polygons; more are thinned
MOST_VALUES = 1_500_000  # of all the tables; the CSV files have the others
MOST_STEPS = 400
CALM = [
    shade for name, shade in NAMED.items() if name not in ("red", "trouble")
]  # for classes with no colour of their own
WORDS = ("not_found", "hint", "no_value", "maps", "zoom_in", "zoom_out", "more", "about", "or_less", "or_more")


def explorer_data(
    places: Sequence[Place],
    tables: Iterable[Filled],
    overlays: list[dict[str, Any]],
    about: About,
    cache: Cache,
    catalogue: Catalogue,
    palette: Palette,
) -> dict[str, Any] | None:
    """None if the run has nothing to put on a map. A text that differs by language is given in each."""
    told: dict[Place, list[dict[str, Any]]] = {place: [] for place in places}
    room, say = MOST_VALUES, partial(in_each, catalogue.labels)
    for filled in sorted(tables, key=lambda one: (one.table.spec.quality, len(one.dims))):
        if (place := _place_of(filled, places)) and (table := _table(filled, place.zones, catalogue, palette, room)):
            told[place].append(table)
            room -= sum(len(column["values"]) for column in table["columns"])
    sets = [
        {
            "name": say(partial(place.name, about)),
            "names": [say(partial(Wording.label, dim=dim, label=name)) for name in place.zones.names]
            if (dim := place.zones.dim)
            else [],
            "isPoints": place.is_points,
            "shapes": _points(place.zones) if place.is_points else _shapes(place.zones),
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
        "words": {key: say(partial(Wording.__call__, text=f"map_{key}")) for key in WORDS},
    }


def _place_of(filled: Filled, places: Iterable[Place]) -> Place | None:
    """The polygons that a table's rows are about. One dimension may serve several sets of them."""

    def misfit(place: Place) -> tuple[int, int]:
        labels = set(filled.frame[place.zones.dim])
        return -len(labels.intersection(place.zones.names)), len(place.zones.names)

    best = min((place for place in places if place.zones.dim in filled.dims), key=misfit, default=None)
    return best if best and misfit(best)[0] else None


def _table(filled: Filled, zones: Zones, catalogue: Catalogue, palette: Palette, room: int) -> dict[str, Any] | None:
    """Each column holds its values zone by zone and, within a zone, step by step."""
    frame, others = filled.frame, [dim for dim in filled.dims if dim != zones.dim]
    step_of, steps = pd.MultiIndex.from_frame(frame[others]).factorize(sort=True) if others else (0, [()])
    zone_of = pd.Index(zones.names).get_indexer(pd.Index(frame[zones.dim]))
    size = len(zones.names) * len(steps)
    if len(steps) > MOST_STEPS or size * len(filled.fields) > room:
        return None
    rows = np.full(size, -1)
    rows[(zone_of * len(steps) + step_of)[zone_of >= 0]] = np.flatnonzero(zone_of >= 0)
    title, say = filled.table.spec.title, partial(in_each, catalogue.labels)
    return {
        "title": say(lambda words: words(title) if title else words.heading(filled.table.name)),
        "steps": [say(partial(Wording.place, at=dict(zip(others, step, strict=True)))) for step in steps if others],
        "columns": [_column(one, frame[one.name], rows.tolist(), catalogue, palette) for one in filled.fields],
    }


def _column(one: Field, series: pd.Series, rows: list[int], catalogue: Catalogue, palette: Palette) -> dict[str, Any]:
    """Numbers, or else the places of texts among its `classes`. A few classes get `shades`, and make a layer."""
    spec, say = one.column.spec, partial(in_each, catalogue.labels)
    is_number = series.dtype.kind == "f" and not one.words

    def name(words: Wording) -> str:
        parts = [words(spec.group or ""), words(spec.label) if spec.label else words.heading(one.column.name)]
        parts += {"spread": [words("Spread")], "uncertain": [words("Sign")]}.get(one.view, [])
        return words.with_unit(words.listed(*parts), one.column.unit if is_number else "")

    def text(value: Any, words: Wording) -> str:
        said = words(one.words[value]) if one.words else words.label(one.name, value)
        return catalogue.cell(said, not words.labels.is_gregorian) if words.is_rtl else said

    found: dict[str, Any] = {"name": say(name)}
    if is_number:
        values = [None if math.isnan(value) else round(value, spec.decimals or None) for value in series.tolist()]
        is_trouble = palette.own([one.name, one.column.node.name if one.column.node else ""]) == NAMED["trouble"]
        found |= {"decimals": spec.decimals, "isDepth": one.column.unit == "mm", "isTrouble": is_trouble or spec.excess}
    else:
        codes, kinds = pd.factorize(series.where(series.map(one.words or (lambda own: own)) != ""), sort=True)
        values = [None if code < 0 else code for code in codes.tolist()]
        found["classes"] = [say(partial(text, value)) for value in kinds]
        if len(kinds) <= len(CALM) and series.dtype.kind != "M":
            english = [text(value, Wording(catalogue.labels, "en")) for value in kinds]
            own = [palette.own([f"{one.name}.{said}", said, value]) for said, value in zip(english, kinds, strict=True)]
            spare = (shade for shade in CALM if shade not in own)
            found["shades"] = [shade or next(spare) for shade in own]
        verdicts = [palette.own([catalogue.labels.text(said, "en")]) for said in one.words.values()]
        found["isVerdict"] = NAMED["trouble"] in verdicts
    values.append(None)  # for the row -1
    return found | {"values": [values[row] for row in rows]}


def _points(zones: Zones) -> list[list[list[int]]]:
    """Like `_shapes`, with one corner each."""
    corners = [shapely.get_coordinates(point)[:1, ::-1] for point in zones.projected(LONLAT).shapes]
    return [np.round(one * SCALE).astype(np.int64).tolist() for one in corners]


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
