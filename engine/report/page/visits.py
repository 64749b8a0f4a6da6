"""`visits_<language>.html` and `visits.kml`: a page to print, and a mark for a phone, for each place to visit."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from engine.formats.vector.features import Features
from engine.formats.vector.kml import write_kml
from engine.graph.evaluate import Evaluator
from engine.raster import Grid, Raster, read
from engine.raster.grid import LONLAT
from engine.raster.zones import Zones
from engine.report.about import About
from engine.report.page.shades import graded, picture
from engine.report.page.writer import rendered
from engine.report.tables.formatted import Block
from engine.report.tables.frames import Filled, legal
from engine.report.tables.layout import lay_out
from engine.report.tables.sheets import BlockSpec, SheetPlan
from engine.report.text.catalogue import Catalogue
from engine.report.text.labels import LANGUAGES, number
from engine.report.text.wording import Wording

SIDE = 400  # of a sketch, in its own units
LEAST_SPAN = 1200  # metres; twice that around a point
MOST_AROUND, MOST_NAMED = 300, 25


@dataclass(frozen=True)
class _Visit:
    filled: Filled  # its own row
    others: list[Filled]  # its rows of the other tables
    dim: str
    name: str
    shape: shapely.Geometry | None  # in degrees
    sketch: dict[str, Any] | None


def write_visits(
    tables: Mapping[str, Filled], evaluator: Evaluator, catalogue: Catalogue, about: About, language: str, folder: Path
) -> None:
    """Nothing is written if there is no place to visit. The KML is in `language`."""
    visits = [visit for one in tables.values() if one.table.spec.visit for visit in _visits(one, tables, evaluator)]
    for words in (Wording(catalogue.labels, one) for one in LANGUAGES if visits):
        pages = [_page(visit, evaluator, catalogue, words) for visit in visits]
        text = rendered("visits.html", words, pages=pages, about=about, SIDE=SIDE)
        (folder / f"visits_{words.language}.html").write_text(text, "utf-8", "backslashreplace", "\n")
        if words.language == language:
            marks = [
                (legal(page["title"]), visit.shape, _attributes(page["facts"], about, words))
                for visit, page in zip(visits, pages, strict=True)
                if visit.shape is not None
            ]
            write_kml(folder / "visits.kml", words("visits"), marks)


def _visits(filled: Filled, tables: Mapping[str, Filled], evaluator: Evaluator) -> list[_Visit]:
    table, dim, visits = filled.table, filled.dims[0], []
    assert table.spec.visit and table.polygons
    own = evaluator.value(table.polygons)
    scenery = {key: evaluator.value(node) for key, node in table.scenery.items()}
    around = [one.zones for one in (own, scenery.get("around")) if isinstance(one, Features)]
    shapes = (
        dict(zip(own.zones.names, own.zones.projected(LONLAT).shapes, strict=True)) if isinstance(own, Features) else {}
    )
    for name in filled.frame[dim]:
        parts = [_rows_of(one, dim, name) for one in (filled, *map(tables.get, table.spec.visit.tables)) if one]
        shape = shapes.get(name)
        sketch = None if shape is None else _sketch(Zones((name,), (shape,), LONLAT, dim), around, scenery.get("over"))
        visits.append(_Visit(parts[0], [one for one in parts[1:] if len(one.frame)], dim, name, shape, sketch))
    return visits


def _rows_of(filled: Filled, dim: str, name: str) -> Filled:
    frame = filled.frame[filled.frame[dim] == name]
    fields = [one for one in filled.fields if frame[one.name].notna().any()]
    rest = replace(filled, dims=[one for one in filled.dims if one != dim], fields=fields, frame=frame)
    if "date" in frame and len(rest.dims) == 1:  # a row with a date goes by it, and not by an image's long name
        return replace(
            rest,
            dims=["date"],
            fields=[one for one in fields if one.name != "date"],
            frame=frame.drop_duplicates("date"),
        )
    return rest


def _sketch(own: Zones, around: list[Zones], raster: object) -> dict[str, Any]:
    """A square around a place, with north up: the pixels of the raster, and the shapes as paths."""
    middle = own.shapes[0].centroid
    crs = f"+proj=aeqd +lon_0={middle.x:.2f} +lat_0={middle.y:.2f} +datum=WGS84"
    pixels = raster if isinstance(raster, Raster) and not raster.axes else None
    west, south, east, north = own.projected(crs).bounds
    span = max(2 * (east - west), 2 * (north - south), LEAST_SPAN * (2 if east == west else 1))
    left, top = (west + east - span) / 2, (south + north + span) / 2
    frame = Zones(("",), (shapely.box(left, top - span, left + span, top),), crs)

    def drawn(zones: Zones) -> list[dict[str, Any]]:
        shapes = shapely.transform(zones.projected(crs).array, lambda xy: (xy - (left, top)) * (1, -1) * SIDE / span)
        return [
            {"name": name, "dim": zones.dim, "path": _path(shape), "at": shape.representative_point().coords[0]}
            for name, shape in zip(zones.names, shapes, strict=True)
        ]

    near = []
    for zones in around:
        places = np.flatnonzero(shapely.intersects(zones.array, frame.projected(zones.crs).shapes[0]))[:MOST_AROUND]
        near += drawn(Zones(tuple(zones.names[at] for at in places), tuple(zones.array[places]), zones.crs, zones.dim))
    metres = 10 ** math.floor(math.log10(span / 3))
    found = {
        "own": drawn(own)[0],
        "near": near,
        "is_named": len(near) <= MOST_NAMED,
        "bar": (metres, metres * SIDE / span),
    }
    return found | {"ground": _ground(pixels, frame) if pixels else None}


def _path(shape: shapely.Geometry) -> str:
    """Empty for a point."""
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(shapely.simplify(shape, 0.3))))
    return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in ring.coords) + "Z" for ring in rings)


def _ground(raster: Raster, frame: Zones) -> dict[str, Any] | None:
    from rasterio.warp import reproject

    if (area := raster.grid.window_over(frame.projected(raster.grid.crs).bounds)) is None:
        return None
    part, values = raster.grid.part(area), np.full((SIDE, SIDE), np.nan, np.float32)
    west, _, east, north = frame.bounds
    target = Grid(frame.crs, west, north, (east - west) / SIDE, (east - west) / SIDE, SIDE, SIDE)
    reproject(
        np.array(read([raster], area)[0], np.float32), values, src_transform=part.transform, src_crs=part.crs,
        dst_transform=target.transform, dst_crs=frame.crs, dst_nodata=np.nan,
    )  # fmt: skip
    if np.isnan(values).all():
        return None
    numbers, legend = graded(values, "water", (min(float(np.nanmin(values)), 0), float(np.nanmax(values))))
    return legend | {"image": picture(numbers, legend["shades"])}


def _page(visit: _Visit, evaluator: Evaluator, catalogue: Catalogue, words: Wording) -> dict[str, Any]:
    table, parts = visit.filled.table, {one.table.name: one for one in (visit.filled, *visit.others)}
    assert table.spec.visit
    plan = SheetPlan("", None, table.place, [BlockSpec(table=name) for name in parts])
    facts, *blocks = lay_out([plan], parts, evaluator, catalogue, words.language)[0].blocks
    spot = None if visit.shape is None else visit.shape.representative_point()
    ground = visit.sketch and visit.sketch["ground"]
    return {
        "title": f"{words.heading(visit.dim)}: {words.label(visit.dim, visit.name)}",
        "position": f"{spot.y:.5f}, {spot.x:.5f}" if spot else "",
        "facts": facts,
        "blocks": blocks,
        "sketch": visit.sketch,
        "legend": words.with_unit(words(table.spec.visit.label), table.scenery["over"].unit) if ground else "",
        "ends": [number(end, ",.0f", words.language) for end in ground["range"]] if ground else [],
        "chart": _chart(visit, words),
    }


def _chart(visit: _Visit, words: Wording) -> dict[str, Any] | None:
    """Heights as shares of the highest."""
    spec = visit.filled.table.spec.visit
    if not (spec and spec.bars and visit.others and spec.bars in (one := visit.others[0]).frame):
        return None
    columns = {
        part: one.frame[name].fillna(0)
        for part, name in (("bars", spec.bars), ("line", spec.line))
        if name in one.frame
    }
    highest = max(column.max() for column in columns.values()) or 1
    labels = {part: words(one.table.columns[getattr(spec, part)].spec.label or "") for part in columns}
    steps = [words.label(one.dims[0], label, short=True) for label in one.frame[one.dims[0]]]
    return {
        "steps": steps,
        "labels": labels,
        "bars": list(columns["bars"] / highest),
        "line": max(columns.get("line", [0])) / highest,
    }


def _attributes(facts: Block, about: About, words: Wording) -> dict[str, str]:
    found = {legal(label.text): legal(f"{value.text} {unit.text}".strip()) for label, value, unit in facts.rows}
    return found | {"inputs": about.origin_line(words.language)}
