"""What a run can say of itself with no prose from its recipe: its area, its data, its own steps and its provenance."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from engine.core import calendars
from engine.core.home import is_own
from engine.graph.node import Entry, Node
from engine.raster.grid import LONLAT
from engine.report.about import About
from engine.report.outline.chapters import shown
from engine.report.places import Place
from engine.report.tables.formatted import Block, Cell, Heading
from engine.report.text import method
from engine.report.text.labels import number
from engine.report.text.wording import Wording

MOST_SETTINGS = 24
OF_THE_REPORT = ("report.", "title")  # parameters that change no number


def cover_of(about: About, words: Wording) -> list[tuple[str, str]]:
    """The author, the agency and the date, each with its heading."""
    given = {key: used.value for key in ("author", "agency", "date") if (used := about.parameters.get(f"report.{key}"))}
    day = calendars.read_date(str(given["date"])) if given.get("date") else _started(about).astimezone().date()
    texts = {key: words(str(given[key])) for key in ("author", "agency") if given.get(key)}
    return [(words(f"report_{key}"), text) for key, text in (texts | {"date": words.label("date", day)}).items()]


def area_table(places: Iterable[Place], about: About, words: Wording) -> Block | None:
    rows = []
    for place in (one for one in places if one.is_read):
        west, south, east, north = (number(one, ".2f", words.language) for one in place.zones.projected(LONLAT).bounds)
        area = float(place.zones.areas().sum()) / 1e6
        figures = [number(len(place.zones.names), ",", words.language)]
        figures += [number(area, ",.0f" if area >= 100 else ".2f", words.language)]
        spans = [f"{low} {words('to')} {high}" for low, high in ((west, east), (south, north))]
        rows.append([place.name(about, words), *figures, *spans])
    heads = [words("report_layer"), words("report_count"), words.with_unit(words("report_size"), "km2")]
    return _table(words("report_area_table"), [*heads, words("report_longitude"), words("report_latitude")], rows)


def data_table(about: About, words: Wording) -> Block | None:
    """The inputs that the run read, by the labels of their parameters. The paths are in `run.json`."""
    counts = Counter(about.files.keys())
    for parent, count in Counter(file.parent for file in about.files).items():
        counts.update(dict.fromkeys((parent, *parent.parents), count))
    rows = [
        [words(used.label) or used.doc or name, number(counts[Path(used.value)], ",", words.language)]
        for name, used in about.parameters.items()
        if name != "data_dir" and isinstance(used.value, str) and used.value and Path(used.value).is_absolute()
        if Path(used.value) in counts
    ]
    return _table(words("report_data_table"), [words("report_input"), words("report_files")], rows)


def own_steps(nodes: Iterable[Node], entries: Mapping[str, Entry]) -> list[str]:
    """The steps that the user's files define, of which our prose knows nothing."""
    users = {entry.place for entry in entries.values() if not is_own(entry.origin)}
    steps = [node for node in nodes if method.is_step(node) and node.place in users]
    written = (f"{node.name} = {method.definition(node.written)}" for node in steps)
    docs = (f" ({node.attributes.doc.strip()})" if node.attributes.doc else "" for node in steps)
    return list(dict.fromkeys(map("".join, zip(written, docs, strict=True))))


def run_facts(about: About, words: Wording) -> list[list[str]]:
    rows = [[words("Recipe"), about.recipe]]
    rows += [[words.heading(group), words.label(group, choice)] for group, choice in about.choices.items()]
    rows += [[words("Version"), f"Bilan {about.version}"]]
    return [*rows, [words("Started"), words.label("time", _started(about).replace(tzinfo=None))]]


def provenance_table(about: About, declared: Mapping[str, Entry], words: Wording) -> Block | None:
    """The run, and the labelled numbers that its recipe sets to other than their defaults."""
    rows = run_facts(about, words)
    for name, used in about.parameters.items():
        spec = declared[name].spec if name in declared else None
        is_set = isinstance(spec, dict) and used.value != spec.get("default") and not name.startswith(OF_THE_REPORT)
        if is_set and used.label and isinstance(used.value, int | float) and len(rows) < MOST_SETTINGS:
            rows.append([words.with_unit(words(used.label), used.unit), shown(used.value, None, words)])
    return _table(words("report_run_table"), [words("Parameter"), words("Value")], rows)


def _started(about: About) -> dt.datetime:
    return dt.datetime.fromisoformat(about.started)


def _table(title: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> Block | None:
    cells = [[Cell(text, text, is_label=not place) for place, text in enumerate(row)] for row in rows]
    return Block("", title, [list(map(Heading, heads))], cells, []) if rows else None
